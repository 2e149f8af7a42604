//! Push and pull. The space that a wall sweeps is made a cell, and given to the room that grows.
//!
//! ```text
//!   o---o-------o        o---o--o----o        o------o----o
//!   | A |   B   |   =>   | A |  | B  |   =>   |  A   | B  |
//!   o---o-------o        o---o--o----o        o------o----o
//! ```

use super::erase::{dissolve, erase_cell};
use super::fitting::{Place, fit, fitting_of};
use super::solid::{Solid, add, carve};
use crate::building::{Building, Kind, beyond, key};
use crate::complex::{Attributes, Cell, Cursor, Element, HalfEdge};
use crate::edit::draw::search::{FinishedFace, are_coplanar, faces_of, neighbours, normal, overlaps};
use crate::edit::draw::sweep;
use crate::edit::{EditError, demand};
use crate::geometry::{Point, Polygon};

fn flat_face(building: &Building, side: Cursor, distance: f64) -> Result<FinishedFace, EditError> {
    let near = building.tolerances().near();
    demand(distance.abs() > 2.0 * near.0, "the distance is too small")?;
    let face = FinishedFace::of(building, side).filter(|face| face.plane.holds(face.polygon.points()));
    face.ok_or_else(|| EditError::Unfit("the face is not flat".to_owned()))
}

/// The new room stands on the whole wall, with its doors and windows.
pub(crate) fn extrude(building: &mut Building, side: HalfEdge, distance: f64) -> Result<(), EditError> {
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
        let healed = faces_of(building, room).into_iter().find(|part| part.holds(probe));
        Ok::<_, EditError>(healed.map_or_else(|| face.polygon.clone(), |part| part.polygon))
    })?;
    let solid = Solid::between(&base, sweep::moved(building, &base, sweep));
    add(building, &solid, attributes).map(|_| ())
}

/// The side of the face that is in a closed cell other than a fitting or a void: its own if that will do.
fn room_side(building: &Building, face: &FinishedFace) -> Option<HalfEdge> {
    let is_room = |cell: Cell| {
        building.volume(cell).is_some() && !building.kind(cell).is_fitting() && building.kind(cell) != Kind::Void
    };
    if !building.complex().contains(Element::Side(face.side)) {
        return None;
    }
    let side = building.complex().at(face.side);
    [side, side.adjacent()].into_iter().find(|side| is_room(side.cell())).map(Cursor::id)
}

pub(crate) fn push(building: &mut Building, side: HalfEdge, distance: f64) -> Result<(), EditError> {
    let near = building.tolerances().near();
    let face = flat_face(building, building.complex().at(side), distance)?;
    let Some(side) = room_side(building, &face) else { return extrude(building, side, distance) };
    let room = building.complex().at(side).cell();
    let sweep = sweep::direction(building, &face) * distance;
    let grows = normal(building.complex().at(side)).dot(sweep) > 0.0;
    let fittings = take_fittings_out(building, side)?;
    let probe = face.polygon.deep_point();
    let start = faces_of(building, room).into_iter().find(|part| part.holds(probe)).map_or(side, |part| part.side);
    let part_of = |side: Cursor| {
        let [winner, loser] = if grows { [room, beyond(side)] } else { [beyond(side), room] };
        let from = side.polygon();
        MovingPart {
            to: sweep::moved(building, &from, sweep),
            from,
            winner: building.id(winner).to_owned(),
            loser: building.id(loser).to_owned(),
            attributes: side.side_attributes().clone(),
        }
    };
    let parts: Vec<MovingPart> = wall(building, start).into_iter().map(part_of).collect();
    let room = building.id(room).to_owned();
    for part in &parts {
        slide(building, part)?;
        if !part.attributes.is_empty()
            && let Some(room) = building.with_id(&room)
            && let Some(moved) = faces_of(building, room).iter().find(|face| face.holds(part.to.deep_point()))
        {
            building.describe(Element::Side(moved.side), part.attributes.clone());
        }
    }
    let swept = near.reach(parts.iter().flat_map(|part| part.from.points().chain(part.to.points())));
    let is_stranded = |&cell: &Cell| building.kind(cell).is_fitting() && neighbours(building, cell).len() < 2;
    if let Some(stranded) = building.cells_near(swept).into_iter().find(is_stranded) {
        return Err(overlaps(building, stranded));
    }
    for ((at, width, height), attributes) in fittings {
        fit(building, (at + sweep, width, height), attributes)?;
    }
    Ok(())
}

