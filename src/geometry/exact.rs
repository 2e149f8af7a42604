//! Questions that a sign decides, answered with exact predicates.

use crate::geometry::{Flat, Point, Triangle, around};
use robust::{Coord, Coord3D};

fn sign(determinant: f64) -> i8 {
    i8::from(determinant > 0.0) - i8::from(determinant < 0.0)
}

fn coord(Flat { x, y }: Flat) -> Coord<f64> {
    Coord { x, y }
}

/// 1 if the way from `a` through `b` to `c` turns left, -1 if it turns right, 0 if they are in line.
pub(crate) fn turn(a: Flat, b: Flat, c: Flat) -> i8 {
    sign(robust::orient2d(coord(a), coord(b), coord(c)))
}

/// 1 if the point is behind the triangle, -1 if it is in front, 0 if it is in its plane.
pub(crate) fn side(triangle: Triangle, point: Point) -> i8 {
    let [a, b, c, d] = [triangle[0], triangle[1], triangle[2], point].map(|Point { x, y, z }| Coord3D { x, y, z });
    sign(robust::orient3d(a, b, c, d))
}

/// Whether each segment has its ends on opposite sides of the other.
pub(crate) fn cross([a, b]: [Flat; 2], [c, d]: [Flat; 2]) -> bool {
    turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0
}

/// Drops the coordinate along which a triangle looks largest, which rounds nothing.
pub(crate) fn flattener([a, b, c]: Triangle) -> impl Fn(Point) -> Flat {
    let axis = (b - a).cross(c - a).abs().max_position();
    move |point| Flat::new(point[(axis + 1) % 3], point[(axis + 2) % 3])
}

fn agree(signs: [i8; 3]) -> bool {
    !(signs.contains(&1) && signs.contains(&-1))
}

/// A point that a segment and a triangle have in common, their ends and edges included.
pub(crate) fn piercing([from, to]: [Point; 2], triangle: Triangle) -> Option<Point> {
    let [a, b, c] = triangle;
    match (side(triangle, from), side(triangle, to)) {
        (0, 0) => {
            let flat = flattener(triangle);
            let holds =
                |&point: &Point| agree([(a, b), (b, c), (c, a)].map(|(p, q)| turn(flat(p), flat(q), flat(point))));
            let ends = [flat(from), flat(to)];
            let is_on_segment =
                |point: Flat| turn(ends[0], ends[1], point) == 0 && (point - ends[0]).dot(point - ends[1]) <= 0.0;
            let is_cut = |(p, q): (Point, Point)| cross(ends, [flat(p), flat(q)]) || is_on_segment(flat(p));
            [from, to].into_iter().find(holds).or_else(|| around(&triangle).any(is_cut).then(|| from.midpoint(to)))
        }
        (start, end) if start == end => None,
        _ => agree([(a, b), (b, c), (c, a)].map(|(p, q)| side([from, p, q], to))).then(|| {
            let [start, end] = [from, to].map(|point| (b - a).cross(c - a).dot(point - a).abs());
            from.lerp(to, if start + end > 0.0 { start / (start + end) } else { 0.5 })
        }),
    }
}

/// Whether a ray straight up from the point passes through the triangle. The point is taken to stand a hair to the
/// east and much less to the north, so that a ray through an edge counts for just one of the triangles there.
pub(crate) fn is_under(triangle: Triangle, point: Point) -> bool {
    let [a, b, c] = triangle.map(Point::truncate);
    let facing = turn(a, b, c);
    let nudged = |(p, q): (Flat, Flat)| match turn(p, q, point.truncate()) {
        0 if p.y != q.y => sign(p.y - q.y),
        0 => sign(q.x - p.x),
        clear => clear,
    };
    facing != 0
        && [(a, b), (b, c), (c, a)].into_iter().all(|edge| nudged(edge) == facing)
        && side(triangle, point) == facing
}
