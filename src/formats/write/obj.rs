//! Wavefront OBJ: one object a cell, named by its id.

use super::crs::Crs;
use super::{Fabric, digits, mesh};
use crate::building::Building;

pub(super) fn write(building: &Building) -> String {
    let mut text = "# Written by DHE Modeller, in metres with Z up\n".to_owned();
    let crs = Crs::of(building);
    text.extend(crs.name.map(one_line).map(|name| match crs.change() {
        None => format!("# Reference system: {name}\n"),
        Some(transform) => format!("# On no map. This matrix takes the points to {name}: {transform}\n"),
    }));
    let mut first = 1;
    for object in mesh::objects(building, Fabric::Carried) {
        text += &format!("o {}\n", one_line(&object.id));
        text.extend(object.cell.map(|cell| format!("# {}: {}\n", building.kind(cell), one_line(building.name(cell)))));
        let (points, rings) = mesh::convex_rings(&object, usize::MAX);
        text.extend(points.iter().map(|&point| format!("v {}\n", digits(point + building.origin()))));
        for ring in rings {
            text += &format!("f{}\n", ring.iter().map(|corner| format!(" {}", first + corner)).collect::<String>());
        }
        first += points.len();
    }
    text
}

/// OBJ has no escapes, so `_` replaces what would end the line, start a comment or join the next line to this one.
fn one_line(name: &str) -> String {
    let name = name.trim();
    let is_syntax = |at: usize, letter: char| match letter {
        '#' => {
            let starts_word = name[..at].chars().next_back().is_none_or(char::is_whitespace);
            starts_word && !name[at + 1..].starts_with(|next: char| next.is_ascii_digit())
        }
        '\\' => at + 1 == name.len(),
        _ => letter.is_control() || matches!(letter, '\u{2028}' | '\u{2029}'),
    };
    let line: String = name.char_indices().map(|(at, c)| if is_syntax(at, c) { '_' } else { c }).collect();
    if line.is_empty() { "_".to_owned() } else { line }
}
