//! What a student is asked before a step is shown.

use batten_geometry::DVec3;
use std::cell::Cell;

/// The kind of answer wanted.
#[derive(Debug, Clone, PartialEq)]
pub enum Form {
    /// This many coordinates; one is a plain number.
    Numbers(usize),
    /// The index of one of these options, each in prose.
    Choice(Vec<String>),
}

/// The values that a student is carrying forward from their own earlier mistakes.
pub struct Work<'a> {
    carried: &'a dyn Fn(&str) -> Option<DVec3>,
    /// Bit k says whether the k-th carried value that is looked up is used.
    used: u32,
    seen: Cell<u32>,
}

impl Work<'_> {
    /// The student's own value for the question `id`, or else the `right` one.
    pub(crate) fn point(&self, id: &str, right: DVec3) -> DVec3 {
        let Some(own) = (self.carried)(id) else { return right };
        let k = self.seen.replace(self.seen.get() + 1);
        if self.used >> k.min(Question::MIXED - 1) & 1 == 1 { own } else { right }
    }

    pub(crate) fn number(&self, id: &str, right: f64) -> f64 {
        self.point(id, DVec3::X * right).x
    }
}

type Rule = Box<dyn Fn(&Work) -> DVec3>;

/// A number or a choice is held in the x of a point.
pub struct Question {
    /// Unique in its run, and stored with answers. By convention it is the id that the quantity
    /// is tied to.
    pub id: String,
    /// Prose. With the step before in view, it must give all that the answer needs.
    pub prompt: String,
    pub form: Form,
    pub right: DVec3,
    /// What the coordinates are called, in plain text.
    pub names: [&'static str; 3],
    /// Prose: the idea, then the formula. The worked step follows them.
    pub hints: Vec<String>,
    /// The usual wrong answers, each with prose that says what went wrong.
    pub slips: Vec<(DVec3, String)>,
    /// The size of the numbers that the answer is computed from, if it can cancel to far less.
    pub scale: f64,
    /// Whether the answer is a point of the main panel, and so may be placed there.
    pub placeable: bool,
    /// Whether the answer is a count, which has to be exact.
    pub(crate) whole: bool,
    rule: Option<Rule>,
    /// The earlier questions whose answers the prompt states, and a prompt that does not.
    reticent: Option<(Vec<String>, String)>,
}

impl Question {
    /// How many carried values are tried both as the student had them and as corrected.
    const MIXED: u32 = 6;

    fn new(id: String, prompt: String, form: Form, right: DVec3) -> Self {
        Self {
            id,
            prompt,
            form,
            right,
            names: ["x", "y", "z"],
            hints: Vec::new(),
            slips: Vec::new(),
            scale: 0.0,
            placeable: false,
            whole: false,
            rule: None,
            reticent: None,
        }
    }

    pub(crate) fn number(id: impl Into<String>, prompt: impl Into<String>, right: f64) -> Self {
        Self::vector(id, prompt, DVec3::new(right, 0.0, 0.0), 1)
    }

    /// A whole number, such as a count or an index.
    pub(crate) fn count(id: impl Into<String>, prompt: impl Into<String>, right: f64) -> Self {
        Self { whole: true, ..Self::number(id, prompt, right) }
    }

    /// Coordinates that have to be typed.
    pub(crate) fn vector(
        id: impl Into<String>,
        prompt: impl Into<String>,
        right: DVec3,
        dimension: usize,
    ) -> Self {
        Self::new(id.into(), prompt.into(), Form::Numbers(dimension), right)
    }

    /// A point of the figure, which in a plane may be placed instead of typed.
    pub(crate) fn point(
        id: impl Into<String>,
        prompt: impl Into<String>,
        right: DVec3,
        dimension: usize,
    ) -> Self {
        Self { placeable: dimension == 2, ..Self::vector(id, prompt, right, dimension) }
    }

    pub(crate) fn choice(
        id: impl Into<String>,
        prompt: impl Into<String>,
        options: Vec<String>,
        right: usize,
    ) -> Self {
        Self::new(id.into(), prompt.into(), Form::Choice(options), DVec3::X * right as f64)
    }

    pub(crate) fn hint(mut self, prose: impl Into<String>) -> Self {
        self.hints.push(prose.into());
        self
    }

    pub(crate) fn slip_point(mut self, wrong: DVec3, prose: impl Into<String>) -> Self {
        self.slips.push((wrong, prose.into()));
        self
    }

    /// A wrong number, or the index of a wrong option.
    pub(crate) fn slip(self, wrong: f64, prose: impl Into<String>) -> Self {
        self.slip_point(DVec3::new(wrong, 0.0, 0.0), prose)
    }

    pub(crate) fn named(self, names: [&'static str; 3]) -> Self {
        Self { names, ..self }
    }

    pub(crate) fn scale(self, scale: f64) -> Self {
        Self { scale, ..self }
    }

    /// The prompt states the answers to the questions `stated`. This one takes its place on a
    /// worksheet that asks any of them, where all the prompts are in view at once.
    pub(crate) fn on_paper(mut self, stated: Vec<String>, prompt: String) -> Self {
        self.reticent = Some((stated, prompt));
        self
    }

    /// The prompt for a worksheet, which has the questions whose ids are `asked`.
    pub(crate) fn printed_prompt(&self, asked: impl Fn(&str) -> bool) -> &str {
        match &self.reticent {
            Some((stated, prompt)) if stated.iter().any(|id| asked(id)) => prompt,
            _ => &self.prompt,
        }
    }

    /// How the answer follows from earlier ones, so that one mistake is penalised once.
    pub(crate) fn follows_point(self, rule: impl Fn(&Work) -> DVec3 + 'static) -> Self {
        Self { rule: Some(Box::new(rule)), ..self }
    }

    pub(crate) fn follows(self, rule: impl Fn(&Work) -> f64 + 'static) -> Self {
        self.follows_point(move |work| DVec3::new(rule(work), 0.0, 0.0))
    }

    /// Every answer that follows by the rule when any of the `carried` values are used in place
    /// of the right ones. The first uses none.
    pub fn consequences(&self, carried: &dyn Fn(&str) -> Option<DVec3>) -> Vec<DVec3> {
        let Some(rule) = &self.rule else { return Vec::new() };
        let work = |used: u32| Work { carried, used, seen: Cell::new(0) };
        let count = work(0);
        rule(&count);
        (0..1 << count.seen.get().min(Self::MIXED)).map(|used| rule(&work(used))).collect()
    }
}
