//! Where a rule samples, and the weights that follow from that.

use super::{CODE, Family, Integration, shape};
use crate::integration::integrand::sum_of;
use crate::kit::figure::{glyph_weight, under, uprights};
use crate::prelude::*;
use batten_geometry::integration::{Tchebycheff, legendre};

/// Parameters on −1…1 at which a polynomial through up to 32 points looks smooth.
pub(super) fn fine() -> Vec<f64> {
    nodes::even(-1.0, 1.0, 241)
}

fn standard_panel() -> Panel {
    Panel::new(Space::Graph).axes("$t$", "").showing([xy(-1.0, 0.0), xy(1.0, 0.0)])
}

fn add_nodes(panel: &mut Panel, ts: &[f64]) {
    for (i, &t) in ts.iter().enumerate() {
        let mark = Mark::point(format!("t{i}"), xy(t, 0.0), Role::Given);
        panel.add(
            mark.weight(glyph_weight(2 * ts.len())).label_if(ts.len() <= CROWD, format!("$t_{i}$")),
        );
    }
}

/// A polynomial and its roots. The view is fitted to the humps between the roots.
fn roots_panel(polynomial: impl Fn(f64) -> f64, name: &str, roots: &[f64]) -> Panel {
    let curve = graph(&fine(), polynomial);
    let reach = roots.last().copied().filter(|&last| last > 0.0).unwrap_or(1.0);
    let hump = curve.iter().filter(|p| p.x.abs() <= reach).fold(0.0, |most, p| p.y.abs().max(most));
    let mut panel = standard_panel().showing([xy(0.0, -1.5 * hump), xy(0.0, 1.5 * hump)]);
    panel.add(Mark::line("roots", curve, Role::Result).legend(name));
    add_nodes(&mut panel, roots);
    panel
}

fn power(exponent: usize) -> String {
    match exponent {
        0 => String::new(),
        1 => "t".to_owned(),
        _ => format!("t^{exponent}"),
    }
}

fn written_out(polynomial: &Tchebycheff, degree: usize) -> String {
    let term = |(k, &coefficient): (usize, &f64)| {
        let sign = if coefficient < 0.0 { '-' } else { '+' };
        format!(r" {sign} {} \, {}", num(coefficient.abs()), power(degree - 2 * k))
    };
    let rest: String = polynomial.coefficients().iter().enumerate().skip(1).map(term).collect();
    format!("q(t) = {}{rest}", power(degree))
}

