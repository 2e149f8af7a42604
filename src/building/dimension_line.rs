//! Dimensions that stay in the model. Each holds its two ends and no length, so it cannot say a wrong one.

use super::{Building, key};
use crate::complex::{Cell, Value};
use crate::geometry::{Point, Tolerance};

/// The distance between two points, as it is written on a plan.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct DimensionLine {
    /// By which a script names it. They count from 1.
    pub number: u32,
    /// The points that it measures between.
    pub ends: [Point; 2],
    /// How far the line is drawn to their left, seen from above and from the first. An upright one stands off along X.
    pub offset: f64,
}

impl DimensionLine {
    pub(crate) fn new(number: u32, ends: [Point; 2], offset: f64) -> Self {
        Self { number, ends, offset }
    }

    /// In metres.
    pub fn length(&self) -> f64 {
        self.ends[0].distance(self.ends[1])
    }

    /// The ends of the line that is drawn.
    pub fn line(&self) -> [Point; 2] {
        self.ends.map(|end| end + self.aside() * self.offset)
    }

    /// The direction of an offset above zero.
    pub(crate) fn aside(&self) -> Point {
        let left = Point::Z.cross(self.ends[1] - self.ends[0]);
        if Tolerance::MILLIMETRE.covers(left.length()) { Point::X } else { left.normalize() }
    }

    pub(crate) fn key(number: u32) -> String {
        format!("{}{number}", key::DIMENSION)
    }

    /// Its ends in map coordinates, which stay true wherever a file has its origin, and its offset.
    pub(crate) fn value(&self, origin: Point) -> Value {
        let numbers = self.ends.into_iter().flat_map(|end| (end + origin).to_array()).chain([self.offset]);
        let micrometres = |metres: f64| ((metres * 1e6).round() / 1e6 + 0.0).to_string();
        Value::Text(numbers.map(micrometres).collect::<Vec<_>>().join(" "))
    }

    /// None for anything else. Users can type what they like.
    fn read(key: &str, value: &Value, origin: Point) -> Option<Self> {
        /// In metres. No place on a map is farther from zero.
        const FARTHEST: f64 = 1e9;
        let number = key.strip_prefix(key::DIMENSION)?.parse().ok().filter(|&number| Self::key(number) == key)?;
        let Value::Text(text) = value else { return None };
        let read = |word: &str| word.parse().ok().filter(|number: &f64| number.abs() < FARTHEST);
        let numbers: Vec<f64> = text.split_whitespace().map(read).collect::<Option<_>>()?;
        let [x0, y0, z0, x1, y1, z1, offset] = numbers.try_into().ok()?;
        Some(Self { number, ends: [Point::new(x0, y0, z0) - origin, Point::new(x1, y1, z1) - origin], offset })
    }
}

impl Building {
    /// The dimensions that are kept in the model, by their numbers.
    pub fn dimension_lines(&self) -> Vec<DimensionLine> {
        let attributes = self.complex.attributes(Cell::EXTERIOR).iter();
        let mut lines: Vec<_> =
            attributes.filter_map(|(key, value)| DimensionLine::read(key, value, self.origin)).collect();
        lines.sort_by_key(|line| line.number);
        lines
    }
}
