//! The flights and landings of a stair, from its sizes and its rise alone.
//!
//! ```text
//!   straight                 L      +--+     U  +------+--+     spiral  +-----+
//!   +----+--+----+                  |^^|        |<<<<<<|  |             | ,-. |
//!   |>>>>|  |>>>>|           +------+--+        +------+  |             | `o' |
//!   o----+--+----+--> x      |>>>>>>|  |        |>>>>>>|  |             |>    |
//!                            o------+--+        o------+--+             o-----+
//! ```
//!
//! All are laid out from the corner `o`, along x and to the side of y, and then put in their place.

use super::{Handedness, Stair, StairShape};
use crate::building::StairLine;
use crate::edit::{EditError, demand};
use crate::geometry::tolerance::{NO_LENGTH, WRITTEN_SHARE};
use crate::geometry::{Flat, Point, Region};
use std::f64::consts::FRAC_PI_2;

/// Unless it is told otherwise, a straight stair has a landing after so many risers, and a ramp after so many metres
/// of rise.
const MOST_RISERS_IN_A_FLIGHT: u32 = 20;
const HIGHEST_RAMP_FLIGHT: f64 = 0.76;
/// In metres: the length of a ramp's landing, unless the ramp is wider.
const RAMP_LANDING: f64 = 1.5;
/// In metres: the radius of the post in the middle of a spiral.
const NEWEL: f64 = 0.1;
/// In metres, from a tread to the one over it.
pub(super) const HEADROOM: f64 = 2.0;
/// In metres. A higher step is no stair.
const HIGHEST_RISER: f64 = 0.3;
const MOST_RISERS: u32 = 400;

pub(super) struct Layout {
    pub line: StairLine,
    /// What it covers in the plan.
    pub footprint: Region,
}

/// Before it is put in its place. The heights of the line are from its start, and never below zero.
struct Draft {
    line: Vec<Point>,
    outline: Vec<[f64; 2]>,
}

impl Stair {
    /// `rise` is above zero, also for a stair that is drawn from its head.
    pub(super) fn layout(&self, rise: f64) -> Result<Layout, EditError> {
        let risers = self.riser_count(rise)?;
        let Draft { line, outline } = match self.shape {
            StairShape::Straight => self.straight(rise, risers)?,
            StairShape::L | StairShape::U => self.with_a_turn(rise, risers)?,
            StairShape::Spiral => self.spiral(rise, risers)?,
        };
        let along = (self.toward - self.start).truncate().normalize_or_zero();
        let aside = if self.hand == Handedness::Left { along.perp() } else { -along.perp() };
        let placed = |x: f64, y: f64| self.start.truncate() + along * x + aside * y;
        let up = if self.is_downward { -1.0 } else { 1.0 };
        let mut points: Vec<Point> =
            line.iter().map(|at| placed(at.x, at.y).extend(self.start.z + up * at.z)).collect();
        points.dedup_by(|a, b| a.distance(*b) < NO_LENGTH);
        if self.is_downward {
            points.reverse();
        }
        let mut ring: Vec<Flat> = outline.into_iter().map(|[x, y]| placed(x, y)).collect();
        ring.dedup_by(|a, b| a.distance(*b) < NO_LENGTH);
        let line = StairLine { points, width: self.width, is_inside: false, risers: Some(risers) };
        Ok(Layout { line, footprint: Region::of_piece(vec![ring]) })
    }

    /// Zero for a ramp.
    fn riser_count(&self, rise: f64) -> Result<u32, EditError> {
        if self.slope.is_some() {
            return Ok(0);
        }
        let count = self.risers.unwrap_or((rise / self.riser - WRITTEN_SHARE).ceil() as u32);
        demand((1..=MOST_RISERS).contains(&count), &format!("a stair has from 1 to {MOST_RISERS} risers"))?;
        let riser = rise / f64::from(count);
        let too_high =
            format!("its risers would be {riser:.2} m high, and {HIGHEST_RISER} m is the most; give it more");
        demand(riser <= HIGHEST_RISER + NO_LENGTH, &too_high)?;
        Ok(count)
    }

    /// The run and the rise of each flight. They are as alike as can be, unless the first has a number of its own.
    fn flights(&self, count: u32, rise: f64, risers: u32) -> Result<Vec<(f64, f64)>, EditError> {
        if let Some(slope) = self.slope {
            let each = rise / f64::from(count);
            return Ok(vec![(each * slope, each); count as usize]);
        }
        let first = self.first_flight.filter(|_| count > 1).unwrap_or(risers.div_ceil(count));
        let too_few = format!("{risers} risers are too few for these flights; each needs one or more");
        demand(first > 0 && first.saturating_add(count - 1) <= risers, &too_few)?;
        let rest = (1..count).map(|n| (risers - first + count - 1 - n) / (count - 1));
        let measured = |steps: u32| (f64::from(steps) * self.going, rise * f64::from(steps) / f64::from(risers));
        Ok([first].into_iter().chain(rest).map(measured).collect())
    }

