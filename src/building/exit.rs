//! Which doorways are exits: those that lead outside, are large enough for a person, and are at the ground.

use super::{Building, Kind, beyond, key};
use crate::complex::Cell;
use crate::geometry::Bounds;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::sync::OnceLock;

/// The lowest and the narrowest way that a person is sent through, in metres.
pub(crate) const LEAST_HEADROOM: f64 = 1.5;
pub(crate) const LEAST_WIDTH: f64 = 0.3;
/// Models seldom have the steps up to a front door. A sill that is higher than this above the ground needs a stair.
pub(crate) const HIGHEST_EXIT_SILL: f64 = 2.0;
/// Rooms that stand apart in the plan by no more than a thick wall are of one building.
pub(crate) const THICKEST_WALL: f64 = 0.6;

/// Why a doorway that leads outside is no exit. Each has its measure in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum NoExit {
    TooLow(f64),
    TooNarrow(f64),
    AboveGround(f64),
}

/// How a sentence about an exit, or about a doorway that is none, begins.
fn opening_words(is_exit: bool) -> &'static str {
    if is_exit { "It is an exit because" } else { "It is no exit because" }
}

pub(crate) fn exit_sentence(is_exit: bool, cause: &str) -> String {
    format!("{} {cause}.", opening_words(is_exit))
}

/// The outer doors that are too far above the ground, with how far. One door can change this for all the others.
#[derive(Clone, Debug, Default)]
pub(super) struct Upstairs {
    now: OnceLock<BTreeMap<Cell, f64>>,
    /// As it was before the edits that the picture has not yet caught up with.
    before: Option<BTreeMap<Cell, f64>>,
}

impl Upstairs {
    pub fn forget(&mut self) {
        let now = self.now.take();
        self.before = self.before.take().or(now);
    }
}

impl Building {
    /// Whether an escape route may end here. Unless its `exit` attribute says otherwise, a cell is an exit if it is a
    /// doorway that leads from one space to the exterior or to terrain, is large enough for a person, and is not on an
    /// upper floor with nothing outside it.
    pub fn is_exit(&self, cell: Cell) -> bool {
        self.exit_as_set(cell).unwrap_or_else(|| self.leads_out(cell) && self.fault_as_exit(cell).is_none())
    }

    /// A sentence that says why a cell is an exit, or why a doorway is none. None for any other cell.
    ///
    /// Where the import decided, it gives the import's reason, until the `exit` attribute is set otherwise.
    pub fn exit_reason(&self, cell: Cell) -> Option<String> {
        let (is_exit, is_set) = (self.is_exit(cell), self.exit_as_set(cell).is_some());
        if !is_exit && !self.kind(cell).is_doorway() {
            return None;
        }
        // The import sets the attribute on each door that it rules out, but not on each exit.
        if let Some(imported) = self.complex.attributes(cell).text(key::EXIT_REASON)
            && imported.starts_with(opening_words(is_exit))
            && (is_exit || is_set)
        {
            return Some(imported.to_owned());
        }
        let cause = match self.why_no_exit(cell) {
            Some(NoExit::TooLow(height)) => format!("it is only {height:.2} m high"),
            Some(NoExit::TooNarrow(width)) => format!("it is only {width:.2} m wide"),
            Some(NoExit::AboveGround(height)) => format!("its sill is {height:.1} m above the ground"),
            None if !is_exit && !self.leads_out(cell) => "it does not lead from one space to the outside".to_owned(),
            None if is_set => format!("its attribute exit is set to {}", if is_exit { "yes" } else { "no" }),
            None => "it leads outside at the ground".to_owned(),
        };
        Some(exit_sentence(is_exit, &cause))
    }

    /// None for an exit, for a cell that does not lead outside, and for one whose `exit` attribute decides.
    pub(crate) fn why_no_exit(&self, cell: Cell) -> Option<NoExit> {
        if self.exit_as_set(cell).is_some() || !self.leads_out(cell) {
            return None;
        }
        self.fault_as_exit(cell)
    }

    /// For a model that is just made: marks as exits those of the doors with these ids that only seem to be upstairs.
    pub(crate) fn with_doors_at_ground(mut self, ids: &[String]) -> Self {
        let doors = ids.iter().filter_map(|id| self.with_id(id));
        let seems_upstairs = |&door: &Cell| matches!(self.why_no_exit(door), Some(NoExit::AboveGround(_)));
        for door in doors.filter(seems_upstairs).collect::<Vec<_>>() {
            _ = self.operate(|complex| complex.set_attribute(door, key::EXIT, Some(true.into())));
        }
        Self { history: Default::default(), upstairs: Default::default(), ..self }
    }

    /// The doors that edits elsewhere have made exits, or have taken that from, since the last call.
    pub(super) fn take_changed_exits(&mut self) -> Vec<Cell> {
        let Some(before) = self.upstairs.before.take() else { return Vec::new() };
        let now = self.doors_upstairs();
        let either = before.keys().chain(now.keys());
        either.copied().filter(|door| before.contains_key(door) != now.contains_key(door)).collect()
    }

    fn exit_as_set(&self, cell: Cell) -> Option<bool> {
        self.index.traits(cell).map_or_else(|| self.complex.attributes(cell).flag(key::EXIT), |traits| traits.is_exit)
    }

