//! What geometry decides once an edit has closed a cell: which side of it is in, and whether it lies in another.

use crate::building::{Building, beyond};
use crate::complex::{Cell, Cursor};
use crate::geometry::tolerance::NO_VOLUME;
use crate::geometry::{Bounds, is_inside, signed_volume};

pub(super) fn tidy(building: &mut Building) {
    for cell in building.cells_edited() {
        turn_right_side_out(building, cell);
        let Some(bounds) = solid_bounds(building, cell) else { continue };
        for other in building.cells_near(bounds).into_iter().filter(|&other| other != cell) {
            hang_inside(building, cell, other);
            hang_inside(building, other, cell);
        }
    }
}

fn solid_bounds(building: &Building, cell: Cell) -> Option<Bounds> {
    building.shape(cell).filter(|shape| shape.volume.is_some_and(|volume| volume > 0.0)).map(|shape| shape.bounds)
}

/// The first edges of a cell cannot tell which side of them is to be inside, and may have guessed wrong.
fn turn_right_side_out(building: &mut Building, cell: Cell) {
    let Some(side) = building.shape(cell).filter(|shape| shape.volume.is_none()).map(|shape| shape.sides[0]) else {
        return;
    };
    let closed =
        building.sides(cell).all(|side| beyond(side) == Cell::EXTERIOR && building.is_finished(side, &side.polygon()));
    if closed && signed_volume(&building.triangles(cell)) < -NO_VOLUME {
        // It is refused if the cell has neighbours, and then stays as the user made it.
        _ = building.operate(|complex| complex.turn_inside_out(side));
    }
}

/// Makes a cavity in `outer` if `inner` floats in it, clear of its walls.
fn hang_inside(building: &mut Building, outer: Cell, inner: Cell) {
    let (Some(room), Some(thing)) = (solid_bounds(building, outer), solid_bounds(building, inner)) else { return };
    if !room.contains(thing.grown(building.tolerances().near().0)) {
        return;
    }
    let outside = building.sides(inner).map(Cursor::adjacent).find(|side| side.cell() == Cell::EXTERIOR);
    let (Some(wall), Some(outside)) = (building.sides(outer).next(), outside) else { return };
    let walls = building.triangles(outer);
    if outside.component().all(|e| is_inside(&walls, e.point())) {
        let (wall, outside) = building.complex().nearest_edges(wall.id(), outside.id());
        // It is refused if the two are connected already, and then there is no cavity.
        _ = building.operate(|complex| complex.make_cavity(wall, outside));
    }
}
