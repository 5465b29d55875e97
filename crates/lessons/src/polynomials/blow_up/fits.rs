//! The polynomial and the spline through each number of points, and how far off they are.

use crate::kit::numbers::magnitude;
use crate::prelude::*;
use batten_formats::formula::Formula;
use batten_geometry::{DVec2, Ends, Interpolation, Lagrange, Parameters, extremum};
use batten_scene::number::exact;

/// How finely the function is checked and drawn.
const FINE: usize = 801;

/// The function, the spacing of its base points, and the axes in which it is fitted.
#[derive(Clone)]
pub(super) struct Setting {
    formula: Formula,
    pub from: f64,
    pub to: f64,
    pub count: usize,
    pub spacing: String,
    by_hand: Vec<f64>,
    /// The direction of the ξ axis, if it is not that of x.
    pub axis: Option<DVec2>,
    /// The lowest and highest value of the function.
    pub heights: (f64, f64),
    spline: bool,
    pub rough: bool,
}

pub(super) struct Fit {
    /// In the order that they were added.
    pub xs: Vec<f64>,
    /// η as a polynomial in ξ.
    pub polynomial: Lagrange,
    /// The largest error, and the x at which it is.
    pub error: (f64, f64),
    /// The largest value of the Lebesgue function, or in a rough run its least, 1.
    pub lebesgue: f64,
    /// η as a spline in ξ, with its largest error between the outer points.
    pub spline: Option<(Curve, f64)>,
}

impl Fit {
    /// The error that rounding the y values to 16 digits can cause by itself.
    pub fn rounding(&self) -> f64 {
        f64::EPSILON * self.lebesgue * magnitude(self.polynomial.ys())
    }
}

impl Setting {
    pub fn read(inputs: &Inputs) -> Result<Self> {
        let (from, to, spacing) =
            (inputs.number("from"), inputs.number("to"), inputs.text("spacing"));
        if from >= to {
            return Err(Problem::new(format!(
                "The interval is empty: it must end to the right of its start, but runs from {} to {}.",
                exact(from),
                exact(to)
            )));
        }
        let by_hand = if spacing == "own" { inputs.points("nodes").column(0) } else { Vec::new() };
        if let Some(i) = by_hand.iter().position(|x| !(from..=to).contains(x)) {
            return Err(Problem::new(format!(
                "Base point {i} is at {}, outside the interval from {} to {}.",
                exact(by_hand[i]),
                exact(from),
                exact(to)
            )));
        }
        let angle = if inputs.on("rotate") { inputs.number("angle") } else { 0.0 };
        let mut setting = Self {
            formula: Formula::parse(inputs.text("f"))?,
            from,
            to,
            count: if spacing == "own" { by_hand.len() } else { inputs.whole("count") },
            spacing: spacing.to_owned(),
            by_hand,
            axis: (angle != 0.0).then(|| DVec2::from_angle(angle.to_radians())),
            heights: (f64::MAX, f64::MIN),
            spline: inputs.on("spline"),
            rough: inputs.is_rough(),
        };
        let turned = setting.sample(&setting.fine())?;
        for y in setting.fine().into_iter().map(|x| setting.formula.at(x)) {
            setting.heights = (setting.heights.0.min(y), setting.heights.1.max(y));
        }
        match turned.windows(2).position(|pair| pair[1].x <= pair[0].x) {
            Some(i) if setting.axis.is_some() => Err(Problem::new(format!(
                "With the axes turned by {}°, the curve doubles back near x = {:.3}, and no polynomial can follow it. Try a smaller angle.",
                exact(angle),
                setting.fine()[i]
            ))),
            _ => Ok(setting),
        }
    }

    /// The same problem without Chebyshev spacing and without rotation, if it has either.
    pub fn unremedied(&self) -> Option<Self> {
        let spacing = if self.spacing == "chebyshev" { "even" } else { &self.spacing };
        (spacing != self.spacing || self.axis.is_some()).then(|| Self {
            spacing: spacing.to_owned(),
            axis: None,
            ..self.clone()
        })
    }

    pub fn f(&self, x: f64) -> f64 {
        self.formula.at(x)
    }

    pub fn fine(&self) -> Vec<f64> {
        nodes::even(self.from, self.to, if self.rough { FINE / 2 + 1 } else { FINE })
    }

