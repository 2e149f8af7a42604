//! Push and pull: moving a wall, and drawing a new room out of a face.

use super::overlap::{Overlap, put};
use super::slide::{Slide, refit_all, slide_wall, take_fittings_out, wall_faces};
use super::solid::Solid;
use crate::building::{Building, Kind};
use crate::complex::{Attributes, Cell, Cursor, Element, HalfEdge};
use crate::edit::draw::behind::{behind, is_filling};
use crate::edit::draw::regions::joined;
use crate::edit::draw::search::{FinishedFace, faces_of};
use crate::edit::draw::sweep::{self, ROUGHLY_PARALLEL};
use crate::edit::{EditError, demand};
use crate::geometry::{Point, Polygon, Tolerance, simplified_ring};

fn flat_face(building: &Building, side: Cursor, distance: f64) -> Result<FinishedFace, EditError> {
    let near = building.tolerances().near();
    demand(distance.abs() > 2.0 * near.0, "the distance is too small")?;
    let face = FinishedFace::of(building, side).filter(|face| face.plane.holds(face.polygon.points()));
    face.ok_or_else(|| EditError::Unfit("the face is not flat".to_owned()))
}

/// The new room stands on the whole wall, with its doors and windows.
pub(crate) fn extrude(
    building: &mut Building,
    side: HalfEdge,
    distance: f64,
    answer: Option<Overlap>,
) -> Result<(), EditError> {
    let face = flat_face(building, building.complex().at(side), distance)?;
    let sweep = sweep::direction(building, &face) * distance;
    let mut attributes = Attributes::default();
    let is_sheet = |&cell: &Cell| building.volume(cell).is_none() && building.sides(cell).count() == 2;
    if let Some(sheet) = face.cells.into_iter().find(|cell| *cell != Cell::EXTERIOR && is_sheet(cell)) {
        // The Euler operators draw a sheet as a cell of two faces. One of them will do for a floor.
        attributes = building.complex().attributes(sheet).clone();
        building.operate(|complex| complex.take_out_face(side))?;
    }
    let base = building.preview(|building| {
        let Some(side) = room_side(building, &face) else { return Ok(face.polygon.clone()) };
        let (room, probe) = (building.complex().at(side).cell(), face.polygon.deep_point());
        take_fittings_out(building, side)?;
        let whole = faces_of(building, room).into_iter().find(|part| part.holds(probe));
        Ok::<_, EditError>(whole.map_or_else(|| face.polygon.clone(), |part| undivided(building, part)))
    })?;
    let base = if building.heals() { without_straight_corners(&base, building.tolerances().near()) } else { base };
    let solid = Solid::between(&base, sweep::moved(building, &base, sweep));
    put(building, &solid, attributes, answer).map(|_| ())
}

/// Each of those would be drawn out into a line across the new room.
fn without_straight_corners(face: &Polygon, near: Tolerance) -> Polygon {
    let kept = |ring: &Vec<Point>| {
        let true_corners = simplified_ring(ring.clone(), near.0 / 2.0);
        ring.iter().copied().filter(|corner| true_corners.contains(corner)).collect()
    };
    Polygon { rings: face.rings.iter().map(kept).collect() }
}

/// A face of a room, with those beside it that only the cells of a thick wall divide it from.
fn undivided(building: &Building, face: FinishedFace) -> Polygon {
    if !is_filling(building, face.cells[1]) {
        return face.polygon;
    }
    let parts = wall_faces(building, face.side);
    let backed = parts.iter().filter(|part| is_filling(building, part.cells[1])).map(|part| &part.polygon);
    let wholes = joined(&face.plane, &backed.collect::<Vec<_>>(), building.tolerances().near());
    wholes.into_iter().find(|whole| whole.covers(face.polygon.deep_point())).unwrap_or(face.polygon)
}

/// The side of the face that is in a closed cell other than a fitting or a void: its own if that will do, but a room's
/// before that of an imported wall.
fn room_side(building: &Building, face: &FinishedFace) -> Option<HalfEdge> {
    let is_room = |cell: Cell| {
        building.volume(cell).is_some() && !building.kind(cell).is_fitting() && building.kind(cell) != Kind::Void
    };
    if !building.complex().contains(Element::Side(face.side)) {
        return None;
    }
    let side = building.complex().at(face.side);
    let sides = [side, side.adjacent()].into_iter().filter(|side| is_room(side.cell()));
    sides.min_by_key(|side| is_filling(building, side.cell())).map(Cursor::id)
}

pub(crate) fn push(building: &mut Building, side: HalfEdge, distance: f64) -> Result<(), EditError> {
    let face = flat_face(building, building.complex().at(side), distance)?;
    let Some(side) = room_side(building, &face) else { return extrude(building, side, distance, None) };
    let sweep = sweep::direction(building, &face) * distance;
    let mut face = flat_face(building, building.complex().at(side), distance)?;
    // The outside of a thick wall stands for the face of the room within.
    if is_filling(building, face.cells[0])
        && let Some(within) = behind(building, face.polygon.deep_point(), -face.plane.normal, 0.0)
        && building.kind(within.cell()).is_space()
        && within.face.plane.normal.dot(face.plane.normal) > ROUGHLY_PARALLEL
    {
        face = within.face;
    }
    let slide = Slide::of(building, &face, sweep);
    let fittings = take_fittings_out(building, face.side)?;
    slide_wall(building, &slide)?;
    refit_all(building, fittings, sweep)
}
