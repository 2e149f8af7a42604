//! A truncated prism: all that is seen through an outline, along an axis, between two planes.
//!
//! ```text
//!   near |         \ far
//!        o---------o
//!        |          \        ---> axis
//!        o-----------o
//! ```

use crate::geometry::{Bounds, Flat, Plane, Point, Polygon, Region, Tolerance, clip};

/// A plane, as its height over each point of a frame. It must not stand square to that frame.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Depth {
    at_origin: f64,
    pub gradient: Flat,
}

impl Depth {
    /// That of the frame itself.
    pub const ZERO: Self = Self { at_origin: 0.0, gradient: Flat::ZERO };

    /// The plane through a point, with a normal of any length. Both are in the frame's coordinates.
    pub fn through(point: Point, normal: Point) -> Self {
        let gradient = -normal.truncate() / normal.z;
        Self { at_origin: point.z - gradient.dot(point.truncate()), gradient }
    }

    pub fn of_plane(plane: &Plane, frame: &Plane) -> Self {
        Self::through(frame.coordinates(plane.origin), frame.coordinates(frame.origin + plane.normal))
    }

    pub fn at(self, place: Flat) -> f64 {
        self.at_origin + self.gradient.dot(place)
    }

    /// Moved along the axis.
    pub fn plus(self, distance: f64) -> Self {
        Self { at_origin: self.at_origin + distance, ..self }
    }

    /// How far a point, in the frame's coordinates, lies beyond it.
    pub fn to(self, point: Point) -> f64 {
        point.z - self.at(point.truncate())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Prism {
    /// Its normal is the axis.
    pub frame: Plane,
    pub outline: Region,
    pub near: Depth,
    pub far: Depth,
}

impl Prism {
    /// From a face, so far along the normal of a frame.
    pub fn on(face: &Polygon, frame: Plane, length: f64) -> Self {
        let near = Depth::of_plane(&face.plane(), &frame);
        Self { frame, outline: Region::of_piece(face.flattened(&frame)), near, far: near.plus(length) }
    }

    pub fn with_outline(&self, outline: Region) -> Self {
        Self { outline, frame: self.frame, near: self.near, far: self.far }
    }

    /// Each connected piece by itself.
    pub fn into_pieces(self) -> impl Iterator<Item = Self> {
        let Self { frame, outline, near, far } = self;
        outline.into_pieces().map(move |outline| Self { frame, outline, near, far })
    }

    /// Its greatest length along the axis.
    pub fn length(&self) -> f64 {
        self.outline.corners().map(|at| self.far.at(at) - self.near.at(at)).fold(0.0, f64::max)
    }

    /// Without the part of the outline in which the far plane is not beyond the near one.
    pub fn trimmed(self, tolerance: Tolerance) -> Self {
        let length = |at: Flat| self.far.at(at) - self.near.at(at);
        if self.outline.corners().all(|at| length(at) >= -tolerance.0) {
            return self;
        }
        let rings = self.outline.rings().map(|ring| clip(&ring, length)).collect();
        self.with_outline(Region::wound_by(rings, tolerance))
    }

    fn point(&self, at: Flat, depth: Depth) -> Point {
        self.frame.lift(at) + self.frame.normal * depth.at(at)
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.outline.corners().flat_map(|at| [self.point(at, self.near), self.point(at, self.far)]))
    }

    /// The near end, the far end and then the sides, directed outward. The outline must be one piece.
    pub fn faces(&self) -> Vec<Polygon> {
        self.faces_with(|corner| corner)
    }

    /// As [`Self::faces`], with each corner moved a little.
    pub fn faces_with(&self, moved: impl Fn(Point) -> Point) -> Vec<Polygon> {
        let end = |depth: Depth| {
            let lifted = |ring: Vec<Flat>| ring.into_iter().map(|at| moved(self.point(at, depth))).collect();
            Polygon { rings: self.outline.rings().map(lifted).collect() }
        };
        Polygon::lofted(&[end(self.near), end(self.far)])
    }
}
