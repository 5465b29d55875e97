//! Tests of every lesson through the registry, and of each chapter's numbers as they are shown.

mod directrix;
mod directrix_fit;
mod exercises;
mod fitting;
mod hurry;
mod integration;
mod piecewise;
mod plates;
mod player;
mod polynomials;
mod rulings;
mod ships;
mod splines;
mod stored;
mod support;
mod surfaces;
mod walk;
