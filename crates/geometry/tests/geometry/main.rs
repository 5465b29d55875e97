//! Expected values are closed forms, figures printed by Kerwin and Lee, or SciPy 1.17's.

mod bezier;
mod directrix;
mod directrix_fit;
mod evaluation;
mod fit;
mod functions;
mod hull;
mod insertion;
mod integration;
mod interpolation;
mod plate;
mod plating;
mod polynomial;
mod sampling;
mod shape;
mod support;
mod surfaces;
