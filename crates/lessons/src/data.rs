//! Geometry that goes into a lesson from a file, and comes out of it as one.

use crate::input::{Inputs, Kind, Points};
use crate::problem::{Problem, Result};
use crate::{Info, Lesson};
use batten_formats::Shapes;
use batten_formats::write::Unit;
use batten_geometry::{Curve, DVec3, Surface};

#[derive(Debug, Clone, PartialEq)]
pub enum Data {
    Points(Points),
    /// With its number of coordinates.
    Curve(Curve, usize),
    /// The chines or stations of a hull, as rows of x, half-breadth and z.
    Polylines(Vec<Vec<DVec3>>),
    Surfaces(Vec<Surface>),
    /// The lines of a hull, from a file that states their unit.
    Measured(Vec<Vec<DVec3>>, Unit),
    /// A hull to be cut from plates, each with bend lines between so many strips.
    Plates {
        chines: Vec<Curve>,
        unit: Unit,
        strips: usize,
    },
}

/// Why a lesson cannot use some data, and a lesson that can.
#[derive(Debug, Clone, serde::Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Refusal {
    pub message: String,
    pub offer: Option<Info>,
    /// Whether the lesson has no use for any data of this kind.
    pub unwanted: bool,
}

impl Data {
    /// The first curve of a file, or all of anything else.
    pub fn from_shapes(shapes: Shapes) -> Option<Self> {
        Some(match shapes {
            Shapes::Points { points, dimension } => {
                Self::Points(Points { dimension, list: points })
            }
            Shapes::Foil { points, .. } => Self::Points(Points { dimension: 2, list: points }),
            Shapes::Polylines { polylines, .. } => Self::Polylines(polylines),
            Shapes::Curves { curves, dimension } => {
                Self::Curve(curves.into_iter().next()?, dimension)
            }
            Shapes::Surfaces(surfaces) => Self::Surfaces(surfaces),
        })
    }

    pub fn into_shapes(self) -> Shapes {
        match self {
            Self::Points(Points { dimension, list }) => Shapes::Points { points: list, dimension },
            Self::Curve(curve, dimension) => Shapes::Curves { curves: vec![curve], dimension },
            Self::Polylines(polylines) | Self::Measured(polylines, _) => {
                Shapes::Polylines { polylines, dimension: 3 }
            }
            Self::Plates { chines, .. } => Shapes::Curves { curves: chines, dimension: 3 },
            Self::Surfaces(surfaces) => Shapes::Surfaces(surfaces),
        }
    }

    /// The points with equal neighbours merged, and a note that says so, if there are any.
    fn without_repeats(&self) -> Option<(Self, String)> {
        let Self::Points(points) = self else { return None };
        let mut list = points.list.clone();
        list.dedup();
        let note = format!(
            "Points that repeat the one before were merged, which leaves {} of {}.",
            list.len(),
            points.list.len()
        );
        (list.len() < points.list.len()).then_some((Self::Points(Points { list, ..*points }), note))
    }

    /// The lessons to offer this kind of data to, best first. Trying one downloads it.
    fn homes(&self) -> &'static [&'static str] {
        match self {
            Self::Points(_) => &["interpolation", "least-squares"],
            Self::Curve(..) => &["de-boor", "nurbs"],
            Self::Polylines(_) | Self::Measured(..) | Self::Plates { .. } => {
                &["hull-lines", "plates"]
            }
            Self::Surfaces(_) => &["surface"],
        }
    }

    /// The objection of a lesson that has no use for this kind of data.
    pub(crate) fn unwanted(&self) -> Problem {
        let kind = match self {
            Self::Points(_) => "a list of points",
            Self::Curve(..) => "a B-spline curve",
            Self::Polylines(_) | Self::Measured(..) | Self::Plates { .. } => "the lines of a hull",
            Self::Surfaces(_) => "a surface",
        };
        Problem::new(format!("This lesson does not work on {kind}."))
    }
}

/// Drops a third coordinate that is 0 throughout, so that a plane curve is shown in its plane.
fn flattened(points: Points) -> Points {
    if points.dimension == 3 && points.list.iter().all(|point| point.z == 0.0) {
        points.with_dimension(2)
    } else {
        points
    }
}

