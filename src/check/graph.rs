//! The graph that a file brought, held against the geometry (702 to 704).

use super::shape::ClosedSurface;
use super::{Code, Limits, Problem};
use crate::building::{Building, beyond};
use crate::complex::Cell;
use crate::geometry::Point;
use crate::survey::BrokenReference;
use rustc_hash::FxHashMap;

type Surfaces<'a> = FxHashMap<Cell, &'a ClosedSurface>;

pub(super) fn neighbours(building: &Building, cell: Cell) -> impl Iterator<Item = Cell> + '_ {
    building.sides(cell).map(beyond).filter(move |&other| other != cell && other != Cell::EXTERIOR)
}

/// None if the cells neither share a face nor have a doorway between them. Else those doorways, which may be none.
pub(super) fn contact(building: &Building, mut cells: [Cell; 2]) -> Option<Vec<Cell>> {
    // A corridor has far more sides than the room beside it.
    cells.sort_by_key(|&cell| building.shape(cell).map_or(0, |shape| shape.sides.len()));
    let meets = |cell: Cell| neighbours(building, cell).any(|other| other == cells[1]);
    let doors: Vec<Cell> =
        neighbours(building, cells[0]).filter(|&c| building.kind(c).is_doorway() && meets(c)).collect();
    (meets(cells[0]) || !doors.is_empty()).then_some(doors)
}

pub(super) fn node_outside(
    building: &Building,
    cell: Cell,
    node: Point,
    bodies: &Surfaces,
    limits: &Limits,
) -> Option<Problem> {
    let (body, node) = (bodies.get(&cell)?, node - building.origin());
    if body.contains(node) {
        return None;
    }
    let distance = body.distance(node);
    if distance <= limits.snap {
        return None;
    }
    let problem = Problem::new(Code::NodeOutside, node, "The file puts the cell's node outside the cell.");
    Some(problem.metres(distance, limits.snap).dotted().edges([[node, building.node(cell)?]]).of(building, [cell]))
}

pub(super) fn broken(building: &Building, reference: &BrokenReference) -> Problem {
    let cell = reference.cell.as_deref().and_then(|id| building.with_id(id));
    let message = format!("{}.", reference.what);
    let problem = match cell.and_then(|cell| building.node(cell)) {
        Some(node) => Problem::new(Code::BrokenReference, node, message).dotted().of(building, cell),
        None => Problem::new(Code::BrokenReference, middle(building), message),
    };
    Problem { id: reference.from.clone(), ..problem }
}

/// Where a problem is put that has no place of its own.
pub(super) fn middle(building: &Building) -> Point {
    Some(building.bounds().centre()).filter(|centre| centre.is_finite()).unwrap_or_default()
}

pub(super) fn without_contact(
    building: &Building,
    link: [Cell; 2],
    bodies: &Surfaces,
    limits: &Limits,
) -> Option<Problem> {
    if contact(building, link).is_some() {
        return None;
    }
    let ([a, b], nodes) = (link.map(|cell| building.mention(cell)), [building.node(link[0])?, building.node(link[1])?]);
    let message = format!("The file links {a} to {b}, but they do not touch.");
    let problem = Problem::new(Code::LinkWithoutContact, nodes[0].midpoint(nodes[1]), message);
    let problem = problem.edges([nodes]).of(building, link);
    // A cell with no body may fail to touch through its own fault.
    let (first, second) = (bodies.get(&link[0])?, bodies.get(&link[1])?);
    let gap = first.gap(second);
    (gap > limits.snap && first.overlap(second, limits.snap).is_none()).then(|| problem.metres(gap, limits.snap))
}
