//! Doors and windows that a file gives only roughly are made anew, to fill the gap between their rooms.
//!
//! ```text
//!   ----o   .   o----        ----o       o----
//!       |  | |  |                o-------o
//!     A |  | |  | B     =>     A | door  | B
//!       |  |_|  |                o-------o
//!   ----o       o----        ----o       o----
//! ```

pub(super) mod prism;
pub(super) mod room_faces;

use crate::assemble::carve_cavities::{WAFER, carve};
use crate::assemble::decide_exits::OuterDoor;
use crate::assemble::fit_doors::prism::Plug;
use crate::assemble::fit_doors::room_faces::{Surface, Surfaces, total_area};
use crate::assemble::mend_solids::Solid;
use crate::assemble::note::Note;
use crate::assemble::weld_points::rough_points;
use crate::geometry::{Bounds, Corners, Flat, Plane, Point, hull, mean, part_within, rectangle_around, signed_area};
use crate::survey::{Link, Survey};
use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use rustc_hash::FxHashSet;

/// How far from a door a room may begin, in metres, and how far if the file says that the door is that room's.
const REACH: f64 = 0.7;
const HINTED_REACH: f64 = 1.5;
/// How far a door may stand inside its room, as one does that slides along the wall.
const INSET: f64 = 0.2;
/// The least and the greatest thickness of a door that has a room on one side only.
const OUTER_DEPTH: [f64; 2] = [0.05, 0.5];
/// The cosine of the widest angle between the two faces of a wall.
const OPPOSITE: f64 = 0.85;
/// The share of a door that must face a room.
const ENOUGH: f64 = 0.1;

/// Returns the doorways that have a room on one side only.
pub(crate) fn seat_fittings(
    survey: &Survey,
    origin: Point,
    solids: &mut [Solid],
    corners: &mut Corners,
) -> Vec<OuterDoor> {
    let mut rough: Vec<usize> =
        (0..solids.len()).filter(|&i| solids[i].is_rough && solids[i].kind.is_fitting()).collect();
    if rough.is_empty() {
        return Vec::new();
    }
    // Doors, then openings, then windows: the first in a place keeps it.
    rough.sort_by_key(|&i| solids[i].kind);
    let hints: FxHashSet<[usize; 2]> =
        survey.links.iter().flatten().flat_map(|&Link([a, b])| [[a, b], [b, a]]).collect();
    let surfaces = Surfaces::of(solids, corners);
    let seat = |&i: &usize| {
        let points = rough_points(&survey.spaces[solids[i].space], origin);
        let is_hinted = |surface: &Surface| hints.contains(&[solids[i].space, solids[surface.solid].space]);
        Fitting { points: &points, is_hinted: &is_hinted, slack: corners.tolerance.0 }.seat(&surfaces)
    };
    let seats: Vec<Option<Seat>> = rough.par_iter().map(seat).collect();

    let mut outer = Vec::new();
    let mut taken: RTree<GeomWithData<Rectangle<[f64; 3]>, Plug>> = RTree::new();
    for (i, seat) in rough.into_iter().zip(seats) {
        let Some(Seat { mut plug, beyond }) = seat else {
            solids[i].note(Note::FittingAtNoRoom);
            continue;
        };
        let (whole, slack) = (plug.area(), corners.tolerance.0);
        for other in taken.locate_in_envelope_intersecting(plug.bounds().grown(slack).envelope()) {
            plug.give_way_to(&other.data, slack);
        }
        if plug.area() < whole / 3.0 {
            solids[i].note(Note::CoveredFitting);
            continue;
        }
        plug.shape(&mut solids[i], corners);
        solids[i].note(Note::Seated);
        if let Beyond::OverlappingRoom(room) = beyond {
            carve(solids, room, i);
            solids[i].note(Note::FittingInOverlap);
        }
        let bounds = plug.bounds();
        if beyond == Beyond::Nothing && solids[i].kind.is_doorway() {
            outer.push(OuterDoor { solid: i, sill: bounds.centre().with_z(bounds.low.z) });
        }
        taken.insert(GeomWithData::new(Rectangle::from(bounds.envelope()), plug));
    }
    outer
}

struct Seat {
    plug: Plug,
    beyond: Beyond,
}

#[derive(PartialEq)]
enum Beyond {
    Room,
    Nothing,
    /// The second room reaches into the first, so that no cell fits between them.
    OverlappingRoom(usize),
}

struct Fitting<'a> {
    points: &'a [Point],
    is_hinted: &'a dyn Fn(&Surface) -> bool,
    slack: f64,
}

