//! Storeys: those that the model names, and others wherever floors lie that none of those accounts for.

use super::{Building, key};
use crate::complex::{Cell, Value};

/// How far a floor may lie below a storey's level, and above it, and be of that storey.
const SUNK: f64 = 0.6;
const RAISED: f64 = 1.9;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Storey {
    pub name: String,
    pub level: f64,
}

/// From the lowest up.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Storeys(pub Vec<Storey>);

impl Storeys {
    /// The heights above a storey's level at which a floor is of that storey.
    pub const REACH: std::ops::Range<f64> = -SUNK..RAISED;

    /// The storey in which something with its foot at this height stands.
    pub fn at(&self, foot: f64) -> usize {
        let nearest =
            self.0.iter().enumerate().min_by(|a, b| (a.1.level - foot).abs().total_cmp(&(b.1.level - foot).abs()));
        let below = || self.0.iter().rposition(|storey| storey.level <= foot).unwrap_or(0);
        nearest.filter(|(_, storey)| storey.level - foot <= SUNK).map_or_else(below, |(number, _)| number)
    }
}

impl Building {
    /// Reads every cell.
    pub(crate) fn storeys(&self) -> Storeys {
        let named = self.complex.attributes(Cell::EXTERIOR).iter().filter_map(|(key, value)| match value {
            &Value::Number(level) => Some(Storey { name: key.strip_prefix(key::STOREY)?.to_owned(), level }),
            _ => None,
        });
        let mut storeys: Vec<Storey> = named.collect();
        let spaces = self.cells().filter(|&cell| self.kind(cell).is_space());
        let mut floors: Vec<f64> = spaces.filter_map(|cell| Some(self.shape(cell)?.bounds.low.z)).collect();
        floors.sort_by(f64::total_cmp);
        floors.dedup();
        for level in floors {
            if storeys.iter().all(|storey| !Storeys::REACH.contains(&(level - storey.level))) {
                storeys.push(Storey { name: String::new(), level });
            }
        }
        storeys.sort_by(|a, b| a.level.total_cmp(&b.level));
        for (number, storey) in storeys.iter_mut().enumerate().filter(|(_, storey)| storey.name.is_empty()) {
            storey.name = format!("Storey {}", number + 1);
        }
        Storeys(storeys)
    }
}
