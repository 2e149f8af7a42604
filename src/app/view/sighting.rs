//! The rooms that are large enough on the screen to be written on, and that no wall hides.

use crate::app::document::Revision;
use crate::app::session::Session;
use crate::app::view::camera::Eye;
use crate::app::view::look::View;
use crate::complex::Cell;

/// So many rooms are looked for behind walls in one frame, unless the model is small.
const LOOKS: usize = 24;

/// Finding them is slow in a large model. There the last choice stands while the camera moves, and the next is made
/// over a few frames.
#[derive(Default)]
pub struct Sighting {
    chosen_for: Option<(Revision, Eye, View)>,
    /// Those that are still to be looked for, the largest last, and those that have been seen so far.
    choosing: Option<(Vec<Cell>, Vec<Cell>)>,
    is_due: bool,
    cells: Vec<Cell>,
}

impl Sighting {
    /// At most `most` of those that are larger than `smallest` points, the largest first.
    pub fn rooms(&mut self, session: &mut Session, smallest: f64, most: usize) -> &[Cell] {
        let (now, is_small) =
            ((session.document.revision(), session.rig.eye, session.view.clone()), session.document.is_small());
        if self.chosen_for.as_ref().is_some_and(|before| before.0.model != now.0.model) {
            self.cells.clear();
        }
        let has_changed = self.chosen_for.replace(now) != self.chosen_for;
        if has_changed {
            (self.is_due, self.choosing) = (true, None);
            self.cells.retain(|&cell| is_room_in_view(session, cell));
        }
        if self.is_due && (is_small || !has_changed) {
            (self.is_due, self.choosing) = (false, Some((candidates(session, smallest, 3 * most), Vec::new())));
        }
        if let Some((mut waiting, mut seen)) = self.choosing.take() {
            let looks = std::iter::from_fn(|| waiting.pop()).take(if is_small { usize::MAX } else { LOOKS });
            let in_sight = looks.filter(|&cell| !session.is_hidden(session.view.node(&session.document, cell)));
            seen.extend(in_sight.take(most - seen.len()));
            if waiting.is_empty() || seen.len() == most {
                self.cells = seen;
            } else {
                self.choosing = Some((waiting, seen));
            }
        }
        if self.is_due || self.choosing.is_some() {
            session.stir();
        }
        &self.cells
    }
}

fn is_room_in_view(Session { document, view, rig, .. }: &Session, cell: Cell) -> bool {
    let is_room = document.building.kind(cell).is_space() && document.building.volume(cell).is_some();
    let is_shown = is_room && !view.is_ghost(cell) && view.shows(document, cell);
    is_shown && rig.eye.project(view.node(document, cell)).is_some_and(|at| rig.eye.rect.contains(at))
}

fn candidates(session: &Session, smallest: f64, most: usize) -> Vec<Cell> {
    let (building, eye) = (&session.document.building, &session.rig.eye);
    let size = |bounds: crate::geometry::Bounds| bounds.size().length() / eye.pixel(bounds.centre());
    let mut cells = match session.view.look.spread > 0.0 {
        // Storeys that are drawn apart are not where their boxes say.
        true => building.cells_where(|bounds| size(bounds) > smallest),
        false => building.cells_where(eye.sees_larger(smallest)),
    };
    cells.retain(|&cell| is_room_in_view(session, cell));
    cells.sort_by_cached_key(|&cell| {
        std::cmp::Reverse(building.shape(cell).map_or(0, |shape| size(shape.bounds) as u64))
    });
    cells.truncate(most);
    cells.reverse();
    cells
}
