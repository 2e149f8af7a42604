//! Colouring rooms by an attribute.

use crate::app::document::Document;
use crate::app::threads::Shared;
use crate::app::ui::widgets::metres;
use crate::app::ui::{class, ramp};
use crate::building::{Building, key};
use crate::complex::{Cell, Value};
use crate::units::Units;
use bevy_egui::egui::Color32;
use std::collections::BTreeSet;

/// Not attributes, but people colour by them as if they were.
const AREA: &str = "area";
const VOLUME: &str = "volume";

#[derive(Clone, Debug, PartialEq)]
pub struct Legend {
    pub key: String,
    scale: Scale,
}

#[derive(Clone, Debug, PartialEq)]
enum Scale {
    Numbers { low: f64, high: f64 },
    Classes(Shared<Vec<String>>),
}

/// All that walls and slabs are coloured by. Their other attributes would crowd out those of the rooms.
const KEYS_OF_FABRIC: [&str; 2] = [key::FIRE_RATING, key::PART];

fn has_say(building: &Building, cell: Cell, key: &str) -> bool {
    building.kind(cell).is_space() || KEYS_OF_FABRIC.contains(&key) || building.part(cell).is_none()
}

fn value(building: &Building, cell: Cell, key: &str) -> Option<Value> {
    if !has_say(building, cell, key) {
        return None;
    }
    let held = building.complex().attributes(cell).get(key).cloned();
    match key {
        key::KIND => Some(building.kind(cell).name().into()),
        key::EXIT => Some(building.is_exit(cell).into()),
        AREA if building.kind(cell).is_space() => held.or_else(|| building.floor_area(cell).map(Value::Number)),
        VOLUME if building.kind(cell).is_space() => held.or(building.volume(cell).map(Value::Number)),
        _ => held,
    }
}

fn words(value: &Value) -> String {
    match value {
        Value::Text(text) => text.clone(),
        Value::Number(number) => number.to_string(),
        Value::Flag(flag) => if *flag { "yes" } else { "no" }.to_owned(),
        Value::Colour([red, green, blue]) => format!("#{red:02x}{green:02x}{blue:02x}"),
    }
}

/// All that the rooms can be coloured by.
pub fn colouring_keys(building: &Building) -> BTreeSet<&str> {
    let keys_of = |cell: Cell| {
        building.complex().attributes(cell).iter().map(|(key, _)| key).filter(move |key| has_say(building, cell, key))
    };
    let held = building.cells().flat_map(keys_of);
    held.filter(|&key| ![key::ID, key::AUTO_NAME, key::COLOUR, key::STAIR_LINE, key::OBSTACLES].contains(&key))
        .chain([key::KIND, key::EXIT, AREA, VOLUME])
        .collect()
}

impl Legend {
    pub fn of(building: &Building, key: &str) -> Self {
        let values: Vec<Value> = building.cells().filter_map(|cell| value(building, cell, key)).collect();
        let numbers: Option<Vec<f64>> =
            values.iter().map(|value| if let Value::Number(number) = value { Some(*number) } else { None }).collect();
        let range = numbers
            .map(|numbers| numbers.into_iter().fold((f64::MAX, f64::MIN), |(low, high), n| (low.min(n), high.max(n))));
        let scale = match range {
            Some((low, high)) if low < high => Scale::Numbers { low, high },
            _ => {
                Scale::Classes(values.iter().map(words).collect::<BTreeSet<_>>().into_iter().collect::<Vec<_>>().into())
            }
        };
        Self { key: key.to_owned(), scale }
    }

    /// Catches up with an edit. In a large model, the scale changes only when it no longer covers a value.
    pub fn follow(&mut self, document: &Document, touched: &BTreeSet<Cell>) {
        let building = &document.building;
        let is_covered = |value: Value| match (&self.scale, value) {
            (Scale::Numbers { low, high }, Value::Number(number)) => (low..=high).contains(&&number),
            (Scale::Numbers { .. }, _) => false,
            (Scale::Classes(classes), value) => classes.binary_search(&words(&value)).is_ok(),
        };
        let living = touched.iter().filter(|&&cell| building.shape(cell).is_some());
        if document.is_small() || !living.filter_map(|&cell| value(building, cell, &self.key)).all(is_covered) {
            *self = Self::of(building, &self.key);
        }
    }

    /// None for a cell with no such attribute.
    pub fn colour(&self, building: &Building, cell: Cell) -> Option<Color32> {
        match (&self.scale, value(building, cell, &self.key)?) {
            (Scale::Numbers { low, high }, Value::Number(number)) => Some(ramp(((number - low) / (high - low)) as f32)),
            (Scale::Classes(classes), value) => classes.binary_search(&words(&value)).ok().map(class),
            _ => None,
        }
    }

    /// The first few, and how many there are.
    pub fn entries(&self, most: usize, units: Units) -> (Vec<(Color32, String)>, usize) {
        match &self.scale {
            Scale::Numbers { low, high } => {
                let words = |number: f64| match self.key.as_str() {
                    AREA => units.area(number),
                    VOLUME => units.volume(number),
                    _ => metres(number),
                };
                let entry = |share: f32| (ramp(share), words(low + (high - low) * f64::from(share)));
                ([0.0, 0.25, 0.5, 0.75, 1.0].map(entry).into(), 5)
            }
            Scale::Classes(classes) => {
                let entry = |(place, name): (usize, &String)| (class(place), name.clone());
                (classes.iter().take(most).enumerate().map(entry).collect(), classes.len())
            }
        }
    }
}
