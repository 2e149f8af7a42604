//! Boundaries between cells. Where walls have no thickness, a door is one of these and not a cell.

use super::graph::Graph;
use super::{cell, members};
use crate::building::{Kind, key};
use crate::complex::Value;
use crate::formats::Fault;
use crate::formats::read::infer::fittings::{self, Fitting, corner_set};
use crate::formats::read::syntax::gml::Geometry;
use crate::formats::read::syntax::xml::{self, Ids};
use crate::geometry::{Bounds, BoxIndex, Point, Polygon, Tolerance};
use crate::survey::{Form, Link, Space, Survey, Verdict, Written};
use roxmltree::{Node, NodeId};
use rustc_hash::{FxHashMap, FxHashSet};

/// In metres, for a door that is only a line on a plan.
const DOOR_HEIGHT: f64 = 2.1;

/// The boundaries that are doors, windows or openings. `places` has the space of each cell.
pub(super) fn read<'a>(
    root: Node<'a, 'a>,
    cells: &[Node<'a, 'a>],
    ids: &Ids<'a>,
    graph: &Graph<'a>,
    places: &FxHashMap<NodeId, usize>,
    geometry: &mut Geometry<'a>,
    survey: &mut Survey,
) -> Result<Vec<Fitting>, Fault> {
    let mut boundaries = members(root, "cellSpaceBoundaryMember", ids);
    let mut bounded: FxHashMap<NodeId, Vec<NodeId>> = FxHashMap::default();
    for &cell in cells {
        for boundary in ids.values(cell, "partialboundedBy") {
            bounded.entry(boundary.id()).or_default().push(cell.id());
            boundaries.push(boundary);
        }
    }
    let mut seen = FxHashSet::default();
    let mut found = Vec::new();
    for boundary in boundaries.into_iter().filter(|boundary| seen.insert(boundary.id())) {
        let mut space = cell::describe(boundary);
        let across = graph.cells_across(boundary, ids);
        let (is_stated, is_crossed) = (space.kind.is_fitting(), across.is_some());
        let cells = across.into_iter().flatten().chain(bounded.remove(&boundary.id()).unwrap_or_default());
        let mut rooms: Vec<usize> = cells.filter_map(|cell| places.get(&cell).copied()).collect();
        rooms.sort_unstable();
        rooms.dedup();
        if !is_stated && !is_crossed {
            survey.report.note(Verdict::LeftOut, "Cell boundaries that are not doors", &[]);
            continue;
        }
        space.add_geometry(shape(boundary, geometry)?);
        geometry.report(&space.id, &mut survey.report);
        if space.bounds().is_empty() {
            survey.report.note(Verdict::LeftOut, "Door boundaries with no geometry", &[&space.id]);
        } else if is_stated {
            found.push(Fitting { space, rooms });
        } else if !is_whole_wall(&space, &rooms, &survey.spaces) {
            found.push(Fitting { space: Space { kind: Kind::Opening, ..space }, rooms });
        }
    }
    Ok(with_halves_joined(found))
}

/// InEditor writes a door `B1` for one direction and `B1-REVERSE` for the other, and gives each half of its width.
fn with_halves_joined(doors: Vec<Fitting>) -> Vec<Fitting> {
    let (seconds, mut doors): (Vec<_>, Vec<_>) = doors.into_iter().partition(|d| d.space.id.ends_with("-REVERSE"));
    let places: FxHashMap<String, usize> =
        (0..doors.len()).map(|i| (format!("{}-REVERSE", doors[i].space.id), i)).collect();
    for second in seconds {
        let corners = corner_set(second.space.faces());
        let is_beside = |first: &&mut Fitting| {
            let shared = corner_set(first.space.faces()).iter().filter(|c| corners.binary_search(c).is_ok()).count();
            (1..corners.len()).contains(&shared)
        };
        match places.get(&second.space.id).map(|&place| &mut doors[place]).filter(is_beside) {
            Some(first) => {
                first.space.add_geometry(second.space);
                first.rooms.extend(second.rooms);
            }
            None => doors.push(second),
        }
    }
    doors
}

