//! Cardboard and tape in bulk: a whole complex from faces whose cells and corners are known beforehand.
//!
//! Once every half-edge knows its face's loop and its Sym, the papers' equations give all the other pointers. So the
//! records are written once, on all cores, and come out as splicing would have left them.

use super::{Attributes, BRIDGE, Cell, Complex, Cursor, Element, HalfEdge, Record};
use crate::geometry::Point;
use rayon::prelude::*;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// The number of a pair of half-edges. Each corner of a face has two in a row, behind the face and in front of it.
type Pair = u32;

const NONE: u32 = u32::MAX;

/// A complex under construction.
pub(crate) struct Cardboard {
    complex: Complex,
    /// The first pair of each face, and the cells behind it and in front.
    faces: Vec<(Pair, [Cell; 2])>,
    /// For each two pairs, the corner at which they start, as the caller names it, and their face.
    starts: Vec<u32>,
    face_numbers: Vec<u32>,
    /// The pairs that leave for a hole and start back from it.
    bridges: Vec<[Pair; 2]>,
    /// These two go by pair, and are empty until all the faces are there.
    nexts: Vec<Pair>,
    syms: Vec<AtomicU32>,
    described: Vec<(Element, Attributes)>,
}

/// A half-edge that waits for its Sym.
#[derive(Clone, Copy)]
pub(crate) struct Loose {
    /// The corners that it runs from and to.
    pub ends: [u32; 2],
    /// Faces count from 0, as they were added.
    pub face: u32,
    pub is_in_front: bool,
    pair: Pair,
}

fn primal(pair: Pair) -> HalfEdge {
    HalfEdge(2 * pair)
}

impl Cardboard {
    /// With room for faces that have this many edges between them. `model` describes the exterior.
    pub fn new(edges: usize, model: Attributes) -> Self {
        Self {
            complex: Complex::new(),
            faces: Vec::with_capacity(edges / 4),
            starts: Vec::with_capacity(edges),
            face_numbers: Vec::with_capacity(edges),
            bridges: Vec::new(),
            nexts: Vec::new(),
            syms: Vec::new(),
            described: vec![(Cell::EXTERIOR.into(), model)],
        }
    }

    pub fn add_cells(&mut self, count: usize) -> Vec<Cell> {
        (0..count).map(|_| self.complex.new_cell()).collect()
    }

    /// A face that runs anticlockwise through `ring`, seen from outside the first cell. `bridges` has the places in the
    /// ring at which it leaves for each hole and starts back.
    pub fn add_face(&mut self, ring: &[u32], cells: [Cell; 2], sides: [Attributes; 2], bridges: &[[usize; 2]]) {
        let first = 2 * self.starts.len() as Pair;
        self.starts.extend(ring);
        self.face_numbers.resize(self.starts.len(), self.faces.len() as u32);
        self.faces.push((first, cells));
        for [out, back] in bridges.iter().map(|bridge| bridge.map(|corner| first + 2 * corner as Pair)) {
            self.bridges.push([out, back]);
            self.described.push((Element::Edge(primal(out)), Attributes::default().with(BRIDGE, Some(true.into()))));
        }
        let sides = (first..).zip(sides).filter(|(_, attributes)| !attributes.is_empty());
        self.described.extend(sides.map(|(pair, attributes)| (Element::Side(primal(pair)), attributes)));
    }

    /// Closes the loop of each side, and tapes the bridges.
    fn draw_loops(&mut self) {
        let count = 2 * self.starts.len() as Pair;
        let next = |pair: Pair| {
            let face = self.face_numbers[pair as usize / 2] as usize;
            let (first, end) = (self.faces[face].0, self.faces.get(face + 1).map_or(count, |after| after.0));
            match pair.is_multiple_of(2) {
                true if pair + 2 == end => first,
                true => pair + 2,
                false if pair == first + 1 => end - 1,
                false => pair - 2,
            }
        };
        self.nexts = (0..count).into_par_iter().map(next).collect();
        self.syms = (0..count).into_par_iter().map(|_| AtomicU32::new(NONE)).collect();
        for &[out, back] in &self.bridges {
            self.tape(out, back);
            self.tape(self.adjacent(out), self.adjacent(back));
        }
    }

    fn cell(&self, pair: Pair) -> Cell {
        self.faces[self.face_numbers[pair as usize / 2] as usize].1[pair as usize % 2]
    }

