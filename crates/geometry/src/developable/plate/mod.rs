//! The plate between two edges: its rulings, their warp, and its flat layout.

mod edge;
mod pair;
mod refusals;
mod search;
mod spacing;
mod unroll;

use crate::{Curve, DVec2, DVec3, Ends, Error, Interpolation, Parameters, Result, check};
use pair::{Node, Pair, progress};
use search::{Grid, Price};

/// The most rulings that [`develop_plate`] returns.
const MAX_RULINGS: usize = 10_000;

/// How thoroughly a matching is sought.
struct Effort {
    /// The intervals of the first grid along each edge.
    grid: usize,
    /// How many of the three doublings of the path are refined.
    rounds: usize,
    /// The most passes at one width of swing.
    passes: usize,
    /// The fewest intervals on which the matching is last refined and its warp is measured.
    measured: usize,
    /// The widest and finest swing of that last refinement are 2 to these powers.
    swings: [i32; 2],
    /// The most that an edge bends within one triangle of the layout.
    bend: f64,
}

impl Effort {
    const FULL: Self =
        Self { grid: 64, rounds: 3, passes: 12, measured: 198, swings: [-10, -24], bend: 0.004 };
    const SKETCH: Self =
        Self { grid: 24, rounds: 1, passes: 3, measured: 30, swings: [-10, -10], bend: 0.016 };
}

/// A straight line of a [`Plate`], from a(u) on the first edge to b(v) on the second.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Ruling {
    /// The parameter on the first edge.
    pub u: f64,
    /// The parameter on the second edge.
    pub v: f64,
    /// a(u) and b(v).
    pub ends: [DVec3; 2],
    /// The angle, from 0 to 180 degrees, between the normals a′ × r and b′ × r at the ends of the
    /// ruling r. It is 0 if either vanishes, and at a corner the least that its tangents give.
    pub warp: f64,
    /// The two ends in the flat layout.
    pub flat: [DVec2; 2],
}

/// A stretch of a [`Plate`] in which every ruling is warped by more than some tolerance.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Warped {
    /// Its first ruling.
    pub first: Ruling,
    /// Its last ruling.
    pub last: Ruling,
    /// Its most warped ruling.
    pub worst: Ruling,
}

/// The least warped ruled surface between two edges, and its flat layout.
///
/// The layout is seen from the side to which a′ × (b − a) points. The first edge starts at the
/// origin, the plate runs along +x, and the second edge lies to the left of the first.
#[derive(Debug, Clone, PartialEq)]
pub struct Plate {
    rulings: Vec<Ruling>,
    /// The rulings and others between them, by which the warp is measured.
    measured: Vec<Ruling>,
    rms_warp: f64,
    edge_lengths: [f64; 2],
    flat_edges: [Vec<DVec2>; 2],
    area: f64,
    stages: Vec<Vec<[f64; 2]>>,
}

/// Finds `rulings` straight lines (2 to 10,000) from edge `a` to edge `b` along which a flat sheet
/// can be bent to fit both, as nearly as any can, and lays the sheet flat.
///
/// The first ruling joins the edges' first ends, and the last their last ends. Neither u nor v ever
/// decreases, so rulings may fan from a point but do not cross. Among such matchings this one
/// has the least warp, with a price on leaning and fanning that keeps it steady where the plate is
/// flat. The price is slight unless the edges force warp on the plate in any case. The matching
/// depends on the shapes of the edges, and not on their parameters. Rulings are closer
/// where an edge bends, and one lies at each corner.
///
/// The edges may meet at their ends, and one may be a single point. It is an error if they run in
/// opposite directions (`opposite-edges`), meet elsewhere (`edges-cross`), have nothing between
/// them (`no-plate`), double back in one plane (`plate-folds`) or have a gap (`broken-edge`).
///
/// ```
/// use batten_geometry::{Curve, DVec3, developable::develop_plate};
///
/// let arch = [DVec3::ZERO, DVec3::new(1.0, 0.0, 1.0), DVec3::new(2.0, 0.0, 0.0)];
/// let a = Curve::bezier(arch.to_vec())?;
/// let b = Curve::bezier(arch.map(|point| point / 2.0 + DVec3::Y).to_vec())?;
/// assert!(develop_plate(&a, &b, 100)?.largest_warp() < 1e-3);
/// # Ok::<(), batten_geometry::Error>(())
/// ```
pub fn develop_plate(a: &Curve, b: &Curve, rulings: usize) -> Result<Plate> {
    develop(a, b, rulings, &Effort::FULL)
}

