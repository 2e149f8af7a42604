//! The line between two places in one cell that are in sight of each other.
//!
//! A stair is often only a box, with doors at different heights or a hatch in its ceiling. Its flights are supposed:
//! one straight flight where there is room for it, else to and fro along the box, with a landing at each turn.

use super::Floor;
use super::ground::STEP;
use crate::building::Kind;
use crate::geometry::{Flat, Point};

/// Rise over run: of a usual flight (33 degrees), and of the steepest that is supposed (40 degrees).
const PITCH: f64 = 0.65;
const STEEPEST: f64 = 0.85;
/// From the end wall of a stair to the line along its landing.
const LANDING: f64 = 0.6;

pub(crate) fn length_of(line: &[Point]) -> f64 {
    line.windows(2).map(|ends| ends[0].distance(ends[1])).sum()
}

impl Floor {
    pub fn distance(&self, from: Point, to: Point) -> f64 {
        if self.ground.is_level() && (from.z - to.z).abs() < STEP {
            from.distance(to)
        } else {
            length_of(&self.line(from, to))
        }
    }

    /// With both its ends.
    pub fn line(&self, from: Point, to: Point) -> Vec<Point> {
        if from.z > to.z {
            return self.line(to, from).into_iter().rev().collect();
        }
        let [a, b] = [from, to].map(Point::truncate);
        let [above_a, above_b] = [from, to].map(|point| point.z - self.ground.height(point.truncate()));
        let is_steep = (above_b - above_a).abs() >= STEP && to.z - from.z > a.distance(b) * STEEPEST;
        let middle = self.spots[0];
        let between = match self.kind {
            Kind::Lift if to.z - from.z >= STEP && self.sees(from, middle) && self.sees(middle, to) => {
                vec![middle.with_z(from.z), middle.with_z(to.z)]
            }
            _ if is_steep && !self.outline.rings.is_empty() => self.flights(from, to),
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
        [vec![from], between, vec![to]].concat()
    }

    /// The foot and the head of each flight from `low` up to `high`. None where no flights fit between the walls.
    fn flights(&self, low: Point, high: Point) -> Vec<Point> {
        let (middle, along, size) = self.outline.frame();
        let (rise, between) = (high.z - low.z, low.midpoint(high).truncate());
        let run = (size.x - 2.0 * LANDING).max(size.x / 2.0).min(rise / PITCH);
        let lane = (size.y / 4.0).min(LANDING * 1.5);
        let planned = |middle: Flat, scale: f64| {
            let side = |point: Point, axis: Flat| (point.truncate() - middle).dot(axis).signum();
            // An even number of flights ends where it began.
            let odd = if side(low, along) == side(high, along) { 0.0 } else { 1.0 };
            let pairs = ((rise / (run * scale * PITCH) - odd) / 2.0).round().clamp(1.0 - odd, 200.0);
            let count = 2.0 * pairs + odd;
            let [end, aside] =
                [(along, run / 2.0), (along.perp(), lane)].map(|(axis, far)| axis * side(low, axis) * far * scale);
            let flight = move |n: u32| {
                let (turn, foot) = (if n.is_multiple_of(2) { 1.0 } else { -1.0 }, low.z + rise * f64::from(n) / count);
                [
                    (middle + (aside + end) * turn).extend(foot),
                    (middle + (aside - end) * turn).extend(foot + rise / count),
                ]
            };
            (0..count as u32).flat_map(flight).collect::<Vec<Point>>()
        };
        let fits = |flights: &Vec<Point>| {
            let line = [&[low], &flights[..], &[high]].concat();
            line.windows(2).all(|ends| self.outline.is_clear(ends[0].truncate(), ends[1].truncate()))
        };
        // In a hall that is much larger than a stair, the stair is near the way that it leads to.
        let slack = (size / 2.0 - Flat::new(run / 2.0 + LANDING, 2.0 * lane)).max(Flat::ZERO);
        let offset = Flat::new(along.dot(between - middle), along.perp_dot(between - middle)).clamp(-slack, slack);
        let middles = [middle + along.rotate(offset), self.spots[0].truncate(), between];
        let tries = [1.0, 0.7, 0.4].into_iter().flat_map(|scale| middles.map(|middle| (middle, scale)));
        tries.map(|(middle, scale)| planned(middle, scale)).find(fits).unwrap_or_default()
    }
}
