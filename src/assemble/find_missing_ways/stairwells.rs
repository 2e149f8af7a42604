//! Stair spaces that lie one over another, with a slab's thickness between them and no flight in the file.

use crate::building::Kind;
use crate::geometry::{Bounds, BoxTree, Point, Polygon, Tolerance};
use crate::survey::Survey;

/// From a ceiling to the floor above it, in metres.
const THICKEST_FLOOR: f64 = 1.0;
/// The plan of a space is taken this far from its floor or its ceiling, in metres.
const INSET: f64 = 0.02;
/// No stair fits into less than this, in square metres.
const LEAST_AREA: f64 = 2.0;
/// A flight may end this far under the floor that it leads to, in metres.
const LAST_STEP: f64 = 0.5;

/// For each, the solid between the ceiling of the lower space and the floor of the upper.
pub(super) fn climbs_without_flights(survey: &Survey) -> Vec<Vec<Polygon>> {
    let stairs = survey.spaces.iter().filter(|space| space.kind == Kind::Stair).map(|space| (space, space.bounds()));
    let (flights, wells): (Vec<_>, Vec<_>) = stairs.partition(|(space, _)| space.is_rough);
    let flights = BoxTree::new(flights.iter().map(|&(_, bounds)| bounds).zip(0_usize..));
    let tree = BoxTree::new(wells.iter().map(|&(_, bounds)| bounds).zip(0_usize..));

    let mut climbs = Vec::new();
    for &(lower, below) in &wells {
        for (upper, above) in tree.meeting(below.grown(THICKEST_FLOOR)).into_iter().map(|number| wells[number]) {
            let (ceiling, floor) = (below.high.z, above.low.z);
            if floor - ceiling <= Tolerance::MILLIMETRE.0 {
                continue;
            }
            let common = lower.plan_at(ceiling - INSET).common(&upper.plan_at(floor + INSET));
            let Some(well) = common.into_pieces().find(|piece| piece.area() >= LEAST_AREA) else { continue };
            let [low, high] = well.extent();
            if flights.meeting(Bounds { low: low.extend(ceiling - LAST_STEP), high: high.extend(floor) }).is_empty() {
                let rings = well.rings().map(|ring| ring.into_iter().map(|corner| corner.extend(ceiling)).collect());
                climbs.push(Polygon::from_rings(rings.collect()).extruded(Point::Z * (floor - ceiling)));
            }
        }
    }
    climbs
}
