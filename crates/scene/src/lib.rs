//! What a step is, and how it becomes a picture and text.
//!
//! A lesson describes a [`Step`] in the coordinates of its problem. A [`Stage`] tweens between
//! figures, applies the camera and lays them out as a [`Drawing`] in pixels, which a painter or
//! [`svg`] then only copies. Text is written in the [`markup`] and set by a [`Typesetter`].

mod axes;
mod camera;
mod clip;
mod depth;
mod description;
pub mod drawing;
mod glyph;
mod header;
mod html;
mod labels;
mod layout;
mod mark;
pub mod markup;
mod mathml;
mod mesh;
pub mod number;
mod panel;
mod plot;
mod role;
mod runs;
mod stage;
mod step;
mod surface;
pub mod svg;
mod syntax;
mod table;
mod tween;

pub use camera::{Camera, Orbit, Rect};
pub use drawing::Drawing;
pub use html::{Typesetter, escape};
pub use mark::{Grip, Mark, Motion, Shape};
pub use panel::{Panel, Space};
pub use role::{Ink, Role};
pub use stage::{Handle, Stage};
pub use step::Step;
pub use surface::Finish;
pub use table::{Cell, Table};
