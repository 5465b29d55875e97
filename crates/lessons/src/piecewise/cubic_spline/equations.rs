//! The steps that set up one equation for each point.

use super::Batten;
use super::figure::moment;
use crate::kit::numbers::sum;
use crate::prelude::*;
use batten_geometry::functions::End;

/// With more points than this, the equations are listed and not laid out as a matrix.
const MATRIX: usize = 7;

impl Batten {
    /// The points, with the first `known` gaps.
    pub(super) fn chord_table(&self, known: usize) -> Table {
        let cells = |j: usize| {
            [("h", self.spline.gaps()), ("D", self.spline.chord_slopes())].map(
                |(letter, values)| {
                    values.get(j).map_or(Cell::blank(), |&value| {
                        Cell::number(value).tie(format!("{letter}{j}")).once(j < known)
                    })
                },
            )
        };
        Table::new("Points and chords", ["$j$", "$x_j$", "$y_j$", "$h_j$", "$D_j$"])
            .rows((0..=self.base.last()).map(|j| self.base.row(j, cells(j))))
    }

    pub(super) fn chord(&self, j: usize) -> Step {
        let ([from, to], next) = ([j, j + 1].map(|i| self.base.points[i]), j + 1);
        let [width, slope] = ["h", "D"].map(|letter| format!("{letter}{j}"));
        let (h, corner) = (tie(&width, &num(self.spline.gaps()[j])), xy(to.x, from.y));
        let mut panels = self.chord_panels(next, &[j]);
        panels[0].add(
            Mark::line(&width, vec![from, corner], Role::Term(2))
                .weight(0.7)
                .label(format!("$h_{j}$")),
        );
        panels[0].add(Mark::line("rise", vec![corner, to], Role::Guide));
        let step = Step::new(format!("Measure the gap from $p_{j}$ to $p_{next}$, and the slope of the chord across it. That is the average of $S′$ over the gap."))
            .formula(format!("{} = x_{next} - x_{j} = {h}", tie(&width, &format!("h_{j}"))))
            .formula(format!(
                r"{} = \frac[y_{next} - y_{j}][h_{j}] = \frac[{} - {}][{h}] = {}",
                tie(&slope, &format!("D_{j}")),
                num(to.y),
                operand(from.y),
                tie(&slope, &num(self.spline.chord_slopes()[j]))
            ))
            .tint(width, Role::Term(2))
            .tint(slope, Role::Active);
        self.shown(step.table(self.chord_table(next)), 0, panels, &[j, next])
    }

    pub(super) fn left_side(&self, j: usize) -> String {
        sum(self.spline.equations()[j].terms.iter().map(|&(i, factor)| (factor, moment(i))))
    }

    /// The equations that are set up no later than that of point `current`.
    fn equation_table(&self, current: usize) -> Table {
        let last = self.base.last();
        let turn = |j: usize| if j.is_multiple_of(last) { last + j } else { j };
        let row = |j: usize| {
            let (equation, id) = (&self.spline.equations()[j], format!("r{j}"));
            let cell = |cell: Cell| cell.tie(&id).once(turn(j) <= turn(current));
            let mut cells = vec![Cell::index(j)];
            if last < MATRIX {
                let entries = (0..=last).map(|i| equation.coefficient(i));
                cells.extend(entries.map(|entry| {
                    if entry == 0.0 { Cell::blank() } else { cell(Cell::number(entry)) }
                }));
            } else {
                cells.push(cell(Cell::prose(format!("${}$", self.left_side(j)))));
            }
            cells.push(cell(Cell::number(equation.right)));
            cells
        };
        let middle = if last < MATRIX {
            (0..=last).map(|i| format!("$M_{i}$")).collect()
        } else {
            vec!["left side".to_owned()]
        };
        let headings = [vec!["$j$".to_owned()], middle, vec!["right side".to_owned()]].concat();
        Table::new("The equations", headings).rows((0..=last).map(row))
    }

