//! A wall as one thing, whether it is a face between two rooms, a gap between them, or cells of fabric.

use super::erase::{dissolve, erase_cell};
use super::slide::{Slide, refit_all, slide_wall, take_fittings_out, wall_faces};
use super::solid::{Solid, carve};
use crate::building::{Building, Obstacles, THICKEST_WALL, key};
use crate::complex::Cell;
use crate::edit::draw::behind::{behind, room_wall_at};
use crate::edit::draw::regions::{common, joined, projected};
use crate::edit::draw::search::{FinishedFace, faces_of, neighbours};
use crate::edit::draw::sweep::ROUGHLY_PARALLEL;
use crate::edit::{Doorways, EditError, demand};
use crate::geometry::{Point, Polygon, Region};

fn wall_at(building: &Building, at: Point) -> Result<(FinishedFace, Point), EditError> {
    let face = room_wall_at(building, at);
    let face = face.ok_or_else(|| EditError::Unfit("there is no wall of a room at that point".to_owned()))?;
    let foot = at - face.plane.normal * face.plane.height(at);
    Ok((face, foot))
}

pub(crate) fn erase_at(building: &mut Building, at: Point) -> Result<(), EditError> {
    let (face, foot) = wall_at(building, at)?;
    // On the rim of a face, the floor or the next wall is behind the point.
    let far = [foot, face.polygon.deep_point()].into_iter().find_map(|point| room_behind(building, &face, point));
    let far = far.ok_or_else(|| EditError::Unfit("there is no room on the other side of that wall".to_owned()))?;
    erase_between(building, &face, &far)
}

/// The face of another room, on the far side of the wall or the floor at a point of a room's face.
pub(super) fn room_behind(building: &Building, face: &FinishedFace, point: Point) -> Option<FinishedFace> {
    let mut far = behind(building, point, face.plane.normal, 0.0)?.face;
    if building.kind(far.cells[0]).is_fitting() {
        let leaves = faces_of(building, far.cells[0]).into_iter();
        let leaves = leaves.filter(|leaf| leaf.plane.normal.dot(face.plane.normal) > ROUGHLY_PARALLEL);
        let leaf = leaves.max_by(|a, b| a.polygon.area().total_cmp(&b.polygon.area()))?;
        far = FinishedFace::of(building, building.complex().at(leaf.side).adjacent())?;
    }
    (building.kind(far.cells[0]).is_space() && far.cells[0] != face.cells[0]).then_some(far)
}

/// The rooms of two faces become one, with all that lies between them where they face each other in these planes.
pub(super) fn erase_between(building: &mut Building, own: &FinishedFace, far: &FinishedFace) -> Result<(), EditError> {
    let (near, normal) = (building.tolerances().near(), own.plane.normal);
    let rooms = [own.cells[0], far.cells[0]];
    // A door from a room to itself would lead nowhere.
    for cell in neighbours(building, rooms[0]) {
        if building.kind(cell).is_fitting() && neighbours(building, cell).contains(&rooms[1]) {
            erase_cell(building, cell)?;
        }
    }
    let [kept, lost] = if building.volume(rooms[1]) > building.volume(rooms[0]) { [rooms[1], rooms[0]] } else { rooms };
    if !neighbours(building, kept).contains(&lost) || !own.plane.holds(far.polygon.points()) {
        let [own_outlines, far_outlines] = [own, far].map(|face| outlines(building, face));
        let far_outlines: Vec<Polygon> = far_outlines.iter().map(|far| projected(far, normal, &own.plane)).collect();
        let pairs = own_outlines.iter().flat_map(|own| far_outlines.iter().map(move |far| [own, far]));
        let facing: Vec<Polygon> = pairs.flat_map(|pair| common(&own.plane, pair, near)).collect();
        demand(!facing.is_empty(), "the two rooms do not face each other there")?;
        for outline in facing {
            let solid = Solid::between(&outline, projected(&outline, normal, &far.plane));
            let wall = carve(building, &solid, |building, cell| building.kind(cell).is_fabric())?;
            dissolve(building, wall, kept)?;
        }
    }
    keep_obstacles(building, kept, lost);
    dissolve(building, lost, kept)
}

