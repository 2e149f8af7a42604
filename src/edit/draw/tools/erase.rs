//! The eraser: Merge by Face and Kill Face, and then the healing of the edges that are left.

use super::solid::of_kind;
use crate::building::{Building, Kind, beyond, key};
use crate::complex::{Cell, Cursor, Element, HalfEdge};
use crate::edit::draw::search::{
    FinishedFace, edges_at, edges_near, faces_near, faces_of, is_flat, is_wire, neighbours,
};
use crate::edit::draw::segment::{Segment, sides_of};
use crate::edit::draw::steps::heal::{self, heal};
use crate::edit::draw::steps::insert::open_cavities;
use crate::edit::draw::steps::wire;
use crate::edit::{EditError, demand};
use crate::geometry::Point;

pub(crate) fn erase(building: &mut Building, element: Element) -> Result<(), EditError> {
    match element {
        Element::Cell(cell) => erase_cell(building, cell),
        Element::Side(side) if is_wire(building.complex().at(side)) => Ok(wire::kill(building, side)?),
        Element::Side(side) => erase_wall(building, side),
        Element::Edge(edge) => {
            let ends = building.complex().at(edge).ends();
            demand(!building.complex().at(edge).is_bridge_edge(), "a bridge goes only with what it holds")?;
            demand(!edges_at(building, ends).is_empty(), UNFINISHED)?;
            erase_edges(building, &[ends])
        }
        Element::Vertex(vertex) => erase_vertex(building, building.complex().point(vertex)),
    }
}

const UNFINISHED: &str = "this belongs to an unfinished cell; erase the cell, or use the Euler operators";

/// A room goes with its doors and windows. One that has other rooms all round is left as a void.
pub(crate) fn erase_cell(building: &mut Building, cell: Cell) -> Result<(), EditError> {
    demand(cell != Cell::EXTERIOR, "the exterior cannot be erased")?;
    let kind = building.kind(cell);
    if kind.is_space() && !is_flat(building, cell) {
        for fitting in neighbours(building, cell) {
            if building.kind(fitting).is_fitting() {
                erase_cell(building, fitting)?;
            }
        }
    }
    let around = neighbours(building, cell);
    let first = |wanted: Kind| around.iter().copied().find(|&other| building.kind(other) == wanted);
    let heir = match (is_flat(building, cell), kind.is_fitting()) {
        (true, _) => around.last().copied(),
        (false, true) => first(Kind::Wall).or(first(Kind::Void)),
        (false, false) => first(Kind::Void),
    };
    let Some(heir) = heir else {
        demand(kind != Kind::Void, "a void with cells all round cannot be emptier")?;
        building.describe(cell.into(), of_kind(Kind::Void));
        return Ok(());
    };
    // The faces that stay are plain walls again.
    let sides: Vec<HalfEdge> = building.sides(cell).flat_map(|side| [side, side.adjacent()]).map(Cursor::id).collect();
    building
        .operate(|c| sides.iter().try_for_each(|&side| c.set_attribute(Element::Side(side), key::PASSABLE, None)))?;
    dissolve(building, cell, heir)
}

/// Gives the space of a cell to a neighbour: every face between them goes.
pub(crate) fn dissolve(building: &mut Building, cell: Cell, heir: Cell) -> Result<(), EditError> {
    open_cavities(building, cell)?;
    let seams: Vec<Segment> = building.sides(cell).flat_map(Cursor::face_loop).map(Cursor::ends).collect();
    let between = building.sides(cell).filter(|&side| [heir, cell].contains(&beyond(side)));
    remove_faces(building, &between.map(|side| side.adjacent().id()).collect::<Vec<_>>())?;
    heal(building, &seams)
}

/// The cell of each side takes in the one beyond it.
fn remove_faces(building: &mut Building, sides: &[HalfEdge]) -> Result<(), EditError> {
    Ok(building.operate(|complex| {
        for &side in sides {
            if complex.contains(Element::Side(side)) {
                complex.take_out_face(side)?;
            }
        }
        Ok(())
    })?)
}

