//! The Euler operators. Each acts on both sides of a face at once, and so on the dual too.
//!
//! A half-edge that is an argument often stands for a corner: the one at its start, in its face.

use super::refusal::require;
use super::settle::ids;
use super::{Cell, Complex, Cursor, Element, HalfEdge, Record, Refusal};
use crate::geometry::Point;
use rustc_hash::FxHashMap;

impl Complex {
    /// MEVVFS: starts a new cell as one edge in the exterior. Returns the half-edge from `from` to `to`
    /// in the new cell. Nothing that it makes has attributes. [`Self::kill_shell`] undoes it.
    ///
    /// ```text
    ///   (nothing)   =>   from o------>o to
    /// ```
    #[doc(alias = "MEVVFS")]
    pub fn make_shell(&mut self, from: Point, to: Point) -> Result<HalfEdge, Refusal> {
        self.operate("MEVVFS", &[], &[from, to], |complex| {
            let (ends, cell) = ([from, to].map(|point| complex.new_vertex(point)), complex.new_cell());
            let edge = complex.write_edge(ends, [cell, Cell::EXTERIOR]);
            complex.anchor_vertex(edge);
            complex.anchor_vertex(complex.at(edge).sym().id());
            complex.anchor_cell(edge);
            Ok(edge)
        })
    }

    /// KEVVFS: removes a cell that is one edge, with its vertices and all their attributes.
    ///
    /// ```text
    ///   o--edge-->o   =>   (nothing)
    /// ```
    #[doc(alias = "KEVVFS")]
    pub fn kill_shell(&mut self, edge: HalfEdge) -> Result<(), Refusal> {
        self.operate("KEVVFS", &[edge], &[], |complex| {
            complex.require_no_vertex_join(&[edge])?;
            let e = complex.at(edge);
            require(e.radial().count() == 2 && is_free(e) && is_free(e.sym()), Refusal::NotAlone)?;
            let (vertices, cells) = ([e.vertex(), e.sym().vertex()], [e.cell(), e.adjacent().cell()]);
            complex.delete_edge(edge);
            vertices.into_iter().for_each(|vertex| complex.delete_vertex(vertex));
            cells.into_iter().for_each(|cell| complex.delete_cell(cell));
            Ok(())
        })
    }

    /// MEV: grows an edge from a corner into its face, to a new vertex. Returns the half-edge that leads
    /// there. The face keeps its attributes. [`Self::kill_edge_vertex`] undoes it.
    ///
    /// ```text
    ///   |                     |   o to
    ///   v               =>    v ,'
    ///   o--corner-->          o--corner-->
    /// ```
    #[doc(alias = "MEV")]
    pub fn make_edge_vertex(&mut self, corner: HalfEdge, to: Point) -> Result<HalfEdge, Refusal> {
        self.operate("MEV", &[corner], &[to], |complex| {
            let ends = [complex.at(corner).vertex(), complex.new_vertex(to)];
            let edge = complex.write_edge(ends, complex.cells_beside(corner));
            complex.splice(corner, edge);
            complex.anchor_vertex(complex.at(edge).sym().id());
            complex.spread_over_face(corner);
            Ok(edge)
        })
    }

    /// KEV: removes a dangling edge and the vertex at its free end, with their attributes.
    /// Either half of the edge will do. Returns the corner that it grew from.
    ///
    /// ```text
    ///   |   o                 |
    ///   v ,' edge       =>    v
    ///   o---------->          o---------->
    /// ```
    #[doc(alias = "KEV")]
    pub fn kill_edge_vertex(&mut self, edge: HalfEdge) -> Result<HalfEdge, Refusal> {
        self.operate("KEV", &[edge], &[], |complex| {
            let e = complex.at(edge);
            let e = if is_free(e) { e.sym() } else { e };
            require(is_free(e.sym()), Refusal::NotDangling)?;
            require(e.radial().count() == 2, Refusal::NotBetweenTwoFaces)?;
            require(!is_free(e), Refusal::LastEdge)?;
            require(!e.sym().has_vertex_join(), Refusal::JoinedByVertex)?;
            let (edge, tip) = (e.id(), e.sym().vertex());
            let corner = complex.detach(edge)?;
            complex.delete_edge(edge);
            complex.delete_vertex(tip);
            Ok(corner)
        })
    }

