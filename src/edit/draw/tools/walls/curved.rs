//! A door or a window in a curved wall, which has more than one facet behind it.
//!
//! ```text
//!          ___DDDDD___            Seen from above. The door has the facets of the rooms for its two sides. In
//!      _,-'   room    `-._        a wall that is only a face, it stands out a little from the room.
//! ```

use super::SLIP;
use super::footprint::strip;
use super::plan::{Plan, pieces};
use crate::building::{Building, Kind};
use crate::complex::Cell;
use crate::edit::draw::behind::{STEEP, behind, room_wall_at};
use crate::edit::draw::search::{FinishedFace, faces_of, overlaps};
use crate::edit::draw::sweep::MOSTLY_ALONG;
use crate::edit::draw::tools::fitting::Place;
use crate::edit::draw::tools::solid::{Solid, carve};
use crate::edit::draw::tools::thick::doorway::{close_reveals, pave_under};
use crate::edit::{EditError, demand};
use crate::geometry::tolerance::PARALLEL;
use crate::geometry::{Flat, Point, Region, around};

/// The least cosine between a facet and the door. At a sharper bend, two walls meet.
pub(crate) const GENTLE_BEND: f64 = 0.85;
/// In metres: by how much a door stands out from a wall that is only a face.
const FRAME: f64 = 0.03;
/// In metres.
const BESIDE_A_JOINT: f64 = 0.05;

/// None if the wall there is not curved.
pub(in crate::edit::draw) fn fit(building: &mut Building, place: Place) -> Option<Result<Cell, EditError>> {
    let (at, width, height) = place;
    let middle = at + Point::Z * height / 2.0;
    // In the joint between two facets, a point is behind neither.
    let beside = [Point::X, Point::Y, Point::NEG_X, Point::NEG_Y].map(|way| middle + way * BESIDE_A_JOINT);
    let wall =
        [middle, at + Point::Z * SLIP].into_iter().chain(beside).find_map(|point| room_wall_at(building, point))?;
    if wall.plane.height(middle) < -SLIP {
        return None;
    }
    let foot = middle - wall.plane.normal * wall.plane.height(middle);
    let far = behind(building, foot, wall.plane.normal, 0.0)?;
    let plan = Plan::around(building, [foot.truncate()], width + far.depth, middle.z);
    let room = plan.cells.iter().find(|(cell, _)| *cell == wall.cells[0]).map(|(_, room)| room)?;
    let facets = facets_near(room, foot.truncate(), wall.plane.normal.truncate(), width / 2.0);
    let normal = facets.iter().sum::<Flat>().try_normalize()?;
    let is_bent = |face: &FinishedFace| face.plane.normal.truncate().dot(normal).abs() < PARALLEL;
    let is_thin = building.tolerances().near().covers(far.depth);
    // The far side of a thick wall may bend where the near side does not.
    let has_bend_behind = || {
        let beside = [-0.5, 0.5].map(|share| foot + (normal.perp() * width * share).extend(0.0));
        let mut faces = beside.into_iter().filter_map(|point| behind(building, point, wall.plane.normal, 0.0));
        faces.any(|entry| is_bent(&entry.face) && entry.face.plane.normal.dot(-wall.plane.normal) > GENTLE_BEND)
    };
    if facets.iter().all(|facet| facet.normalize().dot(normal) > PARALLEL) && (is_thin || !has_bend_behind()) {
        return None;
    }

    // A facet within the door's width is no farther than this from the plane through its middle.
    let sag = width / 2.0 * GENTLE_BEND.acos().tan();
    let centre = foot.truncate();
    let across =
        |depth: f64| Region::of_piece(vec![strip([centre - normal * sag, centre + normal * depth], width / 2.0)]);
    let outline = if is_thin {
        let [within, _] = across(sag).divided_by(room.rings().collect(), plan.near);
        let bulge = within.corners().map(|corner| (corner - centre).dot(normal)).fold(0.0, f64::max);
        let [_, outside] = across(bulge + FRAME).divided_by(room.rings().collect(), plan.near);
        outside
    } else {
        let is_wall = |cell: Cell| building.kind(cell).is_fabric() || building.kind(cell).is_fitting();
        let [within, _] = across(far.depth + sag).divided_by(plan.rings(is_wall), plan.near);
        within
    };
    let just_behind = centre + normal * if is_thin { FRAME } else { far.depth } / 2.0;
    let outline = pieces(outline, plan.near).find(|piece| piece.contains(just_behind))?;
    let solid = Solid::prism(&outline.at_level(at.z), Point::Z * height);
    let sides = [wall.cells[0], far.cell()].map(|cell| building.id(cell).to_owned());
    Some(building.attempt(|building| put_in(building, &solid, &sides, normal.extend(0.0), place)))
}

/// The edges of a room's outline that look about one way, each as a normal that is as long as the edge is within reach
/// of a point.
fn facets_near(room: &Region, centre: Flat, own: Flat, reach: f64) -> Vec<Flat> {
    let within_reach = |(from, to): (Flat, Flat)| {
        let along = (to - from).try_normalize()?;
        let half_chord = (reach.powi(2) - along.perp_dot(centre - from).powi(2)).max(0.0).sqrt();
        let nearest = along.dot(centre - from);
        let length = (nearest + half_chord).min(from.distance(to)) - (nearest - half_chord).max(0.0);
        (length > 0.0 && own.dot(-along.perp()) > GENTLE_BEND).then_some(-along.perp() * length)
    };
    room.rings().flat_map(|ring| around(&ring).filter_map(within_reach).collect::<Vec<_>>()).collect()
}

/// `sides` are the ids of the room that it is set from, and of what is behind the wall.
fn put_in(
    building: &mut Building,
    solid: &Solid,
    sides: &[String; 2],
    normal: Point,
    (_, width, height): Place,
) -> Result<Cell, EditError> {
    let gives_way = |building: &Building, cell: Cell| building.kind(cell).is_fabric() || building.id(cell) == sides[1];
    let cell = carve(building, solid, gives_way)?;
    let faces = faces_of(building, cell);
    let is_leaf = |face: &&FinishedFace| face.plane.normal.dot(normal).abs() > MOSTLY_ALONG;
    if let Some(face) = faces.iter().filter(is_leaf).find(|face| building.kind(face.cells[1]).is_fitting()) {
        return Err(overlaps(building, face.cells[1]));
    }
    for (id, outward) in sides.iter().zip([-normal, normal]) {
        let is_toward = |face: &&FinishedFace| {
            building.id(face.cells[1]) == id
                && face.plane.normal.dot(outward) > GENTLE_BEND
                && face.plane.normal.z.abs() < STEEP
        };
        let open: f64 = faces.iter().filter(is_toward).map(|face| face.polygon.vector_area().dot(outward)).sum();
        demand(open > (width - SLIP / 2.0) * height, "it does not fit in the curved wall")?;
    }
    close_reveals(building, &faces, normal)?;
    if building.with_id(&sides[1]).is_some_and(|far| building.kind(far) == Kind::Void) {
        pave_under(building, &faces, normal);
    }
    Ok(cell)
}
