//! Cardboard and tape: the faces are written into a complex, and each cell's are taped together along their edges.

mod attributes;
mod bridge;

use super::label_faces::LabelledFace;
use super::solid::Solid;
use super::surface::{polygon, undirected};
use crate::building::Building;
use crate::complex::{Attributes, Cardboard, Cell, Complex, Loose};
use crate::geometry::radial::{SideAtEdge, pair_round_edge};
use crate::geometry::{Corners, Point, Quad, Tolerance};
use crate::survey::Survey;
use attributes::{cell_attributes, model_attributes, side_attributes};
use bridge::BridgedLoop;
use rayon::prelude::*;
use std::borrow::Cow;

pub(super) fn tape_cells(
    survey: Cow<Survey>,
    origin: Point,
    solids: Vec<Solid>,
    faces: Vec<LabelledFace>,
    corners: &Corners,
) -> Building {
    let at_ground: Vec<_> = solids.iter().filter(|solid| solid.is_at_ground).map(|solid| solid.id.clone()).collect();
    let complex = complex(survey, origin, solids, faces, corners);
    Building::placed(complex, origin).with_doors_at_ground(&at_ground)
}

fn complex(
    survey: Cow<Survey>,
    origin: Point,
    solids: Vec<Solid>,
    faces: Vec<LabelledFace>,
    corners: &Corners,
) -> Complex {
    let edge_count = faces.par_iter().flat_map_iter(|face| &face.rings).map(|ring| ring.len()).sum();
    let mut cardboard = Cardboard::new(edge_count, model_attributes(&survey, origin));
    let mut normals = Vec::with_capacity(faces.len());
    let cells = cardboard.add_cells(solids.len());

    // These two use up the faces, the solids and the survey, which are so freed before the half-edges need room.
    let add_faces = || {
        for face in faces {
            add_face(&mut cardboard, &face, &cells, corners);
            normals.push(face.normal);
        }
    };
    let describe_cells =
        move || -> Vec<Attributes> { solids.into_par_iter().map(|solid| cell_attributes(&survey, &solid)).collect() };
    let ((), attributes) = rayon::join(add_faces, describe_cells);

    cardboard.finish(corners.points(), attributes, |halves| pair_in_radial_order(halves, &normals, corners))
}

fn add_face(cardboard: &mut Cardboard, face: &LabelledFace, cells: &[Cell], corners: &Corners) {
    let cells = face.solids().map(|solid| solid.map_or(Cell::EXTERIOR, |solid| cells[solid]));
    let is_bent = !Tolerance::FLATNESS.covers(warp(face, corners));
    let sides = face.sides.map(|side| side_attributes(side, is_bent, face.passable));
    let (outer, holes) = (&face.rings[0], &face.rings[1..]);
    if holes.is_empty() {
        cardboard.add_face(outer, cells, sides, &[]);
    } else {
        let bridged = BridgedLoop::new(outer, holes, face.normal, corners);
        cardboard.add_face(&bridged.ring, cells, sides, &bridged.bridge_places());
    }
}

/// Most faces have four corners, and are measured with no polygon being made.
fn warp(face: &LabelledFace, corners: &Corners) -> f64 {
    if let [ring] = &face.rings[..]
        && let [a, b, c, d] = ring[..]
        && let Some(warp) = Quad([a, b, c, d].map(|corner| corners[corner])).warp()
    {
        return warp;
    }
    polygon(&face.rings, corners).warp()
}

/// Which of a cell's half-edges along one edge are taped to each other, where it has more than two.
fn pair_in_radial_order(halves: &[Loose], normals: &[Point], corners: &Corners) -> Vec<[usize; 2]> {
    let side = |&Loose { ends: [from, to], face, is_in_front, .. }: &Loose| {
        let normal = normals[face as usize];
        SideAtEdge { is_forward: from < to, normal: if is_in_front { -normal } else { normal } }
    };
    let sides: Vec<SideAtEdge> = halves.iter().map(side).collect();
    let [from, to] = undirected(halves[0].ends);
    pair_round_edge(corners[to] - corners[from], &sides)
}
