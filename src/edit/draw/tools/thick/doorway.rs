//! The thick cell of a door, a window or an opening: its outline drawn out through the wall or the slab.

use crate::building::{Building, Kind, key};
use crate::complex::{Cell, Element};
use crate::edit::draw::behind::{Entry, STEEP, behind, entries, is_filling, is_open_air, is_solid_filling};
use crate::edit::draw::regions::projected;
use crate::edit::draw::search::{FinishedFace, cell_at, faces_of, overlaps};
use crate::edit::draw::sweep::{MOSTLY_ALONG, ROUGHLY_PARALLEL};
use crate::edit::draw::tools::solid::{Solid, add, carve, of_kind};
use crate::edit::{EditError, demand};
use crate::geometry::{Flat, Plane, Point, Polygon};
use std::collections::BTreeSet;

/// The share of a fitting's outline that must be on the wall.
pub(in crate::edit::draw) const NEARLY_ALL: f64 = 0.999;
/// How far within its outline it is asked what lies behind a fitting, in metres.
const INSET: f64 = 0.004;
/// The floor behind a doorway may be higher than its sill by a step.
const STEP: f64 = 0.2;
/// The least cosine between the two faces of a wall that a fitting goes through.
const MOST_SKEW: f64 = 0.7;

/// Points on the fitting's outline that stand for all of it: its middle first, and then near its corners.
fn samples(wall: &FinishedFace, outline: &Polygon) -> Vec<Point> {
    let (middle, bounds) = (outline.middle(), outline.bounds());
    let is_upright = wall.plane.normal.z.abs() < STEEP;
    let lowest = bounds.low.z + if is_upright { STEP.min(bounds.size().z / 2.0) + INSET } else { 0.0 };
    let inset = |corner: Point| {
        let [flat, centre] = [corner, middle].map(|point| wall.plane.flatten(point));
        let raised = Flat::Y * (lowest - corner.z).max(0.0);
        wall.plane.lift(flat + (centre - flat).signum() * INSET + raised)
    };
    [middle].into_iter().chain(outline.points().map(inset)).collect()
}

/// The cells that stand right behind the outline.
pub(in crate::edit::draw) fn backing(building: &Building, wall: &FinishedFace, outline: &Polygon) -> Vec<Cell> {
    let at = |point: Point| entries(building, point, wall.plane.normal, 0.0).pop().map(|entry| entry.cell());
    samples(wall, outline).into_iter().filter_map(at).collect()
}

/// A cell from the outline through the fabric, to the room behind it or to the air.
pub(in crate::edit::draw) fn through_fabric(
    building: &mut Building,
    wall: &FinishedFace,
    outline: &Polygon,
    extra: f64,
) -> Result<Cell, EditError> {
    let (near, normal) = (building.tolerances().near(), wall.plane.normal);
    let samples = samples(wall, outline);
    let is_on_wall = |&point: &Point| {
        let entry = entries(building, point, -normal, 0.0).pop();
        entry.is_some_and(|entry| entry.cell() == wall.cells[0])
    };
    let reached: Vec<Option<Entry>> = samples.iter().map(|&point| behind(building, point, normal, extra)).collect();
    if let Some(other) = reached.iter().flatten().map(Entry::cell).find(|&cell| building.kind(cell).is_fitting()) {
        return Err(overlaps(building, other));
    }
    demand(samples.iter().all(is_on_wall), "it does not fit in the wall")?;
    let reached: Vec<Entry> = reached
        .into_iter()
        .collect::<Option<_>>()
        .ok_or_else(|| EditError::Unfit("another wall or a floor stands behind it there; move it aside".to_owned()))?;
    let far = reached[0].cell();
    demand(reached.iter().all(|entry| entry.cell() == far), "it does not fit in the wall of the room behind")?;
    let deepest = reached.iter().map(|entry| entry.depth).fold(0.0, f64::max);
    let far_face = *reached[0].face.plane;
    let is_one_face = samples.iter().zip(&reached).all(|(&point, entry)| {
        reached[0].face.plane.holds([point + normal * entry.depth]) && far_face.normal.dot(-normal) > MOST_SKEW
    });
    // An outer wall may be thicker in places, as at a plinth.
    demand(is_one_face || building.kind(far) == Kind::Void, "the wall of the room behind is not flat there")?;
    let end = if is_one_face { far_face } else { wall.plane.raised(deepest) };
    demand(deepest > 2.0 * near.0, "the wall is too thin there")?;
    let cell = prism(building, outline, normal, &end)?;
    let faces = faces_of(building, cell);
    let in_room = faces.iter().filter(|face| wall.plane.holds(face.polygon.points()));
    let open: f64 = in_room.filter(|face| !building.kind(face.cells[1]).is_fabric()).map(|f| f.polygon.area()).sum();
    demand(open > outline.area() * NEARLY_ALL, "it does not fit in the wall")?;
    if is_open_air(building, far) {
        pave_under(building, &faces, normal);
    }
    Ok(cell)
}

