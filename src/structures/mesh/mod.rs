//! The half-edge mesh, or doubly connected edge list. An edge has two halves and each bounds at most one polygon, so
//! it holds one two-sided surface. Two rooms that share a wall are already too much for it.
//!
//! ```
//! use dhe::{Point, structures::mesh::{Mesh, Refusal}};
//!
//! let mut mesh = Mesh::default();
//! let [a, b, c] = [Point::ZERO, Point::X, Point::Y].map(|point| mesh.add_vertex(point));
//! let rim = [mesh.add_edge(a, b)?, mesh.add_edge(b, c)?, mesh.add_edge(c, a)?];
//! mesh.add_polygon(&rim)?;
//! assert_eq!(mesh.boundary()[0].len(), 3);
//! assert_eq!(mesh.add_polygon(&rim), Err(Refusal::Taken(rim[0])));
//! # Ok::<(), Refusal>(())
//! ```

mod convert;
mod edit;

pub(super) use convert::Conversion;
pub use convert::Unfit;
pub use edit::Refusal;

use super::Size;
use super::arena::{Arena, cycle, handles};
use crate::geometry::Point;

handles! {
    /// A vertex of a mesh.
    pub Vertex "v";
    /// One direction of an edge. It also stands for the edge.
    pub Half "h";
    /// A polygon of a mesh.
    pub Polygon "p";
}

#[derive(Clone, Copy, Debug)]
struct HalfRecord {
    origin: Vertex,
    pair: Half,
    next: Half,
    previous: Half,
    /// None on the boundary. Such a half-edge is called free.
    left: Option<Polygon>,
}

/// A half-edge mesh. The handle of something removed may be given out again, and a query with it may panic.
#[derive(Clone, Debug, Default)]
pub struct Mesh {
    halves: Arena<Half, HalfRecord>,
    /// A half-edge that leaves each vertex, unless it is isolated.
    vertices: Arena<Vertex, Option<Half>>,
    polygons: Arena<Polygon, Half>,
    points: Arena<Vertex, Point>,
}

impl Mesh {
    /// Every vertex.
    pub fn vertices(&self) -> impl Iterator<Item = Vertex> + '_ {
        self.vertices.handles()
    }

    /// Every polygon.
    pub fn polygons(&self) -> impl Iterator<Item = Polygon> + '_ {
        self.polygons.handles()
    }

    /// Where a vertex is.
    pub fn point(&self, vertex: Vertex) -> Point {
        self.points[vertex]
    }

    /// The vertex where a half-edge starts.
    pub fn origin(&self, half: Half) -> Vertex {
        self.halves[half].origin
    }

    /// The other half of the edge.
    pub fn pair(&self, half: Half) -> Half {
        self.halves[half].pair
    }

    /// The next half-edge around the polygon, or along the boundary.
    pub fn next(&self, half: Half) -> Half {
        self.halves[half].next
    }

    /// The polygon that a half-edge bounds. None on the boundary.
    pub fn left(&self, half: Half) -> Option<Polygon> {
        self.halves[half].left
    }

    /// The half-edges that leave a vertex, in turn.
    pub fn star(&self, vertex: Vertex) -> impl Iterator<Item = Half> + '_ {
        self.vertices[vertex].into_iter().flat_map(|first| cycle(first, |half| self.next(self.pair(half))))
    }

    /// The half-edges around a polygon, in turn.
    pub fn rim(&self, polygon: Polygon) -> impl Iterator<Item = Half> + '_ {
        cycle(self.polygons[polygon], |half| self.next(half))
    }

    /// The loops of half-edges that have no polygon. A closed surface has none.
    pub fn boundary(&self) -> Vec<Vec<Half>> {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut loops = Vec::new();
        for first in self.halves.handles().filter(|&half| self.left(half).is_none()) {
            if !seen.contains(&first) {
                let ring: Vec<Half> = cycle(first, |half| self.next(half)).collect();
                seen.extend(ring.iter().copied());
                loops.push(ring);
            }
        }
        loops
    }

    pub(super) fn size(&self) -> Size {
        Size {
            bytes: self.halves.bytes() + self.vertices.bytes() + self.polygons.bytes(),
            records: vec![
                ("vertices", self.vertices.count()),
                ("half edges", self.halves.count()),
                ("polygons", self.polygons.count()),
            ],
        }
    }
}
