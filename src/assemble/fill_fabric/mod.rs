//! Walls, slabs and roofs become cells, so that the cells fill the building.
//!
//! A file's own walls overlap each other and leave cracks, so they are not the cells. The cells are prisms that start on
//! the faces of the rooms, and the file is only asked what is there and how thick. Each takes what is still free.
//!
//! ```text
//!   JJ OOOOOOO JJ OOOOOOO JJ      I  inner: from one room's face to the next room's
//!   OO         II         OO      O  outer: from a room's face to the far side of the fabric
//!   OO    A    II    B    OO      J  junction: what is left of the file's walls and slabs
//!   JJ OOOOOOO JJ OOOOOOO JJ
//! ```

mod columns;
mod describe;
mod elements;
mod envelope;
mod facing;
mod hollows;
mod outer;
mod piece;
mod prisms;
mod remainder;
mod snapping;
mod taken;
#[cfg(test)]
mod tests;

pub(super) use describe::{Filling, name_fillings};
pub(super) use hollows::fill_hollows;

use super::solid::Solid;
use super::surface::bounds;
use crate::building::{Kind, Part, THICKEST_WALL};
use crate::geometry::{Bounds, Corners, Obstacles, Point};
use crate::survey::{Report, Survey};
use elements::Fabric;
use facing::{Gap, RoomFace};
use piece::Piece;
use rayon::prelude::*;
use taken::Taken;

/// The thickest wall or slab that is made as one cell, in metres, if the file shows that it is there.
const THICKEST_FABRIC: f64 = 1.0;
/// In metres. With no fabric to ask, a narrower gap is more likely a slip than a wall.
const THINNEST_WALL: f64 = 0.04;
/// Rooms stand apart if they face each other over this share of the area over which they touch.
const LEAST_SHARE_APART: f64 = 0.1;

/// Adds a solid for each piece of fabric.
pub(super) fn fill_fabric(
    survey: &Survey,
    origin: Point,
    solids: &mut Vec<Solid>,
    corners: &mut Corners,
    report: &mut Report,
) {
    // A file that has cells for its walls, such as our own export, has no need of more.
    if !survey.is_fabric_wanted || solids.iter().any(|solid| solid.kind.is_fabric()) {
        return;
    }
    let tolerance = corners.tolerance;
    let fabric = Fabric::of(survey, origin, || reach_of(solids, corners), tolerance, report);
    let (faces, touching_area) = facing::open_faces_of_rooms(survey, solids, corners);
    let widths = if fabric.is_empty() { THINNEST_WALL..THICKEST_WALL } else { 0.0..THICKEST_FABRIC };
    let gaps = facing::gaps_between_rooms(&faces, widths, tolerance);
    let area_apart: f64 = gaps.iter().filter(|gap| !gap.is_within_room).map(|gap| gap.prism.outline.area()).sum();
    if fabric.is_empty() && area_apart <= LEAST_SHARE_APART * touching_area {
        return;
    }

    let mut taken = Taken::by(solids, corners);
    outer::fit_outer_doors(&fabric, solids, corners, &mut taken);
    let whole = |obstacles: &Obstacles| vec![obstacles.clear_through()];
    taken.claim(columns::columns(&faces, solids, corners), whole);
    taken.claim(gaps.into_par_iter().flat_map_iter(|gap| what_fills(gap, &fabric)).collect(), whole);
    taken.claim(outer::outer_pieces(&faces, &fabric, &taken), |obstacles| obstacles.clear_from_start());
    outer::keep_other_doorways_open(survey, origin, solids, &mut taken);
    remainder::claim_remainder(&fabric, &mut taken);
    if !fabric.has_walls || !fabric.has_slabs {
        close_junctions(&faces, &mut taken);
    }
    if !fabric.is_empty() {
        taken.claim(outer::ceiling_voids(&faces, &taken), whole);
    }
    describe::add_solids(taken.pieces, &fabric, solids, corners);
}

/// The box beyond which an element is a stray, and no part of the building.
fn reach_of(solids: &[Solid], corners: &Corners) -> Bounds {
    /// In metres.
    const FARTHEST_ELEMENT: f64 = 100.0;
    let each = solids.iter().map(|solid| bounds(&solid.patches, corners));
    each.fold(Bounds::EMPTY, Bounds::union).grown(FARTHEST_ELEMENT)
}

/// The wall, the slab or the air in a gap between two rooms.
fn what_fills(gap: Gap, fabric: &Fabric) -> Vec<Piece> {
    let must_be_filled = gap.is_thin() && gap.is_indoors;
    let piece = Piece::along(gap.prism, Part::Inner);
    // A wall is supposed even where the file has none, since no way has been found there. A slab is not, for that is
    // how a file shows a hole in a floor.
    if must_be_filled && (piece.kind == Kind::Wall || !fabric.has_slabs) {
        return vec![piece];
    }
    let [solid, empty] = fabric.divide(&piece.prism);
    let air = must_be_filled.then(|| Piece { kind: Kind::Void, ..Piece::along(empty, Part::Hollow) });
    [Piece { prism: solid, ..piece }].into_iter().chain(air).collect()
}

/// Where the file has no elements to fill the junctions from, they lie between the ends of the pieces so far.
fn close_junctions(faces: &[RoomFace], taken: &mut Taken) {
    /// The first fills where walls meet each other or slabs, and the second where those junctions meet.
    const ROUNDS: usize = 2;
    let mut first_new = 0;
    for _ in 0..ROUNDS {
        let gaps = facing::gaps_at_pieces(faces, &taken.pieces, first_new, taken.tolerance);
        first_new = taken.pieces.len();
        let junction = |gap: Gap| Piece { kind: Kind::Wall, ..Piece::along(gap.prism, Part::Junction) };
        taken.claim(gaps.into_iter().map(junction).collect(), |obstacles| vec![obstacles.clear_through()]);
    }
}
