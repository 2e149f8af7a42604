//! Healing: what is drawn within 20 mm of the model is moved onto it, so that neither a gap nor an overlap is left.
//!
//! ```text
//!   o-----o o-----o        o-----o------o       A corner goes to a corner or onto a wall. A wall goes into the
//!   |     |  \    |   =>   |     |      |       line of another, or bends a little to pass through its corner.
//!   o-----o   o---o        o-----o------o       A floor or a ceiling goes to the level of another.
//! ```
//!
//! The plan is healed by itself, and so are the levels. That keeps walls upright and floors level, and so flat.
//! The model never moves.

mod landmarks;
mod plan;

use super::regions::regions;
use super::search::faces_near;
use super::segment::{Segment, neat, sides_of};
use super::thick_plane::ThickPlane;
use super::tools::solid::Solid;
use crate::building::Building;
use crate::edit::EditError;
use crate::geometry::tolerance::WRITTEN_LENGTH;
use crate::geometry::{Bounds, Corners, Flat, Plane, Point, Polygon, Tolerance, around, rectangle_around};
use landmarks::{Landmarks, is_level, is_upright};
use plan::Plan;

pub(super) const HEALING: Tolerance = Tolerance::HEALING;

/// Does something with a solid that is healed. If that is refused, it is tried with the solid as it was given.
pub(crate) fn healed<T>(
    building: &mut Building,
    solid: &Solid,
    edit: impl Fn(&mut Building, &Solid) -> Result<T, EditError>,
) -> Result<T, EditError> {
    let aligned = aligned(building, solid);
    let first = building.attempt(|building| edit(building, &aligned));
    if aligned.faces == solid.faces {
        return first;
    }
    first.or_else(|error| building.attempt(|building| edit(building, solid)).map_err(|_| error))
}

/// The solid, with those of its faces and corners that nearly meet the model's moved onto them. Its faces stay flat,
/// but a wall may become several. One that is itself so thin that it would collapse stays as it is.
pub(crate) fn aligned(building: &Building, solid: &Solid) -> Solid {
    moved_faces(building, solid).map_or_else(|| solid.clone(), Solid::new)
}

/// The same for a level floor that faces up, on which something of any shape is to stand.
pub(crate) fn aligned_floor(building: &Building, floor: &Polygon) -> Polygon {
    let faces = moved_faces(building, &Solid::prism(floor, Point::Z));
    let mut base = faces.and_then(|faces| faces.into_iter().next());
    base.iter_mut().flat_map(|base| &mut base.rings).for_each(|ring| ring.reverse());
    base.unwrap_or_else(|| floor.clone())
}

/// None if nothing needs to move, or if nothing can.
fn moved_faces(building: &Building, solid: &Solid) -> Option<Vec<Polygon>> {
    let near = building.tolerances().near();
    let is_flat = |face: &Polygon| near.covers(face.warp());
    if !building.heals() || HEALING.covers(thickness(&solid.faces)) || !solid.faces.iter().all(is_flat) {
        return None;
    }
    let landmarks = Landmarks::around(building, Bounds::of(solid.faces.iter().flat_map(Polygon::points)));
    let (walls, others): (Vec<&Polygon>, Vec<&Polygon>) = solid.faces.iter().partition(|face| is_upright(face, near));
    let plan = Plan::of(&walls, &landmarks, near);
    let (level, sloping): (Vec<&Polygon>, Vec<&Polygon>) = others.into_iter().partition(|face| is_level(face, near));
    let levels: Vec<f64> = level.iter().filter_map(|face| Some(face.points().next()?.z)).collect();
    let levels: Vec<[f64; 2]> = levels.into_iter().map(|z| [z, landmarks.level_near(z).unwrap_or(z)]).collect();
    let moved = |point: Point| {
        let place = plan.moved(point.truncate());
        let level = levels.iter().find(|[from, _]| near.covers(from - point.z)).map(|&[_, to]| to);
        let slope = || sloping.iter().find_map(|face| height_on_slope(face, point, place, near));
        let to = neat(place.extend(level.or_else(slope).unwrap_or(point.z)));
        if to.distance(point) > WRITTEN_LENGTH { to } else { point }
    };
    let divided: Vec<Polygon> = solid.faces.iter().flat_map(|face| divided(face, &plan, near)).collect();
    if divided.iter().flat_map(Polygon::points).all(|point| moved(point) == point) {
        return None;
    }
    let (mut faces, mut corners) = (Vec::new(), Corners::new(near));
    let mut welded = |point: Point| {
        let corner = corners.weld_to_oldest(moved(point));
        corners[corner]
    };
    for old in divided {
        let rings =
            old.rings.iter().map(|ring| without_repeats(&ring.iter().copied().map(&mut welded).collect::<Vec<_>>()));
        let new = Polygon { rings: rings.filter(|ring| ring.len() > 2).collect() };
        if new.rings.is_empty() {
            continue;
        }
        let is_sound = is_flat(&new) && new.vector_area().dot(old.vector_area()) > 0.0;
        if !is_sound || !near.is_simple(&new) && near.is_simple(&old) {
            return None;
        }
        faces.push(new);
    }
    (thickness(&faces) > thickness(&solid.faces) / 2.0).then_some(faces)
}

