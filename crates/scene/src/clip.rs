//! Cuts lines and areas to a panel. Canvases misdraw far-off coordinates, so none reaches them.

use crate::Rect;
use glam::DVec2;

/// The visible parts of a polyline, and where it crosses the edge.
#[derive(Default)]
pub(crate) struct Clipped {
    pub pieces: Vec<Vec<DVec2>>,
    /// Each crossing, with the unit direction that leads out of the panel.
    pub exits: Vec<(DVec2, DVec2)>,
}

pub(crate) fn line(points: &[DVec2], area: &Rect) -> Clipped {
    if points.len() > 1 && points.iter().all(|&point| area.contains(point)) {
        return Clipped { pieces: vec![points.to_vec()], exits: Vec::new() };
    }
    let mut clipped = Clipped::default();
    let mut open = false;
    for pair in points.windows(2) {
        let (a, b) = (pair[0], pair[1]);
        if open
            && area.contains(b)
            && let Some(piece) = clipped.pieces.last_mut()
        {
            piece.push(b);
            continue;
        }
        let Some((from, to)) = segment(a, b, area) else {
            open = false;
            continue;
        };
        if !open {
            clipped.pieces.push(vec![from]);
        }
        if let Some(piece) = clipped.pieces.last_mut() {
            piece.push(to);
        }
        open = area.contains(b);
        let along = || (b - a).normalize_or_zero();
        clipped.exits.extend((!area.contains(a)).then(|| (from, -along())));
        clipped.exits.extend((!open).then(|| (to, along())));
    }
    clipped
}

/// The part of a segment inside the area.
fn segment(mut a: DVec2, mut b: DVec2, area: &Rect) -> Option<(DVec2, DVec2)> {
    if area.contains(a) && area.contains(b) {
        return Some((a, b));
    }
    if !(b - a).is_finite() {
        return None;
    }
    for edge in edges(area) {
        match (edge.keeps(a), edge.keeps(b)) {
            (false, false) => return None,
            (true, false) => b = edge.crossing(a, b),
            (false, true) => a = edge.crossing(b, a),
            (true, true) => {}
        }
    }
    Some((a, b))
}

/// The part of a polygon inside the area, by Sutherland and Hodgman's method.
pub(crate) fn polygon(points: &[DVec2], area: &Rect) -> Vec<DVec2> {
    if points.iter().all(|&point| area.contains(point)) {
        return points.to_vec();
    }
    let mut outline: Vec<DVec2> =
        points.iter().copied().filter(|point| (*point * 2.0).is_finite()).collect();
    for edge in edges(area) {
        let mut kept = Vec::with_capacity(outline.len());
        for (i, &b) in outline.iter().enumerate() {
            let a = outline[(i + outline.len() - 1) % outline.len()];
            match (edge.keeps(a), edge.keeps(b)) {
                (true, true) => kept.push(b),
                (true, false) => kept.push(edge.crossing(a, b)),
                (false, true) => kept.extend([edge.crossing(b, a), b]),
                (false, false) => {}
            }
        }
        outline = kept;
    }
    outline
}

struct Edge {
    axis: usize,
    at: f64,
    /// +1 if the inside is above `at`, −1 if below.
    side: f64,
}

fn edges(area: &Rect) -> [Edge; 4] {
    [(0, area.min.x, 1.0), (0, area.max.x, -1.0), (1, area.min.y, 1.0), (1, area.max.y, -1.0)]
        .map(|(axis, at, side)| Edge { axis, at, side })
}

impl Edge {
    fn keeps(&self, point: DVec2) -> bool {
        (point[self.axis] - self.at) * self.side >= 0.0
    }

    /// Measured from the end that is inside, which keeps it accurate when the other is far away.
    fn crossing(&self, inside: DVec2, outside: DVec2) -> DVec2 {
        let share = (self.at - inside[self.axis]) / (outside[self.axis] - inside[self.axis]);
        let mut point = inside + (outside - inside) * share;
        point[self.axis] = self.at;
        point
    }
}
