//! What is said as the last generator is aligned.

use super::Sweep;
use super::carrying::vector;
use crate::kit::spline::{reach, tidy, tidy_point};
use crate::prelude::*;
use batten_geometry::developable::AlignmentEnd;

const CODE: &[&str] = &[
    "$θ ←$ the angle from the last generator to $G$",
    "while $θ$ is not zero:",
    "  $d_i ←$ the sensitivity of each vertex",
    "  $w_i ← d_i$ times its mobility",
    "  move each vertex by $λ w_i$",
    "  carry the generator again, and find $θ$",
];

impl Sweep {
    /// The gap before the first pass and after each of the first `passes`.
    fn gaps(&self, passes: usize) -> Table {
        let row = |i: usize| {
            let gap = Cell::number(self.gap(i));
            vec![
                Cell::index(i),
                if i == passes { gap.tie("g") } else { gap },
                Cell::number(self.gap(i).to_degrees()),
            ]
        };
        Table::new("The gap", ["Pass", "Radians", "Degrees"]).rows((0..=passes).map(row))
    }

    pub(super) fn opening_gap(&self) -> Step {
        let (last, target) = (self.surface().last(), self.alignment.target());
        let [sin, cos] = [last.normal(), last.direction].map(|v| num(tidy(v.dot(target), 1.0)));
        Step::new(match self.alignment.passes().is_empty() && self.alignment.end() == AlignmentEnd::Aligned {
            true => "A plate must end on a given line $G$, such as a stem or a transom. This one already does.",
            false => "A plate must end on a given line $G$, but the generator arrives at an angle $θ$ from it. Twisting the plate would stretch it, so the directrix has to move.",
        })
        .formula(format!("{} = {}", tie("wanted", "G"), vector(target)))
        .formula(format!(r"\cos θ = {} * G = {cos}", tie("g", "g")))
        .formula(format!(r"\sin θ = (T × {}) * G = {sin}", tie("g", "g")))
        .formula(format!("θ = {}°", num(self.gap(0).to_degrees())))
        .tint("g", Role::Term(0))
        .code(CODE, 0)
        .table(self.gaps(0))
    }

    pub(super) fn sensitivity(&self) -> Step {
        let pass = &self.alignment.passes()[0];
        let size = 1e4 * reach(&pass.sensitivities);
        let row = |i: usize| {
            vec![
                Cell::index(i),
                Cell::point(tidy_point(pass.sensitivities[i], size), 3),
                Cell::number(self.mobilities[i]),
                Cell::point(tidy_point(pass.directions[i], size), 3).tie(format!("w{i}")),
            ]
        };
        Step::new("The sensitivity $d_i$ is how fast the last generator turns as vertex $i$, with blending function $B_i$, moves. Each vertex will move along $w_i = m_i d_i$, but the two at each end only in ways that keep the end tangent.")
            .formula(r"d_i = \int \frac[p″ × p'][|p'|^3] \, B_i' \, d t")
            .formula(format!(r"\sum d_i * w_i = {}", num(pass.rate)))
            .code(CODE, 3)
            .table(
                Table::new("Sensitivities and mobilities", ["$i$", "$d$", "$m$", "$w$"])
                    .rows((0..self.mobilities.len()).map(row)),
            )
    }

    pub(super) fn pass(&self, i: usize) -> Step {
        let (pass, before, after) = (&self.alignment.passes()[i], self.gap(i), self.gap(i + 1));
        let change = format!(
            "from {}° to {}°",
            about(before.abs().to_degrees()),
            about(after.abs().to_degrees())
        );
        let step = Step::new(match pass.share {
            1.0 => format!(
                "Each vertex moves by $λ w_i$, which would close the gap if the turn were in proportion to the move. It falls {change}."
            ),
            share => format!(
                "The whole move $λ w_i$ is too long to trust, so each vertex makes only {}% of it. The gap falls {change}.",
                about(100.0 * share)
            ),
        });
        step.formula(format!(
            r"λ = \frac[θ][\sum d_i * w_i] = \frac[{}][{}] = {}",
            num(before),
            num(pass.rate),
            num(before / pass.rate)
        ))
        .formula(format!(r#""new" \, θ = {} \, "radians""#, tie("g", &num(after))))
        .tint("g", Role::Term(0))
        .code(CODE, 4)
        .table(self.gaps(i + 1))
    }

    /// Whether the aligned plate joins its own start upside down.
    fn is_one_sided(&self) -> bool {
        let surface = self.alignment.surface();
        let ([start, end], first, last) =
            (surface.directrix().end_tangents(), surface.first(), surface.last());
        first.point.distance(last.point) < 1e-9 * self.width
            && start.distance(end) < 1e-9
            && first.direction.distance(-last.direction) < 1e-6
    }

    pub(super) fn outcome(&self) -> Step {
        let (surface, passes) = (self.alignment.surface(), self.alignment.passes().len());
        let left = about(self.gap(passes).abs().to_degrees());
        let verdict = match self.alignment.end() {
            AlignmentEnd::Aligned if self.is_one_sided() => "The strip meets its own start upside down: a Möbius strip, with one side and one edge, that is developable all the way round.".to_owned(),
            AlignmentEnd::Aligned if passes == 0 => "There is no gap to close, so no vertex moves.".to_owned(),
            AlignmentEnd::Aligned => "The plate now ends on the generator that was wanted, and is still exactly developable.".to_owned(),
            AlignmentEnd::Flat => format!("The directrix is straight, so the plate is flat and every sensitivity is zero. Konesky’s move would divide by that zero; here nothing moves, and the gap of {left}° stays."),
            AlignmentEnd::Held => format!("The moves that the mobilities allow do not turn the generator, so a gap of {left}° stays. Free another vertex, or add one."),
            _ => format!("The passes stall with a gap of {left}° left. Free more vertices, add one, or ask for less of a turn."),
        };
        let nearest = surface.tightest().and_then(|at| at.regression()).map(f64::abs);
        let warning = match nearest {
            Some(r) if r <= self.width && self.alignment.end() == AlignmentEnd::Aligned => {
                " But it reaches its edge of regression, and must be narrower."
            }
            _ => "",
        };
        let mut step = Step::new(verdict + warning)
            .formula(format!(r#"θ = {} \, "radians""#, tie("g", &num(self.gap(passes)))));
        if let Some(r) = nearest {
            step = step.formula(format!(r#""edge of regression: least" \, |r| = {}"#, num(r)));
        }
        let (old, new) = (self.surface().directrix().vertices(), surface.directrix().vertices());
        let row = |i: usize| {
            let [x, y, z] = new[i].to_array().map(Cell::number);
            vec![Cell::index(i), x, y, z, Cell::number(old[i].distance(new[i]))]
        };
        step.tint("g", Role::Term(0)).code(CODE, None).table(self.gaps(passes)).table(
            Table::new("The vertices", ["$i$", "$x$", "$y$", "$z$", "Moved by"])
                .rows((0..new.len()).map(row)),
        )
    }
}