/// A cell from a face across the open gap to a room that is not quite parallel to it, or unusually far away.
pub(in crate::edit::draw) fn across_gap(building: &mut Building, face: &FinishedFace, extra: f64) -> Option<Cell> {
    let (near, normal) = (building.tolerances().near(), face.plane.normal);
    let far = behind(building, face.polygon.middle(), normal, extra)?;
    let is_facing = far.face.plane.normal.dot(-normal) > ROUGHLY_PARALLEL && far.depth > 2.0 * near.0;
    (is_facing && building.kind(far.cell()).is_space()).then_some(())?;
    building.attempt(|building| prism(building, &face.polygon, normal, &far.face.plane)).ok()
}

/// The cell between an outline and where it comes to lie on the plane of the wall's other face.
pub(in crate::edit::draw) fn prism(
    building: &mut Building,
    outline: &Polygon,
    normal: Point,
    end: &Plane,
) -> Result<Cell, EditError> {
    let solid = Solid::between(outline, projected(outline, normal, end));
    let cell = carve(building, &solid, |building, cell| building.kind(cell).is_fabric())?;
    let faces = faces_of(building, cell);
    let leaves = faces.iter().filter(|part| part.plane.normal.dot(normal).abs() > MOSTLY_ALONG);
    let rooms: BTreeSet<Cell> = leaves.map(|leaf| leaf.cells[1]).filter(|&c| !is_filling(building, c)).collect();
    demand(rooms.len() <= 2, "it does not fit in the wall of the room behind")?;
    close_reveals(building, &faces, normal)?;
    Ok(cell)
}

/// Nobody passes through a jamb, or through the sill into the room below.
pub(in crate::edit::draw) fn close_reveals(
    building: &mut Building,
    faces: &[FinishedFace],
    normal: Point,
) -> Result<(), EditError> {
    let reveals = faces.iter().filter(|part| part.plane.normal.dot(normal).abs() <= MOSTLY_ALONG);
    for reveal in reveals.filter(|reveal| building.kind(reveal.cells[1]).is_space()).collect::<Vec<_>>() {
        for side in [reveal.side, building.complex().at(reveal.side).adjacent().id()] {
            building
                .operate(|complex| complex.set_attribute(Element::Side(side), key::PASSABLE, Some(false.into())))?;
        }
    }
    Ok(())
}

/// Where paving comes up to a sill, it is carried on under it, so that the two share a face.
pub(in crate::edit::draw) fn pave_under(building: &mut Building, faces: &[FinishedFace], outward: Point) {
    let near = building.tolerances().near();
    for sill in faces.iter().filter(|face| face.plane.normal.z < -ROUGHLY_PARALLEL) {
        let middle = sill.polygon.middle();
        let to_edge = sill.polygon.points().map(|point| (point - middle).dot(outward)).fold(0.0, f64::max);
        let paving = cell_at(building, middle + outward * (to_edge + INSET) - Point::Z * INSET);
        let Some(bounds) = building.shape(paving).map(|shape| shape.bounds) else { continue };
        let is_flush = building.kind(paving) == Kind::Terrain && near.covers(bounds.high.z - middle.z);
        if is_flush && (is_solid_filling(building, sill.cells[1]) || sill.cells[1] == Cell::EXTERIOR) {
            let solid = Solid::prism(&sill.polygon, Point::NEG_Z * bounds.size().z);
            // If something is in the way, the door is an exit all the same.
            _ = building.attempt(|building| add(building, &solid, of_kind(Kind::Terrain)));
        }
    }
}
