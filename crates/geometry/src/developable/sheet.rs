//! A ruled surface without bounds, and the trimming of a plate against it (Konesky's chapter 5).

use crate::{Curve, DVec2, DVec3, Error, Result, check};

/// The ruled surface f(u) + w g(u), for any w, whose generator g is interpolated linearly between
/// given ones. Its tangent plane is taken to be the same all along a ruling, as a developable's is.
#[derive(Debug, Clone, PartialEq)]
pub struct Sheet {
    edge: Curve,
    frames: Vec<Frame>,
}

/// One ruling of a sheet.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Frame {
    u: f64,
    point: DVec3,
    tangent: DVec3,
    generator: DVec3,
}

impl Frame {
    fn normal(&self) -> DVec3 {
        self.tangent.cross(self.generator).normalize_or_zero()
    }

    /// How far a point lies beyond this ruling, measured in the tangent plane.
    fn lead(&self, point: DVec3) -> f64 {
        (point - self.point).dot(self.generator.cross(self.normal()).normalize_or_zero())
    }
}

/// Where one ruling p + s g of a plate ends against a neighbour.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Cut {
    /// The end of the ruling, p + s g.
    pub point: DVec3,
    /// The distance s of that end from p.
    pub distance: f64,
    /// The s that one step of (I.5) gives from the cut before, if that was not guarded.
    pub predicted: Option<f64>,
    /// The neighbour's ruling there: a point of its edge, and that point plus its generator.
    pub ruling: [DVec3; 2],
    /// The neighbour's unit normal along that ruling.
    pub normal: DVec3,
    /// The angle in degrees between g and the neighbour's tangent plane.
    pub angle: f64,
    /// Whether the intersection was not to be trusted, so that the ruling keeps its given end.
    pub guarded: bool,
}

impl Sheet {
    /// The sheet through `edge` with these generators, each at a parameter of the edge, in order.
    /// A generator of no length, as at the tip of a plate, takes the direction of the nearest other.
    pub fn new(edge: &Curve, generators: &[(f64, DVec3)]) -> Result<Self> {
        let (us, vectors): (Vec<f64>, Vec<DVec3>) = generators.iter().copied().unzip();
        check::enough(us.len(), 2)?;
        check::finite_points("a coordinate of generator", &vectors)?;
        let (points, tangents) = (edge.evaluate(&us, 0)?, edge.evaluate(&us, 1)?);
        if let Some(index) = (1..us.len()).find(|&k| us[k] < us[k - 1]) {
            let (value, previous) = (us[index], us[index - 1]);
            return Err(Error::NotIncreasing { what: "parameter", index, value, previous });
        }
        let least = 1e-9 * vectors.iter().map(|g| g.length()).fold(0.0, f64::max);
        let sound: Vec<usize> = (0..us.len()).filter(|&k| vectors[k].length() > least).collect();
        let frame = |k: usize| {
            let generator = match vectors[k].length() > least {
                true => vectors[k],
                false => 1e-6 * vectors[*sound.iter().min_by_key(|other| other.abs_diff(k))?],
            };
            Some(Frame { u: us[k], point: points[k], tangent: tangents[k], generator })
        };
        let frames = (0..us.len()).map(frame).collect::<Option<_>>().ok_or_else(|| {
            Error::Method { code: "no-width", message: "no generator has any length".to_owned() }
        })?;
        Ok(Self { edge: edge.clone(), frames })
    }

    /// A neighbour for an edge that has none: the sheet through the same edge that stands square
    /// to this one. Its generators are `height` long.
    pub fn phantom(&self, height: f64) -> Self {
        let upright = |frame: &Frame| Frame { generator: frame.normal() * height, ..*frame };
        Self { edge: self.edge.clone(), frames: self.frames.iter().map(upright).collect() }
    }

    /// For each given generator, its point of the edge and that point plus the generator.
    pub fn rulings(&self) -> Vec<[DVec3; 2]> {
        self.frames.iter().map(|frame| [frame.point, frame.point + frame.generator]).collect()
    }

    /// The unit normal f′ × g at each given generator.
    pub fn normals(&self) -> Vec<DVec3> {
        self.frames.iter().map(Frame::normal).collect()
    }

    /// The ruling a share `t` of the way from generator `k` to the next.
    fn between(&self, k: usize, t: f64) -> Result<Frame> {
        let (from, to) = (self.frames[k], self.frames[k + 1]);
        let u = (from.u + t * (to.u - from.u)).clamp(from.u, to.u);
        let (point, tangent) = (self.edge.point(u)?, self.edge.derivative(u, 1)?);
        Ok(Frame { u, point, tangent, generator: from.generator.lerp(to.generator, t) })
    }

    /// The ruling that passes over or under a point, searched for from generator `k`. Past the
    /// last ruling it is that one, so the sheet goes on as its tangent plane.
    fn under(&self, point: DVec3, mut k: usize, tolerance: f64) -> Result<Frame> {
        let lead = |k: usize| self.frames[k].lead(point);
        if lead(k).abs() <= tolerance {
            return Ok(self.frames[k]);
        }
        while k > 0 && lead(k) < 0.0 {
            k -= 1;
        }
        while k + 1 < self.frames.len() && lead(k + 1) > 0.0 {
            k += 1;
        }
        let mut frame = self.frames[k];
        if k + 1 == self.frames.len() || lead(k) <= 0.0 {
            return Ok(frame);
        }
        let (mut low, mut high) = ((0.0, lead(k)), (1.0, lead(k + 1)));
        for _ in 0..20 {
            let t = low.0 + (high.0 - low.0) * low.1 / (low.1 - high.1);
            frame = self.between(k, t)?;
            match frame.lead(point) {
                miss if miss.abs() <= tolerance => break,
                miss if miss > 0.0 => low = (t, miss),
                miss => high = (t, miss),
            }
        }
        Ok(frame)
    }

