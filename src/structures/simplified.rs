//! The two simplified dual half-edges of the 2016 paper. Both drop NF and find a face's loop from the stars at its
//! corners, which fails only where a star runs through cells that are joined by the vertex.

use super::Size;
#[cfg(any(test, feature = "app"))]
use super::records::{Row, row};
use crate::complex::{Complex, Inconsistency, Step, Table, Vertex};
#[cfg(any(test, feature = "app"))]
use crate::complex::{Cursor, HalfEdge};

/// Why a complex has no simplified form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cells are joined by the vertex {vertex} alone, so the faces there cannot be followed without NF")]
#[non_exhaustive]
pub struct JoinedByVertex {
    /// The first such vertex.
    pub vertex: Vertex,
}

/// The rows of pointers, and apart from them the coordinates and attributes.
fn take_apart(complex: &Complex) -> Result<(Vec<[u32; 8]>, Table), JoinedByVertex> {
    if let Some(e) = complex.half_edges().find(|e| e.next_v() != e.prev_f().sym()) {
        return Err(JoinedByVertex { vertex: e.vertex() });
    }
    let mut table = complex.to_table();
    Ok((std::mem::take(&mut table.pairs), table))
}

/// V, S and NV in both spaces. Half-edge `2 * n` is the `n`th of [`Complex::half_edges`], and the next is its dual.
#[derive(Debug)]
pub struct NoLoopPointer {
    records: Vec<[u32; 3]>,
    rest: Table,
}

impl NoLoopPointer {
    /// Drops NF.
    pub fn of(complex: &Complex) -> Result<Self, JoinedByVertex> {
        let (pairs, rest) = take_apart(complex)?;
        let both = |[v, s, nv, _, cell, ds, dnv, _]: [u32; 8]| [[v, 2 * s, 2 * nv], [cell, 2 * ds + 1, 2 * dnv + 1]];
        Ok(Self { records: pairs.into_iter().flat_map(both).collect(), rest })
    }

    /// Any step, in either space. NextF is Sym.PrevV.
    ///
    /// # Panics
    /// If there is no such half-edge.
    pub fn step(&self, e: u32, step: Step) -> u32 {
        let [_, sym, next_v] = self.records[e as usize];
        match step {
            Step::Sym => sym,
            Step::NextV => next_v,
            Step::Dual => e ^ 1,
            Step::NextF => self.step(sym, Step::PrevV),
            compound => compound.hops().iter().fold(e, |at, &hop| self.step(at, hop)),
        }
    }

    /// The full structure again, with its coordinates and attributes. It is checked as a file would be.
    pub fn expand(self) -> Result<Complex, Inconsistency> {
        let pair = |n: u32| {
            let [[v, s, nv, nf], [cell, ds, dnv, dnf]] = [2 * n, 2 * n + 1].map(|e| {
                let [node, sym, next_v] = self.records[e as usize];
                [node, sym / 2, next_v / 2, self.step(e, Step::NextF) / 2]
            });
            [v, s, nv, nf, cell, ds, dnv, dnf]
        };
        let pairs = (0..self.records.len() as u32 / 2).map(pair).collect();
        Complex::from_table(Table { pairs, ..self.rest })
    }

    pub(super) fn size(&self) -> Size {
        let pairs = self.records.len() / 2;
        let records = vec![("half edges", pairs), ("dual half edges", pairs)];
        Size { bytes: size_of_val(self.records.as_slice()), records }
    }

    #[cfg(any(test, feature = "app"))]
    pub(super) fn rows(&self, complex: &Complex, own: &[Cursor]) -> Vec<Row> {
        let names = Names::of(complex);
        let name = |e: u32| if e.is_multiple_of(2) { names.name(e / 2) } else { names.name(e / 2).dual() };
        let describe = |e: u32, node: String| {
            let [_, sym, next_v] = self.records[e as usize];
            row(name(e), [("V", &node), ("S", &name(sym)), ("NV", &name(next_v))])
        };
        let pair = |(n, e): (u32, Cursor)| {
            [describe(2 * n, e.vertex().to_string()), describe(2 * n + 1, e.cell().to_string())]
        };
        names.numbered(own).flat_map(pair).collect()
    }
}

/// V, S and NV in the primal, and a D that leads straight to the other side of the face.
/// Half-edge `n` is the `n`th of [`Complex::half_edges`].
#[derive(Debug)]
pub struct NoDual {
    records: Vec<[u32; 4]>,
    /// One half-edge of each cell but the exterior, by which the cell finds its attributes again.
    cells: Vec<u32>,
    rest: Table,
}

