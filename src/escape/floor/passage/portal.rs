//! The ways between two cells. Both cells work a portal out from the same faces, so they agree on where it is crossed.

use crate::building::{Building, Kind, beyond, weight};
use crate::complex::{Cell, Cursor, HalfEdge};
use crate::escape::floor::Hindrance;
use crate::escape::floor::stairs::stairway::{Stairway, Stop};
use crate::geometry::{Bounds, Flat, Point, Polygon, Tolerance};

/// The widest gap between two crossing places of a wide portal, and the most that it has to each side of its middle.
const SPACING: f64 = 0.8;
const MOST_ASIDE: f64 = 5.0;
/// People go through the middle of a portal that leaves them less room to choose than this.
const LEAST_CHOICE: f64 = 0.7;
/// The least cosine between two faces of one portal.
const COPLANAR: f64 = 0.999;
/// The same for the facets of a door in a curved wall.
const GENTLE_BEND: f64 = 0.85;
/// A portal lies in a floor or a ceiling if the upward part of its normal is more than this.
const HATCH_NORMAL: f64 = 0.5;
/// How far from its ends a hatch is crossed, in metres.
const HATCH_MARGIN: f64 = 0.3;

/// Passable faces between two cells that lie in one plane and touch.
#[derive(Clone, Debug)]
pub(crate) struct Portal {
    /// The same from both cells.
    pub key: HalfEdge,
    pub beyond: Cell,
    /// At the end of a real stair, the cells that the dual has on the way in from beyond.
    pub via: Vec<Cell>,
    /// The weight of the way in from beyond, if there is one.
    pub way_in: Option<f64>,
    /// Along the sill, or the length of a hatch.
    pub ends: [Flat; 2],
    pub width: f64,
    /// Whether it lies in a floor or a ceiling.
    pub is_hatch: bool,
    /// Level, and into the cell.
    pub inward: Flat,
    pub faces: Vec<Polygon>,
    /// Of those faces, as the older cell has them.
    pub(crate) sides: Vec<HalfEdge>,
    /// Whether a real stair takes its place, with gates of its own.
    pub(crate) is_by_stair: bool,
    /// Why it has no gate.
    pub hindrance: Option<Hindrance>,
}

struct PassableFace {
    key: HalfEdge,
    beyond: Cell,
    ways: [Option<f64>; 2],
    polygon: Polygon,
    normal: Point,
    bounds: Bounds,
    is_of_door: bool,
}

/// The weights of the ways out through a side and in through it. None where there is no way.
pub(crate) fn ways(building: &Building, side: Cursor) -> [Option<f64>; 2] {
    let has_two_places = ![Cell::EXTERIOR, side.cell()].contains(&beyond(side));
    [side, side.adjacent()].map(|e| (has_two_places && building.is_passable(e)).then(|| weight(e.side_attributes())))
}

/// The same for both sides of a face.
pub(crate) fn key_of(side: Cursor) -> HalfEdge {
    if side.cell() < beyond(side) { side } else { side.adjacent() }.side()
}

impl PassableFace {
    /// As the older of its two cells has it.
    fn of(building: &Building, side: Cursor) -> Option<Self> {
        let ways = ways(building, side);
        if ways == [None; 2] {
            return None;
        }
        let key = key_of(side);
        let polygon = building.complex().at(key).polygon();
        let bounds = Bounds::of(building.complex().at(key).face_loop().map(Cursor::point));
        let is_of_door = [side.cell(), beyond(side)].iter().any(|&cell| building.kind(cell) == Kind::Door);
        Some(Self { key, beyond: beyond(side), ways, normal: polygon.plane().normal, bounds, polygon, is_of_door })
    }

    fn continues(&self, other: &Self) -> bool {
        (self.beyond, self.ways) == (other.beyond, other.ways)
            && self.normal.dot(other.normal) > if self.is_of_door { GENTLE_BEND } else { COPLANAR }
            && self.bounds.grown(Tolerance::FLATNESS.0).meets(other.bounds)
    }
}

/// In the order of their keys.
pub(crate) fn portals(building: &Building, cell: Cell) -> Vec<Portal> {
    let mut faces: Vec<PassableFace> =
        building.sides(cell).filter_map(|side| PassableFace::of(building, side)).collect();
    faces.sort_by_key(|face| std::cmp::Reverse(face.key));
    let mut portals = Vec::new();
    while let Some(first) = faces.pop() {
        let (mut group, mut done) = (vec![first], 0);
        while done < group.len() {
            let touching: Vec<PassableFace> = faces.extract_if(.., |face| face.continues(&group[done])).collect();
            group.extend(touching);
            done += 1;
        }
        portals.push(Portal::of(cell, group));
    }
    portals
}

/// The least and the greatest of the points along a direction.
pub(crate) fn span(points: &[Flat], along: Flat) -> [f64; 2] {
    points.iter().fold([f64::MAX, f64::MIN], |[low, high], p| [low.min(p.dot(along)), high.max(p.dot(along))])
}

/// The middle, the long axis, and the length and breadth of the box around points that has a side along `edge`.
pub(crate) fn frame(points: &[Flat], edge: Flat) -> (Flat, Flat, Flat) {
    let u = edge.try_normalize().unwrap_or(Flat::X);
    let ([a, b], [c, d]) = (span(points, u), span(points, u.perp()));
    let middle = u * a.midpoint(b) + u.perp() * c.midpoint(d);
    if b - a >= d - c { (middle, u, Flat::new(b - a, d - c)) } else { (middle, u.perp(), Flat::new(d - c, b - a)) }
}

