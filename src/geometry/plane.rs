use super::{Flat, Point, around};

/// A plane with a frame of its own: `u`, `v` and `normal` are right-handed and of length one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plane {
    pub origin: Point,
    pub normal: Point,
    u: Point,
    v: Point,
}

impl Plane {
    /// A `normal` of length zero gives a level plane.
    pub fn new(origin: Point, normal: Point) -> Self {
        let normal = normal.try_normalize().unwrap_or(Point::Z);
        /// On a plane whose normal is this nearly upright, no direction is clearly the level one.
        const NEARLY_LEVEL: f64 = 0.99;
        let u = if normal.z.abs() < NEARLY_LEVEL {
            Point::Z.cross(normal)
        } else {
            Point::X.reject_from_normalized(normal)
        };
        let u = u.normalize();
        Self { origin, normal, u, v: normal.cross(u) }
    }

    /// With its x as near to a direction as can be. It stays as it is if that is along the normal.
    pub fn turned_toward(self, direction: Point) -> Self {
        let u = direction.reject_from_normalized(self.normal).try_normalize().unwrap_or(self.u);
        Self { u, v: self.normal.cross(u), ..self }
    }

    pub fn moved(self, by: Point) -> Self {
        Self { origin: self.origin + by, ..self }
    }

    /// Moved along its normal.
    pub fn raised(self, by: f64) -> Self {
        self.moved(self.normal * by)
    }

    /// Positive on the side that the normal points to.
    pub fn height(&self, point: Point) -> f64 {
        (point - self.origin).dot(self.normal)
    }

    /// How far the farthest of the points is from the plane.
    pub fn deviation(&self, points: impl IntoIterator<Item = Point>) -> f64 {
        points.into_iter().map(|p| self.height(p).abs()).fold(0.0, f64::max)
    }

    /// The point in the plane's frame. On a wall, x runs level and y runs up.
    pub fn flatten(&self, point: Point) -> Flat {
        let offset = point - self.origin;
        Flat::new(offset.dot(self.u), offset.dot(self.v))
    }

    /// As [`Self::flatten`], with the height as z.
    pub fn coordinates(&self, point: Point) -> Point {
        self.flatten(point).extend(self.height(point))
    }

    pub fn lift(&self, point: Flat) -> Point {
        self.origin + self.u * point.x + self.v * point.y
    }

    #[cfg(feature = "app")]
    pub fn hit(&self, ray: &super::Ray) -> Option<Point> {
        let distance = -self.height(ray.origin) / ray.direction.dot(self.normal);
        (distance.is_finite() && distance > 0.0).then(|| ray.at(distance))
    }
}

/// The normal of a ring, as long as the ring's area, on the side from which it runs anticlockwise.
pub(crate) fn vector_area(ring: &[Point]) -> Point {
    around(ring).map(|(a, b)| (a - ring[0]).cross(b - ring[0])).sum::<Point>() / 2.0
}
