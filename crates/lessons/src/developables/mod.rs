//! Surfaces that unroll flat, and the plates of a hard-chine hull.

mod directrix;
mod directrix_fit;
mod edges;
mod plates;
mod rulings;

use crate::Lesson;

const CHAPTER: &str = "Developable surfaces";

pub const LESSONS: &[&Lesson] =
    &[&directrix::LESSON, &rulings::LESSON, &directrix_fit::LESSON, &plates::LESSON];
