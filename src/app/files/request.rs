//! What can be asked to take the place of the open model.

use super::samples::Sample;
use crate::formats::Options;
use crate::lesson::{Lesson, Page};
use std::path::PathBuf;
use std::sync::Arc;

/// Something that ends the open model's time in the window.
#[derive(Clone)]
pub enum Request {
    New,
    Sample(&'static Sample),
    /// Several files make one model.
    Load(Vec<PathBuf>, Options),
    /// An autosave that an earlier run left behind.
    Recover(PathBuf),
    Lesson(LessonStep),
    Quit,
}

/// A step of a lesson. Each has a model of its own.
#[derive(Clone)]
pub struct LessonStep {
    pub lesson: Arc<Lesson>,
    pub number: usize,
    /// Whether its solution is to be played.
    pub is_shown: bool,
}

impl LessonStep {
    pub fn page(&self) -> &Page {
        &self.lesson.pages[self.number]
    }
}
