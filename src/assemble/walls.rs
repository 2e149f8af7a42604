//! The file's walls, as they were written, which say where nobody can walk.

use super::bodies::{Bodies, fabric_solids};
use crate::geometry::Point;
use crate::survey::{Role, Survey};

/// Most walls come whole, without their holes taken out.
pub(super) struct Walls<'a>(Bodies<'a>);

impl<'a> Walls<'a> {
    pub fn new(survey: &'a Survey, origin: Point) -> Self {
        Self(Bodies::new(fabric_solids(survey, &[Role::Wall]), origin))
    }

    /// Whether the straight way from one point to another meets a wall, or lies inside one.
    pub fn block(&self, from: Point, to: Point) -> bool {
        self.0.block(from, to)
    }

    pub fn hold(&self, point: Point) -> bool {
        self.0.hold(point)
    }
}
