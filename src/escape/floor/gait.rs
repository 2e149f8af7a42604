//! What a walker can manage: how high a step, how steep a slope, and whether stairs.

use crate::building::{Kind, StairLine};

/// The highest step that is simply taken, in metres. Anything higher needs a flight of stairs.
pub(crate) const STEP: f64 = 0.45;
/// The highest sill on a step-free route. Files differ by about this much in where they put a finished floor.
const KERB: f64 = 0.12;

/// Rise over run of the steepest floor: of a room (45 degrees), of a stair (60 degrees), and with no steps (1 in 10).
const STEEPEST_FLOOR: f64 = 1.0;
const STEEPEST_STAIR: f64 = 1.74;
const STEEPEST_RAMP: f64 = 0.1;
/// So that a slope which is drawn exactly at its limit is within it.
const SLOPE_ALLOWANCE: f64 = 1.01;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Gait {
    #[default]
    OnFoot,
    StepFree,
}

impl Gait {
    pub fn highest_step(self) -> f64 {
        match self {
            Self::OnFoot => STEP,
            Self::StepFree => KERB,
        }
    }

    /// Whether a floor that rises so far, at this rise over run, is walked on in a cell of a kind.
    pub(super) fn takes_slope(self, rise: f64, gradient: f64, kind: Kind) -> bool {
        let steepest = match (self, kind) {
            (Self::StepFree, _) => STEEPEST_RAMP,
            (Self::OnFoot, Kind::Stair) => STEEPEST_STAIR,
            (Self::OnFoot, _) => STEEPEST_FLOOR,
        };
        gradient <= steepest * SLOPE_ALLOWANCE || rise <= self.highest_step()
    }

    /// Whether a real stair or ramp is taken.
    pub(super) fn takes(self, stair: &StairLine) -> bool {
        let is_gentle = |ends: &[crate::Point]| {
            let way = ends[1] - ends[0];
            self.takes_slope(way.z, way.z / way.truncate().length(), Kind::Corridor)
        };
        self == Self::OnFoot || stair.points.windows(2).all(is_gentle)
    }

    /// Whether one gets from any height to any other in a cell of a kind, though it shows no way up.
    pub fn climbs_in(self, kind: Kind) -> bool {
        kind == Kind::Lift || kind == Kind::Stair && self == Self::OnFoot
    }
}
