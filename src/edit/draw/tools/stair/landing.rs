//! How people get on and off a stair: each end is joined to the floor before it or beside it, and gets an opening.

use super::layout::Layout;
use crate::building::{Building, Kind, key};
use crate::complex::Cell;
use crate::edit::draw::behind::{entries, is_open_air};
use crate::edit::draw::search::cell_at;
use crate::edit::draw::tools::fitting::fit;
use crate::edit::draw::tools::solid::of_kind;
use crate::edit::draw::tools::upstairs::well::floor_of;
use crate::edit::{EditError, demand};
use crate::geometry::{Flat, Point, Region, Tolerance};

/// In metres: the height of the opening at an end, and the least that is any use.
pub(super) const DOORWAY_HEIGHT: f64 = 2.1;
const LOWEST_DOORWAY: f64 = 1.5;
/// An end that is no farther than this from a floor gets a landing that reaches it.
const LONGEST_LANDING: f64 = 1.5;
/// There must be so much floor before an end.
const ROOM_TO_STAND: f64 = 0.6;
const THICKEST_WALL: f64 = 0.8;
/// What lies before an end is looked for at this height, from this far out, and in these steps through a wall.
const WAIST: Point = Point::new(0.0, 0.0, 1.0);
const JUST_BEYOND: f64 = 0.025;
const STRIDE: f64 = 0.05;

/// The foot or the head, with the level direction that leads off the stair.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub at: Point,
    pub off: Flat,
}

impl End {
    pub fn both(layout: &Layout) -> [Self; 2] {
        layout.line.ends().map(|(at, off)| Self { at, off })
    }

    fn ahead(self, distance: f64) -> Point {
        self.at + (self.off * distance).extend(0.0)
    }

    /// The cell that someone is in who has just stepped off.
    fn beyond(self, building: &Building) -> Cell {
        cell_at(building, self.ahead(JUST_BEYOND) + WAIST)
    }

    /// The rectangle before it, or with a length below zero behind it.
    pub fn strip(self, length: f64, width: f64) -> Region {
        let ([near, far], aside) = ([0.0, length].map(|by| self.ahead(by).truncate()), self.off.perp() * width / 2.0);
        Region::of_piece(vec![vec![near - aside, far - aside, far + aside, near + aside]])
    }

    /// Whether there is a floor to stand on right before it, or behind the wall that is there.
    fn is_at_a_floor(self, building: &Building) -> bool {
        let depths = (0..).map(|n| JUST_BEYOND + f64::from(n) * STRIDE).take_while(|&depth| depth < THICKEST_WALL);
        let is_wall = |kind: Kind| kind.is_fabric() || kind.is_fitting();
        let mut cells = depths.map(|depth| (depth, cell_at(building, self.ahead(depth) + WAIST)));
        cells.find(|&(_, cell)| !is_wall(building.kind(cell))).is_some_and(|(depth, cell)| {
            let floor = floor_of(building, cell, self.at.z);
            [depth, depth - JUST_BEYOND + ROOM_TO_STAND].iter().all(|&by| floor.contains(self.ahead(by).truncate()))
        })
    }

    /// How long a landing it needs to reach a floor straight ahead.
    fn distance_to_a_floor(self, building: &Building) -> Option<f64> {
        if self.is_at_a_floor(building) {
            return Some(0.0);
        }
        let next = entries(building, self.ahead(JUST_BEYOND) + WAIST, self.off.extend(0.0), LONGEST_LANDING);
        let distance = JUST_BEYOND + next.first()?.depth;
        Self { at: self.ahead(distance), ..self }.is_at_a_floor(building).then_some(distance)
    }

