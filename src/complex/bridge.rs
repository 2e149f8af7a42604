//! Holes hang on bridge edges and cavities on bridge faces: ordinary elements with a flag.

use super::refusal::require;
use super::{Cell, Complex, Cursor, Element, HalfEdge, Refusal, Step};
use crate::geometry::Point;

/// The attribute that marks a bridge: on its edge, or on both sides of its face.
pub(crate) const BRIDGE: &str = "bridge";

impl Complex {
    /// Cuts a face out of the middle of the face of `corner`, with a bridge edge from that corner to the first point of
    /// the outline, which runs the same way round as the face. Returns the new face's half-edge from the first point.
    /// Both faces have the old one's attributes. It is MEV for each point, and MEF.
    ///
    /// ```text
    ///   o-----------o        o-----------o
    ///   |           |        |   o---o   |
    ///   |           |   =>   |   o---o   |
    ///   |           |        | ,'        |
    ///   o--corner-->o        o--corner-->o
    /// ```
    pub fn make_hole(&mut self, corner: HalfEdge, outline: &[Point]) -> Result<HalfEdge, Refusal> {
        self.operate("Make Hole", &[corner], outline, |complex| {
            require(outline.len() > 2, Refusal::TooFewCorners)?;
            let mut path = Vec::new();
            let mut tip = corner;
            for &point in outline {
                let edge = complex.make_edge_vertex(tip, point)?;
                tip = complex.at(edge).sym().id();
                path.push(edge);
            }
            complex.make_edge_face(tip, path[1])?;
            complex.set_attribute(Element::Edge(path[0]), BRIDGE, Some(true.into()))?;
            Ok(path[1])
        })
    }

    /// Hangs a hole on a new bridge between two corners, in place of `old`. It is MEF and KEF. Returns the new bridge.
    pub(crate) fn move_bridge(&mut self, old: HalfEdge, from: HalfEdge, to: HalfEdge) -> Result<HalfEdge, Refusal> {
        let new = self.make_edge_face(from, to)?;
        self.kill_edge_face(old)?;
        self.set_attribute(Element::Edge(new), BRIDGE, Some(true.into()))?;
        Ok(new)
    }

    /// Makes a cavity in the cell of `outer`, around something loose that has `inner` on its outside. A bridge face runs
    /// along `outer` and then along `inner`; one of its half-edges is returned. [`Self::kill_face`] undoes it.
    ///
    /// ```text
    ///   o-----------o              o-----------o
    ///   |           |    o---o     |   o---o   |
    ///   |     A     |    | B |  => | A | B |   |
    ///   |           |    o---o     |   o---o   |
    ///   |           |    inner     | ,'     `. |
    ///   o---outer-->o              o---------->o
    /// ```
    pub fn make_cavity(&mut self, outer: HalfEdge, inner: HalfEdge) -> Result<HalfEdge, Refusal> {
        self.operate("Make Cavity", &[outer, inner], &[], |complex| {
            require(complex.at(outer).cell() != Cell::EXTERIOR, Refusal::Exterior)?;
            require(complex.at(inner).cell() == Cell::EXTERIOR, Refusal::NotExterior)?;
            complex.require_no_vertex_join(&[outer, inner])?;
            complex.require_loose_if_exterior(inner, outer)?;
            complex.absorb(inner, complex.at(outer).cell());
            Ok(complex.write_bridge_face(outer, inner))
        })
    }

    /// Connects two shells of one cell.
    pub(super) fn write_bridge_face(&mut self, outer: HalfEdge, inner: HalfEdge) -> HalfEdge {
        let (a, b) = (self.at(outer), self.at(inner));
        let corners = [a, a.sym(), b, b.sym()].map(Cursor::vertex);
        let front: Vec<_> = self.write_face(&corners, [a.cell(); 2]).collect();
        for (old, new) in [(outer, front[0]), (inner, front[2])] {
            self.exchange_syms(old, new);
            self.spread_over_edge(old);
        }
        let flagged = super::Attributes::default().with(BRIDGE, Some(true.into()));
        let back = self.at(front[0]).adjacent().id();
        for element in [Element::Side(front[0]), Element::Side(back), Element::Edge(front[1]), Element::Edge(front[3])]
        {
            self.put_attributes(element, flagged.clone());
        }
        front[0]
    }

    /// An edge that has come to lie between two faces is a bridge no longer.
    pub(super) fn review_bridge(&mut self, edge: HalfEdge) {
        let e = self.at(edge);
        if e.is_bridge_edge() && !e.radial().all(|h| super::euler::on_one_face(e, h)) {
            let plain = self.attributes(Element::Edge(edge)).with(BRIDGE, None);
            self.put_attributes(Element::Edge(edge), plain);
        }
    }
}

impl Cursor<'_> {
    /// Whether the primal edge is there only to hold a hole or a cavity.
    pub fn is_bridge_edge(self) -> bool {
        self.complex.attributes(Element::Edge(self.id())).flag(BRIDGE) == Some(true)
    }

    /// Whether the primal face is there only to hold a cavity.
    pub fn is_bridge_face(self) -> bool {
        self.side_attributes().flag(BRIDGE) == Some(true)
    }

    /// A step that passes over bridges as if they were not there, so that each ring of a face is a loop of its own, and
    /// each shell of a cell a surface of its own. From a bridge it is the plain step.
    pub fn step_over_bridges(self, step: Step) -> Self {
        let plain = self.step(step);
        let is_bridge = |e: Self| e.is_bridge_edge() || e.is_bridge_face();
        if is_bridge(self) || !is_bridge(plain) {
            return plain;
        }
        let over = |e: Self, step| e.step_over_bridges(step);
        let first_real = |turn: fn(Self) -> Self| plain.cycle(turn).find(|&e| !is_bridge(e)).unwrap_or(plain);
        match (step, self.id().is_dual()) {
            (Step::Dual | Step::Adjacent, _) => plain,
            (Step::Sym, false) => first_real(Self::next_e),
            (Step::NextF, false) => first_real(|e| e.sym().next_f()),
            (Step::PrevF, false) => first_real(|e| e.sym().prev_f()),
            (Step::NextV, false) => over(over(self, Step::PrevF), Step::Sym),
            (Step::PrevV, false) => over(over(self, Step::Sym), Step::NextF),
            (Step::NextE, false) => over(self.adjacent(), Step::Sym),
            (Step::PrevE, false) => over(self, Step::Sym).adjacent(),
            (Step::Sym, true) => over(self.dual().adjacent(), Step::NextF).dual(),
            (Step::NextF, true) => over(self.dual(), Step::NextE).dual(),
            (Step::PrevF, true) => over(self.dual(), Step::PrevE).dual(),
            (Step::NextV, true) => over(self.dual(), Step::PrevV).dual(),
            (Step::PrevV, true) => over(self.dual(), Step::NextV).dual(),
            (Step::NextE, true) => over(self.dual(), Step::NextF).dual(),
            (Step::PrevE, true) => over(self.dual(), Step::PrevF).dual(),
        }
    }
}