/// Between two cells, a wall is all that they share in its plane. Its doors and windows go with it.
fn erase_wall(building: &mut Building, side: HalfEdge) -> Result<(), EditError> {
    let near = building.tolerances().near();
    let face = FinishedFace::of(building, building.complex().at(side))
        .ok_or_else(|| EditError::Unfit(UNFINISHED.to_owned()))?;
    if let Some(&fitting) = face.cells.iter().find(|&&cell| building.kind(cell).is_fitting()) {
        return erase_cell(building, fitting);
    }
    let [own, other] = face.cells;
    let is_shared = own != other && !face.cells.contains(&Cell::EXTERIOR);
    let is_coplanar = |part: &FinishedFace| part.is_coplanar(&face.polygon, &face.plane);
    let fitting_in = |building: &Building, part: &FinishedFace| {
        let fitting = part.cells.into_iter().find(|&cell| building.kind(cell).is_fitting())?;
        let leads_through = neighbours(building, fitting).iter().all(|next| face.cells.contains(next));
        let is_in_this_wall = is_shared || part.polygon.points().any(|corner| face.holds(corner));
        (is_coplanar(part) && leads_through && is_in_this_wall).then_some(fitting)
    };
    let nearby = |building: &Building| {
        if is_shared { faces_of(building, own) } else { faces_near(building, near.reach(face.polygon.points())) }
    };
    let probe = face.polygon.deep_point();
    while let Some(fitting) = nearby(building).iter().find_map(|part| fitting_in(building, part)) {
        erase_cell(building, fitting)?;
    }
    face.cells.into_iter().try_for_each(|cell| open_cavities(building, cell))?;
    let mut wall = nearby(building);
    wall.retain(|part| part.holds(probe) || is_shared && part.cells[1] == other && is_coplanar(part));
    remove_faces(building, &wall.iter().map(|part| part.side).collect::<Vec<_>>())?;
    heal(building, &wall.iter().flat_map(|part| sides_of(&part.polygon)).collect::<Vec<_>>())
}

/// An edge in a flat surface heals. Any other takes its faces with it, and their other edges stay as wires.
fn erase_edges(building: &mut Building, edges: &[Segment]) -> Result<(), EditError> {
    let near = building.tolerances().near();
    let mut rims: Vec<Segment> = Vec::new();
    for &ends in edges {
        while let Some(e) = edges_at(building, ends).into_iter().find(|e| !e.is_bridge_edge()) {
            let edge = e.id();
            let fitting = e.radial().map(Cursor::cell).find(|&cell| building.kind(cell).is_fitting());
            if let Some(fitting) = fitting {
                erase_cell(building, fitting)?;
            } else if is_wire(e) {
                wire::kill(building, edge)?;
            } else if heal::is_flush(e, building.tolerances()) {
                let bridges = [e, e.sym()].into_iter().flat_map(Cursor::face_loop).filter(|h| h.is_bridge_edge());
                let bridges: Vec<Segment> = bridges.map(Cursor::ends).collect();
                building.operate(|complex| heal::remove(complex, edge))?;
                heal(building, &bridges)?;
            } else {
                let faces: Vec<FinishedFace> = e.radial().filter_map(|side| FinishedFace::of(building, side)).collect();
                demand(!faces.is_empty(), UNFINISHED)?;
                rims.extend(faces.iter().flat_map(|face| sides_of(&face.polygon)));
                faces.iter().try_for_each(|face| open_cavities(building, face.cells[0]))?;
                remove_faces(building, &faces.iter().map(|face| face.side).collect::<Vec<_>>())?;
            }
        }
    }
    for rim in rims {
        let is_erased = edges.iter().any(|&[a, b]| near.same_ends([a, b], rim) || near.same_ends([b, a], rim));
        if !is_erased && edges_at(building, rim).is_empty() {
            wire::make(building, rim)?;
        }
    }
    Ok(())
}

/// A vertex in the middle of a straight edge heals. Any other takes its edges with it.
fn erase_vertex(building: &mut Building, at: Point) -> Result<(), EditError> {
    let near = building.tolerances().near();
    let nearby = edges_near(building, near.reach([at])).into_iter().flat_map(|e| [e, e.sym()]);
    let spokes: Vec<Cursor> = nearby.filter(|e| near.same(e.point(), at) && !e.is_bridge_edge()).collect();
    demand(!spokes.is_empty(), UNFINISHED)?;
    let edges: Vec<Segment> = spokes.iter().map(|e| e.ends()).collect();
    let (first, are_wires) = (spokes[0].id(), spokes.iter().all(|&e| is_wire(e)));
    match edges[..] {
        [[_, a], [_, b]] if near.is_within([a, b], at) && are_wires => {
            erase_edges(building, &edges)?;
            wire::make(building, [a, b])?;
        }
        [[_, a], [_, b]] if near.is_within([a, b], at) => {
            building.operate(|complex| complex.kill_vertex_edge(first))?;
        }
        _ => erase_edges(building, &edges)?,
    }
    Ok(())
}
