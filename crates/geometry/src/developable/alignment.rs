//! Moving the vertices of a directrix until its last generator has a given direction.

use super::directrix::Directrix;
use super::transport::{FINE, Transport, end_generator};
use crate::{DVec3, Error, Result, check};

/// The gap that counts as closed, in radians.
const CLOSED: f64 = 1e-9;
const MOST_PASSES: usize = 20;
const MOST_HALVINGS: usize = 6;
/// No vertex moves further in one pass than this share of the mean leg of the first polygon.
const REACH: f64 = 0.5;

/// Why an alignment stopped.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum AlignmentEnd {
    /// The gap is under 10⁻⁹ radians.
    Aligned,
    /// The directrix is straight, so the plate is flat and no small move turns its generator.
    Flat,
    /// The moves that the mobilities allow do not turn the generator.
    Held,
    /// No move narrowed the gap, or 20 passes did not close it.
    Stalled,
}

/// One correction of the vertices.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct AlignmentPass {
    /// dᵢ, the [sensitivities](Directrix::sensitivities) before the move.
    pub sensitivities: Vec<DVec3>,
    /// wᵢ, each dᵢ times its mobility. At either end, the last two vertices slide together along
    /// the generator and the inner of them also along the tangent, so that the tangent is kept.
    pub directions: Vec<DVec3>,
    /// Σ dᵢ·wᵢ, the turn for a move of each vertex by its wᵢ.
    pub rate: f64,
    /// The share that was taken of Newton's move, wᵢ gap / rate.
    pub share: f64,
}

/// Konesky's alignment of the end generators (§3.1.2): Newton's method on the one angle between
/// the last generator and the one wanted, with the move shared among the vertices.
///
/// Towards a flat plate the sensitivities vanish and Newton's move grows without limit. Here it is
/// cut to half a leg of the polygon, and then halved until the gap narrows, so the result is never
/// worse than the start.
#[derive(Debug, Clone, PartialEq)]
pub struct Alignment {
    target: DVec3,
    surfaces: Vec<Transport>,
    passes: Vec<AlignmentPass>,
    end: AlignmentEnd,
}

impl Alignment {
    /// Only the parts of `start` and `target` that are square to the directrix count. Each vertex
    /// has a mobility from 0, which fixes it, to 1.
    pub fn new(
        directrix: &Directrix,
        start: DVec3,
        target: DVec3,
        mobilities: &[f64],
    ) -> Result<Self> {
        check::length(
            "mobilities, one for each vertex",
            mobilities.len(),
            directrix.vertices().len(),
        )?;
        if let Some(i) = mobilities.iter().position(|mobility| !(0.0..=1.0).contains(mobility)) {
            let message = format!("mobility {i} is {}, but must be from 0 to 1", mobilities[i]);
            return Err(Error::Method { code: "bad-mobility", message });
        }
        let mut alignment = Self {
            target: end_generator(target, directrix.end_tangents()[1], "last")?,
            surfaces: vec![Transport::new(directrix, start, FINE)?],
            passes: Vec::new(),
            end: AlignmentEnd::Aligned,
        };
        let leg = directrix.polygon_length() / (mobilities.len() - 1) as f64;
        while alignment.gap(alignment.surface()).abs() > CLOSED {
            match alignment.pass(mobilities, leg) {
                Ok((pass, surface)) => {
                    alignment.passes.push(pass);
                    alignment.surfaces.push(surface);
                }
                Err(end) => return Ok(Self { end, ..alignment }),
            }
        }
        Ok(alignment)
    }

    fn pass(
        &self,
        mobilities: &[f64],
        leg: f64,
    ) -> std::result::Result<(AlignmentPass, Transport), AlignmentEnd> {
        if self.passes.len() == MOST_PASSES {
            return Err(AlignmentEnd::Stalled);
        }
        let (directrix, start) = (self.surface().directrix(), self.surface().first().direction);
        let (gap, tangents) = (self.gap(self.surface()), directrix.end_tangents());
        let (d, m, last) = (directrix.sensitivities(), mobilities, mobilities.len() - 1);
        let mut directions: Vec<DVec3> = d.iter().zip(m).map(|(&d, &m)| d * m).collect();
        let ends = [(0, 1, start, tangents[0]), (last, last - 1, self.target, tangents[1])];
        for (end, next, generator, tangent) in ends {
            directions[end] = generator * (generator.dot(d[end] + d[next]) * m[end].min(m[next]));
            directions[next] = directions[end] + tangent * (tangent.dot(d[next]) * m[next]);
        }
        let rate: f64 = d.iter().zip(&directions).map(|(d, w)| d.dot(*w)).sum();
        let longest = |list: &[DVec3]| list.iter().map(|v| v.length()).fold(0.0, f64::max);
        if longest(&d) * leg < 1e-9 {
            return Err(AlignmentEnd::Flat);
        }
        if rate <= 1e-18 * longest(&d).powi(2) {
            return Err(AlignmentEnd::Held);
        }
        let mut share = (REACH * leg * rate / (longest(&directions) * gap.abs())).min(1.0);
        for _ in 0..=MOST_HALVINGS {
            let moves = directrix.vertices().iter().zip(&directions);
            let surface = directrix
                .moved(moves.map(|(&vertex, &w)| vertex + w * (share * gap / rate)).collect())
                .ok()
                .filter(|moved| keeps_ends(moved, tangents))
                .and_then(|moved| Transport::new(&moved, start, FINE).ok())
                .filter(|surface| self.gap(surface).abs() < gap.abs());
            if let Some(surface) = surface {
                return Ok((AlignmentPass { sensitivities: d, directions, rate, share }, surface));
            }
            share /= 2.0;
        }
        Err(AlignmentEnd::Stalled)
    }

    /// The unit generator that is wanted at the end.
    pub fn target(&self) -> DVec3 {
        self.target
    }

    /// The angle from the last generator of `surface` to the target, from −π to π, right-handed
    /// about the directrix.
    pub fn gap(&self, surface: &Transport) -> f64 {
        let last = surface.last();
        last.normal().dot(self.target).atan2(last.direction.dot(self.target))
    }

    /// The surface before any pass, and after each.
    pub fn surfaces(&self) -> &[Transport] {
        &self.surfaces
    }

    /// The last of the [`surfaces`](Self::surfaces), which has the narrowest gap.
    pub fn surface(&self) -> &Transport {
        &self.surfaces[self.passes.len()]
    }

    /// The corrections, in order.
    pub fn passes(&self) -> &[AlignmentPass] {
        &self.passes
    }

    /// Why it stopped.
    pub fn end(&self) -> AlignmentEnd {
        self.end
    }
}

/// Whether neither end leg has been turned back to front.
pub(super) fn keeps_ends(directrix: &Directrix, tangents: [DVec3; 2]) -> bool {
    directrix.end_tangents().into_iter().zip(tangents).all(|(new, old)| new.dot(old) > 0.0)
}
