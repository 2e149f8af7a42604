//! Snaps to lines that are not drawn: parallel or perpendicular to an edge, and where two lines cross.

use super::{Snap, SnapSearch, Snapped, exact, tidy};
use crate::complex::{Cell, Cursor};
use crate::geometry::{Bounds, Plane, Point, Tolerance, distance_to_segment};

/// How near the pointer must come to a line or a crossing, in points on the screen.
const REACH: f64 = 6.0;
/// In metres. An edge that is farther off than this suggests nothing, and nor does a shorter one.
const FARTHEST_EDGE: f64 = 8.0;
const SHORTEST_EDGE: f64 = 0.3;
/// With more directions than this, as beside a curved wall, the pointer would snap wherever it is.
const MOST_DIRECTIONS: usize = 4;
/// The sines of the angle within which two directions are one, and of the least at which lines have a clear crossing.
const SAME_DIRECTION: f64 = 0.01;
const CLEAR_CROSSING: f64 = 0.15;
/// In metres. An edge this near to a level is on it.
const ON_THE_LEVEL: f64 = 0.02;

pub(super) type Edge = [Point; 2];

/// A level line through the last point, and the edge that suggests it.
#[derive(Clone, Copy)]
struct Lead {
    direction: Point,
    kind: Snapped,
    edge: Option<Edge>,
}

fn direction([a, b]: Edge) -> Point {
    (b - a).with_z(0.0).normalize_or_zero()
}

fn sine(a: Point, b: Point) -> f64 {
    a.cross(b).z.abs()
}

/// Where the line of an edge is crossed by another, seen from above.
pub(super) fn crossing(edge: Edge, through: Point, along: Point) -> Option<Point> {
    let [a, b] = edge;
    (sine(direction(edge), along) > CLEAR_CROSSING)
        .then(|| a.lerp(b, (through - a).cross(along).z / (b - a).cross(along).z))
}

pub(super) fn holds([a, b]: Edge, point: Point) -> bool {
    Tolerance::MILLIMETRE.covers(distance_to_segment(a, b, point))
}

