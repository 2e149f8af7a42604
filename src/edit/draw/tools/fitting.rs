//! Doors, windows and openings: a rectangle is drawn on the wall and doubled into a flat cell, or drawn out across the
//! gap to the next room or through a thick wall.

use super::erase::erase_cell;
use super::thick::doorway::{self, NEARLY_ALL};
use super::walls::curved;
use super::walls::ways::Ways;
use crate::building::{Building, Hinge, Kind, Swing, key};
use crate::complex::{Attributes, Cell};
use crate::edit::draw::align::onto_wall;
use crate::edit::draw::behind::{is_filling, is_solid_filling, room_wall_at};
use crate::edit::draw::demand_still_flat;
use crate::edit::draw::search::{FinishedFace, bounds_a_warp, cell_at, faces_near, faces_of, neighbours, overlaps};
use crate::edit::draw::segment::{Segment, middle, neat, sides_of};
use crate::edit::draw::steps::heal::heal;
use crate::edit::draw::steps::imprint::imprint;
use crate::edit::{EditError, demand};
use crate::geometry::tolerance::{NO_AREA, WRITTEN_SHARE};
use crate::geometry::{Bounds, Flat, Plane, Point, Polygon, nearest_share};

/// The thickest wall that a fitting reaches through.
const DEEPEST: f64 = 0.6;
/// How far an outside door stands out over paving, so that it shares a face with it.
const THRESHOLD: f64 = 0.05;
/// The least width and height of a fitting.
const SMALLEST: f64 = 0.01;
/// The least upward part of the normal of a face that counts as a floor or a ceiling.
const LEVEL: f64 = 0.99;

/// A fitting's `at`, width and height.
pub(crate) type Place = (Point, f64, f64);

fn is_level(plane: &Plane) -> bool {
    plane.normal.z.abs() >= LEVEL
}

/// The place, width and height with which [`crate::edit::draw::Draw::Refit`] would leave a fitting as it is.
pub(crate) fn fitting_of(building: &Building, cell: Cell) -> Option<(Point, f64, f64)> {
    if !building.kind(cell).is_fitting() {
        return None;
    }
    let faces = faces_of(building, cell);
    let rank = |face: &&FinishedFace| (building.kind(face.cells[1]).is_space(), (face.polygon.area() / NO_AREA) as u64);
    let largest = faces.iter().max_by_key(rank)?;
    // In a curved wall it has several facets toward that room.
    let is_of_leaf = |face: &&FinishedFace| {
        face.cells == largest.cells && face.plane.normal.dot(largest.plane.normal) > curved::GENTLE_BEND
    };
    let normal = faces.iter().filter(is_of_leaf).map(|face| face.polygon.vector_area()).sum();
    let plane = Plane::new(largest.plane.origin, normal);
    let span = Bounds::of(faces.iter().flat_map(|face| face.polygon.points()).map(|p| plane.flatten(p).extend(0.0)));
    let at = Flat::new(span.centre().x, if is_level(&plane) { span.centre().y } else { span.low.y });
    let size = neat(span.size());
    Some((neat(plane.lift(at)), size.x, size.y))
}

pub(crate) fn refit(building: &mut Building, cell: Cell, place: Place) -> Result<(), EditError> {
    demand(building.kind(cell).is_fitting(), "only a door, a window or an opening can be refitted")?;
    let (attributes, ways) = (building.complex().attributes(cell).clone(), Ways::of(building, cell));
    let swing = building.swing(cell).filter(|swing| swing.is_given);
    let opened_into = swing.map(|swing| building.id(swing.into).to_owned());
    let rooms_before: Vec<String> =
        neighbours(building, cell).into_iter().map(|it| building.id(it).to_owned()).collect();
    erase_cell(building, cell)?;
    let cell = fit(building, place, attributes)?;
    ways.restore(building, cell);
    // In another wall of a room, a door still opens into that room, or still out of it.
    if let Some((old, new)) = swing.zip(building.swing(cell)) {
        let is_new = |cell: Cell| !rooms_before.iter().any(|id| id == building.id(cell));
        let is_still_beside = opened_into
            .as_ref()
            .and_then(|id| building.with_id(id))
            .is_some_and(|room| building.kind(room).is_space() && neighbours(building, cell).contains(&room));
        let is_right = match is_still_beside {
            true => opened_into.as_deref() == Some(building.id(new.into)),
            false => is_new(new.into) || !building.kind(new.into).is_space(),
        };
        let toward = if is_right { new.toward } else { -new.toward };
        building.describe(cell.into(), Swing::written(building.complex().attributes(cell), toward, old.hinge));
    }
    Ok(())
}

