//! Surfaces that unroll flat, and the plates of a hard-chine hull.

mod edges;
mod rulings;

use crate::Lesson;

const CHAPTER: &str = "Developable surfaces";

pub const LESSONS: &[&Lesson] = &[&rulings::LESSON];
