//! A part of the rooms, from a floor up to their ceiling, that has no walls of its own: the well of a stair, a void in a
//! floor, or a gallery.

use crate::building::{Building, Kind, StairLine, beyond, key};
use crate::complex::{Cell, Cursor, Element, HalfEdge, Value};
use crate::edit::draw::align::healed;
use crate::edit::draw::search::{is_flat, normal};
use crate::edit::draw::tools::erase::dissolve;
use crate::edit::draw::tools::solid::{Solid, carve};
use crate::edit::{EditError, demand};
use crate::geometry::{
    Body, Bounds, Flat, Point, Polygon, Region, Tolerance, around, combine, crossing, nearest_share, section,
};

/// In metres. An outline may reach this far through a wall, which is then taken to be what was meant.
pub(in crate::edit::draw) const SLACK: f64 = 0.025;
/// In metres: how far over a floor the rooms are cut to see where they are.
const ANKLE: f64 = 0.05;
/// In metres: the height over a floor that has no ceiling.
const USUAL_HEIGHT: f64 = 2.4;
/// The upward part of the normal is at least this on a level face, and at most this on a wall.
pub(in crate::edit::draw) const LEVEL: f64 = 0.999;
const UPRIGHT: f64 = 0.1;

/// Whether a cell is a stair or a ramp with a line of its own.
pub(in crate::edit::draw) fn is_flight(building: &Building, cell: Cell) -> bool {
    building.stair_line(cell).is_some_and(|line| !line.is_inside)
}

/// The outline that a user gave, which must be level and must not cross itself.
pub(in crate::edit::draw) fn outlined(outline: &[Point]) -> Result<Region, EditError> {
    demand(outline.len() >= 3, "an outline needs three corners or more")?;
    demand(Tolerance::FLATNESS.covers(Bounds::of(outline.iter().copied()).size().z), "the outline must be level")?;
    let ring: Vec<Flat> = outline.iter().map(|corner| corner.truncate()).collect();
    let crosses = around(&ring).any(|(a, b)| around(&ring).any(|(c, d)| crossing([a, b], [c, d]).is_some()));
    demand(!crosses, "the outline crosses itself")?;
    let region = Region::within(&[ring]);
    demand(region.mean_width() > SLACK, "an outline needs three corners that are not in line")?;
    Ok(region)
}

/// Where people can stand in a space at a level. A stair has no such floor.
pub(in crate::edit::draw) fn floor_of(building: &Building, cell: Cell, level: f64) -> Region {
    if !building.kind(cell).is_space() || is_flight(building, cell) {
        return Region::default();
    }
    let is_there = |side: &Cursor| (side.point().z - level).abs() < SLACK && normal(*side).z < -LEVEL;
    Region::under_all(
        &building.sides(cell).filter(is_there).map(Cursor::polygon).collect::<Vec<_>>(),
        Tolerance::MILLIMETRE,
    )
}

/// What a cell covers just over a level.
pub(in crate::edit::draw) fn section_over(building: &Building, cell: Cell, level: f64) -> Region {
    let faces: Vec<Polygon> = building.sides(cell).filter(|&side| beyond(side) != cell).map(Cursor::polygon).collect();
    section(&faces, level + ANKLE).simplified(Tolerance::MILLIMETRE.0 / 2.0)
}

/// What a drawn stair covers. It is cut just under its head, where no other stair has a part of it.
pub(in crate::edit::draw) fn footprint_of(building: &Building, stair: Cell, line: &StairLine) -> Region {
    section_over(building, stair, line.head().z - 2.0 * ANKLE)
}

pub(in crate::edit::draw) fn around_plan(plan: &Region, [low, high]: [f64; 2]) -> Bounds {
    let [from, to] = plan.extent();
    Bounds { low: from.extend(low), high: to.extend(high) }
}