/// A likeness of [`develop_plate`] in a fraction of its time, to draw while an edge is being moved.
///
/// Its rulings join the edges without crossing, and their warp and layout are truly theirs. But the
/// search is coarser, so they are more warped, and its [`stages`](Plate::stages) are rougher.
pub fn sketch_plate(a: &Curve, b: &Curve, rulings: usize) -> Result<Plate> {
    develop(a, b, rulings, &Effort::SKETCH)
}

fn develop(a: &Curve, b: &Curve, rulings: usize, effort: &Effort) -> Result<Plate> {
    check::at_most("the number of rulings", rulings, MAX_RULINGS)?;
    if rulings < 2 {
        let message = format!("a plate needs at least 2 rulings, but {rulings} were asked for");
        return Err(Error::Method { code: "too-few-rulings", message });
    }
    let pair = Pair::new(a, b)?;
    let samples = search::samples(&pair, effort.grid);
    refusals::apart(&pair, &samples)?;
    let grid = Grid::new(&pair, &samples[0], &samples[1]);
    let first = grid.cheapest(Price::LEAST);
    refusals::same_way(&pair, &samples, first.cost)?;
    let price = Price::allowing_for(first.inner_warp);

    let mut stages = vec![grid.cheapest(price).path];
    let mut path = search::evened(&stages[0], 16);
    for round in 0..3 {
        path = search::divided(&path, 2);
        if round < effort.rounds {
            let interval = 1.0 / (path.len() - 1) as f64;
            let swings = [interval / 2.0, interval / 128.0];
            search::refine(&pair, &mut path, &|_, _| false, swings, effort.passes, price);
        }
        stages.push(path.clone());
    }
    let (mut path, shown) = spacing::stations(
        &pair,
        &stages[effort.rounds],
        rulings,
        effort.measured.div_ceil(rulings - 1),
    );
    let fixed = path.clone();
    let held = |i: usize, k: usize| {
        let alone = fixed[i - 1][k] < fixed[i][k] && fixed[i][k] < fixed[i + 1][k];
        alone && pair.edges[k].corner_near(fixed[i][k], 0.0).is_some()
    };
    let swings = effort.swings.map(|power| 2f64.powi(power));
    search::refine(&pair, &mut path, &held, swings, effort.passes, price);
    Plate::along(&pair, &path, &shown, &stages, effort.bend)
}

impl Plate {
    /// The plate of a matching, whose nodes at the indices `shown` are its rulings.
    fn along(
        pair: &Pair,
        path: &[Node],
        shown: &[usize],
        stages: &[Vec<Node>],
        bend: f64,
    ) -> Result<Self> {
        let unrolled = unroll::unroll(pair, path, bend);
        let ruling = |(&node, &line): (&Node, &usize)| {
            let [a, b] = pair.places(node);
            Ruling {
                u: a.parameter,
                v: b.parameter,
                ends: [a, b].map(|place| pair.origin + place.point * pair.size),
                warp: pair.line(&a, &b).twist.abs(),
                flat: unrolled.lines[line].map(|point| point * pair.size),
            }
        };
        let measured: Vec<Ruling> = path.iter().zip(&unrolled.nodes).map(ruling).collect();
        let warps: Vec<f64> = measured.iter().map(|ruling| ruling.warp).collect();
        refusals::unfolded(pair, path, &warps)?;
        let strip = |i: usize| {
            (progress(path[i]) - progress(path[i - 1])) * (warps[i].powi(2) + warps[i - 1].powi(2))
        };
        let flat_edge = |k: usize| unrolled.lines.iter().map(|line| line[k] * pair.size).collect();
        let parameters = |&node: &Node| pair.places(node).map(|place| place.parameter);
        Ok(Self {
            stages: stages.iter().map(|stage| stage.iter().map(parameters).collect()).collect(),
            rulings: shown.iter().map(|&i| measured[i]).collect(),
            rms_warp: ((1..path.len()).map(strip).sum::<f64>() / 2.0).sqrt(),
            edge_lengths: [0, 1].map(|k| pair.edges[k].length * pair.size),
            flat_edges: [0, 1].map(flat_edge),
            area: unrolled.area * pair.size * pair.size,
            measured,
        })
    }

