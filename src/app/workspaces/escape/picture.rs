//! What the workspace draws over the model.

use super::findings::{Choice, Found, Trip};
use super::lists::Scale;
use super::state::{Escape, Tab};
use crate::app::actions::Actions;
use crate::app::overlay::Pen;
use crate::app::threads::Waker;
use crate::app::view::{Sight, Sighting, Tints};
use crate::building::Kind;
use crate::complex::Cell;
use crate::escape::{Leg, Reach, STEP, Walk};
use crate::geometry::tolerance::ROUNDING;
use crate::geometry::{Point, Polygon, Region};
use bevy_egui::egui::{Align2, Color32, FontId, Pos2, Rect, vec2};
use egui_phosphor::regular as icon;
use rustc_hash::FxHashSet;

/// A room smaller than this on the screen, in points, has no arrow, and only so many of the largest have one.
const SMALLEST: f64 = 35.0;
const MOST: usize = 240;
/// The points from one arrowhead of a route to the next.
const ARROWS: f32 = 70.0;

type Figures = Vec<(Cell, String)>;

pub fn draw(escape: &mut Escape, sight: Sight, waker: &Waker, tints: &mut Tints, actions: &mut Actions, pen: &Pen) {
    let Some(found) = escape.search(sight.document, waker) else { return };
    let (trip, theme) = (escape.trip(&found, sight.document, waker), pen.theme);
    let mut figures = Figures::new();
    match escape.tab {
        Tab::Rooms => {
            if let Some(reaches) = escape.findings.reaches(&found, waker) {
                let scale = Scale::of(&escape.scenario, theme, pen.units, &reaches);
                let tint =
                    |reach: Option<Reach>| scale.colour(reach.map(|reach| reach.travel_distance)).gamma_multiply(0.75);
                tints.extend(reaches.iter().map(|&(cell, reach)| (cell, tint(reach))));
                figures = arrows(&mut escape.in_sight, sight, pen, &reaches);
                if escape.in_sight.is_busy() {
                    actions.redraw();
                }
            }
        }
        Tab::Doors => {
            if let Some(doors) = escape.findings.doors(&found, &escape.scenario, sight.document, waker) {
                tints.extend(doors.1.iter().map(|critical| (critical.cell, theme.selection.gamma_multiply(0.45))));
                let loads = doors.0.doors.iter().filter(|load| is_in_view(sight, pen, load.door)).take(12);
                figures.extend(loads.map(|load| (load.door, format!("{} {:.0}", icon::USERS, load.people))));
            }
        }
        _ => match (&trip, escape.start) {
            (Some(trip), Some(start)) if trip.walk.is_none() => {
                tints.insert(start, theme.problem.gamma_multiply(0.45));
            }
            _ => {
                let cells = trip.iter().flat_map(|trip| &trip.walk).flat_map(Walk::cells);
                tints.extend(cells.map(|cell| (cell, theme.route.gamma_multiply(0.22))));
            }
        },
    }
    let mut rooms: Vec<Cell> =
        trip.iter().flat_map(|trip| &trip.walk).flat_map(Walk::cells).chain(escape.start).collect();
    rooms.sort_unstable();
    rooms.dedup();
    for room in rooms {
        obstacles(sight, pen, &found, room);
    }
    if let Some(trip) = &trip {
        route(escape, sight, pen, trip);
    }
    scenario(escape, sight, tints, pen, &found);
    draw_figures(sight, pen, figures);
}

/// What a walk goes round in a room, which the cell itself does not show.
fn obstacles(sight: Sight, pen: &Pen, found: &Found, room: Cell) {
    let (document, view) = (sight.document, sight.view);
    let (Some(obstacles), Some(floor)) = (document.building.obstacles(room), found.walks.floors.get(room)) else {
        return;
    };
    if !view.shows(document, room) {
        return;
    }
    let (lift, colour) = (view.place(document, room).lift, pen.theme.edge);
    for piece in obstacles.0.common(&Region::within(&floor.whole().rings)).into_pieces() {
        let on_floor = |ring: Vec<_>| ring.into_iter().map(|corner| floor.under(corner) + lift).collect();
        let polygon = Polygon::from_rings(piece.rings().map(on_floor).collect());
        pen.fill(&polygon, |point| point, colour.gamma_multiply(0.35));
        for (from, to) in polygon.edges() {
            pen.line([from, to], 1.2, colour);
        }
    }
}

