//! The pointer surgery under all the operators. It trusts its arguments, and leaves V to the caller.

use super::{Cell, Complex, HalfEdge, Record, Vertex};

impl Complex {
    /// Writes the eight half-edges of the 2016 paper's Table 2: an edge with one cell on each side of its
    /// one face. Returns `a`, which runs from `p1` to `p2` in the cell `i`.
    pub(super) fn write_edge(&mut self, [p1, p2]: [Vertex; 2], [i, exterior]: [Cell; 2]) -> HalfEdge {
        let first = self.new_pairs(4);
        let [a, e, b, g, c, f, d, h] = [0, 1, 2, 3, 4, 5, 6, 7].map(|offset| HalfEdge(first.0 + offset));
        for (id, sym, next_v, next_f, node) in [
            (a, b, a, b, p1.0),
            (b, a, b, a, p2.0),
            (c, d, c, d, p1.0),
            (d, c, d, c, p2.0),
            (e, f, e, f, i.0),
            (f, e, f, e, exterior.0),
            (g, h, g, h, i.0),
            (h, g, h, g, exterior.0),
        ] {
            self.write_record(id, |record| *record = Record { node, sym, next_v, next_f });
        }
        a
    }

    /// Writes a face whose two sides are sewn to each other along every edge. Its front runs through
    /// the corners in order and bounds the first cell. Returns the front's half-edges.
    pub(super) fn write_face(
        &mut self,
        corners: &[Vertex],
        cells: [Cell; 2],
    ) -> impl Iterator<Item = HalfEdge> + use<> {
        let n = corners.len();
        let first = self.new_pairs(2 * n);
        // Both `front(i)` and `back(i)` start at corner i.
        let front = move |i: usize| HalfEdge(first.0 + 4 * (i % n) as u32);
        let back = move |i: usize| HalfEdge(front(i).0 + 2);
        for (i, corner) in corners.iter().enumerate() {
            let (after, before) = (i + 1, i + n - 1);
            for (id, mirror, sym, next_f, cell) in [
                (front(i), back(i), back(after), front(after), cells[0]),
                (back(i), front(i), front(before), back(before), cells[1]),
            ] {
                self.write_record(id, |record| *record = Record { node: corner.0, sym, next_v: mirror, next_f });
                let (dual, across) = (id.dual(), mirror.dual());
                self.write_record(dual, |record| {
                    *record = Record { node: cell.0, sym: across, next_v: across, next_f: dual }
                });
            }
        }
        (0..n).map(front)
    }

    /// The papers' Complex Splice. It exchanges what comes before `a` and `b` in their loops, and does
    /// the mirror image of that on the other side of the face. It is its own inverse.
    ///
    /// ```text
    ///   --p-->o--a-->        --p-->o   o--a-->
    ///                   <=>         \ /
    ///                               / \
    ///   --q-->o--b-->        --q-->o   o--b-->
    /// ```
    pub(super) fn splice(&mut self, a: HalfEdge, b: HalfEdge) {
        let [mirror_a, mirror_b] = [a, b].map(|e| self.at(e).mirror().id());
        let exchanges = [(a, b, mirror_b), (b, a, mirror_a), (mirror_a, mirror_b, b), (mirror_b, mirror_a, a)];
        let links = exchanges.map(|(old, new, new_mirror)| (self.at(old).prev_f().id(), old, new, new_mirror));
        for (before, old, new, new_mirror) in links {
            self.write_record(before, |record| record.next_f = new);
            self.write_record(old.dual(), |record| record.sym = new_mirror.dual());
        }
        // Exchanging NV, where one could work it out afresh, keeps a join by the vertex whole.
        self.exchange_next_v(a, b);
        self.exchange_next_v(mirror_a, mirror_b);
    }

    /// The papers' Sew is a splice in the dual: `a` and `b`, which run the same way, exchange their Syms.
    pub(super) fn exchange_syms(&mut self, a: HalfEdge, b: HalfEdge) {
        self.splice(a.dual(), b.dual());
    }

    /// Sews so that two half-edges which run opposite ways become each other's Sym.
    pub(super) fn make_syms(&mut self, a: HalfEdge, b: HalfEdge) {
        if self.at(a).sym().id() != b {
            self.exchange_syms(a, self.at(b).sym().id());
        }
    }

    pub(super) fn exchange_next_v(&mut self, a: HalfEdge, b: HalfEdge) {
        let [after_a, after_b] = [a, b].map(|e| self.at(e).next_v().id());
        self.set_next_v(a, after_b);
        self.set_next_v(b, after_a);
    }

    /// NV in one space is the inverse of NV in the other.
    pub(super) fn set_next_v(&mut self, e: HalfEdge, next: HalfEdge) {
        self.write_record(e, |record| record.next_v = next);
        self.write_record(next.dual(), |record| record.next_v = e.dual());
    }
}
