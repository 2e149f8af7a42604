//! Which patches lie against each other.

use super::partition::{Class, Partition};
use super::patch::{Patch, Role, first_alike};
use super::region::triangles;
use super::weld::Corners;
use crate::geometry::{Bounds, Plane, Point, Tolerance, Triangle, around, triangles_overlap};
use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use std::sync::OnceLock;

/// The cosine of the widest angle between two patches that may be in one plane.
const PARALLEL: f64 = 0.99;

/// Patches in one plane that are connected by overlapping. Every patch is in one group.
///
/// A bent patch joins only one with the same edges. To cut another along its edges would bend that one too.
pub(super) struct Group {
    pub members: Class,
    /// Whether all of them have the same edges, so that none divides another.
    pub is_alike: bool,
    /// Whether it is one wall with a solid on each side, so that nothing else can reach it.
    pub is_sealed: bool,
}

pub(super) fn groups(patches: &[Patch], corners: &Corners) -> Vec<Group> {
    let mut groups = Partition::new(patches.len());
    let first = first_alike(patches);
    let mut is_sealed = vec![false; patches.len()];
    for (i, patch) in patches.iter().enumerate() {
        let twin = &patches[first[i]];
        is_sealed[first[i]] |= patch.edges != twin.edges && [patch.role, twin.role] == [Role::Boundary; 2];
        groups.unite(i, first[i]);
    }

    // Two sealed walls can overlap only where solids do, so in a regular building few patches go into the tree.
    let is_flat = |patch: &Patch| !patch.edges.is_empty() && Tolerance::FLATNESS.covers(patch.warp(corners));
    let distinct: Vec<usize> = (0..patches.len()).filter(|&i| first[i] == i && is_flat(&patches[i])).collect();
    let reach = |i: usize| patches[i].bounds(corners).grown(corners.tolerance.0).envelope();
    let open = distinct.iter().filter(|&&i| !is_sealed[i]);
    let tree = RTree::bulk_load(open.map(|&i| GeomWithData::new(Rectangle::from(reach(i)), i)).collect());
    let judge = Judge { patches, corners, triangles: patches.iter().map(|_| OnceLock::new()).collect() };
    let (judge, is_sealed) = (&judge, &is_sealed);
    let contacts = |&i: &usize| {
        let near = tree.locate_in_envelope_intersecting(&reach(i)).map(|found| found.data);
        near.filter(move |&j| (is_sealed[i] || i < j) && judge.overlap(i, j)).map(move |j| (i, j))
    };
    distinct.par_iter().flat_map_iter(contacts).collect::<Vec<_>>().into_iter().for_each(|(i, j)| groups.unite(i, j));

    let group = |members: Class| {
        let is_alike = members.iter().all(|&i| first[i] == members[0]);
        Group { is_alike, is_sealed: is_alike && is_sealed[members[0]], members }
    };
    groups.classes().into_iter().map(group).collect()
}

struct Judge<'a> {
    patches: &'a [Patch],
    corners: &'a Corners,
    triangles: Vec<OnceLock<Vec<Triangle>>>,
}

impl Judge<'_> {
    fn triangles(&self, patch: usize) -> &[Triangle] {
        self.triangles[patch].get_or_init(|| triangles(&self.patches[patch], self.corners))
    }

    /// The gap is measured only where the two overlap. Farther off, noise in a narrow patch would swing its plane wide.
    fn overlap(&self, i: usize, j: usize) -> bool {
        let (a, b, tolerance) = (&self.patches[i], &self.patches[j], self.corners.tolerance);
        if a.normal().dot(b.normal()).abs() < PARALLEL {
            return false;
        }
        let plane = a.plane();
        // Most neighbours in a plane are side by side, which their boxes in that plane show at little cost.
        let [own, other] = [a, b].map(|p| Bounds::of(p.points(self.corners).map(|at| plane.flatten(at).extend(0.0))));
        if (own.high.min(other.high) - own.low.max(other.low)).truncate().min_element() <= tolerance.0 {
            return false;
        }
        let gap = tolerance.0 + (a.warp(self.corners) + b.warp(self.corners)).min(Tolerance::FLATNESS.0);
        let flat = |triangle: Triangle| triangle.map(|point| plane.flatten(point));
        let reach = b.bounds(self.corners).grown(gap);
        self.triangles(i).iter().filter(|&&own| Bounds::of(own).meets(reach)).any(|&own| {
            let near = Bounds::of(own).grown(gap);
            self.triangles(j).iter().any(|&other| {
                Bounds::of(other).meets(near)
                    && triangles_overlap(flat(own), flat(other), tolerance)
                    && plane.deviation(part_over(other, own, &plane)) <= gap
            })
        })
    }
}

/// The part of a triangle that is over `window`, which runs anticlockwise in the plane (Sutherland and Hodgman).
fn part_over(triangle: Triangle, window: Triangle, plane: &Plane) -> Vec<Point> {
    around(&window).fold(triangle.to_vec(), |part, (from, to)| {
        let depth = |point: Point| (to - from).cross(point - from).dot(plane.normal);
        let kept = around(&part).flat_map(|(p, q)| {
            let crosses = (depth(p) >= 0.0) != (depth(q) >= 0.0);
            [(depth(p) >= 0.0).then_some(p), crosses.then(|| p.lerp(q, depth(p) / (depth(p) - depth(q))))]
        });
        kept.flatten().collect()
    })
}
