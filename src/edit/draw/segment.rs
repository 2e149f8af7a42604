//! Straight segments against each other and against polygons, to the millimetre.

use crate::geometry::{Bounds, Plane, Point, Polygon, Tolerance, distance_to_segment, nearest_share};

pub(super) type Segment = [Point; 2];

pub(super) const NEAR: Tolerance = Tolerance::MILLIMETRE;

/// Rounds to a nanometre, so that a corner worked out as 4.499999999999999 is the 4.5 that was meant.
pub(super) fn neat(point: Point) -> Point {
    (point * 1e9).round() / 1e9 + Point::ZERO
}

pub(super) fn reach(points: impl IntoIterator<Item = Point>) -> Bounds {
    Bounds::of(points).grown(NEAR.0)
}

pub(super) fn middle([a, b]: Segment) -> Point {
    a.midpoint(b)
}

pub(super) fn is_on([a, b]: Segment, point: Point) -> bool {
    NEAR.covers(distance_to_segment(a, b, point))
}

/// On the segment, and at neither end.
pub(super) fn is_within(segment: Segment, point: Point) -> bool {
    is_on(segment, point) && !segment.iter().any(|&end| NEAR.same(end, point))
}

pub(super) fn is_along(whole: Segment, part: Segment) -> bool {
    part.iter().all(|&end| is_on(whole, end))
}

pub(super) fn runs(a: Segment, b: Segment) -> bool {
    NEAR.same(a[0], b[0]) && NEAR.same(a[1], b[1])
}

pub(super) fn sides_of(polygon: &Polygon) -> impl Iterator<Item = Segment> + '_ {
    polygon.edges().map(Segment::from)
}

/// Where two segments cross, away from all four ends.
fn crossing([a, b]: Segment, [c, d]: Segment) -> Option<Point> {
    let square = (b - a).cross(d - c);
    let point = c + (d - c) * (c - a).cross(b - a).dot(square) / square.length_squared();
    let touches = is_on([a, b], c) || is_on([a, b], d) || is_on([c, d], a) || is_on([c, d], b);
    (point.is_finite() && !touches && is_on([a, b], point) && is_on([c, d], point)).then(|| neat(point))
}

/// The parts into which the others divide a segment, in order.
pub(super) fn pieces(segment: Segment, others: impl IntoIterator<Item = Segment>) -> Vec<Segment> {
    let ([from, to], bounds) = (segment, reach(segment));
    let near = others.into_iter().filter(|&other| bounds.meets(Bounds::of(other)));
    let met = near.flat_map(|other| other.into_iter().chain(crossing(segment, other)));
    let mut stops: Vec<Point> = met.filter(|&point| is_within(segment, point)).collect();
    stops.sort_by(|&a, &b| nearest_share(from, to, a).total_cmp(&nearest_share(from, to, b)));
    stops.insert(0, from);
    stops.push(to);
    stops.dedup_by(|a, b| NEAR.same(*a, *b));
    stops.windows(2).map(|pair| [pair[0], pair[1]]).collect()
}

pub(super) fn is_on_rim(polygon: &Polygon, point: Point) -> bool {
    NEAR.covers(polygon.distance_to_edge(point))
}

/// Seen along the normal, on the polygon and clear of its rim.
pub(super) fn is_amid(polygon: &Polygon, point: Point) -> bool {
    polygon.covers(point) && !is_on_rim(polygon, point)
}

/// The parts of a segment in the polygon's plane that are on the polygon or its rim.
pub(super) fn clip(segment: Segment, polygon: &Polygon) -> Vec<Segment> {
    let mut parts = pieces(segment, sides_of(polygon));
    parts.retain(|&part| is_on_rim(polygon, middle(part)) || polygon.covers(middle(part)));
    parts
}

pub(super) fn lies_in(plane: &Plane, points: impl IntoIterator<Item = Point>) -> bool {
    points.into_iter().all(|point| NEAR.covers(plane.height(point)))
}

/// Where a plane meets a polygon that does not lie in it.
pub(super) fn section(polygon: &Polygon, plane: &Plane) -> Vec<Segment> {
    let meeting = |(a, b): (Point, Point)| match [a, b].map(|end| plane.height(end)) {
        [from, _] if NEAR.covers(from) => Some(a),
        [from, to] => (from * to < 0.0 && !NEAR.covers(to)).then(|| neat(a + (b - a) * from / (from - to))),
    };
    let along = plane.normal.cross(polygon.vector_area());
    let mut stops: Vec<Point> = polygon.edges().filter_map(meeting).collect();
    stops.sort_by(|a, b| a.dot(along).total_cmp(&b.dot(along)));
    stops.dedup_by(|a, b| NEAR.same(*a, *b));
    let spans = stops.windows(2).map(|pair| [pair[0], pair[1]]);
    spans.filter(|&span| is_on_rim(polygon, middle(span)) || polygon.covers(middle(span))).collect()
}
