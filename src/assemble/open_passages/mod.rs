//! Where people can pass: by the file's links, through doorways, across open plans and up stairs.
//!
//! Each of these opens some pairs of solids to each other. A face is then flagged only where that differs from what a
//! building takes for granted.

mod doorway;
mod open_plan;

use super::findings::FindingKind;
use super::label_faces::LabelledFace;
use super::solid::Solid;
use super::walls::Walls;
use crate::building::Kind;
use crate::geometry::Corners;
use crate::survey::{Link, Report, Survey};
pub(super) use doorway::FACING;
use doorway::{Doorway, doorways};
use rayon::prelude::*;
use std::collections::BTreeSet;

/// Two solids, the lower first.
type Pair = [usize; 2];

fn pair(a: usize, b: usize) -> Pair {
    [a.min(b), a.max(b)]
}

/// None for a face of the exterior.
fn pair_at(face: &LabelledFace) -> Option<Pair> {
    let [a, b] = face.solids();
    Some(pair(a?, b?))
}

pub(super) fn open_passages(
    survey: &Survey,
    walls: &Walls,
    solids: &mut [Solid],
    faces: &mut [LabelledFace],
    corners: &Corners,
    report: &mut Report,
) {
    let kinds: Vec<Kind> = solids.iter().map(|solid| solid.kind).collect();
    let graph = survey.links.as_deref().map(|links| Graph::new(links, solids));
    let mut open: BTreeSet<Pair> = graph.as_ref().map(|graph| graph.links.clone()).unwrap_or_default();

    let has_walls = survey.fabric.is_some();
    let unwalled = if has_walls { open_plan::unwalled_pairs(walls, solids, faces, corners) } else { Vec::new() };
    open.extend(&unwalled);

    for doorway in doorways(faces, solids, &kinds, corners) {
        let door = &mut solids[doorway.solid];
        if doorway.is_false_exit {
            door.is_false_exit = true;
            door.exit_reason = None;
        }
        open_doorway(&doorway, door, survey, graph.as_ref(), &mut open);
    }

    let mut write = |finding: FindingKind, pair: Pair| finding.write(report, &pair.map(|solid| &*solids[solid].id));
    for &rooms in unwalled.iter().filter(|rooms| open.contains(*rooms)) {
        write(FindingKind::OpenPlan, rooms);
    }
    for link in without_contact(&open, faces) {
        write(FindingKind::LinkWithoutContact, link);
    }

    open_stairs(solids, &mut open);
    flag_faces(faces, &open, &kinds);
}

/// The file's own links, between solids.
struct Graph {
    links: BTreeSet<Pair>,
    /// The solids that have any.
    linked: BTreeSet<usize>,
}

impl Graph {
    /// The links of rough solids are left out. They were only hints for fitting them.
    fn new(between_spaces: &[Link], solids: &[Solid]) -> Self {
        // Solids are in the order of their spaces. The first room among some ungrouped faces stands for them all.
        let solid_of = |space: usize| solids.partition_point(|solid| solid.space < space);
        let is_binding = |solid: usize| solids.get(solid).is_some_and(|solid| !solid.is_rough);
        let pairs = between_spaces.iter().map(|&Link([a, b])| pair(solid_of(a), solid_of(b)));
        let links: BTreeSet<Pair> = pairs.filter(|&[a, b]| a != b && is_binding(a) && is_binding(b)).collect();
        Self { linked: links.iter().flatten().copied().collect(), links }
    }
}

/// A doorway is open to the places before and behind it, unless the file's graph says otherwise.
fn open_doorway(doorway: &Doorway, door: &Solid, survey: &Survey, graph: Option<&Graph>, open: &mut BTreeSet<Pair>) {
    // A door between two rooms shows that there is a wall, though the file may not have it.
    if door.is_rough && door.is_flat && survey.elements(crate::survey::Role::Wall).next().is_none() {
        for rooms in doorway.pairs_on_opposite_sides() {
            open.remove(&rooms);
        }
    }
    let is_subject_to_graph = !door.is_rough && !survey.spaces[door.space].is_beyond_graph;
    if is_subject_to_graph && let Some(graph) = graph {
        if graph.linked.contains(&doorway.solid) {
            return;
        }
        // The graph knows nothing of this door. A link between its two sides goes through it, not through the wall.
        if doorway.places.len() > 1 {
            for link in doorway.pairs_of_places().filter(|places| graph.links.contains(places)) {
                open.remove(&link);
                open.extend(link.map(|place| pair(doorway.solid, place)));
            }
            return;
        }
    }
    open.extend(doorway.places.iter().map(|&place| pair(doorway.solid, place)));
}

fn open_stairs(solids: &[Solid], open: &mut BTreeSet<Pair>) {
    for (stair, solid) in solids.iter().enumerate() {
        open.extend(solid.serves.iter().map(|&room| pair(stair, room)));
        // Where it goes straight from one room into the next, no cell lies between them.
        if !solid.is_flat {
            open.extend(solid.serves.windows(2).map(|rooms| pair(rooms[0], rooms[1])));
        }
    }
}

/// The pairs that share no face.
fn without_contact(pairs: &BTreeSet<Pair>, faces: &[LabelledFace]) -> BTreeSet<Pair> {
    let mut apart = pairs.clone();
    if !apart.is_empty() {
        for in_contact in faces.iter().filter_map(pair_at) {
            apart.remove(&in_contact);
        }
    }
    apart
}

fn flag_faces(faces: &mut [LabelledFace], open: &BTreeSet<Pair>, kinds: &[Kind]) {
    faces.par_iter_mut().for_each(|face| {
        let Some([a, b]) = pair_at(face) else { return };
        let is_passable = open.contains(&[a, b]) || [kinds[a], kinds[b]] == [Kind::Terrain; 2];
        if is_passable != kinds[a].opens_to(kinds[b]) {
            face.passable = Some(is_passable);
        }
    });
}
