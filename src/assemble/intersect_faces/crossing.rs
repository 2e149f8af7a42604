//! Where the edges of overlapping patches cross.

use crate::assemble::surface::{Cut, Edge, lies_on};
use crate::geometry::{Bounds, BoxTree, Corners, Plane, Point, crossing};

/// Two edges that meet, and where. The point may be an end of one of them.
pub(super) struct Crossing {
    edges: [Edge; 2],
    point: Point,
}

/// Where the edges, seen along the plane's normal, meet other than end to end.
pub(super) fn crossings(edges: &[Edge], plane: &Plane, corners: &Corners) -> Vec<Crossing> {
    let view = View { plane, corners };
    let reach = |edge: Edge| Bounds::of(view.segment(edge)).grown(corners.tolerance.0);
    let reaches: Vec<(Bounds, Edge)> = edges.iter().map(|&edge| (reach(edge), edge)).collect();
    let tree = BoxTree::new(reaches.iter().copied());
    let mut found = Vec::new();
    for (reach, a) in reaches {
        tree.each_meeting(reach, |b| {
            if a < b
                && let Some(point) = view.meeting_point(a, b)
            {
                found.push(Crossing { edges: [a, b], point });
            }
        });
    }
    found.sort_by_key(|crossing| crossing.edges);
    found
}

/// Makes a corner at each crossing, unless one is there already.
pub(super) fn cuts_at(crossings: Vec<Crossing>, corners: &mut Corners) -> Vec<Cut> {
    let mut cuts = Vec::new();
    for Crossing { edges, point } in crossings {
        let corner = corners.weld(point);
        for edge in edges {
            if !edge.contains(&corner) {
                cuts.push((edge, corner));
            }
        }
    }
    cuts
}

/// Edges as they look along the normal of a plane. In space they may pass a little above or below each other.
struct View<'a> {
    plane: &'a Plane,
    corners: &'a Corners,
}

impl View<'_> {
    /// In the plane's frame, with no height.
    fn segment(&self, edge: Edge) -> [Point; 2] {
        edge.map(|end| self.plane.flatten(self.corners[end]).extend(0.0))
    }

    fn meeting_point(&self, a: Edge, b: Edge) -> Option<Point> {
        if let Some(end) = self.end_on(a, b).or_else(|| self.end_on(b, a)) {
            return Some(end);
        }
        Some(self.crossing_on(a, b)?.midpoint(self.crossing_on(b, a)?))
    }

    /// An end of the other edge that lies on this one.
    fn end_on(&self, edge: Edge, other: Edge) -> Option<Point> {
        for (end, seen_at) in other.into_iter().zip(self.segment(other)) {
            if !edge.contains(&end) && lies_on(self.segment(edge), seen_at, self.corners.tolerance) {
                return Some(self.corners[end]);
            }
        }
        None
    }

    /// The point of this edge at which the other crosses it.
    fn crossing_on(&self, edge: Edge, other: Edge) -> Option<Point> {
        let share = crossing(self.segment(edge).map(Point::truncate), self.segment(other).map(Point::truncate))?;
        Some(self.corners[edge[0]].lerp(self.corners[edge[1]], share))
    }
}
