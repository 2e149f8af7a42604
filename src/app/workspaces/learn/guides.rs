//! What a lesson draws over the picture: Euler's sum, marks for its task, and what must be seen from the back row.

use super::flag::{Flag, caption};
use super::student::Student;
use crate::app::overlay::Pen;
use crate::app::view::{Dual, Sight};
use crate::building::beyond;
use crate::complex::{Cell, Element};
use crate::lesson::{Act, Page, Setting};
use bevy_egui::egui::{Align2, FontId, vec2};

/// The guides are drawn afresh every frame, and a lesson may have a whole building in it.
pub const MOST_CELLS: usize = 30;

pub fn draw(student: &Student, sight: Sight, pen: &Pen) {
    let Some(course) = &student.course else { return };
    embolden(sight, pen);
    if student.shows(Setting::Euler) {
        euler(sight, pen, course.step.page());
    }
    if !course.is_done {
        targets(sight, pen, course.step.page());
    }
}

/// The links between cells, and the bridge faces.
fn embolden(sight: Sight, pen: &Pen) {
    let (building, view) = (&sight.document.building, sight.view);
    for side in building.cells().take(MOST_CELLS).flat_map(|cell| building.sides(cell)) {
        if side.is_bridge_face() && view.look.bridges {
            let place = sight.place_side(side);
            pen.fill(&side.polygon(), |point| place.of(point), pen.theme.selection.gamma_multiply(0.1));
        } else if view.look.dual == Dual::All && ![Cell::EXTERIOR, side.cell()].contains(&beyond(side)) {
            let link = sight.link(side, &side.polygon());
            let draw = if building.can_pass(side) { Pen::line } else { Pen::dashed };
            draw(pen, link, 2.6, pen.theme.dual);
        }
    }
}

/// Of a surface, or of cells if the step has more than one.
fn euler(sight: Sight, pen: &Pen, page: &Page) {
    let building = &sight.document.building;
    let [v, e, f, c] = building.tally();
    let sum = match [building, &page.start.building, &page.end.building].iter().any(|it| it.tally()[3] > 1) {
        true => format!("V − E + F − C  =  {v} − {e} + {f} − {c}  =  {}", v - e + f - c),
        false => format!("V − E + F  =  {v} − {e} + {f}  =  {}", v - e + f),
    };
    let at = pen.eye.rect.center_top() + vec2(0.0, 52.0);
    pen.painter.text(at, Align2::CENTER_TOP, sum, FontId::proportional(22.0), pen.theme.text);
}

/// Dashes for what is to be drawn, and a ring for what is to be clicked.
fn targets(sight: Sight, pen: &Pen, page: &Page) {
    let (building, colour) = (&sight.document.building, pen.theme.route);
    for ends in page.edges_to_make(building) {
        pen.dashed(ends, 2.0, colour);
        ends.into_iter().for_each(|end| pen.dot(end, 4.0, colour));
    }
    let (complex, wanted) = (building.complex(), &page.end.desk);
    let place = |act: &Act| match act {
        Act::Stand(_) => {
            let e = wanted.walk.trail().next().filter(|&e| complex.contains(Element::Edge(e)))?;
            let flag = Flag::of(sight, complex.at(e));
            Some(flag.middle().lerp(flag.face, 0.4))
        }
        Act::Select(..) => Some(sight.bounds_of(wanted.selected.filter(|&it| complex.contains(it))?).centre()),
        _ => None,
    };
    if let Some(at) = page.solution.iter().find_map(place).and_then(|at| pen.eye.project(at)) {
        pen.painter.circle_stroke(at, 13.0, (3.0, colour));
        caption(pen, Some(at + vec2(40.0, 16.0)), "here", colour);
    }
}
