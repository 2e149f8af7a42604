//! The triangles of a face all look the same way (204).
//!
//! A step of a millimetre keeps every point near the plane, and shows only in the tilt of a triangle.

use super::SnappedFace;
use crate::check::shape::Judge;
use crate::check::{Code, Problem};
use crate::geometry::{Corner, Point, UnionFind, around, mean, vector_area};
use rustc_hash::FxHashMap;

/// A triangle of the face that is wide enough to look some way.
#[derive(Clone, Copy)]
struct Facet {
    corners: [Corner; 3],
    normal: Point,
}

impl Judge<'_> {
    /// Each triangle is compared with its neighbours, which finds a ridge whose slopes are both gentle, and with the
    /// face's plane, which finds a curl that has no sharp crease.
    pub(super) fn folds(&mut self, face: &SnappedFace, plane_normal: Point) {
        let facets: Vec<Option<Facet>> = face.triangles.iter().map(|&t| self.facet(t, plane_normal)).collect();
        let tilt = |facet: &Facet| angle(facet.normal, plane_normal);
        let creases = neighbours(&face.triangles, &facets).into_iter().filter_map(|beside| {
            let steepest = *beside.iter().max_by(|a, b| tilt(a).total_cmp(&tilt(b)))?;
            let angles = beside.iter().map(|other| angle(steepest.normal, other.normal));
            Some((angles.fold(tilt(&steepest), f64::max), steepest))
        });
        let Some((degrees, facet)) = creases.max_by(|a, b| a.0.total_cmp(&b.0)) else { return };
        if degrees > self.limits.angle {
            let triangle = self.points(&facet.corners);
            let message = format!("Face {} has a fold: a part of it is tilted against the rest.", face.number);
            let problem = Problem::new(Code::Folded, mean(triangle.iter().copied()), message);
            let problem = problem.degrees(degrees, self.limits.angle).faces([self.polygon(face)]);
            self.problems.push(problem.edges(around(&triangle).map(Into::into)).dotted());
        }
    }

    /// None for a triangle that is thinner than the snap tolerance, which is a line.
    fn facet(&self, corners: [Corner; 3], plane_normal: Point) -> Option<Facet> {
        let points = corners.map(|corner| self.corners[corner]);
        let area = vector_area(&points);
        let is_wide = around(&points).all(|(a, b)| 2.0 * area.length() > self.limits.snap * a.distance(b));
        is_wide.then(|| Facet { corners, normal: area.normalize() * area.dot(plane_normal).signum() })
    }
}

/// The facets along each edge. A triangle that is only a line counts as one edge, so those around it are neighbours.
fn neighbours(triangles: &[[Corner; 3]], facets: &[Option<Facet>]) -> Vec<Vec<Facet>> {
    // Triangle n has the sides 3n, 3n + 1 and 3n + 2.
    let (mut edges, mut first_sides) = (UnionFind::new(3 * triangles.len()), FxHashMap::default());
    for (side, (a, b)) in triangles.iter().flat_map(|triangle| around(triangle)).enumerate() {
        edges.unite(side, *first_sides.entry([a.min(b), a.max(b)]).or_insert(side));
        if facets[side / 3].is_none() {
            edges.unite(side, side - side % 3);
        }
    }
    edges.group((0..3 * triangles.len()).filter_map(|side| Some((side, facets[side / 3]?))))
}

/// In degrees.
fn angle(a: Point, b: Point) -> f64 {
    a.cross(b).length().atan2(a.dot(b)).to_degrees()
}
