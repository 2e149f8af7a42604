//! The file's walls, which become no cells but say where nobody can walk.

use crate::geometry::{Body, Bounds, BoxTree, Point, Polygon, Ray};
use crate::survey::{Role, Survey};

pub(super) struct Walls {
    bodies: Vec<Body>,
    tree: BoxTree<usize>,
}

impl Walls {
    pub fn new(survey: &Survey, origin: Point) -> Self {
        let local_body = |faces: &Vec<Polygon>| {
            let triangles = faces.iter().flat_map(Polygon::triangles);
            Body::of_triangles(triangles.map(|triangle| triangle.map(|point| point - origin)).collect())
        };
        let bodies: Vec<Body> = survey.elements(Role::Wall).flat_map(|wall| &wall.solids).map(local_body).collect();
        Self { tree: BoxTree::new(bodies.iter().map(|body| body.bounds).zip(0..)), bodies }
    }

    /// Whether the straight way from one point to another meets a wall, or lies inside one.
    pub fn block(&self, from: Point, to: Point) -> bool {
        let Some(direction) = (to - from).try_normalize() else { return false };
        let (ray, length) = (Ray { origin: from, direction }, from.distance(to));
        let is_in_the_way = |wall: &Body| {
            let mut hits = wall.triangles().iter().filter_map(|&triangle| ray.hit(triangle));
            wall.holds(from.midpoint(to)) || hits.any(|distance| distance < length)
        };
        let mut is_blocked = false;
        self.tree.each_meeting(Bounds::of([from, to]), |wall| {
            is_blocked = is_blocked || is_in_the_way(&self.bodies[wall]);
        });
        is_blocked
    }
}
