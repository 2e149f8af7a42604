//! The eraser: Merge by Face and Kill Face, and then the healing of the edges that are left.

use super::solid::void_in_place_of;
use super::upstairs::give_back::give_back;
use super::wall::{erase_between, room_behind};
use crate::building::{Building, Kind, Part, beyond, key};
use crate::complex::{Cell, Cursor, Element, HalfEdge};
use crate::edit::draw::align::HEALING;
use crate::edit::draw::behind::{is_filling, is_solid_filling};
use crate::edit::draw::search::{
    FinishedFace, edges_at, edges_near, faces_near, faces_of, is_flat, is_wire, neighbours, normal,
};
use crate::edit::draw::segment::{Segment, sides_of};
use crate::edit::draw::steps::heal::{self, heal};
use crate::edit::draw::steps::insert::open_cavities;
use crate::edit::draw::steps::wire;
use crate::edit::draw::sweep::{MOSTLY_ALONG, ROUGHLY_PARALLEL};
use crate::edit::{EditError, demand};
use crate::geometry::Point;

pub(crate) fn erase(building: &mut Building, element: Element) -> Result<(), EditError> {
    match element {
        Element::Cell(cell) if is_solid_filling(building, cell) => erase_filling(building, cell),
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
    if kind.is_space() && give_back(building, cell)? {
        return Ok(());
    }
    let around = neighbours(building, cell);
    let first = |wanted: Kind| around.iter().copied().find(|&other| building.kind(other) == wanted);
    let heir = match (is_flat(building, cell), kind.is_fitting()) {
        (true, _) => around.last().copied(),
        (false, true) => wall_around(building, cell)
            .or(room_around(building, cell))
            .or(first(Kind::Wall))
            .or(first(Kind::Slab))
            .or(first(Kind::Void)),
        (false, false) => first(Kind::Void),
    };
    let Some(heir) = heir else {
        demand(kind != Kind::Void, "a void with cells all round cannot be emptier")?;
        building.describe(cell.into(), void_in_place_of(building, cell));
        return Ok(());
    };
    // The faces that stay are plain walls again.
    let sides: Vec<HalfEdge> = building.sides(cell).flat_map(|side| [side, side.adjacent()]).map(Cursor::id).collect();
    building
        .operate(|c| sides.iter().try_for_each(|&side| c.set_attribute(Element::Side(side), key::PASSABLE, None)))?;
    dissolve(building, cell, heir)
}

/// Of the imported walls and slabs at a fitting, the one that it is a hole in: the one with most of its jambs and head.
fn wall_around(building: &Building, fitting: Cell) -> Option<Cell> {
    let shared = building.connections_of(fitting).flat_map(|shared| shared.cells.map(|cell| (cell, shared.area)));
    let is_upright = building
        .sides(fitting)
        .any(|side| building.kind(beyond(side)).is_space() && normal(side).z.abs() < MOSTLY_ALONG);
    let rank =
        |cell: Cell| ((building.kind(cell) == Kind::Wall) == is_upright, building.part(cell) != Some(Part::Junction));
    let walls = shared.filter(|&(cell, _)| is_solid_filling(building, cell));
    walls.max_by(|a, b| rank(a.0).cmp(&rank(b.0)).then(a.1.total_cmp(&b.1))).map(|(cell, _)| cell)
}

/// The room into which a fitting stands out from a thin curved wall. It has both the jambs.
fn room_around(building: &Building, fitting: Cell) -> Option<Cell> {
    let is_jamb = |side: &Cursor| building.kind(beyond(*side)).is_space() && !building.is_passable(*side);
    let jambs: Vec<Cursor> = building.sides(fitting).filter(is_jamb).collect();
    let has_opposite =
        |a: &&Cursor| jambs.iter().any(|&b| beyond(**a) == beyond(b) && normal(**a).dot(normal(b)) < -MOSTLY_ALONG);
    jambs.iter().find(has_opposite).map(|&side| beyond(side))
}

/// The rooms on the two sides of a wall or a slab become one, and a column goes to its room. Any other leaves air.
fn erase_filling(building: &mut Building, cell: Cell) -> Result<(), EditError> {
    let inward = building.sides(cell).map(Cursor::adjacent).filter(|side| building.kind(side.cell()).is_space());
    let largest = inward.max_by(|a, b| a.area().total_cmp(&b.area())).and_then(|side| FinishedFace::of(building, side));
    match largest {
        Some(face) => erase_filling_behind(building, &face),
        None => erase_cell(building, cell),
    }
}

/// The face is that of a room.
fn erase_filling_behind(building: &mut Building, face: &FinishedFace) -> Result<(), EditError> {
    let [room, wall] = face.cells;
    let spaces = neighbours(building, wall).into_iter().filter(|&other| building.kind(other).is_space());
    let stands_in_room = matches!(building.part(wall), Some(Part::Column | Part::Inner)) && spaces.eq([room]);
    match room_behind(building, face, face.polygon.deep_point()) {
        Some(far) => erase_between(building, face, &far),
        None if stands_in_room => dissolve(building, wall, room),
        None if building.part(wall) == Some(Part::Junction) => {
            Err(EditError::Unfit("that is where walls meet; erase a wall beside it".to_owned()))
        }
        None => erase_cell(building, wall),
    }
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
    if let Some(&wall) = face.cells.iter().find(|&&cell| is_solid_filling(building, cell)) {
        let side = building.complex().at(side);
        let of_room = [side, side.adjacent()].into_iter().find(|side| building.kind(side.cell()).is_space());
        return match of_room.and_then(|side| FinishedFace::of(building, side)) {
            Some(face) => erase_filling_behind(building, &face),
            None => erase_filling(building, wall),
        };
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
    // A door in another wall between them would lead from a room to itself. That wall goes as well.
    let mut planes = Vec::new();
    let leads_across = |building: &Building, part: &FinishedFace| {
        is_shared
            && building.heals()
            && building.kind(part.cells[1]).is_fitting()
            && neighbours(building, part.cells[1]).contains(&other)
    };
    while let Some(leaf) = faces_of(building, own).into_iter().find(|part| leads_across(building, part)) {
        erase_cell(building, leaf.cells[1])?;
        planes.push(leaf.plane);
    }
    face.cells.into_iter().try_for_each(|cell| open_cavities(building, cell))?;
    let mut wall = nearby(building);
    let goes = |part: &FinishedFace| {
        let is_kinked = building.heals()
            && part.plane.normal.dot(face.plane.normal) > ROUGHLY_PARALLEL
            && (part.polygon.points().all(|corner| HEALING.covers(face.plane.height(corner)))
                || face.polygon.points().all(|corner| HEALING.covers(part.plane.height(corner))));
        is_coplanar(part) || is_kinked || planes.iter().any(|plane| plane.holds(part.polygon.points()))
    };
    wall.retain(|part| part.holds(probe) || is_shared && part.cells[1] == other && goes(part));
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
                let mut faces: Vec<FinishedFace> =
                    e.radial().filter_map(|side| FinishedFace::of(building, side)).collect();
                demand(!faces.is_empty(), UNFINISHED)?;
                // A room that opened into a wall would be one cell with it.
                faces.retain(|face| !face.cells.iter().any(|&cell| is_filling(building, cell)));
                if faces.is_empty() {
                    demand(!rims.is_empty(), "that is an edge of a thick wall or a slab; erase the wall or the room")?;
                    break;
                }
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
