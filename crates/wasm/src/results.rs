//! Geometry as the plain data that JavaScript callers get.

use batten_geometry::DVec3;
use serde::Serialize;
use tsify::Tsify;

/// 1, 2 or 3 coordinates.
#[derive(Serialize, Tsify)]
pub struct Point(Vec<f64>);

/// A B-spline, with `points.length + degree + 1` knots. It is rational if it has weights.
#[derive(Serialize, Tsify)]
pub struct Curve {
    degree: usize,
    knots: Vec<f64>,
    points: Vec<Point>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(optional)]
    weights: Option<Vec<f64>>,
}

pub(crate) fn points(points: &[DVec3], dimension: usize) -> Vec<Point> {
    points.iter().map(|point| Point(point.to_array()[..dimension].to_vec())).collect()
}

/// x0, y0, x1, y1, …
pub(crate) fn flat(points: &[DVec3], dimension: usize) -> Vec<f64> {
    points.iter().flat_map(|point| point.to_array().into_iter().take(dimension)).collect()
}

impl Curve {
    pub(crate) fn new(curve: &batten_geometry::Curve, dimension: usize) -> Self {
        Self {
            degree: curve.degree(),
            knots: curve.knots().values().to_vec(),
            points: points(curve.points(), dimension),
            weights: curve.weights().map(<[f64]>::to_vec),
        }
    }
}

/// A tensor-product B-spline surface, with `points[u][v]`. It is rational if it has weights.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Surface {
    degree_u: usize,
    degree_v: usize,
    knots_u: Vec<f64>,
    knots_v: Vec<f64>,
    points: Vec<Vec<Point>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(optional)]
    weights: Option<Vec<Vec<f64>>>,
}

impl Surface {
    pub(crate) fn new(surface: &batten_geometry::Surface) -> Self {
        let (u, v) = (surface.knots_u(), surface.knots_v());
        Self {
            degree_u: u.degree(),
            degree_v: v.degree(),
            knots_u: u.values().to_vec(),
            knots_v: v.values().to_vec(),
            points: surface.points().iter().map(|row| points(row, 3)).collect(),
            weights: surface.weights().map(<[Vec<f64>]>::to_vec),
        }
    }
}

/// A hard-chine hull, to be cut from plates.
#[derive(Serialize, Tsify)]
#[cfg_attr(not(feature = "player"), allow(dead_code, reason = "the library exports only its type"))]
pub struct Plates {
    #[tsify(type = r#""plates""#)]
    pub(crate) kind: &'static str,
    /// One side, with y ≥ 0: from keel to sheer, each running towards +x.
    pub(crate) chines: Vec<Curve>,
    #[tsify(type = r#""m" | "mm" | "ft" | "in""#)]
    pub(crate) unit: &'static str,
    /// The bend lines divide each plate into this many strips; 12 unless given.
    #[tsify(optional)]
    pub(crate) strips: usize,
}

/// What a file holds, or a lesson has made.
#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Shapes {
    Points {
        points: Vec<Point>,
    },
    /// From the tail over the upper side to the nose, and back along the lower side.
    Foil {
        name: String,
        points: Vec<Point>,
    },
    /// The chines or stations of a hull.
    Polylines {
        polylines: Vec<Vec<Point>>,
        /// If the file states it.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[tsify(optional, type = r#""m" | "ft""#)]
        unit: Option<&'static str>,
    },
    Curves {
        curves: Vec<Curve>,
    },
    Surfaces {
        surfaces: Vec<Surface>,
    },
}

impl From<&batten_formats::Shapes> for Shapes {
    fn from(shapes: &batten_formats::Shapes) -> Self {
        use batten_formats::Shapes as Read;
        match shapes {
            Read::Points { points: list, dimension } => {
                Self::Points { points: points(list, *dimension) }
            }
            Read::Foil { name, points: list } => {
                Self::Foil { name: name.clone(), points: points(list, 2) }
            }
            Read::Polylines { polylines, dimension } => Self::Polylines {
                polylines: polylines.iter().map(|line| points(line, *dimension)).collect(),
                unit: None,
            },
            Read::Curves { curves, dimension } => Self::Curves {
                curves: curves.iter().map(|curve| Curve::new(curve, *dimension)).collect(),
            },
            Read::Surfaces(surfaces) => {
                Self::Surfaces { surfaces: surfaces.iter().map(Surface::new).collect() }
            }
        }
    }
}
