//! A closed surface of triangles, which tells its inside from its outside whichever way they face.

use super::face::SnappedFace;
use crate::geometry::Corners;
use crate::geometry::{Bounds, BoxIndex, FEW_BOXES, Point, Triangle, distance_to_triangle, is_inside_exactly};
use std::sync::OnceLock;

pub(in crate::check) struct ClosedSurface {
    pub(super) triangles: Vec<Triangle>,
    /// Each once, in a fixed order.
    pub(super) corners: Vec<Point>,
    /// How far a face leaves its plane, and so how far another choice of triangles could move the surface.
    pub(super) warp: f64,
    bounds: Bounds,
    index: OnceLock<BoxIndex<usize>>,
}

impl ClosedSurface {
    pub(super) fn new(faces: &[SnappedFace], corners: &Corners) -> Self {
        let triangles = faces.iter().flat_map(|face| &face.triangles).map(|triangle| triangle.map(|c| corners[c]));
        Self::of(triangles.collect(), faces.iter().map(|face| face.warp).fold(0.0, f64::max))
    }

    pub fn of(triangles: Vec<Triangle>, warp: f64) -> Self {
        let mut corners: Vec<Point> = triangles.concat();
        corners.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)).then(a.z.total_cmp(&b.z)));
        corners.dedup();
        Self { bounds: Bounds::of(corners.iter().copied()), triangles, corners, warp, index: OnceLock::new() }
    }

    /// A solid from its shells, or a composite from its solids.
    pub(super) fn union(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        let warp = parts.iter().map(|part| part.warp).fold(0.0, f64::max);
        Self::of(parts.into_iter().flat_map(|part| part.triangles).collect(), warp)
    }

    pub fn bounds(&self) -> Bounds {
        self.bounds
    }

    pub(super) fn triangles_near(&self, bounds: Bounds) -> Vec<Triangle> {
        if self.triangles.len() <= FEW_BOXES {
            return self.triangles.iter().copied().filter(|&triangle| Bounds::of(triangle).meets(bounds)).collect();
        }
        let index = self.index.get_or_init(|| self.triangles.iter().map(|&t| Bounds::of(t)).zip(0..).collect());
        index.meeting(bounds).map(|&place| self.triangles[place]).collect()
    }

    pub fn contains(&self, point: Point) -> bool {
        let above = self.triangles_near(Bounds::of([point, point.with_z(self.bounds().high.z)]));
        is_inside_exactly(&above, point)
    }

    pub(super) fn touches(&self, point: Point, reach: f64) -> bool {
        let near = self.triangles_near(Bounds::of([point]).grown(reach));
        near.into_iter().any(|triangle| distance_to_triangle(triangle, point) <= reach)
    }

    /// To the surface, from either side.
    pub fn distance(&self, point: Point) -> f64 {
        self.triangles.iter().map(|&triangle| distance_to_triangle(triangle, point)).fold(f64::INFINITY, f64::min)
    }

    /// From a corner of one to the surface of the other.
    pub fn gap(&self, other: &Self) -> f64 {
        let from =
            |a: &Self, b: &Self| a.corners.iter().map(|&corner| b.distance(corner)).fold(f64::INFINITY, f64::min);
        from(self, other).min(from(other, self))
    }
}
