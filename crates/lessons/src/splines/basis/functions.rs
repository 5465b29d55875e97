//! The steps that build the functions, and give their polynomials and derivatives.

use super::Basis;
use super::figure::{empty_graph, id};
use crate::kit::figure::trace_between;
use crate::kit::knots::knot_list;
use crate::kit::numbers::power_series;
use crate::kit::spline::{reach, tidy_point};
use crate::prelude::*;

const CODE: &[&str] = &[
    "$N_i^0 ← 1$ where $t_i ≤ u < t_[i+1]$, and 0 elsewhere",
    "for $r = 1, …, p$, and for each $i$",
    "  $a ← (u - t_i) / (t_[i+r] - t_i)$",
    "  $b ← (t_[i+r+1] - u) / (t_[i+r+1] - t_[i+1])$",
    r"  $N_i^r ← a \, N_i^[r-1] + b \, N_[i+1]^[r-1]$, with $0/0 = 0$",
];

/// The recurrence for one function, with `name` for the two below it.
pub fn recurrence(degree: usize, i: usize, name: &dyn Fn(usize) -> String) -> String {
    let (next, top, end) = (i + 1, i + degree, i + degree + 1);
    format!(
        r"\frac[u - t_{i}][t_{top} - t_{i}] {} + \frac[t_{end} - u][t_{end} - t_{next}] {}",
        name(i),
        name(next)
    )
}

impl Basis {
    /// The values at u, filled in as far as function `done.1` of degree `done.0`.
    fn values(&self, done: (usize, usize)) -> Table {
        let p = self.degree();
        let headings = ["$i$".to_owned()].into_iter().chain((0..=p).map(|r| format!("$N_i^{r}$")));
        let cell = |i: usize, r: usize| match i < self.count(r) {
            true => Cell::number(self.value(r, i, 0)).tie(self.tie_id(r, i)).once((r, i) <= done),
            false => Cell::blank(),
        };
        let row = |i| [Cell::index(i)].into_iter().chain((0..=p).map(|r| cell(i, r))).collect();
        Table::new(format!("Values at $u = {}$", num(self.u)), headings)
            .rows(self.acting(p).map(row))
    }

    fn beside_curve(&self, step: Step, main: Panel) -> Step {
        self.on_functions(step, main, self.curve_panel(false, false))
    }

    pub(super) fn start(&self) -> Step {
        let p = self.degree();
        let step = Step::new(format!(
            "Each hump is the weight of one control point as $u$ runs along the curve. All {} come from the knots alone, and we build them from degree 0 up to degree {p}.",
            self.count(p)
        ))
        .formula(format!(r"r(u) = \sum_i N_i^{p} (u) \, d_i"))
        .formula(format!("t = {}", knot_list(self.knots(), |i| format!("t{i}"))));
        self.beside_curve(step.code(CODE, None), self.functions(p, &|_| true))
    }

    pub(super) fn boxes(&self) -> Step {
        let (t, k) = (self.knots(), self.span);
        let empty = match t.windows(2).any(|pair| pair[0] == pair[1]) {
            true => {
                " Between equal knots there is no room for a box, so those functions are zero everywhere."
            }
            false => "",
        };
        let step = Step::new(format!(
            "A function of degree 0 is a box: 1 on its own span and 0 elsewhere.{empty}"
        ))
        .formula(format!(
            r#"{} = 1 \quad "from" \, t_{k} = {} \, \, "to" \, t_{} = {}"#,
            self.name(0, k),
            num(t[k]),
            k + 1,
            num(t[k + 1])
        ))
        .tint(id(0, k), Role::Term(k));
        let step = step.code(CODE, 0).table(self.values((0, usize::MAX)));
        self.beside_curve(step, self.functions(0, &|_| true))
    }

