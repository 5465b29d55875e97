//! What a practising student is asked.

use super::{FoilFit, first_sought};
use crate::kit::numbers::listed;
use crate::prelude::*;
use batten_geometry::fit::SlenderFit;

impl FoilFit {
    pub(super) fn ask_chord(&self, i: usize) -> Question {
        let (h, run) = (i - 1, self.base[i] - self.base[i - 1]);
        let (before, chord) = (self.length(h), self.chords[h]);
        Question::number(
            format!("s{i}"),
            format!("What is $s_{i}$, the length along the chords from $p_0$ to $p_{i}$?"),
            self.length(i),
        )
        .hint(format!("Add the distance from $p_{h}$ to $p_{i}$ to $s_{h}$."))
        .hint(format!("That chord is ${}$.", tuple(run, 2)))
        .slip(chord, format!("That is the last chord alone. Add $s_{h}$."))
        .slip(before + run.x.abs(), "That counts only the change in $x$. Use Pythagoras.")
        .slip(before + chord * chord, "Take the square root before adding.")
        .follows(move |work| work.number(&format!("s{h}"), before) + chord)
    }

    pub(super) fn ask_parameter(&self) -> Question {
        let n = self.base.len();
        let (length, total, end) = (self.length(2), self.length(n - 1), (n - 3) as f64);
        Question::number(
            "u2",
            format!("A cubic with {n} vertices has uniform knots one unit apart, from 0. The parameters must cover its whole domain. What is $u_2$?"),
            self.parameters[2],
        )
        .hint("The domain has one span for each vertex beyond the first three.")
        .hint(format!(r"$u_2 = {} \, s_2 / s_{}$.", n - 3, n - 1))
        .slip(length / total, format!("That is on a scale of 0 to 1. The knots run to {}.", n - 3))
        .slip((end + 2.0) * length / total, format!("There are {} spans, not one for each chord.", n - 3))
        .follows(move |work| end * work.number("s2", length) / total)
    }

    pub(super) fn ask_row(&self, i: usize) -> Vec<Question> {
        let u = self.parameters[i];
        let Ok((first, values)) = self.uniform.basis(u) else { return Vec::new() };
        let column = Question::count(
            format!("j{i}"),
            format!("The knots are 0, 0, 0, 0, 1, … and $u_{i} = {}$. Row {i} has room for four entries, in columns $j$ to $j + 3$. What is $j$?", num(u)),
            first as f64,
        )
        .hint("Between 0 and 1 the basis functions are $N_0$ to $N_3$. Each knot passed drops one and brings in the next.")
        .hint("On these knots, $j$ is the whole part of $u$.")
        .slip(first as f64 + 3.0, "That is the last of the four columns.")
        .slip(first as f64 + 1.0, "Columns are counted from 0.");
        let entry = Question::number(
            format!("n{i}"),
            format!(
                "The first, third and fourth entries are ${}$. What is the second?",
                listed(&[values[0], values[2], values[3]])
            ),
            values[1],
        )
        .scale(1.0)
        .hint("At any parameter the basis functions add up to 1.")
        .slip(1.0 - values[1], "That is the sum of the other three. Take it from 1.");
        vec![column, entry]
    }

    pub(super) fn ask_knot(&self, j: usize) -> Question {
        let us = [j - 3, j - 2, j - 1].map(|i| self.parameters[i]);
        let mean = |from: usize| self.parameters[from..from + 3].iter().sum::<f64>() / 3.0;
        Question::number(
            format!("t{j}"),
            format!(
                "The first inner knot, $t_4$, becomes the mean of $u_1$, $u_2$ and $u_3$, and so on. With $u_0, u_1, … = {}$, what is $t_{j}$?",
                listed(&self.parameters[..=j])
            ),
            self.averaged.values()[j],
        )
        .hint("Each knot takes three neighbouring parameters, one further on than the knot before.")
        .hint(format!("$t_{j} = (u_{} + u_{} + u_{}) / 3$.", j - 3, j - 2, j - 1))
        .slip(mean(j - 4), "Those parameters are one too early. They are counted from $u_0$.")
        .slip(mean(j - 2), "Those parameters are one too late.")
        .follows(move |work| (0..3).map(|k| work.number(&format!("u{}", j - 3 + k), us[k])).sum::<f64>() / 3.0)
    }

    pub(super) fn ask_nose(&self, fit: &SlenderFit) -> Question {
        let (j, before) = (fit.nose_vertices().start, &fit.nose_rounds()[0]);
        let (old, gap) = (before.curve.points()[j].x, before.x - self.nose);
        Question::number(
            format!("d{j}"),
            format!(
                "The curve reaches only $x = {}$, and the nose is at {}. There the vertices to be moved have the weight $w = {}$ in all. Where must $ξ_{j} = {}$ go?",
                num(before.x),
                num(self.nose),
                num(before.weight),
                num(old)
            ),
            fit.nose_rounds()[1].curve.points()[j].x,
        )
        .scale(gap.abs())
        .hint("The curve moves only $w$ times as far as those vertices do.")
        .hint(format!(r#"$ξ_{j} ← ξ_{j} - (x_["min"] - x_["nose"]) / w$."#))
        .slip(old - gap, "That moves the vertex by the gap, so the curve moves by less. Divide by $w$.")
        .slip(old - gap * before.weight, "Divide the gap by $w$; do not multiply.")
        .slip(old + gap / before.weight, "A sign: the vertex moves forward, to a smaller $x$.")
    }

    /// Asks for guess `k` where a search is shown guess by guess, and otherwise for its first step.
    pub(super) fn ask_guess(&self, fit: &SlenderFit, i: usize, k: usize) -> Option<Question> {
        let (k, target) = (if i == first_sought(fit) { k } else { 1 }, self.base[i].x);
        let (from, to) = (fit.guesses()[i][k - 1], fit.guesses()[i][k]);
        let change = (from.x - target) / from.slope;
        let question = Question::number(
            format!("guess{i}-{k}"),
            format!(
                "For $p_{i}$ we want $x(u) = {}$. At $u = {}$, $x = {}$ and $x' = {}$. What is Newton’s next guess?",
                num(target),
                num(from.u),
                num(from.x),
                num(from.slope)
            ),
            to.u,
        )
        .hint("Go along the tangent until it has the $x$ that is wanted.")
        .hint(format!("$u ← u - (x(u) - x_{i}) / x'(u)$."))
        .slip(from.u + change, "A sign: the correction is subtracted, and $x'$ has a sign of its own.")
        .slip(from.u - from.x / from.slope, format!("That aims at $x = 0$. Subtract $x_{i}$ first."))
        .slip(-change, "That is the correction. Add it to $u$.");
        // A guess that hardly moves could be copied from the prompt.
        let moves = (to.u - from.u).abs() > 0.02 * to.u.abs();
        (k <= 2 && !to.halved && moves).then_some(question)
    }
}
