//! Which fabric is taken away so that one sees inside, as the front and the roof of a doll's house are.
//!
//! A wall or a slab goes when it stands between its room and the camera, with no other room on the camera's side of it.
//! A junction has no room to go by, so it does as the cells do that it joins.

use super::bearings::{Bearings, is_upright};
use crate::building::{Building, Kind, Part, beyond};
use crate::complex::Cell;
use crate::geometry::tolerance::NO_LENGTH;
use crate::geometry::{Bounds, BoxTree, Point, Polygon, Ray, Triangle};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// In metres. A room that is this near behind a wall, or above a ceiling, makes it an inner one.
const BEHIND_A_WALL: f64 = 1.5;
const ABOVE_A_CEILING: f64 = 4.0;
/// If the rooms' faces on a cell, added as vectors, come to less than this share of their area, it has rooms on
/// opposite sides.
const ONE_SIDED: f64 = 0.5;
/// In metres: the height of the stoutest band where slabs meet walls, and the width of the stoutest post between walls.
const STOUTEST: f64 = 1.5;
/// In metres: how far round a junction rooms are looked for, and by how much it may dip below their ceilings and still
/// be overhead.
const BESIDE: f64 = 1.0;
const SAG: f64 = 0.05;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Floor,
    Roof,
    Wall,
}

/// What is left of a cell.
#[derive(Clone, Copy, PartialEq)]
pub struct Standing {
    role: Role,
    /// Those from which it is drawn.
    pub bearings: Bearings,
    /// For a junction: the top of the walls that it joins, above which it would stick out once the roof is off.
    pub top: Option<f64>,
}

impl Standing {
    const ROOF: Self = Self::new(Role::Roof, Bearings(!Bearings::ABOVE.0));

    const fn new(role: Role, bearings: Bearings) -> Self {
        Self { role, bearings, top: None }
    }
}

/// The cells are the fabric, the windows and the voids.
pub fn standings(building: &Building, cells: &[Cell]) -> FxHashMap<Cell, Standing> {
    let rooms = Rooms::of(building);
    let mut settled: FxHashMap<Cell, Standing> =
        cells.par_iter().filter_map(|&cell| Some((cell, rooms.standing(cell)?))).collect();
    let mut waiting: Vec<Cell> = cells.iter().copied().filter(|cell| !settled.contains_key(cell)).collect();
    loop {
        let joined: Vec<_> =
            waiting.par_iter().filter_map(|&cell| Some((cell, as_those_it_joins(building, cell, &settled)?))).collect();
        if joined.is_empty() {
            break;
        }
        settled.extend(joined);
        waiting.retain(|cell| !settled.contains_key(cell));
    }
    // What is joined to nothing, such as a garden wall, hides no room.
    settled.extend(waiting.into_iter().map(|cell| (cell, Standing::new(Role::Wall, Bearings::ALL))));
    settled
}

fn as_those_it_joins(building: &Building, cell: Cell, settled: &FxHashMap<Cell, Standing>) -> Option<Standing> {
    let joined: Vec<(Cell, Standing)> =
        building.sides(cell).map(beyond).filter_map(|other| Some((other, *settled.get(&other)?))).collect();
    let with_role = |role: Role| joined.iter().filter(move |(_, standing)| standing.role == role);
    let size = building.shape(cell)?.bounds.size();
    // The eaves of a pitched roof are tall too, but they are wide and stand on no floor.
    let is_post = size.z > STOUTEST && (size.x.max(size.y) < STOUTEST || with_role(Role::Floor).next().is_some());
    let order = if is_post { [Role::Wall, Role::Roof, Role::Floor] } else { [Role::Floor, Role::Roof, Role::Wall] };
    let role = order.into_iter().find(|&role| with_role(role).next().is_some())?;
    let bearings = with_role(role).fold(Bearings::NONE, |all, (_, standing)| all | standing.bearings);
    let kept = with_role(Role::Wall).chain(with_role(Role::Floor));
    let tops = kept.filter_map(|&(other, standing)| standing.top.or(Some(building.shape(other)?.bounds.high.z)));
    Some(Standing { role, bearings, top: tops.reduce(f64::max).filter(|_| role == Role::Wall) })
}

/// The surfaces of the indoor spaces.
struct Rooms<'a> {
    building: &'a Building,
    triangles: BoxTree<Triangle>,
    boxes: BoxTree<Bounds>,
}

fn is_indoors(building: &Building, cell: Cell) -> bool {
    building.kind(cell).is_space() && !building.is_outdoors(cell)
}

