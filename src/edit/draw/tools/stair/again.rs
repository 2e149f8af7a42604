//! A stair that was drawn is never moved or copied as a plain cell. It is built again at its new place, where it opens
//! the floor and finds its own landings.

use super::landing::End;
use super::layout::Layout;
use super::{build, demand_clear, demand_floor};
use crate::building::{Building, Storeys, key};
use crate::complex::{Attributes, Cell};
use crate::edit::EditError;
use crate::edit::draw::segment::neat;
use crate::edit::draw::tools::erase::{dissolve, erase_cell};
use crate::edit::draw::tools::solid::{Solid, add};
use crate::edit::draw::tools::upstairs::give_back::most_open_to;
use crate::edit::draw::tools::upstairs::well::{self};
use crate::geometry::{Point, Region};
use glam::DAffine3;

pub(in crate::edit::draw) struct DrawnStair {
    layout: Layout,
    attributes: Attributes,
    /// The height of the ceiling over it.
    top: f64,
}

impl DrawnStair {
    pub fn of(building: &Building, cell: Cell) -> Option<Self> {
        let line = building.stair_line(cell).filter(|line| line.risers.is_some())?;
        Some(Self {
            layout: Layout { footprint: well::footprint_of(building, cell, &line), line },
            attributes: building.complex().attributes(cell).clone(),
            top: building.shape(cell)?.bounds.high.z,
        })
    }

    /// Those that lead to the storey at a level, from below or within it.
    pub fn leading_to(building: &Building, level: f64) -> Vec<Self> {
        let mut cells =
            building.cells_where(|bounds| bounds.low.z < level + Storeys::REACH.end && bounds.high.z > level);
        cells.retain(|&cell| building.may_be_a_drawn_stair(cell));
        let all = cells.into_iter().filter_map(|cell| Self::of(building, cell));
        all.filter(|stair| Storeys::REACH.contains(&(stair.layout.line.head().z - level))).collect()
    }

    fn build_at(&self, building: &mut Building, map: impl Fn(Point) -> Point, is_copy: bool) -> Result<(), EditError> {
        let mut line = self.layout.line.clone();
        line.points.iter_mut().for_each(|point| *point = neat(map(*point)));
        let rings = self
            .layout
            .footprint
            .rings()
            .map(|ring| ring.into_iter().map(|at| map(at.extend(0.0)).truncate()).collect());
        let mut layout = Layout { line, footprint: Region::of_piece(rings.collect()) };
        let noun = if layout.line.risers == Some(0) { "ramp" } else { "stair" };
        let [has_foot, has_head] = layout.reach_floors(building);
        let [foot, head] = End::both(&layout);
        demand_floor(has_foot || foot.is_outside(building) && !is_copy, foot, "foot", noun)?;
        demand_floor(has_head, head, "head", noun)?;
        demand_clear(building, &layout, noun)?;
        let mut attributes = self.attributes.clone();
        if is_copy {
            let name =
                attributes.text(key::NAME).map(|name| name.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' '));
            let name = name.map(|stem| well::free_name(building, stem));
            attributes = attributes.with(key::ID, None).with(key::AUTO_NAME, None).with(key::NAME, name);
        }
        build(building, &layout, attributes, noun)
    }

    /// After the storey at a level has been copied so far up. The hole that the stair leaves in the copied room is
    /// closed, and the stair goes on to the new storey if there is room for it.
    pub fn carry_up(&self, building: &mut Building, level: f64, rise: f64) {
        let (foot, head) = (self.layout.line.foot().z, self.layout.line.head().z);
        let comes_from_below = foot < level + Storeys::REACH.start;
        let floor = rise + if comes_from_below { head } else { foot };
        let hole = Solid::prism(&self.layout.footprint.at_level(floor), Point::Z * (self.top + rise - floor));
        // A stair that stands beside the rooms leaves no hole.
        _ = building.attempt(|building| {
            let filling = add(building, &hole, Attributes::default())?;
            let room = most_open_to(building, filling, f64::MIN..f64::MAX);
            dissolve(building, filling, room.ok_or_else(|| EditError::Unfit("it is in no room".to_owned()))?)
        });
        building.give_ids();
        let height = |z: f64| if comes_from_below { head + rise * (z - foot) / (head - foot) } else { z + rise };
        _ = building.attempt(|building| self.build_at(building, |point| point.with_z(height(point.z)), true));
    }
}

/// Moves the cells, or makes so many copies of them, if they are all drawn stairs and their doorways. Returns whether so.
pub(in crate::edit::draw) fn transform_by_themselves(
    building: &mut Building,
    chosen: &[Cell],
    step: DAffine3,
    copies: usize,
) -> Result<bool, EditError> {
    let cells: Vec<Cell> = chosen.iter().copied().filter(|&cell| !building.kind(cell).is_fitting()).collect();
    let stairs: Option<Vec<DrawnStair>> = cells.iter().map(|&cell| DrawnStair::of(building, cell)).collect();
    let Some(mut stairs) = stairs.filter(|stairs| !stairs.is_empty()) else { return Ok(false) };
    stairs.sort_by(|a, b| a.layout.line.foot().z.total_cmp(&b.layout.line.foot().z));
    // From the top down, so that each gives its place back to the one on which it stands.
    for stair in stairs.iter().rev().filter(|_| copies == 0) {
        let id = stair.attributes.text(key::ID).unwrap_or_default();
        erase_cell(building, building.with_id(id).ok_or_else(|| EditError::NoCell(id.to_owned()))?)?;
    }
    let mut map = DAffine3::IDENTITY;
    for _ in 0..copies.max(1) {
        map = step * map;
        for stair in &stairs {
            stair.build_at(building, |point| map.transform_point3(point), copies > 0)?;
            building.give_ids();
        }
    }
    Ok(true)
}
