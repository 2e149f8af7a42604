//! What a file says of its spaces besides their shapes: that some are no rooms, and which belong together.

use super::{Link, Space, Survey};

/// What a file says that a space is. Assembly believes it as far as the shapes bear it out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Declared {
    #[default]
    Nothing,
    Outdoors,
    /// A parking bay or a car park, which may be indoors.
    Parking,
    /// Made of other spaces, as a flat is.
    Whole,
    /// A part of another space, as a dining corner is.
    Part,
    /// The outline by which gross floor area is measured.
    FloorArea,
    /// The extent of a zone.
    Zone,
    /// A room of which only a place is known, which is its node.
    Shapeless,
}

/// A zone, or a space that the file divides into others.
#[derive(Clone, Debug)]
pub(crate) struct ListedGroup {
    pub id: String,
    pub name: String,
    /// The ids of its spaces, with those of the groups within it.
    pub members: Vec<String>,
}

impl Survey {
    /// Takes out the spaces at the places that are true, with their links.
    pub fn take_spaces(&mut self, is_taken: &[bool]) -> Vec<Space> {
        if !is_taken.contains(&true) {
            return Vec::new();
        }
        let (mut taken, mut new_places) = (Vec::new(), Vec::new());
        for (space, &is_taken) in std::mem::take(&mut self.spaces).into_iter().zip(is_taken) {
            if is_taken {
                new_places.push(None);
                taken.push(space);
            } else {
                new_places.push(Some(self.spaces.len()));
                self.spaces.push(space);
            }
        }
        if let Some(links) = &mut self.links {
            *links = links.iter().filter_map(|&Link([a, b])| Some(Link([new_places[a]?, new_places[b]?]))).collect();
        }
        for repeated in &mut self.repeated_ids {
            repeated.spaces = repeated.spaces.iter().filter_map(|&space| new_places[space]).collect();
        }
        taken
    }
}
