//! The upright prism that some rooms take up with their walls and slabs, and with the junctions of those.

use super::group::{beside, bounds_of};
use crate::building::{Building, THICKEST_WALL};
use crate::complex::{Cell, Cursor};
use crate::edit::EditError;
use crate::edit::draw::behind::{STEEP, is_solid_filling};
use crate::edit::draw::search::{FinishedFace, faces_of};
use crate::edit::draw::steps::divide::divide;
use crate::geometry::{Bounds, Flat, Point, Region, around, hull};
use std::collections::BTreeSet;

/// Walls that meet at an angle with a smaller sine have no corner between them worth the name.
const LEAST_TURN: f64 = 0.3;

pub(super) struct Zone {
    plan: Region,
    heights: [f64; 2],
}

impl Zone {
    pub fn around(building: &Building, rooms: &BTreeSet<Cell>) -> Self {
        let mut fabric = beside(building, rooms);
        fabric.retain(|&cell| is_solid_filling(building, cell));
        let near = building.tolerances().near();
        let rings = rooms.iter().flat_map(|&room| with_walls(building, room)).collect();
        let Bounds { low, high } = bounds_of(building, rooms).union(bounds_of(building, &fabric));
        Self { plan: Region::wound_by(rings, near).simplified(near.0), heights: [low.z, high.z] }
    }

    pub fn by_storey(building: &Building, rooms: &BTreeSet<Cell>) -> Vec<Self> {
        let storeys = building.storeys();
        let on =
            |number| rooms.iter().copied().filter(|&room| storeys.number_of(building, room) == Some(number)).collect();
        let sets = (0..storeys.all().len()).map(on).filter(|rooms: &BTreeSet<Cell>| !rooms.is_empty());
        sets.map(|rooms| Self::around(building, &rooms)).collect()
    }

    pub fn bounds(&self) -> Bounds {
        let [low, high] = self.plan.extent();
        Bounds { low: low.extend(self.heights[0]), high: high.extend(self.heights[1]) }
    }

    pub fn holds(&self, point: Point) -> bool {
        (self.heights[0]..self.heights[1]).contains(&point.z) && self.plan.contains(point.truncate())
    }

    /// Divides the cells that its surface passes through.
    pub fn cut(&self, building: &mut Building, is_cut: impl Fn(&Building, Cell) -> bool) -> Result<(), EditError> {
        let [low, high] = self.heights;
        for piece in self.plan.clone().into_pieces() {
            piece
                .at_level(low)
                .extruded(Point::Z * (high - low))
                .iter()
                .try_for_each(|face| divide(building, face, &is_cut))?;
        }
        Ok(())
    }
}

/// In the plan: the rings of a room, a strip on each edge that is as wide as the wall there, and a mitre at each corner.
fn with_walls(building: &Building, room: Cell) -> Vec<Vec<Flat>> {
    let near = building.tolerances().near();
    let faces = faces_of(building, room);
    let floors = faces.iter().filter(|face| face.plane.normal.z < -STEEP).map(|face| &face.polygon);
    let across_wall = |(a, b): (Flat, Flat)| {
        let is_on_edge = |face: &&FinishedFace| {
            is_solid_filling(building, face.cells[1])
                && face.plane.holds([a, b].map(|end| end.extend(face.plane.origin.z)))
                && face.plane.normal.z.abs() < STEEP
        };
        let depths = faces.iter().filter(is_on_edge).map(|face| {
            let corners = building.sides(face.cells[1]).flat_map(Cursor::face_loop);
            corners.map(|corner| face.plane.height(corner.point())).fold(0.0, f64::max)
        });
        let outward = (a - b).perp().normalize_or_zero();
        (outward, depths.filter(|&depth| depth <= THICKEST_WALL).fold(0.0, f64::max))
    };
    let mut rings: Vec<Vec<Flat>> = Region::under_all(floors, near).simplified(near.0).rings().collect();
    for ring in rings.clone() {
        let edges: Vec<_> = around(&ring).map(|edge| (edge, across_wall(edge))).collect();
        for (((a, b), (own, depth)), (_, (next, next_depth))) in around(&edges) {
            rings.push(vec![a, a + own * depth, b + own * depth, b]);
            let turn = own.perp_dot(next);
            if turn > LEAST_TURN {
                let mitre = (own.perp() * next_depth - next.perp() * depth) / turn;
                rings.push(hull([b, b + own * depth, b + mitre, b + next * next_depth]));
            }
        }
    }
    rings
}
