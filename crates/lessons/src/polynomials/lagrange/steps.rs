//! What each move of Lagrange's construction shows.

use super::{Construction, FAR, NEAR, widened};
use crate::kit::figure::add_cursor;
use crate::kit::numbers::magnitude;
use crate::prelude::*;
use batten_scene::number::round_unit;

const CODE: &[&str] = &[
    "for each point $i$",
    "  $L_i ← 1$",
    "  for each other point $j$",
    r"    $L_i ← L_i * (x - x_j) / (x_i - x_j)$",
    r"  its term is $y_i \, L_i$",
    "$p(x) ←$ the sum of the terms",
];

/// How many rows of each column of the table are known.
#[derive(Clone, Copy)]
pub(super) struct Known {
    pub cardinals: usize,
    pub terms: usize,
}

impl Construction {
    pub(super) fn all_known(&self) -> Known {
        Known { cardinals: self.count(), terms: self.count() }
    }

    fn base_points(&self) -> impl Iterator<Item = DVec3> {
        self.polynomial.xs().iter().zip(self.polynomial.ys()).map(|(&x, &y)| xy(x, y))
    }

    fn cardinal(&self, i: usize, x: f64) -> f64 {
        self.polynomial.cardinals(x).nth(i).unwrap_or(0.0)
    }

    /// Axes that reach `margin` beyond the points, and show `heights` over the points' range.
    fn axes(&self, margin: f64, heights: impl IntoIterator<Item = f64>) -> Panel {
        let (low, high) = widened(&[self.polynomial.xs(), &[self.x]].concat(), margin);
        Panel::new(Space::Graph)
            .axes("$x$", "$y$")
            .showing([xy(low, 0.0), xy(high, 0.0)])
            .showing(heights.into_iter().map(|y| xy(self.x, y)))
    }

    /// The heights of the polynomial between its points, as far as a few times those of the points.
    fn heights(&self) -> Vec<f64> {
        let (low, high) = widened(self.polynomial.xs(), 0.0);
        let limit = 3.0 * magnitude(self.polynomial.ys());
        let between = nodes::even(low, high, 60)
            .into_iter()
            .map(|x| self.polynomial.value(x).clamp(-limit, limit));
        between.chain(self.polynomial.ys().iter().copied()).collect()
    }

    /// Adds the base points and the cursor, and finishes the step with its table.
    pub(super) fn shown(&self, mut step: Step, mut panel: Panel, known: Known) -> Step {
        for (i, point) in self.base_points().enumerate() {
            panel.add(
                Mark::point(format!("p{i}"), point, Role::Given)
                    .grip(Grip::new("points", i, Motion::Free))
                    .label(format!("$p_{i}$")),
            );
        }
        add_cursor(&mut panel, "x", self.x);
        let row = |(i, point): (usize, DVec3)| {
            let cells = [
                Cell::number(point.x),
                Cell::number(point.y),
                Cell::number(self.cardinals[i]).once(i < known.cardinals),
                Cell::number(self.term(i)).once(i < known.terms),
            ];
            [Cell::index(i)]
                .into_iter()
                .chain(cells.map(|cell| cell.tie(format!("p{i}"))))
                .collect()
        };
        let sums = [
            Cell::number(self.cardinals.iter().sum()).tie("unity").once(known.terms > 0),
            Cell::number(self.polynomial.value(self.x)).tie("p").once(known.terms > self.count()),
        ];
        let total =
            [Cell::prose("sum"), Cell::blank(), Cell::blank()].into_iter().chain(sums).collect();
        let headings = ["$i$", "$x_i$", "$y_i$", "$L_i(x)$", r"$y_i \, L_i(x)$"];
        step = (0..known.cardinals).fold(step, |step, i| step.tint(format!("p{i}"), Role::Term(i)));
        step.table(
            Table::new(format!("At $x = {}$", num(self.x)), headings)
                .rows(self.base_points().enumerate().map(row).chain([total])),
        )
        .panel(panel)
    }

