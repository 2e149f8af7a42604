//! The Route tab: the way from one room, in figures and in words.

use super::findings::{Choice, Found, Trip};
use super::setup::number_field;
use super::state::{Escape, Marker, SEARCHING};
use crate::app::actions::Actions;
use crate::app::document::Document;
use crate::app::ui::Theme;
use crate::app::ui::widgets::{icon_button, kind_icon, units};
use crate::app::view::Selection;
use crate::app::workspaces::workspace::WorkspaceContext;
use crate::building::{Kind, key};
use crate::complex::Cell;
use crate::edit::Command;
use crate::escape::known_as;
use bevy_egui::egui::{Align, Frame, Grid, Label, Layout, RichText, ScrollArea, Sense, Slider, Ui};
use egui_phosphor::regular as icon;
use std::sync::Arc;

/// The marker hurries, in metres a second, and takes no longer than this over any route.
const PACE: f64 = 3.0;
const LONGEST: f64 = 20.0;

pub fn show(ui: &mut Ui, escape: &mut Escape, context: &mut WorkspaceContext, found: &Arc<Found>) {
    let (document, theme) = (context.document, context.theme);
    if escape.scenario.rules.to.is_some() && ui.button("Clear the goal").clicked() {
        escape.scenario.rules.to = None;
    }
    let (Some(start), Some(trip)) = (escape.start, escape.trip(found, document, context.waker)) else {
        ui.weak(if escape.start.is_some() { SEARCHING } else { "Click a room to see the way out of it." });
        return;
    };
    let (building, rules) = (&document.building, &escape.scenario.rules);
    match &trip.walk {
        Some(walk) => {
            let end = known_as(building, walk.cells().next_back().unwrap_or(start));
            ui.label(
                RichText::new(format!("From {} to {end}", building.full_label(start))).size(15.0).color(theme.route),
            );
            let climbs = walk.legs.iter().filter(|leg| leg.is_supposed && building.kind(leg.cell) != Kind::Stair);
            for leg in climbs {
                let words =
                    format!("The climb in {} is supposed: the model has no stair there.", building.label(leg.cell));
                ui.colored_label(theme.selection, words);
            }
            figures(ui, escape, theme, &trip);
        }
        None => {
            let kind = if rules.assembly.is_empty() { "an exit" } else { "an assembly point" };
            let goal = rules.to.map_or(kind.into(), |cell| building.label(cell));
            let from = building.label(start);
            let words = match trip.length {
                Some(_) => format!("The dual leads from {from} to {goal}, but no walking line was found."),
                None => format!("There is no way from {from} to {goal}."),
            };
            ui.colored_label(theme.problem, words);
            if let Some(hint) = trip.hint {
                ui.weak(hint);
            }
        }
    }
    ui.separator();
    room(ui, document, context.actions, start);
    if let Some(walk) = &trip.walk {
        ui.separator();
        player(ui, &mut escape.marker, context.actions, walk.length());
        directions(ui, escape, document, theme, context.selection, &trip);
    }
}

fn figures(ui: &mut Ui, escape: &mut Escape, theme: &Theme, trip: &Trip) {
    let Some(reach) = trip.reach else { return };
    let units = units(ui);
    let metres = |length: Option<f64>| RichText::new(length.map_or("none".to_owned(), |length| units.distance(length)));
    let is_too_far = escape.scenario.settings.is_too_far(reach.travel_distance);
    let rows = [
        (Choice::Middle, "Walk from the middle", Some(reach.walk_length), false),
        (Choice::Farthest, "From the farthest point", Some(reach.travel_distance), is_too_far),
        (Choice::Second, "Second route", trip.second.as_ref().map(|second| second.length()), trip.second.is_none()),
    ];
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for (choice, label, length, is_bad) in rows {
            ui.horizontal(|ui| {
                ui.add_enabled_ui(length.is_some(), |ui| ui.radio_value(&mut escape.choice, choice, label));
                let figure = metres(length).color(if is_bad { theme.problem } else { theme.text });
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.label(figure));
            });
        }
        ui.horizontal(|ui| {
            ui.weak("Shortest on the dual")
                .on_hover_text("From node to node, as in the papers. It may take another way.");
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.label(metres(trip.length).weak()));
        });
    });
}

/// The two attributes of a room that only this workspace reads.
fn room(ui: &mut Ui, document: &Document, actions: &mut Actions, cell: Cell) {
    Grid::new(("room", cell)).show(ui, |ui| {
        for (label, key, unit) in
            [("Occupants", key::OCCUPANTS, "people"), ("Fire rating", key::FIRE_RATING, "minutes")]
        {
            let held = document.building.complex().attributes(cell).number(key);
            if let Some(number) = number_field(ui, actions, label, held, unit) {
                actions.edit([Command::set_on_cell(&document.building, cell, key, number.map(Into::into))]);
            }
            ui.end_row();
        }
    });
}

fn player(ui: &mut Ui, marker: &mut Marker, actions: &mut Actions, length: f64) {
    ui.horizontal(|ui| {
        let (glyph, label) = if marker.is_walking { (icon::PAUSE, "Pause") } else { (icon::PLAY, "Walk the route") };
        if icon_button(ui, glyph, label, "", marker.is_walking).clicked() {
            *marker =
                Marker { gone: if marker.gone < length { marker.gone } else { 0.0 }, is_walking: !marker.is_walking };
        }
        ui.spacing_mut().slider_width = ui.available_width() - 8.0;
        marker.is_walking &=
            !ui.add(Slider::new(&mut marker.gone, 0.0..=length).show_value(false).smart_aim(false)).dragged();
    });
    if marker.is_walking {
        let seconds = f64::from(ui.input(|input| input.unstable_dt)).min(0.25);
        marker.gone = (marker.gone + seconds * PACE.max(length / LONGEST)).min(length);
        marker.is_walking = marker.gone < length;
        actions.redraw();
    }
}

/// The step that the marker is on is lit, and a click on another takes the marker there.
fn directions(
    ui: &mut Ui,
    escape: &mut Escape,
    document: &Document,
    theme: &Theme,
    selection: &mut Selection,
    trip: &Trip,
) {
    ui.spacing_mut().item_spacing.y = 0.0;
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let mut before = 0.0;
        for step in &trip.directions {
            let Marker { gone, is_walking } = escape.marker;
            let is_here = gone > 0.0 && (before..before + step.length).contains(&gone);
            let fill = if is_here { ui.visuals().selection.bg_fill } else { theme.panel };
            let row = Frame::new().fill(fill).corner_radius(4).inner_margin(3).show(ui, |ui| {
                ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
                    ui.weak(units(ui).distance(step.length));
                    ui.with_layout(Layout::left_to_right(Align::Min), |ui| {
                        ui.label(kind_icon(document.building.kind(step.cell)));
                        ui.add(Label::new(&step.text).wrap());
                    });
                });
            });
            let row = row.response.interact(Sense::CLICK);
            if is_here && is_walking {
                row.scroll_to_me(None);
            }
            if row.hovered() {
                selection.hover = Some(step.cell.into());
            }
            if row.clicked() {
                escape.marker.gone = before + step.length / 100.0;
            }
            before += step.length;
        }
    });
}
