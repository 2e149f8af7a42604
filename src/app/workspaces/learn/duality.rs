//! The four correspondences, for whatever is selected. The dual is drawn through the middles of faces and edges, and
//! is cut off where it would go on to the exterior's node.

use super::flag::{Flag, piercing, strand};
use crate::app::document::Document;
use crate::app::overlay::Pen;
use crate::app::ui::Theme;
use crate::app::ui::widgets::{heading, name};
use crate::app::view::{Selection, Sight, Tints};
use crate::building::beyond;
use crate::complex::{Cell, Cursor, Dimension, Element};
use crate::geometry::{Bounds, Point, Polygon};
use crate::lesson::Desk;
use bevy_egui::egui::{Button, RichText, Ui};
use egui_phosphor::regular as icon;

const PAIRS: [(Dimension, &str, &str); 4] = [
    (Dimension::Cell, "Room", "dual node"),
    (Dimension::Face, "Wall", "dual edge"),
    (Dimension::Edge, "Edge", "dual face"),
    (Dimension::Vertex, "Vertex", "dual cell"),
];

pub fn panel(ui: &mut Ui, desk: &mut Desk, document: &Document, theme: &Theme, selection: &mut Selection) {
    heading(ui, "A click selects");
    for (dimension, primal, dual) in PAIRS {
        let text = RichText::new(format!("{primal}  {}  {dual}", icon::ARROWS_LEFT_RIGHT)).size(14.0);
        let button = Button::selectable(selection.dimension == dimension, text).frame_when_inactive(true);
        let button = ui.add_sized([ui.available_width(), 26.0], button);
        name(&button, &format!("{primal} and {dual}"));
        if button.clicked() {
            selection.dimension = dimension;
        }
    }
    ui.add_space(4.0);
    ui.checkbox(&mut desk.dual_in_front, "Dual in front");
    ui.checkbox(&mut desk.bundle_is_open, "Open the bundle").on_hover_text("Of the selected wall");
    ui.separator();
    match selection.elements.last() {
        Some(&element) => facts(ui, document, theme, element),
        None => {
            ui.weak("Select something to see its dual.");
        }
    }
}

/// Each count is taken in its own space, by the same code, so the two columns agree only because the structure is dual.
fn facts(ui: &mut Ui, document: &Document, theme: &Theme, element: Element) {
    use Dimension::{Cell as Solid, Edge, Face, Vertex};
    const KINDS: [(Dimension, [&str; 2]); 4] = [
        (Vertex, ["vertex", "vertices"]),
        (Edge, ["edge", "edges"]),
        (Face, ["face", "faces"]),
        (Solid, ["cell", "cells"]),
    ];
    let building = &document.building;
    let complex = building.complex();
    let (e, own, title) = match element {
        Element::Vertex(vertex) => (complex.half_edges_from(vertex).next(), 0, format!("Vertex {vertex}")),
        Element::Edge(e) => {
            (Some(complex.at(e)), 1, format!("Edge {} to {}", complex.at(e).vertex(), complex.at(e).sym().vertex()))
        }
        Element::Side(e) => {
            let [a, b] = [complex.at(e).cell(), beyond(complex.at(e))].map(|cell| building.label(cell));
            (Some(complex.at(e)), 2, format!("Between {a} and {b}"))
        }
        Element::Cell(cell) => (building.sides(cell).next(), 3, building.label(cell).into_owned()),
    };
    let Some(e) = e else { return };
    ui.label(RichText::new(title).size(15.0));
    ui.columns_const(|[primal, dual]| {
        primal.weak("It meets");
        dual.weak(format!("Its {} meets", PAIRS[3 - own].2));
        for other in (0..4).filter(|&other| other != own) {
            let words = |e: Cursor, own: usize, other: usize| {
                let count = e.around(KINDS[own].0, KINDS[other].0).count();
                RichText::new(format!("{count} {}", KINDS[other].1[usize::from(count != 1)])).size(15.0)
            };
            primal.label(words(e, own, other));
            dual.label(words(e.dual(), 3 - own, 3 - other).color(theme.dual));
        }
    });
    ui.weak("The exterior counts as a cell.");
}

