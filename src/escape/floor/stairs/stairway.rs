//! A stair whose real line is known, and the rooms that it serves.
//!
//! The whole climb is walked in the stair's own cell, even where that is only the hole in a slab. Its gates are moved
//! from the faces of the cell to the foot and the head of the line, on the floors of the rooms.

use crate::building::{Building, Kind, StairLine, beyond};
use crate::complex::{Cell, HalfEdge};
use crate::escape::floor::gait::STEP;
use crate::escape::floor::passage::portal::{portals, ways};
use crate::escape::floor::{Gait, ground_and_outline};
use crate::geometry::{Body, Bounds, Flat, Point};
use std::collections::{BTreeMap, BTreeSet};

/// How far the line may be from a floor that people step onto, in height and in the plan: at its ends, and on the way.
const LEVEL: f64 = 0.25;
const AT_THE_END: f64 = 0.7;
const ON_THE_WAY: f64 = 2.0;
/// How far an end may be from a door that it leads to.
const TO_A_DOOR: f64 = 2.5;
/// The rooms that the line passes through are looked for this often along it, and this high above it.
const SPACING: f64 = 0.15;
const KNEE: f64 = 0.3;

#[derive(Debug)]
pub(crate) struct Stairway {
    pub cell: Cell,
    pub line: StairLine,
    pub stops: Vec<Stop>,
    /// Those that it stands in or leads to.
    pub rooms: BTreeSet<Cell>,
    /// From a cell to its neighbour: the ways that the stops take the place of.
    pub replaced: Vec<[Cell; 2]>,
    /// The side of a stairwell may be open to the floor above, but the way there is by the stair.
    pub short_cuts: Vec<[Cell; 2]>,
}

/// A place where people get on and off.
#[derive(Debug)]
pub(crate) struct Stop {
    pub room: Cell,
    /// From the stair's cell to the room.
    pub passage: Passage,
    pub at: Point,
    /// Level, and away from the stair. Zero except at its ends.
    pub off: Flat,
}

/// The way on the dual from one cell to another.
#[derive(Clone, Debug)]
pub(crate) struct Passage {
    /// One of the sides by which it starts.
    pub key: HalfEdge,
    /// The weights of the ways there and back.
    pub ways: [Option<f64>; 2],
    /// The cells between the two.
    pub via: Vec<Cell>,
}

impl Passage {
    fn then(&self, cell: Cell, onward: &Self) -> Self {
        let ways = [0, 1].map(|way| Some(self.ways[way]?.max(onward.ways[way]?)));
        Self { key: self.key, ways, via: [&self.via[..], &[cell], &onward.via].concat() }
    }
}

fn adjoining(building: &Building, cell: Cell) -> BTreeMap<Cell, Passage> {
    let mut passages = BTreeMap::new();
    for (side, ways) in building.sides(cell).map(|side| (side, ways(building, side))).filter(|way| way.1 != [None; 2]) {
        let passage = passages.entry(beyond(side)).or_insert(Passage { key: side.id(), ways, via: Vec::new() });
        passage.ways = [0, 1].map(|way| passage.ways[way].or(ways[way]));
    }
    passages
}

/// To each neighbour. A flat opening is looked through: it is how some formats say that a face is passable.
fn passages(building: &Building, cell: Cell) -> Vec<(Cell, Passage)> {
    let through = |(next, first): (Cell, Passage)| {
        let is_flat = building.kind(next) == Kind::Opening && building.volume(next) == Some(0.0);
        let onward = if is_flat { adjoining(building, next) } else { BTreeMap::new() };
        let onward = onward.iter().filter(|&(&room, _)| room != cell && building.kind(room).is_space());
        let onward: Vec<_> = onward.map(|(&room, second)| (room, first.then(next, second))).collect();
        if onward.is_empty() { vec![(next, first)] } else { onward }
    };
    adjoining(building, cell).into_iter().flat_map(through).collect()
}

fn bounds(building: &Building, cell: Cell) -> Bounds {
    building.shape(cell).map_or(Bounds::EMPTY, |shape| shape.bounds)
}

fn is_room(building: &Building, cell: Cell) -> bool {
    building.kind(cell).is_space() && building.stair_line(cell).is_none_or(|line| line.is_inside)
}

/// For each point, how far it is from the floor of a room in the plan, and how high above it.
fn offsets(building: &Building, room: Cell, points: &[Point]) -> Vec<(f64, f64)> {
    let (ground, outline) = ground_and_outline(building, room, &portals(building, room), Gait::OnFoot);
    if outline.rings.is_empty() {
        return Vec::new();
    }
    let offset = |point: &Point| {
        let nearest = outline.nearest(point.truncate());
        (nearest.distance(point.truncate()), point.z - ground.height(nearest))
    };
    points.iter().map(offset).collect()
}

impl Stairway {
    /// None if the cell has no line, or one that leads nowhere, as it may after an edit.
    pub fn of(building: &Building, cell: Cell, gait: Gait) -> Option<Self> {
        let stairway = Self::on_foot(building, cell)?;
        // A stair that is not taken still stands in the way.
        let unused = |stairway| Self { stops: Vec::new(), replaced: Vec::new(), short_cuts: Vec::new(), ..stairway };
        Some(if gait.takes(&stairway.line) { stairway } else { unused(stairway) })
    }

