//! A hole that does not go right through the wall is a niche, and no way. All lengths are in metres.

use super::placement::Beyond;
use super::prism::DoorPrism;
use crate::assemble::bodies::Bodies;
use crate::assemble::walls::Walls;
use crate::geometry::{Point, mean};

/// Less wall than this is a finish that the hole was not cut through.
const THINNEST_BACK: f64 = 0.04;
const PROBE_SPACING: f64 = 0.01;
const MOST_PROBES: usize = 400;
/// With no room beyond the hole, an outer leaf is sought this far behind it.
const WIDEST_CAVITY: f64 = 0.3;
/// The lines of probes run through the middle of the hole, and this share of the way from there to each corner.
const TOWARD_CORNER: f64 = 0.6;

/// Whether every line through the prism meets wall that none of the `holes` takes away.
pub(super) fn is_niche(prism: &DoorPrism, beyond: &Beyond, walls: &Walls, holes: &Bodies) -> bool {
    let behind = if matches!(beyond, Beyond::Nothing) { WIDEST_CAVITY } else { 0.0 };
    let length = prism.depths().fold(0.0, f64::max) + behind;
    let count = ((length / PROBE_SPACING) as usize).min(MOST_PROBES);
    let is_closed = |start: Point| {
        let probes = (0..count).map(|probe| start + prism.near.normal * (probe as f64 + 0.5) * PROBE_SPACING);
        let in_wall = probes.filter(|&probe| !holes.hold(probe) && walls.hold(probe));
        in_wall.count() as f64 * PROBE_SPACING >= THINNEST_BACK
    };
    let corners = || prism.outline.iter().map(|&corner| prism.near.lift(corner));
    let middle = mean(corners());
    is_closed(middle) && corners().all(|corner| is_closed(middle.lerp(corner, TOWARD_CORNER)))
}
