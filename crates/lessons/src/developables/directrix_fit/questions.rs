//! What a practising student is asked about the plate.

use super::Fitting;
use crate::kit::spline::{reach, tidy_point};
use crate::prelude::*;
use batten_geometry::developable::Crossing;

impl Fitting {
    pub(super) fn ask_start(&self) -> Question {
        let Crossing { ends: [a, b], offset, point, .. } = self.trace.crossings()[0];
        let prompt = format!(
            "The first ruling runs from $A = {}$ to $B = {}$. Where does the directrix start, for the offset $α = {}$?",
            self.written(a),
            self.written(b),
            num(offset)
        );
        Question::vector("start", prompt, point, 3)
            .scale(reach(&[a, b]))
            .hint("The offset is the share of the way from $A$ to $B$.")
            .hint("$p = (1 - α) A + α B$.")
            .slip_point(b.lerp(a, offset), "That measures from $B$. The offset is from $A$.")
            .slip_point((b - a) * offset, "That is the way from $A$. Add $A$ to it.")
    }

    pub(super) fn ask_offset(&self, k: usize) -> Question {
        let (last, next) = (self.trace.crossings()[k - 1], self.trace.crossings()[k]);
        let ([a, b], mean) = (next.ends, self.mean(k));
        let prompt = format!(
            "Further on, the trace is at $q = {}$, and the next ruling runs from $A = {}$ to $B = {}$. The step to it must be square to $m = {}$. At what offset $α$ does it land?",
            self.written(last.point),
            self.written(a),
            self.written(b),
            tuple(mean, 3)
        );
        Question::number("offset", prompt, next.offset)
            .scale(1.0)
            .hint("It lands at $A + α (B - A)$. Take $q$ from that, and make the dot product with $m$ zero.")
            .hint(r"$α = \frac[(q - A) * m][(B - A) * m]$.")
            .slip(1.0 - next.offset, "That measures from $B$. The offset is from $A$.")
            .slip((last.point - a).dot(mean), "Divide by $(B - A) * m$.")
    }

    pub(super) fn ask_slide(&self) -> Question {
        let (slide, g) = self.slide();
        let prompt = format!(
            "The first ruling has the unit direction $g = {}$. How far must $C_0$ slide along $g$ for the curve to start square to it?",
            tuple(g, 3)
        );
        let vertices = self.fit.least_squares().curve().points();
        Question::number("slide", prompt, slide)
            .scale(vertices[0].distance(vertices[1]))
            .hint("The curve starts along $C_1 - C_0$, which must be left with no part along $g$.")
            .hint("$s = (C_1 - C_0) * g$.")
    }

    /// Not asked of a distance too small to be found from the digits that are shown.
    pub(super) fn ask_distance(&self) -> Option<Question> {
        let foot = self.distance().worst()?;
        let (at, away) = (foot.generator, foot.point - foot.generator.point);
        let [tangent, g] =
            [at.velocity.normalize(), at.direction].map(|unit| tuple(tidy_point(unit, 100.0), 3));
        let prompt = format!(
            "An edge point $E$ lies at $E - p = {}$ from the directrix, where $T = {tangent}$ and $g = {g}$. How far is it from the surface, along the normal $T × g$?",
            self.written(away)
        );
        (foot.distance.abs() > 1e-3 * away.length() && self.tidy(foot.distance) != 0.0).then(|| {
            Question::number("distance", prompt, away.dot(at.normal()))
                .scale(0.1 * away.length())
                .hint("The part along $g$ stays in the surface. Only the part along the normal counts.")
                .hint("$l = (E - p) * (T × g)$.")
                .slip(away.length(), "That is the distance from the directrix, not from the surface.")
                .slip(away.dot(at.direction), "That is how far along the generator its foot lies.")
        })
    }
}
