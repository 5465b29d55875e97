//! What a practising student is asked.

use super::Evaluation;
use crate::kit::spline::reach;
use crate::prelude::*;

fn list(items: impl Iterator<Item = String>) -> String {
    items.map(|item| format!("${item}$")).collect::<Vec<_>>().join(", ")
}

fn numbers(values: &[f64]) -> String {
    list(values.iter().map(|&value| num(value)))
}

fn combine(shares: &[f64], points: &[DVec3]) -> DVec3 {
    shares.iter().zip(points).map(|(&share, &point)| point * share).sum()
}

fn reversed(shares: &[f64]) -> Vec<f64> {
    shares.iter().rev().copied().collect()
}

impl Evaluation {
    pub(super) fn ask_row(&self, i: usize) -> Question {
        let (shares, points) =
            (self.row_shares(i), &self.surface().points()[i][self.acting[1].clone()]);
        let prompt = format!(
            "At $v = {}$ the points {} of row {i} have the shares {}. Find $c_{i}$.",
            num(self.patches.v),
            list(points.iter().map(|&point| tuple(point, 3))),
            numbers(&shares)
        );
        Question::point(format!("c{i}"), prompt, self.curves[0].points()[i], 3)
            .scale(reach(points))
            .hint("The row is an ordinary curve in $v$. Treat $x$, $y$ and $z$ one at a time.")
            .hint(format!(r"$c_{i} = \sum_j {}_j(v) \, d_[{i},j]$: multiply each point by its share, and add.", self.letter()))
            .slip_point(combine(&reversed(&shares), points), "The shares are in reverse order: the first belongs to the first point.")
    }

    /// Asks for the point, or the derivative, of the curve in u.
    fn ask_sum(&self, id: &str, prompt: String, order: usize, right: DVec3) -> Question {
        let (rows, shares) = (self.acting[0].clone(), self.curve_shares(0, order));
        let points = self.curves[0].points()[rows.clone()].to_vec();
        Question::point(id, prompt, right, 3)
            .scale(reach(&points) * shares.iter().map(|share| share.abs()).sum::<f64>().max(1.0))
            .slip_point(
                combine(&reversed(&shares), &points),
                "The factors are in reverse order: the first belongs to the first point.",
            )
            .follows_point(move |work| {
                let change =
                    |(i, &point): (usize, &DVec3)| work.point(&format!("c{i}"), point) - point;
                right + combine(&shares, &rows.clone().zip(&points).map(change).collect::<Vec<_>>())
            })
    }

    pub(super) fn ask_point(&self) -> Question {
        let rows = &self.acting[0];
        let prompt = format!(
            "At $u = {}$ the points $c_{}$ to $c_{}$ have the shares {}. Find $S$.",
            num(self.patches.u),
            rows.start(),
            rows.end(),
            numbers(&self.curve_shares(0, 0))
        );
        self.ask_sum("S", prompt, 0, self.at.point())
            .hint("The $c_i$ in the table are the control points of a curve in $u$.")
            .hint(format!(r"$S = \sum_i {}_i(u) \, c_i$.", self.letter()))
            .slip_point(
                combine(&self.curve_shares(1, 0), &self.curves[0].points()[rows.clone()]),
                "Those are the shares at $v$, which the rows have used already. The column takes the shares at $u$.",
            )
    }

    pub(super) fn ask_edge(&self) -> Question {
        let mut options = ["The last row alone", "The last column alone", "The last two rows"]
            .map(String::from)
            .to_vec();
        let turn = (self.curves[0].points()[0].z.abs() + 4.0 * self.patches.u.abs()) as usize % 3;
        options.rotate_right(turn);
        let prompt = format!(
            "Which control points decide the edge at $u = {}$?",
            num(self.curves[0].domain().1)
        );
        Question::choice("edge", prompt, options, turn)
            .hint("Along this edge $u$ is fixed and $v$ runs. Which basis functions in $u$ are not zero there?")
            .hint("At a clamped end only the last $N_i(u)$ is not zero, and $i$ counts the rows.")
            .slip(((turn + 1) % 3) as f64, "A column is a curve in $u$. Along this edge it is $v$ that runs.")
            .slip(((turn + 2) % 3) as f64, "The row before the last sets the slope across the edge, but not the edge itself.")
    }

    pub(super) fn ask_reach(&self) -> Question {
        let [p, q] = [0, 1].map(|direction| self.curves[direction].degree() as f64);
        Question::count("acting", format!("The degrees are $p = {p}$ and $q = {q}$. How many control points act on one span of the surface?"), (p + 1.0) * (q + 1.0))
            .hint("On a span of a curve of degree $p$, $p + 1$ control points act.")
            .hint("Each of $p + 1$ rows brings $q + 1$ points.")
            .slip(p * q, "A span of degree $p$ has $p + 1$ control points, not $p$.")
            .slip(p + q + 2.0, "Every row that acts meets every column that acts, so multiply.")
    }

