//! Moving, copying, turning and mirroring cells.
//!
//! What touches nothing, and comes to touch nothing, only has its vertices moved. Anything else is noted down, taken
//! out, and put in again at its new place. That parts it from its old neighbours and joins it to the new.

mod annotations;
mod command;
mod edge;
mod group;
mod place;
mod snapshot;
mod vertices;
mod zone;

pub(crate) use annotations::Annotations;
pub(crate) use command::{Cells, Motion, Transform};
pub(crate) use edge::move_edge;
pub(super) use vertices::move_vertices;

use super::erase::{dissolve, erase_cell};
use super::overlap::{Overlap, can_be_cut, merged};
use super::solid::void_in_place_of;
use super::stair::transform_by_themselves;
use super::storey_height::carry_levels;
use crate::building::{Building, Kind, THICKEST_WALL, key};
use crate::complex::{Cell, Cursor, Vertex};
use crate::edit::EditError;
use crate::edit::coordinates::demand_near;
use crate::edit::draw::behind::is_open_air;
use crate::edit::draw::measure::carry_dimensions;
use crate::edit::draw::search::{neighbours, overlaps};
use crate::edit::draw::segment::neat;
use crate::geometry::{Bounds, Point};
use glam::DAffine3;
use group::Group;
use place::{Purpose, place};
use snapshot::Snapshots;
use std::collections::BTreeSet;

impl Transform {
    pub(in crate::edit::draw) fn perform(
        &self,
        building: &mut Building,
        answer: Option<Overlap>,
    ) -> Result<(), EditError> {
        let chosen = self.cells.find(building)?;
        let step = self.motion.checked(building.tolerances().near())?;
        let farthest = (1..self.copies).fold(step, |map, _| step * map);
        let middles = chosen.iter().filter_map(|&cell| building.node(cell));
        let arrivals: Vec<Point> = middles.map(|middle| farthest.transform_point3(middle)).collect();
        demand_near(building, &arrivals)?;
        if transform_by_themselves(building, &chosen, step, self.copies)? {
            return Ok(());
        }
        if self.copies == 0 {
            return relocate(building, &chosen, step, answer);
        }
        let snapshots = building.preview(|building| {
            let group = Group::of(building, &chosen);
            group.close_open_sides(building)?;
            Snapshots::of(building, &group)
        })?;
        let mut map = DAffine3::IDENTITY;
        for _ in 0..self.copies {
            map = step * map;
            place(building, &snapshots.mapped(map), Purpose::Copy, answer)?;
        }
        Ok(())
    }
}

/// Settles an overlap that a file has brought: a room is taken out, and put in again with an answer.
pub(crate) fn settle_overlap(building: &mut Building, room: Cell, answer: Overlap) -> Result<(), EditError> {
    if !can_be_cut(building, room) {
        return Err(overlaps(building, room));
    }
    let group = Group::without_fabric(building, &[room]);
    take_out_and_place(building, &group, DAffine3::IDENTITY, Some(answer))
}

fn relocate(building: &mut Building, chosen: &[Cell], map: DAffine3, answer: Option<Overlap>) -> Result<(), EditError> {
    let is_whole_model = chosen.len() == building.cells().count();
    if is_whole_model {
        carry_levels(building, |level| map.transform_point3(Point::Z * level).z);
    }
    let group = Group::of(building, chosen);
    let all: BTreeSet<Cell> = group.cells().collect();
    carry_dimensions(building, &Vec::from_iter(all.iter().copied()), |point| neat(map.transform_point3(point)))?;
    let is_mirrored = map.matrix3.determinant() < 0.0;
    let vertices = match is_whole_model {
        true => Some(building.complex().vertices().collect()),
        false => free_vertices(building, &all, map),
    };
    let Some(vertices) = vertices.filter(|_| !is_mirrored) else {
        return take_out_and_place(building, &group, map, answer);
    };
    let mapped = |point: Point| neat(map.transform_point3(point));
    let annotations: Vec<(Cell, Annotations)> =
        all.iter().map(|&cell| (cell, Annotations::of(building, cell))).collect();
    let moves: Vec<_> = vertices.into_iter().map(|vertex| (vertex, mapped(building.complex().point(vertex)))).collect();
    move_vertices(building, &moves)?;
    annotations.into_iter().for_each(|(cell, annotations)| annotations.mapped(mapped).write(building, cell));
    Ok(())
}

/// The vertices of cells that are joined to no others, and that come near none at their new place.
fn free_vertices(building: &Building, cells: &BTreeSet<Cell>, map: DAffine3) -> Option<BTreeSet<Vertex>> {
    let is_own = |cell: Cell| cell == Cell::EXTERIOR || cells.contains(&cell);
    let mut vertices = BTreeSet::new();
    for &cell in cells {
        let corners = || building.sides(cell).flat_map(Cursor::face_loop);
        let arrival = Bounds::of(corners().map(|corner| map.transform_point3(corner.point())));
        building.cells_near(arrival.grown(THICKEST_WALL)).into_iter().all(is_own).then_some(())?;
        vertices.extend(corners().map(Cursor::vertex));
    }
    let is_unshared = |&vertex: &Vertex| building.complex().half_edges_from(vertex).all(|e| is_own(e.cell()));
    vertices.iter().all(is_unshared).then_some(vertices)
}

fn take_out_and_place(
    building: &mut Building,
    group: &Group,
    map: DAffine3,
    answer: Option<Overlap>,
) -> Result<(), EditError> {
    // A room whose overlap is settled stays where it is, and as open as it was.
    if map != DAffine3::IDENTITY {
        group.close_open_sides(building)?;
    }
    let snapshots = Snapshots::of(building, group)?;
    group.fittings.iter().chain(&group.torn).try_for_each(|&fitting| erase_cell(building, fitting))?;
    vacate(building, [&group.solids[..], &group.own_fabric].concat())?;
    place(building, &snapshots.mapped(map), Purpose::Move, answer)
}

/// Gives the space of some cells to the open air, or where none reaches it, to a void.
fn vacate(building: &mut Building, mut cells: Vec<Cell>) -> Result<(), EditError> {
    let is_nameless_void = |building: &Building, cell: Cell| {
        let has_name = building.complex().attributes(cell).get(key::NAME).is_some();
        building.kind(cell) == Kind::Void && (building.part(cell).is_some() || !has_name)
    };
    loop {
        let mut shut_in = Vec::new();
        for &cell in &cells {
            match neighbours(building, cell).into_iter().find(|&next| is_open_air(building, next)) {
                Some(air) => dissolve(building, cell, air)?,
                None => shut_in.push(cell),
            }
        }
        if std::mem::replace(&mut cells, shut_in).len() == cells.len() {
            break;
        }
    }
    for void in merged(building, cells)? {
        match neighbours(building, void).into_iter().find(|&next| is_nameless_void(building, next)) {
            Some(older) => dissolve(building, void, older)?,
            None => building.describe(void.into(), void_in_place_of(building, void)),
        }
    }
    Ok(())
}
