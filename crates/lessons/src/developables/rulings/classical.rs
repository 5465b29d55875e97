//! What is said of warp, and of the methods of Kilgore, Nolan and Konesky.

use super::{Lofting, Move};
use crate::developables::edges::GRADES;
use crate::prelude::*;
use batten_geometry::developable::{NolanSearch, Stride, Trial};

const WARP: &[&str] = &[
    "$r ← b(v) - a(u)$",
    "$n_1 ← a'(u) × r$ and $n_2 ← b'(v) × r$",
    "warp ← the angle between $n_1$ and $n_2$",
];
const KILGORE: &[&str] = &[
    "take a plane that holds the tangent at $a(u)$",
    "while it cuts edge $b$ twice: turn it",
    "join $a(u)$ to the point where it touches",
];
const NOLAN: &[&str] = &[
    "for each $u$:",
    "  try two values of $v$",
    "  until the warp is 0: take a secant step in $v$",
];
const KONESKY: &[&str] = &[
    "until an edge runs out:",
    "  find how fast each tangent plane turns",
    "  if both are below the tolerance: keep parallel",
    "  otherwise: share the step so they turn alike",
    "  take a Runge–Kutta step in $u$, $v$ and $α$",
];

/// An angle for a sentence, where three digits are enough and a trace of rounding is none.
pub(super) fn degrees(angle: f64) -> String {
    let angle = angle.abs();
    let rounded = if angle < 5e-4 { 0.0 } else { format!("{angle:.2e}").parse().unwrap_or(angle) };
    format!("{}°", num(rounded))
}

pub(super) fn largest_warp<'a>(lines: impl IntoIterator<Item = &'a Trial>) -> f64 {
    lines.into_iter().map(|line| line.twist.abs()).fold(0.0, f64::max)
}

/// How many of these lines cross the one before.
pub(super) fn crossings(lines: &[Trial]) -> usize {
    lines.windows(2).filter(|pair| pair[1].v < pair[0].v - 1e-9).count()
}

impl Lofting {
    /// a′ × r and b′ × r, at their full lengths.
    pub(super) fn normals(&self) -> [DVec3; 2] {
        self.derivatives.map(|derivative| derivative.cross(self.line.across()))
    }

    pub(super) fn has_normals(&self) -> bool {
        self.normals().iter().all(|normal| normal.length_squared().is_normal())
    }

    pub(super) fn measuring(&self, at: Move) -> Step {
        let (line, [n1, n2]) = (&self.line, self.normals());
        let ([a, b], r) = (self.derivatives.map(|d| column(d, 3)), column(line.across(), 3));
        let step = match at {
            Move::Line => Step::new(format!(
                "Try the line $r$ from $a(u)$ to $b(v)$ with $u = v = {}$. Each edge has a tangent where the line meets it.",
                num(line.u)
            ))
            .formula(format!(r"{} = {r} \quad {} = {a} \quad {} = {b}", tie("r", "r"), tie("t1", "a'"), tie("t2", "b'")))
            .code(WARP, 0),
            Move::Normals => Step::new(
                "At each end, the line and the tangent span the plane that touches the surface there. Their cross product is its normal.",
            )
            .formula(format!("{} = a' × r = {}", tie("n1", "n_1"), tuple(n1, 3)))
            .formula(format!("{} = b' × r = {}", tie("n2", "n_2"), tuple(n2, 3)))
            .code(WARP, 1),
            Move::Angle if !self.has_normals() => Step::new(
                "One normal vanishes, as it does at the tip of a plate or of a cone. The other plane then serves for both ends, and the warp counts as 0.",
            )
            .code(WARP, 2),
            Move::Angle => Step::new(match line.twist.abs() < GRADES[0] {
                true => "The normals are as good as parallel, so one plane touches the surface all along this line: it is a true ruling.",
                false => "The normals are not parallel, so the surface twists along this line. A flat plate would have to stretch to follow it.",
            })
            .formula(format!(r"\cos φ = \frac[n_1 * n_2][|n_1| \, |n_2|] = \frac[{}][{} * {}]", num(n1.dot(n2)), num(n1.length()), num(n2.length())))
            .formula(format!("φ = {}°", num(line.twist.abs())))
            .code(WARP, 2),
            _ => Step::new(match largest_warp(&self.equal_lines()) {
                warp if warp < GRADES[0] => format!(
                    "Joining equal parameters gives a warp of at most {}. On these edges that is good enough, but only by luck.",
                    degrees(warp)
                ),
                warp => format!(
                    "Joining equal parameters gives a ruled surface, but its warp reaches {}. Each $u$ needs a better $v$.",
                    degrees(warp)
                ),
            })
            .code(WARP, None),
        };
        let ids = [("t1", 0), ("n1", 0), ("t2", 1), ("n2", 1)];
        ids.into_iter()
            .fold(step.tint("r", Role::Active), |step, (id, k)| step.tint(id, Role::Term(k)))
    }

