//! The downhill simplex where it can be seen: a triangle in a curved valley.

use super::figure::falling;
use crate::prelude::*;
use batten_geometry::developable::{Simplex, SimplexAction, SimplexCorner, SimplexMove};
use std::f64::consts::TAU;

pub const MOVES: usize = 12;
const FUNCTION: &str = "f = (1 - x)^2 + 4 (y - x^2)^2";
const CONTOURS: [f64; 6] = [0.1, 0.5, 2.0, 5.0, 12.0, 30.0];
const NAMES: [&str; 3] = ["B", "G", "W"];

const CODE: &[&str] = &[
    "sort the corners: best $B$, good $G$, worst $W$",
    "reflect $W$ in the middle $C$ of the others, to $R$",
    "if $R$ beats $B$, expand if that is better still",
    "else if $R$ beats $G$, take it",
    "else contract towards $C$",
    "  if that fails too, shrink towards $B$",
];

fn height(point: &[f64]) -> f64 {
    let (along, across) = (1.0 - point[0], point[1] - point[0] * point[0]);
    along * along + 4.0 * across * across
}

fn place(point: &[f64]) -> DVec3 {
    xy(point[0], point[1])
}

/// A corner with its value, as mathematics.
fn stated(id: &str, name: &str, rule: &str, corner: &SimplexCorner) -> String {
    let point = tuple(place(&corner.point), 2);
    format!(r"{} = {rule} = {point}, \quad f = {}", tie(id, name), num(corner.value))
}

pub(super) struct Valley {
    /// The corners as the student gave them.
    given: Vec<DVec3>,
    /// The triangle at first, and after each move.
    triangles: Vec<Simplex>,
    moves: Vec<SimplexMove>,
}

impl Valley {
    pub fn new(given: &[DVec3]) -> Result<Self> {
        let corners = given.iter().map(|corner| vec![corner.x, corner.y]).collect();
        let mut simplex = Simplex::new(corners, &mut height)
            .map_err(|error| Problem::from(error).within("First triangle"))?;
        let (mut triangles, mut moves) = (vec![simplex.clone()], Vec::new());
        for _ in 0..MOVES {
            moves.push(simplex.advance(&mut height));
            triangles.push(simplex.clone());
        }
        Ok(Self { given: given.to_vec(), triangles, moves })
    }

    /// B, G and W after this many moves.
    fn corners(&self, moves: usize) -> [DVec3; 3] {
        [0, 1, 2].map(|k| place(&self.triangles[moves].corners()[k].point))
    }

    /// How many of the corners before move `i` its reflection does not beat, from 0 to 3.
    fn rank(&self, i: usize) -> usize {
        self.triangles[i]
            .corners()
            .partition_point(|corner| corner.value <= self.moves[i].reflected.value)
    }

    fn describe(&self, i: usize) -> Step {
        let (made, rank) = (&self.moves[i], self.rank(i));
        let (caption, line) = match (made.action, rank) {
            (SimplexAction::Expand, _) => (
                "Expand. The reflection $R$ beats every corner, and $S$, twice as far out, is better still, so $S$ replaces the worst.",
                2,
            ),
            (SimplexAction::Reflect, 0) => (
                "Reflect. $R$ beats every corner, but $S$, twice as far out, is no better, so $R$ replaces the worst.",
                2,
            ),
            (SimplexAction::Reflect, _) => (
                "Reflect. $R$ is not the best, but it beats the second best, so it replaces the worst.",
                3,
            ),
            (SimplexAction::Contract, 2) => (
                "Contract. $R$ beats only the worst corner, so the triangle goes just half as far, to $S$.",
                4,
            ),
            (SimplexAction::Contract, _) => (
                "Contract. $R$ beats no corner, so the worst moves half-way in towards $C$ instead, to $S$.",
                4,
            ),
            _ => (
                "Shrink. Neither $R$ nor the contraction $S$ is good enough, so the other corners move half-way to the best.",
                5,
            ),
        };
        let mut step = Step::new(caption)
            .formula(format!(
                "{} = (B + G) / 2 = {}",
                tie("centroid", "C"),
                tuple(place(&made.centroid), 2)
            ))
            .formula(stated("reflected", "R", "2 C - W", &made.reflected));
        if let Some(second) = &made.second {
            let rule = ["2 R - C", "", "(C + R) / 2", "(C + W) / 2"][rank];
            step = step.formula(stated("second", "S", rule, second));
        }
        step.tint("reflected", Role::Term(0)).tint("second", Role::Term(3)).code(CODE, line)
    }

    pub fn step(&self, moves: usize) -> Step {
        let step = match moves {
            0 => Step::new("The downhill simplex needs only a function’s values. In two variables it is a triangle, which keeps moving its worst corner; here it must find the bottom of a curved valley.")
                .formula(FUNCTION)
                .code(CODE, 0),
            _ => self.describe(moves - 1),
        };
        let row = |(name, corner): (&str, &SimplexCorner)| {
            let numbers = [corner.point[0], corner.point[1], corner.value].map(Cell::number);
            [Cell::prose(format!("${name}$"))].into_iter().chain(numbers).collect()
        };
        let title = if moves == 0 { "The corners" } else { "The corners after this move" };
        let rows = NAMES.into_iter().zip(self.triangles[moves].corners()).map(row);
        let best = self
            .triangles
            .iter()
            .zip(0..)
            .map(|(triangle, i)| xy(f64::from(i), triangle.corners()[0].value));
        let graph =
            falling(best.collect(), moves + 1, 1e-12).title("The best value").axes("move", "$f$");
        step.table(Table::new(title, ["", "$x$", "$y$", "$f$"]).rows(rows))
            .panel(self.map(moves))
            .panel(graph)
    }

