//! The door, window and opening tools.

use crate::app::overlay::snap::tidy;
use crate::app::panels::viewport::Hit;
use crate::app::panels::viewport::Stage;
use crate::app::session::Session;
use crate::app::tools::drawing::Hand;
use crate::building::{Kind, beyond};
use crate::edit::Draw;
use crate::geometry::{Flat, Point};

/// Fittings move along a wall in steps of this many metres.
const STEP: f64 = 0.05;

pub fn place(Hand { gesture, .. }: &mut Hand, session: &mut Session, stage: &Stage, kind: Kind) {
    session.prompt = match kind {
        Kind::Opening => "click a wall, or a floor to join two storeys.",
        _ => "click a wall, or the floor at its foot.",
    }
    .to_owned();
    let Some(hit) = stage.pointer.and_then(|pointer| session.wall_under(pointer)) else { return };
    let [width, height, sill] = *session.sizes.of(kind);
    if let Some(at) = seat(session, hit, width, sill, kind == Kind::Opening) {
        gesture.offer(session, stage, Draw::Fitting { kind, at, width, height }, &format!("{width} × {height} m"));
    }
}

/// Where a fitting goes when the pointer is here: in a wall, the middle of its sill, kept within the wall's ends.
pub fn seat(session: &Session, hit: Hit, width: f64, sill: f64, may_lie_flat: bool) -> Option<Point> {
    let building = &session.document.building;
    let side = building.complex().at(hit.half_edge);
    let (polygon, round) = (side.polygon(), |length: f64| (length / STEP).round() * STEP);
    let plane = polygon.plane();
    if plane.normal.z.abs() > 0.7 {
        return may_lie_flat.then(|| tidy(hit.point.map(round).with_z(hit.point.z)));
    }
    let along = || polygon.points().map(|point| plane.flatten(point).x);
    let (left, right) = (along().fold(f64::MAX, f64::min), along().fold(f64::MIN, f64::max));
    let Flat { x, y } = plane.flatten(hit.point);
    let x = (left + round(x - left)).min(right - width / 2.0).max(left + width / 2.0);
    let floors = [side.cell(), beyond(side)].into_iter().filter(|&cell| building.kind(cell).is_space());
    let of_storey = session.view.look.storey.map(|_| session.work_level());
    let floor = floors.filter_map(|cell| Some(building.shape(cell)?.bounds.low.z)).chain(of_storey).reduce(f64::max);
    Some(tidy(plane.lift(Flat::new(x, y)).with_z(floor.unwrap_or(hit.point.z) + sill)))
}
