//! The pencil: lines that become faces.

use crate::building::Building;
use crate::complex::Cursor;
use crate::edit::draw::behind::is_solid_filling;
use crate::edit::draw::regions::regions;
use crate::edit::draw::search::{edges_at, edges_near, faces_near};
use crate::edit::draw::segment::{Segment, middle, neat};
use crate::edit::draw::steps::imprint::imprint;
use crate::edit::draw::steps::insert::{cuts, insert};
use crate::edit::draw::steps::wire;
use crate::edit::draw::thick_plane::ThickPlane;
use crate::edit::{EditError, demand};
use crate::geometry::radial::turn_in_plane;
use crate::geometry::{Plane, Point, Polygon, vector_area};

pub(crate) fn line(building: &mut Building, segment: Segment) -> Result<(), EditError> {
    let near = building.tolerances().near();
    demand(!near.same(segment[0], segment[1]), "a line needs two different ends")?;
    let segment = segment.map(neat);
    imprint(building, segment)?;
    let parts = near.pieces(segment, edges_near(building, near.reach(segment)).into_iter().map(Cursor::ends));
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
    let near = building.tolerances().near();
    let edges = edges_near(building, near.reach([at])).into_iter().filter(|e| !e.is_bridge_edge()).map(Cursor::ends);
    let both_ways = edges.flat_map(|[a, b]| [[a, b], [b, a]]);
    both_ways.filter(|&[a, b]| near.same(a, at) || near.is_within([a, b], at)).map(|[_, b]| b).collect()
}

/// The planes in which a loop through this edge could lie. Any such loop turns off the edge's line somewhere ahead.
fn planes(building: &Building, [from, to]: Segment) -> Vec<ThickPlane> {
    let near = building.tolerances().near();
    let mut planes: Vec<ThickPlane> = Vec::new();
    let mut ahead = Some(to);
    while let Some(at) = ahead.take() {
        for next in ways_from(building, at) {
            let aside = (next - from).reject_from(to - from);
            if near.covers(aside.length()) {
                // Two points that are side by side may each seem to lie before the other.
                let is_onward =
                    near.is_within([from, next], at) && (next - from).dot(to - from) > (at - from).dot(to - from);
                if is_onward && ahead.is_none() {
                    ahead = Some(next);
                }
            } else if !planes.iter().any(|plane| plane.holds([next])) {
                planes.push(ThickPlane::new(Plane::new(from, (to - from).cross(aside)), near));
            }
        }
    }
    planes
}

/// The loop of edges around what lies to the left of `start` in the plane, unless that is a face or is open.
fn walk(building: &Building, plane: &ThickPlane, start: Segment) -> Option<Vec<Point>> {
    let near = building.tolerances().near();
    let left = plane.normal.cross(start[1] - start[0]).normalize_or_zero();
    let beside = middle(start) + left * 3.0 * near.0;
    let faces = faces_near(building, near.reach([beside]));
    if faces.iter().any(|face| plane.holds(face.polygon.points()) && face.holds(beside)) {
        return None;
    }
    let mut path = vec![start];
    loop {
        let [from, at] = path[path.len() - 1];
        let flat = |point: Point| plane.flatten(point) - plane.flatten(at);
        let ways = ways_from(building, at).into_iter().filter(|&next| plane.holds([next]));
        // The sharpest turn to the left.
        let turn = |next: Point| turn_in_plane(flat(next), flat(from));
        let next = ways.min_by(|&a, &b| turn(a).total_cmp(&turn(b)))?;
        if let Some(again) = path.iter().position(|&step| near.same_ends(step, [at, next])) {
            let ring: Vec<Point> = path[again..].iter().map(|step| step[0]).collect();
            return (vector_area(&ring).dot(plane.normal) > near.0 * near.0).then_some(ring);
        }
        path.push([at, next]);
    }
}

/// A face that would cut through another waits, until the line where they cross is drawn.
fn close(building: &mut Building, plane: &ThickPlane, ring: Vec<Point>) -> Result<(), EditError> {
    let edges: Vec<Segment> = Polygon::new(ring).edges().map(Segment::from).collect();
    for face in regions(plane, &edges, building.tolerances().near()) {
        if cuts(building, &face).is_empty() {
            insert(building, &face, |building, host| Ok(!is_solid_filling(building, host)))?;
        }
    }
    Ok(())
}
