//! The rooms that are large enough on the screen to be written on, and that no wall hides.

use super::camera::Eye;
use super::look::View;
use super::sight::Sight;
use crate::app::document::Revision;
use crate::complex::Cell;
use crate::geometry::Bounds;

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
    pub fn rooms(&mut self, sight: Sight, smallest: f64, most: usize) -> &[Cell] {
        let now = Some((sight.document.revision(), *sight.eye, sight.view.clone()));
        let (has_changed, is_small) = (self.chosen_for != now, sight.document.is_small());
        if has_changed {
            self.chosen_for = now;
            self.is_due = true;
            self.choosing = None;
            self.cells.retain(|&cell| is_room_in_view(sight, cell));
        }
        if self.is_due && (is_small || !has_changed) {
            self.is_due = false;
            self.choosing = Some((candidates(sight, smallest, 3 * most), Vec::new()));
        }
        if let Some((mut waiting, mut seen)) = self.choosing.take() {
            let looks = std::iter::from_fn(|| waiting.pop()).take(if is_small { usize::MAX } else { LOOKS });
            let in_sight = looks.filter(|&cell| !sight.is_hidden(sight.node(cell)));
            seen.extend(in_sight.take(most - seen.len()));
            if waiting.is_empty() || seen.len() == most {
                self.cells = seen;
            } else {
                self.choosing = Some((waiting, seen));
            }
        }
        &self.cells
    }

    /// Whether it needs more frames to make its choice.
    pub fn is_busy(&self) -> bool {
        self.is_due || self.choosing.is_some()
    }
}

fn is_room_in_view(Sight { document, view, eye }: Sight, cell: Cell) -> bool {
    let is_room = document.building.kind(cell).is_space() && document.building.volume(cell).is_some();
    let is_shown = is_room && !view.is_ghost(cell) && view.shows(document, cell);
    is_shown && eye.project(view.node(document, cell)).is_some_and(|at| eye.rect.contains(at))
}

fn candidates(sight: Sight, smallest: f64, most: usize) -> Vec<Cell> {
    let (building, eye) = (&sight.document.building, sight.eye);
    let size = |bounds: Bounds| bounds.size().length() / eye.pixel(bounds.centre());
    let mut cells = match sight.view.look.spread > 0.0 {
        // Storeys that are drawn apart are not where their boxes say.
        true => building.cells_where(|bounds| size(bounds) > smallest),
        false => building.cells_where(eye.sees_larger(smallest)),
    };
    cells.retain(|&cell| is_room_in_view(sight, cell));
    cells.sort_by_cached_key(|&cell| {
        std::cmp::Reverse(building.shape(cell).map_or(0, |shape| size(shape.bounds) as u64))
    });
    cells.truncate(most);
    cells.reverse();
    cells
}