    /// The rooms that a person on the stair is in, each with the least and the greatest height at which that is so.
    pub fn rooms_passed(&self, building: &Building) -> Vec<(Cell, [f64; 2])> {
        let places = self.line.points.windows(2).flat_map(|ends| {
            let count = (ends[0].distance(ends[1]) / SPACING).ceil();
            (0..count as u32).map(move |n| ends[0].lerp(ends[1], (f64::from(n) + 0.5) / count))
        });
        let places: Vec<Point> = places.collect();
        let passed = |&room: &Cell| {
            let body = Body::of_triangles(building.triangles(room));
            let is_within = |place: &&Point| body.holds(**place + Point::Z * KNEE);
            Some((room, [places.iter().find(is_within)?.z, places.iter().rfind(is_within)?.z]))
        };
        self.rooms.iter().filter_map(passed).collect()
    }

    fn on_foot(building: &Building, cell: Cell) -> Option<Self> {
        let line = building.stair_line(cell).filter(|line| !line.is_inside)?;
        if line.risers.is_some() {
            // A stair that was drawn has the whole climb in its cell, and doorways of its own.
            let (stops, rooms, replaced, short_cuts) = Default::default();
            return Some(Self { cell, line, stops, rooms, replaced, short_cuts });
        }
        let (neighbours, doors): (Vec<_>, Vec<_>) =
            passages(building, cell).into_iter().partition(|&(other, _)| is_room(building, other));
        let mut stops = Vec::new();
        for (at, off) in line.ends() {
            let is_near =
                |door: Bounds| (door.low.z - at.z).abs() < STEP && door.grown(TO_A_DOOR).meets(Bounds::of([at]));
            match Stop::at_an_end(building, &neighbours, at, off) {
                Some(stop) => stops.push(stop),
                None if doors.iter().any(|&(door, _)| is_near(bounds(building, door))) => {}
                None => return None,
            }
        }
        let mut replaced = Vec::new();
        for (room, passage) in &neighbours {
            replaced
                .extend([[cell, *passage.via.first().unwrap_or(room)], [*room, *passage.via.last().unwrap_or(&cell)]]);
            if stops.iter().all(|stop| stop.room != *room) {
                stops.extend(Stop::on_the_way(building, *room, passage, &line));
            }
        }
        let rooms: BTreeSet<Cell> =
            neighbours.iter().map(|way| way.0).chain(stops.iter().map(|stop| stop.room)).collect();
        let level = |room: Cell| bounds(building, room).low.z;
        let short_cuts = rooms.iter().flat_map(|&room| {
            let ways = passages(building, room).into_iter().filter(|(other, _)| rooms.contains(other));
            let steep = ways.filter(move |&(other, _)| (level(other) - level(room)).abs() > STEP);
            steep.map(move |(other, passage)| [room, *passage.via.first().unwrap_or(&other)])
        });
        Some(Self { cell, line, stops, replaced, short_cuts: short_cuts.collect(), rooms })
    }
}

impl Stop {
    /// On the floor of a neighbour or of a room that is open to one. Failing that, on a landing high up in a neighbour.
    fn at_an_end(building: &Building, neighbours: &[(Cell, Passage)], at: Point, off: Flat) -> Option<Self> {
        let onward = neighbours.iter().flat_map(|(next, first)| {
            passages(building, *next).into_iter().map(|(room, second)| (room, first.then(*next, &second)))
        });
        let is_near = |room: Cell| bounds(building, room).grown(AT_THE_END).meets(Bounds::of([at]));
        let near =
            neighbours.iter().cloned().chain(onward).filter(|&(room, _)| is_near(room) && is_room(building, room));
        let ranked = near.filter_map(|(room, passage)| {
            let (aside, above) = *offsets(building, room, &[at]).first()?;
            let is_aloft = above > LEVEL && aside == 0.0;
            let rank = (is_aloft, aside.to_bits(), passage.via.len());
            (is_aloft || above.abs() <= LEVEL && aside < AT_THE_END).then_some((rank, Self { room, passage, at, off }))
        });
        ranked.min_by_key(|(rank, _)| *rank).map(|(_, stop)| stop)
    }

    /// Where a stair that goes on comes up to the floor of a room, and where it leaves it.
    fn on_the_way(building: &Building, room: Cell, passage: &Passage, line: &StairLine) -> Vec<Self> {
        let level = bounds(building, room).low.z;
        let meets_level = |ends: &[Point]| {
            let rise = ends[1].z - ends[0].z;
            ends[0].lerp(ends[1], if rise < LEVEL / 2.0 { 0.5 } else { ((level - ends[0].z) / rise).clamp(0.0, 1.0) })
        };
        let places: Vec<Point> = line.points.windows(2).map(meets_level).collect();
        let mut near: Vec<_> = offsets(building, room, &places).into_iter().zip(places).collect();
        near.retain(|&((aside, above), _)| aside < ON_THE_WAY && above.abs() <= LEVEL);
        let least = near.iter().map(|((aside, _), _)| *aside).fold(f64::MAX, f64::min);
        near.retain(|&((aside, _), _)| aside < least + LEVEL);
        let stop = |&(_, at): &(_, Point)| Self { room, passage: passage.clone(), at, off: Flat::ZERO };
        near.first().into_iter().chain(near.last()).map(stop).collect()
    }
}
