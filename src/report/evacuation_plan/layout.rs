//! Where the model lies on the page, and at which scale.

use crate::geometry::{Bounds, Flat};
use crate::report::drawing::SIZE;

/// In points, on every side.
pub(super) const MARGIN: f64 = 50.0;
/// The heights of the title, and of the legend and the scale bar.
pub(super) const HEAD: f64 = 60.0;
const FOOT: f64 = 50.0;
/// The width and the height that are left free for the signs outside the exits.
const ROOM_FOR_SIGNS: Flat = Flat::new(60.0, 40.0);
const POINTS_IN_A_METRE: f64 = 72.0 / 0.0254;

/// A size that follows the scale, within limits.
#[derive(Clone, Copy)]
pub(super) struct Size {
    /// In the model.
    pub metres: f64,
    /// On the page, in points.
    pub least: f64,
    pub most: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Layout {
    /// The point of the model that is midway between the title and the legend.
    middle: Flat,
    /// The 100 of 1:100.
    pub ratio: f64,
    /// Points to a metre of the model.
    pub scale: f64,
}

impl Layout {
    /// At the largest usual scale at which the box fits.
    pub fn around(bounds: Bounds) -> Self {
        let free = SIZE - 2.0 * MARGIN - (ROOM_FOR_SIGNS + Flat::new(0.0, HEAD + FOOT));
        let largest_scale = (free / bounds.size().truncate()).min_element();
        let ratio = usual_ratio(POINTS_IN_A_METRE / largest_scale);
        Self { middle: bounds.centre().truncate(), ratio, scale: POINTS_IN_A_METRE / ratio }
    }

    /// Where a point of the model is on the page.
    pub fn at(&self, point: Flat) -> Flat {
        (SIZE + Flat::Y * (FOOT - HEAD)) / 2.0 + (point - self.middle) * self.scale
    }

    /// In points.
    pub fn size(&self, size: Size) -> f64 {
        (size.metres * self.scale).clamp(size.least, size.most)
    }
}

/// Rounds up to a number that a scale is usually given in.
fn usual_ratio(least: f64) -> f64 {
    const STEPS: [f64; 9] = [1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 7.5];
    let power = power_of_ten_below(least);
    STEPS.into_iter().map(|step| step * power).find(|&ratio| ratio >= least).unwrap_or(10.0 * power)
}

pub(super) fn power_of_ten_below(number: f64) -> f64 {
    10f64.powf(number.log10().floor())
}
