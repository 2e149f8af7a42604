//! The places at which people go from one floor to the next.

use super::ground::STEP;
use super::portal::Portal;
use super::stairway::Stairway;
use super::{Floor, HAIR};
use crate::building::{Building, Kind};
use crate::complex::{Cell, HalfEdge};
use crate::geometry::{Flat, Point};

/// A gate that is farther than this from any place to stand is awkward, and so is a way that is narrower than a slit.
pub(super) const ASTRAY: f64 = 0.6;
const SLIT: f64 = 0.45;
/// The least width of a stair that turns back on itself.
const TWO_FLIGHTS: f64 = 1.8;

/// A place at which a portal is crossed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gate {
    /// The same from both cells: the key of the portal, and a number along it.
    pub name: (HalfEdge, usize),
    pub portal: usize,
    pub threshold: Point,
    /// Whether people take it only if they must: where two rooms just brush each other, behind a stair, or far from a landing.
    pub is_awkward: bool,
}

impl Floor {
    /// And the spot before each.
    pub(super) fn add_gates(&mut self, building: &Building, cell: Cell, clearance: f64, stairways: &[&Stairway]) {
        let mut gates = Vec::new();
        for number in 0..self.portals.len() {
            let beyond = self.portals[number].beyond;
            if stairways.iter().any(|stairway| stairway.short_cuts.contains(&[cell, beyond])) {
                self.portals[number].way_in = None;
            } else if !stairways.iter().any(|stairway| stairway.replaced.contains(&[cell, beyond])) {
                gates.extend(self.gates_of(number, building.kind(beyond), clearance));
            }
        }
        for stairway in stairways {
            let is_stair = stairway.cell == cell;
            // The numbers are above those along any real portal, whose key a stop borrows.
            for (n, stop) in (1000..).zip(&stairway.stops).filter(|(_, stop)| is_stair || stop.room == cell) {
                let (name, portal) = ((stop.passage.key, n), self.portals.len());
                self.portals.push(Portal::at_stop(stairway, stop, is_stair));
                let before = self.outline.nearest(self.outline.ahead(stop.at.truncate(), stop.off, clearance));
                let spot = match () {
                    _ if is_stair => stop.at,
                    _ if self.is_aloft(stop.at) => before.extend(stop.at.z),
                    _ => self.ground.under(before),
                };
                gates.push((Gate { name, portal, threshold: stop.at, is_awkward: false }, spot));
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
                is_hatch && gate.threshold.z < self.node.z && a.distance(b) * width > 0.9 * self.outline.area();
            gate.is_awkward |=
                is_whole_floor && width >= TWO_FLIGHTS && far(gate.threshold.truncate()) > far(a.midpoint(b)) + ASTRAY;
        }
    }

    fn gates_of(&self, number: usize, beyond: Kind, clearance: f64) -> Vec<(Gate, Point)> {
        let (portal, kinds) = (&self.portals[number], [self.kind, beyond]);
        let (crossings, is_awkward) = (portal.crossings(clearance, kinds), portal.width < SLIT && !portal.is_hatch);
        let gate = |(n, &sill): (usize, &Point)| {
            // People step clear of a jamb before they turn. In the middle of a wide way there is none to clear.
            let jamb = portal.ends.map(|end| end.distance(sill.truncate())).into_iter().fold(f64::MAX, f64::min);
            let depth = match crossings.len() {
                _ if portal.is_hatch || self.outline.rings.is_empty() => 0.0,
                _ if kinds == [Kind::Terrain; 2] => HAIR,
                1 => clearance,
                _ => (2.0 * clearance - jamb).clamp(HAIR, clearance),
            };
            let spot =
                self.ground.under(self.outline.nearest(self.outline.ahead(sill.truncate(), portal.inward, depth)));
            let underfoot = self.ground.height(sill.truncate().move_towards(spot.truncate(), HAIR));
            let above = if sill.z - underfoot < STEP { 0.0 } else { sill.z - underfoot };
            let threshold = sill.with_z(underfoot + above);
            let gate = Gate { name: (portal.key, n), portal: number, threshold, is_awkward };
            (gate, if above > 0.0 { spot.with_z(sill.z) } else { spot }, above)
        };
        let gates: Vec<_> = crossings.iter().enumerate().map(gate).collect();
        // Where a stair rises to one end of a hatch, the other end is in the air.
        let least = gates.iter().map(|gate| gate.2).fold(f64::MAX, f64::min);
        gates.into_iter().filter(|gate| gate.2 < least + STEP).map(|(gate, spot, _)| (gate, spot)).collect()
    }

    /// Whether the line between two spots would lead over a hatch, from one of its ends to the other.
    pub(super) fn is_over_hatch(&self, a: usize, b: usize) -> bool {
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
