//! What the student is doing, which all parts of the workspace share.

use crate::app::files::LessonStep;
use crate::building::Building;
use crate::complex::{Cursor, HalfEdge};
use crate::lesson::{Desk, Setting};
use std::time::Instant;

#[derive(Default)]
pub struct Student {
    pub desk: Desk,
    pub course: Option<Course>,
    /// The half-edge under the pointer, in the viewport or in a table, and that of the frame before.
    pub glimpse: Option<HalfEdge>,
    pub glimpsed: Option<HalfEdge>,
}

/// A lesson under way.
pub struct Course {
    pub step: LessonStep,
    /// It stays done while the student plays on.
    pub is_done: bool,
    /// How many acts of the solution have begun, and when the next move is due.
    pub showing: Option<(usize, Instant)>,
    /// The frames until the panels have taken their room, and the camera can be aimed.
    pub settling: u8,
}

impl Student {
    /// The half-edge that the navigator stands on.
    pub fn here<'a>(&self, building: &'a Building) -> Option<Cursor<'a>> {
        self.desk.walk.here().map(|e| building.complex().at(e))
    }

    pub fn is_in_lesson(&self) -> bool {
        self.course.is_some()
    }

    /// Whether the step of the lesson asks for something.
    pub fn shows(&self, setting: Setting) -> bool {
        self.course.as_ref().is_some_and(|course| course.step.page().settings.contains(&setting))
    }
}
