//! The attributes of one element as a JSON object, which SQL can look into. A colour is `[red, green, blue]`.

use crate::complex::{Attributes, Value};
use crate::formats::error::quoted;
use serde_json::{Map, Value as Json};

/// None if there are none.
pub(super) fn write(attributes: &Attributes) -> Option<String> {
    let json = |value: &Value| match value {
        Value::Text(text) => Json::from(text.as_str()),
        Value::Number(number) => Json::from(*number),
        Value::Flag(flag) => Json::from(*flag),
        Value::Colour(colour) => Json::from(colour.to_vec()),
    };
    let object: Map<_, _> = attributes.iter().map(|(key, value)| (key.to_owned(), json(value))).collect();
    (!object.is_empty()).then(|| Json::from(object).to_string())
}

pub(super) fn read(text: &str) -> Result<Attributes, String> {
    let object: Map<String, Json> =
        serde_json::from_str(text).map_err(|error| format!("the attributes are not a JSON object: {error}"))?;
    let (count, spellings) = (object.len(), spellings(text));
    let mut entries = Vec::new();
    for (place, (key, json)) in object.into_iter().enumerate() {
        let value = match json {
            Json::Null => continue,
            Json::String(text) => Some(Value::Text(text)),
            Json::Bool(flag) => Some(Value::Flag(flag)),
            Json::Number(_) => spellings[place].parse().ok().filter(|n: &f64| n.is_finite()).map(Value::Number),
            other => serde_json::from_value(other).ok().map(Value::Colour),
        };
        let value =
            value.ok_or_else(|| format!("attribute {} is not text, a number, a flag or a colour", quoted(&key)))?;
        entries.push((key, value));
    }
    if count != spellings.len() {
        return Err("two attributes have the same key".to_owned());
    }
    Ok(Attributes::from_entries(entries))
}

/// What follows each colon that is not in a string. Numbers are read from this, since serde_json's own reading may be
/// off in the last bit.
fn spellings(json: &str) -> Vec<&str> {
    let (mut in_string, mut is_escaped) = (false, false);
    let mut spellings = Vec::new();
    for (at, byte) in json.bytes().enumerate() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = true,
            b'"' => in_string = !in_string,
            b':' if !in_string => spellings.extend(json[at + 1..].split([',', '}']).next().map(str::trim)),
            _ => {}
        }
    }
    spellings
}
