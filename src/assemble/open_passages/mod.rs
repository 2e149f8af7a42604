//! Where people can pass, as far as that differs from what a building takes for granted.

pub(super) mod open_plan;

use crate::assemble::label_faces::Face;
use crate::assemble::mend_solids::Solid;
use crate::assemble::note::Note;
use crate::assemble::open_passages::open_plan::open_pairs;
use crate::assemble::surface::region::polygon;
use crate::assemble::walls::Walls;
use crate::building::Kind;
use crate::geometry::{Corners, Point};
use crate::survey::{Link, Report, Survey};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// The cosine of the widest angle between two faces that look the same way through a door.
const FACING: f64 = 0.8;

/// Two solids, the lower first.
pub(crate) type Pair = [usize; 2];

pub(crate) fn pair(a: usize, b: usize) -> Pair {
    [a.min(b), a.max(b)]
}

/// None for a face of the exterior.
fn between(face: &Face) -> Option<Pair> {
    let [a, b] = face.solids();
    Some(pair(a?, b?))
}

/// A face of a doorway.
struct Contact {
    /// None for the exterior.
    beyond: Option<usize>,
    normal: Point,
    area: f64,
}

pub(crate) fn decide(
    survey: &Survey,
    walls: &Walls,
    solids: &mut [Solid],
    faces: &mut [Face],
    corners: &Corners,
    report: &mut Report,
) {
    let kinds: Vec<Kind> = solids.iter().map(|solid| solid.kind).collect();
    let links = survey.links.as_deref().map(|links| between_solids(links, solids));
    let linked: BTreeSet<usize> = links.iter().flatten().flatten().copied().collect();
    let mut open: BTreeSet<Pair> = links.clone().unwrap_or_default();
    let is_outside = |contact: &Contact| contact.beyond.is_none_or(|solid| kinds[solid] == Kind::Terrain);

    let unwalled = if survey.walls.is_some() { open_pairs(walls, solids, faces, corners) } else { Vec::new() };
    open.extend(&unwalled);

    for (door, contacts) in doorway_contacts(faces, &kinds, corners) {
        let is_place = |solid: &usize| Kind::opens_to(kinds[door], kinds[*solid]);
        let by_shape = || way_through(&contacts, |contact| contact.beyond.as_ref().is_some_and(is_place));
        let Some(axis) = solids[door].axis.or_else(by_shape) else { continue };
        let leaves = || contacts.iter().filter(|contact| contact.normal.dot(axis).abs() > FACING);
        let places: BTreeSet<usize> = leaves().filter_map(|contact| contact.beyond).filter(is_place).collect();
        solids[door].is_false_exit |= places.len() == 1 && contacts.iter().any(is_outside) && !leaves().any(is_outside);
        match &links {
            _ if solids[door].is_rough => {
                // A door between two rooms shows that there is a wall, though the file may not have it.
                let side = |sign: f64| {
                    leaves().filter(move |leaf| sign * leaf.normal.dot(axis) > 0.0).filter_map(|leaf| leaf.beyond)
                };
                if solids[door].is_flat && survey.walls.as_ref().is_none_or(Vec::is_empty) {
                    side(1.0).for_each(|a| side(-1.0).for_each(|b| _ = open.remove(&pair(a, b))));
                }
                open.extend(places.iter().map(|&place| pair(door, place)));
            }
            _ if survey.spaces[solids[door].space].is_beyond_graph => {
                open.extend(places.iter().map(|&place| pair(door, place)));
            }
            Some(_) if linked.contains(&door) => {}
            // The graph knows nothing of this door. A link between its two sides goes through it, not through the wall.
            Some(links) if places.len() > 1 => {
                let across = places.iter().flat_map(|&a| places.range(a + 1..).map(move |&b| [a, b]));
                for link in across.filter(|link| links.contains(link)) {
                    open.remove(&link);
                    open.extend(link.map(|place| pair(door, place)));
                }
            }
            _ => open.extend(places.iter().map(|&place| pair(door, place))),
        }
    }

    for rooms in unwalled.iter().filter(|&rooms| open.contains(rooms)) {
        Note::OpenPlan.write(report, &rooms.map(|solid| solids[solid].id.as_str()));
    }
    let mut unmet = open.clone();
    for (stair, solid) in solids.iter().enumerate() {
        open.extend(solid.serves.iter().map(|&room| pair(stair, room)));
        // Where it goes straight from one room into the next, no cell lies between them.
        open.extend(solid.serves.windows(2).filter(|_| !solid.is_flat).map(|rooms| pair(rooms[0], rooms[1])));
    }
    if !unmet.is_empty() {
        faces.iter().filter_map(between).for_each(|solids| _ = unmet.remove(&solids));
    }
    faces.par_iter_mut().for_each(|face| {
        let Some([a, b]) = between(face) else { return };
        let passable = open.contains(&[a, b]) || [kinds[a], kinds[b]] == [Kind::Terrain; 2];
        face.passable = (passable != Kind::opens_to(kinds[a], kinds[b])).then_some(passable);
    });
    for link in unmet {
        Note::LinkWithoutContact.write(report, &link.map(|solid| solids[solid].id.as_str()));
    }
}

/// Solids are in the order of their spaces. The first of a heap stands for it.
fn between_solids(links: &[Link], solids: &[Solid]) -> BTreeSet<Pair> {
    let solid = |space: usize| Some(solids.partition_point(|solid| solid.space < space)).filter(|&i| i < solids.len());
    let is_binding = |&[a, b]: &Pair| a != b && !solids[a].is_rough && !solids[b].is_rough;
    links.iter().filter_map(|&Link([a, b])| Some(pair(solid(a)?, solid(b)?))).filter(is_binding).collect()
}

fn doorway_contacts(faces: &[Face], kinds: &[Kind], corners: &Corners) -> BTreeMap<usize, Vec<Contact>> {
    let mut contacts: BTreeMap<usize, Vec<Contact>> = BTreeMap::new();
    let is_of_doorway = |face: &&Face| face.solids().into_iter().flatten().any(|solid| kinds[solid].is_doorway());
    for face in faces.par_iter().filter(is_of_doorway).collect::<Vec<_>>() {
        let [a, b] = face.solids();
        for (own, beyond) in [(a, b), (b, a)] {
            if let Some(door) = own.filter(|&solid| kinds[solid].is_doorway()) {
                let area = polygon(&face.rings, corners).area();
                contacts.entry(door).or_default().push(Contact { beyond, normal: face.normal, area });
            }
        }
    }
    contacts
}

/// The direction in which people walk through a doorway: that in which it has the most contact with places to walk.
/// Its sill, head and jambs do not count, and they are known by being much smaller than the doorway seen from the front.
fn way_through(contacts: &[Contact], is_place: impl Fn(&Contact) -> bool) -> Option<Point> {
    let facing = |axis: Point| contacts.iter().filter(move |contact| contact.normal.dot(axis).abs() > FACING);
    let size = |axis: Point| facing(axis).map(|contact| contact.area).sum::<f64>();
    let met = |axis: Point| facing(axis).filter(|contact| is_place(contact)).map(|contact| contact.area).sum::<f64>();
    let front = size(contacts.iter().max_by(|a, b| a.area.total_cmp(&b.area))?.normal);
    let axes = contacts.iter().filter(|contact| is_place(contact)).map(|contact| contact.normal);
    axes.filter(|&axis| size(axis) > front / 2.0).max_by(|&a, &b| met(a).total_cmp(&met(b)))
}
