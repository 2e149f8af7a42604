//! The line that a person takes up a stair: over the middles of the treads, and level round each landing.
//!
//! ```text
//!    head o-|-|-|-|-|--o
//!                      |  landing
//!    foot o-|-|-|-|-|--o
//! ```

use super::treads::{SHORTEST_GOING, Tread};
use crate::building::StairLine;
use crate::geometry::{Flat, Point, simplified_line};

/// A step that is this many times longer and flatter than the usual one leads onto a landing or off it.
const LONG_STEP: f64 = 1.6;
/// The line may be this far off, in metres: a smaller bend is left out, and a smaller difference in height is none.
const ACCURACY: f64 = 0.04;
/// The longest way from the last tread to where the slope meets the floor, in metres.
const LONGEST_RUN_OUT: f64 = 1.8;
/// Two flights make half a turn if the cosine of the angle between them is less than this.
const HALF_TURN: f64 = -0.7;
/// And they go straight on if it is at least this.
const STRAIGHT_ON: f64 = 0.9;

/// From one tread to the next.
#[derive(Clone, Copy)]
struct Step {
    going: f64,
    riser: f64,
}

impl Step {
    fn between(low: &Tread, high: &Tread) -> Self {
        Self { going: low.going_to(high), riser: high.middle.z - low.middle.z }
    }

    /// The median step of some treads.
    fn usual(treads: &[&Tread]) -> Self {
        let steps = || treads.windows(2).map(|pair| Self::between(pair[0], pair[1]));
        Self { going: median(steps().map(|step| step.going)), riser: median(steps().map(|step| step.riser)) }
    }

    fn is_within_flight(self, usual: Self) -> bool {
        let is_short = self.going < LONG_STEP * usual.going;
        let is_steep = self.going * usual.riser < LONG_STEP * usual.going * self.riser;
        is_short || is_steep
    }
}

/// The lower of the two in the middle, if their number is even.
fn median(numbers: impl Iterator<Item = f64>) -> f64 {
    let mut numbers: Vec<f64> = numbers.collect();
    numbers.sort_by(f64::total_cmp);
    numbers.get(numbers.len().saturating_sub(1) / 2).copied().unwrap_or(0.0)
}

/// It is given a point on the floor near the foot and one near the head, where there is a floor. None for a ladder.
pub(super) fn centre_line(
    treads: &[Tread],
    lower_floor: Option<Point>,
    upper_floor: Option<Point>,
) -> Option<StairLine> {
    let layered = treads.chunk_by(|low, high| low.going_to(high) < SHORTEST_GOING);
    let treads: Vec<&Tread> = layered.map(|layers| &layers[layers.len() - 1]).collect();
    let [first, second, ..] = treads[..] else { return None };
    let [.., last_but_one, last] = treads[..] else { return None };
    let usual = Step::usual(&treads);
    let width = median(treads.windows(2).map(|pair| 2.0 * pair[0].reach(pair[0].direction_to(pair[1]).perp())));

    let lower_floor = lower_floor.unwrap_or(first.middle - Point::Z * usual.riser);
    let upper_floor = upper_floor.unwrap_or(last.middle);
    let mut points = run_out(first, second.direction_to(first), lower_floor, usual);
    points.reverse();
    points.extend(over_flights(&treads, usual, width));
    points.extend(run_out(last, last_but_one.direction_to(last), upper_floor, usual));

    // A floor may lie a little above the first tread or below the last.
    let (low, high) = (points[0].z, points[points.len() - 1].z);
    let rises = low < high;
    if !rises {
        return None;
    }
    for point in &mut points {
        point.z = point.z.max(low).min(high);
    }
    Some(StairLine { points: simplified_line(&points, ACCURACY), width, is_inside: false, risers: None })
}

