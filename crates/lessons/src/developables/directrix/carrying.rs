//! What is said as the generator is carried, and of the edge of regression.

use super::Sweep;
use crate::kit::spline::{tidy, tidy_point};
use crate::prelude::*;
use batten_geometry::developable::Generator;

pub(super) const EQUATION: &str = r"g' = -\frac[p″ * g][p' * p'] \, p'";

const CODE: &[&str] = &[
    "$g ←$ the first generator; $h ←$ the first span",
    "until the end of the directrix:",
    "  find the slopes $k_1, k_2, k_3, k_4$",
    "  step by $h$, and twice by $h / 2$",
    "  if the two agree, move on",
    "  choose the next $h$ from their difference",
];

/// A vector along the line, without the rounding error of its computation.
pub(super) fn vector(vector: DVec3) -> String {
    tuple(tidy_point(vector, 1.0), 3)
}

/// p′ and p″ in a prompt or a formula.
pub(super) fn derivatives(at: &Generator) -> [String; 2] {
    let size = 100.0 * at.velocity.length();
    [at.velocity, at.acceleration].map(|derivative| tuple(tidy_point(derivative, size), 3))
}

/// p″·g and p′·p′.
pub(super) fn products(at: &Generator, g: DVec3) -> (f64, f64) {
    (tidy(at.acceleration.dot(g), 100.0 * at.velocity.length()), at.velocity.length_squared())
}

fn with_frame(step: Step) -> Step {
    step.tint("g", Role::Term(0)).tint("v", Role::Term(1)).tint("a", Role::Term(2))
}

pub(super) fn untwisted() -> Step {
    Step::new("If $g'$ lies along $p'$, it changes only the length of the normal, so one plane touches the whole generator. Such a surface is developable: it unrolls flat.")
        .formula(r"g' = c \, p'")
        .formula(format!(r"{} = (1 + r c) \, p' × g", tie("warp", "n")))
        .tint("warp", Role::Active)
}

pub(super) fn rule() -> Step {
    let (g, v, a) = (tie("g", "g"), tie("v", "p'"), tie("a", "p″"));
    let step = Step::new("The generator must also stay square to the directrix. Differentiating that condition fixes $c$, and leaves one differential equation for $g$.")
        .formula(format!("{g} * {v} = 0"))
        .formula(format!("g' * {v} + {g} * {a} = 0"))
        .formula(EQUATION);
    with_frame(step).code(CODE, 0)
}

impl Sweep {
    pub(super) fn start(&self) -> Step {
        Step::new("One curve $p(t)$ and the first generator $g_0$ fix this whole plate, which could be bent from a flat sheet. Drag a vertex, and the generators follow.")
            .formula(r"S(t, r) = p(t) + r \, g(t)")
    }

