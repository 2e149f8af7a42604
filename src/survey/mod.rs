//! Plain data: loose solids, doors and links exactly as a file gave them. Nothing here is mended or joined.

mod append;
mod declared;
mod fabric;
mod progress;
mod report;
mod source;
mod written;

pub(crate) use declared::{Declared, ListedGroup};
pub(crate) use fabric::{Element, Identity, Role};
pub(crate) use progress::{Cancelled, Progress};
pub use report::{Finding, Report, Unit, Verdict};
pub use source::Source;
pub(crate) use written::{BrokenReference, Form, Frame, RepeatedId, RingPlace, Written};

use crate::building::Kind;
use crate::complex::Value;
use crate::geometry::{Bounds, Point, Polygon, Region, section};

/// What a file holds, in metres with Z up. If it is on a map, X is east and Y north.
#[derive(Clone, Debug, Default)]
pub(crate) struct Survey {
    pub spaces: Vec<Space>,
    pub groups: Vec<ListedGroup>,
    /// The file's own graph. None if its format has none or it lists none.
    pub links: Option<Vec<Link>>,
    /// Of the model as a whole, such as its storeys and its reference system.
    pub attributes: Vec<(String, Value)>,
    /// The references in the file's graph that lead nowhere, or disagree with one another.
    pub broken_references: Vec<BrokenReference>,
    pub repeated_ids: Vec<RepeatedId>,
    /// The file's own axes and units.
    pub frame: Frame,
    /// Whether the format has no way to give a unit, so that metres are only supposed.
    pub lacks_unit: bool,
    /// Whether the format forbids any two cells to overlap, and a link between cells that do not touch.
    pub is_cellular: bool,
    /// The levels of detail that the file offers, the coarsest first. Empty if its format has none.
    pub levels_of_detail: Vec<f64>,
    /// Whether the coordinates were rounded to steps of the very tolerance, so that faces that touched may be a little
    /// more than that apart.
    pub is_rounded: bool,
    /// The file's walls, slabs and the like. None if its format has none. If it has, spaces that touch where no wall
    /// stands are open to each other.
    pub fabric: Option<Vec<Element>>,
    /// Ceilings, floor finishes and the outer surfaces of a building. They only decide where walls and slabs have their
    /// cells, and say nothing about rooms or ways.
    pub coverings: Vec<Element>,
    /// Whether the fabric has its full say. Otherwise it is only walls, and the rooms are those that the file gives.
    pub is_whole_building: bool,
    /// Whether walls and slabs are to be cells.
    pub is_fabric_wanted: bool,
    /// The ids of each two spaces between which the file says that nothing stands.
    pub virtual_boundaries: Vec<[String; 2]>,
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
    pub declared: Declared,
    pub attributes: Vec<(String, Value)>,
    /// The faces of each shell, in the file's order and direction. A format with no shells gives one list.
    /// Rings have the points that the file gave, however few or repeated, but for the one that closes a GML ring.
    pub shells: Vec<Vec<Polygon>>,
    /// Whether the file gave these faces in no groups, so that they may enclose any number of rooms.
    pub ungrouped: bool,
    /// Whether the faces only show about where a door, opening, window, stair or ramp (a corridor) is. Assembly then
    /// makes it a cell that fills the gap between its rooms, and takes its links as no more than hints.
    pub is_rough: bool,
    /// Whether a rough doorway is known as an inner one, whatever lies beyond it.
    pub is_indoors: bool,
    /// Whether a rough door is a fire exit, if the file has plainly been filled in.
    pub is_fire_exit: Option<bool>,
    /// Where the file puts the space's node.
    pub node: Option<Point>,
    /// Whether it came from a file with no graph, so that the links of another file say nothing about it.
    pub is_beyond_graph: bool,
    /// What the file says that the shells are. Only checking needs it.
    pub written: Written,
}

impl Space {
    /// Its level section at a height.
    pub(crate) fn plan_at(&self, height: f64) -> Region {
        Region::union(self.shells.iter().map(|shell| section(shell, height)))
    }

    /// The shells of each solid, its outer shell first. Unless the file says otherwise, all the shells are one solid.
    pub fn solids(&self) -> impl Iterator<Item = &[Vec<Polygon>]> {
        let ends = self.written.later_solids.iter().copied().chain([self.shells.len()]);
        ends.scan(0, |start, end| self.shells.get(std::mem::replace(start, end)..end))
    }

    pub fn has_attribute(&self, key: &str) -> bool {
        self.attributes.iter().any(|(own, _)| own == key)
    }

    pub fn faces(&self) -> impl Iterator<Item = &Polygon> {
        self.shells.iter().flatten()
    }

    pub fn bounds(&self) -> Bounds {
        self.faces().map(Polygon::bounds).fold(Bounds::EMPTY, Bounds::union)
    }

    /// Every corner, and the node.
    pub fn points_mut(&mut self) -> impl Iterator<Item = &mut Point> {
        self.shells.iter_mut().flatten().flat_map(|face| &mut face.rings).flatten().chain(&mut self.node)
    }
}

/// The file says that people can pass between two spaces, which are given by their places in [`Survey::spaces`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Link(pub [usize; 2]);
