//! Moving an edge. The walls that meet at it swing about their far ends and stay flat, with all that is on them.
//!
//! ```text
//!   o-------o           o-------o
//!   |       D    =>     |        D
//!   |       |           |         \
//!   o-------e           o----------e
//! ```

use super::vertices::move_vertices;
use crate::building::Building;
use crate::complex::{Cell, Cursor, HalfEdge, Vertex};
use crate::edit::draw::search::{FinishedFace, are_coplanar, cell_at, is_flat, is_wire, normal, overlaps};
use crate::edit::draw::segment::{middle, neat};
use crate::edit::{EditError, demand};
use crate::geometry::{Bounds, Plane, Point, is_inside};
use std::collections::{BTreeMap, BTreeSet};

/// A vertex is brought onto all its planes by projecting it onto each in turn, so many times over.
const ROUNDS: usize = 200;

/// The faces of one cell that lie in one plane, on one side of the edge.
struct Wall {
    /// Of each face, its lowest half-edge on either side.
    faces: BTreeSet<HalfEdge>,
    /// Each with the share of the motion that it gets: 1 at the edge, and 0 at the far end.
    vertices: BTreeMap<Vertex, f64>,
    /// Where it comes to lie.
    plane: Plane,
}

pub(crate) fn move_edge(building: &mut Building, edge: HalfEdge, by: Point) -> Result<(), EditError> {
    let (near, flatness) = (building.tolerances().near(), building.tolerances().flatness);
    let edge = building.complex().at(edge);
    let [from, to] = edge.ends();
    let by = if is_wire(edge) { by } else { by.reject_from(to - from) };
    demand(by.length() > near.0, "that would move the edge only along itself")?;
    let walls: Vec<Wall> = whole_edge(building, edge)
        .into_iter()
        .flat_map(Cursor::radial)
        .flat_map(|side| [side, side.sym()])
        .filter(|side| side.cell() != Cell::EXTERIOR && !near.covers(normal(*side).dot(by)))
        .map(|side| Wall::at(building, side, by))
        .collect();

    let mut shares: BTreeMap<Vertex, f64> = BTreeMap::new();
    let ends = whole_edge(building, edge).into_iter().flat_map(|e| [(e.vertex(), 1.0), (e.sym().vertex(), 1.0)]);
    for (vertex, share) in walls.iter().flat_map(|wall| wall.vertices.clone()).chain(ends) {
        shares.entry(vertex).and_modify(|known| *known = known.max(share)).or_insert(share);
    }
    let mut moves = Vec::new();
    for (vertex, share) in shares {
        let start = building.complex().point(vertex);
        let planes = planes_at(building, vertex, &walls);
        let onto_all = |at: Point| planes.iter().fold(at, |at, plane| at - plane.normal * plane.height(at));
        let end = (0..ROUNDS).fold(start + by * share, |at, _| onto_all(at));
        let is_flat = planes.iter().all(|plane| flatness.covers(plane.height(end)));
        demand(is_flat, "that would bend a wall or a floor; move its vertices one by one")?;
        moves.extend((end.distance(start) > 0.0).then_some((vertex, neat(end))));
    }

    let sides = moves.iter().flat_map(|&(vertex, _)| building.complex().half_edges_from(vertex));
    let faces: Vec<(HalfEdge, Point)> = sides.map(|side| (side.id(), normal(side))).collect();
    let mut cells: BTreeSet<Cell> = faces.iter().map(|&(side, _)| building.complex().at(side).cell()).collect();
    cells.retain(|&cell| building.volume(cell).is_some());
    move_vertices(building, &moves)?;
    let is_upright = |&(side, before): &(HalfEdge, Point)| normal(building.complex().at(side)).dot(before) >= 0.0;
    let are_closed = cells.iter().all(|&cell| building.volume(cell).is_some());
    demand(
        are_closed && faces.iter().all(is_upright),
        "that would turn a room or a wall inside out; move it less far",
    )?;
    demand_no_overlap(building, &cells, &moves)
}

