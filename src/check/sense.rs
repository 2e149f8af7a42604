//! What makes no sense in a building, however sound its geometry (801 to 804, 806 to 808).

use super::graph::middle;
use super::{Code, Limits, Problem, counted};
use crate::building::{Building, Kind, beyond};
use crate::complex::{Cell, Cursor};
use crate::escape::{Routes, Rules};
use crate::geometry::{Point, Polygon};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// The sides that people can pass through, one way or the other.
fn ways(building: &Building, cell: Cell) -> impl Iterator<Item = Cursor<'_>> {
    building.sides(cell).filter(|&side| building.is_passable(side) || building.is_passable(side.adjacent()))
}

/// A problem of whole cells, which marks their floors.
fn about(building: &Building, cells: &[Cell], code: Code, message: String) -> Problem {
    let faces = cells.iter().flat_map(|&cell| {
        let is_flat = building.volume(cell) == Some(0.0);
        let is_floor = move |face: &Polygon| is_flat || face.vector_area().normalize_or_zero().z < -0.5;
        building.sides(cell).map(Cursor::polygon).filter(is_floor)
    });
    let at = building.node(cells[0]).unwrap_or_default();
    Problem::new(code, at, message).faces(faces).dotted().of(building, cells.iter().copied())
}

/// What a cell and its neighbours decide.
pub(super) fn of_cell(building: &Building, cell: Cell, limits: &Limits) -> Vec<Problem> {
    let (kind, name) = (building.kind(cell), building.mention(cell));
    let mut problems = Vec::new();
    if kind.is_space() {
        let area: f64 = building.sides(cell).map(area).sum();
        // A slab's two large faces make up nearly all of its surface. Some files give a stair only its steps.
        match building.volume(cell).map(|volume| 2.0 * volume / area) {
            Some(thickness) if thickness < limits.sliver && kind != Kind::Stair => {
                let problem = Problem::new(
                    Code::Sliver,
                    building.node(cell).unwrap_or_default(),
                    format!("{name} is too thin to be a {kind}."),
                );
                let faces = building.sides(cell).map(Cursor::polygon);
                problems.push(problem.metres(thickness, limits.sliver).faces(faces).of(building, [cell]));
            }
            _ if ways(building, cell).next().is_none() && !building.is_exit(cell) => {
                problems.push(about(building, &[cell], Code::NoDoor, format!("{name} has no door or opening.")));
            }
            _ => {}
        }
    } else if kind.is_doorway() {
        let mut leaves: BTreeMap<Cell, Vec<Polygon>> = BTreeMap::new();
        ways(building, cell).for_each(|side| leaves.entry(beyond(side)).or_default().push(side.polygon()));
        let inside: Vec<Cell> = leaves.keys().copied().filter(|&other| other != Cell::EXTERIOR).collect();
        let at = building.node(cell).unwrap_or_default();
        let marked = |problem: Problem| problem.faces(building.sides(cell).map(Cursor::polygon)).of(building, [cell]);
        let message = match inside[..] {
            [] => Some(format!("{name} opens on no room.")),
            [only] if building.is_open_ground(only) => None,
            [only] if !building.is_exit(cell) && building.why_no_exit(cell).is_none() => {
                Some(format!("{name} leads from {} to nowhere.", building.mention(only)))
            }
            _ => None,
        };
        problems.extend(message.map(|message| marked(Problem::new(Code::DoorToNowhere, at, message))));
        let widest = leaves.values().map(|faces| width(faces)).reduce(f64::max);
        if let Some(width) = widest.filter(|width| width + limits.snap < limits.door_width) {
            let problem = Problem::new(Code::NarrowDoor, at, format!("{name} is too narrow."));
            problems.push(marked(problem.metres(width, limits.door_width)));
        }
    }
    problems
}

fn area(side: Cursor) -> f64 {
    let start = side.point();
    side.face_loop().map(|e| (e.point() - start).cross(e.next_f().point() - start)).sum::<Point>().length() / 2.0
}

/// The least distance between two parallel lines that hold the faces, in the plane of the largest.
fn width(faces: &[Polygon]) -> f64 {
    let Some(largest) = faces.iter().max_by(|a, b| a.area().total_cmp(&b.area())) else { return 0.0 };
    let normal = largest.vector_area();
    let across = |axis: Point| {
        let heights = || faces.iter().flat_map(Polygon::points).map(|point| point.dot(axis));
        heights().fold(f64::MIN, f64::max) - heights().fold(f64::MAX, f64::min)
    };
    largest.edges().filter_map(|(a, b)| normal.cross(b - a).try_normalize()).map(across).reduce(f64::min).unwrap_or(0.0)
}

/// Whether there is any way through any wall. Without one it is a model of shapes, and no room is at fault for it.
pub(super) fn has_doors(building: &Building) -> bool {
    building.cells().any(|cell| building.kind(cell).is_doorway())
        || building.cells().any(|cell| building.kind(cell).is_space() && ways(building, cell).next().is_some())
}

/// What only the whole building decides. The blocks of a city model are no rooms, and need no exit or name.
pub(super) fn of_whole(building: &Building, is_block: impl Fn(Cell) -> bool) -> Vec<Problem> {
    let rooms: Vec<Cell> = building.cells().filter(|&cell| building.kind(cell).is_space() && !is_block(cell)).collect();
    let mut problems = super::ways::problems(building);
    if building.cells().any(|cell| building.is_exit(cell)) {
        problems.extend(cut_off(building, &rooms));
    } else if !rooms.is_empty() {
        let message =
            if has_doors(building) { "The model has no exit." } else { "The model has no exit, and no door at all." };
        problems.push(Problem::new(Code::NoExit, middle(building), message));
    }
    let mut namesakes: BTreeMap<String, Vec<Cell>> = BTreeMap::new();
    let named_apart = rooms.iter().filter(|&&cell| !building.shares_its_number(cell));
    named_apart.for_each(|&cell| namesakes.entry(building.full_name(cell)).or_default().push(cell));
    for (name, cells) in namesakes.into_iter().filter(|(_, cells)| cells.len() > 1) {
        problems.push(about(building, &cells, Code::RepeatedName, format!("{} rooms are called {name}.", cells.len())));
    }
    problems
}

/// One problem for each group of rooms that lead to each other and to no exit.
fn cut_off(building: &Building, rooms: &[Cell]) -> Vec<Problem> {
    let routes = Routes::find(building, &Rules::default());
    let is_trapped = |cell: Cell| cell != Cell::EXTERIOR && routes.length(cell).is_none();
    let (mut seen, mut problems) = (FxHashSet::default(), Vec::new());
    for &room in rooms {
        if !is_trapped(room) || ways(building, room).next().is_none() || !seen.insert(room) {
            continue;
        }
        let (mut group, mut waiting) = (Vec::new(), vec![room]);
        while let Some(cell) = waiting.pop() {
            group.extend(building.kind(cell).is_space().then_some(cell));
            waiting.extend(ways(building, cell).map(beyond).filter(|&other| is_trapped(other) && seen.insert(other)));
        }
        let others = (group.len() > 1).then(|| format!(" or from {} joined to it", counted(group.len() - 1, "room")));
        let message =
            format!("There is no way to an exit from {}{}.", building.mention(room), others.unwrap_or_default());
        problems.push(about(building, &group, Code::NoWayOut, message));
    }
    problems
}
