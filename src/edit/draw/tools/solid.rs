//! Whole cells: a solid is put in face by face, and what it encloses is then made one cell.

use super::erase::dissolve;
use super::overlap::{Overlap, put};
use crate::building::{Building, Kind, Part, Tolerances, key};
use crate::complex::{Attributes, Cell};
use crate::edit::draw::align::{HEALING, aligned};
use crate::edit::draw::behind::is_filling;
use crate::edit::draw::search::{is_flat, neighbours, overlaps};
use crate::edit::draw::segment::neat;
use crate::edit::draw::steps::insert::{exchange, insert};
use crate::edit::draw::thick_plane::ThickPlane;
use crate::edit::{EditError, demand};
use crate::geometry::{Point, Polygon, Triangle, around, is_inside, signed_volume};
use std::collections::{BTreeMap, BTreeSet};

/// The least upward or downward part of the normal of a floor. Anything steeper is a wall.
pub(super) const LEAST_FLOOR_NORMAL: f64 = 0.1;

#[derive(Clone)]
pub(crate) struct Solid {
    /// Of a prism, the base comes first.
    pub faces: Vec<Polygon>,
    triangles: Vec<Triangle>,
}

pub(crate) fn shifted(polygon: &Polygon, by: Point) -> Polygon {
    Polygon { rings: polygon.rings.iter().map(|ring| ring.iter().map(|&point| neat(point + by)).collect()).collect() }
}

impl Solid {
    /// The faces all face outward, or all inward.
    pub fn new(faces: Vec<Polygon>) -> Self {
        Self { triangles: faces.iter().flat_map(Polygon::triangles).collect(), faces }
    }

    pub fn prism(base: &Polygon, sweep: Point) -> Self {
        Self::between(base, shifted(base, sweep))
    }

    /// As a prism, but each corner of the base goes to its like in the top.
    pub fn between(base: &Polygon, top: Polygon) -> Self {
        let mut bottom = shifted(base, Point::ZERO);
        let walls = bottom.edges().zip(top.edges()).map(|((a, b), (d, c))| Polygon::new(vec![a, b, c, d]));
        let walls: Vec<Polygon> = walls.collect();
        bottom.rings.iter_mut().for_each(|ring| ring.reverse());
        Self::new([vec![bottom], walls, vec![top]].concat())
    }

    /// The same solid, with its faces and their corners in the opposite order.
    fn backward(&self) -> Self {
        let mut faces: Vec<Polygon> = self.faces.iter().rev().cloned().collect();
        faces.iter_mut().flat_map(|face| &mut face.rings).for_each(|ring| ring.reverse());
        Self::new(faces)
    }

    /// Whether the point is inside, and clear of the surface.
    pub fn holds(&self, point: Point, tolerances: Tolerances) -> bool {
        let touches =
            |face: &Polygon| ThickPlane::of(face, tolerances).holds([point]) && tolerances.near().is_over(face, point);
        is_inside(&self.triangles, point) && !self.faces.iter().any(touches)
    }
}

pub(crate) fn room(
    building: &mut Building,
    outline: &[Point],
    height: f64,
    answer: Option<Overlap>,
) -> Result<(), EditError> {
    let near = building.tolerances().near();
    let corners: Vec<Point> = around(outline).filter(|&(a, b)| !near.same(a, b)).map(|(a, _)| a).collect();
    let floor = Polygon::new(corners);
    let plane = ThickPlane::of(&floor, building.tolerances());
    let girth: f64 = floor.edges().map(|(a, b)| a.distance(b)).sum();
    demand(near.is_simple(&floor), "the outline crosses or touches itself")
        .map_err(|error| error.at(floor.points()))?;
    demand(floor.area() > girth * near.0, "a room needs three corners that are not in line")?;
    demand(
        plane.holds(floor.points()) && plane.normal.z.abs() > LEAST_FLOOR_NORMAL,
        "the outline must be a flat floor",
    )?;
    demand(height.abs() > 2.0 * near.0, "a room needs a height")?;
    put(building, &Solid::prism(&floor, Point::Z * height), Attributes::default(), answer).map(|_| ())
}

