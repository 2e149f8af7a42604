//! Cardboard and tape: the faces are written into a complex, and each cell's are taped together along their edges.

pub(super) mod attributes;
pub(super) mod bridge;

use crate::assemble::label_faces::Face;
use crate::assemble::surface::patch::undirected;
use crate::assemble::surface::region::polygon;
use crate::assemble::tape_cells::bridge::bridged;
use crate::building::key;
use crate::complex::{Attributes, Cardboard, Cell, Complex, Loose};
use crate::geometry::radial::{SideAtEdge, pair_round_edge};
use crate::geometry::{Corners, Quad, Tolerance, around};
use rayon::prelude::*;

/// `describe` gives the attributes of each of so many solids, and `model` has those of the exterior.
pub(crate) fn complex(
    faces: Vec<Face>,
    corners: &Corners,
    solids: usize,
    describe: impl FnOnce() -> Vec<Attributes> + Send,
    model: Attributes,
) -> Complex {
    let edge_count = faces.par_iter().flat_map_iter(|face| &face.rings).map(|ring| ring.len()).sum();
    let (mut cardboard, mut normals) = (Cardboard::new(edge_count, model), Vec::with_capacity(faces.len()));
    let cells = cardboard.add_cells(solids);
    let add_faces = || {
        for face in faces {
            add_face(&mut cardboard, &face, &cells, corners);
            normals.push(face.normal);
        }
    };
    let ((), attributes) = rayon::join(add_faces, describe);
    cardboard.finish(corners.points(), attributes, |halves| {
        let leaf = |&Loose { ends: [from, to], face, is_in_front, .. }: &Loose| {
            let normal = normals[face as usize];
            SideAtEdge { is_forward: from < to, normal: if is_in_front { -normal } else { normal } }
        };
        let [from, to] = undirected(halves[0].ends);
        pair_round_edge(corners[to] - corners[from], &halves.iter().map(leaf).collect::<Vec<_>>())
    })
}

fn add_face(cardboard: &mut Cardboard, face: &Face, cells: &[Cell], corners: &Corners) {
    let cells = face.solids().map(|solid| solid.map_or(Cell::EXTERIOR, |solid| cells[solid]));
    let is_bent = is_bent(face, corners);
    let sides = face.sides.map(|side| side_attributes(face, side.is_missing, is_bent));
    let (outer, holes) = (&face.rings[0], &face.rings[1..]);
    if holes.is_empty() {
        return cardboard.add_face(outer, cells, sides, &[]);
    }
    let (ring, bridges) = bridged(outer, holes, face.normal, corners);
    let edges: Vec<_> = around(&ring).collect();
    let place = |edge| edges.iter().rposition(|&other| other == edge);
    let mut places: Vec<_> = bridges.into_iter().filter_map(|[a, b]| Some([place((a, b))?, place((b, a))?])).collect();
    places.retain(|[out, back]| out != back);
    cardboard.add_face(&ring, cells, sides, &places);
}

fn side_attributes(face: &Face, is_missing: bool, is_bent: bool) -> Attributes {
    if !is_missing && !is_bent && face.passable.is_none() {
        return Attributes::default();
    }
    let raised = [(key::MISSING, is_missing), (key::BENT, is_bent)].into_iter().filter(|flag| flag.1);
    let flags = raised.chain(face.passable.map(|flag| (key::PASSABLE, flag)));
    Attributes::from_entries(flags.map(|(key, flag)| (key.to_owned(), flag.into())))
}

fn is_bent(face: &Face, corners: &Corners) -> bool {
    let quad = if let [ring] = &face.rings[..] { <[_; 4]>::try_from(&ring[..]).ok() } else { None };
    let warp = quad.and_then(|ring| Quad(ring.map(|corner| corners[corner])).warp());
    !Tolerance::FLATNESS.covers(warp.unwrap_or_else(|| polygon(&face.rings, corners).warp()))
}
