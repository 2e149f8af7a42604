//! From a file's polygons to patches between welded corners.

use crate::assemble::mend_solids::Solid;
use crate::assemble::note::Note;
use crate::assemble::surface::patch::{Edge, Edges, Patch, Role};
use crate::geometry::{Bounds, Corner, Corners, Point, Polygon, Tolerance, around, vector_area};
use crate::survey::{Space, Survey};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// Beyond this distance from zero, in metres, the picture's f32 begins to shake.
const FAR: f64 = 1000.0;
/// No map has coordinates as large as this, and f64 could not hold a tolerance beside them.
const IMPOSSIBLE: f64 = 1e10;
/// A point that welding moves less than this was the same point but for the last digits.
const UNMOVED: Tolerance = Tolerance(1e-8);

/// So many spaces are taken in at a time, so that what is made on the way stays small.
const BATCH: usize = 2048;
/// And so many of them by one core.
const SHARE: usize = 64;

fn is_usable(polygon: &Polygon) -> bool {
    polygon.rings.iter().all(|ring| ring.iter().all(|point| point.abs().cmplt(Point::splat(IMPOSSIBLE)).all()))
}

fn usable_polygons(space: &Space) -> impl Iterator<Item = &Polygon> {
    space.shells.iter().flatten().filter(|polygon| is_usable(polygon))
}

/// The corners of a rough shape, which are never welded.
pub(crate) fn rough_points(space: &Space, origin: Point) -> Vec<Point> {
    usable_polygons(space).flat_map(Polygon::points).map(|point| point - origin).collect()
}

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

/// The points of some spaces. Files give each corner once for every face at it, and most of the repeats are gone here.
struct Sifted {
    points: Vec<Point>,
    /// For each point of each ring, its place among those.
    places: Vec<u32>,
    /// For each space, where its places start.
    starts: Vec<usize>,
}

impl Sifted {
    fn of(spaces: &[Space], origin: Point) -> Self {
        const BITS: u32 = 12;
        let (mut points, mut places, mut starts) =
            (Vec::with_capacity(8 * SHARE), Vec::with_capacity(24 * SHARE), vec![]);
        let mut latest = [0; 1 << BITS];
        for space in spaces {
            starts.push(places.len());
            for ring in usable_polygons(space).filter(|_| !space.is_rough).flat_map(|polygon| &polygon.rings) {
                places.extend(ring.iter().map(|&point| point - origin).map(|point| {
                    let mixed = point.dot(Point::new(0.754_877_666, 0.569_840_291, 0.414_213_562)).to_bits();
                    let place = &mut latest[(mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - BITS)) as usize];
                    if points.get(*place as usize) != Some(&point) {
                        *place = points.len() as u32;
                        points.push(point);
                    }
                    *place
                }));
            }
        }
        Self { points, places, starts }
    }
}

/// A solid for each space, mended unless it is a heap. If the survey is ours, it loses the faces that went into them.
pub(crate) fn solids(survey: &mut Cow<Survey>, origin: Point, corners: &mut Corners) -> Vec<Solid> {
    let mut solids = Vec::with_capacity(survey.spaces.len());
    for first in (0..survey.spaces.len()).step_by(BATCH) {
        let batch = first..survey.spaces.len().min(first + BATCH);
        let spaces = &survey.spaces[batch.clone()];
        let shares: Vec<Sifted> = spaces.par_chunks(SHARE).map(|spaces| Sifted::of(spaces, origin)).collect();
        // Welding goes in the file's order, which makes it the same every time.
        let welded: Vec<Vec<Corner>> =
            shares.iter().map(|share| share.points.iter().map(|&point| corners.weld(point)).collect()).collect();
        solids.par_extend(spaces.par_iter().enumerate().map(|(n, space)| {
            let (Sifted { places, starts, .. }, welded) = (&shares[n / SHARE], &welded[n / SHARE]);
            let own = places[starts[n % SHARE]..].iter().map(|&place| welded[place as usize]);
            let mut solid = solid(first + n, space, own, origin, corners);
            if !space.ungrouped {
                solid.mend(corners);
            }
            solid
        }));
        if let Cow::Owned(survey) = survey {
            survey.spaces[batch]
                .par_iter_mut()
                .filter(|space| !space.is_rough)
                .for_each(|space| space.shells = Vec::new());
        }
    }
    solids
}

fn solid(
    number: usize,
    space: &Space,
    mut welded: impl Iterator<Item = Corner>,
    origin: Point,
    corners: &Corners,
) -> Solid {
    if space.is_rough {
        return Solid { is_rough: true, ..Solid::new(number, space.kind, Vec::new()) };
    }
    let given = space.shells.iter().map(Vec::len).sum();
    let mut solid = Solid::new(number, space.kind, Vec::with_capacity(given));
    let mut ring = Vec::with_capacity(4);
    for polygon in usable_polygons(space) {
        let mut edges = Edges::new();
        for (rank, points) in polygon.rings.iter().enumerate() {
            ring.clear();
            ring.extend(welded.by_ref().take(points.len()));
            if points.iter().zip(&ring).any(|(&point, &corner)| !UNMOVED.same(point - origin, corners[corner])) {
                solid.note(Note::Welded);
            }
            if ring.windows(2).any(|pair| pair[0] == pair[1]) {
                solid.note(Note::RepeatedPoints);
            }
            let is_misdirected_hole = rank > 0 && vector_area(points).dot(vector_area(&polygon.rings[0])) > 0.0;
            around(&ring).for_each(|(a, b)| edges.push(if is_misdirected_hole { [b, a] } else { [a, b] }));
        }
        let patch = Patch::of(edges, Role::Boundary, corners);
        if !patch.edges.is_empty() {
            solid.patches.push(patch);
        }
    }
    if solid.patches.len() < given {
        solid.note(Note::UnusableFaces);
    }
    solid
}

/// The patches of faces that assembly itself has made.
pub(crate) fn welded(faces: &[Polygon], role: Role, corners: &mut Corners) -> Vec<Patch> {
    // A nearer corner may be made between two uses of one point, and the faces would then part there.
    let mut known = FxHashMap::default();
    let patch = |face: &Polygon| {
        let mut weld = |p: &Point| *known.entry(p.to_array().map(f64::to_bits)).or_insert_with(|| corners.weld(*p));
        let rings: Vec<Vec<Corner>> = face.rings.iter().map(|ring| ring.iter().map(&mut weld).collect()).collect();
        Patch::new(rings.iter().flat_map(|ring| around(ring)).map(Edge::from), role, corners)
    };
    faces.iter().map(patch).filter(|patch| !patch.edges.is_empty()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assemble::surface::patch::net;

    #[test]
    fn a_prism_stays_closed_where_it_is_as_thin_as_the_tolerance() {
        let mut corners = Corners::new(Tolerance::MILLIMETRE);
        corners.weld(Point::Z * -0.0009);
        let patches = welded(
            &Polygon::new(vec![Point::ZERO, Point::X, Point::Y]).extruded(Point::Z * 0.0002),
            Role::Boundary,
            &mut corners,
        );
        assert!(net(patches.iter().flat_map(|patch| patch.edges.iter().copied())).is_empty());
        assert_eq!(patches.len(), 4);
    }
}
