//! The cells by storey, with a search.

use super::listing::{Group, Listing};
use crate::app::actions::{Action, Actions, Message};
use crate::app::document::Document;
use crate::app::ui::Theme;
use crate::app::ui::widgets::{kind_icon, name, row};
use crate::app::view::{Selection, Sight};
use crate::complex::{Cell, Element};
use bevy_egui::egui::{RichText, ScrollArea, TextEdit, Ui, vec2};
use egui_phosphor::regular as icon;
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Outliner {
    /// What is typed in the search field.
    pub search: String,
    /// The cells that have changed since they were last listed.
    pub unlisted: BTreeSet<Cell>,
    /// The groups that are not as they start: rooms open, doors and windows closed.
    toggled: BTreeSet<Group>,
    listing: Listing,
}

impl Outliner {
    pub fn show(&mut self, ui: &mut Ui, sight: Sight, theme: &Theme, selection: &mut Selection, actions: &mut Actions) {
        let hint = format!("{} Search", icon::MAGNIFYING_GLASS);
        let search = ui.add(
            TextEdit::singleline(&mut self.search).hint_text(hint).desired_width(f32::INFINITY).margin(vec2(6.0, 4.0)),
        );
        name(&search, "Search");
        let document = sight.document;
        self.listing.follow(document, &self.search, std::mem::take(&mut self.unlisted));
        let is_searching = !self.search.trim().is_empty();
        let is_open = |group: Group| is_searching || self.toggled.contains(&group) == group.1;
        let groups = || self.listing.groups().filter(|&(group, _)| !group.1 || is_open((group.0, false)));
        let height = |(group, cells): (Group, &[Cell])| 1 + if is_open(group) { cells.len() } else { 0 };
        let count: usize = groups().map(height).sum();
        if count == 0 {
            ui.weak(if is_searching { "Nothing matches" } else { "No rooms yet" });
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut toggled = None;
        ScrollArea::vertical().auto_shrink(false).show_rows(ui, ui.spacing().interact_size.y, count, |ui, rows| {
            let mut top = 0;
            for (group, cells) in groups() {
                let bottom = top + height((group, cells));
                for place in (rows.start.max(top)..rows.end.min(bottom)).map(|row| row - top) {
                    match place.checked_sub(1) {
                        Some(member) => cell_row(ui, sight, theme, selection, actions, cells[member]),
                        None if heading_row(ui, document, group, cells.len(), is_open(group)) => toggled = Some(group),
                        None => {}
                    }
                }
                top = bottom;
            }
        });
        if let Some(group) = toggled
            && !self.toggled.remove(&group)
        {
            self.toggled.insert(group);
        }
    }
}

/// Returns whether it was clicked.
fn heading_row(ui: &mut Ui, document: &Document, (storey, are_fittings): Group, count: usize, is_open: bool) -> bool {
    let caret = if is_open { icon::CARET_DOWN } else { icon::CARET_RIGHT };
    let storey = document.storeys.0.get(storey).map_or("Cells", |storey| &storey.name);
    let text = match are_fittings {
        true => RichText::new(format!("   {caret} Doors and windows")).weak(),
        false => format!("{caret} {storey}").into(),
    };
    row(ui, text, &count.to_string(), false).clicked()
}

fn cell_row(ui: &mut Ui, sight: Sight, theme: &Theme, selection: &mut Selection, actions: &mut Actions, cell: Cell) {
    let (building, element) = (&sight.document.building, Element::Cell(cell));
    let text = RichText::new(format!("    {}  {}", kind_icon(building.kind(cell)), building.full_name(cell)));
    let text = match sight.shows(cell) {
        true if selection.was_hovered == Some(element) && !selection.elements.contains(&element) => {
            text.color(theme.selection)
        }
        true => text,
        false => text.weak(),
    };
    let notes = [
        (building.volume(cell).is_none(), "unfinished"),
        (!building.is_open(cell), "closed"),
        (building.is_exit(cell), "exit"),
    ];
    let note = notes.into_iter().find(|note| note.0).map_or("", |note| note.1);
    let response = row(ui, text, note, selection.elements.contains(&element));
    if response.hovered() {
        selection.hover = Some(element);
    }
    if response.clicked() {
        selection.click(Some(element), ui.input(|input| input.modifiers.shift || input.modifiers.command));
        actions.send(Message::CloseWelcome);
    }
    if response.double_clicked() {
        actions.perform(Action::Frame);
    }
}
