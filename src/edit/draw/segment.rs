//! Straight segments against each other and against polygons.
//!
//! Each question is asked of the tolerance that answers it, as in `near.is_on(segment, point)`.

use crate::geometry::{Bounds, Point, Polygon, Tolerance, distance_to_segment, nearest_share};

pub(super) type Segment = [Point; 2];

/// Rounds to a nanometre, so that a corner worked out as 4.499999999999999 is the 4.5 that was meant.
pub(super) fn neat(point: Point) -> Point {
    const STEPS_IN_A_METRE: f64 = 1e9;
    // Adding zero turns -0 into 0.
    (point * STEPS_IN_A_METRE).round() / STEPS_IN_A_METRE + Point::ZERO
}

pub(super) fn middle([a, b]: Segment) -> Point {
    a.midpoint(b)
}

pub(super) fn sides_of(polygon: &Polygon) -> impl Iterator<Item = Segment> + '_ {
    polygon.edges().map(Segment::from)
}

impl Tolerance {
    /// The box in which all that touches these points lies.
    pub(super) fn reach(self, points: impl IntoIterator<Item = Point>) -> Bounds {
        Bounds::of(points).grown(self.0)
    }

    pub(super) fn is_on(self, [a, b]: Segment, point: Point) -> bool {
        self.covers(distance_to_segment(a, b, point))
    }

    /// On the segment, and at neither end.
    pub(super) fn is_within(self, segment: Segment, point: Point) -> bool {
        self.is_on(segment, point) && !segment.iter().any(|&end| self.same(end, point))
    }

    pub(super) fn is_along(self, whole: Segment, part: Segment) -> bool {
        part.iter().all(|&end| self.is_on(whole, end))
    }

    /// Whether two segments start together and end together.
    pub(super) fn same_ends(self, a: Segment, b: Segment) -> bool {
        self.same(a[0], b[0]) && self.same(a[1], b[1])
    }

    /// Where two segments cross, away from all four ends.
    fn crossing(self, [a, b]: Segment, [c, d]: Segment) -> Option<Point> {
        if self.is_on([a, b], c) || self.is_on([a, b], d) || self.is_on([c, d], a) || self.is_on([c, d], b) {
            return None;
        }
        let square = (b - a).cross(d - c);
        let point = c + (d - c) * (c - a).cross(b - a).dot(square) / square.length_squared();
        (point.is_finite() && self.is_on([a, b], point) && self.is_on([c, d], point)).then(|| neat(point))
    }

    /// The parts into which the others divide a segment, in order.
    pub(super) fn pieces(self, segment: Segment, others: impl IntoIterator<Item = Segment>) -> Vec<Segment> {
        let ([from, to], bounds) = (segment, self.reach(segment));
        let nearby = others.into_iter().filter(|&other| bounds.meets(Bounds::of(other)));
        let met = nearby.flat_map(|other| other.into_iter().chain(self.crossing(segment, other)));
        let mut stops: Vec<Point> = met.filter(|&point| self.is_within(segment, point)).collect();
        stops.sort_by(|&a, &b| nearest_share(from, to, a).total_cmp(&nearest_share(from, to, b)));
        stops.insert(0, from);
        stops.push(to);
        stops.dedup_by(|a, b| self.same(*a, *b));
        stops.windows(2).map(|pair| [pair[0], pair[1]]).collect()
    }

    /// Whether the rings of a polygon neither cross nor touch.
    pub(super) fn is_simple(self, polygon: &Polygon) -> bool {
        sides_of(polygon).all(|side| self.pieces(side, sides_of(polygon)).len() == 1)
            && polygon.points().all(|a| polygon.points().filter(|&b| self.same(a, b)).count() == 1)
    }

    pub(super) fn is_on_rim(self, polygon: &Polygon, point: Point) -> bool {
        self.covers(polygon.distance_to_edge(point))
    }

    /// Seen along the normal, on the polygon and clear of its rim.
    pub(super) fn is_amid(self, polygon: &Polygon, point: Point) -> bool {
        polygon.covers(point) && !self.is_on_rim(polygon, point)
    }

    /// Seen along the normal, on the polygon or its rim.
    pub(super) fn is_over(self, polygon: &Polygon, point: Point) -> bool {
        self.is_on_rim(polygon, point) || polygon.covers(point)
    }

    /// The parts of a segment in the polygon's plane that are on the polygon or its rim.
    pub(super) fn parts_on(self, segment: Segment, polygon: &Polygon) -> Vec<Segment> {
        let mut parts = self.pieces(segment, sides_of(polygon));
        parts.retain(|&part| self.is_over(polygon, middle(part)));
        parts
    }
}
