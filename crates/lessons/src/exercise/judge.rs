//! Whether an answer is right, and if not, what probably went wrong.

use crate::question::{Form, Question};
use batten_geometry::DVec3;

pub(super) enum Judgement {
    Right,
    /// Not the right value, but right from the student's own earlier answers.
    Follows,
    /// With prose on the likely cause.
    Wrong(String),
}

/// How far off an answer may be.
#[derive(Clone, Copy)]
pub(super) struct Margin {
    pub relative: f64,
    /// A distance, for a point that was placed.
    pub placed: f64,
}

impl Margin {
    /// A coordinate is measured against itself, but no more finely than a tenth of the numbers
    /// that it is computed from, since rounding those is allowed too. A count must be exact.
    fn allowed(self, question: &Question, expected: DVec3) -> DVec3 {
        if question.whole {
            return DVec3::ZERO;
        }
        let size = question.scale.max(expected.abs().max_element());
        let floor = if size > 1e-12 { 0.1 * size } else { 0.1 };
        expected.abs().max(DVec3::splat(floor)) * self.relative * (1.0 + 1e-9)
    }

    fn accepts(self, question: &Question, expected: DVec3, answer: DVec3) -> bool {
        match question.form {
            Form::Choice(_) => answer.x == expected.x,
            Form::Numbers(_) => {
                expected.is_finite()
                    && ((answer - expected).abs().cmple(self.allowed(question, expected)).all()
                        || answer.distance(expected) <= self.placed)
            }
        }
    }
}

pub(super) fn judge(
    question: &Question,
    answer: DVec3,
    margin: Margin,
    carried: &dyn Fn(&str) -> Option<DVec3>,
) -> Judgement {
    let matches = |expected: DVec3| margin.accepts(question, expected, answer);
    if matches(question.right) {
        Judgement::Right
    } else if question.consequences(carried).into_iter().any(matches) {
        Judgement::Follows
    } else if let Some((_, cause)) = question.slips.iter().find(|(wrong, _)| matches(*wrong)) {
        Judgement::Wrong(cause.clone())
    } else {
        Judgement::Wrong(general_slip(question, answer, margin))
    }
}

/// The mistakes that can be made in any question.
fn general_slip(question: &Question, answer: DVec3, margin: Margin) -> String {
    let Form::Numbers(dimension) = question.form else { return String::new() };
    let (right, allowed) = (question.right, margin.allowed(question, question.right));
    let off: Vec<usize> =
        (0..dimension).filter(|&axis| (answer - right)[axis].abs() > allowed[axis]).collect();
    let near = Margin { relative: 8.0 * margin.relative, placed: 2.5 * margin.placed };
    let name = |axis: usize| match question.names[axis] {
        letter if letter.len() == 1 => format!("${letter}$"),
        word => format!("“{word}”"),
    };
    match off[..] {
        _ if off.iter().all(|&axis| (answer + right)[axis].abs() <= allowed[axis]) => {
            "The size is right, but check the sign.".to_owned()
        }
        _ if dimension == 2
            && margin.accepts(question, right, DVec3::new(answer.y, answer.x, 0.0)) =>
        {
            format!("{} and {} are swapped.", name(0), name(1))
        }
        _ if margin.placed > 0.0 && near.accepts(question, right, answer) => {
            "It is close. Zoom in to place it better, or work it out and type it.".to_owned()
        }
        _ if near.accepts(question, right, answer) => {
            "It is close. Carry more digits through the working.".to_owned()
        }
        [axis] if dimension > 1 => format!("Only {} is off.", name(axis)),
        _ => String::new(),
    }
}
