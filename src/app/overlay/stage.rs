//! The input of one frame in the viewport.

use super::pen::Pen;
use bevy_egui::egui::{Event, Key, Modifiers, Pos2};

/// What a tool or a workspace gets each frame.
pub struct Stage {
    pub pen: Pen,
    /// None over a panel, while the camera is being moved, and while a picture of the view is taken.
    pub pointer: Option<Pos2>,
    pub clicked: bool,
    /// Where the left button went down, in the frame in which that turns out to be a drag.
    pub drag_start: Option<Pos2>,
    pub drag_ended: bool,
    pub modifiers: Modifiers,
    /// Empty while a field is being typed in.
    pub events: Vec<Event>,
}

impl Stage {
    /// A click, the end of a drag, or Enter.
    pub fn is_confirmed(&self) -> bool {
        self.clicked || self.drag_ended || self.pressed(Key::Enter)
    }

    /// Puts words beside the pointer.
    pub fn say(&self, words: &str, is_refusal: bool) {
        if let Some(pointer) = self.pointer.filter(|_| !words.trim().is_empty()) {
            self.pen.tag(pointer, words.trim(), if is_refusal { self.pen.theme.problem } else { self.pen.theme.text });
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
