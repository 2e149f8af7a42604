//! The commands that join storeys and cover them: stairs with flights, ramps, turned lifts, voids, galleries and roofs.

use super::tools::roof::Roof;
use super::tools::shaft;
use super::tools::stair::Stair;
use super::tools::upstairs::{gallery, void};
use crate::building::Building;
use crate::edit::EditError;
use crate::edit::words::{Words, point};
use crate::geometry::Point;
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Vertical {
    /// Or a ramp.
    Stair(Stair),
    /// Two corners of the side that has its doors, and a point on the opposite side.
    Lift([Point; 3]),
    /// An outline on the floor that goes.
    Void(Vec<Point>),
    /// An outline at the height of its floor.
    Gallery(Vec<Point>),
    GalleryAlong {
        wall: Point,
        depth: f64,
    },
    Roof(Roof),
}

impl Vertical {
    /// None if it is none of these commands. `stair` and `lift` with two points are the plain shafts.
    pub(super) fn parse(name: &str, words: &mut Words) -> Result<Option<Self>, String> {
        const WORDS_OF_TWO_POINTS: usize = 6;
        Ok(Some(match name {
            "stair" if words.starts_with_a_letter() => Self::Stair(Stair::parse(words, false)?),
            "ramp" => Self::Stair(Stair::parse(words, true)?),
            "lift" if words.count() > WORDS_OF_TWO_POINTS => {
                Self::Lift([words.point()?, words.point()?, words.point()?])
            }
            "void" => Self::Void(words.several(Words::point)?),
            "gallery" if words.starts_with_a_letter() => {
                words.one_of(&[("along", ())])?;
                Self::GalleryAlong { wall: words.point()?, depth: words.length("a depth")? }
            }
            "gallery" => Self::Gallery(words.several(Words::point)?),
            "roof" => Self::Roof(Roof::parse(words)?),
            _ => return Ok(None),
        }))
    }

    pub(super) fn perform(&self, building: &mut Building) -> Result<(), EditError> {
        match self {
            Self::Stair(stair) => stair.draw(building),
            Self::Lift(corners) => shaft::turned_lift(building, *corners),
            Self::Void(outline) => void::void(building, outline),
            Self::Gallery(outline) => gallery::on_outline(building, outline),
            Self::GalleryAlong { wall, depth } => gallery::along_wall(building, *wall, *depth),
            Self::Roof(roof) => roof.draw(building),
        }
    }

    pub(super) fn points(&self) -> Vec<Point> {
        match self {
            Self::Stair(stair) => vec![stair.start, stair.toward],
            Self::Lift(corners) => corners.to_vec(),
            Self::Void(outline) | Self::Gallery(outline) => outline.clone(),
            Self::GalleryAlong { wall, .. } => vec![*wall],
            Self::Roof(roof) => roof.points(),
        }
    }
}

impl fmt::Display for Vertical {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let points = self.points().iter().map(point).collect::<Vec<_>>().join("  ");
        match self {
            Self::Stair(stair) => stair.fmt(f),
            Self::Lift(_) => write!(f, "lift {points}"),
            Self::Void(_) => write!(f, "void {points}"),
            Self::Gallery(_) => write!(f, "gallery {points}"),
            Self::GalleryAlong { depth, .. } => write!(f, "gallery along {points}  {depth}"),
            Self::Roof(roof) => roof.fmt(f),
        }
    }
}