impl SnapSearch<'_> {
    /// The edges on the level of a point and around it, the longest first: the model's, and the tool's own.
    fn edges_around(&self, near: Point) -> Vec<Edge> {
        let (sight, building) = (self.sight, &self.sight.document.building);
        let cells = building.cells_near(Bounds::of([near]).grown(FARTHEST_EDGE));
        let below = cells.iter().flat_map(|&cell| sight.view.outline_below(sight.document, cell));
        let is_here = |&cell: &Cell| {
            building.shape(cell).is_none_or(|shape| shape.bounds.low.z < near.z + ON_THE_LEVEL) && sight.shows(cell)
        };
        let sides = cells.iter().copied().chain([Cell::EXTERIOR]).filter(is_here).flat_map(|cell| building.sides(cell));
        let drawn = sides.flat_map(Cursor::face_loop).filter(|e| e.id() < e.sym().id() && !e.is_bridge_edge());
        let own = self.earlier.windows(2).map(|ends| [ends[0], ends[1]]);
        let counts = |&[a, b]: &Edge| {
            (a.z - near.z).abs().max((b.z - near.z).abs()) < ON_THE_LEVEL
                && a.distance(b) > SHORTEST_EDGE
                && distance_to_segment(a, b, near) < FARTHEST_EDGE
        };
        let mut edges: Vec<Edge> =
            drawn.map(Cursor::ends).chain(below).chain(self.cut_edges(&cells)).chain(own).filter(counts).collect();
        edges.sort_by(|[a, b], [c, d]| c.distance(*d).total_cmp(&a.distance(*b)));
        edges
    }

    /// The axes, then square to the edges that the last point is on, then along and across the longest others.
    fn leads(&self, anchor: Point, near: Point) -> Vec<Lead> {
        let axis = |axis| Lead { direction: self.axes().direction(axis), kind: Snapped::Axis(axis), edge: None };
        let parallel = |&edge: &Edge| Lead { direction: direction(edge), kind: Snapped::Parallel, edge: Some(edge) };
        let square = |&edge: &Edge| Lead {
            direction: Point::Z.cross(direction(edge)),
            kind: Snapped::Perpendicular,
            edge: Some(edge),
        };
        let (at_anchor, at_pointer) = (self.edges_around(anchor), self.edges_around(near.with_z(anchor.z)));
        let touched = at_anchor.iter().filter(|&&edge| holds(edge, anchor));
        let others = at_pointer.iter().chain(&at_anchor).flat_map(|edge| [parallel(edge), square(edge)]);
        let mut leads = vec![axis(0), axis(1)];
        for lead in touched.clone().map(square).chain(touched.map(parallel)).chain(others) {
            let is_new = leads.iter().all(|known| sine(known.direction, lead.direction) > SAME_DIRECTION);
            if is_new && leads.len() < 2 + MOST_DIRECTIONS {
                leads.push(lead);
            }
        }
        leads
    }

    /// Where the pointer is on a level, and the metres there within which it snaps.
    fn pointed_at(&self, level: f64) -> Option<(Point, f64)> {
        let near = Plane::new(Point::Z * level, Point::Z).hit(&self.sight.eye.ray(self.pointer))?;
        Some((near.with_z(level), REACH * self.sight.eye.pixel(near)))
    }

    /// The foot of the perpendicular from the last point to the edge under the pointer.
    pub(super) fn foot_on(&self, edge: Edge, near: Point, pixel: f64) -> Option<Snap> {
        let (anchor, [a, b]) = (self.anchor()?, edge);
        let foot = a + (anchor - a).project_onto(b - a);
        let is_meant = foot.distance(near) < REACH * pixel && holds(edge, foot) && !holds(edge, anchor);
        is_meant.then(|| Snap { edges: [Some(edge), None], ..exact(tidy(foot), Snapped::Perpendicular) })
    }

    /// Where the line of an edge crosses that of another, or a lead, near the pointer. One edge may be given.
    pub(super) fn at_crossing(&self, level: f64, on: Option<Edge>) -> Option<Snap> {
        let (near, reach) = self.pointed_at(level)?;
        let passes = |through: Point, along: Point| sine(near - through, along) < reach;
        let mut edges = self.edges_around(near);
        edges.retain(|&edge| passes(edge[0], direction(edge)));
        let firsts = on.map_or(edges.clone(), |edge| vec![edge]);
        let mut seconds = Vec::new();
        if let Some(anchor) = self.anchor().filter(|anchor| !firsts.is_empty() && anchor.distance(near) > 2.0 * reach) {
            let leads = self.leads(anchor, near).into_iter().filter(|lead| passes(anchor, lead.direction));
            seconds.extend(leads.map(|lead| (anchor, lead.direction, lead.edge)));
        }
        seconds.extend(edges.iter().map(|&edge| (edge[0], direction(edge), Some(edge))));
        let pairs = seconds.iter().flat_map(|second| firsts.iter().map(move |&first| (first, second)));
        pairs.into_iter().find_map(|(first, &(through, along, second))| {
            let point = crossing(first, through, along).filter(|point| point.distance(near) < reach)?;
            Some(Snap { edges: [Some(first), second], ..exact(tidy(point), Snapped::Intersection) })
        })
    }

    /// On a line through the last point that is parallel or perpendicular to an edge.
    pub(super) fn on_lead(&self) -> Option<Snap> {
        let anchor = self.anchor()?;
        let (near, reach) = self.pointed_at(anchor.z)?;
        let miss = |lead: &Lead| sine(near - anchor, lead.direction);
        let leads = self.leads(anchor, near).into_iter().filter(|lead| lead.edge.is_some() && miss(lead) < reach);
        let lead = leads.min_by(|a, b| miss(a).total_cmp(&miss(b)))?;
        let point = self.round_along(anchor, lead.direction, near);
        Some(Snap { edges: [lead.edge, None], ..exact(point, lead.kind) }).filter(|_| !self.sight.is_hidden(near))
    }
}