impl<'a> Rooms<'a> {
    fn of(building: &'a Building) -> Self {
        let rooms: Vec<Cell> = building.cells().filter(|&cell| is_indoors(building, cell)).collect();
        let triangles: Vec<Triangle> = rooms.par_iter().flat_map_iter(|&room| building.triangles(room)).collect();
        let boxes = rooms.iter().filter_map(|&room| Some(building.shape(room)?.bounds));
        Self {
            building,
            triangles: BoxTree::new(triangles.into_iter().map(|triangle| (Bounds::of(triangle), triangle))),
            boxes: BoxTree::new(boxes.map(|bounds| (bounds, bounds))),
        }
    }

    /// None for a cell that must go by those that it joins.
    fn standing(&self, cell: Cell) -> Option<Standing> {
        let building = self.building;
        if self.bears_a_terrace(cell) {
            return Some(Standing::new(Role::Floor, Bearings::ALL));
        }
        if building.is_outdoors(cell) {
            let is_on_a_roof = self.lie_under(cell);
            return Some(if is_on_a_roof { Standing::ROOF } else { Standing::new(Role::Floor, Bearings::ALL) });
        }
        if building.kind(cell) == Kind::Void && building.part(cell).is_none() {
            return Some(if self.is_overhead(cell) {
                Standing::ROOF
            } else {
                Standing::new(Role::Wall, Bearings::ALL)
            });
        }
        let bounds_rooms = !matches!(building.part(cell), Some(Part::Junction | Part::Hollow));
        let sides = building.sides(cell).filter(|&side| bounds_rooms && is_indoors(building, beyond(side)));
        let faces: Vec<Polygon> = sides.map(|side| side.adjacent().polygon()).collect();
        let Some(largest) = faces.iter().max_by(|a, b| a.area().total_cmp(&b.area())) else {
            return self.is_overhead(cell).then_some(Standing::ROOF);
        };
        let (sum, area): (Point, f64) =
            (faces.iter().map(Polygon::vector_area).sum(), faces.iter().map(Polygon::area).sum());
        let outward = largest.plane().normal;
        let is_inner = sum.length() < ONE_SIDED * area || self.lie_behind(largest);
        let drawn = if is_inner { Bearings::ALL } else { !Bearings::facing(sum.normalize_or_zero()) };
        Some(match is_upright(outward) {
            true => Standing::new(Role::Wall, drawn),
            false if drawn == Standing::ROOF.bearings => Standing::ROOF,
            false => Standing::new(Role::Floor, drawn),
        })
    }

    fn bears_a_terrace(&self, cell: Cell) -> bool {
        let building = self.building;
        let is_terrace = |other: Cell| building.is_outdoors(other) && building.kind(other) != Kind::Void;
        let is_top = |normal: Point| !is_upright(normal) && normal.z > 0.0;
        building.sides(cell).any(|side| is_terrace(beyond(side)) && is_top(side.polygon().plane().normal))
    }

    /// Whether there is another room not far beyond a room's face.
    fn lie_behind(&self, face: &Polygon) -> bool {
        /// In metres, clear of the face itself even if that is warped.
        const START: f64 = 0.02;
        let outward = face.plane().normal;
        let (direction, reach) = match is_upright(outward) {
            true => (outward, BEHIND_A_WALL),
            false => (Point::Z * outward.z.signum(), ABOVE_A_CEILING),
        };
        let ray = Ray { origin: face.middle() + outward * START, direction };
        let mut is_met = false;
        self.triangles.each_meeting(Bounds::of([ray.origin, ray.at(reach)]).grown(NO_LENGTH), |triangle| {
            is_met |= ray.hit(triangle).is_some_and(|distance| distance < reach);
        });
        is_met
    }

    /// Whether there is a room straight under the node of a cell.
    fn lie_under(&self, cell: Cell) -> bool {
        let Some(node) = self.building.node(cell) else { return false };
        let mut is_met = false;
        self.boxes.each_meeting(Bounds { low: node.with_z(f64::MIN), high: node }, |_| is_met = true);
        is_met
    }

    /// Whether there are rooms under a cell or beside it, and it is above them all.
    fn is_overhead(&self, cell: Cell) -> bool {
        let Some(Bounds { low, high }) = self.building.shape(cell).map(|shape| shape.bounds) else { return false };
        let column = Bounds { low: (low - BESIDE).with_z(f64::MIN), high: (high + BESIDE).with_z(f64::MAX) };
        let mut highest: Option<f64> = None;
        self.boxes.each_meeting(column, |room| highest = Some(highest.map_or(room.high.z, |z| z.max(room.high.z))));
        highest.is_some_and(|ceiling| ceiling < low.z + SAG)
    }
}