pub fn draw(desk: &Desk, sight: Sight, selection: &Selection, tints: &mut Tints, pen: &Pen) {
    let Some(&element) = selection.elements.last() else { return };
    let (document, view, theme) = (sight.document, sight.view, pen.theme);
    let complex = document.building.complex();
    match element {
        Element::Cell(cell) => {
            document.building.sides(cell).for_each(|side| pen.outline(sight, side, 2.6, theme.selection));
            let node = view.node(document, cell);
            for side in document.building.sides(cell) {
                pen.line([node, piercing(sight, side)], 2.0, theme.dual);
                pen.dot(piercing(sight, side), 3.5, theme.dual);
            }
            pen.dot(node, 10.0, theme.dual);
            tints.insert(cell, theme.selection.gamma_multiply(0.3));
        }
        Element::Side(e) => {
            let (side, place) = (complex.at(e), view.place_side(document, complex.at(e)));
            pen.fill(&side.polygon(), |point| place.of(point), theme.selection.gamma_multiply(0.3));
            pen.outline(sight, side, 2.6, theme.selection);
            dual_edge(desk, sight, pen, side);
        }
        Element::Edge(e) => {
            dual_face(sight, pen, complex.at(e), 0.3);
            pen.light(sight, element, theme.selection);
        }
        Element::Vertex(vertex) => {
            let edges =
                complex.half_edges_from(vertex).take(1).flat_map(|e| e.around(Dimension::Vertex, Dimension::Edge));
            for e in edges {
                dual_face(sight, pen, e, 0.16);
                pen.line(e.ends().map(|end| view.place_side(document, e).of(end)), 1.8, theme.selection);
            }
            complex
                .half_edges_from(vertex)
                .for_each(|e| pen.dot(view.place_side(document, e).of(e.point()), 8.0, theme.selection));
        }
    }
}

/// One line from node to node, or a strand for each corner.
fn dual_edge(desk: &Desk, sight: Sight, pen: &Pen, side: Cursor) {
    let (colour, is_open) = (pen.theme.dual, desk.bundle_is_open);
    let nodes = [side, side.adjacent()].map(|side| Flag::of(sight, side.dual()).vertex);
    let through = |at: Point, width: f32| {
        nodes.into_iter().for_each(|node| pen.line([node, at], width, colour));
        pen.dot(at, 4.5, colour);
    };
    if is_open {
        for corner in side.face_loop() {
            let (at, vertex) = (strand(sight, corner), sight.place_side(corner).of(corner.point()));
            pen.dashed([at, vertex], 1.5, pen.theme.selection);
            pen.dot(vertex, 5.0, pen.theme.selection);
            through(at, 2.5);
        }
    } else if side.cell() == beyond(side) {
        // Out and back would be one line, so the two halves bow apart.
        let at = piercing(sight, side);
        let aside = (at - nodes[0]).cross(pen.eye.pose.rotation() * Point::Z) * 0.5;
        let on_loop = |n: u8| {
            let angle = f64::from(n) / 32.0 * std::f64::consts::TAU;
            nodes[0].lerp(at, (1.0 - angle.cos()) / 2.0) + aside * angle.sin() * 0.5
        };
        (0..32).for_each(|n| pen.line([on_loop(n), on_loop(n + 1)], 3.5, colour));
        pen.dot(at, 4.5, colour);
    } else {
        through(piercing(sight, side), 4.5);
    }
    nodes.into_iter().for_each(|node| pen.dot(node, 8.0, colour));
}

/// A fan of triangles about the middle of the edge, one for each side of each face there.
fn dual_face(sight: Sight, pen: &Pen, e: Cursor, opacity: f32) {
    let (document, view, colour) = (sight.document, sight.view, pen.theme.dual);
    let sides = || e.half_edges(Dimension::Edge).filter(|side| side.cell() != Cell::EXTERIOR);
    for side in sides() {
        let (node, face) = (view.node(document, side.cell()), piercing(sight, side));
        let middle = e.point().midpoint(e.sym().point()) + view.place_side(document, side).lift;
        pen.fill(&Polygon::new(vec![node, face, middle]), |point| point, colour.gamma_multiply(opacity));
        pen.line([node, face], 3.0, colour);
        if beyond(side) == Cell::EXTERIOR {
            pen.dashed([face, middle], 1.2, colour);
        }
    }
    sides().for_each(|side| pen.dot(view.node(document, side.cell()), 7.0, colour));
}

/// Veils the picture, and draws the dual over it in full strength.
pub fn draw_in_front(sight: Sight, pen: &Pen) {
    /// It is drawn afresh every frame, so of a large model only the part that the camera is on.
    const MOST_CELLS: usize = 150;
    let (document, view, theme, pose) = (sight.document, sight.view, pen.theme, pen.eye.pose);
    pen.painter.rect_filled(pen.eye.rect, 0.0, theme.background.gamma_multiply(0.8));
    let mut cells = document.building.cells_near(Bounds::of([pose.focus]).grown(pose.distance));
    cells.retain(|&cell| view.shows(document, cell));
    cells.sort_by_cached_key(|&cell| view.node(document, cell).distance(pose.focus).to_bits());
    cells.truncate(MOST_CELLS);
    for side in cells.iter().flat_map(|&cell| document.building.sides(cell)).filter(|side| !side.is_bridge_face()) {
        let link = view.link(document, side, &side.polygon());
        pen.line(link, if beyond(side) == Cell::EXTERIOR { 1.2 } else { 3.0 }, theme.dual);
    }
    cells.into_iter().for_each(|cell| pen.dot(view.node(document, cell), 7.0, theme.dual));
}
