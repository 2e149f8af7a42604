//! Merge and Split: two cells become one, or one two. These do inside cells what Join does outside them.

use super::euler::on_one_face;
use super::refusal::require;
use super::settle::ids;
use super::{Cell, Complex, Element, HalfEdge, Refusal};
use crate::geometry::around;
use rustc_hash::FxHashSet;

impl Complex {
    /// Merge by Face: removes the face between two cells. The cell of `side` takes the other in and keeps its own
    /// attributes, unless the other is the exterior. Returns the loop that [`Self::split_by_face`] would close again.
    ///
    /// ```text
    ///   o---o---o        o---o---o
    ///   | A | B |   =>   |   A   |
    ///   o---o---o        o---o---o
    /// ```
    pub fn merge_by_face(&mut self, side: HalfEdge) -> Result<Vec<HalfEdge>, Refusal> {
        self.operate("Merge by Face", &[side], &[], |complex| {
            let [front, back] = complex.cells_beside(side);
            require(front != back, Refusal::SameCell)?;
            let at = complex.at(side);
            require(at.face_loop().all(|e| e.radial().any(|h| !on_one_face(at, h))), Refusal::OwnEdges)?;
            let rim = ids(at.face_loop().map(|e| e.next_e()));
            match back {
                Cell::EXTERIOR => complex.absorb(side, back),
                _ => complex.absorb(at.adjacent().id(), front),
            }
            require(!complex.remove_face(side)?, Refusal::WouldFloat)?;
            Ok(rim)
        })
    }

    /// Merge by Face or Kill Face, whichever applies, for a face that may have holes. What hung by it is then in the exterior.
    pub(crate) fn take_out_face(&mut self, side: HalfEdge) -> Result<(), Refusal> {
        let [front, back] = self.cells_beside(side);
        self.operate(if front == back { "Kill Face" } else { "Merge by Face" }, &[side], &[], |complex| {
            match back {
                Cell::EXTERIOR => complex.absorb(side, back),
                _ => complex.absorb(complex.at(side).adjacent().id(), front),
            }
            complex.remove_face(side).map(|_| ())
        })
    }

    /// Split by Face: closes a loop of half-edges of one cell with a new face. One of the two parts is a new cell: the
    /// smaller, or in the exterior the one that is shut in. It and the face have no attributes. Returns the face's
    /// half-edge that runs along the first of the loop. [`Self::merge_by_face`] undoes it.
    ///
    /// ```text
    ///   o---o---o        o---o---o
    ///   |   A   |   =>   | A | B |
    ///   o---o---o        o---o---o
    /// ```
    pub fn split_by_face(&mut self, rim: &[HalfEdge]) -> Result<HalfEdge, Refusal> {
        self.operate("Split by Face", rim, &[], |complex| {
            require(rim.len() > 2, Refusal::TooFewCorners)?;
            let corners: Vec<_> = rim.iter().map(|&e| complex.at(e).vertex()).collect();
            let cell = complex.at(rim[0]).cell();
            require(rim.iter().all(|&e| complex.at(e).cell() == cell), Refusal::DifferentCells)?;
            require(
                around(rim).all(|(e, next)| complex.at(e).sym().vertex() == complex.at(next).vertex()),
                Refusal::NotALoop,
            )?;
            require(corners.iter().collect::<FxHashSet<_>>().len() == corners.len(), Refusal::NotALoop)?;
            complex.require_no_vertex_join(rim)?;
            let front: Vec<_> = complex.write_face(&corners, [cell; 2]).collect();
            for (&old, &new) in rim.iter().zip(&front) {
                complex.exchange_syms(old, new);
                complex.spread_over_edge(old);
                complex.review_bridge(old);
            }
            complex.divide(rim[0], front[0]).ok_or(Refusal::WouldNotDivide)?;
            Ok(front[0])
        })
    }

    /// Doubles a face, with a flat cell between the two: a door of no thickness that still has a dual node.
    /// `side` now bounds the flat cell, which is returned, and the new face stands in its old cell with its attributes.
    /// [`Self::merge_by_face`] on the new face undoes it.
    ///
    /// ```text
    ///   o---o---o        o---o---o
    ///   | A | B |   =>   | A ( ) B
    ///   o---o---o        o---o---o
    /// ```
    pub fn make_flat_cell(&mut self, side: HalfEdge) -> Result<Cell, Refusal> {
        self.operate("Make Flat Cell", &[side], &[], |complex| {
            let rim = ids(complex.at(side).face_loop());
            complex.require_no_vertex_join(&rim)?;
            let corners: Vec<_> = rim.iter().map(|&e| complex.at(e).vertex()).collect();
            let front: Vec<_> = complex.write_face(&corners, [complex.at(side).cell(); 2]).collect();
            for (&old, &new) in rim.iter().zip(&front) {
                complex.exchange_syms(old, new);
                complex.spread_over_edge(old);
            }
            complex.put_attributes(Element::Side(front[0]), complex.attributes(Element::Side(side)).clone());
            complex.anchor_cell(front[0]);
            Ok(complex.enclose(side))
        })
    }

