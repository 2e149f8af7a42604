//! The attributes of a city object or of one of its surfaces.

use crate::complex::Value;
use crate::formats::guard::budget::{Budget, attribute_cost, text_cost};
use serde_json::Value as Json;

/// A member of a nested object gets a key such as `address.street`. A list is kept as its JSON text.
/// None if the budget runs out.
pub(super) fn of(members: &Json, budget: &mut Budget) -> Option<Vec<(String, Value)>> {
    let mut entries = Vec::new();
    gather(members, "", budget, &mut entries)?;
    Some(entries)
}

fn gather(members: &Json, prefix: &str, budget: &mut Budget, into: &mut Vec<(String, Value)>) -> Option<()> {
    for (key, member) in members.as_object().into_iter().flatten() {
        let key = format!("{prefix}{key}");
        let value = match member {
            Json::Null | Json::Object(_) => {
                if !budget.spend(text_cost(&key)) {
                    return None;
                }
                gather(member, &(key + "."), budget, into)?;
                continue;
            }
            Json::Bool(flag) => (*flag).into(),
            Json::String(text) => text.as_str().into(),
            // An f64 would change the last digits of a long identifier.
            Json::Number(number)
                if number.is_f64() || number.as_i64().is_some_and(|n| n.unsigned_abs() < 1 << f64::MANTISSA_DIGITS) =>
            {
                number.as_f64().unwrap_or_default().into()
            }
            Json::Number(_) | Json::Array(_) => Value::Text(member.to_string()),
        };
        let entry = (key, value);
        if !budget.spend(attribute_cost(&entry)) {
            return None;
        }
        into.push(entry);
    }
    Some(())
}
