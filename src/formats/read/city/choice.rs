//! Which objects become cells, and at which level of detail. A building, its storeys and its rooms fill the same
//! place, and so do its levels of detail, so only one of each may be taken.

use super::{Object, building_of, lineage};
use crate::building::{Kind, key};
use crate::formats::read::infer::naming;
use crate::formats::{Fault, Options};
use crate::survey::{Survey, Verdict};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// What an object can be to us. Of those in one building, the earliest in this list are its cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    Room,
    Building,
    Unit,
    Storey,
    /// A door or the like that is an object of its own. It comes with the rooms.
    Fitting,
    Other,
}

impl Object {
    pub fn role(&self) -> Role {
        match self.class.as_str() {
            "Room" | "BuildingRoom" | "BridgeRoom" | "HollowSpace" | "TunnelHollowSpace" => Role::Room,
            "Building" | "BuildingPart" => Role::Building,
            "BuildingUnit" => Role::Unit,
            "Storey" | "BuildingStorey" => Role::Storey,
            // Before version 3 there was no class for a storey, and the standard asked for such a group.
            "CityObjectGroup" if self.text("function").to_lowercase().contains("storey") => Role::Storey,
            class if naming::kind(class).is_some_and(Kind::is_fitting) => Role::Fitting,
            _ if Kind::named(self.text(key::KIND)).is_some() => Role::Fitting,
            _ => Role::Other,
        }
    }
}

/// An object to read.
#[derive(Clone, Copy)]
pub(crate) struct Chosen {
    pub place: usize,
    pub level: f64,
    /// False for the outer shell of a building that has rooms, which only gives it its doors, windows and fabric.
    pub is_cell: bool,
}

/// The report gets all that was passed over.
pub(super) fn choose(objects: &[Object], options: &Options, survey: &mut Survey) -> Result<Vec<Chosen>, Fault> {
    let finest = options.level_of_detail;
    let has_buildings = objects.iter().any(|object| object.role() < Role::Fitting && best(object, None).is_some());
    let is_wanted = |object: &Object| !has_buildings || object.role() != Role::Other;
    survey.levels_of_detail = levels_of(objects.iter().filter(|object| is_wanted(object)));
    let level_of = |object| if is_wanted(object) { best(object, finest) } else { None };
    let levels: Vec<Option<f64>> = objects.iter().map(level_of).collect();
    let mut chosen: Vec<(usize, f64)> =
        levels.iter().enumerate().filter_map(|(place, level)| Some((place, (*level)?))).collect();
    if has_buildings {
        keep_one_role(objects, &mut chosen);
        drop_coarser_wholes(objects, &mut chosen);
    }
    if chosen.is_empty() {
        return Err(nothing_usable(objects, &survey.levels_of_detail, finest));
    }
    let rooms = chosen.iter().filter(|&&(place, _)| objects[place].role() == Role::Room);
    let with_rooms: FxHashSet<usize> = rooms.map(|&(place, _)| building_of(objects, place)).collect();
    if options.is_fabric_wanted() {
        let is_stair = |&place: &usize| objects[place].role() == Role::Other && objects[place].is_stair();
        let stairs = (0..objects.len()).filter(is_stair).filter(|&it| with_rooms.contains(&building_of(objects, it)));
        chosen.extend(stairs.filter_map(|place| Some((place, best(&objects[place], finest)?))));
    }
    report(objects, &chosen, options, &with_rooms, survey);
    if !has_buildings {
        survey.report.note(Verdict::Guessed, "The file has no buildings, so its other objects are the cells", &[]);
    }
    let shells = (0..objects.len())
        .filter(|&place| objects[place].role() == Role::Building && with_rooms.contains(&building_of(objects, place)))
        .filter_map(|place| Some(Chosen { place, level: levels[place]?, is_cell: false }));
    Ok(chosen.into_iter().map(|(place, level)| Chosen { place, level, is_cell: true }).chain(shells).collect())
}

/// Level 0 is a footprint, which encloses nothing.
fn solid_levels(object: &Object) -> impl Iterator<Item = f64> {
    object.levels.iter().copied().filter(|&level| level >= 1.0)
}

/// A whole number takes in its refinements, so 2 finds 2.2, unless the object has that very level.
fn best(object: &Object, finest: Option<f64>) -> Option<f64> {
    let is_allowed = |&level: &f64| finest.is_none_or(|finest| level <= finest || level.floor() == finest);
    let exact = solid_levels(object).find(|&level| Some(level) == finest);
    exact.or_else(|| solid_levels(object).filter(is_allowed).max_by(f64::total_cmp))
}

fn levels_of<'a>(objects: impl Iterator<Item = &'a Object>) -> Vec<f64> {
    let mut levels: Vec<f64> = objects.flat_map(solid_levels).collect();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    levels
}

