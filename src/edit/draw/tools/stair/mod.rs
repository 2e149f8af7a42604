//! Stairs and ramps with real flights. Each is one cell, from the floor at its foot to the ceiling over its head, and
//! its line says where the treads are. So nobody walks under it or over its well, and it is entered only by its openings.
//!
//! ```text
//!   -----+-----------+-------
//!        :           :  o          o: the openings
//!   -----+      __--'+-------      :  faces with no wall in them
//!     o  : __--'     :
//!   -----+-----------+-------
//! ```

mod again;
mod landing;
mod layout;
mod standing;
mod text;

pub(in crate::edit::draw) use again::{DrawnStair, transform_by_themselves};
pub(in crate::edit::draw) use standing::{StandingStairs, write_line};

use super::erase::dissolve;
use super::solid::{Solid, of_kind};
use super::upstairs::well::{self, floor_of, is_flight};
use crate::building::{Building, Kind, StairLine, beyond, key};
use crate::complex::{Attributes, Cell};
use crate::edit::draw::search::{cell_at, neighbours};
use crate::edit::{EditError, demand};
use crate::geometry::{Bounds, Point, Polygon, Region, Tolerance};
use landing::{DOORWAY_HEIGHT, End};
use layout::{HEADROOM, Layout};
use std::ops::RangeInclusive;

/// In metres, but the slope is the run for each metre of rise.
const WIDTHS: RangeInclusive<f64> = 0.6..=20.0;
const GOINGS: RangeInclusive<f64> = 0.15..=2.0;
const RISERS: RangeInclusive<f64> = 0.05..=0.3;
const SLOPES: RangeInclusive<f64> = 2.0..=50.0;
const RISES: RangeInclusive<f64> = 0.1..=50.0;
const LANDINGS: RangeInclusive<f64> = 0.3..=50.0;
const GAPS: RangeInclusive<f64> = 0.0..=20.0;
/// In metres: how far from its start the floors are looked for to which a stair may lead.
const FARTHEST_FLOOR: f64 = 30.0;

/// How a stair lies in the plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum StairShape {
    /// One flight, or several in line.
    #[default]
    Straight,
    /// Two flights with a quarter turn between them.
    L,
    /// Two flights with a half turn between them.
    U,
    /// Winders round a post, in a square well.
    Spiral,
}

/// The side of its first line on which a stair lies, and to which it turns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs, reason = "each variant is the plain word for it")]
pub enum Handedness {
    #[default]
    Left,
    Right,
}

/// A stair or a ramp to be drawn with [`Editor::flights`](crate::edit::Editor::flights). Lengths are in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stair {
    /// How it lies in the plan.
    pub shape: StairShape,
    /// On which side of the line from `start` to `toward` it lies.
    pub hand: Handedness,
    /// The outer corner of its first step, on the floor.
    pub start: Point,
    /// Any point in the direction of its first flight.
    pub toward: Point,
    /// Whether `start` is at its head.
    pub is_downward: bool,
    /// Of a flight.
    pub width: f64,
    /// With none, it leads to the nearest floor at which it can arrive.
    pub rise: Option<f64>,
    /// The greatest height of a step.
    pub riser: f64,
    /// The number of steps, if `riser` is not to decide it.
    pub risers: Option<u32>,
    /// The depth of a step. A spiral comes as near to it as whole quarter turns allow.
    pub going: f64,
    /// The number of steps before the first landing.
    pub first_flight: Option<u32>,
    /// The number of landings of a straight stair.
    pub landings: Option<u32>,
    /// The length of each of those.
    pub landing: Option<f64>,
    /// Between the flights of a U.
    pub gap: f64,
    /// Of a spiral.
    pub quarter_turns: Option<u32>,
    /// It makes a ramp, which runs so many metres for each that it rises.
    pub slope: Option<f64>,
}

/// What can be told of a stair without drawing it.
#[cfg(feature = "app")]
pub(crate) struct Sketch {
    pub line: StairLine,
    pub fits: bool,
    pub is_indoors: bool,
}

impl Stair {
    /// A stair 1.2 m wide, with risers of up to 0.18 m and a going of 0.28 m.
    pub fn new(shape: StairShape, hand: Handedness, start: Point, toward: Point) -> Self {
        Self {
            shape,
            hand,
            start,
            toward,
            is_downward: false,
            width: 1.2,
            rise: None,
            riser: 0.18,
            risers: None,
            going: 0.28,
            first_flight: None,
            landings: None,
            landing: None,
            gap: 0.1,
            quarter_turns: None,
            slope: None,
        }
    }