pub(crate) fn of_kind(kind: Kind) -> Attributes {
    Attributes::default().with(key::KIND, Some(kind.name().into()))
}

/// The attributes of a void where this cell is. Among the walls of an import it is one of their hollows.
pub(crate) fn void_in_place_of(building: &Building, cell: Cell) -> Attributes {
    let is_hollow = neighbours(building, cell).into_iter().any(|other| is_filling(building, other));
    of_kind(Kind::Void).with(key::PART, is_hollow.then(|| Part::Hollow.name().into()))
}

/// A new cell where there is nothing but the exterior, a void, or the walls and slabs of an import.
pub(crate) fn add(building: &mut Building, solid: &Solid, attributes: Attributes) -> Result<Cell, EditError> {
    let cell = carve(building, solid, |_, _| false)?;
    building.describe(cell.into(), attributes);
    Ok(cell)
}

/// What the faces of a solid have made of the cells that they pass through. The partial entity paper calls it the
/// merged set: each Boolean operation is a choice of which of its cells to make one.
pub(crate) struct MergedSet {
    /// The cells within the solid. Where a part of one's origin is left outside, that part has its attributes.
    pub inside: Vec<Cell>,
    /// For each new cell, the one that it was a part of.
    pub origins: BTreeMap<Cell, Cell>,
}

/// Puts the faces of a solid into the exterior, voids, the filling of an import, and the cells that may give way.
/// They stop at the cells that are spared. Any other cell that is in the way is a refusal.
pub(crate) fn merged_set(
    building: &mut Building,
    solid: &Solid,
    gives_way: impl Fn(&Building, Cell) -> bool,
    is_spared: impl Fn(&Building, Cell) -> bool,
) -> Result<MergedSet, EditError> {
    let near = building.tolerances().near();
    let bounds = near.reach(solid.faces.iter().flat_map(Polygon::points));
    let (spared, mut firm): (Vec<Cell>, Vec<Cell>) =
        building.cells_near(bounds).into_iter().partition(|&cell| is_spared(building, cell));
    firm.retain(|&cell| building.kind(cell) != Kind::Void && !is_filling(building, cell) && !gives_way(building, cell));
    let is_enclosed = |building: &Building, cell: Cell| {
        building.volume(cell).is_some()
            && building.node(cell).is_some_and(|node| solid.holds(node, building.tolerances()))
    };
    if let Some(&cell) = firm.iter().find(|&&cell| is_enclosed(building, cell)) {
        return Err(overlaps(building, cell));
    }
    let mut origins: BTreeMap<Cell, Cell> = BTreeMap::new();
    for face in &solid.faces {
        let admit = |building: &Building, host| match firm.contains(&host) {
            true => Err(overlaps(building, host)),
            false => Ok(!spared.contains(&host)),
        };
        for [old, new] in insert(building, face, admit)? {
            origins.insert(new, *origins.get(&old).unwrap_or(&old));
        }
    }
    let mut parts = building.cells_near(bounds);
    parts.retain(|&cell| !spared.contains(&cell) && !is_flat(building, cell) && is_enclosed(building, cell));
    let origin = |cell: Cell| *origins.get(&cell).unwrap_or(&cell);
    let outside = || origins.iter().flat_map(|(&new, &old)| [new, old]).filter(|cell| !parts.contains(cell));
    for pocket in outside().filter(|&cell| cell != Cell::EXTERIOR && origin(cell) == Cell::EXTERIOR) {
        building.describe(pocket.into(), void_in_place_of(building, pocket));
    }
    for &part in &parts {
        let size = |cell: &Cell| building.volume(*cell).unwrap_or(0.0).to_bits();
        let rest = outside().filter(|&cell| origin(cell) == origin(part)).max_by_key(size);
        if let Some(rest) = rest
            && !building.id(part).is_empty()
        {
            exchange(building, [part, rest]);
        }
    }
    Ok(MergedSet { inside: parts, origins })
}

