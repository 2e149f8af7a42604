//! Moving a vertex.

use crate::building::{Building, key};
use crate::complex::{Cell, Cursor, Element, HalfEdge, Vertex};
use crate::edit::draw::behind::is_filling;
use crate::edit::draw::search::{FinishedFace, normal};
use crate::edit::draw::sweep::ROUGHLY_PARALLEL;
use crate::edit::{EditError, demand};
use crate::geometry::{Point, nearest_share};
use std::collections::BTreeMap;

/// A finished face that leaves its plane is flagged as bent, so that its room stays a room.
pub(in crate::edit) fn move_vertex(building: &mut Building, corner: HalfEdge, to: Point) -> Result<(), EditError> {
    let vertex = building.complex().at(corner).vertex();
    let mut moves = followers(building, vertex, to);
    moves.insert(vertex, to);
    if moves.len() > 1 && building.attempt(|building| move_all(building, &moves)).is_ok() {
        return Ok(());
    }
    move_all(building, &BTreeMap::from([(vertex, to)])).map_err(|error| error.at([to]))
}

fn move_all(building: &mut Building, moves: &BTreeMap<Vertex, Point>) -> Result<(), EditError> {
    let sides = moves.keys().flat_map(|&vertex| building.complex().half_edges_from(vertex));
    let faces: Vec<FinishedFace> = sides.filter_map(|side| FinishedFace::of(building, side)).collect();
    let rooms = faces.iter().map(|face| face.cells[0]).filter(|&cell| building.volume(cell) > Some(0.0));
    let rooms: Vec<Cell> = rooms.collect();
    let flatness = building.tolerances().flatness;
    building.operate(|complex| {
        moves.iter().try_for_each(|(&vertex, &to)| complex.move_vertex(vertex, to))?;
        faces.iter().filter(|face| face.cells.iter().any(|cell| rooms.contains(cell))).try_for_each(|face| {
            let polygon = complex.at(face.side).polygon();
            let is_bent = !flatness.covers(polygon.plane().deviation(polygon.points()));
            complex.set_attribute(Element::Side(face.side), key::BENT, is_bent.then_some(true.into()))
        })
    })?;
    demand(rooms.iter().all(|&room| building.volume(room).is_some()), "that would turn a room inside out")
}

/// The vertices that thick walls have put on the straight edges of a room, from a corner that moves to the next true
/// corner. Each comes with the place that keeps its edge straight.
fn followers(building: &Building, corner: Vertex, to: Point) -> BTreeMap<Vertex, Point> {
    let (complex, near) = (building.complex(), building.tolerances().near());
    let from = complex.point(corner);
    let creases = |vertex: Vertex| {
        let of_rooms = complex.half_edges_from(vertex).filter(|e| building.kind(e.cell()).is_space());
        of_rooms.filter(|e| e.cell() != Cell::EXTERIOR && normal(*e).dot(normal(e.sym())) < ROUGHLY_PARALLEL)
    };
    let onward = |e: Cursor| {
        let at = e.sym().vertex();
        let is_in_line = |next: &Cursor| near.is_within([from, next.sym().point()], next.point());
        let is_of_fabric = complex.half_edges_from(at).any(|other| is_filling(building, other.cell()));
        let mut own = creases(at).filter(|next| next.cell() == e.cell() && next.sym().vertex() != e.vertex());
        let next = own.next().filter(is_in_line)?;
        (is_of_fabric && own.next().is_none()).then_some(next.id())
    };
    let mut moves = BTreeMap::new();
    for first in creases(corner) {
        let edges: Vec<Cursor> = std::iter::successors(Some(first), |&e| onward(e).map(|id| complex.at(id))).collect();
        let end = edges[edges.len() - 1].sym().point();
        moves.extend(edges[1..].iter().map(|e| (e.vertex(), to.lerp(end, nearest_share(from, end, e.point())))));
    }
    moves
}
