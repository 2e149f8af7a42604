//! The line between two places in one cell that are in sight of each other.
//!
//! A real stair is followed. But a stair is often only a box, with doors at different heights or a hatch in its ceiling.
//! Then its flights are supposed: one straight flight where there is room for it, else to and fro along the box, with a
//! landing at each turn.

use super::Floor;
use super::gait::STEP;
use crate::building::{Kind, StairLine};
use crate::geometry::{Flat, Point};

/// Rise over run: of a usual flight (33 degrees), and of the steepest that is supposed (40 degrees).
const PITCH: f64 = 0.65;
const STEEPEST: f64 = 0.85;
/// From the end wall of a stair to the line along its landing.
const LANDING: f64 = 0.6;
/// From the middle of a stair to the line up one of its flights, at most.
const WIDEST_LANE: f64 = 1.5 * LANDING;
/// The sizes at which flights are tried, until they fit between the walls.
const SCALES: [f64; 3] = [1.0, 0.7, 0.4];
/// Of flights, there and back.
const MOST_PAIRS: f64 = 200.0;

pub(crate) fn length_of(line: &[Point]) -> f64 {
    line.windows(2).map(|ends| ends[0].distance(ends[1])).sum()
}

impl Floor {
    /// None where [`Self::line`] is.
    pub fn distance(&self, from: Point, to: Point) -> Option<f64> {
        if self.ground.is_level() && self.flights().is_none() && (from.z - to.z).abs() < STEP {
            Some(from.distance(to))
        } else {
            self.line(from, to).map(|line| length_of(&line))
        }
    }

    /// Whether the line between two places climbs by flights that the model does not show.
    pub fn supposes_a_climb(&self, from: Point, to: Point) -> bool {
        let (low, high) = if from.z < to.z { (from, to) } else { (to, from) };
        high.z - low.z >= STEP
            && self.kind != Kind::Lift
            && !self.kind.is_fitting()
            && (self.is_aloft(low) || self.is_aloft(high))
            && self.stair_between(low, high).is_none()
    }

    /// With both its ends. None if it must climb, and no flights fit between the walls.
    pub fn line(&self, from: Point, to: Point) -> Option<Vec<Point>> {
        if from.z > to.z {
            return Some(self.line(to, from)?.into_iter().rev().collect());
        }
        if let Some(stair) = self.stair_between(from, to) {
            return Some([vec![from], stair.between(from, to), vec![to]].concat());
        }
        let [a, b] = [from, to].map(Point::truncate);
        let [above_a, above_b] = [from, to].map(|point| point.z - self.ground.height(point.truncate()));
        let is_steep = (above_b - above_a).abs() >= STEP && to.z - from.z > a.distance(b) * STEEPEST;
        let middle = self.spots[0];
        let between = match self.kind {
            Kind::Lift if to.z - from.z >= STEP && self.sees(from, middle) && self.sees(middle, to) => {
                vec![middle.with_z(from.z), middle.with_z(to.z)]
            }
            _ if is_steep && !self.outline.rings.is_empty() => self.supposed_flights(from, to)?,
            // The flight hangs from the way that it leads to, and the rest is walked on the level.
            _ if self.ground.is_level() && to.z - from.z >= STEP => {
                vec![b.move_towards(a, (to.z - from.z) / PITCH).extend(from.z)]
            }
            _ => {
                let above = |share: f64| Point::Z * (above_a + (above_b - above_a) * share);
                self.ground
                    .breaks([a, b])
                    .into_iter()
                    .map(|share| self.ground.under(a.lerp(b, share)) + above(share))
                    .collect()
            }
        };
        Some([vec![from], between, vec![to]].concat())
    }

    /// The real stair, if it is the way from one place to a higher one.
    pub(super) fn stair_between(&self, low: Point, high: Point) -> Option<&StairLine> {
        self.walked_stair().filter(|stair| {
            let spans = stair.foot().z - STEP < low.z && high.z < stair.head().z + STEP;
            let is_needed = || self.is_aloft(high) || self.stair_across_a_drop() == Some([low, high]);
            !stair.is_inside || spans && high.z - low.z >= STEP && is_needed()
        })
    }

