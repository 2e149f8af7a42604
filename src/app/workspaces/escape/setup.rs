//! The scenario: its rules, saving it with the model, and putting its results on paper.

use super::state::Escape;
use crate::app::actions::{Actions, Message};
use crate::app::document::Document;
use crate::app::files::{Purpose, Remark};
use crate::app::ui::widgets::{metres, name, text_field, units};
use crate::app::view::View;
use crate::building::Scenario;
use crate::escape::Walks;
use crate::report::{EvacuationPlan, escape_table};
use bevy_egui::egui::{Button, Grid, TextEdit, Ui};
use egui_phosphor::regular as icon;

/// A label, a field and a unit. Returns what was typed when the field is left, which is none if it was emptied.
pub fn number_field(
    ui: &mut Ui,
    actions: &mut Actions,
    label: &str,
    number: Option<f64>,
    unit: &str,
) -> Option<Option<f64>> {
    ui.label(label);
    let typed = text_field(ui, label, &number.map(metres).unwrap_or_default(), 56.0);
    ui.weak(unit);
    match typed?.trim().trim_end_matches(unit).trim() {
        "" => Some(None),
        text => {
            let number = text.replace(',', ".").parse().ok().filter(|number| (0.0..1e9).contains(number));
            if number.is_none() {
                actions.complain(format!("{label} is a number, 0 or more, and {text:?} is not."));
            }
            number.map(Some)
        }
    }
}

/// As [`number_field`], for metres that are shown and typed in the user's units.
pub fn distance_field(ui: &mut Ui, actions: &mut Actions, label: &str, length: Option<f64>) -> Option<Option<f64>> {
    let units = units(ui);
    ui.label(label);
    let typed = text_field(ui, label, &length.map(|length| units.fine_length(length)).unwrap_or_default(), 76.0)?;
    if typed.trim().is_empty() {
        return Some(None);
    }
    let length = units.read_length(&typed);
    match length {
        None => actions.complain(units.not_a_length(&typed)),
        Some(..0.0) => actions.complain(format!("{label} cannot be less than zero.")),
        Some(_) => return Some(length),
    }
    None
}

/// The same for the square metres of a person.
pub fn area_field(ui: &mut Ui, actions: &mut Actions, label: &str, area: Option<f64>) -> Option<Option<f64>> {
    let (square, unit) = (units(ui).unit().powi(2), format!("{}² a person", units(ui).symbol()));
    Some(number_field(ui, actions, label, area.map(|area| area / square), &unit)?.map(|typed| typed * square))
}

pub fn rules(ui: &mut Ui, escape: &mut Escape, actions: &mut Actions) {
    ui.checkbox(&mut escape.scenario.rules.step_free, "Step-free")
        .on_hover_text("No stairs, no raised sills and no ramps steeper than 1 in 10");
    ui.checkbox(&mut escape.scenario.rules.lifts, "Escape by lift").on_hover_text(
        "Otherwise routes to an exit or an assembly point take only lifts that are marked for evacuation",
    );
    Grid::new("rules").show(ui, |ui| {
        let width = Some(escape.scenario.rules.min_width).filter(|&width| width > 0.0);
        if let Some(width) = distance_field(ui, actions, "Narrowest door", width) {
            escape.scenario.rules.min_width = width.unwrap_or(0.0);
        }
        ui.end_row();
        if let Some(clearance) = distance_field(ui, actions, "Clearance", Some(escape.scenario.settings.clearance)) {
            escape.scenario.settings.clearance = clearance.unwrap_or(0.0).min(Scenario::MOST_CLEARANCE);
        }
    });
    ui.weak("A walking line keeps the clearance from corners and jambs.");
    ui.weak(
        "In a fire, only lifts for evacuation are taken. A step near the fire counts as five, or fewer behind a rated wall.",
    );
}

pub fn scenarios(ui: &mut Ui, escape: &mut Escape, document: &Document, view: &View, actions: &mut Actions) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        let field = TextEdit::singleline(&mut escape.name).hint_text("Scenario");
        name(&ui.add(field.desired_width(ui.available_width() - 150.0)), "Scenario field");
        name(&ui.menu_button(icon::CARET_DOWN, |ui| saved(ui, escape, document, actions)).response, "Scenarios");
        let wanted = escape.name.trim().to_owned();
        let save = ui
            .add_enabled(!wanted.is_empty(), Button::new("Keep"))
            .on_disabled_hover_text("Give the scenario a name first");
        if save.on_hover_text("Keep the scenario in the model under this name").clicked() {
            actions.edit(escape.scenario.save(&document.building, &wanted));
            actions.tell(format!("The model now holds the scenario {wanted}."));
        }
        ui.menu_button("Print", |ui| print(ui, escape, document, view, actions));
    });
}

fn saved(ui: &mut Ui, escape: &mut Escape, document: &Document, actions: &mut Actions) {
    if ui.button("New scenario").clicked() {
        escape.scenario = Scenario::default();
        escape.name.clear();
    }
    let names: Vec<String> = Scenario::names(&document.building).into_iter().map(str::to_owned).collect();
    for name in &names {
        if ui.selectable_label(*name == escape.name, name).clicked() {
            match Scenario::load(&document.building, name) {
                Ok(scenario) => (escape.scenario, escape.name) = (scenario, name.clone()),
                Err(cause) => actions.complain(format!("That cannot be done: {cause}.")),
            }
        }
    }
    if names.contains(&escape.name) {
        ui.separator();
        if ui.button(format!("Delete {}", escape.name)).clicked() {
            let name = std::mem::take(&mut escape.name);
            actions.edit(Scenario::delete(&document.building, &name));
        }
    }
}

fn print(ui: &mut Ui, escape: &Escape, document: &Document, view: &View, actions: &mut Actions) {
    let shown = view.look.storey.and_then(|number| document.storeys.0.get(number));
    ui.weak(shown.map_or("A page for each storey".to_owned(), |storey| format!("One page, for {}", storey.name)));
    for (label, extension) in [("Plan as PDF…", "pdf"), ("Plan as SVG…", "svg"), ("Table as CSV…", "csv")] {
        if !ui.button(label).clicked() {
            continue;
        }
        let (floors, scenario, storey) = (escape.findings.floors(), escape.scenario.clone(), view.look.storey);
        let title = format!("{}, {}", document.title, escape.name.trim()).trim_end_matches([',', ' ']).to_owned();
        let purpose = Purpose::export(label.trim_end_matches('…'), extension, move |building, path| {
            let walks = Walks::find(building, floors.renewed(building, scenario.walker()), &scenario.rules);
            let plan = || EvacuationPlan::of(building, &walks, &scenario, &title, storey);
            let (bytes, flaw) = match extension {
                "pdf" => plan().map(|plan| (plan.pdf(), plan.pdf_warning()))?,
                "svg" => (plan()?.svg(), None),
                _ => (escape_table(building, &walks, &scenario), None),
            };
            crate::formats::write_atomically(path, &bytes)
                .map(|()| flaw.map(Remark::Flaw))
                .map_err(|error| error.to_string())
        });
        actions.send(Message::AskForPath(purpose));
    }
}
