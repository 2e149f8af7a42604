//! The attributes that the selected things have, and in which of them they differ.

use super::{built_in, is_listed, label_of};
use crate::app::document::{Document, Revision};
use crate::app::ui::Theme;
use crate::building::{Building, key};
use crate::complex::{Element, Value};
use std::collections::BTreeMap;

pub struct Row {
    pub key: String,
    pub label: String,
    /// Of the first thing that has one.
    pub value: Value,
    pub is_mixed: bool,
    /// Whether it is set on any of them, and so can be cleared.
    pub is_held: bool,
    pub is_built_in: bool,
    /// What an empty field says.
    pub hint: String,
}

/// Making it reads all that is selected, so it is kept until that or the model changes.
#[derive(Default)]
pub struct Summary {
    made_for: Option<(Revision, Vec<Element>, bool)>,
    /// The built-in attributes, and then those that are in no set.
    pub rows: Vec<Row>,
    /// By the name of the set. A file's properties have keys such as `Pset_DoorCommon.FireRating`.
    pub sets: BTreeMap<String, Vec<Row>>,
}

impl Summary {
    pub fn follow(&mut self, document: &Document, theme: &Theme, selected: &[Element]) {
        let now = (document.revision(), selected, theme.is_dark);
        if self
            .made_for
            .as_ref()
            .is_none_or(|(revision, elements, is_dark)| (*revision, &elements[..], *is_dark) != now)
        {
            *self = Self::of(&document.building, theme, selected);
            self.made_for = Some((now.0, selected.to_vec(), now.2));
        }
    }

    fn of(building: &Building, theme: &Theme, selected: &[Element]) -> Self {
        let mut summary = Self { rows: built_in_rows(building, theme, selected), ..Self::default() };
        // Under each key the first value, and how many have that.
        let mut own: BTreeMap<&str, (&Value, usize)> = BTreeMap::new();
        for (key, value) in selected.iter().flat_map(|&element| building.complex().attributes(element).iter()) {
            let (first, count) = own.entry(key).or_insert((value, 0));
            *count += usize::from(*first == value);
        }
        own.retain(|key, _| is_listed(key) && summary.rows.iter().all(|row| row.key != *key));
        for (key, (value, count)) in own {
            let is_ours = [key::GROUP, key::SCENARIO].iter().any(|start| key.starts_with(start));
            let in_set = key.split_once('.').filter(|(set, name)| !is_ours && !set.is_empty() && !name.is_empty());
            let row = Row {
                key: key.to_owned(),
                label: in_set.map_or(label_of(key), |(_, name)| name).to_owned(),
                value: value.clone(),
                is_mixed: count < selected.len(),
                is_held: true,
                is_built_in: false,
                hint: String::new(),
            };
            match in_set {
                Some((set, _)) => summary.sets.entry(set.to_owned()).or_default().push(row),
                None => summary.rows.push(row),
            }
        }
        summary
    }

    pub fn has(&self, key: &str) -> bool {
        self.rows.iter().chain(self.sets.values().flatten()).any(|row| row.key == key)
    }
}

/// Those of the first thing.
fn built_in_rows(building: &Building, theme: &Theme, selected: &[Element]) -> Vec<Row> {
    let mut each = selected.iter().map(|&element| rows_of(building, theme, element));
    let mut rows = each.next().unwrap_or_default();
    for other in each.flatten() {
        if let Some(row) = rows.iter_mut().find(|row| row.key == other.key) {
            row.is_mixed |= row.value != other.value || row.hint != other.hint;
            row.is_held |= other.is_held;
        }
    }
    rows
}

fn rows_of(building: &Building, theme: &Theme, element: Element) -> Vec<Row> {
    let row = |(key, label, otherwise): (&str, &str, Value)| {
        let held = building.complex().attributes(element).get(key);
        let (mut value, mut hint) = (held.cloned().unwrap_or(otherwise), String::new());
        if let (Element::Cell(cell), key::NAME) = (element, key)
            && value != Value::from(&*building.label(cell))
        {
            (value, hint) = ("".into(), building.label(cell).into_owned());
        }
        let (key, label) = (key.to_owned(), label.to_owned());
        Row { key, label, value, is_mixed: false, is_held: held.is_some(), is_built_in: true, hint }
    };
    built_in(building, theme, element).into_iter().map(row).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::ui::LIGHT;

    #[test]
    fn values_that_differ_or_that_only_some_have_are_mixed_and_properties_are_in_their_sets() {
        let mut building = Building::new();
        let script = "box 0 0 0  4 4 3 ; box 4 0 0  8 4 3 ; set cell cell-1 weight 1 ; set cell cell-2 passable no
            set cell cell-1 use office ; set cell cell-2 use office ; set cell cell-2 Finishes.Floor oak
            set cell cell-1 Finishes.Wall lime ; set cell cell-2 Finishes.Wall lime";
        building.run(script).unwrap();
        let selected: Vec<Element> = building.cells().map(Element::Cell).collect();
        let summary = Summary::of(&building, &LIGHT, &selected);
        let mixed =
            |rows: &[Row]| rows.iter().filter(|row| row.is_mixed).map(|row| row.label.clone()).collect::<Vec<_>>();
        assert_eq!(mixed(&summary.rows), ["Name", "Passable"]);
        assert_eq!((mixed(&summary.sets["Finishes"]), summary.sets["Finishes"].len()), (vec!["Floor".to_owned()], 2));
        assert!(mixed(&Summary::of(&building, &LIGHT, &selected[..1]).rows).is_empty() && summary.has("use"));
    }
}
