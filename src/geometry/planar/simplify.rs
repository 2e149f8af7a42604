//! Line simplification (Douglas and Peucker): keep the point that is farthest from the straight line, and go on to
//! either side of it. It works on points in space and in a plane alike.

use crate::geometry::{Position, distance_to_segment};

/// The ends of a line, and enough of its points that none of the others is more than `tolerance` away.
pub(crate) fn simplified_line<P: Position>(line: &[P], tolerance: f64) -> Vec<P> {
    let Some(&last) = line.last() else { return Vec::new() };
    let mut kept = Vec::new();
    let mut stretches = vec![(0, line.len() - 1)];
    while let Some((from, to)) = stretches.pop() {
        let offsets = (from + 1..to).map(|place| (place, distance_to_segment(line[from], line[to], line[place])));
        match offsets.max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((corner, offset)) if offset > tolerance => stretches.extend([(corner, to), (from, corner)]),
            _ => kept.push(line[from]),
        }
    }
    kept.push(last);
    kept
}

/// The same for a ring, which may then start at another of its corners.
pub(crate) fn simplified_ring<P: Position>(mut ring: Vec<P>, tolerance: f64) -> Vec<P> {
    // The start is always kept, so it has to be a true corner. The farthest point from any other is one.
    let distance = |place: usize| ring[place].in_space().distance(ring[0].in_space());
    let Some(farthest) = (0..ring.len()).max_by(|&a, &b| distance(a).total_cmp(&distance(b))) else { return ring };
    ring.rotate_left(farthest);
    ring.push(ring[0]);
    let mut corners = simplified_line(&ring, tolerance);
    corners.pop();
    corners
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Flat, Point};

    #[test]
    fn a_line_keeps_its_ends_and_the_bends_beyond_the_tolerance() {
        let line = [(0.0, 0.0), (1.0, 0.03), (2.0, 0.0), (3.0, 1.0), (4.0, 2.0)].map(|(x, z)| Point::new(x, 5.0, z));
        assert_eq!(simplified_line(&line, 0.04), [line[0], line[2], line[4]]);
        assert_eq!(simplified_line(&line, 0.02), [line[0], line[1], line[2], line[4]]);
        assert_eq!(simplified_line::<Point>(&[], 0.04), []);
    }

    #[test]
    fn a_ring_loses_its_start_if_that_is_no_corner() {
        let ring = [(1.0, 0.0), (4.0, 0.0), (4.0, 1.0), (4.0, 3.0), (0.0, 3.0), (0.0, 0.0)].map(Flat::from);
        assert_eq!(simplified_ring(ring.to_vec(), 0.01), [ring[3], ring[4], ring[5], ring[1]]);
        assert_eq!(simplified_ring::<Flat>(Vec::new(), 0.01), []);
    }
}
