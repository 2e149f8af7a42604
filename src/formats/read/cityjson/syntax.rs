//! The members of a CityJSON object that we use. Appearances and all else are passed over.

use crate::formats::Fault;
use serde::Deserialize;
use serde::de::{Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::Value as Json;
use std::fmt;

/// A whole file, or one line of a CityJSONSeq.
#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Document {
    #[serde(rename = "type")]
    pub class: Json,
    pub transform: Option<Transform>,
    pub metadata: Json,
    #[serde(rename = "CityObjects")]
    pub objects: Objects,
    pub vertices: Vec<[f64; 3]>,
    #[serde(rename = "geometry-templates")]
    pub templates: Option<Templates>,
}

#[derive(Clone, Copy, Deserialize)]
pub(super) struct Transform {
    pub scale: [f64; 3],
    pub translate: [f64; 3],
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Templates {
    pub templates: Vec<Geometry>,
    #[serde(rename = "vertices-templates")]
    pub vertices: Vec<[f64; 3]>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct CityObject {
    #[serde(rename = "type")]
    pub class: String,
    pub attributes: Json,
    pub parents: Option<Vec<String>>,
    pub children: Option<Vec<String>>,
    pub geometry: Option<Vec<Geometry>>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Geometry {
    #[serde(rename = "type")]
    pub class: String,
    /// A number in version 1.0, and text since.
    pub lod: Json,
    pub boundaries: Nested,
    pub semantics: Option<Semantics>,
    pub template: Option<usize>,
    #[serde(rename = "transformationMatrix")]
    pub matrix: Option<[f64; 16]>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Semantics {
    pub surfaces: Vec<Json>,
    /// Nested as the boundaries are, down to the faces.
    pub values: Nested,
}

/// Every object of a file in turn. A sequence has one on each line.
pub(super) fn parse(text: &str) -> Result<Vec<Document>, Fault> {
    let parse = |text: &str| serde_json::Deserializer::from_str(text).into_iter().collect::<Result<_, _>>();
    let has_nan = || text.contains("NaN");
    let parsed = parse(text).or_else(|error| if has_nan() { parse(&without_nan(text)) } else { Err(error) });
    parsed.map_err(|error: serde_json::Error| {
        let cause = match error.classify() {
            serde_json::error::Category::Eof => "the JSON stops in the middle; the file is cut short".to_owned(),
            _ if error.to_string().contains("null, expected f64") => {
                format!("a coordinate is {}, but must be a number", if has_nan() { "NaN" } else { "null" })
            }
            _ if error.to_string().starts_with("recursion limit") => "the JSON is nested more than 127 deep".to_owned(),
            serde_json::error::Category::Data => format!("not as CityJSON demands: {error}"),
            _ => format!("broken JSON: {error}"),
        };
        Fault::at(error.line(), cause)
    })
}

/// Python writes an unknown number as `NaN`, which JSON lacks. It means what `null` means.
fn without_nan(text: &str) -> String {
    let (mut mended, mut is_in_string) = (String::with_capacity(text.len()), false);
    for piece in text.split_inclusive('"') {
        if is_in_string {
            mended.push_str(piece)
        } else {
            mended.push_str(&piece.replace("NaN", "null"))
        }
        let backslashes = piece.chars().rev().skip(1).take_while(|&c| c == '\\').count();
        is_in_string ^= backslashes % 2 == 0;
    }
    mended
}

/// The city objects with their keys. A map would drop one of two that have the same key.
#[derive(Default)]
pub(super) struct Objects(pub Vec<(String, CityObject)>);

impl<'de> Deserialize<'de> for Objects {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Objects {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("city objects by their ids")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Self, A::Error> {
        while let Some(entry) = entries.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}

/// Indices in lists within lists, to a depth that the type of geometry gives.
#[derive(Default)]
pub(super) enum Nested {
    #[default]
    Null,
    Index(usize),
    List(Vec<Nested>),
}

impl Nested {
    /// Null beyond the end, as a null stands for a whole list of them.
    pub fn at(&self, place: usize) -> &Self {
        match self {
            Self::List(items) => items.get(place).unwrap_or(&Self::Null),
            _ => &Self::Null,
        }
    }
}

impl<'de> Deserialize<'de> for Nested {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self::Null)
    }
}

impl<'de> Visitor<'de> for Nested {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an index or a list of them")
    }

    fn visit_unit<E: Error>(self) -> Result<Self, E> {
        Ok(Self::Null)
    }

    fn visit_u64<E: Error>(self, index: u64) -> Result<Self, E> {
        usize::try_from(index).map(Self::Index).map_err(E::custom)
    }

    /// Some writers give every number a decimal point.
    fn visit_f64<E: Error>(self, index: f64) -> Result<Self, E> {
        if index as u64 as f64 == index {
            self.visit_u64(index as u64)
        } else {
            Err(E::custom(format!("{index} is not an index")))
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self, A::Error> {
        std::iter::from_fn(|| items.next_element().transpose()).collect::<Result<_, _>>().map(Self::List)
    }
}
