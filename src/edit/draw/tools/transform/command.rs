//! The commands `move`, `copy`, `turn` and `mirror`, and their words in a script.

use crate::building::Building;
use crate::complex::Cell;
use crate::edit::words::{Words, point, word};
use crate::edit::{EditError, demand};
use crate::geometry::{Flat, Point, Tolerance};
use glam::{DAffine3, DMat3};
use std::collections::BTreeSet;
use std::fmt;

/// The most copies that one command makes.
const MOST_COPIES: usize = 1000;
/// The words that end a list of cells, or stand for one. A cell with such an id is written in quotes.
const KEYWORDS: [&str; 6] = ["all", "storey", "by", "about", "across", "overlap"];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Transform {
    pub cells: Cells,
    pub motion: Motion,
    /// With none the cells themselves go. Each copy is a step farther than the one before.
    pub copies: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cells {
    All,
    /// The rooms of the storey with this name.
    Storey(String),
    /// By id or name.
    These(Vec<String>),
}

/// A rigid motion that leaves floors level.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Motion {
    Shift(Point),
    /// Anticlockwise seen from above.
    Turn {
        about: Flat,
        degrees: f64,
    },
    /// In the upright plane through two points.
    Mirror([Flat; 2]),
}

impl Motion {
    pub fn map(self) -> DAffine3 {
        let about = |centre: Flat, matrix: DMat3| {
            let centre = centre.extend(0.0);
            DAffine3::from_mat3_translation(matrix, centre - matrix * centre)
        };
        match self {
            Self::Shift(by) => DAffine3::from_translation(by),
            Self::Turn { about: centre, degrees } => about(centre, DMat3::from_rotation_z(degrees.to_radians())),
            Self::Mirror([a, b]) => {
                let normal = (b - a).perp().normalize_or_zero().extend(0.0);
                let [x, y, z] = Point::AXES.map(|axis| axis.reflect(normal));
                about(a, DMat3::from_cols(x, y, z))
            }
        }
    }

    /// As [`Self::map`], if it moves anything.
    pub(super) fn checked(self, near: Tolerance) -> Result<DAffine3, EditError> {
        match self {
            Self::Shift(by) => demand(by.length() > 2.0 * near.0, "the distance is too small"),
            Self::Turn { degrees, .. } => demand(degrees % 360.0 != 0.0, "that angle leaves it where it is"),
            Self::Mirror([a, b]) => {
                demand(a.distance(b) > near.0, "a mirror needs a line between two different points")
            }
        }?;
        Ok(self.map())
    }
}

impl Cells {
    pub fn of(building: &Building, cells: impl IntoIterator<Item = Cell>) -> Self {
        Self::These(cells.into_iter().map(|cell| building.id(cell).to_owned()).collect())
    }

    /// Oldest first.
    pub fn find(&self, building: &Building) -> Result<Vec<Cell>, EditError> {
        let cells: BTreeSet<Cell> = match self {
            Self::All => building.cells().collect(),
            Self::Storey(name) => {
                let storeys = building.storeys();
                let number = storeys.all().iter().position(|storey| storey.name == *name);
                demand(number.is_some(), &format!("there is no storey {name:?}"))?;
                let is_on_it = |&cell: &Cell| storeys.number_of(building, cell) == number;
                building.cells().filter(|&cell| building.kind(cell).is_space()).filter(is_on_it).collect()
            }
            Self::These(ids) => {
                let find = |id: &String| building.find_as_scripted(id).ok_or_else(|| EditError::NoCell(id.clone()));
                ids.iter().map(find).collect::<Result<_, _>>()?
            }
        };
        demand(!cells.is_empty(), "there is no room to take")?;
        demand(!cells.contains(&Cell::EXTERIOR), "the exterior stays where it is")?;
        Ok(cells.into_iter().collect())
    }

    /// Up to the keyword that follows them, which is taken too.
    fn parse(words: &mut Words, end: &str) -> Result<Self, String> {
        let cells = if words.takes("all") {
            Self::All
        } else if words.takes("storey") {
            Self::Storey(words.text("the name of a storey")?)
        } else {
            let mut ids = vec![words.text("an id, a name or all")?];
            while !words.takes(end) {
                ids.push(words.text(&format!("another id or the word {end}"))?);
            }
            return Ok(Self::These(ids));
        };
        words.keyword(end).map(|()| cells)
    }
}

impl Transform {
    /// None if the command is none of these.
    pub(in crate::edit::draw) fn parse(name: &str, words: &mut Words) -> Result<Option<Self>, String> {
        let (cells, motion) = match name {
            "move" | "copy" => (Cells::parse(words, "by")?, Motion::Shift(words.vector()?)),
            "turn" => {
                let (cells, about) = (Cells::parse(words, "about")?, words.place_in_plan()?);
                words.keyword("by")?;
                (cells, Motion::Turn { about, degrees: words.length("an angle in degrees")? })
            }
            "mirror" => {
                (Cells::parse(words, "across")?, Motion::Mirror([words.place_in_plan()?, words.place_in_plan()?]))
            }
            _ => return Ok(None),
        };
        let copies = if name == "move" || name != "copy" && !words.takes("copy") {
            0
        } else if name != "mirror" && words.takes("times") {
            let wanted = format!("a whole number from 1 to {MOST_COPIES}");
            words.take(&wanted, |word| word.parse().ok().filter(|&times| Self::may_make(times)))?
        } else {
            1
        };
        Ok(Some(Self { cells, motion, copies }))
    }

    pub fn may_make(copies: usize) -> bool {
        (1..=MOST_COPIES).contains(&copies)
    }

    /// The places that it names, and for a shift how far it goes.
    pub fn numbers(&self) -> Vec<f64> {
        match self.motion {
            Motion::Shift(by) => by.to_array().into(),
            Motion::Turn { about, degrees } => vec![about.x, about.y, degrees],
            Motion::Mirror([a, b]) => vec![a.x, a.y, b.x, b.y],
        }
    }
}

impl fmt::Display for Cells {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let written = |id: &String| match KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(id)) {
            true => format!("{id:?}"),
            false => word(id),
        };
        match self {
            Self::All => f.write_str("all"),
            Self::Storey(name) => write!(f, "storey {}", word(name)),
            Self::These(ids) => f.write_str(&ids.iter().map(written).collect::<Vec<_>>().join(" ")),
        }
    }
}

impl fmt::Display for Transform {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { cells, motion, copies } = self;
        // Adding zero turns -0 into 0.
        let place = |at: &Flat| format!("{} {}", at.x + 0.0, at.y + 0.0);
        let copy = if *copies > 0 { " copy" } else { "" };
        match motion {
            Motion::Shift(by) => write!(f, "{} {cells} by {}", if *copies > 0 { "copy" } else { "move" }, point(by)),
            Motion::Turn { about, degrees } => write!(f, "turn {cells} about {} by {degrees}{copy}", place(about)),
            Motion::Mirror([a, b]) => write!(f, "mirror {cells} across {}  {}{copy}", place(a), place(b)),
        }?;
        if *copies > 1 { write!(f, " times {copies}") } else { Ok(()) }
    }
}
