//! Join and Separate: cells become neighbours, or cease to be. These work on the exterior's half-edges.

use super::euler::on_one_face;
use super::refusal::require;
use super::settle::ids;
use super::{Cell, Complex, Cursor, Element, HalfEdge, Refusal};

impl Complex {
    /// Join by Face: makes one face of two. `a` and `b` are on their outer sides and run opposite ways along the edges
    /// that are to meet. Returns `a`, which now bounds the cell that was behind `b`.
    ///
    /// ```text
    ///   o---o     o---o        o---o---o
    ///   | A ^a   b| B |   =>   | A | B |
    ///   o---o     v---o        o---o---o
    /// ```
    ///
    /// Vertices and edges keep the place and attributes of those of `a`, and each cell's side keeps its own.
    /// If the join shuts in a space, that becomes a cell too. [`Self::separate_by_face`] undoes it.
    pub fn join_by_face(&mut self, a: HalfEdge, b: HalfEdge) -> Result<HalfEdge, Refusal> {
        self.operate("Join by Face", &[a, b], &[], |complex| {
            let inner = complex.at(b).adjacent().id();
            let attributes = complex.attributes(Element::Side(inner)).clone();
            complex.sew_faces(a, b)?;
            complex.absorb(a, complex.at(inner).cell());
            complex.remove_face(b)?;
            complex.put_attributes(Element::Side(a), attributes);
            Ok(a)
        })
    }

    /// As [`Self::join_by_face`], but both faces stay, with a flat cell between them: the papers' door.
    /// [`Self::merge_by_face`] on either face removes the flat cell.
    ///
    /// ```text
    ///   o---o     o---o        o---o---o
    ///   | A ^a   b| B |   =>   | A ( ) B
    ///   o---o     v---o        o---o---o
    /// ```
    pub fn join_with_flat_cell(&mut self, a: HalfEdge, b: HalfEdge) -> Result<Cell, Refusal> {
        self.operate("Join with Flat Cell", &[a, b], &[], |complex| complex.sew_faces(a, b))
    }

    fn sew_faces(&mut self, a: HalfEdge, b: HalfEdge) -> Result<Cell, Refusal> {
        self.require_exterior(&[a, b])?;
        require(!on_one_face(self.at(a), self.at(b)), Refusal::SameFace)?;
        let (forward, backward) = (ids(self.at(a).face_loop()), ids(self.at(b).cycle(Cursor::prev_f)));
        require(forward.len() == backward.len(), Refusal::DifferentLengths)?;
        for (x, y) in forward.into_iter().zip(backward) {
            let beside_y = self.at(y).sym();
            if beside_y.id() != x {
                require(beside_y.edge() != self.at(x).edge(), Refusal::SomethingBetween)?;
                require(beside_y.cell() == self.at(x).cell(), Refusal::SomethingBetween)?;
                self.sew(x, beside_y.id())?;
            }
        }
        let flat = self
            .at(a)
            .shell()
            .all(|e| e.sym().side() != e.side() && [a, b].iter().any(|&s| e.side() == self.at(s).side()));
        require(flat, Refusal::SomethingBetween)?;
        Ok(if self.at(a).cell() == Cell::EXTERIOR { self.enclose(a) } else { self.at(a).cell() })
    }

    /// Separate by Face: gives the cells on the two sides of a face a face each, with the exterior between.
    /// Returns the half-edges that [`Self::join_by_face`] would join again.
    ///
    /// ```text
    ///   o---o---o        o---o     o---o
    ///   | A | B |   =>   | A |     | B |
    ///   o---o---o        o---o     o---o
    /// ```
    ///
    /// An edge parts where the exterior is at it, and stays whole where it is among cells. Each cell's side keeps its
    /// attributes, as do both parts of an edge or a vertex.
    pub fn separate_by_face(&mut self, side: HalfEdge) -> Result<[HalfEdge; 2], Refusal> {
        self.operate("Separate by Face", &[side], &[], |complex| {
            let [front, back] = complex.cells_beside(side);
            require(front != Cell::EXTERIOR && back != Cell::EXTERIOR, Refusal::Exterior)?;
            let a = complex.at(side).adjacent().id();
            complex.make_flat_cell(a)?;
            let b = complex.at(a).sym().id();
            complex.absorb(a, Cell::EXTERIOR);
            for inner in [a, b] {
                complex.put_attributes(Element::Side(inner), Default::default());
            }
            for e in ids(complex.at(a).face_loop()) {
                let outside = complex.at(e).radial().skip(1).find(|h| h.cell() == Cell::EXTERIOR).map(Cursor::id);
                if let Some(outside) = outside {
                    complex.sew(e, outside)?;
                }
            }
            Ok([a, b])
        })
    }

