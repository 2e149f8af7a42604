//! Plain selecting by clicks, which Model and Check share.

use crate::app::overlay::{Pen, Stage};
use crate::app::view::{Selection, Sight, Tints};
use crate::complex::{Dimension, Element};
use bevy_egui::egui::Key;

/// Returns what the next click does.
pub fn point(stage: &Stage, sight: Sight, selection: &mut Selection) -> String {
    let thing = match selection.dimension {
        Dimension::Vertex => "a vertex",
        Dimension::Edge => "an edge",
        Dimension::Face => "one side of a face",
        Dimension::Cell => "a room",
    };
    let prompt = match sight.document.building.tally()[0] {
        0 => "The model is empty. Take Room or Pencil from the strip on the left, or MEVVFS to go edge by edge."
            .to_owned(),
        _ => format!("Click {thing} to select it; Shift adds. Right-drag orbits, with Shift pans; the wheel zooms."),
    };
    if let Some(pointer) = stage.pointer {
        selection.hover = sight.element_under(pointer, selection.dimension);
        if stage.clicked {
            selection.click(selection.hover, stage.modifiers.shift);
        }
    }
    if stage.pressed(Key::Escape) {
        selection.elements.clear();
    }
    prompt
}

pub fn draw(pen: &Pen, tints: &mut Tints, sight: Sight, selection: &Selection) {
    /// More cells than this are tinted only, because their outlines are drawn afresh every frame.
    const MOST_OUTLINED: usize = 50;
    let colour = pen.theme.selection;
    for &element in &selection.elements {
        if let Element::Cell(cell) = element {
            tints.insert(cell, colour.gamma_multiply(0.35));
        }
        if selection.elements.len() <= MOST_OUTLINED || !matches!(element, Element::Cell(_)) {
            pen.light(sight, element, colour);
        }
    }
}
