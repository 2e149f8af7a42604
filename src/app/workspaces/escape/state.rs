//! What the workspace keeps: the scenario, the start, and what has been worked out from them.

use super::findings::{Choice, Findings, Found, Trip, unless_small};
use crate::app::document::Document;
use crate::app::threads::{Latest, Waker};
use crate::app::view::Sighting;
use crate::building::Scenario;
use crate::complex::{Cell, Element};
use std::sync::Arc;

pub const SEARCHING: &str = "Finding the ways out…";

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Tab {
    #[default]
    Route,
    Rooms,
    Doors,
    Rules,
}

/// What a click on a cell does.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Click {
    #[default]
    Start,
    Goal,
    Assembly,
    Block,
    Fire,
    Close,
    OneWay,
    Exit,
}

/// The figure that walks the route.
#[derive(Clone, Copy, Debug, Default)]
pub struct Marker {
    /// In metres from the start.
    pub gone: f64,
    pub is_walking: bool,
}

#[derive(Default)]
pub struct Escape {
    pub(super) click: Click,
    pub(super) tab: Tab,
    pub(super) start: Option<Cell>,
    pub(super) scenario: Scenario,
    /// The name that the scenario was opened under, or is about to be saved under.
    pub(super) name: String,
    pub(super) findings: Findings,
    pub(super) choice: Choice,
    pub(super) marker: Marker,
    pub(super) in_sight: Sighting,
    /// The selection when it was last looked at. Selecting a room anywhere counts as a click on it.
    pub(super) selected: Vec<Element>,
}

impl Escape {
    /// Brings the search up to date, without the cells that edits have removed.
    pub(super) fn search(&mut self, document: &Document, waker: &Waker) -> Option<Arc<Found>> {
        let (complex, rules) = (document.building.complex(), &mut self.scenario.rules);
        for end in [&mut self.start, &mut rules.to] {
            end.take_if(|cell| !complex.contains(*cell));
        }
        for cells in [&mut rules.blocked, &mut rules.fire, &mut rules.assembly] {
            cells.retain(|&cell| complex.contains(cell));
        }
        self.findings.search(&self.scenario, document, waker)
    }

    /// None until a start is chosen and the way from it is found.
    pub(super) fn trip(&mut self, found: &Arc<Found>, document: &Document, waker: &Waker) -> Option<Arc<Trip>> {
        let Some(start) = self.start else {
            self.findings.trip = Latest::default();
            return None;
        };
        let choice = self.choice;
        let trip = self.findings.trip.get((found.serial, start, choice), unless_small(document, waker), |_| {
            self.marker = Marker::default();
            let (building, found, rules) = (document.building.clone(), found.clone(), self.scenario.rules.clone());
            move || Trip::new(&building, &found, &rules, start, choice)
        });
        trip.filter(|trip| trip.of == (document.revision(), start))
    }
}
