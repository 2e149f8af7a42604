//! From a file's polygons to patches between welded corners.

use super::note::Note;
use super::patch::{Edge, Patch, Role};
use super::solid::Solid;
use super::weld::{Corner, Corners};
use crate::geometry::{Bounds, Point, Polygon, around, vector_area};
use crate::survey::{Space, Survey};
use rayon::prelude::*;
use smallvec::SmallVec;

/// Beyond this distance from zero, in metres, the picture's f32 begins to shake.
const FAR: f64 = 1000.0;
/// No map has coordinates as large as this, and f64 could not hold a tolerance beside them.
const IMPOSSIBLE: f64 = 1e10;
/// A point that welding moves less than this was the same point but for the last digits.
const UNMOVED: f64 = 1e-8;

fn is_usable(polygon: &Polygon) -> bool {
    polygon.points().all(|point| point.abs().cmplt(Point::splat(IMPOSSIBLE)).all())
}

fn usable_polygons(space: &Space) -> impl Iterator<Item = &Polygon> {
    space.shells.iter().flatten().filter(|polygon| is_usable(polygon))
}

/// The corners of a rough shape, which are never welded.
pub(super) fn rough_points(space: &Space, origin: Point) -> Vec<Point> {
    usable_polygons(space).flat_map(Polygon::points).map(|point| point - origin).collect()
}

/// Whole metres on each axis along which the model is far from zero, and zero on the others.
pub(super) fn local_origin(survey: &Survey) -> Point {
    let of_space = |space| Bounds::of(usable_polygons(space).flat_map(Polygon::points));
    let bounds = survey.spaces.par_iter().map(of_space).reduce(|| Bounds::EMPTY, Bounds::union);
    let is_far = bounds.low.cmpgt(Point::splat(FAR)) | bounds.high.cmplt(Point::splat(-FAR));
    if bounds.is_empty() { Point::ZERO } else { Point::select(is_far, bounds.low.floor(), Point::ZERO) }
}

/// A solid for each space, with its faces as the file directs them.
pub(super) fn solids(survey: &Survey, origin: Point, corners: &mut Corners) -> Vec<Solid> {
    // Welding goes in the file's order, which makes it the same every time.
    let weld = |space: &Space| {
        let exact = usable_polygons(space).filter(|_| !space.is_rough);
        exact.flat_map(Polygon::points).map(|point| corners.weld(point - origin)).collect()
    };
    let welded: Vec<Vec<Corner>> = survey.spaces.iter().map(weld).collect();
    let spaces = survey.spaces.par_iter().zip(welded).enumerate();
    spaces.map(|(number, (space, welded))| solid(number, space, &welded, origin, corners)).collect()
}

fn solid(number: usize, space: &Space, mut welded: &[Corner], origin: Point, corners: &Corners) -> Solid {
    if space.is_rough {
        return Solid { is_rough: true, ..Solid::new(number, space.kind, Vec::new()) };
    }
    let given = space.shells.iter().map(Vec::len).sum();
    let mut solid = Solid::new(number, space.kind, Vec::with_capacity(given));
    for polygon in usable_polygons(space) {
        let mut edges: SmallVec<[Edge; 8]> = SmallVec::new();
        for (rank, points) in polygon.rings.iter().enumerate() {
            let ring;
            (ring, welded) = welded.split_at(points.len());
            if points.iter().zip(ring).any(|(&point, &corner)| (point - origin).distance(corners[corner]) > UNMOVED) {
                solid.note(Note::Welded);
            }
            if ring.windows(2).any(|pair| pair[0] == pair[1]) {
                solid.note(Note::RepeatedPoints);
            }
            let is_misdirected_hole = rank > 0 && vector_area(points).dot(vector_area(&polygon.rings[0])) > 0.0;
            edges.extend(around(ring).map(|(a, b)| if is_misdirected_hole { [b, a] } else { [a, b] }));
        }
        let patch = Patch::new(edges, Role::Boundary, corners);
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
pub(super) fn welded(faces: &[Polygon], role: Role, corners: &mut Corners) -> Vec<Patch> {
    let patch = |face: &Polygon| {
        let rings: Vec<Vec<Corner>> =
            face.rings.iter().map(|ring| ring.iter().map(|&p| corners.weld(p)).collect()).collect();
        Patch::new(rings.iter().flat_map(|ring| around(ring)).map(Edge::from), role, corners)
    };
    faces.iter().map(patch).filter(|patch| !patch.edges.is_empty()).collect()
}
