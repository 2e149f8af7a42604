//! Each cell as a walker finds it: the spots at which a line may bend, and which of them are in sight of each other.

mod cache;
mod ground;
mod line;
mod outline;
mod portal;

pub(crate) use cache::Floors;
pub(crate) use line::length_of;

use crate::building::{Building, Kind};
use crate::complex::{Cell, HalfEdge};
use crate::geometry::{Flat, Point};
use ground::{Ground, STEP};
use outline::Outline;
use portal::{Portal, portals};
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// The clearance that stands for none. A line that touched the walls could not be told from one that crossed them.
const HAIR: f64 = 0.01;
/// The highest sill on a step-free route. Files differ by about this much in where they put a finished floor.
const KERB: f64 = 0.12;

#[derive(Debug)]
pub(crate) struct Floor {
    pub kind: Kind,
    pub node: Point,
    pub portals: Vec<Portal>,
    /// Empty in a doorway.
    pub outline: Outline,
    /// The floor under the node, then a spot before each gate, then the turning places.
    pub spots: Vec<Point>,
    /// In the order of their names.
    gates: Vec<Gate>,
    ground: Ground,
    /// For each pair of spots, once it has been asked: 1 if they are in sight and 2 if not. Empty if all are.
    sight: Vec<AtomicU8>,
}

/// A place at which a portal is crossed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gate {
    /// The same from both cells: the key of the portal, and a number along it.
    pub name: (HalfEdge, usize),
    pub portal: usize,
    pub threshold: Point,
}

/// The clear width of a doorway: that of its widest way in.
pub(super) fn width(building: &Building, door: Cell) -> f64 {
    widest(&portals(building, door))
}

fn widest(portals: &[Portal]) -> f64 {
    portals.iter().map(|portal| portal.width).fold(0.0, f64::max)
}

/// The neighbours that a space reaches only by a step or a hatch.
pub(super) fn beyond_steps(building: &Building, cell: Cell) -> Vec<Cell> {
    if !building.kind(cell).is_space() || building.kind(cell) == Kind::Lift {
        return Vec::new();
    }
    let portals = portals(building, cell);
    let (ground, _) = survey(building, cell, &portals);
    let is_level = |portal: &&Portal| {
        let sill = portal.sill(portal.ends[0].midpoint(portal.ends[1]));
        !portal.is_hatch && sill.z - ground.height(sill.truncate() + portal.inward * HAIR) <= KERB
    };
    let level: Vec<Cell> = portals.iter().filter(is_level).map(|portal| portal.beyond).collect();
    portals.iter().map(|portal| portal.beyond).filter(|beyond| !level.contains(beyond)).collect()
}

fn survey(building: &Building, cell: Cell, portals: &[Portal]) -> (Ground, Outline) {
    let sills = portals
        .iter()
        .filter(|portal| !portal.is_hatch)
        .map(|portal| portal.sill(portal.ends[0].midpoint(portal.ends[1])).z);
    let faces = match building.kind(cell).is_fitting() {
        true => Vec::new(),
        false => ground::faces(building, cell, sills.fold(f64::MIN, f64::max)),
    };
    let ground = Ground::of(&faces, building.shape(cell).map_or(0.0, |shape| shape.bounds.low.z));
    let outline = Outline::of(&faces, ground.cliffs());
    (ground, outline)
}

impl Floor {
    fn of(building: &Building, cell: Cell, clearance: f64) -> Option<Self> {
        let (kind, node, portals) = (building.kind(cell), building.node(cell)?, portals(building, cell));
        if portals.is_empty() && !kind.is_walkable() && !building.is_exit(cell) {
            return None;
        }
        let (ground, outline) = survey(building, cell, &portals);
        let spots = vec![ground.under(outline.nearest(node.truncate()))];
        let mut floor = Self { kind, node, portals, outline, spots, gates: Vec::new(), ground, sight: Vec::new() };
        let clearance = clearance.max(HAIR);
        (0..floor.portals.len()).for_each(|portal| floor.add_gates(portal, building, clearance));
        // The dual says that a cell can be crossed. If it cannot with room to spare, people squeeze through, and if its
        // floor is in pieces, they go straight.
        let fixed = floor.spots.len();
        for clearance in [clearance, HAIR] {
            floor.add_turning_places(clearance);
            if floor.is_connected(fixed) {
                break;
            }
            floor.spots.truncate(fixed);
            floor.sight.clear();
        }
        Some(floor)
    }

