//! The downhill simplex on the directrix: a long computation.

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

pub(super) struct Refining {
    pub most: usize,
    reach: f64,
    search: Option<DirectrixSearch>,
    /// Each move so far, with the least integral after it.
    pub moves: Vec<(SimplexAction, f64)>,
    settled: bool,
    best: OnceCell<Transport>,
    distance: OnceCell<EdgeDistance>,
}

impl Refining {
    pub fn new(most: usize, reach: f64) -> Self {
        let (best, distance) = (OnceCell::new(), OnceCell::new());
        Self { most, reach, search: None, moves: Vec::new(), settled: false, best, distance }
    }

    pub fn is_over(&self) -> bool {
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
        if !matches!(self.moves[..], [.., (_, before), (_, after)] if before == after) {
            self.best.take();
            self.distance.take();
        }
    }

    /// How far the search has got, as the start of a sentence.
    pub fn state(&self) -> String {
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
    /// The best surface so far.
    pub(super) fn refined(&self) -> &Transport {
        let Some(search) = &self.refining.search else { return self.surface() };
        self.refining.best.get_or_init(|| search.surface())
    }

    pub(super) fn refined_distance(&self) -> &EdgeDistance {
        self.refining.distance.get_or_init(|| self.gauge.measure(self.refined()))
    }

    /// The RMS distance at the search's own samples, before it and now.
    pub(super) fn sampled(&self) -> [f64; 2] {
        let before = self.coarse.measure(self.surface()).rms;
        let now = self.refining.moves.last().map(|last| (last.1 / self.coarse.length()).sqrt());
        [before, now.unwrap_or(before)].map(|rms| self.tidy(rms))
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
        let [before, now] = self.sampled();
        Step::new(format!(
            "{}. Every point that it tries costs a whole surface, and all that it sees of one is $F$, from samples of the edges.",
            self.refining.state()
        ))
        .formula(format!(
            r#""sampled RMS" = {} → {}"#,
            num(before),
            tie("best", &num(now))
        ))
        .tint("best", Role::Active)
        .code(CODE, 6)
        .table(Table::new("Moves", ["Kind", "Made"]).rows(ACTIONS.map(count)))
    }
}
