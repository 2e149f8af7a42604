//! The attributes of the model, of its cells and of the sides of their faces.

use crate::assemble::label_faces::Side;
use crate::assemble::solid::Solid;
use crate::building::{Kind, key};
use crate::complex::{Attributes, Value};
use crate::geometry::Point;
use crate::survey::Survey;

/// The levels of storeys are measured from the origin, as the points are.
pub(super) fn model_attributes(survey: &Survey, origin: Point) -> Attributes {
    Attributes::from_entries(storable(&survey.attributes).map(|(key, value)| match value {
        Value::Number(level) if key.starts_with(key::STOREY) => (key, Value::Number(level - origin.z)),
        _ => (key, value),
    }))
}

/// A later entry wins. So the file's own attributes overrule what assembly guessed, but not the name, id or kind.
pub(super) fn cell_attributes(survey: &Survey, solid: &Solid) -> Attributes {
    let identity = [entry(key::ID, solid.id.as_str()), entry(key::KIND, solid.kind.name())];
    if let Some(filling) = &solid.filling {
        let part = entry(key::PART, filling.part.name());
        return Attributes::from_entries(storable(&filling.attributes).chain([part]).chain(identity));
    }
    let space = &survey.spaces[solid.space];
    let no_exit = solid.is_false_exit.then(|| entry(key::EXIT, false));
    let stair_line = solid.stair_line.as_deref().map(|line| entry(key::STAIR_LINE, line));
    let sentence = solid.exit_reason.map(|reason| reason.sentence(!solid.is_false_exit));
    let exit_reason = sentence.map(|sentence| entry(key::EXIT_REASON, sentence.as_str()));
    let guessed = no_exit.into_iter().chain(exit_reason).chain(stair_line);

    // The name of some ungrouped faces would not tell their rooms apart, so only the first room has it.
    let is_named = !space.name.is_empty() && (!space.ungrouped || solid.id == space.id);
    // A flight would otherwise go by its GUID, on every plan.
    let title = (survey.is_fabric_wanted && space.is_rough && solid.kind == Kind::Stair).then(|| solid.kind.title());
    let name = if is_named { Some(space.name.as_str()) } else { title.as_deref() }.map(|name| entry(key::NAME, name));
    Attributes::from_entries(guessed.chain(storable(&space.attributes)).chain(name).chain(identity))
}

pub(super) fn side_attributes(side: Side, is_bent: bool, passable: Option<bool>) -> Attributes {
    if !side.is_missing && !is_bent && passable.is_none() {
        return Attributes::default();
    }
    let missing = side.is_missing.then(|| entry(key::MISSING, true));
    let bent = is_bent.then(|| entry(key::BENT, true));
    let passable = passable.map(|passable| entry(key::PASSABLE, passable));
    Attributes::from_entries(missing.into_iter().chain(bent).chain(passable))
}

fn entry(key: &str, value: impl Into<Value>) -> (String, Value) {
    (key.to_owned(), value.into())
}

/// Without the numbers that no attribute may hold.
fn storable(entries: &[(String, Value)]) -> impl Iterator<Item = (String, Value)> {
    entries.iter().filter(|(_, value)| !matches!(value, Value::Number(number) if !number.is_finite())).cloned()
}
