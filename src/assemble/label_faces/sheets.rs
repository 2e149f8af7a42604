//! What a flat solid is, by where it lies.

use crate::assemble::findings::FindingKind;
use crate::assemble::intersect_faces::Source;
use crate::assemble::solid::Solid;
use crate::assemble::surface::{Regions, Role};
use crate::building::Kind;

/// A flat solid of no stated kind is a door if all of it lies in walls or floors. One that stands free is reported.
pub(super) fn tell_doors_from_surfaces(regions: &[Regions], sources: &[Source], solids: &mut [Solid]) {
    #[derive(Clone, Copy, Default)]
    struct Whereabouts {
        some_in_wall: bool,
        some_free: bool,
    }

    let mut whereabouts = vec![Whereabouts::default(); solids.len()];
    for region in regions.iter().flatten() {
        let covering = || region.cover.iter().map(|covering| sources[covering.patch]);
        let is_wall = covering().any(|source| source.role != Role::Sheet);
        for source in covering() {
            let own = &mut whereabouts[source.solid as usize];
            own.some_in_wall |= is_wall;
            own.some_free |= !is_wall;
        }
    }
    for (solid, Whereabouts { some_in_wall, some_free }) in solids.iter_mut().zip(whereabouts) {
        if !solid.is_flat {
            continue;
        }
        if solid.kind == Kind::Room && some_in_wall && !some_free {
            solid.kind = Kind::Door;
            solid.record(FindingKind::DoorByPlace);
        } else if some_free && !solid.is_set_in_wall() {
            solid.record(FindingKind::Sheet);
        } else if some_free && !some_in_wall {
            solid.record(FindingKind::FittingInNoWall);
        }
    }
}
