//! The regions into which segments divide a plane, and what polygons in one plane cover together.

use super::segment::{Segment, neat, sides_of};
use crate::geometry::{Corners, Flat, Plane, Point, Polygon, Region, Tolerance, bounded_faces, simplified_ring};

/// Each faces the way the plane does. The segments may cross, and those that bound nothing are left out.
pub(super) fn regions(plane: &Plane, segments: &[Segment], near: Tolerance) -> Vec<Polygon> {
    let mut corners = Corners::new(near);
    let pieces = segments.iter().flat_map(|&segment| near.pieces(segment, segments.iter().copied()));
    let edges: Vec<_> = pieces.map(|piece| piece.map(|end| corners.weld_to_oldest(end))).collect();
    bounded_faces(&edges, plane, &corners)
}

/// What some faces of one cell in one plane cover, without the edges between them and the corners that those leave.
pub(super) fn joined(plane: &Plane, faces: &[&Polygon], near: Tolerance) -> Vec<Polygon> {
    let edges: Vec<Segment> = faces.iter().flat_map(|face| sides_of(face)).collect();
    let is_rim = |&[a, b]: &Segment| !edges.iter().any(|&other| near.same_ends(other, [b, a]));
    let mut wholes = regions(plane, &edges.iter().copied().filter(is_rim).collect::<Vec<_>>(), near);
    wholes.retain(|whole| faces.iter().any(|face| near.is_over(face, whole.deep_point())));
    wholes.into_iter().map(|whole| true_corners(&whole, near)).collect()
}

/// What two polygons in one plane have in common.
pub(super) fn common(plane: &Plane, [a, b]: [&Polygon; 2], near: Tolerance) -> Vec<Polygon> {
    if !near.reach(a.points()).meets(b.bounds()) {
        return Vec::new();
    }
    let [shared, _] = Region::of_piece(a.flattened(plane)).divided_by(b.flattened(plane), near);
    // A region rounds its corners. Those that the polygons gave it are taken from them again.
    let lifted = |corner: Flat| {
        let point = plane.lift(corner);
        a.points().chain(b.points()).find(|&own| near.same(own, point)).unwrap_or_else(|| neat(point))
    };
    let polygon =
        |piece: Region| Polygon { rings: piece.rings().map(|ring| ring.into_iter().map(lifted).collect()).collect() };
    let pieces = shared.into_pieces().filter(|piece| !near.covers(piece.mean_width()));
    pieces.map(|piece| true_corners(&polygon(piece), near)).collect()
}

/// Where a polygon comes to lie on a plane when it moves in a direction.
pub(super) fn projected(polygon: &Polygon, direction: Point, onto: &Plane) -> Polygon {
    let moved = |&point: &Point| neat(point - direction * onto.height(point) / direction.dot(onto.normal));
    Polygon { rings: polygon.rings.iter().map(|ring| ring.iter().map(moved).collect()).collect() }
}

fn true_corners(polygon: &Polygon, near: Tolerance) -> Polygon {
    Polygon { rings: polygon.rings.iter().map(|ring| simplified_ring(ring.clone(), near.0 / 2.0)).collect() }
}
