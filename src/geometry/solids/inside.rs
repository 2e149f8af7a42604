//! Point in solid. The triangles of the surface may all face outward or all inward.
//!
//! [`is_inside`] is the one to use. It forgives the cracks that real surfaces have, but rounds, and so may say either
//! of a point on the surface. Where a verdict must not hang on rounding, [`is_inside_exactly`] takes a closed surface.

use crate::geometry::{Point, Triangle, exact};
use std::f64::consts::PI;

/// The solid angle of the whole view from a point.
pub(crate) const WHOLE_VIEW: f64 = 4.0 * PI;

/// By the winding number: the share of the view that the surface fills, which no ray through an edge can fool.
pub(crate) fn is_inside(triangles: &[Triangle], point: Point) -> bool {
    /// A closed surface fills all of the view from inside, half from a point on a face, and none from outside.
    const MOST_OF_THE_VIEW: f64 = 0.75 * WHOLE_VIEW;
    triangles.iter().map(|&triangle| solid_angle(triangle, point)).sum::<f64>().abs() > MOST_OF_THE_VIEW
}

/// By the number of triangles straight above the point, with exact predicates. Each may face either way, and those
/// that are not above the point may be left out. A point on a face between two solids is in just one of them.
pub(crate) fn is_inside_exactly(triangles: &[Triangle], point: Point) -> bool {
    triangles_above(triangles, point) % 2 == 1
}

/// How many of the triangles a ray straight up from the point passes through.
pub(crate) fn triangles_above(triangles: &[Triangle], point: Point) -> usize {
    triangles.iter().filter(|&&triangle| exact::is_under(triangle, point)).count()
}

/// How much of the view from a point the triangle fills (Van Oosterom and Strackee). Positive from behind it.
pub(crate) fn solid_angle(triangle: Triangle, point: Point) -> f64 {
    let [a, b, c] = triangle.map(|corner| (corner - point).normalize_or_zero());
    2.0 * a.dot(b.cross(c)).atan2(1.0 + a.dot(b) + b.dot(c) + c.dot(a))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Polygon, rectangle};

    fn prism(floor: Vec<Point>) -> Vec<Triangle> {
        Polygon::new(floor).extruded(Point::Z * 2.0).iter().flat_map(Polygon::triangles).collect()
    }

    #[test]
    fn both_ways_know_an_l_shaped_room_even_under_its_edges() {
        let corners = [(0.0, 0.0), (4.0, 0.0), (4.0, 2.0), (2.0, 2.0), (2.0, 4.0), (0.0, 4.0)];
        let outward = prism(corners.map(|(x, y)| Point::new(x, y, 0.0)).to_vec());
        let inward: Vec<Triangle> = outward.iter().map(|&[a, b, c]| [a, c, b]).collect();
        let inside = [[1.0, 1.0, 1.0], [3.0, 1.0, 1.0], [1.0, 3.0, 0.5], [2.0, 1.0, 1.0]];
        let outside = [[3.0, 3.0, 1.0], [2.0, 2.0, -1.0], [1.0, 1.0, -1.0], [4.0, 1.0, -1.0], [1.0, 1.0, 3.0]];
        for (surface, test) in
            [&outward, &inward].into_iter().flat_map(|s| [is_inside, is_inside_exactly].map(|t| (s, t)))
        {
            assert!(inside.iter().all(|&point| test(surface, point.into())));
            assert!(!outside.iter().any(|&point| test(surface, point.into())));
        }
    }

    #[test]
    fn a_point_on_a_wall_is_exactly_in_one_of_its_two_rooms() {
        let rooms = [0.0, 4.0].map(|x| prism(rectangle(Point::X * x, Point::new(x + 4.0, 3.0, 0.0))));
        assert_eq!(rooms.map(|room| is_inside_exactly(&room, Point::new(4.0, 1.0, 1.0))), [false, true]);
    }

    #[test]
    fn the_winding_number_forgives_a_gap_overhead() {
        let mut room = prism(rectangle(Point::ZERO, Point::new(1.0, 1.0, 0.0)));
        room.retain(|triangle| triangle.iter().any(|corner| corner.z < 2.0));
        assert!(is_inside(&room, Point::splat(0.5)));
    }
}
