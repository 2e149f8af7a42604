//! How exact a building is. It keeps this itself, so that the shapes of its cells, its check and its tools all agree.

use super::{Building, key};
use crate::complex::{Attributes, Cursor};
use crate::geometry::{Polygon, Tolerance};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tolerances {
    /// Points within this of each other are one. An import sets it to the tolerance that it was given.
    pub point: Tolerance,
    /// A face is flat if no corner is farther than this from its plane.
    pub flatness: Tolerance,
}

impl Default for Tolerances {
    fn default() -> Self {
        Self { point: Tolerance::MILLIMETRE, flatness: Tolerance::FLATNESS }
    }
}

impl Tolerances {
    /// From the attributes of the exterior. What is not a length above zero is ignored.
    pub(super) fn of(model: &Attributes) -> Self {
        let length = |key: &str| model.number(key).filter(|&metres| metres > 0.0).map(Tolerance);
        let default = Self::default();
        Self {
            point: length(key::TOLERANCE).unwrap_or(default.point),
            flatness: length(key::FLATNESS).unwrap_or(default.flatness),
        }
    }

    /// The tolerance of points, as far as drawing can follow it. Nobody clicks or types finer than a millimetre, and
    /// the tools make cells that are only a few centimetres thick.
    pub fn near(self) -> Tolerance {
        const COARSEST: f64 = 0.01;
        Tolerance(self.point.0.clamp(Tolerance::MILLIMETRE.0, COARSEST))
    }

    /// See [`Building::is_finished`].
    pub(super) fn is_finished(self, side: Cursor, polygon: &Polygon) -> bool {
        if polygon.rings.is_empty() {
            return false;
        }
        // The polygon leaves out an edge that dangles, which may leave its plane.
        let has_all_corners = polygon.rings.len() == 1 && polygon.rings[0].len() == side.face_loop().count();
        let warp = if has_all_corners {
            polygon.warp()
        } else {
            polygon.plane().deviation(side.face_loop().map(Cursor::point))
        };
        self.flatness.covers(warp) || side.side_attributes().flag(key::BENT) == Some(true)
    }
}

impl Building {
    pub(crate) fn tolerances(&self) -> Tolerances {
        self.index.tolerances()
    }

    /// Whether a side is a real polygon: flat, or flagged as bent. While a cell is drawn edge by edge, one face of it is
    /// the rest that is still to come. `polygon` is that of the side, which callers have at hand.
    pub(crate) fn is_finished(&self, side: Cursor, polygon: &Polygon) -> bool {
        self.tolerances().is_finished(side, polygon)
    }
}
