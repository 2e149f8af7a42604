//! Doors, windows and openings: a rectangle is drawn on the wall and doubled into a flat cell, or drawn out across the
//! gap to the next room.

use super::erase::erase_cell;
use super::solid::{Solid, carve};
use crate::building::{Building, Kind, key};
use crate::complex::{Attributes, Cell, Element};
use crate::edit::draw::search::{Face, cell_at, faces_near, faces_of, overlaps};
use crate::edit::draw::segment::{NEAR, Segment, is_amid, lies_in, middle, neat, reach, sides_of};
use crate::edit::draw::steps::heal::heal;
use crate::edit::draw::steps::imprint::imprint;
use crate::edit::{EditError, demand};
use crate::geometry::tolerance::WRITTEN_SHARE;
use crate::geometry::{Bounds, Flat, Plane, Point, Polygon, Tolerance};

/// The thickest wall that a fitting reaches through.
const DEEPEST: f64 = 0.6;
/// How far an outside door stands out over paving, so that it shares a face with it.
const THRESHOLD: f64 = 0.05;

/// A fitting's `at`, width and height.
pub(crate) type Place = (Point, f64, f64);

fn is_level(plane: &Plane) -> bool {
    plane.normal.z.abs() >= 0.99
}

/// The place, width and height with which [`crate::edit::draw::Draw::Refit`] would leave a fitting as it is.
pub(crate) fn fitting_of(building: &Building, cell: Cell) -> Option<(Point, f64, f64)> {
    let faces = building.kind(cell).is_fitting().then(|| faces_of(building, cell))?;
    let rank = |face: &&Face| (building.kind(face.cells[1]).is_space(), (face.polygon.area() * 1e6) as u64);
    let plane = faces.iter().max_by_key(rank)?.plane;
    let span = Bounds::of(faces.iter().flat_map(|face| face.polygon.points()).map(|p| plane.flatten(p).extend(0.0)));
    let at = Flat::new(span.centre().x, if is_level(&plane) { span.centre().y } else { span.low.y });
    let size = neat(span.size());
    Some((neat(plane.lift(at)), size.x, size.y))
}

pub(crate) fn refit(building: &mut Building, cell: Cell, place: Place) -> Result<(), EditError> {
    demand(building.kind(cell).is_fitting(), "only a door, a window or an opening can be refitted")?;
    let attributes = building.complex().attributes(cell).clone();
    erase_cell(building, cell)?;
    fit(building, place, attributes).map(|_| ())
}

pub(crate) fn fit(building: &mut Building, place: Place, attributes: Attributes) -> Result<Cell, EditError> {
    demand(place.1.min(place.2) >= 0.01, "the width and the height must be at least 0.01")?;
    let (wall, outline) = wall_at(building, place)?;
    let is_doorway = attributes.text(key::KIND).and_then(Kind::named).is_some_and(Kind::is_doorway);
    let face = cut_out(building, &wall, &outline)?;
    let paved = || {
        let below = place.0 + (wall.plane.normal * THRESHOLD - Point::Z * THRESHOLD) / 2.0;
        let is_outside = building.kind(face.cells[1]) == Kind::Void && !is_level(&wall.plane);
        (is_doorway && is_outside && building.kind(cell_at(building, below)) == Kind::Terrain).then_some(THRESHOLD)
    };
    let cell = match gap(building, &face).or_else(paved) {
        Some(depth) => thick(building, &face, depth)?,
        None => building.operate(|complex| complex.make_flat_cell(face.side))?,
    };
    building.describe(cell.into(), attributes);
    Ok(cell)
}

/// The face in the middle of the fitting, seen from a room if there is one, and the fitting's outline in its plane.
/// A sill is as a rule on a floor too, so walls come first.
fn wall_at(building: &Building, (at, width, height): Place) -> Result<(Face, Polygon), EditError> {
    let near = faces_near(building, Bounds::of([at]).grown(Tolerance::FLATNESS.0 + height / 2.0));
    let sides = near.iter().map(|face| building.complex().at(face.side)).flat_map(|side| [side, side.adjacent()]);
    let outlined = |face: Face| {
        let low = face.plane.flatten(at) - Flat::new(width, if is_level(&face.plane) { height } else { 0.0 }) / 2.0;
        let corners = [Flat::ZERO, Flat::X, Flat::ONE, Flat::Y];
        let corners = corners.map(|corner| neat(face.plane.lift(low + corner * Flat::new(width, height))));
        let foot = face.plane.lift(face.plane.flatten(at) + Flat::Y * 3.0 * NEAR.0);
        let is_here = Tolerance::FLATNESS.covers(face.plane.height(at)) && face.holds(foot);
        is_here.then(|| (face, Polygon::new(corners.to_vec())))
    };
    let rank = |(face, _): &(Face, Polygon)| {
        (is_level(&face.plane), !building.kind(face.cells[0]).is_space(), face.cells[0] == Cell::EXTERIOR)
    };
    let found = sides.filter_map(|side| Face::of(building, side)).filter_map(outlined).min_by_key(rank);
    found.ok_or_else(|| EditError::Unfit("there is no wall or floor at that point".to_owned()))
}

