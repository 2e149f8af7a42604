//! The statements of an OBJ file, read into objects, groups and faces.

use super::lines::{self, Piece};
use super::points::Points;
use crate::formats::error::{Fault, quoted};
use crate::formats::guard::contents;
use crate::formats::read::syntax::coordinate;
use crate::geometry::{Point, Polygon};
use crate::survey::{Report, Verdict};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// What follows an `o`. Its name is empty before the first.
pub(super) struct Object {
    pub name: String,
    pub groups: Vec<Group>,
}

/// The faces of an object that follow a `g` of one name. It has at least one.
pub(super) struct Group {
    pub name: String,
    pub faces: Vec<Polygon>,
}

/// What a statement says, or a run of faces.
enum Statement {
    Object(String),
    Group(String),
    Faces(Vec<Polygon>),
    LeftOut(&'static str),
}

/// Gives only the objects that have faces.
pub(super) fn parse(text: &str, report: &mut Report) -> Result<Vec<Object>, Fault> {
    let (statements, vertices) = read_in_pieces(text)?;
    let mut objects = Vec::new();
    let mut object = Object { name: String::new(), groups: Vec::new() };
    let (mut group, mut places) = (String::new(), FxHashMap::<String, usize>::default());
    for statement in statements {
        match statement {
            Statement::Object(name) => {
                objects.push(std::mem::replace(&mut object, Object { name, groups: Vec::new() }));
                (group, places) = Default::default();
            }
            Statement::Group(name) => group = name,
            // Most objects have one group, and so need no search for it.
            Statement::Faces(faces) if object.groups.is_empty() => {
                object.groups = vec![Group { name: group.clone(), faces }]
            }
            Statement::Faces(faces) => {
                places.entry(object.groups[0].name.clone()).or_insert(0);
                let place = *places.entry(group.clone()).or_insert_with(|| {
                    object.groups.push(Group { name: group.clone(), faces: Vec::new() });
                    object.groups.len() - 1
                });
                object.groups[place].faces.extend(faces);
            }
            Statement::LeftOut(what) => report.note(Verdict::LeftOut, what, &[]),
        }
    }
    objects.push(object);
    objects.retain(|object| !object.groups.is_empty());
    if objects.is_empty() { Err(no_faces(text, vertices, report)) } else { Ok(objects) }
}

/// All that the file says, read on all cores, and how many vertices it has.
fn read_in_pieces(text: &str) -> Result<(impl Iterator<Item = Statement>, usize), Fault> {
    let pieces = lines::pieces(text);
    // The vertices come first, because a face may use one that is written after it.
    let vertices: Vec<_> = pieces.par_iter().map(vertices).collect();
    let points = Points::new(vertices.into_iter().collect::<Result<_, _>>()?);
    let statements: Vec<_> =
        pieces.par_iter().enumerate().map(|(number, piece)| statements_in(piece, &points, number)).collect();
    Ok((statements.into_iter().collect::<Result<Vec<_>, _>>()?.into_iter().flatten(), points.len()))
}

fn statements_in(piece: &Piece, points: &Points, number: usize) -> Result<Vec<Statement>, Fault> {
    let (mut statements, mut faces, mut vertices_so_far) = (Vec::new(), Vec::new(), points.before(number));
    for (line, keyword, rest) in piece.statements() {
        if !faces.is_empty() && keyword != "f" {
            #[allow(clippy::drain_collect, reason = "the list that leaves has no spare room, and this one keeps it")]
            statements.push(Statement::Faces(faces.drain(..).collect()));
        }
        match (keyword, rest) {
            ("v", _) => vertices_so_far += 1,
            ("o", name) => statements.push(Statement::Object(name.to_owned())),
            ("g", name) => statements.push(Statement::Group(name.to_owned())),
            ("f" | "fo", corners) => {
                let polygon = match plain_face(corners, |index| points.get(index, number)) {
                    Some(polygon) => polygon,
                    None => face(corners, points, vertices_so_far).map_err(|cause| Fault::at(line, cause))?,
                };
                faces.push(polygon);
            }
            ("l" | "p", _) => statements.push(Statement::LeftOut("Lines and points")),
            ("curv" | "surf", _) => statements.push(Statement::LeftOut("Free-form curves and surfaces")),
            ("call" | "csh", _) => statements.push(Statement::LeftOut("Calls to other files and programs")),
            (keyword, _) if keyword.is_empty() || IRRELEVANT.split(' ').any(|known| known == keyword) => {}
            _ => statements.push(Statement::LeftOut("Lines that are not OBJ")),
        }
    }
    if !faces.is_empty() {
        statements.push(Statement::Faces(faces));
    }
    Ok(statements)
}

/// The keywords for looks, and for the details of free-form geometry.
const IRRELEVANT: &str = "vt vn vp s mg usemtl mtllib usemap maplib bevel c_interp d_interp lod shadow_obj trace_obj \
    ctech stech cstype deg bmat step curv2 parm trim hole scrv sp end con";

fn vertices(piece: &Piece) -> Result<Vec<Point>, Fault> {
    let mut points = Vec::new();
    for (line, keyword, numbers) in piece.statements() {
        if keyword == "v" {
            points.push(coordinate::point(numbers).map_err(|cause| Fault::at(line, cause))?);
        }
    }
    points.shrink_to_fit();
    Ok(points)
}

/// A face as nearly all are written: numbers that count from 1, with one space between them.
fn plain_face(corners: &str, point: impl Fn(usize) -> Option<Point>) -> Option<Polygon> {
    /// A further digit still fits in 32 bits.
    const NO_OVERFLOW_BELOW: usize = 1 << 28;
    let (mut ring, mut number) = (Vec::with_capacity(4), 0_usize);
    for &byte in corners.as_bytes() {
        match byte {
            b'0'..=b'9' if number < NO_OVERFLOW_BELOW => number = 10 * number + usize::from(byte - b'0'),
            b' ' => ring.push(point(std::mem::take(&mut number).checked_sub(1)?)?),
            _ => return None,
        }
    }
    ring.push(point(number.checked_sub(1)?)?);
    Some(Polygon::new(ring))
}

/// A corner is `vertex/texture/normal`. Vertices count from 1, or back from the latest if negative.
fn face(corners: &str, points: &Points, so_far: usize) -> Result<Polygon, String> {
    let corner = |word: &str| {
        let number = word.split('/').next().unwrap_or(word);
        let number: isize = number.parse().map_err(|_| format!("{} is not the number of a vertex", quoted(word)))?;
        match number {
            0 => Err("face uses vertex 0, but vertices count from 1".to_owned()),
            1.. => (points.get(number.unsigned_abs() - 1, 0))
                .ok_or_else(|| format!("face uses vertex {number}, but the file has {}", points.len())),
            _ => (so_far.checked_add_signed(number).and_then(|index| points.get(index, 0)))
                .ok_or_else(|| format!("face uses vertex {number}, but only {so_far} come before it")),
        }
    };
    let ring: Vec<Point> = corners.split_whitespace().map(corner).collect::<Result<_, _>>()?;
    if ring.is_empty() { Err("face has no vertices".to_owned()) } else { Ok(Polygon::new(ring)) }
}

fn no_faces(text: &str, vertices: usize, report: &Report) -> Fault {
    if vertices == 0 {
        return Fault::new(format!("no OBJ vertices or faces; this is {}", contents::describe(text)));
    }
    let others: String =
        report.findings.iter().map(|other| format!(", {}: {}", other.what.to_lowercase(), other.count)).collect();
    Fault::new(format!("no faces to make rooms of; the file holds vertices: {vertices}{others}"))
}
