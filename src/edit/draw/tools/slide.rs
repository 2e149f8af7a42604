//! Sliding one wall of one room. The space that it sweeps is made a cell, and given to the room that grows.
//!
//! ```text
//!   o---o-------o        o---o--o----o        o------o----o
//!   | A |   B   |   =>   | A |  | B  |   =>   |  A   | B  |
//!   o---o-------o        o---o--o----o        o------o----o
//! ```

use super::erase::{dissolve, erase_cell};
use super::fitting::{Place, fit_deeper, fitting_of};
use super::solid::{Solid, carve};
use super::thick::envelope::Envelope;
use super::walls::rails::Rails;
use super::walls::ways::Ways;
use crate::building::{Building, beyond};
use crate::complex::{Attributes, Cell, Cursor, Element, HalfEdge};
use crate::edit::EditError;
use crate::edit::draw::align::{HEALING, healed};
use crate::edit::draw::behind::{STEEP, behind, is_solid_filling};
use crate::edit::draw::search::{FinishedFace, are_coplanar, faces_of, neighbours, normal, overlaps};
use crate::edit::draw::sweep::{self, ROUGHLY_PARALLEL};
use crate::geometry::{Plane, Point, Polygon, mean};

/// The least cosine between the parts of one wall: about two degrees.
const KINK: f64 = 0.9995;

/// A wall of one room that is to move. It is known by its place, which outlasts the edits before its turn.
#[derive(Clone)]
pub(super) struct Slide {
    /// Its id, or if it has none yet the empty text.
    pub room: String,
    /// A point on the wall.
    pub probe: Point,
    pub grows: bool,
    start: HalfEdge,
    cell: Cell,
    pub sweep: Point,
}

impl Slide {
    pub fn of(building: &Building, face: &FinishedFace, sweep: Point) -> Self {
        let (cell, grows) = (face.cells[0], face.plane.normal.dot(sweep) > 0.0);
        Self {
            room: building.id(cell).to_owned(),
            probe: face.polygon.deep_point(),
            grows,
            start: face.side,
            cell,
            sweep,
        }
    }

    pub fn side(&self, building: &Building) -> Result<HalfEdge, EditError> {
        let room = building.with_id(&self.room).unwrap_or(self.cell);
        let found = faces_of(building, room).into_iter().find(|part| part.holds(self.probe)).map(|part| part.side);
        let start = building.complex().contains(Element::Side(self.start)).then_some(self.start);
        found.or(start).ok_or_else(|| EditError::Unfit("the wall would run into itself".to_owned()))
    }
}

/// As [`slide_wall`], but the ends of a thick wall follow the walls beside it, from bend to bend.
pub(super) fn slide_along_rails(building: &mut Building, wanted: &Slide) -> Result<(), EditError> {
    let mut rest = wanted.clone();
    loop {
        let (rails, share) = Rails::of(building, &wall_faces(building, rest.side(building)?), rest.sweep)?;
        let step = Slide { sweep: rest.sweep * share, ..rest.clone() };
        slide_wall_on(building, &step, rails)?;
        if share >= 1.0 {
            return Ok(());
        }
        rest = Slide { probe: rails.moved_point(step.probe, step.sweep), sweep: rest.sweep - step.sweep, ..step };
    }
}

/// The wall must be without its doors and windows.
pub(super) fn slide_wall(building: &mut Building, wanted: &Slide) -> Result<(), EditError> {
    slide_wall_on(building, wanted, Rails::default())
}

