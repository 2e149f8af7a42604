//! The partition: a wall on a line across a floor, out to the walls and up to the ceiling.

use super::solid::LEAST_FLOOR_NORMAL;
use crate::building::{Building, ExitChange, ExitFate};
use crate::complex::Cell;
use crate::edit::draw::align::HEALING;
use crate::edit::draw::behind::is_solid_filling;
use crate::edit::draw::regions::regions;
use crate::edit::draw::search::{FinishedFace, cell_at, faces_near, faces_of, is_flat};
use crate::edit::draw::segment::{Segment, middle};
use crate::edit::draw::steps::insert::insert;
use crate::edit::draw::thick_plane::ThickPlane;
use crate::edit::{EditError, demand};
use crate::geometry::{Plane, Point, Polygon, Tolerance};

pub(crate) fn partition(building: &mut Building, line: Segment) -> Result<(), EditError> {
    let near = building.tolerances().near();
    demand(!near.covers((line[1] - line[0]).truncate().length()), "a partition needs two different ends")?;
    let line = on_a_floor(building, line);
    let mut rooms = building.cells_near(near.reach(line));
    rooms.retain(|&room| {
        !building.kind(room).is_fitting() && !is_flat(building, room) && !is_solid_filling(building, room)
    });
    let (mut given, mut healed) = (Vec::new(), Vec::new());
    for room in rooms {
        for wall in sections(building, room, line, near) {
            match healed_legs(building, room, &wall, line) {
                Some(legs) => healed.extend(legs.into_iter().flat_map(|leg| sections(building, room, leg, near))),
                None => healed.push(wall.clone()),
            }
            given.push(wall);
        }
    }
    let is_any = !given.is_empty();
    demand(is_any, "a partition runs across the floor of a room").map_err(|error| error.at(line))?;
    let exits_before = building.exit_changes_so_far();
    let build = |building: &mut Building, walls: &[Polygon]| {
        building.attempt(|building| {
            walls.iter().try_for_each(|wall| insert(building, wall, |_, _| Ok(true)).map(drop))?;
            demand_no_exit_is_parted(building, &exits_before)
        })
    };
    if healed.is_empty() || healed == given {
        return build(building, &given);
    }
    build(building, &healed).or_else(|error| build(building, &given).map_err(|_| error))
}

/// An outer door that led from two rooms would be no exit.
fn demand_no_exit_is_parted(building: &Building, before: &[ExitChange]) -> Result<(), EditError> {
    let mut changes = building.exit_changes_so_far().into_iter();
    let Some(lost) = changes.find(|change| change.fate == ExitFate::Ceased && !before.contains(change)) else {
        return Ok(());
    };
    let place = building.with_id(&lost.id).and_then(|door| building.node(door));
    Err(EditError::Unfit(format!("the partition would end in the exit {}; move one of the two aside", lost.name))
        .at(place))
}

fn is_floor(face: &FinishedFace) -> bool {
    face.plane.normal.z < -LEAST_FLOOR_NORMAL
}

/// A line that is just over or under a level floor is lowered or raised to it.
fn on_a_floor(building: &Building, line: Segment) -> Segment {
    let near = building.tolerances().near();
    let faces = faces_near(building, HEALING.reach(line));
    if faces.iter().any(|face| face.plane.normal.z.abs() > LEAST_FLOOR_NORMAL && face.plane.holds(line)) {
        return line;
    }
    let level = faces.iter().map(|face| face.polygon.bounds()).find(|bounds| near.covers(bounds.size().z));
    let level = level.map(|bounds| bounds.low.z).filter(|z| line.iter().all(|end| HEALING.covers(end.z - z)));
    level.map_or(line, |z| line.map(|end| end.with_z(z)))
}

