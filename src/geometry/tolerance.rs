//! What counts as nothing.
//!
//! There are three sources of error, and so three kinds of tolerance:
//!
//! - People and their instruments err by millimetres. That is a [`Tolerance`], which the user may choose.
//! - Files write numbers with few digits: [`WRITTEN_LENGTH`] and [`WRITTEN_SHARE`].
//! - Arithmetic rounds: all the rest. They are far too small to matter in a building.
//!
//! A size that belongs to one method, such as the height of a step, is no tolerance and is named beside that method.

/// A distance in metres that is too small to count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tolerance(pub f64);

impl Tolerance {
    /// Within this, two points that are clicked or typed are one. It is also the default for files.
    pub const MILLIMETRE: Self = Self(0.001);
    /// How far a face may leave its plane and still count as flat, by default.
    pub const FLATNESS: Self = Self(0.01);
    /// The widest gap or overlap that the drawing tools close by themselves.
    pub const HEALING: Self = Self(0.02 + WRITTEN_LENGTH);
    /// How far that may move a corner, which has two walls and a floor.
    pub const HEALED: Self = Self(2.0 * Self::HEALING.0);

    /// Whether a distance, of either sign, is too small to count.
    pub fn covers(self, distance: f64) -> bool {
        distance.abs() <= self.0
    }

    pub fn same(self, a: super::Point, b: super::Point) -> bool {
        a.distance_squared(b) <= self.0 * self.0
    }
}

/// In metres. What a file means to be one place may differ by this much, as it writes five or six decimals.
pub(crate) const WRITTEN_LENGTH: f64 = 1e-5;
/// A ratio, or an angle in radians, may be off by this much if it comes from numbers with six or seven digits.
pub(crate) const WRITTEN_SHARE: f64 = 1e-6;

/// In metres. A length or a gap that was worked out, and is less than this, was meant to be zero.
pub(crate) const NO_LENGTH: f64 = 1e-6;
/// In metres. Things nearer than this touch, even where nothing is forgiven: map coordinates are kept no finer.
pub(crate) const TOUCH: f64 = 1e-7;
/// In square metres: a square millimetre.
pub(crate) const NO_AREA: f64 = 1e-6;
/// In cubic metres: a cubic millimetre. The sign of a smaller volume does not tell the inside from the outside.
pub(crate) const NO_VOLUME: f64 = 1e-9;
/// In radians, or as a sine, which is the same here. Directions that differ by less are one direction.
pub(crate) const NO_ANGLE: f64 = 1e-9;
/// Unit normals with a larger dot product are parallel. A cosine is flat near 1, so this allows 0.14 mm in a metre.
pub(crate) const PARALLEL: f64 = 1.0 - 1e-8;
/// What rounding can add up to in a number of ordinary size, such as a share or the cost of a route.
pub(crate) const ROUNDING: f64 = 1e-9;