impl Fitting<'_> {
    fn seat(&self, surfaces: &Surfaces) -> Option<Seat> {
        let bounds = Some(Bounds::of(self.points.iter().copied())).filter(|bounds| !bounds.is_empty())?;
        let around = surfaces.near(bounds.grown(HINTED_REACH));
        let first = best(&around, |surface| {
            let outline = self.outline(&surface.plane);
            self.merit(surface, &outline, &surface.plane)
        })?;
        let near = first.plane;
        let outline = self.trimmed(&self.outline(&near), &near, first, &around);
        let is_opposite =
            |other: &Surface| other.solid != first.solid && other.plane.normal.dot(near.normal) < -OPPOSITE;
        let second = best(&around, |other| is_opposite(other).then(|| self.merit(other, &outline, &near))?);

        if let Some(second) = second {
            let plug = Plug { near, outline: self.trimmed(&outline, &near, second, &around), far: second.plane };
            if plug.outline.iter().all(|&at| plug.depth(at) >= -self.slack) {
                return Some(Seat { plug, beyond: Beyond::Room });
            }
            let far = near.raised(WAFER * self.slack);
            return Some(Seat { plug: Plug { far, ..plug }, beyond: Beyond::OverlappingRoom(second.solid) });
        }
        let depth = self.span(&near)[1].clamp(OUTER_DEPTH[0], OUTER_DEPTH[1]);
        Some(Seat { plug: Plug { near, outline, far: near.raised(depth) }, beyond: Beyond::Nothing })
    }

    /// Its shadow on a plane. One that is nearly a rectangle is one, whatever hinges and sills stick out.
    fn outline(&self, plane: &Plane) -> Vec<Flat> {
        let mut shadow = hull(self.points.iter().map(|&point| plane.flatten(point)));
        shadow.dedup_by(|a, b| a.distance(*b) < 20.0 * self.slack);
        let rectangle = rectangle_around(self.points.iter().map(|&point| plane.flatten(point)));
        if signed_area(&shadow) > 0.95 * signed_area(&rectangle) { rectangle.to_vec() } else { shadow }
    }

    /// The least and the greatest height of its points over a plane.
    fn span(&self, plane: &Plane) -> [f64; 2] {
        let heights = self.points.iter().map(|&point| plane.height(point));
        heights.fold([f64::MAX, f64::MIN], |[low, high], height| [low.min(height), high.max(height)])
    }

    /// How well a face suits as one of its two sides: by how much of it is in view, and how near. None if not at all.
    fn merit(&self, surface: &Surface, outline: &[Flat], plane: &Plane) -> Option<f64> {
        let [low, high] = self.span(&surface.plane);
        let (reach, trust) = if (self.is_hinted)(surface) { (HINTED_REACH, 1.5) } else { (REACH, 1.0) };
        if low > reach || high < -INSET {
            return None;
        }
        let area = total_area(&surface.seen_through(outline, plane));
        // Seen from the side, a door is a strip that is narrower than the door is deep.
        let is_edge_on = signed_area(outline) < 0.1 * (high - low).powi(2) && high - low < 3.0 * reach;
        let distance = low.max(-high).max(0.0) + 0.1 * surface.plane.height(mean(self.points.iter().copied())).abs();
        (area > ENOUGH * signed_area(outline) && !is_edge_on).then(|| trust * area / (0.3 + distance))
    }

    /// The outline without what sticks out past a face, and past those of other rooms that carry on in its plane.
    fn trimmed(&self, outline: &[Flat], plane: &Plane, face: &Surface, around: &[&Surface]) -> Vec<Flat> {
        let middle = face.plane.lift(face.plane.flatten(mean(self.points.iter().copied())));
        let carries_on = |other: &&&Surface| {
            other.plane.normal.dot(face.plane.normal) > 0.9999 && other.plane.height(middle).abs() <= self.slack
        };
        let seen = around.iter().filter(carries_on).map(|other| other.seen_through(outline, plane));
        let seen = seen.filter(|pieces| total_area(pieces) > ENOUGH * signed_area(outline));
        part_within(outline, &rectangle_around(seen.chain([face.seen_through(outline, plane)]).flatten().flatten()))
    }
}

fn best<'a, 'b>(among: &[&'a Surface<'b>], merit: impl Fn(&Surface) -> Option<f64>) -> Option<&'a Surface<'b>> {
    let judged = among.iter().filter_map(|&surface| Some((merit(surface)?, surface)));
    judged.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, surface)| surface)
}
