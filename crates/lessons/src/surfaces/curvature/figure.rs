//! The surface with its cutting plane, the section seen square on, and the graph of its curvature.

use super::{Bending, Move, TURN};
use crate::prelude::*;
use crate::surfaces::figure::Sheet;
use batten_geometry::surfaces::Curvature;
use batten_scene::number::round_unit;
use std::f64::consts::PI;

type Measure = fn(&Curvature) -> f64;

/// A section, traced.
struct Cut {
    id: &'static str,
    degrees: f64,
    role: Role,
    points: Vec<DVec3>,
}

/// The smallest round number, from `least` up, that nine in ten of the values lie within.
fn scale_limit(values: &[f64], least: f64) -> f64 {
    let mut limit = round_unit(least);
    let beyond = |limit: f64| values.iter().filter(|value| value.abs() > 1.001 * limit).count();
    while 10 * beyond(limit) > values.len() && limit < 1e300 {
        limit = round_unit(1.5 * limit);
    }
    limit
}

impl Bending {
    pub(super) fn sheets(&self, apart: bool) -> &[Sheet] {
        self.sheets[usize::from(apart)].get_or_init(|| self.patches.sheets(apart))
    }

    /// A measure of curvature at every sample of patch `k`.
    pub(super) fn field(&self, k: usize, measure: Measure) -> Vec<f64> {
        let samples = self.sheets(true)[k].samples.iter();
        samples.map(|at| at.curvature().map_or(0.0, |curvature| measure(&curvature))).collect()
    }

    fn reach(&self) -> f64 {
        1.3 * self.patches.reach()
    }

    pub(super) fn panels(&self, at: Move) -> [Panel; 3] {
        let cut = |id, degrees: f64, role| {
            let (patches, reach) = (&self.patches, self.reach());
            let points =
                patches.surface().normal_section(patches.u, patches.v, degrees.to_radians(), reach);
            Cut { id, degrees, role, points: points.unwrap_or_default() }
        };
        let (most, mut cuts) = (self.principal_angle(), Vec::new());
        if matches!(
            at,
            Move::Principal
                | Move::Kind
                | Move::Euler
                | Move::MeanMap
                | Move::GaussianMap
                | Move::Zebra
        ) {
            cuts.extend([
                cut("k1", most, Role::Term(3)),
                cut("k2", (most + 90.0) % 180.0, Role::Term(2)),
            ]);
        }
        let turned = match at {
            Move::Start | Move::Euler => Some(self.angle),
            Move::Section(degrees) => Some(degrees),
            Move::Measures => Some(180.0),
            _ => None,
        };
        cuts.extend(turned.map(|degrees| cut("kappa", degrees, Role::Active)));
        [self.solid(at, &cuts, turned), self.profile(&cuts), self.graph(at, &cuts)]
    }

    /// The scale of a map suits the chosen patch.
    fn add_surfaces(&self, panel: &mut Panel, at: Move) {
        let (flat, chosen) = (0.02 / self.reach().max(1e-100), self.patches.chosen);
        let map: Option<(&str, Measure, f64)> = match at {
            Move::Start | Move::GaussianMap => {
                Some(("Gaussian $K$", Curvature::gaussian, flat * flat))
            }
            Move::MeanMap => Some(("Mean $H$", Curvature::mean, flat)),
            _ => None,
        };
        let map = map.map(|(name, measure, least)| {
            let fields: Vec<Vec<f64>> =
                (0..self.patches.all.len()).map(|k| self.field(k, measure)).collect();
            (name, scale_limit(&fields[chosen], least), fields)
        });
        for (k, sheet) in self.sheets(map.is_some() || at == Move::Zebra).iter().enumerate() {
            let mark = self.patches.patch_mark(k, sheet);
            panel.add(match &map {
                Some((name, limit, fields)) => mark
                    .mapped(fields[k].clone(), *limit)
                    .tone(Role::Ghost)
                    .legend_if(k == chosen, *name),
                None if at == Move::Zebra => mark.zebra().tone(Role::Ghost),
                None => mark,
            });
        }
    }

