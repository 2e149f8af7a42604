//! Where two rooms face each other across a wall's thickness, and nothing stands between them. Lengths are in metres.
//!
//! A file may simply lack a wall. So an empty stretch counts only if a wall stands elsewhere in the same gap, or if the
//! file says that the boundary between the two rooms is virtual, or if both are open ground, as parking bays are.

use crate::assemble::bodies::{Bodies, fabric_solids, fitting_solids};
use crate::assemble::walls::Walls;
use crate::building::key;
use crate::geometry::{Bounds, Flat, Point, Polygon, Tolerance, around, meeting_pairs};
use crate::survey::{Role, Space, Survey};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

const WIDEST_GAP: f64 = 0.6;
/// The cosine of the widest angle between the two sides of a gap.
const PARALLEL: f64 = 0.9999;
/// A greater difference between two floors is the edge of a gallery.
const HIGHEST_STEP: f64 = 0.6;
/// The size of an opening.
const LEAST_WIDTH: f64 = 0.55;
const LEAST_HEIGHT: f64 = 1.7;
const GREATEST_HEIGHT: f64 = 2.1;
/// A gap is probed at these heights over the floor, and at this spacing unless it is very long.
const WAIST: f64 = 1.0;
const PROBE_HEIGHTS: [f64; 3] = [WAIST, 0.4, 1.6];
const PROBE_SPACING: f64 = 0.1;
const MOST_PROBES: f64 = 1000.0;
/// A probe reaches this far into each room.
const PROBE_REACH: f64 = 0.04;
/// The end of a wall that crosses the gap may meet one probe. A wall along the gap meets more.
const FEWEST_PROBES_IN_WALL: usize = 2;

/// A straight part of a room's outline at the height of a waist. The room is on its left.
struct Side<'a> {
    room: &'a Space,
    ends: [Flat; 2],
    floor: f64,
    ceiling: f64,
}

/// The strip between two sides, as far as they face each other.
struct Gap {
    /// Of its centre line, on the higher floor.
    ends: [Point; 2],
    /// From the centre line to a little way into one room.
    reach: Point,
    height: f64,
    is_outdoors: bool,
}

/// What may stand in a gap.
struct Fillings<'a> {
    walls: Walls<'a>,
    others: Bodies<'a>,
    rooms: Bodies<'a>,
}

/// An empty stretch of a gap.
pub(super) struct Stretch {
    /// An upright rectangle in its middle.
    pub face: Polygon,
    pub is_outdoors: bool,
}

pub(super) fn empty_gaps(survey: &Survey) -> Vec<Stretch> {
    let given = || survey.spaces.iter().filter(|space| !space.is_rough);
    let rooms: Vec<&Space> = given().filter(|space| space.kind.is_space()).collect();
    let sides: Vec<Side> = rooms.par_iter().flat_map_iter(|room| sides_of(room)).collect();
    let other_fabric = fabric_solids(survey, &[Role::Mullion, Role::Column, Role::Railing, Role::Slab]);
    let fillings = Fillings {
        walls: Walls::new(survey, Point::ZERO),
        others: Bodies::new(other_fabric.chain(fitting_solids(survey)), Point::ZERO),
        rooms: Bodies::new(given().flat_map(|space| &space.shells), Point::ZERO),
    };
    let virtual_pairs: FxHashSet<[&str; 2]> =
        survey.virtual_boundaries.iter().flat_map(|[a, b]| [[&**a, &**b], [&**b, &**a]]).collect();

    let reach = |side: &Side| Bounds::of(side.ends.map(|end| end.extend(side.floor))).grown(WIDEST_GAP / 2.0);
    let mut pairs = meeting_pairs(&sides.iter().map(reach).collect::<Vec<_>>());
    pairs.sort_unstable();
    let openings = |&[a, b]: &[usize; 2]| {
        let (a, b) = (&sides[a], &sides[b]);
        let Some(gap) = Gap::between(a, b) else { return Vec::new() };
        gap.empty_stretches(&fillings, virtual_pairs.contains(&[&*a.room.id, &*b.room.id]))
    };
    pairs.par_iter().flat_map_iter(openings).collect()
}