/// Hangs the door at a point so that it opens in a direction.
pub(super) fn swing(building: &mut Building, at: Point, toward: Point, hinge: Hinge) -> Result<(), EditError> {
    /// In metres: how far from a door the point may be.
    const REACH: f64 = 0.05;
    /// The least cosine between the direction and the way through the door.
    const ACROSS: f64 = 0.1;
    let doors = building.cells_near(Bounds::of([at]).grown(REACH)).into_iter();
    let doors = doors.filter_map(|door| Some((door, building.swing(door)?)));
    let distance = |swing: &Swing| swing.jambs[0].midpoint(swing.jambs[1]).distance(at);
    let nearest = doors.min_by(|a, b| distance(&a.1).total_cmp(&distance(&b.1)));
    let (door, swing) = nearest.ok_or_else(|| EditError::Unfit("there is no door at that point".to_owned()))?;
    let cosine = toward.normalize_or_zero().dot(swing.toward);
    demand(cosine.abs() > ACROSS, "a door opens across its wall; give a direction toward one of its rooms")?;
    let attributes = Swing::written(building.complex().attributes(door), swing.toward * cosine.signum(), hinge);
    building.describe(door.into(), attributes);
    Ok(())
}

pub(crate) fn fit(building: &mut Building, place: Place, attributes: Attributes) -> Result<Cell, EditError> {
    fit_deeper(building, place, attributes, 0.0)
}

/// As [`fit`], in a wall that may be thicker by `extra` than those that a fitting reaches through.
pub(super) fn fit_deeper(
    building: &mut Building,
    place: Place,
    attributes: Attributes,
    extra: f64,
) -> Result<Cell, EditError> {
    demand(place.1.min(place.2) >= SMALLEST, &format!("the width and the height must be at least {SMALLEST}"))?;
    let place = (onto_wall(building, place.0), place.1, place.2);
    building.attempt(|building| fit_flat(building, place, attributes.clone(), extra)).or_else(|error| {
        // What is in the way in a flat wall is so in a curved one.
        let is_in_the_way = matches!(error, EditError::Overlaps(other, _) if building.kind(other).is_fitting());
        let cell = if is_in_the_way { None } else { curved::fit(building, place) }.ok_or(error)??;
        building.describe(cell.into(), attributes);
        Ok(cell)
    })
}

