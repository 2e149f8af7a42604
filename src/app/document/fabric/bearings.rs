//! The directions from which the camera may look, as the bits of one number. A mesh carries those from which each of
//! its parts is drawn, so nothing is made anew while the camera turns.

use crate::geometry::Point;
use std::f64::consts::TAU;
use std::ops::{BitAnd, BitOr, Not};

/// The points of the compass. There is a bit for each from above, and another from below.
const SECTORS: u32 = 16;
/// The sine of the angle by which the camera may be under the horizon and still count as above.
const DIP: f64 = 0.15;
/// A face whose normal rises or falls by more than this is a roof or a floor, and no wall.
const STEEPEST_WALL: f64 = 0.3;
/// The sine of the angle by which a wall must be turned toward the camera to face it.
const GRAZING: f64 = 0.2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bearings(pub u32);

impl Bearings {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(u32::MAX);
    pub const ABOVE: Self = Self((1 << SECTORS) - 1);

    /// The one that is nearest to a direction of length one, which points at the camera.
    pub fn nearest(direction: Point) -> Self {
        let turn = direction.y.atan2(direction.x) / TAU;
        let sector = (turn * f64::from(SECTORS)).round().rem_euclid(SECTORS.into()) as u32;
        Self(1 << if direction.z > -DIP { sector } else { sector + SECTORS })
    }

    /// Those from which one sees the front of a face with this normal.
    pub fn facing(normal: Point) -> Self {
        if !is_upright(normal) {
            return if normal.z > 0.0 { Self::ABOVE } else { !Self::ABOVE };
        }
        let faces = |&sector: &u32| {
            let (sine, cosine) = (TAU * f64::from(sector) / f64::from(SECTORS)).sin_cos();
            normal.x * cosine + normal.y * sine > GRAZING
        };
        Self((0..SECTORS).filter(faces).map(|sector| 1 << sector | 1 << (sector + SECTORS)).sum())
    }

    pub fn all_if(is_so: bool) -> Self {
        if is_so { Self::ALL } else { Self::NONE }
    }

    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    pub fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }
}

/// Whether a face with this normal is a wall.
pub fn is_upright(normal: Point) -> bool {
    normal.z.abs() < STEEPEST_WALL
}

impl BitAnd for Bearings {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Bearings {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Not for Bearings {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0)
    }
}
