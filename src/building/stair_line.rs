//! The middle line of a real stair. The cells do not show it: a stair that stands in its rooms is only a hole in a slab.

use super::{Building, key};
use crate::complex::Cell;
use crate::geometry::{Bounds, Flat, Point, nearest_share};

/// The word that starts the text on a room which holds the whole stair.
pub(super) const INSIDE: &str = "inside";
/// The word that starts the text on a stair that was drawn. The number of its risers comes next.
pub(super) const RISERS: &str = "risers";
/// In metres: the height of a step where their number is not known.
const USUAL_RISER: f64 = 0.18;
/// No stair is narrower or wider than this, or reaches farther from its cell, in metres.
const WIDTHS: std::ops::RangeInclusive<f64> = 0.5..=50.0;
const REACH: f64 = 200.0;
const MOST_POINTS: usize = 1000;
const MOST_RISERS: u32 = 1000;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct StairLine {
    /// From the floor at its foot to the floor at its head. It never goes down.
    pub points: Vec<Point>,
    pub width: f64,
    /// Whether the cell is a room that the stair stands in, and not the stair itself.
    pub is_inside: bool,
    /// The number of steps of a stair that was drawn, or zero for a ramp. Such a cell holds the whole climb.
    pub risers: Option<u32>,
}

impl StairLine {
    pub fn foot(&self) -> Point {
        self.points[0]
    }

    pub fn head(&self) -> Point {
        self.points[self.points.len() - 1]
    }

    /// The foot and the head, each with the level direction that leads off the stair there.
    pub fn ends(&self) -> [(Point, Flat); 2] {
        let ends = [(self.foot(), self.points[1]), (self.head(), self.points[self.points.len() - 2])];
        ends.map(|(end, before)| (end, (end - before).truncate().normalize_or_zero()))
    }

    /// The number of steps in a part of it that rises so far.
    pub fn steps_in(&self, rise: f64) -> f64 {
        let whole = self.head().z - self.foot().z;
        (rise * self.risers.map_or(USUAL_RISER.recip(), |risers| f64::from(risers) / whole)).round()
    }

    /// Where someone steps onto the line from the sill of a doorway. None if the treads beside that are higher or lower.
    pub fn entrance(&self, sill: Point) -> Option<Point> {
        /// In metres: the step from a sill to a tread, and the gap between them.
        const STEP: f64 = 0.2;
        const GAP: f64 = 0.15;
        let is_beside = |place: &Point| {
            (place.z - sill.z).abs() <= STEP && (*place - sill).truncate().length() <= self.width / 2.0 + GAP
        };
        let nearest = self.points.windows(2).map(|ends| {
            let [a, b] = [ends[0], ends[1]].map(|end| end.with_z(sill.z));
            ends[0].lerp(ends[1], nearest_share(a, b, sill))
        });
        nearest.filter(is_beside).min_by(|a, b| a.distance(sill).total_cmp(&b.distance(sill)))
    }

    /// The points are measured from the low corner of the box around the cell. So they go with it when it is copied, and
    /// when it is read back from a file with another origin.
    pub fn text(&self, cell: Bounds) -> String {
        let millimetres = |metres: f64| (metres * 1000.0).round() / 1000.0 + 0.0;
        let points = self.points.iter().map(|&point| (point - cell.low).map(millimetres));
        let points: String = points.map(|Point { x, y, z }| format!(", {x} {y} {z}")).collect();
        let width = millimetres(self.width.clamp(*WIDTHS.start(), *WIDTHS.end()));
        match self.risers {
            _ if self.is_inside => format!("{INSIDE} {width}{points}"),
            Some(risers) => format!("{RISERS} {risers}, {width}{points}"),
            None => format!("{width}{points}"),
        }
    }

    /// None for anything that is not a stair at that cell. Users can type what they like.
    fn read(text: &str, cell: Bounds) -> Option<Self> {
        let (risers, text) = match text.strip_prefix(RISERS).and_then(|rest| rest.split_once(',')) {
            Some((count, rest)) => (Some(count.trim().parse().ok().filter(|&count| count <= MOST_RISERS)?), rest),
            None => (None, text),
        };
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
        is_sound.then_some(Self {
            points,
            width,
            is_inside: inside.is_some(),
            risers: risers.filter(|_| inside.is_none()),
        })
    }
}

impl Building {
    /// Quicker than reading its line, and true also if that cannot be read.
    pub(crate) fn may_be_a_drawn_stair(&self, cell: Cell) -> bool {
        self.index.traits(cell).is_some_and(|traits| traits.has_risers)
    }

    pub(crate) fn stair_line(&self, cell: Cell) -> Option<StairLine> {
        let text = self.complex.attributes(cell).text(key::STAIR_LINE).filter(|_| self.kind(cell).is_space())?;
        StairLine::read(text, self.shape(cell)?.bounds)
    }
}