/// Makes one face of the outline, however many the wall has there.
fn cut_out(building: &mut Building, wall: &Face, outline: &Polygon) -> Result<Face, EditError> {
    sides_of(outline).try_for_each(|side| imprint(building, side))?;
    let within = |building: &Building| {
        let mut faces = faces_near(building, reach(outline.points()));
        faces.retain(|face| lies_in(&wall.plane, face.polygon.points()) && outline.covers(face.polygon.deep_point()));
        faces
    };
    let parts = within(building);
    if let Some(other) = parts.iter().flat_map(|part| part.cells).find(|&cell| building.kind(cell).is_fitting()) {
        return Err(overlaps(building, other));
    }
    let area: f64 = parts.iter().map(|part| part.polygon.area()).sum();
    demand(area > outline.area() * 0.999, "it does not fit in the wall")?;
    let edges = parts.iter().flat_map(|part| building.complex().at(part.side).face_loop()).map(|e| e.ends());
    let seams: Vec<Segment> = edges.filter(|&edge| is_amid(outline, middle(edge))).collect();
    heal(building, &seams)?;
    let parts = within(building);
    demand(parts.len() == 1, "it would reach across another wall or a floor")?;
    let side = building.complex().at(parts[0].side);
    demand(parts[0].cells[0] != parts[0].cells[1], "this wall does not part two spaces")?;
    let side = if side.cell() == wall.cells[0] { side } else { side.adjacent() };
    Face::of(building, side).ok_or_else(|| EditError::Unfit("the wall is not flat".to_owned()))
}

/// How far behind the face the next room stands, if it is near and nobody can be between them.
fn gap(building: &Building, face: &Face) -> Option<f64> {
    let (centre, normal) = (face.polygon.middle(), face.plane.normal);
    let behind = faces_near(building, reach([centre, centre + normal * DEEPEST]));
    let facing = behind.iter().filter(|other| {
        other.plane.normal.dot(normal).abs() > 1.0 - WRITTEN_SHARE
            && other.cells.iter().any(|&cell| building.kind(cell).is_space())
            && other.holds(centre + normal * face.plane.height(other.plane.origin))
    });
    let depths = facing.map(|other| face.plane.height(other.plane.origin));
    let depth = depths.filter(|depth| (2.0 * NEAR.0..=DEEPEST + NEAR.0).contains(depth)).min_by(f64::total_cmp);
    depth.filter(|_| matches!(building.kind(face.cells[1]), Kind::Void | Kind::Wall))
}

fn thick(building: &mut Building, face: &Face, depth: f64) -> Result<Cell, EditError> {
    let solid = Solid::prism(&face.polygon, face.plane.normal * depth);
    let cell = carve(building, &solid, |building, cell| building.kind(cell) == Kind::Wall)?;
    let (leaves, reveals): (Vec<Face>, Vec<Face>) =
        faces_of(building, cell).into_iter().partition(|part| part.plane.normal.dot(face.plane.normal).abs() > 0.5);
    let rooms: std::collections::BTreeSet<Cell> = leaves.iter().map(|leaf| leaf.cells[1]).collect();
    demand(rooms.len() <= 2, "it does not fit in the wall of the room behind")?;
    // Nobody passes through a jamb, or through the sill into the room below.
    for reveal in reveals.iter().filter(|reveal| building.kind(reveal.cells[1]).is_space()).collect::<Vec<_>>() {
        for side in [reveal.side, building.complex().at(reveal.side).adjacent().id()] {
            building
                .operate(|complex| complex.set_attribute(Element::Side(side), key::PASSABLE, Some(false.into())))?;
        }
    }
    Ok(cell)
}
