//! A flat polygon into the complex, by cardboard and tape: Make Face, then Sew at each edge that is there already.
//! The last Sew makes a cell if the faces have closed.

use super::imprint::{divide_edges, imprint};
use super::wire;
use crate::building::{Building, key};
use crate::complex::{Attributes, Cell, Cursor, HalfEdge};
use crate::edit::draw::regions::{regions, turn};
use crate::edit::draw::search::{Face, cell_at, edges_at, edges_near, faces_near, is_wire, normal, overlaps};
use crate::edit::draw::segment::{
    Segment, clip, is_along, is_amid, is_on_rim, lies_in, middle, pieces, reach, section, sides_of,
};
use crate::edit::{EditError, demand};
use crate::geometry::tolerance::NO_VOLUME;
use crate::geometry::{Plane, Polygon};

/// A cell that a face has divided, or the exterior, and the new cell that came of it.
pub(crate) type Split = [Cell; 2];

/// Makes faces of the parts of the polygon that are not faces yet, and that `admit` wants in the cell where they are.
pub(crate) fn insert(
    building: &mut Building,
    polygon: &Polygon,
    admit: impl Fn(&Building, Cell) -> Result<bool, EditError>,
) -> Result<Vec<Split>, EditError> {
    let (plane, bounds) = (polygon.plane(), reach(polygon.points()));
    for segment in sides_of(polygon).chain(cuts(building, polygon)) {
        imprint(building, segment)?;
    }
    let there = faces_near(building, bounds);
    let edges = edges_near(building, bounds).into_iter().filter(|e| !e.is_bridge_edge()).map(Cursor::ends);
    let is_on_polygon = |edge: Segment| is_on_rim(polygon, middle(edge)) || polygon.covers(middle(edge));
    let edges: Vec<Segment> = edges.filter(|&edge| lies_in(&plane, edge) && is_on_polygon(edge)).collect();
    let mut splits = Vec::new();
    for region in regions(&plane, &edges.iter().copied().chain(sides_of(polygon)).collect::<Vec<_>>()) {
        let probe = region.deep_point();
        if !polygon.covers(probe) || there.iter().any(|face| face.holds(probe)) {
            continue;
        }
        let host = cell_at(building, probe);
        if admit(building, host)? {
            open_cavities(building, host)?;
            let first = cardboard(building, &region, &edges)?;
            slit(building, first)?;
            splits.extend(tape(building, first, host)?.map(|new| [host, new]));
        }
    }
    Ok(splits)
}

/// Where the polygon would cut through faces, or stand on them, with no edge there yet.
pub(crate) fn cuts(building: &Building, polygon: &Polygon) -> Vec<Segment> {
    let plane = polygon.plane();
    let through = |face: &Face| {
        let is_drawn = |cut: Segment| {
            let mut edges = building.complex().at(face.side).face_loop();
            edges.any(|e| !e.is_bridge_edge() && lies_in(&plane, e.ends()) && is_along(e.ends(), cut))
        };
        let drawn = || building.complex().at(face.side).face_loop().filter(|e| !e.is_bridge_edge()).map(Cursor::ends);
        let parts = section(&face.polygon, &plane).into_iter().flat_map(|span| pieces(span, drawn()));
        parts.filter(|&part| !is_drawn(part)).flat_map(|part| clip(part, polygon)).collect::<Vec<_>>()
    };
    let faces = faces_near(building, reach(polygon.points()));
    faces.iter().filter(|face| !lies_in(&plane, face.polygon.points())).flat_map(through).collect()
}

/// A bridge face would hold together what a new face parts. The cavities are hung again when the command ends.
pub(crate) fn open_cavities(building: &mut Building, cell: Cell) -> Result<(), EditError> {
    let bridge = |building: &Building| building.sides(cell).find(|side| side.is_bridge_face()).map(Cursor::id);
    while let Some(side) = bridge(building) {
        building.operate(|complex| complex.kill_face(side))?;
    }
    Ok(())
}

/// A loose face with its holes, and with the edges that end inside it. All its half-edges are newer than the one returned.
fn cardboard(building: &mut Building, region: &Polygon, edges: &[Segment]) -> Result<HalfEdge, EditError> {
    region.points().try_for_each(|corner| divide_edges(building, corner))?;
    let first = building.operate(|complex| complex.make_face(&region.rings[0]))?;
    let dangling = edges.iter().copied().filter(|&edge| is_amid(region, middle(edge)));
    for segment in sides_of(region).skip(region.rings[0].len()).chain(dangling) {
        imprint(building, segment)?;
    }
    loop {
        let own = building.complex().at(first);
        let Some(hole) =
            own.face_loop().map(Cursor::sym).find(|e| ![own.side(), own.adjacent().side()].contains(&e.side()))
        else {
            return Ok(first);
        };
        let hole = hole.id();
        building.operate(|complex| complex.kill_face(hole))?;
    }
}

