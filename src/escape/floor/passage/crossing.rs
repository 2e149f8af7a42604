//! The step through a gate from one floor to the next, as far as it is the same under all rules.

use crate::complex::Cell;
use crate::escape::floor::{Floor, Floors, length_of};
use crate::geometry::Point;

/// What an awkward gate costs, in metres.
const SQUEEZE: f64 = 20.0;

/// The way to a spot from the spot on the other side of its gate.
#[derive(Clone, Debug)]
pub(crate) struct Crossing {
    pub from: (Cell, usize),
    /// The cells that the dual has on the way, at the end of a real stair.
    pub via: Box<[Cell]>,
    /// In the cell that is left, and in the one that is entered.
    pub lengths: [f64; 2],
    pub threshold: Point,
    are_fittings: [bool; 2],
    is_awkward: bool,
    side_weight: f64,
    /// From node to node.
    dual_length: f64,
}

impl Crossing {
    /// None if the spot has no gate, or nobody comes in by it.
    pub(crate) fn to(floors: &Floors, floor: &Floor, spot: usize) -> Option<Self> {
        let gate = floor.gate(spot)?;
        let portal = &floor.portals[gate.portal];
        let before = floors.get(portal.beyond)?;
        let other = before.spot_before(gate.name)?;
        let far = before.gate(other)?;
        Some(Self {
            from: (portal.beyond, other),
            via: portal.via[..].into(),
            lengths: [
                before.spots[other].distance(far.threshold),
                length_of(&[far.threshold, gate.threshold, floor.spots[spot]]),
            ],
            threshold: gate.threshold,
            are_fittings: [before, floor].map(|floor| floor.kind.is_fitting()),
            is_awkward: far.is_awkward || gate.is_awkward,
            side_weight: portal.way_in?,
            dual_length: floor.node.distance(before.node),
        })
    }

    /// A side and a door have no length to multiply. Their weights add what they add to the step on the dual.
    pub fn toll(&self, cell_weights: [f64; 2]) -> f64 {
        let [left, entered] = [0, 1].map(|n| if self.are_fittings[n] { cell_weights[n] } else { 1.0 });
        let squeeze = if self.is_awkward { SQUEEZE } else { 0.0 };
        (self.side_weight * entered.midpoint(left) - 1.0).max(0.0) * self.dual_length + squeeze
    }
}