    /// The whole polynomial, with its value at the cursor.
    pub(super) fn finished(&self) -> Panel {
        self.with_polynomial(self.axes(NEAR, self.heights()))
    }

    fn with_polynomial(&self, panel: Panel) -> Panel {
        let line =
            Mark::line("sum", graph(&self.samples, |x| self.polynomial.value(x)), Role::Result)
                .tie("p")
                .legend("$p(x)$");
        panel.with(line).with(Mark::point(
            "p",
            xy(self.x, self.polynomial.value(self.x)),
            Role::Result,
        ))
    }

    /// Axes for the Lᵢ. They take in the points too, unless those would flatten the Lᵢ.
    fn cardinal_axes(&self) -> Panel {
        let ys = self.polynomial.ys();
        let near = ys.iter().all(|y| y.abs() <= 5.0);
        self.axes(NEAR, ys.iter().copied().filter(|_| near).chain([-0.6, 1.5]))
    }

    /// `height` times Lᵢ. It keeps one id while it is built and scaled.
    fn cardinal_mark(&self, i: usize, height: f64) -> Mark {
        Mark::line(
            format!("L{i}"),
            graph(&self.samples, |x| height * self.cardinal(i, x)),
            Role::Term(i),
        )
        .tie(format!("p{i}"))
    }

    pub(super) fn points(&self) -> Step {
        let n = self.count();
        let step = Step::new(format!("This is the polynomial of degree {} or less through the {n} points. We will build it from one piece for each point, and follow its value at $x = {}$.", n - 1, num(self.x)))
            .formula(r"p(x) = \sum_i y_i \, L_i(x)")
            .formula(r"L_i(x) = \prod_[j≠i] \frac[x - x_j][x_i - x_j]");
        self.shown(step.code(CODE, None), self.finished(), Known { cardinals: 0, terms: 0 })
    }

    pub(super) fn factor(&self, i: usize, k: usize) -> Step {
        let (xs, id, complete) = (self.polynomial.xs(), format!("p{i}"), k + 2 == self.count());
        let factors: Vec<(usize, f64)> = self.polynomial.factors(i, self.x).take(k + 1).collect();
        let partial = |x: f64| {
            self.polynomial.factors(i, x).take(k + 1).map(|(_, factor)| factor).product::<f64>()
        };
        let (j, name) = (factors[k].0, tie(&id, &format!("L_{i}")));

        let mut panel = self.cardinal_axes();
        (0..i).for_each(|done| panel.add(self.cardinal_mark(done, 1.0).faint()));
        if k > 0 {
            let factor = graph(&self.samples, |x| {
                self.polynomial.factors(i, x).nth(k).map_or(1.0, |(_, factor)| factor)
            });
            panel.add(
                Mark::line(format!("factor{i}_{k}"), factor, Role::Reference)
                    .tone(Role::Active)
                    .tie("zero")
                    .legend("new factor"),
            );
        }
        let curve = Mark::line(format!("L{i}"), graph(&self.samples, partial), Role::Term(i))
            .tie(&id)
            .weight(1.5)
            .out_of(graph(&self.samples, |_| 1.0));
        panel.add(curve.legend(format!("$L_{i}${}", if complete { "" } else { " so far" })));
        panel.add(
            Mark::point(format!("one{i}"), xy(xs[i], 1.0), Role::Reference)
                .tie(&id)
                .label(format!("1 at $x_{i}$")),
        );
        for &(zero, _) in &factors {
            let mark = Mark::point(format!("zero{i}_{zero}"), xy(xs[zero], 0.0), Role::Reference)
                .out_of([xy(xs[zero], 1.0)]);
            panel.add(if zero == j {
                mark.tie("zero").label(format!("0 at $x_{j}$"))
            } else {
                mark.tie(&id)
            });
        }
        panel.add(
            Mark::point(format!("value{i}"), xy(self.x, partial(self.x)), Role::Term(i)).tie(&id),
        );

        let newest =
            |other: usize, math: String| if other == j { tie("zero", &math) } else { math };
        let symbols: Vec<String> = factors
            .iter()
            .map(|&(other, _)| {
                newest(
                    other,
                    format!(r"\frac[x - {at}][{} - {at}]", num(xs[i]), at = operand(xs[other])),
                )
            })
            .collect();
        let numbers: Vec<String> =
            factors.iter().map(|&(other, value)| newest(other, operand(value))).collect();
        let (more, product) = (if complete { "" } else { " * ⋯" }, tie(&id, &num(partial(self.x))));
        let at_x = match (complete, k) {
            (true, 0) => format!("{name}({}) = {product}", num(self.x)),
            (true, _) => format!("{name}({}) = {} = {product}", num(self.x), numbers.join("*")),
            (false, _) => format!("{name}({}) = {}{more}", num(self.x), numbers.join("*")),
        };
        let zero = tie("zero", &format!("x_{j}"));
        let caption = match k {
            0 if !complete => format!(
                "${name}$ must be 1 at $x_{i}$ and 0 at every other point. Start with the straight line that is 1 there and 0 at ${zero}$."
            ),
            _ if !complete => format!(
                "Multiply by the line that is 0 at ${zero}$. It is 1 at $x_{i}$, so that value stays, and so do the earlier zeros."
            ),
            _ => format!(
                "The last factor makes it 0 at ${zero}$. Now ${name}$ is 1 at its own point and 0 at all the others."
            ),
        };
        let step = Step::new(caption)
            .formula(format!("{name}(x) = {}{more}", symbols.join("*")))
            .formula(at_x)
            .tint(id, Role::Term(i))
            .tint("zero", Role::Active);
        self.shown(
            step.code(CODE, 3),
            panel,
            Known { cardinals: i + usize::from(complete), terms: 0 },
        )
    }

