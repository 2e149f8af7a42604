//! Where a rough door goes: the faces of the rooms on its two sides, and its outline between them.

use super::prism::DoorPrism;
use super::room_faces::{RoomFace, RoomFaces, total_area};
use crate::assemble::carve_cavities::CARVED_CELL_THICKNESS;
use crate::geometry::{Bounds, Flat, Plane, Point, Tolerance, hull, mean, part_within, rectangle_around, signed_area};

/// How far from a door a room may begin, in metres.
const REACH: f64 = 0.7;
/// The same for a room that the file links to the door.
const LINKED_REACH: f64 = 1.5;
/// How far a door may stand inside its room, in metres, as one does that slides along the wall.
const DEEPEST_INSET: f64 = 0.2;
/// The least and the greatest thickness, in metres, of a door that has a room on one side only.
const THINNEST_OUTER_DOOR: f64 = 0.05;
const THICKEST_OUTER_DOOR: f64 = 0.5;

/// The cosine of the widest angle between the two faces of a wall.
const OPPOSITE: f64 = 0.85;
/// The cosine of the widest angle between the faces of two rooms along one wall.
const FLUSH: f64 = 0.9999;

/// The share of a door that must face a room.
const LEAST_FACING_SHARE: f64 = 0.1;
/// A face scores this many times more if the file links its room to the door.
const LINK_BONUS: f64 = 1.5;
/// Added to the distance of a face, in metres, so that among near faces the area decides.
const NEAR_ENOUGH: f64 = 0.3;
/// How much the distance to the middle of a door counts, beside that to its nearest point.
const WEIGHT_OF_MIDDLE: f64 = 0.1;

/// A door is seen edge-on if its outline has less than this share of the square of its depth.
const EDGE_ON_SHARE: f64 = 0.1;
/// But not if it is more than this many reaches deep.
const DEEPEST_EDGE_ON: f64 = 3.0;

/// The cosine of the widest angle between the way through a door and the normal of its room's face.
const ASKEW: f64 = 0.5;

/// Corners of an outline that are less than this many tolerances apart are one.
const SHORTEST_SIDE: f64 = 20.0;
/// An outline that fills more than this share of the rectangle around it is that rectangle.
const NEARLY_RECTANGULAR: f64 = 0.95;

pub(super) struct Placement {
    /// It starts on the face of the room that suits the door best.
    pub prism: DoorPrism,
    pub beyond: Beyond,
}

/// What is at the far end of a door's prism.
pub(super) enum Beyond {
    Room,
    Nothing,
    /// The second room reaches into the first, so that no cell fits between them.
    OverlappingRoom(usize),
}

pub(super) struct RoughDoor<'a> {
    pub points: &'a [Point],
    /// The direction of the way through it, if its shape tells.
    pub front: Option<Point>,
    /// Whether the rooms on its two sides may reach into each other by any distance, and not only by [`REACH`].
    pub may_overlap_deeply: bool,
    /// Whether the file says that the door is one of that face's room.
    pub is_linked_to: &'a dyn Fn(&RoomFace) -> bool,
    pub tolerance: Tolerance,
}

