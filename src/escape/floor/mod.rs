//! Each cell as a walker finds it: the spots at which a line may bend, and which of them are in sight of each other.

mod cache;
mod gait;
mod ground;
mod line;
mod outline;
mod passage;
mod sight;
mod stairs;

pub(crate) use cache::Floors;
pub(crate) use gait::{Gait, STEP};
pub(crate) use line::length_of;
pub(crate) use passage::gate::Gate;
pub(crate) use passage::hindrance::{Hindrance, LEAST_HATCH};

use crate::building::{Building, Kind, Obstacles, ScenarioSettings, StairLine};
use crate::complex::Cell;
use crate::geometry::{Flat, Point, Polygon};
use ground::Ground;
use outline::Outline;
use passage::portal::{self, Portal, portals};
use sight::Sight;
use stairs::stairway::Stairway;

/// The clearance that stands for none. A line that touched the walls could not be told from one that crossed them.
const HAIR: f64 = 0.01;

/// Whom the floors are worked out for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Walker {
    /// The metres that a line keeps from corners and jambs.
    pub clearance: f64,
    pub gait: Gait,
}

impl Default for Walker {
    fn default() -> Self {
        Self { clearance: ScenarioSettings::default().clearance, gait: Gait::OnFoot }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Floor {
    pub kind: Kind,
    pub node: Point,
    pub portals: Vec<Portal>,
    /// Where people can stand. Empty in a doorway.
    pub outline: Outline,
    /// The outline with its obstacles, wells, stairs and steep slopes, if it has any.
    whole: Option<Box<Outline>>,
    /// The real stair that the cell is or holds.
    pub stair: Option<Box<StairLine>>,
    /// Of a real stair: the rooms that it passes through, each between two heights.
    rooms_passed: Vec<(Cell, [f64; 2])>,
    /// The floor under the node, then a spot before each gate, then the turning places.
    pub spots: Vec<Point>,
    /// In the order of their names.
    gates: Vec<Gate>,
    /// Whether any portal is one. It saves a search the look at each.
    has_hatch: bool,
    gait: Gait,
    ground: Ground,
    /// For each pair of spots. Empty if all are in sight.
    sight: Vec<Sight>,
    /// For the start and each gate. Empty if the floor is all one part.
    parts: Vec<usize>,
}

/// The clear width of a doorway: that of its widest way in.
pub(super) fn width(building: &Building, door: Cell) -> f64 {
    widest(&portals(building, door))
}

fn widest(portals: &[Portal]) -> f64 {
    portals.iter().map(|portal| portal.width).fold(0.0, f64::max)
}

/// The ground of a cell, and the outline of as much of it as is not too steep.
fn ground_and_outline(building: &Building, cell: Cell, portals: &[Portal], gait: Gait) -> (Ground, Outline) {
    let kind = building.kind(cell);
    let sills = portals.iter().filter(|portal| !portal.is_hatch).map(|portal| portal.middle().z);
    let mut faces =
        if kind.is_fitting() { Vec::new() } else { ground::faces(building, cell, sills.fold(f64::MIN, f64::max)) };
    let ground = Ground::of(&faces, building.shape(cell).map_or(0.0, |shape| shape.bounds.low.z));
    let is_walked_on = |face: &Polygon| {
        let normal = face.vector_area();
        gait.takes_slope(face.bounds().size().z, normal.truncate().length() / normal.z.abs(), kind)
    };
    faces.retain(is_walked_on);
    let outline = Outline::of(&faces, ground.cliffs(gait.highest_step()));
    (ground, outline)
}

impl Floor {
    /// `stairways` are those that the cell is, or that it is a room of.
    fn of(building: &Building, cell: Cell, walker: Walker, stairways: &[&Stairway]) -> Option<Self> {
        let (kind, node, portals) = (building.kind(cell), building.node(cell)?, portals(building, cell));
        if portals.is_empty() && !kind.is_walkable() && !building.is_exit(cell) {
            return None;
        }
        let (clearance, gait) = (walker.clearance.max(HAIR), walker.gait);
        let (ground, mut outline) = ground_and_outline(building, cell, &portals, gait);
        let obstacles = building.obstacles(cell).filter(|_| !outline.rings.is_empty());
        if let Some(Obstacles(region)) = &obstacles {
            let rings: Vec<Vec<Flat>> = region.rings().collect();
            let pieces = outline.pieces_without(&rings);
            outline = Outline::of_rings(pieces.flat_map(|piece| piece.rings).collect());
        }
        let is_narrowed = obstacles.is_some() || gait == Gait::StepFree && !ground.is_level();
        let whole = is_narrowed.then(|| Box::new(ground_and_outline(building, cell, &portals, Gait::OnFoot).1));
        let own_stairway = stairways.iter().find(|stairway| stairway.cell == cell);
        let stair = match own_stairway {
            Some(own) => Some(own.line.clone()),
            None => building.stair_line(cell).filter(|line| line.is_inside).map(|mut line| {
                // People line up with the stair before they step onto it.
                let (foot, off) = line.ends()[0];
                line.points.insert(0, outline.ahead(foot.truncate(), off, clearance).extend(foot.z));
                line
            }),
        };
        let mut floor = Self {
            kind,
            node,
            has_hatch: portals.iter().any(|portal| portal.is_hatch),
            portals,
            spots: vec![ground.under(outline.nearest(node.truncate()))],
            outline,
            whole,
            stair: stair.map(Box::new),
            rooms_passed: Vec::new(),
            gates: Vec::new(),
            gait,
            ground,
            sight: Vec::new(),
            parts: Vec::new(),
        };
        floor.add_gates(building, cell, clearance, stairways);
        if let Some(own) = own_stairway
            && floor.is_walked_on_its_line()
        {
            floor.spots[0] = own.line.nearest(node).1;
            floor.rooms_passed = own.rooms_passed(building);
            return Some(floor);
        }
        let mut floor = floor.connected(building, clearance, stairways);
        floor.start_where_there_is_a_way(clearance);
        Some(floor)
    }

    /// With the turning places that lead round its obstacles.
    fn connected(mut self, building: &Building, clearance: f64, stairways: &[&Stairway]) -> Self {
        if self.outline.rings.is_empty() {
            return self;
        }
        let stairs = stairways.iter().map(|stairway| &stairway.line).chain(self.stair.as_deref());
        let holes = self.wells(building, Kind::Opening);
        let obstacles = [self.under_stairs(stairs), self.wells(building, Kind::Stair), holes.clone()].concat();
        let without = |rings: &[Vec<Flat>]| if rings.is_empty() { None } else { self.without(rings, clearance) };
        if let Some(mut round) = without(&obstacles)
            && round.connect(clearance)
        {
            return round;
        }
        // The room that a stair takes up is known only roughly, so it parts no floor. A hole does, except in a stair.
        if let Some(mut round) = without(&holes)
            && self.kind != Kind::Stair
        {
            round.connect(clearance);
            return round;
        }
        self.connect(clearance);
        self
    }

    /// The node may be over a pit or a platform that has no way of its own. Then the walk starts at the nearest way.
    fn start_where_there_is_a_way(&mut self, clearance: f64) {
        let gates = 1..=self.gates.len();
        if self.parts.is_empty() || gates.clone().any(|spot| self.part(spot) == 0) {
            return;
        }
        let (start, grounded) =
            (self.spots[0], gates.map(|spot| self.spots[spot]).filter(|&spot| !self.is_aloft(spot)));
        if let Some(nearest) = grounded.min_by(|a, b| a.distance(start).total_cmp(&b.distance(start))) {
            self.spots[0] = nearest;
            self.spots.truncate(1 + self.gates.len());
            self.connect(clearance);
        }
    }

    /// The real stair, unless it is too steep for the walker.
    fn walked_stair(&self) -> Option<&StairLine> {
        self.stair.as_deref().filter(|stair| self.gait.takes(stair))
    }

    /// Whether nobody in the cell is anywhere but on the line of its real stair, or on the way from that to a door.
    pub fn is_walked_on_its_line(&self) -> bool {
        self.walked_stair().is_some_and(|stair| !stair.is_inside)
    }

    /// The rooms that a real stair passes through between two places on it.
    pub fn rooms_passed(&self, [from, to]: [Point; 2]) -> impl Iterator<Item = Cell> + '_ {
        let is_met = move |&&(_, [low, high]): &&(Cell, [f64; 2])| low <= from.z.max(to.z) && from.z.min(to.z) <= high;
        self.rooms_passed.iter().filter(is_met).map(|&(room, _)| room)
    }

    /// The floor from wall to wall.
    pub fn whole(&self) -> &Outline {
        self.whole.as_deref().unwrap_or(&self.outline)
    }

    /// The line of a cell that is a real stair.
    pub fn flights(&self) -> Option<&StairLine> {
        self.stair.as_deref().filter(|stair| !stair.is_inside)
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
