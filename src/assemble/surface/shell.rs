//! The connected surfaces of a solid, each with all its faces directed alike.

use super::edge::{Edges, rings};
use super::edge_uses::EdgeUses;
use super::patch::{Patch, Role, open_edges};
use crate::geometry::{Corners, Tolerance, around};
use smallvec::SmallVec;
use std::ops::Range;

/// Room for the patches that wait their turn in a box, so that most lists never have to grow.
const USUAL_PENDING: usize = 16;

pub(crate) struct Shell {
    pub patches: Vec<Patch>,
    /// The edges along which it is open.
    pub rim: Edges,
    /// How many of the patches now face otherwise than the file has them.
    pub turned: usize,
}

/// Sorts patches into shells. The direction of the first patch of each spreads from neighbour to neighbour.
pub(crate) fn shells(patches: Vec<Patch>, uses: &EdgeUses) -> Vec<Shell> {
    let adjacency = Adjacency::new(&patches, uses);
    let is_sound = uses.by_edge().all(|uses| matches!(uses, [a, b] if a.is_forward != b.is_forward));
    let mut waiting: Vec<Option<Patch>> = patches.into_iter().map(Some).collect();
    let mut shells = Vec::new();
    let mut pending = Vec::with_capacity(USUAL_PENDING);
    for start in 0..waiting.len() {
        if waiting[start].is_none() {
            continue;
        }
        // The first shell is mostly the only one.
        let mut patches = Vec::with_capacity(if start == 0 { waiting.len() } else { 0 });
        let mut turned = 0;
        pending.push((start, false));
        while let Some((place, must_turn)) = pending.pop() {
            let Some(mut patch) = waiting[place].take() else { continue };
            if must_turn {
                patch.turn_over();
                turned += 1;
            }
            patches.push(patch);
            for neighbour in adjacency.of(place) {
                if waiting[neighbour.patch].is_some() {
                    pending.push((neighbour.patch, must_turn != neighbour.disagrees));
                }
            }
        }
        let rim = if is_sound { Edges::new() } else { open_edges(&patches) };
        shells.push(Shell { patches, rim, turned });
    }
    shells
}

/// The patch across an edge that only two patches have.
#[derive(Clone, Copy, Default)]
struct Neighbour {
    patch: usize,
    /// Two neighbours face the same way if they run along their edge opposite ways.
    disagrees: bool,
}

/// The neighbours of all patches in one list. Each patch has a row of it, with room for one across each of its edges.
struct Adjacency {
    rows: SmallVec<[Range<usize>; 8]>,
    neighbours: Vec<Neighbour>,
}

impl Adjacency {
    fn new(patches: &[Patch], uses: &EdgeUses) -> Self {
        let mut rows: SmallVec<[Range<usize>; 8]> = SmallVec::with_capacity(patches.len());
        let mut length = 0;
        for patch in patches {
            rows.push(length..length);
            length += patch.edges.len();
        }
        let mut neighbours = vec![Neighbour::default(); length];
        for [a, b] in uses.manifold_edges() {
            for (own, other) in [(a.patch, b.patch), (b.patch, a.patch)] {
                let row = &mut rows[own];
                neighbours[row.end] = Neighbour { patch: other, disagrees: a.is_forward == b.is_forward };
                row.end += 1;
            }
        }
        Self { rows, neighbours }
    }

    fn of(&self, patch: usize) -> &[Neighbour] {
        &self.neighbours[self.rows[patch].clone()]
    }
}

impl Shell {
    pub fn is_closed(&self) -> bool {
        self.rim.is_empty()
    }

    pub fn turn_over(&mut self) {
        self.patches.iter_mut().for_each(Patch::turn_over);
        self.turned = self.given() - self.turned;
    }

    /// How many of the patches are the file's.
    pub fn given(&self) -> usize {
        self.patches.iter().filter(|patch| patch.role != Role::Cap).count()
    }

    fn largest(&self) -> Option<&Patch> {
        self.patches.iter().max_by(|a, b| a.area.length_squared().total_cmp(&b.area.length_squared()))
    }

    /// Whether it lies in one plane, and so can hold no space even with a cap.
    pub fn is_flat(&self, corners: &Corners) -> bool {
        if self.patches.len() == 1 {
            return true;
        }
        let Some(largest) = self.largest() else { return true };
        let limit = if self.is_closed() { corners.tolerance } else { Tolerance::FLATNESS };
        let normal = largest.normal();
        let mut points = self.patches.iter().flat_map(|patch| patch.points(corners));
        points.all(|point| limit.covers((point - largest.centre).dot(normal)))
    }

    /// One layer of a flat shell, which has two if the file gave both its sides.
    pub fn into_sheet(self) -> impl Iterator<Item = Patch> {
        let up = self.largest().map(Patch::normal).unwrap_or_default();
        let layer = self.patches.into_iter().filter(move |patch| patch.area.dot(up) >= 0.0);
        layer.map(|patch| Patch { role: Role::Sheet, ..patch })
    }

    /// Closes each gap with one patch. The rim stays on record.
    pub fn cap(&mut self, corners: &Corners) {
        for ring in rings(&self.rim) {
            self.patches.push(Patch::new(around(&ring).map(|(a, b)| [b, a]), Role::Cap, corners));
        }
    }
}
