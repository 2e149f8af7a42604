//! Solids, each given by the faces or the triangles of its surface.

mod boolean;
mod decompose;
mod facet;
mod inside;
mod measures;
mod obstacles;
mod orient;
mod prism;
mod rim;
mod section;
mod stitch;
#[cfg(test)]
mod tests;

pub(crate) use boolean::{Body, combine};
pub(crate) use decompose::decomposed;
pub(crate) use facet::{Facet, Window, by_plane, shadows};
pub(crate) use inside::{WHOLE_VIEW, is_inside, is_inside_exactly, solid_angle, triangles_above};
pub(crate) use measures::{inner_point, signed_volume};
pub(crate) use obstacles::Obstacles;
pub(crate) use orient::{edges_cancel, turn_outward};
pub(crate) use prism::{Depth, Prism};
pub(crate) use rim::{caps, rim};
pub(crate) use section::section;
#[cfg(feature = "app")]
pub(crate) use section::section_of_face;
pub(crate) use stitch::stitched;
