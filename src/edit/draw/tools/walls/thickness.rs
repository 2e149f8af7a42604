//! The thickness of one wall. An inner wall keeps its centre line, and an outer one its face in the room.

use super::finishes::Finishes;
use super::new_wall::{self, demand_thickness};
use super::rails::Rails;
use super::{SLIP, junctions};
use crate::building::{Building, Kind, THICKEST_WALL, beyond};
use crate::complex::Cell;
use crate::edit::draw::behind::{behind, is_open_air};
use crate::edit::draw::search::FinishedFace;
use crate::edit::draw::tools::slide::{TakenOut, refit_all, take_fittings_out, wall_faces};
use crate::edit::draw::tools::thick::envelope::Envelope;
use crate::edit::draw::tools::wall::{Run, wall_at};
use crate::edit::{EditError, demand};
use crate::geometry::{Bounds, Flat, Point};

/// How deep the wall is behind a point of a room's face, and whether the open air is beyond it.
pub(super) fn depth_behind(building: &Building, face: &FinishedFace, point: Point) -> Option<(f64, bool)> {
    let far = behind(building, point, face.plane.normal, 0.0)?;
    let kind = building.kind(far.cell());
    (kind.is_space() || kind == Kind::Void).then(|| (far.depth.max(0.0), !kind.is_space()))
}

pub(super) fn set(building: &mut Building, at: Point, thickness: f64) -> Result<(), EditError> {
    let near = building.tolerances().near();
    if thickness != 0.0 {
        demand_thickness(thickness)?;
    }
    let (face, foot) = wall_at(building, at)?;
    let measured = [foot, face.polygon.deep_point()].into_iter().find_map(|at| depth_behind(building, &face, at));
    let (old, is_outer) = measured.ok_or_else(|| {
        EditError::Unfit("a door or another wall is behind that point; take one on the plain wall".to_owned())
    })?;
    let growth = thickness - old;
    demand(growth.abs() > 4.0 * near.0, "the wall is as thick as that already")?;
    if near.covers(old) {
        thicken_face(building, &face, thickness, is_outer)?;
    } else if is_outer {
        let run = Run::take_apart(building, &face, old, |_| Point::ZERO)?;
        for slide in &run.slides {
            let faces = wall_faces(building, slide.side(building)?);
            if let Some(envelope) = Envelope::behind(building, &faces) {
                let (rails, _) = Rails::of(building, &faces, face.plane.normal * old)?;
                envelope.thicken(building, growth, rails);
            }
        }
        run.refit(building)?;
    } else {
        let run = Run::take_apart(building, &face, old, |face| -face.plane.normal * growth / 2.0)?;
        run.slide(building)?;
        run.refit(building)?;
    }
    junctions::divide_edited(building);
    Ok(())
}

/// Draws a wall on a face, and on those that go on from it in the rooms along it.
fn thicken_face(building: &mut Building, face: &FinishedFace, thickness: f64, is_outer: bool) -> Result<(), EditError> {
    let is_like = |cell: Cell| if is_outer { is_open_air(building, cell) } else { building.kind(cell).is_space() };
    let frame = *face.plane;
    // Each room along it with a point on its face, and the stretches that they cover.
    let mut rooms = vec![(face.cells[0], face.side, face.polygon.deep_point())];
    let (mut stretches, mut done) = (Vec::new(), 0);
    while let Some(&(_, side, _)) = rooms.get(done) {
        done += 1;
        for part in wall_faces(building, side).iter().filter(|part| is_like(part.cells[1])) {
            stretches.push(Bounds::of(part.polygon.points().map(|point| frame.coordinates(point))));
            let far = building.complex().at(part.side).adjacent();
            if !is_outer && rooms.iter().all(|&(room, ..)| room != far.cell()) {
                rooms.push((far.cell(), far.id(), part.polygon.deep_point()));
            }
        }
    }
    let finishes = Finishes::of(building, rooms.iter().map(|&(room, ..)| room));
    let mut fittings: Vec<TakenOut> = Vec::new();
    for &(room, _, probe) in &rooms {
        let sides = building.sides(room).filter(|&side| !building.kind(beyond(side)).is_fitting());
        let own = sides.filter_map(|side| FinishedFace::of(building, side)).find(|part| part.holds(probe));
        if let Some(own) = own {
            fittings.extend(take_fittings_out(building, own.side)?);
        }
    }
    for Bounds { low, high } in united(stretches) {
        let mut ends = [low.x, high.x].map(|x| frame.lift(Flat::new(x, low.y)));
        if is_outer {
            ends = [[ends[0], ends[1]], [ends[1], ends[0]]]
                .map(|ends| round_the_corner(building, ends, frame.normal) + frame.normal * thickness / 2.0);
        }
        new_wall::draw(building, &ends, thickness, high.y - low.y)?;
    }
    finishes.restore(building, thickness / 2.0);
    refit_all(building, fittings, Point::ZERO)
}

/// The stretches that touch each other along the wall, as one.
fn united(mut stretches: Vec<Bounds>) -> Vec<Bounds> {
    stretches.sort_by(|a, b| a.low.x.total_cmp(&b.low.x));
    stretches.dedup_by(|later, kept| {
        let touches = later.low.x <= kept.high.x + SLIP;
        if touches {
            *kept = kept.union(*later);
        }
        touches
    });
    stretches
}

/// The first end of the foot of an outer face, moved on past the end of a thick outer wall that stands square to it.
fn round_the_corner(building: &Building, [end, other]: [Point; 2], outward: Point) -> Point {
    let onward = (end - other).normalize_or_zero();
    let far = behind(building, end + (Point::Z - outward) * SLIP, onward, 0.0);
    let depth = far.filter(|far| is_open_air(building, far.cell()) && far.depth <= THICKEST_WALL).map(|far| far.depth);
    end + onward * depth.unwrap_or(0.0)
}
