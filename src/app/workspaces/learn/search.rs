//! Dijkstra's algorithm, a round at a time: its queue in the panel, its distances and its tree on the dual.

use super::flag::caption;
use crate::app::document::Document;
use crate::app::overlay::Pen;
use crate::app::ui::Theme;
use crate::app::ui::widgets::{heading, row, units};
use crate::app::view::{Selection, Sight};
use crate::complex::Cell;
use crate::lesson::{Desk, Search};
use bevy_egui::egui::{Button, RichText, ScrollArea, Ui, vec2};

pub fn panel(ui: &mut Ui, desk: &mut Desk, document: &Document, theme: &Theme, selection: &mut Selection) {
    let search = Search::after(&document.building, desk.rounds);
    let (queue, rounds) = (search.queue(), search.settled());
    heading(ui, "Dijkstra's algorithm");
    ui.horizontal(|ui| {
        if ui.add_enabled(!queue.is_empty(), Button::new("Settle the nearest")).clicked() {
            desk.rounds = rounds + 1;
        }
        if ui.add_enabled(rounds > 0, Button::new("Take back")).clicked() {
            desk.rounds = rounds - 1;
        }
    });
    let mut settled: Vec<_> = search.marks.into_iter().filter(|(_, mark)| mark.is_settled).collect();
    settled.sort_by(|a, b| a.1.distance.total_cmp(&b.1.distance));
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        for (title, cells, colour) in [("Waiting", queue, theme.selection), ("Settled", settled, theme.route)] {
            ui.add_space(6.0);
            heading(ui, title);
            if cells.is_empty() {
                ui.weak("None");
            }
            for (cell, mark) in cells {
                let text = format!("{}   {}", units(ui).distance(mark.distance), document.building.label(cell));
                let is_lit = selection.was_hovered == Some(cell.into());
                let line = row(ui, RichText::new(text).size(15.0).color(colour), "", is_lit);
                if line.hovered() {
                    selection.hover = Some(cell.into());
                }
            }
        }
    });
}

pub fn draw(desk: &Desk, sight: Sight, selection: &Selection, pen: &Pen) {
    let (search, theme) = (Search::after(&sight.document.building, desk.rounds), pen.theme);
    let node = |cell: Cell| sight.node(cell);
    let colour = |is_settled| if is_settled { theme.route } else { theme.selection };
    for (&cell, mark) in &search.marks {
        if let Some(next) = mark.next {
            pen.line([node(cell), node(next)], 3.0, colour(mark.is_settled));
        }
    }
    for cell in selection.cells() {
        sight.document.building.sides(cell).for_each(|side| pen.outline(sight, side, 2.0, theme.selection));
        for leg in search.route(cell).windows(2) {
            let (from, to) = (node(leg[0]), node(leg[1]));
            pen.arrow([from, to.move_towards(from, 7.0 * pen.eye.pixel(to))], 7.0, theme.route);
        }
    }
    for (&cell, mark) in &search.marks {
        pen.dot(node(cell), 7.0, colour(mark.is_settled));
        let below = pen.eye.project(node(cell)).map(|at| at + vec2(20.0, 20.0));
        caption(pen, below, &format!("{:.1}", mark.distance), theme.text);
    }
}