    pub(super) fn kilgore(&self, at: Move) -> Step {
        let (caption, line) = match (at, &self.touches[..]) {
            (Move::Tangent, _) => (
                "Kilgore drew rulings by hand. The plane that touches the plate at $a(u)$ must hold the tangent there, so it can only turn about it, like a door.".to_owned(),
                0,
            ),
            (Move::Turn(turns), _) => match self.turned(turns) {
                (line, Some(other)) => (
                    format!(
                        "This plane cuts edge $b$ at $v = {}$ and at $v = {}$. Turn it so that the two cuts draw together.",
                        num(line.v.min(other.v)),
                        num(line.v.max(other.v))
                    ),
                    1,
                ),
                (line, None) => (
                    format!("This plane cuts edge $b$ at $v = {}$, and its second cut lies beyond the end of the edge. Turn it further.", num(line.v)),
                    1,
                ),
            },
            (_, []) if self.line.twist.abs() < NolanSearch::TOLERANCE => (
                "No plane is singled out: every line from this point to edge $b$ is free of warp, so any would serve.".to_owned(),
                2,
            ),
            (_, []) => (
                "However the plane is turned, it cuts edge $b$ or misses it, and never only touches it. No true ruling starts from this point.".to_owned(),
                2,
            ),
            (_, [touch, others @ ..]) => (
                format!(
                    "At $v = {}$ the plane only touches edge $b$. It holds both tangents, so the line is a true ruling{}.",
                    num(touch.v),
                    if others.is_empty() { "" } else { ", though not the only one from this point" }
                ),
                2,
            ),
        };
        let step = Step::new(caption).code(KILGORE, line);
        if at == Move::Touch { step.formula(r"\det(a', b', r) = 0") } else { step }
    }

    pub(super) fn nolan(&self, k: usize) -> Step {
        let trials = self.search.trials();
        let caption = match k {
            _ if k + 1 == trials.len() && self.search.ruling().is_some() => {
                format!("At $v = {}$ the normals are parallel to a millionth of a degree. This is Nolan’s ruling.", num(trials[k].v))
            }
            _ if k + 1 == trials.len() => {
                "The normals are still not parallel, and the search leads nowhere new or has taken too long. It finds no ruling from this point.".to_owned()
            }
            0 => "Nolan let a computer search. Keep $u$, and give the warp $φ$ a sign, by the way in which one normal is turned from the other.".to_owned(),
            1 => "Slide the far end along edge $b$ and measure again. Two trials show which way the warp falls.".to_owned(),
            _ => "Draw the straight line through the last two trials on the graph, and try the $v$ at which it reaches zero, or else the end of the edge.".to_owned(),
        };
        let row = |(i, trial): (usize, &Trial)| {
            let cells = [trial.v, trial.twist].map(|value| Cell::number(value).once(i <= k));
            let tied = cells.map(|cell| if i == k { cell.tie("r") } else { cell });
            [Cell::index(i)].into_iter().chain(tied).collect()
        };
        let table = Table::new("Trials", ["$k$", "$v$", "$φ$ in degrees"])
            .rows(trials.iter().enumerate().map(row));
        let step = Step::new(caption)
            .code(NOLAN, 1 + usize::from(k > 1))
            .table(table)
            .tint("r", Role::Active);
        let [.., before, last] = trials[..k] else { return step };
        let (i, j) = (k - 2, k - 1);
        step.formula(format!(r"v = v_{j} - φ_{j} \frac[v_{j} - v_{i}][φ_{j} - φ_{i}]")).formula(
            format!(
                r"= {} - {} \frac[{}][{}]",
                num(last.v),
                operand(last.twist),
                num(last.v - before.v),
                num(last.twist - before.twist)
            ),
        )
    }

    pub(super) fn nolan_row(&self) -> Step {
        let (found, lost) = self.row();
        let count = found.len() + lost.len();
        let outcome = match (lost.len(), crossings(&found)) {
            (0, 0) => "Here every search succeeds and no two rulings cross, but nothing in the method makes sure of that.".to_owned(),
            (lost, 0) => format!("It finds no ruling from {lost} of them, which leaves that part of the plate unknown."),
            (0, crossed) => format!("Each search ignores its neighbours, and in {crossed} of them the ruling crosses the one before."),
            (lost, crossed) => format!("It finds no ruling from {lost} of them, and from {crossed} a ruling that crosses the one before."),
        };
        Step::new(format!("Repeat the search from {count} points of edge $a$. {outcome}"))
            .code(NOLAN, 0)
    }

