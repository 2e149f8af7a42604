//! Rings and polygons: what lies in one plane.

mod clip;
mod convex;
mod delaunay;
mod flat;
mod mitre;
mod overhead;
mod polygon;
mod quad;
mod region;
mod ring;
mod simplify;
mod snap;

pub(crate) use clip::{clip, clip_with_slack, left_part, part_within};
pub(crate) use convex::{distance_to_convex, hull, rectangle_around};
pub(crate) use delaunay::{Fill, constrained_delaunay};
pub(crate) use flat::{Flat, crossing, encloses, signed_area, triangles_overlap};
pub(crate) use mitre::mitre;
#[cfg(feature = "app")]
pub(crate) use overhead::to_micrometre;
pub(crate) use polygon::{Polygon, Triangle, distance_to_triangle};
pub(crate) use quad::Quad;
pub(crate) use region::{Region, SNAP_SHARE};
pub(crate) use ring::{around, rectangle};
pub(crate) use simplify::{simplified_line, simplified_ring};
