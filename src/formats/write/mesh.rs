//! Faces as rings of numbered points, for formats that have no holes.

use super::{Fabric, free_prefix};
use crate::building::Building;
use crate::building::shells::{CellShape, Shell, loose_faces};
use crate::complex::Cell;
use crate::geometry::tolerance::WRITTEN_SHARE;
use crate::geometry::{Point, PointKey, Polygon, Triangle, around, point_key};
use rustc_hash::FxHashMap;

/// What a mesh format shows as one object.
pub(super) struct Object<'a> {
    /// None for the loose faces.
    pub cell: Option<Cell>,
    pub id: String,
    pub faces: Shell<'a>,
}

/// Each cell that has a face, and then the loose faces if there are any.
pub(super) fn objects(building: &Building, fabric: Fabric) -> impl Iterator<Item = Object<'_>> {
    let of_cell = |cell| Object {
        cell: Some(cell),
        id: building.id(cell).into(),
        faces: CellShape::of(building, cell).into_faces(),
    };
    let loose = Object { cell: None, id: free_prefix(building) + "loose-faces", faces: loose_faces(building) };
    fabric.cells(building).map(of_cell).chain([loose]).filter(|object| !object.faces.is_empty())
}

/// Numbers points from 0, each once.
#[derive(Default)]
pub(super) struct Numbering {
    pub points: Vec<Point>,
    numbers: FxHashMap<PointKey, usize>,
}

impl Numbering {
    pub fn number(&mut self, point: Point) -> usize {
        *self.numbers.entry(point_key(point)).or_insert_with(|| {
            self.points.push(point);
            self.points.len() - 1
        })
    }
}

/// The points and the rings of an object. Most programs draw a ring as a fan of triangles, which is right only if it
/// is convex, so other faces are cut into triangles here.
pub(super) fn convex_rings(object: &Object, most_corners: usize) -> (Vec<Point>, Vec<Vec<usize>>) {
    let mut numbering = Numbering::default();
    let mut rings = Vec::new();
    for polygon in object.faces.iter().map(|face| &face.polygon) {
        let pieces = if is_convex(polygon) && polygon.points().count() <= most_corners {
            polygon.rings.clone()
        } else {
            triangles(polygon).into_iter().map(Vec::from).collect()
        };
        rings.extend(pieces.into_iter().map(|ring| ring.into_iter().map(|point| numbering.number(point)).collect()));
    }
    (numbering.points, rings)
}

/// A corner on a straight edge does not count as convex: a fan would make a triangle of no area there.
fn is_convex(polygon: &Polygon) -> bool {
    let normal = polygon.plane().normal;
    let directions: Vec<Point> = polygon.edges().map(|(a, b)| (b - a).normalize_or_zero()).collect();
    polygon.rings.len() == 1
        && around(&directions).all(|(before, after)| before.cross(after).dot(normal) > WRITTEN_SHARE)
}

/// Triangles that use every corner. Ear clipping may pass over one that lies on a straight edge, and leave a crack
/// against the next face, so it serves only for a polygon that crosses itself.
pub(super) fn triangles(polygon: &Polygon) -> Vec<Triangle> {
    polygon.delaunay_triangles().unwrap_or_else(|| polygon.triangles())
}
