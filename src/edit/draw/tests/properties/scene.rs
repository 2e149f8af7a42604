//! A model as plain polygons with heights, from which commands are chosen and their results foretold.

use crate::building::{Building, Kind};
use crate::complex::Cell;
use crate::edit::Address;
use crate::edit::draw::search::{faces_of, normal};
use crate::geometry::{Flat, Point, Region, Tolerance, around, distance_to_segment, hull};
use fastrand::Rng;

/// In metres: a little more than healing and rounding may move anything.
pub const DOUBT: f64 = Tolerance::HEALED.0;

pub struct Scene<'a> {
    pub building: &'a Building,
    /// All but the walls and slabs of an import, and voids.
    pub blocks: Vec<Block>,
}

/// A cell as its shadow, between two heights.
pub struct Block {
    pub cell: Cell,
    pub kind: Kind,
    pub plan: Region,
    pub low: f64,
    pub high: f64,
    /// Whether the cell is no more and no less than that.
    pub is_prism: bool,
}

/// A straight stretch of a room's outline, which has the room on its left.
#[derive(Clone, Copy)]
pub struct Wall(pub [Flat; 2]);

pub fn between(random: &mut Rng, least: f64, most: f64) -> f64 {
    least + random.f64() * (most - least)
}

/// As someone would type it.
pub fn rounded(length: f64) -> f64 {
    (length * 100.0).round() / 100.0 + 0.0
}

pub fn typed(point: Flat, z: f64) -> String {
    format!("{} {} {}", rounded(point.x), rounded(point.y), rounded(z))
}

impl Wall {
    pub fn length(self) -> f64 {
        self.0[0].distance(self.0[1])
    }

    pub fn outward(self) -> Flat {
        -(self.0[1] - self.0[0]).normalize().perp()
    }

    /// So far along it, and so far outside it.
    pub fn at(self, along: f64, out: f64) -> Flat {
        self.0[0].lerp(self.0[1], along / self.length()) + self.outward() * out
    }

    pub fn corners(self, [from, to]: [f64; 2], [near, far]: [f64; 2]) -> Vec<Flat> {
        vec![self.at(from, near), self.at(to, near), self.at(to, far), self.at(from, far)]
    }

    pub fn strip(self, along: [f64; 2], out: [f64; 2]) -> Region {
        Region::within(&[self.corners(along, out)])
    }
}

impl Block {
    fn of(building: &Building, cell: Cell) -> Option<Self> {
        let (kind, bounds) = (building.kind(cell), building.shape(cell)?.bounds);
        let shadow = |points: &[Point]| points.iter().map(|point| point.truncate()).collect::<Vec<Flat>>();
        let plan = if kind.is_fitting() {
            let corners = building.sides(cell).flat_map(|side| side.face_loop()).map(|e| e.point().truncate());
            let padded =
                corners.flat_map(|corner| [Flat::X, Flat::Y, -Flat::X, -Flat::Y].map(|way| corner + way * 0.01));
            Region::within(&[hull(padded)])
        } else {
            let floors = building.sides(cell).filter(|&side| normal(side).z < -0.1).map(|side| side.polygon());
            let floors =
                floors.map(|floor| Region::within(&floor.rings.iter().map(|ring| shadow(ring)).collect::<Vec<_>>()));
            Region::union(floors).without_cracks(0.002)
        };
        let full = plan.area() * bounds.size().z;
        let is_prism = building.volume(cell).is_some_and(|volume| (volume - full).abs() < 1e-3 * full);
        Some(Self { cell, kind, plan, low: bounds.low.z, high: bounds.high.z, is_prism })
    }

    pub fn height(&self) -> f64 {
        self.high - self.low
    }

    pub fn volume(&self) -> f64 {
        self.plan.area() * self.height()
    }

    pub fn is_level_with(&self, other: &Self) -> bool {
        (self.low - other.low).abs() < 0.001 && (self.high - other.high).abs() < 0.001
    }

