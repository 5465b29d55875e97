//! What a practising student is asked.

use super::Fitting;
use crate::kit::numbers::listed;
use crate::kit::spline::reach;
use crate::prelude::*;
use batten_geometry::fit::Action;

/// A sum with more terms than this is not asked for.
const TERMS: usize = 8;

impl Fitting {
    pub(super) fn ask_surplus(&self) -> Question {
        let (points, vertices) = (self.points().len(), self.stage(0).curve.points().len());
        let surplus = (points - vertices) as f64;
        Question::count(
            "surplus",
            format!("The first curve has {vertices} vertices, and its end vertices are put on the end points. To pass through every other point too, how many more equations than unknown vertices would there be?"),
            surplus,
        )
        .hint("Each inner point gives one equation, and each inner vertex is one unknown.")
        .hint(format!("There are {points} points in all."))
        .slip(surplus + 2.0, "The end points are used up by the end vertices.")
        .slip(surplus - 2.0, "The end vertices are known, so they are not among the unknowns.")
    }

    pub(super) fn ask_normal(&self, j: usize) -> Vec<Question> {
        let (reach, first) = (self.reach(j), self.fit.first());
        if reach.len() > TERMS {
            return Vec::new();
        }
        let values: Vec<f64> = reach.iter().map(|term| term.1).collect();
        let points: Vec<DVec3> = reach.iter().map(|term| self.points()[term.0]).collect();
        let (total, from, to) = (values.iter().sum::<f64>(), reach[0].0, reach[reach.len() - 1].0);
        let given = format!("At $p_{from}$ to $p_{to}$, $N_{j}$ is ${}$.", listed(&values));
        let diagonal = Question::number(
            format!("m{j}"),
            format!("{given} What is the diagonal entry $M_[{j},{j}]$ of the normal equations?"),
            first.normal(j, j),
        )
        .hint("$M$ is the transpose of the matrix of basis functions, times that matrix.")
        .hint(format!(r"$M_[{j},{j}] = \sum_i N_{j}(u_i)^2$."))
        .slip(total, "Square each value before adding.")
        .slip(total * total, "Square each value first, and then add.");
        let stated: Vec<String> =
            points.iter().map(|&p| format!("${}$", tuple(p, self.dimension))).collect();
        let right = Question::vector(
            format!("b{j}"),
            format!(
                "{given} Those points are {}. What is the right-hand side $b_{j}$?",
                stated.join(", ")
            ),
            self.tidy(first.right_sides()[j]),
            self.dimension,
        )
        .scale(points[0].abs().max_element())
        .hint(format!("Each point counts as much as $N_{j}$ is worth there."))
        .hint(format!(r"$b_{j} = \sum_i N_{j}(u_i) \, p_i$."))
        .slip_point(
            first.right_sides()[j] / total,
            "That is the weighted mean. Do not divide by the sum of the weights.",
        )
        .slip_point(points.iter().sum(), format!("Weight each point by $N_{j}$."));
        vec![diagonal, right]
    }

    /// Only a single unknown is solved for by hand.
    pub(super) fn ask_vertex(&self) -> Option<Question> {
        let first = self.fit.first();
        let &[start, middle, end] = first.curve().points() else { return None };
        let ([before, diagonal, after], right) =
            ([0, 1, 2].map(|k| first.normal(1, k)), first.right_sides()[1]);
        let known = start * before + end * after;
        let prompt = format!(
            r"Solve ${} \, d_0 + {} \, d_1 + {} \, d_2 = b_1$ for $d_1$, with $d_0 = {}$ and $d_2 = {}$.",
            num(before),
            num(diagonal),
            num(after),
            tuple(start, self.dimension),
            tuple(end, self.dimension)
        );
        let question = Question::point("d1", prompt, middle, self.dimension)
            .scale((right.abs() + known.abs()).max_element() / diagonal)
            .hint("Move the known end vertices to the right-hand side.")
            .hint(r"$d_1 = (b_1 - M_[1,0] \, d_0 - M_[1,2] \, d_2) / M_[1,1]$.")
            .slip_point(right / diagonal, "The end vertices count too. Subtract their terms first.")
            .slip_point(right - known, "Divide by $M_[1,1]$.")
            .follows_point(move |work| (work.point("b1", right) - known) / diagonal);
        Some(question)
    }

