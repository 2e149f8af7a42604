//! Each cell as a walker finds it: the spots at which a line may bend, and which of them are in sight of each other.

mod cache;
mod crossing;
mod gate;
mod ground;
mod line;
mod outline;
mod portal;
mod stairway;
mod treads;
mod well;

pub(crate) use cache::Floors;
pub(crate) use line::length_of;

use crate::building::{Building, Kind, StairLine};
use crate::complex::Cell;
use crate::geometry::{Flat, Point};
use gate::Gate;
use ground::{Ground, STEP};
use outline::Outline;
use portal::{Portal, portals};
use stairway::Stairway;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// The clearance that stands for none. A line that touched the walls could not be told from one that crossed them.
const HAIR: f64 = 0.01;
/// The highest sill on a step-free route. Files differ by about this much in where they put a finished floor.
const KERB: f64 = 0.12;

#[derive(Clone, Debug)]
pub(crate) struct Floor {
    pub kind: Kind,
    pub node: Point,
    pub portals: Vec<Portal>,
    /// Where people can stand. Empty in a doorway.
    pub outline: Outline,
    /// The outline with its wells and stairs, if it has any.
    whole: Option<Box<Outline>>,
    /// The real stair that the cell is or holds.
    pub stair: Option<Box<StairLine>>,
    /// The floor under the node, then a spot before each gate, then the turning places.
    pub spots: Vec<Point>,
    /// In the order of their names.
    gates: Vec<Gate>,
    /// Whether any portal is one. It saves a search the look at each.
    has_hatch: bool,
    ground: Ground,
    /// For each pair of spots. Empty if all are in sight.
    sight: Vec<Sight>,
}

/// Once it has been asked: 1 if two spots are in sight and 2 if not.
#[derive(Debug, Default)]
struct Sight(AtomicU8);

impl Clone for Sight {
    fn clone(&self) -> Self {
        Self::default()
    }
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
        let sill = portal.middle();
        !portal.is_hatch && sill.z - ground.height(sill.truncate() + portal.inward * HAIR) <= KERB
    };
    let level: Vec<Cell> = portals.iter().filter(is_level).map(|portal| portal.beyond).collect();
    portals.iter().map(|portal| portal.beyond).filter(|beyond| !level.contains(beyond)).collect()
}

fn survey(building: &Building, cell: Cell, portals: &[Portal]) -> (Ground, Outline) {
    let sills = portals.iter().filter(|portal| !portal.is_hatch).map(|portal| portal.middle().z);
    let faces = match building.kind(cell).is_fitting() {
        true => Vec::new(),
        false => ground::faces(building, cell, sills.fold(f64::MIN, f64::max)),
    };
    let ground = Ground::of(&faces, building.shape(cell).map_or(0.0, |shape| shape.bounds.low.z));
    let outline = Outline::of(&faces, ground.cliffs());
    (ground, outline)
}

impl Floor {
    /// `stairways` are those that the cell is, or that it is a room of.
    fn of(building: &Building, cell: Cell, clearance: f64, stairways: &[&Stairway]) -> Option<Self> {
        let (kind, node, portals) = (building.kind(cell), building.node(cell)?, portals(building, cell));
        if portals.is_empty() && !kind.is_walkable() && !building.is_exit(cell) {
            return None;
        }
        let (ground, outline) = survey(building, cell, &portals);
        let clearance = clearance.max(HAIR);
        let stair = match stairways.iter().find(|stairway| stairway.cell == cell) {
            Some(own) => Some(own.line.clone()),
            None => building.stair_line(cell).filter(|line| line.is_inside).map(|mut line| {
                // People line up with the stair before they step onto it.
                let (foot, off) = line.ends()[0];
                line.points.insert(0, outline.ahead(foot.truncate(), off, clearance).extend(foot.z));
                line
            }),
        };
        let spots = vec![ground.under(outline.nearest(node.truncate()))];
        let (gates, sight, stair) = (Vec::new(), Vec::new(), stair.map(Box::new));
        let has_hatch = portals.iter().any(|portal| portal.is_hatch);
        let mut floor =
            Self { kind, node, portals, outline, whole: None, stair, spots, gates, has_hatch, ground, sight };
        floor.add_gates(building, cell, clearance, stairways);
        if let Some(flights) = floor.flights() {
            floor.spots[0] = flights.nearest(node).1;
            return Some(floor);
        }
        let stairs = stairways.iter().map(|stairway| &stairway.line).chain(floor.stair.as_deref());
        let obstacles = if floor.outline.rings.is_empty() { Vec::new() } else { floor.obstacles(building, stairs) };
        // The dual says that a cell can be crossed. If there is no way round its obstacles, people go over them, and if
        // its floor is in pieces, they go straight.
        let round = if obstacles.is_empty() { None } else { floor.without(&obstacles, clearance) };
        round.and_then(|mut round| round.connect(clearance).then_some(round)).or_else(|| {
            floor.connect(clearance);
            Some(floor)
        })
    }

