//! A wall as one thing, whether it is a face between two rooms, a gap between them, or cells of fabric.

use super::erase::{dissolve, erase_cell};
use super::slide::{Slide, TakenOut, refit_all, slide_along_rails, take_fittings_out, wall_faces};
use super::solid::{Solid, carve};
use super::walls::junctions;
use crate::building::{Building, Obstacles, THICKEST_WALL, key};
use crate::complex::Cell;
use crate::edit::draw::align::onto_wall;
use crate::edit::draw::behind::{STEEP, behind, is_open_air, is_solid_filling, room_wall_at};
use crate::edit::draw::regions::{common, joined, projected};
use crate::edit::draw::search::{FinishedFace, cell_at, faces_near, faces_of, neighbours};
use crate::edit::draw::sweep::ROUGHLY_PARALLEL;
use crate::edit::{EditError, demand};
use crate::geometry::{Point, Polygon, Region};

pub(super) fn wall_at(building: &Building, at: Point) -> Result<(FinishedFace, Point), EditError> {
    let at = onto_wall(building, at);
    let face = room_wall_at(building, at);
    let face = face.ok_or_else(|| EditError::Unfit("there is no wall of a room at that point".to_owned()))?;
    let foot = at - face.plane.normal * face.plane.height(at);
    Ok((face, foot))
}

pub(crate) fn erase_at(building: &mut Building, at: Point) -> Result<(), EditError> {
    if let Some((wall, around)) = free_standing_at(building, at) {
        return dissolve(building, wall, around);
    }
    let (face, foot) = wall_at(building, at)?;
    // On the rim of a face, the floor or the next wall is behind the point.
    let far = [foot, face.polygon.deep_point()].into_iter().find_map(|point| room_behind(building, &face, point));
    let far = far.ok_or_else(|| EditError::Unfit("there is no room on the other side of that wall".to_owned()))?;
    erase_between(building, &face, &far)
}

/// A drawn wall at a point that parts nothing, with the room or the open air in which it stands.
fn free_standing_at(building: &Building, at: Point) -> Option<(Cell, Cell)> {
    let mut faces = faces_near(building, building.tolerances().near().reach([at]));
    faces.retain(|face| face.holds(at));
    let mut cells = faces.iter().flat_map(|face| face.cells).chain([cell_at(building, at)]);
    let wall = cells.find(|&cell| junctions::is_drawn(building, cell))?;
    let beside = faces_of(building, wall).into_iter().filter(|face| face.plane.normal.z.abs() < STEEP);
    let beside: Vec<FinishedFace> = beside.filter(|face| !is_solid_filling(building, face.cells[1])).collect();
    let first = beside.first()?;
    let has_two_sides =
        beside.iter().any(|a| beside.iter().any(|b| a.plane.normal.dot(b.plane.normal) < -ROUGHLY_PARALLEL));
    (has_two_sides && beside.iter().all(|face| face.cells[1] == first.cells[1])).then_some((wall, first.cells[1]))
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

/// Moves a wall across itself by as much of `by` as goes that way.
pub(crate) fn move_at(building: &mut Building, at: Point, by: Point) -> Result<(), EditError> {
    let near = building.tolerances().near();
    let (face, foot) = wall_at(building, at)?;
    let thickness = room_behind(building, &face, foot).map_or(0.0, |far| face.plane.height(far.plane.origin));
    let sweep = by.project_onto(face.plane.normal.with_z(0.0));
    demand(sweep.length() > 2.0 * near.0, "that would move the wall only along itself")?;
    let exits_before = building.exit_changes_so_far();
    let run = Run::take_apart(building, &face, thickness, |_| sweep)?;
    run.slide(building)?;
    junctions::divide_edited(building);
    run.refit(building)?;
    // An outer door that the wall now runs into would lead from two rooms.
    building.demand_same_exits(&exits_before, "the wall would run into a door, so that")
}

/// The faces of all the rooms along one wall, each with how it is to move, and the doors and windows that were in them.
pub(super) struct Run {
    pub slides: Vec<Slide>,
    fittings: Vec<(Vec<TakenOut>, Point)>,
}

impl Run {
    /// From one of its faces, where the wall is so thick. Its doors and windows are taken out.
    pub fn take_apart(
        building: &mut Building,
        face: &FinishedFace,
        thickness: f64,
        sweep: impl Fn(&FinishedFace) -> Point,
    ) -> Result<Self, EditError> {
        // Rooms that are farther apart have the length of a cross wall between them.
        let thickest = thickness.max(THICKEST_WALL) + building.tolerances().near().0;
        let (mut slides, mut fittings) = (vec![Slide::of(building, face, sweep(face))], Vec::new());
        while let Some(slide) = slides.get(fittings.len()).cloned() {
            fittings.push((take_fittings_out(building, slide.side(building)?)?, slide.sweep));
            let faces = wall_faces(building, slide.side(building)?);
            for far in facing(building, &faces, thickest).into_iter().chain(in_line(building, &faces)) {
                let is_known = |known: &Slide| {
                    let is_of_room = known.room == building.id(far.cells[0]);
                    is_of_room && wall_faces(building, far.side).iter().any(|part| part.holds(known.probe))
                };
                if !slides.iter().any(is_known) {
                    slides.push(Slide::of(building, &far, sweep(&far)));
                }
            }
        }
        slides.sort_by_key(|slide| slide.grows);
        Ok(Self { slides, fittings })
    }

    /// The rooms that shrink do so first, and the wall gets their space. Then those that grow take from it.
    pub fn slide(&self, building: &mut Building) -> Result<(), EditError> {
        self.slides.iter().try_for_each(|slide| slide_along_rails(building, slide))
    }

    pub fn refit(self, building: &mut Building) -> Result<(), EditError> {
        self.fittings.into_iter().try_for_each(|(fittings, sweep)| refit_all(building, fittings, sweep))
    }
}

/// The faces of the next rooms along a drawn outer wall, past the ends of the partitions between them.
fn in_line(building: &Building, faces: &[FinishedFace]) -> Vec<FinishedFace> {
    let near = building.tolerances().near();
    let is_outer = |face: &FinishedFace| {
        let far = || behind(building, face.polygon.deep_point(), face.plane.normal, 0.0);
        junctions::is_drawn(building, face.cells[1]) && far().is_some_and(|far| is_open_air(building, far.cell()))
    };
    let mut found = Vec::new();
    for own in faces.iter().filter(|face| is_outer(face)) {
        let along = own.plane.normal.cross(Point::Z) * THICKEST_WALL;
        let height = own.polygon.bounds().centre().z;
        let reach =
            near.reach(own.polygon.points().flat_map(|it| [it + along, it - along]).map(|it| it.with_z(height)));
        let sides = building.sides_near(reach).into_iter().filter(|side| building.kind(side.cell()).is_space());
        found.extend(sides.filter_map(|side| FinishedFace::of(building, side)).filter(|next| {
            let is_in_plane =
                next.is_coplanar(&own.polygon, &own.plane) && next.plane.normal.dot(own.plane.normal) > 0.0;
            is_in_plane && next.cells[0] != own.cells[0] && is_outer(next)
        }));
    }
    found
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