    pub(super) fn konesky(&self, at: Move) -> Step {
        let strides = self.marched(at);
        let Some(now) = strides.last() else {
            return Step::new("The directrix runs off too far to be computed on these edges.");
        };
        let ([p, q], [du, dv, slide]) = (now.turning.map(num), now.rates.map(num));
        let step = match at {
            Move::Turning => Step::new(
                "Konesky’s method does not search: it carries the first ruling along. As its ends move, their tangent planes turn at the rates $P$ and $Q$.",
            )
            .formula(format!(r"{} = \frac[|n_1 * a''| \, |r|][|n_1|^2] = {p}", tie("P", "P")))
            .formula(format!(r"{} = \frac[|n_2 * b''| \, |r|][|n_2|^2] = {q}", tie("Q", "Q")))
            .code(KONESKY, 1),
            Move::Rates if now.flat => Step::new(
                "Neither plane turns, so $P u' = Q v'$ says only that 0 = 0. The ruling is moved parallel to itself instead.",
            )
            .formula(format!(r"u' = {du} \quad v' = {dv}"))
            .code(KONESKY, 2),
            Move::Rates => Step::new(
                "The two planes stay one if they turn alike, $P u' = Q v'$, and the ends share the step, $u' + v' = 2$. The offset $α$ keeps the directrix square to the rulings.",
            )
            .formula(format!(r"u' = \frac[2 Q][P + Q] = {du} \quad v' = 2 - u' = {dv}"))
            .formula(format!(r"α' = -\frac[((1 - α) a' u' + α b' v') * r][r * r] = {slide}"))
            .code(KONESKY, 3),
            Move::Leg(share) if share < 1.0 => Step::new(match fans(now) {
                true => "One tangent plane turns far faster than the other here, so its end all but stands still, and the rulings fan out from it.",
                false => "Follow these rates in small steps. The end whose tangent plane turns faster moves more slowly.",
            })
            .formula(format!(r"t = {} \quad u' = {du} \quad v' = {dv}", num(now.t)))
            .code(KONESKY, 4),
            Move::Leg(_) => Step::new(arrival(strides, now)).code(KONESKY, 0),
            _ => Step::new(match strides.iter().filter(|stride| stride.flat).count() {
                0 => "On a nearly flat plate $P$ and $Q$ are both tiny, and their ratio swings the rulings about. Konesky’s cure is a tolerance, which this plate never falls below.".to_owned(),
                flat => format!(
                    "Where $P$ and $Q$ are both below the tolerance, their ratio is not trusted, and the ruling is kept parallel to itself. That holds for {}% of this march.",
                    (100 * flat).div_ceil(strides.len())
                ),
            })
            .formula(format!(r#"\max(P, Q) ≤ {} \quad "counts as flat""#, num(self.flatness)))
            .code(KONESKY, 2),
        };
        step.tint("P", Role::Term(0)).tint("Q", Role::Term(1))
    }
}

/// Whether one end of a ruling moves at under a ninth of the other's pace.
fn fans(stride: &Stride) -> bool {
    stride.rates[0].min(stride.rates[1]) < 0.2
}

/// How a whole march has turned out.
fn arrival(strides: &[Stride], last: &Stride) -> String {
    let reach = match last.line.u.min(last.line.v) {
        0.995.. => "Both edges run out together".to_owned(),
        short => format!(
            "One edge runs out while {}% of the other is still bare",
            (100.0 * (1.0 - short)).round()
        ),
    };
    let (first, most) =
        (strides[0].line.twist.abs(), largest_warp(strides.iter().map(|stride| &stride.line)));
    let warp = match () {
        _ if most < GRADES[0] && strides.iter().any(fans) => "The warp stays small, but the rulings fan wherever one of $P$ and $Q$ is far below the other.".to_owned(),
        _ if most < GRADES[0] => "The rulings are true, because the first one was.".to_owned(),
        _ if first < GRADES[0] => {
            format!("The warp grows to {}, and nothing corrects it.", degrees(most))
        }
        _ => format!("The first ruling has a warp of {}, and nothing corrects it.", degrees(first)),
    };
    format!("{reach}. {warp}")
}