/// That of a plate with the same volume and the same surface.
fn thickness(faces: &[Polygon]) -> f64 {
    let origin = faces.iter().flat_map(Polygon::points).next().unwrap_or_default();
    let volume: f64 = faces.iter().map(|face| (face.plane().origin - origin).dot(face.vector_area()) / 3.0).sum();
    2.0 * volume.abs() / faces.iter().map(Polygon::area).sum::<f64>()
}

/// A corner of a roof or a ramp stays in its plane when it moves in plan.
fn height_on_slope(face: &Polygon, corner: Point, moved: Flat, near: Tolerance) -> Option<f64> {
    /// On a face whose normal has a smaller upward part, a small step in plan is a long way up.
    const STEEPEST: f64 = 0.3;
    let plane = face.plane();
    (plane.normal.z.abs() > STEEPEST && near.is_on_rim(face, corner))
        .then(|| corner.z - (moved - corner.truncate()).dot(plane.normal.truncate()) / plane.normal.z)
}

fn without_repeats(ring: &[Point]) -> Vec<Point> {
    around(ring).filter(|(a, b)| a.distance(*b) > WRITTEN_LENGTH).map(|(a, _)| a).collect()
}

/// A wall is cut in upright strips where the plan will bend, and any other face gets corners there.
fn divided(face: &Polygon, plan: &Plan, near: Tolerance) -> Vec<Polygon> {
    let with_bends = |(a, b): (Point, Point)| {
        let shares = plan.bends_between([a, b].map(Point::truncate));
        [a].into_iter().chain(shares.into_iter().map(move |share| a.lerp(b, share)))
    };
    if !is_upright(face, near) {
        return vec![Polygon {
            rings: face.rings.iter().map(|ring| around(ring).flat_map(with_bends).collect()).collect(),
        }];
    }
    let [from, to] = span(face);
    let cut = |share: f64| {
        let across = Plane::new(from.lerp(to, share).extend(0.0), (to - from).extend(0.0));
        ThickPlane::new(across, near).section(face)
    };
    let cuts: Vec<Segment> = plan.bends_between([from, to]).into_iter().flat_map(cut).collect();
    if cuts.is_empty() {
        return vec![face.clone()];
    }
    let mut strips = regions(&face.plane(), &sides_of(face).chain(cuts).collect::<Vec<_>>(), near);
    strips.retain(|strip| face.covers(strip.deep_point()));
    strips
}

/// The ends of a wall in plan.
fn span(wall: &Polygon) -> [Flat; 2] {
    let along = wall.vector_area().truncate().perp();
    let mut corners: Vec<Flat> = wall.points().map(Point::truncate).collect();
    corners.sort_by(|a, b| a.dot(along).total_cmp(&b.dot(along)));
    [corners.first(), corners.last()].map(|end| end.copied().unwrap_or_default())
}

/// A point that was meant to be on the wall of a room, such as the sill of a door, on that wall. It may miss because
/// the wall was healed, or its own numbers are rounded.
pub(crate) fn onto_wall(building: &Building, point: Point) -> Point {
    let near = building.tolerances().near();
    let mut faces = faces_near(building, Tolerance::HEALED.reach([point]));
    faces.retain(|face| face.cells.iter().any(|&cell| building.kind(cell).is_space()));
    faces.retain(|face| building.heals() && is_upright(&face.polygon, building.tolerances().flatness));
    let feet = faces.iter().filter_map(|face| {
        let [low, _, high, _] = rectangle_around(face.polygon.points().map(|corner| face.plane.flatten(corner)));
        let at = face.plane.flatten(point);
        // A sill that is just under the floor, or just over it, is on it.
        let is_at_foot = HEALING.covers(at.y - low.y);
        let foot = face.plane.lift(if is_at_foot { at.with_y(low.y) } else { at });
        (at.y < high.y - HEALING.0 && face.holds(foot) && !face.plane.is_warped()).then_some(foot)
    });
    let nearest = feet.min_by(|a, b| a.distance(point).total_cmp(&b.distance(point)));
    nearest.filter(|&foot| Tolerance::HEALED.same(foot, point) && !near.same(foot, point)).map_or(point, neat)
}
