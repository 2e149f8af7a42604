//! The rooms that a file does not give, found from its walls and slabs.
//!
//! A room is a hole in a level cut through the fabric, with doors and windows shut and cracks closed. It is lowered to
//! the slab under it and raised to whatever is overhead. `docs/assembly.md` has the limits.

mod cut;
mod kind;
mod shape;
mod slabs;
#[cfg(test)]
mod tests;

use crate::building::{Kind, key};
use crate::complex::Value;
use crate::geometry::{Bounds, Region, section};
use crate::survey::{Element, Role, Space, Survey, Verdict};
pub(super) use cut::Cut;
use kind::Surroundings;
use rayon::prelude::*;
pub(super) use slabs::Slabs;
use slabs::Sounding;
use std::cell::LazyCell;

/// The cut lies this many metres over a level: above sills and parapets, and below lintels.
const CUT_HEIGHT: f64 = 1.15;
/// Levels that are nearer to each other than this, in metres, are one.
const SAME_LEVEL: f64 = 0.3;
const MOST_LEVELS: usize = 400;
/// Nothing narrower or smaller than this is a room, in metres and square metres.
const LEAST_WIDTH: f64 = 0.5;
const LEAST_AREA: f64 = 0.6;
/// The same for what is left of an enclosure beside the spaces of the file, which seldom reach into every recess.
const LEAST_WIDTH_LEFT: f64 = 0.9;
const LEAST_AREA_LEFT: f64 = 2.0;
/// A slab with less area than this, in square metres, gives no level of its own.
const LEAST_SLAB: f64 = 6.0;
/// A corner that is no farther than this from a straight wall is none, in metres.
const STRAIGHT: f64 = 0.002;
/// In metres. Less than this under a level ceiling is a crawl space, and no room.
const LEAST_HEIGHT: f64 = 1.9;

/// A height at which floors may lie.
struct Level {
    height: f64,
    /// Otherwise it is only the top of a slab.
    is_storey: bool,
}

/// A part of a cut that is enclosed, and in no space yet.
struct Enclosure {
    plan: Region,
    is_beside_a_space: bool,
    sounding: Sounding,
}

/// Adds them to the survey's spaces, and reports them.
pub(crate) fn find_missing_rooms(survey: &mut Survey) {
    let Some(fabric) = survey.fabric.as_deref().filter(|_| survey.is_whole_building) else { return };
    let levels = levels(survey, fabric);
    let (cuts, (slabs, surroundings)): (Vec<Cut>, _) = rayon::join(
        || levels.par_iter().map(|level| Cut::of(survey, fabric, level.height + CUT_HEIGHT)).collect(),
        || (Slabs::of(fabric, &survey.spaces), Surroundings::of(survey)),
    );

    let mut found: Vec<Space> = Vec::new();
    for (level, cut) in levels.iter().zip(&cuts) {
        let taken = taken_at(survey.spaces.iter().chain(&found), level.height);
        let enclosures = enclosures(cut, &taken, &slabs);
        // What most of a storey lacks has not been modelled. What only a part of it lacks is not there.
        let soundings: LazyCell<Vec<(f64, Sounding)>, _> = LazyCell::new(|| {
            cut.enclosed.par_iter().map(|plan| (plan.area(), slabs.sound(plan, cut.height))).collect()
        });
        let most_of_storey = |has: fn(&Sounding) -> bool| {
            soundings.iter().map(|(area, sounding)| if has(sounding) { *area } else { -area }).sum::<f64>() > 0.0
        };
        let lacks =
            |has: fn(&Sounding) -> bool| enclosures.iter().any(|each| !has(&each.sounding)) && !most_of_storey(has);
        let floors = level.is_storey && lacks(Sounding::has_floor);
        // The file's spaces have tops of their own, even on a storey whose roof is not modelled.
        let ceilings = lacks(Sounding::has_ceiling) || !floors && lacks(Sounding::has_slab_overhead);
        let unmodelled = Unmodelled { floors, ceilings };
        found.extend(enclosures.iter().filter_map(|each| room(each, level, cut, unmodelled, &surroundings)));
    }
    for (mut space, number) in found.into_iter().zip(1..) {
        space.id = format!("found-{number}");
        space.name = format!("{} {number}", space.kind.title());
        space.attributes.push((key::FOUND.to_owned(), true.into()));
        let what = match space.kind {
            Kind::Void => "Closed voids with no door, found from the walls",
            _ => "Rooms that the file has no space for, found from the walls",
        };
        survey.report.note(Verdict::Guessed, what, &[&space.id]);
        survey.spaces.push(space);
    }
}