    /// The point of the curve at `x`, as (ξ, η).
    pub fn turned(&self, x: f64) -> DVec2 {
        let point = DVec2::new(x, self.f(x));
        self.axis.map_or(point, |axis| DVec2::new(axis.dot(point), axis.perp_dot(point)))
    }

    /// (ξ, η) as a point of the figure.
    pub fn unturned(&self, along: f64, across: f64) -> DVec3 {
        let point = DVec2::new(along, across);
        self.axis.map_or(point, |axis| axis.rotate(point)).extend(0.0)
    }

    fn sample(&self, xs: &[f64]) -> Result<Vec<DVec2>> {
        match xs.iter().find(|&&x| !(-1e100..=1e100).contains(&self.f(x))) {
            Some(&x) => Err(Problem::new(format!(
                "The function is undefined or far too large at x = {}. Change it, or the interval.",
                exact(x)
            ))),
            None => Ok(xs.iter().map(|&x| self.turned(x)).collect()),
        }
    }

    pub fn nodes(&self, count: usize) -> Vec<f64> {
        match self.spacing.as_str() {
            "own" => self.by_hand.iter().copied().take(count).collect(),
            "chebyshev" => nodes::chebyshev(self.from, self.to, count),
            "angle" => nodes::quarter_cosine(self.from, self.to, count),
            _ => nodes::even(self.from, self.to, count),
        }
    }

    /// The ends of the interval and these base points, in order.
    pub fn breaks(&self, xs: &[f64]) -> Vec<f64> {
        let mut breaks = vec![self.from, self.to];
        for &x in xs.iter().filter(|&&x| self.from < x && x < self.to) {
            breaks.insert(breaks.partition_point(|&other| other < x), x);
        }
        breaks
    }

    /// The largest value of `measure` along the curve, and the x at which it is.
    fn largest(&self, xs: &[f64], measure: impl Fn(DVec2) -> f64) -> (f64, f64) {
        let breaks = self.breaks(xs);
        let at = |x: f64| measure(self.turned(x)).max(0.0);
        let found = if self.rough {
            // The humps lie between the base points, or at the ends of the interval.
            let between = nodes::refine(&breaks, 2 * (60 / breaks.len()).max(1));
            let xs = between.into_iter().skip(1).step_by(2).chain([self.from, self.to]);
            xs.map(|x| (x, at(x))).max_by(|a, b| a.1.total_cmp(&b.1))
        } else {
            extremum::largest(at, &breaks, (240 / breaks.len()).max(6))
        };
        found.map_or((0.0, self.from), |(x, value)| (value.min(f64::MAX), x))
    }

    fn polynomial(&self, xs: &[f64]) -> Result<(Lagrange, (f64, f64))> {
        let (along, across): (Vec<f64>, Vec<f64>) =
            self.sample(xs)?.into_iter().map(|point| (point.x, point.y)).unzip();
        let polynomial = Lagrange::new(&along, &across)?;
        let error = self.largest(xs, |point| (polynomial.value(point.x) - point.y).abs());
        Ok((polynomial, error))
    }

    /// The polynomial's largest error with this many points.
    pub fn error(&self, count: usize) -> Option<f64> {
        self.polynomial(&self.nodes(count)).ok().map(|(_, (error, _))| error)
    }

    pub fn fit(&self, count: usize) -> Result<Fit> {
        let xs = self.nodes(count);
        let (polynomial, error) = self.polynomial(&xs)?;
        let lebesgue =
            if self.rough { 1.0 } else { self.largest(&xs, |at| polynomial.lebesgue(at.x)).0 };
        let spline = if self.spline { Some(self.spline(&xs)?) } else { None };
        Ok(Fit { xs, polynomial, error, lebesgue, spline })
    }

    fn spline(&self, xs: &[f64]) -> Result<(Curve, f64)> {
        let ordered: Vec<f64> = self.breaks(xs).into_iter().filter(|x| xs.contains(x)).collect();
        let (along, across): (Vec<f64>, Vec<DVec3>) =
            self.sample(&ordered)?.into_iter().map(|point| (point.x, DVec3::X * point.y)).unzip();
        let curve =
            Interpolation::new(&across, &Parameters::Given(along), Ends::NotAKnot)?.curve().clone();
        let (error, _) = self.largest(xs, |point| {
            curve.point(point.x).map_or(0.0, |value| (value.x - point.y).abs())
        });
        Ok((curve, error))
    }
}
