//! What has been worked out. The search follows every click at once; what reads the whole building runs off the main
//! thread, and only while it is shown.

use super::route::Choice;
use crate::app::document::Revision;
use crate::app::job::{Job, Waker};
use crate::app::session::Session;
use crate::complex::Cell;
use crate::escape::{Critical, Direction, Evacuation, Floors, Reach, Routes, Rules, Walk, Walks, occupants};
use std::collections::BTreeMap;
use std::sync::Arc;

/// Each room, with how far it is from safety unless it is trapped.
pub type Reaches = Vec<(Cell, Option<Reach>)>;

#[derive(Default)]
pub struct Findings {
    found: Option<Arc<Found>>,
    searches: u64,
    trip: Option<((u64, Cell, Choice), Arc<Trip>)>,
    reaches: Slow<u64, Reaches>,
    seconds: Slow<u64, BTreeMap<Cell, f64>>,
    doors: Slow<(u64, Option<f64>), (Evacuation, Vec<Critical>)>,
}

/// One search, with what it was asked.
pub struct Found {
    serial: u64,
    /// The model and the clearance.
    basis: (Revision, f64),
    rules: Rules,
    pub walks: Walks,
    pub has_goal: bool,
}

/// All about the way from the start.
pub struct Trip {
    pub reach: Option<Reach>,
    /// The papers' length.
    pub length: Option<f64>,
    pub second: Option<Walk>,
    /// The one that is chosen.
    pub walk: Option<Walk>,
    pub directions: Vec<Direction>,
}

/// A result that stays in sight until the next is ready.
struct Slow<K, T> {
    asked: Option<K>,
    job: Option<Job<T>>,
    value: Option<Arc<T>>,
}

impl<K, T> Default for Slow<K, T> {
    fn default() -> Self {
        Self { asked: None, job: None, value: None }
    }
}

impl<K: PartialEq, T: Send + 'static> Slow<K, T> {
    /// One job runs at a time, so quick clicks do not pile them up.
    fn get<W: FnOnce() -> T + Send + 'static>(
        &mut self,
        key: K,
        waker: &Waker,
        work: impl FnOnce() -> W,
    ) -> Option<Arc<T>> {
        if let Some(result) = self.job.as_ref().and_then(Job::finished) {
            (self.value, self.job) = (result.ok().map(Arc::new), None);
        }
        if self.job.is_none() && self.asked.as_ref() != Some(&key) {
            (self.asked, self.job) = (Some(key), Some(Job::start(waker, work())));
        }
        self.value.clone()
    }
}

/// Brings the search up to date.
pub fn renew(session: &mut Session) -> Arc<Found> {
    let (escape, building) = (&mut session.escape, &session.document.building);
    let (rules, findings) = (&mut escape.scenario.rules, &mut escape.findings);
    for end in [&mut escape.start, &mut rules.to] {
        end.take_if(|cell| !building.complex().contains(*cell));
    }
    for cells in [&mut rules.blocked, &mut rules.fire, &mut rules.assembly] {
        cells.retain(|&cell| building.complex().contains(cell));
    }
    let basis = (session.document.revision(), escape.scenario.settings.clearance);
    let floors = match &findings.found {
        Some(found) if found.basis == basis && found.rules == *rules => return found.clone(),
        Some(found) if found.basis == basis => found.walks.floors.clone(),
        Some(found) => found.walks.floors.renewed(building, basis.1),
        None => Floors::of(building, basis.1),
    };
    let walks = Walks::find(building, floors, rules);
    let has_goal = !walks.conditions.ends_at_exits || building.cells().any(|cell| building.is_exit(cell));
    findings.searches += 1;
    findings
        .found
        .insert(Arc::new(Found { serial: findings.searches, basis, rules: rules.clone(), walks, has_goal }))
        .clone()
}

/// None until a start is chosen.
pub fn trip(session: &mut Session, found: &Found) -> Option<Arc<Trip>> {
    let (escape, building, walks) = (&mut session.escape, &session.document.building, &found.walks);
    let (start, choice) = (escape.start?, escape.choice);
    let key = (found.serial, start, choice);
    if escape.findings.trip.as_ref().is_none_or(|known| known.0 != key) {
        let second = walks.second(start);
        let walk = match choice {
            Choice::Farthest => walks.longest_walk(start),
            Choice::Second if second.is_some() => second.clone(),
            _ => walks.from(start),
        };
        let directions = walk.as_ref().map(|walk| walk.directions(building)).unwrap_or_default();
        let length = Routes::under(building, &walks.conditions).length(start);
        escape.findings.trip =
            Some((key, Arc::new(Trip { reach: walks.reach(start), length, second, walk, directions })));
        escape.marker = Default::default();
    }
    Some(escape.findings.trip.as_ref()?.1.clone())
}

/// Every space, the worst first. Like the two below, it may be of a moment ago and name cells that are gone.
pub fn reaches(session: &mut Session, found: &Arc<Found>) -> Option<Arc<Reaches>> {
    let found = found.clone();
    session.escape.findings.reaches.get(found.serial, &session.waker, || move || found.walks.reaches())
}

pub fn seconds(session: &mut Session, found: &Arc<Found>) -> Option<Arc<BTreeMap<Cell, f64>>> {
    let found = found.clone();
    session
        .escape
        .findings
        .seconds
        .get(found.serial, &session.waker, || move || found.walks.second_lengths(&found.walks.floors.spaces()))
}

pub fn doors(session: &mut Session, found: &Arc<Found>) -> Option<Arc<(Evacuation, Vec<Critical>)>> {
    let (found, area) = (found.clone(), session.escape.scenario.settings.area_per_person);
    session.escape.findings.doors.get((found.serial, area), &session.waker, || {
        let occupants = occupants(&session.document.building, &found.walks.floors, area);
        move || (found.walks.evacuation(&occupants), found.walks.critical())
    })
}
