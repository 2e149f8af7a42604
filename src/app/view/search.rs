//! The outliner's search, and Select all, which obeys it.

use super::sight::Sight;
use crate::app::document::Document;
use crate::building::{Building, Kind};
use crate::complex::Cell;

/// What was typed, in lower case and without the spaces around it.
#[derive(Debug, Default, PartialEq)]
pub struct Query(String);

impl Query {
    pub fn new(typed: &str) -> Self {
        Self(typed.trim().to_lowercase())
    }

    pub fn is_in(&self, text: &str) -> bool {
        text.to_lowercase().contains(&self.0)
    }

    /// Whether it is part of the cell's name, label, number, id or kind.
    pub fn matches(&self, building: &Building, cell: Cell) -> bool {
        let is_in = |text: &str| self.is_in(text);
        self.0.is_empty()
            || [building.name(cell), building.id(cell), building.kind(cell).name()].into_iter().any(is_in)
            || is_in(&building.full_label(cell))
    }
}

/// The [foremost] of the cells that are shown and match the search.
pub fn all_found(sight: Sight, query: &Query) -> Vec<Cell> {
    found_among(sight.document, query, |cell| is_in_view(sight, cell))
}

/// As [`all_found`], but if nothing that is shown matches, then of all cells.
pub fn best_found(sight: Sight, query: &Query) -> Vec<Cell> {
    Some(all_found(sight, query))
        .filter(|found| !found.is_empty())
        .unwrap_or_else(|| found_among(sight.document, query, |_| true))
}

fn found_among(document: &Document, query: &Query, is_wanted: impl Fn(Cell) -> bool) -> Vec<Cell> {
    let building = &document.building;
    let found = building.cells().filter(|&cell| is_wanted(cell) && query.matches(building, cell));
    foremost(document, found, |kind| kind.name() == query.0)
}

/// The rooms among some cells. Doors and windows are taken in their place if their kind is asked for, or if they are all
/// that there is, so that one edit never goes to both. Fabric is taken only if there is nothing else.
pub(super) fn foremost(
    document: &Document,
    cells: impl IntoIterator<Item = Cell>,
    is_asked_for: impl Fn(Kind) -> bool,
) -> Vec<Cell> {
    let building = &document.building;
    let (fabric, others): (Vec<Cell>, Vec<Cell>) = cells.into_iter().partition(|&cell| document.fabric.has(cell));
    if others.is_empty() {
        return fabric;
    }
    let (fittings, rooms): (Vec<Cell>, Vec<Cell>) =
        others.into_iter().partition(|&cell| building.kind(cell).is_fitting());
    let wants_fittings = rooms.is_empty() || fittings.iter().any(|&cell| is_asked_for(building.kind(cell)));
    if wants_fittings { fittings } else { rooms }
}

/// Whether a cell is shown, and is neither a ghost nor wholly beyond the section.
pub fn is_in_view(sight: Sight, cell: Cell) -> bool {
    let Some(shape) = sight.document.building.shape(cell) else { return false };
    sight.shows(cell) && !sight.view.is_ghost(cell) && !sight.view.is_cut_off(sight.place(cell).of(shape.bounds.low))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::view::{Rig, Section, View};

    fn selected(document: &Document, view: &View, search: &str) -> Vec<String> {
        let found = all_found(Sight { document, view, eye: &Rig::default().eye }, &Query::new(search));
        found.into_iter().map(|cell| document.building.name(cell).to_owned()).collect()
    }

    #[test]
    fn select_all_takes_what_is_shown_and_found_and_never_rooms_with_their_doors() {
        let mut building = Building::new();
        let script = r#"
            box 0 0 0  4 4 3 ; set cell cell-1 name Office
            box 4 0 0  8 4 3 ; set cell cell-2 name "Indoor pool"
            box 0 0 3  4 4 6 ; set cell cell-3 name "Top office"
            door 4 2 0  1 2 ; set cell cell-4 name "Office entrance"
            window 2 0 1  1 1 ; set cell cell-5 name Pane"#;
        building.run(script).unwrap();
        let (document, mut view) = (Document::new(building, ""), View::default());
        assert_eq!(selected(&document, &view, ""), ["Office", "Indoor pool", "Top office"]);
        assert_eq!(selected(&document, &view, " OFFICE "), ["Office", "Top office"]);
        assert_eq!(selected(&document, &view, "door"), ["Office entrance"]);
        assert_eq!(selected(&document, &view, "pane"), ["Pane"]);
        assert_eq!(selected(&document, &view, "attic"), [""; 0]);
        view.look.storey = Some(0);
        assert_eq!(selected(&document, &view, "office"), ["Office"]);
        view.section = Some(Section { axis: 0, at: 3.0 });
        assert_eq!(selected(&document, &view, ""), ["Office"]);
    }
}
