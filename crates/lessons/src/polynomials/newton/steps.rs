//! What each move of Newton's method shows.

use super::{Differences, entry_id, entry_name};
use crate::kit::figure::add_cursor;
use crate::kit::numbers::extent;
use crate::prelude::*;
use std::ops::Range;

const CODE: &[&str] = &[
    "column 0 holds the $y_i$",
    "for each further column $k$, and each row $i$",
    "  $d_[i,k] ← (d_[i+1,k-1] - d_[i,k-1]) / (x_[i+k] - x_i)$",
    "the top row holds the coefficients",
    "for each $k$, from the last down to 0",
    r"  $a_k ← d_[0,k] + (x - x_k) \, a_[k+1]$",
    "for a new point, add one entry to each column",
];

/// The column and the row of an entry. Later ones compare as greater.
type Place = (usize, usize);
const FULL: Place = (usize::MAX, 0);

/// The name of a polynomial of this degree.
fn kind(degree: usize) -> String {
    let name = ["constant", "line", "parabola", "cubic", "quartic"].get(degree);
    name.map_or(format!("polynomial of degree {degree}"), |&name| name.to_owned())
}

impl Differences {
    /// The polynomial through these points.
    fn through(&self, points: Range<usize>) -> Vec<DVec3> {
        graph(&self.samples, |x| self.extended.value_through(points.clone(), x))
    }

    /// Axes that hold the points, the x axis, and the sums that lead to them unless those stray far.
    fn axes(&self) -> Panel {
        let (xs, ys) = (self.extended.xs(), &self.extended.differences()[0]);
        let ((low, high), (bottom, top)) = (extent(&[xs, &[self.x]].concat()), extent(ys));
        let room = top - bottom;
        let seen = |x: f64, y: f64| xy(x, y.max(bottom - room).min(top + room));
        let between = nodes::even(low, high, 40)
            .into_iter()
            .flat_map(|x| [seen(x, self.polynomial.value(x)), seen(x, self.extended.value(x))]);
        Panel::new(Space::Graph)
            .axes("$x$", "$y$")
            .showing(between)
            .showing((1..xs.len()).map(|k| seen(xs[k], self.extended.value_through(0..k, xs[k]))))
            .showing([xy(low, 0.0)])
            .showing([xy(low, bottom - room / 8.0), xy(high, top + room / 8.0)])
    }

    fn result(&self, terms: usize) -> Mark {
        Mark::line("sum", self.through(0..terms), Role::Result)
    }

    /// The sums of fewer than `terms` terms.
    fn with_partial_sums(&self, mut panel: Panel, terms: usize) -> Panel {
        for k in 0..terms - 1 {
            let mark = Mark::line(format!("sum{k}"), self.through(0..k + 1), Role::Ghost)
                .tone(Role::Term(k));
            let name = if k == 0 { "1 term".to_owned() } else { format!("{} terms", k + 1) };
            panel.add(mark.weight(1.3).legend_if(terms <= 5, name));
        }
        panel
    }

    /// Adds the first `count` points and their table. The last point's diagonal is known as far
    /// as `done`, and so is the rest unless that point is the added one.
    fn shown(&self, step: Step, mut panel: Panel, count: usize, done: Place) -> Step {
        let (xs, n) = (self.extended.xs(), self.count());
        for (i, &x) in xs.iter().enumerate().take(count) {
            let grip = if i < n {
                Grip::new("points", i, Motion::Free)
            } else {
                Grip::new("extra", 0, Motion::Free)
            };
            panel.add(
                Mark::point(entry_id(i, 0), xy(x, self.entry(i, 0)), Role::Given)
                    .grip(grip)
                    .label(format!("$p_{i}$")),
            );
        }
        let cell = |i: usize, k: usize| match i + k < count {
            true => Cell::number(self.entry(i, k))
                .tie(entry_id(i, k))
                .once((k, i) <= done || (count > n && i + k < n)),
            false => Cell::blank(),
        };
        let row = |i: usize| {
            let known = [Cell::index(i), Cell::number(xs[i]).tie(format!("x{i}"))];
            known.into_iter().chain((0..count).map(|k| cell(i, k))).collect()
        };
        let headings = ["$i$", "$x_i$", "$y_i$"]
            .map(String::from)
            .into_iter()
            .chain((1..count).map(|k| format!("$d_[i,{k}]$")));
        step.table(Table::new("Divided differences", headings).rows((0..count).map(row)))
            .panel(panel)
    }

    fn factor(&self, k: usize) -> String {
        format!("(x - {})", operand(self.extended.xs()[k]))
    }

    fn coefficient(&self, k: usize) -> String {
        tie(&entry_id(0, k), &operand(self.entry(0, k)))
    }

    fn term_formula(&self, k: usize) -> String {
        format!(
            r"{} \, {}",
            self.coefficient(k),
            (0..k).map(|j| self.factor(j)).collect::<String>()
        )
    }

