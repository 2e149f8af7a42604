//! The Learn workspace: stand on a half-edge and step the navigation operators, in the primal and in the dual.

use crate::app::panels::widgets::{heading, name};
use crate::app::session::Session;
use crate::app::viewport::{Pen, Stage};
use crate::complex::{Complex, Cursor, Element, HalfEdge, Step};
use bevy_egui::egui::{Button, Grid, Key, RichText, ScrollArea, Ui};

/// Each step with its key, whether that is with Shift, and where it leads.
const STEPS: [(Step, Key, bool, &str); 9] = [
    (Step::Sym, Key::S, false, "The other half of this edge, in this cell"),
    (Step::Adjacent, Key::A, false, "The other side of this face, in the neighbouring cell"),
    (Step::Dual, Key::D, false, "The partner in the other space"),
    (Step::NextV, Key::V, false, "On around the vertex"),
    (Step::NextF, Key::N, false, "On around the face"),
    (Step::NextE, Key::E, false, "On around the edge, into the next cell"),
    (Step::PrevV, Key::V, true, "Back around the vertex"),
    (Step::PrevF, Key::N, true, "Back around the face"),
    (Step::PrevE, Key::E, true, "Back around the edge"),
];

/// How many earlier places stay drawn.
const TRAIL: usize = 4;

#[derive(Default)]
pub struct Navigator {
    /// Every place so far, with the step that led there. The last is the present one.
    path: Vec<(Option<Step>, HalfEdge)>,
    /// Where the button or the pointer under the mouse leads.
    glimpse: Option<HalfEdge>,
}

impl Navigator {
    pub fn forget_the_dead(&mut self, complex: &Complex) {
        self.path.retain(|&(_, e)| complex.contains(Element::Edge(e)));
        self.glimpse = None;
    }
}

fn here(session: &Session) -> Option<Cursor<'_>> {
    session.navigator.path.last().map(|&(_, e)| session.document.building.complex().at(e))
}

/// Bridges that are not shown are not stepped on.
fn after(session: &Session, step: Step) -> Option<HalfEdge> {
    here(session).map(|e| if session.view.look.bridges { e.step(step) } else { e.step_over_bridges(step) }.id())
}

fn take(session: &mut Session, step: Step) {
    let next = after(session, step);
    session.navigator.path.extend(next.map(|e| (Some(step), e)));
}

fn back(session: &mut Session) {
    let path = &mut session.navigator.path;
    path.truncate(path.len().saturating_sub(1).max(1));
}

pub fn point(session: &mut Session, stage: &Stage) {
    session.prompt = "Click in a face near an edge, or on a link of the dual, to stand on that half-edge.".to_owned();
    if let Some(e) = stage.pointer.and_then(|pointer| session.half_edge_under(pointer)) {
        session.navigator.glimpse = Some(e);
        if stage.clicked {
            session.navigator.path = vec![(None, e)];
            session.selection.clear();
        }
    }
    for (step, key, shifted, _) in STEPS {
        if stage.pressed_with(key).is_some_and(|modifiers| modifiers.shift == shifted && !modifiers.command) {
            take(session, step);
        }
    }
    if stage.pressed(Key::Backspace) {
        back(session);
    }
    if stage.pressed(Key::Escape) {
        session.navigator.path.clear();
    }
}

pub fn draw(session: &mut Session, pen: &Pen) {
    let glimpse = session.navigator.glimpse.take();
    let (complex, theme) = (session.document.building.complex(), session.theme);
    if let Some(e) = here(session) {
        let primal = complex.at(e.id().primal());
        let place = session.view.place_side(&session.document, primal);
        pen.fill(&primal.polygon(), |point| place.of(point), theme.selection.gamma_multiply(0.14));
        for (age, &(_, earlier)) in session.navigator.path.iter().rev().enumerate().skip(1).take(TRAIL) {
            pen.half_edge(session, complex.at(earlier), 1.6, theme.faint.gamma_multiply(0.9 / age as f32));
        }
        pen.half_edge(session, e.dual(), 2.0, if e.id().is_dual() { theme.text } else { theme.dual });
        pen.half_edge(session, e, 3.6, theme.selection);
    }
    if let Some(e) = glimpse.filter(|&e| here(session).is_none_or(|here| here.id() != e)) {
        pen.half_edge(session, complex.at(e), 2.6, theme.hover);
    }
}

