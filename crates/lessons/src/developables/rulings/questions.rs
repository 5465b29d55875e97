//! What a practising student is asked.

use super::Lofting;
use crate::prelude::*;

impl Lofting {
    pub(super) fn ask_normals(&self) -> Vec<Question> {
        let across = self.line.across();
        let ask = |k: usize| {
            let (tangent, right) = (self.derivatives[k], self.normals()[k]);
            let name = ["a'", "b'"][k];
            let prompt = format!("Find the normal $n_{} = {name} × r$. Do not scale it.", k + 1);
            Question::vector(["n1", "n2"][k], prompt, right, 3)
                .scale(tangent.length() * across.length())
                .hint("The cross product is square to both the tangent and the line.")
                .hint("$p × r = (p_y r_z - p_z r_y, p_z r_x - p_x r_z, p_x r_y - p_y r_x)$.")
                .slip_point(-right, format!("That is $r × {name}$. The order sets the sign."))
                .slip_point(
                    right.with_y(-right.y),
                    "The middle part has the wrong sign: it is $p_z r_x - p_x r_z$.",
                )
                .slip_point(
                    tangent * across,
                    "That multiplies part by part, which is not the cross product.",
                )
        };
        (0..2).filter(|_| self.has_normals()).map(ask).collect()
    }

    pub(super) fn ask_warp(&self) -> Option<Question> {
        let ([n1, n2], right) = (self.normals(), self.line.twist.abs());
        // Six digits of the normals do not fix a smaller angle through its cosine.
        if !self.has_normals() || right < 1.0 {
            return None;
        }
        let question =
            Question::number("warp", "What is the warp of this line, in degrees?", right)
                .hint("It is the angle between the two normals.")
                .hint(r"$\cos φ = \frac[n_1 * n_2][|n_1| \, |n_2|]$.")
                .slip(right.to_radians(), "That is in radians.")
                .slip(right.to_radians().cos(), "That is the cosine. Take its inverse.")
                .slip(90.0 - right, "The dot product gives the cosine, not the sine.")
                .follows(move |work| match (work.point("n1", n1), work.point("n2", n2)) {
                    own if own == (n1, n2) => right,
                    (p, q) => p.cross(q).length().atan2(p.dot(q)).to_degrees(),
                });
        Some(question)
    }

    /// There is nothing to ask if the search stops at an end of the edge, or hardly moves.
    pub(super) fn ask_secant(&self, k: usize) -> Option<Question> {
        let [.., before, last, next] = self.search.trials()[..=k] else { return None };
        if next.v == 0.0 || next.v == 1.0 || (next.v - last.v).abs() < 0.005 {
            return None;
        }
        let (i, j) = (k - 2, k - 1);
        let prompt = format!(
            "At what $v$ does the straight line through trials {i} and {j} reach a warp of zero?"
        );
        let question = Question::number(format!("v{k}"), prompt, next.v)
            .hint("Find the slope of $φ$ against $v$ from the two trials, and go as far as is needed to cancel the last warp.")
            .hint(format!(r"$v = v_{j} - φ_{j} \frac[v_{j} - v_{i}][φ_{j} - φ_{i}]$."))
            .slip(2.0 * last.v - next.v, "That steps the wrong way: the correction is subtracted.")
            .slip(before.v.midpoint(last.v), "That is halfway between the trials. Use their warps as well.");
        Some(question)
    }

    pub(super) fn ask_rates(&self) -> Vec<Question> {
        let Some(first) = self.march(false).first().filter(|first| !first.flat) else {
            return Vec::new();
        };
        let [du, dv, _] = first.rates;
        vec![
            Question::number(
                "du",
                "The planes must turn alike, $P u' = Q v'$, and the ends share the step, $u' + v' = 2$. Find $u'$.",
                du,
            )
            .scale(1.0)
            .hint("Put $v' = 2 - u'$ into the first equation.")
            .hint(r"$u' = \frac[2 Q][P + Q]$.")
            .slip(dv, "That is $v'$. The end whose plane turns faster must move more slowly.")
            .slip(du / 2.0, "The two rates add up to 2, not to 1."),
            Question::number("dv", "Now find $v'$.", dv)
                .scale(1.0)
                .hint("The two rates add up to 2.")
                .slip(1.0 - du, "The two rates add up to 2, not to 1.")
                .follows(move |work| 2.0 - work.number("du", du)),
        ]
    }

    /// The numbers, and the place of the right option, follow from the edges.
    pub(super) fn ask_order(&self) -> Question {
        let mix = (self.line.across().abs().element_sum() * 4.0 % 60.0) as usize;
        let (u, v) = (3 + mix % 4, 3 + mix % 5);
        let name = |(u, v): (usize, usize)| format!("$u = 0.{u}$ to $v = 0.{v}$");
        let mut options = [(u + 1, v - 1), (u + 2, v + 1), (u, v + 2), (u - 1, v - 2)];
        let right = mix / 3 % options.len();
        options.rotate_right(right);
        let prompt = format!("One ruling joins {}. Which of these would cross it?", name((u, v)));
        let question = Question::choice("order", prompt, options.map(name).to_vec(), right)
            .hint("Two rulings cross if they come in one order along edge $a$, and in the other along edge $b$.")
            .hint("Look for a larger $u$ with a smaller $v$, or the reverse.");
        let reasons = [
            "That one is further along both edges.",
            "That one shares an end with it: they fan, but do not cross.",
            "That one is further back on both edges.",
        ];
        reasons.into_iter().enumerate().fold(question, |question, (k, reason)| {
            question.slip(((right + k + 1) % options.len()) as f64, reason)
        })
    }
}