    /// Trims the rulings of a plate against this sheet. Each is given, in order, as a point p and
    /// its designed end, which fix the unit vector g.
    ///
    /// A ruling meets a tangent plane through f with normal n at s = (f − p)·n / (g·n). With the
    /// plane of the cut before, that is a step of Konesky's ds/dt = −(p′ + s g′)·n / (g·n), (I.5).
    /// It is then repeated with the plane under the new point, so that no error builds up.
    ///
    /// Nearly coplanar surfaces make g·n vanish. A ruling keeps its designed end if it meets the
    /// sheet at less than `guard` degrees, or not within the plate's width of that end.
    pub fn trim(&self, rulings: &[[DVec3; 2]], guard: f64) -> Result<Vec<Cut>> {
        check::finite_points("a coordinate of the end of ruling", rulings.as_flattened())?;
        if !(0.0..=90.0).contains(&guard) {
            let message = format!("the guard is {guard}°, but must be from 0° to 90°");
            return Err(Error::Method { code: "bad-guard", message });
        }
        let reach = 2.0 * rulings.iter().map(|[p, end]| p.distance(*end)).fold(0.0, f64::max);
        let (least, tolerance) = (guard.to_radians().sin().max(1e-6), 1e-9 * reach);
        let mut before: Option<Frame> = None;
        let cut = |&[p, end]: &[DVec3; 2]| {
            let designed = p.distance(end);
            let g = if designed > tolerance { (end - p) / designed } else { DVec3::ZERO };
            let gaps = self.frames.iter().map(|frame| frame.point.distance_squared(end));
            let nearest = gaps.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |k| k.0);
            let under = |point: DVec3| self.under(point, nearest, tolerance);
            let meet = |frame: &Frame| {
                let n = frame.normal();
                let s = (frame.point - p).dot(n) / g.dot(n);
                (g.dot(n).abs() >= least && (s - designed).abs() <= reach).then_some(s)
            };
            let (own, predicted) = (under(end)?, before.as_ref().and_then(meet));
            let (mut s, mut found) = (meet(&own).map(|s| predicted.unwrap_or(s)), None);
            for _ in 0..12 {
                let Some(last) = s else { break };
                let frame = under(p + last * g)?;
                s = meet(&frame);
                found = s.filter(|s| (s - last).abs() <= 100.0 * tolerance).map(|s| (s, frame));
                if found.is_some() {
                    break;
                }
            }
            before = found.map(|found| found.1);
            let (distance, frame) = found.unwrap_or((designed, own));
            Ok(Cut {
                point: if found.is_some() { p + distance * g } else { end },
                distance,
                predicted,
                ruling: [frame.point, frame.point + frame.generator],
                normal: frame.normal(),
                angle: g.dot(frame.normal()).abs().min(1.0).asin().to_degrees(),
                guarded: found.is_none(),
            })
        };
        rulings.iter().map(cut).collect()
    }

    /// The edge p as it lies when the sheet is unrolled: a point q for each given generator, from
    /// the origin along x, with the sheet on the left.
    ///
    /// It solves Konesky's (5.31), q″ = (p″·p′ / p′·p′) q′ + (p″·g₃) g₂, by a Runge–Kutta step
    /// from each generator to the next. g₃ and g₂ are the unit vectors in the sheet square to p′
    /// and q′; they are the generator itself if the edge is a normal directrix.
    pub fn flat_edge(&self) -> Result<Vec<DVec2>> {
        let (mut q, mut velocity) = (DVec2::ZERO, DVec2::X * self.frames[0].tangent.length());
        let mut points = vec![q];
        for (k, pair) in self.frames.windows(2).enumerate() {
            let parts = |frame: Frame| -> Result<DVec2> {
                let (first, second) = (frame.tangent, self.edge.derivative(frame.u, 2)?);
                let across = frame.normal().cross(first).normalize_or_zero();
                let along = second.dot(first) / first.length_squared().max(f64::MIN_POSITIVE);
                Ok(DVec2::new(along, second.dot(across)))
            };
            let rate =
                |parts: DVec2, v: DVec2| parts.x * v + parts.y * v.normalize_or_zero().perp();
            let (h, middle) = (pair[1].u - pair[0].u, parts(self.between(k, 0.5)?)?);
            let a = rate(parts(pair[0])?, velocity);
            let b = rate(middle, velocity + h / 2.0 * a);
            let c = rate(middle, velocity + h / 2.0 * b);
            let d = rate(parts(pair[1])?, velocity + h * c);
            q += h * velocity + h * h / 6.0 * (a + b + c);
            // The speed is known, and p″ may jump at a knot, so only the direction is carried on.
            velocity = (velocity + h / 6.0 * (a + 2.0 * (b + c) + d)).normalize_or(DVec2::X)
                * pair[1].tangent.length();
            points.push(check::representable("the flat edge", q.extend(0.0))?.truncate());
        }
        Ok(points)
    }
}
