//! The commands that deal in measures: dimensions that stay in the model, and the size of a room.

mod anchor;
mod dimension;
mod resize;

pub(in crate::edit) use dimension::{carry_dimensions, with_dimensions_following};
#[cfg(any(test, feature = "app"))]
pub(crate) use resize::RoomSize;

use crate::building::Building;
use crate::edit::EditError;
use crate::edit::words::{Words, point, word};
use crate::geometry::Point;
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum MeasureEdit {
    /// A new dimension, which is drawn so far to the left of its ends.
    Dimension {
        ends: [Point; 2],
        offset: f64,
    },
    EraseDimension(u32),
    /// Gives a room a width and a depth along its own axes, and a height.
    Resize {
        room: String,
        size: [f64; 3],
    },
}

impl MeasureEdit {
    pub(super) fn perform(&self, building: &mut Building) -> Result<(), EditError> {
        match *self {
            Self::Dimension { ends, offset } => dimension::add(building, ends, offset),
            Self::EraseDimension(number) => dimension::erase(building, number),
            Self::Resize { ref room, size } => resize::resize(building, room, size),
        }
    }

    pub(super) fn points(&self) -> Vec<Point> {
        if let Self::Dimension { ends, .. } = self { ends.to_vec() } else { Vec::new() }
    }

    /// None if none of them has this name.
    pub(super) fn parse(name: &str, words: &mut Words) -> Result<Option<Self>, String> {
        Ok(Some(match name {
            "dimension" => {
                Self::Dimension { ends: [words.point()?, words.point()?], offset: words.length("an offset")? }
            }
            "erase-dimension" => Self::EraseDimension(words.take("the number of a dimension", |it| it.parse().ok())?),
            "resize" => Self::Resize {
                room: words.text("an id or a name")?,
                size: [words.length("a width")?, words.length("a depth")?, words.length("a height")?],
            },
            _ => return Ok(None),
        }))
    }
}

impl fmt::Display for MeasureEdit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dimension { ends: [from, to], offset } => {
                write!(f, "dimension {}  {}  {offset}", point(from), point(to))
            }
            Self::EraseDimension(number) => write!(f, "erase-dimension {number}"),
            Self::Resize { room, size: [width, depth, height] } => {
                write!(f, "resize {}  {width} {depth} {height}", word(room))
            }
        }
    }
}
