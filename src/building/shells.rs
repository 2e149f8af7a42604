//! A cell as a solid: polygons with holes, in shells, with no bridges.

use super::{Building, beyond, key};
use crate::complex::{Cell, Cursor, Vertex};
use crate::geometry::{Point, Polygon, Tolerance, Triangle, is_inside, mean, signed_volume};
use rustc_hash::FxHashMap;

/// One side of a face of the complex, with the polygon that it makes.
pub(crate) struct PolygonSide<'a> {
    pub side: Cursor<'a>,
    pub polygon: Polygon,
}

pub(crate) type Shell<'a> = Vec<PolygonSide<'a>>;

pub(crate) enum CellShape<'a> {
    /// For each separate part of a closed cell, its outer shell and then its cavities.
    Solids(Vec<Vec<Shell<'a>>>),
    /// One side of a cell of no thickness.
    Flat(Shell<'a>),
    /// The faces that an unclosed cell has so far, which may be none.
    Open(Shell<'a>),
}

impl<'a> CellShape<'a> {
    pub fn of(building: &'a Building, cell: Cell) -> Self {
        let (inner, walls): (Vec<Cursor>, Vec<Cursor>) = building.sides(cell).partition(|&side| beyond(side) == cell);
        let faces: Shell = walls.iter().copied().filter_map(|side| face(building, side)).collect();
        match building.volume(cell) {
            // Only a bridge face, which has the cell on both sides, can hold a second shell.
            Some(volume) if volume > 0.0 && inner.is_empty() => Self::Solids(vec![vec![faces]]),
            Some(volume) if volume > 0.0 => Self::Solids(nested(shells(faces))),
            _ if faces.len() == walls.len() && encloses_nothing(&faces) => Self::Flat(one_side(faces)),
            _ => Self::Open(faces),
        }
    }

    pub fn into_faces(self) -> Shell<'a> {
        match self {
            Self::Solids(parts) => parts.into_iter().flatten().flatten().collect(),
            Self::Flat(faces) | Self::Open(faces) => faces,
        }
    }
}

/// None for a bridge, for the cap that an import put on a gap, and for the part of a cell that is yet to be drawn.
pub(crate) fn face<'a>(building: &Building, side: Cursor<'a>) -> Option<PolygonSide<'a>> {
    let polygon = side.polygon();
    let is_cap = side.side_attributes().flag(key::MISSING) == Some(true);
    (!side.is_bridge_face() && !is_cap && building.is_finished(side, &polygon)).then_some(PolygonSide { side, polygon })
}

/// One side of each face that bounds no cell: it stands in the open, or dangles within a room.
pub(crate) fn loose_faces(building: &Building) -> Shell<'_> {
    let sides = building.cells().chain([Cell::EXTERIOR]).flat_map(|cell| building.sides(cell));
    sides
        .filter(|&side| beyond(side) == side.cell() && side.id() < side.adjacent().side())
        .filter_map(|side| face(building, side))
        .collect()
}

/// A door, an opening or a window of no thickness, which lies in a wall.
pub(crate) fn is_flat_fitting(building: &Building, cell: Cell) -> bool {
    if !building.kind(cell).is_fitting() {
        return false;
    }
    match building.volume(cell) {
        Some(volume) => volume == 0.0,
        None => matches!(CellShape::of(building, cell), CellShape::Flat(_)),
    }
}

pub(crate) fn largest<'f, 'a>(faces: impl IntoIterator<Item = &'f PolygonSide<'a>>) -> Option<&'f PolygonSide<'a>> {
    faces.into_iter().max_by(|a, b| a.polygon.area().total_cmp(&b.polygon.area()))
}

fn triangles(faces: &[PolygonSide]) -> Vec<Triangle> {
    faces.iter().flat_map(|face| face.polygon.triangles()).collect()
}

fn encloses_nothing(faces: &[PolygonSide]) -> bool {
    let area: f64 = faces.iter().map(|face| face.polygon.area()).sum();
    area > 0.0 && Tolerance::MILLIMETRE.covers(2.0 * signed_volume(&triangles(faces)) / area)
}

/// The faces come in pairs, back to back. The view is a little askew, so that no pair is seen edge on.
fn one_side(mut faces: Shell) -> Shell {
    const ASKEW: Point = Point::new(0.011, 0.007, 0.003);
    let front = largest(&faces).map_or(Point::Z, |face| face.polygon.plane().normal);
    let view = front + ASKEW;
    faces.retain(|face| face.polygon.vector_area().dot(view) > 0.0);
    faces
}

/// Faces that meet at an edge are of one shell. Sym will not do to find them, since it may lead onto a bridge.
fn shells(faces: Shell) -> Vec<Shell> {
    let mut at_edge: FxHashMap<[Vertex; 2], Vec<usize>> = FxHashMap::default();
    let ends = |e: Cursor| [e.vertex().min(e.sym().vertex()), e.vertex().max(e.sym().vertex())];
    for (place, face) in faces.iter().enumerate() {
        for edge in face.side.face_loop() {
            at_edge.entry(ends(edge)).or_default().push(place);
        }
    }
    let mut waiting: Vec<Option<PolygonSide>> = faces.into_iter().map(Some).collect();
    let mut shells = Vec::new();
    for first in 0..waiting.len() {
        let (mut shell, mut pending) = (Vec::new(), vec![first]);
        while let Some(place) = pending.pop() {
            let Some(face) = waiting[place].take() else { continue };
            pending.extend(face.side.face_loop().filter_map(|e| at_edge.remove(&ends(e))).flatten());
            shell.push(face);
        }
        if !shell.is_empty() {
            shells.push(shell);
        }
    }
    shells
}

/// A cavity's faces look into it, so its volume is negative. It goes with the smallest part that is around it.
fn nested(shells: Vec<Shell>) -> Vec<Vec<Shell>> {
    let measured = shells.into_iter().map(|shell| (signed_volume(&triangles(&shell)), shell));
    let (mut outer, cavities): (Vec<_>, Vec<_>) = measured.partition(|(volume, _)| *volume > 0.0);
    outer.sort_by(|a, b| a.0.total_cmp(&b.0));
    let surfaces: Vec<Vec<Triangle>> = outer.iter().map(|(_, shell)| triangles(shell)).collect();
    let mut parts: Vec<Vec<Shell>> = outer.into_iter().map(|(_, shell)| vec![shell]).collect();
    for (_, cavity) in cavities {
        let on_wall = mean(cavity[0].polygon.triangles().into_iter().take(1).flatten());
        let host = surfaces.iter().position(|surface| is_inside(surface, on_wall));
        match host.or(surfaces.len().checked_sub(1)) {
            Some(host) => parts[host].push(cavity),
            None => parts.push(vec![cavity]),
        }
    }
    parts
}
