//! The storeys: which one is being worked on, its name and its underlay, and what surrounds the building.

use crate::app::actions::{Action, Actions, Message};
use crate::app::document::{Document, underlay};
use crate::app::files::{PathUse, Purpose};
use crate::app::tools::{MOVE_UNDERLAY, SCALE_UNDERLAY, Sizes, ToolKind};
use crate::app::ui::widgets::{heading, length_field, row, text_field, units};
use crate::app::view::{Sight, View};
use crate::building::{Kind, Storey};
use crate::edit::{Command, Draw, storey_height};
use bevy_egui::egui::{Grid, Ui};

/// How far paving reaches from the walls, in metres.
const PAVING: f64 = 6.0;

pub fn show(ui: &mut Ui, document: &Document, sizes: &Sizes, view: &mut View, actions: &mut Actions) {
    let (storeys, shown) = (&document.storeys.0, &mut view.look.storey);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for (number, storey) in storeys.iter().enumerate().rev() {
            if row(ui, storey.name.as_str().into(), &units(ui).fine_length(storey.level), *shown == Some(number))
                .clicked()
            {
                *shown = Some(number).filter(|&number| *shown != Some(number));
            }
        }
    });
    let current = shown.and_then(|number| storeys.get(number)).or(storeys.last()).cloned();
    match shown.or((storeys.len() == 1).then_some(0)).filter(|&number| number < storeys.len()) {
        Some(number) => fields(ui, document, number, actions),
        None if storeys.is_empty() => {}
        None => _ = ui.weak("Click a storey for its name, level and height."),
    }
    ui.horizontal(|ui| {
        let Some(Storey { level, .. }) = current else { return };
        if ui.button("Add a storey").on_hover_text("An empty one on top, with the one below to snap to").clicked() {
            let name = format!("Storey {}", document.storeys.0.len() + 1);
            actions.send(Message::AddStorey(Draw::Storey { name, level: top(document, sizes) }));
        }
        if ui.button("Copy upward").on_hover_text("Its rooms and doors again, on top of it").clicked() {
            actions.send(Message::AddStorey(Draw::CopyStorey { level }));
        }
    });
}

fn fields(ui: &mut Ui, document: &Document, number: usize, actions: &mut Actions) {
    let Storey { name, level } = document.storeys.0[number].clone();
    let height = storey_height(&document.building, &document.storeys, number);
    let mut edits = Vec::new();
    Grid::new("storey").num_columns(2).show(ui, |ui| {
        ui.label("Name");
        edits.extend(text_field(ui, "Storey name", &name, 170.0).map(|name| Ok(Draw::Storey { name, level })));
        ui.end_row();
        edits.extend(length_field(ui, "Level", level).map(|typed| typed.map(|to| Draw::StoreyLevel { level, to })));
        ui.end_row();
        let typed = height.and_then(|height| length_field(ui, "Storey height", height));
        edits.extend(typed.map(|typed| typed.map(|height| Draw::StoreyHeight { level, height })));
    });
    for edit in edits {
        match edit {
            Ok(draw) => actions.edit([Command::Draw(draw)]),
            Err(refusal) => actions.complain(refusal),
        }
    }
}

pub fn outside(ui: &mut Ui, actions: &mut Actions) {
    heading(ui, "Outside");
    ui.horizontal(|ui| {
        let paving = (
            "Add terrain",
            "Paving round the building, so that routes can go outside",
            Draw::Terrain { margin: PAVING },
        );
        for (label, tip, draw) in [paving, ("Air and ground", "Divide the outside into two cells", Draw::Outside)] {
            if ui.button(label).on_hover_text(tip).clicked() {
                actions.edit([Command::Draw(draw)]);
            }
        }
    });
}

/// Where the next storey would lie: on the rooms of the highest.
fn top(document: &Document, sizes: &Sizes) -> f64 {
    let building = &document.building;
    let highest = document.storeys.0.len().saturating_sub(1);
    let rooms = building.cells().filter(|&cell| {
        matches!(building.kind(cell), Kind::Room | Kind::Corridor) && document.storey_of(cell) == highest
    });
    let ceiling = rooms.filter_map(|cell| Some(building.shape(cell)?.bounds.high.z)).reduce(f64::max);
    ceiling.unwrap_or_else(|| document.storeys.0.last().map_or(0.0, |storey| storey.level) + sizes.room_height)
}

pub fn underlay_buttons(ui: &mut Ui, sight: Sight, actions: &mut Actions) {
    heading(ui, "Plan to trace");
    ui.horizontal(|ui| {
        if sight.underlay_bounds().is_none() {
            if ui.button("Add a plan image…").on_hover_text("A PNG or a JPEG, which is saved in the model").clicked()
            {
                let purpose = Purpose::new("Choose a plan to trace", underlay::EXTENSIONS, PathUse::Underlay);
                actions.send(Message::AskForPath(purpose));
            }
            return;
        }
        for (label, tool) in [("Set scale", &SCALE_UNDERLAY), ("Shift", &MOVE_UNDERLAY)] {
            if ui.button(label).on_hover_text(tool.summary).clicked() {
                actions.perform(Action::Take(ToolKind::Drawing(tool)));
            }
        }
        if ui.button("Remove").clicked() {
            actions.edit(Command::remove_underlay(&sight.document.building, sight.work_level()));
        }
    });
}
