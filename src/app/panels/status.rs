//! The status bar: what the next click does, the typed length, the counts, and whether the invariants hold.

use crate::app::document::Document;
use crate::app::ui::Theme;
use bevy_egui::egui::{Align, Label, Layout, RichText, Ui};
use egui_phosphor::regular as icon;

pub fn show(ui: &mut Ui, document: &Document, theme: &Theme, prompt: &str, typed: &str) {
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        match &document.soundness {
            Ok(()) => ui.weak("pointers consistent").on_hover_text(format!(
                "{} It says nothing about the building; Check does.",
                match document.is_small() {
                    true => "The pointers of the primal and of the dual keep their invariants.",
                    false => "The pointers kept their invariants at opening, and do wherever an edit has written.",
                }
            )),
            Err(fault) => ui
                .colored_label(theme.problem, format!("{} pointers inconsistent", icon::WARNING))
                .on_hover_text(fault.to_string()),
        };
        ui.separator();
        let [vertices, edges, faces, cells] = document.building.tally();
        if !document.fabric.is_empty() {
            ui.weak(format!("({} in walls and slabs)", document.fabric.count()));
        }
        ui.label(format!("V {vertices}   E {edges}   F {faces}   C {cells}"))
            .on_hover_text("Vertices, edges, faces and cells. The dual has them in the opposite order.");
        ui.separator();
        if !typed.is_empty() {
            ui.label(RichText::new(format!("Typed {typed}")).color(theme.selection));
            ui.separator();
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(prompt).truncate()));
    });
}
