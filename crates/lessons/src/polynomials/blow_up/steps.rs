//! What each move shows.

use super::BlowUp;
use super::fits::Fit;
use crate::kit::figure::glyph_weight;
use crate::prelude::*;

const CODE: &[&str] = &[
    "for $n = 2, 3, …$",
    "  place $n$ base points on $f$",
    "  pass the polynomial $p$ of degree $n - 1$ through them",
    "  find the largest error $|p - f|$",
];

/// An error within this factor of what rounding alone can cause is put down to rounding.
const ROUNDING_MARGIN: f64 = 10.0;

impl BlowUp {
    /// Errors below this are drawn at it: they are zero to 16 digits.
    fn floor(&self) -> f64 {
        let (low, high) = self.setting.heights;
        f64::EPSILON * low.abs().max(high.abs()).max(1e-100) / 2.0
    }

    /// Whether the error is no more than rounding explains.
    fn is_rounding(fit: &Fit) -> bool {
        fit.error.0 <= ROUNDING_MARGIN * fit.rounding()
    }

    /// Where graphs are sampled, in x. With few points it is the same at every step, so that
    /// they morph; with many, every swing gets its share.
    fn samples(&self, fit: &Fit) -> Vec<f64> {
        if fit.xs.len() <= 24 {
            self.setting.fine()
        } else {
            nodes::refine(
                &self.setting.breaks(&fit.xs),
                if self.setting.rough { 2 * (130 / fit.xs.len()).max(2) } else { 14 },
            )
        }
    }

    fn main_panel(&self, fit: &Fit) -> Panel {
        let (setting, count) = (&self.setting, fit.xs.len());
        let on_polynomial = |x: f64| {
            let along = setting.turned(x).x;
            setting.unturned(along, fit.polynomial.value(along))
        };
        let polynomial: Vec<DVec3> = self.samples(fit).into_iter().map(on_polynomial).collect();
        let (low, high) = self.setting.heights;
        let room = if self.whole_swing { f64::MAX } else { 1.1 * (high - low) };
        let swing = polynomial
            .iter()
            .map(|point| xy(setting.from, point.y.max(low - room).min(high + room)));
        let mut panel = Panel::new(Space::Graph)
            .axes("$x$", "$y$")
            .showing([xy(setting.from, low), xy(setting.to, high)])
            .showing(swing);

        let truth = graph(&self.samples(fit), |x| setting.f(x));
        let gap = truth.iter().chain(polynomial.iter().rev()).copied().collect();
        panel.add(Mark::area("gap", gap, Role::Error).weight(0.7));
        panel.add(Mark::line("f", truth, Role::Reference).legend("$f$"));
        panel.add(
            Mark::line("p", polynomial, Role::Result).legend("polynomial").weight(if count > 30 {
                0.7
            } else {
                1.0
            }),
        );
        if let Some((spline, _)) = &fit.spline {
            let along = self.samples(fit).into_iter().map(|x| setting.turned(x).x);
            let line = along.map(|along| {
                spline.point(along).map_or(DVec3::NAN, |across| setting.unturned(along, across.x))
            });
            panel.add(
                Mark::line("spline", line.collect(), Role::Term(0)).tie("spline").legend("spline"),
            );
        }
        let worst = fit.error.1;
        panel.add(
            Mark::line(
                "error",
                vec![xy(worst, setting.f(worst)), on_polynomial(worst)],
                Role::Error,
            )
            .legend("largest error"),
        );
        let by_hand = setting.spacing == "own";
        for (i, &x) in fit.xs.iter().enumerate() {
            let mark = Mark::point(format!("node{i}"), xy(x, setting.f(x)), Role::Given)
                .weight(glyph_weight(count));
            panel.add(if by_hand {
                mark.grip(Grip::new("nodes", i, Motion::Horizontal))
            } else {
                mark
            });
        }
        panel
    }

    fn error_panel(&self, count: usize) -> Panel {
        let floor = self.floor();
        let series = |errors: &mut dyn Iterator<Item = f64>| {
            (2..)
                .zip(errors)
                .map(|(n, error)| xy(f64::from(n), error.max(floor)))
                .collect::<Vec<_>>()
        };
        let errors = series(&mut self.fits.iter().map(|fit| fit.error.0));
        let splines = series(&mut self.fits.iter().filter_map(|fit| Some(fit.spline.as_ref()?.1)));
        let plain = series(&mut self.unremedied.iter().copied());
        let decades = [&errors, &splines, &plain].into_iter().flatten().flat_map(|point| {
            [point.y.log10().floor(), point.y.log10().ceil()]
                .map(|power| point.with_y(10f64.powf(power)))
        });
        let mut panel = Panel::new(Space::LogGraph)
            .title("Largest error")
            .axes("$n$", "")
            .counting()
            .showing(decades);
        // Points not yet reached wait at the last one, so that the line grows as it tweens.
        let so_far =
            |all: &[DVec3]| (0..all.len()).map(|i| all[i.min(count - 2)]).collect::<Vec<_>>();
        if !plain.is_empty() {
            panel.add(Mark::line("plain", so_far(&plain), Role::Ghost).legend("no remedy"));
        }
        if !splines.is_empty() {
            panel.add(Mark::line("spline-errors", so_far(&splines), Role::Term(0)).tie("spline"));
        }
        panel.add(Mark::line("errors", so_far(&errors), Role::Result).weight(0.7));
        panel.with(Mark::point("error", errors[count - 2], Role::Result))
    }