    pub(super) fn twisted(&self) -> Step {
        Step::new("Turn the generators half a turn from end to end, and the surface is still ruled with straight lines. But its normal now swings along each line, and no flat sheet fits it.")
            .formula(format!(r"{} = (p' + r \, g') × g", tie("warp", "n")))
            .formula(format!(r#""swing" = {}°"#, tie("warp", &num(self.warp()))))
            .tint("warp", Role::Active)
    }

    /// The directrix half-way through the first step, and the generator that k₁ leads to there.
    pub(super) fn trial(&self) -> (Generator, DVec3) {
        let stride = &self.carried.steps()[0];
        let half = stride.length / 2.0;
        (self.surface().generator(half), stride.from.direction + stride.slopes[0] * half)
    }

    fn slope(&self, k: usize, at: &Generator, g: DVec3) -> String {
        let (id, (bend, speed)) = (format!("k{}", k + 1), products(at, g));
        format!(
            r"{} = -\frac[{}][{}] {} = {}",
            tie(&id, &format!("k_{}", k + 1)),
            num(bend),
            num(speed),
            tie("v", "p'"),
            tie(&id, &vector(self.carried.steps()[0].slopes[k]))
        )
    }

    pub(super) fn first_slope(&self) -> Step {
        let from = self.carried.first();
        let [velocity, acceleration] = derivatives(&from);
        let step = Step::new(match products(&from, from.direction).0 {
            0.0 => "A Runge–Kutta step samples the slope $g'$ four times. The first is zero here, because the directrix does not bend towards or away from $g$.",
            _ => "A Runge–Kutta step samples the slope $g'$ four times. The first, at the start, tips $g$ along the directrix just enough to keep it square.",
        })
        .formula(tie("g", &format!("g = {}", vector(from.direction))))
        .formula(tie("v", &format!("p' = {velocity}")))
        .formula(tie("a", &format!("p″ = {acceleration}")))
        .formula(self.slope(0, &from, from.direction));
        with_frame(step).tint("k1", Role::Active).code(CODE, 2)
    }

    pub(super) fn second_slope(&self) -> Step {
        let (middle, trial) = self.trial();
        let step = Step::new(format!(
            "Half a step along $k_1$ gives a trial generator at $t = {}$, and the slope there is $k_2$. Likewise $k_2$ leads to $k_3$, and a whole step along $k_3$ to $k_4$.",
            num(middle.t)
        ))
        .formula(format!(r"{} = {} + \frac[h][2] k_1 = {}", tie("trial", "g_m"), tie("g", "g"), vector(trial)))
        .formula(self.slope(1, &middle, trial));
        with_frame(step).tint("trial", Role::Term(3)).tint("k2", Role::Active).code(CODE, 2)
    }

    /// The first `count` attempts, with the one that is `lit`.
    fn strides(&self, count: usize, lit: Option<usize>) -> Table {
        let rows = self.carried.steps()[..count].iter().enumerate().map(|(i, stride)| {
            let length = Cell::brief(stride.length);
            vec![
                Cell::index(i + 1),
                Cell::brief(stride.from.t),
                if lit == Some(i) { length.tie("stride") } else { length },
                Cell::brief(tidy(stride.error, 0.01)),
                Cell::prose(if stride.to.is_some() { "taken" } else { "refused" }),
            ]
        });
        Table::new("Steps", ["Try", "$t$", "$h$", "Error", "Result"]).rows(rows)
    }

    pub(super) fn stride(&self, i: usize) -> Step {
        let strides = self.carried.steps();
        let (stride, tolerance) = (&strides[i], num(self.tolerance));
        let (h, error) = (tie("stride", &num(stride.length)), tidy(stride.error, 0.01));
        let mut step = Step::new(match stride.to {
            Some(to) => format!(
                "One step of ${h}$ and two of half that length agree to within the tolerance of {tolerance}. The generator moves on to $t = {}$.",
                num(to.t)
            ),
            None => format!(
                "One step of ${h}$ and two of half that length differ by too much for the tolerance of {tolerance}. The step is refused, and will be tried shorter."
            ),
        });
        if i > 0 {
            let shortened = stride.length < stride.proposed * (1.0 - 1e-9);
            step = step.formula(match shortened {
                true => format!(r#"h = {} → {h} \, "to fit the span""#, num(stride.proposed)),
                false => format!("h = {h}"),
            });
        }
        let (sign, role, line) = match stride.to {
            Some(_) => ("≤", Role::Active, 4),
            None => (">", Role::Error, 5),
        };
        step.formula(format!(
            r"g_1 = {} + \frac[h][6] (k_1 + 2 k_2 + 2 k_3 + k_4) = {}",
            tie("g", "g"),
            vector(stride.whole)
        ))
        .formula(format!(r#"g_2 = "two halves" = {}"#, vector(stride.halves)))
        .formula(format!("ε = |g_2 - g_1| / 15 = {} {sign} {tolerance}", num(error)))
        .formula(r#""next" \, h = 0.9 \, h \, ("tolerance" / ε)^[1/5]"#)
        .tint("g", Role::Term(0))
        .tint("stride", role)
        .code(CODE, line)
        .table(self.strides(i + 1, Some(i)))
    }

    pub(super) fn arrival(&self) -> Step {
        let strides = self.carried.steps();
        let taken = strides.iter().filter(|stride| stride.to.is_some()).count();
        let (own, fine) = (self.carried.last().direction, self.surface().last().direction);
        let steps = if taken == 1 { "one step".to_owned() } else { format!("{taken} steps") };
        let row =
            |name: &str, g: DVec3| vec![Cell::prose(name), Cell::point(tidy_point(g, 100.0), 3)];
        Step::new(format!(
            "The generator reaches the end in {steps}, and had no choice on the way. From here on it is carried far more finely, which changes it by {}.",
            about(tidy(own.distance(fine), 1.0))
        ))
        .formula(tie("g", &format!("g = {}", tuple(tidy_point(fine, 100.0), 3))))
        .tint("g", Role::Term(0))
        .code(CODE, None)
        .table(
            Table::new("The last generator", ["Carried", "$g$"])
                .rows([row("in these steps", own), row("finely", fine)]),
        )
        .table(self.strides(strides.len(), None))
    }

    pub(super) fn meet(&self) -> Step {
        let Some((at, r)) = self.tightest().and_then(|at| Some((at, at.regression()?))) else {
            return Step::new("The directrix never bends towards its generator, so $g' = 0$. The generators are parallel, as on a cylinder or a plane, and never meet.")
                .formula("p″ * g = 0");
        };
        let (bend, speed) = products(&at, at.direction);
        Step::new(format!(
            "Neighbouring generators lie in one plane, so they meet: where moving along $t$ gets nowhere. They do so soonest at $t = {}$.",
            num(tidy(at.t, 1e6))
        ))
        .formula(r"p' + r \, g' = 0")
        .formula(format!(
            r"{} = \frac[p' * p'][p″ * g] = \frac[{}][{}] = {}",
            tie("r", "r"), num(speed), num(bend), tie("r", &num(r))
        ))
        .tint("r", Role::Active)
    }

    pub(super) fn edge(&self) -> Step {
        let Some(r) = self.tightest().and_then(|at| at.regression()).map(f64::abs) else {
            return Step::new(
                "This surface has no edge of regression, so the plate can be as wide as you like. Turn the first generator or drag a vertex to give it one.",
            );
        };
        let (verdict, sign) = match r <= self.width {
            true => ("This plate reaches it, so it could not be made without a crease.", "≤"),
            false => ("This plate stays clear of it.", ">"),
        };
        Step::new(format!(
            "The meeting points form the edge of regression, where the surface folds back on itself in a sharp ridge. {verdict}"
        ))
        .formula(format!(r#""least" \, |r| = {} {sign} {} = "half-width""#, tie("r", &num(r)), num(self.width)))
        .tint("r", Role::Active)
    }
}
