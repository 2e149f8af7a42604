//! The properties of a feature that are not geometry.

use crate::complex::Value;
use crate::formats::read::syntax::xml;
use roxmltree::Node;

/// Properties with parts. Each part gets a key such as `address.LocalityName`.
const COMPOUND: [&str; 4] = ["address", "externalReference", "height", "area"];

pub(super) fn of(feature: Node) -> Vec<(String, Value)> {
    let mut entries = Vec::new();
    for property in xml::elements(feature) {
        let name = property.tag_name().name();
        if COMPOUND.contains(&name) {
            let parts = property.descendants().skip(1).filter(|&part| part.is_element() && !xml::is(part, "pos"));
            entries.extend(parts.filter_map(|part| plain(part, format!("{name}.{}", part.tag_name().name()))));
        } else if name.starts_with("genericAttribute") {
            entries.extend(xml::elements(property).filter_map(generic));
        } else if name.ends_with("Attribute") {
            entries.extend(generic(property));
        }
        entries.extend(plain(property, name.to_owned()));
    }
    entries
}

/// Text stays text, because a code such as `1000` is no quantity. A value with a unit is one.
fn plain(property: Node, key: String) -> Option<(String, Value)> {
    let is_quantity = xml::attribute(property, "uom").is_some() || key.starts_with("storeys");
    value(&xml::text(property), is_quantity).map(|value| (key, value))
}

/// The name is an XML attribute up to version 2, and an element in 3.
fn generic(attribute: Node) -> Option<(String, Value)> {
    let name = xml::attribute(attribute, "name").map_or_else(|| xml::child_text(attribute, "name"), str::to_owned);
    let is_quantity = ["intAttribute", "doubleAttribute", "measureAttribute"].iter().any(|c| xml::is(attribute, c));
    if name.is_empty() {
        return None;
    }
    Some((name, value(&xml::child_text(attribute, "value"), is_quantity)?))
}

fn value(text: &str, is_quantity: bool) -> Option<Value> {
    match text.parse::<f64>() {
        Ok(number) if is_quantity && number.is_finite() => Some(number.into()),
        _ if text.is_empty() => None,
        _ => Some(text.into()),
    }
}
