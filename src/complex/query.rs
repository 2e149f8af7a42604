//! Iterators over the complex and over the neighbourhood of a half-edge.

use super::{Cell, Complex, Cursor, HalfEdge, Record, Vertex};
use crate::geometry::{Point, Polygon, Quad};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

/// A kind of element, in the space of the half-edge that it is asked of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each variant is the plain word for it")]
pub enum Dimension {
    Vertex,
    Edge,
    Face,
    Cell,
}

/// How many elements a complex has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Vertices of the primal.
    pub vertices: usize,
    /// Edges, each once however many cells meet at it.
    pub edges: usize,
    /// Faces, each once for its two sides.
    pub faces: usize,
    /// Cells, without the exterior.
    pub cells: usize,
    /// Primal half-edges, each with its dual partner.
    pub half_edge_pairs: usize,
    /// The size of the array of half-edges. It keeps the places of dead ones until the model is opened again.
    pub topology_bytes: usize,
}

impl<'a> Cursor<'a> {
    /// This half-edge and all that `step` leads to before it comes back.
    pub(crate) fn cycle(self, step: impl Fn(Self) -> Self + Copy) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), move |&at| Some(step(at)).filter(|&next| next != self))
    }

    /// The half-edges around this side of the face, from this one.
    pub fn face_loop(self) -> impl Iterator<Item = Self> {
        self.cycle(Self::next_f)
    }

    /// The half-edges that leave this vertex in this cell, from this one.
    pub fn star(self) -> impl Iterator<Item = Self> {
        self.cycle(Self::next_v)
    }

    /// The half-edges that run this way along this edge, one for each face at it. In the dual, a bundle.
    pub fn radial(self) -> impl Iterator<Item = Self> {
        self.cycle(Self::next_e)
    }

    /// The star as the faces alone give it: without what is joined to it by the vertex.
    pub(super) fn fan(self) -> impl Iterator<Item = Self> {
        self.cycle(|e| e.prev_f().sym())
    }

    pub(super) fn edge_half_edges(self) -> impl Iterator<Item = Self> {
        self.radial().flat_map(|e| [e, e.sym()])
    }

    /// All that can be reached by the steps, this half-edge first, in order of distance.
    pub(super) fn flood<const N: usize>(self, steps: [fn(Self) -> Self; N]) -> impl Iterator<Item = Self> {
        let mut seen = FxHashSet::from_iter([self.id()]);
        let mut queue = std::collections::VecDeque::from([self]);
        std::iter::from_fn(move || {
            let at = queue.pop_front()?;
            queue.extend(steps.iter().map(|step| step(at)).filter(|next| seen.insert(next.id())));
            Some(at)
        })
    }

    /// The half-edges that start at this vertex, in every cell around it.
    pub(super) fn vertex_half_edges(self) -> impl Iterator<Item = Self> {
        self.flood([Self::next_v, Self::next_e])
    }

    /// The half-edges of this shell of the cell.
    pub(super) fn shell(self) -> impl Iterator<Item = Self> {
        self.flood([Self::sym, Self::next_v])
    }

    /// Every primal half-edge that is connected with this one, through any cell.
    pub(crate) fn component(self) -> impl Iterator<Item = Self> {
        self.flood([Self::sym, Self::next_v, Self::adjacent])
    }

    /// Every half-edge of this one's vertex, edge, face or cell. Of the exterior, this one's shell.
    pub fn half_edges(self, of: Dimension) -> impl Iterator<Item = Self> {
        let all: Vec<Self> = match of {
            Dimension::Vertex => self.vertex_half_edges().collect(),
            Dimension::Edge => self.edge_half_edges().collect(),
            Dimension::Face => self.face_loop().flat_map(|e| [e, e.adjacent()]).collect(),
            Dimension::Cell => self.shell().collect(),
        };
        all.into_iter()
    }

    /// One half-edge for each element of kind `wanted` that meets this half-edge's element of kind `of`.
    /// It works alike in both spaces, in time proportional to the neighbourhood.
    ///
    /// Where the two kinds are the same, it gives the neighbours: vertices along an edge, edges at a
    /// vertex, faces across an edge and cells across a face.
    ///
    /// ```
    /// # use dhe::{Point, complex::{Complex, Dimension::*}};
    /// let mut complex = Complex::new();
    /// let e = complex.make_face(&[Point::ZERO, Point::X, Point::Y])?;
    /// assert_eq!(complex.at(e).around(Face, Vertex).count(), 3);
    /// // The same fact in the dual: three cells lie around the edge.
    /// assert_eq!(complex.at(e).dual().around(Edge, Cell).count(), 3);
    /// # Ok::<(), dhe::complex::Refusal>(())
    /// ```
    pub fn around(self, of: Dimension, wanted: Dimension) -> impl Iterator<Item = Self> {
        let own = self.half_edges(of);
        let met: Vec<Self> = match of {
            _ if of != wanted => own.collect(),
            Dimension::Vertex => own.map(Self::sym).collect(),
            Dimension::Edge => self.vertex_half_edges().chain(self.sym().vertex_half_edges()).collect(),
            Dimension::Face => self.face_loop().flat_map(Self::radial).collect(),
            Dimension::Cell => own.map(Self::adjacent).collect(),
        };
        let mut seen = FxHashSet::default();
        let mut is_new = move |e: Self| match wanted {
            Dimension::Vertex => seen.insert(e.node()),
            Dimension::Cell => seen.insert(e.dual().node()),
            _ if seen.contains(&e.id().0) => false,
            _ => {
                seen.extend(e.half_edges(wanted).map(|h| h.id().0));
                true
            }
        };
        if of == wanted {
            is_new(self);
        }
        met.into_iter().filter(move |&e| is_new(e))
    }

    /// The lowest half-edge of this side, which names the side.
    pub(crate) fn side(self) -> HalfEdge {
        self.face_loop().map(Self::id).fold(self.id(), HalfEdge::min)
    }

    /// The lowest half-edge of this edge, which names the edge.
    pub(crate) fn edge(self) -> HalfEdge {
        self.edge_half_edges().map(Self::id).fold(self.id(), HalfEdge::min)
    }

    pub(crate) fn ends(self) -> [Point; 2] {
        [self.point(), self.sym().point()]
    }

    /// The shape of this side, if it has four different corners and no more.
    pub(crate) fn quad(self) -> Option<Quad> {
        let (b, c) = (self.next_f(), self.next_f().next_f());
        let d = c.next_f();
        let is_quad = d.next_f() == self && self.node() != c.node() && b.node() != d.node();
        is_quad.then(|| Quad([self.point(), b.point(), c.point(), d.point()]))
    }

    /// Of this side, without its holes.
    pub(crate) fn area(self) -> f64 {
        if let Some(quad) = self.quad() {
            return quad.vector_area().length();
        }
        let apex = self.point();
        let cones = self.face_loop().map(|e| (e.point() - apex).cross(e.next_f().point() - apex));
        cones.sum::<Point>().length() / 2.0
    }

    /// The shape of this side. An edge that the loop runs along twice, a bridge or a dangling edge, is left out.
    pub(crate) fn polygon(self) -> Polygon {
        /// Up to this many half-edges, comparing each with each is quicker than a set.
        const FEW: usize = 24;
        let mut all: SmallVec<[HalfEdge; FEW]> = SmallVec::new();
        self.face_loop().for_each(|e| all.push(e.id()));
        let at = |&e: &HalfEdge| self.complex.at(e);
        if (3..=FEW).contains(&all.len()) && !all.iter().any(|e| all.contains(&at(e).sym().id())) {
            return Polygon::new(all.iter().map(|e| at(e).point()).collect());
        }
        let members: FxHashSet<HalfEdge> = all.into_iter().collect();
        let mut open: Vec<Self> = Vec::new();
        let mut rings: Vec<Vec<Self>> = Vec::new();
        for e in self.face_loop() {
            let way_in = members.contains(&e.sym().id()).then(|| open.iter().rposition(|&h| h == e.sym()));
            match way_in.flatten() {
                Some(way_in) => rings.push(open.drain(way_in..).skip(1).collect()),
                None => open.push(e),
            }
        }
        rings.push(open);
        let points = |ring: Vec<Self>| ring.into_iter().map(Self::point).collect();
        Polygon::from_rings(rings.into_iter().filter(|ring| ring.len() > 2).map(points).collect())
    }
}

