//! The plan of one storey: its rooms, stairs, doors, routes, names and signs.

use super::colours::*;
use super::cut::Cut;
use super::layout::{Layout, Size};
use super::margins;
use crate::building::{Building, Kind, Scenario, Storeys};
use crate::complex::Cell;
use crate::escape::{Floor, Walks};
use crate::geometry::{Bounds, Flat, Region, Tolerance, distance_to_segment};
use crate::report::drawing::{Colour, Page, SIZE, width_of};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

const WALL_WIDTH: Size = Size { metres: 0.1, least: 0.4, most: 3.0 };
const TREAD_WIDTH: Size = Size { metres: 0.02, least: 0.2, most: 0.6 };
const ROUTE_WIDTH: Size = Size { metres: 0.08, least: 0.4, most: 2.0 };
const ARROWHEAD: Size = Size { metres: 0.5, least: 2.5, most: 10.0 };
const SIGN_TYPE: Size = Size { metres: 0.7, least: 5.0, most: 10.0 };
/// Between a door and its sign.
const SIGN_GAP: Size = Size { metres: 0.3, least: 3.0, most: 12.0 };

/// In metres. A cell that is no higher is the hole in a slab, and has no walls.
const THICKEST_SLAB: f64 = 1.0;
/// In metres. A doorway whose middle is no farther from its face is flat, and has no jambs.
const SHALLOWEST_JAMB: f64 = 0.01;

/// What all the sheets of a plan show.
pub(super) struct Subject<'a> {
    pub building: &'a Building,
    pub storeys: &'a Storeys,
    pub walks: &'a Walks,
    pub scenario: &'a Scenario,
    pub title: &'a str,
}

struct Sheet<'a> {
    subject: &'a Subject<'a>,
    storey: usize,
    floors: &'a [(Cell, &'a Floor)],
    layout: Layout,
}

/// None if the storey has no room with a floor.
pub(super) fn page(subject: &Subject, storey: usize, mut floors: Vec<(Cell, &Floor)>) -> Option<Page> {
    let is_own = |cell: Cell| subject.storeys.number_of(subject.building, cell) == Some(storey);
    if !floors.iter().any(|&(cell, floor)| floor.kind.is_space() && has_outline(floor) && is_own(cell)) {
        return None;
    }
    // The grounds would only make the building smaller on the page.
    if subject.walks.conditions.ends_at_exits {
        floors.retain(|(_, floor)| floor.kind != Kind::Terrain);
    }
    let rooms = floors.iter().filter(|&&(cell, floor)| floor.kind.is_space() && is_own(cell));
    let mut levels: Vec<f64> = rooms.map(|(_, floor)| floor.spots[0].z).collect();
    levels.sort_by(f64::total_cmp);
    let cut = Cut::of(subject.building, &floors, levels[levels.len() / 2]);
    let corners = floors.iter().flat_map(|(_, floor)| floor.whole().rings.concat()).chain(cut.corners());
    let layout = Layout::around(Bounds::of(corners.map(|corner| corner.extend(0.0))));
    let sheet = Sheet { subject, storey, floors: &floors, layout };

    let mut page = Page::default();
    page.rectangle(SIZE / 2.0, SIZE, PAPER);
    sheet.fill(&mut page, &cut.windows, GLASS);
    sheet.fill(&mut page, &cut.walls, INK);
    for layer in [Sheet::floor, Sheet::obstacles, Sheet::stair, Sheet::walls, Sheet::doorway] {
        sheet.draw_each(&mut page, layer);
    }
    sheet.routes(&mut page);
    sheet.draw_each(&mut page, Sheet::name);
    sheet.draw_each(&mut page, Sheet::sign);
    sheet.supposed_climbs(&mut page);
    margins::title(&mut page, &subject.storeys.all()[storey].name, subject.title);
    margins::legend(&mut page);
    margins::scale_bar(&mut page, &layout);
    Some(page)
}

fn has_outline(floor: &Floor) -> bool {
    !floor.whole().rings.is_empty()
}

