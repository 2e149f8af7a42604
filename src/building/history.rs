//! Edits as transactions, and the way back and forth through them.

#[cfg(any(test, feature = "app"))]
use super::Caption;
use super::exit_changes::Register;
use super::{Building, ExitChange};
#[cfg(feature = "app")]
use crate::complex::Rewrite;
use crate::complex::{Attributes, Cell, Change, Complex, Element, HalfEdge, Inconsistency, Refusal};
use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
#[cfg(any(test, fuzzing, feature = "app"))]
use std::sync::OnceLock;

/// One undo step.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    /// The line of script that makes it.
    pub script: String,
    #[cfg(any(test, feature = "app"))]
    pub caption: Caption,
    /// The operators that it used, each with how often.
    pub operators: Vec<(&'static str, usize)>,
    /// No other entry of this building has had this number.
    #[cfg(any(test, feature = "app"))]
    serial: u64,
    change: Change,
}

fn count_operators(change: &Change) -> Vec<(&'static str, usize)> {
    let mut counts: Vec<(&str, usize)> = Vec::new();
    for name in change.operators() {
        match counts.iter_mut().find(|(known, _)| *known == name) {
            Some((_, count)) => *count += 1,
            None => counts.push((name, 1)),
        }
    }
    counts
}

/// Which of the imports of a file a history starts from. A script may give other rooms on another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Import {
    /// Walls and slabs are cells.
    Walls,
    /// That of release 0.3.0, which has rooms that are found from the walls.
    NoFabric,
    /// That of release 0.2.0.
    RoomsOnly,
}

#[derive(Clone, Debug, Default)]
pub(super) struct History {
    import: Option<Import>,
    entries: Vec<Entry>,
    /// How many of the entries are applied. The rest can be redone.
    done: usize,
    serials: u64,
    /// What the edit under way has changed so far.
    pending: Change,
    /// The cells that have changed since the picture last asked.
    touched: BTreeSet<Cell>,
    /// The counts before any edit, and what the edits have added to them.
    #[cfg(any(test, fuzzing, feature = "app"))]
    first_tally: OnceLock<[isize; 4]>,
    growth: [isize; 4],
    script_warnings: Vec<(usize, String)>,
    is_healing_off: bool,
    /// The first invariant that an edit, an undo or a redo has broken.
    fault: Option<Inconsistency>,
    /// None until the first edit.
    exits: Option<Register>,
    exit_changes: Vec<ExitChange>,
}

impl Building {
    /// Makes one undo step of all that `edit` does through [`Self::operate`]. If it fails, nothing has changed.
    pub(crate) fn transact<T, E>(
        &mut self,
        script: String,
        edit: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        let result = self.attempt(edit)?;
        self.give_ids();
        self.history.exit_changes = self.renew_exits(&self.complex.cells_touched(&self.history.pending));
        let history = &mut self.history;
        let change = std::mem::take(&mut history.pending);
        history.fault = history.fault.take().or(self.complex.validate_change(&change).err());
        if !change.is_empty() {
            history.entries.truncate(history.done);
            history.serials += 1;
            history.entries.push(Entry {
                script,
                #[cfg(any(test, feature = "app"))]
                caption: Caption::default(),
                operators: count_operators(&change),
                #[cfg(any(test, feature = "app"))]
                serial: history.serials,
                change,
            });
            history.done += 1;
        }
        Ok(result)
    }

    /// Gives its words to the edit that has been made since the model was in a [state](Self::state), if one has.
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn caption_edit_since(&mut self, state: u64, caption: Caption) {
        if self.state() != state
            && let Some(entry) = self.history.entries.last_mut()
        {
            entry.caption = caption;
        }
    }

    /// The exits that the last edit, undo or redo has made or lost.
    pub fn exit_changes(&self) -> &[ExitChange] {
        &self.history.exit_changes
    }

    /// The same for the edit or the preview under way.
    pub(crate) fn exit_changes_so_far(&self) -> Vec<ExitChange> {
        let touched = self.complex.cells_touched(&self.history.pending);
        self.history.exits.as_ref().map(|register| register.changes(self, &touched)).unwrap_or_default()
    }

    /// Whether the tools close small gaps and overlaps, as they do unless an old script needs them not to.
    pub(crate) fn heals(&self) -> bool {
        !self.history.is_healing_off
    }

    pub(crate) fn without_healing<T>(&mut self, edits: impl FnOnce(&mut Self) -> T) -> T {
        self.history.is_healing_off = true;
        let result = edits(self);
        self.history.is_healing_off = false;
        result
    }

    /// Only the first call reads the whole model.
    pub(super) fn register_exits(&mut self) {
        if self.history.exits.is_none() {
            self.history.exits = Some(Register::of(self));
        }
    }