/// In a wall or a floor that is flat where the fitting goes.
fn fit_flat(building: &mut Building, place: Place, attributes: Attributes, extra: f64) -> Result<Cell, EditError> {
    let (wall, outline) = wall_at(building, on_a_rooms_face(building, place))?;
    let (backing, mut in_the_way) = (doorway::backing(building, &wall, &outline), None);
    if building.kind(wall.cells[0]).is_space()
        && backing.iter().any(|&cell| building.kind(cell).is_fabric() || is_filling(building, cell))
    {
        match building.attempt(|building| doorway::through_fabric(building, &wall, &outline, extra)) {
            Ok(cell) => {
                building.describe(cell.into(), attributes);
                return Ok(cell);
            }
            Err(error) if backing.iter().any(|&cell| is_solid_filling(building, cell)) => return Err(error),
            // A solid that someone drew, such as the ground, may have no other side.
            Err(error) => in_the_way = backing.iter().any(|&cell| is_filling(building, cell)).then_some(error),
        }
    }
    let is_doorway = attributes.text(key::KIND).and_then(Kind::named).is_some_and(Kind::is_doorway);
    let face = cut_out(building, &wall, &outline).map_err(|error| in_the_way.unwrap_or(error))?;
    let paved = |building: &Building| {
        let below = place.0 + (wall.plane.normal * THRESHOLD - Point::Z * THRESHOLD) / 2.0;
        let is_outside = building.kind(face.cells[1]) == Kind::Void && !is_level(&wall.plane);
        (is_doorway && is_outside && building.kind(cell_at(building, below)) == Kind::Terrain).then_some(THRESHOLD)
    };
    let depth = gap(building, &face);
    let is_gap = depth.is_none() && building.kind(face.cells[1]) == Kind::Void;
    let across = is_gap.then(|| doorway::across_gap(building, &face, extra)).flatten();
    let cell = match (across, depth.or_else(|| paved(building))) {
        (Some(cell), _) => cell,
        (None, Some(depth)) => doorway::prism(building, &face.polygon, face.plane.normal, &face.plane.raised(depth))?,
        (None, None) => building.operate(|complex| complex.make_flat_cell(face.side))?,
    };
    building.describe(cell.into(), attributes);
    Ok(cell)
}

/// A place within a thick wall, or on its outside, is moved to the face of the room.
fn on_a_rooms_face(building: &Building, (at, width, height): Place) -> Place {
    /// In tolerances: far enough up that the slab under the sill is not taken for the wall.
    const OVER_THE_SILL: f64 = 3.0;
    let tolerances = building.tolerances();
    let over_the_sill = at + Point::Z * OVER_THE_SILL * tolerances.near().0;
    let is_fabric = |cell: Cell| building.kind(cell).is_fabric();
    let mut touching = faces_near(building, tolerances.flatness.reach([over_the_sill]));
    touching.retain(|face| {
        let height = face.plane.height(over_the_sill);
        tolerances.flatness.covers(height) && face.holds(over_the_sill - face.plane.normal * height)
    });
    let has = |wanted: &dyn Fn(Cell) -> bool| {
        touching.iter().any(|face| !is_level(&face.plane) && face.cells.into_iter().any(wanted))
    };
    let is_in_wall = !has(&|cell| building.kind(cell).is_space())
        && (has(&is_fabric) || building.kind(cell_at(building, over_the_sill)) == Kind::Wall);
    let face = is_in_wall.then(|| room_wall_at(building, over_the_sill)).flatten();
    (face.map_or(at, |face| neat(at - face.plane.normal * face.plane.height(at))), width, height)
}

/// The face in the middle of the fitting, seen from a room if there is one, and the fitting's outline in its plane.
/// A sill is as a rule on a floor too, so walls come first.
fn wall_at(building: &Building, (at, width, height): Place) -> Result<(FinishedFace, Polygon), EditError> {
    let near = building.tolerances().near();
    let flatness = building.tolerances().flatness;
    let nearby = faces_near(building, Bounds::of([at]).grown(flatness.0 + height / 2.0));
    let sides = nearby.iter().map(|face| building.complex().at(face.side)).flat_map(|side| [side, side.adjacent()]);
    let outlined = |face: FinishedFace| {
        let just_over_the_sill = face.plane.lift(face.plane.flatten(at) + Flat::Y * 3.0 * near.0);
        if !flatness.covers(face.plane.height(at)) || !face.holds(just_over_the_sill) {
            return None;
        }
        let low = face.plane.flatten(at) - Flat::new(width, if is_level(&face.plane) { height } else { 0.0 }) / 2.0;
        let corners = [Flat::ZERO, Flat::X, Flat::ONE, Flat::Y].map(|corner| low + corner * Flat::new(width, height));
        let outline = Polygon::new(corners.map(|corner| neat(lifted_onto(building, &face, corner))).to_vec());
        Some((face, outline))
    };
    let rank = |(face, _): &(FinishedFace, Polygon)| {
        (is_level(&face.plane), !building.kind(face.cells[0]).is_space(), face.cells[0] == Cell::EXTERIOR)
    };
    let found = sides.filter_map(|side| FinishedFace::of(building, side)).filter_map(outlined).min_by_key(rank);
    found.ok_or_else(|| EditError::Unfit("there is no wall or floor at that point".to_owned()))
}

