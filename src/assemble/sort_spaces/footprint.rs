//! Spaces as they lie in the plan, which is enough to tell what covers what.

use crate::geometry::{Bounds, BoxTree, Point, Region};
use crate::survey::Space;
use rayon::prelude::*;

/// A space is cut this many metres over its lowest point, or half way up if it is low.
const CUT_HEIGHT: f64 = 0.3;
/// Floors that differ by no more than this, in metres, are on one storey.
pub(super) const SAME_FLOOR: f64 = 1.0;

pub(super) struct Footprint {
    pub plan: Region,
    pub area: f64,
    pub bounds: Bounds,
}

impl Footprint {
    /// None if the space covers nothing.
    pub fn of(space: &Space) -> Option<Self> {
        let bounds = space.bounds();
        let height = (bounds.low.z + CUT_HEIGHT).min(bounds.centre().z);
        let plan = space.plan_at(height);
        let area = plan.area();
        (area > 0.0).then_some(Self { plan, area, bounds })
    }

    pub fn floor(&self) -> f64 {
        self.bounds.low.z
    }

    pub fn is_level_with(&self, other: &Self) -> bool {
        (self.floor() - other.floor()).abs() <= SAME_FLOOR
    }

    /// The share of its area that lies in a region.
    pub fn share_in(&self, region: &Region) -> f64 {
        self.plan.common(region).area() / self.area
    }
}

/// Those of a survey's spaces, but not of its doors, windows and flights.
pub(super) struct Footprints {
    by_place: Vec<Option<Footprint>>,
    tree: BoxTree<usize>,
}

impl Footprints {
    pub fn of(spaces: &[Space]) -> Self {
        let footprint = |space: &Space| {
            if space.is_rough || space.ungrouped || space.kind.is_fitting() { None } else { Footprint::of(space) }
        };
        let by_place: Vec<Option<Footprint>> = spaces.par_iter().map(footprint).collect();
        let boxes = by_place.iter().enumerate().filter_map(|(place, each)| Some((each.as_ref()?.bounds, place)));
        Self { tree: BoxTree::new(boxes), by_place }
    }

    /// Each with the place of its space in the survey.
    pub fn all(&self) -> impl Iterator<Item = (usize, &Footprint)> {
        self.by_place.iter().enumerate().filter_map(|(place, each)| Some((place, each.as_ref()?)))
    }

    pub fn meeting(&self, bounds: Bounds) -> impl Iterator<Item = (usize, &Footprint)> {
        self.tree.meeting(bounds).into_iter().filter_map(|place| Some((place, self.by_place[place].as_ref()?)))
    }

    /// Those that may overlap a box, or stand on its storey within its plan.
    pub fn near(&self, Bounds { low, high }: Bounds) -> impl Iterator<Item = (usize, &Footprint)> {
        self.meeting(Bounds { low: low - Point::Z * SAME_FLOOR, high: high + Point::Z * SAME_FLOOR })
    }
}
