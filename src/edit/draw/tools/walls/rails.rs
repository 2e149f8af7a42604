//! The two ends of a thick wall that moves run along the walls beside it, so that those stay whole.
//!
//! ```text
//!      \\          //            \\          //
//!       \\========//     =>       \\        //
//!        \\      //                \\======//
//! ```

use super::SLIP;
use crate::building::{Building, Kind};
use crate::complex::{Cell, Cursor};
use crate::edit::draw::behind::STEEP;
use crate::edit::draw::search::{FinishedFace, edges_near, normal};
use crate::edit::draw::segment::neat;
use crate::edit::draw::tools::solid::{Solid, shifted};
use crate::edit::{EditError, demand};
use crate::geometry::tolerance::PARALLEL;
use crate::geometry::{Bounds, Flat, Plane, Point, Polygon};

/// The least cosine between a wall that is followed and the way that the moving wall goes: about 70 degrees.
const LEAST_ALONG: f64 = 0.35;
/// The least cosines at a bend that is followed: of a curve that is buried in fabric, and of the room's own wall.
const FACET_BEND: f64 = 0.975;
const ROOM_BEND: f64 = 0.7;
/// In metres. A bend that is nearer than this to the start or the end of a move is taken to be there.
const LEAST_STEP: f64 = 0.005;

/// By default both ends go straight.
#[derive(Clone, Copy, Default)]
pub(in crate::edit::draw) struct Rails(Option<Slants>);

#[derive(Clone, Copy)]
struct Slants {
    /// The plane of the wall's face.
    frame: Plane,
    /// For each end: its x in that frame, and how far it goes along x for each metre along the normal.
    ends: [Flat; 2],
}

impl Rails {
    /// For the faces that a room has in one wall. Also gives the share of the sweep after which a rail bends.
    pub fn of(building: &Building, faces: &[FinishedFace], sweep: Point) -> Result<(Self, f64), EditError> {
        let is_thick = |face: &FinishedFace| building.kind(face.cells[1]) == Kind::Wall;
        let Some(first) = faces.first().filter(|face| face.plane.normal.z.abs() < STEEP && faces.iter().all(is_thick))
        else {
            return Ok((Self::default(), 1.0));
        };
        let (near, frame) = (building.tolerances().near(), *first.plane);
        let edges = || faces.iter().flat_map(|face| building.complex().at(face.side).face_loop());
        let Bounds { low, high } = Bounds::of(edges().map(|e| frame.coordinates(e.point())));
        let (depth, mut share) = (sweep.dot(frame.normal), 1.0_f64);
        let ends = [low.x, high.x].map(|x| {
            let is_at_end = |e: &Cursor| e.ends().iter().all(|&end| near.covers(frame.flatten(end).x - x));
            let lowest = |e: &Cursor| e.point().z.min(e.sym().point().z);
            let upright = edges().filter(is_at_end).min_by(|a, b| lowest(a).total_cmp(&lowest(b)));
            let Some((along, reach)) = upright.and_then(|edge| rail(building, edge, sweep)) else {
                return Flat::new(x, 0.0);
            };
            share = share.min(reach / sweep.length());
            Flat::new(x, frame.flatten(frame.origin + along).x / along.dot(frame.normal))
        });
        let length = high.x - low.x + (ends[1].y - ends[0].y) * depth * share;
        demand(length > SLIP, "the walls beside it would meet; move it less far")?;
        let slants = ends.iter().any(|end| !near.covers(2.0 * end.y * depth * share));
        Ok((Self(slants.then_some(Slants { frame, ends })), share))
    }

    pub fn are_straight(&self) -> bool {
        self.0.is_none()
    }

    /// Where a point in the plane of the wall comes to lie.
    pub fn moved_point(&self, point: Point, by: Point) -> Point {
        let Some(Slants { frame, ends: [left, right] }) = self.0 else { return neat(point + by) };
        let share = ((frame.flatten(point).x - left.x) / (right.x - left.x)).clamp(0.0, 1.0);
        let aside = left.lerp(right, share).y * by.dot(frame.normal);
        neat(point + by + (frame.lift(Flat::X) - frame.origin) * aside)
    }

    pub fn moved(&self, polygon: &Polygon, by: Point) -> Polygon {
        let mut moved = shifted(polygon, Point::ZERO);
        moved.rings.iter_mut().flatten().for_each(|corner| *corner = self.moved_point(*corner, by));
        moved
    }

    /// What a polygon in the plane of the wall sweeps between two of its places.
    pub fn swept(&self, polygon: &Polygon, from: Point, to: Point) -> Solid {
        Solid::between(&self.moved(polygon, from), self.moved(polygon, to))
    }
}

/// The direction of the wall beside an upright edge of a room, and how far along the sweep it goes before it bends.
fn rail(building: &Building, edge: Cursor, sweep: Point) -> Option<(Point, f64)> {
    let (way, length) = (sweep.try_normalize()?, sweep.length());
    let beside = Point::Z.cross(normal(edge.sym())).try_normalize()?;
    let mut along = Some(beside * beside.dot(way).signum()).filter(|along| along.dot(way) > LEAST_ALONG)?;
    let [a, b] = edge.ends();
    let start = if a.z < b.z { a } else { b };
    let mut at = start;
    while let Some(next) = next_corner(building, at, [along, way], edge.cell()) {
        let (onward, depth) = ((next - at).normalize(), (at - start).dot(way));
        if depth > length - LEAST_STEP || onward.dot(way) < LEAST_ALONG {
            break;
        } else if depth < LEAST_STEP {
            along = onward;
        } else if onward.dot(along) < PARALLEL {
            return Some((along, depth));
        }
        at = next;
    }
    Some((along, length))
}

/// The far end of the level edge that goes on from a corner most nearly `along`. `way` is how the wall moves.
fn next_corner(building: &Building, at: Point, [along, way]: [Point; 2], room: Cell) -> Option<Point> {
    let near = building.tolerances().near();
    let edges = edges_near(building, near.reach([at])).into_iter().flat_map(|e| [e, e.sym()]);
    let leaving =
        edges.filter(|e| near.same(e.point(), at) && near.covers(e.sym().point().z - at.z) && !e.is_bridge_edge());
    let cosine = |e: &Cursor| (e.sym().point() - at).normalize_or_zero().dot(along);
    let is_of_room = |e: &Cursor| e.radial().any(|side| side.cell() == room);
    // An edge that runs straight across the moving wall is a joint between its cells, and no facet of a curve.
    let is_joint = |e: &Cursor| (e.sym().point() - at).normalize_or_zero().dot(way) > PARALLEL;
    let least_cosine = |e: &Cursor| match is_of_room(e) {
        true => ROOM_BEND,
        false if is_joint(e) => PARALLEL,
        false => FACET_BEND,
    };
    let onward = leaving.filter(|e| cosine(e) > least_cosine(e));
    onward.max_by(|a, b| cosine(a).total_cmp(&cosine(b))).map(|e| e.sym().point())
}
