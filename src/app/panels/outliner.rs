//! The cells by storey, with a search.

use super::widgets::{kind_icon, name, row};
use crate::app::actions::Action;
use crate::app::document::{Document, Revision};
use crate::app::session::Session;
use crate::complex::{Cell, Element};
use bevy_egui::egui::{RichText, ScrollArea, TextEdit, Ui, vec2};
use egui_phosphor::regular as icon;
use std::collections::BTreeSet;

/// A storey's rooms, or its doors and windows.
type Group = (usize, bool);

#[derive(Clone, Copy)]
enum Row {
    Heading { group: Group, count: usize, is_open: bool },
    Cell(Cell),
}

#[derive(Default)]
pub struct Outliner {
    search: String,
    /// The groups that are not as they start: rooms open, doors and windows closed.
    toggled: BTreeSet<Group>,
    rows: Vec<Row>,
    listed: Option<Revision>,
}

impl Outliner {
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        let hint = format!("{} Search", icon::MAGNIFYING_GLASS);
        let search = ui.add(
            TextEdit::singleline(&mut self.search).hint_text(hint).desired_width(f32::INFINITY).margin(vec2(6.0, 4.0)),
        );
        name(&search, "Search");
        let revision = session.document.revision();
        if self.listed.is_some_and(|listed| listed.model != revision.model) {
            (self.search, self.toggled) = Default::default();
        }
        if search.changed() || self.listed.replace(revision) != Some(revision) {
            self.list(&session.document);
        }
        if self.rows.is_empty() {
            ui.weak(if self.search.is_empty() { "No rooms yet" } else { "Nothing matches" });
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut toggled = None;
        ScrollArea::vertical().auto_shrink(false).show_rows(
            ui,
            ui.spacing().interact_size.y,
            self.rows.len(),
            |ui, rows| {
                for &line in &self.rows[rows] {
                    match line {
                        Row::Cell(cell) => cell_row(ui, session, cell),
                        Row::Heading { group, count, is_open } => {
                            let caret = if is_open { icon::CARET_DOWN } else { icon::CARET_RIGHT };
                            let storey = session.document.storeys.0.get(group.0).map_or("Cells", |storey| &storey.name);
                            let text = if group.1 {
                                RichText::new(format!("   {caret} Doors and windows")).weak()
                            } else {
                                format!("{caret} {storey}").into()
                            };
                            toggled = toggled.or(row(ui, text, &count.to_string(), false).clicked().then_some(group));
                        }
                    }
                }
            },
        );
        if let Some(group) = toggled {
            _ = self.toggled.remove(&group) || self.toggled.insert(group);
            self.list(&session.document);
        }
    }

    fn list(&mut self, document: &Document) {
        let (building, search) = (&document.building, self.search.trim().to_lowercase());
        let is_found = |&cell: &Cell| {
            [building.name(cell), building.id(cell), building.kind(cell).name()]
                .iter()
                .any(|text| text.to_lowercase().contains(&search))
        };
        let group = |cell: Cell| (document.storey_of(cell), building.kind(cell).is_fitting());
        let mut cells: Vec<(Group, Cell)> = building
            .cells()
            .filter(|cell| search.is_empty() || is_found(cell))
            .map(|cell| (group(cell), cell))
            .collect();
        cells.sort_unstable();
        self.rows.clear();
        for members in cells.chunk_by(|a, b| a.0 == b.0) {
            let group = members[0].0;
            let is_open = |group: Group| !search.is_empty() || self.toggled.contains(&group) == group.1;
            if !group.1 || is_open((group.0, false)) {
                self.rows.push(Row::Heading { group, count: members.len(), is_open: is_open(group) });
                self.rows.extend(members.iter().filter(|_| is_open(group)).map(|&(_, cell)| Row::Cell(cell)));
            }
        }
    }
}

fn cell_row(ui: &mut Ui, session: &mut Session, cell: Cell) {
    let (building, element) = (&session.document.building, Element::Cell(cell));
    let text = RichText::new(format!("    {}  {}", kind_icon(building.kind(cell)), building.name(cell)));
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
