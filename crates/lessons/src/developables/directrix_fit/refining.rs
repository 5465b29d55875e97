//! The downhill simplex on the directrix: a long computation, and the verdict on it.

use super::Fitting;
use super::fitting::CODE;
use crate::prelude::*;
use crate::script::Progress;
use batten_geometry::developable::{
    DirectrixSearch, EdgeDistance, EdgeGauge, SimplexAction, Transport,
};
use std::cell::OnceCell;

const ACTIONS: [(SimplexAction, &str); 4] = [
    (SimplexAction::Reflect, "reflect"),
    (SimplexAction::Expand, "expand"),
    (SimplexAction::Contract, "contract"),
    (SimplexAction::Shrink, "shrink"),
];
/// The search has helped if it leaves no more than this share of the distance.
const HELPED: f64 = 0.9;

pub(super) struct Refining {
    pub most: usize,
    reach: f64,
    search: Option<DirectrixSearch>,
    /// Each move so far, with the least integral after it.
    pub moves: Vec<(SimplexAction, f64)>,
    settled: bool,
    best: OnceCell<(Transport, EdgeDistance)>,
}

impl Refining {
    pub fn new(most: usize, reach: f64) -> Self {
        Self { most, reach, search: None, moves: Vec::new(), settled: false, best: OnceCell::new() }
    }

    fn is_over(&self) -> bool {
        self.settled || self.moves.len() >= self.most
    }

    pub fn progress(&self) -> Progress {
        let done = if self.is_over() { self.most } else { self.moves.len() };
        Progress { title: "Downhill simplex", done, total: self.most }
    }

    /// Sets the simplex up, or makes one move.
    pub fn advance(&mut self, start: &Transport, gauge: &EdgeGauge) {
        match &mut self.search {
            Some(search) => {
                self.moves.push((search.advance().action, search.simplex().corners()[0].value));
            }
            None => self.search = DirectrixSearch::new(start, gauge, self.reach).ok(),
        }
        self.settled = self.search.as_ref().is_none_or(DirectrixSearch::has_settled);
        self.best.take();
    }

    /// How far the search has got, as the start of a sentence.
    fn state(&self) -> String {
        let done = self.moves.len();
        let moves = if done == 1 { "1 move".to_owned() } else { format!("{done} moves") };
        match (self.settled, self.is_over()) {
            (true, _) => format!("The simplex settled after {moves}"),
            (_, true) => format!("The simplex was still moving when it had made its {moves}"),
            _ => format!("The simplex has made {moves} of {} so far", self.most),
        }
    }
}

impl Fitting {
    /// The best surface so far, and its distance.
    pub(super) fn refined(&self) -> (&Transport, &EdgeDistance) {
        let Some(search) = &self.refining.search else { return (self.surface(), self.distance()) };
        let (surface, distance) = self.refining.best.get_or_init(|| {
            let surface = search.surface();
            let distance = self.gauge.measure(&surface);
            (surface, distance)
        });
        (surface, distance)
    }

    fn before_and_after(&self) -> Table {
        let (surface, distance) = self.refined();
        self.comparison(&[
            ("aligned", self.surface(), self.distance()),
            ("refined", surface, distance),
        ])
    }

    pub(super) fn variables(&self) -> Step {
        let vertices = self.surface().directrix().vertices().len();
        let count = 3 * vertices - 8;
        Step::new(format!(
            "For the plate, the function is $F$, and the variables are the {count} ways in which the vertices can move and keep the end tangents. The simplex has {} corners, each a whole surface.",
            count + 1
        ))
        .formula(format!("3 × {vertices} - 8 = {count}"))
        .formula(format!(r#""first side" = {}"#, num(self.refining.reach)))
        .code(CODE, 6)
    }

    pub(super) fn search(&self) -> Step {
        let count = |(action, name): (SimplexAction, &str)| {
            let made = self.refining.moves.iter().filter(|made| made.0 == action);
            vec![Cell::prose(name), Cell::index(made.count())]
        };
        Step::new(format!(
            "{}. Every point that it tries costs a whole surface, carried and measured afresh.",
            self.refining.state()
        ))
        .formula(format!(
            r#""RMS" = {} → {}"#,
            num(self.tidy(self.distance().rms)),
            tie("best", &num(self.tidy(self.refined().1.rms)))
        ))
        .tint("best", Role::Active)
        .code(CODE, 6)
        .table(Table::new("Moves", ["Kind", "Made"]).rows(ACTIONS.map(count)))
    }

    pub(super) fn verdict(&self) -> Step {
        let (surface, distance) = self.refined();
        let (before, after) = (self.tidy(self.distance().rms), self.tidy(distance.rms));
        let fall = format!("the RMS distance fell from {} to {}", about(before), about(after));
        let gain = match after / before {
            _ if before == 0.0 => {
                "There was nothing to gain: the edges already lay on the surface".to_owned()
            }
            1.0.. => "It did not help: it found no nearer surface".to_owned(),
            share if share > HELPED => format!(
                "It hardly helped: the RMS distance fell by {}%",
                about(100.0 * (1.0 - share))
            ),
            _ => format!("It helped: {fall}"),
        };
        let mut costs = Vec::new();
        if self.largest(distance) > 1.01 * self.largest(self.distance()) {
            costs.push(format!("the largest distance grew to {}", about(self.largest(distance))));
        }
        if self.gap(surface) > self.gap(self.surface()) + 0.01 {
            costs.push(format!(
                "the last generator is now {}° off its ruling",
                about(self.gap(surface))
            ));
        }
        let but =
            if costs.is_empty() { String::new() } else { format!(", but {}", costs.join(" and ")) };
        Step::new(match self.refining.is_over() {
            true => format!("{}. {gain}{but}.", self.refining.state()),
            false => {
                format!("{}, so it is too early to say whether it helps.", self.refining.state())
            }
        })
        .code(CODE, None)
        .table(self.before_and_after())
    }
}
