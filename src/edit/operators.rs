//! The operators of the papers as one table, from which come their script commands, their tools and their menu.

use super::choice::{self, Fit};
use super::{EditError, draw, hole};
use crate::building::Building;
use crate::complex::{Complex, HalfEdge, Refusal};
use crate::geometry::Point;

/// What is clicked for an argument. In a script, all but the first two are half-edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Argument {
    Point,
    /// Three or more points round a polygon.
    Outline,
    Corner,
    Edge,
    Side,
    /// Three or more edges, head to tail.
    Loop,
}

type Apply = fn(&mut Building, &[HalfEdge], &[Point]) -> Result<(), EditError>;

/// One of the Euler operators of the papers, as scripts and the window's menu know it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Operator {
    /// Its command in a script.
    pub word: &'static str,
    /// Its name in the papers.
    pub name: &'static str,
    /// The group of operators that it belongs to.
    pub family: &'static str,
    /// What it does, in a sentence.
    pub summary: &'static str,
    /// Half-edges come before points. Each has the words that follow "Click".
    pub(crate) takes: &'static [(Argument, &'static str)],
    pub(super) apply: Apply,
    /// How well a choice of half-edges suits the geometry, for a click that could mean several.
    pub(super) fit: Fit,
}

impl PartialEq for Operator {
    fn eq(&self, other: &Self) -> bool {
        self.word == other.word
    }
}

fn just<T>(
    building: &mut Building,
    operator: impl FnOnce(&mut Complex) -> Result<T, Refusal>,
) -> Result<(), EditError> {
    building.operate(operator)?;
    Ok(())
}

/// Where `a` and `b` are on the outsides of separate things, the smaller slides until `a` starts where `meets` does.
/// Otherwise only the joined vertices would move, and pull its faces out of shape.
fn bring_together(complex: &mut Complex, a: HalfEdge, b: HalfEdge, meets: HalfEdge) -> Result<(), Refusal> {
    let gap = complex.at(a).point() - complex.at(meets).point();
    let outside = [a, b].iter().all(|&e| complex.at(e).cell() == crate::complex::Cell::EXTERIOR);
    let Some([smaller, larger]) = (outside && gap != Point::ZERO).then(|| complex.parted(b, a)).flatten() else {
        return Ok(());
    };
    let vertices: std::collections::BTreeSet<_> = complex.at(smaller).component().map(|e| e.vertex()).collect();
    if vertices.contains(&complex.at(larger).vertex()) {
        return Ok(());
    }
    let shift = if smaller == b { gap } else { -gap };
    vertices.into_iter().try_for_each(|vertex| complex.move_vertex(vertex, complex.point(vertex) + shift))
}

fn face_to_face<T>(
    building: &mut Building,
    e: &[HalfEdge],
    join: fn(&mut Complex, HalfEdge, HalfEdge) -> Result<T, Refusal>,
) -> Result<(), EditError> {
    just(building, |c| bring_together(c, e[0], e[1], c.at(e[1]).sym().id()).and_then(|()| join(c, e[0], e[1])))
}

fn start_to_start<T>(
    building: &mut Building,
    e: &[HalfEdge],
    join: fn(&mut Complex, HalfEdge, HalfEdge) -> Result<T, Refusal>,
) -> Result<(), EditError> {
    just(building, |c| bring_together(c, e[0], e[1], e[1]).and_then(|()| join(c, e[0], e[1])))
}

const EULER: &str = "Euler operators";
const JOIN: &str = "Join and separate";
const MERGE: &str = "Merge and split";
const BELOW: &str = "Cardboard and tape";
const BRIDGE: &str = "Holes and cavities";

use Argument::{Corner, Edge, Loop, Outline, Point as At, Side};