/// Those of the storeys, and the tops of the slabs between them. The lowest first.
fn levels(survey: &Survey, fabric: &[Element]) -> Vec<Level> {
    let mut storeys: Vec<f64> = Vec::new();
    for (key, value) in &survey.attributes {
        if let (true, &Value::Number(height)) = (key.starts_with(key::STOREY), value) {
            storeys.push(height);
        }
    }
    let bounds_of = |role: Role| fabric.iter().filter(move |element| element.role == role).map(Element::bounds);
    if storeys.is_empty() {
        storeys.extend(bounds_of(Role::Wall).map(|wall| wall.low.z).reduce(f64::min));
    }
    let is_floor = |slab: &Bounds| slab.size().x * slab.size().y > LEAST_SLAB && slab.size().z < CUT_HEIGHT;
    let slab_tops = bounds_of(Role::Slab).filter(is_floor).map(|slab| Level { height: slab.high.z, is_storey: false });

    let mut levels: Vec<Level> = Vec::new();
    for level in storeys.into_iter().map(|height| Level { height, is_storey: true }).chain(slab_tops) {
        let is_new = levels.iter().all(|known| (known.height - level.height).abs() > SAME_LEVEL);
        if is_new && level.height.is_finite() && levels.len() < MOST_LEVELS {
            levels.push(level);
        }
    }
    levels.sort_by(|a, b| a.height.total_cmp(&b.height));
    levels
}

/// What spaces take up just above a level, or at the height of its cut.
fn taken_at<'a>(spaces: impl Iterator<Item = &'a Space>, level: f64) -> Region {
    let mut sections = Vec::new();
    for space in spaces.filter(|space| !space.is_rough) {
        let Bounds { low, high } = space.bounds();
        if high.z > level + SAME_LEVEL && low.z < level + LEAST_HEIGHT {
            let height = (low.z + SAME_LEVEL).min(low.z.midpoint(high.z)).max(level + SAME_LEVEL);
            sections.extend(space.shells.iter().map(|shell| section(shell, height)));
        }
    }
    Region::union(sections)
}

fn enclosures(cut: &Cut, taken: &Region, slabs: &Slabs) -> Vec<Enclosure> {
    let of_hole = |hole: &Region| {
        let free = hole.without(taken);
        let is_beside_a_space = hole.area() - free.area() > LEAST_AREA;
        let pieces: Vec<Region> = match is_beside_a_space {
            true if free.area() < LEAST_AREA_LEFT => Vec::new(),
            true => free.without_slivers(LEAST_WIDTH_LEFT).into_pieces().collect(),
            false => free.into_pieces().filter(|piece| !piece.grown(-LEAST_WIDTH / 2.0).is_empty()).collect(),
        };
        let least_area = if is_beside_a_space { LEAST_AREA_LEFT } else { LEAST_AREA };
        let plans = pieces.into_iter().flat_map(|piece| piece.simplified(STRAIGHT).into_pieces());
        let enclosure = |plan| Enclosure { sounding: slabs.sound(&plan, cut.height), plan, is_beside_a_space };
        plans.filter(|plan| plan.area() >= least_area).map(enclosure).collect::<Vec<_>>()
    };
    cut.enclosed.par_iter().flat_map_iter(of_hole).collect()
}

/// What the file has no slabs for on a storey.
#[derive(Clone, Copy)]
struct Unmodelled {
    floors: bool,
    ceilings: bool,
}

/// None for a courtyard, a crawl space, and air with no floor that no door or stair leads into.
fn room(
    enclosure: &Enclosure,
    level: &Level,
    cut: &Cut,
    unmodelled: Unmodelled,
    around: &Surroundings,
) -> Option<Space> {
    let Enclosure { plan, sounding, is_beside_a_space } = enclosure;
    let floor = sounding.floor().unwrap_or(level.height);
    let ceiling = match sounding.ceiling(floor) {
        Some(planes) => planes,
        None if unmodelled.ceilings => vec![shape::level_at(cut.top_of_walls_around(plan)?)],
        None => return None,
    };
    let faces = shape::prism_under(plan, floor, &ceiling)?;
    let mut space = Space { shells: vec![faces], ..Space::default() };
    let bounds = space.bounds();
    let has_floor = sounding.has_floor() || unmodelled.floors;
    space.kind = around.kind_of(plan, bounds, has_floor, *is_beside_a_space)?;
    (bounds.size().z >= LEAST_HEIGHT).then_some(space)
}
