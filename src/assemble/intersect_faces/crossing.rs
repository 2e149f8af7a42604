//! Where the edges of overlapping patches cross.

use crate::assemble::surface::junction::{Cut, lies_on};
use crate::assemble::surface::patch::Edge;
use crate::geometry::{Bounds, Corners, Plane, Point, Tree, crossing};

/// Two edges that meet, and where. The point may be an end of one of them.
pub(crate) struct Meeting {
    edges: [Edge; 2],
    point: Point,
}

/// Where the edges, seen along the plane's normal, meet other than end to end.
pub(crate) fn meetings(edges: &[Edge], plane: &Plane, corners: &Corners) -> Vec<Meeting> {
    let seen = |edge: Edge| edge.map(|end| plane.flatten(corners[end]).extend(0.0));
    let reaches: Vec<_> = edges.iter().map(|&edge| (Bounds::of(seen(edge)).grown(corners.tolerance.0), edge)).collect();
    let tree = Tree::new(reaches.iter().copied());
    let meeting = |a: Edge, b: Edge| {
        let end_on = |edge: Edge, other: Edge| {
            let mut ends = other.into_iter().zip(seen(other)).filter(|(end, _)| !edge.contains(end));
            ends.find(|&(_, at)| lies_on(seen(edge), at, corners.tolerance)).map(|(end, _)| corners[end])
        };
        let on_first = |edge: Edge, other: Edge| {
            let share = crossing(seen(edge).map(Point::truncate), seen(other).map(Point::truncate))?;
            Some(corners[edge[0]].lerp(corners[edge[1]], share))
        };
        let point = end_on(a, b).or_else(|| end_on(b, a)).or_else(|| Some(on_first(a, b)?.midpoint(on_first(b, a)?)));
        Some(Meeting { edges: [a, b], point: point? })
    };
    let mut meetings = Vec::new();
    for (reach, a) in reaches {
        tree.each_meeting(reach, |b| meetings.extend((a < b).then(|| meeting(a, b)).flatten()));
    }
    meetings.sort_by_key(|meeting| meeting.edges);
    meetings
}

/// Makes a corner at each meeting, unless one is there already.
pub(crate) fn cuts(meetings: Vec<Meeting>, corners: &mut Corners) -> Vec<Cut> {
    let at_corner = |Meeting { edges, point }| {
        let corner = corners.weld(point);
        edges.into_iter().filter(move |edge| !edge.contains(&corner)).map(move |edge| (edge, corner))
    };
    meetings.into_iter().flat_map(at_corner).collect()
}
