//! Which spaces are in the open air, and from which of those one can walk away.
//!
//! | The space is | Walls enclose it | They do not |
//! |---|---|---|
//! | called external | outdoors, unless it has a roof too | outdoors |
//! | for parking | a room | outdoors |
//! | any other | a room | outdoors if it is under the sky, and the file's other rooms are enclosed |

use super::footprint::{Footprint, Footprints, SAME_FLOOR};
use crate::assemble::find_missing_rooms::{Cut, Slabs};
use crate::building::{Kind, key};
use crate::geometry::{Bounds, Region};
use crate::survey::{Declared, Element, Survey, Verdict};
use rayon::prelude::*;
use std::collections::BTreeMap;

/// How far from the level of the ground storey a terrace may lie, in metres.
const STEP_TO_GROUND: f64 = 1.5;
/// The fabric is cut this many metres over a floor: above garden walls and parapets, and below lintels.
const CUT_HEIGHT: f64 = 1.75;
/// Floors are rounded to this many metres, and those that are then alike share a cut through the fabric.
const CUT_SPACING: f64 = 0.25;
/// A space is enclosed, or under another, if this share of its plan is.
const MOST_OF_IT: f64 = 0.5;
/// With walls along this share of its outline, a space is a room that has a gap in them and no roof in the file.
const WALLED: f64 = 0.7;
/// The width of the strip round a space in which its walls are looked for, in metres.
const WALL_STRIP: f64 = 0.05;

/// A space of the file, and what is over it.
struct Site<'a> {
    place: usize,
    declared: Declared,
    footprint: &'a Footprint,
    has_roof: bool,
    is_under_sky: bool,
}

/// Marks them as outdoors, and as exits if they lie open at the ground.
pub(super) fn mark_outdoors(survey: &mut Survey) {
    let Some(fabric) = survey.fabric.as_deref() else { return };
    let footprints = Footprints::of(&survey.spaces);
    let sites = sites(survey, fabric, &footprints);
    let suspects: Vec<&Site> = sites.iter().filter(|site| site.is_under_sky || site.is_declared()).collect();
    let mut cuts = Cuts { survey, fabric, by_level: BTreeMap::new() };
    cuts.make_for(suspects.iter().copied());

    let is_in_the_open = |site: &Site, cuts: &Cuts| !cuts.encloses(site) && cuts.walled_share(site) < WALLED;
    // Where the walls enclose few rooms, they are not all there, and prove nothing.
    let mut do_walls_tell = false;
    if suspects.iter().any(|site| !site.is_declared() && is_in_the_open(site, &cuts)) {
        cuts.make_for(sites.iter());
        do_walls_tell = are_most_enclosed(&sites, &cuts);
    }
    let lowest_floor = sites.iter().map(|site| site.footprint.floor()).fold(f64::MAX, f64::min);
    let ground = survey.ground.unwrap_or(lowest_floor);

    let mut outdoors = Vec::new();
    for site in suspects {
        let is_enclosed = cuts.encloses(site);
        let is_outdoors = match site.declared {
            Declared::Outdoors => !is_enclosed || !site.has_roof,
            Declared::Parking => !is_enclosed,
            _ => do_walls_tell && is_in_the_open(site, &cuts),
        };
        if is_outdoors {
            let is_at_ground = (site.footprint.floor() - ground).abs() < STEP_TO_GROUND;
            outdoors.push((site, is_at_ground && !is_enclosed));
        }
    }
    for (site, is_exit) in outdoors {
        mark(survey, site, is_exit);
    }
}

fn mark(survey: &mut Survey, site: &Site, is_exit: bool) {
    let space = &mut survey.spaces[site.place];
    space.attributes.push((key::OUTDOORS.to_owned(), true.into()));
    if !site.is_declared() {
        let what = "Spaces outside all walls and under the sky, taken as outdoors";
        survey.report.note(Verdict::Guessed, what, &[&space.id]);
    }
    if is_exit {
        space.attributes.push((key::EXIT.to_owned(), true.into()));
        survey.report.note(Verdict::Guessed, "Outdoor spaces on the ground, taken as exits", &[&space.id]);
    } else {
        let what = "Outdoor spaces that are walled in or off the ground, taken as no way out";
        survey.report.note(Verdict::Guessed, what, &[&space.id]);
    }
}

