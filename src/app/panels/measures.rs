//! The numbers of the selection that can be typed: where a vertex is, and the size of a room, a door or a window.

use crate::app::actions::{Actions, Message};
use crate::app::document::Document;
use crate::app::tools::move_vertex;
use crate::app::ui::widgets::length_field;
use crate::complex::Element;
use crate::edit::{Command, Draw, MeasureEdit, RoomSize, fitting_of};
use crate::geometry::Point;
use bevy_egui::egui::{Grid, Ui};

/// Returns all three if one was changed.
fn fields(
    ui: &mut Ui,
    actions: &mut Actions,
    element: Element,
    labels: [&str; 3],
    before: [f64; 3],
) -> Option<[f64; 3]> {
    let mut after = before;
    Grid::new(("measures", element)).min_col_width(68.0).show(ui, |ui| {
        for (label, length) in labels.into_iter().zip(&mut after) {
            match length_field(ui, label, *length) {
                Some(Ok(typed)) => *length = typed,
                Some(Err(refusal)) => actions.complain(refusal),
                None => {}
            }
            ui.end_row();
        }
    });
    (after != before).then_some(after)
}

pub fn show(ui: &mut Ui, document: &Document, selected: &[Element], actions: &mut Actions) {
    let (&[element], building) = (selected, &document.building) else { return };
    match element {
        Element::Vertex(vertex) => {
            let from = building.complex().half_edges_from(vertex).next().map(|e| e.id());
            let at = building.complex().point(vertex).to_array();
            if let Some((from, to)) = from.zip(fields(ui, actions, element, ["X", "Y", "Z"], at)) {
                actions.edit(move_vertex(&document.building, from, Point::from(to)));
            }
        }
        Element::Cell(cell) if building.kind(cell).is_space() => {
            let Some(RoomSize { size, .. }) = RoomSize::of(building, cell) else { return };
            if let Some(size) = fields(ui, actions, element, ["Width", "Depth", "Height"], size) {
                let room = building.id(cell).to_owned();
                actions.edit([Command::Draw(Draw::Measure(MeasureEdit::Resize { room: room.clone(), size }))]);
                actions.send(Message::SelectById(room));
            }
        }
        Element::Cell(cell) => {
            let Some((at, width, height)) = fitting_of(building, cell) else { return };
            let floor = document.storeys.0.get(document.storey_of(cell)).map_or(0.0, |storey| storey.level);
            let id = building.id(cell).to_owned();
            if let Some([width, height, sill]) =
                fields(ui, actions, element, ["Width", "Height", "Sill"], [width, height, at.z - floor])
            {
                actions.edit([Command::Draw(Draw::Refit {
                    cell: id.clone(),
                    at: at.with_z(floor + sill),
                    width,
                    height,
                })]);
                actions.send(Message::SelectById(id));
            }
        }
        _ => {}
    }
}
