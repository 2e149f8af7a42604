//! Not every space of a file is a room. Some are groups of rooms, some are in the open air, and some have no shape.
//!
//! Those that are to be no cells are set aside before the missing rooms are found, so that they hide none. Afterwards
//! they are written onto the rooms, the found ones included.

mod footprint;
mod groups;
mod members;
mod outdoors;
mod shapeless;
mod unreached;

use crate::survey::{Declared, Space, Survey};
pub(super) use unreached::void_unreached_outdoors;

/// The spaces that were taken out of a survey.
#[derive(Default)]
pub(crate) struct SetAside {
    groups: Vec<Space>,
    shapeless: Vec<Space>,
}

/// Takes out the spaces that are no rooms, and marks those that are outdoors.
pub(crate) fn sort_spaces(survey: &mut Survey) -> SetAside {
    if !survey.is_whole_building {
        return SetAside::default();
    }
    let is_shapeless: Vec<bool> = survey.spaces.iter().map(|space| space.declared == Declared::Shapeless).collect();
    let shapeless = survey.take_spaces(&is_shapeless);
    let groups = survey.take_spaces(&groups::which_are_groups(&survey.spaces));
    outdoors::mark_outdoors(survey);
    SetAside { groups, shapeless }
}

impl SetAside {
    /// Gives the found rooms their names, and all rooms their groups.
    pub fn describe_rooms(self, survey: &mut Survey) {
        shapeless::name_found_rooms(survey, self.shapeless);
        members::enrol_members(survey, self.groups);
    }
}