fn slide_wall_on(building: &mut Building, wanted: &Slide, rails: Rails) -> Result<(), EditError> {
    let near = building.tolerances().near();
    let (start, sweep) = (wanted.side(building)?, wanted.sweep);
    let room = building.complex().at(start).cell();
    let part_of = |side: Cursor| {
        let [winner, loser] = if wanted.grows { [room, beyond(side)] } else { [beyond(side), room] };
        let from = side.polygon();
        let to = if rails.are_straight() { sweep::moved(building, &from, sweep) } else { rails.moved(&from, sweep) };
        let along_walls = sweep::moved_along_walls(building, &from, sweep);
        MovingPart {
            along_walls: (along_walls != to && near.covers(along_walls.warp())).then_some(along_walls),
            to,
            from,
            is_on_rails: !rails.are_straight(),
            winner: building.id(winner).to_owned(),
            loser: building.id(loser).to_owned(),
            attributes: side.side_attributes().clone(),
        }
    };
    let parts: Vec<MovingPart> = wall(building, start).into_iter().map(part_of).collect();
    let envelope = Envelope::behind(building, &wall_faces(building, start)).filter(|_| building.kind(room).is_space());
    let room = building.id(room).to_owned();
    for part in &parts {
        slide(building, part)?;
        if !part.attributes.is_empty()
            && let Some(room) = building.with_id(&room)
            && let Some(moved) = face_near(building, room, part.to.deep_point())
        {
            building.describe(Element::Side(moved.side), part.attributes.clone());
        }
    }
    let swept = near.reach(parts.iter().flat_map(|part| part.from.points().chain(part.to.points())));
    let is_stranded = |&cell: &Cell| building.kind(cell).is_fitting() && neighbours(building, cell).len() < 2;
    if let Some(stranded) = building.cells_near(swept).into_iter().find(is_stranded) {
        return Err(overlaps(building, stranded));
    }
    if let Some(envelope) = envelope {
        envelope.follow(building, sweep, rails);
    }
    building.give_filling_ids();
    Ok(())
}

/// The face of a room that a point is on, or would be on but for healing.
fn face_near(building: &Building, room: Cell, point: Point) -> Option<FinishedFace> {
    let offset = |face: &FinishedFace| face.plane.height(point).abs();
    let mut faces = faces_of(building, room);
    faces.retain(|face| HEALING.covers(offset(face)) && face.polygon.covers(point));
    faces.into_iter().min_by(|a, b| offset(a).total_cmp(&offset(b)))
}

/// One face of a wall that is pushed. Carving may hand an id to another cell, so it knows its rooms by their ids.
struct MovingPart {
    from: Polygon,
    to: Polygon,
    /// Where it would lie if it followed the slanting walls beside it.
    along_walls: Option<Polygon>,
    /// Then its ends are just where they belong, and healing would take them off the walls beside it.
    is_on_rails: bool,
    /// The cell that gets the space which it sweeps, and the one that gives that up.
    winner: String,
    loser: String,
    attributes: Attributes,
}

fn slide(
    building: &mut Building,
    MovingPart { from, to, along_walls, is_on_rails, winner, loser, .. }: &MovingPart,
) -> Result<(), EditError> {
    let gives_way = |building: &Building, cell: Cell| [loser, ""].contains(&building.id(cell));
    let mut sweep_to = |to: Polygon| match is_on_rails {
        true => carve(building, &Solid::between(from, to), gives_way),
        false => healed(building, &Solid::between(from, to), |building, solid| carve(building, solid, gives_way)),
    };
    // A straight move may cut the corner of the room behind a slanting wall.
    let swept =
        sweep_to(to.clone()).or_else(|error| along_walls.clone().and_then(|to| sweep_to(to).ok()).ok_or(error))?;
    if !building.id(swept).is_empty() {
        let words = format!("that would leave nothing of {}; stop short, or erase the wall", building.mention(swept));
        return Err(EditError::Unfit(words).at(to.points()));
    }
    let winner = building.with_id(winner).ok_or_else(|| EditError::NoCell(winner.to_owned()))?;
    if is_solid_filling(building, winner) {
        demand_not_walled_up(building, swept)?;
    }
    dissolve(building, swept, winner)
}

/// A wall may come to cover the edge of a door or a window in the wall beside it, but not most of it.
fn demand_not_walled_up(building: &Building, swept: Cell) -> Result<(), EditError> {
    for fitting in neighbours(building, swept).into_iter().filter(|&cell| building.kind(cell).is_fitting()) {
        let faces = faces_of(building, fitting);
        let covered: Point =
            faces.iter().filter(|face| face.cells[1] == swept).map(|face| face.polygon.vector_area()).sum();
        let is_still_open = |face: &&FinishedFace| {
            face.cells[1] != swept
                && building.kind(face.cells[1]).is_space()
                && face.plane.normal.dot(covered.normalize_or_zero()) > ROUGHLY_PARALLEL
        };
        if faces.iter().filter(is_still_open).map(|face| face.polygon.area()).sum::<f64>() < covered.length() {
            return Err(overlaps(building, fitting));
        }
    }
    Ok(())
}

