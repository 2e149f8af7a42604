//! The cells by storey, with a search.

use super::listing::{Group, Listing};
use crate::app::actions::action::Action;
use crate::app::session::Session;
use crate::app::ui::widgets::kind_icon;
use crate::app::ui::widgets::name;
use crate::app::ui::widgets::row;
use crate::complex::{Cell, Element};
use bevy_egui::egui::{RichText, ScrollArea, TextEdit, Ui, vec2};
use egui_phosphor::regular as icon;
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Outliner {
    /// The groups that are not as they start: rooms open, doors and windows closed.
    toggled: BTreeSet<Group>,
    listing: Listing,
}

impl Outliner {
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        let hint = format!("{} Search", icon::MAGNIFYING_GLASS);
        let search = ui.add(
            TextEdit::singleline(&mut session.search)
                .hint_text(hint)
                .desired_width(f32::INFINITY)
                .margin(vec2(6.0, 4.0)),
        );
        name(&search, "Search");
        if !self.listing.is_of(&session.document) {
            self.toggled.clear();
        }
        self.listing.follow(&session.document, &session.search, std::mem::take(&mut session.unlisted));
        let is_searching = !session.search.trim().is_empty();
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
                        Some(member) => cell_row(ui, session, cells[member]),
                        None if heading_row(ui, session, group, cells.len(), is_open(group)) => toggled = Some(group),
                        None => {}
                    }
                }
                top = bottom;
            }
        });
        if let Some(group) = toggled {
            _ = self.toggled.remove(&group) || self.toggled.insert(group);
        }
    }
}

/// Returns whether it was clicked.
fn heading_row(ui: &mut Ui, session: &Session, (storey, are_fittings): Group, count: usize, is_open: bool) -> bool {
    let caret = if is_open { icon::CARET_DOWN } else { icon::CARET_RIGHT };
    let storey = session.document.storeys.0.get(storey).map_or("Cells", |storey| &storey.name);
    let text = match are_fittings {
        true => RichText::new(format!("   {caret} Doors and windows")).weak(),
        false => format!("{caret} {storey}").into(),
    };
    row(ui, text, &count.to_string(), false).clicked()
}

fn cell_row(ui: &mut Ui, session: &mut Session, cell: Cell) {
    let (building, element) = (&session.document.building, Element::Cell(cell));
    let text = RichText::new(format!("    {}  {}", kind_icon(building.kind(cell)), building.full_name(cell)));
    let text = match session.view.shows(&session.document, cell) {
        true if session.was_hovered == Some(element) && !session.selection.contains(&element) => {
            text.color(session.theme.selection)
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
    let response = row(ui, text, note, session.selection.contains(&element));
    if response.hovered() {
        session.hover = Some(element);
    }
    if response.clicked() {
        session.select(Some(element), ui.input(|input| input.modifiers.shift || input.modifiers.command));
        session.welcome = false;
    }
    if response.double_clicked() {
        Action::Frame.perform(session);
    }
}