impl Sheet<'_> {
    fn draw_each(&self, page: &mut Page, draw: fn(&Self, &mut Page, Cell, &Floor)) {
        for &(cell, floor) in self.floors {
            draw(self, page, cell, floor);
        }
    }

    fn is_on_storey(&self, cell: Cell, height: f64) -> bool {
        self.subject.storeys.within(self.subject.building, cell, height) == self.storey
    }

    /// The cells from which routes start.
    fn spaces(&self) -> impl Iterator<Item = Cell> {
        self.floors.iter().filter(|(_, floor)| floor.kind.is_space()).map(|&(cell, _)| cell)
    }

    fn colour(&self, cell: Cell, kind: Kind) -> Colour {
        let Subject { walks, scenario, .. } = self.subject;
        match kind {
            _ if scenario.rules.fire.contains(&cell) => FIRE,
            _ if !walks.conditions.may_enter(cell) => BLOCKED,
            Kind::Terrain => PAVING,
            _ if walks.length(cell).is_none() => TRAPPED,
            Kind::Stair | Kind::Lift => SHAFT,
            Kind::Corridor => CORRIDOR,
            _ => ROOM,
        }
    }

    fn floor(&self, page: &mut Page, cell: Cell, floor: &Floor) {
        if has_outline(floor) {
            let on_page = |ring: &Vec<Flat>| ring.iter().map(|&corner| self.layout.at(corner)).collect();
            page.area_with_holes(floor.whole().rings.iter().map(on_page).collect(), self.colour(cell, floor.kind));
        }
    }

    fn obstacles(&self, page: &mut Page, cell: Cell, floor: &Floor) {
        if let Some(obstacles) = self.subject.building.obstacles(cell) {
            self.fill(page, &obstacles.0.common(&Region::within(&floor.whole().rings)), BLOCKED);
        }
    }

    fn fill(&self, page: &mut Page, region: &Region, colour: Colour) {
        if !region.is_empty() {
            let on_page = |ring: Vec<Flat>| ring.into_iter().map(|corner| self.layout.at(corner)).collect();
            page.area_with_holes(region.rings().map(on_page).collect(), colour);
        }
    }

    /// Paving has none, and nor has an imported stair or the hole in a slab.
    fn walls(&self, page: &mut Page, cell: Cell, floor: &Floor) {
        let is_high = self.subject.building.shape(cell).is_some_and(|shape| shape.bounds.size().z > THICKEST_SLAB);
        let is_imported_stair = floor.flights().is_some_and(|stair| stair.risers.is_none());
        if !has_outline(floor) || floor.kind == Kind::Terrain || is_imported_stair || !is_high {
            return;
        }
        let width = self.layout.size(WALL_WIDTH);
        // Where no wall stands, the edge of the floor gets a thin line.
        let building = self.subject.building;
        let edges = building.sides(cell).filter(|&side| building.is_open_face(side)).flat_map(|side| side.face_loop());
        let open: Vec<(Flat, Flat)> = edges
            .filter(|e| e.ends().iter().all(|end| Tolerance::FLATNESS.covers(end.z - floor.under(end.truncate()).z)))
            .map(|e| e.ends().map(|end| end.truncate()).into())
            .collect();
        for ends in floor.walls(|height| self.is_on_storey(cell, height)) {
            let [from, to] = ends.map(|end| self.layout.at(end));
            if open
                .iter()
                .any(|&(a, b)| Tolerance::FLATNESS.covers(distance_to_segment(a, b, ends[0].midpoint(ends[1]))))
            {
                page.line([from, to], self.layout.size(TREAD_WIDTH), INK);
                continue;
            }
            // Each wall runs on by half its width, so that corners are square.
            let overrun = (to - from).normalize_or_zero() * width / 2.0;
            page.line([from - overrun, to + overrun], width, INK);
        }
    }

    /// The flights and landings of a real stair, with a line across for each step.
    fn stair(&self, page: &mut Page, cell: Cell, floor: &Floor) {
        let Some(stair) = &floor.stair else { return };
        for strip in stair.strips(f64::MIN..f64::MAX, 0.0) {
            page.area(strip.map(|corner| self.layout.at(corner)), self.colour(cell, Kind::Stair));
        }
        for ends in stair.points.windows(2) {
            let flight = ends[1] - ends[0];
            let steps = stair.steps_in(flight.z);
            let aside = flight.truncate().normalize_or_zero().perp() * stair.width / 2.0;
            for step in 0..steps as u32 {
                let middle = (ends[0] + flight * (f64::from(step) + 0.5) / steps).truncate();
                let tread = [middle - aside, middle + aside].map(|end| self.layout.at(end));
                page.line(tread, self.layout.size(TREAD_WIDTH), TREAD);
            }
        }
    }

    /// Its jambs and its leaf.
    fn doorway(&self, page: &mut Page, cell: Cell, floor: &Floor) {
        if !floor.kind.is_doorway() {
            return;
        }
        let upright = floor.portals.iter().filter(|portal| !portal.is_hatch);
        let Some(portal) = upright.max_by(|a, b| a.width.total_cmp(&b.width)) else { return };
        let wall = self.layout.size(WALL_WIDTH);
        let (thin, thick) = (wall / 2.0, 2.0 * wall);

        let to_middle = portal.inward * portal.inward.dot(floor.node.truncate() - portal.ends[0]);
        if to_middle.length() > SHALLOWEST_JAMB {
            for end in portal.ends {
                page.line([self.layout.at(end), self.layout.at(end + 2.0 * to_middle)], thin, INK);
            }
        }
        let leaf = portal.ends.map(|end| self.layout.at(end + to_middle));
        if !self.subject.walks.conditions.may_enter(cell) {
            page.line(leaf, thick, RED);
        } else if self.subject.building.is_exit(cell) {
            page.line(leaf, thick, GREEN);
        } else if floor.kind == Kind::Door {
            page.line(leaf, thin, DOOR);
        }
    }

    /// The walks of all rooms run together toward the exits, so each stretch is drawn once.
    fn routes(&self, page: &mut Page) {
        /// Stretches are the same if their ends are, to a tenth of a point.
        const STEPS_IN_A_POINT: f64 = 10.0;
        let (width, head) = (self.layout.size(ROUTE_WIDTH), self.layout.size(ARROWHEAD));
        // One arrow to a square of this side is enough, and a short stretch gets none.
        let (patch, shortest_with_arrow) = (3.0 * head, 2.0 * head);

        let mut drawn = FxHashSet::default();
        let mut patches_with_arrow = FxHashSet::default();
        for [from, to] in self.stretches() {
            if !drawn.insert([from, to].map(|end| (end * STEPS_IN_A_POINT).as_i64vec2())) {
                continue;
            }
            page.line([from, to], width, GREEN);
            let middle = from.midpoint(to);
            if from.distance(to) > shortest_with_arrow
                && patches_with_arrow.insert((middle / patch).floor().as_i64vec2())
            {
                page.arrowhead(middle, (to - from).normalize(), head, GREEN);
            }
        }
    }

    /// The straight parts of every walk that starts on this storey, as far as it stays there. They are on the page.
    fn stretches(&self) -> Vec<[Flat; 2]> {
        let walks = self.subject.walks;
        let cells: FxHashSet<Cell> = self.floors.iter().map(|&(cell, _)| cell).collect();
        let legs = self.spaces().filter_map(|cell| walks.from(cell)).flat_map(|walk| walk.legs);
        let mut stretches = Vec::new();
        for leg in legs.filter(|leg| cells.contains(&leg.cell)) {
            // The way along a stair is drawn to its end, though that is on another storey.
            let is_stair =
                walks.floors.get(leg.cell).is_some_and(|floor| floor.kind == Kind::Stair || floor.flights().is_some());
            for ends in leg.line.windows(2) {
                if is_stair || ends.iter().any(|end| self.is_on_storey(leg.cell, end.z)) {
                    stretches.push([ends[0], ends[1]].map(|end| self.layout.at(end.truncate())));
                }
            }
        }
        stretches
    }

    /// As large as fits between the walls, and on the side of the room's middle that its route leaves free.
    fn name(&self, page: &mut Page, cell: Cell, floor: &Floor) {
        const MOST_LETTERS: usize = 40;
        /// In points.
        const SMALLEST_TYPE: f64 = 1.0;
        const LARGEST_TYPE: f64 = 11.0;
        /// A name that would be smaller than this is turned, if that makes it so many times as large.
        const READABLE_TYPE: f64 = 7.0;
        const GAIN_WORTH_A_TURN: f64 = 1.3;
        /// How far a name stands off the middle, as a share of its type.
        const OFFSET: f64 = 0.8;

        if !floor.kind.is_space() || !has_outline(floor) || floor.flights().is_some() {
            return;
        }
        let name: String = self.subject.building.full_name(cell).chars().take(MOST_LETTERS).collect();
        let middle = floor.spots[0].truncate();
        let [level_type, turned_type] =
            [Flat::X, Flat::Y].map(|along| largest_type(&name, floor, middle, along) * self.layout.scale);
        let is_turned = level_type < READABLE_TYPE && turned_type > GAIN_WORTH_A_TURN * level_type;
        let (size, up) = if is_turned { (turned_type, Flat::NEG_X) } else { (level_type, Flat::Y) };
        let size = size.clamp(SMALLEST_TYPE, LARGEST_TYPE);

        let next_on_route = self.subject.walks.from(cell).and_then(|walk| walk.line().get(1).copied());
        let route_goes_up = next_on_route.is_some_and(|next| (next.truncate() - middle).dot(up) > 0.0);
        let aside = up * if route_goes_up { -OFFSET } else { OFFSET };
        page.centred(&name, self.layout.at(middle) + aside * size, size, is_turned, INK);
    }

    /// Beside an exit, on its outer side, and on an assembly point.
    fn sign(&self, page: &mut Page, cell: Cell, floor: &Floor) {
        /// As a share of the size of its type.
        const PLATE_HEIGHT: f64 = 1.6;
        let Subject { building, walks, scenario, .. } = self.subject;
        let words = if scenario.rules.assembly.contains(&cell) {
            "ASSEMBLY POINT"
        } else if scenario.rules.to == Some(cell) {
            "GOAL"
        } else if building.is_exit(cell) && walks.conditions.may_enter(cell) {
            "EXIT"
        } else {
            return;
        };
        let size = self.layout.size(SIGN_TYPE);
        let plate = Flat::new(width_of(words, size) + size, PLATE_HEIGHT * size);
        let is_indoors = |cell: Cell| building.kind(cell).is_space() && !building.is_outdoors(cell);
        let outward = match floor.portals.iter().find(|portal| is_indoors(portal.beyond)) {
            Some(way_in) if floor.kind.is_doorway() => way_in.inward,
            _ => Flat::NEG_Y,
        };
        let middle = self.layout.at(floor.node.truncate()) + outward * (plate / 2.0 + self.layout.size(SIGN_GAP));
        page.rectangle(middle, plate, GREEN);
        page.centred(words, middle, size, false, PAPER);
    }

    /// A note on the climbs of this storey's routes for which the model has no stair.
    fn supposed_climbs(&self, page: &mut Page) {
        let Subject { building, walks, .. } = self.subject;
        let climbs = self.spaces().flat_map(|cell| walks.supposed_climbs(cell));
        let rooms: BTreeSet<Cell> = climbs.filter(|&cell| building.kind(cell) != Kind::Stair).collect();
        if !rooms.is_empty() {
            let names: Vec<&str> = rooms.into_iter().map(|room| building.name(room)).collect();
            let note = format!("The model has no stair in {}. The climb there is only supposed.", names.join(", "));
            margins::warning(page, &note);
        }
    }
}

/// The size of type, in metres of the model, at which a name fits around a point of a floor if it runs along an axis.
fn largest_type(name: &str, floor: &Floor, middle: Flat, along: Flat) -> f64 {
    /// In metres: how far to look for a wall.
    const FARTHEST_WALL: f64 = 100.0;
    /// The length and the height of a name, in distances from the middle to the nearer wall that way.
    const LONGEST: f64 = 1.8;
    const HIGHEST: f64 = 0.7;
    let to_nearer_wall = |axis: Flat| {
        let both_ways = [axis, -axis].map(|way| floor.whole().room(middle, way, FARTHEST_WALL));
        both_ways.into_iter().fold(f64::MAX, f64::min)
    };
    (LONGEST * to_nearer_wall(along) / width_of(name, 1.0)).min(HIGHEST * to_nearer_wall(along.perp()))
}