    pub(super) fn blend(&self, r: usize, i: usize) -> Step {
        let (t, u, q) = (self.knots(), self.u, r - 1);
        let (function, made) = (self.function(r, i), self.name(r, i));
        let (ramps, [left, right]) = (function.ramps(u), [i, i + 1].map(|j| self.name(q, j)));
        let caption = match ramps.map(|ramp| ramp.is_some()) {
            [true, true] => format!(
                "Multiply ${left}$ by a ramp that rises across it, and ${right}$ by one that falls across it. Their sum is ${made}$."
            ),
            [false, true] => format!(
                "${left}$ has no width, so its term is $0/0$, which counts as 0. ${made}$ is just ${right}$ times a falling ramp."
            ),
            [true, false] => format!(
                "${right}$ has no width, so its term is $0/0$, which counts as 0. ${made}$ is just ${left}$ times a rising ramp."
            ),
            [false, false] => format!(
                "Knots $t_{i}$ to $t_{}$ are all equal, so both terms are $0/0$. Each counts as 0, and ${made}$ is zero everywhere.",
                i + r + 1
            ),
        };
        let term = |side: usize, top: f64| {
            let j = i + side;
            let value = tie(&id(q, j), &num(self.value(q, j, 0)));
            match ramps[side] {
                Some(_) => format!(r"\frac[{}][{}] * {value}", num(top), num(t[j + r] - t[j])),
                None => tie(&id(q, j), r"\frac[0][0]"),
            }
        };
        let value = self.value(r, i, 0);
        let beyond = t[i] < t[i + r + 1] && !(t[i]..=t[i + r + 1]).contains(&u);
        let remark = if beyond { " It does not reach $u$, so it is 0 there." } else { "" };
        let step = Step::new(caption + remark)
            .formula(format!("{made} = {}", recurrence(r, i, &|j| self.name(q, j))))
            .formula(format!(
                "{made} ({}) = {} + {} = {}",
                num(u),
                term(0, u - t[i]),
                term(1, t[i + r + 1] - u),
                tie(&self.tie_id(r, i), &num(value))
            ))
            .tint(id(q, i), Role::Term(0))
            .tint(id(q, i + 1), Role::Term(1))
            .tint(self.tie_id(r, i), Role::Active);

        let mut main =
            empty_graph(format!("Degree {r} from degree {q}"), self.spline.curve.knots())
                .showing([xy(u, 1.12)]);
        for j in 0..i {
            let done = self.hump(r, j, 0);
            main.add(Mark::line(done.id, done.points, Role::Construction).faint());
        }
        for side in (0..2).filter(|&side| ramps[side].is_some()) {
            let (j, hump) = (i + side, self.hump(q, i + side, 0));
            let ramp = graph(&[t[j], t[j + r]], |u| function.ramps(u)[side].unwrap_or(0.0));
            let feet = [xy(t[j + r], 0.0), xy(t[j], 0.0)];
            let fill =
                Mark::area(format!("under{j}"), [&hump.points[..], &feet].concat(), hump.role);
            main.add(fill.tie(id(q, j)).weight(0.7));
            main.add(
                Mark::line(format!("ramp{side}"), ramp, Role::Reference)
                    .tie(id(q, j))
                    .legend(["rising ramp", "falling ramp"][side]),
            );
            self.add_named(&mut main, hump.weight(0.7), format!("$N_{j}^{q}$"));
        }
        let hump = self.hump(r, i, 0).weight(1.5).traced();
        self.add_named(&mut main, hump, format!("$N_{i}^{r}$"));
        if value > 0.0 {
            main.add(Mark::point("value", xy(u, value), Role::Result).tie(self.tie_id(r, i)));
        }
        self.beside_curve(step.code(CODE, 4).table(self.values((r, i))), main)
    }

    pub(super) fn family(&self, r: usize) -> Step {
        let values = self.acting(r).map(|i| (i, self.value(r, i, 0)));
        let terms: Vec<String> =
            values.clone().map(|(i, value)| tie(&self.tie_id(r, i), &num(value))).collect();
        let mut step = Step::new(format!(
            "These are the functions of degree {r}. Each covers at most {} spans, none is negative, and all over the domain they add up to 1.",
            r + 1
        ))
        .formula(format!(
            r"\sum_i N_i^{r} ({}) = {} = {}",
            num(self.u),
            terms.join("+"),
            num(values.clone().map(|term| term.1).sum())
        ));
        let mut main = self.functions(r, &|_| true);
        for (i, value) in values {
            let role = Role::Term(if r == self.degree() { self.typed(i) } else { i });
            main.add(Mark::point(format!("w{i}"), xy(self.u, value), role).tie(self.tie_id(r, i)));
            step = step.tint(self.tie_id(r, i), role);
        }
        self.beside_curve(step.code(CODE, 1).table(self.values((r, usize::MAX))), main)
    }