impl Portal {
    fn of(cell: Cell, group: Vec<PassableFace>) -> Self {
        let PassableFace { key, beyond, ways, normal, bounds, .. } = group[0];
        let (sides, faces): (_, Vec<Polygon>) = group.into_iter().map(|face| (face.key, face.polygon)).unzip();
        let mut points: Vec<Flat> = faces.iter().flat_map(Polygon::points).map(Point::truncate).collect();
        points.push(bounds.centre().truncate());
        let edges = faces.iter().flat_map(Polygon::edges).map(|(a, b)| (b - a).truncate());
        let longest = edges.max_by(|a, b| a.length().total_cmp(&b.length())).unwrap_or(Flat::X);
        let (middle, along, size) = frame(&points, longest);
        let is_hatch = normal.z.abs() > HATCH_NORMAL;
        Self {
            key,
            beyond,
            via: Vec::new(),
            way_in: ways[1],
            ends: [-0.5, 0.5].map(|share| middle + along * size.x * share),
            width: if is_hatch { size.y } else { size.x },
            is_hatch,
            inward: normal.truncate().normalize_or_zero() * if cell < beyond { -1.0 } else { 1.0 },
            faces,
            sides,
            is_by_stair: false,
            hindrance: None,
        }
    }

    /// Across a real stair where people get on it, as the stair has it or as the room does. It has no faces.
    pub(crate) fn at_stop(stairway: &Stairway, stop: &Stop, is_stair: bool) -> Self {
        let width = stairway.line.width;
        Self {
            key: stop.passage.key,
            beyond: if is_stair { stop.room } else { stairway.cell },
            via: if is_stair { stop.passage.via.iter().rev().copied().collect() } else { stop.passage.via.clone() },
            way_in: stop.passage.ways[usize::from(is_stair)],
            ends: [-0.5, 0.5].map(|share| stop.at.truncate() + stop.off.perp() * width * share),
            width,
            is_hatch: false,
            inward: if is_stair { -stop.off } else { stop.off },
            faces: Vec::new(),
            sides: Vec::new(),
            is_by_stair: false,
            hindrance: None,
        }
    }

    /// Whether it is a gap in a wall.
    pub(crate) fn is_upright(&self) -> bool {
        !self.is_hatch && !self.faces.is_empty()
    }

    /// Of its sill.
    pub fn middle(&self) -> Point {
        self.sill(self.ends[0].midpoint(self.ends[1]))
    }

    /// Of a hatch, in the plan.
    pub(crate) fn rings(&self) -> Vec<Vec<Flat>> {
        let rings = self.faces.iter().flat_map(|face| &face.rings);
        rings.map(|ring| ring.iter().map(|corner| corner.truncate()).collect()).collect()
    }

    /// Where it may be crossed, on its sill. A hatch is crossed at either end, where a flight of stairs may come up.
    pub(crate) fn crossings(&self, clearance: f64, kinds: [Kind; 2]) -> Vec<Point> {
        let [from, to] = self.ends;
        let (middle, along, length) = (from.midpoint(to), (to - from).normalize_or_zero(), from.distance(to));
        let choice = length - 2.0 * if self.is_hatch { HATCH_MARGIN } else { clearance };
        let has_no_flights = kinds.iter().any(|kind| matches!(kind, Kind::Lift | Kind::Terrain));
        // How many places there are to each side of the middle.
        let aside = if choice < LEAST_CHOICE || self.is_hatch && has_no_flights {
            0
        } else if self.is_hatch {
            1
        } else {
            (choice / 2.0 / SPACING).ceil().min(MOST_ASIDE) as i32
        };
        let places = (-aside..=aside).filter(|&n| !(self.is_hatch && aside > 0 && n == 0));
        places.map(|n| self.sill(middle + along * choice / 2.0 * f64::from(n) / f64::from(aside.max(1)))).collect()
    }

    /// The lowest point of the portal over a place in the plan. On a hatch, the point that is nearest to the place.
    pub(crate) fn sill(&self, at: Flat) -> Point {
        let corners = || self.faces.iter().flat_map(Polygon::points);
        let lowest = at.extend(corners().map(|p| p.z).min_by(f64::total_cmp).unwrap_or(0.0));
        if self.is_hatch {
            let near = self.faces.iter().filter(|face| !face.rings.is_empty()).map(|face| {
                let plane = face.plane();
                face.point_near(lowest - Point::Z * plane.height(lowest) / plane.normal.z)
            });
            return near.min_by(|a, b| a.distance(lowest).total_cmp(&b.distance(lowest))).unwrap_or(lowest);
        }
        self.edges_over(at).min_by(f64::total_cmp).map_or(lowest, |z| at.extend(z))
    }

    /// From the sill to the head of an upright portal, over a place in the plan.
    pub(crate) fn headroom(&self, at: Flat) -> f64 {
        let (sill, head) = self.edges_over(at).fold((f64::MAX, f64::MIN), |(low, high), z| (low.min(z), high.max(z)));
        (head - sill).max(0.0)
    }

    /// The heights at which its edges pass over a place in the plan.
    fn edges_over(&self, at: Flat) -> impl Iterator<Item = f64> + '_ {
        let along = move |p: Point| (p.truncate() - at).dot(self.ends[1] - self.ends[0]);
        self.faces.iter().flat_map(Polygon::edges).filter_map(move |(a, b)| {
            let share = along(a) / (along(a) - along(b));
            (0.0..=1.0).contains(&share).then(|| a.lerp(b, share).z)
        })
    }
}
