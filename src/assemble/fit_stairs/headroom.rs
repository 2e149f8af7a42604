//! The room that a person needs to walk up some treads. All lengths are in metres.

use super::treads::Tread;
use crate::geometry::{Body, Flat, Point, Polygon, hull};

/// The clear height over a stair.
const HEADROOM: f64 = 2.1;
/// The steps of a straight flight differ less than this, and each goes forward at least this far.
const SAME_STEP: f64 = 0.06;
/// Fewer steps than this make no flight.
const FEWEST_STEPS: usize = 2;
/// A corner of a footprint that stands out less than this would only make slivers.
const SLIGHTEST_CORNER: f64 = 0.03;
/// But a footprint keeps as many corners as a rectangle has.
const FEWEST_CORNERS: usize = 4;

/// Convex solids that overlap in a chain: a sloping one over each straight flight, and a level one over each landing
/// or winder.
pub(super) fn headroom(treads: &[Tread]) -> Vec<Body> {
    let mut pieces = Vec::new();
    let mut first = 0;
    let mut follows_flight = false;
    while first < treads.len() {
        let is_after_gap = first > 0 && !treads[first].adjoins(&treads[first - 1]);
        if let Some(flight) = straight_flight(&treads[first..]) {
            // The landing before a flight may be missing, or be a slab of its own.
            if is_after_gap {
                pieces.push(level_headroom(&treads[first - 1..=first]));
            }
            pieces.push(sloping_headroom(flight));
            first += flight.len();
            follows_flight = true;
        } else {
            // It reaches back over the tread before, unless a flight reaches forward over this one.
            let is_reached = first == 0 || follows_flight && !is_after_gap;
            let back = if is_reached { first } else { first - 1 };
            pieces.push(level_headroom(&treads[back..=first]));
            first += 1;
            follows_flight = false;
        }
    }
    pieces
}

/// The treads from the first on, as far as the steps between them are alike. None if that is no flight.
fn straight_flight(treads: &[Tread]) -> Option<&[Tread]> {
    let steps = || treads.windows(2).map(|pair| pair[1].middle - pair[0].middle);
    let first: Point = steps().next()?;
    let count = steps().take_while(|step| step.distance(first) < SAME_STEP).count();
    if count < FEWEST_STEPS || first.truncate().length() < SAME_STEP {
        return None;
    }
    Some(&treads[..=count])
}

/// It reaches one step beyond each end of the flight, and its floor is the line of the nosings.
fn sloping_headroom(flight: &[Tread]) -> Body {
    let steps = flight.len() - 1;
    let (low, high) = (&flight[0], &flight[steps]);
    let step = (high.middle - low.middle) / steps as f64;
    let (going, riser) = (step.truncate(), step.z);
    let gradient = going * riser / going.length_squared();
    let floor = |at: Flat| low.middle.z + riser / 2.0 + gradient.dot(at - low.middle.truncate());
    prism_over(&[low.moved(-step), high.moved(step)], floor)
}

/// Over some treads, from the height of the last.
pub(super) fn level_headroom(treads: &[Tread]) -> Body {
    prism_over(treads, |_| treads[treads.len() - 1].middle.z)
}

/// `floor` gives the height of its underside at each point in plan.
fn prism_over(treads: &[Tread], floor: impl Fn(Flat) -> f64) -> Body {
    let footprint = footprint(treads);
    let raised = |by: f64| Polygon::new(footprint.iter().map(|&at| at.extend(floor(at) + by)).collect());
    Body::new(&Polygon::lofted(&[raised(0.0), raised(HEADROOM)]))
}

/// The convex hull of the treads in plan, without the corners that hardly turn.
fn footprint(treads: &[Tread]) -> Vec<Flat> {
    let mut ring = hull(treads.iter().flat_map(|tread| tread.outline.iter().copied()));
    let mut place = 0;
    while place < ring.len() && ring.len() > FEWEST_CORNERS {
        let [before, corner, after] = [0, 1, 2].map(|step| ring[(place + step) % ring.len()]);
        let stands_out = (after - before).normalize_or_zero().perp_dot(corner - before).abs();
        if stands_out < SLIGHTEST_CORNER {
            ring.remove((place + 1) % ring.len());
        } else {
            place += 1;
        }
    }
    ring
}
