//! After an edit, the walls and slabs that it touched say again what they are to the rooms.

use super::search::normal;
use crate::building::{Building, Part, beyond, key};
use crate::complex::Cell;
use crate::geometry::Point;

/// The normals of the two sides of a wall have a smaller cosine than this.
const OPPOSITE: f64 = -0.7;

pub(super) fn renew_parts(building: &mut Building) {
    for cell in building.cells_edited() {
        let Some(old @ (Part::Inner | Part::Outer)) = building.part(cell) else { continue };
        let new = part_of(building, cell);
        if new != old {
            let attributes = building.complex().attributes(cell).with(key::PART, Some(new.name().into()));
            building.describe(cell.into(), attributes);
        }
    }
}

fn part_of(building: &Building, cell: Cell) -> Part {
    let to_spaces: Vec<Point> =
        building.sides(cell).filter(|&side| building.kind(beyond(side)).is_space()).map(normal).collect();
    if to_spaces.iter().any(|a| to_spaces.iter().any(|b| a.dot(*b) < OPPOSITE)) {
        Part::Inner
    } else if to_spaces.is_empty() {
        Part::Junction
    } else {
        Part::Outer
    }
}
