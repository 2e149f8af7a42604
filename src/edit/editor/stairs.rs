//! The editor's ways from storey to storey, and its roofs.

use super::{Editor, Made};
use crate::edit::Draw;
use crate::edit::{Roof, Stair, Vertical};
use crate::geometry::Point;

impl Editor<'_> {
    /// A stair to the next storey on the rectangle between two corners, with its openings. It rises from the first.
    pub fn stair(&mut self, corners: [Point; 2]) -> Made {
        self.draw(Draw::Stair { corners }, &[])
    }

    /// As [`Self::stair`], through all the storeys above.
    pub fn lift(&mut self, corners: [Point; 2]) -> Made {
        self.draw(Draw::Lift { corners }, &[])
    }

    /// As [`Self::lift`], at any angle: by the two ends of the side with its doors, and a point on the opposite side.
    pub fn turned_lift(&mut self, corners: [Point; 3]) -> Made {
        self.draw(Draw::Vertical(Vertical::Lift(corners)), &[])
    }

    /// A stair or a ramp with its flights and landings, and an opening at each end.
    ///
    /// ```
    /// use dhe::edit::{Handedness, Stair, StairShape};
    /// use dhe::{Point, building::Building};
    ///
    /// let mut building = Building::new();
    /// building.run("box 0 0 0  8 6 3 ; box 0 0 3  8 6 6")?;
    /// let mut stair = Stair::new(StairShape::U, Handedness::Left, Point::new(3.0, 0.0, 0.0), Point::new(8.0, 0.0, 0.0));
    /// stair.width = 1.5;
    /// assert_eq!(building.editor().flights(stair)?.len(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn flights(&mut self, stair: Stair) -> Made {
        self.draw(Draw::Vertical(Vertical::Stair(stair)), &[])
    }

    /// Opens a floor to the room below, within an outline on that floor.
    pub fn void(&mut self, outline: &[Point]) -> Made {
        self.draw(Draw::Vertical(Vertical::Void(outline.to_vec())), &[])
    }

    /// A gallery in a hall, on an outline at the height of its floor.
    pub fn gallery(&mut self, outline: &[Point]) -> Made {
        self.draw(Draw::Vertical(Vertical::Gallery(outline.to_vec())), &[])
    }

    /// A gallery along the whole of the wall at a point, and at the height of that point.
    pub fn gallery_along(&mut self, wall: Point, depth: f64) -> Made {
        self.draw(Draw::Vertical(Vertical::GalleryAlong { wall, depth }), &[depth])
    }

    /// A pitched roof.
    pub fn roof(&mut self, roof: Roof) -> Made {
        self.draw(Draw::Vertical(Vertical::Roof(roof)), &[])
    }
}
