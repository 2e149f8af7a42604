//! The open model in the other data structures: their measured sizes, and the records of what is selected.

use super::flag::caption;
use crate::app::actions::Actions;
use crate::app::document::{Document, Revision};
use crate::app::overlay::Pen;
use crate::app::threads::{Job, STOPPED_BY_A_FAULT, Waker};
use crate::app::ui::Theme;
use crate::app::ui::widgets::{heading, row};
use crate::app::view::{Selection, Sight};
use crate::complex::{Dimension, Element};
use crate::lesson::Desk;
use crate::structures::mesh::{Mesh, Unfit};
use crate::structures::{Comparison, PUBLISHED_RADIAL_EDGE, Structure};
use bevy_egui::egui::{CollapsingHeader, Grid, Rect, RichText, ScrollArea, Ui, vec2};

const MOST_RECORDS: usize = 60;

#[derive(Default)]
pub struct Structures {
    built: Option<Built>,
    building: Option<Job<Built>>,
    /// So that a fault is not met again in every frame.
    has_failed: bool,
}

struct Built {
    revision: Revision,
    comparison: Comparison,
    /// Of all the faces as one mesh: how many boundaries it has, or why there is no such mesh.
    one_mesh: Result<usize, Unfit>,
}

/// They are built off the main thread.
impl Structures {
    /// Nothing until they have been built for the model as it is.
    fn of(&self, document: &Document) -> Option<&Built> {
        self.built.as_ref().filter(|built| built.revision == document.revision())
    }

    pub fn is_busy(&self) -> bool {
        self.building.is_some()
    }

    /// Starts to build them, if that is due.
    pub fn build(&mut self, document: &Document, waker: &Waker) {
        if self.of(document).is_some() || self.is_busy() || self.has_failed {
            return;
        }
        let (revision, complex) = (document.revision(), document.building.complex().clone());
        self.built = None;
        self.building = Some(Job::start(waker, move || {
            let one_mesh = Mesh::of(&complex).map(|mesh| mesh.boundary().len());
            Built { revision, comparison: Comparison::of(&complex), one_mesh }
        }));
    }

    pub fn take_in(&mut self, actions: &mut Actions) {
        let Some(result) = self.building.as_ref().and_then(Job::finished) else { return };
        *self = Self { has_failed: result.is_err(), built: result.ok(), building: None };
        if self.has_failed {
            actions.complain(STOPPED_BY_A_FAULT.to_owned());
        }
        actions.redraw();
    }
}

/// Such as `1,056,000`.
fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

pub fn panel(
    ui: &mut Ui,
    structures: &Structures,
    desk: &mut Desk,
    document: &Document,
    theme: &Theme,
    selection: &mut Selection,
) {
    let Some(built) = structures.of(document) else {
        ui.weak("Building the other structures…");
        return;
    };
    sizes(ui, desk, theme, &built.comparison);
    published(ui);
    ui.separator();
    let structure = desk.structure.unwrap_or(Structure::FullDhe);
    match built.comparison.size(structure) {
        Ok(size) => {
            let counts: Vec<_> =
                size.records.iter().map(|(kind, count)| format!("{} {kind}", grouped(*count))).collect();
            ui.label(counts.join(", "))
        }
        Err(why) => ui.colored_label(theme.problem, format!("It cannot hold this model: {why}.")),
    };
    match (structure, built.one_mesh) {
        _ if built.comparison.size(structure).is_err() => {}
        (Structure::FullDhe, _) if document.building.history().1 > 0 => {
            ui.weak("Its bytes include the places of half-edges that edits have killed.");
        }
        (Structure::HalfEdge, Ok(0)) => {
            ui.colored_label(theme.route, "As one mesh: a closed surface.");
        }
        (Structure::HalfEdge, Ok(rims)) => {
            ui.colored_label(theme.route, format!("As one mesh: a surface. Loops of its boundary: {rims}."));
        }
        (Structure::HalfEdge, Err(why)) => {
            ui.colored_label(theme.problem, format!("Refused as one mesh: {why}."));
        }
        (Structure::PartialEntity, _) => operators(ui, &built.comparison),
        _ => {}
    }
    ui.add_space(6.0);
    records(ui, document, theme, selection, &built.comparison, structure);
}

fn sizes(ui: &mut Ui, desk: &mut Desk, theme: &Theme, comparison: &Comparison) {
    heading(ui, "Bytes, measured for this model");
    let bytes = Structure::ALL.map(|structure| comparison.size(structure).ok().map(|size| size.bytes));
    let most = bytes.into_iter().flatten().fold(1, usize::max);
    for (structure, bytes) in Structure::ALL.into_iter().zip(bytes) {
        let is_chosen = desk.structure.unwrap_or(Structure::FullDhe) == structure;
        let line = row(ui, structure.title().into(), &bytes.map_or("refused".to_owned(), grouped), is_chosen);
        let length = (line.rect.width() - 10.0) * bytes.unwrap_or(0) as f32 / most as f32;
        let bar = Rect::from_min_size(line.rect.left_bottom() + vec2(5.0, -1.0), vec2(length, 3.0));
        ui.painter().rect_filled(bar, 1.0, theme.dual);
        if line.clicked() {
            desk.structure = Some(structure);
        }
    }
}

