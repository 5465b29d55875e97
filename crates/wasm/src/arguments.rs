//! Reads what a JavaScript caller passed, and names whatever is not as it should be.

use crate::Failure;
#[cfg(feature = "library")]
use crate::library::arrays;
use batten_formats::Shapes;
use batten_geometry::{Curve, DVec3, KnotVector, Surface};
use js_sys::{Array, ArrayBuffer, Float64Array, Reflect};
use wasm_bindgen::{JsCast, JsValue};

/// The longest list taken, which keeps a call far inside a 32-bit memory.
const LONGEST: usize = 10_000_000;

pub(crate) type Result<T> = std::result::Result<T, Failure>;

/// A value, with the name by which a message calls it.
pub(crate) struct Argument {
    name: String,
    pub value: JsValue,
}

impl Argument {
    pub fn new(name: impl Into<String>, value: &JsValue) -> Self {
        Self { name: name.into(), value: value.clone() }
    }

    pub fn mismatch(&self, wanted: &str) -> Failure {
        let found = match (self.value.as_f64(), self.value.as_string()) {
            (Some(number), _) => number.to_string(),
            (_, Some(text)) => format!("\"{}\"", batten_formats::number::excerpt(&text)),
            _ if self.value.is_null() => "null".to_owned(),
            _ if self.value.is_undefined() => "missing".to_owned(),
            _ if Array::is_array(&self.value) => {
                format!("an array of length {}", self.value.unchecked_ref::<Array>().length())
            }
            _ => format!("of type {}", self.value.js_typeof().as_string().unwrap_or_default()),
        };
        Failure::new("bad-argument", format!("{} must be {wanted}, but is {found}", self.name))
    }

    /// `None` for `undefined` and `null`.
    pub fn given(self) -> Option<Self> {
        (!self.value.is_undefined() && !self.value.is_null()).then_some(self)
    }

    pub fn field(&self, key: &str) -> Result<Self> {
        let value =
            Reflect::get(&self.value, &key.into()).map_err(|_| self.mismatch("an object"))?;
        Ok(Self { name: format!("{}.{key}", self.name), value })
    }

    pub fn whole(&self) -> Result<usize> {
        let whole = self.value.as_f64().filter(|number| *number >= 0.0 && number.fract() == 0.0);
        whole.map(|number| number as usize).ok_or_else(|| self.mismatch("a whole number from 0 up"))
    }

    pub fn number(&self) -> Result<f64> {
        self.value.as_f64().ok_or_else(|| self.mismatch("a number"))
    }

    /// The length of an array or a typed array.
    fn length(&self, wanted: &str) -> Result<usize> {
        if !Array::is_array(&self.value) && !ArrayBuffer::is_view(&self.value) {
            return Err(self.mismatch(wanted));
        }
        match self.field("length")?.whole()? {
            length if length > LONGEST => Err(Failure::new(
                "too-large",
                format!("{} has {length} entries, but the limit is {LONGEST}", self.name),
            )),
            length => Ok(length),
        }
    }

    fn entry(&self, index: usize) -> JsValue {
        self.value.unchecked_ref::<Array>().get(index as u32)
    }

    pub fn items(&self, wanted: &str) -> Result<impl Iterator<Item = Self>> {
        Ok((0..self.length(wanted)?).map(|index| Self {
            name: format!("{}[{index}]", self.name),
            value: self.entry(index),
        }))
    }

    pub fn numbers(&self) -> Result<Vec<f64>> {
        let length = self.length("an array of numbers")?;
        if let Some(typed) = self.value.dyn_ref::<Float64Array>() {
            return Ok(typed.to_vec());
        }
        #[cfg(feature = "library")]
        if let Some(numbers) = arrays::numbers(&self.value) {
            return Ok(numbers);
        }
        let number = |index: usize| {
            let value = self.entry(index);
            value.as_f64().ok_or_else(|| {
                Self::new(format!("{}[{index}]", self.name), &value).mismatch("a number")
            })
        };
        (0..length).map(number).collect()
    }