    pub fn outline(&self) -> Vec<Flat> {
        self.plan.simplified(DOUBT * 0.6).rings().next().unwrap_or_default()
    }

    /// One that is long enough to work on, and of which nobody would doubt where it ends.
    pub fn any_wall(&self, random: &mut Rng) -> Option<Wall> {
        let walls = around(&self.outline()).map(|(a, b)| Wall([a, b])).collect::<Vec<_>>();
        let is_straight = |wall: &Wall| {
            let offsets = self.plan.corners().map(|corner| distance_to_segment(wall.0[0], wall.0[1], corner));
            let bends = walls.iter().filter(|next| next.0[0] == wall.0[1] || next.0[1] == wall.0[0]);
            offsets.into_iter().all(|offset| !(DOUBT / 4.0..DOUBT).contains(&offset))
                && bends.into_iter().all(|next| next.outward().dot(wall.outward()) < 3f64.to_radians().cos())
        };
        random.choice(walls.iter().copied().filter(|wall| wall.length() > 1.4 && is_straight(wall)).collect::<Vec<_>>())
    }

    /// Whether all of a region is in it, but for a doubtful rim.
    pub fn covers(&self, region: &Region) -> bool {
        region.grown(-DOUBT).without(&self.plan).is_empty()
    }
}

/// A point well inside a region.
pub fn inside(region: &Region) -> Option<Flat> {
    region.grown(-0.1).corners().next()
}

/// Whether a region would make one room, with no narrow neck or tail.
pub fn is_roomy(region: &Region) -> bool {
    let core = region.without_slivers(0.5);
    region.clone().into_pieces().count() == 1
        && core.clone().into_pieces().count() == 1
        && core.area() > 1.0
        && region.without(&core).area() < 0.05
}

impl<'a> Scene<'a> {
    pub fn of(building: &'a Building) -> Self {
        let cells = building.cells().filter(|&cell| building.part(cell).is_none() && building.kind(cell) != Kind::Void);
        Self { building, blocks: cells.filter_map(|cell| Block::of(building, cell)).collect() }
    }

    pub fn is_thick(&self) -> bool {
        self.building.is_filled()
    }

    pub fn id(&self, block: &Block) -> String {
        self.building.id(block.cell).to_owned()
    }

    pub fn any_room(&self, random: &mut Rng) -> Option<&Block> {
        let rooms = self.blocks.iter().filter(|block| matches!(block.kind, Kind::Room | Kind::Corridor));
        random.choice(rooms.filter(|room| room.is_prism && room.height() > 2.2).collect::<Vec<_>>())
    }

    /// What reaches into a region between two heights, other than one block.
    pub fn within(&self, region: &Region, [low, high]: [f64; 2], but: &Block) -> Vec<&Block> {
        let others = self.blocks.iter().filter(|block| block.cell != but.cell && block.low < high && block.high > low);
        others.filter(|block| !block.plan.common(region).is_empty()).collect()
    }

    /// The same, beside a room: between its floor and its ceiling.
    pub fn beside(&self, room: &Block, region: &Region) -> Vec<&Block> {
        self.within(region, [room.low + DOUBT, room.high - DOUBT], room)
    }

    /// Whether a door, a window or an opening is in a region of a room, or in its floor or its ceiling there.
    pub fn has_fitting(&self, room: &Block, region: &Region) -> bool {
        self.within(region, [room.low - DOUBT, room.high + DOUBT], room).iter().any(|block| block.kind.is_fitting())
    }

    /// The side of a room that someone would click at a point.
    pub fn side(&self, room: &Block, point: Point) -> Option<Address> {
        let faces = faces_of(self.building, room.cell).into_iter();
        let mut faces = faces.filter(|face| !self.building.kind(face.cells[1]).is_fitting());
        let face = faces.find(|face| face.plane.height(point).abs() < DOUBT && face.polygon.covers(point))?;
        Some(Address::of(self.building, face.side))
    }
}
