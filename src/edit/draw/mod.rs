//! The drawing tools: commands that choose the Euler operators from the geometry.

mod text;

use super::{Address, EditError, Target};
use crate::building::{Building, Kind};
use crate::complex::Cell;
use crate::geometry::Point;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Draw {
    /// The pencil: one edge, and the faces and cells that it closes.
    Line {
        from: Point,
        to: Point,
    },
    /// The outline is the floor, and runs either way round.
    Room {
        outline: Vec<Point>,
        height: f64,
    },
    /// A wall on a line across a floor. It reaches to the walls and to the ceiling.
    Partition {
        from: Point,
        to: Point,
    },
    Erase(Target),
    /// Moves a wall, outward from the cell of the side.
    Push {
        side: Address,
        distance: f64,
    },
    /// A new room on a face.
    Extrude {
        side: Address,
        distance: f64,
    },
    /// A door, a window or an opening. `at` is the middle of its sill, or in a floor its middle.
    Fitting {
        kind: Kind,
        at: Point,
        width: f64,
        height: f64,
    },
    /// Moves or resizes a fitting, which keeps its attributes.
    Refit {
        cell: String,
        at: Point,
        width: f64,
        height: f64,
    },
    /// Opposite corners on a floor. It rises from the end of the first.
    Stair {
        corners: [Point; 2],
    },
    Lift {
        corners: [Point; 2],
    },
    /// Adds a storey, or renames the one at this level.
    Storey {
        name: String,
        level: f64,
    },
    CopyStorey {
        level: f64,
    },
    Terrain {
        margin: f64,
    },
    /// Divides the outside into air and ground.
    Outside,
}

impl Draw {
    pub(super) fn perform(&self, _: &mut Building) -> Result<(), EditError> {
        Err(EditError::Unfit("this tool is not ready".to_owned()))
    }
}

/// The place, width and height that [`Draw::Refit`] would leave a fitting at.
pub(crate) fn fitting_of(_: &Building, _: Cell) -> Option<(Point, f64, f64)> {
    None
}
