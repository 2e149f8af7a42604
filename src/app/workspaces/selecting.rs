//! Plain selecting by clicks and boxes, which Model and Check share.

use crate::app::overlay::{Pen, Stage};
use crate::app::view::{Selection, SelectionBox, Sight, Tints};
use crate::complex::{Dimension, Element};
use bevy_egui::egui::{Key, Shape, Stroke};

/// More things than this are not outlined, because outlines are drawn afresh every frame.
const MOST_OUTLINED: usize = 50;

/// Returns what the next click does.
pub fn point(stage: &Stage, sight: Sight, selection: &mut Selection) -> String {
    let adds = stage.modifiers.shift || stage.modifiers.command;
    if stage.pressed(Key::Escape) {
        // During a drag, it only gives up the box.
        if stage.dragged_from.is_none() {
            selection.elements.clear();
        }
    } else if let Some((from, to)) = stage.dragged_from.zip(stage.pointer) {
        return drag(stage, sight, selection, SelectionBox::dragged(from, to), adds);
    } else if let Some(pointer) = stage.pointer {
        selection.hover = sight.element_under(pointer, selection.dimension);
        if stage.clicked {
            selection.click(selection.hover, adds);
        } else if stage.response.secondary_clicked()
            && let Some(element) = selection.hover
        {
            selection.include(element);
        }
    }
    let thing = match selection.dimension {
        Dimension::Vertex => "a vertex",
        Dimension::Edge => "an edge",
        Dimension::Face => "one side of a face",
        Dimension::Cell => "a room",
    };
    match sight.document.building.tally()[0] {
        0 => "The model is empty. Take Room or Pencil from the strip on the left, or MEVVFS to go edge by edge."
            .to_owned(),
        _ => format!("Click {thing} or drag a box; Shift adds. Right-drag orbits, with Shift pans; the wheel zooms."),
    }
}

/// Draws the box with what it would take, and takes that when the drag ends.
fn drag(stage: &Stage, sight: Sight, selection: &mut Selection, selection_box: SelectionBox, adds: bool) -> String {
    let (pen, SelectionBox { rect, encloses }) = (&stage.pen, selection_box);
    if stage.drag_ended {
        selection.take(sight.elements_in(selection_box, selection.dimension), adds);
        return String::new();
    }
    if sight.document.is_small() {
        let taken = sight.elements_in(selection_box, selection.dimension);
        taken.iter().take(MOST_OUTLINED).for_each(|&element| pen.light(sight, element, pen.theme.hover));
        stage.say(&taken.len().to_string(), false);
    }
    let stroke = Stroke::new(1.5, pen.theme.selection);
    let rim = [rect.left_top(), rect.right_top(), rect.right_bottom(), rect.left_bottom(), rect.left_top()];
    pen.painter.rect_filled(rect, 0.0, pen.theme.hover.gamma_multiply(0.12));
    if encloses {
        pen.painter.line(rim.into(), stroke);
        "It takes what lies wholly inside. Drag to the left to take all that it touches.".to_owned()
    } else {
        pen.painter.extend(Shape::dashed_line(&rim, stroke, 6.0, 4.0));
        "It takes all that it touches. Drag to the right to take only what lies wholly inside.".to_owned()
    }
}

pub fn draw(pen: &Pen, tints: &mut Tints, sight: Sight, selection: &Selection) {
    let colour = pen.theme.selection;
    for &element in &selection.elements {
        if let Element::Cell(cell) = element {
            // Little of the green of an exit may show through, or it would be olive.
            let strength = if sight.document.building.kind(cell).is_fitting() { 0.85 } else { 0.35 };
            tints.insert(cell, colour.gamma_multiply(strength));
        }
        if selection.elements.len() <= MOST_OUTLINED || !matches!(element, Element::Cell(_)) {
            pen.light(sight, element, colour);
        }
    }
}
