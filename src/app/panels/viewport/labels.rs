//! The names of rooms, and their floor areas, for as many as fit without overlapping.

use crate::app::overlay::Pen;
use crate::app::view::{Sight, Sighting};
use bevy_egui::egui::Align2;

/// A room smaller than this on the screen, in points, has no label.
const SMALLEST: f64 = 55.0;
const MOST: usize = 80;
const FEW: usize = 24;
const SIDES: [Align2; 4] = [Align2::CENTER_BOTTOM, Align2::CENTER_TOP, Align2::LEFT_CENTER, Align2::RIGHT_CENTER];

pub fn draw(sighting: &mut Sighting, sight: Sight, pen: &Pen, has_areas: bool) {
    let rooms = sighting.rooms(sight, SMALLEST, MOST);
    let is_crowded = rooms.len() > FEW;
    for &cell in rooms {
        let Some(node) = pen.eye.project(sight.node(cell)) else { continue };
        let name: String = sight.document.building.label(cell).chars().take(28).filter(|c| !c.is_control()).collect();
        // In a crowd, a name that is not above its node could be taken for the neighbour's.
        let sides = &SIDES[..if is_crowded { 1 } else { SIDES.len() }];
        let area = has_areas.then(|| sight.document.building.floor_area(cell)).flatten();
        if !area.is_some_and(|area| pen.label_with_note(node, &name, &pen.units.area(area), 12.0, sides)) {
            pen.label(node, name, 12.0, sides);
        }
    }
}
