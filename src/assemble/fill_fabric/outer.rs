//! What lies against a room with no other room beyond it. It ends where the file's fabric does.

use super::THICKEST_FABRIC;
use super::elements::Fabric;
use super::facing::RoomFace;
use super::piece::{Piece, frame_of, kind_across};
use super::taken::Taken;
use crate::assemble::findings::FindingKind;
use crate::assemble::solid::Solid;
use crate::assemble::surface::{Role, welded_patches};
use crate::assemble::weld_points::rough_points;
use crate::building::{Kind, Part};
use crate::geometry::tolerance::NO_AREA;
use crate::geometry::{Bounds, Corners, Depth, Facet, Plane, Point, Polygon, Prism, hull, shadows, signed_area};
use crate::survey::Survey;
use rayon::prelude::*;

/// In metres. More air than this over a ceiling or under a floor is a void only if it is shut in on all sides.
const HIGHEST_VOID: f64 = 3.5;
/// The wall may have the hole of a door cut out, so its thickness is asked this far around that, in metres.
const AROUND_HOLE: f64 = 0.1;
/// A door reaches the farthest face of the wall that has this share of the area of the largest.
const LEAST_LEAF_SHARE: f64 = 0.5;
/// So many metres are kept free before an outer door, which so meets the open air whatever the file has there.
const AIR_BEFORE_DOOR: f64 = 0.01;
/// A door keeps its shape if more than this share of it would run into something else.
const MOST_BLOCKED_SHARE: f64 = 1e-3;

/// The prisms from the faces of the rooms to the far side of the fabric, as far as those faces are still free.
pub(super) fn outer_pieces(faces: &[RoomFace], fabric: &Fabric, taken: &Taken) -> Vec<Piece> {
    let from = |face: &RoomFace| {
        let mut free = free_reach(face, THICKEST_FABRIC, taken);
        let mut pieces = Vec::new();
        for far_side in fabric.far_sides(&free, !face.is_of_stair).into_iter().chain(fabric.slab_edges(&free)) {
            let [outline, rest] = free.outline.divided_by(shadows(&far_side), taken.tolerance);
            pieces.push(Piece::along(Prism { outline, far: far_side[0].depth, ..free }, Part::Outer));
            free.outline = rest;
        }
        pieces
    };
    if fabric.is_empty() { Vec::new() } else { faces.par_iter().flat_map_iter(from).collect() }
}

/// The air from each floor and ceiling that is still free to the next cell under or over it.
pub(super) fn ceiling_voids(faces: &[RoomFace], taken: &Taken) -> Vec<Piece> {
    let from = |face: &RoomFace| {
        let free = free_reach(face, HIGHEST_VOID, taken);
        let prisms =
            if free.outline.is_empty() { Vec::new() } else { taken.obstacles(&free, |_| true).clear_from_start() };
        let is_closed = |prism: &Prism| prism.outline.corners().any(|at| prism.far.at(at) < free.far.at(at));
        let void = |prism| Piece { kind: Kind::Void, ..Piece::along(prism, Part::Hollow) };
        prisms.into_iter().filter(is_closed).map(void).collect::<Vec<_>>()
    };
    let is_lying = |face: &&RoomFace| kind_across(face.polygon.plane().normal) == Kind::Slab;
    faces.par_iter().filter(|face| face.is_indoors).filter(is_lying).flat_map_iter(from).collect()
}

/// The part of the prism from a face that starts in the clear.
fn free_reach(face: &RoomFace, length: f64, taken: &Taken) -> Prism {
    /// Only what lies right on the face matters, so only so many tolerances before it are looked at.
    const SKIN: f64 = 4.0;
    let skin = Prism::on(&face.polygon, frame_of(&face.polygon), SKIN * taken.tolerance.0);
    Prism { far: skin.near.plus(length), ..taken.obstacles(&skin, |solid| solid != face.room).uncovered() }
}

/// Makes each door and window that has a room on one side only as thick as its wall, with all its leaves.
pub(super) fn fit_outer_doors(fabric: &Fabric, solids: &mut [Solid], corners: &mut Corners, taken: &mut Taken) {
    let outer = solids.par_iter().enumerate().filter(|(_, solid)| solid.is_outer_fitting);
    let shapes = |(door, solid)| {
        let prism = prism_of(solid, corners)?;
        Some((door, far_side_of_wall(&prism, fabric), prism))
    };
    let doors: Vec<(usize, Option<Depth>, Prism)> = outer.filter_map(shapes).collect();
    let mut air = Vec::new();
    for (door, far_side, mut prism) in doors {
        if let Some(far) = far_side {
            let through = Prism { far, ..prism.clone() };
            let clear = taken.obstacles(&through, |solid| solid != door).clear_through();
            if clear.outline.area() >= (1.0 - MOST_BLOCKED_SHARE) * through.outline.area() {
                solids[door].patches = welded_patches(&through.faces(), Role::Boundary, corners);
                taken.release(door);
                taken.reserve(&through);
            }
            prism = through;
        }
        air.push(Prism { far: prism.far.plus(AIR_BEFORE_DOOR), ..prism });
    }
    air.iter().for_each(|prism| taken.reserve(prism));
}

/// A doorway at no room has no cell, but its hole is there, and the air on its two sides is one.
pub(super) fn keep_other_doorways_open(survey: &Survey, origin: Point, solids: &[Solid], taken: &mut Taken) {
    let is_left_out =
        |solid: &&Solid| solid.kind.is_doorway() && solid.findings.contains(&FindingKind::FittingAtNoRoom);
    for door in solids.iter().filter(is_left_out) {
        let points = rough_points(&survey.spaces[door.space], origin);
        let Bounds { low, high } = Bounds::of(points.iter().copied());
        let plan: Vec<Point> =
            hull(points.iter().map(|point| point.truncate())).iter().map(|at| at.extend(low.z)).collect();
        let sill = Polygon::new(plan);
        if sill.area() > NO_AREA {
            taken.reserve(&Prism::on(&sill, Plane::new(low, Point::Z), high.z - low.z));
        }
    }
}

/// From its room outward.
fn prism_of(door: &Solid, corners: &Corners) -> Option<Prism> {
    let axis = door.axis?;
    let near = door.patches.iter().min_by(|a, b| a.normal().dot(axis).total_cmp(&b.normal().dot(axis)))?;
    let frame = Plane::new(near.centre, axis);
    let corners_of_door = door.patches.iter().flat_map(|patch| patch.points(corners));
    Some(Prism::on(near.polygons(corners).first()?, frame, frame.deviation(corners_of_door)))
}

fn far_side_of_wall(door: &Prism, fabric: &Fabric) -> Option<Depth> {
    let around = Prism { outline: door.outline.grown(AROUND_HOLE), far: door.near.plus(THICKEST_FABRIC), ..*door };
    let far_sides = fabric.far_sides(&around, true);
    let area = |facets: &Vec<Facet>| shadows(facets).iter().map(|ring| signed_area(ring)).sum::<f64>().abs();
    let largest = far_sides.iter().map(area).fold(0.0, f64::max);
    let far = far_sides.iter().find(|facets| area(facets) >= LEAST_LEAF_SHARE * largest)?[0].depth;
    let is_beyond_room = door.outline.corners().all(|at| far.at(at) - door.near.at(at) >= AIR_BEFORE_DOOR);
    is_beyond_room.then_some(far)
}
