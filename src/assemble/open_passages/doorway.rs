//! What a door or an opening leads to. People pass through its front and back, and not through its sill, head or jambs.

use super::{Pair, pair};
use crate::assemble::label_faces::LabelledFace;
use crate::assemble::solid::Solid;
use crate::assemble::surface::polygon;
use crate::building::Kind;
use crate::geometry::{Corners, Point};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// The cosine of the widest angle between two faces that look the same way through a door.
pub(in crate::assemble) const FACING: f64 = 0.8;
/// Seen along the way through it, a doorway has more than this share of the area that it has from its broadest side.
const LEAST_FRONT_SHARE: f64 = 0.5;

pub(super) struct Doorway {
    pub solid: usize,
    /// The places to walk that are before it and behind it.
    pub places: BTreeSet<usize>,
    /// Whether it has one such place, and meets the outside only with its sill, head or jambs.
    pub is_false_exit: bool,
    /// The direction of the way through it.
    axis: Point,
    front_and_back: Vec<Contact>,
}

/// A face of a doorway.
#[derive(Clone, Copy)]
struct Contact {
    /// None for the exterior.
    beyond: Option<usize>,
    normal: Point,
    area: f64,
}

impl Contact {
    fn looks_along(&self, axis: Point) -> bool {
        self.normal.dot(axis).abs() > FACING
    }
}

/// Those that have a way through them, in the order of their solids.
pub(super) fn doorways(faces: &[LabelledFace], solids: &[Solid], kinds: &[Kind], corners: &Corners) -> Vec<Doorway> {
    let by_door = contacts_by_door(faces, kinds, corners).into_iter();
    by_door.filter_map(|(door, contacts)| Doorway::new(door, solids[door].axis, contacts, kinds)).collect()
}

fn contacts_by_door(faces: &[LabelledFace], kinds: &[Kind], corners: &Corners) -> BTreeMap<usize, Vec<Contact>> {
    let is_of_doorway = |face: &&LabelledFace| face.solids().into_iter().flatten().any(|i| kinds[i].is_doorway());
    let of_doorways: Vec<&LabelledFace> = faces.par_iter().filter(is_of_doorway).collect();
    let mut contacts: BTreeMap<usize, Vec<Contact>> = BTreeMap::new();
    for face in of_doorways {
        let [behind, in_front] = face.solids();
        let area = polygon(&face.rings, corners).area();
        for (own, beyond) in [(behind, in_front), (in_front, behind)] {
            if let Some(door) = own
                && kinds[door].is_doorway()
            {
                contacts.entry(door).or_default().push(Contact { beyond, normal: face.normal, area });
            }
        }
    }
    contacts
}

impl Doorway {
    /// The axis is known if assembly made the door.
    fn new(solid: usize, known_axis: Option<Point>, mut contacts: Vec<Contact>, kinds: &[Kind]) -> Option<Self> {
        let is_place = |contact: &Contact| contact.beyond.is_some_and(|other| kinds[solid].opens_to(kinds[other]));
        let is_outside = |contact: &Contact| contact.beyond.is_none_or(|other| kinds[other] == Kind::Terrain);
        let axis = known_axis.or_else(|| way_through(&contacts, is_place))?;
        let meets_outside = contacts.iter().any(is_outside);

        contacts.retain(|contact| contact.looks_along(axis));
        let places: BTreeSet<usize> =
            contacts.iter().filter(|contact| is_place(contact)).filter_map(|contact| contact.beyond).collect();
        let leads_outside = contacts.iter().any(is_outside);
        let is_false_exit = places.len() == 1 && meets_outside && !leads_outside;
        Some(Self { solid, places, is_false_exit, axis, front_and_back: contacts })
    }

    /// Each two of its places.
    pub fn pairs_of_places(&self) -> impl Iterator<Item = Pair> {
        self.places.iter().flat_map(|&a| self.places.range(a + 1..).map(move |&b| [a, b]))
    }

    /// Each solid beyond a face that looks along the axis, with each beyond a face that looks against it.
    pub fn pairs_on_opposite_sides(&self) -> impl Iterator<Item = Pair> {
        let beyond = |way: Point| {
            let looking_that_way = self.front_and_back.iter().filter(move |contact| contact.normal.dot(way) > 0.0);
            looking_that_way.filter_map(|contact| contact.beyond)
        };
        beyond(self.axis).flat_map(move |a| beyond(-self.axis).map(move |b| pair(a, b)))
    }
}

/// The direction in which people walk through a doorway: that in which it has the most contact with places to walk.
/// Its sill, head and jambs do not count, and they are known by being much smaller than the doorway seen from the front.
fn way_through(contacts: &[Contact], is_place: impl Fn(&Contact) -> bool) -> Option<Point> {
    let along = |axis: Point| contacts.iter().filter(move |contact| contact.looks_along(axis));
    let area_along = |axis: Point| -> f64 { along(axis).map(|contact| contact.area).sum() };
    let area_at_places =
        |axis: Point| -> f64 { along(axis).filter(|contact| is_place(contact)).map(|contact| contact.area).sum() };

    let largest = contacts.iter().max_by(|a, b| a.area.total_cmp(&b.area))?;
    let least_area = LEAST_FRONT_SHARE * area_along(largest.normal);
    let toward_places = contacts.iter().filter(|contact| is_place(contact)).map(|contact| contact.normal);
    let candidates = toward_places.filter(|&axis| area_along(axis) > least_area);
    candidates.max_by(|&a, &b| area_at_places(a).total_cmp(&area_at_places(b)))
}
