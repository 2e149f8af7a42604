//! The centre line of a curved wall, as straight facets.

use crate::edit::{EditError, demand};
use crate::geometry::{Flat, Point, Tolerance};
use std::f64::consts::TAU;

/// A facet turns by no more than so many degrees, and strays from the arc by no more than so many metres.
const WIDEST_FACET: f64 = 10.0;
const MOST_SAG: f64 = 0.02;
const MOST_FACETS: f64 = 120.0;

/// The ends of the facets of the arc from the first point through the second to the third.
pub(crate) fn arc([from, through, to]: [Point; 3]) -> Result<Vec<Point>, EditError> {
    let [a, b] = [through, to].map(|point| (point - from).truncate());
    let is_level = [through, to].iter().all(|point| Tolerance::MILLIMETRE.covers(point.z - from.z));
    demand(is_level, "the points of a wall must be at one height")?;
    let is_bent = a.perp_dot(b).abs() > Tolerance::MILLIMETRE.0 * a.length().max(b.length());
    demand(is_bent, "an arc needs three points that are not in line")?;
    // The centre of the circle through the three, seen from the first.
    let centre = (a.perp() * b.length_squared() - b.perp() * a.length_squared()) / (2.0 * a.perp_dot(b));
    let sense = a.perp_dot(b).signum();
    let angle = (sense * (-centre).angle_to(b - centre)).rem_euclid(TAU);
    let widest = WIDEST_FACET.to_radians().min((8.0 * MOST_SAG / centre.length()).sqrt());
    let facets = (angle / widest).ceil().clamp(2.0, MOST_FACETS);
    let end = |facet: usize| {
        from + (centre - Flat::from_angle(sense * angle * facet as f64 / facets).rotate(centre)).extend(0.0)
    };
    Ok((0..facets as usize).map(end).chain([to]).collect())
}