    fn add_gates(&mut self, number: usize, building: &Building, clearance: f64) {
        let portal = &self.portals[number];
        let kinds = [self.kind, building.kind(portal.beyond)];
        let crossings = portal.crossings(clearance, kinds);
        let gate = |(n, &sill): (usize, &Point)| {
            // People step clear of a jamb before they turn. In the middle of a wide way there is none to clear.
            let jamb = portal.ends.map(|end| end.distance(sill.truncate())).into_iter().fold(f64::MAX, f64::min);
            let depth = match crossings.len() {
                _ if portal.is_hatch || self.outline.rings.is_empty() => 0.0,
                _ if kinds == [Kind::Terrain; 2] => HAIR,
                1 => clearance,
                _ => (2.0 * clearance - jamb).clamp(HAIR, clearance),
            };
            let depth = depth.min(self.outline.room(sill.truncate(), portal.inward, 2.0 * depth + HAIR) / 2.0);
            let spot = self.ground.under(self.outline.nearest(sill.truncate() + portal.inward * depth));
            let underfoot = self.ground.height(sill.truncate().move_towards(spot.truncate(), HAIR));
            let above = if sill.z - underfoot < STEP { 0.0 } else { sill.z - underfoot };
            let gate = Gate { name: (portal.key, n), portal: number, threshold: sill.with_z(underfoot + above) };
            (gate, if above > 0.0 { spot.with_z(sill.z) } else { spot }, above)
        };
        let mut gates: Vec<_> = crossings.iter().enumerate().map(gate).collect();
        // Where a stair rises to one end of a hatch, the other end is in the air.
        let least = gates.iter().map(|gate| gate.2).fold(f64::MAX, f64::min);
        gates.retain(|gate| gate.2 < least + STEP);
        self.gates.extend(gates.iter().map(|gate| gate.0));
        self.spots.extend(gates.iter().map(|gate| gate.1));
    }

    /// On the ground, and in a tall cell also at the height of each way in.
    fn add_turning_places(&mut self, clearance: f64) {
        let places = self.outline.keep_off_corners(clearance);
        let raised = self.spots.iter().filter(|spot| spot.z - self.ground.height(spot.truncate()) >= STEP);
        let mut levels: Vec<f64> = raised.map(|spot| spot.z).chain([f64::MIN]).collect();
        levels.sort_by(f64::total_cmp);
        levels.dedup_by(|a, b| *a - *b < STEP);
        for level in levels {
            let grounded = places.iter().map(|&place| self.ground.under(place));
            self.spots.extend(
                grounded.filter(|spot| level == f64::MIN || level > spot.z).map(|spot| spot.with_z(spot.z.max(level))),
            );
        }
        let pairs = if self.outline.is_convex() { 0 } else { self.spots.len().pow(2) };
        self.sight.resize_with(pairs, AtomicU8::default);
    }

    /// Whether the first `fixed` spots can all be reached from the first.
    fn is_connected(&self, fixed: usize) -> bool {
        let (mut pending, mut unreached) = (vec![0], (1..self.spots.len()).collect::<Vec<_>>());
        while let Some(spot) = pending.pop().filter(|_| unreached.first().is_some_and(|&first| first < fixed)) {
            pending.extend(unreached.extract_if(.., |other| self.spots_see(spot, *other)));
        }
        unreached.first().is_none_or(|&first| first >= fixed)
    }

    /// Whether every line in it is straight.
    pub fn is_open(&self) -> bool {
        self.sight.is_empty()
    }

    pub fn sees(&self, from: Point, to: Point) -> bool {
        self.is_open() || self.outline.is_clear(from.truncate(), to.truncate())
    }

    pub fn spots_see(&self, a: usize, b: usize) -> bool {
        self.sight.get(a.min(b) * self.spots.len() + a.max(b)).is_none_or(|known| {
            if known.load(Relaxed) == 0 {
                known.store(if self.sees(self.spots[a.min(b)], self.spots[a.max(b)]) { 1 } else { 2 }, Relaxed);
            }
            known.load(Relaxed) == 1
        })
    }

    /// The gate that a spot stands before.
    pub fn gate(&self, spot: usize) -> Option<&Gate> {
        self.gates.get(spot.checked_sub(1)?)
    }

    /// The spot before the gate of a name.
    pub fn spot_before(&self, name: (HalfEdge, usize)) -> Option<usize> {
        Some(self.gates.binary_search_by_key(&name, |gate| gate.name).ok()? + 1)
    }

    pub fn under(&self, at: Flat) -> Point {
        self.ground.under(at)
    }

    /// The outline without its ways through, of those whose sills are at a wanted height.
    pub fn walls(&self, is_wanted: impl Fn(f64) -> bool) -> Vec<[Flat; 2]> {
        const NEAR: f64 = 0.03;
        let open = self.gates.iter().filter(|gate| is_wanted(gate.threshold.z)).map(|gate| &self.portals[gate.portal]);
        let open: Vec<[Flat; 2]> = open.filter(|portal| !portal.is_hatch).map(|portal| portal.ends).collect();
        let mut walls = Vec::new();
        for (from, to) in self.outline.rings.iter().flat_map(|ring| crate::geometry::around(ring)) {
            let (along, length) = ((to - from).normalize_or_zero(), from.distance(to));
            let in_line = open.iter().filter(|ends| ends.iter().all(|&end| along.perp_dot(end - from).abs() < NEAR));
            let mut gaps: Vec<[f64; 2]> =
                in_line.map(|ends| portal::span(&ends.map(|end| end - from), along)).collect();
            gaps.sort_by(|a, b| a[0].total_cmp(&b[0]));
            let mut done = 0.0;
            for [start, end] in gaps.into_iter().chain([[length; 2]]) {
                if start.min(length) > done + NEAR {
                    walls.push([from + along * done, from + along * start.min(length)]);
                }
                done = end.max(done);
            }
        }
        walls
    }

    /// Of a doorway.
    pub fn width(&self) -> f64 {
        widest(&self.portals)
    }
}
