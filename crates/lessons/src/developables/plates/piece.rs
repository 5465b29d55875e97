//! The plate that is stepped through, trimmed and ready to unroll.

use super::{Move, Yard};
use crate::prelude::*;
use batten_geometry::developable::{Bend, Trimming, Unrolling};
use std::ops::Deref;

pub(super) struct Trimmed {
    trimming: Trimming,
    unrolling: Unrolling,
    bends: Vec<Bend>,
}

/// The yard, with its chosen plate trimmed.
pub(super) struct Piece<'a> {
    yard: &'a Yard,
    pub trimming: &'a Trimming,
    pub unrolling: &'a Unrolling,
    pub bends: &'a [Bend],
}

impl Deref for Piece<'_> {
    type Target = Yard;

    fn deref(&self) -> &Yard {
        self.yard
    }
}

impl Yard {
    /// The plate is trimmed when it is first asked for, which the steps on the whole hull do not.
    pub(super) fn piece(&self) -> Result<Piece<'_>> {
        let trimmed = self.trimmed.get_or_init(|| {
            let trimming = self.plating.trim(self.index, self.misfit, self.guard)?;
            let unrolling = Unrolling::new(&trimming.rulings)?;
            Ok(Trimmed { bends: unrolling.bends(self.strips), trimming, unrolling })
        });
        let Trimmed { trimming, unrolling, bends } = trimmed.as_ref().map_err(Clone::clone)?;
        Ok(Piece { yard: self, trimming, unrolling, bends })
    }
}

impl Piece<'_> {
    /// The step of a move on this plate, with its line of the code.
    pub(super) fn shown(&self, at: Move) -> (Step, Option<usize>) {
        match at {
            Move::Blank => (self.blank(), Some(0)),
            Move::Neighbours => (self.neighbours(), Some(1)),
            Move::Cut(line) => (self.cutting(line), Some(4 - usize::from(self.cut(line).guarded))),
            Move::OtherEdge => (self.other_edge(), Some(2)),
            Move::Guard => (self.guarding(), Some(3)),
            Move::Roll(line) => (self.rolling(line, 1.0), Some(5)),
            Move::Sector => (self.sector(), None),
            _ => (self.layout(), None),
        }
    }
}
