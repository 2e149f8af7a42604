//! Each code has a shape that just passes and one that just fails.

mod buildings;
mod edits;
mod faces;
mod ids;
mod solids;

use super::{Checker, Limits, Problem};
use crate::assemble::assemble;
use crate::building::Building;
use crate::geometry::{Point, Polygon, Tolerance, around};
use crate::survey::{Form, Space, Survey, Written};

type Shell = Vec<Polygon>;

fn ring(points: &[[f64; 3]]) -> Vec<Point> {
    points.iter().copied().map(Point::from).collect()
}

fn level(points: &[[f64; 2]], z: f64) -> Vec<Point> {
    points.iter().map(|&[x, y]| Point::new(x, y, z)).collect()
}

/// The floor, the ceiling, and then the walls. The outline runs anticlockwise.
fn prism(outline: &[[f64; 2]], foot: f64, top: f64) -> Shell {
    let (floor, ceiling) = (level(outline, foot), level(outline, top));
    let walls = around(&floor).map(|(a, b)| Polygon::new(vec![a, b, b.with_z(top), a.with_z(top)]));
    [turned(Polygon::new(floor.clone())), Polygon::new(ceiling)].into_iter().chain(walls).collect()
}

fn block([x, y, z]: [f64; 3], [right, back, top]: [f64; 3]) -> Shell {
    prism(&[[x, y], [right, y], [right, back], [x, back]], z, top)
}

fn cube() -> Shell {
    block([0.0; 3], [4.0; 3])
}

/// The base runs anticlockwise, seen from the apex.
fn pyramid(base: &[[f64; 3]], apex: [f64; 3]) -> Shell {
    let base = ring(base);
    let slopes = around(&base).map(|(a, b)| Polygon::new(vec![a, b, apex.into()]));
    [turned(Polygon::new(base.clone()))].into_iter().chain(slopes).collect()
}

fn turned(mut face: Polygon) -> Polygon {
    face.rings.iter_mut().for_each(|ring| ring.reverse());
    face
}

fn inverted(shell: Shell) -> Shell {
    shell.into_iter().map(turned).collect()
}

fn space(id: &str, form: Form, shells: Vec<Shell>) -> Space {
    Space { id: id.to_owned(), shells, written: Written { form, ..Written::default() }, ..Space::default() }
}

fn room(id: &str, shell: Shell) -> Space {
    space(id, Form::Solid, vec![shell])
}

fn survey(spaces: Vec<Space>) -> Survey {
    Survey { spaces, ..Survey::default() }
}

fn import(survey: &Survey, limits: Limits) -> (Building, Checker) {
    let (building, report) = assemble(survey, Tolerance::MILLIMETRE);
    let checker = Checker::new(&building, Some((survey, &report)), limits);
    (building, checker)
}

fn errors_in(survey: &Survey) -> Vec<Problem> {
    let (building, checker) = import(survey, Limits::default());
    checker.problems(&building).into_iter().filter(|problem| problem.is_error).collect()
}

fn codes(problems: &[Problem]) -> Vec<u16> {
    problems.iter().map(|problem| problem.code.number()).collect()
}

/// The codes of the errors, which must be the same with everything turned and far out on a map.
#[track_caller]
fn errors(spaces: Vec<Space>) -> Vec<u16> {
    let mut survey = survey(spaces);
    let found = codes(&errors_in(&survey));
    let turn = glam::DQuat::from_rotation_z(0.6);
    let points = survey.spaces.iter_mut().flat_map(Space::points_mut);
    points.for_each(|point| *point = turn * *point + Point::new(431_000.0, 5_620_000.0, 80.0));
    assert_eq!(codes(&errors_in(&survey)), found, "on the map");
    found
}

const SOUND: [u16; 0] = [];
