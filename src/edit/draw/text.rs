//! The drawing commands as words of a script.

use super::{Draw, MeasureEdit};
use crate::building::Kind;
use crate::edit::script::target;
use crate::edit::words::{Words, point, word};
use crate::geometry::{Point, rectangle};
use std::fmt;

impl Draw {
    /// None if no drawing command has this name.
    pub(in crate::edit) fn parse(name: &str, words: &mut Words) -> Result<Option<Self>, String> {
        let size = |words: &mut Words| Ok::<_, String>((words.length("a width")?, words.length("a height")?));
        Ok(Some(match name {
            "line" => Self::Line { from: words.point()?, to: words.point()? },
            "room" => Self::Room { height: words.length("a height")?, outline: words.several(Words::point)? },
            "box" => {
                let (a, b) = (words.point()?, words.point()?);
                Self::Room { outline: rectangle(a.min(b), a.max(b)), height: (b.z - a.z).abs() }
            }
            "partition" => Self::Partition { from: words.point()?, to: words.point()? },
            "erase" => Self::Erase(target(words)?),
            "erase-wall" => Self::EraseWall(words.point()?),
            "move-wall" => Self::MoveWall {
                at: words.point()?,
                by: [words.length("a distance along x")?, words.length("a distance along y")?],
            },
            "push" => Self::Push { side: words.address()?, distance: words.length("a distance")? },
            "extrude" => Self::Extrude { side: words.address()?, distance: words.length("a distance")? },
            "refit" => {
                let (cell, at, (width, height)) = (words.text("an id or a name")?, words.point()?, size(words)?);
                Self::Refit { cell, at, width, height }
            }
            "stair" => Self::Stair { corners: [words.point()?, words.point()?] },
            "lift" => Self::Lift { corners: [words.point()?, words.point()?] },
            "storey" => Self::Storey { name: words.text("a name")?, level: words.level()? },
            "copy-storey" => Self::CopyStorey { level: words.level()? },
            "terrain" => Self::Terrain { margin: words.length("a margin")? },
            "dimension" | "erase-dimension" | "resize" => {
                return Ok(MeasureEdit::parse(name, words)?.map(Self::Measure));
            }
            "outside" => Self::Outside,
            _ => {
                let Some(kind) = Kind::named(name).filter(|kind| kind.is_fitting()) else { return Ok(None) };
                let (at, (width, height)) = (words.point()?, size(words)?);
                Self::Fitting { kind, at, width, height }
            }
        }))
    }
}

fn points(points: &[Point]) -> String {
    points.iter().map(point).collect::<Vec<_>>().join("  ")
}

impl fmt::Display for Draw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line { from, to } => write!(f, "line {}", points(&[*from, *to])),
            Self::Room { outline, height } => write!(f, "room {height}  {}", points(outline)),
            Self::Partition { from, to } => write!(f, "partition {}", points(&[*from, *to])),
            Self::Erase(target) => write!(f, "erase {target}"),
            Self::Measure(edit) => edit.fmt(f),
            Self::EraseWall(at) => write!(f, "erase-wall {}", point(at)),
            Self::MoveWall { at, by: [x, y] } => write!(f, "move-wall {}  {x} {y}", point(at)),
            Self::Push { side, distance } => write!(f, "push {side}  {distance}"),
            Self::Extrude { side, distance } => write!(f, "extrude {side}  {distance}"),
            Self::Fitting { kind, at, width, height } => write!(f, "{kind} {}  {width} {height}", point(at)),
            Self::Refit { cell, at, width, height } => {
                write!(f, "refit {}  {}  {width} {height}", word(cell), point(at))
            }
            Self::Stair { corners } => write!(f, "stair {}", points(corners)),
            Self::Lift { corners } => write!(f, "lift {}", points(corners)),
            Self::Storey { name, level } => write!(f, "storey {} {level}", word(name)),
            Self::CopyStorey { level } => write!(f, "copy-storey {level}"),
            Self::Terrain { margin } => write!(f, "terrain {margin}"),
            Self::Outside => f.write_str("outside"),
        }
    }
}
