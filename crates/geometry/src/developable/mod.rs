//! Developable surfaces: plates that bend without stretching, after Konesky's thesis.

mod alignment;
mod directrix;
mod directrix_fit;
mod directrix_search;
mod edge_distance;
mod kilgore;
mod march;
mod nolan;
mod normal_trace;
mod plate;
mod sensitivity;
mod simplex;
mod transport;
mod trial;

pub use alignment::{Alignment, AlignmentEnd, AlignmentPass};
pub use directrix::Directrix;
pub use directrix_fit::DirectrixFit;
pub use directrix_search::DirectrixSearch;
pub use edge_distance::{EdgeDistance, EdgeFoot, EdgeGauge};
pub use kilgore::TangentPlanes;
pub use march::{Stride, march_rulings};
pub use nolan::NolanSearch;
pub use normal_trace::{Crossing, NormalTrace};
pub use plate::{Plate, Ruling, Warped, chine_curve, develop_plate};
pub use simplex::{Simplex, SimplexAction, SimplexCorner, SimplexMove};
pub use transport::{Generator, Transport, TransportStep};
pub use trial::{Trial, twist};
