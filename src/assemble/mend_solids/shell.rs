//! The connected surfaces of a solid, each with all its faces directed alike.

use crate::assemble::surface::patch::{Edges, Patch, Role, Uses, net, rings};
use crate::geometry::{Corners, Tolerance, around};
use smallvec::SmallVec;
use std::ops::Range;

pub(crate) struct Shell {
    pub patches: Vec<Patch>,
    /// The edges along which it is open.
    pub rim: Edges,
    /// How many of the patches now face otherwise than the file has them.
    pub turned: usize,
}

/// Spreads the direction of one patch over its seams: two neighbours agree if they run along their edge opposite ways.
pub(crate) fn shells(patches: Vec<Patch>, uses: &Uses) -> Vec<Shell> {
    // Those of each patch, in a row that is as long as its edges are many.
    let mut rows: SmallVec<[Range<usize>; 8]> = SmallVec::with_capacity(patches.len());
    let mut end = 0;
    for patch in &patches {
        rows.push(end..end);
        end += patch.edges.len();
    }
    let (rows, mut neighbours) = (&mut rows[..], vec![(0, false); end]);
    for [a, b] in uses.seams() {
        for (own, other) in [(a.patch, b.patch), (b.patch, a.patch)] {
            neighbours[rows[own].end] = (other, a.sense == b.sense);
            rows[own].end += 1;
        }
    }
    let is_sound = uses.by_edge().all(|uses| matches!(uses, [a, b] if a.sense != b.sense));
    let mut waiting: Vec<Option<Patch>> = patches.into_iter().map(Some).collect();
    let mut shells = Vec::new();
    let mut pending = Vec::with_capacity(16);
    for start in 0..waiting.len() {
        if waiting[start].is_none() {
            continue;
        }
        // The first shell is mostly the only one.
        let (mut patches, mut turned) = (Vec::with_capacity(if start == 0 { waiting.len() } else { 0 }), 0);
        pending.push((start, false));
        while let Some((i, turn)) = pending.pop() {
            let Some(mut patch) = waiting[i].take() else { continue };
            if turn {
                patch.turn_over();
                turned += 1;
            }
            patches.push(patch);
            for &(other, disagrees) in neighbours[rows[i].clone()].iter().filter(|(other, _)| waiting[*other].is_some())
            {
                pending.push((other, turn != disagrees));
            }
        }
        let edges = patches.iter().flat_map(|patch| patch.edges.iter().copied());
        let rim = if is_sound { Edges::new() } else { net(edges) };
        shells.push(Shell { patches, rim, turned });
    }
    shells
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
        let Some(largest) = self.largest().filter(|_| self.patches.len() > 1) else { return true };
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
