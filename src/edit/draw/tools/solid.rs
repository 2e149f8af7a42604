//! Whole cells: a solid is put in face by face, and what it encloses is then made one cell.

use super::erase::dissolve;
use crate::building::{Building, Kind, key};
use crate::complex::{Attributes, Cell};
use crate::edit::draw::search::{is_flat, neighbours, overlaps};
use crate::edit::draw::segment::{NEAR, is_on_rim, lies_in, neat, pieces, reach, sides_of};
use crate::edit::draw::steps::insert::{exchange, insert};
use crate::edit::{EditError, demand};
use crate::geometry::{Point, Polygon, Triangle, around, is_inside};
use std::collections::BTreeMap;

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
        let mut bottom = shifted(base, Point::ZERO);
        bottom.rings.iter_mut().for_each(|ring| ring.reverse());
        let walls = base.edges().map(|(a, b)| Polygon::new([a, b, b + sweep, a + sweep].map(neat).to_vec()));
        Self::new([bottom].into_iter().chain(walls).chain([shifted(base, sweep)]).collect())
    }

    /// Whether the point is inside, and clear of the surface.
    fn holds(&self, point: Point) -> bool {
        let touches =
            |face: &Polygon| lies_in(&face.plane(), [point]) && (face.covers(point) || is_on_rim(face, point));
        is_inside(&self.triangles, point) && !self.faces.iter().any(touches)
    }
}

pub(crate) fn room(building: &mut Building, outline: &[Point], height: f64) -> Result<(), EditError> {
    let corners: Vec<Point> = around(outline).filter(|&(a, b)| !NEAR.same(a, b)).map(|(a, _)| a).collect();
    let floor = Polygon::new(corners);
    let plane = floor.plane();
    let is_simple = sides_of(&floor).all(|side| pieces(side, sides_of(&floor)).len() == 1)
        && floor.points().all(|a| floor.points().filter(|&b| NEAR.same(a, b)).count() == 1);
    let girth: f64 = floor.edges().map(|(a, b)| a.distance(b)).sum();
    demand(is_simple, "the outline crosses or touches itself")?;
    demand(floor.area() > girth * NEAR.0, "a room needs three corners that are not in line")?;
    demand(lies_in(&plane, floor.points()) && plane.normal.z.abs() > 0.1, "the outline must be a flat floor")?;
    demand(height.abs() > 2.0 * NEAR.0, "a room needs a height")?;
    add(building, &Solid::prism(&floor, Point::Z * height), Attributes::default()).map(|_| ())
}

pub(crate) fn of_kind(kind: Kind) -> Attributes {
    Attributes::default().with(key::KIND, Some(kind.name().into()))
}

/// A new cell where there is nothing but the exterior or a void.
pub(crate) fn add(building: &mut Building, solid: &Solid, attributes: Attributes) -> Result<Cell, EditError> {
    let cell = carve(building, solid, |_, _| false)?;
    building.describe(cell.into(), attributes);
    Ok(cell)
}

/// Makes one cell of the solid, out of the exterior, voids, and the cells that may give way. What is left of each of
/// those keeps its attributes. If nothing is left of one, the new cell has them.
pub(crate) fn carve(
    building: &mut Building,
    solid: &Solid,
    gives_way: impl Fn(&Building, Cell) -> bool,
) -> Result<Cell, EditError> {
    let bounds = reach(solid.faces.iter().flat_map(Polygon::points));
    let mut firm = building.cells_near(bounds);
    firm.retain(|&cell| building.kind(cell) != Kind::Void && !gives_way(building, cell));
    let is_within = |building: &Building, cell: Cell| {
        building.volume(cell).is_some() && building.node(cell).is_some_and(|node| solid.holds(node))
    };
    if let Some(&cell) = firm.iter().find(|&&cell| is_within(building, cell)) {
        return Err(overlaps(building, cell));
    }
    let mut origins: BTreeMap<Cell, Cell> = BTreeMap::new();
    for face in &solid.faces {
        let admit =
            |building: &Building, host| if firm.contains(&host) { Err(overlaps(building, host)) } else { Ok(true) };
        for [old, new] in insert(building, face, admit)? {
            origins.insert(new, *origins.get(&old).unwrap_or(&old));
        }
    }
    let mut parts = building.cells_near(bounds);
    parts.retain(|&cell| !is_flat(building, cell) && is_within(building, cell));
    let origin = |cell: Cell| *origins.get(&cell).unwrap_or(&cell);
    let outside = || origins.iter().flat_map(|(&new, &old)| [new, old]).filter(|cell| !parts.contains(cell));
    for pocket in outside().filter(|&cell| cell != Cell::EXTERIOR && origin(cell) == Cell::EXTERIOR) {
        building.describe(pocket.into(), of_kind(Kind::Void));
    }
    for &part in &parts {
        let size = |cell: &Cell| building.volume(*cell).unwrap_or(0.0).to_bits();
        let rest = outside().filter(|&cell| origin(cell) == origin(part)).max_by_key(size);
        if let Some(rest) = rest.filter(|_| !building.id(part).is_empty()) {
            exchange(building, [part, rest]);
        }
    }
    let is_nobody = |building: &Building, cell: Cell| building.id(cell).is_empty() || building.kind(cell) == Kind::Void;
    parts.sort_by_key(|&cell| is_nobody(building, cell));
    let whole = *parts.first().ok_or_else(|| EditError::Unfit("the faces do not close; is it too thin?".to_owned()))?;
    if is_nobody(building, whole) {
        building.describe(whole.into(), Attributes::default());
    }
    let mut rest = parts.split_off(1);
    while let Some(next) = rest.iter().position(|&part| neighbours(building, part).contains(&whole)) {
        dissolve(building, rest.remove(next), whole)?;
    }
    Ok(whole)
}
