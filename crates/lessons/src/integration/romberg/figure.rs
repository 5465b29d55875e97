//! The panels and the table.

use super::{Extrapolation, id};
use crate::integration::integrand::rounding;
use crate::kit::figure::{glyph_weight, under, uprights};
use crate::prelude::*;

impl Extrapolation {
    /// The samples up to level `n` from left to right. Each level falls between those before it.
    fn samples(&self, n: usize) -> Vec<DVec3> {
        let level = |n: usize| self.table.samples()[n].iter().map(|sample| sample.extend(0.0));
        (1..=n).fold(level(0).collect(), |old: Vec<DVec3>, n| {
            let between = level(n).zip(&old[1..]).flat_map(|(new, &next)| [new, next]);
            [old[0]].into_iter().chain(between).collect()
        })
    }

    /// The trapezoids of level `n`. If it is `fresh`, its own samples rise out of the level before.
    pub(super) fn main_panel(&self, n: usize, fresh: bool) -> Panel {
        let points = self.samples(n);
        let size = glyph_weight(2 * points.len());
        let mut panel = self.f.panel().showing(points.iter().copied());
        let mut chords = Mark::line(format!("chords{n}"), points.clone(), Role::Result).weight(0.7);
        panel.add(Mark::area(format!("area{n}"), under(&points), Role::Result).tie(id(n, 0)));
        if n <= 6 {
            panel.add(Mark::line(format!("ordinates{n}"), uprights(&points), Role::Guide));
        }
        if fresh && n > 0 {
            let old = self.samples(n - 1);
            let start: Vec<DVec3> =
                (0..points.len()).map(|i| old[i / 2].midpoint(old[i.div_ceil(2)])).collect();
            let odd = |list: &[DVec3]| list.iter().copied().skip(1).step_by(2).collect::<Vec<_>>();
            let new = Mark::dots(format!("new{n}"), odd(&points), Role::Active).out_of(odd(&start));
            chords = chords.out_of(start);
            panel.add(Mark::line("before", old.clone(), Role::Ghost));
            panel.add(
                Mark::dots(format!("samples{}", n - 1), old, Role::Given)
                    .weight(size)
                    .legend("reused"),
            );
            panel.add(new.weight(size).legend("new"));
        } else {
            panel.add(Mark::dots(format!("samples{n}"), points, Role::Given).weight(size));
        }
        panel.with(chords.legend("trapezoids"))
    }

    /// The trapezoidal estimates up to level `n`, against the square of their spacing.
    pub(super) fn trend_panel(&self, n: usize) -> Panel {
        let points: Vec<DVec3> =
            (0..=n).map(|n| xy(self.spacing(n).powi(2), self.entry(n, 0))).collect();
        Panel::new(Space::Graph)
            .title("Trapezoidal rule")
            .axes("$h^2$", "")
            .showing(points.iter().copied().chain([points[0].with_x(0.0)]))
            .with(Mark::line("trend", points.clone(), Role::Construction))
            .with(Mark::dots("estimates", points, Role::Result).weight(0.7))
    }

    /// The line through the two entries that entry `k` of level `n` is made from.
    pub(super) fn extrapolation_panel(&self, n: usize, k: usize) -> Panel {
        let point = |x: f64, n: usize, k: usize| (xy(x, self.entry(n, k)), id(n, k));
        let points =
            [point(1.0, n - 1, k - 1), point(0.25f64.powi(k as i32), n, k - 1), point(0.0, n, k)];
        let mut panel = Panel::new(Space::Graph)
            .title(format!("Against $h^{}$, scaled", 2 * k))
            .showing(points.iter().map(|point| point.0))
            .with(Mark::line("line", vec![points[0].0, points[2].0], Role::Construction));
        for ((at, id), role) in points.into_iter().zip([Role::Term(0), Role::Term(1), Role::Active])
        {
            panel.add(Mark::point(id, at, role));
        }
        panel
    }

    /// The errors of the first column and the first row, up to the levels that are known. Without a
    /// true value, the changes from level to level.
    pub(super) fn error_panel(&self, columns: usize, rows: usize) -> Panel {
        let floor = rounding(self.magnitude()) / 16.0;
        let mut panel = Panel::new(Space::LogGraph).axes("$n$", "").counting();
        panel = panel.title(if self.f.truth.is_some() { "Error" } else { "Change" });
        for (slant, known, legend, role) in
            [(0, columns, "$A_[n,1]$", Role::Result), (1, rows, "$A_[0,n+1]$", Role::Term(2))]
        {
            let value = |n: usize| self.entry(n, slant * n);
            let point = |n: usize| {
                let other = self.f.truth.or(n.checked_sub(1).map(value)).unwrap_or(0.0);
                xy(n as f64, (value(n) - other).abs().max(floor))
            };
            let line: Vec<DVec3> = (0..known).map(point).collect();
            panel = panel
                .showing((0..=self.last()).map(point))
                .with(
                    Mark::line(format!("errors{slant}"), line.clone(), role)
                        .weight(0.7)
                        .legend(legend),
                )
                .with(Mark::dots(format!("dots{slant}"), line, role).weight(0.6));
        }
        panel
    }

    /// Kerwin's layout, filled as far as entry `k` of level `n`. It has no place for later levels,
    /// which would give away where the method stops.
    pub(super) fn cells(&self, n: usize, k: usize) -> Table {
        let headings = (1..=n + 1).map(|column| format!("$A_[n,{column}]$"));
        let row = |row: usize| {
            let cell = |column: usize| match row + column {
                level if level > n => Cell::blank(),
                level => Cell::number(self.entry(level, column))
                    .tie(id(level, column))
                    .once((level, column) <= (n, k)),
            };
            [Cell::index(row)].into_iter().chain((0..=n).map(cell)).collect()
        };
        Table::new(
            "Row $n$ starts from $2^n$ intervals",
            ["$n$".to_owned()].into_iter().chain(headings),
        )
        .rows((0..=n).map(row))
    }
}
