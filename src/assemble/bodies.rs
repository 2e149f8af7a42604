//! Some solids of a survey, which can be asked what is at a point or in the way. Most are never asked, so each is
//! triangulated only when it is.

use crate::geometry::{Body, Bounds, BoxTree, Point, Polygon, Ray};
use crate::survey::{Role, Space, Survey};
use std::sync::OnceLock;

pub(super) struct Bodies<'a> {
    solids: Vec<(&'a [Polygon], OnceLock<Body>)>,
    tree: BoxTree<usize>,
    origin: Point,
}

impl<'a> Bodies<'a> {
    /// Questions are asked in points that are measured from `origin`.
    pub fn new(solids: impl Iterator<Item = &'a Vec<Polygon>>, origin: Point) -> Self {
        let solids: Vec<_> = solids.map(|faces| (faces.as_slice(), OnceLock::new())).collect();
        let local_bounds =
            |faces: &[Polygon]| Bounds::of(faces.iter().flat_map(Polygon::points).map(|point| point - origin));
        Self { tree: BoxTree::new(solids.iter().map(|(faces, _)| local_bounds(faces)).zip(0..)), solids, origin }
    }

    fn body(&self, number: usize) -> &Body {
        let (faces, body) = &self.solids[number];
        body.get_or_init(|| {
            let triangles = faces.iter().flat_map(Polygon::triangles);
            Body::of_triangles(triangles.map(|triangle| triangle.map(|point| point - self.origin)).collect())
        })
    }

    fn any_meeting(&self, bounds: Bounds, test: impl Fn(&Body) -> bool) -> bool {
        let mut is_found = false;
        self.tree.each_meeting(bounds, |number| is_found = is_found || test(self.body(number)));
        is_found
    }

    pub fn hold(&self, point: Point) -> bool {
        self.any_meeting(Bounds::of([point]), |body| body.holds(point))
    }

    /// Whether the straight way from one point to another meets one of them, or lies inside one.
    pub fn block(&self, from: Point, to: Point) -> bool {
        let Some(direction) = (to - from).try_normalize() else { return false };
        let (ray, length) = (Ray { origin: from, direction }, from.distance(to));
        self.any_meeting(Bounds::of([from, to]), |body| body.holds(from.midpoint(to)) || is_hit(body, ray, length))
    }

    /// Whether a surface of theirs lies no farther than `depth` under a point.
    pub fn lie_under(&self, point: Point, depth: f64) -> bool {
        let ray = Ray { origin: point, direction: Point::NEG_Z };
        self.any_meeting(Bounds::of([point, ray.at(depth)]), |body| is_hit(body, ray, depth))
    }
}

fn is_hit(body: &Body, ray: Ray, length: f64) -> bool {
    body.triangles().iter().filter_map(|&triangle| ray.hit(triangle)).any(|distance| distance < length)
}

/// The solids of the fabric that has one of these roles.
pub(super) fn fabric_solids<'a>(survey: &'a Survey, roles: &'a [Role]) -> impl Iterator<Item = &'a Vec<Polygon>> {
    roles.iter().flat_map(|&role| survey.elements(role)).flat_map(|element| &element.solids)
}

/// The rough shapes of the doors, openings and windows. Most are the holes in their walls.
pub(super) fn fitting_solids(survey: &Survey) -> impl Iterator<Item = &Vec<Polygon>> {
    let is_fitting = |space: &&Space| space.is_rough && space.kind.is_fitting();
    survey.spaces.iter().filter(is_fitting).flat_map(|space| &space.shells)
}