    /// Join by Edge: makes one edge of two. `a` and `b` are in the exterior, and their starts meet. The edge and the
    /// vertices of `a` keep their place and attributes. [`Self::separate_by_edge`] undoes it.
    ///
    /// ```text
    ///   o---o              o---o           seen along the edge
    ///   | A |              | A |
    ///   o---a  b---o  =>   o---o---o
    ///          | B |           | B |
    ///          o---o           o---o
    /// ```
    pub fn join_by_edge(&mut self, a: HalfEdge, b: HalfEdge) -> Result<(), Refusal> {
        self.operate("Join by Edge", &[a, b], &[], |complex| {
            complex.require_exterior(&[a, b])?;
            require(complex.at(a).edge() != complex.at(b).edge(), Refusal::SameEdge)?;
            complex.sew(a, b).map(|_| ())
        })
    }

    /// Separate by Edge: parts an edge that the exterior meets twice, at `a` and at `b`. Its vertices part too
    /// if nothing else holds them, and all parts keep their attributes.
    ///
    /// ```text
    ///   o---o            o---o             seen along the edge
    ///   | A | a          | A |
    ///   o---o---o   =>   o---o  o---o
    ///     b | B |               | B |
    ///       o---o               o---o
    /// ```
    pub fn separate_by_edge(&mut self, a: HalfEdge, b: HalfEdge) -> Result<(), Refusal> {
        self.operate("Separate by Edge", &[a, b], &[], |complex| {
            complex.require_exterior(&[a, b])?;
            require(complex.at(a).radial().any(|e| e.id() == b), Refusal::DifferentEdges)?;
            complex.sew(a, b).map(|_| ())
        })
    }

    /// Join by Vertex: makes one vertex of those where `a` and `b` start, in the exterior. Only NV changes, and
    /// no loop does. The vertex of `a` keeps its place and attributes. [`Self::separate_by_vertex`] undoes it.
    ///
    /// ```text
    ///   o       o        o     o
    ///   |`.a  b,'|  =>   |`. ,'|
    ///   |,'    `.|       |,' `.|
    ///   o       o        o     o
    /// ```
    pub fn join_by_vertex(&mut self, a: HalfEdge, b: HalfEdge) -> Result<(), Refusal> {
        self.operate("Join by Vertex", &[a, b], &[], |complex| {
            complex.require_exterior(&[a, b])?;
            require(complex.at(a).vertex() != complex.at(b).vertex(), Refusal::SameVertex)?;
            complex.exchange_next_v(a, b);
            complex.settle_vertices(&[a, b], &[])
        })
    }

    /// Separate by Vertex: takes what `e`, in the exterior, belongs to away from the vertex that it is joined by.
    /// It gets a vertex of its own, with the same attributes. Returns a half-edge at the old vertex.
    ///
    /// ```text
    ///   o     o        o       o
    ///   |`. ,'|   =>   |`.   e,'|
    ///   |,' `.|        |,'    `.|
    ///   o     o        o       o
    /// ```
    pub fn separate_by_vertex(&mut self, e: HalfEdge) -> Result<HalfEdge, Refusal> {
        self.operate("Separate by Vertex", &[e], &[], |complex| {
            complex.require_exterior(&[e])?;
            let rest = complex.take_fan_out(e)?;
            complex.settle_vertices(&[rest, e], &[])?;
            require(complex.at(rest).vertex() != complex.at(e).vertex(), Refusal::WouldNotDivide)?;
            Ok(rest)
        })
    }

    /// Parts the star of `e` into the fan of `e` and all the rest, and returns one of the rest.
    pub(super) fn take_fan_out(&mut self, e: HalfEdge) -> Result<HalfEdge, Refusal> {
        let star = ids(self.at(e).star());
        let mut others: Vec<HalfEdge> = Vec::new();
        for &h in &star {
            if !self.at(h).fan().any(|member| member.id() == e || others.contains(&member.id())) {
                others.push(h);
            }
        }
        let (&rest, more) = others.split_first().ok_or(Refusal::NotJoinedByVertex)?;
        for h in star {
            self.set_next_v(h, self.at(h).prev_f().sym().id());
        }
        more.iter().for_each(|&other| self.exchange_next_v(rest, other));
        Ok(rest)
    }

    fn require_exterior(&self, half_edges: &[HalfEdge]) -> Result<(), Refusal> {
        require(half_edges.iter().all(|&e| self.at(e).cell() == Cell::EXTERIOR), Refusal::NotExterior)
    }
}
