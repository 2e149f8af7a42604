//! The dual half-edge of Boguslawski and Gold: a cell complex stored together with its Poincaré dual.
//!
//! Every side of every face is a loop of half-edges, and every half-edge has a partner in the dual.
//! Both are the same record of four pointers, so one piece of navigation code serves both spaces.
//!
//! | Primal | Dual |
//! |---|---|
//! | cell | vertex |
//! | face | edge: a bundle of half-edges, one for each corner of each side |
//! | edge | face |
//! | vertex | cell |
//!
//! A [`Cursor`] navigates, and the operators of [`Complex`] edit. An operator either applies whole
//! or returns a [`Refusal`] and changes nothing; [`Complex::dry_run`] asks without applying.
//!
//! ```
//! use dhe::{Point, complex::{Cell, Complex}};
//!
//! let mut complex = Complex::new();
//! let first = complex.make_shell(Point::ZERO, Point::X)?;
//! let second = complex.make_edge_vertex(complex.at(first).sym().id(), Point::Y)?;
//! complex.make_edge_face(complex.at(second).sym().id(), first)?;
//!
//! let counts = complex.counts();
//! assert_eq!((counts.vertices, counts.edges, counts.faces, counts.cells), (3, 3, 2, 1));
//! assert_eq!(complex.at(first).dual().sym().cell(), Cell::EXTERIOR);
//! # Ok::<(), dhe::complex::Refusal>(())
//! ```

mod attributes;
mod bridge;
mod cardboard;
mod cursor;
mod euler;
mod handle;
mod invariants;
mod join;
mod journal;
mod merge;
#[cfg(feature = "app")]
mod pointers;
mod query;
mod refusal;
mod settle;
mod sew;
mod splice;
mod table;
#[cfg(test)]
pub(crate) mod tests;

pub use attributes::{Attributes, Value};
pub(crate) use bridge::BRIDGE;
pub(crate) use cardboard::{Cardboard, Loose};
pub use cursor::{Cursor, Step};
pub use handle::{Cell, Element, HalfEdge, Vertex};
pub use invariants::Inconsistency;
pub(crate) use journal::Change;
#[cfg(feature = "app")]
pub(crate) use pointers::{POINTERS, Pointers, Rewrite};
pub use query::{Counts, Dimension};
pub use refusal::Refusal;
pub(crate) use table::Table;

use crate::geometry::Point;
use rustc_hash::FxHashMap;

/// A cell complex and its dual. It starts with nothing but the exterior cell.
#[derive(Clone, Debug)]
pub struct Complex {
    /// Primal half-edges stand at even places, each followed by its dual partner.
    records: Vec<Record>,
    points: Vec<Point>,
    /// One primal half-edge that starts at each vertex.
    vertex_anchors: Vec<HalfEdge>,
    /// One primal half-edge in each cell. The exterior has none, for it has any number of shells.
    cell_anchors: Vec<HalfEdge>,
    /// An edge's attributes are held under each of its half-edges, and so are a side's.
    attributes: FxHashMap<Element, Attributes>,
    journal: journal::Journal,
}

/// The papers' V, S, NV and NF. Their D never changes, so it is the neighbouring place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Record {
    /// A vertex in the primal, a cell in the dual.
    node: u32,
    sym: HalfEdge,
    next_v: HalfEdge,
    next_f: HalfEdge,
}

impl Record {
    const DEAD: Self = Self { node: u32::MAX, sym: HalfEdge::NONE, next_v: HalfEdge::NONE, next_f: HalfEdge::NONE };
}

impl Default for Complex {
    fn default() -> Self {
        Self::new()
    }
}

impl Complex {
    /// An empty complex.
    pub fn new() -> Self {
        Self {
            records: Vec::new(),
            points: Vec::new(),
            vertex_anchors: Vec::new(),
            cell_anchors: vec![HalfEdge::NONE],
            attributes: FxHashMap::default(),
            journal: journal::Journal::default(),
        }
    }

    /// Whether the element is alive. A handle is never given out twice, so a dead one stays dead
    /// unless the edit that killed it is undone.
    pub fn contains(&self, element: impl Into<Element>) -> bool {
        let anchored = |anchors: &[HalfEdge], index: usize| anchors.get(index).is_some_and(|&e| e != HalfEdge::NONE);
        match element.into() {
            Element::Vertex(vertex) => anchored(&self.vertex_anchors, vertex.index()),
            Element::Cell(cell) => cell == Cell::EXTERIOR || anchored(&self.cell_anchors, cell.index()),
            Element::Edge(e) | Element::Side(e) => self.records.get(e.index()).is_some_and(|r| r.node != u32::MAX),
        }
    }

    /// Where a vertex is.
    ///
    /// # Panics
    /// If the vertex is of another complex.
    pub fn point(&self, vertex: Vertex) -> Point {
        self.points[vertex.index()]
    }

    /// Moves a vertex. The faces around it may leave their planes.
    pub fn move_vertex(&mut self, vertex: Vertex, to: Point) -> Result<(), Refusal> {
        self.operate("Move Vertex", &[], &[to], |complex| {
            refusal::require(complex.contains(vertex), Refusal::Gone)?;
            complex.write_vertex(vertex, to, complex.vertex_anchors[vertex.index()]);
            Ok(())
        })
    }
}
