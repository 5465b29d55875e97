//! What a practising student is asked.

use super::Move;
use super::piece::Piece;
use crate::prelude::*;

/// A choice whose first option is right, turned round by `turn` places.
fn choice(id: &str, prompt: &str, options: [&str; 3], turn: usize) -> Question {
    let mut options = options.map(str::to_owned).to_vec();
    options.rotate_right(turn % 3);
    Question::choice(id, prompt, options, turn % 3)
}

impl Piece<'_> {
    pub(super) fn ask(&self, at: Move) -> Vec<Question> {
        let turn = self.cone.map_or(self.index, |(radii, _)| radii[1] as usize);
        match at {
            Move::Neighbours => vec![self.ask_surfaces()],
            Move::Cut(line) if (0..=line).position(|k| !self.cut(k).guarded) == Some(line) => {
                vec![self.ask_cut(line)]
            }
            Move::Guard => vec![
                choice(
                    "guard",
                    "A fitted surface is never quite where it should be. Where does that move its trimmed edge most?",
                    [
                        "Where it is nearly coplanar with its neighbour",
                        "Where it is square to its neighbour",
                        "Where it is most curved",
                    ],
                    turn,
                )
                .hint("Look at what the formula for $s$ divides by.")
                .hint("$g * n$ is the sine of the angle between the ruling and the neighbour."),
            ],
            Move::Roll(1) => vec![self.ask_curvature()],
            Move::Layout => vec![
                choice(
                    "kept",
                    "Which of these is the same in the flat plate as in the bent one?",
                    [
                        "The angle at which a ruling meets an edge",
                        "The straight distance between the two ends of an edge",
                        "The curvature of an edge",
                    ],
                    turn + 1,
                )
                .hint("Think of lines drawn on a sheet of paper, which is then rolled up.")
                .hint("Only what can be measured without leaving the sheet is kept."),
            ],
            Move::Sector => self.frustum().map_or(Vec::new(), ask_sector),
            _ => Vec::new(),
        }
    }

    fn ask_surfaces(&self) -> Question {
        let count = self.plating.plates().len() as f64;
        let prompt = format!(
            "Every edge is to be found as the intersection of two surfaces. With $N = {}$ plates on one side, how many surfaces does that side need?",
            num(count)
        );
        Question::count("surfaces", prompt, count + 2.0)
            .hint("Plates in the middle cut each other. What cuts the outer edges?")
            .hint("Add a phantom surface for each edge that has no neighbour.")
            .slip(count, "The lowest and the highest edge have nothing to cut them.")
            .slip(count + 1.0, "That is the number of edges. Two of them need a phantom.")
    }

    fn ask_cut(&self, line: usize) -> Question {
        let (cut, (p, g)) = (self.cut(line), self.ray(line));
        let (f, n) = (cut.ruling[1], cut.normal);
        let prompt = format!(
            "Line {line} runs from $p = {}$ along $g = {}$. The neighbour’s tangent plane passes through $f = {}$ with the normal $n = {}$. At what $s$ does $p + s g$ meet it?",
            tuple(p, 3),
            tuple(g, 3),
            tuple(f, 3),
            tuple(n, 3)
        );
        Question::number(format!("s{line}"), prompt, cut.distance)
            .hint("A point $r$ is in the plane when $(r - f) * n = 0$. Put in $r = p + s g$.")
            .hint("$s = (f - p) * n / (g * n)$.")
            .slip(-cut.distance, "The numerator is $(f - p) * n$, not $(p - f) * n$.")
            .slip((f - p).dot(n), "That is the distance square to the plane. Divide by $g * n$.")
    }

    fn ask_curvature(&self) -> Question {
        let (bend, right) = (self.bends[0], self.bends[0].curvature());
        let prompt = format!(
            "Round line 1 the plate turns through {}°, across a strip {} wide. What is its curvature there?",
            num(bend.angle),
            num(bend.width)
        );
        Question::number("k1", prompt, right)
            .hint("Curvature is the rate of turning, in radians for each unit of length.")
            .hint("$κ = θ / w$, with $θ$ in radians.")
            .slip(right.to_degrees(), "Turn the angle into radians first.")
            .slip(1.0 / right, "That is the radius of the bend. The curvature is its reciprocal.")
    }
}

fn ask_sector([small, large, height]: [f64; 3]) -> Vec<Question> {
    let (spread, slant) = (large - small, (large - small).hypot(height));
    let radius = large * slant / spread;
    let prompt = format!(
        "This plate is half of a cone, {} high between circles of radius {} and {}. What is the radius $R$ of its longer edge when it is flat?",
        num(height),
        num(small),
        num(large)
    );
    let first = Question::number("radius", prompt, radius)
        .hint(
            "Every point of that edge is the same distance from the apex, measured along a ruling.",
        )
        .hint("Find the slant $l$ between the circles. By similar triangles, $R = r l / Δr$.")
        .slip(large, "That is its radius in space. Unrolling makes the edge less curved.")
        .slip(slant, "That is the length of a ruling between the circles. Go on to the apex.")
        .slip(large * height / spread, "Measure along the slant, not the axis.");
    let second = Question::number(
        "sector",
        "Through how many degrees does that flat edge turn?",
        180.0 * large / radius,
    )
    .hint("The edge keeps its length, which is half a circle.")
    .hint("$R φ = π r$, so $φ = 180° r / R$.")
    .slip(360.0 * large / radius, "That is for the whole cone. This plate is half of it.")
    .slip(std::f64::consts::PI * large / radius, "That is in radians.")
    .follows(move |work| 180.0 * large / work.number("radius", radius));
    vec![first, second]
}