    /// Adds turning places with room to spare, or else such that people squeeze through. Returns whether either will do.
    fn connect(&mut self, clearance: f64) -> bool {
        let fixed = self.spots.len();
        [clearance, HAIR].into_iter().any(|clearance| {
            self.add_turning_places(clearance);
            let is_connected = self.is_connected(fixed);
            if !is_connected {
                self.spots.truncate(fixed);
                self.sight.clear();
            }
            is_connected
        })
    }

    /// On the ground, and in a tall cell also at the height of each way in.
    fn add_turning_places(&mut self, clearance: f64) {
        let places = self.outline.keep_off_corners(clearance);
        self.whole.iter_mut().for_each(|whole| _ = whole.keep_off_corners(clearance));
        let raised = self.spots.iter().filter(|&&spot| self.is_aloft(spot));
        let mut levels: Vec<f64> = raised.map(|spot| spot.z).chain([f64::MIN]).collect();
        levels.sort_by(f64::total_cmp);
        levels.dedup_by(|a, b| *a - *b < STEP);
        for level in levels {
            let grounded = places.iter().map(|&place| self.ground.under(place));
            self.spots.extend(
                grounded.filter(|spot| level == f64::MIN || level > spot.z).map(|spot| spot.with_z(spot.z.max(level))),
            );
        }
        let pairs = if self.outline.is_convex() && self.whole().is_convex() { 0 } else { self.spots.len().pow(2) };
        self.sight.resize_with(pairs, Sight::default);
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
        if self.is_open() || self.whole.is_none() {
            return self.is_open() || self.outline.is_clear(from.truncate(), to.truncate());
        }
        let (low, high) = if from.z < to.z { (from, to) } else { (to, from) };
        match self.stair_between(low, high) {
            Some(stair) => self.is_aloft(low) || self.outline.is_clear(low.truncate(), stair.foot().truncate()),
            None if self.is_aloft(high) => self.whole().is_clear(from.truncate(), to.truncate()),
            None => self.outline.is_clear(from.truncate(), to.truncate()),
        }
    }

    fn is_aloft(&self, point: Point) -> bool {
        point.z - self.ground.height(point.truncate()) >= STEP
    }

    /// The floor from wall to wall.
    pub fn whole(&self) -> &Outline {
        self.whole.as_deref().unwrap_or(&self.outline)
    }

    /// The line of a cell that is a real stair. Nobody in it is anywhere but on that line, or on the way to a door.
    pub fn flights(&self) -> Option<&StairLine> {
        self.stair.as_deref().filter(|stair| !stair.is_inside)
    }

    pub fn spots_see(&self, a: usize, b: usize) -> bool {
        if self.has_hatch && self.is_over_hatch(a, b) {
            return false;
        }
        self.sight.get(a.min(b) * self.spots.len() + a.max(b)).is_none_or(|Sight(known)| {
            if known.load(Relaxed) == 0 {
                known.store(if self.sees(self.spots[a.min(b)], self.spots[a.max(b)]) { 1 } else { 2 }, Relaxed);
            }
            known.load(Relaxed) == 1
        })
    }

    pub fn under(&self, at: Flat) -> Point {
        self.ground.under(at)
    }

    /// The outline without its ways through, of those whose sills are at a wanted height.
    pub fn walls(&self, is_wanted: impl Fn(f64) -> bool) -> Vec<[Flat; 2]> {
        const NEAR: f64 = 0.03;
        let is_open = |portal: &&Portal| portal.is_upright() && is_wanted(portal.middle().z);
        let open: Vec<[Flat; 2]> = self.portals.iter().filter(is_open).map(|portal| portal.ends).collect();
        let mut walls = Vec::new();
        for (from, to) in self.whole().rings.iter().flat_map(|ring| crate::geometry::around(ring)) {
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

    /// The heights at which the cell is entered, or lies open to another.
    pub fn heights_of_ways(&self) -> impl Iterator<Item = f64> + '_ {
        let sills = self.portals.iter().filter(|portal| portal.is_upright()).map(|portal| portal.middle().z);
        self.spots.iter().map(|spot| spot.z).chain(sills)
    }

    /// Of a doorway.
    pub fn width(&self) -> f64 {
        widest(&self.portals)
    }
}