/// The sides of a cell that go on from this one in its plane. A line that is only drawn on a wall bounds it, and
/// the free part of a ceiling ends where a room stands on it.
fn wall(building: &Building, start: HalfEdge) -> Vec<Cursor<'_>> {
    let start = building.complex().at(start);
    let is_free_ceiling = building.heals() && normal(start).z > STEEP && !is_under_a_room(building, start);
    let mut sides = vec![start];
    let mut done = 0;
    while let Some(&side) = sides.get(done) {
        done += 1;
        for edge in side.face_loop() {
            let next = edge.sym();
            if sides.iter().any(|known| known.side() == next.side()) {
                continue;
            }
            let goes_on = match are_coplanar([next, start], building.tolerances()) {
                true => edge.radial().count() > 2,
                false => is_only_kinked(building, [side, next]) && normal(next).dot(normal(start)) > KINK,
            };
            if goes_on && (!is_free_ceiling || !is_under_a_room(building, next)) {
                sides.push(next);
            }
        }
    }
    sides
}

fn is_under_a_room(building: &Building, ceiling: Cursor) -> bool {
    let above = behind(building, ceiling.polygon().deep_point(), Point::Z, 0.0);
    above.is_some_and(|entry| building.kind(entry.cell()).is_space())
}

/// Healing, rounding and an import all divide a straight wall at corners that lie a little off its plane.
fn is_only_kinked(building: &Building, sides: [Cursor; 2]) -> bool {
    let [a, b] = sides.map(Cursor::polygon);
    let corners = || a.points().chain(b.points());
    let plane = Plane::new(mean(corners()), a.vector_area() + b.vector_area());
    if building.heals() {
        return HEALING.covers(plane.deviation(corners()));
    }
    sides.iter().any(|&side| building.part(beyond(side)).is_some())
        && plane.deviation(corners()) <= 2.0 * building.tolerances().near().0
}

/// As [`wall`].
pub(super) fn wall_faces(building: &Building, start: HalfEdge) -> Vec<FinishedFace> {
    wall(building, start).into_iter().filter_map(|side| FinishedFace::of(building, side)).collect()
}

/// What it takes to fit a door or a window again.
pub(super) struct TakenOut {
    place: Place,
    attributes: Attributes,
    ways: Ways,
    /// Whether it was between two rooms. It must be so again, however far apart those now are.
    is_inner: bool,
}

pub(super) fn refit_all(building: &mut Building, fittings: Vec<TakenOut>, sweep: Point) -> Result<(), EditError> {
    for TakenOut { place: (at, width, height), attributes, ways, is_inner } in fittings {
        let extra = if is_inner { sweep.length() } else { 0.0 };
        let cell = fit_deeper(building, (at + sweep, width, height), attributes, extra)?;
        ways.restore(building, cell);
    }
    Ok(())
}

/// Erases the doors and windows of a wall.
pub(super) fn take_fittings_out(building: &mut Building, side: HalfEdge) -> Result<Vec<TakenOut>, EditError> {
    let planes = wall(building, side).into_iter().map(|part| (beyond(part), part.polygon().plane()));
    let cells: std::collections::BTreeMap<Cell, Plane> = planes.collect();
    let mut fittings = Vec::new();
    for (cell, plane) in cells {
        if let Some((at, width, height)) = fitting_of(building, cell) {
            let spaces = neighbours(building, cell).into_iter().filter(|&other| building.kind(other).is_space());
            fittings.push(TakenOut {
                place: (at - plane.normal * plane.height(at), width, height),
                attributes: building.complex().attributes(cell).clone(),
                ways: Ways::of(building, cell),
                is_inner: spaces.count() > 1,
            });
            erase_cell(building, cell)?;
        }
    }
    Ok(fittings)
}
