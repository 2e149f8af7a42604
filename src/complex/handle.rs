//! Small copyable names for the elements of a complex.

use std::fmt;

/// A directed edge on one side of one face, in the primal or in the dual.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct HalfEdge(pub(super) u32);

/// A vertex of the primal, which is a cell of the dual.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Vertex(pub(super) u32);

/// A cell of the primal, which is a vertex of the dual.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Cell(pub(super) u32);

impl HalfEdge {
    pub(super) const NONE: Self = Self(u32::MAX);

    /// Its partner in the other space: the papers' D.
    pub fn dual(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// Whether it is in the dual.
    pub fn is_dual(self) -> bool {
        self.0 & 1 == 1
    }

    /// Itself if it is in the primal, else its partner.
    pub fn primal(self) -> Self {
        Self(self.0 & !1)
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Vertex {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Cell {
    /// The space around everything else.
    pub const EXTERIOR: Self = Self(0);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Partners share a number: `h7` in the primal and `h7*` in the dual.
impl fmt::Display for HalfEdge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "h{}{}", self.0 / 2, if self.is_dual() { "*" } else { "" })
    }
}

impl fmt::Display for Vertex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "v{}", self.0)
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "c{}", self.0)
    }
}

/// Something that can have attributes, and at once its dual.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Element {
    /// A vertex, and its dual cell.
    Vertex(Vertex),
    /// The edge that this half-edge runs along, in all the cells around it, and its dual face.
    Edge(HalfEdge),
    /// The side of a face that this half-edge bounds, and the dual edge that leaves the cell through it.
    Side(HalfEdge),
    /// A cell, and its dual vertex.
    Cell(Cell),
}

impl From<Vertex> for Element {
    fn from(vertex: Vertex) -> Self {
        Self::Vertex(vertex)
    }
}

impl From<Cell> for Element {
    fn from(cell: Cell) -> Self {
        Self::Cell(cell)
    }
}