impl NoDual {
    /// Drops the dual, and NF.
    pub fn of(complex: &Complex) -> Result<Self, JoinedByVertex> {
        let (pairs, rest) = take_apart(complex)?;
        let mut cells = vec![0; rest.cells.len()];
        let mut records = Vec::with_capacity(pairs.len());
        for (e, &[v, s, nv, _, cell, _, _, next_e]) in (0..).zip(&pairs) {
            // Adjacent is NextE.Sym.
            records.push([v, s, nv, pairs[next_e as usize][1]]);
            cells[cell as usize] = e;
        }
        Ok(Self { records, cells: cells.split_off(1), rest })
    }

    /// Any step but [`Step::Dual`].
    ///
    /// # Panics
    /// If there is no such half-edge.
    pub fn step(&self, e: u32, step: Step) -> Option<u32> {
        (step != Step::Dual).then(|| self.follow(e, &[step]))
    }

    fn follow(&self, from: u32, path: &[Step]) -> u32 {
        use Step::*;
        path.iter().fold(from, |e, step| {
            let [_, sym, next_v, adjacent] = self.records[e as usize];
            match step {
                Sym => sym,
                NextV => next_v,
                Adjacent | Dual => adjacent,
                PrevF => self.follow(next_v, &[Sym]),
                // Forward on this side of the face is backward on the other.
                NextF => self.follow(adjacent, &[PrevF, Adjacent]),
                PrevV => self.follow(sym, &[NextF]),
                NextE => self.follow(adjacent, &[Sym]),
                PrevE => self.follow(sym, &[Adjacent]),
            }
        })
    }

    /// The full structure again, with its coordinates and attributes. It is checked as a file would be.
    pub fn expand(self) -> Result<Complex, Inconsistency> {
        use Step::*;
        // What no cell reaches is the exterior, which is cell 0.
        let mut cell_of = vec![0; self.records.len()];
        for (cell, &anchor) in (1..).zip(&self.cells) {
            let mut pending = vec![anchor];
            while let Some(e) = pending.pop() {
                if std::mem::replace(&mut cell_of[e as usize], cell) != cell {
                    pending.extend([Sym, NextV].map(|step| self.follow(e, &[step])));
                }
            }
        }
        let pair = |(e, &[v, s, nv, _]): (u32, &[u32; 4])| {
            let to = |path: &[Step]| self.follow(e, path);
            [v, s, nv, to(&[NextF]), cell_of[e as usize], to(&[Adjacent, NextF]), to(&[PrevV]), to(&[NextE])]
        };
        let pairs = (0..).zip(&self.records).map(pair).collect();
        Complex::from_table(Table { pairs, ..self.rest })
    }

    pub(super) fn size(&self) -> Size {
        let bytes = size_of_val(self.records.as_slice()) + size_of_val(self.cells.as_slice());
        Size { bytes, records: vec![("half edges", self.records.len()), ("cells", self.cells.len())] }
    }

    #[cfg(any(test, feature = "app"))]
    pub(super) fn rows(&self, complex: &Complex, own: &[Cursor]) -> Vec<Row> {
        let names = Names::of(complex);
        let describe = |(n, e): (u32, Cursor)| {
            let [_, pointers @ ..] = self.records[n as usize];
            let [sym, next_v, adjacent] = pointers.map(|e| names.name(e));
            row(e.id(), [("V", &e.vertex()), ("S", &sym), ("NV", &next_v), ("D", &adjacent)])
        };
        names.numbered(own).map(describe).collect()
    }
}

/// Records are shown under the names that the full structure has for them, so that the tables can be compared.
#[cfg(any(test, feature = "app"))]
struct Names(Vec<HalfEdge>);

#[cfg(any(test, feature = "app"))]
impl Names {
    fn of(complex: &Complex) -> Self {
        Self(complex.half_edges().map(Cursor::id).collect())
    }

    fn name(&self, number: u32) -> HalfEdge {
        self.0[number as usize]
    }

    fn numbered<'a>(&self, own: &[Cursor<'a>]) -> impl Iterator<Item = (u32, Cursor<'a>)> {
        own.iter().filter_map(|&e| Some((self.0.binary_search(&e.id()).ok()? as u32, e)))
    }
}
