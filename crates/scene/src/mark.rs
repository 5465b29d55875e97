//! The things that a figure is made of.

use crate::Role;
use crate::surface::Skin;
use glam::DVec3;

/// How a mark's points are to be read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// A shaded strip between the x of two points.
    Band,
    /// A filled polygon.
    Area,
    /// A line across the panel at the x of one point.
    Vertical,
    /// A line across the panel at the y of one point.
    Horizontal,
    Line,
    /// A line with a head at its last point.
    Arrow,
    /// A triangle on a knot line; y counts the equal knots stacked under it.
    Knot,
    /// A glyph at each point.
    Point,
    /// A label with nothing drawn.
    Text,
    /// A grid of points, shaded.
    Surface,
}

/// How dragging a mark changes its value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Motion {
    /// A point follows the pointer.
    Free,
    /// A single number follows its x.
    Horizontal,
    /// A single number follows its y.
    Vertical,
}

/// The input that a mark stands for, and that dragging it changes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Grip {
    pub key: &'static str,
    /// The place in a list of points or knots; 0 for a single number.
    pub index: usize,
    pub motion: Motion,
    /// How far the mark moves when its value changes by 1.
    pub scale: f64,
}

impl Grip {
    pub fn new(key: &'static str, index: usize, motion: Motion) -> Self {
        Self { key, index, motion, scale: 1.0 }
    }

    pub fn same_input(&self, other: &Self) -> bool {
        (self.key, self.index) == (other.key, other.index)
    }
}

/// One point, line, area or surface. Its `id` is unique in its panel and stays the same from step to step,
/// which is all that tweening needs.
#[derive(Debug, Clone, PartialEq)]
pub struct Mark {
    pub id: String,
    pub shape: Shape,
    pub role: Role,
    pub points: Vec<DVec3>,
    pub label: Option<String>,
    pub grip: Option<Grip>,
    pub(crate) legend: Option<String>,
    pub(crate) tie: Option<String>,
    /// The role whose colour this mark takes instead of its own.
    pub(crate) tone: Option<Role>,
    pub(crate) origin: Option<Vec<DVec3>>,
    pub(crate) traced: bool,
    pub(crate) centred: bool,
    pub(crate) opacity: f64,
    /// Scales the width of a line or the size of a glyph.
    pub(crate) weight: f64,
    pub(crate) skin: Option<Box<Skin>>,
}

impl Mark {
    pub(crate) fn new(id: String, shape: Shape, points: Vec<DVec3>, role: Role) -> Self {
        Self {
            id,
            shape,
            role,
            points,
            label: None,
            grip: None,
            legend: None,
            tie: None,
            tone: None,
            origin: None,
            traced: false,
            centred: false,
            opacity: 1.0,
            weight: 1.0,
            skin: None,
        }
    }

    pub fn point(id: impl Into<String>, at: DVec3, role: Role) -> Self {
        Self::new(id.into(), Shape::Point, vec![at], role)
    }

    /// Many points that need no label, tie or grip of their own.
    pub fn dots(id: impl Into<String>, points: Vec<DVec3>, role: Role) -> Self {
        Self::new(id.into(), Shape::Point, points, role)
    }

    /// A polyline, which is broken wherever a point is not finite.
    pub fn line(id: impl Into<String>, points: Vec<DVec3>, role: Role) -> Self {
        Self::new(id.into(), Shape::Line, points, role)
    }

    pub fn area(id: impl Into<String>, outline: Vec<DVec3>, role: Role) -> Self {
        Self::new(id.into(), Shape::Area, outline, role)
    }

    pub fn arrow(id: impl Into<String>, tail: DVec3, head: DVec3, role: Role) -> Self {
        Self::new(id.into(), Shape::Arrow, vec![tail, head], role)
    }

    pub fn vertical(id: impl Into<String>, x: f64, role: Role) -> Self {
        Self::new(id.into(), Shape::Vertical, vec![DVec3::new(x, 1.0, 0.0)], role)
    }

    pub fn horizontal(id: impl Into<String>, y: f64, role: Role) -> Self {
        Self::new(id.into(), Shape::Horizontal, vec![DVec3::new(0.0, y, 0.0)], role)
    }

    pub fn band(id: impl Into<String>, from: f64, to: f64, role: Role) -> Self {
        Self::new(
            id.into(),
            Shape::Band,
            [from, to].map(|x| DVec3::new(x, 1.0, 0.0)).to_vec(),
            role,
        )
    }

    pub fn knot(id: impl Into<String>, u: f64, stacked_on: usize, role: Role) -> Self {
        Self::new(id.into(), Shape::Knot, vec![DVec3::new(u, stacked_on as f64, 0.0)], role)
    }

    pub fn text(id: impl Into<String>, at: DVec3, prose: impl Into<String>, role: Role) -> Self {
        Self::new(id.into(), Shape::Text, vec![at], role).label(prose)
    }

    /// Prose set beside the mark, if there is room. An arrow has it at its head, a line at its
    /// middle.
    pub fn label(self, prose: impl Into<String>) -> Self {
        Self { label: Some(prose.into()), ..self }
    }

    /// [`label`](Self::label), for figures that are not too crowded for one.
    pub fn label_if(self, wanted: bool, prose: impl Into<String>) -> Self {
        if wanted { self.label(prose) } else { self }
    }

    /// Puts the label on the mark or nowhere, for where one beside it would name its neighbour.
    pub fn centred(self) -> Self {
        Self { centred: true, ..self }
    }

    /// Lists the mark in the key above its panel.
    pub fn legend(self, prose: impl Into<String>) -> Self {
        Self { legend: Some(prose.into()), ..self }
    }

    pub fn legend_if(self, wanted: bool, prose: impl Into<String>) -> Self {
        if wanted { self.legend(prose) } else { self }
    }

    pub fn grip(self, grip: Grip) -> Self {
        Self { grip: Some(grip), ..self }
    }

    /// Ties the mark to another id than its own.
    pub fn tie(self, id: impl Into<String>) -> Self {
        Self { tie: Some(id.into()), ..self }
    }

    /// Keeps the dash and glyph of the mark's role, in the colour of another.
    pub fn tone(self, role: Role) -> Self {
        Self { tone: Some(role), ..self }
    }

    /// Where the mark slides out of when it appears: one point, or one for each of its own.
    pub fn out_of(self, origin: impl Into<Vec<DVec3>>) -> Self {
        Self { origin: Some(origin.into()), ..self }
    }

    /// A line that is drawn from its start to its end when it appears.
    pub fn traced(self) -> Self {
        Self { traced: true, ..self }
    }

    /// In the background of this step.
    pub fn faint(self) -> Self {
        Self { opacity: 0.35, ..self }
    }

    pub fn faint_if(self, faint: bool) -> Self {
        if faint { self.faint() } else { self }
    }

    /// Thinner and smaller below 1, bolder above.
    pub fn weight(self, weight: f64) -> Self {
        Self { weight, ..self }
    }

    /// The id that this mark shares with formula terms and table cells.
    pub fn tie_id(&self) -> &str {
        self.tie.as_deref().unwrap_or(&self.id)
    }
}
