//! Developable surfaces: plates that bend without stretching, after Konesky's thesis.

mod kilgore;
mod march;
mod nolan;
mod plate;
mod trial;

pub use kilgore::TangentPlanes;
pub use march::{Stride, march_rulings};
pub use nolan::NolanSearch;
pub use plate::{Plate, Ruling, Warped, chine_curve, develop_plate};
pub use trial::{Trial, twist};
mod alignment;
mod directrix;
mod sensitivity;
mod transport;

pub use alignment::{Alignment, AlignmentEnd, AlignmentPass};
pub use directrix::Directrix;
pub use transport::{Generator, Transport, TransportStep};
