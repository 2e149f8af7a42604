//! A copy of the unsaved work, kept up in the background and offered back if the window never closed in good order.

mod keeper;
mod slot;
#[cfg(test)]
mod tests;

pub use crate::app::files::autosave::slot::Slot;

use crate::app::document::Document;
use crate::app::document::Revision;
use crate::app::files::autosave::keeper::Keeper;
use crate::app::files::autosave::keeper::Order;
use crate::app::files::autosave::slot::Label;
use crate::app::session::Session;
use crate::app::threads::job::Waker;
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

    fn order(&self, order: Order) {
        if let Some(keeper) = &self.keeper {
            keeper.clerk.send(order);
        }
    }

    /// `unsaved` is the state of the open model, if it would be a loss.
    fn follow(&mut self, unsaved: Option<Revision>) {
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
        if self.heard.is_some() && std::mem::replace(&mut self.given, self.heard) != self.heard {
            // JSON has no way to write a path that is not Unicode.
            let path = document.path.as_ref().and_then(|path| std::path::absolute(path).ok());
            let label = Label { title: document.title.clone(), path: path.filter(|path| path.to_str().is_some()) };
            self.order(Order::Write(document.building.clone(), label));
        }
    }
}

impl Session {
    fn unsaved(&self) -> Option<Revision> {
        (self.document.is_modified() && !self.quit).then(|| self.document.revision())
    }

    /// Called in every frame. It hands the model over only when the keeper has woken the window for that.
    pub fn autosave(&mut self) {
        self.files.autosave.follow(self.unsaved());
        let news = self.files.autosave.keeper.as_ref().map(Keeper::news).unwrap_or_default();
        if news.is_due {
            self.files.autosave.write(&self.document);
        }
        if let Some(failure) = news.failure {
            // A full disk may just have stopped a save too, and that must stay in sight.
            let other = self.notice.take().filter(|notice| notice.is_error).map(|notice| notice.text + "\n");
            self.complain(format!("{}Autosave is not working, so save often. {failure}.", other.unwrap_or_default()));
        }
    }
}

/// This runs on Quit, but also when a panic unwinds the program or the graphics driver gives up. An edit that the
/// panic came from has been taken back by then. Dropping the keeper waits for the write.
impl Drop for Session {
    fn drop(&mut self) {
        self.files.autosave.follow(self.unsaved());
        self.files.autosave.write(&self.document);
    }
}
