//! What the keys say about the next point: a direction to keep to, a length and an angle.

use crate::app::overlay::{Lock, Snap, SnapSearch, Snapped, Stage, exact, tidy};
use crate::app::view::Sight;
use crate::geometry::Point;
use crate::units::{Units, read_angle};
use bevy_egui::egui::{Event, Key, Pos2};

#[derive(Debug, Default)]
pub struct Typing {
    lock: Option<Lock>,
    pub text: String,
    /// What the tool last listened for.
    wanted: Wanted,
    units: Units,
}

/// What a tool can do with typing at its present step.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Wanted {
    #[default]
    Nothing,
    Length,
    /// A length, with or without an angle: `4`, `4<30` or `<30`.
    LengthAndAngle,
    /// The same, or a size.
    LengthOrSize,
    /// In degrees.
    Angle,
}

impl Typing {
    /// Arrow keys lock an axis, as in SketchUp, and digits start a length. Returns whether the tool may go on, which it
    /// may not while something is typed that it cannot use: it would draw to the pointer as if nothing had been.
    #[must_use]
    pub fn listen(&mut self, stage: &Stage, wanted: Wanted) -> bool {
        (self.wanted, self.units) = (wanted, stage.pen.units);
        for (key, axis) in [(Key::ArrowRight, 0), (Key::ArrowLeft, 1), (Key::ArrowUp, 2)] {
            if stage.pressed(key) {
                self.lock = Some(Lock::Axis(axis)).filter(|&lock| self.lock != Some(lock));
            }
        }
        let starts_a_length = |text: &str| text.starts_with(|c: char| c.is_ascii_digit() || "-.,<".contains(c));
        for event in &stage.events {
            match event {
                Event::Text(text) if !self.text.is_empty() || starts_a_length(text) => self.text.push_str(text),
                Event::Key { key: Key::Backspace, pressed: true, .. } => _ = self.text.pop(),
                Event::Key { key: Key::ArrowDown, pressed: true, .. } => self.lock = None,
                Event::Key { key: Key::Enter, pressed: true, .. } => break,
                _ => {}
            }
        }
        // Enter after an angle alone keeps the direction, for a length or a click to follow.
        if let Some((None, degrees)) = self.polar().filter(|_| stage.pressed(Key::Enter)) {
            self.lock = Some(Lock::Angle(degrees));
            self.text.clear();
            return false;
        }
        let may_go_on = self.text.is_empty() || self.is_understood();
        if !may_go_on {
            // It may be only half typed, so this is no refusal yet.
            stage.say(&format!("{}…", self.text), false);
        }
        may_go_on
    }

    fn is_understood(&self) -> bool {
        match self.wanted {
            Wanted::Nothing => false,
            Wanted::Length => self.length().is_some(),
            Wanted::LengthAndAngle => self.length().is_some() || self.polar().is_some(),
            Wanted::LengthOrSize => self.length().is_some() || self.polar().is_some() || self.size().is_some(),
            Wanted::Angle => self.angle().is_some(),
        }
    }

    /// Forgets text that a click or Enter has left unused, so that letters are shortcuts again, and says why it was.
    pub fn refuse(&mut self) -> Option<String> {
        let (is_understood, text) = (self.is_understood(), std::mem::take(&mut self.text));
        (!text.is_empty()).then(|| match self.wanted {
            _ if is_understood => {
                format!("“{text}” was not used. Type a length above zero, and point the way it goes.")
            }
            Wanted::Nothing => format!("“{text}” was not used. This step takes a click, and no length."),
            Wanted::LengthAndAngle | Wanted::LengthOrSize if text.contains('<') => {
                format!("“{text}” is not a length and an angle. Type such as 4<30, or <30 for the angle alone.")
            }
            Wanted::Length | Wanted::LengthAndAngle => self.units.not_a_length(&text),
            Wanted::Angle => format!("“{text}” is not an angle. Type one in degrees, such as 30 or -22.5."),
            Wanted::LengthOrSize => {
                format!("“{text}” is not a length or a size. Type one such as 3.2, 10'6\", 4x3 or 10'x12'.")
            }
        })
    }

    pub fn length(&self) -> Option<f64> {
        self.units.read_length(&self.text)
    }

    /// In degrees, from `30` or `<30`.
    pub fn angle(&self) -> Option<f64> {
        read_angle(self.text.strip_prefix('<').unwrap_or(&self.text))
    }

    /// The length, if there is one, and the degrees of `4<30` or `<30`.
    fn polar(&self) -> Option<(Option<f64>, f64)> {
        let takes_both = matches!(self.wanted, Wanted::LengthAndAngle | Wanted::LengthOrSize);
        let (length, angle) = self.text.split_once('<').filter(|_| takes_both)?;
        Some((if length.is_empty() { None } else { Some(self.units.read_length(length)?) }, read_angle(angle)?))
    }

    /// Whether a digit would start an angle, though the tool has no point yet.
    pub fn wants_an_angle(&self) -> bool {
        self.wanted == Wanted::Angle
    }

    pub fn is_locked_upright(&self) -> bool {
        self.lock == Some(Lock::Axis(2))
    }

    /// Two lengths, such as `4x3`.
    pub fn size(&self) -> Option<[f64; 2]> {
        self.units.read_size(&self.text)
    }

    /// The point that the pointer and the keys mean together.
    pub fn snap(&self, sight: Sight, pointer: Pos2, earlier: &[Point], is_level: bool) -> Option<Snap> {
        let (axes, polar) = (sight.view.axes, self.polar());
        if let Some((anchor, (Some(length), degrees))) = earlier.last().zip(polar) {
            return Some(exact(tidy(*anchor + axes.toward(degrees) * length), Snapped::Angle));
        }
        let lock = polar.map(|(_, degrees)| Lock::Angle(degrees)).or(self.lock);
        let mut snap = SnapSearch { sight, pointer, earlier, lock, is_level }.snap()?;
        let Some(&anchor) = earlier.last() else { return Some(snap) };
        let towards = match lock {
            Some(Lock::Angle(degrees)) => axes.toward(degrees),
            _ => snap.point - anchor,
        };
        if let Some(([x, y], signs)) = self.size().zip(is_level.then(|| axes.components(towards).signum())) {
            snap = snap.moved_to(tidy(anchor + axes.vector(Point::new(x, y, 0.0) * signs)));
        } else if let Some((length, direction)) = self.length().zip(towards.try_normalize()) {
            snap = snap.moved_to(tidy(anchor + direction * length));
        }
        Some(snap)
    }
}
