//! What is said at each move.

use super::{Bending, TURN, TURNS};
use crate::kit::numbers::sum;
use crate::prelude::*;
use batten_geometry::surfaces::Curvature;

const CODE: &[&str] = &[
    "find the derivatives of $S$, and the normal $n$",
    "$E, F, G ←$ products of the first derivatives",
    "$L, M, N ←$ the second derivatives along $n$",
    "for each angle $θ$, find the section’s $κ$",
    "find $H$ and $K$ from $E, F, G, L, M, N$",
    r"$κ_1, κ_2 ← H ± \sqrt[H^2 - K]$",
];

/// The kinds of point, each with what makes it so.
pub(super) const KINDS: [(&str, &str); 4] = [
    (
        "Like a dome",
        "$K > 0$: every section bends to the same side, as on a sphere. A flat plate must stretch in the middle to take this shape.",
    ),
    (
        "Like a saddle",
        "$K < 0$: some sections bend towards $n$ and some away, as on a saddle. A flat plate must stretch round the edge to take this shape.",
    ),
    (
        "Like a cylinder",
        "$K = 0$: one principal section does not bend, as on a cylinder or a cone. Where that holds all over, a flat plate can simply be rolled.",
    ),
    ("Like a plane", "$K = 0$ and $H = 0$: no section bends at this point, as on a plane."),
];

pub(super) fn zebra() -> Step {
    Step::new(
        "A polished surface reflects strip lights as stripes, which crowd where it bends most. They break at a crease, and kink where the curvature jumps.",
    )
}

impl Bending {
    /// The six coefficients, of which `known` are.
    fn forms(&self, known: usize) -> Table {
        let (first, second) = (self.curvature.first_form(), self.curvature.second_form());
        let row = |k: usize| {
            let name = |names: [&str; 3]| Cell::prose(names[k]);
            vec![
                name(["$E$", "$F$", "$G$"]),
                Cell::number(first[k]).once(known >= 3),
                name(["$L$", "$M$", "$N$"]),
                Cell::number(second[k]).once(known >= 6),
            ]
        };
        Table::new("The fundamental forms", ["", "First", "", "Second"]).rows((0..3).map(row))
    }

    pub(super) fn start(&self) -> Step {
        Step::new(format!(
            "A plane through the normal at the angle $θ = {}°$ cuts the surface in a section. Its curvature $κ$ changes with $θ$, and the colours show the product of its two extremes.",
            num(self.angle)
        ))
        .formula("K = κ_1 κ_2")
        .code(CODE, None)
    }

    pub(super) fn frame(&self) -> Step {
        let [su, sv] = self.at.first_derivatives();
        let vectors = [("Su", "S_u", su), ("Sv", "S_v", sv), ("n", "n", self.curvature.normal())];
        let stated = |(id, name, vector): (&str, &str, DVec3)| {
            tie(id, &format!("{name} = {}", tuple(vector, 3)))
        };
        let step = Step::new(
            "The first derivatives span the tangent plane, and $n$ is square to it. A curvature counts as positive where the surface bends towards $n$.",
        );
        vectors
            .into_iter()
            .fold(step, |step, vector| step.formula(stated(vector)))
            .tint("Su", Role::Term(0))
            .tint("Sv", Role::Term(1))
            .tint("n", Role::Active)
            .code(CODE, 0)
            .table(self.forms(0))
    }

    pub(super) fn first_form(&self) -> Step {
        let [e, f, g] = self.curvature.first_form().map(num);
        Step::new("Three dot products turn a step in $u$ and $v$ into a length on the surface. They are called the first fundamental form.")
            .formula(format!("E = S_u * S_u = {e}"))
            .formula(format!("F = S_u * S_v = {f}"))
            .formula(format!("G = S_v * S_v = {g}"))
            .code(CODE, 1)
            .table(self.forms(3))
    }

    pub(super) fn second_form(&self) -> Step {
        let [l, m, n] = self.curvature.second_form().map(num);
        Step::new("The parts of the second derivatives along $n$ say how fast the surface leaves its tangent plane. They are the second fundamental form.")
            .formula(format!("L = S_[uu] * n = {l}"))
            .formula(format!("M = S_[uv] * n = {m}"))
            .formula(format!("N = S_[vv] * n = {n}"))
            .code(CODE, 2)
            .table(self.forms(6))
    }

    /// The multiples of Sᵤ and Sᵥ that make the unit tangent at this angle.
    fn parts(&self, degrees: f64) -> [f64; 2] {
        let ([su, sv], normal) = (self.at.first_derivatives(), self.curvature.normal());
        let (tangent, area) =
            (self.curvature.tangent(degrees.to_radians()), su.cross(sv).dot(normal));
        [(tangent.cross(sv), su), (su.cross(tangent), sv)].map(|(cross, derivative)| {
            let part = cross.dot(normal) / area;
            if (part * derivative.length()).abs() < 1e-13 { 0.0 } else { part }
        })
    }