    fn renew_exits(&mut self, touched: &[Cell]) -> Vec<ExitChange> {
        let Some(mut register) = self.history.exits.take() else { return Vec::new() };
        let changes = register.changes(self, touched);
        register.renew(self, touched);
        self.history.exits = Some(register);
        changes
    }

    /// A part of an edit, which is taken back if it fails or panics.
    pub(crate) fn attempt<T, E>(&mut self, edit: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        self.register_exits();
        let (mark, before) = (self.complex.mark(), std::mem::take(&mut self.history.pending));
        let result = catch_unwind(AssertUnwindSafe(|| edit(self)));
        let mut change = std::mem::replace(&mut self.history.pending, before);
        if matches!(result, Ok(Ok(_))) {
            self.history.pending.append(change);
        } else {
            self.follow(&mut change, Complex::undo);
            self.complex.forget_since(mark);
        }
        result.unwrap_or_else(|panic| resume_unwind(panic))
    }

    /// Makes an edit, returns what it saw, and leaves no trace.
    pub(crate) fn preview<T>(&mut self, edit: impl FnOnce(&mut Self) -> T) -> T {
        let touched = std::mem::take(&mut self.history.touched);
        let Err(seen) = self.attempt(|building| Err::<std::convert::Infallible, T>(edit(building)));
        self.history.touched = touched;
        seen
    }

    /// Looks at the model as it was when the innermost attempt began, and at those of its cells that have changed since.
    pub(crate) fn as_it_was<T>(&mut self, look: impl FnOnce(&Self, &[Cell]) -> T) -> T {
        let mut change = std::mem::take(&mut self.history.pending);
        self.follow(&mut change, Complex::undo);
        let mut cells = self.complex.cells_touched(&change);
        cells.retain(|&cell| self.complex.contains(cell));
        let seen = catch_unwind(AssertUnwindSafe(|| look(self, &cells)));
        self.follow(&mut change, Complex::redo);
        self.history.pending = change;
        seen.unwrap_or_else(|panic| resume_unwind(panic))
    }

    /// Applies operators within an edit. Shapes and searches are up to date again when it returns.
    pub(crate) fn operate<T>(
        &mut self,
        operators: impl FnOnce(&mut Complex) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        let (result, mut change) = self.complex.record(operators)?;
        // Only now is it known where to count what was there before.
        self.complex.undo(&mut change);
        let followed = catch_unwind(AssertUnwindSafe(|| self.follow(&mut change, Complex::redo)));
        // Even after a panic over the new shapes, for the attempt around this to take it back.
        self.history.pending.append(change);
        followed.unwrap_or_else(|panic| resume_unwind(panic));
        Ok(result)
    }

    /// Replaces all the attributes of a living element, within an edit.
    pub(crate) fn describe(&mut self, element: Element, attributes: Attributes) {
        _ = self.operate(|complex| {
            complex.put_attributes(element, attributes);
            Ok(())
        });
    }

    /// The living cells that the edit under way has touched so far. The exterior is one if a loose face may have changed.
    pub(crate) fn cells_edited(&self) -> Vec<Cell> {
        let mut cells = self.complex.cells_touched(&self.history.pending);
        cells.retain(|&cell| self.complex.contains(cell));
        cells
    }

    /// The half-edges, living or dead, that the edit under way has written so far.
    pub(crate) fn half_edges_edited(&self) -> BTreeSet<HalfEdge> {
        self.history.pending.half_edges().collect()
    }

    /// Undoes or redoes a change, and renews all that depends on it.
    fn follow(&mut self, change: &mut Change, direction: fn(&mut Complex, &mut Change)) {
        let before = self.complex.census(change);
        direction(&mut self.complex, change);
        let after = self.complex.census(change);
        (0..4).for_each(|n| self.history.growth[n] += after[n] - before[n]);
        let touched = self.index.renew(&self.complex, change);
        self.history.touched.extend(touched);
        self.upstairs.forget();
    }

    /// The numbers of vertices, edges, faces and cells. Only the first call reads the whole complex.
    #[cfg(any(test, fuzzing, feature = "app"))]
    pub(crate) fn tally(&self) -> [isize; 4] {
        let growth = self.history.growth;
        let at_first = self.history.first_tally.get_or_init(|| {
            let counts = self.complex.counts();
            std::array::from_fn(|n| [counts.vertices, counts.edges, counts.faces, counts.cells][n] as isize - growth[n])
        });
        std::array::from_fn(|n| at_first[n] + growth[n])
    }

    pub(crate) fn give_ids(&mut self) {
        self.give_filling_ids();
        for cell in self.cells_edited() {
            if self.id(cell).is_empty() {
                self.give_id(cell);
            }
            self.renumber(cell);
        }
    }