    /// A ramp 1.5 m wide, at 1 in 12.
    pub fn ramp(shape: StairShape, hand: Handedness, start: Point, toward: Point) -> Self {
        Self { width: 1.5, slope: Some(12.0), ..Self::new(shape, hand, start, toward) }
    }

    pub(in crate::edit) fn noun(&self) -> &'static str {
        if self.slope.is_some() { "ramp" } else { "stair" }
    }

    fn demand_sound_sizes(&self) -> Result<(), EditError> {
        let sizes = [
            ("width", Some(self.width), WIDTHS),
            ("going", Some(self.going), GOINGS),
            ("riser", Some(self.riser), RISERS),
            ("rise", self.rise, RISES),
            ("length of a landing", self.landing, LANDINGS),
            ("gap", Some(self.gap), GAPS),
        ];
        for (name, size, range) in sizes {
            let why = format!("the {name} must be from {} m to {} m", range.start(), range.end());
            demand(size.is_none_or(|size| range.contains(&size)), &why)?;
        }
        let why = format!("the slope must be from 1 in {} to 1 in {}", SLOPES.start(), SLOPES.end());
        demand(self.slope.is_none_or(|slope| SLOPES.contains(&slope)), &why)?;
        let has_direction = !Tolerance::MILLIMETRE.covers((self.toward - self.start).truncate().length());
        demand(has_direction, "the second point gives the direction, so it must be beside the first")
    }

    /// To each level at which there are floors, the nearest first.
    fn possible_rises(&self, building: &Building) -> Vec<f64> {
        if let Some(rise) = self.rise {
            return vec![rise];
        }
        let mut rooms = building.cells_near(Bounds::of([self.start]).grown(FARTHEST_FLOOR));
        rooms.retain(|&cell| matches!(building.kind(cell), Kind::Room | Kind::Corridor) && !is_flight(building, cell));
        let up = if self.is_downward { -1.0 } else { 1.0 };
        let levels = rooms.into_iter().filter_map(|cell| Some(building.shape(cell)?.bounds.low.z));
        let mut rises: Vec<f64> = levels.map(|z| up * (z - self.start.z)).filter(|rise| RISES.contains(rise)).collect();
        rises.sort_by(f64::total_cmp);
        rises.dedup_by(|a, b| building.tolerances().near().covers(*a - *b));
        rises
    }

    /// Its layout, and why it cannot stand there, if it cannot. It changes nothing.
    fn site(&self, building: &Building) -> Result<(Layout, Result<(), EditError>), EditError> {
        self.demand_sound_sizes()?;
        let mut refused = Vec::new();
        for rise in self.possible_rises(building) {
            match self.layout(rise).map(|layout| self.joined_to_floors(building, layout)) {
                Ok((layout, Ok(()))) => {
                    let is_clear = demand_clear(building, &layout, self.noun());
                    return Ok((layout, is_clear));
                }
                failure => refused.push((rise, failure)),
            }
        }
        // Of the floors that a stair misses, the next storey is more likely meant than some split level.
        let meant = refused.iter().position(|&(rise, _)| rise >= HEADROOM && self.slope.is_none()).unwrap_or(0);
        let way = if self.is_downward { "below" } else { "above" };
        let no_floor =
            || EditError::Unfit(format!("there is no floor {way} to lead to; draw it first, or give a rise"));
        refused.into_iter().nth(meant).ok_or_else(no_floor)?.1
    }

    fn joined_to_floors(&self, building: &Building, mut layout: Layout) -> (Layout, Result<(), EditError>) {
        let [has_foot, has_head] = layout.reach_floors(building);
        let [foot, head] = End::both(&layout);
        // An outside stair starts on the ground, and one whose rise is given may wait for the floor at its head.
        let is_foot_sound = has_foot || foot.is_outside(building) && (!self.is_downward || self.rise.is_some());
        let is_head_sound = has_head || head.is_outside(building) && self.rise.is_some();
        let verdict = demand_floor(is_foot_sound, foot, "foot", self.noun()).and(demand_floor(
            is_head_sound,
            head,
            "head",
            self.noun(),
        ));
        (layout, verdict)
    }

    /// For a preview. None if it has no shape there.
    #[cfg(feature = "app")]
    pub(crate) fn sketch(&self, building: &Building) -> Option<Sketch> {
        let (layout, verdict) = self.site(building).ok()?;
        let is_indoors = !well::spaces_at(building, &layout.footprint, &[layout.line.foot().z]).is_empty();
        Some(Sketch { line: layout.line, fits: verdict.is_ok(), is_indoors })
    }

    pub(in crate::edit) fn draw(&self, building: &mut Building) -> Result<(), EditError> {
        let (layout, verdict) = self.site(building)?;
        verdict?;
        // A ramp is a corridor, as in an import, so that step-free routes may take it.
        let attributes = match self.slope {
            Some(_) => of_kind(Kind::Corridor).with(key::NAME, Some(well::free_name(building, "Ramp"))),
            None => of_kind(Kind::Stair),
        };
        build(building, &layout, attributes, self.noun())
    }
}