/// The edges of other faces, and the wires, that lie where an edge of the loose face does.
fn others_at<'a>(building: &'a Building, new: Cursor<'a>) -> impl Iterator<Item = Cursor<'a>> {
    let own = [new.side(), new.adjacent().side()];
    edges_at(building, new.ends()).into_iter().filter(move |old| !own.contains(&old.side()))
}

/// Where a sheet passes part of the way through the loose face, the face is cut open, to be taped to each side of it.
fn slit(building: &mut Building, first: HalfEdge) -> Result<(), EditError> {
    let crosses = |&e: &Cursor| {
        let old = || others_at(building, e).filter(|&old| !is_wire(old)).flat_map(Cursor::radial);
        e.id() < e.sym().id() && e.next_e() != e && !e.is_bridge_edge() && wedge(old(), e) != wedge(old(), e.next_e())
    };
    let slits = building.complex().at(first).face_loop().filter(crosses).map(|e| [e.id(), e.next_e().id()]);
    for [a, b] in slits.collect::<Vec<_>>() {
        building.operate(|complex| complex.sew(a, b))?;
    }
    Ok(())
}

/// Sews a loose face to all the edges that lie where its own do. Wires there have served their purpose.
fn tape(building: &mut Building, first: HalfEdge, host: Cell) -> Result<Option<Cell>, EditError> {
    let own = building.complex().at(first).face_loop().filter(|e| !e.is_bridge_edge());
    let own: Vec<HalfEdge> =
        own.filter(|e| e.side() != e.sym().side() || e.id() < e.sym().id()).map(Cursor::id).collect();
    let (mut seams, mut wires) = (Vec::new(), Vec::new());
    for e in own {
        // A bridge to a hole in the new face may have left it with a vertex that the old edge lacks.
        let ends = building.complex().at(e).ends();
        if building.complex().at(first).face_loop().any(|h| h.is_bridge_edge()) {
            ends.into_iter().try_for_each(|end| divide_edges(building, end))?;
        }
        let new = building.complex().at(e);
        let others = others_at(building, new);
        let (loose, old): (Vec<Cursor>, Vec<Cursor>) = others.partition(|&old| is_wire(old));
        wires.extend(loose.into_iter().map(Cursor::id));
        let Some(a) = wedge(old.into_iter().flat_map(Cursor::radial), new) else { continue };
        // Anything else means that cells overlap here, and the Sew would make one of them.
        if ![host, Cell::EXTERIOR].contains(&a.cell()) {
            return Err(overlaps(building, a.cell()));
        }
        seams.push([a, wedge(new.radial(), a).unwrap_or(new)].map(Cursor::id));
    }
    wires.into_iter().try_for_each(|e| wire::kill(building, e))?;
    let made: Vec<Option<Cell>> =
        building.operate(|complex| seams.iter().map(|&[a, b]| complex.sew(a, b)).collect())?;
    demand(made.iter().flatten().count() < 2, "the face would lie across others")?;
    let new = made.into_iter().flatten().next();
    if let Some(new) = new.filter(|_| host != Cell::EXTERIOR) {
        inherit(building, host, new);
    }
    Ok(new)
}

/// Of half-edges that run the way `face` does, the one whose cell the face would stand in.
///
/// ```text
///        |  ,' face        Seen along the edge, each half-edge has the wedge of space
///   -----o'----            between its own face and that of its Sym.
/// ```
fn wedge<'a>(around: impl Iterator<Item = Cursor<'a>>, face: Cursor) -> Option<Cursor<'a>> {
    let [from, to] = face.ends();
    let across = Plane::new(from, to - from);
    let leaf = |e: Cursor| across.flatten(from + normal(e).cross(e.sym().point() - e.point()));
    let width = |e: Cursor| turn(leaf(e), leaf(e.sym()));
    // The wedge in a flat cell measures a whole turn, so it loses to any other. Of two such, the exterior is the real one.
    let rank = |&e: &Cursor| (width(e) * 1e6) as u64 * 2 + u64::from(e.cell() != Cell::EXTERIOR);
    around.filter(|&e| !e.is_bridge_face() && turn(leaf(e), leaf(face)) < width(e)).min_by_key(rank)
}

/// The larger part of a divided cell keeps its attributes, and the smaller only its kind.
fn inherit(building: &mut Building, old: Cell, new: Cell) {
    let kind = building.complex().attributes(old).get(key::KIND).cloned();
    building.describe(new.into(), Attributes::default().with(key::KIND, kind));
    if building.volume(new) > building.volume(old).map(|volume| volume + NO_VOLUME) {
        exchange(building, [old, new]);
    }
}

pub(crate) fn exchange(building: &mut Building, cells: [Cell; 2]) {
    let [a, b] = cells.map(|cell| building.complex().attributes(cell).clone());
    // An id is never on two cells at once.
    for (cell, attributes) in [(cells[0], Attributes::default()), (cells[1], a), (cells[0], b)] {
        building.describe(cell.into(), attributes);
    }
}
