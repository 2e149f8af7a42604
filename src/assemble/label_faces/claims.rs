//! The solids that lay claim to a region, in the order of their right to it.

use super::Side;
use crate::assemble::intersect_faces::Source;
use crate::assemble::solid::Solid;
use crate::assemble::surface::{Covering, Region, Role};
use smallvec::SmallVec;

/// The first behind and the first in front get to share the face.
#[derive(Default)]
pub(super) struct Claims {
    pub behind: SmallVec<[Side; 2]>,
    pub in_front: SmallVec<[Side; 2]>,
    /// The solids that lie in the region itself, with no thickness.
    pub sheets: SmallVec<[u32; 2]>,
}

impl Claims {
    pub fn on(region: &Region, sources: &[Source], solids: &[Solid]) -> Self {
        let mut claims = Self::default();
        // Linings come last, so that a cell which is carved out of one room shares the face of the room that it lies on.
        let is_lining = |covering: &&Covering| sources[covering.patch].role == Role::Lining;
        let linings = region.cover.iter().filter(is_lining);
        let others = region.cover.iter().filter(|covering| !is_lining(covering));
        for covering in others.chain(linings) {
            claims.add(sources[covering.patch], covering.winding);
        }
        claims.behind.sort_by_key(|&side| precedence(side, solids));
        claims.in_front.sort_by_key(|&side| precedence(side, solids));
        claims.sheets.dedup();
        claims.sheets.sort_by_key(|&sheet| precedence(Side::of(sheet), solids));
        claims
    }

    fn add(&mut self, Source { solid, role }: Source, winding: i32) {
        if role == Role::Sheet {
            self.sheets.push(solid);
            return;
        }
        let Self { behind, in_front, .. } = self;
        let (own, opposite) = if winding > 0 { (behind, in_front) } else { (in_front, behind) };
        for _ in 0..winding.abs() {
            // With one solid on both sides, there is no wall.
            if let Some(place) = opposite.iter().position(|side| side.solid == Some(solid)) {
                opposite.remove(place);
            } else {
                own.push(Side { solid: Some(solid), is_missing: role == Role::Cap });
            }
        }
    }

    /// The first on each side, then the second on each, and so on. A claim with no partner gets the exterior.
    pub fn in_pairs(&self) -> impl Iterator<Item = [Side; 2]> {
        let nth = |sides: &[Side], n: usize| sides.get(n).copied().unwrap_or(Side::EXTERIOR);
        (0..self.behind.len().max(self.in_front.len())).map(move |n| [nth(&self.behind, n), nth(&self.in_front, n)])
    }
}

/// The lowest comes first: a face that the file gave before a cap, and then a walkable solid, since the way through a
/// building matters most.
pub(super) fn precedence(side: Side, solids: &[Solid]) -> (bool, bool) {
    let is_barrier = side.solid.is_some_and(|solid| !solids[solid as usize].kind.is_walkable());
    (side.is_missing, is_barrier)
}
