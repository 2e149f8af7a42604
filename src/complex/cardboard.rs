//! Cardboard and tape in bulk: a whole complex from faces whose cells and vertices are known beforehand.

use super::{Attributes, Cell, Complex, Cursor, Element, HalfEdge, Vertex};
use crate::geometry::Point;
use smallvec::SmallVec;

/// A complex under construction. It is sound once every half-edge is taped to one of its own cell.
pub(crate) struct Cardboard {
    complex: Complex,
    /// The corners that the caller names. Each becomes a vertex for every star that ends up there.
    corners: Vec<Point>,
}

impl Cardboard {
    /// With room for faces that have this many edges between them.
    pub fn new(corners: Vec<Point>, edges: usize) -> Self {
        let mut complex = Complex::new();
        complex.records.reserve(4 * edges);
        Self { complex, corners }
    }

    pub fn add_cell(&mut self, attributes: Attributes) -> Cell {
        let cell = self.complex.new_cell();
        self.complex.write_attributes(cell.into(), attributes);
        cell
    }

    /// A face that runs anticlockwise through `ring`, seen from outside the first cell. For each edge of the ring,
    /// returns the half-edge along it in the first cell and the one against it in the second.
    pub fn add_face(&mut self, ring: &[u32], cells: [Cell; 2]) -> impl Iterator<Item = [HalfEdge; 2]> {
        let corners: SmallVec<[Vertex; 8]> = ring.iter().map(|&corner| Vertex(corner)).collect();
        let front = self.complex.write_face(&corners, cells);
        front.map(|e| [e, self.complex.at(e).adjacent().id()])
    }

    /// Gives attributes to a cell, a side, or an edge that has all its tape.
    pub fn describe(&mut self, element: Element, attributes: Attributes) {
        if !attributes.is_empty() {
            self.complex.put_attributes(element, attributes);
        }
    }

    /// Tapes two half-edges of one cell that run opposite ways between the same corners.
    pub fn tape(&mut self, a: HalfEdge, b: HalfEdge) {
        self.complex.make_syms(a, b);
    }

    /// Every shell of a cell but its outermost is hung on a bridge face. A cell that got no face is dropped.
    pub fn finish(self) -> Complex {
        let Self { mut complex, corners } = self;
        let mut reached = vec![false; complex.records.len()];
        let mut shells: Vec<Vec<HalfEdge>> = vec![Vec::new(); complex.cell_anchors.len()];
        let mut pending = Vec::new();
        for start in (0..complex.records.len() as u32).map(HalfEdge) {
            if reached[start.index()] {
                continue;
            }
            let mut node = complex.at(start).node();
            if start.is_dual() {
                shells[node as usize].push(start.primal());
            } else {
                node = complex.new_vertex(corners[node as usize]).0;
                complex.vertex_anchors[node as usize] = start;
            }
            pending.push(start);
            while let Some(e) = pending.pop() {
                if !std::mem::replace(&mut reached[e.index()], true) {
                    complex.records[e.index()].node = node;
                    pending.extend([complex.at(e).next_v().id(), complex.at(e).next_e().id()]);
                }
            }
        }
        for (cell, mut shells) in (0..).map(Cell).zip(shells).skip(1) {
            if shells.len() > 1 {
                shells.sort_by_cached_key(|&e| std::cmp::Reverse((complex.shell_volume(e) * 1e6) as i64));
            }
            let Some((&outermost, others)) = shells.split_first() else {
                complex.write_attributes(Element::Cell(cell), Attributes::default());
                continue;
            };
            complex.anchor_cell(outermost);
            // All are measured first, while the outermost shell is still no larger than itself.
            let spans: Vec<_> = others.iter().map(|&other| complex.nearest_edges(outermost, other)).collect();
            for (outer, inner) in spans {
                complex.write_bridge_face(outer, inner);
            }
        }
        complex
    }
}

impl Complex {
    /// A half-edge of the shell of `outer` and one of the shell of `inner`, between which a bridge face is short.
    pub(crate) fn nearest_edges(&self, outer: HalfEdge, inner: HalfEdge) -> (HalfEdge, HalfEdge) {
        let nearest = |shell: HalfEdge, to: HalfEdge| {
            let [start, end] = self.at(to).ends();
            let span = |e: &Cursor| e.point().distance(end) + e.sym().point().distance(start);
            let real = self.at(shell).shell().filter(|e| !e.is_bridge_edge() && !e.is_bridge_face());
            // Shells may touch, and an edge of the bridge must not end where it starts.
            let apart =
                |e: &Cursor| e.vertex() != self.at(to).sym().vertex() && e.sym().vertex() != self.at(to).vertex();
            real.filter(apart).min_by(|a, b| span(a).total_cmp(&span(b))).map_or(shell, Cursor::id)
        };
        let inner = nearest(inner, nearest(outer, inner));
        (nearest(outer, inner), inner)
    }
}
