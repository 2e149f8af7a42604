//! The Escape workspace. What is blocked or burning here is a scenario, and no edit of the model until it is saved.

mod clicks;
mod findings;
mod lists;
mod picture;
mod route;
mod setup;

pub use clicks::point;
pub use picture::draw;

use crate::app::session::{Session, Workspace};
use crate::building::Scenario;
use crate::complex::{Cell, Element};
use bevy_egui::egui::Ui;
use clicks::Click;
use findings::Findings;

const SEARCHING: &str = "Finding the ways out…";

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Tab {
    #[default]
    Route,
    Rooms,
    Doors,
    Rules,
}

#[derive(Default)]
pub struct Escape {
    click: Click,
    tab: Tab,
    start: Option<Cell>,
    scenario: Scenario,
    /// The name that the scenario was opened under, or is about to be saved under.
    name: String,
    findings: Findings,
    choice: route::Choice,
    marker: route::Marker,
    in_sight: crate::app::panels::viewport::Sighting,
    /// The selection when it was last looked at. Selecting a room anywhere counts as a click on it.
    selected: Vec<Element>,
}

impl Session {
    /// Whether the routes that are shown lag behind what was asked.
    pub fn is_searching(&self) -> bool {
        self.workspace == Workspace::Escape && self.escape.findings.is_busy()
    }
}

pub fn panel(ui: &mut Ui, session: &mut Session) {
    setup::scenarios(ui, session);
    ui.separator();
    clicks::buttons(ui, session);
    ui.separator();
    ui.horizontal(|ui| {
        for (tab, label) in [(Tab::Route, "Route"), (Tab::Rooms, "Rooms"), (Tab::Doors, "Doors"), (Tab::Rules, "Rules")]
        {
            ui.selectable_value(&mut session.escape.tab, tab, label);
        }
    });
    ui.separator();
    match (session.escape.tab, findings::renew(session)) {
        (Tab::Rules, _) => setup::rules(ui, session),
        (_, None) => _ = ui.weak(SEARCHING),
        (_, Some(found)) if !found.has_goal => {
            ui.label("The model has no exit. Choose Mark exit, and click a door or a room.");
        }
        (Tab::Route, Some(found)) => route::show(ui, session, &found),
        (Tab::Rooms, Some(found)) => lists::rooms(ui, session, &found),
        (Tab::Doors, Some(found)) => lists::doors(ui, session, &found),
    }
}