fn is_in_view(sight: Sight, pen: &Pen, cell: Cell) -> bool {
    let (document, view) = (sight.document, sight.view);
    document.building.shape(cell).is_some() && view.shows(document, cell) && {
        let node = view.node(document, cell);
        !view.is_cut_off(node) && pen.eye.project(node).is_some_and(|at| pen.eye.rect.contains(at))
    }
}

/// Along the dual from each room's node to the next on its way. Returns their travel distances.
fn arrows(sighting: &mut Sighting, sight: Sight, pen: &Pen, reaches: &[(Cell, Option<Reach>)]) -> Figures {
    let in_sight: FxHashSet<Cell> = sighting.rooms(sight, SMALLEST, MOST).iter().copied().collect();

    let (document, view) = (sight.document, sight.view);
    let shown: Vec<_> = reaches.iter().filter(|(cell, _)| in_sight.contains(cell)).collect();
    for &&(cell, reach) in &shown {
        if let Some(next) = reach.and_then(|reach| reach.next).filter(|&next| document.building.shape(next).is_some()) {
            pen.arrow([cell, next].map(|cell| view.node(document, cell)), 2.4, pen.theme.route);
        }
    }
    let words = |reach: &Option<Reach>| {
        reach.map_or("trapped".to_owned(), |reach| {
            format!("{:.0} {}", reach.travel_distance / pen.units.unit(), pen.units.symbol())
        })
    };
    shown.into_iter().map(|(cell, reach)| (*cell, words(reach))).collect()
}

/// Under the nodes of cells, for as many as fit without overlapping.
fn draw_figures(sight: Sight, pen: &Pen, figures: Figures) {
    for (cell, words) in figures {
        if let Some(node) = pen.eye.project(sight.node(cell)) {
            pen.label(node, words, 11.0, &[Align2::CENTER_TOP, Align2::LEFT_CENTER, Align2::RIGHT_CENTER]);
        }
    }
}

fn badge(pen: &Pen, at: Point, glyph: &str, colour: Color32) -> Option<Pos2> {
    let at = pen.eye.project(at)?;
    pen.painter.circle(at, 11.0, colour, (1.5, pen.theme.background));
    pen.painter.text(at, Align2::CENTER_CENTER, glyph, FontId::proportional(14.0), pen.theme.background);
    pen.crowd.add(Rect::from_center_size(at, vec2(22.0, 22.0)));
    Some(at)
}

fn scenario(escape: &Escape, sight: Sight, tints: &mut Tints, pen: &Pen, found: &Found) {
    let (rules, theme) = (&escape.scenario.rules, pen.theme);
    let heat = |factor: f64| theme.selection.gamma_multiply(0.08 * factor as f32);
    if escape.tab != Tab::Rooms {
        tints.extend(found.walks.conditions.heat.cells().map(|(cell, factor)| (cell, heat(factor))));
    }
    let kinds = [
        (&rules.assembly, icon::USERS_THREE, theme.route),
        (&rules.blocked, icon::PROHIBIT, theme.edge),
        (&rules.fire, icon::FIRE, theme.problem),
    ];
    for (cells, glyph, colour) in kinds {
        tints.extend(cells.iter().map(|&cell| (cell, colour.gamma_multiply(0.6))));
        for &cell in cells.iter().filter(|&&cell| is_in_view(sight, pen, cell)) {
            badge(pen, sight.node(cell), glyph, colour);
        }
    }
}

/// A piece of a walk as it is drawn.
struct Stretch {
    ends: [Point; 2],
    /// In the model, which storeys that are drawn apart do not change.
    length: f64,
    is_shown: bool,
    /// Whether it climbs where the model has no flights.
    is_supposed: bool,
}

