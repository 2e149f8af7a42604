//! The way from map coordinates to CRS coordinates, as a model keeps it.

use crate::building::key;
use crate::complex::Value;
use crate::geometry::{Flat, Point};
use crate::survey::Survey;
use glam::{DAffine3, DMat2, DMat3};
use std::fmt;

/// Far beyond any map, and small enough that what is made of it stays finite.
const LARGEST_NUMBER: f64 = 1e12;

/// It is affine, so flat faces stay flat and an export gives back the very numbers that were read.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct CrsTransform(pub DAffine3);

impl CrsTransform {
    /// For a map on which lengths are `to_map` and `height` times those on the ground. At `anchor` the two agree.
    pub fn scaled(to_map: DMat2, height: f64, anchor: Point) -> Self {
        let matrix = DMat3::from_cols(to_map.x_axis.extend(0.0), to_map.y_axis.extend(0.0), Point::Z * height);
        Self(DAffine3::from_mat3_translation(matrix, anchor - matrix * anchor))
    }

    /// The same for a map whose units, in to_map and in height, are so many metres.
    pub fn in_units(self, to_map: f64, height: f64) -> Self {
        Self(DAffine3::from_scale(Flat::splat(to_map).extend(height).recip()) * self.0)
    }

    pub fn is_identity(self) -> bool {
        self == Self::default()
    }

    /// Reads what [`fmt::Display`] writes. None for anything else, since users can type what they like.
    pub fn parse(text: &str) -> Option<Self> {
        let words = text.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty());
        let numbers = words.map(|word| word.parse().ok().filter(|number: &f64| number.abs() <= LARGEST_NUMBER));
        let rows: [f64; 12] = numbers.collect::<Option<Vec<f64>>>()?.try_into().ok()?;
        let [x, y, z, shift] = [0, 1, 2, 3].map(|column| Point::new(rows[column], rows[4 + column], rows[8 + column]));
        let transform = DAffine3::from_cols(x, y, z, shift);
        (transform.matrix3.determinant() > LARGEST_NUMBER.recip()).then_some(Self(transform))
    }

    /// That of a survey with none changes nothing.
    pub(super) fn of(survey: &Survey) -> Self {
        text_in(survey, key::CRS_TRANSFORM).and_then(Self::parse).unwrap_or_default()
    }

    /// Makes it an attribute of the model. One that changes nothing is still needed where the registry puts the
    /// northing first: it tells the model from those of older releases, which have the axes as their files had them.
    pub fn record(self, is_northing_first: bool, survey: &mut Survey) {
        if is_northing_first || !self.is_identity() {
            survey.attributes.push((key::CRS_TRANSFORM.to_owned(), Value::Text(self.to_string())));
        }
    }
}

/// Three rows `a b c d`, each of which gives a CRS coordinate as a x + b y + c z + d.
impl fmt::Display for CrsTransform {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let rows = [0, 1, 2].map(|axis| {
            // Adding zero turns -0 into 0.
            let Point { x, y, z } = self.0.matrix3.row(axis) + 0.0;
            format!("{x} {y} {z} {}", self.0.translation[axis] + 0.0)
        });
        f.write_str(&rows.join(", "))
    }
}

/// The name of a survey's reference system.
pub(crate) fn name_in(survey: &Survey) -> Option<&str> {
    text_in(survey, key::CRS)
}

/// Takes the survey off the map, so that no export names a system that its coordinates are not in.
pub(crate) fn forget(survey: &mut Survey) {
    survey.attributes.retain(|(key, _)| key != key::CRS && key != key::CRS_TRANSFORM);
}

fn text_in<'a>(survey: &'a Survey, wanted: &str) -> Option<&'a str> {
    survey.attributes.iter().find_map(|(key, value)| match value {
        Value::Text(text) if key == wanted => Some(text.as_str()),
        _ => None,
    })
}
