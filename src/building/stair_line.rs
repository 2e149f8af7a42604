//! The middle line of a real stair. The cells do not show it: a stair that stands in its rooms is only a hole in a slab.

use super::{Building, key};
use crate::complex::Cell;
use crate::geometry::{Bounds, Point};

/// The word that starts the text on a room which holds the whole stair.
pub(super) const INSIDE: &str = "inside";
/// No stair is narrower or wider than this, or reaches farther from its cell, in metres.
const WIDTHS: std::ops::RangeInclusive<f64> = 0.5..=50.0;
const REACH: f64 = 200.0;
const MOST_POINTS: usize = 1000;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct StairLine {
    /// From the floor at its foot to the floor at its head. It never goes down.
    pub points: Vec<Point>,
    pub width: f64,
    /// Whether the cell is a room that the stair stands in, and not the stair itself.
    pub is_inside: bool,
}

impl StairLine {
    pub fn foot(&self) -> Point {
        self.points[0]
    }

    pub fn head(&self) -> Point {
        self.points[self.points.len() - 1]
    }

    /// The points are measured from the low corner of the box around the cell. So they go with it when it is copied, and
    /// when it is read back from a file with another origin.
    pub fn text(&self, cell: Bounds) -> String {
        let millimetres = |metres: f64| (metres * 1000.0).round() / 1000.0 + 0.0;
        let points = self.points.iter().map(|&point| (point - cell.low).map(millimetres));
        let points: String = points.map(|Point { x, y, z }| format!(", {x} {y} {z}")).collect();
        let width = millimetres(self.width.clamp(*WIDTHS.start(), *WIDTHS.end()));
        if self.is_inside { format!("{INSIDE} {width}{points}") } else { format!("{width}{points}") }
    }

    /// None for anything that is not a stair at that cell. Users can type what they like.
    fn read(text: &str, cell: Bounds) -> Option<Self> {
        let inside = text.trim_start().strip_prefix(INSIDE);
        let words = inside.unwrap_or(text).split(|c: char| c == ',' || c.is_whitespace()).filter(|w| !w.is_empty());
        let numbers = words.map(|word| word.parse().ok().filter(|number: &f64| number.abs() <= REACH));
        let numbers: Vec<f64> = numbers.collect::<Option<_>>()?;
        let (&width, (points, [])) = (numbers.first()?, numbers[1..].as_chunks::<3>()) else { return None };
        let mut points: Vec<Point> = points.iter().map(|&point| cell.low + Point::from(point)).collect();
        points.dedup();
        let rises = points.is_sorted_by_key(|point| point.z) && points.first()?.z < points.last()?.z;
        let is_near = Bounds::of(points.iter().copied()).grown(width).meets(cell);
        let is_sound = rises && is_near && WIDTHS.contains(&width) && points.len() <= MOST_POINTS;
        is_sound.then_some(Self { points, width, is_inside: inside.is_some() })
    }
}

impl Building {
    pub(crate) fn stair_line(&self, cell: Cell) -> Option<StairLine> {
        let text = self.complex.attributes(cell).text(key::STAIR_LINE).filter(|_| self.kind(cell).is_space())?;
        StairLine::read(text, self.shape(cell)?.bounds)
    }
}
