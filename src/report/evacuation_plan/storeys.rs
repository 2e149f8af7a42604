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
        let (bottom, top) = match floor.flights() {
            Some(stair) => (stair.foot().z, stair.head().z),
            // A tall cell, such as a stairwell, is on every storey from which it is entered.
            None => {
                let highest_way = floor.heights_of_ways().fold(low, f64::max);
                (low, highest_way.min(low.max(high - LEAST_HEADROOM)))
            }
        };
        for floors in by_storey.iter_mut().take(storeys.at(top) + 1).skip(storeys.at(bottom)) {
            floors.push((cell, floor));
        }
    }
    by_storey
}
