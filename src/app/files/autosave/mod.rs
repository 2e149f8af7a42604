//! A copy of the unsaved work, kept up in the background and offered back if the window never closed in good order.

mod keeper;
mod slot;

pub use slot::Slot;

use crate::app::document::{Document, Revision};
use crate::app::threads::Waker;
use crate::app::ui::Feedback;
use keeper::{Keeper, Order};
use slot::Label;
use std::path::{Path, PathBuf};

/// The default one keeps nothing.
#[derive(Default)]
pub struct Autosave {
    /// What earlier runs left behind. Each stays on the disk until it is recovered and saved, or discarded.
    pub offers: Vec<Slot>,
    pub is_offering: bool,
    keeper: Option<Keeper>,
    /// The unsaved state that the keeper last heard of.
    heard: Option<Revision>,
    /// The state that it was last given to write.
    given: Option<Revision>,
}

impl Autosave {
    pub fn start(folder: Option<PathBuf>, waker: &Waker) -> Self {
        let offers = folder.as_deref().map(Slot::left_in).unwrap_or_default();
        let keeper = Some(Keeper::start(folder, waker.clone()));
        Self { is_offering: !offers.is_empty(), offers, keeper, heard: None, given: None }
    }

    pub fn label_of(&self, file: &Path) -> Option<Label> {
        self.offers.iter().find(|offer| offer.model == file).map(|offer| offer.label.clone())
    }

    /// The offer in this file has become the open model.
    pub fn take_over(&mut self, file: &Path, revision: Revision) {
        if let Some(place) = self.offers.iter().position(|offer| offer.model == file) {
            let slot = self.offers.remove(place);
            self.order(Order::TakeOver(slot));
            (self.heard, self.given) = (Some(revision), Some(revision));
        }
    }

    /// Called in every frame. It hands the model over only when the keeper has woken the window for that.
    pub fn tend(&mut self, document: &Document, is_given_up: bool, feedback: &mut Feedback) {
        self.follow(document, is_given_up);
        let news = self.keeper.as_ref().map(Keeper::news).unwrap_or_default();
        if news.is_due {
            self.write(document);
        }
        if let Some(failure) = news.failure {
            // A full disk may just have stopped a save too, and that must stay in sight.
            let other = feedback.notice.take().filter(|notice| notice.is_error).map(|notice| notice.text + "\n");
            feedback
                .complain(format!("{}Autosave is not working, so save often. {failure}.", other.unwrap_or_default()));
        }
    }

    /// Hands over what is unsaved at once. Dropping the keeper waits for the write.
    pub fn close(&mut self, document: &Document, is_given_up: bool) {
        self.follow(document, is_given_up);
        self.write(document);
    }

    #[cfg(test)]
    pub fn has_copied(&self) -> bool {
        self.given.is_some()
    }

    fn order(&self, order: Order) {
        if let Some(keeper) = &self.keeper {
            keeper.worker.send(order);
        }
    }

    /// A document that the user has given up, by quitting, is no loss.
    fn follow(&mut self, document: &Document, is_given_up: bool) {
        let unsaved = (document.is_modified() && !is_given_up).then(|| document.revision());
        let before = std::mem::replace(&mut self.heard, unsaved);
        // A model leaves the window only when it is saved or the user has let it go.
        if before.is_some_and(|before| Some(before.model) != unsaved.map(|now| now.model)) {
            self.order(Order::Remove);
            self.given = None;
        }
        if unsaved.is_some() && unsaved != before {
            self.order(Order::Wait);
        }
    }

    fn write(&mut self, document: &Document) {
        if self.heard.is_some() && self.given != self.heard {
            self.given = self.heard;
            // JSON has no way to write a path that is not Unicode.
            let path = document.path.as_ref().and_then(|path| std::path::absolute(path).ok());
            let label = Label { title: document.title.clone(), path: path.filter(|path| path.to_str().is_some()) };
            self.order(Order::Write(document.building.clone(), label));
        }
    }
}
