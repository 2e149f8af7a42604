//! The editor's walls, and the swings of their doors.

use super::{Editor, Made, Refused};
use crate::building::{Hinge, Kind};
use crate::complex::Cell;
use crate::edit::{Draw, EditError};
use crate::edit::{Thicknesses, WallEdit};
use crate::geometry::Point;

impl Editor<'_> {
    /// Erases the wall at a point, thin or thick, with its doors. The larger of its two rooms takes in the other.
    pub fn erase_wall(&mut self, at: Point) -> Made {
        self.draw(Draw::EraseWall(at), &[])
    }

    /// Moves the wall at a point across itself, with both its faces and its doors, by so many metres along X and Y.
    pub fn move_wall(&mut self, at: Point, by: [f64; 2]) -> Made {
        self.draw(Draw::MoveWall { at, by }, &by)
    }

    /// A wall on a centre line. It returns the rooms that the wall closes, or divides off.
    pub fn wall(&mut self, from: Point, to: Point, thickness: f64, height: f64) -> Made {
        self.draw(Draw::Walls(WallEdit::Straight { ends: [from, to], thickness, height }), &[thickness, height])
    }

    /// As [`Self::wall`], on the arc from the first point through the second to the third.
    pub fn arc_wall(&mut self, points: [Point; 3], thickness: f64, height: f64) -> Made {
        self.draw(Draw::Walls(WallEdit::Arc { points, thickness, height }), &[thickness, height])
    }

    /// Makes the wall at a point thicker or thinner, or with zero a face. Its doors and windows follow.
    pub fn set_wall_thickness(&mut self, at: Point, thickness: f64) -> Result<(), Refused> {
        self.draw(Draw::Walls(WallEdit::Thickness { at, thickness }), &[thickness]).map(drop)
    }

    /// Gives a thickness to every wall, floor and ceiling that is only a face.
    pub fn thicken(&mut self, thicknesses: Thicknesses) -> Result<(), Refused> {
        let Thicknesses { inner, outer, slab } = thicknesses;
        self.draw(Draw::Walls(WallEdit::Thicken(thicknesses)), &[inner, outer, slab]).map(drop)
    }

    /// Hangs a door so that it opens in a direction, which must lead across its wall.
    pub fn swing(&mut self, door: Cell, toward: Point, hinge: Hinge) -> Result<(), Refused> {
        self.demand_living(door.into())?;
        let at = self.0.node(door).filter(|_| self.0.kind(door) == Kind::Door);
        let at = at.ok_or_else(|| Refused(EditError::Unfit("only a door has a swing".to_owned())))?;
        self.draw(Draw::Walls(WallEdit::swing(at, toward, hinge)), &toward.to_array()).map(drop)
    }
}