/// A line on a plan is given as a face with two corners for each of its stretches.
fn shape<'a>(boundary: Node<'a, 'a>, geometry: &mut Geometry<'a>) -> Result<Space, Fault> {
    let holder = xml::children(boundary, "cellSpaceBoundaryGeometry").next().unwrap_or(boundary);
    if let Some(surface) = xml::children(holder, "geometry3D").next() {
        return geometry.shape(surface);
    }
    let line = xml::children(holder, "geometry2D").next().map_or(Ok(Vec::new()), |line| geometry.line(line))?;
    let stretches = line.windows(2).map(|ends| Polygon::new(ends.to_vec())).collect();
    Ok(Space { shells: vec![stretches], ..Space::default() })
}

/// A transition through whole faces only says that two cells are open to each other, which its link says already.
fn is_whole_wall(boundary: &Space, rooms: &[usize], spaces: &[Space]) -> bool {
    boundary.faces().all(|own| {
        let (size, corners) = (own.points().count(), corner_set([own]));
        let mut faces = rooms.iter().flat_map(|&room| spaces[room].faces());
        faces.any(|face| face.points().count() == size && corner_set([face]) == corners)
    })
}

/// Makes cells of the doors, which are in metres by now, as the rooms are.
pub(super) fn add(mut doors: Vec<Fitting>, tolerance: Tolerance, survey: &mut Survey) {
    for door in &mut doors {
        stand_up(door, survey);
    }
    let reach = |space: &Space| space.bounds().grown(Tolerance::FLATNESS.0);
    let door_cells = survey.spaces.iter().enumerate().filter(|(_, space)| space.kind.is_fitting());
    let door_cells: BoxIndex<usize> = door_cells.map(|(place, space)| (reach(space), place)).collect();
    let linked: FxHashSet<[usize; 2]> =
        survey.links.iter().flatten().flat_map(|&Link([a, b])| [[a, b], [b, a]]).collect();
    let is_anchor = |(name, _): &(String, Value)| name == key::EXIT;
    let spaces = survey.spaces.iter().chain(doors.iter().map(|door| &door.space));
    let has_anchors = spaces.flat_map(|space| &space.attributes).any(is_anchor);
    for mut door in fittings::without_copies(doors, survey) {
        let bounds = door.space.bounds();
        let mut near = door_cells.meeting(Bounds::of([bounds.centre()])).copied();
        if let Some(cell) = near.find(|&place| reach(&survey.spaces[place]).contains(bounds)) {
            // It is a face of a door that is a cell already.
            survey.spaces[cell].attributes.extend(door.space.attributes.into_iter().filter(is_anchor));
            continue;
        }
        // A file that names its exits means that its other outer doors are none.
        if has_anchors && door.rooms.len() < 2 && !door.space.attributes.iter().any(is_anchor) {
            door.space.attributes.push((key::EXIT.to_owned(), false.into()));
        }
        // A door that people pass through must reach both its rooms, also where these stand a wall's thickness apart.
        let is_way = matches!(door.rooms[..], [a, b] if linked.contains(&[a, b]));
        let is_rough = is_way && door.rooms_touched(&survey.spaces, tolerance) < 2;
        survey.spaces.push(Space { is_rough, ..door.space });
    }
}

/// Makes upright faces of a line on a plan, on the floor of its room.
fn stand_up(door: &mut Fitting, survey: &mut Survey) {
    if door.space.faces().any(|face| face.points().count() != 2) {
        return;
    }
    let room = door.rooms.first().map(|&room| survey.spaces[room].bounds());
    let rise = Point::Z * room.map_or(DOOR_HEIGHT, |room| room.size().z.min(DOOR_HEIGHT));
    for face in door.space.shells.iter_mut().flatten() {
        let foot: Vec<Point> = face.points().map(|p| room.map_or(p, |room| p.with_z(room.low.z))).collect();
        *face = Polygon::new(foot.iter().copied().chain(foot.iter().rev().map(|&point| point + rise)).collect());
    }
    door.space.written = Written { form: Form::Derived, ..Written::default() };
    survey.report.note(Verdict::Guessed, "2D doors made 2.1 m high", &[&door.space.id]);
}
