//! Along the line of a real stair, and the strip that the stair covers in the plan.

use crate::building::StairLine;
use crate::escape::floor::HAIR;
use crate::geometry::tolerance::ROUNDING;
use crate::geometry::{Flat, Point, nearest_share};
use std::ops::Range;

/// Points that differ less than this in height are on one landing.
pub(crate) const FLAT: f64 = 0.05;
/// How many times a difference in height counts, in the search for the nearest point of a line.
const HEIGHT_WEIGHT: f64 = 4.0;

impl StairLine {
    /// The heights of its level stretches, and of its head.
    pub(crate) fn landings(&self) -> impl Iterator<Item = f64> + '_ {
        let level = self.points.windows(2).filter(|ends| ends[1].z - ends[0].z < FLAT);
        level.map(|ends| ends[0].z).chain([self.head().z])
    }

    /// The nearest point of the line, with the number of its stretch. Height counts most: flights lie over one another.
    pub(crate) fn nearest(&self, point: Point) -> (usize, Point) {
        let tall = |point: Point| point * Point::new(1.0, 1.0, HEIGHT_WEIGHT);
        let on = |ends: &[Point]| ends[0].lerp(ends[1], nearest_share(tall(ends[0]), tall(ends[1]), tall(point)));
        let places = self.points.windows(2).map(on).enumerate();
        places.min_by_key(|&(_, on)| tall(on - point).length().to_bits()).unwrap_or((0, point))
    }

    /// The points on the way from one place by the stair to a higher one.
    pub(crate) fn between(&self, low: Point, high: Point) -> Vec<Point> {
        if high.z - low.z < FLAT {
            return Vec::new();
        }
        // In a room that holds the stair, whoever is on the floor at its foot goes round to the first step.
        let start = if self.is_inside && low.z < self.points[1].z + FLAT { self.foot() } else { low };
        let ((first, on), (last, off)) = (self.nearest(start), self.nearest(high));
        let mut points = [&[on], self.points.get(first + 1..=last).unwrap_or_default(), &[off]].concat();
        // From a door on a landing, people make straight for the flight.
        let is_short_cut =
            |end: Point, by: Point, next: Point| end.distance(by) > FLAT && (next.z - end.z).abs() < FLAT;
        if points.len() > 2 && start == low && is_short_cut(low, on, points[1]) {
            points.remove(0);
        }
        if points.len() > 2 && is_short_cut(high, off, points[points.len() - 2]) {
            points.pop();
        }
        points
    }

    /// A rectangle for each stretch, as far as it lies between two heights. They run anticlockwise, and overlap at the
    /// turns so that no gap is left open.
    pub fn strips(&self, heights: Range<f64>, margin: f64) -> impl Iterator<Item = [Flat; 4]> + '_ {
        let half = self.width / 2.0 + margin;
        let along = |n: usize| Some((*self.points.get(n + 1)? - self.points[n]).truncate().normalize_or_zero());
        (0..self.points.len() - 1).filter_map(move |n| {
            let (a, b, way) = (self.points[n], self.points[n + 1], along(n)?.try_normalize()?);
            let share = |height: f64| ((height - a.z) / (b.z - a.z).max(ROUNDING)).clamp(0.0, 1.0);
            let [from, to] = [heights.start, heights.end].map(share);
            let mitre = |other: Option<Flat>, is_whole: bool| {
                let turn = match other {
                    Some(other) if is_whole => way.dot(other).clamp(0.0, 1.0).acos(),
                    _ => 0.0,
                };
                way * (half * (turn / 2.0).tan() + HAIR)
            };
            let start = a.lerp(b, from).truncate() - mitre(n.checked_sub(1).and_then(along), from == 0.0);
            let (end, aside) = (a.lerp(b, to).truncate() + mitre(along(n + 1), to == 1.0), way.perp() * half);
            (from < to).then_some([start - aside, end - aside, end + aside, start + aside])
        })
    }
}
