//! The names of rooms, for as many as fit without overlapping.

use super::pen::Pen;
use crate::app::camera::Eye;
use crate::app::document::Revision;
use crate::app::session::Session;
use crate::app::view::View;
use crate::complex::Cell;
use crate::geometry::Bounds;
use bevy_egui::egui::{Align2, FontId, Rect, vec2};

/// A room smaller than this on the screen, in points, has no label.
const SMALLEST: f64 = 55.0;
const MOST: usize = 80;

#[derive(Default)]
pub struct Labels {
    chosen_for: Option<(Revision, Eye, View)>,
    cells: Vec<Cell>,
}

impl Labels {
    pub fn draw(&mut self, session: &Session, pen: &Pen) {
        let now = Some((session.document.revision(), pen.eye, session.view.clone()));
        if self.chosen_for != now {
            (self.chosen_for, self.cells) = (now, choose(session));
        }
        let mut taken: Vec<Rect> = Vec::new();
        for &cell in &self.cells {
            let Some(node) = pen.eye.project(session.view.node(&session.document, cell)) else { continue };
            let name: String =
                session.document.building.name(cell).chars().take(28).filter(|c| !c.is_control()).collect();
            let galley = pen.painter.layout_no_wrap(name, FontId::proportional(12.0), pen.theme.text);
            let rect = Align2::CENTER_BOTTOM.anchor_size(node - vec2(0.0, 10.0), galley.size());
            if !taken.iter().any(|other| other.intersects(rect.expand(5.0))) {
                pen.painter.rect_filled(rect.expand2(vec2(4.0, 1.0)), 4.0, pen.theme.panel);
                pen.painter.galley(rect.min, galley, pen.theme.text);
                taken.push(rect);
            }
        }
    }
}

/// The rooms whose nodes are in sight, largest on the screen first.
fn choose(session: &Session) -> Vec<Cell> {
    let (document, view, eye) = (&session.document, &session.view, &session.rig.eye);
    let building = &document.building;
    let size = |bounds: Bounds| bounds.size().length() / eye.pixel(bounds.centre());
    let node = |cell: Cell| view.node(document, cell);
    let mut cells = building.cells_where(|bounds| size(bounds) > SMALLEST);
    cells.retain(|&cell| {
        let is_room = building.kind(cell).is_space() && building.volume(cell).is_some() && !view.is_ghost(cell);
        is_room && view.shows(document, cell) && eye.project(node(cell)).is_some_and(|at| eye.rect.contains(at))
    });
    cells.sort_by_cached_key(|&cell| {
        std::cmp::Reverse(building.shape(cell).map_or(0, |shape| size(shape.bounds) as u64))
    });
    cells.into_iter().take(3 * MOST).filter(|&cell| !session.is_hidden(node(cell))).take(MOST).collect()
}
