//! From a file's polygons to solids of patches between welded corners, measured from a local origin.

mod batch;
mod origin;

pub(super) use origin::local_origin;

use super::findings::FindingKind;
use super::mend_solids::mend;
use super::solid::Solid;
use super::surface::{Edges, Patch, Role};
use crate::geometry::{Corner, Corners, Point, Polygon, Tolerance, around, vector_area};
use crate::survey::{Space, Survey};
use batch::WeldedBatch;
use rayon::prelude::*;
use std::borrow::Cow;

/// No map has coordinates as large as this, in metres, and f64 could not hold a tolerance beside them.
const IMPOSSIBLE_COORDINATE: f64 = 1e10;
/// A point that welding moves less than this was the same point but for the last digits, and is not reported.
const UNMOVED: Tolerance = Tolerance(1e-8);
/// So many spaces are taken in at a time, so that what is made on the way stays small.
const SPACES_PER_BATCH: usize = 2048;

/// A solid for each space. If the survey is ours, it loses the faces that went into them.
///
/// Each is mended at once, while its patches are still in the cache, unless its rooms have yet to be found.
pub(super) fn welded_solids(survey: &mut Cow<Survey>, origin: Point, corners: &mut Corners) -> Vec<Solid> {
    let mut solids = Vec::with_capacity(survey.spaces.len());
    for first in (0..survey.spaces.len()).step_by(SPACES_PER_BATCH) {
        let batch = first..survey.spaces.len().min(first + SPACES_PER_BATCH);
        let spaces = &survey.spaces[batch.clone()];
        let welded = WeldedBatch::new(spaces, origin, corners);
        solids.par_extend(spaces.par_iter().enumerate().map(|(place, space)| {
            let mut solid = solid_of(first + place, space, welded.corners_from(place), origin, corners);
            if !space.ungrouped {
                mend(&mut solid, corners);
            }
            solid
        }));
        if let Cow::Owned(survey) = survey {
            let used_up = survey.spaces[batch].par_iter_mut().filter(|space| !space.is_rough);
            used_up.for_each(|space| space.shells = Vec::new());
        }
    }
    solids
}

/// `welded` has the corner of each point of the space, in the file's order. A rough space gets its shape later.
fn solid_of(
    number: usize,
    space: &Space,
    mut welded: impl Iterator<Item = Corner>,
    origin: Point,
    corners: &Corners,
) -> Solid {
    if space.is_rough {
        return Solid { is_rough: true, ..Solid::new(number, space.kind, Vec::new()) };
    }
    let faces_given = space.shells.iter().map(Vec::len).sum();
    let mut solid = Solid::new(number, space.kind, Vec::with_capacity(faces_given));
    let mut ring = Vec::new();
    for polygon in usable_polygons(space) {
        let mut edges = Edges::new();
        for (place, points) in polygon.rings.iter().enumerate() {
            ring.clear();
            ring.extend(welded.by_ref().take(points.len()));
            if points.iter().zip(&ring).any(|(&point, &corner)| !UNMOVED.same(point - origin, corners[corner])) {
                solid.record(FindingKind::Welded);
            }
            if ring.windows(2).any(|pair| pair[0] == pair[1]) {
                solid.record(FindingKind::RepeatedPoints);
            }
            let is_misdirected_hole = place > 0 && vector_area(points).dot(vector_area(&polygon.rings[0])) > 0.0;
            for (a, b) in around(&ring) {
                edges.push(if is_misdirected_hole { [b, a] } else { [a, b] });
            }
        }
        let patch = Patch::from_edges(edges, Role::Boundary, corners);
        if !patch.edges.is_empty() {
            solid.patches.push(patch);
        }
    }
    if solid.patches.len() < faces_given {
        solid.record(FindingKind::UnusableFaces);
    }
    solid
}

/// The points of a rough shape, measured from the origin. They are never welded.
pub(super) fn rough_points(space: &Space, origin: Point) -> Vec<Point> {
    usable_polygons(space).flat_map(Polygon::points).map(|point| point - origin).collect()
}

/// Those whose coordinates are all numbers of a possible size.
fn usable_polygons(space: &Space) -> impl Iterator<Item = &Polygon> {
    let is_possible = |point: &Point| point.abs().cmplt(Point::splat(IMPOSSIBLE_COORDINATE)).all();
    space.faces().filter(move |polygon| polygon.rings.iter().all(|ring| ring.iter().all(is_possible)))
}
