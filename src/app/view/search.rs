//! The outliner's search, and Select all, which obeys it.

use crate::app::session::Session;
use crate::building::Building;
use crate::complex::{Cell, Element};

/// What was typed, in lower case and without the spaces around it.
#[derive(Debug, Default, PartialEq)]
pub struct Query(String);

impl Query {
    pub fn new(typed: &str) -> Self {
        Self(typed.trim().to_lowercase())
    }

    /// Whether it is part of the cell's name, number, id or kind.
    pub fn matches(&self, building: &Building, cell: Cell) -> bool {
        let is_in = |text: &str| text.to_lowercase().contains(&self.0);
        self.0.is_empty()
            || [&building.full_name(cell), building.id(cell), building.kind(cell).name()].into_iter().any(is_in)
    }
}

impl Session {
    /// Selects the rooms that are shown and match the search. Doors and windows are taken in their place if the search
    /// is for their kind, or if they are all that there is, so that one edit never goes to both.
    pub fn select_all(&mut self) {
        let (building, query) = (&self.document.building, Query::new(&self.search));
        let found = building.cells().filter(|&cell| self.is_in_view(cell) && query.matches(building, cell));
        let (fittings, rooms): (Vec<Cell>, Vec<Cell>) = found.partition(|&cell| building.kind(cell).is_fitting());
        let wants_fittings = rooms.is_empty() || fittings.iter().any(|&cell| building.kind(cell).name() == query.0);
        self.selection = if wants_fittings { fittings } else { rooms }.into_iter().map(Element::Cell).collect();
    }

    /// Whether a cell is shown, and is neither a ghost nor wholly beyond the section.
    fn is_in_view(&self, cell: Cell) -> bool {
        let (view, document) = (&self.view, &self.document);
        let low_corner = document.building.shape(cell).map(|shape| view.place(document, cell).of(shape.bounds.low));
        view.shows(document, cell) && !view.is_ghost(cell) && low_corner.is_some_and(|corner| !view.is_cut_off(corner))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::document::Document;
    use crate::app::view::look::Section;

    fn selected(session: &mut Session, search: &str) -> Vec<String> {
        session.search = search.to_owned();
        session.select_all();
        session.selected_cells().map(|cell| session.document.building.name(cell).to_owned()).collect()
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
        let session = &mut Session::new(std::sync::Arc::new(|| {}));
        session.replace(Document::new(building, ""));
        assert_eq!(selected(session, ""), ["Office", "Indoor pool", "Top office"]);
        assert_eq!(selected(session, " OFFICE "), ["Office", "Top office"]);
        assert_eq!(selected(session, "door"), ["Office entrance"]);
        assert_eq!(selected(session, "pane"), ["Pane"]);
        assert_eq!(selected(session, "attic"), [""; 0]);
        session.view.look.storey = Some(0);
        assert_eq!(selected(session, "office"), ["Office"]);
        session.view.section = Some(Section { axis: 0, at: 3.0 });
        assert_eq!(selected(session, ""), ["Office"]);
    }
}
