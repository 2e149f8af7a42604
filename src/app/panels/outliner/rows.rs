//! How the rows of the outliner look.

use super::listing::{Group, Sort};
use crate::app::document::Document;
use crate::app::ui::Theme;
use crate::app::ui::widgets::{caret, folding_row, kind_icon, row};
use crate::app::view::{Selection, Sight};
use crate::building::{self, Part};
use crate::complex::{Cell, Element};
use bevy_egui::egui::{Response, RichText, Ui};
use egui_phosphor::regular as icon;

/// A flat or a zone.
pub fn zone(ui: &mut Ui, selection: &Selection, zone: &building::Group) -> Response {
    let text = RichText::new(format!("    {}  {}", icon::SELECTION_ALL, zone.name));
    row(ui, text, &zone.cells.len().to_string(), selection.is_just(&zone.cells))
}

/// Also returns whether it is to fold or unfold. A storey does so by its caret alone, since a click selects it.
pub fn heading(
    ui: &mut Ui,
    document: &Document,
    selection: &Selection,
    ((storey, sort), cells): (Group, &[Cell]),
    is_open: bool,
) -> (Response, bool) {
    let (count, is_selected) = (cells.len().to_string(), selection.is_just(cells));
    let title = match sort {
        Sort::Fittings => "Doors and windows",
        Sort::Fabric => "Walls and slabs",
        Sort::Rooms => {
            let name = document.storeys.0.get(storey).map_or("Cells", |storey| &storey.name);
            return folding_row(ui, name.into(), &count, is_selected, is_open);
        }
    };
    let response = row(ui, RichText::new(format!("   {} {title}", caret(is_open))).weak(), &count, is_selected);
    let folds = response.clicked() && ui.input(|input| input.modifiers.is_none());
    (response, folds)
}

pub fn cell(ui: &mut Ui, sight: Sight, theme: &Theme, selection: &mut Selection, cell: Cell) -> Response {
    let (building, element) = (&sight.document.building, Element::Cell(cell));
    let glyph = if building.is_outdoors(cell) { icon::SUN } else { kind_icon(building.kind(cell)) };
    let text = RichText::new(format!("    {glyph}  {}", building.full_label(cell)));
    let is_selected = selection.elements.contains(&element);
    let text = match sight.shows(cell) {
        true if selection.was_hovered == Some(element) && !is_selected => text.color(theme.selection),
        true => text,
        false => text.weak(),
    };
    let notes = [
        (building.volume(cell).is_none(), "unfinished"),
        (!building.is_open(cell), "closed"),
        (building.is_exit(cell), "exit"),
    ];
    let note = notes.into_iter().find(|note| note.0).map(|note| note.1);
    let response = row(ui, text, note.or(building.part(cell).map(Part::name)).unwrap_or_default(), is_selected);
    if response.hovered() {
        selection.hover = Some(element);
    }
    response
}
