//! What a file may not say about itself.

use super::Fault;
use crate::geometry::Tolerance;
use std::ops::Range;

/// From 0 to 4, with their refinements such as 2.2.
pub(super) const LEVELS_OF_DETAIL: Range<f64> = 0.0..5.0;

/// How to import a file. A saved model needs none of it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The file's upward axis. With `None` it is what the format says; for OBJ, which says nothing, it is Z unless
    /// the doors and rooms clearly stand along Y.
    pub up: Option<Up>,
    /// Metres to one unit of the file: 0.001 for a file in millimetres. The default is 1. Any other value takes
    /// the place of the unit and the scale of the file's reference system.
    pub scale: f64,
    /// Whether [`Self::scale`] is meant even if it is 1, so that the file is read in metres whatever its reference
    /// system says, and no other unit is suggested. The default is false.
    pub is_scale_stated: bool,
    /// The distance in metres within which two points are the same point. The default is 0.001.
    pub tolerance: f64,
    /// For CityGML and CityJSON, the finest level of detail to read, such as 1 or 2.2. With `None` each building is
    /// read at its most detailed.
    pub level_of_detail: Option<f64>,
    /// Whether to take only the rooms that the file gives: none are found from its walls, and walls and slabs become
    /// no cells. The default is false.
    pub rooms_only: bool,
    /// Whether walls and slabs become no cells, though rooms are still found from them. The default is false.
    pub no_fabric: bool,
}

/// The axis that points upward in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Up {
    /// The file's (x, y, z) is the model's (x, -z, y).
    Y,
    /// As in the model.
    Z,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            up: None,
            scale: 1.0,
            is_scale_stated: false,
            tolerance: Tolerance::MILLIMETRE.0,
            level_of_detail: None,
            rooms_only: false,
            no_fabric: false,
        }
    }
}

impl Options {
    /// Whether walls and slabs are to be cells.
    pub(super) fn is_fabric_wanted(&self) -> bool {
        !self.rooms_only && !self.no_fabric
    }

    /// None if the scale is left to the file.
    pub(super) fn stated_scale(&self) -> Option<f64> {
        (self.is_scale_stated || self.scale != 1.0).then_some(self.scale)
    }

    pub(super) fn check(&self) -> Result<(), Fault> {
        for (name, value) in [("scale", self.scale), ("tolerance", self.tolerance)] {
            if !(value.is_finite() && value > 0.0) {
                return Err(Fault::new(format!("the {name} must be a number above zero, not {value}")));
            }
        }
        match self.level_of_detail {
            Some(level) if !LEVELS_OF_DETAIL.contains(&level) => {
                Err(Fault::new(format!("the level of detail must be from 0 to 4, such as 2 or 2.2, not {level}")))
            }
            _ => Ok(()),
        }
    }
}
