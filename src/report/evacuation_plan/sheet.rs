//! The evacuation plan of a storey.

use crate::building::{Building, Kind, Scenario};
use crate::complex::Cell;
use crate::escape::{Floor, Walks};
use crate::geometry::{Bounds, Flat, Point};
use crate::report::drawing::{Colour, Mark, Page, SIZE, width_of};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

const PAPER: Colour = [255, 255, 255];
const INK: Colour = [34, 38, 45];
const GREEN: Colour = [0, 135, 90];
const RED: Colour = [208, 47, 29];
const DOOR: Colour = [176, 124, 66];
const ROOM: Colour = [250, 247, 240];
const WAY: Colour = [225, 242, 232];
const SHAFT: Colour = [220, 210, 236];
pub(super) const TREAD: Colour = [150, 138, 176];
const PAVING: Colour = [240, 243, 236];
const TRAPPED: Colour = [250, 205, 198];
const BLOCKED: Colour = [200, 203, 208];
const FIRE: Colour = [255, 170, 80];

const MARGIN: f64 = 50.0;
/// The heights of the title, and of the legend and the scale bar.
const HEAD: f64 = 60.0;
const FOOT: f64 = 50.0;
/// The height of a step as it is drawn, in metres.
const RISER: f64 = 0.18;
const POINTS_IN_A_METRE: f64 = 72.0 / 0.0254;

/// A page, and where the model lies on it.
struct Sheet<'a> {
    building: &'a Building,
    walks: &'a Walks,
    scenario: &'a Scenario,
    page: Page,
    middle: Flat,
    /// Points to a metre of the model.
    scale: f64,
}

pub(super) fn pages(
    building: &Building,
    walks: &Walks,
    scenario: &Scenario,
    title: &str,
    only: Option<usize>,
) -> Vec<Page> {
    let storeys = building.storeys();
    let mut floors: Vec<Vec<(Cell, &Floor)>> = vec![Vec::new(); storeys.0.len()];
    for (cell, floor) in walks.floors.iter() {
        let Some(Bounds { low, high }) = building.shape(cell).map(|shape| shape.bounds) else { continue };
        // A tall cell, such as a stair, is on every storey from which it is entered.
        let top = floor.heights_of_ways().fold(low.z, f64::max).min(low.z.max(high.z - 1.5));
        let [bottom, top] = floor.flights().map_or([low.z, top], |stair| [stair.foot().z, stair.head().z]);
        floors.iter_mut().take(storeys.at(top) + 1).skip(storeys.at(bottom)).for_each(|on| on.push((cell, floor)));
    }
    let page = |(number, floors): (usize, &Vec<(Cell, &Floor)>)| {
        floors.iter().find(|(_, floor)| floor.kind.is_space() && !floor.whole().rings.is_empty())?;
        let is_framed = |floor: &Floor| floor.kind != Kind::Terrain || !walks.conditions.ends_at_exits;
        let corners =
            floors.iter().filter(|(_, floor)| is_framed(floor)).flat_map(|(_, floor)| floor.whole().rings.concat());
        let bounds = Bounds::of(corners.map(|corner| corner.extend(0.0)));
        let room = SIZE - 2.0 * MARGIN - Flat::new(60.0, HEAD + FOOT + 40.0);
        let ratio = round_up(POINTS_IN_A_METRE / (room / bounds.size().truncate()).min_element());
        let (middle, scale) = (bounds.centre().truncate(), POINTS_IN_A_METRE / ratio);
        let mut sheet = Sheet { building, walks, scenario, page: Page::default(), middle, scale };
        sheet.page.rectangle(SIZE / 2.0, SIZE, PAPER);
        let floors: Vec<_> = floors.iter().copied().filter(|(_, floor)| is_framed(floor)).collect();
        let is_here = |height: f64| storeys.at(height) == number;
        let walls = sheet.rooms(&floors, is_here);
        floors.iter().for_each(|&(cell, floor)| sheet.stair(cell, floor));
        sheet.page.0.extend(walls);
        floors.iter().for_each(|&(cell, floor)| sheet.doorway(cell, floor));
        sheet.routes(&floors, is_here);
        floors.iter().for_each(|&(cell, floor)| sheet.name(cell, floor));
        floors.iter().for_each(|&(cell, floor)| sheet.sign(cell, floor));
        sheet.supposed_climbs(&floors);
        sheet.margins(&storeys.0[number].name, title, ratio);
        Some(sheet.page)
    };
    floors.iter().enumerate().filter(|(number, _)| only.is_none_or(|only| only == *number)).filter_map(page).collect()
}

