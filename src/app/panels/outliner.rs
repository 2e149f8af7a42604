//! The cells by storey, with a search, and the model's groups of cells.

mod listing;
mod rename;
mod rows;

pub use rename::Renaming;

use super::menu;
use crate::app::actions::{Action, Actions, Message, Renamed};
use crate::app::document::Document;
use crate::app::ui::Theme;
use crate::app::ui::widgets::{caret, is_double_click, name, row};
use crate::app::view::{Query, Selection, Sight, best_found, is_in_view};
use crate::building::{self, key};
use crate::complex::{Cell, Element};
use bevy_egui::egui::{Key, Response, ScrollArea, TextEdit, Ui, vec2};
use egui_phosphor::regular as icon;
use listing::{Group, Listing, Sort};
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
    /// The cell that was last clicked without Shift, at which a range starts.
    anchor: Option<Cell>,
}

/// A row that has been clicked with either button.
struct Click {
    response: Response,
    cells: Vec<Cell>,
    /// None for a row that has no name of its own.
    renames: Option<Renamed>,
}

impl Outliner {
    pub fn show(&mut self, ui: &mut Ui, sight: Sight, theme: &Theme, selection: &mut Selection, actions: &mut Actions) {
        self.search_field(ui, sight, selection, actions);
        self.follow_zones(sight.document);
        self.listing.follow(sight.document, &self.search, std::mem::take(&mut self.unlisted));
        let query = Query::new(&self.search);
        let zones: Vec<_> = self.zones.iter().flatten().filter(|zone| query.is_in(&zone.name)).collect();
        let are_zones_open = self.is_searching() || !self.are_zones_folded;
        let zone_rows = if zones.is_empty() { 0 } else { 1 + if are_zones_open { zones.len() } else { 0 } };
        let groups = self.groups();
        let height = |&(_, cells, is_open): &(Group, &[Cell], bool)| 1 + if is_open { cells.len() } else { 0 };
        let count: usize = groups.iter().map(height).sum::<usize>() + zone_rows;
        if count == 0 {
            ui.weak(if self.is_searching() { "Nothing matches" } else { "No rooms yet" });
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let (mut toggled, mut folds_zones, mut click) = (None, false, None);
        let mut heed = |response: Response, cells: &[Cell], renames: Option<Renamed>| {
            menu::on_right_click(&response, actions);
            if response.clicked() || response.secondary_clicked() {
                click = Some(Click { response, cells: cells.to_vec(), renames });
            }
        };
        ScrollArea::vertical().auto_shrink(false).show_rows(ui, ui.spacing().interact_size.y, count, |ui, shown| {
            let mut top = 0;
            for listed @ &(group, cells, is_open) in &groups {
                let bottom = top + height(listed);
                for place in (shown.start.max(top)..shown.end.min(bottom)).map(|row| row - top) {
                    if let Some(&cell) = place.checked_sub(1).map(|member| &cells[member]) {
                        heed(rows::cell(ui, sight, theme, selection, cell), &[cell], Some(Renamed::Cell(cell)));
                        continue;
                    }
                    match rows::heading(ui, sight.document, selection, (group, cells), is_open) {
                        (_, true) => toggled = Some(group),
                        (response, _) => {
                            heed(response, cells, (group.1 == Sort::Rooms).then_some(Renamed::Storey(group.0)))
                        }
                    }
                }
                top = bottom;
            }
            for place in (shown.start.max(top)..shown.end).map(|row| row - top).take_while(|&place| place < zone_rows) {
                match place.checked_sub(1).map(|zone| zones[zone]) {
                    Some(zone) => {
                        heed(rows::zone(ui, selection, zone), &zone.cells, Some(Renamed::Group(zone.id.clone())))
                    }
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
        if let Some(click) = click {
            self.select(click, sight, selection, actions);
            actions.send(Message::CloseWelcome);
        }
    }

    /// Enter selects what is found, and shows it.
    fn search_field(&mut self, ui: &mut Ui, sight: Sight, selection: &mut Selection, actions: &mut Actions) {
        let hint = format!("{} Search", icon::MAGNIFYING_GLASS);
        let search = ui.add(
            TextEdit::singleline(&mut self.search).hint_text(hint).desired_width(f32::INFINITY).margin(vec2(6.0, 4.0)),
        );
        name(&search, "Search");
        if search.lost_focus() && self.is_searching() && ui.input(|input| input.key_pressed(Key::Enter)) {
            let found = best_found(sight, &Query::new(&self.search));
            if !found.is_empty() {
                selection.take(found.into_iter().map(Element::Cell), false);
                actions.perform(Action::Reveal);
            }
        }
    }

    fn is_searching(&self) -> bool {
        !self.search.trim().is_empty()
    }

    /// Those that have a row, each with its cells and whether they have rows too.
    fn groups(&self) -> Vec<(Group, &[Cell], bool)> {
        let is_searching = self.is_searching();
        let only_fabric = self.listing.groups().all(|(group, cells)| group.1 == Sort::Fabric || cells.is_empty());
        let is_open = |group: Group| match group.1 {
            Sort::Rooms => is_searching || !self.toggled.contains(&group),
            Sort::Fittings => is_searching || self.toggled.contains(&group),
            Sort::Fabric => self.toggled.contains(&group) != (is_searching && only_fabric),
        };
        let listed =
            self.listing.groups().filter(|&(group, _)| group.1 == Sort::Rooms || is_open((group.0, Sort::Rooms)));
        listed.map(|(group, cells)| (group, cells, is_open(group))).collect()
    }

    /// Shift takes a range of cells, Ctrl adds or takes out, and a double click renames.
    fn select(&mut self, click: Click, sight: Sight, selection: &mut Selection, actions: &mut Actions) {
        let Click { response, cells, renames } = click;
        let modifiers = response.ctx.input(|input| input.modifiers);
        let elements = cells.iter().copied().map(Element::Cell);
        let own = if let Some(Renamed::Cell(cell)) = renames { Some(cell) } else { None };
        if response.secondary_clicked() {
            if !selection.has_all(&cells) {
                selection.take(elements, false);
            }
            return;
        }
        if modifiers.shift {
            let range = own.and_then(|cell| self.range_to(cell, selection));
            let adds = modifiers.command || range.is_none();
            return selection.take(range.unwrap_or(cells).into_iter().map(Element::Cell), adds);
        }
        self.anchor = own;
        if modifiers.command {
            return selection.toggle(&cells);
        }
        selection.take(elements, false);
        match renames {
            Some(what) if is_double_click(&response) => actions.send(Message::Rename(what, response.rect)),
            _ if own.is_some() && self.is_searching() => actions.perform(Action::Reveal),
            _ if !cells.iter().any(|&cell| is_in_view(sight, cell)) => actions.perform(Action::Reveal),
            _ => {}
        }
    }

    /// The cells whose rows lie from the anchor's to this one's. None if nothing that is selected has a row.
    fn range_to(&self, last: Cell, selection: &Selection) -> Option<Vec<Cell>> {
        let open = self.groups().into_iter().filter(|&(.., is_open)| is_open);
        let listed: Vec<Cell> = open.flat_map(|(_, cells, _)| cells.iter().copied()).collect();
        let first = self.anchor.filter(|&anchor| selection.has_all(&[anchor])).or(selection.cells().last())?;
        let [from, to] = [first, last].map(|end| listed.iter().position(|&cell| cell == end));
        Some(listed[from?.min(to?)..=from?.max(to?)].to_vec())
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
