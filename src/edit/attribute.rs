//! Setting attributes. The built-in keys take only values that make sense.

use super::{Address, EditError, demand};
use crate::building::{Building, Kind, key};
use crate::complex::{BRIDGE, Cell, Element, Value};

/// What carries an attribute.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Target {
    /// Where the half-edge starts.
    Vertex(Address),
    Edge(Address),
    Side(Address),
    /// By id or name.
    Cell(String),
}

impl Target {
    pub fn of(building: &Building, element: Element) -> Option<Self> {
        Some(match element {
            Element::Vertex(vertex) => {
                Self::Vertex(Address::of(building, building.complex().half_edges_from(vertex).map(|e| e.id()).min()?))
            }
            Element::Edge(e) => Self::Edge(Address::of(building, e)),
            Element::Side(e) => Self::Side(Address::of(building, e)),
            Element::Cell(cell) => Self::Cell(building.id(cell).to_owned()),
        })
    }

    pub fn find(&self, building: &Building) -> Result<Element, EditError> {
        Ok(match self {
            Self::Vertex(address) => building.complex().at(address.find(building)?).vertex().into(),
            Self::Edge(address) => Element::Edge(address.find(building)?),
            Self::Side(address) => Element::Side(address.find(building)?),
            Self::Cell(id) => building.find_as_scripted(id).ok_or_else(|| EditError::NoCell(id.clone()))?.into(),
        })
    }
}

pub(super) fn set(building: &mut Building, target: &Target, key: &str, value: Option<&Value>) -> Result<(), EditError> {
    let element = target.find(building)?;
    demand(!key.trim().is_empty(), "an attribute needs a key")?;
    demand(key != BRIDGE, "the operators set and clear \"bridge\" themselves")?;
    if let (Element::Cell(cell), key::ID) = (element, key) {
        let is_free = |id: &str| !id.is_empty() && building.with_id(id).is_none_or(|owner| owner == cell);
        let fits = cell != Cell::EXTERIOR && matches!(value, Some(Value::Text(id)) if is_free(id));
        demand(fits, "an id is a text that no other cell has")?;
    }
    if element == Cell::EXTERIOR.into() && [key::TOLERANCE, key::FLATNESS].contains(&key) {
        let is_length = value.is_none_or(|value| matches!(value, &Value::Number(metres) if metres > 0.0));
        demand(is_length, &format!("the {key} is a number of metres above 0"))?;
    }
    value.map_or(Ok(()), |value| check(key, value))?;
    if let (Element::Cell(cell), key::KIND) = (element, key) {
        let kind = if let Some(Value::Text(name)) = value { Kind::named(name) } else { None };
        building.keep_number(cell, kind.unwrap_or_default());
    }
    Ok(building.operate(|complex| complex.set_attribute(element, key, value.cloned()))?)
}

fn check(key: &str, value: &Value) -> Result<(), EditError> {
    match key {
        key::NAME => demand(matches!(value, Value::Text(_)), "a name is a text; put it in quotes"),
        key::KIND => {
            let known = matches!(value, Value::Text(name) if Kind::named(name).is_some());
            demand(known, &format!("a kind is one of {}", Kind::ALL.map(Kind::name).join(", ")))
        }
        key::EXIT | key::PASSABLE => demand(matches!(value, Value::Flag(_)), &format!("{key} is yes or no")),
        key::COLOUR => demand(matches!(value, Value::Colour(_)), "a colour is written rgb(200,120,40)"),
        key::OCCUPANTS | key::FIRE_RATING => {
            demand(matches!(value, &Value::Number(number) if number >= 0.0), &format!("{key} is a number, 0 or more"))
        }
        key::WEIGHT => {
            demand(matches!(value, &Value::Number(weight) if weight >= 0.0), "a weight is a number, 0 or more")
        }
        _ => Ok(()),
    }
}