    /// The rulings, from the edges' first ends to their last.
    pub fn rulings(&self) -> &[Ruling] {
        &self.rulings
    }

    /// The root mean square of the warp in degrees, along the length of the whole plate.
    /// [`develop_plate`] measures it on about 200 rulings or more, however few are returned.
    pub fn rms_warp(&self) -> f64 {
        self.rms_warp
    }

    /// The largest warp in degrees, also between the rulings that are returned.
    pub fn largest_warp(&self) -> f64 {
        self.measured.iter().map(|ruling| ruling.warp).fold(0.0, f64::max)
    }

    /// The stretches, in order, in which the warp exceeds `tolerance` degrees: where no
    /// developable surface fits the edges.
    pub fn warped(&self, tolerance: f64) -> Vec<Warped> {
        let over = |ruling: &Ruling| ruling.warp > tolerance;
        let runs = self.measured.chunk_by(|a, b| over(a) == over(b)).filter(|run| over(&run[0]));
        runs.map(|run| {
            let worst = run.iter().fold(run[0], |a, &b| if b.warp > a.warp { b } else { a });
            Warped { first: run[0], last: run[run.len() - 1], worst }
        })
        .collect()
    }

    /// The arc lengths of the two edges in space.
    pub fn edge_lengths(&self) -> [f64; 2] {
        self.edge_lengths
    }

    /// The two edges of the flat layout, as fine polylines through the ends of the rulings: the
    /// lines to cut along. Points with the same index are the ends of one ruling.
    pub fn flat_edges(&self) -> [&[DVec2]; 2] {
        [&self.flat_edges[0], &self.flat_edges[1]]
    }

    /// The lengths of the [`flat_edges`](Self::flat_edges).
    pub fn flat_edge_lengths(&self) -> [f64; 2] {
        let length = |step: DVec2| step.x.hypot(step.y);
        self.flat_edges().map(|edge| edge.windows(2).map(|ends| length(ends[1] - ends[0])).sum())
    }

    /// Whether the layout curls round so far that it covers a part of itself, and so cannot be
    /// cut from one sheet.
    pub fn overlaps(&self) -> bool {
        let stride = self.measured.len() / 400 + 1;
        let lines: Vec<_> = self.measured.iter().step_by(stride).map(|line| line.flat).collect();
        unroll::overlaps(&lines)
    }

    /// The matchings on the way to the rulings, each a list of \[u, v\]. The first is the best
    /// path through a grid of 65 points on each edge; the others refine it, with 33, 65 and 129
    /// rulings.
    pub fn stages(&self) -> &[Vec<[f64; 2]>] {
        &self.stages
    }

    /// The area of the flat layout.
    pub fn area(&self) -> f64 {
        self.area
    }
}

/// The edge through a chine's points: a cubic with chord-length parameters on 0…1 and Bessel ends.
/// A point that repeats the one before is left out, and a single point gives an edge of no length.
pub fn chine_curve(points: &[DVec3]) -> Result<Curve> {
    check::points(points, 1)?;
    let reach = |point: DVec3| point.abs().max_element();
    let size = points.iter().map(|&point| reach(point - points[0])).fold(0.0, f64::max);
    let mut distinct = points.to_vec();
    distinct.dedup_by(|next, last| reach(*next - *last) <= edge::TINY * size);
    match distinct[..] {
        [point] => Curve::bezier(vec![point; 2]),
        _ => Ok(Interpolation::new(&distinct, &Parameters::Chord, Ends::Bessel)?.curve().clone()),
    }
}