    pub(super) fn points(&self) -> Step {
        let n = self.count();
        let panel = self.with_partial_sums(self.axes(), n).with(self.result(n).legend("$p(x)$"));
        let step = Step::new(format!("Start level with $p_0$, and add terms that each pick up one more point. With {n} terms the sum is the {} through them all, and a table gives the coefficients.", kind(n - 1)))
            .formula(r"p(x) = y_0 + d_[0,1] \, (x - x_0) + d_[0,2] \, (x - x_0)(x - x_1) + ⋯");
        self.shown(step.code(CODE, 0), panel, n, (0, usize::MAX))
    }

    pub(super) fn difference(&self, i: usize, k: usize) -> Step {
        let (xs, last, n, id) = (self.extended.xs(), i + k, self.count(), entry_id(i, k));
        let mut panel = self.axes().with(self.result(n).faint());
        let (from, to) = (xy(xs[i], self.entry(i, 0)), xy(xs[last], self.entry(last, 0)));
        let mut step = Step::new(match k {
            1 => format!(
                "The first differences are slopes: ${}$ is that of the line through $p_{i}$ and $p_{last}$.",
                tie(&id, &entry_name(i, k))
            ),
            _ => format!(
                "Subtract the neighbours in the column before, and divide by the whole span from $x_{i}$ to $x_{last}$. That gives the coefficient of $x^{k}$ in the {} through points {i} to {last}.",
                kind(k)
            ),
        });
        for (side, first) in [i, i + 1].into_iter().enumerate() {
            let parent = entry_id(first, k - 1);
            if k > 1 {
                let line = Mark::line(&parent, self.through(first..first + k), Role::Reference);
                panel.add(line.legend(format!("points {first} to {}", first + k - 1)));
            }
            step = step.tint(parent, Role::Term(side));
        }
        panel.add(Mark::band("span", from.x.min(to.x), from.x.max(to.x), Role::Guide).weight(0.6));
        let corner = xy(to.x, from.y);
        panel.add(
            Mark::line("run", vec![from, corner], Role::Term(2))
                .tie(format!("x{last}"))
                .weight(0.7)
                .label(format!("$x_{last} - x_{i}$")),
        );
        panel.add(Mark::line("rise", vec![corner, to], Role::Guide));
        panel.add(
            Mark::line(&id, self.through(i..last + 1), Role::Active)
                .out_of(self.through(i..last))
                .legend(format!("points {i} to {last}")),
        );
        let [below, above] = [i + 1, i].map(|row| entry_id(row, k - 1));
        let fraction = |parts: [String; 4]| {
            let [a, b, c, d] = parts;
            format!(
                r"\frac[{} - {}][{} - {}]",
                tie(&below, &a),
                tie(&above, &b),
                tie(&format!("x{last}"), &c),
                tie(&format!("x{i}"), &d)
            )
        };
        let step = step
            .formula(format!(
                "{} = {} = {} = {}",
                tie(&id, &entry_name(i, k)),
                fraction([
                    entry_name(i + 1, k - 1),
                    entry_name(i, k - 1),
                    format!("x_{last}"),
                    format!("x_{i}")
                ]),
                fraction([
                    num(self.entry(i + 1, k - 1)),
                    operand(self.entry(i, k - 1)),
                    num(xs[last]),
                    operand(xs[i])
                ]),
                tie(&id, &num(self.entry(i, k)))
            ))
            .tint(format!("x{i}"), Role::Term(2))
            .tint(format!("x{last}"), Role::Term(2))
            .tint(id, Role::Active);
        self.shown(step.code(CODE, if last == n { 6 } else { 2 }), panel, n.max(last + 1), (k, i))
    }

    /// The arrow from the sum of the terms before it to point `k`.
    fn lift(&self, k: usize) -> Mark {
        let x = self.extended.xs()[k];
        let from = xy(x, self.extended.value_through(0..k, x));
        Mark::arrow(format!("lift{k}"), from, xy(x, self.entry(k, 0)), Role::Active)
            .out_of([from])
            .tie(entry_id(0, k))
    }

    pub(super) fn term(&self, k: usize) -> Step {
        let complete = k + 1 == self.count();
        let mut panel = self.with_partial_sums(self.axes(), k + 1);
        panel.add(self.result(k + 1).legend(if complete { "$p(x)$" } else { "sum so far" }));
        panel.marks.extend((k > 0).then(|| self.lift(k)));
        let caption = match k {
            0 => "The coefficients are the top row of the table. The first term is the constant $y_0$, which is right at $p_0$.".to_owned(),
            _ if complete => format!("The last term brings in $p_{k}$, and the sum is the {} through all the points.", kind(k)),
            _ => format!("The next term moves the sum onto $p_{k}$. It has a factor that is 0 at each earlier point, so the sum stays on those."),
        };
        let terms: Vec<String> = (0..=k).map(|j| self.term_formula(j)).collect();
        let step = Step::new(caption)
            .formula(format!("p(x) = {}{}", terms.join("+"), if complete { "" } else { " + ⋯" }))
            .tint(entry_id(0, k), Role::Active);
        self.shown(step.code(CODE, 3), panel, self.count(), FULL)
    }

