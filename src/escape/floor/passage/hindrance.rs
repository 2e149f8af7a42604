//! Why a way that the dual offers is one that nobody could walk.

use super::portal::Portal;
use crate::building::{Building, Kind, LEAST_HEADROOM, LEAST_WIDTH};
use crate::complex::Cell;
use crate::escape::floor::{Floor, Gait};
use crate::geometry::{Flat, Point, Tolerance};

/// The smallest hole in a floor that a stair can come up through: its length and its breadth, in metres.
pub(crate) const LEAST_HATCH: Flat = Flat::new(0.9, 0.5);

/// Measures are in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Hindrance {
    TooLow(f64),
    TooNarrow(f64),
    /// The length and the breadth of a hole in a floor.
    SmallHatch(Flat),
    /// How far the sill is above the floor.
    Drop(f64),
    NoFloor,
    /// Only on a step-free route.
    NeedsClimb,
}

impl Floor {
    /// What is wrong with a portal as a whole.
    pub(crate) fn hindrance_of(&self, portal: &Portal, beyond: Kind) -> Option<Hindrance> {
        if is_paving([self.kind, beyond]) {
            return None;
        }
        if self.outline.rings.is_empty() && self.kind.is_space() {
            return Some(Hindrance::NoFloor);
        }
        if portal.is_hatch {
            if self.gait == Gait::StepFree && self.kind != Kind::Lift && !self.kind.is_fitting() {
                return Some(Hindrance::NeedsClimb);
            }
            let size = Flat::new(portal.ends[0].distance(portal.ends[1]), portal.width);
            return size.cmplt(LEAST_HATCH).any().then_some(Hindrance::SmallHatch(size));
        }
        if portal.width >= LEAST_WIDTH {
            return None;
        }
        // A curved way is many narrow portals.
        let alike = self.portals.iter().filter(|other| other.beyond == portal.beyond && !other.is_hatch);
        let width: f64 = alike.map(|other| other.width).sum();
        (width < LEAST_WIDTH).then_some(Hindrance::TooNarrow(width))
    }
}

/// What is wrong with one place on the sill of an upright portal, as a cell of this height has it. A way is not too low
/// for a room that is no higher itself, so a model of unit cubes has routes. A doorway leaves this to its rooms.
pub(crate) fn lack_of_headroom(portal: &Portal, sill: Point, kinds: [Kind; 2], height: f64) -> Option<Hindrance> {
    if portal.is_hatch || is_paving(kinds) || kinds[0].is_fitting() {
        return None;
    }
    let headroom = portal.headroom(sill.truncate());
    (headroom < LEAST_HEADROOM.min(height) - Tolerance::MILLIMETRE.0).then_some(Hindrance::TooLow(headroom))
}

/// People walk on top of terrain, so the size of its faces says nothing of the way.
fn is_paving(kinds: [Kind; 2]) -> bool {
    kinds.contains(&Kind::Terrain)
}

/// Whether a cell is a real stair that is taken. Its line says where people pass, and its faces do not.
pub(crate) fn is_real_stair(building: &Building, cell: Cell, gait: Gait) -> bool {
    building.stair_line(cell).is_some_and(|line| !line.is_inside && gait.takes(&line))
}