    /// MEF: divides a face with a new edge from the corner `from` to the corner `to`. Returns the half-edge
    /// between them, which is in the face of `to`.
    ///
    /// ```text
    ///   o<---to---o        o<---to---o
    ///   |         ^        |      ,' ^
    ///   |         |   =>   |   ,'    |
    ///   v         |        v,'       |
    ///   o--from-->o        o--from-->o
    /// ```
    ///
    /// Both sides of the face divide, and so does its bundle of dual edges. Both parts keep the face's
    /// attributes. A bridge that now lies between the parts becomes a plain edge. [`Self::kill_edge_face`] undoes it.
    #[doc(alias = "MEF")]
    pub fn make_edge_face(&mut self, from: HalfEdge, to: HalfEdge) -> Result<HalfEdge, Refusal> {
        self.operate("MEF", &[from, to], &[], |complex| {
            require(complex.at(from).face_loop().any(|e| e.id() == to), Refusal::DifferentFaces)?;
            let edge = complex.connect(from, to)?;
            complex.spread_over_face(from);
            complex.spread_over_face(to);
            ids(complex.at(edge).face_loop()).into_iter().for_each(|e| complex.review_bridge(e));
            Ok(edge)
        })
    }

    /// KEF: removes an edge between two faces, which become one with the attributes of the face of `edge`.
    /// Returns the corners that the edge ran from and to.
    ///
    /// ```text
    ///   o---------o        o---------o
    ///   | edge ,' |   =>   |         |
    ///   |   ,'    |        |         |
    ///   o---------o        o---------o
    /// ```
    #[doc(alias = "KEF")]
    pub fn kill_edge_face(&mut self, edge: HalfEdge) -> Result<[HalfEdge; 2], Refusal> {
        self.operate("KEF", &[edge], &[], |complex| {
            let e = complex.at(edge);
            require(e.radial().count() == 2, Refusal::NotBetweenTwoFaces)?;
            require(!on_one_face(e, e.sym()), Refusal::OneFaceOnly)?;
            let [from, to] = complex.disconnect(edge)?;
            complex.spread_over_face(to);
            Ok([from, to])
        })
    }

    /// MEKFS: draws an edge from a corner of one cell to a corner of another. Their two faces become one, and so do
    /// the cells, with the attributes of those of `from`. Beyond both faces must lie one and the same cell, as a rule
    /// the exterior. Returns the half-edge between the corners. [`Self::kill_edge_make_shell`] undoes it.
    ///
    /// ```text
    ///   o---o       o---o        o---o-------o---o
    ///   | A |       | B |   =>   | A |       | A |
    ///   o---o       o---o        o---o       o---o
    /// ```
    #[doc(alias = "MEKFS")]
    pub fn make_edge_kill_shell(&mut self, from: HalfEdge, to: HalfEdge) -> Result<HalfEdge, Refusal> {
        self.operate("MEKFS", &[from, to], &[], |complex| {
            let ([kept, beyond], [lost, beyond_too]) = (complex.cells_beside(from), complex.cells_beside(to));
            require(kept != Cell::EXTERIOR && lost != Cell::EXTERIOR, Refusal::Exterior)?;
            require(kept != lost, Refusal::SameCell)?;
            require(beyond == beyond_too, Refusal::SomethingBetween)?;
            complex.absorb(to, kept);
            let edge = complex.connect(from, to)?;
            complex.spread_over_face(from);
            Ok(edge)
        })
    }

    /// KEMFS: removes the one edge that holds two parts of a cell together. The part that `edge` leads to becomes a
    /// new cell with no attributes; both faces keep the old face's. Returns the corners that the edge ran from and to.
    ///
    /// ```text
    ///   o---o--edge->o---o        o---o       o---o
    ///   | A |        | A |   =>   | A |       | B |
    ///   o---o        o---o        o---o       o---o
    /// ```
    #[doc(alias = "KEMFS")]
    pub fn kill_edge_make_shell(&mut self, edge: HalfEdge) -> Result<[HalfEdge; 2], Refusal> {
        self.operate("KEMFS", &[edge], &[], |complex| {
            let e = complex.at(edge);
            require(e.cell() != Cell::EXTERIOR, Refusal::Exterior)?;
            require(e.radial().count() == 2, Refusal::NotBetweenTwoFaces)?;
            require(e.face_loop().any(|h| h == e.sym()), Refusal::TwoFaces)?;
            require(!is_free(e) && !is_free(e.sym()), Refusal::Dangling)?;
            let [from, to] = complex.disconnect(edge)?;
            require(complex.parted(from, to).is_some(), Refusal::WouldNotDivide)?;
            complex.enclose(to);
            complex.anchor_cell(from);
            let [beyond, beyond_too] = [from, to].map(|e| complex.at(e).mirror());
            let whole = beyond.cell() == Cell::EXTERIOR || complex.parted(beyond.id(), beyond_too.id()).is_none();
            require(whole && beyond.cell() == beyond_too.cell(), Refusal::WouldFloat)?;
            Ok([from, to])
        })
    }

