//! What a practising student is asked.

use super::Curvature;
use crate::prelude::*;

impl Curvature {
    pub(super) fn ask_tangent(&self) -> Option<Question> {
        let first = self.frame.curvature.map(|_| self.frame.first)?;
        let question = Question::vector("T", "Find the unit tangent $T$.", self.frame.tangent, 2)
            .hint("It has the direction of the velocity, and length 1.")
            .hint(r"$T = r' / \sqrt[(x')^2 + (y')^2]$.")
            .slip_point(first, "That is the velocity. Divide it by its length.")
            .slip_point(first / first.length_squared(), "Divide by the length, not by its square.");
        Some(question)
    }

    pub(super) fn ask_normal(&self) -> Question {
        let (tangent, normal) = (self.frame.tangent, self.frame.normal);
        Question::vector("n", "Find the unit normal $n$, on the left of the curve.", normal, 2)
            .hint("Turn the tangent a right angle anticlockwise.")
            .hint("$n = (-T_y, T_x)$.")
            .slip_point(-normal, "That normal is on the right. Change both signs.")
            .slip_point(xy(tangent.y, tangent.x), "Swapping the coordinates only mirrors the tangent. Change the sign of the first too.")
            .follows_point(move |work| DVec3::Z.cross(work.point("T", tangent)))
    }

    pub(super) fn ask_curvature(&self) -> Option<Question> {
        let (curvature, speed) = (self.frame.curvature?, self.frame.first.length());
        let question = Question::number(
            "kappa",
            "Find the curvature $κ$, positive for a left turn.",
            curvature,
        )
        .scale(self.frame.second.length() / speed / speed)
        .hint("It is the acceleration along the normal, divided by the square of the speed.")
        .hint("$κ = (x' y″ - y' x″) / |r'|^3$.")
        .slip(-curvature, "The sign is wrong: $x' y″$ comes first.")
        .slip(
            curvature * speed,
            "The cross product is divided by the cube of the speed, not by its square.",
        )
        .slip(curvature.recip(), "That is the radius of curvature, $1 / κ$.");
        Some(question)
    }

    pub(super) fn ask_centre(&self) -> Option<Question> {
        let (point, normal, curvature) =
            (self.frame.point, self.frame.normal, self.frame.curvature?);
        let question = Question::point(
            "centre",
            "Find the centre of the osculating circle.",
            self.frame.centre()?,
            2,
        )
        .scale(point.length() + curvature.abs().recip())
        .hint("Go one radius from the point, along the normal, to the inside of the bend.")
        .hint("$c = r + n / κ$, with the sign of $κ$.")
        .slip_point(
            point - normal / curvature,
            "That is on the outside of the bend. Keep the sign of $κ$.",
        )
        .slip_point(point + normal * curvature, "The radius is $1 / κ$: divide by the curvature.")
        .follows_point(move |work| {
            point + work.point("n", normal) / work.number("kappa", curvature)
        });
        Some(question)
    }

    pub(super) fn ask_cutter(&self) -> Vec<Question> {
        let (point, normal, offset) = (self.frame.point, self.frame.normal, self.offset);
        let (side, sign) = if offset > 0.0 { ("left", "+") } else { ("right", "-") };
        let prompt = format!(
            "A cutter of radius $R = {}$ touches the curve here, from the {side}. Where is its axis?",
            num(offset.abs())
        );
        let axis = Question::point("axis", prompt, self.frame.offset(offset), 2)
            .scale(point.length() + offset.abs())
            .hint("A circle that touches the curve has its centre on the normal.")
            .hint(format!(r"It is at $r {sign} R \, n$."))
            .slip_point(
                self.frame.offset(-offset),
                "That is the other side. The normal points to the left.",
            )
            .follows_point(move |work| point + work.point("n", normal) * offset);
        let Some(curvature) =
            self.frame.curvature.filter(|k| *k != 0.0 && (k * offset - 1.0).abs() > 1e-6)
        else {
            return vec![axis];
        };
        let case = move |curvature: f64| {
            f64::from(u8::from(curvature * offset > 0.0) + u8::from(curvature * offset > 1.0))
        };
        let options = ["On a bulge", "In a hollow that it fits", "In a hollow too tight for it"];
        let prompt = format!(
            "The curvature here is $κ = {}$. Where does that put the cutter?",
            num(curvature)
        );
        let fit = Question::choice(
            "fit",
            prompt,
            options.map(str::to_owned).into(),
            case(curvature) as usize,
        )
        .on_paper(vec!["kappa".into()], "Where does your $κ$ put the cutter?".into())
        .hint("The hollow side is the one that the curve turns towards: the left if $κ > 0$.")
        .hint("In a hollow the cutter fits if $R < 1 / |κ|$.");
        let fit = match case(curvature) {
            0.0 => fit.slip(1.0, "The curve turns away from the cutter."),
            right => fit
                .slip(0.0, "The curve turns towards the cutter.")
                .slip(3.0 - right, "Compare $R$ with the radius $1 / |κ|$, not with $κ$."),
        };
        vec![axis, fit]
    }
}
