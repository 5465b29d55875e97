//! The area panel by panel, then the moments and the centroid.

use super::{Integration, shape};
use crate::integration::integrand::{rounding, sum_of};
use crate::kit::figure::{glyph_weight, under, uprights};
use crate::kit::numbers::magnitude;
use crate::prelude::*;
use batten_geometry::integration::{Quadrature, Strip};

fn fitted(strip: &Strip, strips: usize) -> Vec<DVec3> {
    let count = if strip.samples().len() <= 2 { 2 } else { (480 / strips).clamp(5, 241) };
    nodes::even(-1.0, 1.0, count).into_iter().map(|t| strip.point(t).extend(0.0)).collect()
}

fn samples(sum: &Quadrature, heights: &[f64]) -> Vec<DVec3> {
    Points::zip(sum.xs(), heights).list
}

impl Integration {
    /// The samples of `sum`, and the fitted shape of its first `done` panels.
    pub(super) fn fit_panel(&self, sum: &Quadrature, done: usize, active: Option<usize>) -> Panel {
        let points = samples(sum, sum.ys());
        let mut panel = match &self.integrand {
            Some(f) => f.panel(),
            None => Panel::new(Space::Graph).axes("$x$", "$y$").showing([points[0].with_y(0.0)]),
        }
        .showing(points.iter().copied());
        // A wild polynomial may run off the panel, once it is clear that it is wild.
        let (low, high) = panel.extent();
        let room = (high - low) * DVec3::Y;
        for (k, strip) in sum.strips().iter().enumerate() {
            let curve = fitted(strip, sum.strips().len());
            panel = panel.showing(curve.iter().map(|point| point.max(low - room).min(high + room)));
            if k < done {
                let role = if active == Some(k) { Role::Active } else { Role::Result };
                let area = Mark::area(format!("A{k}"), under(&curve), role);
                panel.add(area.weight(if k % 2 == 0 { 1.6 } else { 0.9 }));
                let line = Mark::line(format!("fit{k}"), curve, role).weight(0.8).traced();
                panel.add(line.legend_if(k == 0, "fitted shape"));
            }
        }
        let size = glyph_weight(2 * points.len());
        if points.len() <= 100 {
            panel.add(Mark::line("ordinates", uprights(&points), Role::Guide));
        }
        if self.integrand.is_some() || points.len() > 100 {
            return panel.with(Mark::dots("samples", points, Role::Given).weight(size * 0.85));
        }
        for (i, &point) in points.iter().enumerate() {
            let mark = Mark::point(format!("p{i}"), point, Role::Given).weight(size);
            panel.add(mark.grip(Grip::new("points", i, Motion::Free)));
        }
        panel
    }

    /// The weight of every sample, under the sample.
    fn stems_panel(&self, title: &str, weights: &[f64], lit: std::ops::Range<usize>) -> Panel {
        let tops = samples(&self.sum, weights);
        let size = glyph_weight(2 * tops.len()) * 0.8;
        Panel::new(Space::Graph)
            .title(title)
            .linked()
            .showing(tops.iter().flat_map(|&top| [top, top.with_y(0.0)]))
            .with(Mark::line("stems", uprights(&tops), Role::Result).weight(0.5))
            .with(Mark::dots("lit", tops[lit].to_vec(), Role::Active).weight(size * 1.2))
            .with(Mark::dots("tops", tops, Role::Result).weight(size))
    }

    fn area_weights(&self, lit: std::ops::Range<usize>) -> Panel {
        self.stems_panel("Weight $W_i$ of each sample", self.sum.weights(), lit)
    }

    fn samples_table(&self, symbol: &str, weights: &[f64]) -> Table {
        let (xs, ys) = (self.sum.xs(), self.sum.ys());
        let noise = 4.0 * f64::EPSILON * magnitude(xs);
        let row = |i: usize| {
            let x = if xs[i].abs() <= noise { 0.0 } else { xs[i] };
            let numbers = [x, ys[i], weights[i], weights[i] * ys[i]].map(Cell::number);
            [Cell::index(i).tie(format!("p{i}"))].into_iter().chain(numbers).collect()
        };
        Table::new("Samples", ["$i$", "$x_i$", "$y_i$", &format!("${symbol}$"), "product"])
            .rows((0..xs.len()).map(row))
    }

