//! The regions into which segments divide a plane.

use super::segment::Segment;
use crate::geometry::{Corners, Plane, Polygon, Tolerance, bounded_faces};

/// Each faces the way the plane does. The segments may cross, and those that bound nothing are left out.
pub(super) fn regions(plane: &Plane, segments: &[Segment], near: Tolerance) -> Vec<Polygon> {
    let mut corners = Corners::new(near);
    let pieces = segments.iter().flat_map(|&segment| near.pieces(segment, segments.iter().copied()));
    let edges: Vec<_> = pieces.map(|piece| piece.map(|end| corners.weld_to_oldest(end))).collect();
    bounded_faces(&edges, plane, &corners)
}
