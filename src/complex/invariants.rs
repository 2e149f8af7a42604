//! What is true of every complex. `docs/structure.md` states the same in words.

use super::{Cell, Change, Complex, Cursor, Element, HalfEdge, Record, Vertex};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

/// An invariant that does not hold, and where. Only a damaged file can give one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at {place}, {fault}")]
pub struct Inconsistency {
    place: String,
    fault: &'static str,
}

#[inline]
pub(super) fn holds(condition: bool, place: impl ToString, fault: &'static str) -> Result<(), Inconsistency> {
    #[cold]
    fn broken(place: &dyn ToString, fault: &'static str) -> Inconsistency {
        Inconsistency { place: place.to_string(), fault }
    }
    if condition { Ok(()) } else { Err(broken(&place, fault)) }
}

impl Complex {
    /// Checks every invariant in both spaces. It ends, without a panic, whatever the pointers hold.
    pub fn validate(&self) -> Result<(), Inconsistency> {
        // Only then is it safe to go round loops.
        let unusual = self.check_pairs()?;
        let (nodes, around) = rayon::join(
            || self.check_nodes(),
            || {
                unusual.iter().try_for_each(|&e| check_star(self.at(e)))?;
                self.check_sides(&unusual)?;
                // Whatever the order of the map, the same damage gives the same message.
                let held = self.attributes.keys().filter(|&&holder| self.check_holder(holder).is_err());
                held.min().map_or(Ok(()), |&holder| self.check_holder(holder))
            },
        );
        around.and(nodes)
    }

    /// As [`Self::validate`] for a complex that was sound before a change, at the half-edges that the change wrote.
    pub(crate) fn validate_change(&self, change: &Change) -> Result<(), Inconsistency> {
        let written = || change.half_edges().filter(|&e| self.contains(Element::Edge(e)));
        written().try_for_each(|e| self.check_pair(e))?;
        written().try_for_each(|e| {
            check_star(self.at(e))?;
            let vertex = self.at(e).vertex();
            self.check_anchor(vertex.0, self.vertex_anchors[vertex.index()])?;
            [Element::Edge(e), Element::Side(e)].into_iter().try_for_each(|holder| self.check_holder(holder))
        })
    }

    /// Looks at every pair, on all cores. Returns those where cells are joined by the vertex, or the face has one cell on
    /// both its sides.
    fn check_pairs(&self) -> Result<Vec<HalfEdge>, Inconsistency> {
        const BATCH: usize = 1 << 13;
        let pairs = self.records.len() / 2;
        let batch = |number: usize| {
            let mut unusual = Vec::new();
            for e in self.half_edges_among(number * BATCH..pairs.min((number + 1) * BATCH)) {
                self.check_pair(e.id())?;
                if e.next_v() != e.mirror().next_e() || e.cell() == e.mirror().cell() {
                    unusual.push(e.id());
                }
            }
            Ok(unusual)
        };
        let batches: Vec<_> = (0..pairs.div_ceil(BATCH)).into_par_iter().map(batch).collect();
        Ok(batches.into_iter().collect::<Result<Vec<_>, _>>()?.concat())
    }

    /// Where this holds at every pair, equations 5 to 9 follow in both spaces. It trusts no pointer.
    #[inline(always)]
    fn check_pair(&self, e: HalfEdge) -> Result<(), Inconsistency> {
        let of = |e: HalfEdge| self.records.get(e.index()).unwrap_or(&Record::DEAD);
        let (primal, dual) = (of(e), of(e.dual()));
        let leads_to = |to: HalfEdge, is_dual: bool| to.is_dual() == is_dual && of(to).node != Record::DEAD.node;
        let is_whole = |record: &Record, is_dual: bool| {
            leads_to(record.sym, is_dual) && leads_to(record.next_v, is_dual) && leads_to(record.next_f, is_dual)
        };
        holds(is_whole(primal, false), e, "a pointer leads nowhere")?;
        holds(is_whole(dual, true), e.dual(), "a pointer leads nowhere")?;
        holds(self.contains(Vertex(primal.node)) && self.contains(Cell(dual.node)), e, "V leads nowhere")?;

        holds(primal.sym != e && of(primal.sym).sym == e, e, "Sym is not its own inverse")?;
        holds(dual.sym != e.dual() && of(dual.sym).sym == e.dual(), e.dual(), "Sym is not its own inverse")?;
        holds(of(primal.next_v.dual()).next_v == e.dual(), e, "PrevV does not undo NextV (equation 5)")?;
        let adjacent = |e: HalfEdge| of(of(e.dual()).next_f.dual()).sym;
        let is_mutual = adjacent(e) != e && adjacent(adjacent(e)) == e;
        holds(is_mutual, e, "Adjacent is not its own inverse (equation 7)")?;
        holds(adjacent(e.dual()) == adjacent(e).dual(), e, "Adjacent differs between the two spaces")?;

        let keeps_node =
            |own: &Record, other: &Record| of(own.next_v).node == own.node && of(other.next_f.dual()).node == own.node;
        holds(keeps_node(primal, dual), e, "V changes around a vertex")?;
        holds(keeps_node(dual, primal), e.dual(), "V changes around a vertex")?;
        let goes_on = |record: &Record| of(record.next_f).node == of(record.sym).node;
        holds(goes_on(primal) && goes_on(dual), e, "NextF does not start where the half-edge ends")?;
        holds(primal.node != of(primal.sym).node, e, "an edge ends where it starts")
    }

