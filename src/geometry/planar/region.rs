//! Parts of a plane, with union, intersection, difference and offset. They are worked out on a grid of whole numbers,
//! so they never fail, and a corner may move by about a billionth of the whole extent.

use super::snap::{snap_together, without_needless_corners};
use super::{Flat, encloses, rectangle_around, signed_area, simplified_ring};
use crate::geometry::{Tolerance, around};
use i_overlay::core::{fill_rule::FillRule, overlay_rule::OverlayRule};
use i_overlay::float::overlay::FloatOverlay;
use i_overlay::float::{simplify::SimplifyShape, single::SingleFloatOverlay};
use i_overlay::mesh::float::outline::offset::OutlineOffset;
use i_overlay::mesh::float::style::{LineJoin, OutlineStyle};

/// In metres. Over a wider extent the grid is coarser than a wall is thick, and nothing is worked out.
const WIDEST: f64 = 1e5;
/// In radians. An offset cuts off a corner that is sharper than this.
const SHARPEST_MITRE: f64 = 0.5;
/// Snapping moves a corner by up to this share of the tolerance, so that several rounds of it stay within that.
pub(crate) const SNAP_SHARE: f64 = 0.25;

/// Pieces that do not overlap. Each is an outer ring, which runs anticlockwise, and then its holes, which run clockwise.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Region(Vec<Vec<Vec<[f64; 2]>>>);

fn is_workable<'a>(rings: impl IntoIterator<Item = &'a Vec<[f64; 2]>>) -> bool {
    let corners: Vec<Flat> = rings.into_iter().flatten().map(|&corner| Flat::from(corner)).collect();
    let [low, _, high, _] = rectangle_around(corners.iter().copied());
    corners.iter().all(|corner| corner.is_finite()) && !corners.is_empty() && (high - low).max_element() <= WIDEST
}

fn as_arrays(rings: &[Vec<Flat>]) -> Vec<Vec<[f64; 2]>> {
    rings.iter().map(|ring| ring.iter().map(Flat::to_array).collect()).collect()
}

impl Region {
    /// All that some rings wind round and the holes do not. If that cannot be worked out, the rings as they are.
    pub fn difference(rings: &[Vec<Flat>], holes: &[Vec<Flat>]) -> Self {
        let (rings, holes) = (as_arrays(rings), as_arrays(holes));
        if is_workable(rings.iter().chain(&holes)) {
            Self(rings.overlay(&holes, OverlayRule::Difference, FillRule::NonZero))
        } else {
            Self(vec![rings])
        }
    }

    /// All that an odd number of the rings enclose, whichever way they run.
    pub fn within(rings: &[Vec<Flat>]) -> Self {
        let rings = as_arrays(rings);
        if is_workable(&rings) { Self(rings.simplify_shape(FillRule::EvenOdd)) } else { Self::default() }
    }

    /// An outer ring and its holes, which are known to be sound. They may all run the wrong way.
    pub fn of_piece(mut rings: Vec<Vec<Flat>>) -> Self {
        match rings.first().map(|outer| signed_area(outer)) {
            None => return Self::default(),
            Some(area) if area < 0.0 => rings.iter_mut().for_each(|ring| ring.reverse()),
            Some(_) => {}
        }
        Self(vec![as_arrays(&rings)])
    }

    /// All that the rings wind round. Where they run along each other within the tolerance, they leave no sliver.
    pub fn wound_by(mut rings: Vec<Vec<Flat>>, tolerance: Tolerance) -> Self {
        let snap = Tolerance(SNAP_SHARE * tolerance.0);
        snap_together(&mut rings, snap);
        let rings = as_arrays(&rings);
        if is_workable(&rings) { Self(rings.simplify_shape(FillRule::NonZero)).tidied(snap) } else { Self::default() }
    }

    /// The part of it that the rings wind round, and the rest. They leave no slivers, as in [`Self::wound_by`].
    pub fn divided_by(&self, mut rings: Vec<Vec<Flat>>, tolerance: Tolerance) -> [Self; 2] {
        let [low, high] = self.extent();
        rings.retain(|ring| {
            let [own_low, _, own_high, _] = rectangle_around(ring.iter().copied());
            (own_high.min(high) - own_low.max(low)).min_element() > tolerance.0
        });
        if rings.is_empty() {
            return [Self::default(), self.clone()];
        }
        let (first_own, snap) = (rings.len(), Tolerance(SNAP_SHARE * tolerance.0));
        rings.extend(self.rings());
        snap_together(&mut rings, snap);
        let rings = as_arrays(&rings);
        if !is_workable(&rings) {
            return [Self::default(), self.clone()];
        }
        let mut overlay = FloatOverlay::with_subj_and_clip(&rings[first_own..], &rings[..first_own]);
        let Some(graph) = overlay.build_graph_view(FillRule::NonZero) else { return Default::default() };
        let mut buffer = Default::default();
        [OverlayRule::Intersect, OverlayRule::Difference]
            .map(|rule| Self(graph.extract_shapes(rule, &mut buffer)).tidied(snap))
    }

    fn tidied(mut self, tolerance: Tolerance) -> Self {
        for ring in self.0.iter_mut().flatten() {
            let kept = without_needless_corners(ring.iter().copied().map(Flat::from).collect(), tolerance);
            *ring = kept.iter().map(Flat::to_array).collect();
        }
        self.0.retain(|piece| !piece[0].is_empty());
        self.0.iter_mut().for_each(|piece| piece.retain(|ring| !ring.is_empty()));
        self
    }

