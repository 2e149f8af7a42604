//! Drawing a segment into the edges that it crosses and the faces that it lies in.
//!
//! ```text
//!   o-------o        o---o---o      MVE where it meets an edge,
//!   |   :   |   =>   |   |   |      MEV to a point inside a face,
//!   o-------o        o---o---o      MEF where it reaches across.
//! ```

use super::{heal, wire};
use crate::building::Building;
use crate::complex::{BRIDGE, Cursor, Element, HalfEdge};
use crate::edit::EditError;
use crate::edit::draw::search::{FinishedFace, edges_at, edges_near, faces_near, is_flat, is_wire, overlaps};
use crate::edit::draw::segment::{Segment, middle};
use crate::geometry::radial::is_between;
use crate::geometry::tolerance::WRITTEN_SHARE;
use crate::geometry::{Point, Tolerance};
use std::ops::Range;

/// Afterwards the segment is made of edges wherever it is on a face, and no edge passes through it without a vertex.
pub(crate) fn imprint(building: &mut Building, segment: Segment) -> Result<(), EditError> {
    let near = building.tolerances().near();
    let nearby = edges_near(building, near.reach(segment));
    let parts = near.pieces(segment, nearby.iter().map(|e| e.ends()));
    let known: Vec<(Segment, bool)> = nearby.iter().map(|e| (e.ends(), e.is_bridge_edge())).collect();
    for stop in parts.iter().map(|part| part[0]).chain([segment[1]]) {
        if known.iter().any(|&(edge, _)| near.is_within(edge, stop)) {
            divide_edges(building, stop)?;
        }
    }
    // Bridges are crossed like any edge. Those that then hold nothing are taken out at the end.
    let mut bridges = Vec::new();
    for part in parts {
        if known.iter().any(|&(edge, is_bridge)| is_bridge && near.is_along(edge, part)) {
            for bridge in edges_at(building, part).into_iter().map(Cursor::id).collect::<Vec<_>>() {
                building.operate(|complex| complex.set_attribute(Element::Edge(bridge), BRIDGE, None))?;
            }
        }
        for face in faces_near(building, near.reach([middle(part)])) {
            let side = building.complex().at(face.side);
            let is_drawn = side.face_loop().any(|e| near.is_along(e.ends(), part));
            if is_drawn || !face.plane.holds(part) || !face.surrounds(middle(part)) {
                continue;
            }
            if let Some(&flat) = face.cells.iter().find(|&&cell| is_flat(building, cell)) {
                return Err(overlaps(building, flat));
            }
            bridges.extend(side.face_loop().filter(|e| e.is_bridge_edge()).map(Cursor::ends));
            bridges.extend(scribe(building, &face, part)?);
        }
    }
    bridges.retain(|&bridge| !near.is_along(segment, bridge));
    heal::heal_but(building, &bridges, &segment)
}

/// Puts a vertex in every edge that passes through the point.
pub(crate) fn divide_edges(building: &mut Building, at: Point) -> Result<(), EditError> {
    let near = building.tolerances().near();
    let through = edges_near(building, near.reach([at])).into_iter().filter(|e| near.is_within(e.ends(), at));
    for (edge, is_wire) in through.map(|e| (e.id(), is_wire(e))).collect::<Vec<_>>() {
        if is_wire {
            wire::divide(building, edge, at)?;
        } else {
            building.operate(|complex| complex.make_vertex_edge(edge, at))?;
        }
    }
    Ok(())
}

/// One edge in a face, which crosses none of the face's own. Returns the bridge that it needed, if it is an island.
fn scribe(building: &mut Building, face: &FinishedFace, [a, b]: Segment) -> Result<Option<Segment>, EditError> {
    let near = building.tolerances().near();
    let side = building.complex().at(face.side);
    let corner = |at: Point, to: Point| {
        side.face_loop().find(|&e| near.same(e.point(), at) && opens_to(face, e, to)).map(Cursor::id)
    };
    match (corner(a, b), corner(b, a)) {
        (Some(from), Some(to)) => building.operate(|complex| complex.make_edge_face(from, to))?,
        (Some(from), None) => building.operate(|complex| complex.make_edge_vertex(from, b))?,
        (None, Some(from)) => building.operate(|complex| complex.make_edge_vertex(from, a))?,
        (None, None) => {
            let foot = bridge_foot(face, side, [a, b], near);
            let foot = foot.ok_or_else(|| EditError::Unfit("there is no room for a bridge to that line".to_owned()))?;
            return Ok(Some(building.operate(|complex| {
                let bridge = complex.make_edge_vertex(foot, a)?;
                complex.set_attribute(Element::Edge(bridge), BRIDGE, Some(true.into()))?;
                complex.make_edge_vertex(complex.at(bridge).sym().id(), b)?;
                Ok(complex.at(bridge).ends())
            })?));
        }
    };
    Ok(None)
}

fn opens_to(face: &FinishedFace, corner: Cursor, to: Point) -> bool {
    let [out, new, back] = [corner.sym().point(), to, corner.prev_f().point()].map(|p| p - corner.point());
    is_between(face.plane.normal, out, new, back)
}

/// The nearest corner that sees the start of the island.
fn bridge_foot(face: &FinishedFace, side: Cursor, island: Segment, near: Tolerance) -> Option<HalfEdge> {
    let mut corners: Vec<Cursor> = side.face_loop().filter(|&e| opens_to(face, e, island[0])).collect();
    // An island is as a rule the first side of a rectangle. A bridge must not run nearly along that side or the next.
    let is_grazing = |e: &Cursor| {
        const GRAZING: Range<f64> = WRITTEN_SHARE..0.03;
        let [bridge, side] = [e.point(), island[1]].map(|end| (end - island[0]).normalize_or_zero());
        GRAZING.contains(&bridge.dot(side).abs()) || GRAZING.contains(&bridge.cross(side).length())
    };
    let length = |e: &Cursor| e.point().distance(island[0]);
    corners.sort_by(|a, b| is_grazing(a).cmp(&is_grazing(b)).then(length(a).total_cmp(&length(b))));
    let obstacles = || side.face_loop().map(Cursor::ends).chain([island]);
    corners.into_iter().find(|e| near.pieces([e.point(), island[0]], obstacles()).len() == 1).map(Cursor::id)
}
