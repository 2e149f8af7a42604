//! Named scenarios. They are attributes, so they are saved and undone like any others, and a cell takes its part in
//! one along when it is renamed or removed.

use super::{Rules, Walker};
use crate::building::{Building, key};
use crate::complex::{Cell, Value};
use crate::edit::{Command, Target};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Scenario {
    pub rules: Rules,
    pub settings: Settings,
}

/// What a scenario holds besides its rules.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Settings {
    /// The metres that a walking line keeps from corners and jambs.
    pub clearance: f64,
    /// The longest travel distance that is allowed.
    pub limit: Option<f64>,
    /// The square metres to a person in the rooms that have no number of occupants.
    pub area_per_person: Option<f64>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { clearance: Walker::default().clearance, limit: None, area_per_person: None }
    }
}

impl Settings {
    pub fn is_too_far(&self, travel_distance: f64) -> bool {
        self.limit.is_some_and(|limit| travel_distance > limit)
    }
}

/// The JSON on the exterior. The names of these fields are in saved models.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Saved {
    step_free: bool,
    min_width: f64,
    lifts: bool,
    #[serde(flatten)]
    settings: Settings,
}

/// The words on a cell, in the order of [`parts`].
const PARTS: [&str; 4] = ["blocked", "fire", "assembly", "goal"];

fn parts(rules: &Rules) -> [&[Cell]; 4] {
    [&rules.blocked, &rules.fire, &rules.assembly, rules.to.as_slice()]
}

fn key_of(name: &str) -> String {
    format!("{}{name}", key::SCENARIO)
}

impl Scenario {
    pub fn walker(&self) -> Walker {
        Walker { clearance: self.settings.clearance, gait: self.rules.gait() }
    }

    pub fn names(building: &Building) -> Vec<&str> {
        let keys = building.complex().attributes(Cell::EXTERIOR).iter();
        keys.filter_map(|(key, _)| key.strip_prefix(key::SCENARIO)).collect()
    }

    pub fn load(building: &Building, name: &str) -> Result<Self, String> {
        let (key, complex) = (key_of(name), building.complex());
        let Some(text) = complex.attributes(Cell::EXTERIOR).text(&key) else {
            let names = Self::names(building);
            let hint = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
            return Err(format!("no scenario is named `{name}`; the model has {hint}"));
        };
        let Saved { step_free, min_width, lifts, settings } =
            serde_json::from_str(text).map_err(|error| format!("the scenario `{name}` cannot be read: {error}"))?;
        let is_sound = (0.0..=Self::MOST_CLEARANCE).contains(&settings.clearance)
            && [settings.limit, settings.area_per_person].into_iter().flatten().all(|number| number > 0.0);
        if !is_sound {
            return Err(format!("the scenario `{name}` has a clearance, a limit or an area that is out of range"));
        }
        let [blocked, fire, assembly, to] = PARTS.map(|part| {
            let plays = |&cell: &Cell| {
                complex.attributes(cell).text(&key).is_some_and(|words| words.split(' ').any(|word| word == part))
            };
            building.cells().filter(plays).collect::<Vec<_>>()
        });
        let rules = Rules { to: to.first().copied(), assembly, blocked, fire, step_free, min_width, lifts };
        Ok(Self { rules, settings })
    }

    /// In metres.
    pub const MOST_CLEARANCE: f64 = 1.0;

    /// The commands that save it under a name, in place of any other of that name.
    pub fn save(&self, building: &Building, name: &str) -> Vec<Command> {
        let Rules { step_free, min_width, lifts, .. } = self.rules;
        let saved = Saved { step_free, min_width, lifts, settings: self.settings };
        changes(building, name, |cell| match cell {
            Cell::EXTERIOR => serde_json::to_string(&saved).unwrap_or_default(),
            _ => {
                let played = PARTS.into_iter().zip(parts(&self.rules)).filter(|(_, cells)| cells.contains(&cell));
                played.map(|(word, _)| word).collect::<Vec<_>>().join(" ")
            }
        })
    }

    pub fn delete(building: &Building, name: &str) -> Vec<Command> {
        changes(building, name, |_| String::new())
    }
}

/// The commands that give each cell the wanted text under the scenario's key, or none where that is empty.
fn changes(building: &Building, name: &str, wanted: impl Fn(Cell) -> String) -> Vec<Command> {
    let key = key_of(name);
    let change = |cell: Cell| {
        let value = Some(wanted(cell)).filter(|text| !text.is_empty()).map(Value::Text);
        let differs = building.complex().attributes(cell).get(&key) != value.as_ref();
        differs.then(|| Command::Set { target: Target::Cell(building.id(cell).to_owned()), key: key.clone(), value })
    };
    [Cell::EXTERIOR].into_iter().chain(building.cells()).filter_map(change).collect()
}
