//! What a practising student is asked.

use super::{Extrapolation, id, name};
use crate::prelude::*;

pub(super) fn ask_new_samples(n: usize) -> Question {
    let old = f64::from(1 << (n - 1));
    let prompt =
        format!("The next row has {} intervals. How many new values of $f$ does it need?", 1 << n);
    Question::count("samples", prompt, old)
        .hint("Every sample so far is used again.")
        .hint("There is one new sample in the middle of each old interval.")
        .slip(2.0 * old + 1.0, "That is all the samples. Most of them are known already.")
}

impl Extrapolation {
    pub(super) fn ask_trapezoids(&self, n: usize) -> Question {
        let (new, h) = (&self.table.samples()[n], self.spacing(n));
        let values: Vec<String> =
            new.iter().map(|p| format!("$f({}) = {}$", num(p.x), num(p.y))).collect();
        let sum: f64 = new.iter().map(|sample| sample.y).sum();
        let prompt = format!(
            "Given {}, what is the trapezoidal estimate ${}$?",
            values.join(" and "),
            name(n, 0)
        );
        let question = Question::number(id(n, 0), prompt, self.entry(n, 0)).scale(self.magnitude());
        if n == 0 {
            return question
                .hint("It is the area of one trapezoid: its width times its mean height.")
                .hint(r"$A_[0,1] = (b - a) \, (f(a) + f(b)) / 2$.")
                .slip(h * sum, "Take the mean of the two heights, not their sum.");
        }
        let before = self.entry(n - 1, 0);
        question
            .hint("The old samples keep their places, with half their old weights.")
            .hint(format!(
                r#"${} = {} / 2 + h \sum y_"new"$, with $h = {}$."#,
                name(n, 0),
                name(n - 1, 0),
                num(h)
            ))
            .slip(
                before + h * sum,
                "Halve the old estimate: its samples now stand for half the width.",
            )
            .slip(
                before / 2.0 + 2.0 * h * sum,
                "Weight the new samples by the new spacing, not the old.",
            )
            .follows(move |work| work.number(&id(n - 1, 0), before) / 2.0 + h * sum)
    }

    /// Asks for an entry, or for its correction if the entry could be copied from the table.
    pub(super) fn ask_extrapolation(&self, n: usize, k: usize) -> Option<Question> {
        let value = self.entry(n, k);
        let size = value.abs().max(0.1 * self.magnitude());
        let mut shown =
            (0..=n).flat_map(|m| (0..=m).map(move |j| (m, j))).filter(|&at| at < (n, k));
        if shown.any(|(m, j)| (self.entry(m, j) - value).abs() <= 0.02 * size) {
            let gap = self.entry(n, k - 1) - self.entry(n - 1, k - 1);
            return (gap.abs() > 0.005 * size).then(|| self.ask_correction(n, k));
        }
        Some(self.ask_entry(n, k))
    }

    fn ask_correction(&self, n: usize, k: usize) -> Question {
        let (fine, coarse) = (self.entry(n, k - 1), self.entry(n - 1, k - 1));
        let (new, lower, upper) = (name(n, k), name(n, k - 1), name(n - 1, k - 1));
        let factor = f64::from(1 << (2 * k));
        let (divisor, gap) = (factor - 1.0, fine - coarse);
        let prompt = format!(
            "Extrapolate from column {k}: what is the correction ${new} - {lower}$, with its sign?"
        );
        Question::number(format!("{}-correction", id(n, k)), prompt, gap / divisor)
            .scale(fine.abs() / divisor)
            .hint(format!("In column {k}, halving the spacing divides the error by {factor}."))
            .hint(format!("${new} - {lower} = ({lower} - {upper}) / {divisor}$."))
            .slip(self.entry(n, k), format!("That is ${new}$ itself. Subtract ${lower}$."))
            .slip(gap / factor, format!("Divide by {divisor}, one less than the factor."))
            .follows(move |work| {
                (work.number(&id(n, k - 1), fine) - work.number(&id(n - 1, k - 1), coarse))
                    / divisor
            })
    }

    fn ask_entry(&self, n: usize, k: usize) -> Question {
        let (fine, coarse) = (self.entry(n, k - 1), self.entry(n - 1, k - 1));
        let blend = |factor: f64, fine: f64, coarse: f64| (factor * fine - coarse) / (factor - 1.0);
        let factor = f64::from(1 << (2 * k));
        let question = Question::number(
            id(n, k),
            format!("Extrapolate from column {k}: what is ${}$?", name(n, k)),
            self.entry(n, k),
        )
        .scale(self.magnitude())
        .hint(format!("In column {k}, halving the spacing divides the error by {factor}."))
        .hint(format!(
            r"${} = ({factor} \, {} - {}) / {}$.",
            name(n, k),
            name(n, k - 1),
            name(n - 1, k - 1),
            factor - 1.0
        ))
        .slip(
            blend(factor, coarse, fine),
            "The large factor goes with the finer estimate, which is the lower one.",
        )
        .follows(move |work| {
            blend(factor, work.number(&id(n, k - 1), fine), work.number(&id(n - 1, k - 1), coarse))
        });
        match k {
            1 => question.slip(blend(2.0, fine, coarse), "The error goes as $h^2$, so the factor is 4, not 2."),
            _ => question.slip(blend(4.0, fine, coarse), "The factor is 4 only for the first column. It is four times larger in each one after."),
        }
    }

    pub(super) fn ask_stop(&self, n: usize) -> Question {
        let (change, allowed) = self.test(n);
        let prompt = format!(
            "${} - {} = {}$, and the change allowed is {}. At least {} rows are required. Does the test let the method stop?",
            name(n, n),
            name(n - 1, n - 1),
            num(self.entry(n, n) - self.entry(n - 1, n - 1)),
            num(allowed),
            self.least
        );
        let options =
            ["No: the change is too large", "No: it is small, but the rows are too few", "Yes"];
        let right = if change > allowed { 0 } else { 1 + usize::from(n + 1 >= self.least) };
        Question::choice(format!("stop{n}"), prompt, options.map(Into::into).to_vec(), right)
            .hint("Compare the size of the change with what is allowed, then count the rows.")
            .hint(format!("There are {} rows so far.", n + 1))
    }
}
