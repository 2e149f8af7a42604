//! A face has one cell on each side. Where two solids overlap, both may lie against the same face of a third.

use super::Side;
use super::claims::{Claims, precedence};
use crate::assemble::intersect_faces::Source;
use crate::assemble::solid::Solid;
use crate::assemble::surface::{Region, Regions, Role};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

/// The pairs of solids that share some face.
#[derive(Default)]
pub(super) struct Neighbours(FxHashSet<[Option<u32>; 2]>);

impl Neighbours {
    /// The solids that meet where no third lays claim. Most models have no dispute, and then nobody asks.
    pub fn undisputed(regions: &[Regions], sources: &[Source], solids: &[Solid]) -> Self {
        let mut neighbours = Self::default();
        if !regions.par_iter().any(|regions| regions.iter().any(|region| is_disputed(region, sources))) {
            return neighbours;
        }
        for region in regions.iter().flatten() {
            let claims = Claims::on(region, sources, solids);
            if let (&[behind], &[in_front]) = (&claims.behind[..], &claims.in_front[..]) {
                neighbours.add(behind, in_front);
            }
        }
        neighbours
    }

    fn add(&mut self, a: Side, b: Side) {
        self.0.extend([[a.solid, b.solid], [b.solid, a.solid]]);
    }

    /// Of the rivals with the best claim, puts first one that does not yet meet the solid opposite. Then the dual loses
    /// no neighbour that it could have kept.
    pub fn prefer_stranger(&mut self, rivals: &mut [Side], opposite: &[Side], solids: &[Solid]) {
        if rivals.len() < 2 || opposite.is_empty() {
            return;
        }
        let (best, opposite) = (precedence(rivals[0], solids), opposite[0]);
        let is_stranger = |side: Side| !self.0.contains(&[side.solid, opposite.solid]);
        if let Some(place) = rivals.iter().position(|&side| precedence(side, solids) == best && is_stranger(side)) {
            rivals[..=place].rotate_right(1);
            self.add(rivals[0], opposite);
        }
    }
}

/// Whether more solids are bounded by the region than it has sides.
fn is_disputed(region: &Region, sources: &[Source]) -> bool {
    let bounding = region.cover.iter().filter(|covering| sources[covering.patch].role != Role::Sheet);
    region.cover.len() > 2 && bounding.count() > 2
}
