//! Buildings to bytes, one module a format. `docs/export.md` says what each carries and loses.

mod cityjson;
mod crs;
pub(crate) mod csv;
mod fabric;
mod glb;
mod graphml;
mod indoorgml;
pub(crate) mod markup;
mod mesh;
mod obj;
mod off;
mod schedule;
#[cfg(test)]
pub(super) mod tests;

use super::Fault;
use super::saved::{ron, sqlite};
use crate::building::Building;
use crate::complex::{Cell, Value};
use crate::geometry::Point;
use fabric::Fabric;
use std::path::Path;

/// The title and the extension of each format that can be written.
pub(crate) const WRITABLE: &[(&str, &str)] = &[
    ("Saved model", "ron"),
    ("IndoorGML", "gml"),
    ("CityJSON", "city.json"),
    ("Wavefront OBJ", "obj"),
    ("OFF", "off"),
    ("Binary glTF", "glb"),
    ("Dual graph as GraphML", "graphml"),
    ("Room and door schedule", "csv"),
    ("SQLite database", "sqlite"),
];

type Writer = fn(&Building) -> Result<Vec<u8>, Fault>;

fn extensions() -> impl Iterator<Item = &'static str> {
    WRITABLE.iter().map(|&(_, extension)| extension)
}

fn extension_of(path: &Path) -> Option<&'static str> {
    // `Path::extension` would see only half of `city.json`.
    let name = format!(".{}", path.file_name().unwrap_or_default().to_string_lossy().to_lowercase());
    extensions().find(|extension| name.ends_with(&format!(".{extension}")))
}

pub(super) fn fabric_note(building: &Building, path: &Path) -> Option<String> {
    Fabric::in_format(extension_of(path)?).note(building)
}

pub(super) fn writer(path: &Path) -> Result<Writer, Fault> {
    Ok(match extension_of(path) {
        Some("ron") => |building| ron::write(building).map(String::into_bytes),
        Some("gml") => |building| Ok(indoorgml::write(building).into_bytes()),
        Some("city.json") => |building| Ok(cityjson::write(building).into_bytes()),
        Some("obj") => |building| Ok(obj::write(building).into_bytes()),
        Some("off") => |building| Ok(off::write(building).into_bytes()),
        Some("glb") => glb::write,
        Some("graphml") => |building| Ok(graphml::write(building).into_bytes()),
        Some("csv") => |building| Ok(schedule::write(building)),
        Some("sqlite") => sqlite::write,
        _ => {
            let known = extensions().collect::<Vec<_>>().join(", .");
            return Err(Fault::new(format!("only files ending in .{known} can be written")));
        }
    })
}

/// A point with all its digits.
fn digits(point: Point) -> String {
    // Adding zero turns -0 into 0.
    let Point { x, y, z } = point + 0.0;
    format!("{x} {y} {z}")
}

/// An attribute as text. A colour is `#rrggbb`.
fn spelt(value: &Value) -> String {
    match value {
        Value::Text(text) => text.clone(),
        Value::Number(number) => number.to_string(),
        Value::Flag(flag) => flag.to_string(),
        Value::Colour([red, green, blue]) => format!("#{red:02x}{green:02x}{blue:02x}"),
    }
}

/// A cell's attributes for a JSON format, with the kind and the exit spelt out where they were taken for granted.
fn properties(building: &Building, cell: Cell) -> serde_json::Map<String, serde_json::Value> {
    use crate::building::key;
    let json = |value: &Value| match *value {
        Value::Number(number) => number.into(),
        Value::Flag(flag) => flag.into(),
        _ => spelt(value).into(),
    };
    let own = building.complex().attributes(cell).iter().map(|(key, value)| (key.to_owned(), json(value)));
    let mut all: serde_json::Map<_, _> = own.collect();
    all.insert(key::KIND.to_owned(), building.kind(cell).name().into());
    if building.is_exit(cell) {
        all.insert(key::EXIT.to_owned(), true.into());
    }
    all
}

/// A start for the ids that a writer makes up, with which no id of a cell starts.
fn free_prefix(building: &Building) -> String {
    let dashes =
        |cell| building.id(cell).strip_prefix("dhe").map(|rest| rest.len() - rest.trim_start_matches('-').len());
    format!("dhe{}", "-".repeat(building.cells().filter_map(dashes).max().unwrap_or(0) + 1))
}
