//! Which patches lie against each other.

use crate::assemble::surface::patch::{Patch, Role, first_alike};
use crate::assemble::surface::region::triangles;
use crate::geometry::{
    Bounds, Corners, Members, Plane, Point, Tolerance, Tree, Triangle, UnionFind, around, triangles_overlap,
};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::sync::OnceLock;

/// The cosine of the widest angle between two patches that may be in one plane.
const PARALLEL: f64 = 0.99;
/// Twice the most by which their normals can then differ along an axis.
const ASKEW: f64 = 0.29;

/// Patches in one plane that are connected by overlapping. Every patch is in one group.
///
/// A bent patch joins only one with the same edges. To cut another along its edges would bend that one too.
pub(crate) struct Group {
    pub members: Members,
    /// Whether all of them have the same edges, so that none divides another.
    pub is_alike: bool,
    /// Whether it is one wall with a solid on each side, so that nothing else can reach it.
    pub is_sealed: bool,
}

pub(crate) fn groups(patches: &[&mut Patch], corners: &Corners) -> Vec<Group> {
    let mut groups = UnionFind::new(patches.len());
    let first = first_alike(patches);
    let seals = |(patch, &first): (&&mut Patch, &usize)| {
        patch.edges != patches[first].edges && [patch.role, patches[first].role] == [Role::Boundary; 2]
    };
    let mut is_sealed = vec![false; patches.len()];
    for (i, seals) in patches.par_iter().zip(&first).map(seals).collect::<Vec<_>>().into_iter().enumerate() {
        is_sealed[first[i]] |= seals;
        groups.unite(i, first[i]);
    }

    // Two sealed walls can overlap only where solids do, so in a regular building few patches go into the tree.
    let is_flat = |patch: &Patch| !patch.edges.is_empty() && Tolerance::FLATNESS.covers(patch.warp(corners));
    let firsts = (0..patches.len()).into_par_iter().filter(|&i| first[i] == i);
    let distinct: Vec<usize> = firsts.filter(|&i| is_flat(patches[i])).collect();
    let reach = |i: usize| patches[i].bounds(corners).grown(corners.tolerance.0);
    // A tree for each axis, of the patches that face most along it, keeps the floors out of a search for walls.
    let tree = |axis: usize| {
        let open = distinct.iter().filter(|&&i| !is_sealed[i] && patches[i].area.abs().max_position() == axis);
        Tree::new(open.map(|&i| (reach(i), i)))
    };
    let trees: Vec<_> = (0..3).into_par_iter().map(tree).collect();
    let large = distinct.iter().filter(|&&i| patches[i].edges.len() > 4);
    let judge = Judge { patches, corners, triangles: large.map(|&i| (i, OnceLock::new())).collect() };
    let add_contacts = |mut contacts: Vec<[usize; 2]>, &i: &usize| {
        let (facing, reach) = (patches[i].normal().abs(), reach(i));
        for axis in (0..3).filter(|&axis| facing[axis] > facing.max_element() - ASKEW) {
            trees[axis].each_meeting(reach, |j| {
                contacts.extend(((is_sealed[i] || i < j) && judge.overlap(i, j)).then_some([i, j]));
            });
        }
        contacts
    };
    let contacts: Vec<_> = distinct.par_iter().fold(Vec::new, add_contacts).collect();
    contacts.into_iter().flatten().for_each(|[i, j]| _ = groups.unite(i, j));

    let group = |members: Members| {
        let is_alike = members.iter().all(|&i| first[i] == members[0]);
        Group { is_alike, is_sealed: is_alike && is_sealed[members[0]], members }
    };
    groups.sets().into_par_iter().map(group).collect()
}

struct Judge<'a> {
    patches: &'a [&'a mut Patch],
    corners: &'a Corners,
    /// Only of the patches that are slow to divide.
    triangles: FxHashMap<usize, OnceLock<Vec<Triangle>>>,
}

impl Judge<'_> {
    fn triangles(&self, patch: usize) -> Cow<'_, [Triangle]> {
        let divide = || triangles(self.patches[patch], self.corners);
        self.triangles.get(&patch).map_or_else(|| divide().into(), |kept| kept.get_or_init(divide).into())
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
        let others = self.triangles(j);
        self.triangles(i).iter().filter(|&&own| Bounds::of(own).meets(reach)).any(|&own| {
            let near = Bounds::of(own).grown(gap);
            others.iter().any(|&other| {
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
