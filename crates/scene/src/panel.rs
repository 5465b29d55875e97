//! One set of axes and the marks on it.

use crate::Mark;
use crate::number::round_unit;
use glam::DVec3;

/// What kind of space a panel shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Space {
    /// Geometry in x and y, at the same scale.
    Plane,
    /// Geometry in x, y and z, with z up.
    Solid,
    /// A function, with a scale for each axis.
    Graph,
    /// A graph with a logarithmic y axis.
    LogGraph,
    /// A graph with two logarithmic axes.
    LogLog,
    /// A number line for knots and parameters. Marks other than knots sit at y = 0.
    Strip,
}

/// A figure is a list of panels. The first is the main one, which can be panned and zoomed; the
/// rest go under it. A lesson keeps the same panels at every step, so that nothing jumps.
#[derive(Debug, Clone, PartialEq)]
pub struct Panel {
    pub space: Space,
    pub marks: Vec<Mark>,
    pub(crate) title: Option<String>,
    pub(crate) axis_names: [&'static str; 2],
    pub(crate) upright_name: &'static str,
    pub(crate) bounds: Option<(DVec3, DVec3)>,
    /// All that a solid must show, where that is known more closely than by its bounds.
    pub(crate) hull: Vec<DVec3>,
    pub(crate) linked: bool,
    pub(crate) whole_x: bool,
    pub(crate) y_ticks: bool,
}

impl Panel {
    pub fn new(space: Space) -> Self {
        let axis_names = if space == Space::Plane { ["$x$", "$y$"] } else { ["", ""] };
        Self {
            space,
            marks: Vec::new(),
            title: None,
            axis_names,
            upright_name: "$z$",
            bounds: None,
            hull: Vec::new(),
            linked: false,
            whole_x: false,
            y_ticks: true,
        }
    }

    /// A graph for one coordinate, a plane for two and a solid for three.
    pub fn for_dimension(dimension: usize) -> Self {
        Self::new([Space::Graph, Space::Plane, Space::Solid][dimension.clamp(1, 3) - 1])
    }

    pub fn title(self, prose: impl Into<String>) -> Self {
        Self { title: Some(prose.into()), ..self }
    }

    /// Short names for the two axes, in prose.
    pub fn axes(self, x: &'static str, y: &'static str) -> Self {
        Self { axis_names: [x, y], ..self }
    }

    /// A short name, in prose, for the third axis of a solid where that is not z.
    pub fn upright(self, upright_name: &'static str) -> Self {
        Self { upright_name, ..self }
    }

    /// Spans the full width and shares the main panel's x axis.
    pub fn linked(self) -> Self {
        Self { linked: true, ..self }
    }

    /// The x axis counts things, so its ticks are whole numbers.
    pub fn counting(self) -> Self {
        Self { whole_x: true, ..self }
    }

    /// For views that are stacked on one sheet, where no one y scale is true.
    pub fn without_y_ticks(self) -> Self {
        Self { y_ticks: false, ..self }
    }

    /// Brings these points into view. Marks alone do not, so a curve can run off the panel.
    pub fn showing(mut self, points: impl IntoIterator<Item = DVec3>) -> Self {
        points.into_iter().for_each(|point| self.include(point));
        self
    }

    /// [`showing`](Self::showing) for a solid, which then fits these points and its floor instead
    /// of the whole box round them, and so is drawn larger.
    pub fn hugging(mut self, points: Vec<DVec3>) -> Self {
        self.hull.extend(points.iter().filter(|point| point.is_finite()));
        self.showing(points)
    }

    fn include(&mut self, point: DVec3) {
        if point.is_finite() {
            let (min, max) = self.bounds.unwrap_or((point, point));
            self.bounds = Some((min.min(point), max.max(point)));
        }
    }

    pub fn add(&mut self, mark: Mark) {
        self.marks.push(mark);
    }

    pub fn with(mut self, mark: Mark) -> Self {
        self.add(mark);
        self
    }

    /// The corners of the grid under a solid, a box of round size, and the grid's spacing.
    pub(crate) fn grid(&self) -> (DVec3, DVec3, f64) {
        let (low, high) = self.extent();
        let unit = round_unit(
            ((high - low).max_element() / 7.0).max(low.abs().max_element() * 1e-10).max(1e-150),
        );
        let low = (low / unit).floor() * unit;
        (low, ((high / unit).ceil() * unit).max(low + unit), unit)
    }

    /// The z of the grid under a solid.
    pub fn floor(&self) -> f64 {
        self.grid().0.z
    }

    /// The lowest and highest corner of all that is to be in view.
    pub fn extent(&self) -> (DVec3, DVec3) {
        self.bounds.unwrap_or((DVec3::ZERO, DVec3::ONE))
    }
}
