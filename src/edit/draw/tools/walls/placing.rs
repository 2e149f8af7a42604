//! Where along a wall a door can go.

use super::curved::GENTLE_BEND;
use crate::building::{Building, Kind};
use crate::complex::{Cursor, HalfEdge};
use crate::edit::draw::behind::room_wall_at;
use crate::edit::draw::search::normal;
use crate::geometry::{Flat, Point};

/// The point of a wall that is nearest to a point of one of its sides, and is a whole number of steps from the wall's end
/// with room for a width around it. The wall is all that the room has in that plane. Where it goes on round a gentle
/// bend, it does not end.
pub(crate) fn along_the_wall(building: &Building, side: HalfEdge, point: Point, width: f64, step: f64) -> Point {
    let side = building.complex().at(side);
    let of_room = [side, side.adjacent()].into_iter().find(|side| building.kind(side.cell()).is_space());
    let within = || {
        let face = room_wall_at(building, side.polygon().deep_point())?;
        let is_behind = face.plane.normal.dot(normal(side)).abs() > GENTLE_BEND;
        (is_behind && building.kind(side.cell()) == Kind::Wall).then(|| building.complex().at(face.side))
    };
    let start = of_room.or_else(within).unwrap_or(side);
    let (plane, flatness) = (start.polygon().plane(), building.tolerances().flatness);
    let (mut sides, mut bends, mut done) = (vec![start], Vec::new(), 0);
    while let Some(&side) = sides.get(done) {
        done += 1;
        for edge in side.face_loop().filter(|edge| normal(edge.sym()).dot(plane.normal) > GENTLE_BEND) {
            let next = edge.sym();
            if !flatness.covers(plane.deviation(next.face_loop().map(Cursor::point))) {
                bends.push(plane.flatten(edge.point()).x);
            } else if sides.iter().all(|known| known.side() != next.side()) {
                sides.push(next);
            }
        }
    }
    let along = || sides.iter().flat_map(|side| side.face_loop()).map(|e| plane.flatten(e.point()).x);
    let (left, right) = (along().fold(f64::MAX, f64::min), along().fold(f64::MIN, f64::max));
    let margin = |end: f64| if bends.iter().any(|bend| flatness.covers(bend - end)) { 0.0 } else { width / 2.0 };
    let Flat { x, y } = plane.flatten(point);
    let x = left + ((x - left) / step).round() * step;
    plane.lift(Flat::new(x.min(right - margin(right)).max(left + margin(left)), y))
}
