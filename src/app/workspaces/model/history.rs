//! The history: every edit in words, which unfold into its script and its operators. A click goes back or forward to it.

use crate::app::actions::{Action, Actions, Message};
use crate::app::document::Document;
use crate::app::ui::widgets::{folding_row, name, row, units};
use bevy_egui::egui::text::LayoutJob;
use bevy_egui::egui::{Align, FontId, Galley, Layout, RichText, ScrollArea, Sense, TextFormat, Ui, vec2};
use egui_phosphor::regular as icon;
use std::sync::Arc;

/// Of a line of script. One that lays a plan under a storey holds the whole picture.
const MOST_LETTERS: usize = 300;
/// In points.
const INDENT: f32 = 22.0;

#[derive(Default)]
pub struct History {
    /// The number of the edit whose details are shown, from 1.
    unfolded: Option<usize>,
}

pub fn buttons(ui: &mut Ui, actions: &mut Actions) {
    let buttons = [
        (icon::EXPORT, Action::SaveScript),
        (icon::ARROW_CLOCKWISE, Action::Redo),
        (icon::ARROW_COUNTER_CLOCKWISE, Action::Undo),
    ];
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        for (glyph, action) in buttons {
            ui.add_enabled_ui(actions.is_possible(action), |ui| actions.icon_button(ui, glyph, action));
        }
    });
}

impl History {
    pub fn list(&mut self, ui: &mut Ui, document: &Document, actions: &mut Actions) {
        let (entries, done) = document.building.history();
        let height = ui.spacing().interact_size.y;
        self.unfolded.take_if(|&mut number| number > entries.len());
        let details =
            self.unfolded.map(|number| details(ui, &entries[number - 1].script, &entries[number - 1].operators));
        // The details take the place of some rows, so that only the rows in sight need be laid out.
        let first = self.unfolded.map_or(0, |number| number + 1);
        let taken = first..first + details.as_ref().map_or(0, |details| (details.size().y / height).ceil() as usize);

        ui.spacing_mut().item_spacing.y = 0.0;
        let list = ScrollArea::vertical().auto_shrink(false).stick_to_bottom(true);
        list.show_rows(ui, height, entries.len() + 1 + taken.len(), |ui, places| {
            for place in places {
                if let Some(details) = details.as_ref().filter(|_| taken.contains(&place)) {
                    slice_of_details(ui, details, place - taken.start);
                    continue;
                }
                let number = if place < taken.start { place } else { place - taken.len() };
                let (response, folds) = match number.checked_sub(1).map(|before| &entries[before]) {
                    None => (row(ui, "     0  As opened".into(), "", done == 0), false),
                    Some(entry) => {
                        let text = RichText::new(format!("{number}  {}", entry.caption.text(units(ui))));
                        let text = if number > done { text.weak() } else { text };
                        folding_row(ui, text, "", number == done, self.unfolded == Some(number))
                    }
                };
                if folds {
                    self.unfolded = Some(number).filter(|&number| self.unfolded != Some(number));
                } else if response.clicked() {
                    actions.send(Message::GoToEdit(number));
                }
            }
        });
    }
}

/// The line of script, and under it the operators.
fn details(ui: &Ui, script: &str, operators: &[(&str, usize)]) -> Arc<Galley> {
    let mut line: String = script.chars().take(MOST_LETTERS).collect();
    if line.len() < script.len() {
        line.push('…');
    }
    let operators =
        if operators.is_empty() { "No operators: the shape is as it was".to_owned() } else { counted(operators) };
    let (mut job, visuals) = (LayoutJob::default(), ui.visuals());
    job.wrap.max_width = ui.available_width() - 2.0 * INDENT;
    job.append(&(line + "\n"), 0.0, TextFormat::simple(FontId::monospace(11.0), visuals.text_color()));
    job.append(&operators, 0.0, TextFormat::simple(FontId::proportional(12.0), visuals.weak_text_color()));
    ui.painter().layout_job(job)
}

/// As much of the details as lies in one of their rows.
fn slice_of_details(ui: &mut Ui, details: &Arc<Galley>, slice: usize) {
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), ui.spacing().interact_size.y), Sense::hover());
    name(&response, details.text());
    let corner = rect.min + vec2(INDENT, -rect.height() * slice as f32);
    ui.painter_at(rect).galley(corner, details.clone(), ui.visuals().text_color());
}

fn counted(operators: &[(&str, usize)]) -> String {
    let name = |&(name, count): &(&str, usize)| if count == 1 { name.to_owned() } else { format!("{name} ×{count}") };
    operators.iter().map(name).collect::<Vec<_>>().join(", ")
}