pub fn panel(ui: &mut Ui, session: &mut Session) {
    heading(ui, "Navigator");
    let Some(e) = here(session) else {
        ui.weak("Each side of each face is a loop of half-edges, and each of those has a partner in the dual.");
        ui.weak("Click in a face, near an edge, to stand on one.");
        return;
    };
    let building = &session.document.building;
    let [cell, beyond] = [e, e.dual().sym()].map(|e| building.name(e.cell()).to_owned());
    let (space, way) = match e.id().is_dual() {
        true => ("dual", format!("From {cell} to {}, at {}", building.name(e.sym().cell()), e.vertex())),
        false => ("primal", format!("From {} to {}, in {cell}, facing {beyond}", e.vertex(), e.sym().vertex())),
    };
    ui.label(RichText::new(format!("{} in the {space}", e.id())).size(15.0));
    ui.add(bevy_egui::egui::Label::new(RichText::new(way).weak()).truncate());
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        buttons(ui, session);
        ui.add_space(4.0);
        pointers(ui, session);
        ui.add_space(4.0);
        path(ui, session);
    });
}

fn buttons(ui: &mut Ui, session: &mut Session) {
    let width = (ui.available_width() - 8.0) / 3.0;
    Grid::new("steps").spacing([4.0, 4.0]).show(ui, |ui| {
        for (place, (step, key, shifted, meaning)) in STEPS.into_iter().enumerate() {
            let keys = format!("{}{}", if shifted { egui_phosphor::regular::ARROW_FAT_UP } else { "" }, key.name());
            let button = ui
                .add_sized([width, 26.0], Button::new(format!("{step:?}")).shortcut_text(RichText::new(keys).small()));
            name(&button, &format!("{step:?}"));
            if button.hovered() {
                session.navigator.glimpse = after(session, step);
            }
            let hops: Vec<&str> = step.hops().iter().map(|&hop| letters(hop)).collect();
            if button.on_hover_text(format!("{meaning}\n{}", hops.join("."))).clicked() {
                take(session, step);
            }
            if place % 3 == 2 {
                ui.end_row();
            }
        }
    });
}

/// The papers' name for a stored pointer.
fn letters(step: Step) -> &'static str {
    match step {
        Step::Sym => "S",
        Step::NextV => "NV",
        Step::NextF => "NF",
        _ => "D",
    }
}

/// The stored records of the half-edge and of its partner.
fn pointers(ui: &mut Ui, session: &mut Session) {
    const STORED: [Step; 4] = [Step::Sym, Step::NextV, Step::NextF, Step::Dual];
    let Some(primal) = here(session).map(|e| e.id().primal()) else { return };
    Grid::new("pointers").striped(true).min_col_width(28.0).show(ui, |ui| {
        std::iter::once("").chain(STORED.map(letters)).chain(["V"]).for_each(|title| _ = ui.weak(title));
        for id in [primal, primal.dual()] {
            ui.end_row();
            let e = session.document.building.complex().at(id);
            for to in std::iter::once(e).chain(STORED.map(|step| e.step(step))) {
                if ui.label(RichText::new(to.id().to_string()).small()).hovered() {
                    session.navigator.glimpse = Some(to.id());
                }
            }
            let (node, text) = if id.is_dual() {
                (e.cell().into(), e.cell().to_string())
            } else {
                (e.vertex().into(), e.vertex().to_string())
            };
            if ui.label(RichText::new(text).small()).hovered() {
                session.hover = Some(node);
            }
        }
    });
}

fn path(ui: &mut Ui, session: &mut Session) {
    let path = &session.navigator.path;
    let steps: Vec<String> =
        path[path.len().saturating_sub(12)..].iter().filter_map(|(step, _)| Some(format!("{:?}", (*step)?))).collect();
    if !steps.is_empty() {
        let is_home = path[0].1 == path[path.len() - 1].1;
        ui.weak(steps.join(" . ") + if is_home { "  (back at the start)" } else { "" });
        if ui.button("Step back").on_hover_text("Backspace").clicked() {
            back(session);
        }
    }
}