impl Site<'_> {
    fn is_declared(&self) -> bool {
        matches!(self.declared, Declared::Outdoors | Declared::Parking)
    }

    /// The number of its cut.
    fn level(&self) -> i64 {
        (self.footprint.floor() / CUT_SPACING).round() as i64
    }
}

fn sites<'a>(survey: &Survey, fabric: &[Element], footprints: &'a Footprints) -> Vec<Site<'a>> {
    let slabs = Slabs::of(fabric, &[]);
    // A stair or a lift must be followed to its foot, wherever it stands.
    let is_level = |place: usize| matches!(survey.spaces[place].kind, Kind::Room | Kind::Corridor);
    let rooms: Vec<_> = footprints.all().filter(|&(place, _)| is_level(place)).collect();
    let site = |(place, footprint): (usize, &'a Footprint)| {
        let declared = survey.spaces[place].declared;
        let sounding = slabs.sound(&footprint.plan, footprint.floor() + CUT_HEIGHT);
        let is_under_sky = sounding.is_under_sky() && !is_under_a_space(footprint, footprints);
        Site { place, declared, footprint, has_roof: sounding.has_ceiling(), is_under_sky }
    };
    rooms.into_par_iter().map(site).collect()
}

fn is_under_a_space(footprint: &Footprint, footprints: &Footprints) -> bool {
    let Bounds { low, high } = footprint.bounds;
    let above = footprints.meeting(Bounds { low, high: high.with_z(f64::MAX) });
    let plans = above.filter(|(_, other)| other.floor() > low.z + SAME_FLOOR).map(|(_, other)| other.plan.clone());
    footprint.share_in(&Region::union(plans)) >= MOST_OF_IT
}

/// By their number or by their area: a car park has many spaces, and a garden a large one.
fn are_most_enclosed(sites: &[Site], cuts: &Cuts) -> bool {
    let (enclosed, open): (Vec<&Site>, Vec<&Site>) =
        sites.iter().filter(|site| !site.is_declared()).partition(|site| cuts.encloses(site));
    let area = |sites: &[&Site]| sites.iter().map(|site| site.footprint.area).sum::<f64>();
    enclosed.len() > open.len() || area(&enclosed) > area(&open)
}

/// Level cuts through the fabric. They are costly, and most files need none.
struct Cuts<'a> {
    survey: &'a Survey,
    fabric: &'a [Element],
    by_level: BTreeMap<i64, Cut>,
}

impl Cuts<'_> {
    fn make_for<'s>(&mut self, sites: impl Iterator<Item = &'s Site<'s>>) {
        let mut levels: Vec<i64> = sites.map(Site::level).filter(|level| !self.by_level.contains_key(level)).collect();
        levels.sort_unstable();
        levels.dedup();
        let cut = |level: i64| (level, Cut::of(self.survey, self.fabric, level as f64 * CUT_SPACING + CUT_HEIGHT));
        let cuts: Vec<(i64, Cut)> = levels.into_par_iter().map(cut).collect();
        self.by_level.extend(cuts);
    }

    fn encloses(&self, site: &Site) -> bool {
        let Bounds { low, high } = site.footprint.bounds;
        let is_near = |hole: &&Region| {
            let [hole_low, hole_high] = hole.extent();
            hole_low.cmple(high.truncate()).all() && hole_high.cmpge(low.truncate()).all()
        };
        let holes = self.by_level.get(&site.level()).into_iter().flat_map(|cut| &cut.enclosed);
        holes.filter(is_near).map(|hole| site.footprint.share_in(hole)).sum::<f64>() >= MOST_OF_IT
    }

    /// The share of a space's outline along which walls stand.
    fn walled_share(&self, site: &Site) -> f64 {
        let plan = &site.footprint.plan;
        let strip = plan.grown(WALL_STRIP).without(plan);
        self.by_level.get(&site.level()).map_or(0.0, |cut| cut.walls_in(&strip).area() / strip.area())
    }
}