    /// MVE: divides an edge with a new vertex, in every cell around it. `edge` now ends there, and the half-edge
    /// that goes on from there is returned. Both parts keep the edge's attributes. [`Self::kill_vertex_edge`] undoes it.
    ///
    /// ```text
    ///   o------edge----->o   =>   o--edge-->o------>o
    ///                                      at
    /// ```
    #[doc(alias = "MVE")]
    pub fn make_vertex_edge(&mut self, edge: HalfEdge, at: Point) -> Result<HalfEdge, Refusal> {
        self.operate("MVE", &[edge], &[at], |complex| {
            let vertex = complex.new_vertex(at);
            let halves = ids(complex.at(edge).edge_half_edges());
            // Every old half-edge keeps its start and gains a sequel, so nothing changes at the two old vertices.
            let sequel: FxHashMap<HalfEdge, HalfEdge> = halves.iter().map(|&e| (e, complex.new_pairs(1))).collect();
            let neighbours = |e: Cursor| ([e, e.sym(), e.next_f(), e.adjacent(), e.next_e()].map(Cursor::id), e.cell());
            let old: Vec<_> = halves.iter().map(|&e| neighbours(complex.at(e))).collect();
            for ([e, sym, next_f, adjacent, next_e], cell) in old {
                let new = sequel[&e];
                complex.write_record(e, |record| *record = Record { sym: sequel[&sym], next_f: new, ..*record });
                complex
                    .write_record(new, |record| *record = Record { node: vertex.0, sym, next_v: sequel[&sym], next_f });
                let [sym, next_v, next_f] = [adjacent, sym, next_e].map(|e| sequel[&e].dual());
                complex.write_record(new.dual(), |record| *record = Record { node: cell.0, sym, next_v, next_f });
                for holder in [Element::Edge, Element::Side] {
                    complex.write_attributes(holder(new), complex.attributes(holder(e)).clone());
                }
            }
            complex.anchor_vertex(sequel[&edge]);
            Ok(sequel[&edge])
        })
    }

    /// KVE: removes the vertex where `edge` starts, which must lie between two edges. They become one, with the
    /// attributes of the other. Returns the half-edge that now reaches to the end of `edge`.
    ///
    /// ```text
    ///   o------>o--edge-->o   =>   o--------------->o
    /// ```
    #[doc(alias = "KVE")]
    pub fn kill_vertex_edge(&mut self, edge: HalfEdge) -> Result<HalfEdge, Refusal> {
        self.operate("KVE", &[edge], &[], |complex| {
            let e = complex.at(edge);
            require(!e.has_vertex_join(), Refusal::JoinedByVertex)?;
            let sequels: Vec<Cursor> = e.vertex_half_edges().collect();
            let in_line = |h: &Cursor| h.star().count() == 2 && h.next_v().edge() != h.edge();
            require(
                sequels.iter().all(in_line) && sequels.len() == 2 * e.radial().count(),
                Refusal::NotBetweenTwoEdges,
            )?;
            require(e.sym().vertex() != e.prev_f().vertex(), Refusal::WouldLoop)?;
            let (vertex, survivor) = (e.vertex(), e.prev_f().id());
            let links: Vec<_> = sequels.iter().map(|&h| [h.prev_f(), h, h.sym(), h.next_f()].map(Cursor::id)).collect();
            for [before, sequel, sym, next_f] in links {
                complex.write_record(before, |record| *record = Record { sym, next_f, ..*record });
                complex.anchor_cell(before);
                complex.delete_pair(sequel);
            }
            complex.delete_vertex(vertex);
            complex.spread_over_edge(survivor);
            Ok(survivor)
        })
    }

