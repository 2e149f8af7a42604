//! The level below the Euler operators: loose edges that are spliced, and loose faces that are sewn.

use super::euler::on_one_face;
use super::refusal::require;
use super::settle::ids;
use super::{Cell, Complex, HalfEdge, Refusal};
use crate::geometry::Point;

impl Complex {
    /// Make Complex Edge: a loose edge with the exterior on both sides of its face, for [`Self::complex_splice`]
    /// to put somewhere. It is MEVVFS without the cell, and [`Self::kill_shell`] undoes it.
    ///
    /// ```text
    ///   (nothing)   =>   from o------>o to
    /// ```
    pub fn make_complex_edge(&mut self, from: Point, to: Point) -> Result<HalfEdge, Refusal> {
        self.operate("Make Complex Edge", &[], &[from, to], |complex| {
            let edge = complex.make_shell(from, to)?;
            complex.absorb(edge, Cell::EXTERIOR);
            Ok(edge)
        })
    }

    /// Complex Splice: exchanges what comes before the corners `a` and `b`, on both sides of their faces.
    /// It is its own inverse.
    ///
    /// ```text
    ///   --p-->o--a-->         --p-->.   ,--a-->
    ///                   <=>           o            p now leads to b, and q to a
    ///   --q-->o--b-->         --q-->'   `--b-->
    /// ```
    ///
    /// Two vertices, faces or cells become one, with the place and the attributes of those of `a`; a loose
    /// edge takes the cells of `a`. One vertex or face parts, and both parts keep its attributes. Where a
    /// cell parts, that of `b` is new and has none.
    pub fn complex_splice(&mut self, a: HalfEdge, b: HalfEdge) -> Result<(), Refusal> {
        self.operate("Complex Splice", &[a, b], &[], |complex| {
            require(a != b, Refusal::SameHalfEdge)?;
            let (at_a, at_b) = (complex.at(a), complex.at(b));
            require(!at_a.has_vertex_join() && !at_b.has_vertex_join(), Refusal::JoinedByVertex)?;
            require(!on_one_face(at_a, at_b) || at_a.side() == at_b.side(), Refusal::DifferentFaces)?;
            let pairs = [(a, b), (at_a.mirror().id(), at_b.mirror().id())];
            let cells = complex.cells_beside(a);
            for ((kept, lost), cell) in pairs.into_iter().zip(cells) {
                if complex.at(lost).cell() != cell {
                    require(cell != Cell::EXTERIOR, Refusal::DifferentCells)?;
                    complex.require_loose_if_exterior(lost, kept)?;
                    complex.absorb(lost, cell);
                }
            }
            // One shell cannot pass to two cells, and neither cell of `a` may pass to the other.
            let agreed = [a, b].iter().all(|&e| complex.cells_beside(e) == cells);
            require(agreed && cells.iter().all(|&cell| complex.contains(cell)), Refusal::DifferentCells)?;
            complex.splice(a, b);
            complex.settle_vertices(&[a, b], &[])?;
            complex.settle_cells(&[a, pairs[1].0, b, pairs[1].1]);
            complex.spread_over_face(a);
            Ok(())
        })
    }

    /// Make Face: a loose face in the exterior, a piece of cardboard for [`Self::sew`]. Returns the half-edge from
    /// the first corner to the second. Nothing that it makes has attributes. [`Self::kill_face`] undoes it.
    ///
    /// ```text
    ///                    3 o-------o 2
    ///   (nothing)   =>     |       |
    ///                    0 o------>o 1
    /// ```
    pub fn make_face(&mut self, corners: &[Point]) -> Result<HalfEdge, Refusal> {
        self.operate("Make Face", &[], corners, |complex| {
            require(corners.len() > 2, Refusal::TooFewCorners)?;
            let vertices: Vec<_> = corners.iter().map(|&point| complex.new_vertex(point)).collect();
            let front: Vec<_> = complex.write_face(&vertices, [Cell::EXTERIOR; 2]).collect();
            front.iter().for_each(|&e| complex.anchor_vertex(e));
            Ok(front[0])
        })
    }

    /// Removes a face that has the same cell on both sides: a loose face, a dangling one or a bridge.
    /// Edges and vertices that only it had go too. What hung in a cell by it is then in the exterior.
    ///
    /// ```text
    ///   o---o---o        o---o
    ///   | A |face   =>   | A |
    ///   o---o            o---o
    /// ```
    pub fn kill_face(&mut self, side: HalfEdge) -> Result<(), Refusal> {
        self.operate("Kill Face", &[side], &[], |complex| {
            let [front, back] = complex.cells_beside(side);
            require(front == back, Refusal::BetweenCells)?;
            complex.remove_face(side).map(|_| ())
        })
    }

