//! The drawing commands as words of a script.

use super::{Draw, MeasureEdit, Overlap, Transform, WallEdit};
use crate::building::Kind;
use crate::edit::script::target;
use crate::edit::words::{Words, point, word};
use crate::geometry::{Point, rectangle};
use std::fmt;

impl Draw {
    /// None if no drawing command has this name.
    pub(in crate::edit) fn parse(name: &str, words: &mut Words) -> Result<Option<Self>, String> {
        let answer = ["room", "box", "extrude", "move", "copy", "turn", "mirror"].contains(&name);
        let answer = answer.then(|| words.split_off("overlap")).flatten();
        let draw = Self::parse_without_answer(name, words)?;
        let Some(mut answer) = answer else { return Ok(draw) };
        let chosen = overlap(&mut answer)?;
        answer.end().map(|()| draw.map(|draw| Self::Answered(Box::new(draw), chosen)))
    }

    fn parse_without_answer(name: &str, words: &mut Words) -> Result<Option<Self>, String> {
        if let Some(transform) = Transform::parse(name, words)? {
            return Ok(Some(Self::Transform(transform)));
        }
        if let Some(edit) = WallEdit::parse(name, words)? {
            return Ok(Some(Self::Walls(edit)));
        }
        if let Some(vertical) = super::Vertical::parse(name, words)? {
            return Ok(Some(Self::Vertical(vertical)));
        }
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
            "storey-height" => Self::StoreyHeight { level: words.level()?, height: words.length("a height")? },
            "storey-level" => Self::StoreyLevel { level: words.level()?, to: words.level()? },
            "move-edge" => Self::MoveEdge { edge: words.address()?, by: words.vector()? },
            "overlap" => Self::SettleOverlap { room: words.text("an id or a name")?, answer: overlap(words)? },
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

fn overlap(words: &mut Words) -> Result<Overlap, String> {
    words.take(&format!("one of {}", Overlap::ALL.map(Overlap::name).join(", ")), Overlap::named)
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
            Self::Vertical(vertical) => vertical.fmt(f),
            Self::Storey { name, level } => write!(f, "storey {} {level}", word(name)),
            Self::CopyStorey { level } => write!(f, "copy-storey {level}"),
            Self::StoreyHeight { level, height } => write!(f, "storey-height {level} {height}"),
            Self::StoreyLevel { level, to } => write!(f, "storey-level {level} {to}"),
            Self::Transform(transform) => transform.fmt(f),
            Self::MoveEdge { edge, by } => write!(f, "move-edge {edge}  {}", point(by)),
            Self::Answered(draw, answer) => write!(f, "{draw}  overlap {}", answer.name()),
            Self::SettleOverlap { room, answer } => write!(f, "overlap {} {}", word(room), answer.name()),
            Self::Terrain { margin } => write!(f, "terrain {margin}"),
            Self::Outside => f.write_str("outside"),
            Self::Walls(edit) => edit.fmt(f),
        }
    }
}