    /// A point with as many coordinates as `dimension`, or with 1, 2 or 3 if that is not yet known.
    pub fn point(&self, dimension: &mut Option<usize>) -> Result<DVec3> {
        let coordinates = self.numbers()?;
        match *dimension.get_or_insert(coordinates.len()) {
            wanted @ 1..=3 if wanted == coordinates.len() => {
                Ok(batten_lessons::input::Points::padded(&coordinates))
            }
            wanted @ 1..=3 => {
                Err(self.mismatch(&format!("a point with {wanted} coordinates, as the first is")))
            }
            _ => Err(self.mismatch("a point with 1, 2 or 3 coordinates")),
        }
    }

    /// Points, with their number of coordinates.
    pub fn points(&self) -> Result<(Vec<DVec3>, usize)> {
        #[cfg(feature = "library")]
        if let Some(points) = arrays::points(&self.value, self.length("an array of points")?) {
            return Ok(points);
        }
        let mut dimension = None;
        let points = self
            .items("an array of points")?
            .map(|item| item.point(&mut dimension))
            .collect::<Result<_>>()?;
        Ok((points, dimension.unwrap_or(1)))
    }

    /// A curve, with its number of coordinates.
    pub fn curve(&self) -> Result<(Curve, usize)> {
        let (points, dimension) = self.field("points")?.points()?;
        let curve =
            Curve::new(self.field("degree")?.whole()?, self.field("knots")?.numbers()?, points)?;
        match self.field("weights")?.given() {
            Some(weights) => Ok((curve.with_weights(weights.numbers()?)?, dimension)),
            None => Ok((curve, dimension)),
        }
    }

    pub fn surface(&self) -> Result<Surface> {
        let rows = self
            .field("points")?
            .items("an array of rows of points")?
            .map(|row| Ok(row.points()?.0))
            .collect::<Result<Vec<_>>>()?;
        let knots = |direction: &str, count: usize| -> Result<KnotVector> {
            Ok(KnotVector::new(
                self.field(&format!("degree{direction}"))?.whole()?,
                self.field(&format!("knots{direction}"))?.numbers()?,
                count,
            )?)
        };
        let surface = Surface::new(
            knots("U", rows.len())?,
            knots("V", rows.first().map_or(0, Vec::len))?,
            rows,
        )?;
        match self.field("weights")?.given() {
            Some(weights) => Ok(surface.with_weights(
                weights
                    .items("an array of rows of weights")?
                    .map(|row| row.numbers())
                    .collect::<Result<_>>()?,
            )?),
            None => Ok(surface),
        }
    }

    /// What `read` returns, or the like.
    pub fn shapes(&self) -> Result<Shapes> {
        let kind = self.field("kind")?;
        match kind.value.as_string().as_deref() {
            Some("points") => self
                .field("points")?
                .points()
                .map(|(points, dimension)| Shapes::Points { points, dimension }),
            Some("foil") => Ok(Shapes::Foil {
                name: self.field("name")?.value.as_string().unwrap_or_default(),
                points: self.field("points")?.points()?.0,
            }),
            Some("polylines") => {
                let (polylines, dimension) = widest(
                    self.field("polylines")?
                        .items("an array of arrays of points")?
                        .map(|line| line.points()),
                )?;
                Ok(Shapes::Polylines { polylines, dimension })
            }
            Some("curves") => {
                let (curves, dimension) = widest(
                    self.field("curves")?.items("an array of curves")?.map(|curve| curve.curve()),
                )?;
                Ok(Shapes::Curves { curves, dimension })
            }
            Some("surfaces") => self
                .field("surfaces")?
                .items("an array of surfaces")?
                .map(|surface| surface.surface())
                .collect::<Result<_>>()
                .map(Shapes::Surfaces),
            _ => Err(kind.mismatch(r#""points", "foil", "polylines", "curves" or "surfaces""#)),
        }
    }
}

/// All the items, with the most coordinates that any has.
fn widest<T>(items: impl Iterator<Item = Result<(T, usize)>>) -> Result<(Vec<T>, usize)> {
    let (items, dimensions): (Vec<T>, Vec<usize>) = items.collect::<Result<_>>()?;
    Ok((items, dimensions.into_iter().max().unwrap_or(2)))
}