    /// Sew: tapes the edge of `b` to the edge of `a`, start to start, by exchanging their Syms. Sewing the same two
    /// again takes the tape off. Returns the cell that appears if the faces now close around a space.
    ///
    /// ```text
    ///   o---o   o---o         o---o---o
    ///   |   ^a b^   |   <=>   |   |   |
    ///   o---o   o---o         o---o---o
    /// ```
    ///
    /// The edge and the vertices of `a` keep their place and attributes, and when they part, both parts do. Something
    /// loose that is taped inside a cell becomes part of it. Taking tape off between two cells makes them one:
    /// the exterior, or else that of `a`.
    ///
    /// ```
    /// # use dhe::{Point, complex::Complex};
    /// let mut complex = Complex::new();
    /// let corners = [Point::ZERO, Point::X, Point::Y];
    /// let (mut a, mut b) = (complex.make_face(&corners)?, complex.make_face(&corners)?);
    /// let mut appeared = Vec::new();
    /// for _ in corners {
    ///     let next = [a, b].map(|e| complex.at(e).next_f().id());
    ///     appeared.push(complex.sew(a, b)?.is_some());
    ///     [a, b] = next;
    /// }
    /// assert_eq!(appeared, [false, false, true]);
    /// # Ok::<(), dhe::complex::Refusal>(())
    /// ```
    pub fn sew(&mut self, a: HalfEdge, b: HalfEdge) -> Result<Option<Cell>, Refusal> {
        self.operate("Sew", &[a, b], &[], |complex| {
            require(a != b, Refusal::SameHalfEdge)?;
            complex.require_no_vertex_join(&[a, b])?;
            let (at_a, at_b) = (complex.at(a), complex.at(b));
            require(at_a.vertex() != at_b.sym().vertex() && at_b.vertex() != at_a.sym().vertex(), Refusal::WouldLoop)?;
            let untaping = at_a.radial().any(|e| e == at_b);
            // Only cutting along a closed curve can part a shell.
            let may_part = at_a.star().any(|e| e == at_b) && at_a.sym().star().any(|e| e == at_b.sym());
            let seeds = [a, at_a.sym().id(), b, at_b.sym().id()];
            let [cell_a, cell_b] = [at_a.cell(), at_b.cell()];
            if cell_a != cell_b {
                let keeps_b = if untaping { cell_b == Cell::EXTERIOR } else { cell_a == Cell::EXTERIOR };
                let [kept, lost] = if keeps_b { [b, a] } else { [a, b] };
                complex.require_loose_if_exterior(lost, kept)?;
                complex.absorb(lost, complex.at(kept).cell());
            }
            complex.exchange_syms(a, b);
            // Untaping parts `a` from `b`, and the Sym of `a` then goes with `b`.
            let seeds = if untaping { [a, seeds[3], b, seeds[1]] } else { seeds };
            complex.settle_vertices(&seeds, &[])?;
            complex.spread_over_edge(a);
            complex.review_bridge(a);
            if may_part && untaping {
                complex.shed_loose_shells(&[a, b]);
            }
            Ok(if may_part && !untaping { complex.divide(a, b) } else { None })
        })
    }

    /// A shell of the exterior may pass into a cell only if it is around something that is not attached to that cell.
    pub(super) fn require_loose_if_exterior(&self, shell: HalfEdge, cell: HalfEdge) -> Result<(), Refusal> {
        let attached = self.at(shell).cell() == Cell::EXTERIOR && self.at(shell).component().any(|e| e.id() == cell);
        require(!attached, Refusal::AlreadyConnected)
    }

    /// Unsews and deletes a face whose two sides are of one cell. Returns whether the cell shed a part.
    pub(super) fn remove_face(&mut self, side: HalfEdge) -> Result<bool, Refusal> {
        let cell = self.at(side).cell();
        let front = ids(self.at(side).face_loop());
        self.require_no_vertex_join(&front)?;
        let own: Vec<HalfEdge> = front.iter().flat_map(|&e| [e, self.at(e).adjacent().id()]).collect();
        let vertices: Vec<_> = front.iter().map(|&e| self.at(e).vertex()).collect();
        let members: rustc_hash::FxHashSet<_> = own.iter().collect();
        let rim = own.iter().map(|&e| self.at(e).sym().id()).filter(|e| !members.contains(e)).collect::<Vec<_>>();
        for pair in own.chunks_exact(2) {
            self.make_syms(pair[0], pair[1]);
        }
        own.iter().for_each(|&e| self.delete_pair(e));
        if rim.is_empty() {
            self.delete_cell(cell);
        }
        self.settle_vertices(&rim, &vertices)?;
        Ok(self.shed_loose_shells(&rim))
    }
}
