//! A file as it was written, and which of its faults the import has mended.

use super::checker::is_judged;
use super::nearness::{Claims, overlaps};
use super::shape::{Cavities, ClosedSurface, Judge};
use super::{Code, Limits, Marks, Mender, Problem, cell, counted, graph};
use crate::building::Building;
use crate::complex::Cell;
use crate::geometry::{Bounds, Point};
use crate::survey::{Form, RepeatedId, Report, RingPlace, Space, Survey};
use rayon::prelude::*;
use std::borrow::Cow;
use std::collections::BTreeSet;

/// What a file says, and what is wrong with it.
#[derive(Default)]
pub(super) struct Written {
    pub problems: Vec<Problem>,
    pub claims: Claims,
    #[cfg(any(test, feature = "app"))]
    pub links: Vec<[Cell; 2]>,
}

/// What became of one space.
struct Judged {
    problems: Vec<Problem>,
    bodies: Vec<(Cell, ClosedSurface)>,
}

/// The building must be as the import left it.
pub(super) fn judge(survey: &Survey, report: &Report, building: &Building, limits: &Limits) -> Written {
    let mut cells: Vec<Vec<Cell>> = vec![Vec::new(); survey.spaces.len()];
    let mut filling = BTreeSet::new();
    for (id, space) in &report.sources {
        match building.with_id(id) {
            Some(cell) if is_judged(building, cell) => cells[*space].push(cell),
            Some(cell) if building.part(cell).is_some() => _ = filling.insert(*space),
            _ => {}
        }
    }
    let mut claims = Claims { is_cellular: survey.is_cellular, ..Claims::default() };
    for (space, cells) in survey.spaces.iter().zip(&cells) {
        claims.parts.extend(cells.iter().filter_map(|&cell| Some((cell, space.written.building.clone()?))));
        if space.ungrouped || !is_meant_to_close(space) {
            claims.guessed.extend(cells);
        }
    }

    let spaces = survey.spaces.par_iter().zip(&cells).enumerate();
    // An export may have written such cells into the file.
    let spaces = spaces.filter(|(place, (_, cells))| !cells.is_empty() || !filling.contains(place));
    let judged: Vec<Judged> = spaces.map(|(_, (space, cells))| judge_space(space, cells, building, limits)).collect();
    let (mut problems, mut bodies) = (Vec::new(), Vec::new());
    for judged in judged {
        problems.extend(judged.problems);
        bodies.extend(judged.bodies);
    }
    let mut clashes = overlaps(building, &bodies, |_| true, &claims, limits);
    clashes.par_iter_mut().for_each(|problem| {
        let [Some(a), Some(b)] = [0, 1].map(|n| cell::body(building, problem.cells[n])) else { return };
        problem.mended = a.overlap(&b, limits.allowed_overlap()).is_none().then_some(Mender::Import);
    });
    problems.extend(clashes);

    let cell_of = |space: usize| cells.get(space)?.first().copied();
    let links = survey.links.iter().flatten().filter_map(|link| Some([cell_of(link.0[0])?, cell_of(link.0[1])?]));
    let links: Vec<[Cell; 2]> = links.collect();
    let nodes = (0..survey.spaces.len()).filter_map(|space| Some((cell_of(space)?, survey.spaces[space].node?)));
    let bodies = bodies.iter().map(|(cell, body)| (*cell, body)).collect();
    problems.extend(nodes.filter_map(|(cell, node)| graph::node_outside(building, cell, node, &bodies, limits)));
    problems.extend(survey.broken_references.iter().map(|reference| graph::broken(building, reference)));
    problems.extend(survey.repeated_ids.iter().map(|repeated| repeated_id(repeated, &cells, building)));
    if survey.is_cellular {
        problems.extend(links.iter().filter_map(|&link| graph::without_contact(building, link, &bodies, limits)));
    }
    Written {
        problems,
        claims,
        #[cfg(any(test, feature = "app"))]
        links,
    }
}

/// It is put at the cells that the elements are or belong to. `cells` has those of each space.
fn repeated_id(RepeatedId { id, elements, spaces }: &RepeatedId, cells: &[Vec<Cell>], building: &Building) -> Problem {
    const MOST_NAMED: usize = 4;
    let mut named = elements[..elements.len().min(MOST_NAMED)].join(", ");
    if elements.len() > MOST_NAMED {
        named += &format!(" and {} more", elements.len() - MOST_NAMED);
    }
    let message = format!("{} elements have the id {id}: {named}.", elements.len());
    let cells: BTreeSet<Cell> = spaces.iter().filter_map(|&space| cells.get(space)?.first().copied()).collect();
    let points: Vec<Point> = cells.iter().filter_map(|&cell| building.node(cell)).collect();
    let at = points.first().copied().unwrap_or_else(|| graph::middle(building));
    let problem = Problem::new(Code::RepeatedId, at, message).of(building, cells);
    Problem { id: id.clone(), marks: Marks { points, ..Marks::default() }, ..problem }
}

/// The faces of a rough door or stair are not those of its cell, which the import makes.
fn form(space: &Space) -> Form {
    if space.is_rough { Form::Derived } else { space.written.form }
}

fn is_meant_to_close(space: &Space) -> bool {
    form(space).is_solid() || form(space) == Form::Unstated
}

