//! The names of rooms, for as many as fit without overlapping.

use crate::app::overlay::pen::Pen;
use crate::app::panels::viewport::Sighting;
use crate::app::session::Session;
use bevy_egui::egui::Align2;

/// A room smaller than this on the screen, in points, has no label.
const SMALLEST: f64 = 55.0;
const MOST: usize = 80;
const FEW: usize = 24;
const SIDES: [Align2; 4] = [Align2::CENTER_BOTTOM, Align2::CENTER_TOP, Align2::LEFT_CENTER, Align2::RIGHT_CENTER];

pub fn draw(sighting: &mut Sighting, session: &mut Session, pen: &Pen) {
    let rooms = sighting.rooms(session, SMALLEST, MOST);
    let is_crowded = rooms.len() > FEW;
    for &cell in rooms {
        let Some(node) = pen.eye.project(session.view.node(&session.document, cell)) else { continue };
        let name: String = session.document.building.name(cell).chars().take(28).filter(|c| !c.is_control()).collect();
        // In a crowd, a name that is not above its node could be taken for the neighbour's.
        pen.label(node, name, 12.0, &SIDES[..if is_crowded { 1 } else { SIDES.len() }]);
    }
}
