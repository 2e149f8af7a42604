//! The numbers that a file may give as coordinates.

use crate::formats::error::quoted;
use crate::geometry::Point;

/// Far beyond any map, even in millimetres, and small enough that areas and volumes stay finite.
const LARGEST: f64 = 1e12;

pub(crate) fn parse(word: &str) -> Result<f64, String> {
    check(word.parse().map_err(|_| format!("{} is not a number", quoted(word)))?)
}

pub(crate) fn check(value: f64) -> Result<f64, String> {
    if value.abs() <= LARGEST {
        Ok(value)
    } else {
        Err(format!("a coordinate is {value:e}, but must be a number within {LARGEST:e} of zero"))
    }
}

pub(crate) fn check_point(point: Point) -> Result<Point, String> {
    Ok(Point::new(check(point.x)?, check(point.y)?, check(point.z)?))
}

/// A weight or a colour may follow the three coordinates.
pub(crate) fn point(numbers: &str) -> Result<Point, String> {
    if let Some(point) = plain_point(numbers.as_bytes()) {
        return Ok(point);
    }
    // Spaces part the numbers, so a comma within one can only be a decimal comma.
    let mut numbers = numbers.split_whitespace().map(|word| match word.trim_end_matches(',') {
        word if word.contains(',') && !word.contains('.') => parse(&word.replacen(',', ".", 1)),
        word => parse(word),
    });
    let mut next = || numbers.next().unwrap_or_else(|| Err("a vertex needs three coordinates".to_owned()));
    Ok(Point::new(next()?, next()?, next()?))
}

/// Three numbers with one space between them, as nearly all are written.
fn plain_point(mut rest: &[u8]) -> Option<Point> {
    let mut next = || {
        let (value, length) = fast_float2::parse_partial::<f64, _>(rest).ok()?;
        rest = if length == rest.len() { &[] } else { rest[length..].strip_prefix(b" ")? };
        (value.abs() <= LARGEST).then_some(value)
    };
    Some(Point::new(next()?, next()?, next()?))
}