/// To a number that a scale is usually given in.
fn round_up(number: f64) -> f64 {
    let power = 10f64.powf(number.log10().floor());
    [1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 7.5]
        .map(|step| step * power)
        .into_iter()
        .find(|&round| round >= number)
        .unwrap_or(10.0 * power)
}

impl Sheet<'_> {
    fn at(&self, point: Flat) -> Flat {
        (SIZE + Flat::Y * (FOOT - HEAD)) / 2.0 + (point - self.middle) * self.scale
    }

    /// On the page: so many metres of the model, within limits in points.
    fn size(&self, metres: f64, least: f64, most: f64) -> f64 {
        (metres * self.scale).clamp(least, most)
    }

    fn colour(&self, cell: Cell, kind: Kind) -> Colour {
        match kind {
            _ if self.scenario.rules.fire.contains(&cell) => FIRE,
            _ if !self.walks.conditions.may_enter(cell) => BLOCKED,
            Kind::Terrain => PAVING,
            _ if self.walks.length(cell).is_none() => TRAPPED,
            Kind::Stair | Kind::Lift => SHAFT,
            Kind::Corridor => WAY,
            _ => ROOM,
        }
    }

    /// Returns their walls, which go over all else on the floors.
    fn rooms(&mut self, floors: &[(Cell, &Floor)], is_here: impl Fn(f64) -> bool + Copy) -> Vec<Mark> {
        let (mut walls, width) = (Vec::new(), self.size(0.1, 0.4, 3.0));
        for &(cell, floor) in floors.iter().filter(|(_, floor)| !floor.whole().rings.is_empty()) {
            let rings: Vec<Vec<Flat>> =
                floor.whole().rings.iter().map(|ring| ring.iter().map(|&p| self.at(p)).collect()).collect();
            // Paving has no walls, and nor has a real stair or the hole in a slab.
            let has_walls = floor.kind != Kind::Terrain
                && floor.flights().is_none()
                && self.building.shape(cell).is_some_and(|shape| shape.bounds.size().z > 1.0);
            // Each wall runs on by half its width, so that corners are square.
            for ends in floor.walls(is_here).into_iter().filter(|_| has_walls) {
                let [from, to] = ends.map(|end| self.at(end));
                let over = (to - from).normalize_or_zero() * width / 2.0;
                walls.push(Mark::Line(vec![from - over, to + over], width, INK));
            }
            self.page.0.push(Mark::Area(rings, self.colour(cell, floor.kind)));
        }
        walls
    }

    /// The flights and landings of a real stair, with a line across for each step.
    fn stair(&mut self, cell: Cell, floor: &Floor) {
        let Some(stair) = &floor.stair else { return };
        for strip in stair.strips(f64::MIN..f64::MAX, 0.0) {
            let ring = strip.map(|corner| self.at(corner)).to_vec();
            self.page.0.push(Mark::Area(vec![ring], self.colour(cell, Kind::Stair)));
        }
        for ends in stair.points.windows(2) {
            let (way, steps) = (ends[1] - ends[0], ((ends[1].z - ends[0].z) / RISER).round());
            let aside = way.truncate().normalize_or_zero().perp() * stair.width / 2.0;
            for step in 0..steps as u32 {
                let middle = (ends[0] + way * (f64::from(step) + 0.5) / steps).truncate();
                self.page.line(
                    [middle - aside, middle + aside].map(|end| self.at(end)),
                    self.size(0.02, 0.2, 0.6),
                    TREAD,
                );
            }
        }
    }

    /// Its jambs and its leaf.
    fn doorway(&mut self, cell: Cell, floor: &Floor) {
        let wall = self.size(0.1, 0.4, 3.0);
        let upright = floor.portals.iter().filter(|portal| !portal.is_hatch);
        let Some(portal) = upright.max_by(|a, b| a.width.total_cmp(&b.width)).filter(|_| floor.kind.is_doorway())
        else {
            return;
        };
        let depth = portal.inward * portal.inward.dot(floor.node.truncate() - portal.ends[0]);
        let ends = portal.ends.map(|end| self.at(end + depth));
        for end in portal.ends.into_iter().filter(|_| depth.length() > 0.01) {
            self.page.line([self.at(end), self.at(end + 2.0 * depth)], wall / 2.0, INK);
        }
        match floor.kind {
            _ if !self.walks.conditions.may_enter(cell) => self.page.line(ends, 2.0 * wall, RED),
            _ if self.building.is_exit(cell) => self.page.line(ends, 2.0 * wall, GREEN),
            Kind::Door => self.page.line(ends, wall / 2.0, DOOR),
            _ => {}
        }
    }

    /// The walks of all rooms run together toward the exits, so each stretch is drawn once.
    fn routes(&mut self, floors: &[(Cell, &Floor)], is_here: impl Fn(f64) -> bool) {
        let (width, head) = (self.size(0.08, 0.4, 2.0), self.size(0.5, 2.5, 10.0));
        let (mut drawn, mut heads) = (FxHashSet::default(), FxHashSet::default());
        let starts = floors.iter().filter(|(_, floor)| floor.kind.is_space());
        let cells: FxHashSet<Cell> = floors.iter().map(|&(cell, _)| cell).collect();
        let legs = starts.filter_map(|&(cell, _)| self.walks.from(cell)).flat_map(|walk| walk.legs);
        for leg in legs.filter(|leg| cells.contains(&leg.cell)).collect::<Vec<_>>() {
            // The way along a stair is drawn to its end, though that is on another storey.
            let is_whole = self
                .walks
                .floors
                .get(leg.cell)
                .is_some_and(|floor| floor.kind == Kind::Stair || floor.flights().is_some());
            let stretches = leg.line.windows(2).filter(|ends| is_whole || ends.iter().any(|end| is_here(end.z)));
            for [from, to] in
                stretches.map(|ends| [ends[0], ends[1]].map(|end: Point| self.at(end.truncate()))).collect::<Vec<_>>()
            {
                if !drawn.insert([from, to].map(|end| (end * 10.0).as_i64vec2())) {
                    continue;
                }
                self.page.line([from, to], width, GREEN);
                // One arrow to a patch of the page is enough.
                let (middle, patch) = (from.midpoint(to), 3.0 * head);
                if from.distance(to) > 2.0 * head && heads.insert((middle / patch).floor().as_i64vec2()) {
                    self.page.arrowhead(middle, (to - from).normalize(), head, GREEN);
                }
            }
        }
    }

    /// As large as fits between the walls, and on the side of the room's middle that its route leaves free.
    fn name(&mut self, cell: Cell, floor: &Floor) {
        if !floor.kind.is_space() || floor.whole().rings.is_empty() || floor.flights().is_some() {
            return;
        }
        let name: String = self.building.full_name(cell).chars().take(40).collect();
        let middle = floor.spots[0].truncate();
        let room = |axis: Flat| {
            [axis, -axis].map(|way| floor.whole().room(middle, way, 100.0)).into_iter().fold(f64::MAX, f64::min)
        };
        let fitting = |axis: Flat| (1.8 * room(axis) / width_of(&name, 1.0)).min(0.7 * room(axis.perp())) * self.scale;
        let is_turned = fitting(Flat::X) < 7.0 && fitting(Flat::Y) > 1.3 * fitting(Flat::X);
        let (size, up) = if is_turned { (fitting(Flat::Y), Flat::NEG_X) } else { (fitting(Flat::X), Flat::Y) };
        let onward = self.walks.from(cell).and_then(|walk| Some(walk.line().get(1)?.truncate() - middle));
        let aside = up * if onward.is_some_and(|onward| onward.dot(up) > 0.0) { -0.8 } else { 0.8 };
        let size = size.clamp(1.0, 11.0);
        self.page.centred(&name, self.at(middle) + aside * size, size, is_turned, INK);
    }

    /// Beside an exit, on its outer side, and on an assembly point.
    fn sign(&mut self, cell: Cell, floor: &Floor) {
        let rules = &self.scenario.rules;
        let words = match () {
            _ if rules.assembly.contains(&cell) => "ASSEMBLY POINT",
            _ if rules.to == Some(cell) => "GOAL",
            _ if self.building.is_exit(cell) && self.walks.conditions.may_enter(cell) => "EXIT",
            _ => return,
        };
        let size = self.size(0.7, 5.0, 10.0);
        let plate = Flat::new(width_of(words, size) + size, 1.6 * size);
        let way_in = floor.portals.iter().find(|portal| self.building.kind(portal.beyond).is_space());
        let outward = way_in.filter(|_| floor.kind.is_doorway()).map_or(Flat::NEG_Y, |portal| portal.inward);
        let middle = self.at(floor.node.truncate()) + outward * (plate / 2.0 + self.size(0.3, 3.0, 12.0));
        self.page.rectangle(middle, plate, GREEN);
        self.page.centred(words, middle, size, false, PAPER);
    }

    /// A note under the title on the climbs of this storey's routes for which the model has no stair.
    fn supposed_climbs(&mut self, floors: &[(Cell, &Floor)]) {
        let starts = floors.iter().filter(|(_, floor)| floor.kind.is_space());
        let climbs = starts.flat_map(|&(cell, _)| self.walks.supposed_climbs(cell));
        let rooms: BTreeSet<Cell> = climbs.filter(|&cell| self.building.kind(cell) != Kind::Stair).collect();
        if !rooms.is_empty() {
            let names: Vec<&str> = rooms.into_iter().map(|room| self.building.name(room)).collect();
            let note = format!("The model has no stair in {}. The climb there is only supposed.", names.join(", "));
            self.page.text(&note, Flat::new(MARGIN, SIZE.y - MARGIN - HEAD), 13.0, RED);
        }
    }

    /// The title, the legend and the scale bar.
    fn margins(&mut self, storey: &str, title: &str, ratio: f64) {
        let page = &mut self.page;
        page.text(&format!("Evacuation plan: {storey}"), Flat::new(MARGIN, SIZE.y - MARGIN - 20.0), 26.0, GREEN);
        page.text(title, Flat::new(MARGIN, SIZE.y - MARGIN - 42.0), 13.0, INK);
        let mut at = Flat::new(MARGIN + 12.0, MARGIN + 12.0);
        page.line([at - Flat::X * 12.0, at + Flat::X * 8.0], 2.0, GREEN);
        page.arrowhead(at + Flat::X * 8.0, Flat::X, 9.0, GREEN);
        let keys = [("Escape route", GREEN, 0.0), ("Exit", GREEN, 5.0), ("Door", DOOR, 1.5), ("Closed door", RED, 5.0)];
        let fills = [("Stair or lift", SHAFT), ("No way out", TRAPPED), ("Not to be entered", BLOCKED), ("Fire", FIRE)];
        for (words, colour, height) in keys.into_iter().chain(fills.map(|(words, colour)| (words, colour, 12.0))) {
            page.rectangle(at, Flat::new(22.0, height), colour);
            page.text(words, at + Flat::new(17.0, -3.5), 10.0, INK);
            at.x += width_of(words, 10.0) + 46.0;
        }
        let longest = 200.0 / self.scale;
        let power = 10f64.powf(longest.log10().floor());
        let metres = [5.0, 2.0].map(|step| step * power).into_iter().find(|&metres| metres <= longest).unwrap_or(power);
        let (right, length) = (Flat::new(SIZE.x - MARGIN, at.y), metres * self.scale);
        for part in 0..5 {
            let middle = right - Flat::X * length * (f64::from(part) + 0.5) / 5.0;
            page.rectangle(middle, Flat::new(length / 5.0, 5.0), if part % 2 == 0 { INK } else { BLOCKED });
        }
        page.centred("0", right + Flat::new(-length, 11.0), 10.0, false, INK);
        page.centred(&format!("{metres} m"), right + Flat::Y * 11.0, 10.0, false, INK);
        page.centred(&format!("1:{ratio} on A3"), right - Flat::new(length / 2.0, 12.0), 9.0, false, INK);
    }
}
