//! The parts of a floor that people go round: a stair well, and a stair where it is too low to pass under.

use super::treads::FLAT;
use crate::building::{Building, Kind, StairLine};
use crate::escape::floor::Floor;
use crate::escape::floor::gait::STEP;
use crate::escape::floor::outline::Outline;
use crate::escape::floor::passage::gate::ASTRAY;
use crate::escape::floor::passage::portal::Portal;
use crate::geometry::{Flat, Point, encloses, hull, left_part, signed_area};

/// People pass under treads that are higher than this, and a floor is open over those that are less far below it.
const HEADROOM: f64 = 2.0;
const WELL: f64 = 2.4;
/// For the handrail. It also closes the crack between a stair and the wall beside it.
const MARGIN: f64 = 0.15;
/// In square metres. Less than this is no place to stand.
const SCRAP: f64 = 0.25;
/// The least cosine between the ways off the foot and the head of a stair that turns right round.
const TURNS_RIGHT_ROUND: f64 = 0.9;

/// At the head of a stair that turns right round, there is no floor between its flights either.
fn eye(stair: &StairLine) -> Option<Vec<Flat>> {
    let [(_, off_the_foot), (head, off)] = stair.ends();
    let all = hull(stair.strips(head.z - WELL..head.z - FLAT, 0.0).flatten());
    let edge = head.truncate() - off * MARGIN;
    (off.dot(off_the_foot) > TURNS_RIGHT_ROUND).then(|| left_part(&all, edge, edge + off.perp()))
}

impl Floor {
    /// The rings to go round for the real stairs that stand in the cell or lead to it.
    pub(crate) fn under_stairs<'a>(&self, stairs: impl Iterator<Item = &'a StairLine>) -> Vec<Vec<Flat>> {
        let mut rings = Vec::new();
        for stair in stairs {
            let ground = |end: Point| self.ground.height(self.outline.nearest(end.truncate()));
            let [foot, head] = [stair.foot(), stair.head()];
            let level = ground(if (foot.z - ground(foot)).abs() < (head.z - ground(head)).abs() { foot } else { head });
            let heights = [level - WELL..level - FLAT, level + FLAT..level + HEADROOM];
            rings.extend(heights.into_iter().flat_map(|heights| stair.strips(heights, MARGIN)).map(Vec::from));
            if (head.z - level).abs() < STEP {
                rings.extend(eye(stair));
            }
        }
        rings
    }

    /// The rings of the holes in the floor that lead down into a cell of this kind.
    pub(crate) fn wells(&self, building: &Building, below: Kind) -> Vec<Vec<Flat>> {
        let mut rings = Vec::new();
        let is_wanted = |portal: &&Portal| building.kind(portal.beyond) == below && self.is_well(building, portal);
        let wells = self.portals.iter().filter(is_wanted);
        for mut well in wells.map(Portal::rings) {
            // Where a door opens onto it, it only says that there is a way down somewhere.
            let before_doors = self.gates.iter().zip(&self.spots[1..]).filter(|(gate, spot)| {
                building.kind(self.portals[gate.portal].beyond) == Kind::Door && !self.is_aloft(**spot)
            });
            let covers = |spot: &Point| well.iter().filter(|ring| encloses(ring, spot.truncate())).count() % 2 == 1;
            if before_doors.map(|(_, spot)| spot).any(covers) {
                continue;
            }
            if well.iter().map(|ring| signed_area(ring)).sum::<f64>() < 0.0 {
                well.iter_mut().for_each(|ring| ring.reverse());
            }
            rings.append(&mut well);
        }
        rings
    }

    /// A trapdoor is none, and nor is the floor of a lift.
    fn is_well(&self, building: &Building, portal: &Portal) -> bool {
        let is_in_floor = || portal.middle().z - self.ground.height(portal.middle().truncate()) < STEP;
        portal.is_hatch
            && !portal.is_by_stair
            && self.kind != Kind::Lift
            && building.node(portal.beyond).is_some_and(|node| node.z < self.node.z)
            && is_in_floor()
    }

    /// The same floor without the obstacles, with its spots moved off them. None if nothing is left of it.
    pub(crate) fn without(&self, obstacles: &[Vec<Flat>], clearance: f64) -> Option<Self> {
        // What lies behind a stair, with no way in, is no place to start from.
        let is_entered = |piece: &Outline| {
            self.spots[1..].iter().any(|spot| piece.nearest(spot.truncate()).distance(spot.truncate()) < ASTRAY)
        };
        let pieces = self.outline.pieces_without(obstacles).filter(|piece| piece.area() > SCRAP && is_entered(piece));
        let outline = Outline::of_rings(pieces.flat_map(|piece| piece.rings).collect());
        if outline.rings.is_empty() {
            return None;
        }
        let mut floor = Self { outline, whole: Some(Box::new(self.whole().clone())), ..self.clone() };
        for (n, &spot) in self.spots.iter().enumerate().filter(|(_, spot)| !self.is_aloft(**spot)) {
            let mut wanted = spot.truncate();
            // A stair comes up at the end of its well, and people step off it straight ahead.
            if let Some(portal) = self.gate(n).map(|gate| &self.portals[gate.portal]).filter(|portal| portal.is_hatch) {
                let [a, b] = portal.ends;
                let end = if wanted.distance(b) < wanted.distance(a) { b } else { a };
                let ahead = end + (end - a.midpoint(b)).normalize_or_zero() * clearance;
                if !floor.outline.contains(wanted) && floor.outline.contains(ahead) {
                    wanted = ahead;
                }
            }
            let nearest = floor.outline.nearest(wanted);
            let onward = (nearest - wanted).normalize_or_zero();
            floor.spots[n] = self.ground.under(floor.outline.ahead(nearest, onward, clearance));
            if let Some(gate) = n.checked_sub(1)
                && nearest.distance(wanted) > ASTRAY
            {
                floor.gates[gate].is_awkward = true;
            }
        }
        Some(floor)
    }
}
