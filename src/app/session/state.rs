//! The state of the window, in four parts.

use super::open_model::OpenModel;
use super::shell::Shell;
use crate::app::document::Document;
use crate::app::files::Files;
use crate::app::threads::Waker;
use crate::app::ui::Feedback;
use crate::building::Building;
use bevy::prelude::Resource;

#[derive(Resource)]
pub struct Session {
    /// Replaced whole when a file opens. The others last as long as the window.
    pub open: OpenModel,
    pub shell: Shell,
    pub files: Files,
    pub feedback: Feedback,
}

impl Session {
    pub fn new(waker: Waker) -> Self {
        Self {
            open: OpenModel::first(Document::new(Building::new(), "Untitled")),
            files: Files::new(waker.clone()),
            shell: Shell::new(waker),
            feedback: Feedback::default(),
        }
    }

    /// Puts another model in the window.
    pub fn replace(&mut self, document: Document) {
        self.open = self.open.successor(document);
        self.follow();
    }

    pub fn follow(&mut self) {
        self.open.follow(&self.shell, &mut self.feedback);
    }

    /// One undo step, or a notice of why not.
    pub fn edit(&mut self, edit: impl FnOnce(&mut Document) -> Result<(), String>) {
        match edit(&mut self.open.document) {
            Ok(()) => self.follow(),
            Err(refusal) => self.feedback.complain(refusal),
        }
    }

    pub fn is_at_rest(&self) -> bool {
        !self.feedback.wants_frames() && self.open.camera.is_settled()
    }

    /// Asked once at the end of each frame.
    pub fn wants_frame(&mut self) -> bool {
        self.feedback.count_frame();
        !self.is_at_rest()
    }
}

/// This runs on Quit, but also when a panic unwinds the program or the graphics driver gives up. An edit that the
/// panic came from has been taken back by then.
impl Drop for Session {
    fn drop(&mut self) {
        self.files.autosave.close(&self.open.document, self.shell.quit);
    }
}
