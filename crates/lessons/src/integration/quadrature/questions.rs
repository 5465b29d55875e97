//! What a practising student is asked.

use super::{Family, Integration};
use crate::kit::numbers::list;
use crate::prelude::*;

/// The most terms that a student is asked to add up.
const BY_HAND: usize = 7;

impl Integration {
    pub(super) fn ask_point(&self) -> Option<Question> {
        let (ts, n) = (self.rule().nodes(), self.count);
        let (rule, idea, equation) = match (self.family, n) {
            (Family::Gauss, 2) => ("Gauss", "The points are the roots of $P_2$.", "3 t^2 - 1 = 0"),
            (Family::Gauss, 3) => {
                ("Gauss", "The points are the roots of $P_3$.", "5 t^3 - 3 t = 0")
            }
            (Family::Tchebycheff, 2) => {
                ("Tchebycheff", "With weights of 1 it must be exact for $t^2$.", "2 t^2 = 2 / 3")
            }
            (Family::Tchebycheff, 3) => (
                "Tchebycheff",
                "With weights of 2/3 it must be exact for $t^2$.",
                "(2 / 3) * 2 t^2 = 2 / 3",
            ),
            _ => return None,
        };
        let prompt = format!("On $-1 … 1$, where is the last point of {rule}’s {n}-point rule?");
        let question = Question::number("point", prompt, ts[n - 1]).hint(idea);
        Some(
            question
                .hint(format!("Solve ${equation}$."))
                .slip(ts[n - 1].powi(2), "That is $t^2$. Take its square root."),
        )
    }

    /// The other half of the weights are mirror images.
    pub(super) fn ask_weight(&self, i: usize) -> Option<Question> {
        let weights = self.rule().weights();
        ((2..=4).contains(&weights.len()) && 2 * i < weights.len()).then(|| {
            let prompt = format!("What is the weight $w_{i}$ of the point $t_{i} = {}$, on $-1 … 1$?", num(self.rule().nodes()[i]));
            Question::number(format!("w{i}"), prompt, weights[i])
                .scale(1.0)
                .hint(format!("It is the integral from −1 to 1 of $L_{i}$, which is 1 at $t_{i}$ and 0 at the other points."))
                .hint(format!("$L_{i} = {}$. Odd powers of $t$ integrate to 0, a constant to twice itself, and $t^2$ to 2/3.", self.cardinal(i)))
                .slip(weights[i] / 2.0, "That is for a panel of width 1. This one has width 2.")
        })
    }

    pub(super) fn ask_strip(&self, k: usize) -> Option<Question> {
        let strip = &self.sum.strips()[k];
        let (ys, weights) =
            (self.sum.ys()[strip.samples()].to_vec(), strip.rule().weights().to_vec());
        let ((start, end), area) = (strip.limits(), strip.area());
        let (half, derived) = ((end - start) / 2.0, weights == self.rule().weights());
        let given =
            if k == 0 { String::new() } else { format!(" and the weights {}", list(&weights)) };
        let prompt = format!(
            "The panel from $x = {}$ to ${}$ has the samples {}{given}. What is its area $A_{k}$?",
            num(start),
            num(end),
            list(&ys)
        );
        let mirrored = weights.iter().eq(weights.iter().rev());
        (k < 3 && ys.len() <= 5).then(|| {
            Question::number(format!("A{k}"), prompt, area)
                .scale(self.sum.magnitude())
                .hint("The weights are for a panel of width 2, so scale them by this one’s half-width.")
                .hint(format!(r"$A_{k} = {} \sum w_i \, y_i$.", num(half)))
                .slip(2.0 * area, "Multiply by half the width, not by the width.")
                .follows(move |work| {
                    let term = |(i, y): (usize, &f64)| {
                        let asked = if mirrored { i.min(ys.len() - 1 - i) } else { i };
                        y * if derived { work.number(&format!("w{asked}"), weights[i]) } else { weights[i] }
                    };
                    half * ys.iter().enumerate().map(term).sum::<f64>()
                })
        })
    }

    pub(super) fn ask_total(&self) -> Option<Question> {
        let areas: Vec<f64> = self.sum.strips().iter().map(|strip| strip.area()).collect();
        (2..=BY_HAND).contains(&areas.len()).then(|| {
            Question::number("area", "What is the whole area $I_0$?", self.area())
                .scale(self.sum.magnitude())
                .hint("The panels do not overlap, though they may share a sample.")
                .hint(r"$I_0 = \sum A_k$.")
                .follows(move |work| {
                    areas
                        .iter()
                        .enumerate()
                        .map(|(k, &area)| work.number(&format!("A{k}"), area))
                        .sum()
                })
        })
    }

    pub(super) fn ask_moment(&self) -> Option<Question> {
        let (weights, ys) = (&self.moments.weights[0], self.sum.ys());
        let lever = self.sum.xs().iter().fold(0.0, |most, x| (x - self.about).abs().max(most));
        (ys.len() <= BY_HAND).then(|| {
            let prompt = format!(
                "For the first moment about $x_0 = {}$ the samples have the weights {}. What is the moment $I_1$?",
                num(self.about), list(weights)
            );
            Question::number("moment", prompt, self.moment_value(1))
                .scale(lever * self.sum.magnitude())
                .hint("The lever is already in these weights.")
                .hint(format!("Multiply them by {}, and add.", list(ys)))
                .slip(self.area(), "That is the area. Use the new weights.")
        })
    }

    pub(super) fn ask_centroid(&self) -> Option<Question> {
        let (about, area, first) = (self.about, self.area(), self.moment_value(1));
        self.moments.centroid.map(|_| {
            let prompt = format!(
                "About $x_0 = {}$, $I_0 = {}$ and $I_1 = {}$. What is the $x$ of the centroid?",
                num(about),
                num(area),
                num(first)
            );
            Question::number("centroid", prompt, about + first / area)
                .scale(about.abs())
                .hint("All the area, put at the centroid, would have the same first moment.")
                .hint("$x_c = x_0 + I_1 / I_0$.")
                .slip(about + self.moment_value(2) / area, "Use the first moment, not the second.")
                .follows(move |work| {
                    about + work.number("moment", first) / work.number("area", area)
                })
        })
    }

    pub(super) fn ask_order(&self) -> Question {
        let degree = self.rule().degree();
        let prompt = format!(
            "This rule is exact up to degree {degree}. For a smooth function its error falls as $1 / N^p$ with $N$ panels. What is $p$?"
        );
        Question::count("order", prompt, (degree + 1) as f64)
            .hint(format!("On a panel of width $h$, the first term that is missed is in $x^{}$. Integrate it.", degree + 1))
            .hint(format!("Each panel is out by a multiple of $h^{}$, and there are $N$ of them.", degree + 2))
            .slip((degree + 2) as f64, "That is for one panel. Narrower panels are also more in number.")
    }
}
