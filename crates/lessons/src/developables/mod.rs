//! Surfaces that unroll flat, and the plates of a hard-chine hull.

use crate::Lesson;

pub const LESSONS: &[&Lesson] = &[];
