//! From what is picked in the window to the wall that it is part of, and back.

use super::thickness::depth_behind;
use super::to_thousandths;
use crate::building::{Building, Kind};
use crate::complex::{Cell, Cursor, Element};
use crate::edit::draw::behind::STEEP;
use crate::edit::draw::search::{FinishedFace, normal};
use crate::geometry::Point;

/// A wall as the window shows it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Wall {
    /// A point that names it in a command.
    pub at: Point,
    /// Out of the room on whose face that is.
    pub normal: Point,
    /// Zero for a face.
    pub thickness: f64,
}

impl Wall {
    /// The wall of a room that a side or a cell is part of.
    pub fn of(building: &Building, element: Element) -> Option<Self> {
        let of_room = |side: Cursor| {
            let face = FinishedFace::of(building, side).filter(|face| face.plane.normal.z.abs() < STEEP)?;
            (building.kind(face.cells[0]).is_space() && !building.kind(face.cells[1]).is_fitting()).then_some(face)
        };
        let of_cell = |cell: Cell| {
            let faces = building.sides(cell).filter_map(|side| of_room(side.adjacent()));
            faces
                .max_by(|a, b| a.polygon.area().total_cmp(&b.polygon.area()))
                .filter(|_| building.kind(cell) == Kind::Wall)
        };
        let face = match element {
            Element::Cell(cell) => of_cell(cell),
            Element::Side(side) => {
                let side = building.complex().at(side);
                of_room(side)
                    .or_else(|| of_room(side.adjacent()))
                    .or_else(|| of_cell(side.cell()).filter(|face| face.plane.normal.dot(normal(side)).abs() > STEEP))
            }
            _ => None,
        }?;
        let point = face.polygon.deep_point();
        let (thickness, _) = depth_behind(building, &face, point)?;
        Some(Self { at: point.map(to_thousandths), normal: face.plane.normal, thickness: to_thousandths(thickness) })
    }
}

#[cfg(feature = "app")]
impl Wall {
    /// The wall that is now at or near a point and looks the same way: its cell, or if it is thin its side.
    pub fn find(building: &Building, at: Point, normal: Point) -> Option<Element> {
        use crate::edit::draw::behind::entries;
        let reach = *super::new_wall::THICKNESSES.end();
        let met = entries(building, at - normal * reach, normal, 2.0 * reach).into_iter();
        let from_rooms = met.filter(|entry| building.kind(entry.face.cells[1]).is_space());
        let nearest = from_rooms.min_by(|a, b| (a.depth - reach).abs().total_cmp(&(b.depth - reach).abs()))?;
        let side = Element::Side(building.complex().at(nearest.face.side).adjacent().side());
        Some(if building.kind(nearest.cell()) == Kind::Wall { nearest.cell().into() } else { side })
    }
}
