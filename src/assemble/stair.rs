//! A stair that a file gives as steps becomes the headroom over them, less what the rooms already take up.
//!
//! ```text
//!              .------------            .------------
//!              |   upper                |   upper
//!   -------.   '------------   -------.-o------------
//!    lower |  _|          =>    lower |/  /
//!          |_|                        o  /  stair
//!   -------'                   -------o-'
//! ```
//!
//! So it shares faces with the rooms at both ends, and takes nothing from them. A stair that stands inside its rooms
//! is left with the well through the floor between them.

use super::flight::{self, Tread};
use super::note::Note;
use super::patch::{Edge, Patch, Role, Uses};
use super::region::triangles;
use super::shell::shells;
use super::solid::Solid;
use super::weld::{Corner, Corners};
use crate::building::Kind;
use crate::geometry::{Body, Bounds, Point, Polygon, around, combine, mean};
use crate::survey::Survey;

/// The height over a tread, in metres, at which to ask what room a person is in.
const WAIST: f64 = 1.0;
/// How far a floor may be from the end of its stair: in height, and in strides across.
const RISE: f64 = 0.5;
const STRIDE: f64 = 0.2;
const STRIDES: usize = 8;

/// Returns the heads of the stairs that stand outside.
pub(super) fn fit_stairs(survey: &Survey, origin: Point, solids: &mut [Solid], corners: &mut Corners) -> Vec<Point> {
    let stairs: Vec<usize> =
        (0..solids.len()).filter(|&i| solids[i].is_rough && solids[i].kind == Kind::Stair).collect();
    if stairs.is_empty() {
        return Vec::new();
    }
    let extent =
        |solid: &Solid, corners: &Corners| Bounds::of(solid.patches.iter().flat_map(|patch| patch.points(corners)));
    let mut extents: Vec<Bounds> = solids.iter().map(|solid| extent(solid, corners)).collect();
    let mut outside = Vec::new();
    for stair in stairs {
        let treads: Vec<Tread> =
            flight::treads(&survey.spaces[solids[stair].space].shells).iter().map(|t| t.moved(-origin)).collect();
        if treads.len() < 2 {
            solids[stair].note(Note::StairWithoutTreads);
            continue;
        }
        let reach = Bounds::of(treads.iter().map(|tread| tread.middle)).grown(4.0);
        let is_near = |&i: &usize| extents[i].meets(reach) && !solids[i].is_flat && solids[i].kind.is_walkable();
        let numbers: Vec<usize> = (0..solids.len()).filter(is_near).collect();
        let body = |&i: &usize| {
            Body::of_triangles(solids[i].patches.iter().flat_map(|patch| triangles(patch, corners)).collect())
        };
        let rooms = Rooms {
            bodies: numbers.iter().map(body).collect(),
            are_given: numbers.iter().map(|&i| !solids[i].is_rough).collect(),
        };

        let (headroom, visited) = rooms.walk(&treads);
        if visited.len() < 2 {
            let is_indoors = treads.iter().any(|tread| rooms.at(tread.middle + Point::Z * WAIST).is_some());
            outside.extend((!is_indoors).then_some(treads[treads.len() - 1].middle));
            solids[stair].note(Note::StairInOneSpace);
            continue;
        }
        let solid = &mut solids[stair];
        rooms.shape(solid, headroom, &visited, corners);
        solid.notes = vec![if solid.patches.is_empty() { Note::StairWithoutCell } else { Note::StairFitted }];
        solid.serves = visited.into_iter().map(|room| numbers[room]).collect();
        extents[stair] = extent(solid, corners);
    }
    outside
}

/// The cells near a stair.
struct Rooms {
    bodies: Vec<Body>,
    /// False for the cells of other stairs.
    are_given: Vec<bool>,
}

impl Rooms {
    /// The smallest, where they overlap.
    fn at(&self, point: Point) -> Option<usize> {
        let around = (0..self.bodies.len()).filter(|&i| self.are_given[i] && self.bodies[i].holds(point));
        around.min_by(|&a, &b| self.bodies[a].volume().total_cmp(&self.bodies[b].volume()))
    }