/// One face of a wall that is pushed. Carving may hand an id to another cell, so it knows its rooms by their ids.
struct MovingPart {
    from: Polygon,
    to: Polygon,
    /// The cell that gets the space which it sweeps, and the one that gives that up.
    winner: String,
    loser: String,
    attributes: Attributes,
}

fn slide(building: &mut Building, MovingPart { from, to, winner, loser, .. }: &MovingPart) -> Result<(), EditError> {
    let gives_way = |building: &Building, cell: Cell| [loser, ""].contains(&building.id(cell));
    let swept = carve(building, &Solid::between(from, to.clone()), gives_way)?;
    if !building.id(swept).is_empty() {
        return Err(EditError::Unfit(format!("that would leave nothing of {}", building.name(swept))));
    }
    let winner = building.with_id(winner).ok_or_else(|| EditError::NoCell(winner.to_owned()))?;
    dissolve(building, swept, winner)
}

/// The sides of a cell that go on from this one in its plane. A line that is only drawn on a wall bounds it.
fn wall(building: &Building, start: HalfEdge) -> Vec<Cursor<'_>> {
    let start = building.complex().at(start);
    let mut sides = vec![start];
    let mut done = 0;
    while let Some(&side) = sides.get(done) {
        done += 1;
        for next in side.face_loop().filter(|e| e.radial().count() > 2).map(Cursor::sym) {
            let is_new = sides.iter().all(|known| known.side() != next.side());
            if is_new && are_coplanar([next, start], building.tolerances()) {
                sides.push(next);
            }
        }
    }
    sides
}

/// Erases the doors and windows of a wall, and returns what it takes to fit them again.
fn take_fittings_out(building: &mut Building, side: HalfEdge) -> Result<Vec<(Place, Attributes)>, EditError> {
    let plane = building.complex().at(side).polygon().plane();
    let cells: std::collections::BTreeSet<Cell> = wall(building, side).into_iter().map(beyond).collect();
    let mut fittings = Vec::new();
    for cell in cells {
        if let Some((at, width, height)) = fitting_of(building, cell) {
            let on_this_side = at - plane.normal * plane.height(at);
            fittings.push(((on_this_side, width, height), building.complex().attributes(cell).clone()));
            erase_cell(building, cell)?;
        }
    }
    Ok(fittings)
}

/// Moves a vertex. A finished face that leaves its plane is flagged as bent, so that its room stays a room.
pub(in crate::edit) fn move_vertex(building: &mut Building, corner: HalfEdge, to: Point) -> Result<(), EditError> {
    let vertex = building.complex().at(corner).vertex();
    let faces: Vec<FinishedFace> =
        building.complex().half_edges_from(vertex).filter_map(|side| FinishedFace::of(building, side)).collect();
    let rooms = faces.iter().map(|face| face.cells[0]).filter(|&cell| building.volume(cell) > Some(0.0));
    let rooms: Vec<Cell> = rooms.collect();
    let flatness = building.tolerances().flatness;
    building.operate(|complex| {
        complex.move_vertex(vertex, to)?;
        faces.iter().filter(|face| face.cells.iter().any(|cell| rooms.contains(cell))).try_for_each(|face| {
            let polygon = complex.at(face.side).polygon();
            let is_bent = !flatness.covers(polygon.plane().deviation(polygon.points()));
            complex.set_attribute(Element::Side(face.side), key::BENT, is_bent.then_some(true.into()))
        })
    })?;
    demand(rooms.iter().all(|&room| building.volume(room).is_some()), "that would turn a room inside out")
}