    /// New pieces of an import's walls get such ids as `wall-7`. So the rooms that a script draws have the same ids
    /// however many walls it cuts in two.
    pub(crate) fn give_filling_ids(&mut self) {
        let mut number = 1;
        for cell in self.cells_edited() {
            if self.id(cell).is_empty() && self.part(cell).is_some() {
                number = self.give_id_from(cell, number);
            }
        }
    }

    /// Such as `slab-7`, for a cell that is not to use up one of the ids of rooms.
    pub(crate) fn give_id_of_kind(&mut self, cell: Cell) {
        self.give_id_from(cell, 1);
    }

    /// Returns the number that it took.
    fn give_id_from(&mut self, cell: Cell, mut number: usize) -> usize {
        let kind = self.kind(cell);
        while self.with_id(&format!("{kind}-{number}")).is_some() {
            number += 1;
        }
        let id = format!("{kind}-{number}");
        _ = self.operate(|complex| complex.set_attribute(cell, super::key::ID, Some(id.as_str().into())));
        number
    }

    /// None for a model that was drawn or saved, and for a usual import that needed no walls.
    pub(crate) fn import(&self) -> Option<Import> {
        self.history.import
    }

    /// For a model that is just imported.
    pub(crate) fn imported_as(mut self, import: Import) -> Self {
        let is_telling = import != Import::Walls || self.cells().any(|cell| self.part(cell).is_some());
        self.history.import = is_telling.then_some(import);
        self
    }

    /// Takes back the last edit. Returns whether there was one.
    pub fn undo(&mut self) -> bool {
        let Some(last) = self.history.done.checked_sub(1) else { return false };
        self.replay(last, Complex::undo);
        self.history.done = last;
        true
    }

    /// Makes the last undone edit again. Returns whether there was one.
    pub fn redo(&mut self) -> bool {
        let any = self.history.done < self.history.entries.len();
        if any {
            self.replay(self.history.done, Complex::redo);
            self.history.done += 1;
        }
        any
    }

    fn replay(&mut self, entry: usize, direction: fn(&mut Complex, &mut Change)) {
        let mut change = std::mem::take(&mut self.history.entries[entry].change);
        self.follow(&mut change, direction);
        self.history.exit_changes = self.renew_exits(&self.complex.cells_touched(&change));
        self.history.fault = self.history.fault.take().or(self.complex.validate_change(&change).err());
        self.history.entries[entry].change = change;
    }

    /// Undoes or redoes until `done` entries are applied.
    pub(crate) fn go_to(&mut self, done: usize) {
        while self.history.done > done && self.undo() {}
        while self.history.done < done && self.redo() {}
    }

    /// Every entry, and how many of them are applied.
    pub(crate) fn history(&self) -> (&[Entry], usize) {
        (&self.history.entries, self.history.done)
    }

    /// Where the last script that was [run](Self::run) gave a cell by a name such as "Room 7" that could mean two, or
    /// applied only without healing: the number of the line, and a sentence on what was done.
    pub fn script_warnings(&self) -> &[(usize, String)] {
        &self.history.script_warnings
    }

    pub(crate) fn script_warnings_mut(&mut self) -> &mut Vec<(usize, String)> {
        &mut self.history.script_warnings
    }

    /// The names of the Euler operators that the last edit used, each with how often.
    pub fn last_operators(&self) -> &[(&'static str, usize)] {
        self.history.entries[..self.history.done].last().map_or(&[], |entry| &entry.operators)
    }

    /// The records that the last edit changed.
    #[cfg(feature = "app")]
    pub(crate) fn rewrites(&self) -> Vec<Rewrite> {
        let last = self.history.entries[..self.history.done].last();
        last.map(|entry| self.complex.rewrites(&entry.change)).unwrap_or_default()
    }

    /// A number that is the same exactly when undo and redo have led back to the same model.
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn state(&self) -> u64 {
        self.history.entries[..self.history.done].last().map_or(0, |entry| entry.serial)
    }

    /// What the check of the places that each edit wrote has found. It would be a fault of this program.
    #[cfg(feature = "app")]
    pub(crate) fn fault(&self) -> Option<&Inconsistency> {
        self.history.fault.as_ref()
    }

    #[cfg(feature = "app")]
    pub(crate) fn is_touched(&self) -> bool {
        !self.history.touched.is_empty()
    }

    /// The cells, living or dead, that have changed since the last call.
    pub(crate) fn take_touched(&mut self) -> BTreeSet<Cell> {
        let mut touched = std::mem::take(&mut self.history.touched);
        touched.extend(self.take_changed_exits());
        touched
    }
}
