//! The space that a face sweeps when it is pushed or pulled.
//!
//! Among exact faces that is a prism along the normal. But the normal of a warped face is a little off, and so are the
//! edges of its neighbours. A plain prism would then cut slivers from the floor and the walls beside it. So the face
//! moves along those neighbours, and each corner along the edge that it stands on.

use super::search::{FinishedFace, bounds_a_warp, edges_near, faces_near, normal};
use super::segment::neat;
use super::thick_plane::ThickPlane;
use crate::building::Building;
use crate::complex::Cursor;
use crate::geometry::{Bounds, Point, Polygon};

/// A quadrilateral leaves its plane by a quarter of the distance by which one corner is out of place.
const OFFSET_PER_WARP: f64 = 4.0;
/// The least cosine between directions that are taken for the same, where faces are warped: about 8 degrees.
pub(super) const ROUGHLY_PARALLEL: f64 = 0.99;
/// A face looks along a direction, and not across it, if the cosine between them is more than this.
pub(super) const MOSTLY_ALONG: f64 = 0.5;

/// The direction in which a face moves: its normal, turned as far as its warp explains into the faces beside it.
pub(super) fn direction(building: &Building, face: &FinishedFace) -> Point {
    let own = face.plane.normal;
    if !face.plane.is_warped() {
        return own;
    }
    let width = face.polygon.area() / face.polygon.bounds().size().length();
    let doubt = OFFSET_PER_WARP * building.tolerances().flatness.0 / width;
    let mut beside: Vec<Cursor> = building.complex().at(face.side).face_loop().map(Cursor::sym).collect();
    beside.retain(|&side| normal(side).dot(own).abs() < doubt);
    // The flattest are the surest.
    beside.sort_by(|a, b| a.polygon().warp().total_cmp(&b.polygon().warp()));
    let Some(first) = beside.first().map(|&side| normal(side)) else { return own };
    let second = beside.iter().map(|&side| normal(side)).find(|other| other.dot(first).abs() < ROUGHLY_PARALLEL);
    let along = match second {
        Some(second) => own.project_onto(first.cross(second)),
        None => own.reject_from(first),
    };
    along.try_normalize().filter(|along| along.dot(own) > ROUGHLY_PARALLEL).unwrap_or(own)
}

/// Where a polygon comes to lie when it is moved by `sweep`.
pub(super) fn moved(building: &Building, polygon: &Polygon, sweep: Point) -> Polygon {
    let is_warped = ThickPlane::of(polygon, building.tolerances()).is_warped();
    let moved = |&corner: &Point| neat(along_an_edge(building, corner, sweep, is_warped).unwrap_or(corner + sweep));
    Polygon { rings: polygon.rings.iter().map(|ring| ring.iter().map(moved).collect()).collect() }
}

/// Where a wall comes to lie when it is moved by `sweep`, if its ends follow the slanting walls beside it.
pub(super) fn moved_along_walls(building: &Building, wall: &Polygon, sweep: Point) -> Polygon {
    /// A wall beside it may slant by about 25 degrees.
    const LEAST_COSINE: f64 = 0.9;
    let near = building.tolerances().near();
    let across = sweep.cross(Point::Z).normalize_or_zero();
    let moved = |&corner: &Point| {
        let guides = faces_near(building, near.reach([corner])).into_iter();
        let guides = guides.filter(|face| face.plane.normal.dot(across).abs() > LEAST_COSINE && face.holds(corner));
        let mut places = guides.filter_map(|face| {
            let place = corner + sweep - across * face.plane.height(corner + sweep) / face.plane.normal.dot(across);
            face.holds(place).then_some(place)
        });
        neat(places.next().unwrap_or(corner + sweep))
    };
    Polygon { rings: wall.rings.iter().map(|ring| ring.iter().map(moved).collect()).collect() }
}

/// Where a corner comes to lie on an edge that leads from it nearly along the sweep. None if there is no such edge, or
/// if no warp could be why it strays.
fn along_an_edge(building: &Building, corner: Point, sweep: Point, is_warped: bool) -> Option<Point> {
    let tolerances = building.tolerances();
    let (near, target) = (tolerances.near(), corner + sweep);
    let farthest = OFFSET_PER_WARP * tolerances.flatness.0;
    let arrival = |edge: Cursor| {
        let [from, to] = edge.ends();
        let way = (to - from).try_normalize()?;
        let leads_from_corner = near.covers((corner - from).reject_from_normalized(way).length());
        if !leads_from_corner || way.dot(sweep.normalize()).abs() < ROUGHLY_PARALLEL {
            return None;
        }
        let point = from + way * (target - from).dot(sweep) / way.dot(sweep);
        let is_reached = near.is_on([from, to], point) && point.distance(target) <= farthest;
        (is_reached && (is_warped || bounds_a_warp(edge, tolerances))).then_some(point)
    };
    edges_near(building, Bounds::of([target]).grown(farthest)).into_iter().find_map(arrival)
}
