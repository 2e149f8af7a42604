//! After surgery has parted or united stars and shells, these make vertices and cells agree with them again.

use super::refusal::require;
use super::{Cell, Complex, Cursor, HalfEdge, Refusal, Vertex};
use crate::geometry::{around, mean};
use rustc_hash::FxHashSet;

pub(super) fn ids<'a>(cursors: impl Iterator<Item = Cursor<'a>>) -> Vec<HalfEdge> {
    cursors.map(Cursor::id).collect()
}

impl Cursor<'_> {
    /// Whether any cell at this half-edge's vertex is joined or merged by that vertex.
    pub(super) fn has_vertex_join(self) -> bool {
        self.vertex_half_edges().any(|e| e.next_v() != e.prev_f().sym())
    }
}

impl Complex {
    /// Refuses if a vertex join is at either end of any of the half-edges.
    pub(super) fn require_no_vertex_join(&self, half_edges: &[HalfEdge]) -> Result<(), Refusal> {
        let joined = |&e: &HalfEdge| self.at(e).has_vertex_join() || self.at(e).sym().has_vertex_join();
        require(!half_edges.iter().any(joined), Refusal::JoinedByVertex)
    }

    pub(super) fn anchor_vertex(&mut self, e: HalfEdge) {
        self.write_vertex(self.at(e).vertex(), self.at(e).point(), e);
    }

    pub(super) fn anchor_cell(&mut self, e: HalfEdge) {
        self.write_cell(self.at(e).cell(), e);
    }

    /// Gives each star among the seeds one vertex of its own. An earlier seed keeps its vertex, a star that
    /// has come off gets a copy of its old one, and a vertex of `before` that nobody keeps dies.
    pub(super) fn settle_vertices(&mut self, seeds: &[HalfEdge], before: &[Vertex]) -> Result<(), Refusal> {
        let old: Vec<Vertex> = seeds.iter().map(|&e| self.at(e).vertex()).collect();
        let mut settled = FxHashSet::default();
        let mut kept = FxHashSet::default();
        for (&seed, &old) in seeds.iter().zip(&old) {
            if settled.contains(&seed) {
                continue;
            }
            let vertex = if kept.insert(old) { old } else { self.new_vertex(self.point(old)) };
            for e in ids(self.at(seed).vertex_half_edges()) {
                settled.insert(e);
                if self.at(e).vertex() != vertex {
                    self.write_record(e, |record| record.node = vertex.0);
                }
            }
            self.anchor_vertex(seed);
            self.write_attributes(vertex.into(), self.attributes(old).clone());
        }
        for &vertex in old.iter().chain(before) {
            if kept.insert(vertex) {
                self.delete_vertex(vertex);
            }
        }
        require(settled.iter().all(|&e| self.at(e).vertex() != self.at(e).sym().vertex()), Refusal::WouldLoop)
    }

    /// Gives each shell among the seeds a cell of its own, unless it is of the exterior. An earlier seed keeps its cell.
    pub(super) fn settle_cells(&mut self, seeds: &[HalfEdge]) {
        for (place, &seed) in seeds.iter().enumerate() {
            let cell = self.at(seed).cell();
            let keeper = seeds[..place].iter().find(|&&e| self.at(e).cell() == cell);
            if cell != Cell::EXTERIOR && keeper.is_some_and(|&keeper| self.parted(keeper, seed).is_some()) {
                self.enclose(seed);
            }
            self.anchor_cell(seed);
        }
    }

    /// Makes the half-edges bound `cell`.
    pub(super) fn relabel(&mut self, half_edges: &[HalfEdge], cell: Cell) {
        for e in half_edges {
            self.write_record(e.dual(), |record| record.node = cell.0);
        }
    }

    /// Hands the shell of `e` to `cell`, ahead of the surgery that unites them. Its old cell dies.
    pub(super) fn absorb(&mut self, e: HalfEdge, cell: Cell) {
        let old = self.at(e).cell();
        if old != cell {
            self.relabel(&ids(self.at(e).shell()), cell);
            self.delete_cell(old);
        }
    }

    /// Makes a new cell, with no attributes, of the shell of `e`.
    pub(super) fn enclose(&mut self, e: HalfEdge) -> Cell {
        let cell = self.new_cell();
        self.relabel(&ids(self.at(e).shell()), cell);
        self.anchor_cell(e);
        cell
    }

    /// If `a` and `b` are on different shells, the one on the smaller and then the other.
    /// The two floods take turns, so it costs only as much as the smaller, even in the exterior.
    pub(crate) fn parted(&self, a: HalfEdge, b: HalfEdge) -> Option<[HalfEdge; 2]> {
        let mut floods = [self.at(a).shell(), self.at(b).shell()];
        let mut seen = FxHashSet::default();
        loop {
            for (flood, order) in floods.iter_mut().zip([[a, b], [b, a]]) {
                let Some(e) = flood.next() else { return Some(order) };
                if !seen.insert(e.id()) {
                    return None;
                }
            }
        }
    }

    /// A wall has closed between `a` and `b`, if they are now on different shells. One of them becomes a new
    /// cell: in the exterior the one that encloses a space, in any other cell the smaller.
    pub(super) fn divide(&mut self, a: HalfEdge, b: HalfEdge) -> Option<Cell> {
        let [smaller, larger] = self.parted(a, b)?;
        let is_flat = |e: Cursor| {
            let mut beside = e.face_loop().map(|h| h.sym().side()).filter(|&side| side != e.side());
            let has_one_neighbour = beside.next().is_some_and(|opposite| beside.all(|side| side == opposite));
            let length = 2 * e.face_loop().count();
            has_one_neighbour && e.shell().take(length + 1).count() == length
        };
        let [new, old] = if is_flat(self.at(a)) {
            [a, b]
        } else if self.at(a).cell() == Cell::EXTERIOR && self.shell_volume(smaller) < -1e-9 {
            [larger, smaller]
        } else {
            [smaller, larger]
        };
        self.anchor_cell(old);
        Some(self.enclose(new))
    }

    /// The seeds were of one cell, which may now be in pieces. The piece around the most space stays
    /// the cell, and the others become shells of the exterior. Returns whether there were others.
    pub(super) fn shed_loose_shells(&mut self, seeds: &[HalfEdge]) -> bool {
        let mut seen = FxHashSet::default();
        let mut pieces: Vec<(f64, HalfEdge)> = Vec::new();
        for &seed in seeds.iter().filter(|&&e| self.at(e).cell() != Cell::EXTERIOR) {
            if !seen.contains(&seed) {
                seen.extend(ids(self.at(seed).shell()));
                pieces.push((self.shell_volume(seed), seed));
            }
        }
        pieces.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (rank, &(_, seed)) in pieces.iter().enumerate() {
            match rank {
                0 => self.anchor_cell(seed),
                _ => self.relabel(&ids(self.at(seed).shell()), Cell::EXTERIOR),
            }
        }
        pieces.len() > 1
    }

    /// The volume that the shell of `e` encloses: negative for the shell around the outside of something.
    pub(crate) fn shell_volume(&self, e: HalfEdge) -> f64 {
        let apex = self.at(e).point();
        let mut seen = FxHashSet::default();
        let mut volume = 0.0;
        for side in self.at(e).shell() {
            if !seen.contains(&side.id()) {
                seen.extend(side.face_loop().map(Cursor::id));
                let ring: Vec<_> = side.face_loop().map(|e| e.point() - apex).collect();
                let hub = mean(ring.iter().copied());
                volume += around(&ring).map(|(p, q)| p.cross(q).dot(hub)).sum::<f64>() / 6.0;
            }
        }
        volume
    }
}
