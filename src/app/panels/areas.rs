//! What the inspector says of the floor area and the volume of rooms, and of dimensions.

use crate::app::actions::{Action, Actions};
use crate::app::document::Document;
use crate::app::ui::widgets::units;
use crate::building::Building;
use crate::check::counted;
use crate::complex::Element;
use crate::units::Units;
use bevy_egui::egui::{RichText, Ui};

/// The floor area and the volume of the rooms among some elements, and for several their number. None without rooms.
pub fn totals(building: &Building, selected: &[Element], units: Units) -> Option<String> {
    let cells =
        selected.iter().filter_map(|element| if let Element::Cell(cell) = element { Some(*cell) } else { None });
    let rooms: Vec<_> = cells.filter(|&cell| building.kind(cell).is_space()).collect();
    let closed: Vec<(f64, f64)> =
        rooms.iter().filter_map(|&it| building.floor_area(it).zip(building.volume(it))).collect();
    if closed.is_empty() {
        return None;
    }
    let (area, volume) = closed.iter().fold((0.0, 0.0), |sum, room| (sum.0 + room.0, sum.1 + room.1));
    let measures = format!("{} · {}", units.area(area), units.volume(volume));
    Some(match rooms.len() - closed.len() {
        _ if selected.len() == 1 => measures,
        0 => format!("{} · {measures}", counted(closed.len(), "room")),
        open => format!("{} · {measures}, and {open} not closed", counted(closed.len(), "room")),
    })
}

pub fn show_totals(ui: &mut Ui, document: &Document, selected: &[Element]) {
    if let Some(words) = totals(&document.building, selected, units(ui)) {
        ui.label(words).on_hover_text("Floor area and volume");
    }
}

pub fn show_dimensions(ui: &mut Ui, document: &Document, selected: &[u32], actions: &mut Actions) {
    let lines: Vec<_> = document.dimension_lines.iter().filter(|line| selected.contains(&line.number)).collect();
    let length = units(ui).fine_length(lines.iter().map(|line| line.length()).sum());
    let (title, words) = match lines[..] {
        [line] => (format!("Dimension {}", line.number), length),
        _ => (counted(lines.len(), "dimension"), format!("{length} in all")),
    };
    ui.label(RichText::new(title).size(15.0));
    ui.label(words);
    ui.weak("A dimension follows what it measures, and goes when that is erased.");
    if ui.button("Erase").clicked() {
        actions.perform(Action::Delete);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_totals_of_a_selection_are_those_of_its_rooms() {
        let mut building = Building::new();
        building.run("box 0 0 0  4 3 3 \n box 4 0 0  9 3 2.5 \n door 4 1.5 0  0.9 2.1").unwrap();
        let all: Vec<Element> = building.cells().map(Element::Cell).collect();
        let said = |selected: &[Element], units| totals(&building, selected, units);
        assert_eq!(said(&all, Units::Metric).unwrap(), "2 rooms · 27.0 m² · 73.5 m³");
        assert_eq!(said(&all[..1], Units::Imperial).unwrap(), "129 ft² · 1271 ft³");
        assert_eq!(said(&all[2..], Units::Metric), None);
    }
}
