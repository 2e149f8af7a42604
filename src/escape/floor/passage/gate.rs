//! The places at which people go from one floor to the next.

use super::hindrance::{Hindrance, is_real_stair, lack_of_headroom};
use super::portal::{Portal, key_of};
use crate::building::{Building, Kind, StairLine, key};
use crate::complex::{Cell, Cursor, HalfEdge};
use crate::escape::floor::gait::STEP;
use crate::escape::floor::stairs::stairway::Stairway;
use crate::escape::floor::{Floor, Gait, HAIR};
use crate::geometry::{Flat, Point};

/// A gate that is farther than this from any place to stand is awkward, and so is a way that is narrower than a slit.
pub(crate) const ASTRAY: f64 = 0.6;
const SLIT: f64 = 0.45;
/// A way has no floor on this side if the nearest is farther than this from where people would step.
const NO_FLOOR: f64 = 0.15;
/// The least width of a stair that turns back on itself.
const TWO_FLIGHTS: f64 = 1.8;
/// A hatch that takes this share of a floor is the whole floor.
const NEARLY_ALL: f64 = 0.9;
/// The stops of a stair are numbered from here, above the gates of any real portal, whose key they borrow.
const FIRST_STOP: usize = 1000;

/// A place at which a portal is crossed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gate {
    /// The same from both cells: the key of the portal, and a number along it.
    pub name: (HalfEdge, usize),
    pub portal: usize,
    pub threshold: Point,
    /// Whether people take it only if they must: where two rooms just brush each other, behind a stair, or far from a landing.
    pub is_awkward: bool,
    /// Whether it is above the floor, with no stair to it but one that is supposed.
    pub has_supposed_steps: bool,
}

impl Floor {
    /// And the spot before each.
    pub(crate) fn add_gates(&mut self, building: &Building, cell: Cell, clearance: f64, stairways: &[&Stairway]) {
        let mut gates = Vec::new();
        for number in 0..self.portals.len() {
            let beyond = self.portals[number].beyond;
            if stairways.iter().any(|stairway| stairway.short_cuts.contains(&[cell, beyond])) {
                self.portals[number].way_in = None;
                self.portals[number].is_by_stair = true;
            } else if stairways.iter().any(|stairway| stairway.replaced.contains(&[cell, beyond])) {
                self.portals[number].is_by_stair = true;
            } else {
                match self.gates_of(building, cell, number, clearance, stairways) {
                    Ok(found) => gates.extend(found),
                    Err(hindrance) => self.portals[number].hindrance = Some(hindrance),
                }
            }
        }
        for stairway in stairways {
            let is_stair = stairway.cell == cell;
            for (n, stop) in (FIRST_STOP..).zip(&stairway.stops).filter(|(_, stop)| is_stair || stop.room == cell) {
                let (name, portal) = ((stop.passage.key, n), self.portals.len());
                self.portals.push(Portal::at_stop(stairway, stop, is_stair));
                let before = self.outline.nearest(self.outline.ahead(stop.at.truncate(), stop.off, clearance));
                let spot = if is_stair {
                    stop.at
                } else if self.is_aloft(stop.at) {
                    before.extend(stop.at.z)
                } else {
                    self.ground.under(before)
                };
                let gate = Gate { name, portal, threshold: stop.at, is_awkward: false, has_supposed_steps: false };
                gates.push((gate, spot));
            }
        }
        gates.sort_by_key(|(gate, _)| gate.name);
        self.gates.extend(gates.iter().map(|gate| gate.0));
        self.spots.extend(gates.iter().map(|gate| gate.1));
        if self.kind == Kind::Stair {
            self.keep_to_the_landing();
        }
    }

