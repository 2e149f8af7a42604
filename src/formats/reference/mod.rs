//! Reference systems. `docs/coordinates.md` says what users can rely on.
//!
//! A point has three sets of coordinates:
//!
//! ```text
//!   local --- + origin ---> map --- the model's `crs_transform` ---> CRS
//! ```
//!
//! Map coordinates are metres on the ground, to the east, to the north and up. CRS coordinates are in the units of the
//! coordinate reference system and at its scale. They too have the easting first; only GML ever has the northing first.

mod degrees;
mod grid;
mod import;
mod name;
mod order;
mod system;
#[cfg(test)]
pub(super) mod tests;
mod transform;

pub(super) use degrees::{LIKELY_DEGREES, Utm};
pub(super) use grid::{Grid, NEGLIGIBLE_DISTORTION};
pub(super) use import::{align, to_metres};
pub(super) use name::Name;
pub(super) use order::AxisOrder;
pub(super) use system::{Surface, System, is_same_map, note_unknown, unit_name};
pub(super) use transform::{CrsTransform, forget, name_in};
