//! The navigator's picture: the flag, its partner, and where it has been.

use super::flag::{Flag, caption};
use super::guides::MOST_CELLS;
use super::student::Student;
use crate::app::actions::Actions;
use crate::app::overlay::Pen;
use crate::app::view::{Dual, Selection, Sight, Skin};
use crate::complex::{Cursor, Element, HalfEdge};
use crate::lesson::{Names, Setting};
use bevy_egui::egui::vec2;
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

pub fn draw(
    glide: &mut Glide,
    student: &Student,
    sight: Sight,
    selection: &Selection,
    actions: &mut Actions,
    pen: &Pen,
) {
    let now = student.desk.walk.here();
    if glide.to != now {
        glide.from = std::mem::replace(&mut glide.to, now).map(|from| (from, Instant::now()));
    }
    glide.from.take_if(|(_, start)| start.elapsed().as_secs_f64() > GLIDE);
    if glide.from.is_some() {
        actions.redraw();
    }
    let (complex, theme) = (sight.document.building.complex(), pen.theme);
    let names = Names::of(&sight.document.building);
    selection.elements.iter().take(MOST_CELLS).for_each(|&element| pen.light(sight, element, theme.selection));
    if student.shows(Setting::Arrows) {
        draw_all(sight, pen);
    }
    draw_lettered(student, sight, pen, &names);
    if let Some(e) = student.here(&sight.document.building) {
        draw_present(glide, student, sight, pen, e, &names);
    }
    if let Some(e) = student.glimpse.filter(|&e| Some(e) != now) {
        Flag::of(sight, complex.at(e)).draw(pen, 2.6, theme.hover);
    }
}

fn draw_present(glide: &Glide, student: &Student, sight: Sight, pen: &Pen, e: Cursor, names: &Names) {
    let (complex, theme) = (sight.document.building.complex(), pen.theme);
    let primal = complex.at(e.id().primal());
    let (place, polygon) = (sight.place_side(primal), primal.polygon());
    if sight.document.building.is_finished(primal, &polygon) {
        pen.fill(&polygon, |point| place.of(point), theme.selection.gamma_multiply(0.12));
    }
    if e.id().is_dual() && names.lettered().next().is_none() {
        for strand in e.radial().flat_map(|e| [e, e.sym()]).map(|e| Flag::of(sight, e)) {
            pen.dashed([strand.tail, strand.tip], 1.2, theme.dual);
        }
    }
    for (age, earlier) in student.desk.walk.trail().rev().enumerate().skip(1).take(TRAIL) {
        let faded = theme.selection.lerp_to_gamma(theme.faint, 0.35).gamma_multiply(1.0 - 0.05 * age as f32);
        Flag::of(sight, complex.at(earlier)).arrow(pen, 2.6, faded);
    }
    if e.id().is_dual() || sight.view.look.dual != Dual::Off || !student.is_in_lesson() {
        Flag::of(sight, e.dual()).draw(pen, 2.0, if e.id().is_dual() { theme.text } else { theme.dual });
    }
    let mut flag = Flag::of(sight, e);
    if let Some((from, start)) = glide.from {
        let share = (start.elapsed().as_secs_f64() / GLIDE).min(1.0);
        flag = Flag::of(sight, complex.at(from)).lerp(flag, share * share * (3.0 - 2.0 * share));
    }
    flag.draw(pen, 4.0, theme.selection);
    if student.shows(Setting::Parts) {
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
fn draw_all(sight: Sight, pen: &Pen) {
    let building = &sight.document.building;
    for side in building.cells().take(MOST_CELLS).flat_map(|cell| building.sides(cell)) {
        let polygon = side.polygon();
        let Some(ray) = pen.eye.project(side.point()).map(|at| pen.eye.ray(at)) else { continue };
        let is_from_outside = polygon.vector_area().dot(ray.direction) < 0.0;
        if sight.skin(side, &polygon).is_some_and(|skin| is_from_outside == (skin == Skin::Outer)) {
            let shown = side.face_loop().filter(|e| sight.view.look.bridges || !e.is_bridge_edge());
            shown.for_each(|e| Flag::of(sight, e).arrow(pen, 1.3, pen.theme.text.gamma_multiply(0.7)));
        }
    }
}

/// The eight half-edges of a model that is one edge, and its four nodes.
fn draw_lettered(student: &Student, sight: Sight, pen: &Pen, names: &Names) {
    let (complex, theme) = (sight.document.building.complex(), pen.theme);
    if student.shows(Setting::Euler) {
        return;
    }
    for e in names.lettered().map(|e| complex.at(e)) {
        let (flag, is_dual) = (Flag::of(sight, e), e.id().is_dual());
        let colour = if is_dual { theme.dual } else { theme.text };
        flag.arrow(pen, 2.0, colour);
        pen.dot(flag.vertex, 6.0, colour);
        if student.desk.walk.here() != Some(e.id()) {
            caption(pen, pen.eye.project(flag.face), &names.name(Element::Edge(e.id())), colour);
        }
        let beyond = flag.vertex.move_towards(Flag::of(sight, e.sym()).vertex, -26.0 * pen.eye.pixel(flag.vertex));
        caption(
            pen,
            pen.eye.project(beyond),
            &names.name(if is_dual { e.cell().into() } else { e.vertex().into() }),
            colour,
        );
    }
}
