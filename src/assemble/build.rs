//! Cardboard and tape: the faces are written into a complex, and each cell's are taped together along their edges.

use super::bridge::bridged;
use super::face::Face;
use super::patch::{Edge, undirected};
use super::region::polygon;
use super::wedge::{self, Leaf};
use super::weld::Corners;
use crate::building::key;
use crate::complex::{Attributes, BRIDGE, Cardboard, Cell, Complex, Element, HalfEdge};
use crate::geometry::{Tolerance, around};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// A half-edge that waits for its Sym.
#[derive(Clone, Copy)]
struct Loose {
    cell: Cell,
    /// Undirected.
    edge: Edge,
    half_edge: HalfEdge,
    face: u32,
    is_forward: bool,
    is_in_front: bool,
}

/// `cells` has the attributes of each solid, and `model` those of the exterior.
pub(super) fn complex(faces: Vec<Face>, corners: &Corners, cells: Vec<Attributes>, model: Attributes) -> Complex {
    let edge_count = faces.iter().flat_map(|face| &face.rings).map(|ring| ring.len()).sum::<usize>();
    let mut cardboard = Cardboard::new(corners.points().to_vec(), edge_count);
    cardboard.describe(Cell::EXTERIOR.into(), model);
    let cells: Vec<Cell> = cells.into_iter().map(|attributes| cardboard.add_cell(attributes)).collect();
    let are_bent: Vec<bool> = faces.par_iter().map(|face| is_bent(face, corners)).collect();

    let mut loose = Vec::with_capacity(2 * edge_count);
    for (number, (face, is_bent)) in (0..).zip(faces.iter().zip(are_bent)) {
        let cells = face.solids().map(|solid| solid.map_or(Cell::EXTERIOR, |solid| cells[solid]));
        let edges = write_face(&mut cardboard, face, cells, corners);
        for &(edge, half_edges) in &edges {
            loose.extend([false, true].map(|is_in_front| Loose {
                cell: cells[usize::from(is_in_front)],
                edge: undirected(edge),
                half_edge: half_edges[usize::from(is_in_front)],
                face: number,
                is_forward: (edge[0] < edge[1]) != is_in_front,
                is_in_front,
            }));
        }
        for (side, half_edge) in face.sides.into_iter().zip(edges[0].1) {
            let flags = [(key::MISSING, side.is_missing), (key::BENT, is_bent)];
            let raised = flags.into_iter().filter(|flag| flag.1).chain(face.passable.map(|flag| (key::PASSABLE, flag)));
            let attributes = Attributes::from_entries(raised.map(|(key, flag)| (key.to_owned(), flag.into())));
            cardboard.describe(Element::Side(half_edge), attributes);
        }
    }
    tape(&mut cardboard, loose, &faces, corners);
    drop(faces);
    cardboard.finish()
}

/// Returns the edges of its rings, each with its half-edge behind and in front. Bridges are taped at once.
fn write_face(cardboard: &mut Cardboard, face: &Face, cells: [Cell; 2], corners: &Corners) -> Written {
    let (outer, holes) = (&face.rings[0], &face.rings[1..]);
    if holes.is_empty() {
        return around(outer).map(Edge::from).zip(cardboard.add_face(outer, cells)).collect();
    }
    let (ring, bridges) = bridged(outer, holes, face.normal, corners);
    let mut edges: Written = around(&ring).map(Edge::from).zip(cardboard.add_face(&ring, cells)).collect();
    let mut by_edge: FxHashMap<Edge, [HalfEdge; 2]> = edges.iter().copied().collect();
    for [a, b] in bridges {
        if let Some((out, back)) = by_edge.remove(&[a, b]).zip(by_edge.remove(&[b, a])) {
            out.into_iter().zip(back).for_each(|(out, back)| cardboard.tape(out, back));
            cardboard.describe(Element::Edge(out[0]), Attributes::default().with(BRIDGE, Some(true.into())));
        }
    }
    edges.retain(|(edge, _)| by_edge.contains_key(edge));
    edges
}

type Written = smallvec::SmallVec<[(Edge, [HalfEdge; 2]); 8]>;

/// Cell by cell, and not all around an edge at once, so that a cell which overlaps others cannot spoil them.
fn tape(cardboard: &mut Cardboard, mut loose: Vec<Loose>, faces: &[Face], corners: &Corners) {
    loose.par_sort_unstable_by_key(|half| (half.cell, half.edge, half.half_edge));
    for halves in loose.chunk_by(|a, b| (a.cell, a.edge) == (b.cell, b.edge)) {
        if let [a, b] = halves {
            cardboard.tape(a.half_edge, b.half_edge);
            continue;
        }
        let leaf = |half: &Loose| {
            let normal = faces[half.face as usize].normal;
            Leaf { forward: half.is_forward, normal: if half.is_in_front { -normal } else { normal } }
        };
        let [from, to] = halves[0].edge;
        for [a, b] in wedge::pairs(corners[to] - corners[from], &halves.iter().map(leaf).collect::<Vec<_>>()) {
            cardboard.tape(halves[a].half_edge, halves[b].half_edge);
        }
    }
}

fn is_bent(face: &Face, corners: &Corners) -> bool {
    let polygon = polygon(&face.rings, corners);
    !Tolerance::FLATNESS.covers(polygon.plane().deviation(polygon.points()))
}