fn stretches(sight: Sight, walk: &Walk) -> Vec<Stretch> {
    let (document, view) = (sight.document, sight.view);
    let points = walk.legs.iter().flat_map(|leg| {
        let lift = view.place(document, leg.cell).lift;
        leg.line.iter().map(move |&point| (point, lift, leg))
    });
    let stretch = |pair: &[(Point, Point, &Leg)]| {
        let (ends, way, leg) = ([pair[0].0 + pair[0].1, pair[1].0 + pair[1].1], pair[1].0 - pair[0].0, pair[1].2);
        Stretch {
            ends,
            length: way.length(),
            is_shown: view.shows(document, leg.cell) && !view.is_cut_off(ends[1]),
            is_supposed: leg.is_supposed && way.z.abs() > STEP && document.building.kind(leg.cell) != Kind::Stair,
        }
    };
    points.collect::<Vec<_>>().windows(2).map(stretch).collect()
}

fn route(escape: &Escape, sight: Sight, pen: &Pen, trip: &Trip) {
    let (Some(walk), theme) = (&trip.walk, pen.theme) else { return };
    if escape.choice != Choice::Second
        && let Some(second) = &trip.second
    {
        for stretch in stretches(sight, second) {
            pen.dashed(stretch.ends, 1.8, theme.route.gamma_multiply(if stretch.is_shown { 0.9 } else { 0.3 }));
        }
    }
    let line = stretches(sight, walk);
    let certain = || line.iter().filter(|stretch| stretch.is_shown && !stretch.is_supposed);
    let shown = || certain().filter_map(|stretch| pen.eye.segment(stretch.ends));
    for stretch in line.iter().filter(|stretch| stretch.is_shown && stretch.is_supposed) {
        pen.dashed(stretch.ends, 4.0, theme.selection);
    }
    line.iter()
        .filter(|stretch| !stretch.is_shown)
        .for_each(|stretch| pen.line(stretch.ends, 2.5, theme.route.gamma_multiply(0.35)));
    for (width, colour) in [(7.0, theme.background), (4.5, theme.route)] {
        for ends in shown() {
            pen.painter.line_segment(ends, (width, colour));
            pen.painter.circle_filled(ends[1], width / 2.0, colour);
        }
    }
    let mut since = ARROWS / 2.0;
    for [from, to] in shown() {
        let (length, direction) = (from.distance(to), (to - from).normalized());
        pen.crowd.add_line([from, to]);
        since += length;
        if since > ARROWS && length > 18.0 {
            let count = (length / ARROWS).clamp(1.0, 100.0) as u8;
            let middles = (0..count).map(|n| from.lerp(to, (f32::from(n) + 0.5) / f32::from(count)));
            middles.for_each(|middle| pen.arrowhead(middle + direction * 7.0, direction, 15.0, theme.route));
            since = 0.0;
        }
    }
    let (Some(first), Some(last)) = (line.first(), line.last()) else { return };
    // At full strength, the start would seem to be in whichever room is shown over or under it.
    let strength = |stretch: &Stretch| if stretch.is_shown { 1.0 } else { 0.35 };
    pen.dot(first.ends[0], 7.0, theme.selection.gamma_multiply(strength(first)));
    let end = badge(pen, last.ends[1], icon::FLAG, theme.route.gamma_multiply(strength(last)));
    if let Some(end) = end.filter(|&end| pen.eye.rect.contains(end)) {
        pen.tag(end, &pen.units.distance(walk.length()), theme.route);
    }
    let mut left = escape.marker.gone;
    for stretch in line.iter().filter(|stretch| stretch.length > 0.0 && escape.marker.gone > 0.0) {
        if left <= stretch.length + ROUNDING {
            badge(
                pen,
                stretch.ends[0].lerp(stretch.ends[1], left / stretch.length),
                icon::PERSON_SIMPLE_WALK,
                theme.selection,
            );
            break;
        }
        left -= stretch.length;
    }
}