    /// MZEV: parts a vertex in two at the corners `a` and `b`, with an edge of no length between. The new vertex has `b`
    /// and a copy of the old one's attributes; [`Self::move_vertex`] pulls it away. As in the papers, only two cells may
    /// meet at the vertex. Returns the half-edge from the old vertex to the new. [`Self::kill_zero_edge_vertex`] undoes it.
    ///
    /// ```text
    ///    \   ^ b           \       ^ b
    ///      o        =>      o-----o
    ///   a v  \           a v       \
    /// ```
    #[doc(alias = "MZEV")]
    pub fn make_zero_edge_vertex(&mut self, a: HalfEdge, b: HalfEdge) -> Result<HalfEdge, Refusal> {
        self.operate("MZEV", &[a, b], &[], |complex| {
            require(a != b, Refusal::SameHalfEdge)?;
            require(complex.at(a).vertex() == complex.at(b).vertex(), Refusal::DifferentVertices)?;
            require_two_cells(complex.at(a))?;
            require(complex.at(a).star().any(|e| e.id() == b), Refusal::DifferentCells)?;
            complex.splice(a, b);
            complex.settle_vertices(&[a, b], &[])?;
            let edge = complex.connect(a, b)?;
            complex.spread_over_face(a);
            complex.spread_over_face(b);
            Ok(edge)
        })
    }

    /// KZEV: shrinks an edge, of any length, into the vertex where it starts, which keeps its attributes.
    /// Returns the two corners that [`Self::make_zero_edge_vertex`] would part again.
    ///
    /// ```text
    ///    \         /         \   /
    ///     o-edge->o     =>     o
    ///    /         \         /   \
    /// ```
    #[doc(alias = "KZEV")]
    pub fn kill_zero_edge_vertex(&mut self, edge: HalfEdge) -> Result<[HalfEdge; 2], Refusal> {
        self.operate("KZEV", &[edge], &[], |complex| {
            let e = complex.at(edge);
            require(!is_free(e) && !is_free(e.sym()), Refusal::Dangling)?;
            require_two_cells(e)?;
            require_two_cells(e.sym())?;
            require(e.star().filter(|h| h.sym().vertex() == e.sym().vertex()).count() == 1, Refusal::WouldLoop)?;
            let [a, b] = complex.disconnect(edge)?;
            complex.splice(a, b);
            complex.settle_vertices(&[a, b], &[])?;
            Ok([a, b])
        })
    }

    pub(super) fn cells_beside(&self, e: HalfEdge) -> [Cell; 2] {
        [self.at(e).cell(), self.at(e).adjacent().cell()]
    }

    /// A new edge and two splices.
    fn connect(&mut self, from: HalfEdge, to: HalfEdge) -> Result<HalfEdge, Refusal> {
        let ends = [from, to].map(|e| self.at(e).vertex());
        require(ends[0] != ends[1], Refusal::WouldLoop)?;
        let edge = self.write_edge(ends, self.cells_beside(from));
        self.splice(from, edge);
        self.splice(to, self.at(edge).sym().id());
        Ok(edge)
    }

    /// The inverse of [`Self::connect`].
    fn disconnect(&mut self, edge: HalfEdge) -> Result<[HalfEdge; 2], Refusal> {
        let to = self.detach(self.at(edge).sym().id())?;
        let from = self.detach(edge)?;
        self.delete_edge(edge);
        Ok([from, to])
    }

    /// Splices the start of an edge out of its corner, and returns the corner.
    fn detach(&mut self, edge: HalfEdge) -> Result<HalfEdge, Refusal> {
        let e = self.at(edge);
        let corner = e.sym().next_f();
        let next_to_it = |h: Cursor| h.sym().next_f().next_v() == h;
        require(next_to_it(e) && next_to_it(e.next_e()), Refusal::JoinedByVertex)?;
        let corner = corner.id();
        self.splice(corner, edge);
        self.anchor_vertex(corner);
        self.anchor_cell(corner);
        self.anchor_cell(self.at(corner).mirror().id());
        Ok(corner)
    }

    fn delete_edge(&mut self, edge: HalfEdge) {
        ids(self.at(edge).edge_half_edges()).into_iter().for_each(|e| self.delete_pair(e));
    }
}

/// Whether no other edge meets `e` where it starts.
fn is_free(e: Cursor) -> bool {
    e.radial().all(|h| h.prev_f() == h.sym())
}

pub(super) fn on_one_face(a: Cursor, b: Cursor) -> bool {
    a.face_loop().any(|e| e == b || e.adjacent() == b)
}

/// The vertex of `e` has one star on each side of one surface.
fn require_two_cells(e: Cursor) -> Result<(), Refusal> {
    require(!e.has_vertex_join(), Refusal::JoinedByVertex)?;
    require(e.vertex_half_edges().all(|h| h.radial().count() == 2), Refusal::SharedVertex)
}
