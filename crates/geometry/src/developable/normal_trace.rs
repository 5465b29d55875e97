//! The curve that crosses a row of rulings squarely.

use super::Transport;
use crate::{DVec3, Error, Result, check};

/// Where a [`NormalTrace`] crosses one ruling.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Crossing {
    /// The ends of the ruling.
    pub ends: [DVec3; 2],
    /// The share of the way from the first end to the second. Outside 0…1 it is off the plate.
    pub offset: f64,
    /// The point there.
    pub point: DVec3,
    /// The length of the trace up to it, along its chords.
    pub length: f64,
}

impl Crossing {
    /// The unit vector along the ruling.
    pub fn direction(&self) -> DVec3 {
        (self.ends[1] - self.ends[0]).normalize()
    }
}

/// The normal directrix of a ruled surface, by Konesky's (3.27) in finite steps: each chord is
/// square to the mean direction of the two rulings that it joins. That is exact on a cylinder or a
/// cone, and otherwise of second order in the spacing of the rulings.
#[derive(Debug, Clone, PartialEq)]
pub struct NormalTrace {
    crossings: Vec<Crossing>,
}

impl NormalTrace {
    /// Starts at a share `offset` of the way along the first ruling. Rulings of no length, where
    /// the edges meet, have no direction and are left out.
    pub fn new(rulings: &[[DVec3; 2]], offset: f64) -> Result<Self> {
        check::finite_points("a coordinate of ruling end", rulings.as_flattened())?;
        check::finite("offset", &[offset])?;
        let refuse = |message: String| Err(Error::Method { code: "no-trace", message });
        let longest = rulings.iter().map(|[a, b]| a.distance(*b)).fold(0.0, f64::max);
        let mut crossings: Vec<Crossing> = Vec::new();
        for (i, &ends) in rulings.iter().enumerate() {
            let across = ends[1] - ends[0];
            if across.length() <= 1e-6 * longest {
                continue;
            }
            let mut next = Crossing { ends, offset, point: ends[0] + across * offset, length: 0.0 };
            if let Some(last) = crossings.last() {
                if last.direction().dot(across) <= 0.0 {
                    return refuse(format!(
                        "ruling {i} is turned by a right angle or more from the one before, which is too far to trace a directrix across"
                    ));
                }
                let mean = last.direction() + next.direction();
                next.offset = (last.point - ends[0]).dot(mean) / across.dot(mean);
                next.point = check::representable("the trace", ends[0] + across * next.offset)?;
                next.length = last.length + last.point.distance(next.point);
            }
            crossings.push(next);
        }
        match crossings.last() {
            Some(last) if last.length > 1e-9 * longest => Ok(Self { crossings }),
            _ => refuse(format!(
                "the directrix from the offset {offset} has no length: it starts where all the rulings meet, or there are not two rulings to cross"
            )),
        }
    }

    /// The crossings in order; there are at least two.
    pub fn crossings(&self) -> &[Crossing] {
        &self.crossings
    }

    /// The length of the whole trace.
    pub fn length(&self) -> f64 {
        self.crossings[self.crossings.len() - 1].length
    }

    /// The first crossing at which the trace turns back, as it does at an edge of regression.
    pub fn cusp(&self) -> Option<&Crossing> {
        let chords =
            self.crossings.windows(2).map(|pair| (&pair[0], pair[1].point - pair[0].point));
        let chords: Vec<_> =
            chords.filter(|(_, chord)| chord.length() > 1e-6 * self.length()).collect();
        chords.windows(2).find(|pair| pair[0].1.dot(pair[1].1) < 0.0).map(|pair| pair[1].0)
    }

    /// A point at which a surface that was fitted to this trace reaches its edge of regression
    /// between the edges, so that the plate folds back on itself.
    ///
    /// Each generator is cut off abreast of the ends of the ruling that is the same share of the
    /// way along. Those at the rulings are tried, and those at the surface's own steps, which
    /// crowd where it turns sharply.
    pub fn fold(&self, surface: &Transport) -> Option<DVec3> {
        let (start, end) = surface.directrix().domain();
        let rate = (end - start) / self.length();
        let steps = surface.steps().iter().map(|step| step.from);
        let rulings = self.crossings.iter().map(|at| surface.generator(start + at.length * rate));
        rulings.chain(steps).find_map(|at| {
            let (r, length) = (at.regression()?, (at.t - start) / rate);
            let [a, b] = [0, 1].map(|k| {
                (self.between(length, |crossing| crossing.ends[k]) - at.point).dot(at.direction)
            });
            ((a - r) * (b - r) < 0.0).then(|| at.point + at.direction * r)
        })
    }

    /// The point on the chords at this length from the start.
    pub(super) fn at(&self, length: f64) -> DVec3 {
        self.between(length, |crossing| crossing.point)
    }

    /// Interpolates a point of the two crossings on either side of this length.
    fn between(&self, length: f64, point: impl Fn(&Crossing) -> DVec3) -> DVec3 {
        let after = self.crossings.partition_point(|crossing| crossing.length <= length).max(1);
        let from = &self.crossings[after - 1];
        self.crossings.get(after).map_or(point(from), |to| {
            point(from).lerp(point(to), (length - from.length) / (to.length - from.length))
        })
    }
}
