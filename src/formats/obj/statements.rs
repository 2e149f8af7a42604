//! The lines of an OBJ file, read into objects, groups and faces.

use crate::formats::error::{Fault, quoted};
use crate::formats::{contents, coordinate};
use crate::geometry::{Point, Polygon};
use crate::survey::{Report, Verdict};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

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

/// Gives only the objects that have faces.
pub(super) fn parse(text: &str, report: &mut Report) -> Result<Vec<Object>, Fault> {
    // The vertices come first, because a face may use one that is written after it.
    let points = vertices(text)?;
    let mut objects = Vec::new();
    let mut object = Object { name: String::new(), groups: Vec::new() };
    let (mut group, mut places) = (String::new(), FxHashMap::default());
    let mut vertices_so_far = 0;
    for (line, statement) in statements(text) {
        match split(&statement) {
            ("v", _) => vertices_so_far += 1,
            ("o", name) => {
                objects.push(std::mem::replace(&mut object, Object { name: name.to_owned(), groups: Vec::new() }));
                (group, places) = Default::default();
            }
            ("g", name) => group = name.to_owned(),
            ("f" | "fo", corners) => {
                let face = face(corners, &points, vertices_so_far).map_err(|cause| Fault::at(line, cause))?;
                let place = *places.entry(group.clone()).or_insert_with(|| {
                    object.groups.push(Group { name: group.clone(), faces: Vec::new() });
                    object.groups.len() - 1
                });
                object.groups[place].faces.push(face);
            }
            ("l" | "p", _) => report.note(Verdict::LeftOut, "Lines and points", &[]),
            ("curv" | "surf", _) => report.note(Verdict::LeftOut, "Free-form curves and surfaces", &[]),
            ("call" | "csh", _) => report.note(Verdict::LeftOut, "Calls to other files and programs", &[]),
            (keyword, _) if keyword.is_empty() || IRRELEVANT.split(' ').any(|known| known == keyword) => {}
            _ => report.note(Verdict::LeftOut, "Lines that are not OBJ", &[]),
        }
    }
    objects.push(object);
    objects.retain(|object| !object.groups.is_empty());
    if objects.is_empty() { Err(no_faces(text, points.len(), report)) } else { Ok(objects) }
}

/// The keywords for looks, and for the details of free-form geometry.
const IRRELEVANT: &str = "vt vn vp s mg usemtl mtllib usemap maplib bevel c_interp d_interp lod shadow_obj trace_obj \
    ctech stech cstype deg bmat step curv2 parm trim hole scrv sp end con";

/// Each statement with the line that it starts on. A line that ends in `\` goes on in the next.
fn statements(text: &str) -> impl Iterator<Item = (usize, Cow<'_, str>)> {
    let mut lines = (1..).zip(text.lines().map(without_comment));
    std::iter::from_fn(move || {
        let (number, first) = lines.next()?;
        let mut statement = Cow::Borrowed(first);
        while statement.ends_with('\\') {
            let joined = statement.to_mut();
            joined.pop();
            joined.push(' ');
            joined.extend(lines.next().map(|(_, next)| next));
        }
        Some((number, statement))
    })
}

/// A `#` within a word is kept, because SketchUp names its copies `Room#2`.
fn without_comment(line: &str) -> &str {
    let is_name = matches!(split(line).0, "o" | "g");
    let starts_comment =
        |&at: &usize| !is_name || line[..at].ends_with(char::is_whitespace) && !is_numbering(&line[at..]);
    line[..line.match_indices('#').map(|(at, _)| at).find(starts_comment).unwrap_or(line.len())].trim()
}

/// As in `Room #2`.
fn is_numbering(from_hash: &str) -> bool {
    from_hash[1..].starts_with(|c: char| c.is_ascii_digit())
}

/// The keyword and the rest.
fn split(statement: &str) -> (&str, &str) {
    let statement = statement.trim();
    statement.split_once(char::is_whitespace).map_or((statement, ""), |(keyword, rest)| (keyword, rest.trim_start()))
}

fn vertices(text: &str) -> Result<Vec<Point>, Fault> {
    let mut points = Vec::new();
    for (line, statement) in statements(text) {
        if let ("v", numbers) = split(&statement) {
            points.push(coordinate::point(numbers).map_err(|cause| Fault::at(line, cause))?);
        }
    }
    Ok(points)
}

/// A corner is `vertex/texture/normal`. Vertices count from 1, or back from the latest if negative.
fn face(corners: &str, points: &[Point], so_far: usize) -> Result<Polygon, String> {
    let corner = |word: &str| {
        let number = word.split('/').next().unwrap_or(word);
        let number: isize = number.parse().map_err(|_| format!("{} is not the number of a vertex", quoted(word)))?;
        match number {
            0 => Err("face uses vertex 0, but vertices count from 1".to_owned()),
            1.. => (points.get(number.unsigned_abs() - 1).copied())
                .ok_or_else(|| format!("face uses vertex {number}, but the file has {}", points.len())),
            _ => (so_far.checked_add_signed(number).map(|index| points[index]))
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
