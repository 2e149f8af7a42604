//! A room must not touch itself along an edge, for then its surface is no shell.
//!
//! ```text
//!   o-------o
//!   |  /\   |      A stair whose corner touches the wall leaves
//!   | <  >  |      the room with four faces at one edge.
//!   o--\/---o
//! ```

use super::segment::Segment;
use crate::building::{Building, beyond};
use crate::complex::{Cell, Cursor};
use crate::edit::EditError;

/// The edges at which one of these rooms has more than two faces. A screen, which has it on both sides, does not count.
fn pinches(building: &Building, cells: Vec<Cell>) -> Vec<Segment> {
    let mut found = Vec::new();
    for room in cells.into_iter().filter(|&cell| building.kind(cell).is_space() && building.volume(cell) > Some(0.0)) {
        let is_wall = |side: &Cursor| side.cell() == room && beyond(*side) != room;
        let edges = building.sides(room).filter(is_wall).flat_map(Cursor::face_loop);
        found.extend(
            edges
                .filter(|e| e.radial().flat_map(|side| [side, side.sym()]).filter(is_wall).count() > 2)
                .map(Cursor::ends),
        );
    }
    found
}

/// Makes a part of an edit, and refuses it if a room then touches itself where none did before.
pub(super) fn without_pinch(
    building: &mut Building,
    edit: impl Fn(&mut Building) -> Result<(), EditError>,
) -> Result<(), EditError> {
    if !building.heals() {
        return edit(building);
    }
    let mut found = Vec::new();
    let tried = building.attempt(|building| {
        edit(building).map_err(Some)?;
        found = pinches(building, building.cells_edited());
        if found.is_empty() { Ok(()) } else { Err(None) }
    });
    match tried {
        Ok(()) => return Ok(()),
        Err(Some(refusal)) => return Err(refusal),
        Err(None) => {}
    }
    // The edit is taken back, so now it can be seen which of them an import left.
    let near = building.tolerances().near();
    let old = pinches(building, building.cells_near(near.reach(found.iter().flatten().copied())));
    match found.into_iter().find(|&edge| !old.iter().any(|&old| near.is_along(old, edge) || near.is_along(edge, old))) {
        Some(edge) => Err(EditError::Pinches(edge)),
        None => edit(building),
    }
}
