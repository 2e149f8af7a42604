//! Building interiors as a dual half-edge complex.

pub mod complex;
mod geometry;

pub use geometry::Point;
