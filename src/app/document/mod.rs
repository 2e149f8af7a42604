//! The open model, where it is kept, and what is worked out from it as a whole.

mod fabric;
pub mod underlay;

pub use fabric::{Bearings, Fabric, Heights, is_upright};

use crate::app::threads::Shared;
use crate::building::{Building, DimensionLine, ExitChange, StairLine, Storeys};
use crate::complex::{Cell, Element, Inconsistency};
use crate::edit::{Command, EditError};
use crate::formats::Options;
use crate::survey::{Frame, Report, Survey};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// The files that a model was imported from, and how.
#[derive(Clone)]
pub struct Import {
    pub paths: Vec<PathBuf>,
    pub options: Options,
    pub report: Report,
    /// The file as it was written.
    pub survey: Arc<Survey>,
}

/// Differs between any two models, and between any two states of one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Revision {
    pub model: u64,
    state: u64,
}

/// An attribute of some elements that is being set by a drag, as in a colour picker.
#[derive(PartialEq)]
pub struct Dragged {
    pub key: String,
    pub elements: Vec<Element>,
}

/// Up to so many cells, work that reads every one of them can be done between two frames.
const MOST_CELLS_OF_A_SMALL_MODEL: isize = 300;

pub struct Document {
    /// The only copy of the model.
    pub building: Shared<Building>,
    pub title: String,
    /// Where Save writes. An imported model has no such place until it is given one.
    pub path: Option<PathBuf>,
    pub import: Option<Import>,
    pub storeys: Storeys,
    pub fabric: Fabric,
    pub dimension_lines: Vec<DimensionLine>,
    /// Whether the invariants hold.
    pub soundness: Result<(), Inconsistency>,
    /// What the last edit did to the exits, until the user has been told.
    pub news: Option<String>,
    model: u64,
    /// The state that is in the file. Recovered work has none.
    saved: Option<u64>,
    followed: u64,
    /// What the last drag set, and the state of the model after it.
    dragged: Option<(Dragged, u64)>,
}

impl Document {
    /// Reads the whole model, so a large one is given to it off the main thread.
    pub fn new(mut building: Building, title: &str) -> Self {
        static MODELS: AtomicU64 = AtomicU64::new(1);
        building.prepare_for_edits();
        let storeys = building.storeys();
        Self {
            title: title.to_owned(),
            path: None,
            import: None,
            fabric: Fabric::of(&building, &storeys),
            storeys,
            dimension_lines: building.dimension_lines(),
            soundness: building.complex().validate(),
            news: None,
            model: MODELS.fetch_add(1, Ordering::Relaxed),
            saved: Some(building.state()),
            followed: building.state(),
            dragged: None,
            building: building.into(),
        }
    }

    pub fn revision(&self) -> Revision {
        Revision { model: self.model, state: self.building.state() }
    }

    /// The axes and units of the file that the model came from.
    pub fn frame(&self) -> Frame {
        self.import.as_ref().map(|import| import.survey.frame).unwrap_or_default()
    }

    pub fn is_modified(&self) -> bool {
        self.saved != Some(self.building.state())
    }

    pub fn unsaved(self) -> Self {
        Self { saved: None, ..self }
    }

    /// The model may have been edited since that revision was taken to be written.
    pub fn saved_as(&mut self, path: PathBuf, revision: Revision) {
        self.title = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        (self.path, self.saved) = (Some(path), Some(revision.state));
    }

    /// The number of the storey that a cell is on. The exterior goes with the lowest.
    pub fn storey_of(&self, cell: Cell) -> usize {
        self.storeys.number_of(&self.building, cell).unwrap_or(0)
    }

