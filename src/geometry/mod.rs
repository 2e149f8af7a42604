//! Each geometric idea, once, in f64. Nothing here knows about the complex or about buildings.
//!
//! - [`tolerance`] says what counts as nothing, and [`exact`] answers questions of sign with no tolerance at all.
//! - [`boxes`] finds things by their boxes.
//! - [`planar`] has rings and polygons, which it clips, simplifies and triangulates.
//! - [`solids`] has volumes, point in solid, booleans, the closing of gaps, and prisms with solids taken out of them.
//! - [`weld`] makes near points one, and [`union_find`] sorts things into connected sets.
//! - [`arrangement`] finds the faces between edges in a plane, and [`radial`] their order round an edge or a point.

mod arrangement;
mod bounds;
mod boxes;
pub(crate) mod exact;
mod planar;
mod plane;
mod point;
pub(crate) mod radial;
mod ray;
mod solids;
pub(crate) mod tolerance;
mod union_find;
mod weld;

pub(crate) use arrangement::{Arrangement, Dart, bounded_faces};
pub(crate) use bounds::Bounds;
pub(crate) use boxes::{BoxIndex, BoxTree, FEW_BOXES, meeting_pairs};
pub(crate) use planar::*;
pub(crate) use plane::{Plane, vector_area};
pub use point::Point;
pub(crate) use point::{PointKey, Position, distance_to_segment, mean, nearest_share, point_key, point_of_key};
pub(crate) use ray::Ray;
pub(crate) use solids::*;
pub(crate) use tolerance::Tolerance;
pub(crate) use union_find::{Members, UnionFind};
pub(crate) use weld::{Corner, Corners};
