//! Property sets and quantities as attributes, under keys such as `Pset_DoorCommon.FireRating`.

use super::relations::Relations;
use super::schema::*;
use super::step::entity::Entity;
use super::step::escapes;
use super::step::parameter::Parameter;
use super::trouble::{Outcome, forgiven};
use super::units::{Units, factor};
use crate::complex::Value;
use crate::formats::guard::budget::{BYTES_A_POINT, text_cost};

/// What a key is charged to the budget, as a multiple of its length.
const KEY_WEIGHT: usize = 3;

pub(super) type Properties = Vec<(String, Value)>;

/// Those of its type come first, so that its own replace them.
pub(super) fn of(product: &Entity, relations: &Relations, units: &Units) -> Outcome<Properties> {
    in_sets(product, relations, units, |_| true)
}

/// Those of the standard's own sets, such as `Pset_WallCommon`. Unlike its sizes, they hold for any piece of a product.
pub(super) fn common(product: &Entity, relations: &Relations, units: &Units) -> Outcome<Properties> {
    in_sets(product, relations, units, |name| name.starts_with("Pset_") && name.ends_with("Common"))
}

fn in_sets(product: &Entity, relations: &Relations, units: &Units, is_wanted: fn(&str) -> bool) -> Outcome<Properties> {
    let number = product.record.number;
    let mut sets = Vec::new();
    for &kind in relations.type_of.all(number) {
        sets.extend(
            forgiven(product.related(kind))?
                .iter()
                .flat_map(|kind| kind.references(ifc_type_object::HAS_PROPERTY_SETS)),
        );
    }
    let mut properties = Vec::new();
    for &set in sets.iter().chain(relations.property_sets.all(number)) {
        let Some(set) = forgiven(product.related(set))? else { continue };
        let place = match set.class() {
            "PROPERTYSET" => ifc_property_set::HAS_PROPERTIES,
            "ELEMENTQUANTITY" => ifc_element_quantity::QUANTITIES,
            _ => continue,
        };
        let name = set.text(ifc_root::NAME);
        if is_wanted(&name) {
            gather(&set, place, &name, units, &mut properties)?;
        }
    }
    Ok(properties)
}

/// The last value of a property, in whichever set.
pub(super) fn find<'a>(properties: &'a Properties, name: &str) -> Option<&'a Value> {
    let is_named = |key: &str| key.rsplit_once('.').is_some_and(|(_, own)| own.eq_ignore_ascii_case(name));
    properties.iter().rev().find(|(key, _)| is_named(key)).map(|(_, value)| value)
}

pub(super) fn number(properties: &Properties, name: &str) -> Option<f64> {
    if let &Value::Number(number) = find(properties, name)? { Some(number) } else { None }
}

fn gather(set: &Entity, place: usize, prefix: &str, units: &Units, into: &mut Properties) -> Outcome<()> {
    for number in set.references(place) {
        let Some(property) = forgiven(set.follow(number))? else { continue };
        // A colon would let a set pass for one of the program's own keys, such as a storey.
        let key = format!(
            "{}.{}",
            prefix.replace("storey:", "storey ").replace("group:", "group "),
            property.text(ifc_property::NAME)
        );
        property.make(KEY_WEIGHT * text_cost(&key) + property.record.length() / BYTES_A_POINT)?;
        let unit = |place, class: &str| -> Outcome<f64> {
            let own = forgiven(property.child(place).and_then(|unit| factor(&unit)))?;
            Ok(own.unwrap_or_else(|| units.for_measure(class)))
        };
        let value = match (property.class(), property.value(ifc_property_single_value::NOMINAL_VALUE)) {
            ("COMPLEXPROPERTY", _) => {
                gather(&property, ifc_complex_property::HAS_PROPERTIES, &key, units, into)?;
                None
            }
            ("PROPERTYSINGLEVALUE", given @ Parameter::Typed(class, _)) => {
                value(given, unit(ifc_property_single_value::UNIT, class)?)
            }
            ("PROPERTYENUMERATEDVALUE" | "PROPERTYLISTVALUE", list) => {
                let words: Vec<String> =
                    list.items().iter().filter_map(|item| value(item, 1.0)).filter_map(word).collect();
                (!words.is_empty()).then(|| Value::Text(words.join(", ")))
            }
            (class, _) if class.starts_with("QUANTITY") => {
                value(property.value(ifc_quantity::VALUE), unit(ifc_quantity::UNIT, class)?)
            }
            _ => None,
        };
        into.extend(value.map(|value| (key, value)));
    }
    Ok(())
}

fn value(given: &Parameter, unit: f64) -> Option<Value> {
    match *given.untyped() {
        Parameter::Number(number) => Some(Value::Number(number * unit)),
        Parameter::Text(written) if !written.is_empty() => Some(Value::Text(escapes::decode(written))),
        Parameter::Choice("T" | "t") => Some(Value::Flag(true)),
        Parameter::Choice("F" | "f") => Some(Value::Flag(false)),
        _ => None,
    }
}

fn word(value: Value) -> Option<String> {
    match value {
        Value::Text(text) => Some(text),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}
