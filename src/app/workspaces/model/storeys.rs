//! The storeys: which one is being worked on, its name and its plan image, and what surrounds the building.

use crate::app::actions::action::Action;
use crate::app::document::underlay as plan;
use crate::app::session::Session;
use crate::app::tools::Sketch;
use crate::app::ui::widgets::heading;
use crate::app::ui::widgets::metres;
use crate::app::ui::widgets::row;
use crate::app::ui::widgets::text_field;
use crate::building::{Kind, Storey};
use crate::edit::{Command, Draw};
use bevy_egui::egui::Ui;

/// How far paving reaches from the walls, in metres.
const PAVING: f64 = 6.0;

pub fn show(ui: &mut Ui, session: &mut Session) {
    let (storeys, shown) = (&session.document.storeys.0, &mut session.view.look.storey);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for (number, storey) in storeys.iter().enumerate().rev() {
            if row(ui, storey.name.as_str().into(), &format!("{} m", metres(storey.level)), *shown == Some(number))
                .clicked()
            {
                *shown = Some(number).filter(|&number| *shown != Some(number));
            }
        }
    });
    let current = shown.and_then(|number| storeys.get(number)).or(storeys.last()).cloned();
    if let Some(Storey { name, level }) = current.clone().filter(|_| shown.is_some()) {
        let typed = ui.horizontal(|ui| (ui.label("Name"), text_field(ui, "Storey name", &name, 170.0)).1).inner;
        typed.into_iter().for_each(|name| session.apply(&[Command::Draw(Draw::Storey { name, level })]));
    }
    ui.horizontal(|ui| {
        let Some(Storey { level, .. }) = current else { return };
        if ui.button("Add a storey").on_hover_text("An empty one on top, with the one below to snap to").clicked() {
            let name = format!("Storey {}", session.document.storeys.0.len() + 1);
            go_up(session, Draw::Storey { name, level: top(session) });
        }
        if ui.button("Copy upward").on_hover_text("Its rooms and doors again, on top of it").clicked() {
            go_up(session, Draw::CopyStorey { level });
        }
    });
    tracing(ui, session);
    heading(ui, "Outside");
    ui.horizontal(|ui| {
        let paving = (
            "Add terrain",
            "Paving round the building, so that routes can go outside",
            Draw::Terrain { margin: PAVING },
        );
        for (label, tip, draw) in [paving, ("Air and ground", "Divide the outside into two cells", Draw::Outside)] {
            if ui.button(label).on_hover_text(tip).clicked() {
                session.apply(&[Command::Draw(draw)]);
            }
        }
    });
}

/// Where the next storey would lie: on the rooms of the highest.
fn top(session: &Session) -> f64 {
    let (document, building) = (&session.document, &session.document.building);
    let highest = document.storeys.0.len().saturating_sub(1);
    let rooms = building.cells().filter(|&cell| {
        matches!(building.kind(cell), Kind::Room | Kind::Corridor) && document.storey_of(cell) == highest
    });
    let ceiling = rooms.filter_map(|cell| Some(building.shape(cell)?.bounds.high.z)).reduce(f64::max);
    ceiling.unwrap_or_else(|| document.storeys.0.last().map_or(0.0, |storey| storey.level) + session.sizes.room_height)
}

/// Makes a storey and goes to it.
fn go_up(session: &mut Session, draw: Draw) {
    let before = session.document.storeys.clone();
    session.apply(&[Command::Draw(draw)]);
    if let Some(new) =
        session.document.storeys.0.iter().position(|storey| before.0.iter().all(|old| old.level != storey.level))
    {
        (session.view.look.storey, session.selection) = (Some(new), Vec::new());
    }
}

fn tracing(ui: &mut Ui, session: &mut Session) {
    heading(ui, "Plan to trace");
    ui.horizontal(|ui| {
        if session.plan_bounds().is_none() {
            if ui.button("Add a plan image…").on_hover_text("A PNG or a JPEG, which is saved in the model").clicked()
            {
                session.ask_for_plan();
            }
            return;
        }
        for (label, tool) in [("Set scale", "Scale the plan"), ("Shift", "Move the plan")] {
            if let Some(sketch) =
                Sketch::named(tool).filter(|sketch| ui.button(label).on_hover_text(sketch.summary).clicked())
            {
                Action::Sketch(sketch).perform(session);
            }
        }
        if ui.button("Remove").clicked() {
            session.apply(&plan::removal(session.work_level()));
        }
    });
}