    pub(super) fn section(&self, degrees: f64) -> Step {
        let (kappa, [l, m, n]) = (self.kappa(degrees), self.curvature.second_form());
        let bends = match kappa {
            0.0 => "does not bend here".to_owned(),
            _ => format!(
                "bends {} $n$ with radius {}",
                if kappa > 0.0 { "towards" } else { "away from" },
                num(1.0 / kappa.abs())
            ),
        };
        let (name, value) = (tie("kappa", "κ"), tie("kappa", &num(kappa)));
        let step = if degrees == 0.0 {
            Step::new(format!("The first plane holds $n$ and $S_u$. Its section {bends}.")).formula(
                format!(
                    r"{name} = \frac[L][E] = \frac[{}][{}] = {value}",
                    num(l),
                    num(self.curvature.first_form()[0])
                ),
            )
        } else {
            let [a, b] = self.parts(degrees).map(num);
            Step::new(match degrees {
                180.0 => "After half a turn the plane is where it began. The graph has been through one whole wave, whatever the surface.".to_owned(),
                _ => format!("Turned by ${}°$, the plane holds the unit tangent $a S_u + b S_v$. This section {bends}.", num(degrees)),
            })
            .formula(format!(r"a = {a}, \quad b = {b}"))
            .formula(format!("{name} = L a^2 + 2 M a b + N b^2"))
            .formula(format!("{} = {value}", sum([(l, "a^2"), (2.0 * m, "a b"), (n, "b^2")].map(|(c, term)| (c, term.to_owned())))))
        };
        let row = |k: usize| {
            let angle = TURN * k as f64;
            let cell = Cell::number(self.kappa(angle));
            vec![
                Cell::prose(format!("{angle}°")),
                if angle == degrees { cell.tie("kappa") } else { cell.once(angle < degrees) },
            ]
        };
        let step = step
            .tint("kappa", Role::Active)
            .code(CODE, 3)
            .table(Table::new("Normal sections", ["$θ$", "$κ$"]).rows((0..=TURNS).map(row)));
        // The next step works from the forms.
        if degrees == 180.0 { step.table(self.forms(6)) } else { step }
    }

    pub(super) fn measures(&self) -> Step {
        Step::new("There is no need to search for the extremes. Their mean $H$ and their product $K$ follow exactly from the two forms.")
            .formula(format!(r"{} = \frac[E N - 2 F M + G L][2 (E G - F^2)] = {}", tie("H", "H"), num(self.curvature.mean())))
            .formula(format!(r"K = \frac[L N - M^2][E G - F^2] = {}", num(self.curvature.gaussian())))
            .code(CODE, 4)
            .table(self.forms(6))
    }

    fn with_principal(&self, step: Step) -> Step {
        let ([most, least], angle) = (self.curvature.principal(), self.principal_angle());
        let row = |id: &str, name: &str, kappa: f64, degrees: f64| {
            vec![Cell::prose(name).tie(id), Cell::number(kappa).tie(id), Cell::number(degrees)]
        };
        let rows =
            [row("k1", "$κ_1$", most, angle), row("k2", "$κ_2$", least, (angle + 90.0) % 180.0)];
        step.tint("k1", Role::Term(3))
            .tint("k2", Role::Term(2))
            .table(Table::new("Principal curvatures", ["", "$κ$", "$θ$ in degrees"]).rows(rows))
    }

    pub(super) fn principal(&self) -> Step {
        let [most, least] = self.curvature.principal().map(num);
        let step = Step::new(match self.curvature.principal_angle() {
            Some(_) => "The largest and the smallest are the principal curvatures. Their planes are always at right angles.",
            None => "Here every section bends alike, so the two principal curvatures are equal and any two directions will do.",
        })
        .formula(format!(r"{} = H + \sqrt[H^2 - K] = {most}", tie("k1", "κ_1")))
        .formula(format!(r"{} = H - \sqrt[H^2 - K] = {least}", tie("k2", "κ_2")));
        self.with_principal(step.code(CODE, 5))
    }

    pub(super) fn classified(&self) -> Step {
        let [most, least] = self.curvature.principal();
        let (most, least) = (tie("k1", &num(most)), tie("k2", &operand(least)));
        let product = format!("K = {most} × {least} = {}", num(self.curvature.gaussian()));
        self.with_principal(Step::new(KINDS[self.kind()].1).formula(product))
    }

    pub(super) fn euler(&self) -> Step {
        let (from_most, kappa) = (self.angle - self.principal_angle(), num(self.kappa(self.angle)));
        let step = Step::new("Euler’s formula gives every other section from these two, where $φ$ is its angle from the first. Slide $θ$ to turn the plane.")
            .formula(format!("φ = {}° - {}° = {}°", num(self.angle), num(self.principal_angle()), num(from_most)))
            .formula(format!(
                r"{} = {} \cos^2 φ + {} \sin^2 φ = {}",
                tie("kappa", "κ"), tie("k1", "κ_1"), tie("k2", "κ_2"), tie("kappa", &kappa)
            ));
        self.with_principal(step.tint("kappa", Role::Active))
    }

    pub(super) fn mean_map(&self) -> Step {
        let step = Step::new("The mean curvature, found at every point, shows how much the surface bends and to which side. Reversing the normal would reverse its sign.")
            .formula(format!("H = (κ_1 + κ_2) / 2 = {}", num(self.curvature.mean())));
        self.with_principal(step)
    }

    pub(super) fn gaussian_map(&self) -> Step {
        let step = Step::new(match self.field(self.patches.chosen, Curvature::gaussian).iter().all(|&gaussian| gaussian == 0.0) {
            true => "The Gaussian curvature is zero all over this patch, however tightly it bends. It is developable: a flat plate rolls into it without stretching.",
            false => "The Gaussian curvature is positive on domes and negative on saddles. Wherever it is not zero, rolling is not enough and the plate must be stretched.",
        })
        .formula(format!("K = κ_1 κ_2 = {}", num(self.curvature.gaussian())));
        self.with_principal(step)
    }
}
