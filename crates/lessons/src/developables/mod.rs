//! Surfaces that unroll flat, and the plates of a hard-chine hull.

mod edges;
mod rulings;
mod directrix;

use crate::Lesson;

const CHAPTER: &str = "Developable surfaces";

pub const LESSONS: &[&Lesson] = &[&directrix::LESSON, &rulings::LESSON];
