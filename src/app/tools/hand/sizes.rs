//! The sizes that the drawing tools draw with, and their fields.

use crate::app::tools::roof::Overhead;
use crate::app::tools::wall::WallSizes;
use crate::app::ui::widgets::length_field;
use crate::app::ui::widgets::text_field;
use crate::building::Hinge;
use crate::edit::{Handedness, Stair, StairShape};
use crate::geometry::Point;
use crate::units::Units;
use bevy_egui::egui::{Grid, Ui};

/// In metres. They stay as they are set while the program runs.
#[derive(Clone, Copy, Debug)]
pub struct Sizes {
    /// Those in which the usual sizes are round.
    units: Units,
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
    /// All but their places.
    pub stair: Stair,
    pub ramp: Stair,
    pub overhead: Overhead,
}

impl Default for Sizes {
    fn default() -> Self {
        Self {
            units: Units::Metric,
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
            stair: Stair::new(StairShape::Straight, Handedness::Left, Point::ZERO, Point::ZERO),
            ramp: Stair::ramp(StairShape::Straight, Handedness::Left, Point::ZERO, Point::ZERO),
            overhead: Overhead::default(),
        }
    }
}

impl Sizes {
    /// Makes the usual sizes round in other units, so that a door is 3 feet wide. One that was typed stays.
    pub fn suit(&mut self, units: Units) {
        const METRIC: [f64; 5] = [0.2, 0.9, 1.2, 2.1, 2.7];
        /// In metres too: 8 inches, and 3, 4, 7 and 9 feet.
        const IMPERIAL: [f64; 5] = [0.2032, 0.9144, 1.2192, 2.1336, 2.7432];
        let before = std::mem::replace(&mut self.units, units);
        let usual = |units| if units == Units::Metric { METRIC } else { IMPERIAL };
        let fittings = [&mut self.door, &mut self.window, &mut self.opening].into_iter().flatten();
        for size in fittings.chain([&mut self.room_height, &mut self.walls.thickness, &mut self.walls.height]) {
            if let Some(place) = usual(before).iter().position(|usual| usual == size) {
                *size = usual(units)[place];
            }
        }
    }
}

/// A field for each length. Returns the refusal of what was typed in one.
pub fn size_fields<'a>(ui: &mut Ui, lengths: impl IntoIterator<Item = (&'a str, &'a mut f64)>) -> Option<String> {
    let mut refusal = None;
    Grid::new("sizes").min_col_width(68.0).show(ui, |ui| {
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

/// A label and a field for a number that has no unit. Returns the refusal of what was typed.
pub fn number_field(ui: &mut Ui, label: &str, number: &mut f64) -> Option<String> {
    let field = ui.horizontal(|ui| {
        ui.label(label);
        text_field(ui, label, &number.to_string(), 40.0)
    });
    let typed = field.inner?;
    match typed.trim().replace(',', ".").parse::<f64>() {
        Ok(value) if value.is_finite() && value >= 0.0 => *number = value,
        _ => return Some(format!("“{typed}” is not a number of zero or more.")),
    }
    None
}

/// A button for each of some values, side by side.
pub fn choice<T: Copy + PartialEq>(ui: &mut Ui, value: &mut T, all: &[(&str, T)]) {
    for &(label, other) in all {
        ui.selectable_value(value, other, label);
    }
}
