//! The faces of solids, as they are seen along the axis of a prism.

use super::prism::{Depth, Prism};
use crate::geometry::{Bounds, Flat, Plane, Point, Polygon, SNAP_SHARE, Tolerance, clip, vector_area};
use smallvec::SmallVec;

/// A face in the coordinates of a frame, so that Z is its depth.
#[derive(Clone, Debug)]
pub(crate) struct Facet {
    rings: SmallVec<[Vec<Point>; 1]>,
    pub depth: Depth,
    /// Of its shadow. Below zero if it looks against the axis.
    pub area: f64,
}

impl Facet {
    /// None if it is seen edge on.
    pub fn of(face: &Polygon, frame: &Plane, tolerance: Tolerance) -> Option<Self> {
        let rings = face.rings.iter().map(|ring| ring.iter().map(|&point| frame.coordinates(point)).collect());
        Self::new(rings.collect(), tolerance)
    }

    fn new(rings: SmallVec<[Vec<Point>; 1]>, tolerance: Tolerance) -> Option<Self> {
        let normal: Point = rings.iter().map(|ring| vector_area(ring)).sum();
        let bounds = Bounds::of(rings.first()?.iter().copied());
        let is_seen = normal.z.abs() > tolerance.0 * bounds.size().truncate().length();
        is_seen.then(|| Self { depth: Depth::through(rings[0][0], normal), area: normal.z, rings })
    }

    /// Whether a line along the axis goes into its solid here, and not out of it.
    pub fn is_entry(&self) -> bool {
        self.area < 0.0
    }

    pub fn points(&self) -> impl Iterator<Item = Point> + '_ {
        self.rings.iter().flatten().copied()
    }

    /// The least and the greatest distance by which it lies beyond a plane.
    pub fn range_beyond(&self, plane: Depth) -> [f64; 2] {
        let distances = self.points().map(|point| plane.to(point));
        distances.fold([f64::MAX, f64::MIN], |[low, high], distance| [low.min(distance), high.max(distance)])
    }

    /// The part of it that is beyond a plane. None of a facet that lies in that plane.
    pub fn beyond(&self, plane: Depth, tolerance: Tolerance) -> Option<Self> {
        let [low, high] = self.range_beyond(plane);
        self.part([low >= -tolerance.0, high <= tolerance.0], |point| plane.to(point))
    }

    /// The part of it that is before a plane. None of a facet that lies in that plane.
    pub fn before(&self, plane: Depth, tolerance: Tolerance) -> Option<Self> {
        let [low, high] = self.range_beyond(plane);
        self.part([high <= tolerance.0, low >= -tolerance.0], |point| -plane.to(point))
    }

    /// All that [`Self::beyond`] leaves.
    pub fn not_beyond(&self, plane: Depth, tolerance: Tolerance) -> Option<Self> {
        if self.range_beyond(plane)[1] <= tolerance.0 { Some(self.clone()) } else { self.before(plane, tolerance) }
    }

    fn part(&self, [is_all, is_none]: [bool; 2], height: impl Fn(Point) -> f64) -> Option<Self> {
        if is_none {
            None
        } else if is_all {
            Some(self.clone())
        } else {
            Some(Self { rings: self.rings.iter().map(|ring| clip(ring, &height)).collect(), ..*self })
        }
    }

    /// Its rings, with no depth. Those of an entry run clockwise.
    pub fn shadow(&self) -> impl Iterator<Item = Vec<Flat>> + '_ {
        self.rings.iter().map(|ring| ring.iter().map(|point| point.truncate()).collect())
    }
}

/// The shadows of some facets, for [`Region::divided_by`](crate::geometry::Region::divided_by).
pub(crate) fn shadows(facets: impl IntoIterator<Item = impl std::borrow::Borrow<Facet>>) -> Vec<Vec<Flat>> {
    let mut rings = Vec::new();
    facets.into_iter().for_each(|facet| rings.extend(facet.borrow().shadow()));
    rings
}

/// The facets that lie in one plane, for each plane. The nearest come first.
pub(crate) fn by_plane(mut facets: Vec<Facet>, tolerance: Tolerance) -> Vec<Vec<Facet>> {
    // The largest gives the plane, since noise tilts it the least.
    facets.sort_by(|a, b| b.area.abs().total_cmp(&a.area.abs()));
    let mut groups: Vec<Vec<Facet>> = Vec::new();
    for facet in facets {
        // Within half the tolerance of the plane, any two are within all of it of each other.
        let lies_in = |plane: Depth| facet.range_beyond(plane).iter().all(|&off| tolerance.covers(2.0 * off));
        match groups.iter_mut().find(|group| lies_in(group[0].depth)) {
            Some(group) => group.push(facet),
            None => groups.push(vec![facet]),
        }
    }
    let nearest = |group: &[Facet]| group[0].range_beyond(Depth::ZERO)[0];
    groups.sort_by(|a, b| nearest(a).total_cmp(&nearest(b)));
    groups
}

/// The box around a prism, in its own frame.
pub(crate) struct Window<'a> {
    prism: &'a Prism,
    low: Flat,
    high: Flat,
    tolerance: Tolerance,
}

impl<'a> Window<'a> {
    /// In metres. Facets are cut off this far outside the box, where the cut cannot be taken for a part of the outline.
    const MARGIN: f64 = 0.05;

    pub fn of(prism: &'a Prism, tolerance: Tolerance) -> Self {
        let [low, high] = prism.outline.extent();
        Self { prism, low, high, tolerance }
    }

    fn is_beside(&self, bounds: Bounds) -> bool {
        let overlap = bounds.high.truncate().min(self.high) - bounds.low.truncate().max(self.low);
        overlap.min_element() <= self.tolerance.0
    }

    /// What is seen of a face, at any depth.
    pub fn facet(&self, face: &Polygon) -> Option<Facet> {
        let Prism { frame, .. } = self.prism;
        let bounds = Bounds::of(face.rings.first()?.iter().map(|&point| frame.coordinates(point)));
        if self.is_beside(bounds) {
            return None;
        }
        // Only a shadow that snapping would do away with may be missed.
        let mut facet = Facet::of(face, frame, Tolerance(SNAP_SHARE * self.tolerance.0))?;
        let (low, high) = (self.low - Self::MARGIN, self.high + Self::MARGIN);
        for ring in &mut facet.rings {
            for axis in 0..2 {
                if bounds.low[axis] < low[axis] {
                    *ring = clip(ring, |point| point[axis] - low[axis]);
                }
                if bounds.high[axis] > high[axis] {
                    *ring = clip(ring, |point| high[axis] - point[axis]);
                }
            }
        }
        facet.rings.retain(|ring| !ring.is_empty());
        (!facet.rings.is_empty()).then_some(facet)
    }

    /// The facets of a solid, or none if it plainly does not reach into the prism.
    pub fn facets(&self, solid: &[Polygon]) -> Vec<Facet> {
        let Prism { frame, near, far, .. } = self.prism;
        let (mut bounds, mut beyond_near, mut before_far) = (Bounds::EMPTY, false, false);
        for ring in solid.iter().filter_map(|face| face.rings.first()) {
            for point in ring.iter().map(|&point| frame.coordinates(point)) {
                bounds = bounds.union(Bounds { low: point, high: point });
                beyond_near |= near.to(point) > self.tolerance.0;
                before_far |= far.to(point) < -self.tolerance.0;
            }
        }
        if !beyond_near || !before_far || self.is_beside(bounds) {
            return Vec::new();
        }
        solid.iter().filter_map(|face| self.facet(face)).collect()
    }
}