fn sides_of(room: &Space) -> Vec<Side<'_>> {
    let Bounds { low, high } = room.bounds();
    let plan = room.plan_at(low.z + WAIST);
    let mut sides = Vec::new();
    for ring in plan.simplified(Tolerance::MILLIMETRE.0).rings() {
        for (from, to) in around(&ring).filter(|(from, to)| from.distance(*to) >= LEAST_WIDTH) {
            sides.push(Side { room, ends: [from, to], floor: low.z, ceiling: high.z });
        }
    }
    sides
}

impl Gap {
    fn between(a: &Side, b: &Side) -> Option<Self> {
        let [along, back] = [a, b].map(|side| (side.ends[1] - side.ends[0]).normalize());
        if std::ptr::eq(a.room, b.room) || along.dot(back) > -PARALLEL || (a.floor - b.floor).abs() > HIGHEST_STEP {
            return None;
        }
        let (start, outward) = (a.ends[0], -along.perp());
        let widths = b.ends.map(|end| (end - start).dot(outward));
        let first = (b.ends[1] - start).dot(along).max(0.0);
        let last = (b.ends[0] - start).dot(along).min(start.distance(a.ends[1]));
        let floor = a.floor.max(b.floor);
        let is_outdoors =
            [a, b].iter().all(|it| it.room.has_attribute(key::OUTDOORS) && it.room.has_attribute(key::EXIT));
        let headroom = a.ceiling.min(b.ceiling) - floor;
        let height = if is_outdoors { headroom } else { headroom.min(GREATEST_HEIGHT) };
        let is_gap = widths.iter().all(|&width| width > Tolerance::MILLIMETRE.0 && width <= WIDEST_GAP);
        if !is_gap || last - first < LEAST_WIDTH || height < LEAST_HEIGHT {
            return None;
        }
        let half_width = widths[0].midpoint(widths[1]) / 2.0;
        Some(Self {
            ends: [first, last].map(|far| (start + along * far + outward * half_width).extend(floor)),
            reach: (outward * (half_width + PROBE_REACH)).extend(0.0),
            height,
            is_outdoors,
        })
    }

    fn empty_stretches(&self, fillings: &Fillings, is_virtual: bool) -> Vec<Stretch> {
        let [start, end] = self.ends;
        let count = (start.distance(end) / PROBE_SPACING).ceil().min(MOST_PROBES) as usize;
        let at = |probes: f64| start.lerp(end, probes / count as f64);
        let points = |probe: usize| PROBE_HEIGHTS.map(|height| at(probe as f64 + 0.5) + Point::Z * height);
        let is_in_wall = |point: Point| fillings.walls.block(point - self.reach, point + self.reach);
        let is_taken =
            |point: Point| fillings.others.block(point - self.reach, point + self.reach) || fillings.rooms.hold(point);

        let walled: Vec<bool> = (0..count).map(|probe| points(probe).into_iter().any(is_in_wall)).collect();
        if !is_virtual
            && !self.is_outdoors
            && walled.iter().filter(|&&is_walled| is_walled).count() < FEWEST_PROBES_IN_WALL
        {
            return Vec::new();
        }
        let free: Vec<usize> =
            (0..count).filter(|&probe| !walled[probe] && !points(probe).into_iter().any(is_taken)).collect();
        let mut stretches = Vec::new();
        for run in free.chunk_by(|a, b| a + 1 == *b) {
            let [from, to] = [run[0], run[0] + run.len()].map(|probes| at(probes as f64));
            if from.distance(to) >= LEAST_WIDTH {
                let up = Point::Z * self.height;
                let face = Polygon::new(vec![from, to, to + up, from + up]);
                stretches.push(Stretch { face, is_outdoors: self.is_outdoors });
            }
        }
        stretches
    }
}
