//! Which faces make one room. Some programs write a `g` for each room, and others for each face or material.

use super::statements::{Group, Object};
use crate::building::Kind;
use crate::formats::read::infer::naming;
use crate::geometry::{Polygon, Tolerance, point_key};
use crate::survey::{Report, Space, Survey, Verdict};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

pub(super) fn spaces(objects: Vec<Object>, report: &mut Report) -> Vec<Space> {
    let is_whole = |object: &Object| object.groups.len() == 1 && !object.name.is_empty();
    let whole = |Object { name, groups }| space(&name, faces(groups));
    if objects.iter().all(is_whole) {
        return objects.into_par_iter().map(whole).collect();
    }
    let of_object = |object| if is_whole(&object) { vec![whole(object)] } else { divided(object, report) };
    objects.into_iter().flat_map(of_object).collect()
}

fn divided(Object { name, groups }: Object, report: &mut Report) -> Vec<Space> {
    let of_group = |group: Group| space(if group.name.is_empty() { &name } else { &group.name }, group.faces);
    let others: Vec<&Group> = groups.iter().filter(|group| !is_fitting(&group.name)).collect();
    let most =
        |test: fn(&[Polygon]) -> bool| 2 * others.iter().filter(|group| test(&group.faces)).count() > others.len();
    if !name.is_empty() {
        let are_rooms = !is_fitting(&name) && most(is_closed);
        return if are_rooms { groups.into_iter().map(of_group).collect() } else { vec![space(&name, faces(groups))] };
    }
    if others.len() < 2 || !most(is_flat) {
        return groups.into_iter().map(of_group).collect();
    }
    report.note(Verdict::Guessed, "The groups are single walls, so rooms are found from their faces", &[]);
    let (fittings, walls): (Vec<Group>, Vec<Group>) = groups.into_iter().partition(|group| is_fitting(&group.name));
    std::iter::once(space("", faces(walls))).chain(fittings.into_iter().map(of_group)).collect()
}

/// A whole building is often exported as one object. Where an inner wall meets others, an edge has three faces.
pub(super) fn open_up_lone_mesh(survey: &mut Survey) {
    let mut rooms = survey.spaces.iter_mut().filter(|space| !space.kind.is_fitting());
    if let (Some(only), None) = (rooms.next(), rooms.next())
        && !only.ungrouped
        && only.shells.iter().any(|faces| faces_at_edges(faces).any(|count| count > 2))
    {
        only.ungrouped = true;
        survey.report.note(Verdict::Guessed, "The one object has inner walls, so rooms are found from its faces", &[]);
    }
}

fn space(name: &str, faces: Vec<Polygon>) -> Space {
    let (id, ungrouped) = (name.to_owned(), name.is_empty());
    let mut space = Space { name: id.clone(), id, shells: vec![faces], ungrouped, ..Space::default() };
    naming::classify(&mut space, naming::kind(name).unwrap_or_default(), name);
    space
}

fn faces(groups: Vec<Group>) -> Vec<Polygon> {
    let all = groups.into_iter().map(|group| group.faces).reduce(|mut all, more| {
        all.extend(more);
        all
    });
    all.unwrap_or_default()
}

fn is_fitting(name: &str) -> bool {
    naming::kind(name).is_some_and(Kind::is_fitting)
}

fn is_flat(faces: &[Polygon]) -> bool {
    let largest = faces.iter().max_by(|a, b| a.area().total_cmp(&b.area()));
    largest
        .is_none_or(|face| Tolerance::FLATNESS.covers(face.plane().deviation(faces.iter().flat_map(Polygon::points))))
}

fn is_closed(faces: &[Polygon]) -> bool {
    faces_at_edges(faces).all(|count| count > 1)
}

/// How many faces meet at each edge. Edges go by their ends' coordinates, since many files repeat vertices.
fn faces_at_edges(faces: &[Polygon]) -> impl Iterator<Item = usize> {
    let mut counts = FxHashMap::default();
    for (a, b) in faces.iter().flat_map(Polygon::edges).map(|(a, b)| (point_key(a), point_key(b))) {
        *counts.entry((a.min(b), a.max(b))).or_insert(0) += 1;
    }
    counts.into_values()
}