    fn is_outside(&self, cell: Cell) -> bool {
        cell == Cell::EXTERIOR
            || self.kind(cell) == Kind::Terrain
            || self.is_open_ground(cell)
            || self.index.traits(cell).is_some_and(|traits| traits.is_air)
    }

    /// Whether it is a doorway between one place inside and the outside.
    pub(crate) fn leads_out(&self, door: Cell) -> bool {
        if !self.kind(door).is_doorway() || !self.sides(door).any(|side| self.is_outside(beyond(side))) {
            return false;
        }
        let ways = self.sides(door).filter(|&side| !self.is_outside(beyond(side)) && self.is_passable(side.adjacent()));
        let mut inside = ways.map(beyond);
        inside.next().is_some_and(|first| inside.all(|other| other == first))
    }

    fn fault_as_exit(&self, door: Cell) -> Option<NoExit> {
        let bounds = self.shape(door)?.bounds;
        fault_of_size(bounds).or_else(|| {
            // Most doors are at the height zero, and need no look at the rest of the building.
            let is_high = bounds.low.z > self.height_of_zero() + HIGHEST_EXIT_SILL;
            is_high.then(|| self.doors_upstairs().get(&door)).flatten().map(|&height| NoExit::AboveGround(height))
        })
    }

    /// Whether it is an outer door that is an exit or none by where the ground of its building is.
    pub(super) fn is_high_outer_door(&self, door: Cell) -> bool {
        let is_high = self.shape(door).is_some_and(|it| it.bounds.low.z > self.height_of_zero() + HIGHEST_EXIT_SILL);
        is_high && self.exit_as_set(door).is_none() && self.leads_out(door)
    }

    /// Where the file's heights are measured from.
    fn height_of_zero(&self) -> f64 {
        -self.origin().z
    }

    fn doors_upstairs(&self) -> &BTreeMap<Cell, f64> {
        self.upstairs.now.get_or_init(|| self.find_doors_upstairs())
    }

    /// The ground of a building is at its lowest outer door, or at the height zero if that door is in a cellar. A door
    /// with terrain before it is at the ground wherever it is.
    fn find_doors_upstairs(&self) -> BTreeMap<Cell, f64> {
        let outer_door = |door: Cell| {
            let bounds = self.leads_out(door).then(|| self.shape(door)).flatten()?.bounds;
            fault_of_size(bounds).is_none().then_some((door, bounds.low.z.max(self.height_of_zero())))
        };
        let doors: Vec<(Cell, f64)> = self.cells().filter_map(outer_door).collect();
        let lowest = doors.iter().map(|&(_, sill)| sill).fold(f64::MAX, f64::min);
        let is_doubtful = |&(door, sill): &(Cell, f64)| {
            sill > lowest + HIGHEST_EXIT_SILL
                && self.exit_as_set(door).is_none()
                && self.sides(door).all(|side| self.kind(beyond(side)) != Kind::Terrain)
        };
        if !doors.iter().any(is_doubtful) {
            return BTreeMap::new();
        }
        let (wings, wing_of) = self.wings(&doors);
        let above_ground = |(door, sill): (Cell, f64)| {
            let plan = wings[wing_of[&door]].plan.grown(THICKEST_WALL);
            let same_building = wings.iter().filter(|wing| wing.plan.meets(plan));
            let ground = same_building.map(|wing| wing.lowest_sill).fold(sill, f64::min);
            (sill - ground > HIGHEST_EXIT_SILL).then_some((door, sill - ground))
        };
        doors.iter().copied().filter(is_doubtful).filter_map(above_ground).collect()
    }

    /// The wings that have these outer doors, and the number of the wing of each of their cells.
    fn wings(&self, doors: &[(Cell, f64)]) -> (Vec<Wing>, FxHashMap<Cell, usize>) {
        let (mut wings, mut wing_of) = (Vec::<Wing>::new(), FxHashMap::<Cell, usize>::default());
        let is_of_wing = |&cell: &Cell| !self.is_outside(cell) && self.part(cell).is_none();
        for &(door, sill) in doors {
            if let Some(&number) = wing_of.get(&door) {
                wings[number].lowest_sill = wings[number].lowest_sill.min(sill);
                continue;
            }
            let (mut bounds, mut pending) = (Bounds::EMPTY, vec![door]);
            wing_of.insert(door, wings.len());
            while let Some(cell) = pending.pop() {
                bounds = self.shape(cell).map_or(bounds, |shape| bounds.union(shape.bounds));
                for next in self.sides(cell).map(beyond).filter(is_of_wing) {
                    if wing_of.insert(next, wings.len()).is_none() {
                        pending.push(next);
                    }
                }
            }
            let plan = Bounds { low: bounds.low.with_z(0.0), high: bounds.high.with_z(0.0) };
            wings.push(Wing { plan, lowest_sill: sill });
        }
        (wings, wing_of)
    }
}

/// Cells that hang together by shared faces. Fabric does not count, for one slab or garden wall may join two houses.
struct Wing {
    plan: Bounds,
    lowest_sill: f64,
}

fn fault_of_size(door: Bounds) -> Option<NoExit> {
    let (width, height) = (door.size().truncate().length(), door.size().z);
    if height < LEAST_HEADROOM {
        return Some(NoExit::TooLow(height));
    }
    (width < LEAST_WIDTH).then_some(NoExit::TooNarrow(width))
}
