//! The floors and roofs, once the walls stand.

use super::{Thicknesses, is_bare, is_room, rooms, take_from_rooms};
use crate::building::{Building, Kind, Part};
use crate::complex::Cell;
use crate::edit::EditError;
use crate::edit::draw::behind::{STEEP, is_open_air};
use crate::edit::draw::search::{FinishedFace, faces_of};
use crate::edit::draw::tools::solid::{Solid, add};
use crate::edit::draw::tools::walls::junctions::is_drawn;
use crate::edit::draw::tools::walls::plan::{Plan, pieces};
use crate::edit::draw::tools::walls::{SLIP, fabric};
use crate::geometry::tolerance::PARALLEL;
use crate::geometry::{Point, Polygon, Region};

/// The part of a room's level ceiling that is only a face.
pub(super) struct Ceiling {
    room: String,
    height: f64,
    region: Region,
}

/// The level faces of a cell that look up or down, in groups of one height and one key.
fn level_faces<K: PartialEq>(
    building: &Building,
    cell: Cell,
    direction: Point,
    key: impl Fn(&FinishedFace) -> Option<K>,
) -> Vec<(f64, K, Region)> {
    let near = building.tolerances().near();
    let mut groups: Vec<(f64, K, Vec<Polygon>)> = Vec::new();
    for face in faces_of(building, cell).into_iter().filter(|face| face.plane.normal.dot(direction) > PARALLEL) {
        let (Some(key), height) = (key(&face), face.polygon.bounds().low.z) else { continue };
        match groups.iter_mut().find(|group| near.covers(group.0 - height) && group.1 == key) {
            Some(group) => group.2.push(face.polygon),
            None => groups.push((height, key, vec![face.polygon])),
        }
    }
    groups.into_iter().map(|(height, key, faces)| (height, key, Region::under_all(&faces, near))).collect()
}

pub(super) fn bare_ceilings(building: &Building) -> Vec<Ceiling> {
    let of_room = |room: Cell| {
        let ceilings = level_faces(building, room, Point::Z, |face| {
            is_bare(building, building.complex().at(face.side)).then_some(())
        });
        ceilings.into_iter().map(move |(height, (), region)| Ceiling {
            room: building.id(room).to_owned(),
            height,
            region,
        })
    };
    rooms(building).into_iter().flat_map(of_room).collect()
}

/// A slab for each room above, one for the open air, and one for the walls that stand on it.
pub(super) fn lower_ceilings(building: &mut Building, ceilings: &[Ceiling], depth: f64) -> Result<(), EditError> {
    let near = building.tolerances().near();
    for ceiling in ceilings {
        let Some(room) = building.with_id(&ceiling.room) else { continue };
        let above = |face: &FinishedFace| {
            Some(Some(face.cells[1]).filter(|_| is_bare(building, building.complex().at(face.side))))
        };
        for (height, above, region) in level_faces(building, room, Point::Z, above) {
            if !near.covers(height - ceiling.height) {
                continue;
            }
            let [bare, _] = region.divided_by(ceiling.region.rings().collect(), near);
            let part = if above.is_some() { Part::Outer } else { Part::Junction };
            for piece in pieces(bare, near) {
                let solid = Solid::prism(&piece.at_level(height), Point::NEG_Z * depth);
                take_from_rooms(building, &solid, fabric(Kind::Slab, part))?;
            }
        }
    }
    Ok(())
}

/// Under the rooms that stand on nothing, and under their walls. It stops at paving and at whatever else is there.
pub(super) fn lay_floors(building: &mut Building, depth: f64) {
    let near = building.tolerances().near();
    let is_borne =
        |&cell: &Cell| is_room(building, cell) || is_drawn(building, cell) || building.kind(cell).is_doorway();
    for cell in building.cells().filter(is_borne).collect::<Vec<_>>() {
        let part = if building.kind(cell).is_space() { Part::Outer } else { Part::Junction };
        let over_air = |face: &FinishedFace| is_open_air(building, face.cells[1]).then_some(());
        for (height, (), mut region) in level_faces(building, cell, Point::NEG_Z, over_air) {
            for below in [height - 2.0 * near.0, height - depth + 2.0 * near.0] {
                let plan = Plan::around(building, region.corners(), SLIP, below);
                [_, region] = region.divided_by(plan.rings(|_| true), near);
            }
            for piece in pieces(region, near) {
                let solid = Solid::prism(&piece.at_level(height), Point::NEG_Z * depth);
                _ = building.attempt(|building| add(building, &solid, fabric(Kind::Slab, part)));
            }
        }
    }
}

/// A pitched roof and its gables get their thickness outside, wherever there is room for it.
pub(super) fn clad_the_rest(building: &mut Building, Thicknesses { inner, outer, slab }: Thicknesses) {
    let faces = rooms(building).into_iter().flat_map(|room| faces_of(building, room));
    for face in faces
        .filter(|face| is_open_air(building, face.cells[1]) && is_bare(building, building.complex().at(face.side)))
        .collect::<Vec<_>>()
    {
        let normal = face.plane.normal;
        let (kind, sweep) = match normal.z.abs() < 1.0 - STEEP {
            true => (Kind::Wall, normal * (outer - inner / 2.0)),
            false => (Kind::Slab, Point::Z * slab * normal.z.signum()),
        };
        if sweep != Point::ZERO {
            _ = building
                .attempt(|building| add(building, &Solid::prism(&face.polygon, sweep), fabric(kind, Part::Outer)));
        }
    }
}
