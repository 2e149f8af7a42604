//! The line that a person takes up a stair: over the middles of the treads, and level round each landing.
//!
//! ```text
//!    head o-|-|-|-|-|--o
//!                      |  landing
//!    foot o-|-|-|-|-|--o
//! ```

use crate::assemble::fit_stairs::treads::{LAYER, Tread};
use crate::building::StairLine;
use crate::geometry::{Flat, Point, distance_to_segment};

/// A step that is this many times longer and flatter than the usual one leads onto a landing or off it.
const LONG: f64 = 1.6;
/// A point that is no farther than this from the straight line is left out.
const STRAIGHT: f64 = 0.04;
/// The longest way from the last tread to where the slope meets the floor.
const FARTHEST: f64 = 1.8;

/// From one tread to the next.
#[derive(Clone, Copy)]
struct Step {
    going: f64,
    riser: f64,
}

impl Step {
    fn between(low: &Tread, high: &Tread) -> Self {
        Self { going: (high.middle - low.middle).truncate().length(), riser: high.middle.z - low.middle.z }
    }
}

fn median(numbers: impl Iterator<Item = f64>) -> f64 {
    let mut numbers: Vec<f64> = numbers.collect();
    numbers.sort_by(f64::total_cmp);
    numbers.get(numbers.len().saturating_sub(1) / 2).copied().unwrap_or(0.0)
}

fn direction(from: &Tread, to: &Tread) -> Flat {
    (to.middle - from.middle).truncate().normalize_or_zero()
}

/// `floors` has a point on the floor near the foot and one near the head, where there is a floor. None for a ladder.
pub(crate) fn line(treads: &[Tread], floors: [Option<Point>; 2]) -> Option<StairLine> {
    let layers = treads.chunk_by(|a, b| Step::between(a, b).going < LAYER);
    let treads: Vec<&Tread> = layers.map(|layers| &layers[layers.len() - 1]).collect();
    let ([first, second, ..], [.., last_but_one, last]) = (&treads[..], &treads[..]) else { return None };
    let steps = || treads.windows(2).map(|pair| Step::between(pair[0], pair[1]));
    let usual = Step { going: median(steps().map(|step| step.going)), riser: median(steps().map(|step| step.riser)) };
    let width = median(treads.windows(2).map(|pair| 2.0 * pair[0].reach(direction(pair[0], pair[1]).perp())));
    let is_in_flight = |low: &&Tread, high: &&Tread| {
        let Step { going, riser } = Step::between(low, high);
        going < LONG * usual.going || going * usual.riser < LONG * usual.going * riser
    };
    let flights: Vec<&[&Tread]> = treads.chunk_by(is_in_flight).collect();

    let below = floors[0].unwrap_or(first.middle - Point::Z * usual.riser);
    let mut points = off_the_end(first, direction(second, first), below, usual);
    points.reverse();
    let mut rest = &flights[..];
    while let [flight, later @ ..] = rest {
        points.extend(flight.iter().map(|tread| tread.middle));
        let (slab, beyond) = match later {
            [[slab], [_, _, ..], ..] if flight.len() > 1 => (Some(*slab), &later[1..]),
            _ => (None, later),
        };
        if let ([.., a, b], [[c, d, ..], ..]) = (flight, beyond) {
            points.extend(landing([a, b, c, d], slab, usual, width));
        }
        rest = beyond;
    }
    points.extend(off_the_end(last, direction(last_but_one, last), floors[1].unwrap_or(last.middle), usual));
    // A floor may lie a little above the first tread or below the last.
    let (low, high) = (points[0].z, points[points.len() - 1].z);
    points.iter_mut().for_each(|point| point.z = point.z.max(low).min(high));
    (low < high).then(|| StairLine { points: simplified(&points), width, is_inside: false })
}

/// On from a tread at the slope of the stair until the floor is met, and then level to the point on it if that is farther.
fn off_the_end(tread: &Tread, ahead: Flat, floor: Point, usual: Step) -> Vec<Point> {
    let (from, drop) = (tread.middle.truncate(), (floor.z - tread.middle.z).abs());
    let far = floor.truncate().distance(from);
    let way = if far < LAYER { ahead } else { (floor.truncate() - from) / far };
    let run = (usual.going * drop / usual.riser).min(FARTHEST);
    let run = if drop < STRAIGHT { 0.0 } else { run.max(tread.reach(way)) };
    let farther = (far > run.max(LAYER)).then_some(floor);
    [(from + way * run).extend(floor.z)].into_iter().chain(farther).collect()
}

/// From the last two treads of a flight to the first two of the next. The file may have no slab between them.
fn landing([a, b, c, d]: [&Tread; 4], slab: Option<&Tread>, usual: Step, width: f64) -> Vec<Point> {
    let level = slab.map_or((c.middle.z - usual.riser).max(b.middle.z), |slab| slab.middle.z);
    let (arriving, leaving) = (direction(a, b), direction(c, d));
    let on = b.middle.truncate() + arriving * if level > b.middle.z + STRAIGHT { usual.going } else { 0.0 };
    let off = c.middle.truncate() - leaving * usual.going;
    let corners = match arriving.dot(leaving) {
        // Half a turn: across the landing, as far into it as the line is from the sides of a flight.
        ..-0.7 => {
            let edge = [b, c].map(|tread| tread.middle.truncate().dot(arriving)).into_iter().fold(f64::MIN, f64::max);
            let middle = slab.map_or(f64::MAX, |slab| slab.middle.truncate().dot(arriving));
            let depth = (edge + usual.going.midpoint(width)).min(middle);
            [on, off].map(|end| end + arriving * (depth - end.dot(arriving)).max(0.0)).to_vec()
        }
        // Less: where the lines of the two flights meet.
        ..0.9 => {
            let [ahead, behind] = [(off - on).perp_dot(leaving), arriving.perp_dot(off - on)]
                .map(|area| area / arriving.perp_dot(leaving));
            Vec::from_iter((ahead > 0.0 && behind > 0.0).then(|| on + arriving * ahead))
        }
        _ => Vec::new(),
    };
    [on].into_iter().chain(corners).chain([off]).map(|at| at.extend(level)).collect()
}

/// Douglas and Peucker's way: keep the point that is farthest from the straight line, and go on to either side of it.
fn simplified(points: &[Point]) -> Vec<Point> {
    let (from, to) = (points[0], points[points.len() - 1]);
    let offsets = points.iter().map(|&point| distance_to_segment(from, to, point)).enumerate();
    match offsets.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|&(_, offset)| offset > STRAIGHT) {
        Some((corner, _)) => [&simplified(&points[..=corner]), &simplified(&points[corner..])[1..]].concat(),
        None => vec![from, to],
    }
}