/// An operator is followed by its inverse, where it has one of its own.
#[rustfmt::skip]
pub static OPERATORS: &[Operator] = &[
    Operator {
        word: "mevvfs", name: "MEVVFS", family: EULER, summary: "Make edge, vertex, vertex, face, shell: starts a cell",
        takes: &[(At, "where the first edge starts"), (At, "where it ends")],
        apply: |b, _, p| just(b, |c| c.make_shell(p[0], p[1])), fit: choice::inside,
    },
    Operator {
        word: "kevvfs", name: "KEVVFS", family: EULER, summary: "Kill edge, vertex, vertex, face, shell: removes a lone edge",
        takes: &[(Edge, "an edge that stands alone")],
        apply: |b, e, _| just(b, |c| c.kill_shell(e[0])), fit: choice::inside,
    },
    Operator {
        word: "mev", name: "MEV", family: EULER, summary: "Make edge, vertex: grows an edge from a corner",
        takes: &[(Corner, "the vertex to grow from"), (At, "where the new vertex goes")],
        apply: |b, e, p| just(b, |c| c.make_edge_vertex(e[0], p[0])), fit: choice::towards_the_point,
    },
    Operator {
        word: "kev", name: "KEV", family: EULER, summary: "Kill edge, vertex: removes a dangling edge",
        takes: &[(Edge, "an edge with a free end")],
        apply: |b, e, _| just(b, |c| c.kill_edge_vertex(e[0])), fit: choice::inside,
    },
    Operator {
        word: "mef", name: "MEF", family: EULER, summary: "Make edge, face: divides a face between two corners",
        takes: &[(Corner, "the vertex where the edge starts"), (Corner, "the vertex where it ends")],
        apply: |b, e, _| just(b, |c| c.make_edge_face(e[0], e[1])), fit: choice::towards_each_other,
    },
    Operator {
        word: "kef", name: "KEF", family: EULER, summary: "Kill edge, face: makes one face of two",
        takes: &[(Edge, "an edge between two faces")],
        apply: |b, e, _| just(b, |c| c.kill_edge_face(e[0])), fit: choice::inside,
    },
    Operator {
        word: "mve", name: "MVE", family: EULER, summary: "Make vertex, edge: divides an edge in every cell around it",
        takes: &[(Edge, "the edge to divide"), (At, "where the new vertex goes")],
        apply: |b, e, p| just(b, |c| c.make_vertex_edge(e[0], p[0])), fit: choice::inside,
    },
    Operator {
        word: "kve", name: "KVE", family: EULER, summary: "Kill vertex, edge: makes one edge of two",
        takes: &[(Corner, "a vertex between two edges")],
        apply: |b, e, _| just(b, |c| c.kill_vertex_edge(e[0])), fit: choice::inside,
    },
    Operator {
        word: "mzev", name: "MZEV", family: EULER, summary: "Make zero-length edge, vertex: parts a vertex in two",
        takes: &[(Edge, "an edge that stays at the vertex"), (Edge, "an edge that goes with the new vertex"), (At, "where the new vertex goes")],
        apply: |b, e, p| just(b, |c| {
            let edge = c.make_zero_edge_vertex(e[0], e[1])?;
            c.move_vertex(c.at(edge).sym().vertex(), p[0])
        }),
        fit: choice::inside,
    },
    Operator {
        word: "kzev", name: "KZEV", family: EULER, summary: "Kill zero-length edge, vertex: shrinks an edge into a vertex",
        takes: &[(Edge, "the edge to shrink")],
        apply: |b, e, _| just(b, |c| c.kill_zero_edge_vertex(e[0])), fit: choice::inside,
    },
    Operator {
        word: "mekfs", name: "MEKFS", family: EULER, summary: "Make edge, kill face, shell: one cell of two, by a new edge",
        takes: &[(Corner, "a vertex of one cell"), (Corner, "a vertex of another")],
        apply: |b, e, _| just(b, |c| c.make_edge_kill_shell(e[0], e[1])), fit: choice::towards_each_other,
    },
    Operator {
        word: "kemfs", name: "KEMFS", family: EULER, summary: "Kill edge, make face, shell: cuts the one edge that holds two parts",
        takes: &[(Edge, "the edge that holds the parts together")],
        apply: |b, e, _| just(b, |c| c.kill_edge_make_shell(e[0])), fit: choice::inside,
    },
    Operator {
        word: "join-face", name: "Join by Face", family: JOIN, summary: "Two cells come to share a face",
        takes: &[(Side, "an outside face"), (Side, "the face to join to it")],
        apply: |b, e, _| face_to_face(b, e, Complex::join_by_face), fit: choice::face_to_face,
    },
    Operator {
        word: "separate-face", name: "Separate by Face", family: JOIN, summary: "Two cells get a face each",
        takes: &[(Side, "a face between two cells")],
        apply: |b, e, _| just(b, |c| c.separate_by_face(e[0])), fit: choice::inside,
    },
    Operator {
        word: "join-edge", name: "Join by Edge", family: JOIN, summary: "Two cells come to share an edge",
        takes: &[(Edge, "an outside edge"), (Edge, "the edge to join to it")],
        apply: |b, e, _| start_to_start(b, e, Complex::join_by_edge), fit: choice::edge_to_edge,
    },
    Operator {
        word: "separate-edge", name: "Separate by Edge", family: JOIN, summary: "Two cells get an edge each",
        takes: &[(Edge, "an edge that two cells are joined by"), (Edge, "the same edge again")],
        apply: |b, e, _| just(b, |c| c.separate_by_edge(e[0], e[1])), fit: choice::inside,
    },
    Operator {
        word: "join-vertex", name: "Join by Vertex", family: JOIN, summary: "Two cells come to share a vertex",
        takes: &[(Corner, "an outside vertex"), (Corner, "the vertex to join to it")],
        apply: |b, e, _| start_to_start(b, e, Complex::join_by_vertex), fit: choice::inside,
    },
    Operator {
        word: "separate-vertex", name: "Separate by Vertex", family: JOIN, summary: "Two cells get a vertex each",
        takes: &[(Corner, "a vertex that two cells are joined by")],
        apply: |b, e, _| just(b, |c| c.separate_by_vertex(e[0])), fit: choice::inside,
    },
    Operator {
        word: "merge-face", name: "Merge by Face", family: MERGE, summary: "One cell of two: the face between them goes",
        takes: &[(Side, "a face between two cells")],
        apply: |b, e, _| just(b, |c| c.merge_by_face(e[0])), fit: choice::inside,
    },
    Operator {
        word: "split-face", name: "Split by Face", family: MERGE, summary: "Two cells of one: a new face closes a loop of edges",
        takes: &[(Loop, "the edges of a loop, in order")],
        apply: |b, e, _| just(b, |c| c.split_by_face(e)), fit: choice::inside,
    },
    Operator {
        word: "merge-edge", name: "Merge by Edge", family: MERGE, summary: "One cell of two that share an edge",
        takes: &[(Edge, "an edge that two cells share"), (Edge, "the same edge again")],
        apply: |b, e, _| just(b, |c| c.merge_by_edge(e[0], e[1])), fit: choice::inside,
    },
    Operator {
        word: "split-edge", name: "Split by Edge", family: MERGE, summary: "Two cells of one, pinched between two edges",
        takes: &[(Edge, "an edge of the cell"), (Edge, "another with the same ends")],
        apply: |b, e, _| just(b, |c| c.split_by_edge(e[0], e[1])), fit: choice::edge_to_edge,
    },
    Operator {
        word: "merge-vertex", name: "Merge by Vertex", family: MERGE, summary: "One cell of two that share a vertex",
        takes: &[(Corner, "a vertex that two cells share"), (Corner, "the same vertex again")],
        apply: |b, e, _| just(b, |c| c.merge_by_vertex(e[0], e[1])), fit: choice::inside,
    },
    Operator {
        word: "split-vertex", name: "Split by Vertex", family: MERGE, summary: "Two cells of one that hangs together by a vertex",
        takes: &[(Corner, "the vertex that the parts hang by")],
        apply: |b, e, _| just(b, |c| c.split_by_vertex(e[0])), fit: choice::inside,
    },
    Operator {
        word: "flat-cell", name: "Flat Cell", family: MERGE, summary: "Doubles a face, with a cell of no thickness between",
        takes: &[(Side, "the face to double")],
        apply: |b, e, _| just(b, |c| c.make_flat_cell(e[0])), fit: choice::inside,
    },
    Operator {
        word: "join-flat", name: "Join with Flat Cell", family: MERGE, summary: "Joins two faces and keeps a flat cell between",
        takes: &[(Side, "an outside face"), (Side, "the face to join to it")],
        apply: |b, e, _| face_to_face(b, e, Complex::join_with_flat_cell), fit: choice::face_to_face,
    },
    Operator {
        word: "face", name: "Make Face", family: BELOW, summary: "A loose face: a piece of cardboard",
        takes: &[(Outline, "the corners of the face")],
        apply: |b, _, p| just(b, |c| c.make_face(p)), fit: choice::inside,
    },
    Operator {
        word: "kill-face", name: "Kill Face", family: BELOW, summary: "Removes a loose face, a dangling face or a bridge",
        takes: &[(Side, "a face with one cell on both sides")],
        apply: |b, e, _| just(b, |c| c.kill_face(e[0])), fit: choice::inside,
    },
    Operator {
        word: "sew", name: "Sew", family: BELOW, summary: "Tapes two edges together, or takes the tape off",
        takes: &[(Edge, "an edge"), (Edge, "the edge to tape to it, which may lie in the same place")],
        apply: |b, e, _| start_to_start(b, e, Complex::sew), fit: choice::edge_to_edge,
    },
    Operator {
        word: "splice", name: "Complex Splice", family: BELOW, summary: "Joins two corners, or parts them",
        takes: &[(Corner, "a vertex"), (Corner, "the vertex to splice to it")],
        apply: |b, e, _| just(b, |c| c.complex_splice(e[0], e[1])), fit: choice::spliced,
    },
    Operator {
        word: "edge", name: "Make Complex Edge", family: BELOW, summary: "A loose edge of eight half-edges, to be spliced",
        takes: &[(At, "where the edge starts"), (At, "where it ends")],
        apply: |b, _, p| just(b, |c| c.make_complex_edge(p[0], p[1])), fit: choice::inside,
    },
    Operator {
        word: "move-vertex", name: "Move Vertex", family: BELOW, summary: "Changes geometry and no topology",
        takes: &[(Corner, "the vertex to move"), (At, "where it goes")],
        apply: |b, e, p| draw::move_vertex(b, e[0], p[0]), fit: choice::inside,
    },
    Operator {
        word: "hole", name: "Hole", family: BRIDGE, summary: "Cuts a face out of the middle of another, on a bridge edge",
        takes: &[(Side, "the face to cut"), (Outline, "the corners of the hole")],
        apply: |b, e, p| hole::cut(b, e[0], p).map(|_| ()), fit: choice::inside,
    },
    Operator {
        word: "cavity", name: "Cavity", family: BRIDGE, summary: "Hangs something loose inside a cell, on a bridge face",
        takes: &[(Edge, "an edge of the outer cell"), (Edge, "an edge of what is to be inside it")],
        apply: |b, e, _| just(b, |c| c.make_cavity(e[0], e[1])), fit: choice::face_to_face,
    },
];

impl Operator {
    /// By its command in a script, such as `mef`.
    pub fn named(word: &str) -> Option<&'static Self> {
        OPERATORS.iter().find(|operator| operator.word == word)
    }

    pub(super) fn takes_so_many(&self, elements: usize, points: usize) -> bool {
        let count = |wanted: &[Argument]| self.takes.iter().filter(|(argument, _)| wanted.contains(argument)).count();
        let elements_fit = if count(&[Loop]) > 0 { elements > 0 } else { elements == count(&[Corner, Edge, Side]) };
        elements_fit && if count(&[Outline]) > 0 { points > 0 } else { points == count(&[At]) }
    }
}
