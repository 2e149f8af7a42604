//! V - E + F - L = S - C + R, and the operators that keep it.

use super::Model;
use std::fmt;

/// The operators of the paper's Table 6. It shows as its acronym.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is the method of `Model` that has it as an alias")]
pub enum Operator {
    Mmr,
    Mvs,
    Kvs,
    Mev,
    Kev,
    Mec,
    Kec,
    Mfkc,
    Kfmc,
    Mfr,
    Kfr,
    Mvl,
    Kvl,
    Semv,
    Jekv,
    Mef,
    Kef,
    Keml,
    Mekl,
    Kems,
    Meks,
}

impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_uppercase())
    }
}

/// The terms of the formula. It shows as the formula with the numbers put in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// V.
    pub vertices: usize,
    /// E.
    pub edges: usize,
    /// F.
    pub faces: usize,
    /// L: the holes in faces.
    pub hole_loops: usize,
    /// S: one for each connected piece of the model.
    pub void_shells: usize,
    /// C: the independent circuits that cannot be shrunk to a point within the faces.
    pub cycles: usize,
    /// R, without the infinite region.
    pub regions: usize,
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { vertices, edges, faces, hole_loops, void_shells, cycles, regions } = self;
        write!(f, "{vertices} - {edges} + {faces} - {hole_loops} = {void_shells} - {cycles} + {regions}")
    }
}

impl Model {
    /// The terms of the formula now.
    pub fn counts(&self) -> Counts {
        Counts {
            vertices: self.vertices.count(),
            edges: self.edges.count(),
            faces: self.faces.count(),
            hole_loops: self.loops.count() - self.faces.count(),
            void_shells: self.shells.count() - self.regions.count(),
            cycles: self.cycles,
            regions: self.regions.count() - 1,
        }
    }

    /// Every operator that has been applied, with the counts after it.
    pub fn trace(&self) -> &[(Operator, Counts)] {
        &self.trace
    }

    pub(super) fn log(&mut self, operator: Operator) {
        self.trace.push((operator, self.counts()));
    }
}