    /// Whether a cell stands in a storey, or comes up into it as a stair does.
    pub fn reaches(&self, cell: Cell, storey: usize) -> bool {
        /// In metres. Fabric or a stair that ends no farther than this under a floor comes up to it.
        const UNDER_THE_FLOOR: f64 = 0.1;
        if let Some((shape, heights)) = self.building.shape(cell).zip(self.fabric.heights.get(storey)) {
            let comes_up = |top: f64| top > heights.floor - UNDER_THE_FLOOR;
            if self.fabric.has(cell) {
                return comes_up(shape.bounds.high.z) && shape.bounds.low.z < heights.cut;
            }
            let arrives = |line: StairLine| !line.is_inside && comes_up(line.head().z + UNDER_THE_FLOOR);
            if self.building.stair_line(cell).is_some_and(arrives) && self.storey_of(cell) < storey {
                return true;
            }
        }
        let top = self.building.shape(cell).map(|shape| shape.bounds.high.z);
        let rises_past = top.zip(self.storeys.0.get(storey)).is_some_and(|(top, storey)| top > storey.level + 1.0);
        self.storey_of(cell) == storey || self.storey_of(cell) < storey && rises_past
    }

    /// Whether work that reads every cell can be done between two frames.
    pub fn is_small(&self) -> bool {
        self.building.tally()[3] <= MOST_CELLS_OF_A_SMALL_MODEL
    }

    /// One undo step, or a sentence on why not.
    pub fn apply(&mut self, commands: &[Command]) -> Result<(), String> {
        self.try_to_apply(commands).map_err(|refusal| cannot_be_done(&refusal))
    }

    pub fn try_to_apply(&mut self, commands: &[Command]) -> Result<(), EditError> {
        self.building.apply(commands)?;
        self.news =
            exits_in_words(self.building.exit_changes()).map(|exits| format!("The exits have changed: {exits}."));
        self.follow();
        Ok(())
    }

    /// As [`Self::apply`], but a whole drag is one undo step.
    pub fn apply_dragged(&mut self, dragged: Dragged, commands: &[Command]) -> Result<(), String> {
        if self.dragged.take().is_some_and(|(before, state)| before == dragged && state == self.building.state()) {
            self.building.undo();
        }
        self.apply(commands)?;
        self.dragged = Some((dragged, self.building.state()));
        Ok(())
    }

    /// Catches up with edits. The invariants of a large model are checked only where the edits wrote.
    pub fn follow(&mut self) {
        if self.followed == self.building.state() {
            return;
        }
        self.followed = self.building.state();
        self.storeys = self.building.storeys();
        self.dimension_lines = self.building.dimension_lines();
        if self.is_small() {
            self.soundness = self.building.complex().validate();
        } else if let Some(fault) = self.building.fault() {
            self.soundness = Err(fault.clone());
        }
    }
}

pub fn cannot_be_done(refusal: &EditError) -> String {
    format!("That cannot be done: {refusal}.")
}

/// Clauses on the exits that an edit makes or loses, if it does.
pub fn exits_in_words(changes: &[ExitChange]) -> Option<String> {
    const MOST_NAMED: usize = 4;
    let more = (changes.len() > MOST_NAMED).then(|| format!("and {} more", changes.len() - MOST_NAMED));
    let clauses: Vec<String> = changes.iter().take(MOST_NAMED).map(ToString::to_string).chain(more).collect();
    (!clauses.is_empty()).then(|| clauses.join("; "))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::building::key;
    use crate::complex::Value;

    #[test]
    fn a_drag_is_one_undo_step_until_another_edit_comes_between() {
        let mut document = Document::new(Building::new(), "");
        document.building.run("box 0 0 0  4 4 3").unwrap();
        let room = document.building.cells().next().unwrap();
        let drag = |document: &mut Document, grey: u8| {
            let paint = Command::set_on_cell(&document.building, room, key::COLOUR, Some(Value::Colour([grey; 3])));
            let dragged = Dragged { key: key::COLOUR.to_owned(), elements: vec![room.into()] };
            document.apply_dragged(dragged, &[paint]).unwrap();
            document.building.history().1
        };
        assert_eq!([10, 20, 30].map(|grey| drag(&mut document, grey)), [2; 3]);
        document.building.run("box 4 0 0  8 4 3").unwrap();
        assert_eq!(drag(&mut document, 40), 4);
    }
}
