//! What a practising student is asked.

use super::{Differences, entry_id, entry_name};
use crate::prelude::*;

impl Differences {
    pub(super) fn ask_entry(&self, i: usize, k: usize) -> Question {
        let (xs, last) = (self.extended.xs(), i + k);
        let (below, above, width) =
            (self.entry(i + 1, k - 1), self.entry(i, k - 1), xs[last] - xs[i]);
        let prompt = format!(
            "What is ${}$, the divided difference of points {i} to {last}?",
            entry_name(i, k)
        );
        let mut question = Question::number(entry_id(i, k), prompt, self.entry(i, k))
            .scale((below.abs().max(above.abs()) / width).abs())
            .hint("Subtract the two neighbours in the column before, and divide by the difference in $x$ across all the points that they cover.")
            .hint(format!(r"$\frac[{} - {}][x_{last} - x_{i}]$.", entry_name(i + 1, k - 1), entry_name(i, k - 1)))
            .slip(-self.entry(i, k), "The sign is wrong: take the lower row minus the upper, both on top and underneath.")
            .slip(below - above, format!("That is the difference alone. Divide it by $x_{last} - x_{i}$."));
        for j in [i, last - 1].into_iter().filter(|_| k > 1) {
            question = question.slip(
                (below - above) / (xs[j + 1] - xs[j]),
                format!("The denominator is wrong. $x_{} - x_{j}$ is a single gap, but this entry spans {k}: divide by $x_{last} - x_{i}$.", j + 1),
            );
        }
        question.follows(move |work| {
            (work.number(&entry_id(i + 1, k - 1), below) - work.number(&entry_id(i, k - 1), above))
                / width
        })
    }

    pub(super) fn ask_bracket(&self, k: usize) -> Question {
        let (xs, x, next) = (self.polynomial.xs(), self.x, k + 1);
        let (coefficient, inner, factor) = (self.entry(0, k), self.nested[next], x - xs[k]);
        let inner_id =
            if next + 1 == self.count() { entry_id(0, next) } else { format!("a{next}") };
        let wanted = if k == 0 { format!("a_0 = p({})", num(x)) } else { format!("a_{k}") };
        Question::number(format!("a{k}"), format!("Work outwards by one bracket at $x = {}$. What is ${wanted}$?", num(x)), self.nested[k])
            .scale(coefficient.abs())
            .hint("Multiply the bracket so far by the factor in front of it, then add the next coefficient.")
            .hint(format!(r"$a_{k} = d_[0,{k}] + (x - x_{k}) \, a_{next}$."))
            .slip(coefficient + (x - xs[next]) * inner, format!("The factor in front of $a_{next}$ is $x - x_{k}$, not $x - x_{next}$."))
            .slip(coefficient - factor * inner, format!("The factor is $x - x_{k}$, not $x_{k} - x$."))
            .slip((coefficient + inner) * factor, "Multiply first, and add the coefficient afterwards.")
            .follows(move |work| work.number(&entry_id(0, k), coefficient) + factor * work.number(&inner_id, inner))
    }

    pub(super) fn ask_update(&self) -> Question {
        let (n, old, product) = (self.count(), self.nested[0], self.factors().product::<f64>());
        let (coefficient, new) = (self.entry(0, n), self.extended.value(self.x));
        let prompt = format!(
            "The polynomial was {} at $x = {}$. What is it there with the new term?",
            num(old),
            num(self.x)
        );
        Question::number("updated", prompt, new)
            .on_paper(vec!["a0".into()], format!("Add the new point’s term to your $p({})$. What is the value now?", num(self.x)))
            .scale(old.abs())
            .hint("The new term is the new coefficient times a factor $x - x_i$ for each of the old points.")
            .hint(format!("Add ${} * {}$.", num(coefficient), self.factors().map(operand).collect::<Vec<_>>().join("*")))
            .slip(coefficient * product, "That is the new term alone. Add it to the old value.")
            .slip(old + coefficient * product * (self.x - self.extended.xs()[n]), "The new point has no factor of its own: the term must not be 0 there.")
            .follows(move |work| {
                new + (work.number("a0", old) - old) + (work.number(&entry_id(0, n), coefficient) - coefficient) * product
            })
    }
}
