//! The mends that are safe: each has one outcome that anybody would choose, and makes no new fault.

use super::cell::is_missing;
use super::{Checker, Code, Problem, counted};
use crate::building::{Building, key};
use crate::complex::{Cell, Cursor};
use crate::edit::{Address, Command, Draw, Operator, Overlap, Target, can_be_cut};
use crate::geometry::{Bounds, Point, Polygon};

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

/// The ways to settle an overlap of two rooms, each with its name. None is the one that anybody would choose.
pub(crate) fn answers(building: &Building, problem: &Problem) -> Vec<(Overlap, String)> {
    let Some([room, other]) = overlapping(building, problem).filter(|_| problem.mended.is_none()) else {
        return Vec::new();
    };
    let name = |answer| match answer {
        Overlap::CutOther => format!("Cut {}", building.name(other)),
        Overlap::BeCut => format!("Cut {}", building.name(room)),
        Overlap::Unite => "Unite".to_owned(),
        Overlap::KeepCommon => "Keep the common part".to_owned(),
    };
    let possible = Overlap::ALL.into_iter().filter(|&answer| answer == Overlap::BeCut || can_be_cut(building, other));
    possible.map(|answer| (answer, name(answer))).collect()
}

/// The two cells of an overlap that is no copy, with one that can be cut first.
fn overlapping(building: &Building, problem: &Problem) -> Option<[Cell; 2]> {
    let [a, b] = problem.cells[..].try_into().ok()?;
    let is_overlap = matches!(problem.code, Code::PartsOverlap | Code::CellsOverlap) && problem.measure.is_some();
    let is_solid = |cell: Cell| building.volume(cell).is_some() && !building.kind(cell).is_fitting();
    [[a, b], [b, a]]
        .into_iter()
        .find(|&[room, other]| is_overlap && can_be_cut(building, room) && is_solid(room) && is_solid(other))
}

/// What can be done about some problems.
#[derive(Debug, Default)]
pub(crate) struct Mends {
    pub commands: Vec<Command>,
    /// How many of the problems those mend.
    pub mended: usize,
    /// The others, each with a sentence that says why it is left.
    pub left: Vec<(Problem, String)>,
}

impl Mends {
    /// How many were mended, and then a line for each of the first few that were not.
    pub fn account(&self, building: &Building) -> String {
        const MOST_NAMED: usize = 5;
        let mut lines = vec![match self.mended {
            0 => "Nothing was mended.".to_owned(),
            count => format!("Mended {}.", counted(count, "problem")),
        }];
        for (problem, why) in self.left.iter().take(MOST_NAMED) {
            let cell = problem.cells.first().filter(|&&cell| building.shape(cell).is_some());
            let name = cell.map_or(problem.id[..].into(), |&cell| building.mention(cell));
            lines.push(format!("Left in {name}: {why}"));
        }
        if self.left.len() > MOST_NAMED {
            lines.push(format!("Also left: {} more. Choose one in the list to see why.", self.left.len() - MOST_NAMED));
        }
        lines.join("\n")
    }
}

/// Works out the mends, and leaves the building as it was. The checker must be up to date with it.
pub(crate) fn mends<'a>(
    building: &mut Building,
    checker: &Checker,
    problems: impl IntoIterator<Item = &'a Problem>,
) -> Mends {
    mends_with(building, checker, problems, None)
}

/// As [`mends`], and overlaps are settled with one of their [`answers`].
pub(crate) fn mends_with<'a>(
    building: &mut Building,
    checker: &Checker,
    problems: impl IntoIterator<Item = &'a Problem>,
    answer: Option<Overlap>,
) -> Mends {
    let (mut checker, mut mends) = (checker.for_trial(), Mends::default());
    building.preview(|building| {
        // Each is worked out on the model as the mends before it have left it.
        for problem in problems.into_iter().filter(|problem| remedy(problem).is_some() || answer.is_some()) {
            match mend(building, &mut checker, problem, answer) {
                Ok(commands) => {
                    mends.commands.extend(commands);
                    mends.mended += 1;
                }
                Err(why) => mends.left.push((problem.clone(), why)),
            }
        }
    });
    mends
}

