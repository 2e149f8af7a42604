//! Hanging the holes of a face on bridge edges, which makes its rings one loop.
//!
//! ```text
//!   o-----------o
//!   |   o---o   |
//!   |   o---o===o     The loop runs along the bridge, around the hole and back.
//!   o-----------o
//! ```

use crate::assemble::surface::{Edge, Ring};
use crate::geometry::{Corner, Corners, Flat, Plane, Point, Tolerance, around, crossing, distance_to_segment};

pub(super) struct BridgedLoop {
    pub ring: Vec<Corner>,
    /// Each as it runs toward its hole.
    bridges: Vec<Edge>,
}

impl BridgedLoop {
    /// Holes are taken from right to left, each by its rightmost corner. Nothing that still floats is to the right of
    /// that corner, so it always sees some corner of the loop so far.
    pub fn new(outer: &Ring, holes: &[Ring], normal: Point, corners: &Corners) -> Self {
        let plane = Plane::new(corners[outer[0]], normal);
        let flat = |corner: Corner| plane.flatten(corners[corner]);
        let mut holes = holes.to_vec();
        for hole in &mut holes {
            let rightmost = (0..hole.len()).max_by(|&a, &b| flat(hole[a]).x.total_cmp(&flat(hole[b]).x));
            hole.rotate_left(rightmost.unwrap_or_default());
        }
        holes.sort_by(|a, b| flat(b[0]).x.total_cmp(&flat(a[0]).x));

        let mut ring = outer.to_vec();
        let mut bridges = Vec::new();
        for hole in holes {
            let outline: Vec<Flat> = ring.iter().map(|&corner| flat(corner)).collect();
            let place = foot_of_bridge(&outline, flat(hole[0]), corners.tolerance);
            let (foot, tip) = (ring[place], hole[0]);
            let round_the_hole_and_back = hole.into_iter().chain([tip, foot]);
            ring.splice(place + 1..place + 1, round_the_hole_and_back);
            bridges.push([foot, tip]);
        }
        Self { ring, bridges }
    }

    /// For each bridge, the places in the loop of the edge that leads to its hole and of the one that leads back.
    pub fn bridge_places(&self) -> Vec<[usize; 2]> {
        let edges: Vec<Edge> = around(&self.ring).map(Edge::from).collect();
        let place_of = |edge: Edge| edges.iter().rposition(|&other| other == edge);
        let mut places = Vec::new();
        for &[foot, tip] in &self.bridges {
            if let (Some(out), Some(back)) = (place_of([foot, tip]), place_of([tip, foot]))
                && out != back
            {
                places.push([out, back]);
            }
        }
        places
    }
}

/// The place of the nearest corner that is to the right of the tip and in sight of it. Failing that, of the nearest.
fn foot_of_bridge(outline: &[Flat], tip: Flat, tolerance: Tolerance) -> usize {
    let is_in_sight = |&place: &usize| {
        let foot = outline[place];
        let is_in_the_way = |(a, b): (Flat, Flat)| {
            let is_crossed = crossing([tip, foot], [a, b]).is_some();
            is_crossed || a != foot && tolerance.covers(distance_to_segment(tip, foot, a))
        };
        foot.x > tip.x && opens_toward(outline, place, tip) && !around(outline).any(is_in_the_way)
    };
    let mut nearest_first: Vec<usize> = (0..outline.len()).collect();
    // The bits of numbers that are not negative sort as the numbers do.
    nearest_first.sort_by_cached_key(|&place| outline[place].distance_squared(tip).to_bits());
    nearest_first.iter().copied().find(is_in_sight).unwrap_or(nearest_first[0])
}

/// Whether the face lies toward the point at this corner. A loop passes the foot of a bridge twice, and only one fits.
fn opens_toward(outline: &[Flat], place: usize, point: Flat) -> bool {
    let [before, here, after] = [outline.len() - 1, 0, 1].map(|step| outline[(place + step) % outline.len()]);
    let is_left = |from: Flat, to: Flat, point: Flat| (to - from).perp_dot(point - from) > 0.0;
    let (left_of_way_in, left_of_way_out) = (is_left(before, here, point), is_left(here, after, point));
    let is_convex = is_left(before, here, after);
    if is_convex { left_of_way_in && left_of_way_out } else { left_of_way_in || left_of_way_out }
}