    fn next(&self, pair: Pair) -> Pair {
        self.nexts[pair as usize]
    }

    fn adjacent(&self, pair: Pair) -> Pair {
        self.next(pair) ^ 1
    }

    fn sym(&self, pair: Pair) -> Pair {
        self.syms[pair as usize].load(Relaxed)
    }

    /// PrevF, which is NextF on the other side of the face, and then Sym.
    fn next_v(&self, pair: Pair) -> Pair {
        self.sym(self.adjacent(pair ^ 1))
    }

    fn face_loop(&self, first: Pair) -> impl Iterator<Item = Pair> {
        std::iter::successors(Some(first), move |&pair| Some(self.next(pair)).filter(|&next| next != first))
    }

    fn tape(&self, a: Pair, b: Pair) {
        self.syms[a as usize].store(b, Relaxed);
        self.syms[b as usize].store(a, Relaxed);
    }

    /// Tapes the faces of each cell together along their edges, each of which the cell must run along as often one way
    /// as the other. Where that is more than once, `pairs` says which half-edges go together, by their places.
    ///
    /// It goes cell by cell, and not all around an edge at once, so that a cell which overlaps others cannot spoil them.
    fn tape_cells(&self, pairs: impl Fn(&[Loose]) -> Vec<[usize; 2]> + Sync) {
        // Two numbers in one are quicker to sort.
        let joined = |high: u32, low: u32| u64::from(high) << 32 | u64::from(low);
        let cells = self.faces.iter().flat_map(|face| face.1);
        let mut sides: Vec<u64> = (0..).zip(cells).map(|(side, cell)| joined(cell.0, side)).collect();
        sides.par_sort_unstable();
        let buffers = || (Vec::new(), Vec::new());
        sides.par_chunk_by(|a, b| a >> 32 == b >> 32).for_each_init(buffers, |(loose, edges), sides| {
            loose.clear();
            for (face, is_in_front) in sides.iter().map(|&side| (side as u32 / 2, side % 2 == 1)) {
                for pair in self.face_loop(self.faces[face as usize].0 + Pair::from(is_in_front)) {
                    let ends = [self.starts[pair as usize / 2], self.starts[self.next(pair) as usize / 2]];
                    loose.extend((self.sym(pair) == NONE).then_some(Loose { ends, face, is_in_front, pair }));
                }
            }
            edges.clear();
            let edge = |&Loose { ends: [a, b], .. }| joined(a.min(b), a.max(b));
            edges.extend(loose.iter().enumerate().map(|(place, half)| (edge(half), place)));
            edges.sort_unstable_by_key(|edge| edge.0);
            for along in edges.chunk_by(|a, b| a.0 == b.0) {
                if let [a, b] = along {
                    self.tape(loose[a.1].pair, loose[b.1].pair);
                    continue;
                }
                let mut halves: Vec<Loose> = along.iter().map(|edge| loose[edge.1]).collect();
                halves.sort_by_key(|half| half.pair);
                pairs(&halves).into_iter().for_each(|[a, b]| self.tape(halves[a].pair, halves[b].pair));
            }
        });
    }

    /// Numbers the pieces into which the pairs fall, going round by `turn` and from one round to another by `cross`.
    /// Returns the piece of each pair, and the lowest pair of each piece.
    fn pieces(&self, turn: impl Fn(Pair) -> Pair, cross: impl Fn(Pair) -> Pair) -> (Vec<u32>, Vec<Pair>) {
        let (mut pieces, mut lowest, mut pending) = (vec![NONE; self.nexts.len()], Vec::new(), Vec::new());
        for start in 0..self.nexts.len() as Pair {
            if pieces[start as usize] != NONE {
                continue;
            }
            pending.push(start);
            while let Some(mut pair) = pending.pop() {
                while pieces[pair as usize] == NONE {
                    pieces[pair as usize] = lowest.len() as u32;
                    pending.extend(Some(cross(pair)).filter(|&other| pieces[other as usize] == NONE));
                    pair = turn(pair);
                }
            }
            lowest.push(start);
        }
        (pieces, lowest)
    }

