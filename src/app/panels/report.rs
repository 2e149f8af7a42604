//! What an import read, repaired, guessed and left out, and the means to do it again otherwise.

use crate::app::actions::{Action, Actions, Message};
use crate::app::document::Document;
use crate::app::files::Request;
use crate::app::ui::Theme;
use crate::app::ui::widgets::{heading, icon_button, name};
use crate::app::view::{Rig, Selection};
use crate::complex::Element;
use crate::formats::{Options, Up};
use crate::geometry::Bounds;
use crate::survey::{Finding, Unit, Verdict};
use bevy_egui::egui::{
    Align, Align2, Checkbox, CollapsingHeader, Color32, ComboBox, DragValue, FontId, Grid, Layout, Response, Sense, Ui,
    vec2,
};
use egui_phosphor::regular as icon;

pub struct ReportPanel {
    pub is_open: bool,
    /// As the user has changed them.
    options: Option<Options>,
    /// What a click on a line selected.
    selected: Vec<Element>,
}

impl ReportPanel {
    /// It opens by itself if the import needs attention.
    pub fn new(document: &Document) -> Self {
        let is_open = document.import.as_ref().is_some_and(|import| import.report.needs_attention());
        Self { is_open, options: None, selected: Vec::new() }
    }

    /// It has the inspector's place until the user selects something else.
    pub fn is_shown(&self, document: &Document, selected: &[Element]) -> bool {
        self.is_open && document.import.is_some() && (selected.is_empty() || selected == self.selected)
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        document: &Document,
        theme: &Theme,
        selection: &mut Selection,
        camera: &mut Rig,
        actions: &mut Actions,
    ) {
        ui.horizontal(|ui| {
            heading(ui, "Import report");
            let close = ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                icon_button(ui, icon::X, "Close the report", "", false)
            });
            self.is_open &= !close.inner.clicked();
        });
        let Some(import) = &document.import else { return };
        let taken_unit = import.report.likely_unit.filter(|&unit| offer(ui, unit, theme.problem));
        // The worst comes first.
        let mut findings: Vec<&Finding> = import.report.findings.iter().collect();
        findings.sort_by_key(|finding| std::cmp::Reverse(finding.verdict));
        let mut clicked = None;
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for finding in findings {
                let (glyph, verdict, colour) = match finding.verdict {
                    Verdict::Read => (icon::CHECK, "Read", theme.text),
                    Verdict::Converted => (icon::GLOBE, "Converted", theme.text),
                    Verdict::Repaired => (icon::WRENCH, "Repaired", theme.text),
                    Verdict::Guessed => (icon::QUESTION, "Guessed", theme.text),
                    Verdict::LeftOut => (icon::MINUS_CIRCLE, "Left out", theme.faint),
                    Verdict::Broken => (icon::WARNING, "Broken", theme.problem),
                };
                let line = line(ui, glyph, finding, colour);
                let hint = if finding.ids.is_empty() { "" } else { "\nClick to select them." };
                if line.on_hover_text(format!("{verdict}{hint}")).clicked() {
                    clicked = Some(finding);
                }
            }
        });
        let building = &document.building;
        let cells = clicked.into_iter().flat_map(|finding| &finding.ids).filter_map(|id| building.with_id(id));
        let cells: std::collections::BTreeSet<Element> = cells.map(Element::Cell).collect();
        let places = Bounds::of(clicked.into_iter().flat_map(|finding| &finding.places).copied());
        let options = self.options.get_or_insert_with(|| import.options.clone());
        let again = CollapsingHeader::new("Import differently")
            .show(ui, |ui| settings(ui, options, &import.survey.levels_of_detail))
            .body_returned
            == Some(true);
        if let Some(unit) = taken_unit {
            let options = Options { scale: unit.metres, ..import.options.clone() };
            actions.send(Message::Request(Request::Load(import.paths.clone(), options)));
        } else if again {
            actions.send(Message::Request(Request::Load(import.paths.clone(), options.clone())));
        } else if !cells.is_empty() {
            selection.elements = cells.into_iter().collect();
            self.selected.clone_from(&selection.elements);
            if places.is_empty() { actions.perform(Action::Reveal) } else { camera.frame(places.grown(3.0)) }
        }
    }
}

