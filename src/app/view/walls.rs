//! Picking walls and doors, also where they are cut away or seen edge on, by pointing at their foot.

use super::picking::Hit;
use super::sight::Sight;
use crate::building::{Kind, beyond};
use crate::complex::Cursor;
use crate::geometry::{Bounds, Tolerance};
use bevy_egui::egui::Pos2;

/// How near to the foot of a wall the pointer must be, in points.
const REACH: f64 = 11.0;

impl Sight<'_> {
    /// The upright sides near the place on a floor, or the edge, that the pointer is on: nearest first, and of those
    /// the ones of the room that it is in.
    fn upright_near(&self, hit: Hit) -> Vec<(Cursor<'_>, Hit)> {
        let (building, reach) = (&self.document.building, REACH * self.eye.pixel(hit.drawn));
        let room = building.complex().at(hit.half_edge).cell();
        let column = Bounds { low: hit.point - reach, high: (hit.point + reach).with_z(hit.point.z + 1.5) };
        let mut near = Vec::new();
        for side in building
            .cells_near(column)
            .into_iter()
            .filter(|&cell| self.shows(cell))
            .flat_map(|cell| building.sides(cell))
        {
            let polygon = side.polygon();
            let (plane, bounds) = (polygon.plane(), Bounds::of(polygon.points()));
            let (gap, foot) = (plane.height(hit.point), hit.point - plane.normal * plane.height(hit.point));
            let is_beside =
                bounds.grown(Tolerance::MILLIMETRE.0).contains(Bounds::of([foot.with_z(bounds.centre().z)]));
            let rises = bounds.high.z > hit.point.z + 0.1 && bounds.low.z < column.high.z;
            if plane.normal.z.abs() < 0.3 && gap.abs() < reach && is_beside && rises && !side.is_bridge_face() {
                let rank = ((gap.abs() * 1e3) as u64, side.cell() != room);
                near.push((
                    rank,
                    (side, Hit { half_edge: side.id(), point: foot, drawn: hit.drawn + foot - hit.point }),
                ));
            }
        }
        near.sort_by_key(|&(rank, _)| rank);
        near.into_iter().map(|(_, found)| found).collect()
    }

    fn upright_under(&self, pointer: Pos2, is_wanted: impl Fn(Cursor) -> bool) -> Option<Hit> {
        let complex = self.document.building.complex();
        let hit = self.face_under(pointer).or_else(|| self.edge_under(pointer))?;
        let side = complex.at(hit.half_edge);
        if side.polygon().plane().normal.z.abs() < 0.3 && is_wanted(side) {
            return Some(hit);
        }
        self.upright_near(hit).into_iter().find(|&(side, _)| is_wanted(side)).map(|(_, hit)| hit)
    }

    /// A wall if one is under the pointer or stands there, else any face under it.
    pub fn wall_under(&self, pointer: Pos2) -> Option<Hit> {
        let building = &self.document.building;
        let is_wall = |side: Cursor| [side.cell(), beyond(side)].iter().all(|&cell| !building.kind(cell).is_fitting());
        let hit = self.upright_under(pointer, is_wall).or_else(|| self.face_under(pointer))?;
        let hit = self.beside_top_of_wall(hit).unwrap_or(hit);
        // The tools work on a thick wall from the room that it bounds.
        let side = building.complex().at(hit.half_edge);
        let is_of_fabric = self.document.fabric.has(side.cell()) && building.kind(beyond(side)).is_space();
        Some(if is_of_fabric { Hit { half_edge: side.adjacent().side(), ..hit } } else { hit })
    }

    /// In a plan, the top of a thick wall stands for its nearest face toward a room.
    fn beside_top_of_wall(&self, hit: Hit) -> Option<Hit> {
        let building = &self.document.building;
        let (top, is_upright) =
            (building.complex().at(hit.half_edge), |side: Cursor| side.polygon().plane().normal.z.abs() < 0.3);
        (self.view.look.is_plan && building.kind(top.cell()) == Kind::Wall && !is_upright(top)).then_some(())?;
        let sides =
            building.sides(top.cell()).filter(|&side| is_upright(side) && building.kind(beyond(side)).is_space());
        let feet = sides.map(|side| (side, side.polygon().plane()));
        let (side, plane) = feet.min_by(|a, b| a.1.height(hit.point).abs().total_cmp(&b.1.height(hit.point).abs()))?;
        let step = -plane.normal * plane.height(hit.point);
        Some(Hit { half_edge: side.id(), point: hit.point + step, drawn: hit.drawn + step })
    }

    /// A side of a door, a window or an opening.
    pub fn fitting_under(&self, pointer: Pos2) -> Option<Hit> {
        let building = &self.document.building;
        let is_fitting = |side: Cursor| building.kind(side.cell()).is_fitting();
        let face = self.face_under(pointer).filter(|hit| is_fitting(building.complex().at(hit.half_edge)));
        if face.is_none() && self.view.look.is_plan { self.upright_under(pointer, is_fitting) } else { face }
    }
}
