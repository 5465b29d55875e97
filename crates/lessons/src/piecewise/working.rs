//! Formulas and marking rules that this chapter's lessons share.

use crate::kit::numbers::sum;
use crate::prelude::*;
use batten_geometry::functions::Newton;

/// The factor (variable − `at`).
pub fn shifted(variable: &str, at: f64) -> String {
    match at {
        0.0 => variable.to_owned(),
        ..0.0 => format!("({variable} + {})", num(-at)),
        _ => format!("({variable} - {})", num(at)),
    }
}

/// A polynomial in Newton's form. A long one is cut short after its first terms.
pub fn newton_form(polynomial: &Newton, variable: &str) -> String {
    const TERMS: usize = 4;
    let xs = polynomial.xs();
    let factors = |k: usize| xs[..k].iter().map(|&x| shifted(variable, x)).collect();
    let terms = polynomial.coefficients().into_iter().take(TERMS).enumerate();
    sum(terms.map(|(k, d)| (d, factors(k)))) + if xs.len() > TERMS { " + ⋯" } else { "" }
}

/// Lets a number follow from earlier answers on which it depends linearly. Each comes as its id,
/// its right value, and the weight with which it counts.
pub fn linear(question: Question, sources: Vec<(String, f64, f64)>) -> Question {
    let right = question.right.x;
    let size =
        sources.iter().fold(question.scale, |most, source| most.max((source.1 * source.2).abs()));
    question.scale(size).follows(move |work| {
        let slips =
            sources.iter().map(|(id, value, weight)| (work.number(id, *value) - value, weight));
        slips
            .filter(|slip| slip.0 != 0.0)
            .fold(right, |total, (slip, weight)| total + slip * weight)
    })
}
