//! The navigator's picture: the flag, its partner, and where it has been.

use super::flag::{Flag, caption};
use super::guides::MOST_CELLS;
use super::navigator::here;
use crate::app::panels::viewport::Pen;
use crate::app::session::Session;
use crate::app::view::look::Dual;
use crate::app::view::look::Skin;
use crate::complex::{Cursor, Element, HalfEdge};
use crate::lesson::{Names, Setting};
use bevy_egui::egui::{Pos2, vec2};
use std::time::Instant;

/// How many earlier places stay drawn.
const TRAIL: usize = 12;
/// How long the flag takes from one half-edge to the next, in seconds.
const GLIDE: f64 = 0.35;

/// The half-edge that the flag is on or is going to, and where and when it set out.
#[derive(Default)]
pub struct Glide {
    to: Option<HalfEdge>,
    from: Option<(HalfEdge, Instant)>,
}

pub fn draw(session: &mut Session, pen: &Pen) {
    let (now, glide) = (session.learn.desk.walk.here(), &mut session.learn.glide);
    if glide.to != now {
        glide.from = std::mem::replace(&mut glide.to, now).map(|from| (from, Instant::now()));
    }
    glide.from.take_if(|(_, start)| start.elapsed().as_secs_f64() > GLIDE);
    if glide.from.is_some() {
        session.stir();
    }
    let (complex, theme) = (session.document.building.complex(), session.theme);
    let names = Names::of(&session.document.building);
    session.selection.iter().take(MOST_CELLS).for_each(|&element| pen.light(session, element, theme.selection));
    if session.learn.shows(Setting::Arrows) {
        draw_all(session, pen);
    }
    draw_lettered(session, pen, &names);
    if let Some(e) = here(session) {
        draw_present(session, pen, e, &names);
    }
    if let Some(e) = session.learn.glimpse.filter(|&e| Some(e) != now) {
        Flag::of(session, complex.at(e)).draw(pen, 2.6, theme.hover);
    }
}

fn draw_present(session: &Session, pen: &Pen, e: Cursor, names: &Names) {
    let (complex, theme, learn) = (session.document.building.complex(), session.theme, &session.learn);
    let primal = complex.at(e.id().primal());
    let (place, polygon) = (session.view.place_side(&session.document, primal), primal.polygon());
    if session.document.building.is_finished(primal, &polygon) {
        pen.fill(&polygon, |point| place.of(point), theme.selection.gamma_multiply(0.12));
    }
    if e.id().is_dual() && names.lettered().next().is_none() {
        for strand in e.radial().flat_map(|e| [e, e.sym()]).map(|e| Flag::of(session, e)) {
            pen.dashed([strand.tail, strand.tip], 1.2, theme.dual);
        }
    }
    for (age, earlier) in learn.desk.walk.trail().rev().enumerate().skip(1).take(TRAIL) {
        let faded = theme.selection.lerp_to_gamma(theme.faint, 0.35).gamma_multiply(1.0 - 0.05 * age as f32);
        Flag::of(session, complex.at(earlier)).arrow(pen, 2.6, faded);
    }
    if e.id().is_dual() || session.view.look.dual != Dual::Off || !learn.is_in_lesson() {
        Flag::of(session, e.dual()).draw(pen, 2.0, if e.id().is_dual() { theme.text } else { theme.dual });
    }
    let mut flag = Flag::of(session, e);
    if let Some((from, start)) = learn.glide.from {
        let share = (start.elapsed().as_secs_f64() / GLIDE).min(1.0);
        flag = Flag::of(session, complex.at(from)).lerp(flag, share * share * (3.0 - 2.0 * share));
    }
    flag.draw(pen, 4.0, theme.selection);
    if learn.shows(Setting::Parts) {
        let beside = |at, offset| pen.eye.project(at).map(|at| at + offset);
        caption(
            pen,
            beside(flag.vertex.move_towards(flag.tip, -42.0 * pen.eye.pixel(flag.vertex)), vec2(0.0, 0.0)),
            "vertex",
            theme.text,
        );
        caption(pen, beside(flag.middle().midpoint(flag.tip), vec2(10.0, -22.0)), "edge", theme.text);
        caption(pen, flag.label_place(pen), "face", theme.text);
    } else {
        caption(pen, flag.label_place(pen), &names.name(Element::Edge(e.id())), theme.text);
    }
}

/// Every half-edge of the sides that are seen.
fn draw_all(session: &Session, pen: &Pen) {
    let building = &session.document.building;
    for side in building.cells().take(MOST_CELLS).flat_map(|cell| building.sides(cell)) {
        let polygon = side.polygon();
        let Some(ray) = pen.eye.project(side.point()).map(|at| pen.eye.ray(at)) else { continue };
        let is_from_outside = polygon.vector_area().dot(ray.direction) < 0.0;
        if session
            .view
            .skin(&session.document, side, &polygon)
            .is_some_and(|skin| is_from_outside == (skin == Skin::Outer))
        {
            let shown = side.face_loop().filter(|e| session.view.look.bridges || !e.is_bridge_edge());
            shown.for_each(|e| Flag::of(session, e).arrow(pen, 1.3, session.theme.text.gamma_multiply(0.7)));
        }
    }
}

/// The eight half-edges of a model that is one edge, and its four nodes.
fn draw_lettered(session: &Session, pen: &Pen, names: &Names) {
    let (complex, theme) = (session.document.building.complex(), session.theme);
    if session.learn.shows(Setting::Euler) {
        return;
    }
    for e in names.lettered().map(|e| complex.at(e)) {
        let (flag, is_dual) = (Flag::of(session, e), e.id().is_dual());
        let colour = if is_dual { theme.dual } else { theme.text };
        flag.arrow(pen, 2.0, colour);
        pen.dot(flag.vertex, 6.0, colour);
        if session.learn.desk.walk.here() != Some(e.id()) {
            caption(pen, pen.eye.project(flag.face), &names.name(Element::Edge(e.id())), colour);
        }
        let beyond = flag.vertex.move_towards(Flag::of(session, e.sym()).vertex, -26.0 * pen.eye.pixel(flag.vertex));
        caption(
            pen,
            pen.eye.project(beyond),
            &names.name(if is_dual { e.cell().into() } else { e.vertex().into() }),
            colour,
        );
    }
}

/// Those eight are not where the edge is, so they are picked by their arrows.
pub fn lettered_under(session: &Session, pointer: Pos2) -> Option<HalfEdge> {
    let building = &session.document.building;
    let distance = |e: HalfEdge| {
        let middle = Flag::of(session, building.complex().at(e)).middle();
        Some((session.rig.eye.project(middle)?.distance(pointer), e)).filter(|&(distance, _)| distance < 70.0)
    };
    Names::of(building).lettered().filter_map(distance).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, e)| e)
}