fn judge_space(space: &Space, cells: &[Cell], building: &Building, limits: &Limits) -> Judged {
    let unclosed = unclosed_rings(space, building.origin(), limits);
    let space = &*without_closing_points(space, limits);
    let kind = cells.first().map_or(space.kind, |&cell| building.kind(cell));
    let is_sheet = || !kind.is_space() && space.shells.iter().all(|faces| cell::is_flat(faces, limits));
    let mut judge = Judge::new(limits, building.origin());
    // Where the file does not say which faces enclose what, only the cells that the import found can tell.
    let (mut body, mut asks_cells) = (None, false);
    match form(space) {
        Form::Derived => asks_cells = true,
        Form::Unstated if space.ungrouped && cells.len() > 1 => {
            asks_cells = true;
            space.shells.iter().for_each(|faces| judge.surface(faces));
        }
        Form::Unstated if is_sheet() => space.shells.iter().for_each(|faces| judge.surface(faces)),
        Form::Unstated => {
            let solids = space.shells.iter().map(|faces| judge.unsorted_solid(faces, Cavities::StandClear)).collect();
            body = judge.gather(solids, false);
        }
        form @ (Form::MultiSurface | Form::CompositeSurface) => {
            asks_cells = kind.is_space();
            for faces in &space.shells {
                if form == Form::MultiSurface { judge.surface(faces) } else { judge.joined_surface(faces) }
            }
        }
        form @ (Form::Solid | Form::MultiSolid | Form::CompositeSolid) => {
            let solids = space.solids().map(|shells| judge.solid(shells)).collect();
            body = judge.gather(solids, form == Form::CompositeSolid);
        }
    }
    let mut problems = judge.verdict();
    problems.extend(unclosed);

    let is_wanted = asks_cells || !problems.is_empty();
    let remaining: Vec<Problem> =
        cells.iter().filter(|_| is_wanted).flat_map(|&cell| cell::problems(building, cell, limits)).collect();
    let codes: Vec<Code> = problems.iter().map(|problem| problem.code).collect();
    for problem in &mut problems {
        let distance =
            |cell: Cell| building.shape(cell).map_or(f64::MAX, |shape| distance_to(shape.bounds, problem.at));
        problem.cells.extend(cells.iter().min_by(|&&a, &&b| distance(a).total_cmp(&distance(b))));
        let of_cell = problem.cells.first().filter(|_| space.id.is_empty() || cells.len() > 1);
        problem.id = of_cell.map_or(&space.id[..], |&cell| building.id(cell)).to_owned();
        // A fault that the import has only turned into another is not mended. It always mends those of a ring's spelling.
        let is_spelling = matches!(problem.code, Code::RepeatedPoint | Code::RingNotClosed | Code::HoleDirection);
        let mut left = remaining.iter().filter(|other| other.cells == problem.cells).map(|other| other.code);
        let remains = left.any(|code| code == problem.code || !(is_spelling || asks_cells || codes.contains(&code)));
        problem.mended = (!problem.cells.is_empty() && !remains).then_some(Mender::Import);
    }
    if asks_cells {
        let news = remaining.into_iter().filter(|problem| match form(space) {
            Form::Derived => true,
            Form::Unstated => problem.code >= Code::TooFewFaces,
            _ => problem.code == Code::Open,
        });
        problems.extend(news.map(|problem| Problem { is_error: is_meant_to_close(space), ..problem }));
    }
    let bodies = match (cells, body) {
        (&[cell], Some(body)) => vec![(cell, body)],
        _ => cells.iter().filter_map(|&cell| Some((cell, cell::body(building, cell)?))).collect(),
    };
    Judged { problems, bodies }
}

fn distance_to(bounds: Bounds, point: Point) -> f64 {
    point.max(bounds.low).min(bounds.high).distance(point)
}

/// A ring that ends within the snap tolerance of its start is closed, and its last point is no repeat.
fn without_closing_points<'a>(space: &'a Space, limits: &Limits) -> Cow<'a, Space> {
    let mut closed = Cow::Borrowed(space);
    for place @ &RingPlace { shell, face, ring } in &space.written.unclosed_rings {
        if ends(space, place).is_some_and(|[last, first]| last.distance(first) <= limits.snap) {
            closed.to_mut().shells[shell][face].rings[ring].pop();
        }
    }
    closed
}

/// The last point of a ring and its first.
fn ends(space: &Space, &RingPlace { shell, face, ring }: &RingPlace) -> Option<[Point; 2]> {
    let ring = space.shells.get(shell)?.get(face)?.rings.get(ring)?;
    Some([*ring.last()?, *ring.first()?])
}

/// A program that leaves one ring open leaves them all, so they make one problem.
fn unclosed_rings(space: &Space, origin: Point, limits: &Limits) -> Option<Problem> {
    let gaps =
        space.written.unclosed_rings.iter().filter_map(|place| Some(ends(space, place)?.map(|end| end - origin)));
    let gaps: Vec<[Point; 2]> = gaps.filter(|[a, b]| a.distance(*b) > limits.snap).collect();
    let &[last, first] = gaps.first()?;
    let message = format!("In {}, the last point is not the first again.", counted(gaps.len(), "ring"));
    Some(Problem::new(Code::RingNotClosed, last, message).metres(last.distance(first), limits.snap).edges(gaps))
}
