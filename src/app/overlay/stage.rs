//! The input of one frame in the viewport.

use super::pen::Pen;
use crate::geometry::Point;
use bevy_egui::egui::{Event, Key, Modifiers, Pos2, Response};

/// How near the pointer must come to a point, in points of the screen.
const REACH: f32 = 9.0;

/// What a tool or a workspace gets each frame.
pub struct Stage {
    pub pen: Pen,
    /// None over a panel, while the camera is being moved, and while a picture of the view is taken.
    pub pointer: Option<Pos2>,
    pub clicked: bool,
    /// Where the left button went down, in the frame in which that turns out to be a drag.
    pub drag_start: Option<Pos2>,
    /// The same place, from then to the frame in which the drag ends.
    pub dragged_from: Option<Pos2>,
    pub drag_ended: bool,
    /// For double clicks and the right button.
    pub response: Response,
    pub modifiers: Modifiers,
    /// Empty while a field is being typed in.
    pub events: Vec<Event>,
}

impl Stage {
    /// A click, the end of a drag, or Enter.
    pub fn is_confirmed(&self) -> bool {
        self.clicked || self.drag_ended || self.pressed(Key::Enter)
    }

    /// Whether the pointer is on a point of the picture.
    pub fn is_on(&self, point: Point) -> bool {
        self.pointer.zip(self.pen.eye.project(point)).is_some_and(|(pointer, at)| pointer.distance(at) < REACH)
    }

    /// Puts words beside the pointer, in the user's units.
    pub fn say(&self, words: &str, is_refusal: bool) {
        if let Some(pointer) = self.pointer
            && !words.trim().is_empty()
        {
            let words = self.pen.units.reworded(words.trim());
            self.pen.tag(pointer, &words, if is_refusal { self.pen.theme.problem } else { self.pen.theme.text });
        }
    }

    pub fn pressed(&self, wanted: Key) -> bool {
        self.pressed_with(wanted).is_some()
    }

    /// What was held down with the key, if it was pressed.
    pub fn pressed_with(&self, wanted: Key) -> Option<Modifiers> {
        self.events.iter().find_map(|event| match *event {
            Event::Key { key, pressed: true, modifiers, .. } if key == wanted => Some(modifiers),
            _ => None,
        })
    }
}