    pub(super) fn ask_residual(&self) -> Question {
        let (i, stage) = (self.slanting, self.stage(0));
        let (first, values) = stage.curve.knots().basis(stage.parameters[i]).unwrap_or_default();
        let (point, vertices) = (self.points()[i], stage.curve.points().to_vec());
        let prompt = format!(
            "At $u_{i}$ the basis functions from $N_{first}$ on are ${}$. What is the residual $r_{i}$ of $p_{i} = {}$?",
            listed(&values),
            tuple(point, self.dimension)
        );
        Question::vector(format!("r{i}"), prompt, self.tidy(stage.residuals[i]), self.dimension)
            .scale(reach(&vertices))
            .hint(format!("First find $C(u_{i})$ from the vertices in the table."))
            .hint(format!(r"$r_{i} = p_{i} - \sum_j N_j(u_{i}) \, d_j$."))
            .slip_point(
                -stage.residuals[i],
                "A sign: the residual runs from the curve to the point.",
            )
            .slip_point(
                point - stage.residuals[i],
                format!("That is $C(u_{i})$. Subtract it from $p_{i}$."),
            )
            .follows_point(move |work| {
                let terms = (first..).zip(&values);
                point
                    - terms
                        .map(|(j, &value)| work.point(&format!("d{j}"), vertices[j]) * value)
                        .sum::<DVec3>()
            })
    }

    pub(super) fn ask_correction(&self) -> Option<Question> {
        let (i, (tangent, change)) = (self.slanting, self.correction());
        let (residual, speed) = (self.stage(0).residuals[i], tangent.length());
        let prompt = format!(
            "At $u_{i}$ the curve’s derivative is $C' = {}$. By how much must $u_{i}$ change to bring the curve to the foot of the perpendicular from $p_{i}$, if the curve is taken to be its tangent?",
            tuple(tangent, self.dimension)
        );
        (speed > 1e-100).then(|| {
            Question::number("du", prompt, change)
                .scale(residual.length() / speed)
                .hint(format!("Only the part of $r_{i}$ along the tangent matters, and the curve moves $|C'|$ for each unit of $u$."))
                .hint(format!("$Δu = (r_{i} * C') / |C'|^2$."))
                .slip(change * speed, "That is the distance along the tangent. Divide by $|C'|$ once more.")
                .slip(-change, "A sign: the residual runs from the curve to the point.")
                .follows(move |work| work.point(&format!("r{i}"), residual).dot(tangent) / (speed * speed))
        })
    }

    /// Asks, before the first knot is inserted, what that will do.
    pub(super) fn ask_insertion(&self, k: usize) -> Option<Question> {
        let inserts = |k: &usize| matches!(self.stage(*k).action, Action::Insert(_));
        (1..=k).find(inserts).filter(|&first| first == k)?;
        let mut options = [
            ("It stays the same", ""),
            ("It falls", "It falls only when the vertices are then moved."),
            (
                "It rises",
                "Nothing is lost: the new basis can make every curve that the old one could.",
            ),
        ];
        let right = (self.points()[1].element_sum().abs() as usize).wrapping_add(self.slanting) % 3;
        options.rotate_right(right);
        let question = Question::choice(
            "insertion",
            "A knot is now inserted by Boehm’s algorithm. What does that alone do to $S$?",
            options.iter().map(|option| option.0.to_owned()).collect(),
            right,
        )
        .hint("What does knot insertion do to the shape of a curve?");
        let wrong = options.iter().enumerate().filter(|&(n, _)| n != right);
        Some(wrong.fold(question, |question, (n, option)| question.slip(n as f64, option.1)))
    }
}
