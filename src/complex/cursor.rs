//! Navigation: the four stored pointers, and the five that are paths of them.

use super::{Attributes, Cell, Complex, Element, HalfEdge, Record, Vertex};
use crate::geometry::Point;
use std::fmt;

/// A half-edge in its complex, for chaining steps. "Next" is anticlockwise, seen from outside the cell.
///
/// ```text
///          o                  The face of e lies to its left.
///   next_v ^    face   ^
///          |           | next_f
///          o-----e---->o
///           <---sym----
/// ```
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub(super) complex: &'a Complex,
    id: HalfEdge,
}

/// One navigation operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is the method of `Cursor` with that name")]
pub enum Step {
    Sym,
    NextV,
    NextF,
    Dual,
    PrevV,
    PrevF,
    Adjacent,
    NextE,
    PrevE,
}

impl Step {
    /// The stored pointers that the step follows, in order: equations 5 to 9 of the 2016 paper.
    pub fn hops(self) -> &'static [Self] {
        use Step::*;
        match self {
            Sym => &[Sym],
            NextV => &[NextV],
            NextF => &[NextF],
            Dual => &[Dual],
            PrevV => &[Dual, NextV, Dual],
            PrevF => &[Dual, Sym, NextF, Dual, Sym],
            Adjacent => &[Dual, NextF, Dual, Sym],
            NextE => &[Dual, NextF, Dual],
            PrevE => &[Sym, Dual, NextF, Dual, Sym],
        }
    }
}

impl Complex {
    /// A cursor on a half-edge.
    ///
    /// # Panics
    /// A step panics if the half-edge is dead. [`Self::contains`] tells.
    pub fn at(&self, id: HalfEdge) -> Cursor<'_> {
        Cursor { complex: self, id }
    }
}

impl<'a> Cursor<'a> {
    fn record(self) -> &'a Record {
        &self.complex.records[self.id.index()]
    }

    fn to(self, id: HalfEdge) -> Self {
        Self { id, ..self }
    }

    /// The handle, which outlives the cursor.
    pub fn id(self) -> HalfEdge {
        self.id
    }

    /// S: the other half of this edge in this cell.
    pub fn sym(self) -> Self {
        self.to(self.record().sym)
    }

    /// NV: the next half-edge around the vertex, in this cell.
    pub fn next_v(self) -> Self {
        self.to(self.record().next_v)
    }

    /// NF: the next half-edge around the face.
    pub fn next_f(self) -> Self {
        self.to(self.record().next_f)
    }

    /// D: the partner in the other space.
    pub fn dual(self) -> Self {
        self.to(self.id.dual())
    }

    /// The previous half-edge around the vertex.
    pub fn prev_v(self) -> Self {
        self.dual().next_v().dual()
    }

    /// The previous half-edge around the face.
    pub fn prev_f(self) -> Self {
        self.dual().sym().next_f().dual().sym()
    }

    /// The half-edge on the other side of the face, in the neighbouring cell. It runs the other way.
    pub fn adjacent(self) -> Self {
        self.dual().next_f().dual().sym()
    }

    /// The next half-edge around the edge, in the neighbouring cell. It runs the same way.
    pub fn next_e(self) -> Self {
        self.dual().next_f().dual()
    }

    /// The previous half-edge around the edge.
    pub fn prev_e(self) -> Self {
        self.sym().adjacent()
    }

    /// Any of the nine steps, by name.
    pub fn step(self, step: Step) -> Self {
        match step {
            Step::Sym => self.sym(),
            Step::NextV => self.next_v(),
            Step::NextF => self.next_f(),
            Step::Dual => self.dual(),
            compound => compound.hops().iter().fold(self, |at, &hop| at.step(hop)),
        }
    }

    /// The same corner on the other side of the face.
    pub(crate) fn mirror(self) -> Self {
        self.dual().sym().dual()
    }

    /// The vertex where the primal half-edge of this pair starts.
    pub fn vertex(self) -> Vertex {
        Vertex(self.to(self.id.primal()).record().node)
    }

    /// The cell where the dual half-edge of this pair starts, which the primal one bounds.
    pub fn cell(self) -> Cell {
        Cell(self.to(self.id.primal().dual()).record().node)
    }

    /// Where [`Self::vertex`] is.
    pub fn point(self) -> Point {
        self.complex.point(self.vertex())
    }

    /// The attributes of the side of the face that the primal half-edge bounds.
    pub fn side_attributes(self) -> &'a Attributes {
        self.complex.attributes(Element::Side(self.id))
    }

    /// The papers' V: a vertex in the primal and a cell in the dual.
    pub(super) fn node(self) -> u32 {
        self.record().node
    }
}

impl PartialEq for Cursor<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl fmt::Debug for Cursor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.id)
    }
}
