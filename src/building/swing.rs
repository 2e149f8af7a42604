//! Which way a door opens, and where it is hung.
//!
//! ```text
//!        |-.                  The door opens upward on the page. Someone who pushes it open
//!        |   `.               has its hinges on the left.
//!   =====o     o=====
//! ```

use super::{Building, Kind, beyond, key};
use crate::complex::{Attributes, Cell, Cursor};
use crate::geometry::tolerance::NO_LENGTH;
use crate::geometry::{Bounds, Flat, Plane, Point};

/// In metres. A door that does not say is taken to be double if it is wider than this.
const WIDEST_LEAF: f64 = 1.3;
/// The faces of one side of a door in a curved wall have a greater cosine than this between them.
const SAME_SIDE: f64 = 0.7;

/// Where a door is hung, for someone who pushes it open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hinge {
    /// One leaf, hung on the left.
    #[default]
    Left,
    /// One leaf, hung on the right.
    Right,
    /// Two leaves.
    Double,
}

impl Hinge {
    pub(crate) const ALL: [Self; 3] = [Self::Left, Self::Right, Self::Double];

    /// The word for it in the attribute `hinge` and in scripts.
    pub fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Double => "double",
        }
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|hinge| hinge.name() == name)
    }

    /// The other hand. It is also the same jamb, for a door that opens the other way.
    pub(crate) fn mirrored(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
            Self::Double => Self::Double,
        }
    }
}

/// How a door opens.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Swing {
    /// The room that it opens into, or whatever is outside.
    pub into: Cell,
    /// Level, of length one, and square to the door.
    pub toward: Point,
    /// Where it is hung.
    pub hinge: Hinge,
    /// The left and the right end of the sill, on the side to which it opens.
    pub jambs: [Point; 2],
    /// False if the door's attributes do not say which way it opens. Then an outer door is supposed to open outward,
    /// and an inner one into the smaller room, but not into a corridor.
    pub is_given: bool,
}

impl Swing {
    /// The attributes of a door that opens in a direction.
    pub(crate) fn written(attributes: &Attributes, toward: Point, hinge: Hinge) -> Attributes {
        attributes.with(key::SWING, Some(degrees(toward).into())).with(key::HINGE, Some(hinge.name().into()))
    }

    /// The attributes of a cell that is turned or mirrored, by what that does to a point.
    pub(crate) fn carried(attributes: &Attributes, moved: impl Fn(Point) -> Point) -> Attributes {
        let turned = |direction: Point| moved(direction) - moved(Point::ZERO);
        let mut carried = attributes.clone();
        if let Some(toward) = direction(attributes) {
            carried = carried.with(key::SWING, Some(degrees(turned(toward)).into()));
        }
        let is_mirrored = turned(Point::X).cross(turned(Point::Y)).z < 0.0;
        match attributes.text(key::HINGE).and_then(Hinge::named) {
            Some(hinge) if is_mirrored => carried.with(key::HINGE, Some(hinge.mirrored().name().into())),
            _ => carried,
        }
    }
}

/// From 0 to 360, and to the nearest tenth.
pub(crate) fn degrees(direction: Point) -> f64 {
    (direction.truncate().to_angle().to_degrees() * 10.0).round().rem_euclid(3600.0) / 10.0 + 0.0
}

fn direction(attributes: &Attributes) -> Option<Point> {
    attributes.number(key::SWING).map(|degrees| Flat::from_angle(degrees.to_radians()).extend(0.0))
}

impl Building {
    /// How a door opens. None for a hatch, and for any other cell.
    pub fn swing(&self, door: Cell) -> Option<Swing> {
        if self.kind(door) != Kind::Door {
            return None;
        }
        let faces: Vec<(Cell, Point)> = self.sides(door).map(|it| (beyond(it), it.polygon().vector_area())).collect();
        let largest = |is_wanted: &dyn Fn(Cell, Point) -> bool| {
            let wanted = faces.iter().filter(|&&(cell, area)| is_wanted(cell, area.normalize_or_zero()));
            wanted.max_by(|a, b| a.1.length().total_cmp(&b.1.length())).copied()
        };
        let (room, area) = largest(&|cell, _| self.kind(cell).is_space())?;
        let is_of_front = |(cell, own): &&(Cell, Point)| {
            *cell == room && own.normalize_or_zero().dot(area.normalize_or_zero()) > SAME_SIDE
        };
        let front = faces.iter().filter(is_of_front).map(|&(_, area)| area).sum::<Point>().normalize_or_zero();
        let front = front.with_z(0.0).try_normalize().filter(|level| level.dot(front) > SAME_SIDE)?;
        let (other, _) = largest(&|_, normal| normal.dot(front) < -SAME_SIDE)?;

        let attributes = self.complex.attributes(door);
        let given = direction(attributes).map(|toward| toward.dot(front)).filter(|cosine| cosine.abs() > NO_LENGTH);
        let opens_to_front = given.map_or_else(|| self.is_likelier_to_open_into(room, other), |cosine| cosine > 0.0);
        let (into, toward) = if opens_to_front { (room, front) } else { (other, -front) };
        // On an upright plane, x runs to the left of one who walks along the normal.
        let frame = Plane::new(self.node(door)?, toward);
        let corners = self.sides(door).flat_map(Cursor::face_loop).map(|e| frame.coordinates(e.point()));
        let Bounds { low, high } = Bounds::of(corners);
        let jambs = [high.x, low.x].map(|x| frame.lift(Flat::new(x, low.y)) + toward * high.z);
        let usual = if high.x - low.x > WIDEST_LEAF { Hinge::Double } else { Hinge::Left };
        let hinge = attributes.text(key::HINGE).and_then(Hinge::named).unwrap_or(usual);
        Some(Swing { into, toward, hinge, jambs, is_given: given.is_some() })
    }

    fn is_likelier_to_open_into(&self, room: Cell, other: Cell) -> bool {
        let rank = |cell: Cell| (self.kind(cell) != Kind::Room, self.volume(cell));
        self.kind(other).is_space() && rank(room) <= rank(other)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_swing_is_turned_and_mirrored_with_its_door() {
        let door = Swing::written(&Attributes::default(), Point::X, Hinge::Left);
        let turned = Swing::carried(&door, |p| Point::new(5.0 - p.y, p.x, p.z));
        assert_eq!(turned, Swing::written(&door, Point::Y, Hinge::Left));
        let mirrored = Swing::carried(&door, |p| Point::new(8.0 - p.x, p.y, p.z));
        assert_eq!(mirrored, Swing::written(&door, Point::NEG_X, Hinge::Right));
    }
}