    /// A stair whose whole floor is open, and which has room for two flights, comes up at the end where its doors are.
    fn keep_to_the_landing(&mut self) {
        let doors = self.gates.iter().filter(|gate| !self.portals[gate.portal].is_hatch);
        let doors: Vec<Point> = doors.map(|gate| gate.threshold).collect();
        for gate in &mut self.gates {
            let Portal { ends: [a, b], width, is_hatch, .. } = self.portals[gate.portal];
            let far =
                |at: Flat| doors.iter().map(|door| door.distance(at.extend(gate.threshold.z))).fold(f64::MAX, f64::min);
            let is_whole_floor =
                is_hatch && gate.threshold.z < self.node.z && a.distance(b) * width > NEARLY_ALL * self.outline.area();
            gate.is_awkward |=
                is_whole_floor && width >= TWO_FLIGHTS && far(gate.threshold.truncate()) > far(a.midpoint(b)) + ASTRAY;
        }
    }

    /// The gates of a portal that a person could pass, each with the spot before it. If there is none, why not.
    fn gates_of(
        &self,
        building: &Building,
        cell: Cell,
        number: usize,
        clearance: f64,
        stairways: &[&Stairway],
    ) -> Result<Vec<(Gate, Point)>, Hindrance> {
        let portal = &self.portals[number];
        let kinds = [self.kind, building.kind(portal.beyond)];
        if let Some(stair) = self.flights().filter(|stair| stair.risers.is_some()) {
            return self.gates_onto_treads(stair, number, clearance, kinds);
        }
        let is_exempt = || [cell, portal.beyond].into_iter().any(|cell| is_real_stair(building, cell, self.gait));
        if let Some(hindrance) = self.hindrance_of(portal, kinds[1])
            && !is_exempt()
        {
            return Err(hindrance);
        }
        let says_steps = |cell: Cell| building.complex().attributes(cell).flag(key::STEPS) == Some(true);
        let may_suppose_steps =
            || portal.is_hatch || self.gait == Gait::OnFoot && (says_steps(cell) || says_steps(portal.beyond));

        let height = building.shape(cell).map_or(0.0, |shape| shape.bounds.size().z);
        let crossings = portal.crossings(clearance, kinds);
        let (mut gates, mut first_hindrance) = (Vec::new(), None);
        for (n, &sill) in crossings.iter().enumerate() {
            let depth = self.depth_before(portal, sill, crossings.len(), kinds, clearance);
            let wanted = self.outline.ahead(sill.truncate(), portal.inward, depth);
            let spot = self.ground.under(self.outline.nearest(wanted));
            let underfoot = self.ground.height(sill.truncate().move_towards(spot.truncate(), HAIR));
            let is_aloft = sill.z - underfoot >= self.gait.highest_step();
            let needs_steps = is_aloft && !self.has_landing_at(sill.z, stairways);
            let lack_of_floor = if needs_steps && !may_suppose_steps() {
                Some(Hindrance::Drop(sill.z - underfoot))
            } else {
                let is_astray = !is_aloft && !portal.is_hatch && wanted.distance(spot.truncate()) > NO_FLOOR;
                is_astray.then_some(Hindrance::NoFloor)
            };
            let hindrance = lack_of_headroom(portal, sill, kinds, height).or(lack_of_floor);
            if let Some(hindrance) = hindrance
                && !is_exempt()
            {
                first_hindrance.get_or_insert(hindrance);
                continue;
            }
            let gate = Gate {
                name: (portal.key, n),
                portal: number,
                threshold: if is_aloft { sill } else { sill.with_z(underfoot) },
                is_awkward: portal.width < SLIT && !portal.is_hatch,
                has_supposed_steps: needs_steps,
            };
            gates.push((gate, if is_aloft { spot.with_z(sill.z) } else { spot }, gate.threshold.z - underfoot));
        }
        if let Some(hindrance) = first_hindrance
            && gates.is_empty()
        {
            return Err(hindrance);
        }
        // Where a stair rises to one end of a hatch, the other end is in the air.
        let least = gates.iter().map(|gate| gate.2).fold(f64::MAX, f64::min);
        Ok(gates.into_iter().filter(|gate| gate.2 < least + STEP).map(|(gate, spot, _)| (gate, spot)).collect())
    }

