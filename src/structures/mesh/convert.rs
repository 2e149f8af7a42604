//! A mesh from a complex, made with the mesh's own edits.

#[cfg(any(test, feature = "app"))]
use super::HalfRecord;
use super::{Half, Mesh, Refusal, Vertex};
#[cfg(any(test, feature = "app"))]
use crate::complex::Element;
use crate::complex::{self, Cell, Complex, Cursor, HalfEdge};
#[cfg(any(test, feature = "app"))]
use crate::structures::records::{Row, or_none, row};
use rustc_hash::{FxHashMap, FxHashSet};
#[cfg(any(test, feature = "app"))]
use std::collections::BTreeSet;
use std::hash::Hash;

/// Why some faces of a complex are not a surface that a mesh can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unfit {
    /// More than two faces meet at this edge.
    #[error("more than two faces meet at the edge of {0}, and an edge of a mesh has only two halves")]
    NonManifoldEdge(HalfEdge),
    /// A closed fan of faces shares this vertex with something else.
    #[error("two surfaces touch at {0}, and a vertex of a mesh has only one ring of edges")]
    NonManifoldVertex(complex::Vertex),
    /// The surface is one-sided, which shows at this edge.
    #[error("the surface has one side, like a Möbius strip: two faces need the same half of the edge of {0}")]
    OneSided(HalfEdge),
}

impl Mesh {
    /// The surface of one cell, with its bridges. It is closed.
    pub fn of_cell(complex: &Complex, cell: Cell) -> Result<Self, Unfit> {
        Ok(Conversion::of_cell(complex, cell)?.mesh)
    }

    /// Every face of the complex once, turned to agree with its neighbours.
    pub fn of(complex: &Complex) -> Result<Self, Unfit> {
        Ok(Conversion::of_faces(complex.faces().collect())?.mesh)
    }
}

/// A mesh, and which of its half-edges stands for each of the complex's.
#[derive(Default)]
pub(in crate::structures) struct Conversion {
    pub mesh: Mesh,
    pub halves: FxHashMap<HalfEdge, Half>,
}

impl Conversion {
    /// Where a cell touches itself, each sheet gets its own vertex or edge.
    pub fn of_cell(complex: &Complex, cell: Cell) -> Result<Self, Unfit> {
        let fan = |e: Cursor| e.cycle(|e| e.prev_f().sym()).map(Cursor::id).min();
        Self::of_sides(&complex.sides(cell).collect::<Vec<_>>(), fan, |e| e.id().min(e.sym().id()))
    }

    /// The faces that bound no cell.
    pub fn of_loose_faces(complex: &Complex) -> Result<Self, Unfit> {
        let is_loose = |e: &Cursor| e.cell() == Cell::EXTERIOR && e.adjacent().cell() == Cell::EXTERIOR;
        Self::of_faces(complex.faces().filter(is_loose).collect())
    }

    fn of_faces(faces: Vec<Cursor>) -> Result<Self, Unfit> {
        Self::of_sides(&agreeing_sides(&faces)?, Cursor::vertex, Cursor::edge)
    }

    /// Half-edges with equal keys share their vertex, or their edge.
    fn of_sides<'a, K: Hash + Eq>(
        sides: &[Cursor<'a>],
        vertex_key: impl Fn(Cursor<'a>) -> K,
        edge_key: impl Fn(Cursor<'a>) -> HalfEdge,
    ) -> Result<Self, Unfit> {
        let Self { mut mesh, mut halves } = Self::default();
        let mut vertices: FxHashMap<K, Vertex> = FxHashMap::default();
        let mut edges: FxHashMap<HalfEdge, Half> = FxHashMap::default();
        for e in sides.iter().flat_map(|side| side.face_loop()) {
            let [from, to] =
                [e, e.sym()].map(|e| *vertices.entry(vertex_key(e)).or_insert_with(|| mesh.add_vertex(e.point())));
            let half = match edges.get(&edge_key(e)) {
                Some(&half) if mesh.origin(half) == from => half,
                Some(&half) => mesh.pair(half),
                None => mesh.add_edge(from, to).map_err(|_| Unfit::NonManifoldVertex(e.vertex()))?,
            };
            edges.insert(edge_key(e), half);
            halves.insert(e.id(), half);
        }
        for side in sides {
            let rim: Vec<Half> = side.face_loop().map(|e| halves[&e.id()]).collect();
            if let Err(refusal) = mesh.add_polygon(&rim) {
                let find =
                    |test: &dyn Fn(Half) -> bool| side.face_loop().find(|e| test(halves[&e.id()])).unwrap_or(*side);
                return Err(match refusal {
                    Refusal::NoGap(vertex) => Unfit::NonManifoldVertex(find(&|h| mesh.origin(h) == vertex).vertex()),
                    Refusal::Taken(half) => Unfit::OneSided(find(&|h| h == half).id()),
                    // The one face runs the same way twice along an edge.
                    _ => Unfit::OneSided(side.id()),
                });
            }
        }
        Ok(Self { mesh, halves })
    }

    #[cfg(any(test, feature = "app"))]
    pub fn rows(&self, element: Element, own: &[Cursor]) -> Vec<Row> {
        let mesh = &self.mesh;
        let held = |e: Cursor| self.halves.get(&e.id()).copied();
        let halves: BTreeSet<Half> = match element {
            Element::Side(_) => own.iter().filter_map(|&e| held(e).or(held(e.adjacent()))).collect(),
            Element::Edge(_) => own.iter().filter_map(|&e| held(e)).flat_map(|half| [half, mesh.pair(half)]).collect(),
            _ => own.iter().filter_map(|&e| held(e)).collect(),
        };
        let mut rows = Vec::new();
        if let Element::Vertex(_) = element {
            let vertices: BTreeSet<_> = halves.iter().map(|&half| mesh.origin(half)).collect();
            rows.extend(vertices.into_iter().map(|v| row(v, [("half", &or_none(mesh.vertices[v]))])));
        } else if let Element::Side(_) | Element::Cell(_) = element {
            let polygons: BTreeSet<_> = halves.iter().filter_map(|&half| mesh.left(half)).collect();
            rows.extend(polygons.into_iter().map(|p| row(p, [("half", &mesh.polygons[p])])));
        }
        for half in halves {
            let HalfRecord { origin, pair, next, previous, left } = &mesh.halves[half];
            let left = &or_none(*left);
            rows.push(row(
                half,
                [("origin", origin), ("pair", pair), ("next", next), ("previous", previous), ("left", left)],
            ));
        }
        rows
    }
}

/// One side of each face, such that neighbours run opposite ways along their edge wherever that is possible.
fn agreeing_sides<'a>(faces: &[Cursor<'a>]) -> Result<Vec<Cursor<'a>>, Unfit> {
    let both_sides = |face: Cursor<'a>| face.face_loop().flat_map(|e| [e.id(), e.adjacent().id()]);
    let wanted: FxHashSet<HalfEdge> = faces.iter().copied().flat_map(both_sides).collect();
    let mut placed = FxHashSet::default();
    let mut sides = Vec::new();
    for &face in faces {
        let mut pending = vec![face];
        while let Some(side) = pending.pop() {
            if placed.contains(&side.id()) {
                continue;
            }
            placed.extend(both_sides(side));
            sides.push(side);
            for e in side.face_loop() {
                let opposite: Vec<Cursor> = e.sym().radial().filter(|h| wanted.contains(&h.id())).collect();
                if opposite.len() > 2 {
                    return Err(Unfit::NonManifoldEdge(e.id()));
                }
                pending.extend(opposite);
            }
        }
    }
    Ok(sides)
}
