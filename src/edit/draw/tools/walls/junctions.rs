//! Dividing walls so that each cell has one space on each side, and the junctions are cells of their own.
//!
//! ```text
//!   ################         ###### JJ ######
//!      A   ##   B       =>      A   ##   B
//! ```

use super::SLIP;
use crate::building::{Building, Kind, OPPOSITE, Part, key};
use crate::complex::Cell;
use crate::edit::draw::behind::STEEP;
use crate::edit::draw::search::{FinishedFace, faces_of, neighbours};
use crate::edit::draw::steps::divide::cut;
use crate::edit::draw::sweep::ROUGHLY_PARALLEL;
use crate::edit::draw::tools::erase::dissolve;
use crate::geometry::{Bounds, Flat, Plane};
use std::collections::{BTreeMap, BTreeSet};

/// A wall is not cut nearer to its end than this share of its thickness. That leaves the mitres of an arc alone.
const LEAST_TIP: f64 = 0.15;
/// In metres. A cell that is longer than this is a wall, whatever lies beside it.
const LONGEST_JUNCTION: f64 = 1.0;

/// Whether it is a wall that was drawn here, and stands for nothing in a file.
pub(in crate::edit::draw) fn is_drawn(building: &Building, cell: Cell) -> bool {
    building.kind(cell) == Kind::Wall && building.part(cell).is_some() && building.elements(cell).next().is_none()
}

/// Divides the new walls of the edit under way, and those beside them and beside its new rooms.
pub(super) fn divide_around_new_cells(building: &mut Building) {
    let new = building.cells_edited().into_iter().filter(|&cell| building.id(cell).is_empty());
    let mut walls: BTreeSet<Cell> = new.flat_map(|cell| neighbours(building, cell).into_iter().chain([cell])).collect();
    walls.retain(|&cell| {
        let is_between = matches!(building.part(cell), Some(Part::Inner | Part::Outer));
        is_drawn(building, cell) || building.kind(cell) == Kind::Wall && is_between
    });
    divide(building, walls);
}

/// Divides the drawn walls that the edit under way has touched.
pub(in crate::edit::draw) fn divide_edited(building: &mut Building) {
    let walls = building.cells_edited().into_iter().filter(|&cell| is_drawn(building, cell)).collect();
    divide(building, walls);
}

fn divide(building: &mut Building, walls: BTreeSet<Cell>) {
    let mut tips = Vec::new();
    for wall in walls {
        let mut parts = vec![wall];
        for plane in cuts(building, wall) {
            for part in parts.clone() {
                // A wall that cannot be cut is still a wall.
                parts.extend(building.attempt(|building| cut(building, part, plane)).unwrap_or_default());
            }
        }
        let is_cut = parts.len() > 1;
        for cell in parts.into_iter().filter(|&cell| is_cut || is_drawn(building, cell)).collect::<Vec<_>>() {
            let part = part_of(building, cell);
            if building.part(cell) != Some(part) {
                let attributes = building.complex().attributes(cell).with(key::PART, Some(part.name().into()));
                building.describe(cell.into(), attributes);
            }
            if is_cut && part == Part::Junction && is_short(building, cell) {
                tips.push(cell);
            }
        }
    }
    // The tips of the walls that meet at one place are one junction.
    while let Some(tip) = tips.pop() {
        let heights = |cell: Cell| building.shape(cell).map(|it| Flat::new(it.bounds.low.z, it.bounds.high.z));
        let is_level_with = |other: Cell| heights(tip).zip(heights(other)).is_some_and(|(a, b)| a.distance(b) < SLIP);
        let beside = neighbours(building, tip).into_iter().find(|&it| tips.contains(&it) && is_level_with(it));
        if let Some(other) = beside {
            _ = building.attempt(|building| dissolve(building, tip, other));
        }
    }
}

fn upright_faces(building: &Building, wall: Cell) -> Vec<FinishedFace> {
    let mut faces = faces_of(building, wall);
    faces.retain(|face| face.plane.normal.z.abs() < STEEP);
    faces
}

/// The planes across a wall at which a room along it begins or ends.
fn cuts(building: &Building, wall: Cell) -> Vec<Plane> {
    let faces = upright_faces(building, wall);
    let to_spaces = || faces.iter().filter(|face| building.kind(face.cells[1]).is_space());
    let Some(front) = to_spaces().max_by(|a, b| a.polygon.area().total_cmp(&b.polygon.area())) else {
        return Vec::new();
    };
    let frame = Plane::new(front.plane.origin, front.plane.normal.with_z(0.0));
    let span = |face: &FinishedFace| Bounds::of(face.polygon.points().map(|point| frame.coordinates(point)));
    let whole = faces.iter().map(span).fold(Bounds::EMPTY, Bounds::union);
    let mut spans: BTreeMap<(Cell, bool), Bounds> = BTreeMap::new();
    for face in to_spaces() {
        let cosine = face.plane.normal.dot(frame.normal);
        if cosine.abs() > ROUGHLY_PARALLEL {
            let known = spans.entry((face.cells[1], cosine > 0.0)).or_insert(Bounds::EMPTY);
            *known = known.union(span(face));
        }
    }
    let tip = SLIP.max(LEAST_TIP * whole.size().z);
    // The wedge at the end of a slanting partition has only the room on its longer side, and is no junction.
    let goes_on = |is_front: bool, x: f64, sense: f64| {
        faces.iter().any(|face| {
            let (cosine, Bounds { low, high }) = (face.plane.normal.dot(frame.normal), span(face));
            let is_of_longer_side = (cosine > 0.0) != is_front && building.kind(face.cells[1]).is_space();
            cosine.abs() > ROUGHLY_PARALLEL
                && !is_of_longer_side
                && (sense * (low.x - x)).max(sense * (high.x - x)) > tip
        })
    };
    let ends =
        spans.iter().flat_map(|(&(_, is_front), span)| [(is_front, span.low.x, -1.0), (is_front, span.high.x, 1.0)]);
    let mut places: Vec<f64> =
        ends.filter(|&(is_front, x, sense)| goes_on(is_front, x, sense)).map(|end| end.1).collect();
    places.sort_by(f64::total_cmp);
    places.dedup_by(|later, kept| *later - *kept < SLIP);
    let along = frame.lift(Flat::X) - frame.origin;
    places.into_iter().map(|x| Plane::new(frame.lift(Flat::X * x), along)).collect()
}

fn is_short(building: &Building, cell: Cell) -> bool {
    building.shape(cell).is_some_and(|shape| shape.bounds.size().truncate().max_element() <= LONGEST_JUNCTION)
}

fn part_of(building: &Building, wall: Cell) -> Part {
    let faces = upright_faces(building, wall);
    let toward = |is_wanted: fn(Kind) -> bool| faces.iter().filter(move |face| is_wanted(building.kind(face.cells[1])));
    let has_opposite = |is_wanted: fn(Kind) -> bool| {
        toward(Kind::is_space).any(|a| toward(is_wanted).any(|b| a.plane.normal.dot(b.plane.normal) < -OPPOSITE))
    };
    if has_opposite(Kind::is_space) {
        Part::Inner
    } else if has_opposite(|kind| kind == Kind::Void) || toward(Kind::is_space).count() > 0 && !is_short(building, wall)
    {
        Part::Outer
    } else {
        Part::Junction
    }
}