    fn lebesgue_panel(&self, fit: &Fit) -> Panel {
        let setting = &self.setting;
        // Its panel is narrow, so a rough run can do with every other sample.
        let xs: Vec<f64> =
            self.samples(fit).into_iter().step_by(1 + usize::from(setting.rough)).collect();
        let values = graph(&xs, |x| fit.polynomial.lebesgue(setting.turned(x).x));
        let highest = values.iter().map(|value| value.y).fold(fit.lebesgue, f64::max);
        let top = 10f64.powf(highest.log10().ceil().max(1.0));
        let panel = Panel::new(Space::LogGraph)
            .title("Lebesgue function")
            .axes("$x$", "")
            .showing([xy(setting.from, 1.0), xy(setting.to, top)]);
        panel.with(Mark::line("lebesgue", values, Role::Term(1)).weight(0.8))
    }

    fn shown(&self, step: Step, count: usize) -> Step {
        let (fit, splined) = (self.fit(count), self.fit(count).spline.is_some());
        let (p, f, x) =
            if self.setting.axis.is_some() { ("p(ξ)", "η", "ξ") } else { ("p(x)", "f(x)", "x") };
        let mut step = step
            .formula(format!(
                r"{} = {}",
                tie("error", &format!(r"\max |{p} - {f}|")),
                tie("error", &num(fit.error.0))
            ))
            .formula(format!(
                r"{} = \max \sum_i |L_i({x})| = {}",
                tie("lebesgue", "Λ"),
                tie("lebesgue", &num(fit.lebesgue))
            ));
        if let Some(axis) = self.setting.axis {
            let (cos, sin) = (num(axis.x), operand(axis.y));
            step = step
                .formula(format!(r"ξ = {cos} \, x + {sin} \, y"))
                .formula(format!(r"η = {cos} \, y - {sin} \, x"));
        }
        let row = |fit: &Fit| {
            let tied =
                |cell: Cell, id: &str| if fit.xs.len() == count { cell.tie(id) } else { cell };
            let spline = fit.spline.as_ref().map(|(_, error)| tied(Cell::number(*error), "spline"));
            [
                tied(Cell::index(fit.xs.len()), "n"),
                tied(Cell::number(fit.error.0), "error"),
                tied(Cell::number(fit.lebesgue), "lebesgue"),
            ]
            .into_iter()
            .chain(spline)
            .collect()
        };
        let headings =
            ["$n$", "error", "$Λ$"].into_iter().chain(splined.then_some("spline’s error"));
        let step = step
            .tint("n", Role::Active)
            .tint("error", Role::Error)
            .tint("lebesgue", Role::Term(1))
            .tint("spline", Role::Term(0));
        let listed = if self.setting.rough { 0 } else { count - 1 };
        step.table(
            Table::new("Error against the number of points", headings)
                .rows(self.fits[..listed].iter().map(|fit| row(fit))),
        )
        .panel(self.main_panel(fit))
        .panel(self.error_panel(count))
        .panel(self.lebesgue_panel(fit))
    }

    /// A sentence on how good the fit through `count` points is, and why.
    fn verdict(&self, count: usize) -> String {
        let fit = self.fit(count);
        let ((error, x), (low, high)) = (fit.error, self.setting.heights);
        let size = tie("error", &about(error));
        let best = self.fits[..count - 1].iter().map(|fit| fit.error.0).fold(f64::MAX, f64::min);
        let from_end = (x - self.setting.from).min(self.setting.to - x)
            / (self.setting.to - self.setting.from);
        let place = if from_end < 0.2 { "near an end" } else { "away from the ends" };
        match () {
            _ if error <= 200.0 * self.floor() => {
                "The fit is exact to the 16 digits of the arithmetic.".to_owned()
            }
            _ if Self::is_rounding(fit) => format!(
                "The error of ${size}$ is rounding, not Runge’s phenomenon: the $y$ values are only good to 16 digits, and these points magnify their errors ${}$ times.",
                tie("lebesgue", &about(fit.lebesgue))
            ),
            _ if error > high - low && count > 3 => format!(
                "It hits every point, yet {place} it misses the curve by ${size}$, more than the curve’s whole height."
            ),
            _ if count == 2 => format!("It misses the curve by up to ${size}$."),
            _ if error <= best => {
                format!("The largest error is down to ${size}$, the best so far.")
            }
            _ => format!(
                "The largest error is ${size}$, {place}. Fewer points did better, with {}.",
                about(best)
            ),
        }
    }

    pub(super) fn overview(&self) -> Step {
        let count = self.setting.count;
        let step = Step::new(format!(
            "This is the polynomial through {count} points. {} Step forward to build up to it.",
            self.verdict(count)
        ));
        self.shown(step.code(CODE, 0), count)
    }

    pub(super) fn points(&self, count: usize) -> Step {
        let kind = ["a straight line", "a parabola", "a cubic"]
            .get(count - 2)
            .map_or(format!("a polynomial of degree {}", count - 1), |&name| name.to_owned());
        let mut caption = format!("{count} points give {kind}. {}", self.verdict(count));
        if count == 2 {
            caption += " The peak $Λ$ of the Lebesgue function is the most that a fit can magnify errors in the $y$ values.";
        }
        self.shown(Step::new(caption).code(CODE, 3), count)
    }
}
