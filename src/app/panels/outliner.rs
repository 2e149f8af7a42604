//! The cells by storey, with a search, and the model's groups of cells.

use super::listing::{Group, Listing, Sort};
use crate::app::actions::{Action, Actions, Message};
use crate::app::document::Document;
use crate::app::ui::Theme;
use crate::app::ui::widgets::{kind_icon, name, row};
use crate::app::view::{Query, Selection, Sight};
use crate::building::{self, Part, key};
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
    /// The groups that are not as they start: rooms open, all else closed.
    toggled: BTreeSet<Group>,
    listing: Listing,
    /// The flats and zones of the model. None until they have been looked for.
    zones: Option<Vec<building::Group>>,
    are_zones_folded: bool,
}

impl Outliner {
    pub fn show(&mut self, ui: &mut Ui, sight: Sight, theme: &Theme, selection: &mut Selection, actions: &mut Actions) {
        let hint = format!("{} Search", icon::MAGNIFYING_GLASS);
        let search = ui.add(
            TextEdit::singleline(&mut self.search).hint_text(hint).desired_width(f32::INFINITY).margin(vec2(6.0, 4.0)),
        );
        name(&search, "Search");
        let document = sight.document;
        self.follow_zones(document);
        self.listing.follow(document, &self.search, std::mem::take(&mut self.unlisted));
        let is_searching = !self.search.trim().is_empty();
        let only_fabric = self.listing.groups().all(|(group, cells)| group.1 == Sort::Fabric || cells.is_empty());
        let is_open = |group: Group| match group.1 {
            Sort::Rooms => is_searching || !self.toggled.contains(&group),
            Sort::Fittings => is_searching || self.toggled.contains(&group),
            Sort::Fabric => self.toggled.contains(&group) != (is_searching && only_fabric),
        };
        let groups =
            || self.listing.groups().filter(|&(group, _)| group.1 == Sort::Rooms || is_open((group.0, Sort::Rooms)));
        let query = Query::new(&self.search);
        let zones: Vec<_> = self.zones.iter().flatten().filter(|zone| query.is_in(&zone.name)).collect();
        let are_zones_open = is_searching || !self.are_zones_folded;
        let zone_rows = if zones.is_empty() { 0 } else { 1 + if are_zones_open { zones.len() } else { 0 } };
        let height = |(group, cells): (Group, &[Cell])| 1 + if is_open(group) { cells.len() } else { 0 };
        let count: usize = groups().map(height).sum::<usize>() + zone_rows;
        if count == 0 {
            ui.weak(if is_searching { "Nothing matches" } else { "No rooms yet" });
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let (mut toggled, mut folds_zones) = (None, false);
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
            for place in (rows.start.max(top)..rows.end).map(|row| row - top).take_while(|&place| place < zone_rows) {
                match place.checked_sub(1) {
                    Some(zone) => zone_row(ui, selection, actions, zones[zone]),
                    None => {
                        let text = format!("{} Groups", caret(are_zones_open));
                        folds_zones = row(ui, text.into(), &zones.len().to_string(), false).clicked();
                    }
                }
            }
        });
        self.are_zones_folded ^= folds_zones;
        if let Some(group) = toggled
            && !self.toggled.remove(&group)
        {
            self.toggled.insert(group);
        }
    }

    /// Finding them reads every cell, so it is done only after an edit of a cell that was or is in one.
    fn follow_zones(&mut self, Document { building, .. }: &Document) {
        let was_member = |cell: &Cell| self.zones.iter().flatten().any(|zone| zone.cells.binary_search(cell).is_ok());
        let is_member = |&cell: &Cell| {
            building.shape(cell).is_some()
                && building.complex().attributes(cell).iter().any(|(key, _)| key.starts_with(key::GROUP))
        };
        if self.zones.is_none() || self.unlisted.iter().any(|cell| was_member(cell) || is_member(cell)) {
            let mut zones = building.groups();
            zones.sort_by(|a, b| a.name.cmp(&b.name));
            self.zones = Some(zones);
        }
    }
}

fn caret(is_open: bool) -> &'static str {
    if is_open { icon::CARET_DOWN } else { icon::CARET_RIGHT }
}

/// A click selects its members.
fn zone_row(ui: &mut Ui, selection: &mut Selection, actions: &mut Actions, zone: &building::Group) {
    let members = || zone.cells.iter().copied().map(Element::Cell);
    let text = RichText::new(format!("    {}  {}", icon::SELECTION_ALL, zone.name));
    let response = row(ui, text, &zone.cells.len().to_string(), selection.elements.iter().copied().eq(members()));
    if response.clicked() {
        let adds = ui.input(|input| input.modifiers.shift || input.modifiers.command);
        selection.elements.retain(|&element| adds && !members().any(|member| member == element));
        selection.elements.extend(members());
        actions.send(Message::CloseWelcome);
    }
    if response.double_clicked() {
        actions.perform(Action::Frame);
    }
}

/// Returns whether it was clicked.
fn heading_row(ui: &mut Ui, document: &Document, (storey, sort): Group, count: usize, is_open: bool) -> bool {
    let caret = caret(is_open);
    let storey = document.storeys.0.get(storey).map_or("Cells", |storey| &storey.name);
    let text = match sort {
        Sort::Fittings => RichText::new(format!("   {caret} Doors and windows")).weak(),
        Sort::Fabric => RichText::new(format!("   {caret} Walls and slabs")).weak(),
        Sort::Rooms => format!("{caret} {storey}").into(),
    };
    row(ui, text, &count.to_string(), false).clicked()
}

fn cell_row(ui: &mut Ui, sight: Sight, theme: &Theme, selection: &mut Selection, actions: &mut Actions, cell: Cell) {
    let (building, element) = (&sight.document.building, Element::Cell(cell));
    let glyph = if building.is_outdoors(cell) { icon::SUN } else { kind_icon(building.kind(cell)) };
    let text = RichText::new(format!("    {glyph}  {}", building.full_name(cell)));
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
    let note = notes.into_iter().find(|note| note.0).map(|note| note.1);
    let note = note.or(building.part(cell).map(Part::name)).unwrap_or_default();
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
