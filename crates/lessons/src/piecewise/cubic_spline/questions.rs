//! What a practising student is asked.

use super::Batten;
use crate::piecewise::working::linear;
use crate::prelude::*;
use batten_geometry::functions::End;

impl Batten {
    fn slope_source(&self, j: usize, weight: f64) -> (String, f64, f64) {
        (format!("D{j}"), self.spline.chord_slopes()[j], weight)
    }

    /// The id under which Mⱼ is asked for. The last unknown is its own z.
    fn moment_id(&self, j: usize) -> String {
        format!("{}{j}", if j + 1 == self.spline.unknowns().end { "z" } else { "M" })
    }

    /// The M of a periodic spline are shown in full only after they have been asked for, so no
    /// mistake carries on from them.
    fn moment_source(&self, j: usize, weight: f64) -> (String, f64, f64) {
        let id = if self.periodic() { String::new() } else { self.moment_id(j) };
        (id, self.spline.second_derivatives()[j], weight)
    }

    fn pair_request(&self) -> &'static str {
        if self.periodic() { " Give the number, then the multiple of $M_0$." } else { "" }
    }

    /// Asks for a value of the solver, which for a periodic spline is a pair.
    fn ask_amount(&self, id: String, prompt: String, right: DVec3) -> Question {
        Question::vector(id, prompt + self.pair_request(), right, 1 + usize::from(self.periodic()))
            .named(["number", "multiple", ""])
    }

    pub(super) fn ask_chord(&self, j: usize) -> Question {
        let (step, next) = (self.base.points[j + 1] - self.base.points[j], j + 1);
        Question::number(
            format!("D{j}"),
            format!("What is $D_{j}$, the slope of the chord from $p_{j}$ to $p_{next}$?"),
            self.spline.chord_slopes()[j],
        )
        .hint("A slope is the rise over the run.")
        .hint(format!(r"$D_{j} = \frac[y_{next} - y_{j}][x_{next} - x_{j}]$."))
        .slip(step.y, format!("That is the rise. Divide it by the gap $h_{j}$."))
        .slip(-step.y / step.x, "The sign is wrong: take the later point minus the earlier.")
    }

    pub(super) fn ask_equation(&self, j: usize) -> Vec<Question> {
        let (equation, h, next) = (&self.spline.equations()[j], self.spline.gaps(), j + 1);
        let right = |prompt: String| {
            Question::number(format!("r{j}"), prompt, equation.right)
                .slip(equation.right / 6.0, "The difference of the slopes is multiplied by 6.")
                .slip(
                    -equation.right,
                    "The sign is wrong: take the slope on the right minus the slope on the left.",
                )
        };
        if let Some([i, _]) = self.joint(j) {
            let diagonal = Question::number(format!("b{j}"), format!("The slopes must match at $p_{j}$. In that equation, what multiplies $M_{j}$?"), equation.coefficient(j))
                .hint("Each neighbour’s $M$ is multiplied by the gap to it, and the point’s own by twice the sum of both gaps.")
                .hint(format!("$2(h_{i} + h_{j}) = 2({} + {})$.", num(h[i]), num(h[j])))
                .slip(h[i] + h[j], "The sum of the gaps is doubled.")
                .slip(4.0 * h[j], "The gaps differ: use both of them.");
            let right = right("And what is its right-hand side?".to_owned())
                .hint("It measures how far the chords turn at the point.")
                .hint(format!("$6(D_{j} - D_{i})$."));
            return vec![
                diagonal,
                linear(right, vec![self.slope_source(j, 6.0), self.slope_source(i, -6.0)]),
            ];
        }
        let Some(End::Slope(slope)) = self.end(j) else { return Vec::new() };
        let (i, other, weight) = if j == 0 { (0, next, 6.0) } else { (j - 1, j - 1, -6.0) };
        let question = right(format!(
            "The slope at $p_{j}$ is to be {}. What must $2 h_{i} M_{j} + h_{i} M_{other}$ equal?",
            num(slope)
        ))
        .hint("Treat the given slope as that of a chord of no length, just outside the end.")
        .hint(if j == 0 {
            "$6(D_0 - S′(x_0))$.".to_owned()
        } else {
            format!("$6(S′(x_{j}) - D_{i})$.")
        });
        vec![linear(question, vec![self.slope_source(i, weight)])]
    }

    pub(super) fn ask_elimination(&self, j: usize) -> Vec<Question> {
        let (system, [rights, forward, _], i) =
            (self.spline.system(), self.spline.stages(), self.row(j));
        let (row, pivot, right) = (system.rows()[i], system.pivots()[i], rights[i]);
        if i == 0 || row.lower == 0.0 {
            return Vec::new();
        }
        let (k, multiplier, above) = (j - 1, system.multipliers()[i - 1], forward[i - 1]);
        // An extrapolated end changes the diagonal after it has been asked for.
        let unchanged = row.diagonal == self.spline.equations()[j].coefficient(j);
        let (diagonal_id, pivot_above) =
            (if unchanged { format!("b{j}") } else { String::new() }, system.pivots()[i - 1]);
        let (written, named) = (format!("${}$", self.band_row(j)), format!("row {j}"));
        let stated = vec![format!("b{j}"), format!("r{j}")];
        let pivot_prompt = |row: &str| {
            format!(
                "Row {k}, divided by its pivot, is $M_{k} + μ_{k} M_{j} = z_{k}$. Use it to remove $M_{k}$ from {row}. What is the pivot $λ_{j}$, which then multiplies $M_{j}$?"
            )
        };
        let right_prompt = |row: &str| {
            format!(
                "Remove $M_{k}$ from {row} with $M_{k} + μ_{k} M_{j} = z_{k}$, and divide by the pivot $λ_{j}$. What is the new right-hand side $z_{j}$?"
            )
        };
        let ask_pivot = Question::number(format!("l{j}"), pivot_prompt(&written), pivot)
            .on_paper(stated.clone(), pivot_prompt(&named))
            .scale(row.diagonal.abs())
            .hint(format!("The row above says $M_{k} = z_{k} - μ_{k} M_{j}$."))
            .hint(format!("$λ_{j} = {} - {} * μ_{k}$.", num(row.diagonal), operand(row.lower)))
            .slip(row.diagonal + row.lower * multiplier, "The row above is subtracted, not added.")
            .slip(
                row.diagonal - multiplier,
                format!("Multiply the row above by {} first.", num(row.lower)),
            )
            .follows(move |work| {
                work.number(&diagonal_id, row.diagonal)
                    - row.lower
                        * multiplier
                        * (pivot_above / work.number(&format!("l{k}"), pivot_above))
            });
        let ask_right = self
            .ask_amount(format!("z{j}"), right_prompt(&written), forward[i])
            .on_paper(stated, right_prompt(&named) + self.pair_request())
            .scale((right.x / pivot).abs())
            .hint("Do to the right-hand side what you did to the left.")
            .hint(format!("Subtract ${} * z_{k}$ from it, and divide by $λ_{j}$.", num(row.lower)))
            .slip_point(right / pivot, "The row above is subtracted from the right-hand side too.")
            .slip_point(right - above * row.lower, format!("Divide by the pivot $λ_{j}$."))
            .follows_point(move |work| {
                let own = right.with_x(work.number(&format!("r{j}"), right.x));
                (own - work.point(&format!("z{k}"), above) * row.lower)
                    / work.number(&format!("l{j}"), pivot)
            });
        vec![ask_pivot, ask_right]
    }

    pub(super) fn ask_back(&self, j: usize) -> Question {
        let ([_, forward, solution], i, next) = (self.spline.stages(), self.row(j), j + 1);
        let (z, after, after_id) = (forward[i], solution[i + 1], self.moment_id(next));
        let (multiplier, pivot) =
            (self.spline.system().multipliers()[i], self.spline.system().pivots()[i]);
        self.ask_amount(format!("M{j}"), format!("What is $M_{j}$?"), solution[i])
            .scale(z.x.abs())
            .hint(format!("Reduced row {j} says $M_{j} + μ_{j} M_{next} = z_{j}$."))
            .hint(format!("$M_{j} = z_{j} - μ_{j} M_{next}$."))
            .slip_point(
                z + after * multiplier,
                format!("$μ_{j} M_{next}$ changes sign as it crosses to the right."),
            )
            .slip_point(z, format!("That is $z_{j}$, which still includes $μ_{j} M_{next}$."))
            .follows_point(move |work| {
                let own = multiplier * (pivot / work.number(&format!("l{j}"), pivot));
                work.point(&format!("z{j}"), z) - work.point(&after_id, after) * own
            })
    }

    pub(super) fn ask_extrapolated(&self, j: usize) -> Question {
        let (seconds, [near, far]) = (self.spline.second_derivatives(), self.inwards(j));
        let question = Question::number(
            format!("M{j}"),
            format!("The end at $p_{j}$ is extrapolated. What is $M_{j}$?"),
            seconds[j],
        )
        .hint(format!("Carry the straight line through $M_{far}$ and $M_{near}$ on to $x_{j}$."))
        .hint(format!("${}$.", self.extrapolation_formula(j)))
        .slip(2.0 * seconds[near] - seconds[far], "That would do for equal gaps, but these differ.")
        .slip(seconds[near], "$S″$ keeps its slope, not its value.");
        linear(
            question,
            self.extrapolation(j).map(|(i, weight)| self.moment_source(i, weight)).to_vec(),
        )
    }

    pub(super) fn ask_piece(&self, j: usize) -> Vec<Question> {
        let ([a, _, c, _], next) = (self.spline.coefficients()[j], j + 1);
        let (h, slope, m) = (
            self.spline.gaps()[j],
            self.spline.chord_slopes()[j],
            self.spline.second_derivatives(),
        );
        let cubic = Question::number(format!("a{j}"), format!("The gap from $p_{j}$ has $h_{j} = {}$. What is $a_{j}$, the coefficient of $(x - x_{j})^3$?", num(h)), a)
            .hint(format!("The third derivative is $6 a_{j}$, and it is the slope of $S″$ across the gap."))
            .hint(format!(r"$a_{j} = \frac[M_{next} - M_{j}][6 h_{j}]$."))
            .slip(6.0 * a, format!("That is the third derivative, which is $6 a_{j}$."))
            .slip(a * h, format!("Divide by $h_{j}$ as well."));
        let start = Question::number(format!("c{j}"), format!("Its chord has the slope $D_{j} = {}$. What is $c_{j}$, the slope at $p_{j}$?", num(slope)), c)
            .on_paper(vec![format!("D{j}")], format!("What is $c_{j}$, the spline’s slope at $p_{j}$?"))
            .hint("Start from the chord’s slope, and correct it for the bending. The nearer $M$ counts double.")
            .hint(format!(r"$c_{j} = D_{j} - \frac[h_{j} (2 M_{j} + M_{next})][6]$."))
            .slip(slope - h * (m[j] + 2.0 * m[next]) / 6.0, format!("It is the nearer $M_{j}$ that counts double."))
            .slip(2.0 * slope - c, "The correction is subtracted.");
        vec![
            linear(
                cubic,
                vec![
                    self.moment_source(next, 1.0 / (6.0 * h)),
                    self.moment_source(j, -1.0 / (6.0 * h)),
                ],
            ),
            linear(
                start,
                vec![
                    self.slope_source(j, 1.0),
                    self.moment_source(j, -h / 3.0),
                    self.moment_source(next, -h / 6.0),
                ],
            ),
        ]
    }

    pub(super) fn ask_value(&self) -> Question {
        let (x, j) = (self.x, self.spline.locate(self.x));
        let ([a, b, c, d], s) = (self.spline.coefficients()[j], x - self.base.points[j].x);
        let question =
            Question::number("value", format!("What is $S({})$?", num(x)), self.spline.value(x))
                .hint(format!(
                    "Use the cubic of the gap that holds $x$: the one that starts at $x_{j} = {}$.",
                    num(self.base.points[j].x)
                ))
                .hint(format!("$a_{j} s^3 + b_{j} s^2 + c_{j} s + d_{j}$, with $s = {}$.", num(s)))
                .slip(
                    ((a * x + b) * x + c) * x + d,
                    format!("The cubic is in powers of $x - x_{j}$, not of $x$."),
                );
        linear(
            question,
            vec![
                (format!("a{j}"), a, s * s * s),
                self.moment_source(j, s * s / 2.0),
                (format!("c{j}"), c, s),
            ],
        )
    }
}
