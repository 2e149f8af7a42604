//! The slopes of a pitched roof over any outline.
//!
//! Over a convex outline, a roof is the lowest of the planes that rise from its eaves. Any other outline is covered by
//! convex parts that overlap, each as large as it can be, and the roof is the highest of their roofs. So the ridge of a
//! wing runs on into the main roof, and valleys come of themselves.
//!
//! ```text
//!   +-----+
//!   |  |  |
//!   |  |  +-------+
//!   |  |/         |
//!   |  +----------|
//!   |/            |
//!   +-------------+
//! ```

use super::RoofShape;
use crate::geometry::{Flat, Region, Tolerance, around, clip, distance_to_segment, rectangle_around, signed_area};

const NEAR: f64 = Tolerance::MILLIMETRE.0;
/// An outline that needs more convex parts is no plan of a building.
const MOST_PARTS: usize = 400;
/// The end of a wing lies between two walls that are parallel within some 25 degrees. This is the cosine.
const PARALLEL_WALLS: f64 = 0.9;

/// An edge of the outline, which is on its left.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    from: Flat,
    to: Flat,
}

impl Edge {
    /// How far a point is inside its line. The height of a slope is this times the gradient.
    pub fn depth(self, point: Flat) -> f64 {
        self.direction().perp_dot(point - self.from)
    }

    fn direction(self) -> Flat {
        (self.to - self.from).normalize_or_zero()
    }

    fn length(self) -> f64 {
        self.from.distance(self.to)
    }

    fn distance(self, point: Flat) -> f64 {
        distance_to_segment(self.from, self.to, point)
    }

    fn is_in_line(self, other: Self) -> bool {
        self.direction().dot(other.direction()) > 0.0
            && [other.from, other.to].iter().all(|&end| self.depth(end).abs() < NEAR)
    }

    /// What is left of it well inside a convex ring.
    fn within(self, ring: &[Flat]) -> Option<Self> {
        let mut rest = self;
        for side in around(ring).map(|(from, to)| Self { from, to }).filter(|side| side.length() > NEAR) {
            let [start, end] = [rest.from, rest.to].map(|end| side.depth(end) - NEAR / 2.0);
            let cut = rest.from.lerp(rest.to, start / (start - end));
            match [start > 0.0, end > 0.0] {
                [false, false] => return None,
                [false, true] => rest.from = cut,
                [true, false] => rest.to = cut,
                [true, true] => {}
            }
        }
        Some(rest)
    }
}

/// One plane of a roof.
pub(super) struct Slope {
    pub eave: Edge,
    /// Where it is the roof.
    pub plan: Region,
}

/// A convex part of the outline.
struct Part {
    ring: Vec<Flat>,
    /// The numbers of the edges on whose lines its sides lie.
    edges: Vec<usize>,
}

impl Part {
    /// As large as it can be around a point: whichever edge reaches into it nearest to the point cuts it down.
    fn around(seed: Flat, edges: &[Edge]) -> Self {
        let mut ring = rectangle_around(edges.iter().flat_map(|edge| [edge.from - 1.0, edge.from + 1.0])).to_vec();
        let mut used = Vec::new();
        loop {
            let facing = edges.iter().enumerate().filter(|(n, edge)| edge.depth(seed) > 0.0 && !used.contains(n));
            // At a corner that juts in, two are equally near. The one whose line is farther cuts off less.
            let rank = |(n, edge): (usize, &Edge)| {
                let distance = edge.within(&ring)?.distance(seed);
                Some((distance - edge.depth(seed) / distance.max(NEAR) * 10.0 * NEAR, n))
            };
            let Some((_, nearest)) = facing.filter_map(rank).min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
            ring = clip(&ring, |point| edges[nearest].depth(point));
            used.push(nearest);
        }
        used.retain(|&n| side_on(&ring, edges[n]).is_some());
        Self { ring, edges: used }
    }

    fn is_same(&self, other: &Self) -> bool {
        let has = |a: &Self, b: &Self| a.ring.iter().all(|p| b.ring.iter().any(|q| p.distance(*q) < NEAR));
        has(self, other) && has(other, self)
    }
}

fn side_on(ring: &[Flat], edge: Edge) -> Option<Edge> {
    around(ring).map(|(from, to)| Edge { from, to }).find(|&side| side.length() > NEAR && edge.is_in_line(side))
}

/// Convex parts that together cover the outline. None if it is too intricate.
fn parts(outline: &Region, edges: &[Edge]) -> Option<Vec<Part>> {
    let mut parts: Vec<Part> = Vec::new();
    for edge in edges {
        let part = Part::around(edge.from.midpoint(edge.to) + edge.direction().perp() * 2.0 * NEAR, edges);
        if !parts.iter().any(|other| other.is_same(&part)) {
            parts.push(part);
        }
    }
    while parts.len() < MOST_PARTS {
        let covered = Region::union(parts.iter().map(|part| Region::of_piece(vec![part.ring.clone()])));
        let Some(rest) = outline.without(&covered).without_slivers(NEAR).into_pieces().next() else {
            return Some(parts);
        };
        parts.push(Part::around(rest.deep_point(), edges));
    }
    None
}

