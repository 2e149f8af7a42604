//! The controls above the list: the filter, the tolerances, the comparison of graphs and the report.

use super::list::{self, Filter, Grouping};
use super::state::Check;
use super::{card, marks};
use crate::app::actions::{Action, Actions, Message};
use crate::app::document::Document;
use crate::app::files::Purpose;
use crate::app::ui::Theme;
use crate::app::ui::widgets::{heading, icon_button, name, text_field};
use crate::app::view::{Dual, View};
use crate::app::workspaces::workspace::WorkspaceContext;
use crate::check::{Limits, Witness, summary};
use crate::report::html_report;
use bevy_egui::egui::{Align, ComboBox, Frame, Grid, Layout, Margin, Panel, TextEdit, Ui};
use egui_phosphor::regular as icon;

pub fn show(ui: &mut Ui, check: &mut Check, context: &mut WorkspaceContext) {
    let (document, theme) = (context.document, context.theme);
    ui.horizontal(|ui| {
        heading(ui, "Problems");
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| buttons(ui, check, document, context.actions));
    });
    let findings = &check.findings;
    match findings.is_busy() {
        _ if findings.has_failed => ui.colored_label(theme.problem, "A fault in this program stopped the check."),
        true => ui.weak("Checking…"),
        false if findings.problems.is_empty() => ui.colored_label(theme.route, format!("{} No problems", icon::CHECK)),
        false => ui.label(summary(&findings.problems)),
    };
    if check.shows_limits {
        let (mut chosen, defaults) = (check.limits(document), Limits::of(&document.building));
        limits(ui, &mut chosen, defaults, context.actions);
        check.chosen_limits = (chosen != defaults).then_some(chosen);
    }
    comparison(ui, check, document, theme, context.view);
    if check.findings.problems.is_empty() {
        return;
    }
    filter(ui, &mut check.list.filter);
    check.list.regroup(&check.findings.problems, document);
    if check.chosen.is_some() {
        let frame = Frame::NONE.inner_margin(Margin { top: 8, ..Margin::ZERO });
        Panel::bottom("problem")
            .resizable(false)
            .frame(frame)
            .show_inside(ui, |ui| card::show(ui, check, document, theme));
    }
    if check.list.shown().next().is_none() {
        ui.weak("No problem passes the filter.");
    } else if let Some(place) =
        list::show(ui, &mut check.list, &check.findings.problems, check.chosen, document, theme, context.selection)
    {
        check.choose(place, context);
    }
}

/// From right to left.
fn buttons(ui: &mut Ui, check: &mut Check, document: &Document, actions: &mut Actions) {
    ui.spacing_mut().item_spacing.x = 2.0;
    let save = ui
        .add_enabled_ui(!check.findings.is_busy(), |ui| icon_button(ui, icon::FILE_HTML, "Save a report…", "", false));
    if save.inner.clicked() {
        let (title, frame) = (document.title.clone(), document.frame());
        let (problems, limits) = (check.findings.problems.clone(), check.limits(document));
        actions.send(Message::AskForPath(Purpose::export_bytes(
            "Save a report of the problems",
            "html",
            move |building| html_report(&title, building, frame, &problems, &limits).into_bytes(),
        )));
    }
    check.shows_limits ^= icon_button(ui, icon::SLIDERS_HORIZONTAL, "Tolerances", "", check.shows_limits).clicked();
    for (glyph, action) in [(icon::ARROW_DOWN, Action::NextProblem), (icon::ARROW_UP, Action::PreviousProblem)] {
        actions.icon_button(ui, glyph, action);
    }
}

fn limits(ui: &mut Ui, limits: &mut Limits, defaults: Limits, actions: &mut Actions) {
    let Limits { snap, overlap, planarity, angle, door_width, gap, sliver } = limits;
    let snap_now = *snap;
    let fields = [
        ("Snap", snap, "m", "Points nearer than this are one"),
        ("Planarity", planarity, "m", "How far a point may lie off the plane of its face"),
        ("Angle", angle, "°", "How far a part of a face may be tilted against the next, or against the whole"),
        ("Door width", door_width, "m", "The least width of a door"),
        ("Gap", gap, "m", "Rooms no farther apart than this nearly touch"),
        ("Sliver", sliver, "m", "The least thickness of a room"),
    ];
    let mut refused = None;
    Grid::new("tolerances").min_col_width(80.0).show(ui, |ui| {
        for (label, value, unit, meaning) in fields {
            ui.label(label).on_hover_text(meaning);
            if let Some(typed) = text_field(ui, label, &value.to_string(), 80.0) {
                match number_in(&typed).filter(|&number| number > 0.0) {
                    Some(number) => *value = number,
                    None => refused = Some(format!("{label} must be a number above zero.")),
                }
            }
            ui.weak(unit);
            ui.end_row();
        }
        ui.label("Overlap").on_hover_text("A shallower overlap of two solids is none. Clear it to follow Snap");
        if let Some(typed) = text_field(ui, "Overlap", &overlap.unwrap_or(snap_now).to_string(), 80.0) {
            match number_in(&typed).filter(|&number| number >= 0.0) {
                None if !typed.trim().is_empty() => refused = Some("Overlap must be a number, 0 or more.".to_owned()),
                number => *overlap = number,
            }
        }
        ui.weak("m");
        ui.end_row();
    });
    if *limits != defaults && ui.button("Back to the defaults").clicked() {
        *limits = defaults;
    }
    if let Some(why) = refused {
        actions.complain(why);
    }
    ui.separator();
}

fn number_in(typed: &str) -> Option<f64> {
    typed.trim().replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

fn comparison(ui: &mut Ui, check: &mut Check, document: &Document, theme: &Theme, view: &mut View) {
    if check.findings.ties.is_empty() {
        return;
    }
    if ui.checkbox(&mut check.compares, "Compare the file's graph with the dual").changed() {
        // The two would be drawn one over the other.
        view.look.dual = if check.compares { Dual::Off } else { Dual::suiting(document) };
        check.chosen = None;
    }
    if !check.compares {
        return;
    }
    let lines =
        [(Witness::Both, "agreed"), (Witness::File, "only in the file"), (Witness::Geometry, "only in the geometry")];
    for (witness, words) in lines {
        let count = check.findings.ties.iter().filter(|tie| tie.witness == witness).count();
        ui.horizontal(|ui| {
            ui.colored_label(marks::colour(witness, theme), icon::LINE_SEGMENT);
            ui.label(format!("{count} {words}"));
        });
    }
}

fn filter(ui: &mut Ui, filter: &mut Filter) {
    ui.horizontal(|ui| {
        let field = TextEdit::singleline(&mut filter.words).hint_text("Code, name or words");
        name(&ui.add(field.desired_width(ui.available_width() - 106.0)), "Filter");
        let groupings = [(Grouping::Kind, "By kind"), (Grouping::Cell, "By room"), (Grouping::Storey, "By storey")];
        let now = groupings.iter().find(|(grouping, _)| *grouping == filter.grouping).map_or("", |(_, label)| label);
        let menu = ComboBox::from_id_salt("grouping").width(88.0).selected_text(now).show_ui(ui, |ui| {
            for (grouping, label) in groupings {
                ui.selectable_value(&mut filter.grouping, grouping, label);
            }
        });
        name(&menu.response, "Grouping");
    });
    ui.horizontal(|ui| {
        for (is_on, label) in
            [(&mut filter.errors, "Errors"), (&mut filter.warnings, "Warnings"), (&mut filter.mended, "Mended")]
        {
            ui.checkbox(is_on, label);
        }
    });
}