    /// Merge by Edge: makes one cell of two that are joined by an edge. `a` and `b` run the same way along it, one in
    /// each. The edge doubles, and the cell is open between its two copies. The cell of `a` keeps its attributes, and
    /// both copies keep the edge's. [`Self::split_by_edge`] undoes it.
    ///
    /// ```text
    ///   o---o            o---o             seen along the edge
    ///   | A |            | A  \
    ///   o---o---o   =>   o--.  `---o
    ///       | B |            \   A |
    ///       o---o             o----o
    /// ```
    pub fn merge_by_edge(&mut self, a: HalfEdge, b: HalfEdge) -> Result<(), Refusal> {
        self.operate("Merge by Edge", &[a, b], &[], |complex| {
            complex.require_two_rooms(a, b)?;
            require(complex.at(a).radial().any(|e| e.id() == b), Refusal::DifferentEdges)?;
            complex.sew(a, b).map(|_| ())
        })
    }

    /// Split by Edge: pinches a cell in two between two edges that have the same ends, which become one with the attributes
    /// of `a`. Returns the new cell, which is the smaller part and has no attributes.
    ///
    /// ```text
    ///   o---o              o---o           seen along the edge
    ///   | A  \ a           | A |
    ///   o--.  `---o   =>   o---o---o
    ///     b \   A |            | B |
    ///        o----o            o---o
    /// ```
    pub fn split_by_edge(&mut self, a: HalfEdge, b: HalfEdge) -> Result<Cell, Refusal> {
        self.operate("Split by Edge", &[a, b], &[], |complex| {
            require(complex.at(a).cell() != Cell::EXTERIOR, Refusal::Exterior)?;
            require(complex.at(a).cell() == complex.at(b).cell(), Refusal::DifferentCells)?;
            require(complex.at(a).edge() != complex.at(b).edge(), Refusal::SameEdge)?;
            complex.sew(a, b)?.ok_or(Refusal::WouldNotDivide)
        })
    }

    /// Merge by Vertex: makes one cell of two that meet at the vertex where `a` and `b` start. Only NV changes.
    /// The cell of `a` keeps its attributes. [`Self::split_by_vertex`] undoes it.
    ///
    /// ```text
    ///   o       o        o       o
    ///   | A >o< B   =>   | A >o< A
    ///   o       o        o       o
    /// ```
    pub fn merge_by_vertex(&mut self, a: HalfEdge, b: HalfEdge) -> Result<(), Refusal> {
        self.operate("Merge by Vertex", &[a, b], &[], |complex| {
            complex.require_two_rooms(a, b)?;
            require(complex.at(a).vertex() == complex.at(b).vertex(), Refusal::DifferentVertices)?;
            complex.absorb(b, complex.at(a).cell());
            complex.exchange_next_v(a, b);
            Ok(())
        })
    }

    /// Split by Vertex: makes a new cell, with no attributes, of the part that `e` is in, which hangs on the rest
    /// by the vertex where `e` starts. Returns a half-edge of the rest at that vertex.
    ///
    /// ```text
    ///   o       o        o       o
    ///   | A >o< A   =>   | A >o< B
    ///   o       o        o       o
    /// ```
    pub fn split_by_vertex(&mut self, e: HalfEdge) -> Result<HalfEdge, Refusal> {
        self.operate("Split by Vertex", &[e], &[], |complex| {
            require(complex.at(e).cell() != Cell::EXTERIOR, Refusal::Exterior)?;
            let rest = complex.take_fan_out(e)?;
            require(complex.parted(rest, e).is_some(), Refusal::WouldNotDivide)?;
            complex.settle_vertices(&[rest, e], &[])?;
            complex.anchor_cell(rest);
            complex.enclose(e);
            Ok(rest)
        })
    }

    /// Exchanges the inside and the outside of a cell that touches only the exterior.
    pub(crate) fn turn_inside_out(&mut self, inner: HalfEdge) -> Result<(), Refusal> {
        self.operate("Turn Inside Out", &[inner], &[], |complex| {
            let (cell, outer) = (complex.at(inner).cell(), complex.at(inner).adjacent());
            let (inside, outside) = (ids(complex.at(inner).shell()), ids(outer.shell()));
            let alone = inside.iter().all(|&e| complex.at(e).adjacent().cell() == Cell::EXTERIOR);
            require(cell != Cell::EXTERIOR && alone && inside.len() == outside.len(), Refusal::AlreadyConnected)?;
            complex.relabel(&inside, Cell::EXTERIOR);
            complex.relabel(&outside, cell);
            complex.anchor_cell(outside[0]);
            Ok(())
        })
    }

    fn require_two_rooms(&self, a: HalfEdge, b: HalfEdge) -> Result<(), Refusal> {
        let cells = [a, b].map(|e| self.at(e).cell());
        require(!cells.contains(&Cell::EXTERIOR), Refusal::Exterior)?;
        require(cells[0] != cells[1], Refusal::SameCell)
    }
}