/// The parts of a room's upright section that stand on a line.
fn sections(building: &Building, room: Cell, line: Segment, near: Tolerance) -> Vec<Polygon> {
    let plane = ThickPlane::new(Plane::new(line[0], (line[1] - line[0]).cross(Point::Z)), near);
    let faces = faces_of(building, room);
    // The line may be as far from a warped floor as the two sides of its thick plane are apart.
    let mut feet: Vec<(Point, Tolerance)> = Vec::new();
    for floor in faces.iter().filter(|face| is_floor(face) && face.plane.holds(line)) {
        let slack = Tolerance(near.0 + 2.0 * floor.plane.warp);
        feet.extend(slack.parts_on(line, &floor.polygon).into_iter().map(|part| (middle(part), slack)));
    }
    let (flush, cut): (Vec<_>, Vec<_>) = faces.iter().partition(|face| plane.holds(face.polygon.points()));
    let outline: Vec<Segment> = cut.iter().flat_map(|face| plane.section(&face.polygon)).collect();
    let mut walls = regions(&plane, &outline, near);
    walls.retain(|wall| {
        feet.iter().any(|&(foot, slack)| slack.is_on_rim(wall, foot))
            && !flush.iter().any(|face| face.holds(wall.deep_point()))
            && cell_at(building, wall.deep_point()) == room
    });
    walls
}

/// The foot of a wall, led through the corners of the room that it would just miss. It leaves out the stretches that
/// would then run along the room's own walls, or that the line does not reach. None if there are no such corners.
fn healed_legs(building: &Building, room: Cell, wall: &Polygon, line: Segment) -> Option<Vec<Segment>> {
    let near = building.tolerances().near();
    let way = (line[1] - line[0]).with_z(0.0).normalize();
    let along = |point: Point| (point - line[0]).dot(way);
    let aside = |point: Point| (point - line[0]).dot(way.cross(Point::Z));
    let faces = faces_of(building, room);
    if !building.heals() || !near.covers(line[0].z - line[1].z) || faces.iter().any(|face| face.plane.is_warped()) {
        return None;
    }
    let by_along = |a: &Point, b: &Point| along(*a).total_cmp(&along(*b));
    let ends = [wall.points().min_by(by_along)?, wall.points().max_by(by_along)?].map(|end| end.with_z(line[0].z));
    let level = |point: Point| point.with_z(line[0].z);
    let is_on_the_way = |&corner: &Point| HEALING.covers(aside(corner)) && Tolerance::HEALED.is_on(ends, corner);
    let corners = || faces.iter().flat_map(|face| face.polygon.points()).map(level).filter(is_on_the_way);
    let healed_ends = ends.map(|end| {
        let at_end = corners().filter(|&corner| Tolerance::HEALED.same(corner, end));
        at_end.min_by(|a, b| a.distance(end).total_cmp(&b.distance(end))).unwrap_or(end)
    });
    let walls: Vec<&FinishedFace> =
        faces.iter().filter(|face| face.plane.normal.z.abs() < LEAST_FLOOR_NORMAL).collect();
    let feet = walls.iter().flat_map(|wall| wall.polygon.points()).filter(|corner| near.covers(corner.z - line[0].z));
    let is_between = |&corner: &Point| !ends.iter().any(|&end| Tolerance::HEALED.same(end, corner));
    let mut stops: Vec<Point> = feet.filter(is_on_the_way).filter(is_between).chain(healed_ends).collect();
    stops.sort_by(by_along);
    stops.dedup_by(|a, b| HEALING.same(*a, *b));
    if stops.iter().all(|&stop| aside(stop).abs() < near.0 / 4.0) {
        return None;
    }
    let is_wanted = |&leg: &Segment| {
        let is_reached = along(leg[1]) > HEALING.0 && along(leg[0]) < along(line[1]) - HEALING.0;
        is_reached && !walls.iter().any(|wall| HEALING.is_on_rim(&wall.polygon, middle(leg)))
    };
    Some(stops.windows(2).map(|pair| [pair[0], pair[1]]).filter(is_wanted).collect())
}
