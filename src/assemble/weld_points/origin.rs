//! A model on a map is far from zero, and is measured from a point near it.

use super::usable_polygons;
use crate::geometry::{Bounds, Point, Polygon};
use crate::survey::Survey;
use rayon::prelude::*;

/// Beyond this distance from zero, in metres, the picture's f32 begins to shake.
const FAR: f64 = 1000.0;

/// Whole metres on each axis along which the model is far from zero, and zero on the others.
pub(crate) fn local_origin(survey: &Survey) -> Point {
    let first = survey.spaces.iter().flat_map(usable_polygons).flat_map(Polygon::points).next();
    if first.is_none_or(|point| point.abs().max_element() <= FAR) {
        return Point::ZERO;
    }
    let of_space = |space| Bounds::of(usable_polygons(space).flat_map(Polygon::points));
    let bounds = survey.spaces.par_iter().map(of_space).reduce(|| Bounds::EMPTY, Bounds::union);
    let is_far = bounds.low.cmpgt(Point::splat(FAR)) | bounds.high.cmplt(Point::splat(-FAR));
    Point::select(is_far, bounds.low.floor(), Point::ZERO)
}
