//! A flat polygon into the complex, by cardboard and tape: Make Face, then Sew at each edge that is there already.
//! The last Sew makes a cell if the faces have closed.

use super::imprint::{divide_edges, imprint};
use super::wire;
use crate::building::{Building, key};
use crate::complex::{Attributes, Cell, Cursor, HalfEdge};
use crate::edit::draw::regions::regions;
use crate::edit::draw::search::{cell_at, edges_at, edges_near, faces_near, is_wire, normal, overlaps};
use crate::edit::draw::segment::{Segment, middle, sides_of};
use crate::edit::draw::thick_plane::ThickPlane;
use crate::edit::{EditError, demand};
use crate::geometry::radial::turn_in_plane;
use crate::geometry::tolerance::{NO_VOLUME, WRITTEN_SHARE};
use crate::geometry::{Plane, Polygon};

/// A cell that a face has divided, or the exterior, and the new cell that came of it.
pub(crate) type Split = [Cell; 2];

/// Makes faces of the parts of the polygon that are not faces yet, and that `admit` wants in the cell where they are.
pub(crate) fn insert(
    building: &mut Building,
    polygon: &Polygon,
    admit: impl Fn(&Building, Cell) -> Result<bool, EditError>,
) -> Result<Vec<Split>, EditError> {
    let near = building.tolerances().near();
    let plane = ThickPlane::of(polygon, building.tolerances());
    let bounds = near.reach(polygon.points());
    for segment in sides_of(polygon).chain(cuts(building, polygon)) {
        imprint(building, segment)?;
    }
    let there = faces_near(building, bounds);
    let edges = edges_near(building, bounds).into_iter().filter(|e| !e.is_bridge_edge()).map(Cursor::ends);
    let edges: Vec<Segment> = edges.filter(|&edge| plane.holds(edge) && near.is_over(polygon, middle(edge))).collect();
    let mut splits = Vec::new();
    let borders: Vec<Segment> = edges.iter().copied().chain(sides_of(polygon)).collect();
    for region in regions(&plane, &borders, near) {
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
    let near = building.tolerances().near();
    let plane = ThickPlane::of(polygon, building.tolerances());
    let mut cuts = Vec::new();
    for face in faces_near(building, near.reach(polygon.points())) {
        if face.is_coplanar(polygon, &plane) {
            continue;
        }
        // The edges of a warped polygon are not in its plane, so there it is the polygon that is sectioned.
        let (spans, other) = if plane.is_warped() {
            (face.plane.section(polygon), &face.polygon)
        } else {
            (plane.section(&face.polygon), polygon)
        };
        let edges = building.complex().at(face.side).face_loop().filter(|e| !e.is_bridge_edge());
        let edges: Vec<Segment> = edges.map(Cursor::ends).collect();
        for part in spans.into_iter().flat_map(|span| near.pieces(span, edges.iter().copied())) {
            let is_drawn = edges.iter().any(|&edge| plane.holds(edge) && near.is_along(edge, part));
            if !is_drawn {
                cuts.extend(near.parts_on(part, other));
            }
        }
    }
    cuts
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
    let near = building.tolerances().near();
    region.points().try_for_each(|corner| divide_edges(building, corner))?;
    let first = building.operate(|complex| complex.make_face(&region.rings[0]))?;
    let dangling = edges.iter().copied().filter(|&edge| near.is_amid(region, middle(edge)));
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
        e.id() < e.sym().id() && e.next_e() != e && !e.is_bridge_edge() && sector(old(), e) != sector(old(), e.next_e())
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
        let Some(a) = sector(old.into_iter().flat_map(Cursor::radial), new) else { continue };
        // Anything else means that cells overlap here, and the Sew would make one of them.
        if ![host, Cell::EXTERIOR].contains(&a.cell()) {
            return Err(overlaps(building, a.cell()));
        }
        seams.push([a, sector(new.radial(), a).unwrap_or(new)].map(Cursor::id));
    }
    wires.into_iter().try_for_each(|e| wire::kill(building, e))?;
    let made: Vec<Option<Cell>> =
        building.operate(|complex| seams.iter().map(|&[a, b]| complex.sew(a, b)).collect())?;
    demand(made.iter().flatten().count() < 2, "the face would lie across others")?;
    let new = made.into_iter().flatten().next();
    if let Some(new) = new
        && host != Cell::EXTERIOR
    {
        inherit(building, host, new);
    }
    Ok(new)
}

/// Of half-edges that run the way `face` does, the one whose cell the face would stand in.
///
/// ```text
///        |  ,' face        Seen along the edge, each half-edge has the sector of space
///   -----o'----            between its own face and that of its Sym.
/// ```
fn sector<'a>(around: impl Iterator<Item = Cursor<'a>>, face: Cursor) -> Option<Cursor<'a>> {
    let [from, to] = face.ends();
    let across = Plane::new(from, to - from);
    let into_face = |e: Cursor| across.flatten(from + normal(e).cross(e.sym().point() - e.point()));
    // How far it is from the face of `e`, through the cell of `e`, to another face.
    let turn = |e: Cursor, other: Cursor| turn_in_plane(into_face(other), into_face(e));
    // The sector in a flat cell measures a whole turn, so it loses to any other. Of two such, the exterior is the real one.
    let rank = |&e: &Cursor| ((turn(e, e.sym()) / WRITTEN_SHARE) as u64, e.cell() != Cell::EXTERIOR);
    around.filter(|&e| !e.is_bridge_face() && turn(e, face) < turn(e, e.sym())).min_by_key(rank)
}

/// The larger part of a divided cell keeps its attributes, and the smaller only its kind. Both parts of an imported
/// wall are still of that wall.
fn inherit(building: &mut Building, old: Cell, new: Cell) {
    let all = building.complex().attributes(old);
    let inherited = match building.part(old) {
        Some(_) => all.with(key::ID, None),
        None => Attributes::default().with(key::KIND, all.get(key::KIND).cloned()),
    };
    building.describe(new.into(), inherited);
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