    pub(super) fn nest(&self, k: usize) -> Step {
        let (xs, n, x) = (self.polynomial.xs(), self.count(), self.x);
        let [own, inner] = [k, k + 1].map(|k| format!("a{k}"));
        let (name, value) = (tie(&own, &format!("a_{k}")), tie(&own, &num(self.nested[k])));
        let mut panel = self.axes().with(self.result(n).legend("$p(x)$"));
        add_cursor(&mut panel, "x", x);
        let step = if k + 1 == n {
            let opened: String = (0..k)
                .map(|j| format!(r"{} + {} \, \[", self.coefficient(j), self.factor(j)))
                .collect();
            Step::new(format!("Take out the common factors, and a value needs only one multiplication for each bracket. For $p({})$, start at the innermost.", num(x)))
                .formula(format!("p(x) = {opened}{}{}", self.coefficient(k), r"\]".repeat(k)))
                .formula(format!("{name} = {} = {value}", tie(&entry_id(0, k), &entry_name(0, k))))
        } else {
            let from = xy(xs[k], self.entry(k, 0));
            let factor = |math: &str| tie(&format!("x{k}"), math);
            panel.add(
                Mark::line("run", vec![from, xy(x, from.y)], Role::Term(2))
                    .tie(format!("x{k}"))
                    .label(format!("$x - x_{k}$")),
            );
            Step::new(match k {
                0 => format!(
                    "The outermost bracket is the value of the polynomial: $p({}) = {value}$.",
                    num(x)
                ),
                _ => format!(
                    "Multiply the bracket so far by ${}$ and add the next coefficient.",
                    factor(&format!("x - x_{k}"))
                ),
            })
            .formula(format!(
                r"{name} = {} + {} \, {} = {} + {} * {} = {value}",
                tie(&entry_id(0, k), &entry_name(0, k)),
                factor(&format!("(x - x_{k})")),
                tie(&inner, &format!("a_{}", k + 1)),
                self.coefficient(k),
                factor(&operand(x - xs[k])),
                tie(&inner, &operand(self.nested[k + 1]))
            ))
            .tint(format!("x{k}"), Role::Term(2))
        };
        if k == 0 {
            panel.add(Mark::point("a0", xy(x, self.nested[0]), Role::Active).label("$p(x)$"));
        }
        let row = |j: usize| {
            let factor = if j + 1 < n {
                Cell::number(x - xs[j]).tie(format!("x{j}"))
            } else {
                Cell::blank()
            };
            vec![
                Cell::index(j),
                Cell::number(self.entry(0, j)).tie(entry_id(0, j)),
                factor,
                Cell::number(self.nested[j]).tie(format!("a{j}")).once(j >= k),
            ]
        };
        let table = Table::new(
            format!("Brackets at $x = {}$", num(x)),
            ["$k$", "$d_[0,k]$", "$x - x_k$", "$a_k$"],
        );
        let step = step
            .tint(own, Role::Active)
            .tint(inner, Role::Term(1))
            .tint(entry_id(0, k), Role::Term(0));
        self.shown(step.code(CODE, 5).table(table.rows((0..n).rev().map(row))), panel, n, FULL)
    }

    pub(super) fn arrival(&self) -> Step {
        let n = self.count();
        let step = Step::new(format!("A new point $p_{n}$ arrives. Wherever its $x$ lies, it goes at the foot of the table, and every entry that is there stays as it is."))
            .tint(entry_id(n, 0), Role::Active);
        self.shown(
            step.code(CODE, 6),
            self.axes().with(self.result(n).legend("$p(x)$")),
            n + 1,
            (0, n),
        )
    }

    pub(super) fn update(&self) -> Step {
        let (n, x) = (self.count(), self.x);
        let mut panel = self
            .axes()
            .with(Mark::line("before", self.through(0..n), Role::Ghost).legend("$p(x)$"))
            .with(self.result(n + 1).legend("$q(x)$, with the new point"))
            .with(self.lift(n))
            .with(
                Mark::point("updated", xy(x, self.extended.value(x)), Role::Result)
                    .out_of([xy(x, self.nested[0])]),
            );
        add_cursor(&mut panel, "x", x);
        let caption = if self.entry(0, n) == 0.0 {
            "The new coefficient is 0: the point was on the polynomial already, and the degree does not rise.".to_owned()
        } else {
            format!(
                "One more term takes in the new point. That cost {n} divisions, where a new table would take {}.",
                n * (n + 1) / 2
            )
        };
        let step = Step::new(caption)
            .formula(format!("q(x) = p(x) + {}", self.term_formula(n)))
            .formula(format!(
                "q({}) = {} + {} * {} = {}",
                num(x),
                num(self.nested[0]),
                self.coefficient(n),
                operand(self.factors().product()),
                tie("updated", &num(self.extended.value(x)))
            ))
            .tint(entry_id(0, n), Role::Active)
            .tint("updated", Role::Result);
        self.shown(step.code(CODE, 6), panel, n + 1, FULL)
    }
}