fn published(ui: &mut Ui) {
    CollapsingHeader::new("Published, for 10 × 10 × 10 cubes").default_open(true).show_unindented(ui, |ui| {
        let figures =
            Structure::ALL.into_iter().filter_map(|structure| Some((structure.title(), structure.published()?)));
        ui.spacing_mut().interact_size.y = 15.0;
        ui.spacing_mut().item_spacing.y = 0.0;
        for (title, bytes) in figures.chain([("Radial edge", PUBLISHED_RADIAL_EDGE)]) {
            row(ui, RichText::new(title).small().weak(), &grouped(bytes), false);
        }
    });
}

/// The Euler operators that built the partial entities, each with the formula after it.
fn operators(ui: &mut Ui, comparison: &Comparison) {
    let trace = comparison.trace();
    ui.add_space(6.0);
    heading(ui, &format!("Built by {} operators", grouped(trace.len())));
    ui.label(RichText::new("     V - E + F - L = S - C + R").monospace().weak());
    let list =
        ScrollArea::both().id_salt("trace").max_height(130.0).min_scrolled_height(130.0).auto_shrink([false, true]);
    list.show_rows(ui, 14.0, trace.len(), |ui, shown| {
        for (operator, counts) in &trace[shown] {
            ui.label(RichText::new(format!("{operator:4} {counts}")).monospace().line_height(Some(14.0)));
        }
    });
}

fn records(
    ui: &mut Ui,
    document: &Document,
    theme: &Theme,
    selection: &mut Selection,
    comparison: &Comparison,
    structure: Structure,
) {
    heading(ui, "Records of the selection");
    ui.horizontal(|ui| {
        for dimension in [Dimension::Vertex, Dimension::Edge, Dimension::Face, Dimension::Cell] {
            ui.selectable_value(&mut selection.dimension, dimension, format!("{dimension:?}"));
        }
    });
    let Some(&element) = selection.elements.last() else {
        ui.weak("Click one in the picture.");
        return;
    };
    let rows = comparison.records(document.building.complex(), structure, element);
    let shown = &rows[..rows.len().min(MOST_RECORDS)];
    let is_alike =
        |a: &[(&str, String)], b: &[(&str, String)]| a.iter().map(|field| field.0).eq(b.iter().map(|field| field.0));
    ScrollArea::horizontal().id_salt("records").show(ui, |ui| {
        for (number, table) in shown.chunk_by(|a, b| is_alike(&a.1, &b.1)).enumerate() {
            Grid::new(number).striped(true).spacing([8.0, 1.0]).min_col_width(24.0).min_row_height(17.0).show(
                ui,
                |ui| {
                    ui.label("");
                    for (field, _) in &table[0].1 {
                        ui.label(RichText::new(*field).small().weak());
                    }
                    for (name, fields) in table {
                        ui.end_row();
                        ui.label(RichText::new(name).color(theme.selection));
                        for (_, value) in fields {
                            ui.label(value);
                        }
                    }
                },
            );
        }
    });
    if rows.len() > shown.len() {
        ui.weak(format!("and {} more", rows.len() - shown.len()));
    }
}

/// The selection, and the place at which a mesh gives up.
pub fn draw(structures: &Structures, desk: &Desk, sight: Sight, selection: &Selection, pen: &Pen) {
    selection.elements.iter().for_each(|&element| pen.light(sight, element, pen.theme.selection));
    if desk.structure != Some(Structure::HalfEdge) {
        return;
    }
    let Some(unfit) = structures.of(sight.document).and_then(|built| built.one_mesh.err()) else { return };
    let (complex, colour) = (sight.document.building.complex(), pen.theme.problem);
    let (place, words) = match unfit {
        Unfit::NonManifoldEdge(e) => {
            (Element::Edge(e), format!("{} faces at one edge", complex.at(e).radial().count()))
        }
        Unfit::OneSided(e) => (Element::Edge(e), "both faces need the same half".to_owned()),
        Unfit::NonManifoldVertex(vertex) => (vertex.into(), "two surfaces at one vertex".to_owned()),
    };
    if let Element::Edge(e) = place {
        for side in complex.at(e).radial() {
            let place = sight.place_side(side);
            pen.fill(&side.polygon(), |point| place.of(point), colour.gamma_multiply(0.18));
        }
    }
    pen.light(sight, place, colour);
    caption(pen, pen.eye.project(sight.bounds_of(place).centre()).map(|at| at + vec2(0.0, 34.0)), &words, colour);
}
