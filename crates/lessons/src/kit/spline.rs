//! A B-spline that the student edits, through the inputs `points`, `degree` and `knots`.

use super::figure::{add_plumb_lines, point_grip};
use crate::prelude::*;
use batten_geometry::KnotVector;
use batten_scene::number::{exact, round_unit, snap};

const MAX_DEGREE: u32 = 7;

pub struct Spline {
    /// A function is held as the plane curve through (ξᵢ, dᵢ), which is its graph.
    pub curve: Curve,
    pub dimension: usize,
    /// Whether the knots were typed without the first and the last.
    short: bool,
}

/// The number or point that a point of the figure stands for: of a function, only the ordinate.
pub fn value_of(position: DVec3, dimension: usize) -> DVec3 {
    if dimension == 1 { xy(position.y, 0.0) } else { position }
}

pub fn inputs(degree: i32, knots: &[f64], points: Points) -> Inputs {
    Inputs::default().with("points", points).with("degree", degree).with("knots", knots.to_vec())
}

/// The knots in full. Lee leaves out the first and the last, which have no effect on the curve.
fn knot_vector(inputs: &Inputs) -> Result<KnotVector> {
    let (knots, count, degree) =
        (inputs.numbers("knots"), inputs.points("points").list.len(), inputs.whole("degree"));
    let full = match knots {
        [first, .., last] if knots.len() + 1 == count.saturating_add(degree) => {
            [&[*first], knots, &[*last]].concat()
        }
        _ => knots.to_vec(),
    };
    Ok(KnotVector::new(degree, full, count)?)
}

/// The controls of the spline.
pub fn controls() -> [Control; 3] {
    [
        Control::whole("degree", "Degree", 1..=MAX_DEGREE),
        Control::knots("knots", "Knots"),
        Control::points("points", "Control points", "d", 2..=40, 1..=3),
    ]
}

/// A slider for the input `u` over the domain. While the knots are invalid it objects to nothing,
/// so that the message is about them.
pub fn parameter_control(inputs: &Inputs, label: &'static str) -> Control {
    match knot_vector(inputs).map(|knots| knots.domain()) {
        Ok((start, end)) => Control::slider("u", label, start..=end),
        Err(_) => Control::open_slider("u", label, 0.0..=inputs.number("u").max(1.0)),
    }
}

/// Gives a new count of points or a new degree even knots to match, and keeps `u` in the domain.
pub fn adapt(inputs: &mut Inputs, before: &Inputs, key: &str) {
    let (count, degree) = (inputs.points("points").list.len(), inputs.whole("degree"));
    let resized = (count, degree) != (before.points("points").list.len(), before.whole("degree"));
    if resized && key != "knots" && (1..count).contains(&degree) {
        let (start, end) =
            knot_vector(before).map_or((0.0, (count - degree) as f64), |knots| knots.domain());
        if let Ok(even) = KnotVector::clamped(degree, count, start, end) {
            let unit = round_unit((end - start) / 1000.0);
            inputs.set(
                "knots",
                even.values()
                    .iter()
                    .map(|&t| if start < t && t < end { snap(t, unit) } else { t })
                    .collect::<Vec<_>>(),
            );
        }
    }
    if let Ok((start, end)) = knot_vector(inputs).map(|knots| knots.domain())
        && key != "u"
        && inputs.get("u").is_some()
        && !(start..=end).contains(&inputs.number("u"))
    {
        inputs.set("u", start.midpoint(end));
    }
}

impl Spline {
    pub fn read(inputs: &Inputs) -> Result<Self> {
        let (knots, Points { dimension, list }) = (knot_vector(inputs)?, inputs.points("points"));
        let points = if *dimension == 1 {
            knots.greville().into_iter().zip(list).map(|(x, d)| xy(x, d.x)).collect()
        } else {
            list.clone()
        };
        let short = knots.values().len() != inputs.numbers("knots").len();
        Ok(Self {
            curve: Curve::new(knots.degree(), knots.values().to_vec(), points)?,
            dimension: *dimension,
            short,
        })
    }

