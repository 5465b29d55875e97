//! What the lessons on collocation and on least squares both show.

use crate::kit::figure::glyph_weight;
use crate::kit::knots::{basis_graphs, basis_panel};
use crate::prelude::*;
use batten_geometry::KnotVector;
use batten_geometry::fit::Merged;

/// A matrix with more columns than this is listed as its band.
pub const FULL_MATRIX: usize = 7;

/// Says which points were left out as repeats.
pub fn merge_notes(data: &Merged) -> Vec<String> {
    let note = |&i: &usize| match data.repeats().len() {
        1 => format!("Points {} and {i} coincide, so they count as one.", i - 1),
        count => format!(
            "Points {} and {i} coincide, so they count as one. In all, {count} repeats are left out.",
            i - 1
        ),
    };
    data.repeats().first().map(note).into_iter().collect()
}

/// The grip on point `i` of those that are left, in the input `points`.
pub fn merged_grip(data: &Merged, i: usize) -> Grip {
    Grip::new("points", data.given_index(i), Motion::Free)
}

/// Adds a control polygon and its vertices `d0`, `d1`, …, of which those in `named` are labelled.
pub fn add_polygon(panel: &mut Panel, vertices: &[DVec3], named: std::ops::Range<usize>) {
    panel
        .add(Mark::line("polygon", vertices.to_vec(), Role::Polygon).weight(0.8).legend("polygon"));
    for (j, &vertex) in vertices.iter().enumerate() {
        let mark = Mark::point(format!("d{j}"), vertex, Role::Polygon).weight(0.8);
        panel.add(mark.label_if(named.contains(&j), format!("$d_{j}$")));
    }
}

/// The parameter axis, with these parameters on it, each tied to its point.
pub fn parameter_panel(title: &str, knots: &KnotVector, parameters: &[f64]) -> Panel {
    let mut panel = basis_panel(title, 0.0, knots.domain().1).axes("$u$", "");
    for (i, &u) in parameters.iter().enumerate() {
        let mark = Mark::point(format!("u{i}"), xy(u, 0.0), Role::Given).tie(format!("p{i}"));
        panel.add(mark.weight(0.8 * glyph_weight(parameters.len())));
    }
    panel
}

/// The parameters under the basis functions, each of which is tied to its vertex.
pub fn basis_over(knots: &KnotVector, parameters: &[f64]) -> Panel {
    let mut panel = parameter_panel("Parameters and basis functions", knots, parameters);
    for (j, graph) in basis_graphs(knots, 0..knots.point_count()).into_iter().enumerate() {
        panel.add(Mark::line(format!("N{j}"), graph, Role::Construction).tie(format!("d{j}")));
    }
    panel
}

/// The first `known` rows of the matrix Nⱼ(uᵢ). The entries that are `lit` are tied to their vertices.
pub fn matrix_table(
    knots: &KnotVector,
    parameters: &[f64],
    known: usize,
    lit: &dyn Fn(usize, usize) -> bool,
) -> Table {
    let full = knots.point_count() <= FULL_MATRIX;
    let width = if full { knots.point_count() } else { knots.degree() + 1 };
    let heading = |k: usize| match k {
        _ if full => format!("$N_{k}$"),
        0 => "$N_j$".to_owned(),
        _ => format!("$N_[j+{k}]$"),
    };
    let mut table = Table::new("The matrix, $N_j(u_i)$", ["$i$"]);
    table
        .headings
        .extend((!full).then(|| "$j$".to_owned()).into_iter().chain((0..width).map(heading)));
    table.rows(parameters.iter().enumerate().map(|(i, &u)| {
        let (first, values) = knots.basis(u).unwrap_or_default();
        let mut row = vec![Cell::index(i).tie(format!("p{i}"))];
        row.extend((!full).then(|| Cell::index(first).once(i < known)));
        for j in (0..width).map(|k| if full { k } else { first + k }) {
            let value = values.get(j.wrapping_sub(first)).filter(|&&value| value != 0.0);
            let cell = value.map_or(Cell::blank(), |&value| Cell::brief(value));
            row.push(if lit(i, j) { cell.tie(format!("d{j}")) } else { cell }.once(i < known));
        }
        row
    }))
}

/// A list of points whose ids are `letter` and their index.
pub fn point_table(title: &str, letter: char, headings: &[&str], points: &[DVec3]) -> Table {
    let row = |(i, point): (usize, &DVec3)| {
        let values = batten_scene::markup::coordinates(*point, headings.len() - 1);
        let cells = values.map(|value| Cell::number(value).tie(format!("{letter}{i}")));
        [Cell::index(i)].into_iter().chain(cells).collect()
    };
    Table::new(title, headings.iter().copied()).rows(points.iter().enumerate().map(row))
}

/// Adds a column to a table.
pub fn add_column(table: &mut Table, heading: &str, cell: &dyn Fn(usize) -> Cell) {
    table.headings.push(heading.to_owned());
    table.rows.iter_mut().enumerate().for_each(|(i, row)| row.push(cell(i)));
}

/// The index and the size of the longest vector.
pub fn longest(vectors: &[DVec3]) -> (usize, f64) {
    let lengths = vectors.iter().map(|vector| vector.length()).enumerate();
    lengths.fold((0, 0.0), |best, next| if next.1 > best.1 { next } else { best })
}
