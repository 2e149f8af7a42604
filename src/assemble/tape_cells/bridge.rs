//! Hanging the holes of a face on bridge edges, which makes its rings one loop.
//!
//! ```text
//!   o-----------o
//!   |   o---o   |
//!   |   o---o===o     The loop runs along the bridge, around the hole and back.
//!   o-----------o
//! ```

use crate::assemble::surface::patch::{Edge, Ring};
use crate::geometry::{Corner, Corners, Flat, Plane, Point, around, crossing, distance_to_segment};

/// The loop, and each bridge as it runs toward its hole.
///
/// Holes are taken from right to left, each by its rightmost corner. Nothing that still floats is to the right of that
/// corner, so it always sees some corner of the loop so far.
pub(crate) fn bridged(outer: &Ring, holes: &[Ring], normal: Point, corners: &Corners) -> (Vec<Corner>, Vec<Edge>) {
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
        let (tip, outline) = (flat(hole[0]), ring.iter().map(|&corner| flat(corner)).collect::<Vec<_>>());
        let is_clear = |&place: &usize| {
            let is_in_the_way = |(a, b): (Flat, Flat)| {
                let grazed = distance_to_segment(tip.extend(0.0), outline[place].extend(0.0), a.extend(0.0));
                crossing([tip, outline[place]], [a, b]).is_some()
                    || a != outline[place] && corners.tolerance.covers(grazed)
            };
            outline[place].x > tip.x && opens_toward(&outline, place, tip) && !around(&outline).any(is_in_the_way)
        };
        let mut places: Vec<usize> = (0..ring.len()).collect();
        places.sort_by_cached_key(|&place| outline[place].distance_squared(tip).to_bits());
        let place = places.iter().copied().find(is_clear).unwrap_or(places[0]);
        let bridge = [ring[place], hole[0]];
        ring.splice(place + 1..place + 1, hole.into_iter().chain([bridge[1], bridge[0]]));
        bridges.push(bridge);
    }
    (ring, bridges)
}

/// Whether the face lies toward the point at this corner. A loop passes the foot of a bridge twice, and only one fits.
fn opens_toward(outline: &[Flat], place: usize, point: Flat) -> bool {
    let [before, here, after] = [outline.len() - 1, 0, 1].map(|step| outline[(place + step) % outline.len()]);
    let is_left = |from: Flat, to: Flat, point: Flat| (to - from).perp_dot(point - from) > 0.0;
    let (of_way_in, of_way_out) = (is_left(before, here, point), is_left(here, after, point));
    if is_left(before, here, after) { of_way_in && of_way_out } else { of_way_in || of_way_out }
}
