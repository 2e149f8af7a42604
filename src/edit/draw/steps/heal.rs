//! Taking out the edges and vertices that no longer mark anything: KEF, KEV and KVE.

use crate::building::{Building, Tolerances};
use crate::complex::{BRIDGE, Complex, Cursor, Element, HalfEdge, Refusal};
use crate::edit::EditError;
use crate::edit::draw::search::{are_coplanar, edges_near, is_wire};
use crate::edit::draw::segment::Segment;
use crate::geometry::{Point, Tolerance};

/// Removes the edges along these segments that have one flat surface on both sides.
pub(crate) fn heal(building: &mut Building, seams: &[Segment]) -> Result<(), EditError> {
    heal_but(building, seams, &[])
}

/// As [`heal`], but the vertices at some points stay.
pub(crate) fn heal_but(building: &mut Building, seams: &[Segment], kept: &[Point]) -> Result<(), EditError> {
    let tolerances = building.tolerances();
    let near = tolerances.near();
    if seams.is_empty() {
        return Ok(());
    }
    let nearby = edges_near(building, near.reach(seams.iter().flatten().copied()));
    let on_seams = nearby.into_iter().filter(|e| seams.iter().any(|&seam| near.is_along(seam, e.ends())));
    let mut pending: Vec<HalfEdge> = on_seams.map(Cursor::id).collect();
    building.operate(|complex| {
        let ends = |complex: &Complex, e: HalfEdge| [complex.at(e).vertex(), complex.at(e).sym().vertex()];
        let mut vertices: Vec<_> = pending.iter().flat_map(|&e| ends(complex, e)).collect();
        while let Some(edge) = pending.pop() {
            if complex.contains(Element::Edge(edge)) && is_seam(complex.at(edge), tolerances) {
                vertices.extend(ends(complex, edge));
                if let Some(corner) = remove(complex, edge)? {
                    // A bridge may have lost its hole.
                    pending.extend(complex.at(corner).face_loop().filter(|e| e.is_bridge_edge()).map(Cursor::id));
                }
            }
        }
        for vertex in vertices {
            let Some(e) = complex.half_edges_from(vertex).next() else { continue };
            let is_kept = kept.iter().any(|&point| near.same(point, e.point()));
            if is_in_line(complex, e, near) && !is_kept {
                // It is refused where a third edge meets the two.
                _ = complex.kill_vertex_edge(e.id());
            }
        }
        Ok(())
    })?;
    Ok(())
}

/// Whether an edge lies between two faces in one plane, or two parts of one, and nothing else is at it.
pub(crate) fn is_flush(e: Cursor, tolerances: Tolerances) -> bool {
    !is_wire(e) && e.radial().count() == 2 && are_coplanar([e, e.sym()], tolerances)
}

fn is_seam(e: Cursor, tolerances: Tolerances) -> bool {
    is_flush(e, tolerances) && e.radial().all(|h| h.side_attributes() == h.sym().side_attributes())
}

/// Returns a corner of the face, or none if the edge has to stay as a bridge.
pub(crate) fn remove(complex: &mut Complex, edge: HalfEdge) -> Result<Option<HalfEdge>, Refusal> {
    let e = complex.at(edge);
    if e.side() != e.sym().side() {
        complex.kill_edge_face(edge).map(|[corner, _]| Some(corner))
    } else if e.next_f() == e.sym() || e.prev_f() == e.sym() {
        complex.kill_edge_vertex(edge).map(Some)
    } else {
        complex.set_attribute(Element::Edge(edge), BRIDGE, Some(true.into())).map(|()| None)
    }
}

fn is_in_line(complex: &Complex, e: Cursor, near: Tolerance) -> bool {
    let alike = complex.attributes(Element::Edge(e.id())) == complex.attributes(Element::Edge(e.prev_f().id()));
    alike
        && complex.attributes(e.vertex()).is_empty()
        && near.is_within([e.prev_f().point(), e.sym().point()], e.point())
}
