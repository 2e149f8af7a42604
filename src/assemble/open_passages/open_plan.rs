//! Spaces that touch with no wall between them are open to each other.

use crate::assemble::label_faces::Face;
use crate::assemble::mend_solids::Solid;
use crate::assemble::open_passages::{Pair, pair};
use crate::assemble::surface::region::polygon;
use crate::assemble::walls::Walls;
use crate::building::Kind;
use crate::geometry::{Bounds, Corners, Flat, Polygon, rectangle_around};
use std::collections::BTreeMap;

/// In metres: the least width to walk through, the spacing of the probes along it, and their height.
const WIDTH: f64 = 0.45;
const SPACING: f64 = 0.1;
const WAIST: f64 = 1.0;
/// A wall this near to the face still parts the rooms, as a pane of glass beside the line between them does.
const BESIDE: f64 = 0.04;
/// A greater difference between two floors is the edge of a gallery.
const STEP: f64 = 0.6;

/// How much of the width of an upright face is free at the height of a waist.
fn free_width(face: &Polygon, walls: &Walls) -> f64 {
    let plane = face.plane();
    let [low, _, high, _] = rectangle_around(face.points().map(|point| plane.flatten(point)));
    let probes = ((high.x - low.x) / SPACING).ceil().clamp(1.0, 200.0);
    let spacing = (high.x - low.x) / probes;
    let points = (0..probes as usize).map(|i| plane.lift(low + Flat::new((i as f64 + 0.5) * spacing, WAIST)));
    points
        .filter(|&point| {
            face.covers(point) && !walls.part(point - plane.normal * BESIDE, point + plane.normal * BESIDE)
        })
        .count() as f64
        * spacing
}

pub(crate) fn open_pairs(walls: &Walls, solids: &[Solid], faces: &[Face], corners: &Corners) -> Vec<Pair> {
    let mut floors = vec![f64::MAX; solids.len()];
    for face in faces {
        let low = Bounds::of(face.rings[0].iter().map(|&corner| corners[corner])).low.z;
        face.solids().into_iter().flatten().for_each(|solid| floors[solid] = floors[solid].min(low));
    }
    let mut widths: BTreeMap<Pair, f64> = BTreeMap::new();
    for face in faces {
        let [Some(a), Some(b)] = face.solids() else { continue };
        let kinds = [a, b].map(|solid| solids[solid].kind);
        if [a, b].iter().any(|&solid| solids[solid].is_rough || !solids[solid].kind.is_space()) {
            continue;
        }
        let climbs = |kind: Kind| matches!(kind, Kind::Stair | Kind::Lift);
        let width = if face.normal.z.abs() > 0.5 {
            // A floor is no way through, except from one storey of a shaft to the next.
            if kinds[0] == kinds[1] && climbs(kinds[0]) { WIDTH } else { 0.0 }
        } else if (floors[a] - floors[b]).abs() <= STEP || kinds.into_iter().any(climbs) {
            free_width(&polygon(&face.rings, corners), walls)
        } else {
            0.0
        };
        *widths.entry(pair(a, b)).or_default() += width;
    }
    widths.into_iter().filter(|&(_, width)| width >= WIDTH).map(|(pair, _)| pair).collect()
}
