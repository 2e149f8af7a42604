//! Colouring rooms by an attribute.

use super::panels::widgets::metres;
use crate::building::{Building, key};
use crate::complex::{Cell, Value};
use bevy_egui::egui::Color32;
use std::collections::BTreeSet;

/// Not an attribute, but people colour by it as if it were.
const VOLUME: &str = "volume";

#[derive(Clone, Debug, PartialEq)]
pub struct Legend {
    pub key: String,
    scale: Scale,
}

#[derive(Clone, Debug, PartialEq)]
enum Scale {
    Numbers { low: f64, high: f64 },
    Classes(Vec<String>),
}

fn value(building: &Building, cell: Cell, key: &str) -> Option<Value> {
    let held = building.complex().attributes(cell).get(key).cloned();
    match key {
        key::KIND => Some(building.kind(cell).name().into()),
        key::EXIT => Some(building.is_exit(cell).into()),
        VOLUME => held.or(building.volume(cell).filter(|_| building.kind(cell).is_space()).map(Value::Number)),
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
pub fn keys(building: &Building) -> BTreeSet<&str> {
    let held = building.cells().flat_map(|cell| building.complex().attributes(cell).iter()).map(|(key, _)| key);
    held.filter(|&key| ![key::ID, key::COLOUR, key::STAIR_LINE].contains(&key))
        .chain([key::KIND, key::EXIT, VOLUME])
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
            _ => Scale::Classes(values.iter().map(words).collect::<BTreeSet<_>>().into_iter().collect()),
        };
        Self { key: key.to_owned(), scale }
    }

    /// None for a cell with no such attribute.
    pub fn colour(&self, building: &Building, cell: Cell) -> Option<Color32> {
        match (&self.scale, value(building, cell, &self.key)?) {
            (Scale::Numbers { low, high }, Value::Number(number)) => {
                Some(super::theme::ramp(((number - low) / (high - low)) as f32))
            }
            (Scale::Classes(classes), value) => classes.binary_search(&words(&value)).ok().map(super::theme::class),
            _ => None,
        }
    }

    pub fn entries(&self) -> Vec<(Color32, String)> {
        match &self.scale {
            Scale::Numbers { low, high } => [0.0, 0.25, 0.5, 0.75, 1.0]
                .map(|share| (super::theme::ramp(share), metres(low + (high - low) * f64::from(share))))
                .into(),
            Scale::Classes(classes) => {
                classes.iter().enumerate().map(|(place, class)| (super::theme::class(place), class.clone())).collect()
            }
        }
    }
}