    pub fn notes(&self) -> Vec<String> {
        let full =
            || self.curve.knots().values().iter().map(|&t| exact(t)).collect::<Vec<_>>().join(" ");
        let note = || {
            format!(
                "These knots are read in Lee’s spelling, which leaves out the first and the last because they have no effect on the curve. In full they are {}.",
                full()
            )
        };
        self.short.then(note).into_iter().collect()
    }

    /// The place in the typed list of knot `i`, if it is one that can be dragged: an inner knot.
    pub fn knot_grip(&self, i: usize) -> Option<Grip> {
        (self.curve.degree() < i && i < self.curve.points().len())
            .then(|| Grip::new("knots", i - usize::from(self.short), Motion::Horizontal))
    }

    /// An empty main panel that shows all the control points.
    pub fn panel(&self) -> Panel {
        let panel = Panel::for_dimension(self.dimension).hugging(self.curve.points().to_vec());
        let knots = self.curve.knots().values().iter().map(|&t| xy(t, 0.0));
        if self.dimension == 1 { panel.axes("$u$", "$y$").showing(knots) } else { panel }
    }

    /// Adds the polygon and its draggable points `p0`, `p1`, …, each passed through `style`.
    pub fn add_polygon(&self, panel: &mut Panel, role: Role, style: impl Fn(usize, Mark) -> Mark) {
        let points = self.curve.points();
        add_plumb_lines(panel, points);
        panel.add(Mark::line("polygon", points.to_vec(), role).legend(if role == Role::Ghost {
            "first polygon"
        } else {
            "control polygon"
        }));
        for (i, &point) in points.iter().enumerate() {
            panel.add(style(
                i,
                Mark::point(format!("p{i}"), point, role).grip(point_grip(
                    "points",
                    i,
                    self.dimension,
                )),
            ));
        }
    }
}

impl Spline {
    /// A spline that was not typed as it stands, such as a closed or a fitted one.
    pub fn of(curve: Curve, dimension: usize) -> Self {
        Self { curve, dimension, short: false }
    }

    /// The spline with the input `weights`.
    pub fn read_rational(inputs: &Inputs) -> Result<Self> {
        let spline = Self::read(inputs)?;
        let curve = spline.curve.with_weights(inputs.numbers("weights").to_vec())?;
        Ok(Self { curve, ..spline })
    }
}

/// [`adapt`] for a spline with `weights`: they stay with their points, and a new point gets 1.
pub fn adapt_rational(inputs: &mut Inputs, before: &Inputs, key: &str) {
    adapt(inputs, before, key);
    let (new, old) = (&inputs.points("points").list, &before.points("points").list);
    if key == "points" && new.len() != old.len() {
        let place = new.iter().zip(old).take_while(|(a, b)| a == b).count();
        let mut weights = before.numbers("weights").to_vec();
        match weights.len() == old.len() {
            true if new.len() == old.len() + 1 => weights.insert(place, 1.0),
            true if new.len() + 1 == old.len() => drop(weights.remove(place)),
            _ => weights = vec![1.0; new.len()],
        }
        inputs.set("weights", weights);
    }
}

/// 0 for a value that is mere rounding error in a sum of terms of this `size`.
pub fn tidy(value: f64, size: f64) -> f64 {
    if value.abs() <= 1e-14 * size { 0.0 } else { value }
}

/// [`tidy`] for each coordinate.
pub fn tidy_point(point: DVec3, size: f64) -> DVec3 {
    point.map(|value| tidy(value, size))
}

/// The largest coordinate of these points, which rounding errors are in proportion to.
pub fn reach(points: &[DVec3]) -> f64 {
    points.iter().map(|point| point.abs().max_element()).fold(0.0, f64::max)
}
