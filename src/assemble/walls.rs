//! The file's walls, which become no cells but say where nobody can walk.

use crate::geometry::{Body, Bounds, Point, Polygon, Ray};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

pub(crate) struct Walls {
    bodies: Vec<Body>,
    tree: RTree<GeomWithData<Rectangle<[f64; 3]>, usize>>,
}

impl Walls {
    pub fn new(walls: &[Vec<Polygon>], origin: Point) -> Self {
        let local =
            |faces: &Vec<Polygon>| faces.iter().flat_map(Polygon::triangles).map(|t| t.map(|p| p - origin)).collect();
        let mut bodies: Vec<Body> = walls.iter().map(local).map(Body::of_triangles).collect();
        bodies.retain(|body| !body.bounds.is_empty());
        let placed = |(i, body): (usize, &Body)| GeomWithData::new(Rectangle::from(body.bounds.envelope()), i);
        Self { tree: RTree::bulk_load(bodies.iter().enumerate().map(placed).collect()), bodies }
    }

    /// Whether the straight way from one point to another meets a wall, or lies inside one.
    pub fn part(&self, from: Point, to: Point) -> bool {
        let Some(direction) = (to - from).try_normalize() else { return false };
        let (ray, length) = (Ray { origin: from, direction }, from.distance(to));
        let near = self.tree.locate_in_envelope_intersecting(Bounds::of([from, to]).envelope());
        near.map(|found| &self.bodies[found.data]).any(|wall| {
            wall.holds(from.midpoint(to))
                || wall.triangles().iter().any(|&triangle| ray.hit(triangle).is_some_and(|hit| hit < length))
        })
    }
}
