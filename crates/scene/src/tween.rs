//! The marks part-way between two steps, matched by id.

use crate::{Mark, Panel};
use glam::DVec3;

/// Slow at both ends.
pub(crate) fn ease(t: f64) -> f64 {
    t * t * (3.0 - 2.0 * t)
}

/// `to`, a share `t` of the way from `from`.
pub(crate) fn panel(from: &Panel, to: &Panel, t: f64) -> Panel {
    let (count, mut next) = (from.marks.len(), 0);
    let mut stays = vec![false; count];
    let mut arriving = Vec::with_capacity(to.marks.len());
    for mark in &to.marks {
        // Marks mostly keep their order, so the search starts after the last one found.
        let found = (next..next + count).map(|k| k % count).find(|&k| from.marks[k].id == mark.id);
        next = found.map_or(next, |k| k + 1);
        match found.map(|k| (k, &from.marks[k])) {
            Some((k, old)) if old.shape == mark.shape && old.points.len() == mark.points.len() => {
                let (opacity, weight) = (
                    old.opacity + (mark.opacity - old.opacity) * t,
                    old.weight + (mark.weight - old.weight) * t,
                );
                arriving.push(Mark {
                    points: slide(&old.points, &mark.points, t),
                    opacity,
                    weight,
                    ..mark.clone()
                });
                stays[k] = true;
            }
            _ => arriving.push(emerged(mark, t)),
        }
    }
    // A mark leaves the way it came, so that stepping back undoes stepping forward.
    let leaving = from.marks.iter().zip(stays).filter_map(|(mark, stays)| (!stays).then_some(mark));
    let leaving = leaving
        .map(|mark| Mark { legend: None, grip: None, ..emerged(mark, 1.0 - t) })
        .filter(|mark| mark.opacity > 0.02);
    Panel {
        marks: leaving.chain(arriving).collect(),
        title: to.title.clone(),
        hull: Vec::new(),
        ..*to
    }
}

fn slide(from: &[DVec3], to: &[DVec3], t: f64) -> Vec<DVec3> {
    from.iter()
        .cycle()
        .zip(to)
        .map(|(&a, &b)| if a.is_finite() { a.lerp(b, t) } else { b })
        .collect()
}

/// A mark that has come a share `t` of the way into view.
fn emerged(mark: &Mark, t: f64) -> Mark {
    let quickly = mark.opacity * (4.0 * t).min(1.0);
    match &mark.origin {
        Some(origin) if !origin.is_empty() => {
            Mark { points: slide(origin, &mark.points, t), opacity: quickly, ..mark.clone() }
        }
        _ if mark.traced && mark.points.len() > 1 => {
            let reach = t * (mark.points.len() - 1) as f64;
            let whole = (reach as usize).min(mark.points.len() - 2);
            let tip = mark.points[whole].lerp(mark.points[whole + 1], reach - whole as f64);
            Mark {
                points: [&mark.points[..=whole], &[tip]].concat(),
                opacity: quickly,
                ..mark.clone()
            }
        }
        _ => Mark { opacity: mark.opacity * t, ..mark.clone() },
    }
}
