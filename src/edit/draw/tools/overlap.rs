//! The Boolean operations: what becomes of a new room and of those that it overlaps.
//!
//! ```text
//!   o-----o          o-----o          o-----o          o-----o          o-----o
//!   | A o-+---o      | A o-o---o      | A   o---o      |     o---o      | A o-o---o
//!   o---+-o B |      o---o   B |      o---o-o B |      o---o  A  |      o---o-o B |
//!       o-----o          o-----o          o-----o          o-----o          o-----o
//!                    cut the other    be cut           unite            keep the common part
//! ```
//!
//! As in the paper on the partial entity structure, each first makes the merged set, and then merges some of its cells.

use super::erase::{dissolve, erase_cell};
use super::solid::{MergedSet, Solid, add, merged_set};
use crate::building::{Building, Kind, key};
use crate::complex::{Attributes, Cell, Cursor};
use crate::edit::draw::align::healed;
use crate::edit::draw::search::neighbours;
use crate::edit::draw::segment::{Segment, sides_of};
use crate::edit::draw::steps::heal::heal;
use crate::edit::draw::steps::insert::cuts;
use crate::edit::{EditError, demand};
use crate::geometry::{Bounds, Polygon, signed_volume};
use std::collections::BTreeSet;

/// What to do where a room is put over or around others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Overlap {
    /// It takes the common part from the others.
    CutOther,
    /// It gets only what is free.
    BeCut,
    /// It and the others become one room.
    Unite,
    /// The common part becomes a room of its own.
    KeepCommon,
}

impl Overlap {
    pub(crate) const ALL: [Self; 4] = [Self::CutOther, Self::BeCut, Self::Unite, Self::KeepCommon];

    /// The word for it in scripts.
    pub fn name(self) -> &'static str {
        match self {
            Self::CutOther => "cut-other",
            Self::BeCut => "be-cut",
            Self::Unite => "unite",
            Self::KeepCommon => "keep-common",
        }
    }

    pub(crate) fn named(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|answer| answer.name().eq_ignore_ascii_case(word))
    }
}

/// Heals a solid and puts it in as a cell with these attributes. With no answer, an overlap is a refusal.
///
/// Returns the cells that it has become, the largest first. All but that one are without its id and its name.
pub(crate) fn put(
    building: &mut Building,
    solid: &Solid,
    attributes: Attributes,
    answer: Option<Overlap>,
) -> Result<Vec<Cell>, EditError> {
    healed(building, solid, |building, solid| put_as_it_is(building, solid, attributes.clone(), answer))
}

fn put_as_it_is(
    building: &mut Building,
    solid: &Solid,
    attributes: Attributes,
    answer: Option<Overlap>,
) -> Result<Vec<Cell>, EditError> {
    let (cells, attributes) = match answer {
        None => return add(building, solid, attributes).map(|cell| vec![cell]),
        Some(Overlap::CutOther) => (cut_other(building, solid)?, attributes),
        Some(Overlap::BeCut) => (fill_what_is_free(building, solid)?, attributes),
        Some(Overlap::Unite) => unite(building, solid, attributes)?,
        Some(Overlap::KeepCommon) => (keep_common(building, solid)?, attributes),
    };
    demand(!cells.is_empty(), "nothing would be left of it")?;
    let nameless = attributes.with(key::ID, None).with(key::NAME, None).with(key::NUMBER, None);
    cells.iter().for_each(|&cell| building.describe(cell.into(), nameless.clone()));
    building.describe(cells[0].into(), attributes);
    Ok(cells)
}

/// Stairs and lifts are never cut, for what is left of one could not be used.
pub(crate) fn can_be_cut(building: &Building, cell: Cell) -> bool {
    matches!(building.kind(cell), Kind::Room | Kind::Corridor)
}

fn cut_other(building: &mut Building, solid: &Solid) -> Result<Vec<Cell>, EditError> {
    erase_fittings_within(building, solid)?;
    let inside = merged_set(building, solid, can_be_cut, |_, _| false)?.inside;
    merged(building, inside)
}

fn fill_what_is_free(building: &mut Building, solid: &Solid) -> Result<Vec<Cell>, EditError> {
    // The faces are drawn on all that they pass through, and only some of those lines come to bound anything.
    let lines = |face: &Polygon| sides_of(face).chain(cuts(building, face)).collect::<Vec<Segment>>();
    let lines: Vec<Segment> = solid.faces.iter().flat_map(lines).collect();
    let inside = merged_set(building, solid, |_, _| false, |building, cell| building.kind(cell) != Kind::Void)?.inside;
    let cells = merged(building, inside)?;
    heal(building, &lines)?;
    Ok(cells)
}

