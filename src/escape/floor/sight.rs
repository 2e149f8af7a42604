//! Which places of a floor can be walked between in one go, and the parts of the floor that follow from that.

use super::gait::STEP;
use super::{Floor, HAIR};
use crate::geometry::Point;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// Whether two spots are in sight. It is worked out when first asked, and holds one of the values below.
#[derive(Debug, Default)]
pub(super) struct Sight(AtomicU8);

const UNKNOWN: u8 = 0;
const IN_SIGHT: u8 = 1;
const HIDDEN: u8 = 2;

impl Clone for Sight {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Floor {
    /// Adds turning places with room to spare, or else such that people squeeze through. Returns whether the start and
    /// all gates can then be reached from one another.
    pub(super) fn connect(&mut self, clearance: f64) -> bool {
        let fixed = self.spots.len();
        let roomy = self.part_count_with(fixed, clearance);
        if roomy > 1 && self.part_count_with(fixed, HAIR) >= roomy {
            self.part_count_with(fixed, clearance);
        }
        self.parts.is_empty()
    }

    /// Lays out the turning places anew after the first `fixed` spots, and sorts those spots into parts.
    fn part_count_with(&mut self, fixed: usize, clearance: f64) -> usize {
        self.spots.truncate(fixed);
        self.add_turning_places(clearance);
        self.parts.clear();
        if self.is_open() {
            return 1;
        }
        let (mut parts, mut count) = (vec![0; fixed], 0);
        let mut unreached: Vec<usize> = (0..self.spots.len()).collect();
        let is_unfinished = |unreached: &[usize]| unreached.first().is_some_and(|&first| first < fixed);
        while is_unfinished(&unreached) {
            let mut part = vec![unreached.remove(0)];
            let mut pending = part.clone();
            while is_unfinished(&unreached)
                && let Some(spot) = pending.pop()
            {
                let seen: Vec<usize> = unreached.extract_if(.., |other| self.spots_see(spot, *other)).collect();
                pending.extend(&seen);
                part.extend(seen);
            }
            part.into_iter().filter(|&spot| spot < fixed).for_each(|spot| parts[spot] = count);
            count += 1;
        }
        if count > 1 {
            self.parts = parts;
        }
        count
    }

    /// On the ground, and in a tall cell also at the height of each way in.
    fn add_turning_places(&mut self, clearance: f64) {
        let places = self.outline.keep_off_corners(clearance);
        if let Some(whole) = &mut self.whole {
            whole.keep_off_corners(clearance);
        }
        let raised = self.spots.iter().filter(|&&spot| self.is_aloft(spot));
        let mut levels: Vec<f64> = raised.map(|spot| spot.z).chain([f64::MIN]).collect();
        levels.sort_by(f64::total_cmp);
        levels.dedup_by(|a, b| *a - *b < STEP);
        let is_all_in_reach = levels.len() == 1 || self.gait.climbs_in(self.kind) || self.kind.is_fitting();
        for level in levels {
            let grounded = places.iter().map(|&place| self.ground.under(place));
            self.spots.extend(
                grounded.filter(|spot| level == f64::MIN || level > spot.z).map(|spot| spot.with_z(spot.z.max(level))),
            );
        }
        self.spots.extend(self.stair_across_a_drop().into_iter().flatten());
        let is_open = is_all_in_reach && self.outline.is_convex() && self.whole().is_convex();
        self.sight.clear();
        self.sight.resize_with(if is_open { 0 } else { self.spots.len().pow(2) }, Sight::default);
    }

    /// The places before the foot and the head of a stair in the room, if it leads from one part of its floor to another.
    pub(super) fn stair_across_a_drop(&self) -> Option<[Point; 2]> {
        let stair = self.walked_stair().filter(|stair| stair.is_inside && !self.ground.is_level())?;
        let ends = stair.ends().map(|(end, off)| self.ground.under(self.outline.nearest(end.truncate() + off * HAIR)));
        ((ends[0].z - stair.foot().z).abs() < STEP && (ends[1].z - stair.head().z).abs() < STEP).then_some(ends)
    }

    /// The number of the part of the floor that the start or the spot before a gate is on. The start's is 0. There is no
    /// way between two parts within the cell.
    pub fn part(&self, spot: usize) -> usize {
        self.parts.get(spot).copied().unwrap_or(0)
    }

    /// Whether every line in it is straight.
    pub fn is_open(&self) -> bool {
        self.sight.is_empty()
    }

    pub fn spots_see(&self, a: usize, b: usize) -> bool {
        if self.has_hatch && self.is_over_hatch(a, b) {
            return false;
        }
        self.sight.get(a.min(b) * self.spots.len() + a.max(b)).is_none_or(|Sight(known)| {
            if known.load(Relaxed) == UNKNOWN {
                known.store(
                    if self.sees(self.spots[a.min(b)], self.spots[a.max(b)]) { IN_SIGHT } else { HIDDEN },
                    Relaxed,
                );
            }
            known.load(Relaxed) == IN_SIGHT
        })
    }

    pub fn sees(&self, from: Point, to: Point) -> bool {
        if self.is_open() {
            return true;
        }
        let (low, high) = if from.z < to.z { (from, to) } else { (to, from) };
        let is_clear = |outline: &super::Outline, to: Point| outline.is_clear(low.truncate(), to.truncate());
        if let Some(stair) = self.stair_between(low, high) {
            return self.is_aloft(low) || !self.is_aloft(high) || is_clear(&self.outline, stair.foot());
        }
        match [low, high].map(|place| self.is_aloft(place)) {
            [false, false] => is_clear(&self.outline, high),
            aloft => self.has_way_aloft([low, high], aloft) && is_clear(self.whole(), high),
        }
    }

    /// Whether anything leads between two places, of which one or both are above the ground.
    fn has_way_aloft(&self, places: [Point; 2], are_aloft: [bool; 2]) -> bool {
        if self.gait.climbs_in(self.kind) {
            return true;
        }
        let has_steps = places.map(|place| self.has_supposed_steps_to(place));
        match are_aloft {
            [true, true] => has_steps == [false; 2] && places[1].z - places[0].z < self.gait.highest_step(),
            _ => are_aloft == has_steps,
        }
    }

    fn has_supposed_steps_to(&self, place: Point) -> bool {
        self.gates.iter().zip(&self.spots[1..]).any(|(gate, &spot)| gate.has_supposed_steps && spot == place)
    }

    pub(super) fn is_aloft(&self, point: Point) -> bool {
        point.z - self.ground.height(point.truncate()) >= self.gait.highest_step()
    }
}
