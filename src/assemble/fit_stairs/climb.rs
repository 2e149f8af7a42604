//! Where a stair leads: the rooms that a person on it passes through, and the floors or doors at its two ends.
//! All lengths are in metres.

use super::centre_line::centre_line;
use super::headroom::{headroom, level_headroom};
use super::treads::{SHORTEST_GOING, Tread};
use crate::assemble::walls::Walls;
use crate::building::StairLine;
use crate::geometry::{Body, Point, Ray};

/// The height over a tread at which to ask what room a person is in.
const WAIST: Point = Point::new(0.0, 0.0, 1.0);
/// How far a floor may be from the end of its stair in height, and how far across.
const LANDING_HEIGHT: f64 = 0.5;
const LANDING_LENGTH: f64 = 1.8;
/// The distance between the places where that floor is sought.
const PROBE_SPACING: f64 = 0.2;
/// A shorter landing than this needs no headroom of its own.
const SHORTEST_LANDING: f64 = 0.1;
/// How far short of the middle of a door a landing stops, to leave the door its wall.
const SHORT_OF_DOOR: f64 = 0.55;
/// How far off the walls of a stairwell may be.
const STAIRWELL_REACH: f64 = 6.0;

/// What stands near a stair.
pub(super) struct Surroundings<'a> {
    pub rooms: Vec<Body>,
    /// The middle of the sill of each doorway.
    pub sills: &'a [Point],
    pub walls: &'a Walls<'a>,
}

/// What a person meets on the way up a stair.
pub(super) struct Climb {
    /// Over the treads and the landings at both ends.
    pub headroom: Vec<Body>,
    /// Places in [`Surroundings::rooms`], from the foot to the head.
    pub visited: Vec<usize>,
    /// Whether it ends at a door, in a stairwell that the file has no space for.
    pub ends_at_door: bool,
    pub is_in_no_room: bool,
    /// Whether it is in no room, and has no walls close round it either.
    pub is_outdoors: bool,
    pub centre_line: Option<StairLine>,
}

#[derive(Clone, Copy)]
pub(super) enum End {
    Foot,
    Head,
}

impl End {
    /// The tread that is so many steps from this end.
    fn tread(self, treads: &[Tread], steps: usize) -> &Tread {
        match self {
            Self::Foot => &treads[steps],
            Self::Head => &treads[treads.len() - 1 - steps],
        }
    }

    /// The level direction in which one walks off this end.
    fn way_off(self, treads: &[Tread]) -> Point {
        let last = self.tread(treads, 0);
        let mut earlier = (1..treads.len()).map(|steps| self.tread(treads, steps));
        let before = earlier.find(|tread| last.going_to(tread) >= SHORTEST_GOING).unwrap_or(self.tread(treads, 1));
        (last.middle - before.middle).with_z(0.0).normalize_or_zero()
    }
}

/// A level move from the last tread onto the floor of a room.
pub(super) struct StepOff {
    by: Point,
    room: usize,
}

/// Where one end of a stair leads.
#[derive(Default)]
struct Landing {
    room: Option<usize>,
    /// The level moves from the last tread to that room's floor, or else to each door. Empty if it leads nowhere.
    moves: Vec<Point>,
    /// Where a person stands who has left the stair.
    floor: Option<Point>,
}

/// Whether a person at one point can step to another of about the same height.
pub(super) fn is_across_landing(from: Point, to: Point, walls: &Walls) -> bool {
    let across = (to - from).with_z(0.0);
    (to.z - from.z).abs() < LANDING_HEIGHT
        && across.length() < LANDING_LENGTH
        && !walls.block(from + WAIST, from + WAIST + across)
}

