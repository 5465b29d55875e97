//! What a practising student is asked.

use super::Construction;
use crate::kit::numbers::magnitude;
use crate::prelude::*;

impl Construction {
    /// The product of the first `k + 1` factors of Lᵢ, which is Lᵢ itself with the last.
    pub(super) fn ask_factor(&self, i: usize, k: usize) -> Question {
        let (xs, x, complete) = (self.polynomial.xs(), self.x, k + 2 == self.count());
        let factors: Vec<(usize, f64)> = self.polynomial.factors(i, x).take(k + 1).collect();
        let ((j, factor), before) =
            (factors[k], factors[..k].iter().map(|factor| factor.1).product::<f64>());
        let id =
            |k: usize| if k + 2 == self.count() { format!("L{i}") } else { format!("L{i}_{k}") };
        let prompt = match k {
            _ if complete => format!(
                "The last factor of $L_{i}$ makes it 0 at $x_{j}$. What is $L_{i}({})$?",
                num(x)
            ),
            0 => format!(
                "The first factor of $L_{i}$ is the line that is 1 at $x_{i}$ and 0 at $x_{j}$. What is its value at $x = {}$?",
                num(x)
            ),
            _ => format!(
                "The next factor of $L_{i}$ makes it 0 at $x_{j}$. What is the product so far at $x = {}$?",
                num(x)
            ),
        };
        let earlier = if k == 0 { String::new() } else { id(k - 1) };
        Question::number(id(k), prompt, before * factor)
            .hint(format!("The factor has $x - x_{j}$ on top. Its denominator makes it 1 when $x = x_{i}$."))
            .hint(format!(r"${} \frac[{} - {at}][{} - {at}]$.", if k == 0 { String::new() } else { format!("{} *", num(before)) }, num(x), num(xs[i]), at = operand(xs[j])))
            .slip(-before * factor, format!("The sign is wrong: the denominator is $x_{i} - x_{j}$, with the point’s own $x$ first."))
            .slip(before * (1.0 - factor), format!("That factor is 0 at $x_{i}$ and 1 at $x_{j}$, which is the wrong way round."))
            .slip(before * (x - xs[j]), format!("Divide by $x_{i} - x_{j}$, so that the factor is 1 at $x_{i}$."))
            .slip(factor, "That is the new factor alone. Multiply it by the earlier ones.")
            .follows(move |work| work.number(&earlier, before) * factor)
    }

    pub(super) fn ask_term(&self, i: usize) -> Question {
        let (y, cardinal) = (self.polynomial.ys()[i], self.cardinals[i]);
        Question::number(
            format!("term{i}"),
            format!("What does point {i} contribute to $p({})$?", num(self.x)),
            self.term(i),
        )
        .hint(format!("Scale $L_{i}$ so that it passes through the point."))
        .hint(format!(r"$y_{i} \, L_{i} = {} * {}$.", num(y), operand(cardinal)))
        .slip(self.polynomial.xs()[i] * cardinal, format!("Scale by $y_{i}$, not by $x_{i}$."))
        .follows(move |work| y * work.number(&format!("L{i}"), cardinal))
    }

    pub(super) fn ask_value(&self) -> Question {
        let terms: Vec<f64> = (0..self.count()).map(|i| self.term(i)).collect();
        Question::number(
            "p",
            format!("What is $p({})$?", num(self.x)),
            self.polynomial.value(self.x),
        )
        .scale(magnitude(&terms))
        .hint("Add up the last column of the table.")
        .slip(
            terms.iter().map(|term| term.abs()).sum(),
            "Keep the signs: a negative term is subtracted.",
        )
        .follows(move |work| {
            terms.iter().enumerate().map(|(i, &term)| work.number(&format!("term{i}"), term)).sum()
        })
    }
}
