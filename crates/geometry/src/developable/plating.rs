//! All the plates of a hard-chine hull.

use super::{Cut, Plate, Sheet, develop_plate, sketch_plate};
use crate::{Curve, DVec3, Error, Result, check};

/// The 96 strips between this many rulings divide evenly in many ways.
const RULINGS: usize = 97;
const MOST_CHINES: usize = 17;

/// One side of a hull that is symmetric about y = 0: a developable plate of 97 rulings between
/// each chine and the next.
#[derive(Debug, Clone, PartialEq)]
pub struct Plating {
    chines: Vec<Curve>,
    plates: Vec<Plate>,
}

/// A plate trimmed against its neighbours. Each pair is for its lower edge and its upper edge.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Trimming {
    /// The rulings before trimming. Each is cut from its middle, p, towards each of its ends.
    pub blank: Vec<[DVec3; 2]>,
    /// The surfaces that cut it: the next plate, or at an outer edge a phantom.
    pub neighbours: [Sheet; 2],
    /// A cut for each ruling.
    pub cuts: [Vec<Cut>; 2],
    /// The rulings after trimming. One whose cuts have passed each other has no length.
    pub rulings: Vec<[DVec3; 2]>,
}

impl Plating {
    /// From 2 to 17 chines with y ≥ 0, in order from keel to sheer, each running towards +x. The
    /// flat layouts are then seen from inside the hull. An error names its plate, counting from 1.
    pub fn new(chines: Vec<Curve>) -> Result<Self> {
        Self { chines: Vec::new(), plates: Vec::new() }.with_chines(chines)
    }

    /// As [`new`](Self::new), but a plate whose chines have not changed is not developed again.
    pub fn with_chines(&self, chines: Vec<Curve>) -> Result<Self> {
        self.renewed(chines, develop_plate)
    }

    /// As [`with_chines`](Self::with_chines), but a changed plate is made by [`sketch_plate`].
    pub fn sketched(&self, chines: Vec<Curve>) -> Result<Self> {
        self.renewed(chines, sketch_plate)
    }

    fn renewed(
        &self,
        chines: Vec<Curve>,
        develop: fn(&Curve, &Curve, usize) -> Result<Plate>,
    ) -> Result<Self> {
        if chines.len() < 2 {
            let message = format!("a plate needs 2 chines, but there are only {}", chines.len());
            return Err(Error::Method { code: "too-few-chines", message });
        }
        check::at_most("the number of chines", chines.len(), MOST_CHINES)?;
        let plate = |(i, pair): (usize, &[Curve])| match self.chines.get(i..i + 2) {
            Some(old) if old == pair => Ok(self.plates[i].clone()),
            _ => develop(&pair[0], &pair[1], RULINGS).map_err(|error| Error::Method {
                code: error.code(),
                message: format!("in plate {}, {error}", i + 1),
            }),
        };
        Ok(Self {
            plates: chines.windows(2).enumerate().map(plate).collect::<Result<_>>()?,
            chines,
        })
    }

    /// The chines, from keel to sheer.
    pub fn chines(&self) -> &[Curve] {
        &self.chines
    }

    /// The plates. Plate i lies between chines i and i + 1.
    pub fn plates(&self) -> &[Plate] {
        &self.plates
    }

    /// The surface of a plate, carried by its lower edge and by its upper edge. The generators
    /// reach across to the other edge.
    pub fn sheets(&self, plate: usize) -> Result<[Sheet; 2]> {
        check::at_most("the number of the plate", plate, self.plates.len() - 1)?;
        let sheet = |edge: usize| {
            let generators: Vec<(f64, DVec3)> = (self.plates[plate].rulings().iter())
                .map(|line| ([line.u, line.v][edge], line.ends[1 - edge] - line.ends[edge]))
                .collect();
            Sheet::new(&self.chines[plate + edge], &generators)
        };
        Ok([sheet(0)?, sheet(1)?])
    }

    /// Trims a plate by [`Sheet::trim`], with this `guard` in degrees. The plate is first moved
    /// `misfit` along its outward normal, which stands for the error of a fitted surface. With no
    /// misfit the cuts are on the chines.
    pub fn trim(&self, plate: usize, misfit: f64, guard: f64) -> Result<Trimming> {
        let [lower, upper] = self.sheets(plate)?;
        let lines = self.plates[plate].rulings();
        let normals = lower.normals().into_iter().zip(upper.normals());
        let blank: Vec<[DVec3; 2]> = (lines.iter().zip(normals))
            .map(|(line, (a, b))| line.ends.map(|end| end + misfit * (b - a).normalize_or_zero()))
            .collect();
        let height = lines.iter().map(|line| line.ends[0].distance(line.ends[1])).sum::<f64>()
            / RULINGS as f64;
        let below = match plate.checked_sub(1) {
            Some(other) => self.sheets(other).map(|[_, upper]| upper)?,
            None => lower.phantom(-height),
        };
        let above = match plate + 1 < self.plates.len() {
            true => self.sheets(plate + 1).map(|[lower, _]| lower)?,
            false => upper.phantom(height),
        };
        let towards = |edge: usize| -> Vec<[DVec3; 2]> {
            blank.iter().map(|ends| [ends[0].midpoint(ends[1]), ends[edge]]).collect()
        };
        let cuts = [below.trim(&towards(0), guard)?, above.trim(&towards(1), guard)?];
        let ruling = |(a, b): (&Cut, &Cut)| match a.distance + b.distance > 0.0 {
            true => [a.point, b.point],
            false => [a.point.midpoint(b.point); 2],
        };
        let rulings = cuts[0].iter().zip(&cuts[1]).map(ruling).collect();
        Ok(Trimming { blank, neighbours: [below, above], cuts, rulings })
    }
}
