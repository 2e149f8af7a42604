//! Geomview's OFF: a count of vertices and faces, and then a line for each.

#[cfg(test)]
mod tests;

use super::infer::axes;
use super::syntax::coordinate;
use crate::formats::error::{Fault, quoted};
use crate::formats::guard::contents;
use crate::formats::{Options, Up};
use crate::geometry::{Point, Polygon};
use crate::survey::{Space, Survey, Verdict};

pub(super) fn read(text: &str, options: &Options) -> Result<Survey, Fault> {
    let uncommented = text.lines().map(|line| line.split('#').next().unwrap_or(line).trim());
    let mut lines = (1..).zip(uncommented).filter(|(_, line)| !line.is_empty());
    let [vertices, faces] = header(text, &mut lines)?;
    let cut_short = |what, promised, found| {
        Fault::at(text.lines().count(), format!("the file promises {promised} {what}, but ends after {found}"))
    };
    let mut points = Vec::new();
    while points.len() < vertices {
        let (number, line) = lines.next().ok_or_else(|| cut_short("vertices", vertices, points.len()))?;
        points.push(coordinate::point(line).map_err(|cause| Fault::at(number, cause))?);
    }
    let mut polygons = Vec::new();
    while polygons.len() < faces {
        let (number, line) = lines.next().ok_or_else(|| cut_short("faces", faces, polygons.len()))?;
        polygons.push(face(line, &points).map_err(|cause| Fault::at(number, cause))?);
    }
    if polygons.is_empty() {
        return Err(Fault::new(format!("no faces to make rooms of; the file holds vertices: {vertices}")));
    }
    let mut survey = Survey { lacks_unit: true, ..Survey::default() };
    for _ in lines {
        survey.report.note(Verdict::LeftOut, "Lines after the last face", &[]);
    }
    survey.spaces.push(Space { shells: vec![polygons], ungrouped: true, ..Space::default() });
    axes::convert(&mut survey, options.up.unwrap_or(Up::Z), options.scale)?;
    Ok(survey)
}

/// The keyword is optional. Letters before it announce colours, normals or textures, and the counts may follow at once.
fn header<'a>(text: &str, lines: &mut impl Iterator<Item = (usize, &'a str)>) -> Result<[usize; 2], Fault> {
    let (mut number, mut counts) = lines.next().ok_or_else(|| Fault::new("the file holds only comments"))?;
    match counts.split_once("OFF") {
        Some((_, rest)) if rest.trim().starts_with("BINARY") => {
            return Err(Fault::at(number, "this is binary OFF; save it as text"));
        }
        Some((prefix, _)) if prefix.contains(['4', 'n']) => {
            return Err(Fault::at(number, format!("{prefix}OFF has points of other than three coordinates")));
        }
        Some((_, "")) => (number, counts) = lines.next().unwrap_or((number, "")),
        Some((_, rest)) => counts = rest,
        None if counts.starts_with(|c: char| c.is_ascii_digit()) => {}
        None => return Err(Fault::new(format!("not OFF; this is {}", contents::describe(text)))),
    }
    let mut numbers = counts.split_whitespace().map(str::parse);
    match (numbers.next(), numbers.next()) {
        (Some(Ok(vertices)), Some(Ok(faces))) => Ok([vertices, faces]),
        _ => Err(Fault::at(number, format!("the numbers of vertices and faces belong here, not {}", quoted(counts)))),
    }
}

/// The number of corners, the corners, and perhaps a colour. Vertices count from 0.
fn face(line: &str, points: &[Point]) -> Result<Polygon, String> {
    let whole = |word: &str| word.parse::<usize>().map_err(|_| format!("{} is not a count or a vertex", quoted(word)));
    let mut words = line.split_whitespace();
    let count = whole(words.next().unwrap_or_default())?;
    let corner = |word| {
        let number = whole(word)?;
        let beyond = || format!("face uses vertex {number}, but the file has {}, counted from 0", points.len());
        points.get(number).copied().ok_or_else(beyond)
    };
    let ring: Vec<Point> = words.take(count).map(corner).collect::<Result<_, _>>()?;
    if ring.len() < count {
        return Err(format!("face promises {count} vertices, but lists {}", ring.len()));
    }
    Ok(Polygon::new(ring))
}