    fn solid(&self, at: Move, cuts: &[Cut], turned: Option<f64>) -> Panel {
        let (point, reach) = (self.at.point(), self.reach());
        let crossings = self.sheets(false).iter().flat_map(Sheet::crossings);
        let hull =
            if self.net { self.patches.hull() } else { crossings.map(|at| at.point()).collect() };
        let mut panel = Panel::new(Space::Solid).hugging(hull);
        self.add_surfaces(&mut panel, at);
        if self.net {
            self.patches.add_net(&mut panel, false, &|_, _, mark| mark);
        }
        if at == Move::Zebra {
            return panel;
        }
        let normal = self.curvature.normal();
        let tangent = |degrees: f64| self.curvature.tangent(degrees.to_radians());
        if let Some(degrees) = turned {
            let corners = [(-1.0, -0.7), (-1.0, 0.5), (1.0, -0.7), (1.0, 0.5)];
            let corners =
                corners.map(|(along, up)| point + (tangent(degrees) * along + normal * up) * reach);
            panel.add(Mark::surface("plane", corners.to_vec(), 2, Role::Given).faint());
        }
        match at {
            Move::Frame | Move::FirstForm | Move::SecondForm => {
                self.patches.add_frame(&mut panel, &self.at, 3)
            }
            Move::MeanMap | Move::GaussianMap => {}
            _ => {
                panel.add(
                    Mark::arrow("n", point, point + normal * 0.77 * reach, Role::Given)
                        .label("$n$"),
                );
                for cut in cuts {
                    // On a map, the colour of a section would be lost among the bands.
                    let role = if at == Move::Start { Role::Given } else { cut.role };
                    let mark = Mark::line(cut.id, cut.points.clone(), Role::Active).tone(role);
                    panel.add(mark.legend(match cut.id {
                        "k1" => "section of $κ_1$",
                        "k2" => "section of $κ_2$",
                        _ => "section",
                    }));
                }
            }
        }
        if let Move::Section(degrees) = at {
            let arc = nodes::even(0.0, degrees, 25)
                .into_iter()
                .map(|angle| point + tangent(angle) * 0.4 * reach);
            let arc = Mark::line(
                "arc",
                [point].into_iter().chain(arc).chain([point]).collect(),
                Role::Construction,
            );
            panel.add(arc.tone(Role::Given).label_if(degrees >= TURN, "$θ$"));
        }
        panel.with(Mark::point("S", point, Role::Given))
    }

    /// Each section in its own plane, the last with the circle that fits it.
    fn profile(&self, cuts: &[Cut]) -> Panel {
        let reach = self.reach();
        let corners = [xy(-reach, -0.3 * reach), xy(reach, 0.3 * reach)];
        let mut panel = Panel::new(Space::Plane).title("Section").axes("", "$n$").showing(corners);
        for cut in cuts {
            let tangent = self.curvature.tangent(cut.degrees.to_radians());
            let flat = |&point: &DVec3| {
                let offset = point - self.at.point();
                xy(offset.dot(tangent), offset.dot(self.curvature.normal()))
            };
            panel.add(
                Mark::line(cut.id, cut.points.iter().map(flat).collect(), Role::Given)
                    .tone(cut.role)
                    .weight(1.5),
            );
            if cut.id == "kappa" {
                let kappa = self.kappa(cut.degrees);
                let half = (2.0 * reach).min(PI / kappa.abs());
                let on_circle = |s: f64| match kappa {
                    0.0 => xy(s, 0.0),
                    _ => xy((kappa * s).sin(), 2.0 * (kappa * s / 2.0).sin().powi(2)) / kappa,
                };
                let circle = nodes::even(-half, half, 65).into_iter().map(on_circle).collect();
                panel.add(Mark::line("circle", circle, Role::Reference).legend("circle"));
            }
        }
        panel.with(Mark::point("S", DVec3::ZERO, Role::Given))
    }

    fn graph(&self, at: Move, cuts: &[Cut]) -> Panel {
        let [most, least] = self.curvature.principal();
        let mut panel = Panel::new(Space::Graph)
            .title("Curvature $κ$ against $θ$")
            .showing([xy(0.0, most.max(0.0)), xy(180.0, least.min(0.0))]);
        let known = match at {
            Move::Frame | Move::FirstForm | Move::SecondForm => return panel,
            Move::Section(degrees) => degrees,
            _ => 180.0,
        };
        panel.add(Mark::line(
            "graph",
            graph(&nodes::even(0.0, known, 91), |angle| self.kappa(angle)),
            Role::Result,
        ));
        for cut in cuts {
            let mark = Mark::point(cut.id, xy(cut.degrees, self.kappa(cut.degrees)), cut.role);
            panel.add(match cut.id {
                "k1" => mark.label("$κ_1$"),
                "k2" => mark.label("$κ_2$"),
                _ if matches!(at, Move::Start | Move::Euler) => {
                    mark.grip(Grip::new("angle", 0, Motion::Horizontal))
                }
                _ => mark,
            });
        }
        if matches!(at, Move::Measures | Move::Principal) {
            panel.add(Mark::horizontal("H", self.curvature.mean(), Role::Reference).label("$H$"));
        }
        panel
    }
}
