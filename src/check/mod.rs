//! The problems of a file or a building, each with its place. [`check`] finds them, and `docs/check.md` is the manual.
//!
//! A cell that is as the import left it is judged by what the file wrote. Any other cell is judged by its own faces.

mod cell;
mod checked;
mod checker;
mod code;
mod graph;
mod nearness;
mod problem;
#[cfg(any(test, feature = "app"))]
mod remedy;
mod sense;
mod shape;
#[cfg(test)]
mod tests;
#[cfg(any(test, feature = "app"))]
mod ties;
mod ways;
mod written;

pub use checked::{Checked, check};
pub(crate) use checker::Checker;
pub use code::Code;
use problem::Mender;
pub(crate) use problem::{Marks, counted, place_in_file, summary};
pub use problem::{Measure, Problem};
#[cfg(feature = "app")]
pub(crate) use remedy::remedy;
#[cfg(any(test, feature = "app"))]
pub(crate) use remedy::{answers, mends, mends_with};
#[cfg(any(test, feature = "app"))]
pub(crate) use ties::{Tie, Witness};

use crate::building::{Building, Tolerances};

/// What a model is held to, in metres and degrees. The first four are val3dity's.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Limits {
    /// Points nearer than this are one point.
    pub snap: f64,
    /// An overlap of two solids that is no deeper than this is none. It may be zero. None stands for `snap`.
    pub overlap: Option<f64>,
    /// How far a point may lie off the plane of its face.
    pub planarity: f64,
    /// How far a triangle of a face may be tilted against its neighbour, or against the whole.
    pub angle: f64,
    /// The least width of a door.
    pub door_width: f64,
    /// A gap between two rooms up to this wide is a slip, and a wider one is a wall.
    pub gap: f64,
    /// The least thickness of a room.
    pub sliver: f64,
}

impl Limits {
    /// The defaults, but with the building's own tolerance as `snap` and its flatness as `planarity`.
    pub fn of(building: &Building) -> Self {
        let tolerances = building.tolerances();
        Self { snap: tolerances.point.0, planarity: tolerances.flatness.0, ..Self::default() }
    }

    /// How deep two solids may overlap.
    pub fn allowed_overlap(&self) -> f64 {
        self.overlap.unwrap_or(self.snap)
    }
}

impl Default for Limits {
    fn default() -> Self {
        let Tolerances { point, flatness } = Tolerances::default();
        Self {
            snap: point.0,
            overlap: None,
            planarity: flatness.0,
            angle: 20.0,
            door_width: 0.7,
            gap: 0.03,
            sliver: 0.1,
        }
    }
}