    pub(super) fn ask_lift(&self) -> Question {
        let (([i, j], [of_row, in_row]), lift) = (self.strongest(), self.lift());
        let prompt = format!(
            "$d_[{i},{j}]$ has the share {} in $c_{i}$, which has the share {} in $S$. If $d_[{i},{j}]$ moves by {}, how far does $S$ move?",
            num(in_row),
            num(of_row),
            num(lift)
        );
        Question::number("moved", prompt, of_row * in_row * lift)
            .hint(format!("First find how far $c_{i}$ moves."))
            .hint("Multiply the distance by both shares.")
            .slip(
                in_row * lift,
                format!("That is how far $c_{i}$ moves. $S$ takes only its share of that."),
            )
            .slip((of_row + in_row) * lift, "A share of a share is their product, not their sum.")
    }

    pub(super) fn ask_insertion(&self) -> Question {
        let [rows, columns] = [0, 1].map(|direction| self.curves[direction].points().len() as f64);
        let prompt = format!(
            "The net has {rows} rows and {columns} columns. How many control points has it after one knot is inserted in $u$?"
        );
        Question::count("count", prompt, (rows + 1.0) * columns)
            .hint("All the columns share the knots in $u$.")
            .hint("Each column gains one point.")
            .slip(rows * columns + 1.0, "The knot goes into every column, not only one.")
            .slip(
                (rows + 1.0) * (columns + 1.0),
                "The knots in $v$ stay as they are, so there is no new column.",
            )
    }

    pub(super) fn ask_derivative(&self) -> Question {
        let points = self.curves[0].points()[self.acting[0].clone()].iter();
        let prompt = format!(
            "The curve in $u$ has the control points {} here, and their shares have the slopes {}. Find $S_u$.",
            list(points.map(|&point| tuple(point, 3))),
            numbers(&self.curve_shares(0, 1))
        );
        self.ask_sum("Su", prompt, 1, self.at.first_derivatives()[0])
            .hint("Along this curve the control points stay fixed, and only their shares change.")
            .hint(format!(r"$S_u = \sum_i {}'_i(u) \, c_i$.", self.letter()))
    }

    pub(super) fn ask_normal(&self) -> Vec<Question> {
        let [su, sv] = self.at.first_derivatives();
        let (cross, order) = (su.cross(sv), "That is $S_v × S_u$, which points the other way.");
        let prompt =
            format!("$S_u = {}$ and $S_v = {}$. Find $S_u × S_v$.", tuple(su, 3), tuple(sv, 3));
        let product = Question::vector("cross", prompt, cross, 3)
            .scale(su.length() * sv.length())
            .hint("Each component is a determinant of the other two coordinates.")
            .hint("$a × b = (a_y b_z - a_z b_y, a_z b_x - a_x b_z, a_x b_y - a_y b_x)$.")
            .slip_point(-cross, order)
            .slip_point(
                cross.with_y(-cross.y),
                "The middle component has the wrong sign: it is $a_z b_x - a_x b_z$.",
            )
            .follows_point(move |work| work.point("Su", su).cross(sv));
        let normal = Question::vector("n", "Now find the unit normal $n$.", self.normal, 3)
            .hint("It has the direction of the cross product, and length 1.")
            .hint("Divide each component by the square root of the sum of their squares.")
            .slip_point(-self.normal, order)
            .slip_point(cross / cross.length_squared(), "Divide by the length, not by its square.")
            .follows_point(move |work| work.point("cross", cross).normalize_or_zero());
        vec![product, normal]
    }

    pub(super) fn ask_offset(&self) -> Question {
        let (point, normal, t) = (self.at.point(), self.normal, self.thickness);
        let prompt = format!(
            "$S = {}$ is on one face of a plate. Find the point $Q$ at $t = {}$ along the normal.",
            tuple(point, 3),
            num(t)
        );
        Question::point("Q", prompt, self.offset_at(), 3)
            .scale(reach(&[point]) + t.abs())
            .hint("The normal has length 1, so $t$ times it has the length wanted.")
            .hint(r"$Q = S + t \, n$.")
            .slip_point(point - normal * t, "That is on the wrong side: add $t$ times the normal.")
            .slip_point(normal * t, "That is only the move. Add it to $S$.")
            .follows_point(move |work| work.point("S", point) + work.point("n", normal) * t)
    }
}
