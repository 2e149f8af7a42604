//! What is true of every complex. `docs/structure.md` states the same in words.

use super::{Cell, Complex, Cursor, Element, HalfEdge};

/// An invariant that does not hold, and where. Only a damaged file can give one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at {place}, {fault}")]
pub struct Inconsistency {
    place: String,
    fault: &'static str,
}

pub(super) fn holds(condition: bool, place: impl ToString, fault: &'static str) -> Result<(), Inconsistency> {
    if condition { Ok(()) } else { Err(Inconsistency { place: place.to_string(), fault }) }
}

impl Complex {
    /// Checks every invariant in both spaces. It ends, without a panic, whatever the pointers hold.
    pub fn validate(&self) -> Result<(), Inconsistency> {
        let both_spaces = || self.half_edges().flat_map(|e| [e, e.dual()]);
        // Each pass makes it safe for the next to follow more pointers.
        both_spaces().try_for_each(|e| self.check_pointers(e.id()))?;
        both_spaces().try_for_each(check_equations)?;
        both_spaces().try_for_each(check_vertex_join)?;
        self.half_edges().try_for_each(|e| self.check_primal(e))?;
        self.faces().try_for_each(|e| {
            holds(e.face_loop().all(|other| other != e.adjacent()), e.id(), "a face has only one side")
        })?;
        self.check_nodes()
    }

    fn check_pointers(&self, e: HalfEdge) -> Result<(), Inconsistency> {
        let record = self.records[e.index()];
        let sound = |to: HalfEdge| self.contains(Element::Edge(to.primal())) && to.is_dual() == e.is_dual();
        holds([record.sym, record.next_v, record.next_f].into_iter().all(sound), e, "a pointer leads nowhere")?;
        let at = self.at(e);
        holds(self.contains(at.vertex()) && self.contains(at.cell()), e, "V leads nowhere")
    }

    fn check_primal(&self, e: Cursor) -> Result<(), Inconsistency> {
        holds(e.vertex() != e.sym().vertex(), e.id(), "an edge ends where it starts")?;
        holds(e.side_attributes() == e.next_f().side_attributes(), e.id(), "a side has two sets of attributes")?;
        let [own, sym, next] = [e, e.sym(), e.next_e()].map(|e| self.attributes(Element::Edge(e.id())));
        holds(own == sym && own == next, e.id(), "an edge has two sets of attributes")
    }

    /// Every half-edge is reached from the anchor of its vertex, and of its cell unless that is the exterior.
    fn check_nodes(&self) -> Result<(), Inconsistency> {
        let vertices = self.vertices().map(|vertex| (vertex.0, self.vertex_anchors[vertex.index()]));
        let cells = self.cells().map(|cell| (cell.0, self.cell_anchors[cell.index()].dual()));
        let mut reached = vec![false; self.records.len()];
        let mut pending = Vec::new();
        for (node, anchor) in vertices.chain(cells) {
            let sound = self.contains(Element::Edge(anchor)) && self.at(anchor).node() == node;
            holds(sound, anchor, "a vertex or a cell points at a half-edge that is not its own")?;
            pending.push(self.at(anchor));
            while let Some(e) = pending.pop() {
                if !std::mem::replace(&mut reached[e.id().index()], true) {
                    pending.extend([e.next_v(), e.next_e()]);
                }
            }
        }
        self.half_edges().try_for_each(|e| {
            holds(reached[e.id().index()], e.id(), "a vertex is in two pieces")?;
            holds(e.cell() == Cell::EXTERIOR || reached[e.dual().id().index()], e.id(), "a cell is in two pieces")
        })?;
        self.attributes.keys().try_for_each(|&key| holds(self.contains(key), "an attribute", "the element is dead"))
    }
}

fn check_equations(e: Cursor) -> Result<(), Inconsistency> {
    let at = e.id();
    holds(e.sym() != e && e.sym().sym() == e, at, "Sym is not its own inverse")?;
    holds(e.next_v().prev_v() == e, at, "PrevV does not undo NextV (equation 5)")?;
    holds(e.next_f().prev_f() == e, at, "PrevF does not undo NextF (equation 6)")?;
    holds(e.adjacent() != e && e.adjacent().adjacent() == e, at, "Adjacent is not its own inverse (equation 7)")?;
    holds(e.next_e().prev_e() == e, at, "PrevE does not undo NextE (equations 8 and 9)")?;
    holds(e.dual().adjacent() == e.adjacent().dual(), at, "Adjacent differs between the two spaces")?;
    holds(e.mirror() == e.adjacent().next_f(), at, "the two sides of a face do not mirror each other")?;
    holds(e.next_v().node() == e.node() && e.next_e().node() == e.node(), at, "V changes around a vertex")?;
    holds(e.next_f().node() == e.sym().node(), at, "NextF does not start where the half-edge ends")
}

fn check_vertex_join(e: Cursor) -> Result<(), Inconsistency> {
    let in_the_faces = e.prev_f().sym();
    holds(e.next_v() == in_the_faces || e.star().any(|h| h == in_the_faces), e.id(), "NextV leaves out a half-edge")
}