    fn records(&self, pair: Pair, vertex: u32) -> [Record; 2] {
        let [sym, next_v, next_f] = [self.sym(pair), self.next_v(pair), self.next(pair)].map(primal);
        // The mirror image, PrevV and NextE.
        let in_the_dual = [pair ^ 1, self.next(self.sym(pair)), self.sym(self.adjacent(pair))];
        let [dual_sym, dual_v, dual_f] = in_the_dual.map(|pair| primal(pair).dual());
        [
            Record { node: vertex, sym, next_v, next_f },
            Record { node: self.cell(pair).0, sym: dual_sym, next_v: dual_v, next_f: dual_f },
        ]
    }

    /// Tapes the cells, with `pairs` as in [`Self::tape_cells`]. A corner becomes a vertex for every star that ends up
    /// there. Every shell of a cell but its outermost is hung on a bridge face. A cell that got no face is dropped.
    /// `cells` has the attributes of each.
    pub fn finish(
        mut self,
        corners: &[Point],
        cells: Vec<Attributes>,
        pairs: impl Fn(&[Loose]) -> Vec<[usize; 2]> + Sync,
    ) -> Complex {
        let mut complex = std::mem::take(&mut self.complex);
        let describe_cells = || {
            complex.attributes.reserve(cells.len());
            (1..).zip(cells).for_each(|(cell, attributes)| complex.write_attributes(Cell(cell).into(), attributes));
        };
        rayon::join(describe_cells, || {
            self.draw_loops();
            self.tape_cells(&pairs);
        });
        let ((vertices, stars), shells) = rayon::join(
            || self.pieces(|pair| self.next_v(pair), |pair| pair ^ 1),
            || self.pieces(|pair| self.next(pair), |pair| self.sym(pair)).1,
        );
        let numbered = vertices.into_par_iter().enumerate();
        let records: Vec<[Record; 2]> = numbered.map(|(pair, vertex)| self.records(pair as Pair, vertex)).collect();
        let mut shells: Vec<_> = shells.into_iter().map(|pair| (self.cell(pair), primal(pair))).collect();
        complex.records = records.into_flattened();
        complex.points = stars.iter().map(|&pair| corners[self.starts[pair as usize / 2] as usize]).collect();
        complex.vertex_anchors = stars.into_iter().map(primal).collect();
        self.described.into_iter().for_each(|(element, attributes)| complex.put_attributes(element, attributes));

        shells.sort();
        for shells in shells.chunk_by_mut(|a, b| a.0 == b.0).filter(|shells| shells[0].0 != Cell::EXTERIOR) {
            complex.hang_shells(shells);
        }
        for cell in (1..complex.cell_anchors.len() as u32).map(Cell) {
            if !complex.contains(cell) {
                complex.write_attributes(cell.into(), Attributes::default());
            }
        }
        complex
    }
}

impl Complex {
    /// Makes one cell of its shells, each given by a half-edge.
    fn hang_shells(&mut self, shells: &mut [(Cell, HalfEdge)]) {
        if shells.len() > 1 {
            shells.sort_by_cached_key(|&(_, e)| std::cmp::Reverse((self.shell_volume(e) * 1e6) as i64));
        }
        let outermost = shells[0].1;
        self.anchor_cell(outermost);
        // All are measured first, while the outermost shell is still no larger than itself.
        let spans: Vec<_> = shells[1..].iter().map(|&(_, other)| self.nearest_edges(outermost, other)).collect();
        for (outer, inner) in spans {
            self.write_bridge_face(outer, inner);
        }
    }

    /// A half-edge of the shell of `outer` and one of the shell of `inner`, between which a bridge face is short.
    pub(crate) fn nearest_edges(&self, outer: HalfEdge, inner: HalfEdge) -> (HalfEdge, HalfEdge) {
        let nearest = |shell: HalfEdge, to: HalfEdge| {
            let [start, end] = self.at(to).ends();
            let span = |e: &Cursor| e.point().distance(end) + e.sym().point().distance(start);
            let real = self.at(shell).shell().filter(|e| !e.is_bridge_edge() && !e.is_bridge_face());
            // Shells may touch, and an edge of the bridge must not end where it starts.
            let apart =
                |e: &Cursor| e.vertex() != self.at(to).sym().vertex() && e.sym().vertex() != self.at(to).vertex();
            real.filter(apart).min_by(|a, b| span(a).total_cmp(&span(b))).map_or(shell, Cursor::id)
        };
        let inner = nearest(inner, nearest(outer, inner));
        (nearest(outer, inner), inner)
    }
}