/// The spaces that reach into a plan just over any of some levels, from the lowest up. Those that have most of it
/// come first.
pub(in crate::edit::draw) fn spaces_at(building: &Building, plan: &Region, levels: &[f64]) -> Vec<Cell> {
    let (core, mut all) = (plan.grown(-SLACK), Vec::new());
    for &level in levels {
        let mut cells = building.cells_near(around_plan(plan, [level + ANKLE; 2]));
        cells.retain(|&cell| building.kind(cell).is_space() && !is_flat(building, cell) && !all.contains(&cell));
        let share = |cell: Cell| (section_over(building, cell, level).common(&core).area(), cell);
        let mut shares: Vec<(f64, Cell)> = cells.into_iter().map(share).filter(|&(area, _)| area > 0.0).collect();
        shares.sort_by(|a, b| b.0.total_cmp(&a.0));
        all.extend(shares.into_iter().map(|(_, cell)| cell));
    }
    all
}

pub(in crate::edit::draw) fn ids(building: &Building, cells: &[Cell]) -> Vec<String> {
    cells.iter().map(|&cell| building.id(cell).to_owned()).collect()
}

/// A wall that stands within a plan between two heights, with the space that it bounds.
pub(in crate::edit::draw) fn wall_within(
    building: &Building,
    plan: &Region,
    [low, high]: [f64; 2],
    may_go: impl Fn(&Polygon) -> bool,
) -> Option<(Cell, Polygon)> {
    /// In metres. A lower face is the edge of a slab.
    const LOWEST_WALL: f64 = 0.65;
    let core = plan.grown(-SLACK);
    let rim = core.edges();
    let is_within = |(a, b): (Point, Point)| {
        let ends = [a, b].map(Point::truncate);
        core.contains(ends[0]) || rim.iter().any(|&edge| crossing(ends, edge).is_some())
    };
    let sides = building.sides_near(around_plan(plan, [low + ANKLE, high])).into_iter().filter(|&side| {
        building.kind(side.cell()).is_space()
            && beyond(side) != side.cell()
            && !building.is_open_face(side)
            && normal(side).z.abs() < UPRIGHT
    });
    sides.map(|side| (side.cell(), side.polygon())).find(|(_, wall)| {
        let bounds = wall.bounds();
        let is_between = bounds.high.z > low + ANKLE && bounds.low.z < high;
        is_between && bounds.size().z > LOWEST_WALL && !may_go(wall) && wall.edges().any(is_within)
    })
}

/// All over one piece of a plan from a `bottom`, past a `floor`, up to the ceiling that the hosts have over that.
pub(in crate::edit::draw) fn column(
    building: &Building,
    plan: &Region,
    [bottom, floor]: [f64; 2],
    hosts: &[Cell],
) -> Result<Vec<Solid>, EditError> {
    let prism = |low: f64, high: f64| Solid::prism(&plan.at_level(low), Point::Z * (high - low));
    let core = plan.grown(-SLACK);
    let tops = hosts.iter().flat_map(|&host| building.sides(host)).filter(|&side| normal(side).z > UPRIGHT);
    let is_overhead =
        |face: &Polygon| face.bounds().high.z > floor + ANKLE && !Region::under(face).common(&core).is_empty();
    let ceilings: Vec<Polygon> = tops.map(Cursor::polygon).filter(is_overhead).collect();
    let span = Bounds::of(ceilings.iter().flat_map(Polygon::points));
    if ceilings.iter().all(|face| building.tolerances().flatness.covers(face.bounds().size().z)) {
        let top = if ceilings.is_empty() { ceiling_beside(building, plan, floor) } else { span.low.z };
        return Ok(vec![prism(bottom, top)]);
    }
    let mut bodies = vec![Body::new(&prism(floor, span.high.z + ANKLE).faces)];
    bodies.extend(hosts.iter().map(|&host| Body::of_triangles(building.triangles(host))));
    let faces = combine(&bodies, |is_in| is_in[0] && is_in[1..].contains(&true))
        .ok_or_else(|| EditError::Unfit("the ceiling has too many faces there".to_owned()))?;
    Ok((bottom < floor).then(|| prism(bottom, floor)).into_iter().chain([Solid::new(faces)]).collect())
}

/// What stands outside the rooms is as high as those that it leads to.
fn ceiling_beside(building: &Building, plan: &Region, floor: f64) -> f64 {
    const THICKEST_WALL: f64 = 0.8;
    let beside = spaces_at(building, &plan.grown(THICKEST_WALL), &[floor]);
    let spans = beside.into_iter().filter_map(|cell| Some(building.shape(cell)?.bounds));
    let tops = spans.filter(|span| (span.low.z - floor).abs() < SLACK).map(|span| span.high.z);
    tops.reduce(f64::min).unwrap_or(floor + USUAL_HEIGHT)
}

