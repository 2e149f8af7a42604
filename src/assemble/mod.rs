//! Survey to building: loose polyhedra are joined into one complex by their geometry. `docs/assembly.md` is the manual.
//!
//! Each stage is a folder, and [`assemble_in_steps`] runs them in turn. The early ones shape the [`Solid`]s, one for
//! each cell to be. The later ones change no shape, and only join the solids where they touch.
//!
//! One rule holds from the mending of the solids to the end: *every solid is closed*, in that its patches run along
//! each edge as often one way as the other. Edges are only ever cut for all who use them at once, and a face that one
//! cell gets is given to another in reverse. So every half-edge finds a partner in its cell, the exterior included,
//! and the complex is sound however wrong the geometry is.

// The stages that add to the survey, before the others.
mod find_missing_rooms;
mod find_missing_ways;
mod find_obstacles;
mod sort_spaces;

// The stages that make the solids of the file's spaces.
mod carve_cavities;
mod group_faces;
mod mend_solids;
mod weld_points;

// The stages that make solids to fill the gaps between those.
mod fill_fabric;
mod fit_doors;
mod fit_stairs;

// The stages that join the solids.
mod decide_exits;
mod intersect_faces;
mod label_faces;
mod open_passages;
mod tape_cells;

// What the stages share.
mod bodies;
mod findings;
mod ids;
mod solid;
mod surface;
mod walls;

#[cfg(test)]
mod tests;

use crate::building::Building;
use crate::geometry::{Corners, Tolerance};
use crate::survey::{Report, Survey};
pub(crate) use find_missing_rooms::find_missing_rooms;
pub(crate) use find_missing_ways::find_missing_ways;
pub(crate) use find_obstacles::find_obstacles;
use solid::Solid;
pub(crate) use sort_spaces::sort_spaces;
use std::borrow::Cow;
use walls::Walls;

/// Joins the survey's spaces into one complex. The report starts with the reader's findings.
#[cfg(test)]
pub(crate) fn assemble(survey: &Survey, tolerance: Tolerance) -> (Building, Report) {
    let Ok(assembled) =
        assemble_in_steps(Cow::Borrowed(survey), tolerance, |_, _| Ok::<(), std::convert::Infallible>(()));
    assembled
}

/// As [`assemble`]. Before each step it tells `begin` what that is and what share is done, and stops if that fails.
/// A survey that is handed over is freed as it is used.
pub(crate) fn assemble_in_steps<Stop>(
    mut survey: Cow<Survey>,
    tolerance: Tolerance,
    begin: impl Fn(&str, f32) -> Result<(), Stop>,
) -> Result<(Building, Report), Stop> {
    begin("Mending the solids", 0.0)?;
    let mut report = survey.report.clone();
    let mut corners = Corners::new(tolerance);
    let origin = weld_points::local_origin(&survey);
    // These two mend each solid as they make it.
    let solids = weld_points::welded_solids(&mut survey, origin, &mut corners);
    let mut solids = group_faces::group_faces(&survey, solids, &mut corners);
    ids::give_ids(&survey, &mut solids);
    carve_cavities::carve_cavities(&mut solids, &corners);

    begin("Fitting stairs and doors", 0.25)?;
    let walls = Walls::new(&survey, origin);
    let loose_stairs = fit_stairs::fit_stairs(&survey, origin, &walls, &mut solids, &mut corners);
    let outer_doors = fit_doors::fit_doors(&survey, origin, &walls, &mut solids, &mut corners);
    if survey.is_whole_building {
        decide_exits::ask_the_fabric(&survey, origin, &outer_doors, &loose_stairs, &mut solids, &corners);
    } else {
        decide_exits::rule_out_balconies(&survey, origin, &outer_doors, &loose_stairs, &mut solids);
    }

    begin("Making walls and slabs", 0.3)?;
    fill_fabric::fill_fabric(&survey, origin, &mut solids, &mut corners, &mut report);

    // The solids are final here, and all that follows only joins them where they touch.
    begin("Finding shared walls", 0.35)?;
    let intersection = intersect_faces::intersect_faces(&mut solids, &mut corners);
    let mut faces = label_faces::label_faces(intersection, &mut solids, &corners, &mut report);

    begin("Finding the ways through", 0.7)?;
    open_passages::open_passages(&survey, &walls, &mut solids, &mut faces, &corners, &mut report);
    decide_exits::rule_out_doubtful(&survey, &walls, &outer_doors, &faces, &mut solids);
    sort_spaces::void_unreached_outdoors(&survey, &faces, &mut solids);
    fill_fabric::fill_hollows(&mut faces, &mut solids, &corners);
    fill_fabric::name_fillings(&faces, &mut solids, &mut report);
    report_on(&solids, &mut report);

    begin("Joining the cells", 0.8)?;
    Ok((tape_cells::tape_cells(survey, origin, solids, faces, &corners), report))
}

/// Writes down what the stages found about the solid of each space, and which space that is.
fn report_on(solids: &[Solid], report: &mut Report) {
    let solids = &solids[..solids.partition_point(|solid| solid.filling.is_none())];
    for solid in solids {
        for finding in &solid.findings {
            finding.write(report, &[&solid.id]);
        }
    }
    report.sources = solids.iter().map(|solid| (solid.id.clone(), solid.space)).collect();
}
