//! The Rooms and Doors tabs: the whole building, the worst first.

use super::clicks;
use super::findings::Found;
use super::setup::{area_field, distance_field};
use super::state::{Escape, SEARCHING};
use crate::app::ui::widgets::{heading, kind_icon, row, units};
use crate::app::ui::{Theme, ramp};
use crate::app::workspaces::workspace::WorkspaceContext;
use crate::building::Scenario;
use crate::complex::Cell;
use crate::escape::{Evacuation, Reach};
use crate::geometry::tolerance::NO_LENGTH;
use crate::units::Units;
use bevy_egui::egui::{Color32, RichText, ScrollArea, Sense, Ui, vec2};
use egui_phosphor::regular as icon;
use std::sync::Arc;

const BANDS: usize = 4;

/// The colours of travel distances: bands up to the limit, or with no limit up to the longest.
pub struct Scale {
    top: f64,
    theme: &'static Theme,
}

impl Scale {
    pub fn of(scenario: &Scenario, theme: &'static Theme, units: Units, reaches: &[(Cell, Option<Reach>)]) -> Self {
        let longest = reaches.iter().find_map(|(_, reach)| *reach).map_or(1.0, |reach| reach.travel_distance.max(1.0));
        let round = BANDS as f64 * units.unit();
        let top = scenario.settings.limit.unwrap_or((longest / round).ceil() * round);
        Self { top, theme }
    }

    pub fn colour(&self, travel_distance: Option<f64>) -> Color32 {
        match travel_distance.map(|metres| metres / self.top) {
            None => self.theme.problem,
            Some(share) if share > 1.0 => self.theme.selection,
            Some(share) => ramp(((share * BANDS as f64).ceil().max(1.0) - 1.0) as f32 / (BANDS - 1) as f32),
        }
    }

    fn legend(&self, ui: &mut Ui, has_limit: bool) {
        let units = units(ui);
        let ends = (1..=BANDS).map(|band| self.top * band as f64 / BANDS as f64);
        let bands = ends
            .map(|end| (self.colour(Some(end - NO_LENGTH)), format!("to {}", units.distance(end).replace(".0 ", " "))));
        let beyond = has_limit.then(|| (self.colour(Some(f64::INFINITY)), "too far".to_owned()));
        let keys: Vec<_> = bands.chain(beyond).chain([(self.colour(None), "trapped".to_owned())]).collect();
        ui.spacing_mut().item_spacing.x = 1.0;
        ui.columns(keys.len(), |columns| {
            for (ui, (colour, words)) in columns.iter_mut().zip(keys) {
                let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 9.0), Sense::empty());
                ui.painter().rect_filled(rect, 2.0, colour);
                ui.vertical_centered(|ui| ui.label(RichText::new(words).size(10.0)));
            }
        });
    }
}

pub fn rooms(ui: &mut Ui, escape: &mut Escape, context: &mut WorkspaceContext, found: &Arc<Found>) {
    ui.horizontal(|ui| {
        if let Some(limit) = distance_field(ui, context.actions, "Travel limit", escape.scenario.settings.limit) {
            escape.scenario.settings.limit = limit.filter(|&limit| limit > 0.0);
        }
    });
    let (Some(reaches), seconds) =
        (escape.findings.reaches(found, context.waker), escape.findings.seconds(found, context.waker))
    else {
        ui.weak(SEARCHING);
        return;
    };
    let (settings, units) = (escape.scenario.settings, context.view.units);
    ui.scope(|ui| Scale::of(&escape.scenario, context.theme, units, &reaches).legend(ui, settings.limit.is_some()));
    let trapped = reaches.iter().filter(|(_, reach)| reach.is_none()).count();
    let too_far = reaches
        .iter()
        .filter_map(|(_, reach)| *reach)
        .filter(|reach| settings.is_too_far(reach.travel_distance))
        .count();
    let has_one_way = |(cell, reach): &(Cell, Option<Reach>)| {
        reach.is_some_and(|reach| reach.next.is_some())
            && seconds.as_ref().is_some_and(|seconds| !seconds.contains_key(cell))
    };
    let one_way = seconds
        .as_ref()
        .map(|_| format!(", {} with one route only", reaches.iter().filter(|room| has_one_way(room)).count()));
    ui.label(format!("{trapped} trapped, {too_far} too far{}", one_way.unwrap_or_default()));
    list(ui, escape, context, "rooms", reaches.len(), f32::INFINITY, |n| match reaches[n] {
        (cell, None) => (cell, "trapped".to_owned(), true),
        (cell, Some(Reach { travel_distance, .. })) => {
            let remark = if has_one_way(&reaches[n]) { "one route   " } else { "" };
            (cell, format!("{remark}{}", units.distance(travel_distance)), settings.is_too_far(travel_distance))
        }
    });
}

