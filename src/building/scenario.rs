//! What an escape analysis is asked. A named scenario is kept as attributes, so it is saved and undone like any others,
//! and a cell takes its part in one along when it is renamed or removed.

use super::{Building, key};
use crate::complex::{Cell, Value};
use serde::{Deserialize, Serialize};

/// Where routes end and what they avoid. By default they end at the nearest exit.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Rules {
    /// The cell to reach, in place of an exit or an assembly point.
    pub to: Option<Cell>,
    /// Assembly points. If there are any, routes go on past the exits to the nearest of them.
    pub assembly: Vec<Cell>,
    /// Cells that no route enters.
    pub blocked: Vec<Cell>,
    /// Cells that are on fire. No route enters them or an ordinary lift, and the places near them cost more.
    pub fire: Vec<Cell>,
    /// Whether to stay off stairs, steps and steep ramps.
    pub step_free: bool,
    /// In metres. No route enters a narrower door or opening.
    pub min_width: f64,
    /// Whether a route to an exit or an assembly point may take any lift. Otherwise it takes only those that are
    /// marked for evacuation. A route between two rooms always may.
    pub lifts: bool,
}

/// One case of escape: the rules for its routes, and how it is measured.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Scenario {
    /// Where routes end and what they avoid.
    pub rules: Rules,
    /// How they are drawn and judged.
    pub settings: ScenarioSettings,
}

/// What a scenario holds besides its rules.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct ScenarioSettings {
    /// The metres that a walking line keeps from corners and jambs, from 0 to [`Scenario::MOST_CLEARANCE`].
    pub clearance: f64,
    /// The longest travel distance that is allowed.
    pub limit: Option<f64>,
    /// The square metres to a person in the rooms that have no number of occupants.
    pub area_per_person: Option<f64>,
}

impl Default for ScenarioSettings {
    fn default() -> Self {
        Self { clearance: 0.3, limit: None, area_per_person: None }
    }
}

impl ScenarioSettings {
    /// Whether a travel distance is over the limit, if there is one.
    pub fn is_too_far(&self, travel_distance: f64) -> bool {
        self.limit.is_some_and(|limit| travel_distance > limit)
    }

    pub(crate) fn are_in_range(&self) -> bool {
        (0.0..=Scenario::MOST_CLEARANCE).contains(&self.clearance)
            && [self.limit, self.area_per_person].into_iter().flatten().all(|number| number > 0.0)
    }
}

/// Why a scenario could not be had from a model.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ScenarioError(String);

/// The JSON on the exterior. The names of these fields are in saved models.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Saved {
    step_free: bool,
    min_width: f64,
    lifts: bool,
    #[serde(flatten)]
    settings: ScenarioSettings,
}

/// The words on a cell, in the order of [`Rules::cells_by_role`].
const ROLES: [&str; 4] = ["blocked", "fire", "assembly", "goal"];

impl Rules {
    fn cells_by_role(&self) -> [&[Cell]; 4] {
        [&self.blocked, &self.fire, &self.assembly, self.to.as_slice()]
    }
}

impl Scenario {
    /// The largest clearance, in metres.
    pub const MOST_CLEARANCE: f64 = 1.0;

    /// Of the scenarios that a model holds.
    pub fn names(building: &Building) -> Vec<&str> {
        let keys = building.complex().attributes(Cell::EXTERIOR).iter();
        keys.filter_map(|(key, _)| key.strip_prefix(key::SCENARIO)).collect()
    }

    /// The scenario that a model holds under a name.
    pub fn load(building: &Building, name: &str) -> Result<Self, ScenarioError> {
        let (key, complex) = (Self::key(name), building.complex());
        let Some(text) = complex.attributes(Cell::EXTERIOR).text(&key) else {
            let names = Self::names(building);
            let known = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
            return Err(ScenarioError(format!("no scenario is named `{name}`; the model has {known}")));
        };
        let Saved { step_free, min_width, lifts, settings } = serde_json::from_str(text)
            .map_err(|error| ScenarioError(format!("the scenario `{name}` cannot be read: {error}")))?;
        if !settings.are_in_range() {
            let cause = format!("the scenario `{name}` has a clearance, a limit or an area that is out of range");
            return Err(ScenarioError(cause));
        }
        let [blocked, fire, assembly, to] = ROLES.map(|role| {
            let has_role = |&cell: &Cell| {
                complex.attributes(cell).text(&key).is_some_and(|words| words.split(' ').any(|word| word == role))
            };
            building.cells().filter(has_role).collect::<Vec<_>>()
        });
        let rules = Rules { to: to.first().copied(), assembly, blocked, fire, step_free, min_width, lifts };
        Ok(Self { rules, settings })
    }

    /// The key of the attributes that hold the scenario of a name.
    pub(crate) fn key(name: &str) -> String {
        format!("{}{name}", key::SCENARIO)
    }

    /// What a cell holds under that key. None if it has no part in the scenario.
    pub(crate) fn attribute_of(&self, cell: Cell) -> Option<Value> {
        if cell == Cell::EXTERIOR {
            let Rules { step_free, min_width, lifts, .. } = self.rules;
            let saved = Saved { step_free, min_width, lifts, settings: self.settings };
            return serde_json::to_string(&saved).ok().map(Value::Text);
        }
        let roles = ROLES.into_iter().zip(self.rules.cells_by_role()).filter(|(_, cells)| cells.contains(&cell));
        let words: Vec<&str> = roles.map(|(word, _)| word).collect();
        if words.is_empty() { None } else { Some(Value::Text(words.join(" "))) }
    }
}
