//! Selecting dimensions, which lie over the model and so take a click before it.

use crate::app::overlay::{Stage, dimensions};
use crate::app::view::{Selection, Sight};
use bevy_egui::egui::Key;

/// Returns what a click does if the pointer is on one.
pub fn point(stage: &Stage, sight: Sight, selection: &mut Selection) -> Option<String> {
    let is_idle = stage.dragged_from.is_none() && !stage.pressed(Key::Escape);
    let pointed = stage.pointer.filter(|_| is_idle).and_then(|pointer| dimensions::under(sight, pointer));
    if stage.pressed(Key::Escape) || stage.clicked && !stage.modifiers.shift {
        selection.dimension_lines.clear();
    }
    let line = pointed?;
    dimensions::draw_lines(&stage.pen, &line, stage.pen.theme.selection);
    if stage.clicked {
        selection.elements.clear();
        match selection.dimension_lines.iter().position(|&number| number == line.number) {
            Some(place) => _ = selection.dimension_lines.remove(place),
            None => selection.dimension_lines.push(line.number),
        }
    }
    Some("Click the dimension to select it; Shift adds. Delete then erases it.".to_owned())
}
