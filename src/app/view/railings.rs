//! Railings: along a stair, and wherever a floor ends at a face with no wall in it.

use crate::building::{Building, StairLine, beyond};
use crate::complex::{Cell, Cursor};
use crate::geometry::{Point, Tolerance};

/// In metres.
pub const RAILING_HEIGHT: f64 = 1.0;
const BALUSTER_SPACING: f64 = 0.28;
/// A handrail is this far within the edge of its stair, clear of any wall.
const INSET: f64 = 0.04;
/// A lower drop needs no railing.
const HARMLESS_DROP: f64 = 0.2;
/// The downward part of the normal is more than this on a floor.
const FLOOR: f64 = 0.9;

/// The line on which a straight piece of railing stands.
pub struct Railing(pub [Point; 2]);

impl Railing {
    pub fn rail(&self) -> [Point; 2] {
        self.0.map(|foot| foot + Point::Z * RAILING_HEIGHT)
    }

    pub fn balusters(&self) -> impl Iterator<Item = [Point; 2]> {
        let [from, to] = self.0;
        let count = ((to - from).truncate().length() / BALUSTER_SPACING).round().clamp(1.0, 1000.0);
        let feet = (0..=count as u32).map(move |n| from.lerp(to, f64::from(n) / count));
        feet.map(|foot| [foot, foot + Point::Z * RAILING_HEIGHT])
    }
}

pub fn railings(building: &Building, cell: Cell) -> Vec<Railing> {
    if !building.kind(cell).is_space() {
        return Vec::new();
    }
    if let Some(line) = building.stair_line(cell).filter(|line| line.risers.is_some()) {
        return handrails(&line);
    }
    let is_floor = |side: Cursor| side.polygon().plane().normal.z < -FLOOR;
    let is_over_a_drop = |e: &Cursor| {
        let other = beyond(*e);
        let is_lower = building.shape(other).is_some_and(|shape| shape.bounds.low.z < e.point().z - HARMLESS_DROP);
        // A stair that stands on another has the well of that one under it.
        let is_over_a_well = || building.sides(other).any(|side| building.is_open_face(side) && is_floor(side));
        is_floor(e.sym()) && !building.is_open_face(e.sym()) && (is_lower || is_over_a_well())
    };
    let open =
        building.sides(cell).filter(|&side| building.is_open_face(side) && building.kind(beyond(side)).is_space());
    let edges = open.flat_map(Cursor::face_loop).filter(|e| !e.is_bridge_edge());
    edges.filter(is_over_a_drop).map(|e| Railing(e.ends())).collect()
}

/// One on each side, from the foot to the head.
fn handrails(line: &StairLine) -> Vec<Railing> {
    let points = &line.points;
    let left_of = |stretch: usize| (*points.get(stretch + 1)? - points[stretch]).truncate().perp().try_normalize();
    let aside = |n: usize| {
        let lefts = [n.checked_sub(1).and_then(left_of), left_of(n)];
        let [before, after] = [lefts[0].or(lefts[1]), lefts[1].or(lefts[0])].map(Option::unwrap_or_default);
        ((before + after) / (1.0 + before.dot(after).max(0.0)) * (line.width / 2.0 - INSET)).extend(0.0)
    };
    let on_side = |side: f64| (1..points.len()).map(move |n| [n - 1, n].map(|n| points[n] + aside(n) * side));
    on_side(1.0).chain(on_side(-1.0)).filter(|&[a, b]| !Tolerance::FLATNESS.same(a, b)).map(Railing).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gallery_has_a_railing_along_its_free_edge_but_for_the_head_of_its_stair() {
        let mut building = Building::new();
        let script = "box 0 0 0  12 8 6 \n gallery along 12 4 3  2 \n stair straight left 5.24 0 0  6 0 0";
        building.run(script).unwrap();
        let length = |name: &str| {
            let all = railings(&building, building.find(name).unwrap());
            all.iter().map(|Railing([a, b])| a.distance(*b)).sum::<f64>()
        };
        assert!((length("Gallery 1") - (8.0 - 1.2)).abs() < 1e-6);
        assert_eq!(length("cell-1"), 0.0);
    }
}
