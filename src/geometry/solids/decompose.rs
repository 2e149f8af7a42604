//! The vertical decomposition: a solid as upright prisms, each from a face of it to the next one above.

use super::facet::{Facet, by_plane, shadows};
use super::prism::{Depth, Prism};
use crate::geometry::{Flat, Plane, Polygon, Region, Tolerance};

/// A solid with more planes than this, not counting the upright ones, is a piece of sculpture.
const MOST_PLANES: usize = 400;
const MOST_FACETS: usize = 20_000;
/// In metres. Where a face has no partner over a wider strip, it is a sheet, such as an overhanging roof.
const WIDEST_SLIP: f64 = 0.1;

/// A part of the plan, and the planes of the faces that lie over all of it.
struct Stack {
    plan: Region,
    extent: [Flat; 2],
    planes: Vec<usize>,
}

impl Stack {
    fn new(plan: Region, planes: Vec<usize>) -> Self {
        Self { extent: plan.extent(), plan, planes }
    }
}

/// The prisms along the normal of the frame that fill a solid. None if it is too intricate.
///
/// Its faces may be directed any way, and those that stand along the normal may be missing.
pub(crate) fn decomposed(solid: &[Polygon], frame: Plane, tolerance: Tolerance) -> Option<Vec<Prism>> {
    let facets: Vec<Facet> = solid.iter().filter_map(|face| Facet::of(face, &frame, tolerance)).collect();
    if facets.len() > MOST_FACETS {
        return None;
    }
    let planes = by_plane(facets, tolerance);
    if planes.len() > MOST_PLANES {
        return None;
    }
    let depths: Vec<Depth> = planes.iter().map(|facets| facets[0].depth).collect();
    let mut between: Vec<([usize; 2], Region)> = Vec::new();
    for Stack { plan, planes, .. } in stacks(&planes, tolerance) {
        for piece in plan.into_pieces() {
            let height = |plane: usize| piece.corners().map(|at| depths[plane].at(at)).sum::<f64>();
            let mut planes = planes.clone();
            planes.sort_by(|&a, &b| height(a).total_cmp(&height(b)));
            // A sill and the head over it may differ a little in depth. One of them alone is no end of the solid.
            if planes.len() > 2 && planes.len() % 2 == 1 && piece.mean_width() < WIDEST_SLIP {
                planes.remove(planes.len() - 2);
            }
            between.extend(planes.as_chunks::<2>().0.iter().map(|&pair| (pair, piece.clone())));
        }
    }
    between.sort_by_key(|&(pair, _)| pair);
    let prism = |alike: &[([usize; 2], Region)]| {
        let [near, far] = alike[0].0.map(|plane| depths[plane]);
        let outline = match alike {
            [(_, only)] => only.clone(),
            _ => Region::wound_by(alike.iter().flat_map(|(_, plan)| plan.rings()).collect(), tolerance),
        };
        Prism { frame, outline, near, far }.trimmed(tolerance)
    };
    Some(between.chunk_by(|a, b| a.0 == b.0).map(prism).flat_map(Prism::into_pieces).collect())
}

/// The overlay of the shadows of all the planes.
fn stacks(planes: &[Vec<Facet>], tolerance: Tolerance) -> Vec<Stack> {
    let mut stacks: Vec<Stack> = Vec::new();
    for (plane, facets) in planes.iter().enumerate() {
        let shadow = Stack::new(Region::wound_by(shadows(facets), tolerance), vec![plane]);
        let mut added = Vec::new();
        for stack in &mut stacks {
            let overlap = stack.extent[1].min(shadow.extent[1]) - stack.extent[0].max(shadow.extent[0]);
            if overlap.min_element() <= tolerance.0 {
                continue;
            }
            let [common, rest] = stack.plan.divided_by(shadow.plan.rings().collect(), tolerance);
            if !common.is_empty() {
                added.push(Stack::new(common, [&stack.planes[..], &[plane]].concat()));
                stack.plan = rest;
            }
        }
        let known = added.iter().flat_map(|stack| stack.plan.rings()).collect();
        let [_, fresh] = shadow.plan.divided_by(known, tolerance);
        stacks.extend(added.into_iter().chain([Stack::new(fresh, shadow.planes)]));
        stacks.retain(|stack| !stack.plan.is_empty());
    }
    stacks
}
