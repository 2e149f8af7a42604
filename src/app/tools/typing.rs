//! What the keys say about the next point: an axis to keep to, and a length.

use crate::app::session::Session;
use crate::app::viewport::Stage;
use crate::app::viewport::snap::{Search, Snap, tidy};
use crate::geometry::Point;
use bevy_egui::egui::{Event, Key, Pos2};

#[derive(Debug, Default)]
pub struct Typing {
    lock: Option<usize>,
    pub text: String,
}

/// A length as it is typed: `3.2`, `3,2`, `320cm`.
pub fn parse_length(text: &str) -> Option<f64> {
    let text = text.trim().to_lowercase().replace(',', ".");
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let per_metre =
        [("", 1.0), ("m", 1.0), ("cm", 100.0), ("mm", 1000.0)].into_iter().find(|&(name, _)| name == unit)?.1;
    Some(number.trim().parse::<f64>().ok()? / per_metre).filter(|metres| metres.abs() < 1e8)
}

impl Typing {
    /// Arrow keys lock an axis, as in SketchUp, and digits start a length.
    pub fn listen(&mut self, stage: &Stage) {
        for (key, axis) in [(Key::ArrowRight, 0), (Key::ArrowLeft, 1), (Key::ArrowUp, 2)] {
            if stage.pressed(key) {
                self.lock = Some(axis).filter(|&axis| self.lock != Some(axis));
            }
        }
        let starts_a_length = |text: &str| text.starts_with(|c: char| c.is_ascii_digit() || "-.,".contains(c));
        for event in &stage.events {
            match event {
                Event::Text(text) if !self.text.is_empty() || starts_a_length(text) => self.text.push_str(text),
                Event::Key { key: Key::Backspace, pressed: true, .. } => _ = self.text.pop(),
                Event::Key { key: Key::ArrowDown, pressed: true, .. } => self.lock = None,
                _ => {}
            }
        }
    }

    pub fn length(&self) -> Option<f64> {
        parse_length(&self.text)
    }

    /// Two lengths, such as `4x3`.
    pub fn size(&self) -> Option<[f64; 2]> {
        let (x, y) = self.text.split_once(['x', 'X', '*', ';'])?;
        Some([parse_length(x)?, parse_length(y)?])
    }

    /// The point that the pointer and the keys mean together.
    pub fn snap(&self, session: &Session, pointer: Pos2, earlier: &[Point], is_level: bool) -> Option<Snap> {
        let mut snap = Search { session, pointer, earlier, lock: self.lock, is_level }.snap()?;
        let Some(&anchor) = earlier.last() else { return Some(snap) };
        let towards = snap.point - anchor;
        if let Some(([x, y], signs)) = self.size().zip(is_level.then(|| towards.signum())) {
            snap.point = tidy(anchor + Point::new(x, y, 0.0) * signs);
        } else if let Some((length, direction)) = self.length().zip(towards.try_normalize()) {
            snap.point = tidy(anchor + direction * length);
        }
        Some(snap)
    }
}

#[cfg(test)]
mod tests {
    use super::parse_length;

    #[test]
    fn a_length_is_read_as_people_type_it() {
        assert_eq!(["3.2", "3,2", "320cm", "3200 mm", "3.2M"].map(parse_length), [Some(3.2); 5]);
        assert_eq!(["", "3.2.1", "3ft", "nan"].map(parse_length), [None; 4]);
    }
}