/// A corner of a fitting, from the plane of a wall into space. Where the wall or the floor is warped, the edge between
/// them is a little out of line. A corner near that edge goes onto it, so that no sliver of wall is left.
fn lifted_onto(building: &Building, wall: &FinishedFace, corner: Flat) -> Point {
    let tolerances = building.tolerances();
    for edge in building.complex().at(wall.side).face_loop().filter(|e| !e.is_bridge_edge()) {
        let [a, b] = edge.ends();
        let [from, to] = [a, b].map(|end| wall.plane.flatten(end).extend(0.0));
        let on_edge = a.lerp(b, nearest_share(from, to, corner.extend(0.0)));
        if tolerances.flatness.covers(wall.plane.flatten(on_edge).distance(corner)) && bounds_a_warp(edge, tolerances) {
            return on_edge;
        }
    }
    wall.plane.lift(corner)
}

/// Makes one face of the outline, however many the wall has there.
fn cut_out(building: &mut Building, wall: &FinishedFace, outline: &Polygon) -> Result<FinishedFace, EditError> {
    let near = building.tolerances().near();
    sides_of(outline).try_for_each(|side| imprint(building, side))?;
    if wall.plane.is_warped() {
        demand_still_flat(building)?;
    }
    let within = |building: &Building| {
        let mut faces = faces_near(building, near.reach(outline.points()));
        faces.retain(|face| wall.plane.holds(face.polygon.points()) && outline.covers(face.polygon.deep_point()));
        faces
    };
    let parts = within(building);
    if let Some(other) = parts.iter().flat_map(|part| part.cells).find(|&cell| building.kind(cell).is_fitting()) {
        return Err(overlaps(building, other));
    }
    let area: f64 = parts.iter().map(|part| part.polygon.area()).sum();
    let demand_here =
        |condition: bool, words: &str| demand(condition, words).map_err(|error| error.at(outline.points()));
    demand_here(area > outline.area() * NEARLY_ALL, "it does not fit in the wall; move it, or make it smaller")?;
    let edges = parts.iter().flat_map(|part| building.complex().at(part.side).face_loop()).map(|e| e.ends());
    let seams: Vec<Segment> = edges.filter(|&edge| near.is_amid(outline, middle(edge))).collect();
    heal(building, &seams)?;
    let parts = within(building);
    demand_here(parts.len() == 1, "it would reach across another wall or a floor; move it clear of that")?;
    let side = building.complex().at(parts[0].side);
    demand(parts[0].cells[0] != parts[0].cells[1], "this wall does not part two spaces")?;
    let side = if side.cell() == wall.cells[0] { side } else { side.adjacent() };
    FinishedFace::of(building, side).ok_or_else(|| EditError::Unfit("the wall is not flat".to_owned()))
}

/// How far behind the face the next room stands, if it is near and nobody can be between them.
fn gap(building: &Building, face: &FinishedFace) -> Option<f64> {
    if building.kind(face.cells[1]) != Kind::Void && !building.kind(face.cells[1]).is_fabric() {
        return None;
    }
    let near = building.tolerances().near();
    let (centre, normal) = (face.polygon.middle(), face.plane.normal);
    let depth_of = |other: &FinishedFace| {
        let depth = face.plane.height(other.plane.origin);
        let is_facing =
            other.plane.normal.dot(normal).abs() > 1.0 - WRITTEN_SHARE && other.holds(centre + normal * depth);
        let is_of_a_room = other.cells.iter().any(|&cell| building.kind(cell).is_space());
        (is_facing && is_of_a_room && (2.0 * near.0..=DEEPEST + near.0).contains(&depth)).then_some(depth)
    };
    let behind = faces_near(building, near.reach([centre, centre + normal * DEEPEST]));
    behind.iter().filter_map(depth_of).min_by(f64::total_cmp)
}