/// One cell of solids that each touch one before them. All but lifts, doors and windows gives way.
pub(in crate::edit::draw) fn take(building: &mut Building, solids: &[Solid]) -> Result<Cell, EditError> {
    let gives_way = |building: &Building, cell: Cell| {
        matches!(building.kind(cell), Kind::Room | Kind::Corridor | Kind::Stair) || building.kind(cell).is_fabric()
    };
    let mut whole = None;
    for solid in solids {
        let part = healed(building, solid, |building, solid| carve(building, solid, gives_way))?;
        match whole {
            Some(whole) => dissolve(building, part, whole)?,
            None => whole = Some(part),
        }
    }
    whole.ok_or_else(|| EditError::Unfit("there is no room for it there".to_owned()))
}

/// Says that there is no wall between a new cell and the spaces that it was cut out of. Those have one of the ids, or
/// are new themselves.
pub(in crate::edit::draw) fn open_toward(
    building: &mut Building,
    cell: Cell,
    hosts: &[String],
) -> Result<(), EditError> {
    let is_host = |other: Cell| {
        let id = building.id(other);
        other != cell && building.kind(other).is_space() && (id.is_empty() || hosts.iter().any(|host| host == id))
    };
    // It keeps its floor, unless that is the top of another stair's well.
    let is_open = |side: &Cursor| normal(*side).z > -LEVEL || is_flight(building, beyond(*side));
    let sides = building.sides(cell).filter(|&side| is_host(beyond(side))).filter(is_open);
    open(building, sides.map(Cursor::id).collect())
}

pub(in crate::edit::draw) fn open(building: &mut Building, sides: Vec<HalfEdge>) -> Result<(), EditError> {
    Ok(building.operate(|complex| {
        for side in sides {
            for side in [side, complex.at(side).adjacent().id()] {
                complex.set_attribute(Element::Side(side), key::OPEN, Some(true.into()))?;
            }
        }
        Ok(())
    })?)
}

/// The first of "Gallery 1", "Gallery 2" and so on that no cell has.
pub(in crate::edit::draw) fn free_name(building: &Building, noun: &str) -> Value {
    let taken: Vec<&str> = building.cells().map(|cell| building.name(cell)).filter(|it| it.starts_with(noun)).collect();
    let mut names = (1..).map(|number: usize| format!("{noun} {number}"));
    Value::Text(names.find(|name| !taken.contains(&name.as_str())).unwrap_or_default())
}

/// The part of an outline that is within a room, which must be one piece. A corner that is all but on a wall goes onto it.
pub(in crate::edit::draw) fn cut_to(outline: &Region, room: &Region, noun: &str) -> Result<Region, EditError> {
    let [within, _] = room.divided_by(snapped(outline, &room.edges()).rings().collect(), Tolerance::MILLIMETRE);
    let mut pieces: Vec<Region> = within.into_pieces().filter(|piece| piece.mean_width() > SLACK).collect();
    demand(pieces.len() < 2, &format!("walls or stairs would divide the {noun}; draw each part by itself"))?;
    pieces.pop().ok_or_else(|| EditError::Unfit(format!("there is no room for a {noun} there")))
}

/// With each corner that is within [`SLACK`] of the end of an edge, or else of an edge, put there.
pub(in crate::edit::draw) fn snapped(plan: &Region, edges: &[[Flat; 2]]) -> Region {
    let moved = |corner: Flat| {
        let nearest = |places: &mut dyn Iterator<Item = Flat>| {
            let near = places.filter(|place| place.distance(corner) < SLACK);
            near.min_by(|a, b| a.distance(corner).total_cmp(&b.distance(corner)))
        };
        let on = |&[a, b]: &[Flat; 2]| a.lerp(b, nearest_share(a.extend(0.0), b.extend(0.0), corner.extend(0.0)));
        nearest(&mut edges.iter().flatten().copied()).or_else(|| nearest(&mut edges.iter().map(on))).unwrap_or(corner)
    };
    Region::wound_by(plan.rings().map(|ring| ring.into_iter().map(moved).collect()).collect(), Tolerance::MILLIMETRE)
}
