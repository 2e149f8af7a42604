//! What people stand on in a cell: the faces at its bottom, or for terrain those on top.

use super::HAIR;
use super::gait::STEP;
use crate::building::{Building, Kind, beyond};
use crate::complex::Cell;
use crate::geometry::tolerance::{NO_AREA, WRITTEN_SHARE};
use crate::geometry::{Bounds, Flat, Point, Polygon, Triangle, around, crossing, distance_to_segment, mean};

/// The least upward part of the normal of a face that can be walked on: a slope of 60 degrees.
const WALKABLE: f64 = 0.5;
/// The same for a face that is only as high as a step. Surveyed floors are joined by such leaning risers.
const RISER: f64 = 0.01;
/// Ground is level if its heights differ by no more than this, in metres.
const LEVEL: f64 = 0.02;

#[derive(Clone, Debug, Default)]
pub(super) struct Ground {
    /// Empty where the ground is level.
    triangles: Vec<Triangle>,
    lowest: f64,
}

/// The faces that are walked on. The top of a cupboard is none, unless a way in is as high as it.
pub(super) fn faces(building: &Building, cell: Cell, highest_sill: f64) -> Vec<Polygon> {
    let up = if building.kind(cell) == Kind::Terrain { 1.0 } else { -1.0 };
    let polygons = building.sides(cell).filter(|&side| beyond(side) != cell).map(|side| side.polygon());
    let is_floor = |(bounds, polygon): &(Bounds, Polygon)| {
        let least = if bounds.size().z < STEP { RISER } else { WALKABLE };
        polygon.vector_area().normalize_or_zero().z * up > least
    };
    let mut faces: Vec<(Bounds, Polygon)> =
        polygons.map(|polygon| (polygon.bounds(), polygon)).filter(is_floor).collect();
    faces.sort_by(|a, b| a.0.low.z.total_cmp(&b.0.low.z));
    let mut reached = faces.first().map_or(0.0, |(bounds, _)| bounds.low.z).max(highest_sill);
    let within_reach = faces.into_iter().take_while(|(bounds, _)| {
        let is_reached = bounds.low.z <= reached + STEP;
        reached = reached.max(bounds.high.z);
        is_reached
    });
    within_reach.map(|(_, polygon)| polygon).collect()
}

/// The height of a triangle over a place. Beside it, no higher or lower than its corners: a sliver may be steep.
fn height_on([a, b, c]: Triangle, at: Flat) -> f64 {
    let normal = (b - a).cross(c - a);
    let on_plane = a.z - normal.truncate().dot(at - a.truncate()) / normal.z;
    on_plane.clamp(a.z.min(b.z).min(c.z), a.z.max(b.z).max(c.z))
}

/// How far a place is from a triangle in the plan.
fn distance_to(triangle: Triangle, at: Flat) -> f64 {
    let (corners, at) = (triangle.map(|corner| corner.with_z(0.0)), at.extend(0.0));
    let to_the_left = around(&corners).filter(|&(a, b)| (b - a).cross(at - a).z > 0.0).count();
    let is_within = to_the_left == 0 || to_the_left == 3;
    let to_the_edge = || around(&corners).map(|(a, b)| distance_to_segment(a, b, at)).fold(f64::MAX, f64::min);
    if is_within { 0.0 } else { to_the_edge() }
}

impl Ground {
    /// With no faces it is level at `otherwise`.
    pub fn of(faces: &[Polygon], otherwise: f64) -> Self {
        let bounds = Bounds::of(faces.iter().flat_map(Polygon::points));
        let mut triangles: Vec<Triangle> = Vec::new();
        if bounds.size().z > LEVEL {
            triangles.extend(faces.iter().flat_map(Polygon::triangles));
            triangles.retain(|&[a, b, c]| (b - a).cross(c - a).z.abs() > NO_AREA);
        }
        Self { triangles, lowest: if faces.is_empty() { otherwise } else { bounds.low.z } }
    }

    pub fn is_level(&self) -> bool {
        self.triangles.is_empty()
    }

    /// Of the lowest layer over a place, or else of the nearest ground.
    pub fn height(&self, at: Flat) -> f64 {
        let all = self.triangles.iter().map(|&triangle| (distance_to(triangle, at), height_on(triangle, at)));
        all.min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1))).map_or(self.lowest, |(_, height)| height)
    }

    /// The shares of the way from one place to another at which the slope may change, in order.
    pub fn breaks(&self, ends: [Flat; 2]) -> Vec<f64> {
        let edges = self.triangles.iter().flat_map(|triangle| around(triangle));
        let mut shares: Vec<f64> = edges.filter_map(|(a, b)| crossing(ends, [a.truncate(), b.truncate()])).collect();
        shares.sort_by(f64::total_cmp);
        shares.dedup_by(|a, b| *a - *b < WRITTEN_SHARE);
        shares
    }

    /// The edges at which the ground drops by more than a step, as it does between the two flights of a stair.
    pub fn cliffs(&self, step: f64) -> impl Iterator<Item = [Flat; 2]> + '_ {
        // The side of a ramp is a cliff at one end only.
        const SHARES: [f64; 3] = [0.5, 0.1, 0.9];
        self.triangles.iter().flat_map(move |&triangle| {
            let edges = (0..3).map(move |n| [triangle[n], triangle[(n + 1) % 3]]);
            let drops = move |&[a, b]: &[Point; 2]| {
                let (from, along) = (a.truncate(), (b - a).truncate());
                let outward = (from - mean(triangle).truncate()).reject_from(along).normalize_or_zero() * HAIR;
                let is_high = |share: &f64| {
                    let on_edge = a.lerp(b, *share);
                    on_edge.z - self.lowest > step && on_edge.z - self.height(on_edge.truncate() + outward) > step
                };
                SHARES.iter().any(is_high)
            };
            edges.filter(drops).map(|ends| ends.map(Point::truncate))
        })
    }

    pub fn under(&self, at: Flat) -> Point {
        at.extend(self.height(at))
    }
}