/// Also returns the attributes that the whole is to have: those of its largest room that had an id.
fn unite(building: &mut Building, solid: &Solid, own: Attributes) -> Result<(Vec<Cell>, Attributes), EditError> {
    erase_fittings_within(building, solid)?;
    let mut rooms = building.cells_near(bounds_of(solid));
    rooms.retain(|&cell| can_be_cut(building, cell));
    let described =
        |cell: Cell| (cell, building.volume(cell).unwrap_or(0.0), building.complex().attributes(cell).clone());
    let mut rooms: Vec<(Cell, f64, Attributes)> = rooms.into_iter().map(described).collect();

    let set = merged_set(building, solid, can_be_cut, |_, _| false)?;
    rooms.retain(|&(room, ..)| set.inside.iter().any(|&cell| origin(&set, cell) == room));
    let is_of_a_room = |cell: &Cell| rooms.iter().any(|&(room, ..)| origin(&set, *cell) == room);
    let remains = set.origins.iter().flat_map(|(&new, &old)| [new, old]).filter(is_of_a_room);
    let all: BTreeSet<Cell> = set.inside.iter().copied().chain(remains).collect();
    // A door from a room to itself would lead nowhere.
    let beside: BTreeSet<Cell> = all.iter().flat_map(|&cell| neighbours(building, cell)).collect();
    for fitting in beside {
        let ends = neighbours(building, fitting).into_iter().filter(|next| all.contains(next));
        if building.kind(fitting).is_fitting() && ends.count() > 1 {
            erase_cell(building, fitting)?;
        }
    }

    let triangles: Vec<_> = solid.faces.iter().flat_map(Polygon::triangles).collect();
    let own_volume = if own.get(key::ID).is_some() { signed_volume(&triangles).abs() } else { 0.0 };
    let largest = rooms.into_iter().filter(|room| room.1 > own_volume).max_by(|a, b| a.1.total_cmp(&b.1));
    Ok((merged(building, all.into_iter().collect())?, largest.map_or(own, |room| room.2)))
}

fn keep_common(building: &mut Building, solid: &Solid) -> Result<Vec<Cell>, EditError> {
    let mut rooms = building.cells_near(bounds_of(solid));
    rooms.retain(|&cell| can_be_cut(building, cell));
    let set = merged_set(building, solid, can_be_cut, |_, _| false)?;
    let (common, free): (Vec<Cell>, Vec<Cell>) =
        set.inside.iter().partition(|&&cell| rooms.contains(&origin(&set, cell)));
    let mut parts = Vec::new();
    for room in rooms {
        parts.extend(merged(building, common.iter().copied().filter(|&cell| origin(&set, cell) == room).collect())?);
    }
    // Drawn wholly within other rooms, it is the parts that it has cut out of them.
    parts.retain(|&part| building.id(part).is_empty());
    if free.is_empty() { Ok(parts) } else { merged(building, free) }
}

fn origin(set: &MergedSet, cell: Cell) -> Cell {
    set.origins.get(&cell).copied().unwrap_or(cell)
}

fn bounds_of(solid: &Solid) -> Bounds {
    Bounds::of(solid.faces.iter().flat_map(Polygon::points))
}

/// Those whose walls are about to go.
fn erase_fittings_within(building: &mut Building, solid: &Solid) -> Result<(), EditError> {
    for cell in building.cells_near(bounds_of(solid)) {
        let corners = building.sides(cell).flat_map(Cursor::face_loop).map(Cursor::point);
        if building.kind(cell).is_fitting()
            && corners.chain(building.node(cell)).any(|point| solid.holds(point, building.tolerances()))
        {
            erase_cell(building, cell)?;
        }
    }
    Ok(())
}

/// Makes one of all the cells that hang together by faces. Returns those that are left, the largest first.
pub(crate) fn merged(building: &mut Building, mut cells: Vec<Cell>) -> Result<Vec<Cell>, EditError> {
    // The one that is kept should be one with attributes to keep, and else the oldest.
    cells.sort_by_key(|&cell| std::cmp::Reverse((building.id(cell).is_empty(), cell)));
    let mut wholes = Vec::new();
    while let Some(whole) = cells.pop() {
        while let Some(next) = neighbours(building, whole).into_iter().find(|next| cells.contains(next)) {
            cells.retain(|&cell| cell != next);
            dissolve(building, next, whole)?;
        }
        wholes.push(whole);
    }
    wholes.sort_by(|&a, &b| building.volume(b).unwrap_or(0.0).total_cmp(&building.volume(a).unwrap_or(0.0)));
    Ok(wholes)
}
