//! How many people pass each door, and how long they take to leave, by the hydraulic hand calculation.

use super::walks::Leg;
use super::{Floors, Walk, Walks};
use crate::building::{Building, Kind, key};
use crate::complex::Cell;
use crate::geometry::tolerance::WRITTEN_SHARE;
use rayon::prelude::*;
use std::collections::BTreeMap;

/// In metres a second: on the level, and along a flight of stairs.
const SPEED: f64 = 1.19;
const STAIR_SPEED: f64 = 0.95;
/// Persons a second through a metre of width, without the strip that people leave free at each side.
const FLOW: f64 = 1.3;
const BOUNDARY: f64 = 0.15;
/// A door that the strips would leave nothing of still lets people through one by one.
const LEAST_WIDTH: f64 = 0.1;

/// How long people take to leave, by the hydraulic hand calculation.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Evacuation {
    /// How many people are in the building.
    pub occupants: f64,
    /// Those of them who have no way out. They are in no load and no time.
    pub trapped: f64,
    /// Until the last of the others has arrived.
    pub seconds: f64,
    /// The doorways that someone passes, the longest in use first.
    pub doors: Vec<Load>,
}

impl Evacuation {
    /// The method in words, to show wherever a time is.
    pub const METHOD: &str = "Hand calculation: 1.19 m/s on the level and 0.95 m/s on stairs; 1.3 persons a second per \
        metre of door, less 0.15 m each side. Everyone starts at once. It is an estimate, not a certification.";
}

/// The people who pass one doorway.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Load {
    /// The door or opening.
    pub door: Cell,
    /// How many pass it.
    pub people: f64,
    /// In metres.
    pub width: f64,
    /// How long that many people take to pass that width.
    pub seconds: f64,
}

/// The people from one cell at one door: the seconds until the first of them is there, and from there to the goal.
struct Party {
    people: f64,
    arrival: f64,
    onward: f64,
}

/// The cells that have people in them. A room that does not say how many has one for each `area_per_person`, if any.
pub(crate) fn occupants(building: &Building, floors: &Floors, area_per_person: Option<f64>) -> Vec<(Cell, f64)> {
    let counted = floors.iter().filter_map(|(cell, floor)| {
        let by_area = area_per_person
            .filter(|_| floor.kind == Kind::Room && !building.is_outdoors(cell))
            .map(|each| (floor.whole().area() / each - WRITTEN_SHARE).ceil());
        Some((cell, building.complex().attributes(cell).number(key::OCCUPANTS).or(by_area)?))
    });
    counted.filter(|&(_, people)| people > 0.0).collect()
}

fn seconds(leg: &Leg) -> f64 {
    let stretches = leg.line.windows(2).map(|ends| ends[1] - ends[0]);
    stretches.map(|way| way.length() / if way.z.abs() > 0.25 * way.length() { STAIR_SPEED } else { SPEED }).sum()
}

impl Walk {
    /// For one person with nobody in the way.
    pub fn seconds(&self) -> f64 {
        self.legs.iter().map(seconds).sum()
    }
}

impl Walks {
    /// The people of a cell all take the walk from its middle. The time is that of the door which holds them up most.
    pub fn evacuation(&self, occupants: &[(Cell, f64)]) -> Evacuation {
        let mut evacuation = Evacuation::default();
        let mut parties: BTreeMap<Cell, Vec<Party>> = BTreeMap::new();
        let timed = |&(cell, people): &(Cell, f64)| {
            let legs =
                self.from(cell).map(|walk| walk.legs.iter().map(|leg| (leg.cell, seconds(leg))).collect::<Vec<_>>());
            (people, legs, self.longest_walk(cell).map_or(0.0, |walk| walk.seconds()))
        };
        for (people, legs, slowest) in occupants.par_iter().map(timed).collect::<Vec<_>>() {
            evacuation.occupants += people;
            let Some(legs) = legs else {
                evacuation.trapped += people;
                continue;
            };
            evacuation.seconds = evacuation.seconds.max(slowest);
            // Someone is already at the door of the room, so its own leg does not count.
            let (whole, mut arrival) = (legs[1..].iter().map(|leg| leg.1).sum::<f64>(), 0.0);
            for &(cell, seconds) in &legs[1..] {
                parties.entry(cell).or_default().push(Party { people, arrival, onward: whole - arrival });
                arrival += seconds;
            }
        }
        for (door, mut parties) in parties {
            let Some(floor) = self.floors.get(door).filter(|floor| floor.kind.is_doorway()) else { continue };
            let flow = FLOW * (floor.width() - 2.0 * BOUNDARY).max(LEAST_WIDTH);
            parties.sort_by(|a, b| a.arrival.total_cmp(&b.arrival));
            let mut cleared: f64 = 0.0;
            for party in &parties {
                cleared = cleared.max(party.arrival) + party.people / flow;
                evacuation.seconds = evacuation.seconds.max(cleared + party.onward);
            }
            let people = parties.iter().map(|party| party.people).sum();
            evacuation.doors.push(Load { door, people, width: floor.width(), seconds: people / flow });
        }
        evacuation.doors.sort_by(|a, b| b.seconds.total_cmp(&a.seconds));
        evacuation
    }
}
