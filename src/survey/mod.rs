//! Plain data: loose solids, doors and links exactly as a file gave them. Nothing here is mended or joined.

mod report;

pub(crate) use report::{Finding, Report, Verdict};

use crate::building::Kind;
use crate::complex::Value;
use crate::geometry::{Point, Polygon};

/// What a file holds, in metres with Z up, in the file's own coordinates.
#[derive(Clone, Debug, Default)]
pub(crate) struct Survey {
    pub spaces: Vec<Space>,
    /// The file's own graph. None if its format has none or it lists none.
    pub links: Option<Vec<Link>>,
    /// Of the model as a whole, such as its storeys and its reference system.
    pub attributes: Vec<(String, Value)>,
    /// The solids of the file's walls, which do not become cells. If the format has walls, spaces that touch where
    /// none stands are open to each other.
    pub walls: Option<Vec<Vec<Polygon>>>,
    /// The level of the ground storey, if the file tells. A door to the outside far above it is no exit.
    pub ground: Option<f64>,
    /// What the reader guessed or left out.
    pub report: Report,
}

/// A room, a door or any other thing that is to be a cell.
#[derive(Clone, Debug, Default)]
pub(crate) struct Space {
    /// The file's own id. It may be empty, and need not be unique.
    pub id: String,
    pub name: String,
    pub kind: Kind,
    pub attributes: Vec<(String, Value)>,
    /// The faces of each shell, in the file's order and direction. A format with no shells gives one list.
    pub shells: Vec<Vec<Polygon>>,
    /// Whether the file only heaped these faces together, so that they may enclose any number of rooms.
    pub ungrouped: bool,
    /// Whether the faces only show about where a door, opening, window, stair or ramp (a corridor) is. Assembly then
    /// makes it a cell that fills the gap between its rooms, and takes its links as no more than hints.
    pub is_rough: bool,
    /// Whether the file says that a rough door is an inner one, whatever lies beyond it.
    pub is_indoors: bool,
    /// Where the file puts the space's node.
    pub node: Option<Point>,
}

/// The file says that people can pass between two spaces, which are given by their places in [`Survey::spaces`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Link(pub [usize; 2]);