/// Makes one cell of the solid, out of the exterior, voids, the filling of an import, and the cells that may give way.
/// What is left of each of those keeps its attributes. If nothing is left of one of the last, the new cell has them.
pub(crate) fn carve(
    building: &mut Building,
    solid: &Solid,
    gives_way: impl Fn(&Building, Cell) -> bool,
) -> Result<Cell, EditError> {
    let carved = |building: &mut Building, solid: &Solid| {
        building.attempt(|building| carve_if_closed(building, solid, &gives_way)?.ok_or(None))
    };
    match carved(building, solid) {
        Ok(cell) => return Ok(cell),
        Err(Some(refusal)) => return Err(refusal),
        Err(None) => {}
    }
    // A face has grazed an edge. Healed, it may meet that; and put in in another order, it gets other bridges.
    let healed = aligned(building, solid);
    let others = [(healed.faces != solid.faces).then(|| healed.clone()), Some(healed.backward())];
    others.iter().flatten().find_map(|other| carved(building, other).ok()).ok_or_else(|| {
        let words = "the faces do not close; make it thicker, or keep it clear of the edges that it only just misses";
        EditError::UnfitAt(words.to_owned(), solid.faces.iter().take(1).flat_map(Polygon::points).collect())
    })
}

/// None if the faces do not close.
fn carve_if_closed(
    building: &mut Building,
    solid: &Solid,
    gives_way: &dyn Fn(&Building, Cell) -> bool,
) -> Result<Option<Cell>, EditError> {
    let mut filling =
        building.cells_near(building.tolerances().near().reach(solid.faces.iter().flat_map(Polygon::points)));
    filling.retain(|&cell| is_filling(building, cell));
    let MergedSet { inside: mut parts, origins } = merged_set(building, solid, gives_way, |_, _| false)?;
    // Where a face has failed to divide one of several cells, only a part of the solid is there.
    let found: f64 = parts.iter().filter_map(|&part| building.volume(part)).sum();
    let slack = building.tolerances().flatness.0 * solid.faces.iter().map(Polygon::area).sum::<f64>();
    if building.heals() && found < signed_volume(&solid.triangles).abs() - slack {
        return Ok(None);
    }
    let offcuts = origins.into_iter().flat_map(|(new, old)| [new, old]).filter(|cell| !parts.contains(cell));
    let slivers: BTreeSet<Cell> = offcuts.filter(|&cell| is_sliver(building, cell)).collect();
    let is_nobody = |building: &Building, cell: Cell| {
        building.id(cell).is_empty() || building.kind(cell) == Kind::Void || is_filling(building, cell)
    };
    // New cells get their ids in the order of their age, so none should be as old as a wall that was there.
    parts.sort_by_key(|cell| (is_nobody(building, *cell), filling.contains(cell)));
    let Some(&whole) = parts.first() else { return Ok(None) };
    if is_nobody(building, whole) {
        building.describe(whole.into(), Attributes::default());
    }
    let mut rest = parts.split_off(1);
    rest.extend(slivers);
    while let Some(next) = rest.iter().position(|&part| neighbours(building, part).contains(&whole)) {
        dissolve(building, rest.remove(next), whole)?;
    }
    Ok(Some(whole))
}

/// Whether a piece that is cut off a room, or off the air, is too thin to be a cell of its own.
fn is_sliver(building: &Building, offcut: Cell) -> bool {
    /// In metres. Check warns of a room that is thinner.
    const THINNEST_ROOM: f64 = 0.1;
    let thinnest = match building.kind(offcut) {
        Kind::Void => HEALING.0,
        kind if kind.is_space() => THINNEST_ROOM,
        _ => return false,
    };
    let thickness = building.shape(offcut).and_then(|shape| Some(2.0 * shape.volume? / shape.area));
    building.heals() && building.id(offcut).is_empty() && thickness.is_some_and(|thickness| thickness < thinnest)
}
