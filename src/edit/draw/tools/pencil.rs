//! The pencil and the partition: lines that become faces.

use crate::building::Building;
use crate::complex::Cursor;
use crate::edit::draw::regions::{regions, turn};
use crate::edit::draw::search::{cell_at, edges_at, edges_near, faces_near, faces_of, is_flat};
use crate::edit::draw::segment::{
    NEAR, Segment, clip, is_on_rim, is_within, lies_in, middle, neat, pieces, reach, runs, section,
};
use crate::edit::draw::steps::imprint::imprint;
use crate::edit::draw::steps::insert::{cuts, insert};
use crate::edit::draw::steps::wire;
use crate::edit::{EditError, demand};
use crate::geometry::{Plane, Point, Polygon, vector_area};

pub(crate) fn line(building: &mut Building, segment: Segment) -> Result<(), EditError> {
    demand(!NEAR.same(segment[0], segment[1]), "a line needs two different ends")?;
    let segment = segment.map(neat);
    imprint(building, segment)?;
    let parts = pieces(segment, edges_near(building, reach(segment)).into_iter().map(Cursor::ends));
    for &part in &parts {
        if edges_at(building, part).is_empty() {
            wire::make(building, part)?;
        }
    }
    for [a, b] in parts {
        for plane in planes(building, [a, b]) {
            for start in [[a, b], [b, a]] {
                let Some(ring) = walk(building, &plane, start) else { continue };
                close(building, &plane, ring)?;
            }
        }
    }
    Ok(())
}

/// The far ends of the edges at a point.
fn ways_from(building: &Building, at: Point) -> Vec<Point> {
    let edges = edges_near(building, reach([at])).into_iter().filter(|e| !e.is_bridge_edge()).map(Cursor::ends);
    let both_ways = edges.flat_map(|[a, b]| [[a, b], [b, a]]);
    both_ways.filter(|&[a, b]| NEAR.same(a, at) || is_within([a, b], at)).map(|[_, b]| b).collect()
}

/// The planes in which a loop through this edge could lie. Any such loop turns off the edge's line somewhere ahead.
fn planes(building: &Building, [from, to]: Segment) -> Vec<Plane> {
    let mut planes: Vec<Plane> = Vec::new();
    let mut ahead = Some(to);
    while let Some(at) = ahead.take() {
        for next in ways_from(building, at) {
            let aside = (next - from).reject_from(to - from);
            if NEAR.covers(aside.length()) {
                // Two points that are side by side may each seem to lie before the other.
                let is_onward =
                    is_within([from, next], at) && (next - from).dot(to - from) > (at - from).dot(to - from);
                ahead = ahead.or(is_onward.then_some(next));
            } else if !planes.iter().any(|plane| lies_in(plane, [next])) {
                planes.push(Plane::new(from, (to - from).cross(aside)));
            }
        }
    }
    planes
}

/// The loop of edges around what lies to the left of `start` in the plane, unless that is a face or is open.
fn walk(building: &Building, plane: &Plane, start: Segment) -> Option<Vec<Point>> {
    let left = plane.normal.cross(start[1] - start[0]).normalize_or_zero();
    let beside = middle(start) + left * 3.0 * NEAR.0;
    let faces = faces_near(building, reach([beside]));
    if faces.iter().any(|face| lies_in(plane, face.polygon.points()) && face.holds(beside)) {
        return None;
    }
    let mut path = vec![start];
    loop {
        let [from, at] = path[path.len() - 1];
        let flat = |point: Point| plane.flatten(point) - plane.flatten(at);
        let ways = ways_from(building, at).into_iter().filter(|&next| lies_in(plane, [next]));
        let next = ways.min_by(|&a, &b| turn(flat(from), flat(a)).total_cmp(&turn(flat(from), flat(b))))?;
        if let Some(again) = path.iter().position(|&step| runs(step, [at, next])) {
            let ring: Vec<Point> = path[again..].iter().map(|step| step[0]).collect();
            return (vector_area(&ring).dot(plane.normal) > NEAR.0 * NEAR.0).then_some(ring);
        }
        path.push([at, next]);
    }
}

/// A face that would cut through another waits, until the line where they cross is drawn.
fn close(building: &mut Building, plane: &Plane, ring: Vec<Point>) -> Result<(), EditError> {
    let edges: Vec<Segment> = Polygon::new(ring).edges().map(Segment::from).collect();
    for face in regions(plane, &edges) {
        if cuts(building, &face).is_empty() {
            insert(building, &face, |_, _| Ok(true))?;
        }
    }
    Ok(())
}

/// In each room whose floor the line runs over, the wall is the part of the room's upright section that stands on it.
pub(crate) fn partition(building: &mut Building, line: Segment) -> Result<(), EditError> {
    let across = (line[1] - line[0]).cross(Point::Z);
    demand(!NEAR.covers(across.length()), "a partition needs two different ends")?;
    let plane = Plane::new(line[0], across);
    let mut walls = Vec::new();
    for room in building.cells_near(reach(line)) {
        if building.kind(room).is_fitting() || is_flat(building, room) {
            continue;
        }
        let faces = faces_of(building, room);
        let floors = faces.iter().filter(|face| face.plane.normal.z < -0.1 && lies_in(&face.plane, line));
        let feet: Vec<Point> = floors.flat_map(|floor| clip(line, &floor.polygon)).map(middle).collect();
        let (flush, cut): (Vec<_>, Vec<_>) = faces.iter().partition(|face| lies_in(&plane, face.polygon.points()));
        let outline: Vec<Segment> = cut.iter().flat_map(|face| section(&face.polygon, &plane)).collect();
        walls.extend(regions(&plane, &outline).into_iter().filter(|wall| {
            feet.iter().any(|&foot| is_on_rim(wall, foot))
                && !flush.iter().any(|face| face.holds(wall.deep_point()))
                && cell_at(building, wall.deep_point()) == room
        }));
    }
    demand(!walls.is_empty(), "a partition runs across the floor of a room")?;
    walls.iter().try_for_each(|wall| insert(building, wall, |_, _| Ok(true)).map(|_| ()))
}
