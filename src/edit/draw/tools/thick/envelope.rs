//! An outer wall, a roof or a ground slab follows the face of a room that is pushed, and keeps its thickness.
//!
//! ```text
//!   #####           ##########         ##
//!   room#    out:   room     #     in:  #
//!   #####           ##########         ##
//! ```

use crate::building::{Building, Kind, Part, THICKEST_WALL, key};
use crate::complex::{Attributes, Cell};
use crate::edit::draw::behind::{STEEP, behind, entries, is_open_air, is_solid_filling};
use crate::edit::draw::regions::joined;
use crate::edit::draw::search::{FinishedFace, cell_at, faces_of, neighbours};
use crate::edit::draw::segment::neat;
use crate::edit::draw::sweep::ROUGHLY_PARALLEL;
use crate::edit::draw::tools::erase::dissolve;
use crate::edit::draw::tools::solid::{Solid, add, carve};
use crate::edit::draw::tools::walls::fabric;
use crate::edit::draw::tools::walls::rails::Rails;
use crate::edit::{EditError, demand};
use crate::geometry::{Plane, Point, Polygon, around, mitre};

/// How far from an edge it is asked what lies there, in metres.
const INSET: f64 = 0.01;

struct Outline {
    /// On the room's side, facing out.
    polygon: Polygon,
    /// For each edge of its outer ring, the thickness of what the room has there.
    beside: Vec<f64>,
}

/// The fabric between some faces of a room and the open air.
pub(in crate::edit::draw) struct Envelope {
    outlines: Vec<Outline>,
    normal: Point,
    thickness: f64,
    /// Those of its largest cell.
    attributes: Attributes,
}

impl Envelope {
    /// None if none of these faces, which lie in one plane, has fabric behind it and then the air.
    pub fn behind(building: &Building, faces: &[FinishedFace]) -> Option<Self> {
        let thickness = |face: &FinishedFace| {
            is_solid_filling(building, face.cells[1]).then_some(())?;
            let far = behind(building, face.polygon.deep_point(), face.plane.normal, 0.0)?;
            // At the end of a slanting partition, the way leads out through the wall that it meets.
            let is_across =
                face.plane.normal.z.abs() > STEEP || far.face.plane.normal.dot(face.plane.normal) < -ROUGHLY_PARALLEL;
            (is_across && is_open_air(building, far.cell())).then_some(far.depth)
        };
        let outer: Vec<(&FinishedFace, f64)> = faces.iter().filter_map(|face| Some((face, thickness(face)?))).collect();
        let &(largest, thickness) = outer.iter().max_by(|a, b| a.0.polygon.area().total_cmp(&b.0.polygon.area()))?;
        let polygons: Vec<&Polygon> = outer.iter().map(|(face, _)| &face.polygon).collect();
        let normal = largest.plane.normal;
        let outline = |polygon: Polygon| {
            let beside = edges(&polygon, normal).map(|edge| thickness_beside(building, edge, normal));
            Outline { beside: beside.map(|own| own.unwrap_or(thickness)).collect(), polygon }
        };
        Some(Self {
            outlines: joined(&largest.plane, &polygons, building.tolerances().near())
                .into_iter()
                .map(outline)
                .collect(),
            normal,
            thickness,
            attributes: building.complex().attributes(largest.cells[1]).with(key::ID, None),
        })
    }

    /// After the faces have moved. A piece that would overlap a room, a door or paving is left out.
    pub fn follow(&self, building: &mut Building, sweep: Point, rails: Rails) {
        self.reshape(building, sweep, sweep, rails);
    }

    /// Makes it thicker on the outside, or by a growth below zero thinner.
    pub fn thicken(&self, building: &mut Building, growth: f64, rails: Rails) {
        self.reshape(building, Point::ZERO, self.normal * growth, rails);
    }

    /// Moves its inner and its outer face. The walls and slabs beside it end where the outer one comes to lie.
    fn reshape(&self, building: &mut Building, inner_sweep: Point, sweep: Point, rails: Rails) {
        let across = self.normal * self.thickness;
        for Outline { polygon, beside } in &self.outlines {
            let swept = |polygon: &Polygon| rails.swept(polygon, across, across + sweep);
            if sweep.dot(self.normal) < 0.0 {
                _ = building.attempt(|building| self.clear(building, &swept(polygon)));
                let stubs = self.stubs(building, &rails.moved(polygon, across + sweep / 2.0));
                for (strip, _) in self.frame(polygon, &stubs) {
                    _ = building.attempt(|building| clear_unless_needed(building, &swept(&strip)));
                }
                continue;
            }
            let front = rails.swept(polygon, inner_sweep, across + sweep);
            let sides = self.frame(polygon, beside).into_iter();
            let sides = sides.map(|(strip, kind)| (swept(&strip), fabric(kind, Part::Outer)));
            for (solid, attributes) in [(front, self.attributes.clone())].into_iter().chain(sides) {
                _ = building.attempt(|building| add(building, &solid, attributes));
            }
        }
    }