/// All that the room of a face has in its plane.
fn outlines(building: &Building, face: &FinishedFace) -> Vec<Polygon> {
    let mut parts = faces_of(building, face.cells[0]);
    parts.retain(|part| part.is_coplanar(&face.polygon, &face.plane) && part.plane.normal.dot(face.plane.normal) > 0.0);
    joined(&face.plane, &parts.iter().map(|part| &part.polygon).collect::<Vec<_>>(), building.tolerances().near())
}

/// What stood in the way in either room still does.
fn keep_obstacles(building: &mut Building, kept: Cell, lost: Cell) {
    if building.obstacles(lost).is_some() {
        let origin = building.origin().truncate();
        let all = Region::union([kept, lost].into_iter().filter_map(|room| Some(building.obstacles(room)?.0)));
        let on_map: Vec<_> = all.rings().map(|ring| ring.iter().map(|&corner| corner + origin).collect()).collect();
        let text = Obstacles(Region::within(&on_map)).text();
        let attributes = building.complex().attributes(kept).with(key::OBSTACLES, Some(text.as_str().into()));
        building.describe(kept.into(), attributes);
    }
}

/// Moves a wall across itself by as much of `by` as goes that way. The rooms that shrink do so first, and the wall gets
/// their space. Then those that grow take as much from it.
pub(crate) fn move_at(building: &mut Building, at: Point, by: Point) -> Result<(), EditError> {
    let near = building.tolerances().near();
    let (face, foot) = wall_at(building, at)?;
    // Rooms that are farther apart have the length of a cross wall between them.
    let thickness = room_behind(building, &face, foot).map_or(0.0, |far| face.plane.height(far.plane.origin));
    let thickest = thickness.max(THICKEST_WALL) + near.0;
    let sweep = by.project_onto(face.plane.normal.with_z(0.0));
    demand(sweep.length() > 2.0 * near.0, "that would move the wall only along itself")?;
    let (mut run, mut fittings) = (vec![Slide::of(building, &face, sweep)], Vec::new());
    let (doorways, mut done) = (Doorways::of(building), 0);
    while let Some(slide) = run.get(done).cloned() {
        done += 1;
        fittings.extend(take_fittings_out(building, slide.side(building)?)?);
        for far in facing(building, &wall_faces(building, slide.side(building)?), thickest) {
            let is_known = |known: &Slide| {
                let is_of_room = known.room == building.id(far.cells[0]);
                is_of_room && wall_faces(building, far.side).iter().any(|part| part.holds(known.probe))
            };
            if !run.iter().any(is_known) {
                run.push(Slide::of(building, &far, sweep));
            }
        }
    }
    run.sort_by_key(|slide| slide.grows);
    run.iter().try_for_each(|slide| slide_wall(building, slide))?;
    refit_all(building, fittings, sweep)?;
    // An outer door that the wall now runs into would lead from two rooms.
    let changes = doorways.changed_exits(building);
    demand(changes.is_empty(), &format!("the wall would run into a door, so that {}", changes.join(" and ")))
}

/// The faces of other rooms that have a thick wall in common with some faces of one room.
fn facing(building: &Building, faces: &[FinishedFace], thickest: f64) -> Vec<FinishedFace> {
    let near = building.tolerances().near();
    let mut found = Vec::new();
    for own in faces {
        let normal = own.plane.normal;
        let reach = near.reach(own.polygon.points().flat_map(|point| [point, point + normal * thickest]));
        let sides = building.sides_near(reach).into_iter().filter(|side| building.kind(side.cell()).is_space());
        found.extend(sides.filter_map(|side| FinishedFace::of(building, side)).filter(|far| {
            let is_next = |shared: &Polygon| {
                let entry = behind(building, shared.deep_point(), normal, 0.0);
                entry.is_some_and(|entry| {
                    (2.0 * near.0..thickest).contains(&entry.depth)
                        && entry.cell() == far.cells[0]
                        && far.plane.holds([shared.deep_point() + normal * entry.depth])
                })
            };
            far.plane.normal.dot(-normal) > ROUGHLY_PARALLEL
                && common(&own.plane, [&own.polygon, &projected(&far.polygon, normal, &own.plane)], near)
                    .iter()
                    .any(is_next)
        }));
    }
    found
}