    fn map(&self, moves: usize) -> Panel {
        let tried = self.moves.iter().flat_map(|made| made.second.iter().chain([&made.reflected]));
        let mut panel = Panel::new(Space::Plane)
            .showing([xy(-1.5, -0.5), xy(1.5, 2.0)])
            .showing(self.given.iter().copied().chain(tried.map(|corner| place(&corner.point))));
        let contour = |level: f64| {
            let point = move |angle: f64| {
                let x = 1.0 + level.sqrt() * angle.cos();
                xy(x, x * x + level.sqrt() / 2.0 * angle.sin())
            };
            nodes::even(0.0, TAU, 241).into_iter().map(point).chain([DVec3::NAN])
        };
        let contours = CONTOURS.into_iter().flat_map(contour).collect();
        panel.add(
            Mark::line("contours", contours, Role::Construction).faint().legend("contours of $f$"),
        );
        panel.add(Mark::point("lowest", xy(1.0, 1.0), Role::Reference).legend("lowest point"));
        let outline = |[a, b, c]: [DVec3; 3]| vec![a, b, c, a];
        let trail =
            (0..moves).flat_map(|i| outline(self.corners(i)).into_iter().chain([DVec3::NAN]));
        panel.add(Mark::line("trail", trail.collect(), Role::Ghost).weight(0.8));

        // Each corner slides out of the one that it was, and the new one out of the worst.
        let (now, before) = (self.corners(moves), self.corners(moves.saturating_sub(1)));
        let origin = now.map(|corner| {
            let was = |old: &DVec3| *old == corner || old.midpoint(before[0]) == corner;
            before.into_iter().find(was).unwrap_or(before[2])
        });
        panel.add(Mark::area(format!("inside{moves}"), now.to_vec(), Role::Result).out_of(origin));
        panel.add(
            Mark::line(format!("triangle{moves}"), outline(now), Role::Result)
                .weight(0.7)
                .out_of(outline(origin)),
        );
        if let Some(made) = moves.checked_sub(1).map(|i| &self.moves[i]) {
            let (centroid, reflected) = (place(&made.centroid), place(&made.reflected.point));
            let second = made.second.as_ref().map(|second| place(&second.point));
            let path = [before[2], reflected].into_iter().chain(second).collect();
            panel.add(Mark::line("mirror", path, Role::Guide));
            panel.add(Mark::point("worst", before[2], Role::Error).label("$W$"));
            panel.add(Mark::point("centroid", centroid, Role::Construction).label("$C$"));
            panel.add(Mark::point("reflected", reflected, Role::Active).label("$R$"));
            panel
                .marks
                .extend(second.map(|at| Mark::point("second", at, Role::Term(3)).label("$S$")));
        }
        for (i, &corner) in self.given.iter().enumerate() {
            let mut mark = Mark::point(
                format!("q{i}"),
                corner,
                if moves == 0 { Role::Polygon } else { Role::Ghost },
            );
            if let Some(k) = now.iter().position(|&own| own == corner).filter(|_| moves == 0) {
                mark = mark.label(format!("${}$", NAMES[k]));
            }
            panel.add(mark.grip(Grip::new("triangle", i, Motion::Free)));
        }
        panel
    }

    /// What is asked before the triangle is shown after this many moves.
    pub fn questions(&self, moves: usize) -> Vec<Question> {
        let (made, [best, good, worst]) = (&self.moves[moves - 1], self.corners(moves - 1));
        let (centroid, reflected) = (place(&made.centroid), place(&made.reflected.point));
        let [point_id, value_id, choice_id] =
            ["reflected", "value", "next"].map(|id| format!("{id}{moves}"));
        let carried = point_id.clone();
        let options = ["Try twice as far out", "Take $R$ as it is", "Try a contraction"];
        vec![
            Question::point(point_id, "Reflect the worst corner in the middle of the other two. Where is the reflection $R$?", reflected, 2)
                .hint("Go from $W$ to the midpoint $C$ of $B$ and $G$, and as far again.")
                .hint("$R = 2 C - W = B + G - W$.")
                .slip_point(centroid, "That is the midpoint $C$. Go as far again.")
                .slip_point((best + good + worst) * (2.0 / 3.0) - worst, "Leave $W$ out of the mean.")
                .slip_point(good + worst - best, "That reflects the best corner. The worst has the largest $f$."),
            Question::number(value_id, format!("What is ${FUNCTION}$ at $R$?"), made.reflected.value)
                .hint("Put in the two coordinates of $R$. Square $x$ before taking it from $y$.")
                .follows(move |work| height(&work.point(&carried, reflected).to_array())),
            Question::choice(choice_id, "What does the simplex do next? A tie does not count as better.", options.map(str::to_owned).to_vec(), self.rank(moves - 1).min(2))
                .hint("Compare $f$ at $R$ with the best value, and then with the second best.")
                .hint("Better than $B$: go further. Better only than $G$ and $W$: take it. Otherwise it would be the worst again."),
        ]
    }
}
