//! What a practising student is asked.

use super::Sweep;
use super::carrying::{EQUATION, derivatives, products, vector};
use crate::kit::spline::reach;
use crate::prelude::*;
use batten_geometry::developable::Generator;

/// The slope at a place on the directrix, for a generator that may be the student's own.
fn slope_at(mut at: Generator, g: DVec3) -> DVec3 {
    at.direction = g;
    at.rate()
}

fn ask_slope(id: &str, prompt: String, at: Generator, g: DVec3) -> Question {
    let right = slope_at(at, g);
    Question::vector(id, prompt, right, 3)
        .scale(at.acceleration.length() / at.velocity.length())
        .hint("The slope is a multiple of $p'$. Two dot products give the multiple.")
        .hint(format!("${EQUATION}$."))
        .slip_point(
            -right,
            "The minus sign is missing: $g$ tips backwards where the directrix bends towards it.",
        )
        .slip_point(right * at.velocity.length(), "Divide by $p' * p'$, the square of the length.")
}

impl Sweep {
    pub(super) fn ask_direction(&self) -> Question {
        let mut options =
            ["Along the directrix, $p'$", "Along the normal, $p' × g$", "Along the generator, $g$"];
        let vertices = self.surface().directrix().vertices();
        let turn = vertices.iter().map(|vertex| vertex.abs().element_sum()).sum::<f64>() as u64 % 3;
        options.rotate_right(turn as usize);
        Question::choice(
            "direction",
            "The generator $g$ has unit length. Which way must $g'$ point, if the normal is to have one direction for every $r$?",
            options.map(str::to_owned).to_vec(),
            turn as usize,
        )
        .hint("The normal is $p' × g$ plus $r$ times $g' × g$. Those two must be parallel.")
        .hint("So $g'$ lies in the plane of $p'$ and $g$, and a unit vector cannot change along itself.")
        .slip(((turn + 1) % 3) as f64, "That is the twist: it turns the generator about the directrix.")
        .slip(((turn + 2) % 3) as f64, "That would change the length of $g$.")
    }

    pub(super) fn ask_first_slope(&self) -> Question {
        let from = self.carried.first();
        let ([velocity, acceleration], g) = (derivatives(&from), vector(from.direction));
        let prompt = format!(
            "At the start, $g = {g}$, $p' = {velocity}$ and $p″ = {acceleration}$. Find the slope $k_1 = g'$."
        );
        ask_slope("k1", prompt, from, from.direction)
    }

    pub(super) fn ask_second_slope(&self) -> Vec<Question> {
        let (stride, (middle, trial)) = (self.carried.steps()[0], self.trial());
        let (g, k1, h) = (stride.from.direction, stride.slopes[0], stride.length);
        let [velocity, acceleration] = derivatives(&middle);
        let prompt = format!(
            "Half-way, $p' = {velocity}$ and $p″ = {acceleration}$. Find the slope $k_2$ there, with $g_m$ for $g$."
        );
        vec![
            Question::vector(
                "trial",
                format!("The first step has $h = {}$. Follow $k_1$ for half of it: what is the trial generator $g_m$?", num(h)),
                trial,
                3,
            )
            .hint("Add to $g$ the change that the slope makes in half a step. Do not make it a unit vector.")
            .hint(r"$g_m = g + \frac[h][2] k_1$.")
            .slip_point(g + k1 * h, "That is a whole step. Go only half-way.")
            .slip_point(trial.normalize_or_zero(), "Leave its length as it comes: only the end of a step is made a unit vector again.")
            .follows_point(move |work| g + work.point("k1", k1) * (h / 2.0)),
            ask_slope("k2", prompt, middle, trial)
                .slip_point(slope_at(middle, g), "That uses the first generator. Use the trial one.")
                .follows_point(move |work| slope_at(middle, work.point("trial", trial))),
        ]
    }

    pub(super) fn ask_whole_step(&self) -> Question {
        let stride = self.carried.steps()[0];
        let (g, [k1, k2, k3, k4], h) = (stride.from.direction, stride.slopes, stride.length);
        let prompt = format!(
            "With $g = {}$, $h = {}$, $k_1 = {}$, $k_3 = {}$ and $k_4 = {}$, what generator does the whole step give?",
            vector(g),
            num(h),
            vector(k1),
            vector(k3),
            vector(k4)
        );
        Question::vector("whole", prompt, stride.whole, 3)
            .hint(
                "Follow a weighted mean of the four slopes, in which the middle two count double.",
            )
            .hint(r"$g + \frac[h][6] (k_1 + 2 k_2 + 2 k_3 + k_4)$.")
            .slip_point(g + (k1 + k2 + k3 + k4) * (h / 4.0), "The middle two slopes count double.")
            .slip_point(stride.whole - g, "That is the change. Add it to $g$.")
            .follows_point(move |work| {
                g + (work.point("k1", k1) + (work.point("k2", k2) + k3) * 2.0 + k4) * (h / 6.0)
            })
    }