    /// Gives the fabric within a solid to the open air. Where that leaves a step in a room bare, it gets a wall.
    fn clear(&self, building: &mut Building, solid: &Solid) -> Result<(), EditError> {
        let cell = carve(building, solid, |_, _| false)?;
        let mut steps = faces_of(building, cell);
        steps.retain(|face| {
            let normal = face.plane.normal;
            building.kind(face.cells[1]).is_space() && normal.z.abs() < STEEP && normal.dot(self.normal).abs() < STEEP
        });
        give_to_the_air(building, cell)?;
        for step in steps {
            let solid = Solid::prism(&step.polygon, -step.plane.normal * self.thickness);
            _ = building.attempt(|building| add(building, &solid, fabric(Kind::Wall, Part::Outer)));
        }
        Ok(())
    }

    /// For each edge of an outline in the open air, the thickness of the wall or slab that sticks out beside it.
    fn stubs(&self, building: &Building, outline: &Polygon) -> Vec<f64> {
        let thickness = |(middle, outward): (Point, Point)| {
            let far = behind(building, middle + outward * INSET, outward, 0.0)?;
            let is_stub = is_solid_filling(building, cell_at(building, middle + outward * INSET));
            (is_stub && is_open_air(building, far.cell()) && far.depth < THICKEST_WALL).then_some(far.depth + INSET)
        };
        edges(outline, self.normal).map(|edge| thickness(edge).unwrap_or(0.0)).collect()
    }

    /// A strip of a width outside each edge of an outline, with mitres at the corners.
    fn frame(&self, outline: &Polygon, widths: &[f64]) -> Vec<(Polygon, Kind)> {
        let Some(ring) = outline.rings.first() else { return Vec::new() };
        let (plane, count) = (Plane::new(Point::ZERO, self.normal), ring.len());
        let outward: Vec<Point> = edges(outline, self.normal).map(|(_, outward)| outward).collect();
        let side = |n: usize| (plane.flatten(outward[n % count]), widths[n % count]);
        let strip = |n: usize| {
            let outside = |corner: Point, other: usize| neat(corner + plane.lift(mitre([side(n), side(other)])));
            let (from, to) = (ring[n], ring[(n + 1) % count]);
            let kind = if outward[n].z.abs() > STEEP { Kind::Slab } else { Kind::Wall };
            (Polygon::new(vec![to, from, outside(from, n + count - 1), outside(to, n + 1)]), kind)
        };
        (0..count).filter(|&n| widths[n] > 0.0).map(strip).collect()
    }
}

/// The middle of each edge of the outer ring, and the direction away from the outline there.
fn edges(outline: &Polygon, normal: Point) -> impl Iterator<Item = (Point, Point)> + '_ {
    let ends = outline.rings.iter().take(1).flat_map(|ring| around(ring));
    ends.map(move |(from, to)| (from.midpoint(to), (to - from).cross(normal).normalize_or_zero()))
}

/// How thick the room's wall, floor or ceiling is at an edge of its face. None if it has none there to go by.
fn thickness_beside(building: &Building, (middle, outward): (Point, Point), normal: Point) -> Option<f64> {
    /// In metres, clear of a wall that slants.
    const FROM_THE_EDGE: f64 = 0.05;
    let start = middle - normal * INSET - outward * FROM_THE_EDGE;
    let first = entries(building, start, outward, 2.0 * FROM_THE_EDGE).into_iter().next()?;
    if is_open_air(building, first.cell()) {
        return Some(0.0);
    }
    let far = behind(building, start, outward, 0.0).filter(|_| is_solid_filling(building, first.cell()))?;
    Some(far.depth - first.depth).filter(|&thickness| thickness <= THICKEST_WALL)
}

/// Gives the fabric within a solid to the open air, unless it bounds a room or a door.
fn clear_unless_needed(building: &mut Building, solid: &Solid) -> Result<(), EditError> {
    let cell = carve(building, solid, |_, _| false)?;
    let is_free = |other: Cell| !building.kind(other).is_space() && !building.kind(other).is_fitting();
    demand(neighbours(building, cell).into_iter().all(is_free), "the wall bounds a room")?;
    give_to_the_air(building, cell)
}

fn give_to_the_air(building: &mut Building, cell: Cell) -> Result<(), EditError> {
    let air: Option<Cell> = neighbours(building, cell).into_iter().find(|&other| is_open_air(building, other));
    demand(air.is_some(), "the wall does not reach the air")?;
    air.map_or(Ok(()), |air| dissolve(building, cell, air))
}