/// The numbers of the edges at the ends of wings. The shortest are taken first, and no two meet.
fn gables(edges: &[Edge], parts: &[Part], eave: Option<usize>) -> Vec<usize> {
    /// So that a square has two.
    const NEARLY: f64 = 0.98;
    let beside = |n: usize| {
        let before = edges.iter().position(|other| other.to == edges[n].from)?;
        Some([before, edges.iter().position(|other| other.from == edges[n].to)?])
    };
    let mut order: Vec<usize> = (0..edges.len()).filter(|&n| Some(n) != eave).collect();
    let is_at_eave = |n: usize| beside(n).zip(eave).is_some_and(|(beside, eave)| beside.contains(&eave));
    order.sort_by_key(|&n| (!is_at_eave(n), edges[n].length().to_bits()));
    let mut gables = Vec::new();
    for n in order {
        let (Some(neighbours), edge) = (beside(n), edges[n]) else { continue };
        let [before, own, after] = [neighbours[0], n, neighbours[1]].map(|n| edges[n].direction());
        let is_end = before.perp_dot(own) > 0.0 && own.perp_dot(after) > 0.0 && -before.dot(after) > PARALLEL_WALLS;
        let corners = parts.iter().filter(|part| part.edges.contains(&n)).flat_map(|part| &part.ring);
        let is_deep = corners.map(|&corner| edge.depth(corner)).any(|depth| depth > NEARLY * edge.length());
        if is_end && (is_deep || is_at_eave(n)) && !neighbours.iter().any(|other| gables.contains(other)) {
            gables.push(n);
        }
    }
    gables
}

/// The outline is one piece. The edge that is nearest to `eave` is an eave. None if the outline is too intricate.
pub(super) fn slopes(outline: &Region, shape: RoofShape, eave: Option<Flat>) -> Option<Vec<Slope>> {
    let edges: Vec<Edge> = outline.edges().into_iter().map(|[from, to]| Edge { from, to }).collect();
    let least = |measure: &dyn Fn(Edge) -> f64| {
        (0..edges.len()).min_by(|&a, &b| measure(edges[a]).total_cmp(&measure(edges[b])))
    };
    let eave = eave.and_then(|point| least(&|edge| edge.distance(point)));
    if shape == RoofShape::Mono {
        let edge = edges[eave.or(least(&|edge| -edge.length()))?];
        // Nothing is lower than the eave, though a wing may stand out before it.
        let outermost = outline.corners().map(|corner| edge.depth(corner)).fold(0.0, f64::min);
        let shift = edge.direction().perp() * outermost;
        return Some(vec![Slope {
            eave: Edge { from: edge.from + shift, to: edge.to + shift },
            plan: outline.clone(),
        }]);
    }
    let mut parts = parts(outline, &edges)?;
    let gables = if shape == RoofShape::Gable { gables(&edges, &parts, eave) } else { Vec::new() };
    for Part { ring, edges: own } in &mut parts {
        let is_on_edge = |n: usize| {
            side_on(ring, edges[n])
                .is_some_and(|side| edges[n].distance(side.from).max(edges[n].distance(side.to)) < NEAR)
        };
        own.retain(|&n| !(gables.contains(&n) && is_on_edge(n)));
        // Edges that are in line have one plane.
        own.iter_mut().for_each(|n| *n = edges.iter().position(|edge| edge.is_in_line(edges[*n])).unwrap_or(*n));
    }
    let slope = |n: usize| {
        // Where each part's own planes are all at least as high as this one.
        let no_lower = |part: &Part| {
            let others = part.edges.iter().filter(|&&other| other != n);
            others.fold(part.ring.clone(), |ring, &other| clip(&ring, |at| edges[other].depth(at) - edges[n].depth(at)))
        };
        let (own, others): (Vec<&Part>, Vec<&Part>) = parts.iter().partition(|part| part.edges.contains(&n));
        let rings = |parts: Vec<&Part>| {
            parts.into_iter().map(no_lower).filter(|ring| ring.len() > 2 && signed_area(ring) > NEAR * NEAR).collect()
        };
        let lowest = Region::wound_by(rings(own), Tolerance::MILLIMETRE);
        if lowest.is_empty() {
            return None;
        }
        let [_, plan] = lowest.divided_by(rings(others), Tolerance::MILLIMETRE);
        (!plan.is_empty()).then_some(Slope { eave: edges[n], plan })
    };
    Some((0..edges.len()).filter_map(slope).collect())
}