/// How most lessons take data: points go to their first list of points, and a curve to the inputs
/// `points`, `degree`, `knots` and `weights`.
pub(crate) fn load_points(data: &Data, lesson: &Lesson, base: &Inputs) -> Result<Inputs> {
    let list = lesson
        .controls(base)
        .into_iter()
        .find(|control| matches!(control.kind, Kind::Points { .. }));
    let (mut inputs, edited, weights) = match (data, list) {
        (Data::Points(points), Some(list)) => {
            (base.clone().with(list.key, flattened(points.clone())), list.key, None)
        }
        (Data::Curve(curve, dimension), Some(list))
            if base.get("knots").is_some() && base.get("degree").is_some() =>
        {
            let points = flattened(Points { dimension: *dimension, list: curve.points().to_vec() });
            let inputs = base.clone().with(list.key, points).with("degree", curve.degree() as f64);
            (inputs.with("knots", curve.knots().values().to_vec()), "knots", curve.weights())
        }
        _ => return Err(data.unwanted()),
    };
    match (data, weights, base.get("weights")) {
        (_, Some(weights), Some(_)) => inputs.set("weights", weights.to_vec()),
        (Data::Curve(curve, _), None, Some(_)) => {
            inputs.set("weights", vec![1.0; curve.points().len()])
        }
        (_, Some(weights), None) if weights.iter().any(|&weight| weight != weights[0]) => {
            return Err(Problem::new("The curve is rational, and this lesson has no weights."));
        }
        _ => {}
    }
    (lesson.adapt)(&mut inputs, base, edited);
    Ok(inputs)
}

impl Lesson {
    fn runnable_with(&self, data: &Data, base: &Inputs) -> Result<Inputs> {
        let inputs = (self.load)(data, self, base)?;
        self.run(&inputs).map(|_| inputs)
    }

    /// [`inputs_for`](Self::inputs_for), merging repeated points if need be, with a note on each
    /// way in which the lesson departs from the data or from its settings.
    pub(crate) fn take(
        &self,
        data: &Data,
        current: &Inputs,
    ) -> std::result::Result<(Inputs, Vec<String>), Refusal> {
        let inputs = match (self.inputs_for(data, current), data.without_repeats()) {
            (Err(_), Some((merged, note))) => {
                return self
                    .take(&merged, current)
                    .map(|(inputs, notes)| (inputs, [vec![note], notes].concat()));
            }
            (inputs, _) => inputs?,
        };
        let (controls, mut notes) = (self.controls(&inputs), Vec::new());
        let list = controls.iter().find(|control| matches!(control.kind, Kind::Points { .. }));
        if let (Data::Points(given), Some(list)) = (data, list)
            && let kept @ 1.. = inputs.points(list.key).list.len()
            && kept < given.list.len()
        {
            notes.push(format!(
                "This lesson cannot work on all {} points, and keeps {kept}. “{}” lists them.",
                given.list.len(),
                list.name()
            ));
        }
        let settings = controls
            .iter()
            .filter(|control| matches!(control.kind, Kind::Choice(_) | Kind::Switch));
        notes.extend(
            settings
                .filter(|control| inputs.get(control.key) != current.get(control.key))
                .map(|control| format!("“{}” was changed to suit the file.", control.name())),
        );
        Ok((inputs, notes))
    }

    /// Inputs that run on the data, with the other settings of `current` if those suit it.
    pub fn inputs_for(
        &self,
        data: &Data,
        current: &Inputs,
    ) -> std::result::Result<Inputs, Refusal> {
        let loaded = self
            .runnable_with(data, current)
            .or_else(|problem| self.runnable_with(data, &self.opening()).map_err(|_| problem));
        loaded.map_err(|problem| {
            let others = data.homes().iter().filter(|&&id| id != self.info.id);
            let mut candidates = others.flat_map(|id| crate::find(id));
            let offer =
                candidates.find(|other| other.runnable_with(data, &other.opening()).is_ok());
            let (message, unwanted) = (problem.to_string(), problem == data.unwanted());
            Refusal { message, offer: offer.map(|other| other.info), unwanted }
        })
    }
}
