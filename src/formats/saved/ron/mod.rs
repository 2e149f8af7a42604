//! The saved model: the complex's own table, as RON. Every later version must still read version 1.

#[cfg(test)]
mod tests;

use crate::building::Building;
use crate::complex::{Attributes, Complex, Table, Value};
use crate::formats::Fault;
use crate::formats::guard::contents;
use crate::formats::read::syntax::coordinate;
use crate::geometry::Point;
use rayon::prelude::*;
use serde::{Deserialize, Deserializer, Serialize, de};
use std::collections::BTreeMap;

pub(crate) const HEADING: &str = "// A DHE Modeller building";
const VERSION: u32 = 1;
/// So many rows are written by one core at a time.
const ROWS_A_PIECE: usize = 4096;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Saved {
    /// It is written first, so a newer file is turned away before any field that this version does not know.
    #[serde(rename = "version", deserialize_with = "known_version")]
    _version: (),
    origin: [f64; 3],
    points: Vec<[f64; 3]>,
    pairs: Vec<[u32; 8]>,
    cells: Vec<Entries>,
    vertices: Vec<(u32, Entries)>,
    edges: Vec<(u32, Entries)>,
    sides: Vec<(u32, Entries)>,
}

type Entries = BTreeMap<String, SavedValue>;

/// Apart from [`Value`], so that a change there cannot change the format unnoticed.
#[derive(Deserialize, Serialize)]
enum SavedValue {
    Text(String),
    Number(#[serde(deserialize_with = "finite")] f64),
    Flag(bool),
    Colour(u8, u8, u8),
}

pub(crate) fn write(building: &Building) -> Result<String, Fault> {
    write_complex(building.complex(), building.origin())
}

pub(crate) fn write_complex(complex: &Complex, origin: Point) -> Result<String, Fault> {
    let table = complex.to_table();
    // What could not be opened again must not replace a file that can.
    check_points(origin, &table.points)?;
    let numbered = |rows: &[(u32, Attributes)]| list(rows, |(number, held)| (*number, entries(held)));
    let fields = [
        ("version", vec![VERSION.to_string()]),
        ("origin", vec![ron::to_string(&origin.to_array())?]),
        ("points", list(&table.points, Point::to_array)?),
        ("pairs", list(&table.pairs, |&pair| pair)?),
        ("cells", list(&table.cells, entries)?),
        ("vertices", numbered(&table.vertices)?),
        ("edges", numbered(&table.edges)?),
        ("sides", numbered(&table.sides)?),
    ];
    drop(table);
    let mut pieces = vec![HEADING, "\n(\n"];
    for (name, value) in &fields {
        pieces.extend([name, ": "].into_iter().chain(value.iter().map(String::as_str)).chain([",\n"]));
    }
    pieces.push(")\n");
    Ok(pieces.concat())
}

/// One row a line, so that a person can read it and version control can compare it. It comes in pieces, from all cores.
fn list<T: Sync, Row: Serialize>(items: &[T], row: impl Fn(&T) -> Row + Sync) -> ron::Result<Vec<String>> {
    let lines = |items: &[T]| {
        let (mut lines, options) = (String::new(), ron::Options::default());
        for item in items {
            options.to_writer(&mut lines, &row(item))?;
            lines += ",\n";
        }
        lines.shrink_to_fit();
        Ok(lines)
    };
    let lines: Vec<String> = items.par_chunks(ROWS_A_PIECE).map(lines).collect::<ron::Result<_>>()?;
    let start = if lines.is_empty() { "[" } else { "[\n" };
    Ok([start.to_owned()].into_iter().chain(lines).chain(["]".to_owned()]).collect())
}

impl From<ron::Error> for Fault {
    fn from(error: ron::Error) -> Self {
        Self::new(error.to_string())
    }
}

fn entries(attributes: &Attributes) -> Entries {
    let saved = |value: &Value| match *value {
        Value::Text(ref text) => SavedValue::Text(text.clone()),
        Value::Number(number) => SavedValue::Number(number),
        Value::Flag(flag) => SavedValue::Flag(flag),
        Value::Colour([red, green, blue]) => SavedValue::Colour(red, green, blue),
    };
    attributes.iter().map(|(key, value)| (key.to_owned(), saved(value))).collect()
}

pub(crate) fn read(text: &str) -> Result<Building, Fault> {
    if !text.trim_start().starts_with(['(', '/']) {
        return Err(Fault::new(format!("not a saved model; this is {}", contents::describe(text))));
    }
    let saved: Saved = ron::from_str(text).map_err(|error| match error.code {
        ron::Error::Message(cause) => Fault::at(error.span.end.line, cause),
        _ if !text.trim_end().ends_with(')') => Fault::at(error.span.end.line, "the saved model is cut short"),
        cause => Fault::at(error.span.end.line, format!("not a saved model, or a damaged one: {cause}")),
    })?;
    let numbered =
        |rows: Vec<(u32, Entries)>| rows.into_iter().map(|(number, held)| (number, attributes(held))).collect();
    let table = Table {
        points: saved.points.into_iter().map(Point::from).collect(),
        pairs: saved.pairs,
        cells: saved.cells.into_iter().map(attributes).collect(),
        vertices: numbered(saved.vertices),
        edges: numbered(saved.edges),
        sides: numbered(saved.sides),
    };
    check_points(saved.origin.into(), &table.points)?;
    let complex = Complex::from_table(table).map_err(|why| Fault::new(format!("the saved model is damaged: {why}")))?;
    Ok(Building::placed(complex, saved.origin.into()))
}

fn attributes(entries: Entries) -> Attributes {
    let value = |saved| match saved {
        SavedValue::Text(text) => Value::Text(text),
        SavedValue::Number(number) => Value::Number(number),
        SavedValue::Flag(flag) => Value::Flag(flag),
        SavedValue::Colour(red, green, blue) => Value::Colour([red, green, blue]),
    };
    Attributes::from_entries(entries.into_iter().map(|(key, saved)| (key, value(saved))))
}

pub(crate) fn check_points(origin: Point, points: &[Point]) -> Result<(), Fault> {
    coordinate::check_point(origin).map_err(|cause| Fault::new(format!("at the origin, {cause}")))?;
    for (number, &point) in points.iter().enumerate() {
        coordinate::check_point(point).map_err(|cause| Fault::new(format!("at point {number}, {cause}")))?;
    }
    Ok(())
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<(), D::Error> {
    match u32::deserialize(deserializer)? {
        VERSION => Ok(()),
        0 => Err(de::Error::custom("there is no format version 0")),
        newer => Err(de::Error::custom(too_new(newer, VERSION))),
    }
}

pub(crate) fn too_new(version: u32, known: u32) -> String {
    format!(
        "saved in format version {version} by a newer DHE Modeller; this one reads up to version {known}, so update it"
    )
}

fn finite<'de, D: Deserializer<'de>>(deserializer: D) -> Result<f64, D::Error> {
    let number = f64::deserialize(deserializer)?;
    if number.is_finite() { Ok(number) } else { Err(de::Error::custom(format!("an attribute is {number}"))) }
}