impl RoughDoor<'_> {
    /// None if it faces no room.
    pub fn place(&self, room_faces: &RoomFaces) -> Option<Placement> {
        let bounds = Bounds::of(self.points.iter().copied());
        if bounds.is_empty() {
            return None;
        }
        let nearby = room_faces.meeting(bounds.grown(LINKED_REACH));
        let first = best(nearby.iter().copied(), |face| self.score(face, &self.outline_on(&face.plane), &face.plane))?;
        let near = first.plane;
        let outline = self.trimmed(&self.outline_on(&near), &near, first, &nearby);

        let is_opposite = |face: &&RoomFace| face.room != first.room && face.plane.normal.dot(near.normal) < -OPPOSITE;
        // A hole may be drawn right through a room, and then reaches the far walls of the rooms beside that.
        let middle = near.lift(near.flatten(self.middle()));
        let is_near = |face: &&RoomFace| self.may_overlap_deeply || face.plane.height(middle) > -REACH;
        let opposite = nearby.iter().copied().filter(is_opposite).filter(is_near);
        let Some(second) = best(opposite, |face| self.score(face, &outline, &near)) else {
            let [_, farthest] = self.heights_over(&near);
            let far = near.raised(farthest.clamp(THINNEST_OUTER_DOOR, THICKEST_OUTER_DOOR));
            return Some(Placement { prism: DoorPrism { near, outline, far }, beyond: Beyond::Nothing });
        };

        let prism = DoorPrism { near, outline: self.trimmed(&outline, &near, second, &nearby), far: second.plane };
        if prism.depths().all(|depth| depth >= -self.tolerance.0) {
            return Some(Placement { prism, beyond: Beyond::Room });
        }
        let far = near.raised(CARVED_CELL_THICKNESS * self.tolerance.0);
        Some(Placement { prism: DoorPrism { far, ..prism }, beyond: Beyond::OverlappingRoom(second.room) })
    }

    fn middle(&self) -> Point {
        mean(self.points.iter().copied())
    }

    /// Its shadow on a plane. One that is nearly a rectangle is one, whatever hinges and sills stick out.
    fn outline_on(&self, plane: &Plane) -> Vec<Flat> {
        let flattened = || self.points.iter().map(|&point| plane.flatten(point));
        let mut shadow = hull(flattened());
        shadow.dedup_by(|a, b| a.distance(*b) < SHORTEST_SIDE * self.tolerance.0);
        let rectangle = rectangle_around(flattened());
        if signed_area(&shadow) > NEARLY_RECTANGULAR * signed_area(&rectangle) { rectangle.to_vec() } else { shadow }
    }

    /// The least and the greatest height of its points over a plane.
    fn heights_over(&self, plane: &Plane) -> [f64; 2] {
        let heights = self.points.iter().map(|&point| plane.height(point));
        heights.fold([f64::MAX, f64::MIN], |[low, high], height| [low.min(height), high.max(height)])
    }

    /// How well a face suits as one of the door's two sides: by how much of it is seen through the outline, and how
    /// near it is. None if it does not suit at all.
    fn score(&self, face: &RoomFace, outline: &[Flat], plane: &Plane) -> Option<f64> {
        let (reach, bonus) = if (self.is_linked_to)(face) { (LINKED_REACH, LINK_BONUS) } else { (REACH, 1.0) };
        // The door of a cubicle may stand end-on beside a wall, and is no door of that wall.
        if self.front.is_some_and(|front| front.dot(face.plane.normal).abs() < ASKEW) {
            return None;
        }
        let [low, high] = self.heights_over(&face.plane);
        if low > reach || high < -DEEPEST_INSET {
            return None;
        }
        // Seen from the side, a door is a strip that is narrower than the door is deep.
        let (door_area, depth) = (signed_area(outline), high - low);
        let is_edge_on = door_area < EDGE_ON_SHARE * depth.powi(2) && depth < DEEPEST_EDGE_ON * reach;
        let facing_area = total_area(&face.seen_through(outline, plane));
        let is_facing = facing_area > LEAST_FACING_SHARE * door_area;
        if is_edge_on || !is_facing {
            return None;
        }
        // There is no gap if the door reaches through the face.
        let gap = low.max(-high).max(0.0);
        let distance = gap + WEIGHT_OF_MIDDLE * face.plane.height(self.middle()).abs();
        Some(bonus * facing_area / (NEAR_ENOUGH + distance))
    }

    /// The outline without what sticks out past a face, and past those of other rooms that carry on in its plane.
    fn trimmed(&self, outline: &[Flat], plane: &Plane, face: &RoomFace, nearby: &[&RoomFace]) -> Vec<Flat> {
        let on_face = face.plane.lift(face.plane.flatten(self.middle()));
        let mut seen = Vec::new();
        for other in nearby {
            let is_parallel = other.plane.normal.dot(face.plane.normal) > FLUSH;
            if is_parallel && self.tolerance.covers(other.plane.height(on_face)) {
                let pieces = other.seen_through(outline, plane);
                if total_area(&pieces) > LEAST_FACING_SHARE * signed_area(outline) {
                    seen.extend(pieces);
                }
            }
        }
        seen.extend(face.seen_through(outline, plane));
        part_within(outline, &rectangle_around(seen.into_iter().flatten()))
    }
}

/// The face with the highest score, if any has one.
fn best<'a, 'b>(
    faces: impl Iterator<Item = &'a RoomFace<'b>>,
    score: impl Fn(&RoomFace) -> Option<f64>,
) -> Option<&'a RoomFace<'b>> {
    let scored = faces.filter_map(|face| Some((score(face)?, face)));
    scored.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, face)| face)
}