    /// The shortest move from an end of the stair onto the floor of a room: straight on, or else to one side.
    fn step_off(&self, end: Point, onward: Point) -> Option<(Point, usize)> {
        let ahead = onward.with_z(0.0).normalize_or_zero() * STRIDE;
        let straight = (0..=STRIDES).map(|strides| ahead * strides as f64);
        let aside =
            (1..=STRIDES).flat_map(|strides| [1.0, -1.0].map(|side| ahead.cross(Point::Z) * side * strides as f64));
        straight.chain(aside).find_map(|by| {
            let room = self.at(end + by + Point::Z * RISE)?;
            (!self.bodies[room].holds(end + by - Point::Z * RISE)).then_some((by, room))
        })
    }

    /// The headroom that a climb needs, and the rooms that it passes through, in order.
    fn walk(&self, treads: &[Tread]) -> (Vec<Body>, Vec<usize>) {
        let mut headroom = flight::headroom(treads);
        let last = treads.len() - 1;
        let [foot, head] = [(0, 1), (last, last - 1)].map(|(end, next)| {
            let (by, room) = self.step_off(treads[end].middle, treads[end].middle - treads[next].middle)?;
            headroom.extend((by != Point::ZERO).then(|| flight::level(&[treads[end].clone(), treads[end].moved(by)])));
            Some(room)
        });
        let on_the_way = treads.iter().filter_map(|tread| self.at(tread.middle + Point::Z * WAIST));
        let mut visited: Vec<usize> = foot.into_iter().chain(on_the_way).chain(head).collect();
        visited.dedup();
        (headroom, visited)
    }

    fn shape(self, stair: &mut Solid, mut bodies: Vec<Body>, visited: &[usize], corners: &mut Corners) {
        let own = bodies.len();
        let reach = bodies.iter().fold(Bounds::EMPTY, |bounds, body| bounds.union(body.bounds));
        // Those that are out of reach stay in the list, so that the numbers hold, but without their faces.
        bodies.extend(self.bodies.into_iter().map(|body| if body.bounds.meets(reach) { body } else { Body::new(&[]) }));
        let is_over_steps = |is_in: &[bool]| is_in[..own].contains(&true);
        let free = combine(&bodies, |is_in| is_over_steps(is_in) && !is_in[own..].contains(&true));
        let gap = 2.0 * corners.tolerance.0;
        let room_beyond = |patch: &Patch, corners: &Corners| {
            let beyond = mean(*triangles(patch, corners).first()?) + patch.normal() * gap;
            visited.iter().copied().find(|&room| bodies[own + room].holds(beyond))
        };

        // Scraps under a floor or over a ceiling lead nowhere.
        let patches = welded(&free.unwrap_or_default(), Role::Boundary, corners);
        let uses = Uses::of(&patches);
        for shell in shells(patches, &uses) {
            let met: Vec<usize> = shell.patches.iter().filter_map(|patch| room_beyond(patch, corners)).collect();
            if met.iter().any(|&room| room != met[0]) && !shell.is_flat(corners) {
                stair.patches.extend(shell.patches);
            }
        }
        if !stair.patches.is_empty() {
            return stair.mend(corners);
        }
        // The rooms touch, so the stair is flat, like a hatch: the part of the last room's surface that it goes through.
        let (from, to) = (visited[visited.len() - 2], visited[visited.len() - 1]);
        let within = combine(&bodies, |is_in| is_over_steps(is_in) && is_in[own + to]);
        stair.patches = welded(&within.unwrap_or_default(), Role::Sheet, corners);
        stair.patches.retain(|patch| room_beyond(patch, corners) == Some(from));
        stair.patches.sort_by(|a, b| b.area.length().total_cmp(&a.area.length()));
        stair.patches.truncate(1);
        stair.is_flat = true;
    }
}

fn welded(faces: &[Polygon], role: Role, corners: &mut Corners) -> Vec<Patch> {
    let patch = |face: &Polygon| {
        let rings: Vec<Vec<Corner>> =
            face.rings.iter().map(|ring| ring.iter().map(|&p| corners.weld(p)).collect()).collect();
        Patch::new(rings.iter().flat_map(|ring| around(ring)).map(Edge::from), role, corners)
    };
    faces.iter().map(patch).filter(|patch| !patch.edges.is_empty()).collect()
}
