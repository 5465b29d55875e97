//! The range of some numbers, and lists and sums of them as text.

use crate::prelude::*;

/// The least and the greatest of the values; zeros if there are none.
pub fn extent(values: &[f64]) -> (f64, f64) {
    let first = values.first().copied().unwrap_or(0.0);
    values.iter().fold((first, first), |(low, high), &value| (low.min(value), high.max(value)))
}

/// The greatest size among the values.
pub fn magnitude(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| value.abs().max(most))
}

fn joined(values: &[f64], separator: &str) -> String {
    values.iter().map(|&value| num(value)).collect::<Vec<_>>().join(separator)
}

/// Numbers as a list in prose.
pub fn list(values: &[f64]) -> String {
    joined(values, ", ")
}

/// Numbers as a list in mathematics.
pub fn listed(values: &[f64]) -> String {
    joined(values, r", \, ")
}

/// A sum of numbers, each times some mathematics. Terms that are 0 are left out.
pub fn sum(terms: impl IntoIterator<Item = (f64, String)>) -> String {
    let mut text = String::new();
    for (factor, math) in terms.into_iter().filter(|term| term.0 != 0.0) {
        let sign = if factor < 0.0 {
            "-"
        } else if text.is_empty() {
            ""
        } else {
            "+"
        };
        text += &match factor.abs() {
            size if math.is_empty() => format!("{sign} {}", num(size)),
            1.0 => format!("{sign} {math}"),
            size => format!(r"{sign} {} \, {math}", num(size)),
        };
    }
    if text.is_empty() { "0".to_owned() } else { text }
}

/// Σ cₖ `variable`ᵏ as mathematics, in rising powers and without its zero terms.
pub fn power_series(coefficients: &[f64], variable: &str) -> String {
    let power = |k: usize| match k {
        0 => String::new(),
        1 => variable.to_owned(),
        _ => format!("{variable}^{k}"),
    };
    sum(coefficients.iter().enumerate().map(|(k, &c)| (c, power(k))))
}
