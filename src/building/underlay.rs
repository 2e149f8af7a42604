//! A picture of a floor plan under a storey, to trace. It is kept in the model, so a saved model needs no other file.

use super::{Building, key};
use crate::complex::{Cell, Value};
use crate::geometry::Point;
use base64::prelude::{BASE64_STANDARD, Engine};

/// Where an underlay lies. It is level, and not turned.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placing {
    /// Its lower left corner, at the level of its storey.
    pub corner: Point,
    /// In metres along X.
    pub width: f64,
}

/// A picture under a storey.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Underlay<'a> {
    /// Where it lies.
    pub placing: Placing,
    /// The PNG in base 64, as the model holds it.
    pub(crate) encoded: &'a str,
}

impl Placing {
    /// With its lower left corner at a point, and so many metres wide.
    pub fn new(corner: Point, width: f64) -> Self {
        Self { corner, width }
    }

    /// The attribute of the exterior that says this.
    pub(crate) fn attribute(&self) -> (String, Value) {
        let text = format!("{:.4} {:.4} {:.4}", self.corner.x, self.corner.y, self.width);
        (key_at(key::UNDERLAY_PLACE, self.corner.z), Value::Text(text))
    }

    fn read(text: &str, level: f64) -> Option<Self> {
        let numbers = text.split(' ').map_while(|word| word.parse::<f64>().ok()).filter(|number| number.is_finite());
        let [x, y, width] = numbers.collect::<Vec<f64>>().try_into().ok()?;
        (width > 0.0).then_some(Self { corner: Point::new(x, y, level), width })
    }
}

impl Underlay<'_> {
    /// The bytes of the picture. None if the model's text is not base 64.
    pub fn png(&self) -> Option<Vec<u8>> {
        BASE64_STANDARD.decode(self.encoded).ok()
    }

    /// In metres along Y. None if the picture is too short to say.
    pub fn depth(&self) -> Option<f64> {
        // A PNG has its width and its height in bytes 16 to 24, which lie within 32 characters.
        let header = BASE64_STANDARD.decode(self.encoded.get(..32)?).ok()?;
        let pixels = |at: usize| Some(u32::from_be_bytes(header.get(at..at + 4)?.try_into().ok()?).max(1));
        Some(self.placing.width * f64::from(pixels(20)?) / f64::from(pixels(16)?))
    }

    /// The attribute of the exterior that holds a picture for a level.
    pub(crate) fn picture_attribute(level: f64, png: &[u8]) -> (String, Value) {
        (key_at(key::UNDERLAY, level), Value::Text(BASE64_STANDARD.encode(png)))
    }

    /// Of the picture and of its place.
    pub(crate) fn keys(level: f64) -> [String; 2] {
        [key::UNDERLAY, key::UNDERLAY_PLACE].map(|start| key_at(start, level))
    }
}

fn key_at(start: &str, level: f64) -> String {
    // Adding zero turns -0 into 0.
    format!("{start}{:.2}", level + 0.0)
}

impl Building {
    /// The picture that lies under the storey at a level, if there is one.
    pub fn underlay(&self, level: f64) -> Option<Underlay<'_>> {
        let (attributes, [picture, place]) = (self.complex.attributes(Cell::EXTERIOR), Underlay::keys(level));
        Some(Underlay { placing: Placing::read(attributes.text(&place)?, level)?, encoded: attributes.text(&picture)? })
    }
}
