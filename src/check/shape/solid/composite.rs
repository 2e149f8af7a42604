//! The solids of a composite do not overlap, and hang together by faces (501 to 503).

use crate::check::shape::{ClosedSurface, Judge, TOUCH};
use crate::check::{Code, Problem};
use crate::geometry::{Bounds, Polygon, UnionFind, meeting_pairs};

impl Judge<'_> {
    /// Takes what [`Self::solid`] gave for each solid. Those of a mere collection may lie as they like.
    pub fn gather(&mut self, solids: Vec<Option<ClosedSurface>>, is_composite: bool) -> Option<ClosedSurface> {
        if is_composite && solids.len() > 1 {
            self.composite(&solids);
        }
        solids.into_iter().collect::<Option<_>>().map(ClosedSurface::union)
    }

    fn composite(&mut self, solids: &[Option<ClosedSurface>]) {
        // Within the tolerance the solids may overlap or stand apart, and still share a face.
        let tolerance = self.limits.allowed_overlap();
        let reach = tolerance.max(TOUCH);
        let boxes: Vec<Bounds> =
            solids.iter().map(|s| s.as_ref().map_or(Bounds::EMPTY, |s| s.bounds().grown(reach))).collect();
        let mut joined = UnionFind::new(solids.len());
        for [a, b] in meeting_pairs(&boxes) {
            let (Some(first), Some(second)) = (&solids[a], &solids[b]) else { continue };
            let overlap = first.overlap(second, tolerance);
            if overlap.is_some() || !first.meeting(second, reach + first.warp + second.warp).shared.is_empty() {
                joined.unite(a, b);
            }
            if let Some(overlap) = overlap {
                let (code, message) = if overlap.is_copy {
                    (Code::RepeatedSolid, format!("Solid {} repeats solid {}.", b + 1, a + 1))
                } else {
                    (Code::SolidsOverlap, format!("Solids {} and {} overlap.", a + 1, b + 1))
                };
                self.problems.push(overlap.problem(code, message));
            }
        }
        // A solid that has no body may be what holds the others together.
        let Some(bodies) = solids.iter().map(Option::as_ref).collect::<Option<Vec<&ClosedSurface>>>() else { return };
        for apart in joined.group((0..bodies.len()).map(|solid| (solid, solid))).into_iter().skip(1) {
            let message =
                format!("Solid {} shares no face with solid 1 or with any that is joined to it.", apart[0] + 1);
            let faces = apart.iter().flat_map(|&solid| &bodies[solid].triangles).map(|t| Polygon::new(t.to_vec()));
            self.problems.push(Problem::new(Code::SolidsApart, bodies[apart[0]].corners[0], message).faces(faces));
        }
    }
}
