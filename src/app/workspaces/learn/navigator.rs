//! Standing on a half-edge and stepping the navigation operators, in the primal and in the dual.

use crate::app::panels::viewport::Stage;
use crate::app::session::Session;
use crate::app::ui::widgets::heading;
use crate::app::ui::widgets::icon_button;
use crate::app::ui::widgets::name;
use crate::complex::{Cursor, Element, Step};
use crate::lesson::{Names, Walk, abbreviation, read_path};
use bevy_egui::egui::{Button, ComboBox, Grid, Key, Label, RichText, TextEdit, Ui};
use egui_phosphor::regular as icon;
use std::time::{Duration, Instant};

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

/// From one step to the next, when they are played.
pub const BEAT: Duration = Duration::from_millis(800);

/// How a compound step is taken.
#[derive(Clone, Copy, Default, PartialEq)]
enum Pace {
    #[default]
    AtOnce,
    Animated,
    HopByHop,
}

const PACES: [(Pace, &str); 3] =
    [(Pace::AtOnce, "at once"), (Pace::Animated, "animated"), (Pace::HopByHop, "hop by hop")];

#[derive(Default)]
pub struct Navigator {
    pace: Pace,
    typed: String,
    fault: Option<String>,
    /// While the walk is played, when its next step is due.
    due: Option<Instant>,
}

pub fn here(session: &Session) -> Option<Cursor<'_>> {
    session.learn.desk.walk.here().map(|e| session.document.building.complex().at(e))
}

/// Bridges that are not shown are not stepped on.
fn plan(session: &mut Session, steps: &[Step]) {
    session.learn.desk.walk.plan(session.document.building.complex(), steps, !session.view.look.bridges);
}

fn take(session: &mut Session, step: Step) {
    let learn = &mut session.learn;
    let unfolds = learn.navigator.pace != Pace::AtOnce && step.hops().len() > 1;
    learn.navigator.due = (unfolds && learn.navigator.pace == Pace::Animated).then(|| Instant::now() + BEAT);
    match unfolds {
        true => learn.desk.walk.plan(session.document.building.complex(), step.hops(), false),
        false => plan(session, &[step]),
    }
    session.learn.desk.walk.forward();
}

/// Moves by hand, which stops the playing.
fn shift(session: &mut Session, way: fn(&mut Walk)) {
    session.learn.navigator.due = None;
    way(&mut session.learn.desk.walk);
}

pub fn play(session: &mut Session) {
    let learn = &mut session.learn;
    let Some(due) = learn.navigator.due.take().filter(|_| learn.desk.walk.has_more()) else { return };
    let is_due = due <= Instant::now();
    if is_due {
        learn.desk.walk.forward();
    }
    learn.navigator.due = Some(if is_due { Instant::now() + BEAT } else { due });
    session.stir();
}

pub fn point(session: &mut Session, stage: &Stage) {
    session.prompt = "Click in a face near an edge, or on a link of the dual, to stand on that half-edge.".to_owned();
    let under = |pointer| super::trail::lettered_under(session, pointer).or_else(|| session.half_edge_under(pointer));
    if let Some(e) = stage.pointer.and_then(under) {
        let e = if session.learn.desk.dual_in_front { e.primal().dual() } else { e };
        session.learn.glimpse = Some(e);
        if stage.clicked {
            session.learn.desk.walk = Walk::from(e);
            session.selection.clear();
        }
    }
    for (step, key, shifted, _) in STEPS {
        if stage.pressed_with(key).is_some_and(|modifiers| modifiers.shift == shifted && !modifiers.command) {
            take(session, step);
        }
    }
    if stage.pressed(Key::Backspace) || stage.pressed(Key::ArrowLeft) {
        shift(session, Walk::back);
    }
    if stage.pressed(Key::ArrowRight) {
        shift(session, Walk::forward);
    }
    if stage.pressed(Key::Escape) && !session.learn.is_in_lesson() {
        session.learn.desk.walk = Walk::default();
    }
}

pub fn panel(ui: &mut Ui, session: &mut Session) {
    let Some(e) = here(session) else {
        if !session.learn.is_in_lesson() {
            ui.weak("Each side of each face is a loop of half-edges, and each of those has a partner in the dual.");
        }
        if session.tool.is_none() {
            ui.weak("Click in a face, near an edge, to stand on a half-edge.");
        }
        return;
    };
    let (building, names) = (&session.document.building, Names::of(&session.document.building));
    let cell = |e: Cursor| match names.lettered().next() {
        Some(_) => names.name(e.cell().into()),
        None => building.name(e.cell()).to_owned(),
    };
    let [from, to] = [e, e.sym()].map(|e| names.name(e.vertex().into()));
    let (space, way) = match e.id().is_dual() {
        true => ("dual", format!("From {} to {}, at {from}", cell(e), cell(e.sym()))),
        false => ("primal", format!("From {from} to {to}, in {}, facing {}", cell(e), cell(e.adjacent()))),
    };
    ui.label(RichText::new(format!("{} in the {space}", names.name(Element::Edge(e.id())))).size(15.0));
    ui.add(Label::new(RichText::new(way).weak()).truncate());
    buttons(ui, session);
    ui.add_space(6.0);
    heading(ui, "Path");
    rounds(ui, session);
    typing(ui, session);
    transport(ui, session);
}

