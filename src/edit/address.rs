//! A half-edge by its place, so that a script means the same in every run and after saving.

use super::EditError;
use super::coordinates::{demand_near, shifted};
use crate::building::{Building, beyond};
use crate::complex::{Cell, Cursor, HalfEdge};
use crate::geometry::{Bounds, Point, Tolerance, distance_to_segment, nearest_share};
use std::fmt;

/// Written `0,0,0>4,0,0`, with `:2` after it for the second oldest of the half-edges that run there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Address {
    ends: [Point; 2],
    /// From 0.
    rank: usize,
}

impl Address {
    pub fn of(building: &Building, e: HalfEdge) -> Self {
        let ends = building.complex().at(e.primal()).ends();
        Self { ends, rank: running(building, ends).iter().take_while(|&&other| other != e.primal()).count() }
    }

    pub fn find(&self, building: &Building) -> Result<HalfEdge, EditError> {
        let whole = running(building, self.ends);
        let all = if whole.is_empty() { starting(building, self.ends) } else { whole };
        let all = if all.is_empty() { healed(building, self.ends) } else { all };
        match all.get(self.rank) {
            Some(&found) => Ok(found),
            None => demand_near(building, &self.ends).and(Err(EditError::NoHalfEdge(*self))),
        }
    }

    pub(super) fn shifted(self, offset: Point) -> Self {
        Self { ends: self.ends.map(|end| shifted(end, offset)), ..self }
    }

    pub fn parse(word: &str) -> Option<Self> {
        let point = |text: &str| {
            let numbers: Vec<f64> = text.split(',').map(|number| number.parse().ok()).collect::<Option<_>>()?;
            Some(Point::from_array(numbers.try_into().ok()?)).filter(|point| point.is_finite())
        };
        let (ends, rank) = word.split_once(':').unwrap_or((word, "1"));
        let (from, to) = ends.split_once('>')?;
        Some(Self { ends: [point(from)?, point(to)?], rank: rank.parse::<usize>().ok()?.checked_sub(1)? })
    }
}

/// The primal half-edges from one point to another, oldest first.
pub(super) fn running(building: &Building, [from, to]: [Point; 2]) -> Vec<HalfEdge> {
    let near = building.tolerances().near();
    leaving(building, from, |e| near.same(e.sym().point(), to))
}

/// The first parts of those, where the walls and slabs of an import have divided the edge. So a script that was made
/// on the rooms alone still finds their faces.
fn starting(building: &Building, [from, to]: [Point; 2]) -> Vec<HalfEdge> {
    let near = building.tolerances().near();
    let is_part = |e: Cursor| {
        near.covers(distance_to_segment(from, to, e.sym().point()))
            && e.sym().star().flat_map(Cursor::radial).any(|other| building.part(other.cell()).is_some())
    };
    if leaving(building, to, is_part).is_empty() { Vec::new() } else { leaving(building, from, is_part) }
}

/// The half-edges that were drawn there, but that healing has moved, and perhaps divided.
fn healed(building: &Building, [from, to]: [Point; 2]) -> Vec<HalfEdge> {
    let (near, reach) = (building.tolerances().near(), Tolerance::HEALED);
    let around = |point: Point| {
        let all = building.sides_near(Bounds::of([point]).grown(reach.0)).into_iter().flat_map(Cursor::face_loop);
        all.filter(move |e| reach.same(e.point(), point))
    };
    let is_along =
        |e: &Cursor| reach.covers(distance_to_segment(from, to, e.sym().point())) && !reach.same(e.sym().point(), from);
    let miss = |e: &Cursor| e.point().distance(from) + distance_to_segment(from, to, e.sym().point());
    let Some(nearest) = around(from).filter(is_along).min_by(|a, b| miss(a).total_cmp(&miss(b))) else {
        return Vec::new();
    };
    let has_moved = !near.same(nearest.point(), from) || !around(to).any(|e| near.same(e.point(), to));
    let is_bent = !near.covers(distance_to_segment(from, to, nearest.sym().point()));
    if around(to).next().is_none() || !has_moved && !is_bent {
        return Vec::new();
    }
    let mut all: Vec<Cursor> =
        running(building, nearest.ends()).into_iter().map(|e| building.complex().at(e)).collect();
    // Where a gap was closed, the address is on a face of the room that grew. It counts only the faces of that room,
    // which were made from the floor up.
    let [start, end] = nearest.ends();
    let written = from.lerp(to, nearest_share(from, to, start.midpoint(end)));
    let is_under = |e: &&Cursor| {
        let polygon = e.polygon();
        near.covers(polygon.plane().height(written))
            && polygon.covers(written)
            && !near.covers(polygon.distance_to_edge(written))
    };
    let grown =
        all.iter().filter(is_under).flat_map(|&e| [e.cell(), beyond(e)]).filter(|&cell| cell != Cell::EXTERIOR).max();
    let has_grown = |&room: &Cell| all.iter().all(|&e| e.cell() <= room && beyond(e) <= room);
    if let Some(room) = grown.filter(has_grown) {
        all.retain(|&e| e.cell() == room || beyond(e) == room);
        let outward = |e: Cursor| if e.cell() == room { e } else { e.adjacent() }.polygon().plane().normal;
        all.sort_by_key(|&e| outward(e).z.round() as i8);
    }
    all.into_iter().map(Cursor::id).collect()
}

/// The faces that only the walls and slabs of an import have come last, and leave the others their numbers.
fn leaving(building: &Building, from: Point, is_wanted: impl Fn(Cursor) -> bool) -> Vec<HalfEdge> {
    let near = building.tolerances().near();
    let all = building.sides_near(Bounds::of([from]).grown(near.0)).into_iter().flat_map(Cursor::face_loop);
    let mut found: Vec<Cursor> = all.filter(|&e| near.same(e.point(), from) && is_wanted(e)).collect();
    let is_of_filling = |e: Cursor| {
        let cells = [e.cell(), beyond(e)].into_iter().filter(|&cell| cell != Cell::EXTERIOR);
        cells.map(|cell| building.part(cell).is_some()).min() == Some(true)
    };
    found.sort_by_cached_key(|&e| (is_of_filling(e), e.id()));
    found.into_iter().map(Cursor::id).collect()
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Adding zero turns -0 into 0.
        let [from, to] = self.ends.map(|point| point + Point::ZERO);
        write!(f, "{},{},{}>{},{},{}", from.x, from.y, from.z, to.x, to.y, to.z)?;
        if self.rank > 0 { write!(f, ":{}", self.rank + 1) } else { Ok(()) }
    }
}