    pub(super) fn unity(&self) -> Step {
        let mut panel = self.cardinal_axes();
        for i in 0..self.count() {
            panel.add(self.cardinal_mark(i, 1.0).legend_if(self.count() <= 6, format!("$L_{i}$")));
            panel.add(
                Mark::point(format!("value{i}"), xy(self.x, self.cardinals[i]), Role::Term(i))
                    .tie(format!("p{i}")),
            );
        }
        panel.add(
            Mark::line(
                "unity",
                graph(&self.samples, |x| self.polynomial.cardinals(x).sum()),
                Role::Result,
            )
            .traced()
            .legend("their sum"),
        );
        let terms: Vec<String> = self
            .cardinals
            .iter()
            .enumerate()
            .map(|(i, &value)| tie(&format!("p{i}"), &operand(value)))
            .collect();
        let step = Step::new("The $L_i$ depend on the $x_i$ alone. At every $x$ they add up to 1, because that sum is the polynomial through points that all have $y = 1$.")
            .formula(format!(r"\sum_i L_i({}) = {} = {}", num(self.x), terms.join("+"), tie("unity", &num(self.cardinals.iter().sum()))))
            .tint("unity", Role::Result);
        self.shown(step.code(CODE, None), panel, Known { cardinals: self.count(), terms: 0 })
    }

    /// Axes for the scaled terms, which dip below zero.
    fn term_axes(&self) -> Panel {
        self.axes(
            NEAR,
            self.heights().into_iter().chain(self.polynomial.ys().iter().map(|y| -0.35 * y)),
        )
    }

    pub(super) fn scale(&self, i: usize) -> Step {
        let (ys, id) = (self.polynomial.ys(), format!("p{i}"));
        let mut panel = self.term_axes();
        for (other, &y) in ys.iter().enumerate() {
            let mark = self.cardinal_mark(other, if other <= i { y } else { 1.0 });
            panel.add(if other == i {
                mark.weight(1.5).legend(format!(r"$y_{i} \, L_{i}$"))
            } else {
                mark.faint()
            });
        }
        panel.add(
            Mark::point(format!("value{i}"), xy(self.x, self.term(i)), Role::Term(i))
                .tie(&id)
                .out_of([xy(self.x, self.cardinals[i])]),
        );
        let step = Step::new(format!("Scale ${}$ by $y_{i} = {}$. It now passes through its own point, and is still 0 under all the others.", tie(&id, &format!("L_{i}")), num(ys[i])))
            .formula(format!("{} = {} * {} = {}", tie(&id, &format!(r"y_{i} \, L_{i}({})", num(self.x))), num(ys[i]), operand(self.cardinals[i]), tie(&id, &num(self.term(i)))));
        self.shown(step.code(CODE, 4), panel, Known { cardinals: self.count(), terms: i + 1 })
    }

