//! Spaces that touch with no wall between them are open to each other. All lengths are in metres.

use super::{Pair, pair_at};
use crate::assemble::label_faces::LabelledFace;
use crate::assemble::solid::Solid;
use crate::assemble::surface::polygon;
use crate::assemble::walls::Walls;
use crate::building::Kind;
use crate::geometry::{Bounds, Corners, Flat, Point, Polygon, rectangle_around};
use std::collections::BTreeMap;

/// The least width to walk through.
const LEAST_WIDTH: f64 = 0.45;
/// A face is probed for walls at this height over its lowest point, and at this spacing unless it is very long.
const PROBE_HEIGHT: f64 = 1.0;
const PROBE_SPACING: f64 = 0.1;
const MOST_PROBES: f64 = 200.0;
/// A wall this near to the face still parts the rooms, as a pane of glass beside the line between them does.
const WALL_REACH: f64 = 0.04;
/// A greater difference between two floors is the edge of a gallery.
const HIGHEST_STEP: f64 = 0.6;
/// The cosine of the steepest slope of a face that is a floor, and not a wall.
const STEEPEST_FLOOR: f64 = 0.5;

/// The pairs of spaces that share enough of their faces with no wall there.
pub(super) fn unwalled_pairs(walls: &Walls, solids: &[Solid], faces: &[LabelledFace], corners: &Corners) -> Vec<Pair> {
    let floors = floor_levels(solids.len(), faces, corners);
    let is_given_space = |solid: usize| !solids[solid].is_rough && solids[solid].kind.is_space();
    let is_shaft = |solid: usize| matches!(solids[solid].kind, Kind::Stair | Kind::Lift);
    let mut free_widths: BTreeMap<Pair, f64> = BTreeMap::new();
    for face in faces {
        let Some([a, b]) = pair_at(face) else { continue };
        if !is_given_space(a) || !is_given_space(b) {
            continue;
        }
        let width = free_widths.entry([a, b]).or_default();
        if face.normal.z.abs() > STEEPEST_FLOOR {
            // A floor is no way through, except from one storey of a shaft to the next.
            if is_shaft(a) && solids[a].kind == solids[b].kind {
                *width += LEAST_WIDTH;
            }
        } else if (floors[a] - floors[b]).abs() <= HIGHEST_STEP || is_shaft(a) || is_shaft(b) {
            *width += free_width(&polygon(&face.rings, corners), walls);
        }
    }
    free_widths.into_iter().filter(|&(_, width)| width >= LEAST_WIDTH).map(|(pair, _)| pair).collect()
}

/// The height of the lowest point of each of so many solids.
fn floor_levels(solids: usize, faces: &[LabelledFace], corners: &Corners) -> Vec<f64> {
    let mut levels = vec![f64::MAX; solids];
    for face in faces {
        let lowest = Bounds::of(face.rings[0].iter().map(|&corner| corners[corner])).low.z;
        for solid in face.solids().into_iter().flatten() {
            levels[solid] = levels[solid].min(lowest);
        }
    }
    levels
}

/// How much of the width of an upright face is free at the height of a waist.
fn free_width(face: &Polygon, walls: &Walls) -> f64 {
    let plane = face.plane();
    let [low, _, high, _] = rectangle_around(face.points().map(|point| plane.flatten(point)));
    let width = high.x - low.x;
    let count = (width / PROBE_SPACING).ceil().clamp(1.0, MOST_PROBES);
    let spacing = width / count;
    let probe = |place: usize| plane.lift(low + Flat::new((place as f64 + 0.5) * spacing, PROBE_HEIGHT));
    let through = plane.normal * WALL_REACH;
    let is_free = |&point: &Point| face.covers(point) && !walls.block(point - through, point + through);
    let free_count = (0..count as usize).map(probe).filter(is_free).count();
    free_count as f64 * spacing
}
