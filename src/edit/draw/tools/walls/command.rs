//! The commands for walls and for the swings of doors, and their words in a script.

use super::thicken::{Thicknesses, thicken};
use super::{centre_line, new_wall, thickness, to_thousandths};
use crate::building::{Building, Hinge};
use crate::edit::EditError;
use crate::edit::draw::tools::fitting;
use crate::edit::words::{Words, point};
use crate::geometry::Point;
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum WallEdit {
    /// On a centre line.
    Straight { ends: [Point; 2], thickness: f64, height: f64 },
    /// On the arc from the first point through the second to the third.
    Arc { points: [Point; 3], thickness: f64, height: f64 },
    /// Of the wall at a point. With zero it is a face.
    Thickness { at: Point, thickness: f64 },
    /// Gives a thickness to every wall, floor and ceiling that is only a face.
    Thicken(Thicknesses),
    /// The door at a point opens along X and Y.
    Swing { at: Point, toward: [f64; 2], hinge: Hinge },
}

impl WallEdit {
    /// [`Self::Swing`], with numbers that are short to read.
    pub fn swing(at: Point, toward: Point, hinge: Hinge) -> Self {
        let [at, toward] = [at, toward.with_z(0.0).normalize_or_zero()].map(|point| point.map(to_thousandths));
        Self::Swing { at, toward: [toward.x, toward.y], hinge }
    }

    /// None if none of these commands has the name.
    pub(in crate::edit) fn parse(name: &str, words: &mut Words) -> Result<Option<Self>, String> {
        Ok(Some(match name {
            "wall" => Self::Straight {
                ends: [words.point()?, words.point()?],
                thickness: words.length("a thickness")?,
                height: words.length("a height")?,
            },
            "arc-wall" => Self::Arc {
                points: [words.point()?, words.point()?, words.point()?],
                thickness: words.length("a thickness")?,
                height: words.length("a height")?,
            },
            "wall-thickness" => Self::Thickness { at: words.point()?, thickness: words.length("a thickness")? },
            "thicken" => Self::Thicken(Thicknesses {
                inner: words.length("the thickness of inner walls")?,
                outer: words.length("the thickness of outer walls")?,
                slab: words.length("the thickness of slabs")?,
            }),
            "swing" => Self::Swing {
                at: words.point()?,
                toward: [words.length("a direction's x")?, words.length("a direction's y")?],
                hinge: words.take("left, right or double", |word| Hinge::named(&word.to_lowercase()))?,
            },
            _ => return Ok(None),
        }))
    }

    pub(in crate::edit) fn perform(&self, building: &mut Building) -> Result<(), EditError> {
        match *self {
            Self::Straight { ends, thickness, height } => new_wall::draw(building, &ends, thickness, height),
            Self::Arc { points, thickness, height } => {
                new_wall::draw(building, &centre_line::arc(points)?, thickness, height)
            }
            Self::Thickness { at, thickness } => thickness::set(building, at, thickness),
            Self::Thicken(thicknesses) => thicken(building, thicknesses),
            Self::Swing { at, toward: [x, y], hinge } => fitting::swing(building, at, Point::new(x, y, 0.0), hinge),
        }
    }

    pub(in crate::edit) fn points(&self) -> Vec<Point> {
        match *self {
            Self::Straight { ends, .. } => ends.to_vec(),
            Self::Arc { points, .. } => points.to_vec(),
            Self::Thickness { at, .. } | Self::Swing { at, .. } => vec![at],
            Self::Thicken(_) => Vec::new(),
        }
    }
}

impl fmt::Display for WallEdit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let points = self.points().iter().map(point).collect::<Vec<_>>().join("  ");
        match self {
            Self::Straight { thickness, height, .. } => write!(f, "wall {points}  {thickness} {height}"),
            Self::Arc { thickness, height, .. } => write!(f, "arc-wall {points}  {thickness} {height}"),
            Self::Thickness { thickness, .. } => write!(f, "wall-thickness {points}  {thickness}"),
            Self::Thicken(Thicknesses { inner, outer, slab }) => write!(f, "thicken {inner} {outer} {slab}"),
            Self::Swing { toward: [x, y], hinge, .. } => write!(f, "swing {points}  {x} {y} {}", hinge.name()),
        }
    }
}
