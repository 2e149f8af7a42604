//! The editor's changes to what is there: moving and copying, overlaps, storeys, sizes and dimensions.

use super::{Editor, Made, Refused};
use crate::complex::Cell;
use crate::edit::{Cells, Motion, Overlap, Transform};
use crate::edit::{Draw, MeasureEdit, demand};
use crate::geometry::Point;

impl Editor<'_> {
    /// A copy of the storey at a level, on top of it.
    pub fn copy_storey(&mut self, level: f64) -> Made {
        self.draw(Draw::CopyStorey { level }, &[level])
    }

    /// Makes the storey at a level so high, up to the next. Its doors keep their size, and all that is above is carried.
    pub fn set_storey_height(&mut self, level: f64, height: f64) -> Result<(), Refused> {
        self.draw(Draw::StoreyHeight { level, height }, &[level, height]).map(drop)
    }

    /// Takes the storey at a level to another, with all that is above. The one below gets higher or lower.
    pub fn set_storey_level(&mut self, level: f64, to: f64) -> Result<(), Refused> {
        self.draw(Draw::StoreyLevel { level, to }, &[level, to]).map(drop)
    }

    /// As [`Self::room`], where it may be over or around other rooms.
    pub fn room_over_others(&mut self, outline: &[Point], height: f64, answer: Overlap) -> Made {
        demand(outline.len() >= 3, "a room needs three corners or more").map_err(Refused)?;
        self.draw(Draw::Answered(Box::new(Draw::Room { outline: outline.to_vec(), height }), answer), &[height])
    }

    /// Moves cells with their doors, windows and thick walls. They keep their ids, but may get new handles.
    pub fn move_cells(&mut self, cells: &[Cell], by: Point) -> Result<(), Refused> {
        self.transform(cells, Motion::Shift(by), 0).map(drop)
    }

    /// So many copies of cells in a row, with their doors, windows and thick walls.
    pub fn copy_cells(&mut self, cells: &[Cell], by: Point, times: usize) -> Made {
        demand(Transform::may_make(times), "that is too many copies, or none").map_err(Refused)?;
        self.transform(cells, Motion::Shift(by), times)
    }

    /// As [`Self::move_cells`], anticlockwise about the upright line through a point.
    pub fn turn_cells(&mut self, cells: &[Cell], about: Point, degrees: f64) -> Result<(), Refused> {
        self.transform(cells, Motion::Turn { about: about.truncate(), degrees }, 0).map(drop)
    }

    /// As [`Self::move_cells`], in the upright plane through two points.
    pub fn mirror_cells(&mut self, cells: &[Cell], across: [Point; 2]) -> Result<(), Refused> {
        self.transform(cells, Motion::Mirror(across.map(Point::truncate)), 0).map(drop)
    }

    fn transform(&mut self, cells: &[Cell], motion: Motion, copies: usize) -> Made {
        cells.iter().try_for_each(|&cell| self.demand_living(cell.into()))?;
        let transform = Transform { cells: Cells::of(self.0, cells.iter().copied()), motion, copies };
        let numbers = transform.numbers();
        self.draw(Draw::Transform(transform), &numbers)
    }

    /// Gives a room a width and a depth along its own walls, and a height. Its width is the side that is nearer to X.
    pub fn resize(&mut self, room: Cell, size: [f64; 3]) -> Result<(), Refused> {
        self.demand_living(room.into())?;
        self.draw(Draw::Measure(MeasureEdit::Resize { room: self.0.id(room).to_owned(), size }), &size).map(drop)
    }

    /// Keeps a dimension between two points, drawn so many metres to their left. Returns its number.
    pub fn dimension(&mut self, ends: [Point; 2], offset: f64) -> Result<u32, Refused> {
        self.draw(Draw::Measure(MeasureEdit::Dimension { ends, offset }), &[offset])?;
        Ok(self.0.dimension_lines().last().map_or(0, |line| line.number))
    }

    /// Erases the dimension with this number.
    pub fn erase_dimension(&mut self, number: u32) -> Result<(), Refused> {
        self.draw(Draw::Measure(MeasureEdit::EraseDimension(number)), &[]).map(drop)
    }
}
