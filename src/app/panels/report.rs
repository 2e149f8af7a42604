//! What an import read, repaired, guessed and left out, and the means to do it again otherwise.

use crate::app::actions::action::Action;
use crate::app::files::Request;
use crate::app::session::{Session, Workspace};
use crate::app::ui::widgets::heading;
use crate::app::ui::widgets::icon_button;
use crate::app::ui::widgets::name;
use crate::complex::Element;
use crate::formats::{Options, Up};
use crate::geometry::Bounds;
use crate::survey::{Finding, Unit, Verdict};
use bevy_egui::egui::{
    Align, Align2, CollapsingHeader, Color32, ComboBox, DragValue, FontId, Grid, Layout, Response, Sense, Ui, vec2,
};
use egui_phosphor::regular as icon;

#[derive(Default)]
pub struct ReportPanel {
    /// As the user has changed them, with the number of the model that they are for.
    options: Option<(u64, Options)>,
    /// What a click on a line selected.
    selected: Vec<Element>,
}

impl ReportPanel {
    /// It has the inspector's place until the user turns to something else.
    pub fn is_shown(&self, session: &Session) -> bool {
        let is_idle = session.tool.is_none() && (session.selection.is_empty() || session.selection == self.selected);
        session.report && session.document.import.is_some() && session.workspace == Workspace::Model && is_idle
    }

    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        ui.horizontal(|ui| {
            heading(ui, "Import report");
            let close = ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                icon_button(ui, icon::X, "Close the report", "", false)
            });
            session.report &= !close.inner.clicked();
        });
        let Some(import) = &session.document.import else { return };
        let taken_unit = import.report.likely_unit.filter(|&unit| offer(ui, unit, session.theme.problem));
        let mut findings: Vec<&Finding> = import.report.findings.iter().collect();
        findings.sort_by_key(|finding| finding.verdict);
        let mut clicked = None;
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for finding in findings {
                let (glyph, verdict, colour) = match finding.verdict {
                    Verdict::Read => (icon::CHECK, "Read", session.theme.text),
                    Verdict::Converted => (icon::GLOBE, "Converted", session.theme.text),
                    Verdict::Repaired => (icon::WRENCH, "Repaired", session.theme.text),
                    Verdict::Guessed => (icon::QUESTION, "Guessed", session.theme.text),
                    Verdict::LeftOut => (icon::MINUS_CIRCLE, "Left out", session.theme.faint),
                    Verdict::Broken => (icon::WARNING, "Broken", session.theme.problem),
                };
                let line = line(ui, glyph, finding, colour);
                let hint = if finding.ids.is_empty() { "" } else { "\nClick to select them." };
                clicked = clicked.or(line.on_hover_text(format!("{verdict}{hint}")).clicked().then_some(finding));
            }
        });
        let building = &session.document.building;
        let cells = clicked.into_iter().flat_map(|finding| &finding.ids).filter_map(|id| building.with_id(id));
        let cells: std::collections::BTreeSet<Element> = cells.map(Element::Cell).collect();
        let places = Bounds::of(clicked.into_iter().flat_map(|finding| &finding.places).copied());
        let model = session.document.revision().model;
        self.options.take_if(|(of, _)| *of != model);
        let (_, options) = self.options.get_or_insert_with(|| (model, import.options.clone()));
        let again = CollapsingHeader::new("Import differently")
            .show(ui, |ui| settings(ui, options, &import.survey.levels_of_detail))
            .body_returned
            == Some(true);
        if let Some(unit) = taken_unit {
            let options = Options { scale: unit.metres, ..import.options.clone() };
            session.request(Request::Load(import.paths.clone(), options));
        } else if again {
            session.request(Request::Load(import.paths.clone(), options.clone()));
        } else if !cells.is_empty() {
            session.selection = cells.into_iter().collect();
            self.selected.clone_from(&session.selection);
            if places.is_empty() { Action::Frame.perform(session) } else { session.rig.frame(places.grown(3.0)) }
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
                levels.iter().for_each(|&level| {
                    _ = ui.selectable_value(&mut options.level_of_detail, Some(level), level.to_string())
                });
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
    ui.button("Import again").clicked()
}
