//! A typed function on an interval, and the marks that picture its integral.

use crate::prelude::*;
use batten_formats::formula::Formula;
use batten_geometry::integration::integrate;

/// Larger values count as none, so that their squares and moments cannot overflow.
const LARGEST: f64 = 1e100;

pub struct Integrand {
    formula: Formula,
    pub from: f64,
    pub to: f64,
    /// The integral to full precision, if it can be found.
    pub truth: Option<f64>,
}

impl Integrand {
    pub fn controls() -> Vec<Control> {
        vec![
            Control::formula("f", "Function $f(x)$"),
            Control::number("from", "From $a$"),
            Control::number("to", "To $b$"),
        ]
    }

    pub fn inputs(f: &str, from: f64, to: f64) -> Inputs {
        Inputs::default().with("f", f).with("from", from).with("to", to)
    }

    pub fn read(inputs: &Inputs) -> Result<Self> {
        let formula = Formula::parse(inputs.text("f"))?;
        let (from, to) = (inputs.number("from"), inputs.number("to"));
        let integrand = Self { formula, from, to, truth: None };
        Ok(Self { truth: integrate(|x| integrand.at(x), from, to).ok(), ..integrand })
    }

    pub fn at(&self, x: f64) -> f64 {
        Some(self.formula.at(x)).filter(|y| y.abs() <= LARGEST).unwrap_or(f64::NAN)
    }

    pub fn notes(&self) -> Vec<String> {
        let note = "The true integral could not be found, so no errors are shown. It may not exist: look for a place where the function is infinite, undefined or very wavy.";
        self.truth.is_none().then(|| note.to_owned()).into_iter().collect()
    }

    /// The graph of the function, with the x axis in view.
    pub fn panel(&self) -> Panel {
        let curve = graph(&nodes::even(self.from, self.to, 401), |x| self.at(x));
        Panel::new(Space::Graph)
            .axes("$x$", "$y$")
            .showing([xy(self.from, 0.0), xy(self.to, 0.0)])
            .showing(curve.iter().copied())
            .with(Mark::line("f", curve, Role::Reference).legend("$f$"))
    }
}

/// The terms with plus signs between them; of many, the first two and the last.
pub fn sum_of(terms: impl IntoIterator<Item = String>) -> String {
    let mut terms: Vec<String> = terms.into_iter().collect();
    if terms.len() > 5 {
        terms.drain(3..terms.len() - 1);
        terms[2] = "⋯".to_owned();
    }
    terms.join(" + ")
}

/// Errors up to this are put down to rounding, in a sum whose terms add up to `magnitude` in size.
pub fn rounding(magnitude: f64) -> f64 {
    (16.0 * f64::EPSILON * magnitude).max(1e-100)
}
