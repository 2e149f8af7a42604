//! A room that lies inside another is carved out of it.

use super::findings::FindingKind;
use super::solid::Solid;
use super::surface::{Patch, Role, hosts};
use crate::geometry::Corners;

/// Between rooms that overlap, no door or stair fits. So a cell this many tolerances thick is laid on the face of one,
/// and carved out of the other.
pub(super) const CARVED_CELL_THICKNESS: f64 = 10.0;

/// Gives each solid that holds another a cavity of that one's shape, which the overlay then joins to it like any wall.
/// One that touches the other from within may as well be a mistake, so both stay as the file has them.
pub(super) fn carve_cavities(solids: &mut [Solid], corners: &Corners) {
    let surfaces: Vec<&[Patch]> =
        solids.iter().map(|solid| if solid.is_intact() { solid.patches.as_slice() } else { &[] }).collect();
    for (guest, host) in hosts(&surfaces, corners).into_iter().enumerate() {
        if let Some(host) = host
            && !host.is_touched
        {
            carve(solids, host.place, guest);
            solids[guest].record(FindingKind::Cavity);
        }
    }
}

/// Lines the host with the boundary of the guest, turned over.
pub(super) fn carve(solids: &mut [Solid], host: usize, guest: usize) {
    let boundary = solids[guest].patches.iter().filter(|patch| patch.role == Role::Boundary);
    let mut lining: Vec<Patch> = boundary.map(|patch| Patch { role: Role::Lining, ..patch.clone() }).collect();
    lining.iter_mut().for_each(Patch::turn_over);
    solids[host].patches.append(&mut lining);
}