/// Makes the cell and its openings, at a place that is known to be clear.
fn build(building: &mut Building, layout: &Layout, attributes: Attributes, noun: &str) -> Result<(), EditError> {
    let line = &layout.line;
    let (foot, head) = (line.foot().z, line.head().z);
    let hosts = well::spaces_at(building, &layout.footprint, &[foot, foot.midpoint(head), head]);
    let host_ids = well::ids(building, &hosts);
    let others = hosts.iter().filter(|&&cell| is_flight(building, cell));
    let others = others.filter_map(|&cell| Some((building.id(cell).to_owned(), building.stair_line(cell)?)));
    let (above, below): (Vec<_>, Vec<_>) = others.partition(|(_, other)| other.foot().z > foot);

    let solids = if above.is_empty() {
        well::column(building, &layout.footprint, [foot, head], &hosts)?
    } else {
        under_other_stairs(building, layout, &hosts)?
    };
    let stair = well::take(building, &solids)?;
    well::open_toward(building, stair, &host_ids)?;
    for (id, other) in below {
        give_headway_back(building, &id, &other)?;
    }
    take_scraps(building, stair)?;
    building.describe(stair.into(), attributes);
    write_line(building, stair, line);
    for (end, is_head) in End::both(layout).into_iter().zip([false, true]) {
        end.open(building, stair, line.width, is_head)?;
    }
    demand_no_door_blocked(building, stair, line, noun)
}

fn demand_floor(is_there: bool, end: End, name: &str, noun: &str) -> Result<(), EditError> {
    let why = format!("the {name} of the {noun} is at no floor with room to stand; move or turn it");
    demand(is_there, &why).map_err(|error| error.at([end.at]))
}

/// It may cross railings and the wells of other stairs, but no wall.
fn demand_clear(building: &Building, layout: &Layout, noun: &str) -> Result<(), EditError> {
    let (foot, head) = (layout.line.foot().z, layout.line.head().z);
    // Between split levels it may be let into the higher floor.
    let is_let_in = |wall: &Polygon| head - foot < HEADROOM && Tolerance::FLATNESS.covers(wall.bounds().low.z - head);
    if let Some((room, wall)) = well::wall_within(building, &layout.footprint, [foot, head + HEADROOM], is_let_in) {
        let why =
            format!("the {noun} would pass through a wall of {}; move it, or make it smaller", building.mention(room));
        return Err(EditError::Unfit(why).at(wall.points()));
    }
    for cell in well::spaces_at(building, &layout.footprint, &[foot, foot.midpoint(head), head]) {
        let Some(other) = building.stair_line(cell).filter(|other| !other.is_inside) else { continue };
        let is_stacked = other.head().z < foot + Tolerance::FLATNESS.0 || head < other.foot().z + Tolerance::FLATNESS.0;
        if !is_stacked || other.risers.is_none() {
            return Err(EditError::Overlaps(cell, building.mention(cell).into_owned()));
        }
        if let Some(place) = lack_of_headroom(&layout.line, &other) {
            let why =
                format!("the {noun} and {} would leave no headroom; turn it the same way", building.mention(cell));
            return Err(EditError::Unfit(why).at([place]));
        }
    }
    Ok(())
}

