//! The sizes that the drawing tools draw with, and their fields.

use super::wall::WallSizes;
use crate::app::ui::widgets::length_field;
use crate::building::Hinge;
use bevy_egui::egui::{Grid, Ui};

/// In metres. They stay as they are set while the program runs.
#[derive(Clone, Copy, Debug)]
pub struct Sizes {
    pub room_height: f64,
    /// The width, the height and the sill of each.
    pub door: [f64; 3],
    pub window: [f64; 3],
    pub opening: [f64; 3],
    pub hinge: Hinge,
    pub door_opens_away: bool,
    pub walls: WallSizes,
    pub pushes_one_face: bool,
    pub pulls_a_room: bool,
    /// Whether Turn and Mirror make a copy, and how many Copy and Turn make.
    pub keeps_the_original: bool,
    pub copies: usize,
}

impl Default for Sizes {
    fn default() -> Self {
        Self {
            room_height: 2.7,
            door: [0.9, 2.1, 0.0],
            window: [1.2, 1.2, 0.9],
            opening: [1.2, 2.1, 0.0],
            hinge: Hinge::Left,
            door_opens_away: false,
            walls: WallSizes::default(),
            pushes_one_face: false,
            pulls_a_room: false,
            keeps_the_original: false,
            copies: 1,
        }
    }
}

/// A field for each length. Returns the refusal of what was typed in one.
pub fn size_fields<'a>(ui: &mut Ui, lengths: impl IntoIterator<Item = (&'a str, &'a mut f64)>) -> Option<String> {
    let mut refusal = None;
    Grid::new("sizes").show(ui, |ui| {
        for (label, length) in lengths {
            match length_field(ui, label, *length) {
                Some(Ok(typed)) if typed >= 0.0 => *length = typed,
                Some(Ok(_)) => refusal = Some(format!("{label} cannot be less than zero.")),
                Some(Err(why)) => refusal = Some(why),
                None => {}
            }
            ui.end_row();
        }
    });
    refusal
}
