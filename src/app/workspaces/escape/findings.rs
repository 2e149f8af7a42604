//! What has been worked out. In a small model the search follows every click at once. All that reads the whole of a
//! large one runs off the main thread, and only while it is shown.

use crate::app::document::{Document, Revision};
use crate::app::threads::{Latest, Waker};
use crate::building::{Building, Scenario};
use crate::complex::Cell;
use crate::escape::{
    Critical, Direction, Evacuation, Floors, Reach, Routes, Rules, Walk, Walker, Walks, has_ruled_out_ways, occupants,
};
use std::collections::BTreeMap;
use std::sync::Arc;

/// Each room, with how far it is from safety unless it is trapped.
pub type Reaches = Vec<(Cell, Option<Reach>)>;

/// Which walk from the start is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Choice {
    #[default]
    Middle,
    Farthest,
    Second,
}

/// What the floors depend on.
type Basis = (Revision, Walker);

#[derive(Default)]
pub struct Findings {
    found: Latest<(Basis, Rules), Found>,
    searches: u64,
    pub trip: Latest<(u64, Cell, Choice), Trip>,
    reaches: Latest<u64, Reaches>,
    seconds: Latest<u64, BTreeMap<Cell, f64>>,
    doors: Latest<(u64, Option<f64>), (Evacuation, Vec<Critical>)>,
}

impl Findings {
    pub fn is_busy(&self) -> bool {
        self.found.is_busy() || self.trip.is_busy()
    }

    /// Those of the last search, of which most still hold after an edit.
    pub fn floors(&self) -> Arc<Floors> {
        self.found.value().map(|found| found.walks.floors.clone()).unwrap_or_default()
    }

    /// Brings the search up to date. Until then it gives the one before, unless that was of a model since edited.
    pub fn search(&mut self, scenario: &Scenario, document: &Document, waker: &Waker) -> Option<Arc<Found>> {
        let (revision, walker) = (document.revision(), scenario.walker());
        let basis = (revision, walker);
        let found = self.found.get((basis, scenario.rules.clone()), unless_small(document, waker), |before| {
            self.searches += 1;
            let (serial, building, rules) = (self.searches, document.building.clone(), scenario.rules.clone());
            move || {
                let floors = match before {
                    Some(before) if before.basis == basis => before.walks.floors.clone(),
                    Some(before) => before.walks.floors.renewed(&building, walker),
                    None => Floors::of(&building, walker),
                };
                let walks = Walks::find(&building, floors, &rules);
                let has_goal = !walks.conditions.ends_at_exits || building.cells().any(|cell| building.is_exit(cell));
                Found { serial, basis, walks, has_goal }
            }
        });
        found.filter(|found| found.basis.0 == revision)
    }

    /// Every space, the worst first. Like the two below, it may be of a moment ago and name cells that are gone.
    pub fn reaches(&mut self, found: &Arc<Found>, waker: &Waker) -> Option<Arc<Reaches>> {
        let found = found.clone();
        self.reaches.get(found.serial, Some(waker), |_| move || found.walks.reaches())
    }

    pub fn seconds(&mut self, found: &Arc<Found>, waker: &Waker) -> Option<Arc<BTreeMap<Cell, f64>>> {
        let found = found.clone();
        self.seconds
            .get(found.serial, Some(waker), |_| move || found.walks.second_lengths(&found.walks.floors.spaces()))
    }

    pub fn doors(
        &mut self,
        found: &Arc<Found>,
        scenario: &Scenario,
        document: &Document,
        waker: &Waker,
    ) -> Option<Arc<(Evacuation, Vec<Critical>)>> {
        let (found, area) = (found.clone(), scenario.settings.area_per_person);
        self.doors.get((found.serial, area), Some(waker), |_| {
            let building = document.building.clone();
            move || {
                let occupants = occupants(&building, &found.walks.floors, area);
                drop(building);
                (found.walks.evacuation(&occupants), found.walks.critical())
            }
        })
    }
}

/// Without a waker, work is done at once.
pub fn unless_small<'a>(document: &Document, waker: &'a Waker) -> Option<&'a Waker> {
    if document.is_small() { None } else { Some(waker) }
}

/// One search.
pub struct Found {
    pub serial: u64,
    basis: Basis,
    pub walks: Walks,
    pub has_goal: bool,
}

/// All about the way from the start.
pub struct Trip {
    pub of: (Revision, Cell),
    pub reach: Option<Reach>,
    /// The papers' length.
    pub length: Option<f64>,
    pub second: Option<Walk>,
    /// The one that is chosen.
    pub walk: Option<Walk>,
    pub directions: Vec<Direction>,
    /// With no walk: what may be the cause.
    pub hint: Option<&'static str>,
}

impl Trip {
    pub fn new(building: &Building, found: &Found, rules: &Rules, start: Cell, choice: Choice) -> Self {
        let walks = &found.walks;
        let second = walks.second(start);
        let walk = match choice {
            Choice::Farthest => walks.longest_walk(start),
            Choice::Second if second.is_some() => second.clone(),
            _ => walks.from(start),
        };
        let directions = walk.as_ref().map(|walk| walk.directions(building)).unwrap_or_default();
        let length = Routes::under(building, &walks.conditions).length(start);
        let hint = if walk.is_none() { hint(building, rules, start) } else { None };
        Self { of: (found.basis.0, start), reach: walks.reach(start), length, second, walk, directions, hint }
    }
}

fn hint(building: &Building, rules: &Rules, start: Cell) -> Option<&'static str> {
    let is_reached = |rules: &Rules| Routes::find(building, rules).length(start).is_some();
    if !is_reached(rules) && is_reached(&Rules { lifts: true, ..rules.clone() }) {
        return Some("The only way is by a lift. Rules has a switch for that.");
    }
    has_ruled_out_ways(building).then_some("Some ways are ruled out, since nobody could walk them. Check says why.")
}