/// On from a tread at the slope of the stair until the floor is met, and then level to the point on it if that is farther.
fn run_out(tread: &Tread, ahead: Flat, floor: Point, usual: Step) -> Vec<Point> {
    let from = tread.middle.truncate();
    let (distance, drop) = (floor.truncate().distance(from), (floor.z - tread.middle.z).abs());
    let way = if distance < SHORTEST_GOING { ahead } else { (floor.truncate() - from) / distance };
    let run_at_slope = (usual.going * drop / usual.riser).min(LONGEST_RUN_OUT);
    let run = if drop < ACCURACY { 0.0 } else { run_at_slope.max(tread.reach(way)) };
    let mut points = vec![(from + way * run).extend(floor.z)];
    if distance > run.max(SHORTEST_GOING) {
        points.push(floor);
    }
    points
}

/// From the first tread to the last, flight by flight.
fn over_flights(treads: &[&Tread], usual: Step, width: f64) -> Vec<Point> {
    let mut points = Vec::new();
    let mut flights = treads.chunk_by(|low, high| Step::between(low, high).is_within_flight(usual)).collect::<Vec<_>>();
    flights.reverse();
    while let Some(flight) = flights.pop() {
        points.extend(flight.iter().map(|tread| tread.middle));
        let [.., last_but_one, last] = *flight else { continue };
        // A lone tread between two flights is the slab of their landing.
        let mut slab = None;
        if let [.., after, &[lone]] = flights[..]
            && after.len() > 1
        {
            slab = Some(lone);
            flights.pop();
        }
        if let Some(&&[first, second, ..]) = flights.last() {
            let (arriving, leaving) = (last_but_one.direction_to(last), first.direction_to(second));
            points.extend(Turn { below: last, arriving, slab, above: first, leaving }.path(usual, width));
        }
    }
    points
}

/// The way over a landing, from one flight to the next.
struct Turn<'a> {
    /// The last tread of the lower flight, and the direction of that flight.
    below: &'a Tread,
    arriving: Flat,
    /// The file may have none.
    slab: Option<&'a Tread>,
    /// The first tread of the upper flight, and the direction of that flight.
    above: &'a Tread,
    leaving: Flat,
}

impl Turn<'_> {
    fn path(&self, usual: Step, width: f64) -> Vec<Point> {
        let (below, above) = (self.below.middle, self.above.middle);
        let level = self.slab.map_or((above.z - usual.riser).max(below.z), |slab| slab.middle.z);
        let step_up = if level > below.z + ACCURACY { usual.going } else { 0.0 };
        let on = below.truncate() + self.arriving * step_up;
        let off = above.truncate() - self.leaving * usual.going;

        let mut path = vec![on];
        let cosine = self.arriving.dot(self.leaving);
        if cosine < HALF_TURN {
            path.extend(self.corners_of_half_turn(on, off, usual.going.midpoint(width)));
        } else if cosine < STRAIGHT_ON {
            path.extend(self.where_flights_meet(on, off));
        }
        path.push(off);
        path.into_iter().map(|at| at.extend(level)).collect()
    }

    /// The line crosses the landing as far into it as it is from the sides of a flight, which is `clearance` from the
    /// middle of the farther tread. It never goes past the middle of the slab.
    fn corners_of_half_turn(&self, on: Flat, off: Flat, clearance: f64) -> [Flat; 2] {
        let along = |tread: &Tread| tread.middle.truncate().dot(self.arriving);
        let farther_tread = along(self.below).max(along(self.above));
        let depth = (farther_tread + clearance).min(self.slab.map_or(f64::MAX, along));
        [on, off].map(|end| end + self.arriving * (depth - end.dot(self.arriving)).max(0.0))
    }

    /// Where the lines of the two flights cross, if that is ahead of the lower and behind the upper.
    fn where_flights_meet(&self, on: Flat, off: Flat) -> Option<Flat> {
        let sine = self.arriving.perp_dot(self.leaving);
        let ahead = (off - on).perp_dot(self.leaving) / sine;
        let behind = self.arriving.perp_dot(off - on) / sine;
        if ahead > 0.0 && behind > 0.0 { Some(on + self.arriving * ahead) } else { None }
    }
}
