//! What is drawn over the picture: a dot for each problem, the marks of the chosen one, and the file's graph.

use super::list::sign;
use super::state::Check;
use crate::app::overlay::Pen;
use crate::app::ui::Theme;
use crate::app::view::{Placement, Sight};
use crate::check::{Marks, Problem, Witness};
use crate::complex::Cell;
use bevy_egui::egui::{Color32, Pos2, Rect, Vec2};

/// All this is drawn afresh every frame, and more would only cover the model.
const MOST_DRAWN: usize = 3000;
/// How near the pointer must come to a dot, in points.
const REACH: f32 = 8.0;

pub fn colour(witness: Witness, theme: &Theme) -> Color32 {
    match witness {
        Witness::Both => theme.dual,
        Witness::File => theme.problem,
        Witness::Geometry => theme.selection,
    }
}

fn placement(sight: Sight, problem: &Problem) -> Placement {
    sight.place(problem.cells.first().copied().unwrap_or(Cell::EXTERIOR))
}

/// The listed problems whose cells are shown, with their places on the screen. None while one is chosen.
fn pins(check: &Check, sight: Sight) -> Vec<(usize, Pos2)> {
    if check.chosen.is_some() || check.compares {
        return Vec::new();
    }
    let Sight { document, view, eye } = sight;
    let pin = move |place: usize| {
        let problem = &check.findings.problems[place];
        let drawn = placement(sight, problem).of(problem.at);
        let is_shown = view.shows(document, *problem.cells.first()?) && !view.is_cut_off(drawn);
        Some((place, eye.project(drawn).filter(|&at| is_shown && eye.rect.contains(at))?))
    };
    check.list.shown().filter_map(pin).take(MOST_DRAWN).collect()
}

pub fn pin_under(check: &Check, sight: Sight, pointer: Pos2) -> Option<usize> {
    let near = pins(check, sight)
        .into_iter()
        .map(|(place, at)| (at.distance(pointer), place))
        .filter(|&(distance, _)| distance < REACH);
    near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, place)| place)
}

pub fn draw(check: &Check, sight: Sight, pen: &Pen) {
    if check.compares {
        ties(check, sight, pen);
    }
    // The first in the list matter most, and go on top.
    for (place, at) in pins(check, sight).into_iter().rev() {
        let (_, colour) = sign(&check.findings.problems[place], pen.theme);
        pen.painter.circle(at, 6.0, colour, (1.5, pen.theme.background));
        pen.crowd.add(Rect::from_center_size(at, Vec2::splat(10.0)));
    }
    let Some(problem) = check.problem() else { return };
    let (Marks { faces, edges, points }, place, red) = (&problem.marks, placement(sight, problem), pen.theme.problem);
    for face in faces.iter().take(MOST_DRAWN) {
        pen.fill(face, |point| place.of(point), red.gamma_multiply(if faces.len() > 2 { 0.14 } else { 0.3 }));
        face.edges().for_each(|(a, b)| pen.line([place.of(a), place.of(b)], 1.5, red));
    }
    edges.iter().take(MOST_DRAWN).for_each(|ends| pen.line(ends.map(|end| place.of(end)), 4.0, red));
    points.iter().for_each(|&point| pen.dot(place.of(point), 6.5, red));
}

fn ties(check: &Check, sight: Sight, pen: &Pen) {
    let Sight { document, view, .. } = sight;
    let is_shown =
        |cell: &Cell| document.building.shape(*cell).is_some() && view.shows(document, *cell) && !view.is_ghost(*cell);
    for (witness, width) in [(Witness::Geometry, 1.5), (Witness::Both, 2.2), (Witness::File, 3.0)] {
        let ties = check.findings.ties.iter().filter(|tie| tie.witness == witness && tie.cells.iter().all(is_shown));
        let lines = ties.map(|tie| tie.cells.map(|cell| view.node(document, cell)));
        let in_sight = lines.filter(|&ends| {
            pen.eye.segment(ends).is_some_and(|[a, b]| pen.eye.rect.intersects(Rect::from_two_pos(a, b)))
        });
        for ends in in_sight.take(MOST_DRAWN) {
            let stroke = if witness == Witness::Geometry { Pen::dashed } else { Pen::line };
            stroke(pen, ends, width, colour(witness, pen.theme));
            ends.into_iter().for_each(|end| pen.dot(end, 3.5, pen.theme.dual));
        }
    }
}
