//! A space with no shape still says what the room at its place is called.

use super::footprint::{Footprints, SAME_FLOOR};
use crate::building::{Kind, key};
use crate::geometry::{Bounds, Point};
use crate::survey::{Space, Survey, Verdict};
use std::collections::BTreeMap;

/// A place is in a room if it is this many metres clear of the walls. A corner may be that of the room next door.
const CLEAR_OF_WALLS: f64 = 0.05;

/// A found room takes the id, the name and the properties of the one shapeless space that is placed in it.
pub(super) fn name_found_rooms(survey: &mut Survey, shapeless: Vec<Space>) {
    if shapeless.is_empty() {
        return;
    }
    let footprints = Footprints::of(&survey.spaces);
    let mut by_room: BTreeMap<Option<usize>, Vec<Space>> = BTreeMap::new();
    for space in shapeless {
        let room = space.node.and_then(|place| room_at(&footprints, place));
        by_room.entry(room.filter(|&room| survey.spaces[room].has_attribute(key::FOUND))).or_default().push(space);
    }
    for (room, mut spaces) in by_room {
        if let Some(room) = room
            && spaces.len() == 1
        {
            take_over(survey, room, spaces.remove(0));
        }
        for space in spaces {
            survey.report.note(Verdict::LeftOut, "Spaces with no body", &[&space.id]);
        }
    }
}

/// A place at the level of a storey may lie in the slab, under the floor of its room.
fn room_at(footprints: &Footprints, place: Point) -> Option<usize> {
    let over_floor = place + Point::Z * SAME_FLOOR / 2.0;
    let mut rooms = footprints.meeting(Bounds::of([over_floor]));
    rooms.find(|(_, room)| room.plan.grown(-CLEAR_OF_WALLS).contains(place.truncate())).map(|(room, _)| room)
}

fn take_over(survey: &mut Survey, room: usize, space: Space) {
    let room = &mut survey.spaces[room];
    for id in survey.report.findings.iter_mut().flat_map(|finding| &mut finding.ids).filter(|id| **id == room.id) {
        id.clone_from(&space.id);
    }
    survey.report.note(Verdict::Guessed, "Spaces with no body, given the room that was found there", &[&space.id]);
    room.id = space.id;
    if !space.name.is_empty() {
        room.name = space.name;
    }
    // The file knows of a room here, though it may have no door.
    if space.kind != Kind::Room || room.kind == Kind::Void {
        room.kind = space.kind;
    }
    room.attributes.extend(space.attributes);
}
