//! A face has one cell on each side. Where two solids overlap, both may lie against the same face of a third.

use crate::assemble::label_faces::Side;
use crate::assemble::mend_solids::Solid;
use rustc_hash::FxHashSet;

/// The pairs of solids that share some face.
#[derive(Default)]
pub(crate) struct Neighbours(FxHashSet<[Option<u32>; 2]>);

impl Neighbours {
    pub fn add(&mut self, a: Side, b: Side) {
        self.0.extend([[a.solid, b.solid], [b.solid, a.solid]]);
    }

    /// Of the rivals with the best claim, puts first one that does not yet meet the solid opposite. Then the dual loses
    /// no neighbour that it could have kept.
    pub fn settle(&mut self, rivals: &mut [Side], opposite: &[Side], solids: &[Solid]) {
        let ([first, _, ..], Some(&other)) = (&*rivals, opposite.first()) else { return };
        let claim = |side: &Side| (side.is_missing, side.solid.map(|solid| solids[solid as usize].kind.is_walkable()));
        let is_stranger = |side: &Side| claim(side) == claim(first) && !self.0.contains(&[side.solid, other.solid]);
        if let Some(place) = rivals.iter().position(is_stranger) {
            rivals[..=place].rotate_right(1);
            self.add(rivals[0], other);
        }
    }
}
