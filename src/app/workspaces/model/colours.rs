//! The choice of an attribute to colour the rooms by.

use crate::app::document::{Document, Revision};
use crate::app::ui::widgets::row;
use crate::app::view::{Legend, colouring_keys};
use bevy_egui::egui::{ScrollArea, Ui};

#[derive(Default)]
pub struct Colours {
    /// Finding them reads every cell, so it is done once for each state of the model.
    keys: Vec<String>,
    found_in: Option<Revision>,
}

impl Colours {
    pub fn show(&mut self, ui: &mut Ui, document: &Document, legend: &mut Option<Legend>) {
        if self.found_in != Some(document.revision()) {
            self.found_in = Some(document.revision());
            self.keys = colouring_keys(&document.building).into_iter().map(str::to_owned).collect();
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        if row(ui, "Their own colours".into(), "", legend.is_none()).clicked() {
            *legend = None;
        }
        let height = ui.spacing().interact_size.y;
        ScrollArea::vertical().auto_shrink(false).show_rows(ui, height, self.keys.len(), |ui, rows| {
            for key in &self.keys[rows] {
                let is_chosen = legend.as_ref().is_some_and(|legend| legend.key == *key);
                if row(ui, format!("By {key}").into(), "", is_chosen).clicked() {
                    *legend = Some(Legend::of(&document.building, key));
                }
            }
        });
    }
}