/// The edges that go on from one in a straight line.
fn whole_edge<'a>(building: &'a Building, edge: Cursor<'a>) -> Vec<Cursor<'a>> {
    let (near, [from, to]) = (building.tolerances().near(), edge.ends());
    let cells: BTreeSet<Cell> = edge.radial().map(Cursor::cell).filter(|&cell| cell != Cell::EXTERIOR).collect();
    let mut whole = vec![edge];
    for (mut last, way) in [(edge, to - from), (edge.sym(), from - to)] {
        let goes_on = |e: &Cursor| {
            cells.contains(&e.cell())
                && (e.sym().point() - e.point()).dot(way) > 0.0
                && near.covers((e.sym().point() - from).reject_from(way).length())
        };
        while let Some(next) = building.complex().half_edges_from(last.sym().vertex()).find(goes_on) {
            whole.push(next);
            last = next;
        }
    }
    whole
}

impl Wall {
    fn at(building: &Building, start: Cursor, by: Point) -> Self {
        let [from, to] = start.ends();
        // Seen from outside its cell, a face lies to the left of its half-edges.
        let inward = normal(start).cross(to - from).normalize_or_zero();
        let near = building.tolerances().near();
        let (mut faces, mut pending, mut depths) = (BTreeSet::from([face_of(start)]), vec![start], BTreeMap::new());
        while let Some(side) = pending.pop() {
            for e in side.face_loop() {
                depths.insert(e.vertex(), (e.point() - from).dot(inward));
                let is_beyond_the_edge =
                    e.sym().face_loop().any(|corner| (corner.point() - from).dot(inward) < -near.0);
                if !is_beyond_the_edge
                    && are_coplanar([e.sym(), start], building.tolerances())
                    && faces.insert(face_of(e.sym()))
                {
                    pending.push(e.sym());
                }
            }
        }
        let width = depths.values().copied().fold(near.0, f64::max);
        let vertices =
            depths.into_iter().map(|(vertex, depth)| (vertex, (1.0 - depth / width).clamp(0.0, 1.0))).collect();
        Self { faces, vertices, plane: Plane::new(from + by, (to - from).cross(inward * width - by)) }
    }
}

fn face_of(side: Cursor) -> HalfEdge {
    side.side().min(side.adjacent().side())
}

/// The planes in which the faces at a vertex are to lie. A triangle is flat wherever its corners are.
fn planes_at(building: &Building, vertex: Vertex, walls: &[Wall]) -> Vec<Plane> {
    let plane = |side: Cursor| match walls.iter().find(|wall| wall.faces.contains(&face_of(side))) {
        Some(wall) => Some(wall.plane),
        // A flat door lies in its wall.
        None if [side, side.adjacent()].iter().any(|side| is_flat(building, side.cell())) => None,
        None => FinishedFace::of(building, side).filter(|_| side.face_loop().count() > 3).map(|face| *face.plane),
    };
    building.complex().half_edges_from(vertex).filter_map(plane).collect()
}

/// No edge that has moved reaches into a cell, and no edge of another cell lies in one that has changed.
fn demand_no_overlap(building: &Building, cells: &BTreeSet<Cell>, moves: &[(Vertex, Point)]) -> Result<(), EditError> {
    let is_deep_in = |cell: Cell, point: Point| {
        let is_on = |side: Cursor| FinishedFace::of(building, side).is_some_and(|face| face.holds(point));
        is_inside(&building.triangles(cell), point) && !building.sides(cell).any(is_on)
    };
    let edges = moves.iter().flat_map(|&(vertex, _)| building.complex().half_edges_from(vertex));
    for point in edges.flat_map(|e| [e.point(), middle(e.ends())]) {
        let other = cell_at(building, point);
        if other != Cell::EXTERIOR && is_deep_in(other, point) {
            return Err(overlaps(building, other));
        }
    }
    for &cell in cells.iter().filter(|&&cell| !is_flat(building, cell)) {
        let bounds = building.shape(cell).map_or(Bounds::EMPTY, |shape| shape.bounds);
        for other in building.cells_near(bounds).into_iter().filter(|&other| other != cell) {
            let middles = building.sides(other).flat_map(Cursor::face_loop).map(|e| middle(e.ends()));
            if middles.filter(|&point| bounds.contains(Bounds::of([point]))).any(|point| is_deep_in(cell, point)) {
                return Err(overlaps(building, other));
            }
        }
    }
    Ok(())
}