    pub(super) fn add(&self, last: usize) -> Step {
        let (ys, complete) = (self.polynomial.ys(), last + 1 == self.count());
        let partial = |x: f64| {
            self.polynomial
                .cardinals(x)
                .zip(ys)
                .take(last + 1)
                .map(|(cardinal, y)| cardinal * y)
                .sum::<f64>()
        };
        let mut panel = self.term_axes();
        for (i, &y) in ys.iter().enumerate() {
            panel.add(
                self.cardinal_mark(i, y)
                    .faint_if(i != last || complete)
                    .legend_if(i == last && !complete, format!(r"$y_{i} \, L_{i}$")),
            );
        }
        let first = self.cardinal_mark(0, ys[0]).points;
        panel.add(
            Mark::line("sum", graph(&self.samples, partial), Role::Result)
                .tie("p")
                .out_of(first)
                .legend(if complete { "$p(x)$" } else { "sum so far" }),
        );
        panel.add(
            Mark::point("p", xy(self.x, partial(self.x)), Role::Result)
                .out_of([xy(self.x, self.term(0))]),
        );
        let terms: Vec<String> =
            (0..=last).map(|i| tie(&format!("p{i}"), &operand(self.term(i)))).collect();
        let (caption, name) = match complete {
            true => ("With the last term the sum passes through every point. It is the polynomial that we wanted.".to_owned(), format!("{} = ", tie("p", &format!("p({})", num(self.x))))),
            false => (format!("Add term {last}. It lifts the sum to $p_{last}$ and, being 0 at the other points, spoils none of them."), String::new()),
        };
        let step = Step::new(caption)
            .formula(format!("{name}{} = {}", terms.join("+"), tie("p", &num(partial(self.x)))))
            .tint("p", Role::Result);
        self.shown(
            step.code(CODE, 5),
            panel,
            Known { cardinals: self.count(), terms: self.count() + usize::from(complete) },
        )
    }

    pub(super) fn extrapolate(&self) -> Step {
        let (xs, heights) = (self.polynomial.xs(), self.heights());
        let ((low, high), (bottom, top)) =
            (widened(xs, 0.0), widened(&[&heights[..], &[0.0]].concat(), 0.6));
        let doubt = round_unit((top - bottom).max(1e-100) / 100.0);
        let edge = |sign: f64| {
            graph(&self.samples, move |x| {
                self.polynomial.value(x) + sign * doubt * self.polynomial.lebesgue(x)
            })
        };
        let band = edge(1.0).into_iter().chain(edge(-1.0).into_iter().rev()).collect();
        let panel = self.axes(FAR, [bottom, top]).with(
            Mark::band("inside", low, high, Role::Guide).weight(0.6).legend("between the points"),
        );
        let panel = self.with_polynomial(panel).with(
            Mark::area("doubt", band, Role::Error)
                .weight(1.5)
                .legend(format!("if each $y_i$ is off by {}", num(doubt))),
        );
        let far = widened(xs, FAR).1;
        let magnified = |x: f64| {
            format!(
                r"\sum_i |L_i({})| = {}",
                num(x),
                tie("doubt", &num(self.polynomial.lebesgue(x)))
            )
        };
        let step = Step::new("Beyond the points the $L_i$ grow fast, with alternating signs. Small errors in the $y_i$ are magnified by the sum of their sizes, so extrapolation cannot be trusted.")
            .formula(magnified(self.x))
            .formula(magnified(far))
            .tint("doubt", Role::Error);
        self.shown(
            step.code(CODE, None),
            panel,
            Known { terms: self.count() + 1, ..self.all_known() },
        )
    }
}
