//! Named values.

use super::Points;
use crate::problem::{Problem, Result};
use batten_formats::number::{self, excerpt};
use batten_scene::number::exact;

#[derive(Debug, Clone, PartialEq)]
pub enum Value {
    Number(f64),
    Switch(bool),
    /// A choice or a formula.
    Text(String),
    Numbers(Vec<f64>),
    Points(Points),
}

impl Value {
    /// The value as it is stored in a link, and shown in a field.
    pub fn text(&self) -> String {
        match self {
            Self::Number(value) => exact(*value),
            Self::Switch(on) => (if *on { "on" } else { "off" }).to_owned(),
            Self::Text(text) => text.clone(),
            Self::Numbers(values) => {
                values.iter().map(|&value| exact(value)).collect::<Vec<_>>().join(",")
            }
            Self::Points(points) => points.text(),
        }
    }

    /// Reads `text` as a value of the same kind as this one.
    pub(crate) fn reread(&self, text: &str) -> Result<Self> {
        Ok(match self {
            Self::Number(_) => Self::Number(number::parse(text)?),
            Self::Switch(_) if text == "on" || text == "off" => Self::Switch(text == "on"),
            Self::Switch(_) => {
                return Err(Problem::new(format!(
                    "“{}” is neither “on” nor “off”.",
                    excerpt(text)
                )));
            }
            Self::Text(_) => Self::Text(text.to_owned()),
            Self::Numbers(_) => Self::Numbers(number::parse_list(text)?),
            Self::Points(_) => Self::Points(Points::parse(text)?),
        })
    }
}

macro_rules! value_from {
    ($($type:ty => $variant:ident),*) => {$(
        impl From<$type> for Value {
            fn from(value: $type) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}
value_from!(f64 => Number, i32 => Number, bool => Switch, &str => Text, String => Text, Vec<f64> => Numbers, Points => Points);

impl<const N: usize> From<[f64; N]> for Value {
    fn from(values: [f64; N]) -> Self {
        Self::Numbers(values.to_vec())
    }
}

/// No lesson's key is empty.
const ROUGH: &str = "";

/// The values of all of a lesson's inputs. Keys are public: they appear in links and exercise files.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Inputs(Vec<(&'static str, Value)>);

impl Inputs {
    pub fn with(mut self, key: &'static str, value: impl Into<Value>) -> Self {
        self.set(key, value);
        self
    }

    pub fn set(&mut self, key: &'static str, value: impl Into<Value>) {
        self.put(key, value.into());
    }

    fn put(&mut self, key: &'static str, value: Value) {
        match self.get_mut(key) {
            Some(slot) => *slot = value,
            None => self.0.push((key, value)),
        }
    }

    /// These inputs, for one frame of a slow drag.
    pub(crate) fn rough(&self) -> Self {
        self.clone().with(ROUGH, true)
    }

    /// Whether only the figure of this run will be shown, so that a lesson may compute it coarsely
    /// and leave out text. It is run again in full when the pointer rests.
    pub(crate) fn is_rough(&self) -> bool {
        self.get(ROUGH).is_some()
    }

    pub fn entries(&self) -> &[(&'static str, Value)] {
        &self.0
    }

    pub fn get(&self, key: &str) -> Option<&Value> {
        self.0.iter().find(|entry| entry.0 == key).map(|entry| &entry.1)
    }

    pub(crate) fn get_mut(&mut self, key: &str) -> Option<&mut Value> {
        self.0.iter_mut().find(|entry| entry.0 == key).map(|entry| &mut entry.1)
    }

    /// Replaces a value with what `text` says.
    pub fn set_text(&mut self, key: &str, text: &str) -> Result<()> {
        let slot =
            self.get_mut(key).ok_or_else(|| Problem::new("This lesson has no such input."))?;
        *slot = slot.reread(text)?;
        Ok(())
    }

    /// A key and its kind are fixed by the lesson's own presets, never by a user, so asking for
    /// one that is not there is a mistake in the lesson.
    fn missing(key: &str) -> ! {
        panic!("the lesson's presets have no input “{key}” of the kind asked for")
    }

    pub fn number(&self, key: &str) -> f64 {
        if let Some(Value::Number(value)) = self.get(key) { *value } else { Self::missing(key) }
    }

    pub fn whole(&self, key: &str) -> usize {
        self.number(key) as usize
    }

    pub fn on(&self, key: &str) -> bool {
        if let Some(Value::Switch(on)) = self.get(key) { *on } else { Self::missing(key) }
    }

    pub fn text(&self, key: &str) -> &str {
        if let Some(Value::Text(text)) = self.get(key) { text } else { Self::missing(key) }
    }

    pub fn numbers(&self, key: &str) -> &[f64] {
        if let Some(Value::Numbers(values)) = self.get(key) { values } else { Self::missing(key) }
    }

    pub fn points(&self, key: &str) -> &Points {
        if let Some(Value::Points(points)) = self.get(key) { points } else { Self::missing(key) }
    }
}
