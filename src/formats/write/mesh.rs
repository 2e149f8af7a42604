//! Faces as rings of numbered points, for formats that have no holes.

use super::free_prefix;
use super::shape::{Body, Shell, loose_faces};
use crate::building::Building;
use crate::complex::Cell;
use crate::geometry::{Point, Polygon, Triangle, around};
use rustc_hash::{FxHashMap, FxHashSet};
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

/// What a mesh format shows as one object.
pub(super) struct Object<'a> {
    /// None for the loose faces.
    pub cell: Option<Cell>,
    pub id: String,
    pub faces: Shell<'a>,
}

/// Each cell that has a face, and then the loose faces if there are any.
pub(super) fn objects(building: &Building) -> impl Iterator<Item = Object<'_>> {
    let of_cell =
        |cell| Object { cell: Some(cell), id: building.id(cell).into(), faces: Body::of(building, cell).into_faces() };
    let loose = Object { cell: None, id: free_prefix(building) + "loose-faces", faces: loose_faces(building) };
    building.cells().map(of_cell).chain([loose]).filter(|object| !object.faces.is_empty())
}

/// Numbers points from 0, each once.
#[derive(Default)]
pub(super) struct Numbering {
    pub points: Vec<Point>,
    numbers: FxHashMap<[u64; 3], usize>,
}

impl Numbering {
    pub fn number(&mut self, point: Point) -> usize {
        *self.numbers.entry((point + 0.0).to_array().map(f64::to_bits)).or_insert_with(|| {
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
        let pieces = match is_convex(polygon) && polygon.points().count() <= most_corners {
            true => polygon.rings.clone(),
            false => triangles(polygon).into_iter().map(Vec::from).collect(),
        };
        rings.extend(pieces.into_iter().map(|ring| ring.into_iter().map(|point| numbering.number(point)).collect()));
    }
    (numbering.points, rings)
}

/// A corner on a straight edge does not count as convex: a fan would make a triangle of no area there.
fn is_convex(polygon: &Polygon) -> bool {
    let normal = polygon.plane().normal;
    let directions: Vec<Point> = polygon.edges().map(|(a, b)| (b - a).normalize_or_zero()).collect();
    polygon.rings.len() == 1 && around(&directions).all(|(before, after)| before.cross(after).dot(normal) > 1e-6)
}

/// Triangles that use every corner. Ear clipping may pass over one that lies on a straight edge, and leave a crack
/// against the next face, so it serves only for a polygon that crosses itself.
pub(super) fn triangles(polygon: &Polygon) -> Vec<Triangle> {
    delaunay(polygon).unwrap_or_else(|| polygon.triangles())
}

fn delaunay(polygon: &Polygon) -> Option<Vec<Triangle>> {
    let plane = polygon.plane();
    let mut net = ConstrainedDelaunayTriangulation::<Point2<f64>>::new();
    let mut points = FxHashMap::default();
    let mut rim = Vec::new();
    for ring in &polygon.rings {
        let flat = |point| spade::mitigate_underflow(Point2::from(plane.flatten(point).to_array()));
        let corners: Vec<_> = ring.iter().map(|&point| net.insert(flat(point)).ok()).collect::<Option<_>>()?;
        points.extend(corners.iter().copied().zip(ring.iter().copied()));
        rim.extend(around(&corners));
    }
    for &(from, to) in &rim {
        (from != to && net.can_add_constraint(from, to)).then(|| net.add_constraint(from, to))?;
    }
    // The polygon is to the left of each of its edges, and reaches from there to the other edges.
    let mut pending: Vec<_> = rim.iter().map(|&(a, b)| net.get_edge_from_neighbors(a, b)).collect::<Option<_>>()?;
    let (mut seen, mut triangles) = (FxHashSet::default(), Vec::new());
    while let Some(edge) = pending.pop() {
        let triangle = edge.face().as_inner()?;
        if seen.insert(triangle.fix()) {
            triangles.push(triangle.vertices().map(|corner| points[&corner.fix()]));
            pending.extend(triangle.adjacent_edges().iter().filter(|e| !e.is_constraint_edge()).map(|e| e.rev()));
        }
    }
    Some(triangles)
}