/// A place on one stair that is too close over or under the other.
fn lack_of_headroom(line: &StairLine, other: &StairLine) -> Option<Point> {
    const SPACING: f64 = 0.2;
    let places = |line: &StairLine| {
        let stretches = line.points.windows(2).flat_map(|ends| {
            let count = (ends[0].distance(ends[1]) / SPACING).ceil();
            (0..count as u32).map(move |n| ends[0].lerp(ends[1], (f64::from(n) + 0.5) / count))
        });
        stretches.collect::<Vec<Point>>()
    };
    let (others, half) = (places(other), line.width.min(other.width) / 2.0);
    let clashes = |a: Point, b: Point| (a - b).truncate().length() < half && (a.z - b.z).abs() < HEADROOM;
    places(line).into_iter().find(|&place| others.iter().any(|&other| clashes(place, other)))
}

/// The room that someone takes up on the top steps. It stays with a stair when another stands on it.
fn headway(line: &StairLine) -> Vec<Solid> {
    const DEPTH: f64 = 0.5;
    let (at, off) = line.ends()[1];
    let floor = End { at, off }.strip(-DEPTH, line.width).at_level(at.z);
    vec![Solid::prism(&floor, Point::Z * DOORWAY_HEIGHT)]
}

/// The solids of a stair that ends where others start.
fn under_other_stairs(building: &Building, layout: &Layout, hosts: &[Cell]) -> Result<Vec<Solid>, EditError> {
    const NARROWEST_WELL: f64 = 0.05;
    let (foot, head) = (layout.line.foot().z, layout.line.head().z);
    let (flights, rooms): (Vec<Cell>, Vec<Cell>) = hosts.iter().partition(|&&cell| is_flight(building, cell));
    let covered = Region::union(flights.into_iter().map(|cell| well::section_over(building, cell, head)));
    let mut solids = vec![Solid::prism(&layout.footprint.at_level(foot), Point::Z * (head - foot))];
    if covered.contains(layout.line.head().truncate() - layout.line.ends()[1].1 * NARROWEST_WELL) {
        solids.extend(headway(&layout.line));
    }
    let covered = well::snapped(&covered, &layout.footprint.edges());
    let [_, rest] = layout.footprint.divided_by(covered.rings().collect(), Tolerance::MILLIMETRE);
    for piece in rest.into_pieces().filter(|piece| piece.mean_width() > NARROWEST_WELL) {
        solids.extend(well::column(building, &piece, [head, head], &rooms)?);
    }
    Ok(solids)
}

fn give_headway_back(building: &mut Building, id: &str, line: &StairLine) -> Result<(), EditError> {
    let solids = headway(line);
    let middle = Bounds::of(solids.iter().flat_map(|solid| &solid.faces).flat_map(Polygon::points)).centre();
    let owner = cell_at(building, middle);
    let Some(stair) = building.with_id(id).filter(|&stair| stair != owner) else { return Ok(()) };
    let part = well::take(building, &solids)?;
    well::open_toward(building, part, &[])?;
    dissolve(building, part, stair)
}

/// What the stair has cut off from a room goes to the stair, if it has no door and is too narrow to be a room.
fn take_scraps(building: &mut Building, stair: Cell) -> Result<(), EditError> {
    /// In metres, as twice the area over the perimeter.
    const NARROWEST_ROOM: f64 = 0.6;
    for cell in neighbours(building, stair) {
        let Some(bounds) = building.shape(cell).map(|shape| shape.bounds) else { continue };
        let is_cut_off = building.kind(cell).is_space()
            && building.id(cell).is_empty()
            && !building.sides(cell).any(|side| building.kind(beyond(side)).is_doorway());
        if is_cut_off && floor_of(building, cell, bounds.low.z).mean_width() < NARROWEST_ROOM {
            dissolve(building, cell, stair)?;
        }
    }
    Ok(())
}

fn demand_no_door_blocked(building: &Building, stair: Cell, line: &StairLine, noun: &str) -> Result<(), EditError> {
    for side in building.sides(stair).filter(|&side| building.kind(beyond(side)).is_doorway()) {
        let bounds = side.polygon().bounds();
        if line.entrance(bounds.centre().with_z(bounds.low.z)).is_none() {
            let why = format!("the {noun} would block {}; move one of them", building.mention(beyond(side)));
            return Err(EditError::Unfit(why).at(side.polygon().points()));
        }
    }
    Ok(())
}
