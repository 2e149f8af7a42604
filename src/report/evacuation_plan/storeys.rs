//! Which floors are drawn on which storey.

use crate::building::{Building, Storeys};
use crate::complex::Cell;
use crate::escape::{Floor, Walks};

/// In metres. A way into a cell that has less than this of the cell above it does not put it on a further storey.
const LEAST_HEADROOM: f64 = 1.5;

/// The floors of each storey, from the lowest up.
pub(super) fn floors_by_storey<'a>(
    building: &Building,
    storeys: &Storeys,
    walks: &'a Walks,
) -> Vec<Vec<(Cell, &'a Floor)>> {
    let mut by_storey = vec![Vec::new(); storeys.all().len()];
    for (cell, floor) in walks.floors.iter() {
        let Some(shape) = building.shape(cell) else { continue };
        let (low, high) = (shape.bounds.low.z, shape.bounds.high.z);
        let Some(own) = storeys.number_of(building, cell) else { continue };
        let storey_at = |height: f64| storeys.within(building, cell, height);
        let (bottom, top) = match floor.flights() {
            Some(stair) => (storey_at(stair.foot().z), storey_at(stair.head().z)),
            // A tall cell, such as a stairwell, is on every storey from which it is entered.
            None => {
                let highest_way = floor.heights_of_ways().fold(low, f64::max);
                (own, storey_at(highest_way.min(low.max(high - LEAST_HEADROOM))))
            }
        };
        for floors in by_storey.iter_mut().take(top.max(own) + 1).skip(bottom.min(own)) {
            floors.push((cell, floor));
        }
    }
    by_storey
}
