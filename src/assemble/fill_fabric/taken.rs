//! All the space that has been given out so far. No piece is let into it, so no two cells overlap.

use super::piece::Piece;
use crate::assemble::solid::Solid;
use crate::assemble::surface::Role;
use crate::geometry::{Bounds, BoxIndex, Corners, Obstacles, Polygon, Prism, Tolerance};
use rayon::prelude::*;

/// A piece that is fewer tolerances thick or wide than this would not survive the welding of its corners.
const THINNEST_PIECE: f64 = 3.0;

pub(super) struct Taken {
    pub tolerance: Tolerance,
    pub pieces: Vec<Piece>,
    /// The faces of the solids that were there before, in their order, and then those of all that has been added.
    solids: Vec<Vec<Polygon>>,
    index: BoxIndex<usize>,
}

impl Taken {
    pub fn by(solids: &[Solid], corners: &Corners) -> Self {
        let faces = |solid: &Solid| -> Vec<Polygon> {
            let closed = solid.patches.iter().filter(|patch| patch.role != Role::Sheet);
            closed.flat_map(|patch| patch.polygons(corners)).collect()
        };
        let solids: Vec<Vec<Polygon>> = solids.par_iter().map(faces).collect();
        let bounds = |faces: &Vec<Polygon>| Bounds::of(faces.iter().flat_map(Polygon::points));
        let index = solids.iter().map(bounds).zip(0..).collect();
        Self { tolerance: corners.tolerance, pieces: Vec::new(), solids, index }
    }

    /// What is in the way of a prism, among the solids whose places are wanted.
    pub fn obstacles<'a>(&self, prism: &'a Prism, is_wanted: impl Fn(usize) -> bool) -> Obstacles<'a> {
        let near = self.index.meeting(prism.bounds().grown(-self.tolerance.0 / 2.0)).filter(|&&it| is_wanted(it));
        Obstacles::new(prism, near.map(|&solid| self.solids[solid].as_slice()), self.tolerance)
    }

    /// Takes a place without making a piece of it.
    pub fn reserve(&mut self, prism: &Prism) {
        self.index.insert(prism.bounds(), self.solids.len());
        self.solids.push(prism.faces());
    }

    /// Frees the place of one of the solids that were there before.
    pub fn release(&mut self, solid: usize) {
        self.solids[solid].clear();
    }

    /// Gives each piece what `clear` leaves of it. Of two that want the same place, the first gets it.
    pub fn claim(&mut self, wanted: Vec<Piece>, clear: impl Fn(&Obstacles) -> Vec<Prism> + Sync) {
        // All the cores take out what was there before. Few of the pieces then meet each other.
        let first_new = self.solids.len();
        let free = |piece: Piece| self.free_parts(piece, 0, &clear);
        let wanted: Vec<Piece> = wanted.into_par_iter().flat_map_iter(free).collect();
        for piece in wanted {
            for part in self.free_parts(piece, first_new, &clear) {
                self.reserve(&part.prism);
                self.pieces.push(part);
            }
        }
    }

    fn free_parts(&self, piece: Piece, first_solid: usize, clear: impl Fn(&Obstacles) -> Vec<Prism>) -> Vec<Piece> {
        if piece.prism.outline.is_empty() {
            return Vec::new();
        }
        let least = THINNEST_PIECE * self.tolerance.0;
        let prisms = clear(&self.obstacles(&piece.prism, |solid| solid >= first_solid));
        let parts = prisms.into_iter().flat_map(Prism::into_pieces);
        let is_usable = |prism: &Prism| prism.length() >= least && prism.outline.mean_width() >= least;
        parts.filter(is_usable).map(|prism| Piece { prism, ..piece }).collect()
    }
}
