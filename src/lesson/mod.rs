//! Lessons, and what a student works with in them. `docs/learn.md` describes their files.
//!
//! A step of a lesson says how it starts and how its task is done. Reading the lesson does both, so every step knows
//! the model before and after. The task is checked by comparing what the student has with the latter.

mod act;
mod goal;
mod names;
mod search;
#[cfg(test)]
mod tests;
mod text;
mod walk;

pub(crate) use act::{Act, Desk};
#[cfg(feature = "app")]
pub(crate) use names::{Names, is_lone_edge};
pub(crate) use search::Search;
pub(crate) use text::Setting;
#[cfg(feature = "app")]
pub(crate) use walk::abbreviation;
pub(crate) use walk::{Walk, read_path};

use crate::building::Building;

/// The lessons that come with the program, in order.
pub(crate) const LESSONS: [&str; 9] = [
    include_str!("../../assets/lessons/half-edges.lesson"),
    include_str!("../../assets/lessons/one-edge.lesson"),
    include_str!("../../assets/lessons/cube.lesson"),
    include_str!("../../assets/lessons/dualities.lesson"),
    include_str!("../../assets/lessons/crossing.lesson"),
    include_str!("../../assets/lessons/join.lesson"),
    include_str!("../../assets/lessons/holes.lesson"),
    include_str!("../../assets/lessons/escape.lesson"),
    include_str!("../../assets/lessons/comparison.lesson"),
];

#[derive(Debug)]
pub(crate) struct Lesson {
    pub title: String,
    /// The file as it was written.
    pub source: String,
    /// Never empty.
    pub pages: Vec<Page>,
}

/// One step of a lesson. In this crate a step is a move from half-edge to half-edge, so this has another name.
#[derive(Debug, Default)]
pub(crate) struct Page {
    pub title: String,
    pub paragraphs: Vec<String>,
    pub task: String,
    /// The answers to choose from, if the task is a question.
    pub choices: Vec<String>,
    /// What is said once the task is done.
    pub conclusion: Vec<String>,
    pub settings: Vec<Setting>,
    /// In degrees: round to the right from the front, and up from the ground.
    pub camera: [f64; 2],
    /// What "Show me" does.
    pub solution: Vec<Act>,
    pub start: State,
    pub end: State,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct State {
    pub building: Building,
    pub desk: Desk,
}

/// The title of a lesson, without the work of reading it.
pub(crate) fn title(source: &str) -> &str {
    source.lines().find_map(|line| line.strip_prefix("lesson:")).unwrap_or_default().trim()
}
