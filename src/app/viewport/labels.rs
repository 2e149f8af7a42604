//! The names of rooms, for as many as fit without overlapping.

use super::Sighting;
use super::pen::Pen;
use crate::app::session::Session;
use bevy_egui::egui::{Align2, FontId, Rect, vec2};

/// A room smaller than this on the screen, in points, has no label.
const SMALLEST: f64 = 55.0;
const MOST: usize = 80;

pub fn draw(sighting: &mut Sighting, session: &mut Session, pen: &Pen) {
    let mut taken: Vec<Rect> = Vec::new();
    for &cell in sighting.rooms(session, SMALLEST, MOST) {
        let Some(node) = pen.eye.project(session.view.node(&session.document, cell)) else { continue };
        let name: String = session.document.building.name(cell).chars().take(28).filter(|c| !c.is_control()).collect();
        let galley = pen.painter.layout_no_wrap(name, FontId::proportional(12.0), pen.theme.text);
        let rect = Align2::CENTER_BOTTOM.anchor_size(node - vec2(0.0, 10.0), galley.size());
        if !taken.iter().any(|other| other.intersects(rect.expand(5.0))) {
            pen.painter.rect_filled(rect.expand2(vec2(4.0, 1.0)), 4.0, pen.theme.panel);
            pen.painter.galley(rect.min, galley, pen.theme.text);
            taken.push(rect);
        }
    }
}
