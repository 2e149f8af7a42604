//! A cell of the building, judged by its own faces.

use super::shape::{Cavities, ClosedSurface, Judge};
use super::{Code, Limits, Problem};
use crate::building::{AIR, Building, GROUND, Kind, Tolerances, beyond, key};
use crate::complex::{Cell, Cursor};
use crate::geometry::tolerance::NO_VOLUME;
use crate::geometry::{Bounds, Fill, Point, Polygon, Triangle, constrained_delaunay, signed_volume};
use std::hash::BuildHasher;

/// Whether the import made the side up, to cap a gap.
pub(super) fn is_missing(side: Cursor) -> bool {
    side.side_attributes().flag(key::MISSING) == Some(true)
}

/// Without bridges, which bound nothing.
fn walls(building: &Building, cell: Cell) -> impl Iterator<Item = Cursor<'_>> {
    building.sides(cell).filter(move |&side| beyond(side) != cell)
}

pub(super) fn problems(building: &Building, cell: Cell, limits: &Limits) -> Vec<Problem> {
    let real = walls(building, cell).filter(|&side| !is_missing(side));
    let polygons: Vec<Polygon> = real.map(Cursor::polygon).filter(|polygon| !polygon.rings.is_empty()).collect();
    if building.volume(cell) == Some(0.0) || !building.kind(cell).is_space() && is_flat(&polygons, limits) {
        return Vec::new();
    }
    let mut judge = Judge::new(limits, Point::ZERO);
    judge.unsorted_solid(&polygons, Cavities::MayTouch);
    let placed = |problem: Problem| {
        if polygons.is_empty() { Problem { at: building.node(cell).unwrap_or_default(), ..problem } } else { problem }
    };
    let verdict = judge.verdict().into_iter().filter(|problem| !is_made_by_fabric(problem, building, cell));
    let verdict = verdict.filter(|problem| !is_made_by_buildings(problem, building, cell));
    verdict.map(|problem| placed(problem).of(building, [cell])).collect()
}

/// An import divides a room's flat face among the walls and slabs beyond it. A piece of that may touch itself at a corner,
/// or have a sliver that is tilted, and neither is a fault of the room.
fn is_made_by_fabric(problem: &Problem, building: &Building, cell: Cell) -> bool {
    let is_there = |side: Cursor| {
        let (polygon, Tolerances { point, flatness }) = (side.polygon(), building.tolerances());
        flatness.covers(polygon.warp()) && polygon.bounds().grown(point.0).contains(Bounds::of([problem.at]))
    };
    matches!(problem.code, Code::RingCrossesItself | Code::Folded)
        && building.sides(cell).filter(|&side| building.part(beyond(side)).is_some()).any(is_there)
}

/// The air and the ground take the shape that the buildings leave. Where two rooms meet by an edge, they touch themselves.
fn is_made_by_buildings(problem: &Problem, building: &Building, cell: Cell) -> bool {
    use Code::{CrowdedEdge, FaceInPieces, NotManifold, RingCrossesItself, ShellCrossesItself};
    matches!((building.id(cell), building.kind(cell)), (AIR, Kind::Void) | (GROUND, Kind::Wall))
        && matches!(problem.code, RingCrossesItself | FaceInPieces | NotManifold | CrowdedEdge | ShellCrossesItself)
}

/// Whether all the faces lie in one plane, as those of a door of no thickness do.
pub(super) fn is_flat(polygons: &[Polygon], limits: &Limits) -> bool {
    let largest = polygons.iter().max_by(|a, b| a.area().total_cmp(&b.area()));
    largest.is_some_and(|face| face.plane().deviation(polygons.iter().flat_map(Polygon::points)) <= limits.planarity)
}

/// With its caps. None for a flat cell, and for one that is still being drawn.
pub(super) fn body(building: &Building, cell: Cell) -> Option<ClosedSurface> {
    if building.volume(cell) == Some(0.0) {
        return None;
    }
    let (mut triangles, mut warp) = (Vec::new(), 0.0);
    for side in walls(building, cell) {
        let polygon = side.polygon();
        if !building.is_finished(side, &polygon) {
            return None;
        }
        warp = polygon.plane().deviation(polygon.points()).max(warp);
        triangles.extend(watertight_triangles(&polygon));
    }
    (signed_volume(&triangles).abs() > NO_VOLUME).then(|| ClosedSurface::of(triangles, warp))
}

/// Triangles that have every corner of a face, even where an edge goes straight on. Without those, a ray may slip
/// between two faces.
fn watertight_triangles(face: &Polygon) -> Vec<Triangle> {
    let (quick, corners) = (face.triangles(), face.points().collect::<Vec<_>>());
    if quick.len() + 4 == corners.len() + 2 * face.rings.len() {
        return quick;
    }
    let all = constrained_delaunay(&face.flattened(&face.plane()), Fill::EvenOdd);
    all.map_or(quick, |all| all.into_iter().map(|triangle| triangle.map(|corner| corners[corner])).collect())
}

/// The same for a cell that has the same faces again, as after an undo. None for a dead cell.
pub(super) fn fingerprint(building: &Building, cell: Cell) -> Option<u64> {
    building.shape(cell)?;
    let hash = |e: Cursor, is_missing: bool| {
        let bits = [e.point(), e.next_f().point()].map(|point| point.to_array().map(f64::to_bits));
        rustc_hash::FxBuildHasher.hash_one((bits, is_missing))
    };
    let hashes = building.sides(cell).flat_map(|side| {
        let is_missing = is_missing(side);
        side.face_loop().map(move |e| hash(e, is_missing))
    });
    Some(hashes.fold(0, u64::wrapping_add))
}