    /// The foot and the head of each flight from `low` up to `high`. None where no flights fit between the walls.
    fn supposed_flights(&self, low: Point, high: Point) -> Option<Vec<Point>> {
        let (middle, along, size) = self.whole().frame();
        let (rise, between) = (high.z - low.z, low.midpoint(high).truncate());
        let run = (size.x - 2.0 * LANDING).max(size.x / 2.0).min(rise / PITCH);
        let lane = (size.y / 4.0).min(WIDEST_LANE);
        let laid_out = |middle: Flat, scale: f64| {
            let side = |point: Point, axis: Flat| (point.truncate() - middle).dot(axis).signum();
            // An even number of flights ends where it began.
            let odd = if side(low, along) == side(high, along) { 0.0 } else { 1.0 };
            let pairs = ((rise / (run * scale * PITCH) - odd) / 2.0).round().clamp(1.0 - odd, MOST_PAIRS);
            let count = 2.0 * pairs + odd;
            let [end, aside] =
                [(along, run / 2.0), (along.perp(), lane)].map(|(axis, far)| axis * side(low, axis) * far * scale);
            // Flights that come back are no longer than their rise needs.
            let spare = end * (1.0 - odd) * (1.0 - rise / (count * PITCH * run * scale)).max(0.0);
            let (middle, end) = (middle + spare, end - spare);
            let flight = move |n: u32| {
                let (turn, foot) = (if n.is_multiple_of(2) { 1.0 } else { -1.0 }, low.z + rise * f64::from(n) / count);
                [
                    (middle + (aside + end) * turn).extend(foot),
                    (middle + (aside - end) * turn).extend(foot + rise / count),
                ]
            };
            let flights: Vec<Point> = (0..count as u32).flat_map(flight).collect();
            winding(low, high, &flights, aside).unwrap_or_else(|| trimmed(low, high, flights))
        };
        let fits = |flights: &Vec<Point>| {
            let line = [&[low], &flights[..], &[high]].concat();
            line.windows(2).all(|ends| self.whole().is_clear(ends[0].truncate(), ends[1].truncate()))
        };
        // In a hall that is much larger than a stair, the stair is near the way that it leads to.
        let slack = (size / 2.0 - Flat::new(run / 2.0 + LANDING, 2.0 * lane)).max(Flat::ZERO);
        let offset = Flat::new(along.dot(between - middle), along.perp_dot(between - middle)).clamp(-slack, slack);
        let middles = [middle + along.rotate(offset), self.spots[0].truncate(), between];
        let tries = SCALES.into_iter().flat_map(|scale| middles.map(|middle| (middle, scale)));
        tries.map(|(middle, scale)| laid_out(middle, scale)).find(fits)
    }
}

/// How far along a flight, from its first end toward its other, a place lies beside it. Zero if it lies before it.
fn beside([end, other]: [Point; 2], place: Point) -> Flat {
    let along = (other - end).truncate().normalize_or_zero();
    along * along.dot((place - end).truncate()).max(0.0)
}

/// Between two doors in one long side, a single flight winds round by the far side. `aside` leads to the near one.
fn winding(low: Point, high: Point, flights: &[Point], aside: Flat) -> Option<Vec<Point>> {
    let &[foot, head] = flights else { return None };
    let shifts = [beside([foot, head], low), beside([head, foot], high)];
    let is_near_side = (high - head).truncate().dot(aside) > -aside.length_squared();
    let [first, second] = [(foot, shifts[0]), (head, shifts[1])].map(|(end, by)| end.truncate() + by - 2.0 * aside);
    let runs = [low.truncate().distance(first), first.distance(second), second.distance(high.truncate())];
    let pitch = (high.z - low.z) / runs.iter().sum::<f64>();
    (is_near_side && !shifts.contains(&Flat::ZERO) && pitch <= STEEPEST)
        .then(|| vec![first.extend(low.z + runs[0] * pitch), second.extend(high.z - runs[2] * pitch)])
}

/// Nobody walks to the end of the box only to turn back: the first and last flights stop short at a way beside them.
fn trimmed(low: Point, high: Point, mut flights: Vec<Point>) -> Vec<Point> {
    let last = flights.len() - 1;
    for (end, other, place) in [(0, 1, low), (last, last - 1, high)] {
        let (flight, by) = (flights[other] - flights[end], beside([flights[end], flights[other]], place));
        let spare = (flight.truncate().length() - flight.z.abs() / STEEPEST).max(0.0);
        if (flights[end].truncate() + by).distance(place.truncate()) < LANDING {
            flights[end] += by.clamp_length_max(spare).extend(0.0);
        }
    }
    flights
}
