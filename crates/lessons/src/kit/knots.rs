//! The knot line, the basis functions above it, and questions about knots.

use super::blend::Blend;
use super::numbers::listed;
use super::spline::Spline;
use crate::prelude::*;
use batten_geometry::KnotVector;
use std::ops::Range;

/// The list of knots as mathematics, each tied to `id(i)`.
pub fn knot_list(knots: &[f64], id: impl Fn(usize) -> String) -> String {
    knots.iter().enumerate().map(|(i, &t)| tie(&id(i), &num(t))).collect::<Vec<_>>().join(r", \, ")
}

/// The knots as prose, for a question.
pub fn stated_knots(knots: &[f64]) -> String {
    format!("$t_0, t_1, … = {}$", listed(knots))
}

/// An empty knot line for these knots. Under a function it shares the function's axis.
pub fn knot_line(knots: &[f64], dimension: usize) -> Panel {
    let strip = Panel::new(Space::Strip).showing(knots.iter().map(|&t| xy(t, 0.0)));
    if dimension == 1 { strip.linked() } else { strip }
}

/// Adds a triangle for each knot, stacked where they are equal. `mark` makes one from its index
/// and its height in the stack.
pub fn add_knots(strip: &mut Panel, knots: &[f64], mark: impl Fn(usize, usize) -> Mark) {
    let mut first = 0;
    for run in knots.chunk_by(|a, b| a == b) {
        for height in 0..run.len() {
            let top = height > 0 && height + 1 == run.len();
            strip.add(mark(first + height, height).label_if(top, format!("×{}", run.len())));
        }
        first += run.len();
    }
}

impl Spline {
    /// Knot `i` of this spline, with the id `t{i}`, draggable if it is an inner one.
    pub fn knot_mark(&self, i: usize, height: usize) -> Mark {
        let mark = Mark::knot(format!("t{i}"), self.curve.knots().values()[i], height, Role::Given);
        match self.knot_grip(i) {
            Some(grip) => mark.grip(grip),
            None => mark.tone(Role::Polygon),
        }
    }
}

/// The graphs of the basis functions with these indices, over the domain.
pub fn basis_graphs(knots: &KnotVector, indices: Range<usize>) -> Vec<Vec<DVec3>> {
    let (t, degree) = (knots.values(), knots.degree());
    let mut graphs = vec![Vec::new(); indices.len()];
    let parts = (200 / (indices.len().saturating_sub(degree)).max(1)).clamp(12, 64);
    for span in (indices.start.max(degree)..(indices.end + degree).min(knots.point_count()))
        .filter(|&span| t[span] < t[span + 1])
    {
        for u in nodes::even(t[span], t[span + 1].next_down(), parts + 1) {
            let Ok((first, values)) = knots.basis(u) else { continue };
            for (i, value) in (first..).zip(values).filter(|(i, _)| indices.contains(i)) {
                graphs[i - indices.start].push(xy(u, value));
            }
        }
    }
    graphs
}

/// An empty panel for basis functions between two parameters.
pub fn basis_panel(title: impl Into<String>, from: f64, to: f64) -> Panel {
    Panel::new(Space::Graph).title(title).showing([xy(from, 0.0), xy(to, 1.0)])
}

/// Asks in which span `u` lies.
pub fn ask_span(id: &str, knots: &KnotVector, u: f64, span: usize) -> Question {
    let t = knots.values();
    let spans =
        span.saturating_sub(2).max(knots.degree() - 1)..=(span + 2).min(knots.point_count());
    let prompt =
        format!("The knots are {}. In which span $k$ does $u = {}$ lie?", stated_knots(t), num(u));
    let question = Question::choice(id, prompt, spans.clone().map(|k| format!("$k = {k}$")).collect(), span - spans.start())
        .hint("Number the knots from $t_0$, counting every repeat.")
        .hint("Find $k$ with $t_k ≤ u < t_[k+1]$. The end of the domain belongs to the last span that is not empty.");
    let slip = |question: Question, k: usize| {
        let fault = if t[k] == t[k + 1] { "is empty" } else { "is the wrong interval" };
        question.slip(
            (k - spans.start()) as f64,
            format!(
                "Span {k} {fault}: it runs from $t_{k} = {}$ to $t_{} = {}$.",
                num(t[k]),
                k + 1,
                num(t[k + 1])
            ),
        )
    };
    spans.clone().filter(|&k| k != span).fold(question, slip)
}

/// Asks for the ratio of a blend, which is how far `u` lies from knot `low` to knot `high`.
pub fn ask_ratio(blend: &Blend, knots: &KnotVector, u: f64, low: usize, high: usize) -> Question {
    let (t, right) = (knots.values(), blend.ratio.value.x);
    let over = |low: usize, high: usize| {
        t.get(low).zip(t.get(high)).map_or(f64::NAN, |(a, b)| (u - a) / (b - a))
    };
    let span = knots.span(u).unwrap_or(low);
    let wrong_interval = format!(
        "That is the wrong knot interval. For ${}$ it runs from $t_{low}$ to $t_{high}$.",
        blend.made.math
    );
    let prompt = format!(
        r"${} = (1 - α) \, {} + α \, {}$. With knots {} and $u = {}$, what is $α$?",
        blend.made.math,
        blend.from.math,
        blend.to.math,
        stated_knots(t),
        num(u)
    );
    let question = Question::number(&blend.ratio.id, prompt, right)
        .hint(format!("It is how far $u$ lies across an interval that starts at $t_{low}$."))
        .hint(format!(r"$α = (u - t_{low}) / (t_{high} - t_{low})$."))
        .slip(1.0 - right, "That is $1 - α$. Measure from the start of the interval to $u$.");
    let neighbours = [
        (span, span + 1),
        (low.wrapping_sub(1), high - 1),
        (low + 1, high + 1),
        (low, high + 1),
        (low, high - 1),
    ];
    neighbours
        .into_iter()
        .fold(question, |question, (low, high)| question.slip(over(low, high), &wrong_interval))
}