impl Surroundings<'_> {
    pub fn climb(&self, treads: &[Tread]) -> Climb {
        let on_the_way: Vec<usize> =
            treads.iter().filter_map(|tread| self.smallest_room(|room| room.holds(tread.middle + WAIST))).collect();
        let half_way = &treads[(treads.len() - 1) / 2];
        let is_in_no_room = on_the_way.is_empty();
        let is_outdoors = is_in_no_room && !self.is_walled_in(half_way.middle + WAIST);
        let [foot, head] = [End::Foot, End::Head].map(|end| self.landing(treads, end, is_outdoors));

        let mut headroom = headroom(treads);
        for (end, landing) in [(End::Foot, &foot), (End::Head, &head)] {
            let last = end.tread(treads, 0);
            for &by in landing.moves.iter().filter(|by| by.length() > SHORTEST_LANDING) {
                headroom.push(level_headroom(&[last.clone(), last.moved(by)]));
            }
        }
        let mut visited: Vec<usize> = foot.room.into_iter().chain(on_the_way).chain(head.room).collect();
        visited.dedup();
        let both_ends_lead_on = !foot.moves.is_empty() && !head.moves.is_empty();
        let ends_at_door = both_ends_lead_on && (foot.room.is_none() || head.room.is_none());
        Climb {
            headroom,
            visited,
            ends_at_door,
            is_in_no_room,
            is_outdoors,
            centre_line: centre_line(treads, foot.floor, head.floor),
        }
    }

    /// Rooms may overlap, and then the smallest is the one that a person is in.
    fn smallest_room(&self, suits: impl Fn(&Body) -> bool) -> Option<usize> {
        let suitable = (0..self.rooms.len()).filter(|&room| suits(&self.rooms[room]));
        suitable.min_by(|&a, &b| self.rooms[a].volume().total_cmp(&self.rooms[b].volume()))
    }

    fn is_walled_in(&self, point: Point) -> bool {
        let ways = [Point::X, Point::Y, Point::NEG_X, Point::NEG_Y];
        ways.into_iter().all(|way| self.walls.block(point, point + way * STAIRWELL_REACH))
    }

    fn landing(&self, treads: &[Tread], end: End, is_outdoors: bool) -> Landing {
        let last = end.tread(treads, 0).middle;
        if let Some(StepOff { by, room }) = self.step_off(treads, end) {
            return Landing { room: Some(room), moves: vec![by], floor: Some(self.on_floor(room, last + by)) };
        }
        if is_outdoors {
            return Landing::default();
        }
        let thresholds = self.thresholds(last);
        Landing {
            room: None,
            moves: thresholds.iter().map(|&threshold| (threshold - last).with_z(0.0)).collect(),
            floor: thresholds.first().map(|threshold| last.with_z(threshold.z)),
        }
    }

    /// The shortest move from an end of the stair onto the floor of a room: straight on, or else to one side.
    pub fn step_off(&self, treads: &[Tread], end: End) -> Option<StepOff> {
        // Of a few steps, the floor at the other end is near too. So the search goes at most half way there.
        let rise = treads[treads.len() - 1].middle.z - treads[0].middle.z;
        let toward_other_end = LANDING_HEIGHT.min(rise / 2.0);
        let (above, below) = match end {
            End::Foot => (toward_other_end, LANDING_HEIGHT),
            End::Head => (LANDING_HEIGHT, toward_other_end),
        };

        let (last, ahead) = (end.tread(treads, 0).middle, end.way_off(treads));
        let distances = || (0..).map(|count| f64::from(count) * PROBE_SPACING).take_while(|&far| far < LANDING_LENGTH);
        let straight_on = distances().map(|far| ahead * far);
        let to_either_side = distances().flat_map(|far| [far, -far]).map(|far| ahead.cross(Point::Z) * far);
        for by in straight_on.chain(to_either_side) {
            let at = last + by;
            let has_floor_here = |room: &Body| room.holds(at + Point::Z * above) && !room.holds(at - Point::Z * below);
            if let Some(room) = self.smallest_room(has_floor_here)
                && is_across_landing(last, at, self.walls)
            {
                return Some(StepOff { by, room });
            }
        }
        None
    }

    /// The point of a room's floor that is under or over a point near it.
    fn on_floor(&self, room: usize, near: Point) -> Point {
        let down = Ray { origin: near + Point::Z * LANDING_HEIGHT, direction: Point::NEG_Z };
        let hits = self.rooms[room].triangles().iter().filter_map(|&triangle| down.hit(triangle));
        let deepest = hits.filter(|&depth| depth <= 2.0 * LANDING_HEIGHT).max_by(f64::total_cmp);
        deepest.map_or(near, |depth| down.at(depth))
    }

    /// The thresholds of the doors on the landing at an end of the stair.
    fn thresholds(&self, end: Point) -> Vec<Point> {
        let thresholds = self.sills.iter().map(|sill| sill.move_towards(end.with_z(sill.z), SHORT_OF_DOOR));
        thresholds.filter(|&threshold| is_across_landing(end, threshold, self.walls)).collect()
    }
}
