//! A half-edge by its place, so that a script means the same in every run and after saving.

use super::EditError;
use super::coordinates::{demand_near, shifted};
use crate::building::Building;
use crate::complex::{Cursor, HalfEdge};
use crate::geometry::{Bounds, Point};
use std::fmt;

/// Written `0,0,0>4,0,0`, with `:2` after it for the second oldest of the half-edges that run there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Address {
    ends: [Point; 2],
    /// From 0.
    rank: usize,
}

impl Address {
    pub fn of(building: &Building, e: HalfEdge) -> Self {
        let ends = building.complex().at(e.primal()).ends();
        Self { ends, rank: running(building, ends).iter().take_while(|&&other| other != e.primal()).count() }
    }

    pub fn find(&self, building: &Building) -> Result<HalfEdge, EditError> {
        match running(building, self.ends).get(self.rank) {
            Some(&found) => Ok(found),
            None => demand_near(building, &self.ends).and(Err(EditError::NoHalfEdge(*self))),
        }
    }

    pub(super) fn shifted(self, offset: Point) -> Self {
        Self { ends: self.ends.map(|end| shifted(end, offset)), ..self }
    }

    pub fn parse(word: &str) -> Option<Self> {
        let point = |text: &str| {
            let numbers: Vec<f64> = text.split(',').map(|number| number.parse().ok()).collect::<Option<_>>()?;
            Some(Point::from_array(numbers.try_into().ok()?)).filter(|point| point.is_finite())
        };
        let (ends, rank) = word.split_once(':').unwrap_or((word, "1"));
        let (from, to) = ends.split_once('>')?;
        Some(Self { ends: [point(from)?, point(to)?], rank: rank.parse::<usize>().ok()?.checked_sub(1)? })
    }
}

/// The primal half-edges from one point to another, oldest first.
pub(super) fn running(building: &Building, [from, to]: [Point; 2]) -> Vec<HalfEdge> {
    let near = building.tolerances().near();
    let all = building.sides_near(Bounds::of([from]).grown(near.0)).into_iter().flat_map(Cursor::face_loop);
    let mut found: Vec<_> =
        all.filter(|e| near.same(e.point(), from) && near.same(e.sym().point(), to)).map(Cursor::id).collect();
    found.sort_unstable();
    found
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Adding zero turns -0 into 0.
        let [from, to] = self.ends.map(|point| point + Point::ZERO);
        write!(f, "{},{},{}>{},{},{}", from.x, from.y, from.z, to.x, to.y, to.z)?;
        if self.rank > 0 { write!(f, ":{}", self.rank + 1) } else { Ok(()) }
    }
}
