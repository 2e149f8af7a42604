//! A closed shell meets itself only along its edges (306).

use crate::check::shape::Judge;
use crate::check::shape::face::SnappedFace;
use crate::check::{Code, Problem};
use crate::geometry::tolerance::{ROUNDING, TOUCH};
use crate::geometry::{
    Bounds, Point, Triangle, WHOLE_VIEW, around, exact, mean, meeting_pairs, solid_angle, triangles_above,
};
use crate::geometry::{Corner, UnionFind};
use std::collections::BTreeSet;

impl Judge<'_> {
    /// Returns whether there is any. Faces that cut one another in a chain are one fault.
    pub(super) fn crossings(&mut self, faces: &[SnappedFace]) -> bool {
        let owned: Vec<(usize, [Corner; 3])> = faces
            .iter()
            .enumerate()
            .flat_map(|(place, face)| face.triangles.iter().map(move |&t| (place, t)))
            .collect();
        let triangles: Vec<Triangle> = owned.iter().map(|(_, triangle)| triangle.map(|c| self.corners[c])).collect();
        let mut edges: Vec<[Corner; 2]> =
            owned.iter().flat_map(|(_, triangle)| around(triangle)).map(|(a, b)| [a.min(b), a.max(b)]).collect();
        edges.sort_unstable();
        if let Some(crowded) = edges.chunk_by(|a, b| a == b).find(|same| same.len() > 2) {
            let [a, b] = self.ends(crowded[0]);
            let message = "An edge runs across a face, so that 4 pieces of the shell meet along it.";
            self.problems.push(Problem::new(Code::CrowdedEdge, a.midpoint(b), message).edges([[a, b]]));
            return true;
        }
        if is_star_shaped(&triangles) {
            return false;
        }

        let (mut groups, mut cuts) = (UnionFind::new(faces.len()), Vec::new());
        for [a, b] in meeting_pairs(&triangles.iter().map(|&triangle| Bounds::of(triangle)).collect::<Vec<_>>()) {
            let pair = [owned[a].0, owned[b].0];
            if pair[0] != pair[1]
                && let Some(at) = cut(triangles[a], triangles[b])
            {
                groups.unite(pair[0], pair[1]);
                cuts.push((pair[0], (pair, at)));
            }
        }
        let any = !cuts.is_empty();
        for group in groups.group(cuts) {
            let ([a, b], at) = group[0];
            let message = format!("Faces {} and {} meet where they share no edge.", faces[a].number, faces[b].number);
            let all: BTreeSet<usize> = group.iter().flat_map(|&(pair, _)| pair).collect();
            let polygons = self.polygons(all.into_iter().map(|face| &faces[face]));
            self.problems.push(Problem::new(Code::ShellCrossesItself, at, message).faces(polygons).dotted());
        }
        any
    }
}

/// Whether the triangles, seen from their middle, fill the view just once. A closed surface fills it at least once if
/// the middle is inside, and more than once wherever it overlaps itself. Most rooms pass, and need no more work.
fn is_star_shaped(triangles: &[Triangle]) -> bool {
    let centre = mean(triangles.iter().flatten().copied());
    let mut view = 0.0;
    for &triangle in triangles {
        let angle = solid_angle(triangle, centre).abs();
        if angle < TOUCH {
            return false;
        }
        view += angle;
    }
    triangles_above(triangles, centre) == 1 && (view - WHOLE_VIEW).abs() < ROUNDING
}

/// A point that two triangles have in common, besides the corners or the edge that they share.
fn cut(a: Triangle, b: Triangle) -> Option<Point> {
    let shared: smallvec::SmallVec<[Point; 3]> = a.into_iter().filter(|corner| b.contains(corner)).collect();
    match shared[..] {
        [_, _, _] => Some(mean(a)),
        [p, q] => {
            let [of_a, of_b] = [a, b].map(|t| t.into_iter().find(|corner| !shared.contains(corner)).unwrap_or(p));
            let flat = exact::flattener(a);
            let hand = |tip: Point| exact::turn(flat(p), flat(q), flat(tip));
            (exact::side(a, of_b) == 0 && hand(of_a) == hand(of_b)).then(|| p.midpoint(q))
        }
        _ => [(a, b), (b, a)].into_iter().find_map(|(own, other)| {
            let mut free = around(&own).filter(|(p, q)| !shared.contains(p) && !shared.contains(q));
            free.find_map(|edge| exact::piercing(edge.into(), other))
        }),
    }
}
