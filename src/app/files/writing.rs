//! The queue of files to write. They are written off the main thread, one at a time and in the order asked.

use super::purpose::Written;
use crate::app::document::Revision;
use crate::app::threads::{Job, Waker};
use std::collections::VecDeque;
use std::path::{Path, PathBuf};

pub type Work = Box<dyn FnOnce(&Path) -> Written + Send + Sync>;

pub struct Write {
    pub path: PathBuf,
    /// For a save, the state of the model that goes into the file.
    pub saves: Option<Revision>,
}

#[derive(Default)]
pub struct Writes {
    running: Option<(Write, Job<Written>)>,
    waiting: VecDeque<(Write, Work)>,
}

impl Writes {
    /// The file that is being written.
    pub fn first(&self) -> Option<&Path> {
        self.running.as_ref().map(|(write, _)| write.path.as_path())
    }

    /// Where the last unfinished save of a model goes.
    pub fn last_save_of(&self, model: u64) -> Option<&Path> {
        let all = self.running.iter().map(|(write, _)| write).chain(self.waiting.iter().map(|(write, _)| write));
        let last = all.rev().find(|write| write.saves.is_some_and(|revision| revision.model == model))?;
        Some(&last.path)
    }

    pub fn push(&mut self, write: Write, work: Work, waker: &Waker) {
        if write.saves.is_some() {
            // Holding Ctrl+S down must not fill the memory with copies.
            self.waiting.retain(|(other, _)| other.saves.is_none() || other.path != write.path);
        }
        self.waiting.push_back((write, work));
        self.start_next(waker);
    }

    /// The write that has just ended, if one has.
    pub fn finished(&mut self, waker: &Waker) -> Option<(Write, Written)> {
        let result = self.running.as_ref().and_then(|(_, job)| job.finished())?;
        let (write, _) = self.running.take()?;
        self.start_next(waker);
        Some((write, result.unwrap_or_else(|_| Err("A fault in this program stopped the writing".to_owned()))))
    }

    fn start_next(&mut self, waker: &Waker) {
        if self.running.is_none()
            && let Some((write, work)) = self.waiting.pop_front()
        {
            let path = write.path.clone();
            self.running = Some((write, Job::start(waker, move || work(&path))));
        }
    }
}