impl Complex {
    /// Every primal half-edge, oldest first.
    pub fn half_edges(&self) -> impl Iterator<Item = Cursor<'_>> {
        self.half_edges_among(0..self.records.len() / 2)
    }

    /// The living ones of the pairs with these numbers.
    pub(super) fn half_edges_among(&self, pairs: std::ops::Range<usize>) -> impl Iterator<Item = Cursor<'_>> {
        let living = pairs.filter(|&pair| self.records[2 * pair].node != Record::DEAD.node);
        living.map(|pair| self.at(HalfEdge(2 * pair as u32)))
    }

    /// Every vertex, oldest first.
    pub fn vertices(&self) -> impl Iterator<Item = Vertex> + '_ {
        (0..self.points.len() as u32).map(Vertex).filter(|&vertex| self.contains(vertex))
    }

    /// Every cell but the exterior, oldest first.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + '_ {
        (1..self.cell_anchors.len() as u32).map(Cell).filter(|&cell| self.contains(cell))
    }

    /// The living cells whose numbers are in a range. The exterior is number 0.
    pub(crate) fn cells_numbered(&self, numbers: std::ops::Range<usize>) -> impl Iterator<Item = Cell> + '_ {
        numbers.map(|number| Cell(number as u32)).filter(|&cell| self.contains(cell))
    }

    /// One half-edge of every edge.
    pub fn edges(&self) -> impl Iterator<Item = Cursor<'_>> {
        self.one_of_each(Cursor::next_e, Cursor::sym)
    }

    /// One half-edge of every face.
    pub fn faces(&self) -> impl Iterator<Item = Cursor<'_>> {
        self.one_of_each(Cursor::next_f, Cursor::mirror)
    }

    /// Of the elements whose half-edges are a cycle and the partner of each in it.
    fn one_of_each<'a>(
        &'a self,
        next: impl Fn(Cursor<'a>) -> Cursor<'a>,
        partner: impl Fn(Cursor<'a>) -> Cursor<'a>,
    ) -> impl Iterator<Item = Cursor<'a>> {
        let mut seen = vec![false; self.records.len() / 2];
        self.half_edges().filter(move |&first| {
            let (mut e, is_new) = (first, !seen[first.id().index() / 2]);
            while !std::mem::replace(&mut seen[e.id().index() / 2], true) {
                seen[partner(e).id().index() / 2] = true;
                e = next(e);
            }
            is_new
        })
    }

    /// The primal half-edges that start at a vertex, in every cell around it.
    pub fn half_edges_from(&self, vertex: Vertex) -> impl Iterator<Item = Cursor<'_>> {
        let anchor = self.contains(vertex).then(|| self.at(self.vertex_anchors[vertex.index()]));
        anchor.into_iter().flat_map(Cursor::vertex_half_edges)
    }

    /// One half-edge for each side that bounds a cell, oldest first. Its dual leads to the neighbour there.
    /// For the exterior this reads the whole complex.
    pub fn sides(&self, cell: Cell) -> impl Iterator<Item = Cursor<'_>> {
        let mut sides = self.few_sides(cell).unwrap_or_else(|| self.many_sides(cell));
        sides.sort_unstable();
        sides.into_iter().map(|side| self.at(side))
    }

    /// None unless the cell has a few sides with a few edges each, for which a list is quicker than a set.
    fn few_sides(&self, cell: Cell) -> Option<Vec<HalfEdge>> {
        const FEW: usize = 48;
        let first = (cell != Cell::EXTERIOR && self.contains(cell)).then(|| self.cell_anchors[cell.index()])?;
        let (mut seen, mut count, mut done, mut sides) = ([HalfEdge::NONE; FEW], 0, 0, Vec::with_capacity(6));
        let mut next = Some(first);
        while let Some(start) = next {
            // With no early end, all are compared at once.
            if !seen.iter().fold(false, |is_seen, &e| is_seen | (e == start)) {
                let before = count;
                for e in self.at(start).face_loop() {
                    *seen.get_mut(count)? = e.id();
                    count += 1;
                }
                sides.extend(seen[before..count].iter().min());
            }
            next = seen[..count].get(done).map(|&e| self.at(e).next_v().id());
            done += 1;
        }
        Some(sides)
    }

    fn many_sides(&self, cell: Cell) -> Vec<HalfEdge> {
        let mut pending: Vec<HalfEdge> = Vec::with_capacity(32);
        match cell {
            Cell::EXTERIOR => pending.extend(self.half_edges().filter(|e| e.cell() == cell).map(Cursor::id)),
            _ => pending.extend(self.contains(cell).then(|| self.cell_anchors[cell.index()])),
        }
        let mut seen = FxHashSet::with_capacity_and_hasher(112, Default::default());
        let mut sides = Vec::with_capacity(6);
        while let Some(mut e) = pending.pop().map(|e| self.at(e)) {
            let mut lowest = None;
            while seen.insert(e.id()) {
                lowest = Some(e.id().min(lowest.unwrap_or(e.id())));
                pending.push(e.next_v().id());
                e = e.next_f();
            }
            sides.extend(lowest);
        }
        sides
    }

    /// Counts the elements, which reads the whole complex.
    pub fn counts(&self) -> Counts {
        let (edges, faces) = rayon::join(|| self.edges().count(), || self.faces().count());
        Counts {
            vertices: self.vertices().count(),
            edges,
            faces,
            cells: self.cells().count(),
            half_edge_pairs: self.half_edges().count(),
            topology_bytes: self.records.len() * size_of::<Record>(),
        }
    }
}