    /// A side has one cell all round, so only a face with that cell on both its sides could have them in one loop.
    fn check_sides(&self, among: &[HalfEdge]) -> Result<(), Inconsistency> {
        let mut seen = FxHashSet::default();
        among.iter().map(|&e| self.at(e)).filter(|e| e.cell() == e.mirror().cell()).try_for_each(|first| {
            let mut side = first.face_loop().take_while(|e| seen.insert(e.id()));
            holds(side.all(|e| e != first.adjacent()), first.id(), "a face has only one side")
        })
    }

    /// The half-edges of a side or an edge make cycles, so it is enough that each holds what the next holds.
    fn check_holder(&self, holder: Element) -> Result<(), Inconsistency> {
        holds(self.contains(holder), "an attribute", "the element is dead")?;
        let is_alike = |other: Element| self.attributes(other) == self.attributes(holder);
        match holder {
            Element::Side(e) => {
                holds(is_alike(Element::Side(self.at(e).next_f().id())), e, "a side has two sets of attributes")
            }
            Element::Edge(e) => {
                let others = [self.at(e).sym(), self.at(e).next_e()].map(|other| Element::Edge(other.id()));
                holds(others.into_iter().all(is_alike), e, "an edge has two sets of attributes")
            }
            _ => Ok(()),
        }
    }

    fn check_anchor(&self, node: u32, anchor: HalfEdge) -> Result<(), Inconsistency> {
        let sound = self.contains(Element::Edge(anchor)) && self.at(anchor).node() == node;
        holds(sound, anchor, "a vertex or a cell points at a half-edge that is not its own")
    }

    /// Every half-edge is reached from the anchor of its vertex, and of its cell unless that is the exterior.
    fn check_nodes(&self) -> Result<(), Inconsistency> {
        let vertices = self.vertices().map(|vertex| (vertex.0, self.vertex_anchors[vertex.index()]));
        let cells = self.cells().map(|cell| (cell.0, self.cell_anchors[cell.index()].dual()));
        let (from_vertices, from_cells) = rayon::join(|| self.reached_from(vertices), || self.reached_from(cells));
        let (from_vertices, from_cells) = (from_vertices?, from_cells?);
        let missed = (0..from_cells.len()).filter(|&pair| !(from_vertices[pair] & from_cells[pair]));
        missed.flat_map(|pair| self.half_edges_among(pair..pair + 1)).try_for_each(|e| {
            holds(from_vertices[e.id().index() / 2], e.id(), "a vertex is in two pieces")?;
            holds(e.cell() == Cell::EXTERIOR, e.id(), "a cell is in two pieces")
        })
    }

    /// For each pair, whether it can be reached from one of the anchors without leaving that one's node.
    fn reached_from(&self, anchors: impl Iterator<Item = (u32, HalfEdge)>) -> Result<Vec<bool>, Inconsistency> {
        let mut reached = vec![false; self.records.len() / 2];
        let mut pending = Vec::new();
        for (node, anchor) in anchors {
            self.check_anchor(node, anchor)?;
            pending.push(anchor);
            while let Some(mut e) = pending.pop().map(|e| self.at(e)) {
                while !std::mem::replace(&mut reached[e.id().index() / 2], true) {
                    if !reached[e.next_e().id().index() / 2] {
                        pending.push(e.next_e().id());
                    }
                    e = e.next_v();
                }
            }
        }
        Ok(reached)
    }
}

fn check_star(e: Cursor) -> Result<(), Inconsistency> {
    let in_the_faces = e.mirror().next_e();
    holds(e.next_v() == in_the_faces || e.star().any(|h| h == in_the_faces), e.id(), "NextV leaves out a half-edge")
}

/// The equations as the paper has them, which the tests hold against [`Complex::validate`] after every operator.
#[cfg(test)]
pub(super) fn obeys_the_equations(e: Cursor) -> bool {
    let in_the_faces = e.prev_f().sym();
    e.next_v().prev_v() == e
        && e.next_f().prev_f() == e
        && e.adjacent().adjacent() == e
        && e.next_e().prev_e() == e
        && e.dual().adjacent() == e.adjacent().dual()
        && e.mirror() == e.adjacent().next_f()
        && e.star().any(|h| h == in_the_faces)
}
