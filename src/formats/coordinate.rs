//! The numbers that a file may give as coordinates.

use super::error::quoted;

/// Far beyond any map, even in millimetres, and small enough that areas and volumes stay finite.
const LARGEST: f64 = 1e12;

pub(super) fn parse(word: &str) -> Result<f64, String> {
    check(word.parse().map_err(|_| format!("{} is not a number", quoted(word)))?)
}

pub(super) fn check(value: f64) -> Result<f64, String> {
    if value.abs() <= LARGEST {
        Ok(value)
    } else {
        Err(format!("a coordinate is {value:e}, but must be a number within {LARGEST:e} of zero"))
    }
}
