//! The numbers in a `pos`, a `posList` or the older `coordinates`.

use crate::formats::error::quoted;
use crate::formats::read::syntax::{coordinate, xml};
use crate::geometry::Point;
use roxmltree::Node;

pub(super) fn points_in(list: Node) -> Result<Vec<Point>, String> {
    let text = xml::text(list);
    let is_tuples = xml::is(list, "coordinates");
    let words = text.split(|c: char| c.is_whitespace() || is_tuples && c == ',').filter(|word| !word.is_empty());
    let numbers: Vec<f64> = words.map(coordinate::parse).collect::<Result<_, _>>()?;
    if numbers.is_empty() {
        return Ok(Vec::new());
    }
    let dimension = if xml::is(list, "pos") && numbers.len() <= 3 {
        numbers.len().max(2)
    } else if is_tuples && text.contains(',') {
        (commas_in_first_tuple(&text) + 1).clamp(2, 3)
    } else {
        match list.ancestors().find_map(|node| xml::attribute(node, "srsDimension")) {
            Some("2") => 2,
            Some("3") => 3,
            Some(other) => return Err(format!("srsDimension is {}, but must be 2 or 3", quoted(other))),
            None => undeclared_dimension(&numbers),
        }
    };
    if !numbers.len().is_multiple_of(dimension) {
        return Err(format!("{} numbers do not make points of {dimension} coordinates", numbers.len()));
    }
    Ok(numbers.chunks(dimension).map(|c| Point::new(c[0], c[1], c.get(2).copied().unwrap_or(0.0))).collect())
}

fn commas_in_first_tuple(text: &str) -> usize {
    text.replace(", ", ",").split_whitespace().next().map_or(0, |tuple| tuple.matches(',').count())
}

/// A ring ends where it starts, which shows how many numbers make a point.
fn undeclared_dimension(numbers: &[f64]) -> usize {
    let closes = |n: usize| numbers.len().is_multiple_of(n) && numbers.len() > n && numbers.ends_with(&numbers[..n]);
    if !closes(3) && closes(2) { 2 } else { 3 }
}
