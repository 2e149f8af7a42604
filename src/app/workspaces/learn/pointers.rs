//! The stored records as a table, and what the last edit did to them.

use super::student::Student;
use crate::app::document::Document;
use crate::app::ui::Theme;
use crate::app::ui::widgets::heading;
use crate::app::view::Selection;
use crate::complex::{Element, HalfEdge, POINTERS, Pointers, Rewrite};
use crate::lesson::Names;
use bevy_egui::egui::{Color32, Grid, Response, RichText, Ui};
use egui_phosphor::regular as icon;

/// A drawing tool can change thousands of pointers.
const MOST_LISTED: usize = 40;

/// `rewrites` is filled in when it is first needed after an edit.
pub fn panel(
    ui: &mut Ui,
    rewrites: &mut Option<Vec<Rewrite>>,
    student: &mut Student,
    document: &Document,
    theme: &Theme,
    selection: &mut Selection,
) {
    let mut entries = Entries { names: Names::of(&document.building), document, theme, student, selection };
    // In a lesson, the edits that set the scene are no news.
    let building = &document.building;
    let is_news = entries
        .student
        .course
        .as_ref()
        .is_none_or(|course| building.state() != course.step.page().start.building.state());
    let rewrites = rewrites.get_or_insert_with(|| if is_news { building.rewrites() } else { Vec::new() });
    let both = |rewrite: &Rewrite| Some((rewrite.half_edge, rewrite.old?, rewrite.new?));
    let changed: Vec<_> = rewrites.iter().filter_map(both).collect();
    table(ui, &mut entries, &changed);
    if !rewrites.is_empty() {
        let (edits, done) = document.building.history();
        let operators = &edits[done - 1].operators;
        let edit = if let [(name, 1)] = operators[..] { name } else { "the last edit" };
        ui.add_space(6.0);
        heading(ui, &format!("Changed by {edit}"));
        let made = rewrites.iter().filter(|rewrite| rewrite.old.is_none()).count();
        let killed = rewrites.len() - changed.len() - made;
        ui.weak(format!("Half-edges: {made} made, {killed} killed, {} changed", changed.len()));
        changes(ui, &mut entries, &changed);
    }
}

/// The present half-edge, its Sym and their partners. Of a lone edge, all eight.
fn table(ui: &mut Ui, entries: &mut Entries, changed: &[(HalfEdge, Pointers, Pointers)]) {
    let mut rows: Vec<HalfEdge> = entries.names.lettered().collect();
    let (building, theme) = (&entries.document.building, entries.theme);
    if rows.is_empty()
        && let Some(e) = entries.student.here(building)
    {
        rows.extend([e, e.sym(), e.dual(), e.sym().dual()].map(|e| e.id()));
    }
    if rows.is_empty() {
        return;
    }
    ui.add_space(6.0);
    heading(ui, "Pointers");
    let size = if rows.iter().any(|e| e.index() >= 2000) { 10.0 } else { 13.0 };
    let width = (ui.available_width() - 12.0) / 6.0;
    Grid::new("pointers").striped(true).spacing([2.0, 1.0]).min_col_width(width).min_row_height(18.0).show(ui, |ui| {
        for title in std::iter::once("").chain(POINTERS) {
            ui.weak(title);
        }
        for e in rows {
            ui.end_row();
            let old = changed.iter().find(|change| change.0 == e).map(|change| change.1);
            entries.show(ui, Element::Edge(e), size, None);
            for (place, to) in building.complex().pointers(e).into_iter().flatten().enumerate() {
                let was = old.map(|old| old[place]).filter(|&was| was != to);
                let response = entries.show(ui, to, size, was.map(|_| theme.route));
                if let Some(was) = was {
                    response.on_hover_text(format!("was {}", entries.names.name(was)));
                }
            }
        }
    });
}

fn changes(ui: &mut Ui, entries: &mut Entries, changed: &[(HalfEdge, Pointers, Pointers)]) {
    let theme = entries.theme;
    let each = |&(e, old, new): &(HalfEdge, Pointers, Pointers)| {
        (0..POINTERS.len()).filter(move |&n| old[n] != new[n]).map(move |n| (e, POINTERS[n], old[n], new[n]))
    };
    Grid::new("changes").striped(true).spacing([8.0, 1.0]).min_col_width(24.0).min_row_height(18.0).show(ui, |ui| {
        for (e, pointer, old, new) in changed.iter().flat_map(each).take(MOST_LISTED) {
            entries.show(ui, Element::Edge(e), 13.0, None);
            ui.weak(pointer);
            entries.show(ui, old, 13.0, Some(theme.problem));
            ui.weak(icon::ARROW_RIGHT);
            entries.show(ui, new, 13.0, Some(theme.route));
            ui.end_row();
        }
    });
    let more = changed.iter().flat_map(each).count().saturating_sub(MOST_LISTED);
    if more > 0 {
        ui.weak(format!("and {more} more pointers"));
    }
}

/// What the entries of the tables are made with.
struct Entries<'a> {
    names: Names,
    document: &'a Document,
    theme: &'a Theme,
    student: &'a mut Student,
    selection: &'a mut Selection,
}

impl Entries<'_> {
    /// A name that lights up with its element, and lights it up.
    fn show(&mut self, ui: &mut Ui, to: Element, size: f32, colour: Option<Color32>) -> Response {
        let (student, theme) = (&mut *self.student, self.theme);
        let half_edge = if let Element::Edge(e) = to { Some(e) } else { None };
        let is_dual = half_edge.map_or(matches!(to, Element::Cell(_)), HalfEdge::is_dual);
        let colour = colour.unwrap_or(if is_dual { theme.dual } else { theme.text });
        let text = RichText::new(self.names.name(to)).size(size).color(colour);
        let response = ui.label(match half_edge {
            Some(_) if half_edge == student.desk.walk.here() => text.background_color(ui.visuals().selection.bg_fill),
            Some(_) if half_edge == student.glimpsed => {
                text.background_color(theme.hover.gamma_multiply(0.25)).underline()
            }
            _ => text,
        });
        if response.hovered() && self.document.building.complex().contains(to) {
            if half_edge.is_some() { student.glimpse = half_edge } else { self.selection.hover = Some(to) }
        }
        response
    }
}
