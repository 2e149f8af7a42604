//! Survey to building: loose polyhedra are joined into one complex by their geometry. `docs/assembly.md` is the manual.
//!
//! One rule holds from the mending of the solids to the end: *every solid is closed*, in that its patches run along
//! each edge as often one way as the other. Edges are only ever cut for all who use them at once, and a face that one
//! cell gets is given to another in reverse. So every half-edge finds a partner in its cell, the exterior included,
//! and the complex is sound however wrong the geometry is.

mod carve_cavities;
mod decide_exits;
mod find_rooms;
mod fit_doors;
mod fit_stairs;
mod intersect_faces;
mod label_faces;
mod mend_solids;
mod note;
mod open_passages;
mod surface;
mod tape_cells;
#[cfg(test)]
mod tests;
mod walls;
mod weld_points;

use crate::building::Building;
use crate::geometry::{Corner, Corners};
use crate::geometry::{Point, Tolerance};
use crate::survey::{Report, Survey};
use mend_solids::Solid;
use rayon::prelude::*;
use std::borrow::Cow;

/// Joins the survey's spaces into one complex. The report starts with the reader's findings.
pub(crate) fn assemble(survey: &Survey, tolerance: Tolerance) -> (Building, Report) {
    let Ok(assembled) =
        assemble_in_steps(Cow::Borrowed(survey), tolerance, |_, _| Ok::<(), std::convert::Infallible>(()));
    assembled
}

/// As [`assemble`]. Before each step it tells `begin` what that is and what share is done, and stops if that fails.
/// A survey that is handed over is freed as it is used.
pub(crate) fn assemble_in_steps<Stop>(
    mut given: Cow<Survey>,
    tolerance: Tolerance,
    begin: impl Fn(&str, f32) -> Result<(), Stop>,
) -> Result<(Building, Report), Stop> {
    begin("Mending the solids", 0.0)?;
    let mut report = given.report.clone();
    let origin = weld_points::local_origin(&given);
    let mut corners = Corners::new(tolerance);

    let mut solids = closed_solids(&mut given, origin, &mut corners);
    let survey = &*given;
    tape_cells::attributes::give_ids(survey, &mut solids);
    carve_cavities::carve_cavities(&mut solids, &corners);
    begin("Fitting stairs and doors", 0.25)?;
    let walls = walls::Walls::new(survey.walls.as_deref().unwrap_or_default(), origin);
    let stair_heads = fit_stairs::fit_stairs(survey, origin, &walls, &mut solids, &mut corners);
    let outer_doors = fit_doors::seat_fittings(survey, origin, &mut solids, &mut corners);
    if let Some(ground) = survey.ground {
        decide_exits::rule_out_balconies(&outer_doors, ground - origin.z, &stair_heads, &mut solids);
    }

    // The solids are final here, and all that follows only joins them where they touch.
    begin("Finding shared walls", 0.35)?;
    let mut patches = mend_solids::pool_patches(&mut solids);
    let regions = intersect_faces::overlay(&mut patches, &mut corners);
    let sources = label_faces::sources(patches);
    let spent: Vec<_> = solids.iter_mut().map(|solid| std::mem::take(&mut solid.patches)).collect();
    let (mut faces, ()) =
        rayon::join(|| label_faces::faces(regions, &sources, &mut solids, &corners, &mut report), || drop(spent));
    begin("Finding the ways through", 0.7)?;
    open_passages::decide(survey, &walls, &mut solids, &mut faces, &corners, &mut report);
    decide_exits::rule_out_doubtful(&outer_doors, survey, &walls, &faces, &mut solids);
    solids.iter().for_each(|solid| solid.notes.iter().for_each(|note| note.write(&mut report, &[&solid.id])));

    report.sources = solids.iter().map(|solid| (solid.id.clone(), solid.space)).collect();
    begin("Joining the cells", 0.8)?;
    let (count, model) = (solids.len(), tape_cells::attributes::model_attributes(survey, origin));
    let at_ground: Vec<_> = solids.iter().filter(|solid| solid.is_at_ground).map(|solid| solid.id.clone()).collect();
    // It owns the solids and the survey, so they are freed before the half-edges need room.
    let describe =
        move || solids.into_par_iter().map(|solid| tape_cells::attributes::cell_attributes(&given, &solid)).collect();
    let complex = tape_cells::complex(faces, &corners, count, describe, model);
    Ok((Building::placed(complex, origin).with_doors_at_ground(&at_ground), report))
}

/// One solid for each space, or for each room that is found in a heap of faces.
fn closed_solids(survey: &mut Cow<Survey>, origin: Point, corners: &mut Corners) -> Vec<Solid> {
    let as_given = weld_points::solids(survey, origin, corners);
    let is_heap = |solid: &Solid| survey.spaces[solid.space].ungrouped;
    if !as_given.iter().any(is_heap) {
        return as_given;
    }
    let (first_made, mut solids) = (corners.points().len() as Corner, Vec::new());
    for solid in as_given {
        if is_heap(&solid) {
            solids.extend(find_rooms::rooms(solid, corners));
        } else {
            solids.push(solid);
        }
    }
    solids.par_iter_mut().filter(|solid| is_heap(solid)).for_each(|solid| solid.mend(corners));
    find_rooms::drop_needless_corners(&mut solids, first_made, corners);
    solids
}