fn equal_weights(count: usize) -> String {
    format!(r#"\frac[2][{count}] \sum t_i^k = \int_[-1]^1 t^k \, "d" t, \quad k ≤ {count}"#)
}

impl Integration {
    /// The weights as stems, of which the first `known` have been found.
    pub(super) fn weights_panel(&self, known: usize) -> Panel {
        let rule = self.rule();
        let tops = rule.nodes().iter().zip(rule.weights()).map(|(&t, &weight)| xy(t, weight));
        let mut panel = standard_panel().title("Weights $w_i$").showing(tops.clone());
        for (i, top) in tops.enumerate().take(known) {
            let role = if top.y < 0.0 { Role::Error } else { Role::Result };
            let (id, foot) = (format!("w{i}"), [top.with_y(0.0)]);
            panel.add(Mark::line(format!("stem{i}"), uprights(&[top]), role).weight(0.6).tie(&id));
            panel.add(Mark::point(id, top, role).weight(0.8).out_of(foot));
        }
        panel
    }

    fn is_evenly_spaced(&self) -> bool {
        let ts = self.rule().nodes();
        let even = nodes::even(-1.0, 1.0, ts.len());
        self.family == Family::NewtonCotes && ts.iter().zip(even).all(|(t, e)| (t - e).abs() < 1e-9)
    }

    fn rule_table(&self, known: usize) -> Table {
        let (ts, weights) = (self.rule().nodes(), self.rule().weights());
        let columns = if self.is_evenly_spaced() { 4 } else { 3 };
        let row = |i: usize| {
            let cells = [
                Cell::index(i),
                Cell::number(ts[i]).tie(format!("t{i}")),
                Cell::number(weights[i]).tie(format!("w{i}")).once(i < known),
                Cell::number(weights[i] * (ts.len() - 1) as f64 / 2.0).once(i < known),
            ];
            cells[..columns].to_vec()
        };
        let headings = ["$i$", "$t_i$", "$w_i$", "in spacings $h$"];
        Table::new("The rule on $-1 … 1$", headings[..columns].to_vec())
            .rows((0..ts.len()).map(row))
    }

    pub(super) fn points(&self) -> Step {
        let (ts, n) = (self.rule().nodes(), self.rule().nodes().len());
        let step = match (self.family, Tchebycheff::new(n)) {
            (Family::Tchebycheff, Ok(q)) => Step::new(
                "Tchebycheff asks for equal weights, and moves the points to make up for it. Exactness for each power of $t$ then fixes a polynomial $q$, whose roots are the points.",
            )
            .formula(equal_weights(n))
            .formula(written_out(&q, n))
            .panel(roots_panel(|t| q.value(t), "$q$", ts)),
            (Family::Gauss, _) => Step::new(format!(
                "Gauss samples at the roots of the Legendre polynomial $P_{n}$. Its product with any polynomial of lower degree has no area, which makes the rule exact up to degree {}.",
                self.rule().degree()
            ))
            .formula(r"(k + 1) \, P_[k+1] = (2 k + 1) \, t \, P_k - k \, P_[k-1]")
            .formula(r"P_0 = 1, \quad P_1 = t")
            .panel(roots_panel(|t| legendre(n, t), &format!("$P_{n}$"), ts)),
            _ => Step::new(format!(
                "Scale a panel to run from −1 to 1. {} Each has a Lagrange polynomial $L_i$, which is 1 there and 0 at the others.",
                match self.is_evenly_spaced() {
                    true => format!("Its {n} points are evenly spaced, ends included."),
                    false => format!("The first panel’s {n} points are uneven, so it needs weights of its own."),
                }
            ))
            .formula(r"p(t) = \sum y_i \, L_i(t)")
            .formula(r#"\int p \, "d" t = \sum y_i \int L_i \, "d" t = \sum w_i \, y_i"#)
            .panel(self.cardinals_panel(None)),
        };
        step.panel(self.weights_panel(0)).table(self.rule_table(0))
    }

    fn cardinals_panel(&self, active: Option<usize>) -> Panel {
        let rule = self.rule();
        let mut curves = vec![Vec::new(); rule.nodes().len()];
        for t in fine() {
            curves.iter_mut().zip(rule.cardinals(t)).for_each(|(curve, l)| curve.push(xy(t, l)));
        }
        let few = curves.len() <= CROWD;
        let mut panel = standard_panel();
        for (i, curve) in curves.into_iter().enumerate() {
            let id = format!("L{i}");
            if few || active.is_none_or(|active| active == i) {
                panel = panel.showing(curve.iter().copied());
            }
            if active == Some(i) {
                let area = Mark::area(format!("area{i}"), under(&curve), Role::Active).weight(1.5);
                panel.add(area.tie(format!("w{i}")).legend(format!("area $w_{i}$")));
                panel.add(Mark::line(id, curve, Role::Active).legend(format!("$L_{i}$")));
            } else if active.is_none() {
                panel.add(
                    Mark::line(id, curve, Role::Term(i))
                        .legend_if(rule.nodes().len() <= 5, format!("$L_{i}$")),
                );
            } else if few {
                panel.add(Mark::line(id, curve, Role::Construction).faint());
            }
        }
        add_nodes(&mut panel, rule.nodes());
        panel
    }

    /// Lᵢ as a product, with its numbers if they are few.
    pub(super) fn cardinal(&self, i: usize) -> String {
        let ts = self.rule().nodes();
        let others = || ts.iter().filter(|&&t| t != ts[i]);
        let factor = |&t: &f64| match t {
            0.0 => r"\, t \,".to_owned(),
            _ => format!("(t {} {})", if t < 0.0 { '+' } else { '-' }, num(t.abs())),
        };
        match ts.len() {
            1 => "1".to_owned(),
            2..=4 => format!(
                r"\frac[{}][{}]",
                others().map(factor).collect::<String>(),
                num(others().map(|t| ts[i] - t).product())
            ),
            _ => format!(r"\prod_[j ≠ {i}] \frac[t - t_j][t_{i} - t_j]"),
        }
    }

    pub(super) fn weight(&self, i: usize) -> Step {
        let (weights, id) = (self.rule().weights(), format!("w{i}"));
        let (n, last) = (weights.len(), i + 1 == weights.len());
        let negative = weights.iter().filter(|&&weight| weight < 0.0).count();
        let remark = if last && negative > 0 {
            format!(
                "With {negative} of the weights negative, errors in the samples can be magnified {} times.",
                about(weights.iter().map(|weight| weight.abs()).sum::<f64>() / 2.0)
            )
        } else if last {
            format!(
                "With these weights the sum is the exact area under the {} through the samples.",
                shape(n)
            )
        } else if weights[i] < 0.0 {
            "More of it lies below the axis than above, so raising this sample lowers the estimate."
                .to_owned()
        } else if self.family == Family::Tchebycheff {
            format!("It comes to $2 / {n}$, as was asked of it.")
        } else {
            "It does not depend on the function, so it is found only once.".to_owned()
        };
        let step =
            Step::new(format!("The weight of sample {i} is the area under $L_{i}$. {remark}"))
                .formula(format!("L_{i}(t) = {}", self.cardinal(i)))
                .formula(format!(
                    r#"{} = \int_[-1]^1 L_{i} \, "d" t = {}"#,
                    tie(&id, &format!("w_{i}")),
                    num(weights[i])
                ))
                .panel(self.cardinals_panel(Some(i)))
                .panel(self.weights_panel(i + 1))
                .table(self.rule_table(i + 1))
                .tint(id, Role::Active);
        match last {
            true => step.formula(format!(
                r"\sum w_i = {} = 2",
                sum_of(weights.iter().map(|&w| operand(w)))
            )),
            false => step,
        }
    }
}

/// Tchebycheff's polynomial for a number of points that has no rule.
pub(super) struct MissingRule(pub Tchebycheff, pub usize);

impl Script for MissingRule {
    /// Whether the step surveys every number of points.
    type Move = bool;

    fn outline(&self) -> Outline<bool> {
        Outline::new().phase("points", "Points", [false]).phase(
            "survey",
            "Which rules exist",
            [true],
        )
    }

    fn step(&self, survey: bool) -> Step {
        let Self(q, count) = self;
        let roots = q.roots();
        let real = |n: usize| Tchebycheff::new(n).map_or(0, |q| q.roots().len());
        let tally: Vec<DVec3> = (1..=12).map(|n| xy(n as f64, real(n) as f64)).collect();
        let needed = vec![xy(1.0, 1.0), xy(12.0, 12.0)];
        let tally = Panel::new(Space::Graph)
            .title("Real roots")
            .axes("$n$", "")
            .counting()
            .showing(needed.clone())
            .with(Mark::line("needed", needed, Role::Reference).legend("needed"))
            .with(Mark::point("this", tally[count - 1], Role::Active))
            .with(Mark::dots("real", tally, Role::Given).weight(0.7));
        let polynomial = roots_panel(|t| q.value(t), "$q$", &roots);
        let (remark, main, lower) = match survey {
            true => (
                "All are real for 1 to 7 points and for 9, and for no other number.",
                tally,
                polynomial,
            ),
            false => (
                "The rest are complex, and the function cannot be sampled there.",
                polynomial,
                tally,
            ),
        };
        Step::new(format!(
            "There is no rule with {count} equal weights: its points would be the roots of $q$, and only {} of the {count} are real. {remark}",
            roots.len()
        ))
        .formula(equal_weights(*count))
        .formula(written_out(q, *count))
        .code(CODE, 0)
        .panel(main)
        .panel(lower)
    }

    fn questions(&self, _: bool) -> Vec<Question> {
        Vec::new()
    }
}
