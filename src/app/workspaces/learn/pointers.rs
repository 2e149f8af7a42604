//! The stored records as a table, and what the last edit did to them.

use crate::app::session::Session;
use crate::app::ui::widgets::heading;
use crate::complex::{Element, HalfEdge, POINTERS, Pointers, Rewrite};
use crate::lesson::Names;
use bevy_egui::egui::{Color32, Grid, Response, RichText, Ui};
use egui_phosphor::regular as icon;

/// A drawing tool can change thousands of pointers.
const MOST_LISTED: usize = 40;

pub fn panel(ui: &mut Ui, session: &mut Session) {
    let names = Names::of(&session.document.building);
    // In a lesson, the edits that set the scene are no news.
    let building = &session.document.building;
    let is_news =
        session.learn.course.as_ref().is_none_or(|course| building.state() != course.page().start.building.state());
    let rewrites =
        session.learn.rewrites.take().unwrap_or_else(|| if is_news { building.rewrites() } else { Vec::new() });
    let both = |rewrite: &Rewrite| Some((rewrite.half_edge, rewrite.old?, rewrite.new?));
    let changed: Vec<_> = rewrites.iter().filter_map(both).collect();
    table(ui, session, &names, &changed);
    if !rewrites.is_empty() {
        let (entries, done) = session.document.building.history();
        let operators = &entries[done - 1].operators;
        let edit = if let [(name, 1)] = operators[..] { name } else { "the last edit" };
        ui.add_space(6.0);
        heading(ui, &format!("Changed by {edit}"));
        let made = rewrites.iter().filter(|rewrite| rewrite.old.is_none()).count();
        let killed = rewrites.len() - changed.len() - made;
        ui.weak(format!("Half-edges: {made} made, {killed} killed, {} changed", changed.len()));
        changes(ui, session, &names, &changed);
    }
    session.learn.rewrites = Some(rewrites);
}

/// The present half-edge, its Sym and their partners. Of a lone edge, all eight.
fn table(ui: &mut Ui, session: &mut Session, names: &Names, changed: &[(HalfEdge, Pointers, Pointers)]) {
    let mut rows: Vec<HalfEdge> = names.lettered().collect();
    if let Some(e) = super::navigator::here(session).filter(|_| rows.is_empty()) {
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
        std::iter::once("").chain(POINTERS).for_each(|title| _ = ui.weak(title));
        for e in rows {
            ui.end_row();
            let old = changed.iter().find(|change| change.0 == e).map(|change| change.1);
            entry(ui, session, names, Element::Edge(e), size, None);
            for (place, to) in session.document.building.complex().pointers(e).into_iter().flatten().enumerate() {
                let was = old.map(|old| old[place]).filter(|&was| was != to);
                let response = entry(ui, session, names, to, size, was.map(|_| session.theme.route));
                was.into_iter().for_each(|was| _ = response.clone().on_hover_text(format!("was {}", names.name(was))));
            }
        }
    });
}

fn changes(ui: &mut Ui, session: &mut Session, names: &Names, changed: &[(HalfEdge, Pointers, Pointers)]) {
    let each = |&(e, old, new): &(HalfEdge, Pointers, Pointers)| {
        (0..POINTERS.len()).filter(move |&n| old[n] != new[n]).map(move |n| (e, POINTERS[n], old[n], new[n]))
    };
    Grid::new("changes").striped(true).spacing([8.0, 1.0]).min_col_width(24.0).min_row_height(18.0).show(ui, |ui| {
        for (e, pointer, old, new) in changed.iter().flat_map(each).take(MOST_LISTED) {
            entry(ui, session, names, Element::Edge(e), 13.0, None);
            ui.weak(pointer);
            entry(ui, session, names, old, 13.0, Some(session.theme.problem));
            ui.weak(icon::ARROW_RIGHT);
            entry(ui, session, names, new, 13.0, Some(session.theme.route));
            ui.end_row();
        }
    });
    let more = changed.iter().flat_map(each).count().saturating_sub(MOST_LISTED);
    if more > 0 {
        ui.weak(format!("and {more} more pointers"));
    }
}

/// A name that lights up with its element, and lights it up.
fn entry(
    ui: &mut Ui,
    session: &mut Session,
    names: &Names,
    to: Element,
    size: f32,
    colour: Option<Color32>,
) -> Response {
    let (learn, theme) = (&mut session.learn, session.theme);
    let half_edge = if let Element::Edge(e) = to { Some(e) } else { None };
    let is_dual = half_edge.map_or(matches!(to, Element::Cell(_)), HalfEdge::is_dual);
    let text =
        RichText::new(names.name(to)).size(size).color(colour.unwrap_or(if is_dual { theme.dual } else { theme.text }));
    let response = ui.label(match half_edge {
        Some(_) if half_edge == learn.desk.walk.here() => text.background_color(ui.visuals().selection.bg_fill),
        Some(_) if half_edge == learn.glimpsed => text.background_color(theme.hover.gamma_multiply(0.25)).underline(),
        _ => text,
    });
    if response.hovered() && session.document.building.complex().contains(to) {
        if half_edge.is_some() { learn.glimpse = half_edge } else { session.hover = Some(to) }
    }
    response
}
