//! Which rooms are in which group: those that the file lists, and those that lie in the group's shape.

use super::footprint::{Footprint, Footprints};
use crate::building::key;
use crate::survey::{Declared, Space, Survey, Verdict};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

/// A room and a group's shape have this share of the smaller one's area in common, if the room is in the group.
const LEAST_COMMON: f64 = 0.5;
/// Each member holds a copy of the id and the name, so their number and their lengths in characters are limited.
const MOST_GROUPS_OF_A_ROOM: usize = 64;
const LONGEST_TEXT: usize = 200;

#[derive(Default)]
struct Roll {
    name: String,
    /// Their places in the survey.
    members: BTreeSet<usize>,
    /// None if the file only lists the members.
    shape: Option<Space>,
}

/// Writes each group onto its members, and reports it.
pub(super) fn enrol_members(survey: &mut Survey, shaped: Vec<Space>) {
    if shaped.is_empty() && survey.groups.is_empty() {
        return;
    }
    let mut group_counts = vec![0; survey.spaces.len()];
    for (id, Roll { name, members, shape }) in rolls(survey, shaped) {
        if members.is_empty() {
            keep_or_drop_empty(survey, &id, shape);
            continue;
        }
        let what = match shape.map(|space| space.declared) {
            None | Some(Declared::Zone) => (Verdict::Read, "Zones and lists of spaces, as groups of cells"),
            Some(Declared::FloorArea) => (Verdict::Read, "Spaces that measure gross floor area, as groups of cells"),
            Some(Declared::Whole) => (Verdict::Read, "Spaces that are made of other spaces, as groups of cells"),
            Some(Declared::Part | Declared::Parking) => (Verdict::Guessed, "Parts of other spaces, taken as groups"),
            Some(_) => (Verdict::Guessed, "Spaces that only cover other spaces, taken as groups of cells"),
        };
        survey.report.note(what.0, what.1, &[&id]);
        let (key, name) = (format!("{}{}", key::GROUP, shortened(&id)), shortened(&name));
        for member in members {
            group_counts[member] += 1;
            let room = &mut survey.spaces[member];
            if group_counts[member] <= MOST_GROUPS_OF_A_ROOM {
                room.attributes.push((key.clone(), name.as_str().into()));
            } else if group_counts[member] == MOST_GROUPS_OF_A_ROOM + 1 {
                let what = format!("Further groups of rooms that are in {MOST_GROUPS_OF_A_ROOM} already");
                survey.report.note(Verdict::LeftOut, &what, &[&room.id]);
            }
        }
    }
}

fn shortened(text: &str) -> String {
    text.chars().take(LONGEST_TEXT).collect()
}

/// By the ids of the groups.
fn rolls(survey: &Survey, shaped: Vec<Space>) -> BTreeMap<String, Roll> {
    let places: FxHashMap<&str, usize> = survey.spaces.iter().map(|space| space.id.as_str()).zip(0..).collect();
    let mut rolls: BTreeMap<String, Roll> = BTreeMap::new();
    // A room that is divided into parts may have stayed a room.
    for listed in survey.groups.iter().filter(|listed| !places.contains_key(listed.id.as_str())) {
        let roll = rolls.entry(listed.id.clone()).or_default();
        roll.name = listed.name.clone();
        roll.members.extend(listed.members.iter().filter_map(|id| places.get(id.as_str())));
    }
    if shaped.is_empty() {
        return rolls;
    }
    let footprints = Footprints::of(&survey.spaces);
    for space in shaped {
        let roll = rolls.entry(space.id.clone()).or_default();
        if let Some(group) = Footprint::of(&space) {
            let members = footprints.near(group.bounds).filter(|(_, room)| is_member(room, &group));
            roll.members.extend(members.map(|(place, _)| place));
        }
        roll.name = space.name.clone();
        roll.shape = Some(space);
    }
    rolls
}

fn is_member(room: &Footprint, group: &Footprint) -> bool {
    let heights = group.floor()..group.bounds.high.z;
    (room.is_level_with(group) || heights.contains(&room.bounds.centre().z))
        && room.plan.common(&group.plan).area() >= LEAST_COMMON * room.area.min(group.area)
}

/// A floor area with no room in it may be all that a file has to show.
fn keep_or_drop_empty(survey: &mut Survey, id: &str, shape: Option<Space>) {
    match shape {
        Some(space) if space.declared == Declared::FloorArea => {
            survey.report.note(Verdict::Guessed, "Spaces that only measure gross floor area, taken as voids", &[id]);
            survey.spaces.push(space);
        }
        _ => survey.report.note(Verdict::LeftOut, "Zones and groups with no room in them", &[id]),
    }
}