    /// The area, without the rounding error that is left where it cancels.
    pub(super) fn area(&self) -> f64 {
        Some(self.sum.area())
            .filter(|area| area.abs() > 4.0 * f64::EPSILON * self.sum.magnitude())
            .unwrap_or(0.0)
    }

    pub(super) fn overview(&self) -> Step {
        let count = self.sum.strips().len();
        let subject = if self.integrand.is_some() {
            "replaces the curve by"
        } else {
            "joins the samples with"
        };
        let place = if count == 1 {
            "a single panel".to_owned()
        } else {
            format!("each of {count} panels")
        };
        Step::new(format!(
            "{} {subject} a {} on {place}. The shaded area is a weighted sum of just {}.",
            self.name(),
            shape(self.rule().nodes().len()),
            match self.sum.xs().len() {
                1 => "one sample".to_owned(),
                samples => format!("{samples} samples"),
            }
        ))
        .formula(r#"I_0 = \int_a^b y \, "d" x ≈ \sum W_i \, y_i"#)
        .panel(self.fit_panel(&self.sum, count, None))
        .panel(self.area_weights(0..0))
    }

    pub(super) fn strip(&self, k: usize) -> Step {
        let strips = self.sum.strips();
        let (strip, id) = (&strips[k], format!("A{k}"));
        let ((start, end), count) = (strip.limits(), strip.samples().len());
        let remark = match (count, self.count) {
            (4, 3) => {
                "Simpson’s rule would leave one interval over, so the last three share a cubic: on even spacing, the 3/8 rule."
            }
            _ if count != self.count => {
                "The samples do not divide evenly into panels, so this one has a rule of another order."
            }
            _ if k > 0 && strips[k - 1].samples().end > strip.samples().start => {
                "Its first sample is the last of the panel before, and so counts in both."
            }
            _ => "Its area is its half-width times the weighted sum of its samples.",
        };
        let ys = &self.sum.ys()[strip.samples()];
        let terms = strip
            .rule()
            .weights()
            .iter()
            .zip(ys)
            .map(|(&w, &y)| format!("{} * {}", operand(w), operand(y)));
        let row = |(j, strip): (usize, &Strip)| {
            let area = Cell::number(strip.area()).tie(format!("A{j}")).once(j <= k);
            vec![
                Cell::index(j),
                Cell::number(strip.limits().0),
                Cell::number(strip.limits().1),
                area,
            ]
        };
        Step::new(format!(
            "Fit a {} from $x = {}$ to ${}$. {remark}",
            shape(count),
            num(start),
            num(end)
        ))
        .formula(format!(r"A_{k} = {} \, ({})", num((end - start) / 2.0), sum_of(terms)))
        .formula(format!("{} = {}", tie(&id, &format!("A_{k}")), num(strip.area())))
        .panel(self.fit_panel(&self.sum, k + 1, Some(k)))
        .panel(self.area_weights(strip.samples()))
        .table(
            Table::new("Panels", ["$k$", "from", "to", "$A_k$"])
                .rows(strips.iter().enumerate().map(row)),
        )
        .tint(id, Role::Active)
    }

    pub(super) fn total(&self) -> Step {
        let strips = self.sum.strips();
        let verdict = match self.known() {
            Some((_, truth)) if (self.area() - truth).abs() <= rounding(self.sum.magnitude()) => {
                "It is exact, to within rounding.".to_owned()
            }
            Some((_, truth)) => format!(
                "The true integral is {}, so the estimate is too {} by {}.",
                num(truth),
                if self.area() > truth { "large" } else { "small" },
                about((self.area() - truth).abs())
            ),
            None => "Gathering the terms gives each sample one weight $W_i$.".to_owned(),
        };
        let terms = sum_of(strips.iter().map(|strip| operand(strip.area())));
        let terms = if strips.len() > 1 { terms } else { "A_0".to_owned() };
        Step::new(format!("The whole area is {}. {verdict}", num(self.area())))
            .formula(format!("I_0 = {terms} = {}", num(self.area())))
            .panel(self.fit_panel(&self.sum, strips.len(), None))
            .panel(self.area_weights(0..0))
            .table(self.samples_table("W_i", self.sum.weights()))
    }

    fn axis_panel(&self) -> Panel {
        let axis = Mark::vertical("axis", self.about, Role::Term(0)).weight(0.7);
        let handle = Mark::point("about", xy(self.about, 0.0), Role::Term(0)).label("$x_0$");
        self.fit_panel(&self.sum, usize::MAX, None).with(axis).with(handle.grip(Grip::new(
            "about",
            0,
            Motion::Horizontal,
        )))
    }

    /// The first or second moment, without the rounding error that is left where it cancels.
    pub(super) fn moment_value(&self, power: usize) -> f64 {
        let value = [self.moments.first, self.moments.second][power - 1];
        let terms = self.moments.weights[power - 1].iter().zip(self.sum.ys());
        if value.abs() > rounding(terms.map(|(w, y)| (w * y).abs()).sum()) { value } else { 0.0 }
    }

    pub(super) fn moment(&self, power: usize) -> Step {
        let (weights, symbol) = (&self.moments.weights[power - 1], format!("W_i^[({power})]"));
        let (caption, lever) = match power {
            1 => (
                "The first moment uses the same samples with new weights. Multiply each $L_i$ by the lever $x - x_0$ before integrating it.",
                "(x - x_0)",
            ),
            _ => (
                "For the second moment, or moment of inertia, the lever is squared. Samples far from the axis count most.",
                "(x - x_0)^2",
            ),
        };
        Step::new(caption)
            .formula(format!(r#"{symbol} = \int {lever} \, L_i \, "d" x"#))
            .formula(format!(
                r"I_{power} = \sum {symbol} \, y_i = {}",
                num(self.moment_value(power))
            ))
            .panel(self.axis_panel())
            .panel(self.stems_panel(&format!("Weight ${symbol}$ of each sample"), weights, 0..0))
            .table(self.samples_table(&symbol, weights))
    }

    pub(super) fn centroid(&self) -> Step {
        let (area, first, second) = (self.area(), self.moment_value(1), self.moment_value(2));
        let mut results = vec![("area $I_0$", area), ("$I_1$", first), ("$I_2$", second)];
        let step = match self.moments.centroid {
            None => Step::new("The net area is zero, so this shape has no centroid.")
                .panel(self.axis_panel()),
            Some(centre) => {
                let x = if first == 0.0 { self.about } else { centre.x };
                let own = second - first * first / area;
                results.extend([("$x_c$", x), ("$y_c$", centre.y), ("$I_c$", own)]);
                let mark = Mark::point("centroid", xy(x, centre.y), Role::Active).label("centroid");
                Step::new("The shape would balance at its centroid. Moving the axis changes both moments, but neither the centroid nor the second moment $I_c$ about it.")
                    .formula(format!(
                        r"{} = x_0 + \frac[I_1][I_0] = {} + \frac[{}][{}] = {}",
                        tie("centroid", "x_c"), num(self.about), num(first), num(area), num(x)
                    ))
                    .formula(format!(r#"y_c = \frac[1][2 I_0] \int p^2 \, "d" x = {}"#, num(centre.y)))
                    .formula(format!(r"I_c = I_2 - \frac[I_1^2][I_0] = {}", num(own)))
                    .panel(self.axis_panel().with(mark))
                    .tint("centroid", Role::Active)
            }
        };
        let rows =
            results.into_iter().map(|(name, value)| vec![Cell::prose(name), Cell::number(value)]);
        step.panel(self.area_weights(0..0)).table(Table::new("Results", ["", "value"]).rows(rows))
    }
}