/// Makes one mend, or says why not. The checker follows, whichever it is.
///
/// The measure is the list that the user sees. The faults of the cell's own faces would not do: until its first edit a
/// cell is listed with the faults of the file, and those may be fewer.
fn mend(
    building: &mut Building,
    checker: &mut Checker,
    problem: &Problem,
    answer: Option<Overlap>,
) -> Result<Vec<Command>, String> {
    if problem.cells.is_empty() {
        return Err("The import made no cell of it.".to_owned());
    }
    let is_alike = |other: &&Problem| other.code == problem.code && other.cells == problem.cells;
    // By the face, since bent faces that share a corner are one problem, and a mend may regroup those that are left.
    let count_alike =
        |faults: &[Problem]| faults.iter().filter(is_alike).map(|fault| fault.marks.faces.len().max(1)).sum::<usize>();
    let is_of_shape = problem.code < Code::NoDoor;
    let cells = problem.cells.iter().copied().collect();
    if is_of_shape && count_alike(&checker.faults_of(building, &cells)) == 0 {
        // An earlier mend has seen to this one too.
        return Ok(Vec::new());
    }
    let settled = answer.zip(overlapping(building, problem)).map(|(answer, [room, _])| {
        vec![Command::Draw(Draw::SettleOverlap { room: building.id(room).to_owned(), answer })]
    });
    let commands = if answer.is_some() { settled } else { commands(building, problem) };
    let commands = commands.filter(|commands| !commands.is_empty());
    let commands = commands.ok_or_else(|| why_no_commands(problem.code).to_owned())?;
    let outcome = building.attempt(|building| {
        let performed = commands.iter().try_for_each(|command| command.perform(building));
        performed.map_err(|error| format!("It cannot be done: {error}."))?;
        let touched = building.take_touched();
        let before = checker.faults_of(building, &touched);
        checker.update_shapes(building, &touched);
        let after = checker.faults_of(building, &touched);
        let is_exchanged = is_of_shape && count_alike(&after) >= count_alike(&before);
        match first_new(before, after) {
            None if is_exchanged => Err("The cell would have another fault of the same kind in its place.".to_owned()),
            None => Ok(()),
            Some(new) => {
                let (severity, number, name) = (new.severity(), new.code.number(), building.mention(new.cells[0]));
                Err(format!("It would make a new {severity} in {name} (code {number}). {}", new.message))
            }
        }
    });
    // Taking an attempt back touches its cells again.
    let restored = building.take_touched();
    checker.update_shapes(building, &restored);
    outcome.map(|()| commands)
}

/// A fault that has no counterpart before: one of the same code, in the same cells, and no less severe.
fn first_new(mut before: Vec<Problem>, after: Vec<Problem>) -> Option<Problem> {
    after.into_iter().find(|new| {
        let is_same = |old: &Problem| old.code == new.code && old.cells == new.cells && old.is_error >= new.is_error;
        before.iter().position(is_same).map(|place| before.swap_remove(place)).is_none()
    })
}

fn why_no_commands(code: Code) -> &'static str {
    match code {
        Code::RepeatedPoint => "The cell has no edge there that is short enough to remove.",
        Code::Bent | Code::Folded => "The cell no longer has that face in one piece.",
        Code::Open => "As the cell is now, no single flat face would close its gap there.",
        Code::NearMiss => "The faces are not parallel, or another mend has changed them.",
        _ => "One of its cells is gone.",
    }
}

fn commands(building: &Building, problem: &Problem) -> Option<Vec<Command>> {
    let cell = *problem.cells.first().filter(|_| problem.cells.iter().all(|&cell| building.shape(cell).is_some()))?;
    let address = |e: Cursor| Address::of(building, e.id());
    let near = building.tolerances().near();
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
            let is_in_plane =
                |points: &[Point]| building.tolerances().flatness.covers(plane.deviation(points.iter().copied()));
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
