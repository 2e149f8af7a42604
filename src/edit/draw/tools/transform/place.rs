//! Putting snapshots in: first the rooms, then their walls wherever there is room for those, and last their doors.

use super::snapshot::{Fitting, Snapshot, Snapshots};
use crate::building::{Building, Kind, key};
use crate::complex::{Attributes, Cell, Cursor, Element};
use crate::edit::draw::search::{FinishedFace, faces_near, faces_of, neighbours, overlaps};
use crate::edit::draw::segment::sides_of;
use crate::edit::draw::steps::heal::heal;
use crate::edit::draw::steps::imprint::imprint;
use crate::edit::draw::sweep::ROUGHLY_PARALLEL;
use crate::edit::draw::tools::erase::erase_cell;
use crate::edit::draw::tools::fitting::fit;
use crate::edit::draw::tools::overlap::{Overlap, put};
use crate::edit::draw::tools::shaft::open_downward;
use crate::edit::draw::tools::solid::{Solid, add};
use crate::edit::{EditError, demand};
use crate::geometry::{Bounds, Polygon, simplified_ring};
use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Move,
    Copy,
}

pub(super) fn place(
    building: &mut Building,
    snapshots: &Snapshots,
    purpose: Purpose,
    answer: Option<Overlap>,
) -> Result<(), EditError> {
    let near = building.tolerances().near();
    let reach = |snapshot: &Snapshot| near.reach(snapshot.faces.iter().flat_map(Polygon::points));
    let attributes = |building: &Building, snapshot: &Snapshot| {
        let own = snapshot.attributes.clone();
        let own = if snapshots.is_raised { own.with(key::STOREY_IN_FILE, None) } else { own };
        if purpose == Purpose::Copy || snapshot.is_shared { of_a_copy(building, &own) } else { own }
    };
    let is_crowded: Vec<bool> =
        snapshots.fabric.iter().map(|piece| !building.cells_near(reach(piece)).is_empty()).collect();
    let mut outer_doors: BTreeSet<Cell> =
        snapshots.solids.iter().flat_map(|room| building.cells_near(reach(room))).collect();
    outer_doors.retain(|&cell| building.leads_out(cell));

    let mut placed = Vec::new();
    for snapshot in &snapshots.solids {
        let attributes = attributes(building, snapshot);
        let cells = put_cell(building, snapshot, |building, solid| put(building, solid, attributes.clone(), answer))?;
        placed.extend(cells.into_iter().map(|cell| (cell, snapshot)));
    }
    for (piece, is_crowded) in snapshots.fabric.iter().zip(is_crowded) {
        // Where a wall stands already, that one serves.
        let (attributes, answer) = (attributes(building, piece), is_crowded.then_some(Overlap::BeCut));
        _ = put_cell(building, piece, |building, solid| put(building, solid, attributes.clone(), answer));
    }
    // A later room may have been united with an earlier one.
    placed.retain(|&(cell, _)| building.complex().contains(cell));
    placed.iter().for_each(|&(cell, snapshot)| describe_parts(building, cell, snapshot));
    for fitting in &snapshots.fittings {
        let attributes = attributes(building, &fitting.cell);
        match put_fitting(building, fitting, attributes) {
            Ok(cell) => {
                describe_parts(building, cell, &fitting.cell);
                describe_sides(building, cell, &fitting.ways_in, |side| side.adjacent());
                if fitting.led_out && (snapshots.is_raised || !building.leads_out(cell)) {
                    forget_exit(building, cell);
                }
            }
            // Its wall has been cut away.
            Err(_) if answer.is_some() => {}
            // As when a room is mirrored in the wall that has its door. The one that is there serves both.
            Err(EditError::Overlaps(other, _))
                if purpose == Purpose::Copy && is_on_a_room(snapshots, building, other) => {}
            Err(error) => return Err(does_not_fit(fitting, &error)),
        }
    }
    for door in outer_doors {
        if building.complex().contains(door) && !building.leads_out(door) {
            forget_exit(building, door);
        }
    }
    join_shafts(building, placed.into_iter().map(|(cell, _)| cell).collect())
}

