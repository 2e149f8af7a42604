//! Which faces of a shell meet along which edges.

use crate::check::shape::face::SnappedFace;
use crate::geometry::{Corner, UnionFind, around};
use rustc_hash::FxHashMap;

/// One face's passage along an edge.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Use {
    /// The lower corner first.
    pub edge: [Corner; 2],
    pub face: usize,
    pub is_forward: bool,
}

pub(super) struct Seams {
    uses: Vec<Use>,
    /// The unsound faces at each corner that has any.
    unsound: FxHashMap<Corner, Vec<usize>>,
}

impl Seams {
    pub fn of(faces: &[SnappedFace]) -> Self {
        let mut seams = Self { uses: Vec::with_capacity(4 * faces.len()), unsound: FxHashMap::default() };
        for (place, face) in faces.iter().enumerate() {
            for (a, b) in face.rings.iter().filter(|ring| ring.len() > 2).flat_map(|ring| around(ring)) {
                seams.uses.push(Use { edge: [a.min(b), a.max(b)], face: place, is_forward: a < b });
            }
            if !face.is_sound {
                face.corners().for_each(|corner| seams.unsound.entry(corner).or_default().push(place));
            }
        }
        seams.uses.sort_unstable();
        seams
    }

    /// The uses of each edge. On a sound shell there are always two.
    pub fn edges(&self) -> impl Iterator<Item = &[Use]> {
        self.uses.chunk_by(|a, b| a.edge == b.edge)
    }

    pub fn is_closed(&self) -> bool {
        self.edges().all(|uses| uses.len() == 2)
    }

    pub fn unsound_at(&self, corner: Corner) -> &[usize] {
        self.unsound.get(&corner).map_or(&[], Vec::as_slice)
    }

    /// Whether both ends belong to one unsound face, which may well have been meant to run along the edge.
    pub fn is_excused(&self, [a, b]: [Corner; 2]) -> bool {
        self.unsound_at(a).iter().any(|face| self.unsound_at(b).contains(face))
    }

    /// The faces that hang together by edges, the largest piece first. An unsound face holds on by its corners.
    pub fn pieces(&self, faces: usize) -> Vec<Vec<usize>> {
        let mut groups = UnionFind::new(faces);
        for uses in self.edges() {
            let unsound = uses[0].edge.iter().flat_map(|&corner| self.unsound_at(corner)).copied();
            for face in uses.iter().map(|other| other.face).chain(unsound) {
                groups.unite(uses[0].face, face);
            }
        }
        let mut pieces = groups.group((0..faces).map(|face| (face, face)));
        pieces.sort_by_key(|piece| std::cmp::Reverse(piece.len()));
        pieces
    }
}