pub fn doors(ui: &mut Ui, escape: &mut Escape, context: &mut WorkspaceContext, found: &Arc<Found>) {
    ui.horizontal(|ui| {
        if let Some(area) = area_field(ui, context.actions, "Floor area", escape.scenario.settings.area_per_person) {
            escape.scenario.settings.area_per_person = area.filter(|&area| area > 0.0);
        }
    });
    let Some(doors) = escape.findings.doors(found, &escape.scenario, context.document, context.waker) else {
        ui.weak(SEARCHING);
        return;
    };
    let ((evacuation, critical), units) = (&*doors, context.view.units);
    if evacuation.occupants == 0.0 {
        ui.weak("For the time to leave, give the floor area of a person, or set each room's occupants under Route.");
    } else {
        let people = evacuation.occupants - evacuation.trapped;
        let time = format!("{people:.0} people leave in about {:.0} s", evacuation.seconds);
        ui.label(RichText::new(time).size(15.0).color(context.theme.route));
        if evacuation.trapped > 0.0 {
            ui.colored_label(context.theme.problem, format!("{:.0} more are trapped.", evacuation.trapped));
        }
        ui.label(RichText::new(units.reworded(Evacuation::METHOD)).small().weak());
        heading(ui, "Load");
        list(ui, escape, context, "loads", evacuation.doors.len(), ui.available_height() * 0.5, |n| {
            let load = &evacuation.doors[n];
            (
                load.door,
                format!("{:.0} through {}   {:.0} s", load.people, units.length(load.width), load.seconds),
                false,
            )
        });
    }
    heading(ui, "Losing one of these traps");
    if critical.is_empty() {
        ui.weak("No one door or corridor traps anyone.");
    }
    list(ui, escape, context, "critical", critical.len(), f32::INFINITY, |n| {
        (
            critical[n].cell,
            format!("{} {}", critical[n].traps, if critical[n].traps == 1 { "space" } else { "spaces" }),
            false,
        )
    });
}

/// Each row is a cell, a note, and whether that is bad news. A click on a row is a click on its cell.
fn list(
    ui: &mut Ui,
    escape: &mut Escape,
    context: &mut WorkspaceContext,
    id: &str,
    count: usize,
    height: f32,
    entry: impl Fn(usize) -> (Cell, String, bool),
) {
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let area = ScrollArea::vertical().id_salt(id).max_height(height).auto_shrink([false, true]);
        area.show_rows(ui, ui.spacing().interact_size.y, count, |ui, rows| {
            for (cell, note, is_bad) in rows.map(entry) {
                let building = &context.document.building;
                if !building.complex().contains(cell) {
                    continue;
                }
                let glyph = if building.is_exit(cell) { icon::SIGN_OUT } else { kind_icon(building.kind(cell)) };
                let colour = if is_bad { context.theme.problem } else { context.theme.text };
                let text = RichText::new(format!("{glyph}  {}", building.full_label(cell))).color(colour);
                let row = row(
                    ui,
                    text,
                    &note,
                    context.selection.elements.contains(&cell.into())
                        || context.selection.was_hovered == Some(cell.into()),
                );
                if row.hovered() {
                    context.selection.hover = Some(cell.into());
                }
                if row.double_clicked() {
                    let bounds = context.sight().bounds_of(cell.into());
                    context.camera.frame(bounds);
                } else if row.clicked() {
                    clicks::choose(escape, building, context.selection, context.actions, cell);
                }
            }
        });
    });
}
