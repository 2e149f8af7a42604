//! Where a stair leads: the rooms that a person on it passes through, and the floors or doors at its two ends.

use crate::assemble::fit_stairs::centre_line;
use crate::assemble::fit_stairs::treads::{self, LAYER, Tread};
use crate::assemble::walls::Walls;
use crate::building::StairLine;
use crate::geometry::{Body, Point, Ray};

/// The height over a tread, in metres, at which to ask what room a person is in.
const WAIST: Point = Point::new(0.0, 0.0, 1.0);
/// How far a floor may be from the end of its stair, in height and across, and the stride with which it is sought.
const RISE: f64 = 0.5;
const LANDING: f64 = 1.8;
const STRIDE: f64 = 0.2;
/// How far short of the middle of a door a landing stops, to leave the door its wall.
const THRESHOLD: f64 = 0.55;
/// How far off the walls of a stairwell may be.
const WELL: f64 = 6.0;

/// What stands near a stair.
pub(crate) struct Surroundings<'a> {
    pub rooms: Vec<Body>,
    /// The middle of the sill of each doorway.
    pub sills: &'a [Point],
    pub walls: &'a Walls,
}

pub(crate) struct Climb {
    pub headroom: Vec<Body>,
    /// Places in [`Surroundings::rooms`], from the foot to the head.
    pub visited: Vec<usize>,
    /// Whether it ends at a door, in a stairwell that the file has no space for.
    pub ends_at_door: bool,
    pub is_outdoors: bool,
    pub line: Option<StairLine>,
}

/// Whether a person at one point can step to another of about the same height.
pub(crate) fn is_across_landing(from: Point, to: Point, walls: &Walls) -> bool {
    let by = (to - from).with_z(0.0);
    (to.z - from.z).abs() < RISE && by.length() < LANDING && !walls.part(from + WAIST, from + WAIST + by)
}

impl Surroundings<'_> {
    /// The smallest, where they overlap.
    fn room_at(&self, point: Point, suits: impl Fn(&Body) -> bool) -> Option<usize> {
        let around = (0..self.rooms.len()).filter(|&i| self.rooms[i].holds(point) && suits(&self.rooms[i]));
        around.min_by(|&a, &b| self.rooms[a].volume().total_cmp(&self.rooms[b].volume()))
    }

    /// The shortest move from an end of the stair onto the floor of a room: straight on, or else to one side.
    pub fn step_off(&self, treads: &[Tread], is_head: bool) -> Option<(Point, usize)> {
        let last = treads.len() - 1;
        let nth = |n: usize| &treads[if is_head { last - n } else { n }];
        let end = nth(0);
        let before = (1..=last).map(nth).find(|tread| (tread.middle - end.middle).truncate().length() >= LAYER);
        // Of a few steps, the floor at the other end is near too.
        let half = RISE.min((treads[last].middle.z - treads[0].middle.z) / 2.0);
        let (above, below) = if is_head { (RISE, half) } else { (half, RISE) };
        let ahead = (end.middle - before.unwrap_or(nth(1)).middle).with_z(0.0).normalize_or_zero();
        let strides = || (0..).map(|count| f64::from(count) * STRIDE).take_while(|&far| far < LANDING);
        let aside = strides().flat_map(|far| [far, -far]).map(|far| ahead.cross(Point::Z) * far);
        strides().map(|far| ahead * far).chain(aside).find_map(|by| {
            let at = end.middle + by;
            let room = self.room_at(at + Point::Z * above, |room| !room.holds(at - Point::Z * below))?;
            is_across_landing(end.middle, at, self.walls).then_some((by, room))
        })
    }

    /// The point of a room's floor that is under or over a point near it.
    fn on_floor(&self, room: usize, near: Point) -> Point {
        let ray = Ray { origin: near + Point::Z * RISE, direction: Point::NEG_Z };
        let hits = self.rooms[room].triangles().iter().filter_map(|&triangle| ray.hit(triangle));
        hits.filter(|&depth| depth <= 2.0 * RISE).max_by(f64::total_cmp).map_or(near, |depth| ray.at(depth))
    }

    /// The thresholds of the doors on the landing at an end of the stair.
    fn thresholds(&self, end: Point) -> Vec<Point> {
        let thresholds = self.sills.iter().map(|sill| sill.move_towards(end.with_z(sill.z), THRESHOLD));
        thresholds.filter(|&threshold| is_across_landing(end, threshold, self.walls)).collect()
    }

    pub fn climb(&self, treads: &[Tread]) -> Climb {
        let (mut headroom, last) = (treads::headroom(treads), treads.len() - 1);
        let on_the_way: Vec<usize> =
            treads.iter().filter_map(|tread| self.room_at(tread.middle + WAIST, |_| true)).collect();
        let middle = treads[last / 2].middle + WAIST;
        let is_walled = [Point::X, Point::Y, Point::NEG_X, Point::NEG_Y]
            .iter()
            .all(|&way| self.walls.part(middle, middle + way * WELL));
        let is_outdoors = on_the_way.is_empty() && !is_walled;

        let mut ends_reached = 0;
        let [foot, head] = [0, last].map(|end| {
            let (end, floor) = (&treads[end], self.step_off(treads, end == last));
            let doors = if floor.is_some() || is_outdoors { Vec::new() } else { self.thresholds(end.middle) };
            let to_doors = doors.iter().map(|&door| (door - end.middle).with_z(0.0));
            let moves: Vec<Point> = floor.map(|(by, _)| by).into_iter().chain(to_doors).collect();
            ends_reached += usize::from(!moves.is_empty());
            let landings = moves.into_iter().filter(|by| by.length() > STRIDE / 2.0);
            headroom.extend(landings.map(|by| treads::level(&[end.clone(), end.moved(by)])));
            let underfoot = floor.map(|(by, room)| self.on_floor(room, end.middle + by));
            (floor.map(|(_, room)| room), underfoot.or(doors.first().map(|door| end.middle.with_z(door.z))))
        });
        let (line, foot, head) = (centre_line::line(treads, [foot.1, head.1]), foot.0, head.0);
        let mut visited: Vec<usize> = foot.into_iter().chain(on_the_way).chain(head).collect();
        visited.dedup();
        Climb { headroom, visited, ends_at_door: ends_reached == 2 && foot.and(head).is_none(), is_outdoors, line }
    }
}
