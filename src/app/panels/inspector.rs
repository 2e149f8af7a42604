//! What is selected, and its measures.

use super::{areas, fabric};
use crate::app::actions::{Actions, SELECTS};
use crate::app::document::Document;
use crate::app::ui::widgets::{heading, kind_icon, metres, units};
use crate::app::view::Selection;
use crate::building::{Building, beyond};
use crate::complex::{Cell, Dimension, Element};
use crate::geometry::Point;
use crate::units::Units;
use bevy_egui::egui::{Align, Label, Layout, RichText, Ui};
use egui_phosphor::regular as icon;
use std::collections::BTreeSet;

pub fn show(ui: &mut Ui, document: &Document, selection: &mut Selection, actions: &mut Actions) {
    ui.horizontal(|ui| {
        heading(ui, "Inspector");
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 1.0;
            for (action, glyph) in
                SELECTS.into_iter().zip([icon::DOT_OUTLINE, icon::LINE_SEGMENT, icon::SQUARE, icon::CUBE]).rev()
            {
                actions.icon_button(ui, glyph, action);
            }
        });
    });
    let (title, facts) = match selection.elements[..] {
        [] if !selection.dimension_lines.is_empty() => {
            return areas::show_dimensions(ui, document, &selection.dimension_lines, actions);
        }
        [] => {
            ui.weak("Select a room, one side of a wall, an edge or a vertex to see its attributes.");
            on_the_map(ui, document, "The origin", Point::ZERO);
            return;
        }
        [element] => describe(document, element, units(ui)),
        _ => (format!("{} selected", selection.elements.len()), "A change here goes to all of them.".to_owned()),
    };
    ui.add(Label::new(RichText::new(title).size(15.0)).truncate());
    areas::show_totals(ui, document, &selection.elements);
    ui.weak(facts);
    if let [Element::Cell(cell)] = selection.elements[..]
        && has_reason_to_show(&document.building, cell)
        && let Some(reason) = document.building.exit_reason(cell)
    {
        ui.label(units(ui).reworded(&reason));
    }
    if let [Element::Cell(cell)] = selection.elements[..] {
        if let Some(line) = document.building.stair_line(cell) {
            ui.label(crate::app::view::stair_in_words(&line, crate::app::ui::widgets::units(ui)));
        }
        for sentence in fabric::sentences(&document.building, cell) {
            ui.label(units(ui).reworded(&sentence));
        }
    }
    if let [Element::Vertex(vertex)] = selection.elements[..] {
        on_the_map(ui, document, "It", document.building.complex().point(vertex));
    }
    if let [Element::Side(side)] = selection.elements[..]
        && ui.button("Other side").clicked()
    {
        selection.elements = vec![Element::Side(document.building.complex().at(side).adjacent().side())];
    }
}

/// Nobody asks why a door between two rooms is no exit.
fn has_reason_to_show(building: &Building, cell: Cell) -> bool {
    building.is_exit(cell) || building.leads_out(cell)
}

/// Says where a point is in the coordinates of reports and exports, if those are not the model's own.
fn on_the_map(ui: &mut Ui, document: &Document, what: &str, point: Point) {
    let origin = document.building.origin();
    if origin != Point::ZERO {
        ui.weak(format!("{what} is at {} on the map, in metres.", (point + origin).to_array().map(metres).join(", ")))
            .on_hover_text(
                "The tools and the history measure from the origin. Reports and exports give map coordinates.",
            );
    }
}

fn describe(document: &Document, element: Element, units: Units) -> (String, String) {
    let (building, complex) = (&document.building, document.building.complex());
    match element {
        Element::Vertex(vertex) => {
            let edges = complex
                .half_edges_from(vertex)
                .next()
                .map_or(0, |e| e.around(Dimension::Vertex, Dimension::Edge).count());
            (format!("Vertex {vertex}"), format!("At {} · {edges} edges", units.point(complex.point(vertex))))
        }
        Element::Edge(e) => {
            let (e, [from, to]) = (complex.at(e), complex.at(e).ends());
            (
                format!("Edge {} – {}", e.vertex(), e.sym().vertex()),
                format!("{} · {} faces meet here", units.fine_length(from.distance(to)), e.radial().count()),
            )
        }
        Element::Side(e) => {
            let (side, polygon) = (complex.at(e), complex.at(e).polygon());
            let thing = match polygon.plane().normal.z {
                ..-0.7 => "Floor",
                0.7.. => "Ceiling",
                _ => "Wall",
            };
            let area =
                if building.is_finished(side, &polygon) { units.area(polygon.area()) } else { "Not flat".to_owned() };
            let title = if side.cell() == Cell::EXTERIOR {
                "Outside of a face".to_owned()
            } else {
                format!("{thing} of {}", building.label(side.cell()))
            };
            (title, format!("{area} · beyond it is {}", building.label(beyond(side))))
        }
        Element::Cell(cell) => {
            let volume = match building.volume(cell) {
                Some(0.0) => "Flat · ".to_owned(),
                // It stands beside the floor area.
                Some(_) if building.kind(cell).is_space() => String::new(),
                Some(volume) => format!("{} · ", units.volume(volume)),
                None => "Not closed · ".to_owned(),
            };
            let neighbours = match building.kind(cell).is_space() && !document.fabric.is_empty() {
                true => building.neighbours(cell).iter().map(|it| it.cell).collect::<BTreeSet<_>>().len(),
                false => building.connections_of(cell).filter(|it| !it.cells.contains(&Cell::EXTERIOR)).count(),
            };
            let plural = if neighbours == 1 { "" } else { "s" };
            let title = format!("{}  {}", kind_icon(building.kind(cell)), building.full_label(cell));
            (
                title,
                format!(
                    "{volume}{} faces · {neighbours} neighbour{plural}",
                    building.sides(cell).filter(|side| !side.is_bridge_face()).count()
                ),
            )
        }
    }
}
