//! The shape of a stair's cell: the part of its headroom that is in no room, or else a hatch between two rooms.

use super::climb::Climb;
use crate::assemble::carve_cavities::CARVED_CELL_THICKNESS;
use crate::assemble::mend_solids::mend;
use crate::assemble::solid::Solid;
use crate::assemble::surface::{EdgeUses, Patch, Role, Shell, shells, volume, welded_patches};
use crate::geometry::{Body, Bounds, Corners, Point, Polygon, Tolerance, combine, mean};

/// What is beside a face is asked this many tolerances away from it.
const PROBE_DISTANCE: f64 = 2.0;

/// Gives the stair its patches, or none if no cell fits. The `rooms` are those that the climb knows by their places.
///
/// Returns the one that the cell has to be carved out of, if the rooms overlap.
pub(super) fn shape_cell(
    stair: &mut Solid,
    climb: Climb,
    rooms: Vec<Body>,
    other_stairs: Vec<Body>,
    corners: &mut Corners,
) -> Option<usize> {
    let Climb { headroom, visited, ends_at_door, .. } = climb;
    let operands = Operands::new(headroom, rooms.into_iter().chain(other_stairs));

    // Scraps under a floor or over a ceiling lead nowhere.
    for (rank, part) in parts_by_volume(&operands.free_headroom(), corners).into_iter().enumerate() {
        let is_stairwell = ends_at_door && rank == 0;
        if !part.is_flat(corners) && (is_stairwell || operands.joins_two_rooms(&part, &visited, corners)) {
            stair.patches.extend(part.patches);
        }
    }
    if !stair.patches.is_empty() {
        // What mending the cell needs is no fault of the file.
        let findings = std::mem::take(&mut stair.findings);
        mend(stair, corners);
        stair.findings = findings;
        return None;
    }

    // No gap lies between the rooms, so the stair is a hatch.
    let [.., from, to] = visited[..] else { return None };
    let hatch = operands.hatch(from, to, corners.tolerance)?;
    let outward = hatch.plane().normal;
    let rooms_overlap = operands.room(from).holds(probe(hatch.middle(), -outward, corners.tolerance));
    stair.is_flat = !rooms_overlap;
    if rooms_overlap {
        let thickness = outward * CARVED_CELL_THICKNESS * corners.tolerance.0;
        stair.patches = welded_patches(&hatch.extruded(thickness), Role::Boundary, corners);
        Some(from)
    } else {
        stair.patches = welded_patches(&[hatch], Role::Sheet, corners);
        None
    }
}

/// The connected parts of a surface, the largest first.
fn parts_by_volume(faces: &[Polygon], corners: &mut Corners) -> Vec<Shell> {
    let patches = welded_patches(faces, Role::Boundary, corners);
    let uses = EdgeUses::of(&patches);
    let mut parts = shells(patches, &uses);
    parts.sort_by(|a, b| volume(&b.patches).total_cmp(&volume(&a.patches)));
    parts
}

/// A point just off a face, on the side that the normal points to.
fn probe(on_face: Point, normal: Point, tolerance: Tolerance) -> Point {
    on_face + normal * PROBE_DISTANCE * tolerance.0
}

/// What the boolean operations work on, in one list: the pieces of the headroom, the rooms, and the other stairs.
struct Operands {
    bodies: Vec<Body>,
    first_room: usize,
}

impl Operands {
    fn new(headroom: Vec<Body>, others: impl Iterator<Item = Body>) -> Self {
        let reach = headroom.iter().map(|piece| piece.bounds).fold(Bounds::EMPTY, Bounds::union);
        let (first_room, mut bodies) = (headroom.len(), headroom);
        // Those that are out of reach keep their places in the list, but not their faces.
        bodies.extend(others.map(|body| if body.bounds.meets(reach) { body } else { Body::new(&[]) }));
        Self { bodies, first_room }
    }

    fn room(&self, room: usize) -> &Body {
        &self.bodies[self.first_room + room]
    }

    /// The surface of the part of the headroom where `is_wanted`, which is told which of the others a point is in.
    fn headroom_where(&self, is_wanted: impl Fn(&[bool]) -> bool + Sync) -> Vec<Polygon> {
        let is_kept = |is_in: &[bool]| {
            let (in_headroom, in_others) = is_in.split_at(self.first_room);
            in_headroom.contains(&true) && is_wanted(in_others)
        };
        combine(&self.bodies, is_kept).unwrap_or_default()
    }

    fn free_headroom(&self) -> Vec<Polygon> {
        self.headroom_where(|in_others| !in_others.contains(&true))
    }

    /// Whether it lies against more than one of these rooms.
    fn joins_two_rooms(&self, part: &Shell, rooms: &[usize], corners: &Corners) -> bool {
        let room_beyond = |patch: &Patch| {
            let on_patch = mean(*patch.triangles(corners).first()?);
            let beyond = probe(on_patch, patch.normal(), corners.tolerance);
            rooms.iter().copied().find(|&room| self.room(room).holds(beyond))
        };
        let mut met = part.patches.iter().filter_map(room_beyond);
        let Some(first) = met.next() else { return false };
        met.any(|room| room != first)
    }

    /// The largest face by which the headroom comes out of one room into another. It looks back into the first.
    fn hatch(&self, from: usize, to: usize, tolerance: Tolerance) -> Option<Polygon> {
        let looks_back = |face: &Polygon| {
            let before = probe(face.middle(), face.plane().normal, tolerance);
            self.room(from).holds(before) && !self.room(to).holds(before)
        };
        let in_second_room = self.headroom_where(|in_others| in_others[to]);
        in_second_room.into_iter().filter(looks_back).max_by(|a, b| a.area().total_cmp(&b.area()))
    }
}