/// With its whole faces if those close, and else with the faces as it had them.
fn put_cell<T>(
    building: &mut Building,
    snapshot: &Snapshot,
    put: impl Fn(&mut Building, &Solid) -> Result<T, EditError>,
) -> Result<T, EditError> {
    building.attempt(|building| put(building, &Solid::new(snapshot.faces.clone()))).or_else(|error| {
        if matches!(error, EditError::Overlaps(..)) {
            return Err(error);
        }
        let faces = snapshot.sides.iter().map(|(polygon, _)| polygon.clone()).collect();
        building.attempt(|building| put(building, &Solid::new(faces))).map_err(|_| error)
    })
}

fn is_on_a_room(snapshots: &Snapshots, building: &Building, other: Cell) -> bool {
    !snapshots.solids.is_empty() && building.kind(other).is_fitting()
}

fn does_not_fit(fitting: &Fitting, error: &EditError) -> EditError {
    EditError::Unfit(format!("{} has no place there ({error}); choose another place, or erase it", fitting.cell.name))
}

fn put_fitting(building: &mut Building, fitting: &Fitting, attributes: Attributes) -> Result<Cell, EditError> {
    let as_it_was = |building: &mut Building| match fitting.is_flat {
        true => building.attempt(|building| flat_cell_on(building, &fitting.leaf, attributes.clone())),
        false => put_cell(building, &fitting.cell, |building, solid| add(building, solid, attributes.clone())),
    };
    let Some(place) = fitting.place else { return as_it_was(building) };
    let fitted = |building: &mut Building| building.attempt(|building| fit(building, place, attributes.clone()));
    if !fitting.is_in_fabric {
        // One that is no rectangle keeps its shape.
        let is_rectangle = fitting
            .leaf
            .rings
            .iter()
            .all(|ring| simplified_ring(ring.clone(), building.tolerances().near().0).len() == 4);
        return if is_rectangle || !fitting.is_flat { fitted(building) } else { as_it_was(building) };
    }
    let Ok(cell) = as_it_was(building) else { return fitted(building) };
    if !is_walled_up(building, cell, &fitting.leaf) {
        return Ok(cell);
    }
    // It has come to stand before another wall, and must go through that too.
    building.attempt(|building| {
        erase_cell(building, cell)?;
        fit(building, place, attributes)
    })
}

fn is_walled_up(building: &Building, fitting: Cell, leaf: &Polygon) -> bool {
    let outward = -leaf.plane().normal;
    let mut back = faces_of(building, fitting);
    back.retain(|face| face.plane.normal.dot(outward) > ROUGHLY_PARALLEL);
    let is_solid = |cell: Cell| building.kind(cell).is_fabric() || building.part(cell).is_some();
    !back.is_empty() && back.iter().all(|face| is_solid(face.cells[1]))
}

/// A flat cell of any outline, in the face that is there.
fn flat_cell_on(building: &mut Building, outline: &Polygon, attributes: Attributes) -> Result<Cell, EditError> {
    let near = building.tolerances().near();
    sides_of(outline).try_for_each(|side| imprint(building, side))?;
    let within = |building: &Building| {
        let mut faces = faces_near(building, near.reach(outline.points()));
        faces.retain(|face| face.plane.holds(outline.points()) && outline.covers(face.polygon.deep_point()));
        faces
    };
    let parts = within(building);
    if let Some(other) = parts.iter().flat_map(|part| part.cells).find(|&cell| building.kind(cell).is_fitting()) {
        return Err(overlaps(building, other));
    }
    let mut seams: Vec<_> = parts.iter().flat_map(|part| sides_of(&part.polygon)).collect();
    seams.retain(|&[a, b]| near.is_amid(outline, a.midpoint(b)));
    heal(building, &seams)?;
    let parts = within(building);
    demand(parts.len() == 1, "it would reach across a wall")?;
    let cell = building.operate(|complex| complex.make_flat_cell(parts[0].side))?;
    building.describe(cell.into(), attributes);
    Ok(cell)
}

/// Gives a cell's sides, edges and vertices the attributes that they had.
fn describe_parts(building: &mut Building, cell: Cell, snapshot: &Snapshot) {
    let near = building.tolerances().near();
    snapshot.annotations.write(building, cell);
    describe_sides(building, cell, &snapshot.sides, |side| side);
    let mut described = Vec::new();
    for e in building.sides(cell).flat_map(Cursor::face_loop) {
        let edge = snapshot.edges.iter().find(|(ends, _)| near.is_along(*ends, e.ends()));
        let vertex = snapshot.vertices.iter().find(|(at, _)| near.same(*at, e.point()));
        described.extend(edge.map(|(_, attributes)| (Element::Edge(e.id()), attributes.clone())));
        described.extend(vertex.map(|(_, attributes)| (e.vertex().into(), attributes.clone())));
    }
    described.into_iter().for_each(|(element, attributes)| building.describe(element, attributes));
}