    /// Why point `j` has its equation, and the equation in symbols.
    fn reason(&self, j: usize) -> (String, String) {
        let slope = |i: usize| tie(&format!("D{i}"), &format!("D_{i}"));
        if let Some([i, _]) = self.joint(j) {
            let caption = match j {
                0 => "The spline repeats, so the last cubic must end with the slope at which the first one starts. That puts an entry in the corner of the matrix.".to_owned(),
                _ => format!("The two cubics that meet at $p_{j}$ must have the same slope there. The more the chords turn, the more bending the three nearest $M$ have to supply."),
            };
            let next = j + 1;
            return (
                caption,
                format!(
                    "h_{i} M_{i} + 2(h_{i} + h_{j}) M_{j} + h_{j} M_{next} = 6({} - {})",
                    slope(j),
                    slope(i)
                ),
            );
        }
        let (side, i) = if j == 0 { ("left", 0) } else { ("right", j - 1) };
        let (caption, symbols) = match self.end(j) {
            None => {
                return (
                    "The second derivative repeats too, so the last $M$ is the first again."
                        .to_owned(),
                    format!("M_{j} = M_0"),
                );
            }
            Some(End::SecondDerivative(_)) => (
                "has its second derivative given, as if a hand were bending the batten there.",
                format!("M_{j} = S″(x_{j})"),
            ),
            Some(End::Slope(_)) => (
                "is clamped at a given slope. The batten must bend to get from that slope to the chord’s.",
                match j {
                    0 => format!("2 h_0 M_0 + h_0 M_1 = 6({} - S′(x_0))", slope(0)),
                    _ => format!("h_{i} M_{i} + 2 h_{i} M_{j} = 6(S′(x_{j}) - {})", slope(i)),
                },
            ),
            Some(End::Extrapolated) => {
                let [a, b, c] = [0, 1, 2].map(|k| j.saturating_sub(2) + k);
                (
                    "is extrapolated: $S″$ carries on in a straight line, so the two outer pieces are one cubic. This is also called not-a-knot.",
                    format!("h_{b} M_{a} - (h_{a} + h_{b}) M_{b} + h_{a} M_{c} = 0"),
                )
            }
            Some(_) => (
                "is natural: a duck can push the batten but cannot turn it, so there is no bending at the outermost one.",
                format!("S″(x_{j}) = 0"),
            ),
        };
        (format!("The {side} end {caption}"), symbols)
    }

    pub(super) fn equation(&self, j: usize) -> Step {
        let (last, id, (caption, symbols)) = (self.base.last(), format!("r{j}"), self.reason(j));
        let chords = match (self.joint(j), self.end(j)) {
            (Some(gaps), _) => gaps.to_vec(),
            (_, Some(End::Slope(_))) => vec![j.min(last - 1)],
            _ => Vec::new(),
        };
        let mut panels = self.chord_panels(last, &chords);
        self.add_condition(&mut panels, j);
        let mut step = Step::new(caption)
            .formula(symbols)
            .formula(format!(
                "{} = {}",
                self.left_side(j),
                tie(&id, &num(self.spline.equations()[j].right))
            ))
            .tint(id, Role::Active);
        for (k, gap) in chords.into_iter().enumerate() {
            step = step.tint(format!("D{gap}"), Role::Term(k));
        }
        let step = step.table(self.equation_table(j)).table(self.chord_table(last));
        self.shown(step, if j.is_multiple_of(last) { 2 } else { 1 }, panels, &[j])
    }

    /// The M of extrapolated end `j` is these multiples of the two next to it.
    pub(super) fn extrapolation(&self, j: usize) -> [(usize, f64); 2] {
        let equation = &self.spline.equations()[j];
        self.inwards(j).map(|i| (i, -equation.coefficient(i) / equation.coefficient(j)))
    }

    pub(super) fn extrapolation_formula(&self, j: usize) -> String {
        format!(
            "{} = {}",
            moment(j),
            sum(self.extrapolation(j).map(|(i, weight)| (weight, moment(i))))
        )
    }

    pub(super) fn substitute(&self, j: usize) -> Step {
        let (last, [near, far]) = (self.base.last(), self.inwards(j));
        let row = self.spline.system().rows()[self.row(near)];
        let mut terms = [
            (row.diagonal, moment(near)),
            (if j == 0 { row.upper } else { row.lower }, moment(far)),
        ];
        terms.rotate_left(usize::from(j > 0));
        let mut panels = self.chord_panels(last, &[]);
        self.add_condition(&mut panels, j);
        let step = Step::new(format!("Equation {j} reaches outside the three diagonals. Solve it for ${}$ and put that into equation {near}, which leaves a smaller system that is tridiagonal.", moment(j)))
            .formula(self.extrapolation_formula(j))
            .formula(format!("{} = {}", sum(terms), num(self.spline.equations()[near].right)))
            .tint(format!("M{j}"), Role::Active)
            .tint(format!("r{near}"), Role::Active);
        self.shown(step.table(self.equation_table(last)), 2, panels, &[j, near])
    }
}