fn keep_one_role(objects: &[Object], chosen: &mut Vec<(usize, f64)>) {
    let mut roles: FxHashMap<usize, Role> = FxHashMap::default();
    for &(place, _) in chosen.iter() {
        let role = roles.entry(building_of(objects, place)).or_insert(Role::Other);
        *role = objects[place].role().min(*role);
    }
    let has_rooms = roles.values().any(|&role| role == Role::Room);
    // A room that does not say which building it is in may be in any of them.
    let has_stray_rooms = roles.iter().any(|(&top, &role)| role == Role::Room && objects[top].role() != Role::Building);
    chosen.retain(|&(place, _)| match (objects[place].role(), roles[&building_of(objects, place)]) {
        (Role::Fitting, cells) => has_rooms && matches!(cells, Role::Room | Role::Fitting),
        (role, cells) => role == cells && (role == Role::Room || !has_stray_rooms),
    });
}

/// A building may be one block at level 1 and several parts at level 2, or the other way round.
fn drop_coarser_wholes(objects: &[Object], chosen: &mut Vec<(usize, f64)>) {
    let levels: FxHashMap<usize, f64> = chosen.iter().copied().collect();
    let mut is_coarser = vec![false; objects.len()];
    for &(part, level) in chosen.iter().filter(|&&(place, _)| objects[place].role() == Role::Building) {
        for (whole, &other) in lineage(objects, part).filter_map(|whole| Some((whole, levels.get(&whole)?))) {
            is_coarser[whole] |= other.floor() < level.floor();
            is_coarser[part] |= level < other && objects[whole].levels.iter().all(|&own| own.floor() != level.floor());
        }
    }
    chosen.retain(|&(place, _)| !is_coarser[place]);
}

fn report(
    objects: &[Object],
    chosen: &[(usize, f64)],
    options: &Options,
    with_rooms: &FxHashSet<usize>,
    survey: &mut Survey,
) {
    let finest = options.level_of_detail;
    const CLASSES_SHOWN: usize = 50;
    let mut classes = FxHashSet::default();
    let Survey { report, levels_of_detail, .. } = survey;
    let mut is_chosen = vec![false; objects.len()];
    for &(place, level) in chosen {
        is_chosen[place] = true;
        report.note(Verdict::Read, &format!("Objects at level of detail {level}"), &[&objects[place].id]);
    }
    if levels_of_detail.len() > 1 {
        let (verdict, what) = match finest {
            None => (Verdict::Guessed, "The most detailed geometry is taken, of the levels"),
            Some(_) => (Verdict::Read, "The file has the levels of detail"),
        };
        report.note(verdict, &format!("{what} {}", listed(levels_of_detail)), &[]);
    }
    for (place, object) in objects.iter().enumerate().filter(|&(place, _)| !is_chosen[place]) {
        let what = match object.role() {
            Role::Room if object.levels.is_empty() => "Rooms with no geometry".to_owned(),
            Role::Other | Role::Fitting if classes.len() < CLASSES_SHOWN || classes.contains(&object.class) => {
                classes.insert(&object.class);
                format!("Objects of class {}", object.class)
            }
            Role::Other | Role::Fitting => "Objects of other classes".to_owned(),
            _ if object.levels.is_empty() => continue,
            _ if best(object, None).is_none() => "Footprints".to_owned(),
            _ if best(object, finest).is_none() => "Objects that have only finer levels of detail".to_owned(),
            Role::Building if options.is_fabric_wanted() && with_rooms.contains(&building_of(objects, place)) => {
                report.note(Verdict::Read, "Outer shells, as the outside of the walls and roofs", &[&object.id]);
                continue;
            }
            _ => "Outer shells, where there are rooms or finer parts".to_owned(),
        };
        report.note(Verdict::LeftOut, &what, &[&object.id]);
    }
}

fn listed(levels: &[f64]) -> String {
    levels.iter().map(f64::to_string).collect::<Vec<_>>().join(", ")
}

fn nothing_usable(objects: &[Object], levels: &[f64], finest: Option<f64>) -> Fault {
    const CLASSES_SHOWN: usize = 20;
    if objects.is_empty() {
        return Fault::new("the file holds no city objects");
    }
    if let Some(finest) = finest
        && !levels.is_empty()
    {
        let levels = listed(levels);
        return Fault::new(format!("no solid is at level of detail {finest} or below; the file has {levels}"));
    }
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for object in objects {
        *counts.entry(&object.class).or_default() += 1;
    }
    let held: Vec<String> =
        counts.iter().take(CLASSES_SHOWN).map(|(class, count)| format!("{class}: {count}")).collect();
    Fault::new(format!("no object has more than points, lines or a footprint; the file holds {}", held.join(", ")))
}
