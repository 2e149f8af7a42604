//! Walls with a thickness. They are worked out in [`plan`], and put in as the cells that an import would have made.

mod centre_line;
mod command;
pub(super) mod curved;
mod finishes;
mod footprint;
pub(super) mod junctions;
mod new_wall;
#[cfg(any(test, feature = "app"))]
mod picked;
#[cfg(any(test, feature = "app"))]
mod placing;
mod plan;
pub(super) mod rails;
mod thicken;
mod thickness;
pub(super) mod ways;

#[cfg(feature = "app")]
pub(crate) use centre_line::arc;
pub(crate) use command::WallEdit;
#[cfg(feature = "app")]
pub(crate) use footprint::free_end_near;
#[cfg(any(test, feature = "app"))]
pub(crate) use picked::Wall;
#[cfg(any(test, feature = "app"))]
pub(crate) use placing::along_the_wall;
pub use thicken::Thicknesses;

use super::solid::of_kind;
use crate::building::{Kind, Part, key};
use crate::complex::Attributes;
use crate::geometry::Tolerance;

/// In metres. A wall that misses another by no more than this is taken to meet it.
const SLIP: f64 = Tolerance::HEALING.0;

/// The attributes of a new wall or slab.
pub(super) fn fabric(kind: Kind, part: Part) -> Attributes {
    of_kind(kind).with(key::NAME, Some(kind.title().as_str().into())).with(key::PART, Some(part.name().into()))
}

fn to_thousandths(number: f64) -> f64 {
    (number * 1e3).round() / 1e3 + 0.0
}
