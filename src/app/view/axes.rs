//! The axes that the tools draw along, which can be turned to a wing of the building.

use crate::geometry::Point;

/// Z is always up. The model's own coordinates do not change with them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Axes {
    /// The grid runs through it. Its Z is zero.
    pub origin: Point,
    /// From the model's X axis to this one, anticlockwise seen from above.
    pub degrees: f64,
}

fn turned(vector: Point, degrees: f64) -> Point {
    let (sine, cosine) = degrees.to_radians().sin_cos();
    Point::new(vector.x * cosine - vector.y * sine, vector.x * sine + vector.y * cosine, vector.z)
}

impl Axes {
    /// Whether they are the model's own.
    pub fn is_reset(self) -> bool {
        self == Self::default()
    }

    /// A vector that is given along these axes, in the model's coordinates.
    pub fn vector(self, local: Point) -> Point {
        turned(local, self.degrees)
    }

    /// How far a vector of the model goes along each of these axes.
    pub fn components(self, vector: Point) -> Point {
        turned(vector, -self.degrees)
    }

    /// A point of the model, measured from their origin and along them.
    pub fn local(self, point: Point) -> Point {
        self.components(point - self.origin)
    }

    /// The inverse of [`Self::local`].
    pub fn point(self, local: Point) -> Point {
        self.origin + self.vector(local)
    }

    pub fn direction(self, axis: usize) -> Point {
        self.vector(Point::AXES[axis])
    }

    /// The level direction at so many degrees from their X axis.
    pub fn toward(self, degrees: f64) -> Point {
        turned(Point::X, self.degrees + degrees)
    }

    /// The degrees from their X axis to a vector seen from above, from 0 to under 360.
    pub fn angle_of(self, vector: Point) -> f64 {
        /// Less than this short of a whole turn would be shown as 360°.
        const UNSEEN: f64 = 0.05;
        (vector.y.atan2(vector.x).to_degrees() - self.degrees + UNSEEN).rem_euclid(360.0) - UNSEEN
    }

    /// The level rectangle along them that has these opposite corners, from the first.
    pub fn rectangle(self, from: Point, to: Point) -> Vec<Point> {
        crate::geometry::rectangle(self.local(from), self.local(to)).into_iter().map(|it| self.point(it)).collect()
    }

    /// The width and the depth of that rectangle.
    pub fn size(self, from: Point, to: Point) -> [f64; 2] {
        self.components(to - from).abs().truncate().to_array()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rectangle_lies_along_turned_axes() {
        let (axes, from) = (Axes { origin: Point::new(5.0, 1.0, 0.0), degrees: 30.0 }, Point::new(2.0, 2.0, 3.0));
        let to = from + Point::new(4.0 * 0.75_f64.sqrt() - 1.5, 2.0 + 3.0 * 0.75_f64.sqrt(), 0.0);
        let corners = axes.rectangle(from, to);
        assert!(corners[0].distance(from) < 1e-12 && corners[2].distance(to) < 1e-12);
        assert!(corners[1].distance(from + Point::new(4.0 * 0.75_f64.sqrt(), 2.0, 0.0)) < 1e-12);
        assert!((axes.angle_of(corners[3] - from) - 90.0).abs() < 1e-9);
        assert!((axes.size(from, to)[1] - 3.0).abs() < 1e-12);
    }
}
