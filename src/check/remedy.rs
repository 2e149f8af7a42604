//! The mends that are safe: each has one outcome that anybody would choose.

use super::cell::{self, is_missing};
use super::{Code, Limits, Problem};
use crate::building::{Building, key};
use crate::complex::{Cell, Cursor};
use crate::edit::{Address, Command, Draw, Operator, Target};
use crate::geometry::{Bounds, Point, Polygon, Tolerance};

/// What the mend for such a problem is called. Only [`mends`] can tell whether it applies.
pub(crate) fn remedy(problem: &Problem) -> Option<&'static str> {
    match problem.code {
        _ if problem.mended.is_some() => None,
        Code::RepeatedPoint => Some("Remove the repeat"),
        Code::Bent | Code::Folded => Some("Triangulate"),
        Code::Open => Some("Close the hole"),
        // A copy has no depth.
        Code::PartsOverlap | Code::CellsOverlap if problem.measure.is_none() => Some("Remove the copy"),
        Code::NearMiss => Some("Snap together"),
        Code::RepeatedName => Some("Number the names"),
        _ => None,
    }
}

/// The commands that mend as many of the problems as can be, and how many those are. The building is left as it was.
pub(crate) fn mends<'a>(
    building: &mut Building,
    problems: impl IntoIterator<Item = &'a Problem>,
    limits: &Limits,
) -> (Vec<Command>, usize) {
    building.preview(|building| {
        let (mut all, mut count) = (Vec::new(), 0);
        for problem in problems.into_iter().filter(|problem| remedy(problem).is_some()) {
            // Each is worked out on the model as the mends before it have left it.
            let commands = commands(building, problem).unwrap_or_default();
            if !commands.is_empty()
                && building.attempt(|building| perform(building, &commands, problem, limits).ok_or(())).is_ok()
            {
                all.extend(commands);
                count += 1;
            }
        }
        (all, count)
    })
}

/// None if a command is refused, or if the cell comes out with more faults of another kind than it had.
fn perform(building: &mut Building, commands: &[Command], problem: &Problem, limits: &Limits) -> Option<()> {
    let other_faults = |building: &Building| {
        let living = problem.cells.iter().take(1).filter(|&&cell| building.shape(cell).is_some());
        living
            .flat_map(|&cell| cell::problems(building, cell, limits))
            .filter(|other| other.code != problem.code)
            .count()
    };
    let before = other_faults(building);
    commands.iter().try_for_each(|command| command.perform(building)).ok()?;
    (other_faults(building) <= before).then_some(())
}

fn commands(building: &Building, problem: &Problem) -> Option<Vec<Command>> {
    let cell = *problem.cells.first().filter(|_| problem.cells.iter().all(|&cell| building.shape(cell).is_some()))?;
    let address = |e: Cursor| Address::of(building, e.id());
    let near = Tolerance::MILLIMETRE;
    let corners_among = |side: Cursor, points: &[Point]| {
        side.face_loop().filter(|e| points.iter().any(|&point| near.same(point, e.point()))).count()
    };
    Some(match problem.code {
        Code::RepeatedPoint => {
            let from_there = building.sides(cell).flat_map(Cursor::face_loop).filter(|e| e.point() == problem.at);
            let length = |e: &Cursor| e.point().distance(e.sym().point());
            let shortest = from_there.min_by(|a, b| length(a).total_cmp(&length(b)))?;
            let (operator, half_edges) = (Operator::named("kzev")?, vec![address(shortest)]);
            (length(&shortest) <= problem.measure?.tolerance)
                .then(|| vec![Command::Operate { operator, half_edges, points: Vec::new() }])?
        }
        Code::Bent | Code::Folded => {
            let marked: Vec<Vec<Point>> = problem.marks.faces.iter().map(|face| face.points().collect()).collect();
            let is_marked = |&side: &Cursor| {
                side.face_loop().count() > 3 && marked.iter().any(|points| corners_among(side, points) >= points.len())
            };
            building.sides(cell).filter(is_marked).map(|side| Command::Triangulate(address(side))).collect()
        }
        Code::Open => {
            // The import has capped the gap, so all that is left is to own the cap. Neighbours may have divided it.
            let rim = problem.marks.edges.concat();
            let all_caps = || building.sides(cell).filter(|&side| is_missing(side));
            let caps: Vec<Cursor> = all_caps().filter(|&side| corners_among(side, &rim) > 1).collect();
            let plane = caps.first()?.polygon().plane();
            let is_in_plane = |points: &[Point]| Tolerance::FLATNESS.covers(plane.deviation(points.iter().copied()));
            let within = Bounds::of(rim.iter().copied()).grown(near.0);
            let pieces = all_caps().filter(|side| within.contains(Bounds::of(side.polygon().points())));
            let own =
                |side| Command::Set { target: Target::Side(address(side)), key: key::MISSING.to_owned(), value: None };
            is_in_plane(&rim).then(|| pieces.map(own).collect())?
        }
        Code::PartsOverlap | Code::CellsOverlap => vec![Command::Draw(Draw::Erase(target(building, cell)))],
        Code::NearMiss => {
            let [small, large]: &[Polygon; 2] = problem.marks.faces[..].try_into().ok()?;
            let side = building.sides(cell).find(|side| side.polygon() == *small)?;
            let (plane, distance) = (large.plane(), problem.measure?.value);
            let is_parallel = small.points().all(|point| near.covers(plane.height(point) - distance));
            is_parallel.then(|| vec![Command::Draw(Draw::Push { side: address(side), distance })])?
        }
        Code::RepeatedName => {
            let taken: rustc_hash::FxHashSet<&str> = building.cells().map(|cell| building.name(cell)).collect();
            let names = (2..)
                .map(|number| format!("{} {number}", building.name(cell)))
                .filter(|name| !taken.contains(&name[..]));
            let rename = |(&cell, name): (&Cell, String)| Command::Set {
                target: target(building, cell),
                key: key::NAME.to_owned(),
                value: Some(name.as_str().into()),
            };
            problem.cells[1..].iter().zip(names).map(rename).collect()
        }
        _ => return None,
    })
}

fn target(building: &Building, cell: Cell) -> Target {
    Target::Cell(building.id(cell).to_owned())
}