/// `side_of` says which side of each of the cell's faces is meant.
fn describe_sides(
    building: &mut Building,
    cell: Cell,
    sides: &[(Polygon, Attributes)],
    side_of: for<'a> fn(Cursor<'a>) -> Cursor<'a>,
) {
    if sides.iter().all(|(_, attributes)| attributes.is_empty()) {
        return;
    }
    let is_fitting = building.kind(cell).is_fitting();
    let was = |face: &FinishedFace| {
        let is_same = |(old, _): &&(Polygon, Attributes)| {
            // A door may now be deeper than it was.
            old.plane().normal.dot(face.plane.normal) > ROUGHLY_PARALLEL
                && (is_fitting || face.plane.holds(old.points()))
                && old.covers(face.polygon.deep_point())
        };
        let (_, attributes) = sides.iter().find(is_same).filter(|(_, attributes)| !attributes.is_empty())?;
        Some((side_of(building.complex().at(face.side)).id(), attributes.clone()))
    };
    for (side, attributes) in faces_of(building, cell).iter().filter_map(was).collect::<Vec<_>>() {
        building.describe(Element::Side(side), attributes);
    }
}

/// That a door was an exit says nothing of it once there is something else before it.
fn forget_exit(building: &mut Building, door: Cell) {
    let attributes = building.complex().attributes(door);
    if attributes.flag(key::EXIT) == Some(true) {
        building.describe(door.into(), attributes.with(key::EXIT, None).with(key::EXIT_REASON, None));
    }
}

/// Where a stair or a lift has come to stand on another, the floor between them is opened.
fn join_shafts(building: &mut Building, placed: Vec<Cell>) -> Result<(), EditError> {
    let is_shaft =
        |&cell: &Cell| matches!(building.kind(cell), Kind::Stair | Kind::Lift) && !building.may_be_a_drawn_stair(cell);
    let placed = placed.into_iter().filter(is_shaft);
    let shafts: BTreeSet<Cell> =
        placed.flat_map(|cell| neighbours(building, cell).into_iter().chain([cell])).filter(is_shaft).collect();
    for shaft in shafts {
        if !neighbours(building, shaft).iter().any(|&next| is_hatch(building, next, shaft)) {
            open_downward(building, shaft)?;
        }
    }
    Ok(())
}

/// Whether a cell is an opening in the floor of a shaft.
fn is_hatch(building: &Building, cell: Cell, shaft: Cell) -> bool {
    let heights = [cell, shaft].map(|cell| building.shape(cell).map_or(Bounds::EMPTY, |shape| shape.bounds));
    building.kind(cell).is_doorway() && heights[0].high.z <= heights[1].low.z + building.tolerances().near().0
}

/// No file has named a copy, and it is in no group. Its name is counted on from that of its original.
fn of_a_copy(building: &Building, original: &Attributes) -> Attributes {
    let is_its_own = |key: &str| {
        [key::ID, key::NUMBER, key::ELEMENTS, key::EXIT_REASON].contains(&key) || key.starts_with(key::GROUP)
    };
    let kept = original.iter().filter(|(key, _)| !is_its_own(key));
    let kept = Attributes::from_entries(kept.map(|(key, value)| (key.to_owned(), value.clone())));
    match original.text(key::NAME).filter(|name| !name.is_empty() && original.get(key::PART).is_none()) {
        Some(name) => kept.with(key::NAME, Some(next_name(building, name).as_str().into())),
        None => kept,
    }
}

/// After `Class 09` comes `Class 10`, and after `Store` comes `Store 2`, or the first after that which is free.
fn next_name(building: &Building, name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = name.len() - stem.len();
    let (stem, last) = match name[stem.len()..].parse::<u32>() {
        Ok(number) => (stem.to_owned(), u64::from(number)),
        Err(_) => (format!("{name} "), 1),
    };
    let taken: BTreeSet<&str> =
        building.cells().map(|cell| building.name(cell)).filter(|other| other.starts_with(&stem)).collect();
    let mut names = (last + 1..).map(|number| format!("{stem}{number:0digits$}"));
    names.find(|name| !taken.contains(name.as_str())).unwrap_or_default()
}