    pub(super) fn ask_length(&self) -> Question {
        let strides = self.carried.steps();
        let (h, ratio) = (strides[0].length, self.tolerance / strides[0].error);
        Question::number(
            "length",
            "What length does this error suggest for the next try? Keep it between $h / 5$ and $4 h$.",
            strides[1].proposed,
        )
        .hint("The error of a step goes as the fifth power of its length. Aim a little under the tolerance.")
        .hint(r#"$0.9 \, h \, ("tolerance" / ε)^[1/5]$."#)
        .slip(0.9 * h * ratio.powf(-0.2), "The ratio is upside down: a larger error needs a shorter step.")
        .slip(h * ratio.powf(0.2), "The safety factor of 0.9 is missing.")
    }

    pub(super) fn ask_regression(&self) -> Option<Question> {
        let at = self.tightest()?;
        let (r, [velocity, acceleration]) = (at.regression()?, derivatives(&at));
        let prompt = format!(
            r"On one generator, $g = {}$, $p' = {velocity}$ and $p″ = {acceleration}$. It meets its neighbour where $p' + r \, g' = 0$. Find $r$.",
            vector(at.direction)
        );
        let (bend, speed) = products(&at, at.direction);
        let question = Question::number("r", prompt, r)
            .hint(format!("Put in ${EQUATION}$, and $p'$ cancels."))
            .hint("$r = (p' * p') / (p″ * g)$.")
            .slip(
                bend / speed,
                "That is the curvature within the plate, and $r$ is its reciprocal.",
            )
            .slip(speed.sqrt() / bend, "Use $p' * p'$, the square of the length.");
        Some(question)
    }

    pub(super) fn ask_gap(&self) -> Option<Question> {
        let (last, gap) = (self.surface().last(), self.gap(0));
        let prompt = format!(
            "The plate ends with $g = {}$ and the unit tangent $T = {}$, but $G = {}$ is wanted. By how many degrees must $g$ turn, right-handed about $T$?",
            vector(last.direction),
            vector(last.velocity.normalize()),
            vector(self.alignment.target())
        );
        // Near half a turn, either sign would be right.
        (1e-3..3.1).contains(&gap.abs()).then(|| {
            Question::number("gap", prompt, gap.to_degrees())
                .scale(10.0)
                .hint("A positive turn takes $g$ towards $T × g$.")
                .hint(r"$\cos θ = g * G$ and $\sin θ = (T × g) * G$.")
                .slip(gap, "That is in radians.")
        })
    }

    pub(super) fn ask_pass(&self) -> Vec<Question> {
        let (pass, gap) = (&self.alignment.passes()[0], self.gap(0));
        let (rate, share, lambda) = (pass.rate, pass.share, gap / pass.rate);
        let length = |i: &usize| pass.directions[*i].length();
        let i =
            (0..pass.directions.len()).max_by(|a, b| length(a).total_cmp(&length(b))).unwrap_or(0);
        let (w, vertex) = (pass.directions[i], self.surface().directrix().vertices()[i]);
        let part = if share < 1.0 {
            format!("only {} of its move", num(share))
        } else {
            "its move".to_owned()
        };
        vec![
            Question::number(
                "lambda",
                format!(
                    "The gap is {}°. If each vertex moves by $λ w_i$, what $λ$ closes it, to first order?",
                    num(gap.to_degrees())
                ),
                lambda,
            )
            .hint("Moving vertex $i$ by $λ w_i$ turns the generator by $λ d_i * w_i$ radians.")
            .hint(r"$λ = θ / \sum d_i * w_i$, with $θ$ in radians.")
            .slip(lambda.to_degrees(), "The sensitivities are in radians, so the gap must be too.")
            .slip(gap * rate, "Divide by the sum."),
            Question::vector(
                "moved",
                format!("Vertex {i} is at ${}$. Where is it after {part}?", tuple(vertex, 3)),
                self.alignment.surfaces()[1].directrix().vertices()[i],
                3,
            )
            .scale(reach(&[vertex]))
            .hint(format!("Its move is $λ$ times $w_{i}$, from the table."))
            .hint(format!("$P_{i} + {} λ w_{i}$.", if share < 1.0 { num(share) } else { String::new() }))
            .slip_point(w * (share * lambda), "That is the move. Add it to the vertex.")
            .slip_point(vertex - w * (share * lambda), "That moves it the wrong way, and would widen the gap.")
            .follows_point(move |work| vertex + w * (share * work.number("lambda", lambda))),
        ]
    }
}