fn buttons(ui: &mut Ui, session: &mut Session) {
    let width = (ui.available_width() - 8.0) / 3.0;
    Grid::new("steps").spacing([4.0, 4.0]).show(ui, |ui| {
        for (place, (step, key, shifted, meaning)) in STEPS.into_iter().enumerate() {
            let keys = format!("{}{}", if shifted { icon::ARROW_FAT_UP } else { "" }, key.name());
            let button = Button::new(format!("{step:?}")).shortcut_text(RichText::new(keys).small());
            let button = ui.add_sized([width, 26.0], button);
            name(&button, &format!("{step:?}"));
            if button.hovered() {
                let after =
                    |e: Cursor| if session.view.look.bridges { e.step(step) } else { e.step_over_bridges(step) }.id();
                session.learn.glimpse = here(session).map(after);
            }
            let hops: Vec<&str> = step.hops().iter().map(|&hop| abbreviation(hop)).collect();
            if button.on_hover_text(format!("{meaning}\n{}", hops.join("."))).clicked() {
                take(session, step);
            }
            if place % 3 == 2 {
                ui.end_row();
            }
        }
    });
    ui.horizontal(|ui| {
        ui.weak("Compound steps go");
        let pace = &mut session.learn.navigator.pace;
        let list = ComboBox::from_id_salt("pace").selected_text(PACES[*pace as usize].1).show_ui(ui, |ui| {
            PACES.into_iter().for_each(|(other, words)| _ = ui.selectable_value(pace, other, words));
        });
        name(&list.response, "Compound steps");
    });
}

fn rounds(ui: &mut Ui, session: &mut Session) {
    let is_dual = here(session).is_some_and(|e| e.id().is_dual());
    ui.horizontal(|ui| {
        ui.weak("Play the");
        let radial = if is_dual { "Bundle" } else { "Edge" };
        for (label, step) in [("Star", Step::NextV), ("Loop", Step::NextF), (radial, Step::NextE)] {
            if ui.button(label).on_hover_text(format!("{step:?} until it is back")).clicked() {
                session.learn.desk.walk.plan_round(
                    session.document.building.complex(),
                    step,
                    !session.view.look.bridges,
                );
                session.learn.navigator.due = Some(Instant::now());
            }
        }
    });
}

fn typing(ui: &mut Ui, session: &mut Session) {
    let navigator = &mut session.learn.navigator;
    let field = TextEdit::singleline(&mut navigator.typed).hint_text("Type D.NF.D.S, then Enter");
    let field = ui.add(field.desired_width(f32::INFINITY).char_limit(400));
    name(&field, "Path field");
    navigator.fault.take_if(|_| field.changed());
    if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
        match read_path(&navigator.typed) {
            Ok(steps) => {
                navigator.due = Some(Instant::now());
                plan(session, &steps);
            }
            Err(fault) => navigator.fault = Some(fault),
        }
    }
    if let Some(fault) = &session.learn.navigator.fault {
        ui.colored_label(session.theme.problem, fault);
    }
}

/// The steps so far and those ahead, and the buttons that move through them.
fn transport(ui: &mut Ui, session: &mut Session) {
    const SHOWN: usize = 8;
    let walk = &session.learn.desk.walk;
    let ((steps, taken), has_more) = (walk.steps(), walk.has_more());
    let start =
        walk.trail().next().map(|e| Names::of(&session.document.building).name(Element::Edge(e))).unwrap_or_default();
    let is_home = taken > 0 && walk.trail().next() == walk.here();
    ui.horizontal(|ui| {
        let button = |ui: &mut Ui, is_possible, glyph, label, keys| {
            ui.add_enabled_ui(is_possible, |ui| icon_button(ui, glyph, label, keys, false)).inner.clicked()
        };
        if button(ui, taken > 0, icon::SKIP_BACK, "To the start", "") {
            shift(session, Walk::rewind);
        }
        if button(ui, taken > 0, icon::CARET_LEFT, "Step back", "Left") {
            shift(session, Walk::back);
        }
        let due = &mut session.learn.navigator.due;
        let (glyph, label) = if due.is_some() { (icon::PAUSE, "Pause") } else { (icon::PLAY, "Play") };
        if button(ui, has_more, glyph, label, "") {
            *due = due.is_none().then(Instant::now);
        }
        if button(ui, has_more, icon::CARET_RIGHT, "Step forward", "Right") {
            shift(session, Walk::forward);
        }
        if is_home {
            ui.weak("back at the start");
        }
    });
    ui.horizontal_wrapped(|ui| {
        ui.set_opacity(if steps.is_empty() { 0.0 } else { 1.0 });
        ui.spacing_mut().item_spacing.x = 1.5;
        let first = taken.saturating_sub(SHOWN - 2).min(steps.len().saturating_sub(SHOWN));
        ui.label(RichText::new(if first > 0 { "…" } else { &start }).size(15.0));
        for (place, &step) in steps.iter().enumerate().skip(first).take(SHOWN) {
            let text = RichText::new(format!(".{}", abbreviation(step))).size(15.0);
            ui.label(match (place + 1).cmp(&taken) {
                std::cmp::Ordering::Less => text,
                std::cmp::Ordering::Equal => text.background_color(ui.visuals().selection.bg_fill),
                std::cmp::Ordering::Greater => text.weak(),
            });
        }
        if steps.len() > first + SHOWN {
            ui.weak("…");
        }
    });
}
