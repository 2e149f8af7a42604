//! What has been worked out. In a small model the search follows every click at once. All that reads the whole of a
//! large one runs off the main thread, and only while it is shown.

use super::route::Choice;
use crate::app::document::Revision;
use crate::app::session::Session;
use crate::app::threads::job::Latest;
use crate::building::Building;
use crate::complex::Cell;
use crate::escape::{
    Critical, Direction, Evacuation, Floors, Reach, Routes, Rules, Walk, Walker, Walks, has_ruled_out_ways, occupants,
};
use std::collections::BTreeMap;
use std::sync::Arc;

/// Each room, with how far it is from safety unless it is trapped.
pub type Reaches = Vec<(Cell, Option<Reach>)>;

/// What the floors depend on.
type Basis = (Revision, Walker);

#[derive(Default)]
pub struct Findings {
    found: Latest<(Basis, Rules), Found>,
    searches: u64,
    trip: Latest<(u64, Cell, Choice), Trip>,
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
}

/// One search.
pub struct Found {
    serial: u64,
    basis: Basis,
    pub walks: Walks,
    pub has_goal: bool,
}

/// All about the way from the start.
pub struct Trip {
    of: (Revision, Cell),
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

/// Brings the search up to date. Until then it gives the one before, unless that was of a model since edited.
pub fn renew(session: &mut Session) -> Option<Arc<Found>> {
    let (escape, document) = (&mut session.escape, &session.document);
    let walker = escape.scenario.walker();
    let (rules, findings) = (&mut escape.scenario.rules, &mut escape.findings);
    for end in [&mut escape.start, &mut rules.to] {
        end.take_if(|cell| !document.building.complex().contains(*cell));
    }
    for cells in [&mut rules.blocked, &mut rules.fire, &mut rules.assembly] {
        cells.retain(|&cell| document.building.complex().contains(cell));
    }
    let basis = (document.revision(), walker);
    let waker = (!document.is_small()).then_some(&session.waker);
    let found = findings.found.get((basis, rules.clone()), waker, |before| {
        findings.searches += 1;
        let (serial, building, rules) = (findings.searches, document.building.clone(), rules.clone());
        move || {
            let floors = match before {
                Some(before) if before.basis == basis => before.walks.floors.clone(),
                Some(before) => before.walks.floors.renewed(&building, basis.1),
                None => Floors::of(&building, basis.1),
            };
            let walks = Walks::find(&building, floors, &rules);
            let has_goal = !walks.conditions.ends_at_exits || building.cells().any(|cell| building.is_exit(cell));
            Found { serial, basis, walks, has_goal }
        }
    });
    found.filter(|found| found.basis.0 == basis.0)
}

impl Trip {
    fn new(building: &Building, found: &Found, rules: &Rules, start: Cell, choice: Choice) -> Self {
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

/// None until a start is chosen and the way from it is found.
pub fn trip(session: &mut Session, found: &Arc<Found>) -> Option<Arc<Trip>> {
    let (escape, document) = (&mut session.escape, &session.document);
    let (Some(start), choice) = (escape.start, escape.choice) else {
        escape.findings.trip = Latest::default();
        return None;
    };
    let waker = (!document.is_small()).then_some(&session.waker);
    let trip = escape.findings.trip.get((found.serial, start, choice), waker, |_| {
        escape.marker = Default::default();
        let (building, found, rules) = (document.building.clone(), found.clone(), escape.scenario.rules.clone());
        move || Trip::new(&building, &found, &rules, start, choice)
    });
    trip.filter(|trip| trip.of == (document.revision(), start))
}

/// Every space, the worst first. Like the two below, it may be of a moment ago and name cells that are gone.
pub fn reaches(session: &mut Session, found: &Arc<Found>) -> Option<Arc<Reaches>> {
    let found = found.clone();
    session.escape.findings.reaches.get(found.serial, Some(&session.waker), |_| move || found.walks.reaches())
}

pub fn seconds(session: &mut Session, found: &Arc<Found>) -> Option<Arc<BTreeMap<Cell, f64>>> {
    let found = found.clone();
    session
        .escape
        .findings
        .seconds
        .get(found.serial, Some(&session.waker), |_| move || found.walks.second_lengths(&found.walks.floors.spaces()))
}

pub fn doors(session: &mut Session, found: &Arc<Found>) -> Option<Arc<(Evacuation, Vec<Critical>)>> {
    let (found, area) = (found.clone(), session.escape.scenario.settings.area_per_person);
    session.escape.findings.doors.get((found.serial, area), Some(&session.waker), |_| {
        let building = session.document.building.clone();
        move || {
            let occupants = occupants(&building, &found.walks.floors, area);
            drop(building);
            (found.walks.evacuation(&occupants), found.walks.critical())
        }
    })
}
