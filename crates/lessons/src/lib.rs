//! The lessons, and the state of a player that steps through one.
//!
//! A lesson declares its inputs and turns them into a script of steps; `docs/adding-a-lesson.md`
//! walks through one. Nothing here touches a browser, so all of it is tested natively.

mod data;
mod developables;
pub mod exercise;
mod fitting;
pub mod input;
mod integration;
mod kit;
mod lesson;
mod piecewise;
pub mod player;
mod polynomials;
mod problem;
pub mod question;
mod random;
mod registry;
mod script;
mod ships;
mod splines;
mod surfaces;

pub use data::{Data, Refusal};
pub use lesson::{Info, Lesson, Preset};
pub use problem::Problem;
pub use random::Random;
pub use registry::{CATALOGUE, LESSONS, find};
pub use script::{Phase, Run};

/// What a lesson module needs.
mod prelude {
    pub(crate) use crate::data::{Data, load_points};
    pub(crate) use crate::input::{Control, Inputs, Points};
    pub(crate) use crate::kit::figure::{CROWD, graph, xy};
    pub(crate) use crate::lesson::{Info, Lesson, Preset, Prompt};
    pub(crate) use crate::problem::{Problem, Result};
    pub(crate) use crate::question::Question;
    pub(crate) use crate::random::Random;
    pub(crate) use crate::script::{Outline, Run, Script};
    pub(crate) use batten_geometry::{Curve, DVec3, nodes};
    pub(crate) use batten_scene::markup::{about, column, num, operand, tie, tuple};
    pub(crate) use batten_scene::{Cell, Grip, Mark, Motion, Panel, Role, Space, Step, Table};
}