    fn straight(&self, rise: f64, risers: u32) -> Result<Draft, EditError> {
        let (usual_count, usual_landing) = match self.slope {
            Some(_) => ((rise / HIGHEST_RAMP_FLIGHT).ceil() as u32, self.width.max(RAMP_LANDING)),
            None => (risers.div_ceil(MOST_RISERS_IN_A_FLIGHT), self.width),
        };
        let count = self.landings.map_or(usual_count, |landings| landings.saturating_add(1));
        demand(count <= MOST_RISERS, "those are too many landings")?;
        let (mut line, mut foot) = (Vec::new(), Point::Y * self.width / 2.0);
        for (run, rise) in self.flights(count, rise, risers)? {
            let head = foot + Point::new(run, 0.0, rise);
            line.extend([foot, head]);
            foot = head + Point::X * self.landing.unwrap_or(usual_landing);
        }
        let length = line[line.len() - 1].x;
        Ok(Draft { line, outline: vec![[0.0, 0.0], [length, 0.0], [length, self.width], [0.0, self.width]] })
    }

    fn with_a_turn(&self, rise: f64, risers: u32) -> Result<Draft, EditError> {
        let flights = self.flights(2, rise, risers)?;
        let ((turn, landing), (second_run, _)) = (flights[0], flights[1]);
        let (width, half) = (self.width, self.width / 2.0);
        let (middle, back) = (turn + half, turn + width);
        let mut line = vec![[0.0, half, 0.0], [turn, half, landing], [middle, half, landing]];
        let outline = if self.shape == StairShape::L {
            let head = width + second_run;
            line.extend([[middle, width, landing], [middle, head, rise]]);
            vec![[0.0, 0.0], [back, 0.0], [back, head], [turn, head], [turn, width], [0.0, width]]
        } else {
            let (lane, far) = (width + self.gap + half, 2.0 * width + self.gap);
            let head = turn - second_run;
            // With an odd number of risers, the top tread is twice as deep, so that both ends are in line.
            let front = if (-NO_LENGTH..=self.going + NO_LENGTH).contains(&head) { 0.0 } else { head };
            line.extend([[middle, lane, landing], [turn, lane, landing], [head, lane, rise], [front, lane, rise]]);
            let mut outline = vec![[0.0, 0.0], [back, 0.0], [back, far], [front, far]];
            if front != 0.0 {
                let between = if front > 0.0 { width + self.gap } else { width };
                outline.extend([[front, between], [0.0, between]]);
            }
            outline
        };
        Ok(Draft { line: line.into_iter().map(Point::from).collect(), outline })
    }

    /// It stands in a square. A quarter of that is a landing at the foot, and a quarter at the head.
    fn spiral(&self, rise: f64, risers: u32) -> Result<Draft, EditError> {
        /// With so many quarter turns it does not yet pass over itself.
        const OPEN_QUARTERS: u32 = 3;
        demand(self.slope.is_none(), "a ramp can be straight, an L or a U")?;
        let (outer, radius) = (NEWEL + self.width, NEWEL + self.width / 2.0);
        let most = ((f64::from(OPEN_QUARTERS) * rise / HEADROOM + WRITTEN_SHARE) as u32).max(OPEN_QUARTERS - 1);
        let for_the_going = (f64::from(risers) * self.going / (radius * FRAC_PI_2)).round() as u32;
        let quarters = self.quarter_turns.unwrap_or(for_the_going.clamp(1, most));
        let too_far = format!("a spiral of this rise turns by 90° to {}°, or it leaves no headroom", 90 * most);
        demand((1..=most).contains(&quarters), &too_far)?;
        demand(risers >= 2 * quarters, "a spiral needs two risers or more for each quarter turn")?;
        let outward = |share: f64| Flat::from_angle(FRAC_PI_2 * (f64::from(quarters) * share - 1.0));
        let winding = (0..=risers).map(|step| f64::from(step) / f64::from(risers));
        let mut line = vec![Point::Y * self.width / 2.0];
        line.extend(winding.map(|share| (outer + outward(share) * radius).extend(rise * share)));
        line.push(line[line.len() - 1] + (outward(1.0).perp() * outer).extend(0.0));
        let side = 2.0 * outer;
        Ok(Draft { line, outline: vec![[0.0, 0.0], [side, 0.0], [side, side], [0.0, side]] })
    }
}