    /// A stair that was drawn is entered only where its treads are level with the sill.
    fn gates_onto_treads(
        &self,
        stair: &StairLine,
        number: usize,
        clearance: f64,
        kinds: [Kind; 2],
    ) -> Result<Vec<(Gate, Point)>, Hindrance> {
        if !self.gait.takes(stair) {
            return Err(Hindrance::NeedsClimb);
        }
        let portal = &self.portals[number];
        let gate = |(n, threshold): (usize, Point)| {
            let name = (portal.key, n);
            let gate = Gate { name, portal: number, threshold, is_awkward: false, has_supposed_steps: false };
            Some((gate, stair.entrance(threshold)?))
        };
        let gates: Vec<_> = portal.crossings(clearance, kinds).into_iter().enumerate().filter_map(gate).collect();
        if gates.is_empty() { Err(Hindrance::NoFloor) } else { Ok(gates) }
    }

    /// How far into the cell the spot before a place on a sill is. `choices` is how many such places the portal has.
    fn depth_before(&self, portal: &Portal, sill: Point, choices: usize, kinds: [Kind; 2], clearance: f64) -> f64 {
        // People step clear of a jamb before they turn. In the middle of a wide way there is none to clear.
        let jamb = portal.ends.map(|end| end.distance(sill.truncate())).into_iter().fold(f64::MAX, f64::min);
        if portal.is_hatch || self.outline.rings.is_empty() {
            0.0
        } else if kinds == [Kind::Terrain; 2] {
            HAIR
        } else if choices == 1 {
            clearance
        } else {
            (2.0 * clearance - jamb).clamp(HAIR, clearance)
        }
    }

    /// Whether there is something to stand on at a height above the floor. A stair or a lift has a landing at each of
    /// its doors, and another cell only where a real stair arrives.
    fn has_landing_at(&self, height: f64, stairways: &[&Stairway]) -> bool {
        let own = self.walked_stair().into_iter().flat_map(|stair| stair.landings());
        let arrivals = stairways.iter().flat_map(|stairway| &stairway.stops).map(|stop| stop.at.z);
        matches!(self.kind, Kind::Stair | Kind::Lift) || own.chain(arrivals).any(|level| (level - height).abs() < STEP)
    }

    /// The parts of the floor from which a face can be passed. None if it is ruled out.
    pub fn parts_at(&self, side: Cursor) -> Vec<usize> {
        let key = key_of(side);
        let Some(number) = self.portals.iter().position(|portal| portal.sides.contains(&key)) else { return vec![0] };
        let is_by_stair = self.portals[number].is_by_stair;
        let serves = |gate: &Gate| gate.portal == number || is_by_stair && self.portals[gate.portal].faces.is_empty();
        let spots = (1..).zip(&self.gates).filter(|(_, gate)| serves(gate));
        let mut parts: Vec<usize> = spots.map(|(spot, _)| self.part(spot)).collect();
        parts.dedup();
        if parts.is_empty() && is_by_stair { vec![0] } else { parts }
    }

    /// Whether the line between two spots would lead over a hatch, from one of its ends to the other.
    pub(crate) fn is_over_hatch(&self, a: usize, b: usize) -> bool {
        let is_in_hatch = |gate: &&Gate| self.portals[gate.portal].is_hatch;
        let Some((a, b)) = self.gate(a).filter(is_in_hatch).zip(self.gate(b).filter(is_in_hatch)) else { return false };
        let has_nearer = |from: &Gate, to: &Gate| {
            let far = |gate: &Gate| (gate.threshold - from.threshold).truncate().length();
            self.gates.iter().any(|other| other.portal == to.portal && far(other) < far(to))
        };
        (a.portal == b.portal || self.kind.is_doorway()) && has_nearer(a, b) && has_nearer(b, a)
    }

    /// The gate that a spot stands before.
    pub fn gate(&self, spot: usize) -> Option<&Gate> {
        self.gates.get(spot.checked_sub(1)?)
    }

    /// The spot before the gate of a name.
    pub fn spot_before(&self, name: (HalfEdge, usize)) -> Option<usize> {
        Some(self.gates.binary_search_by_key(&name, |gate| gate.name).ok()? + 1)
    }
}