    pub fn union(regions: impl IntoIterator<Item = Self>) -> Self {
        let rings: Vec<Vec<[f64; 2]>> = regions.into_iter().flat_map(|region| region.0).flatten().collect();
        if is_workable(&rings) { Self(rings.simplify_shape(FillRule::NonZero)) } else { Self::default() }
    }

    pub fn without(&self, other: &Self) -> Self {
        self.overlay(other, OverlayRule::Difference).unwrap_or_else(|| self.clone())
    }

    pub fn common(&self, other: &Self) -> Self {
        self.overlay(other, OverlayRule::Intersect).unwrap_or_default()
    }

    fn overlay(&self, other: &Self, rule: OverlayRule) -> Option<Self> {
        let is_needed = !self.is_empty() && !other.is_empty() && is_workable(self.0.iter().chain(&other.0).flatten());
        is_needed.then(|| Self(self.0.overlay(&other.0, rule, FillRule::NonZero)))
    }

    /// With every edge moved outward, or inward by a distance below zero. Corners stay sharp.
    pub fn grown(&self, distance: f64) -> Self {
        if self.is_empty() {
            return Self::default();
        }
        Self(self.0.outline(&OutlineStyle::new(distance).line_join(LineJoin::Miter(SHARPEST_MITRE))))
    }

    /// The morphological closing: cracks that are narrower than `width` are filled.
    pub fn without_cracks(&self, width: f64) -> Self {
        self.grown(width / 2.0).grown(-width / 2.0)
    }

    /// The morphological opening: parts that are narrower than `width` are gone.
    pub fn without_slivers(&self, width: f64) -> Self {
        self.grown(-width / 2.0).grown(width / 2.0).common(self)
    }

    /// What it surrounds and does not cover.
    pub fn enclosed(&self) -> Self {
        let filled = self.0.iter().map(|piece| Self(vec![piece[..1].to_vec()]));
        Self::union(filled).without(self)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Each connected piece by itself.
    pub fn into_pieces(self) -> impl Iterator<Item = Self> {
        self.0.into_iter().map(|piece| Self(vec![piece]))
    }

    /// Piece after piece, the outer ring of each first.
    pub fn rings(&self) -> impl Iterator<Item = Vec<Flat>> + '_ {
        self.0.iter().flatten().map(|ring| ring.iter().map(|&corner| Flat::from(corner)).collect())
    }

    pub fn corners(&self) -> impl Iterator<Item = Flat> + '_ {
        self.0.iter().flatten().flatten().map(|&corner| Flat::from(corner))
    }

    /// The width of a long strip with the same area and the same length of edge.
    pub fn mean_width(&self) -> f64 {
        let length: f64 = self.rings().map(|ring| around(&ring).map(|(a, b)| a.distance(b)).sum::<f64>()).sum();
        if length > 0.0 { 2.0 * self.area() / length } else { 0.0 }
    }

    /// Without the corners that are no farther than `tolerance` from a straight edge.
    pub fn simplified(&self, tolerance: f64) -> Self {
        Self::within(&self.rings().map(|ring| simplified_ring(ring, tolerance)).collect::<Vec<_>>())
    }

    pub fn area(&self) -> f64 {
        self.rings().map(|ring| signed_area(&ring)).sum()
    }

    pub fn contains(&self, point: Flat) -> bool {
        self.rings().filter(|ring| encloses(ring, point)).count() % 2 == 1
    }

    /// The lowest and the highest corner of the box around it.
    pub fn extent(&self) -> [Flat; 2] {
        let [low, _, high, _] = rectangle_around(self.corners());
        [low, high]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Turned by 30 degrees and far from zero.
    fn rectangle([x0, y0, x1, y1]: [f64; 4]) -> Region {
        let placed = |[x, y]: [f64; 2]| Flat::from_angle(30f64.to_radians()).rotate(Flat::new(x, y)) + 5e6;
        Region::within(&[[[x0, y0], [x0, y1], [x1, y1], [x1, y0]].map(placed).to_vec()])
    }

    fn assert_area(region: &Region, wanted: f64) {
        assert!((region.area() - wanted).abs() < 1e-3, "{}, wanted {wanted}", region.area());
    }

    #[test]
    fn walls_with_a_crack_enclose_a_room_once_it_is_closed() {
        let walls = [[0., 0., 4.4, 0.2], [0., 3.2, 4.4, 3.4], [0., 0., 0.2, 3.4], [4.2, 0.22, 4.4, 3.4]];
        let walls = Region::union(walls.map(rectangle));
        assert!(walls.enclosed().is_empty());
        let room = walls.without_cracks(0.03).enclosed().simplified(1e-3);
        assert_area(&room, 12.0);
        assert_eq!(room.rings().map(|ring| ring.len()).collect::<Vec<_>>(), [4]);
    }

    #[test]
    fn rings_too_wide_for_the_grid_are_left_whole() {
        let square = |low: f64, high: f64| rectangle_around([Flat::splat(low), Flat::splat(high)]).to_vec();
        let with_hole = |side: f64| Region::difference(&[square(0.0, side)], &[square(side / 4.0, side / 2.0)]);
        assert_eq!([8.0, 1e9].map(|side| with_hole(side).rings().count()), [2, 1]);
    }

    #[test]
    fn an_opening_takes_off_a_sliver_and_keeps_the_corners() {
        let flag = Region::union([[0., 0., 2., 3.], [0., 0., 9., 0.1]].map(rectangle));
        assert_area(&flag.without_slivers(0.5), 6.0);
        assert_area(&flag.without(&rectangle([1., -1., 10., 4.])), 3.0);
        assert_area(&flag.common(&rectangle([1., -1., 10., 4.])), 3.7);
    }
}
