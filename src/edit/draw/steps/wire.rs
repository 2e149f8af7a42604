//! Wires: edges that lie in no face. Each is a loose complex edge, joined by its vertices to the wires that it meets.

use crate::building::Building;
use crate::complex::{Cursor, Element, HalfEdge, Refusal};
use crate::edit::draw::search::{edges_near, is_wire};
use crate::edit::draw::segment::Segment;
use crate::geometry::Point;

pub(crate) fn make(building: &mut Building, ends: Segment) -> Result<HalfEdge, Refusal> {
    let near = building.tolerances().near();
    let met = ends.map(|end| {
        let wires = edges_near(building, near.reach([end])).into_iter().filter(|&e| is_wire(e));
        let corners = wires.flat_map(|e| [e, e.sym()]).filter(|e| near.same(e.point(), end));
        // All the wires at a vertex are in one star, each by one of its sides, so any can leave without parting the rest.
        corners.flat_map(|e| [e, e.mirror()]).max_by_key(|e| e.star().count()).map(Cursor::id)
    });
    building.operate(|complex| {
        let wire = complex.make_complex_edge(ends[0], ends[1])?;
        for (old, new) in met.into_iter().zip([wire, complex.at(wire).sym().id()]) {
            old.map_or(Ok(()), |old| complex.join_by_vertex(old, new))?;
        }
        Ok(wire)
    })
}

pub(crate) fn kill(building: &mut Building, wire: HalfEdge) -> Result<(), Refusal> {
    building.operate(|complex| {
        let e = complex.at(wire);
        let corners = [e, e.sym(), e.adjacent(), e.adjacent().sym()].map(Cursor::id);
        for corner in corners {
            if complex.at(corner).next_v().id() != corner {
                complex.separate_by_vertex(corner)?;
            }
        }
        complex.kill_shell(wire)
    })
}

/// Two wires for one, both with its attributes.
pub(crate) fn divide(building: &mut Building, wire: HalfEdge, at: Point) -> Result<(), Refusal> {
    let [from, to] = building.complex().at(wire).ends();
    let attributes = building.complex().attributes(Element::Edge(wire)).clone();
    kill(building, wire)?;
    for ends in [[from, at], [at, to]] {
        let part = make(building, ends)?;
        building.describe(Element::Edge(part), attributes.clone());
    }
    Ok(())
}