    /// The further points of the line as far as a floor, and what the landings on the way cover. Where the floor is
    /// beside the stair, people turn on a square landing.
    fn way_to_a_floor(self, building: &Building, width: f64) -> Option<(Vec<Point>, Vec<Region>)> {
        let onward = |end: Self| {
            let distance = end.distance_to_a_floor(building)?;
            Some((end.ahead(distance), (distance > 0.0).then(|| end.strip(distance, width))))
        };
        if let Some((arrival, landing)) = onward(self) {
            return Some((vec![arrival], landing.into_iter().collect()));
        }
        let turn = self.ahead(width / 2.0);
        let sides =
            [self.off.perp(), -self.off.perp()].map(|off| Self { at: turn + (off * width / 2.0).extend(0.0), off });
        let (arrival, landing) =
            sides.into_iter().filter_map(onward).min_by(|a, b| a.0.distance(turn).total_cmp(&b.0.distance(turn)))?;
        Some((vec![turn, arrival], [self.strip(width, width)].into_iter().chain(landing).collect()))
    }

    /// Whether it is in the open air, and so is the stair behind it.
    pub fn is_outside(self, building: &Building) -> bool {
        let behind = cell_at(building, self.ahead(-ROOM_TO_STAND / 2.0) + WAIST);
        is_open_air(building, self.beyond(building)) && is_open_air(building, behind)
    }

    /// Makes the opening, unless a door is there already.
    pub fn open(self, building: &mut Building, stair: Cell, width: f64, is_head: bool) -> Result<(), EditError> {
        /// The shares of the stair's width that are tried. A wall across may stand behind a jamb.
        const SHARES: [f64; 3] = [1.0, 0.9, 0.75];
        const INSIDE: f64 = 0.1;
        let met = entries(building, self.ahead(-INSIDE) + WAIST, self.off.extend(0.0), 2.0 * INSIDE);
        if met.first().is_some_and(|entry| building.kind(entry.cell()).is_doorway()) {
            return Ok(());
        }
        let sill = self.ahead(met.first().map_or(0.0, |entry| entry.depth - INSIDE));
        let top = building.shape(stair).map_or(sill.z, |shape| shape.bounds.high.z);
        let heights = [DOORWAY_HEIGHT.min(top - sill.z), LOWEST_DOORWAY];
        let name = if is_head { "head" } else { "foot" };
        let too_low = format!("there is less than {LOWEST_DOORWAY} m of headroom at the {name} of the stair");
        demand(heights[0] >= LOWEST_DOORWAY, &too_low).map_err(|error| error.at([sill]))?;
        // Nobody escapes by going up to a door in the air.
        let leads_nowhere = is_head && is_open_air(building, self.beyond(building));
        let opening = of_kind(Kind::Opening).with(key::EXIT, leads_nowhere.then(|| false.into()));
        for (height, share) in heights.into_iter().flat_map(|height| SHARES.map(|share| (height, share))) {
            if building.attempt(|building| fit(building, (sill, width * share, height), opening.clone())).is_ok() {
                return Ok(());
            }
        }
        let why = format!("no opening fits at the {name} of the stair; move it clear of walls, doors and windows");
        Err(EditError::Unfit(why).at([sill]))
    }
}

impl Layout {
    /// Adds the landings that join the foot and the head to floors. Returns for each whether there is a floor.
    pub fn reach_floors(&mut self, building: &Building) -> [bool; 2] {
        let [foot, head] = End::both(self).map(|end| end.way_to_a_floor(building, self.line.width));
        let are_reached = [foot.is_some(), head.is_some()];
        let [(mut points, first), (after, last)] = [foot, head].map(Option::unwrap_or_default);
        points.reverse();
        points.extend(self.line.points.iter().copied().chain(after));
        points.dedup_by(|a, b| Tolerance::MILLIMETRE.same(*a, *b));
        self.line.points = points;
        if !first.is_empty() || !last.is_empty() {
            let parts = [&self.footprint].into_iter().chain(&first).chain(&last);
            self.footprint = Region::wound_by(parts.flat_map(Region::rings).collect(), Tolerance::MILLIMETRE);
        }
        are_reached
    }
}