/// Returns whether to import again in the unit that the sizes suggest.
fn offer(ui: &mut Ui, Unit { name, .. }: Unit, colour: Color32) -> bool {
    let doubt = format!("The sizes of the rooms and doors suggest {name}, but the file was read in metres.");
    ui.colored_label(colour, format!("{} {doubt}", icon::WARNING));
    let is_taken = ui.button(format!("Import in {name}")).clicked();
    ui.separator();
    is_taken
}

/// As high as its words need.
fn line(ui: &mut Ui, glyph: &str, finding: &Finding, colour: Color32) -> Response {
    let (font, width) = (FontId::proportional(12.5), ui.available_width());
    let words = ui.painter().layout(finding.what.clone(), font.clone(), colour, width - 64.0);
    let (rect, response) = ui.allocate_exact_size(vec2(width, words.size().y + 6.0), Sense::CLICK);
    name(&response, &finding.what);
    if response.hovered() && !finding.ids.is_empty() {
        ui.painter().rect_filled(rect, 4.0, ui.visuals().widgets.hovered.weak_bg_fill);
    }
    let rect = rect.shrink(3.0);
    ui.painter().text(rect.left_top(), Align2::LEFT_TOP, glyph, font.clone(), colour);
    ui.painter().galley(rect.left_top() + vec2(19.0, 0.0), words, colour);
    ui.painter().text(rect.right_top(), Align2::RIGHT_TOP, finding.count, font, colour);
    response
}

/// Returns whether to import again.
fn settings(ui: &mut Ui, options: &mut Options, levels: &[f64]) -> bool {
    Grid::new("options").show(ui, |ui| {
        ui.label("Up axis");
        ui.horizontal(|ui| {
            for (up, label) in [(None, "Automatic"), (Some(Up::Y), "Y"), (Some(Up::Z), "Z")] {
                ui.selectable_value(&mut options.up, up, label);
            }
        });
        ui.end_row();
        if levels.len() > 1 {
            ui.label("Level of detail");
            let chosen = options.level_of_detail.map_or("Finest".to_owned(), |level| level.to_string());
            let list = ComboBox::from_id_salt("level").selected_text(chosen).show_ui(ui, |ui| {
                ui.selectable_value(&mut options.level_of_detail, None, "Finest");
                for &level in levels {
                    ui.selectable_value(&mut options.level_of_detail, Some(level), level.to_string());
                }
            });
            name(&list.response, "Level of detail");
            ui.end_row();
        }
        ui.label("Scale");
        let scale = DragValue::new(&mut options.scale).range(1e-6..=1e6).speed(0.001).max_decimals(6);
        options.is_scale_stated |= ui.add(scale.suffix(" m a unit")).changed();
        ui.end_row();
        ui.label("Tolerance");
        ui.add(DragValue::new(&mut options.tolerance).range(1e-6..=1.0).speed(0.0001).max_decimals(6).suffix(" m"));
    });
    let (mut finds_rooms, mut has_fabric) = (!options.rooms_only, !options.rooms_only && !options.no_fabric);
    let rooms = ui.checkbox(&mut finds_rooms, "Find missing rooms from the walls");
    if rooms.on_hover_text("Without this, only the file's own rooms are taken, and no walls or slabs").changed() {
        options.rooms_only = !finds_rooms;
    }
    let fabric = ui.add_enabled(finds_rooms, Checkbox::new(&mut has_fabric, "Make cells of walls and slabs"));
    if fabric.on_hover_text("Without this, the gaps between the rooms are left empty").changed() {
        options.no_fabric = !has_fabric;
    }
    ui.button("Import again").clicked()
}