    /// Gives the functions that act on a span, and their control points, their own colours.
    pub(super) fn coloured(&self, step: Step, span: usize) -> Step {
        let points = (span - self.degree()..=span).map(|i| self.typed(i));
        points.fold(step, |step, i| step.tint(format!("p{i}"), Role::Term(i)))
    }

    pub(super) fn piece(&self, k: usize) -> Step {
        let (t, p) = (self.knots(), self.degree());
        let (variable, meaning) = match t[k] {
            0.0 => ("u", String::new()),
            start => ("s", format!(" in $s = u - {}$", operand(start))),
        };
        let mut step = Step::new(format!(
            "From $u = {}$ to ${}$ just {} functions are not zero, and each is one polynomial{meaning}. The constants add up to 1 and every other power cancels.",
            num(t[k]),
            num(t[k + 1]),
            p + 1
        ));
        let powers = (0..=p).map(|power| format!("${variable}^{power}$"));
        let mut table = Table::new("Coefficients", ["$i$".to_owned()].into_iter().chain(powers));
        for i in k - p..=k {
            let coefficients = self.polynomial(i, k);
            let series = power_series(&coefficients, variable);
            step = step.formula(format!("{} = {series}", self.name(p, i)));
            let cells =
                (0..=p).map(|j| coefficients.get(j).map_or(Cell::blank(), |&c| Cell::number(c)));
            table
                .rows
                .push([Cell::index(i).tie(self.tie_id(p, i))].into_iter().chain(cells).collect());
        }
        let main = self.functions(p, &|i| (k - p..=k).contains(&i)).with(Mark::band(
            "span",
            t[k],
            t[k + 1],
            Role::Result,
        ));
        let part = trace_between(&self.spline.curve, t[k], t[k + 1].next_down());
        let curve = self.curve_panel(false, true).with(Mark::line("part", part, Role::Result));
        self.on_functions(self.coloured(step.table(table), k), main, curve)
    }

    pub(super) fn derivatives(&self, order: usize) -> Step {
        let (p, u, curve) = (self.degree(), self.u, &self.spline.curve);
        let prime = if order == 1 { "'" } else { "″" };
        let caption = match order {
            1 => {
                "The slope of a function is a difference of the two that it was made from. The slopes add up to 0, and weighting the control points by them gives the curve’s velocity."
            }
            _ => {
                "The same rule on the slopes gives the second derivatives, which weight the control points to give the acceleration."
            }
        };
        let below = |i: &str| match order {
            1 => format!("N_[{i}]^{}", p - 1),
            _ => format!("(N_[{i}]^{})'", p - 1),
        };
        let size = self.acting(p).map(|i| self.value(p, i, order).abs()).sum::<f64>();
        let vector = curve.derivative(u, order).unwrap_or_default();
        let vector = tidy_point(vector, size * reach(curve.points()));
        let step = Step::new(caption)
            .formula(format!(
                r"(N_i^{p}){prime} = \frac[{p} \, {}][t_[i+{p}] - t_i] - \frac[{p} \, {}][t_[i+{}] - t_[i+1]]",
                below("i"),
                below("i+1"),
                p + 1
            ))
            .formula(format!(
                r"r{prime}({}) = \sum_i (N_i^{p}){prime} \, d_i = {}",
                num(u),
                tie("vector", &column(vector, self.spline.dimension))
            ))
            .tint("vector", Role::Active);
        let row = |i: usize| {
            let values = (0..=order).map(|k| Cell::number(self.value(p, i, k)));
            [Cell::index(i)].into_iter().chain(values).map(|c| c.tie(self.tie_id(p, i))).collect()
        };
        let headings = ["$i$", "$N_i$", "$N_i '$", "$N_i ″$"].into_iter().take(order + 2);
        let table =
            Table::new(format!("At $u = {}$", num(u)), headings).rows(self.acting(p).map(row));
        let mut main = self.derivative_graphs(order);
        for i in self.acting(p) {
            let at = xy(u, self.value(p, i, order));
            main.add(Mark::point(format!("w{i}"), at, Role::Term(0)).tie(self.tie_id(p, i)));
        }
        let at = curve.point(u).unwrap_or_default();
        let arrow =
            Mark::arrow("vector", at, at + vector, Role::Active).label(format!("$r{prime}$"));
        let small = self.curve_panel(false, false).showing([at + vector]).with(arrow);
        self.on_functions(self.coloured(step.table(table), self.span), main, small)
    }
}
