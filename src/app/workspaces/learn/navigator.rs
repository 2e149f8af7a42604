//! Standing on a half-edge and stepping the navigation operators, in the primal and in the dual.

use super::flag::lettered_under;
use super::student::Student;
use crate::app::actions::Actions;
use crate::app::overlay::Stage;
use crate::app::ui::Theme;
use crate::app::ui::widgets::{heading, icon_button, name};
use crate::app::view::{Selection, Sight};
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

/// Bridges that are not shown are not stepped on.
fn set_out(student: &mut Student, sight: Sight, steps: &[Step]) {
    student.desk.walk.plan(sight.document.building.complex(), steps, !sight.view.look.bridges);
}

fn take(navigator: &mut Navigator, student: &mut Student, sight: Sight, step: Step) {
    let unfolds = navigator.pace != Pace::AtOnce && step.hops().len() > 1;
    navigator.due = (unfolds && navigator.pace == Pace::Animated).then(|| Instant::now() + BEAT);
    match unfolds {
        true => student.desk.walk.plan(sight.document.building.complex(), step.hops(), false),
        false => set_out(student, sight, &[step]),
    }
    student.desk.walk.forward();
}

/// Moves by hand, which stops the playing.
fn shift(navigator: &mut Navigator, student: &mut Student, way: fn(&mut Walk)) {
    navigator.due = None;
    way(&mut student.desk.walk);
}

pub fn play(navigator: &mut Navigator, student: &mut Student, actions: &mut Actions) {
    if !student.desk.walk.has_more() {
        navigator.due = None;
    }
    let Some(due) = navigator.due else { return };
    if due <= Instant::now() {
        student.desk.walk.forward();
        navigator.due = Some(Instant::now() + BEAT);
    }
    actions.redraw();
}

pub fn point(navigator: &mut Navigator, student: &mut Student, sight: Sight, selection: &mut Selection, stage: &Stage) {
    let under = |pointer| lettered_under(sight, pointer).or_else(|| sight.half_edge_under(pointer));
    if let Some(e) = stage.pointer.and_then(under) {
        let e = if student.desk.dual_in_front { e.primal().dual() } else { e };
        student.glimpse = Some(e);
        if stage.clicked {
            student.desk.walk = Walk::from(e);
            selection.elements.clear();
        }
    }
    for (step, key, shifted, _) in STEPS {
        if stage.pressed_with(key).is_some_and(|modifiers| modifiers.shift == shifted && !modifiers.command) {
            take(navigator, student, sight, step);
        }
    }
    if stage.pressed(Key::Backspace) || stage.pressed(Key::ArrowLeft) {
        shift(navigator, student, Walk::back);
    }
    if stage.pressed(Key::ArrowRight) {
        shift(navigator, student, Walk::forward);
    }
    if stage.pressed(Key::Escape) && !student.is_in_lesson() {
        student.desk.walk = Walk::default();
    }
}

pub fn panel(
    ui: &mut Ui,
    navigator: &mut Navigator,
    student: &mut Student,
    sight: Sight,
    theme: &Theme,
    has_tool: bool,
) {
    let Some(e) = student.here(&sight.document.building) else {
        if !student.is_in_lesson() {
            ui.weak("Each side of each face is a loop of half-edges, and each of those has a partner in the dual.");
        }
        if !has_tool {
            ui.weak("Click in a face, near an edge, to stand on a half-edge.");
        }
        return;
    };
    let (building, names) = (&sight.document.building, Names::of(&sight.document.building));
    let cell = |e: Cursor| match names.lettered().next() {
        Some(_) => names.name(e.cell().into()),
        None => building.label(e.cell()).into_owned(),
    };
    let [from, to] = [e, e.sym()].map(|e| names.name(e.vertex().into()));
    let (space, way) = match e.id().is_dual() {
        true => ("dual", format!("From {} to {}, at {from}", cell(e), cell(e.sym()))),
        false => ("primal", format!("From {from} to {to}, in {}, facing {}", cell(e), cell(e.adjacent()))),
    };
    ui.label(RichText::new(format!("{} in the {space}", names.name(Element::Edge(e.id())))).size(15.0));
    ui.add(Label::new(RichText::new(way).weak()).truncate());
    buttons(ui, navigator, student, sight);
    ui.add_space(6.0);
    heading(ui, "Path");
    rounds(ui, navigator, student, sight);
    typing(ui, navigator, student, sight, theme);
    transport(ui, navigator, student, sight);
}

fn buttons(ui: &mut Ui, navigator: &mut Navigator, student: &mut Student, sight: Sight) {
    let width = (ui.available_width() - 8.0) / 3.0;
    Grid::new("steps").spacing([4.0, 4.0]).show(ui, |ui| {
        for (place, (step, key, shifted, meaning)) in STEPS.into_iter().enumerate() {
            let keys = format!("{}{}", if shifted { icon::ARROW_FAT_UP } else { "" }, key.name());
            let button = Button::new(format!("{step:?}")).shortcut_text(RichText::new(keys).small());
            let button = ui.add_sized([width, 26.0], button);
            name(&button, &format!("{step:?}"));
            if button.hovered() {
                let after =
                    |e: Cursor| if sight.view.look.bridges { e.step(step) } else { e.step_over_bridges(step) }.id();
                student.glimpse = student.here(&sight.document.building).map(after);
            }
            let hops: Vec<&str> = step.hops().iter().map(|&hop| abbreviation(hop)).collect();
            if button.on_hover_text(format!("{meaning}\n{}", hops.join("."))).clicked() {
                take(navigator, student, sight, step);
            }
            if place % 3 == 2 {
                ui.end_row();
            }
        }
    });
    ui.horizontal(|ui| {
        ui.weak("Compound steps go");
        let pace = &mut navigator.pace;
        let list = ComboBox::from_id_salt("pace").selected_text(PACES[*pace as usize].1).show_ui(ui, |ui| {
            for (other, words) in PACES {
                ui.selectable_value(pace, other, words);
            }
        });
        name(&list.response, "Compound steps");
    });
}

fn rounds(ui: &mut Ui, navigator: &mut Navigator, student: &mut Student, sight: Sight) {
    let is_dual = student.here(&sight.document.building).is_some_and(|e| e.id().is_dual());
    ui.horizontal(|ui| {
        ui.weak("Play the");
        let radial = if is_dual { "Bundle" } else { "Edge" };
        for (label, step) in [("Star", Step::NextV), ("Loop", Step::NextF), (radial, Step::NextE)] {
            if ui.button(label).on_hover_text(format!("{step:?} until it is back")).clicked() {
                student.desk.walk.plan_round(sight.document.building.complex(), step, !sight.view.look.bridges);
                navigator.due = Some(Instant::now());
            }
        }
    });
}

fn typing(ui: &mut Ui, navigator: &mut Navigator, student: &mut Student, sight: Sight, theme: &Theme) {
    let field = TextEdit::singleline(&mut navigator.typed).hint_text("Type D.NF.D.S, then Enter");
    let field = ui.add(field.desired_width(f32::INFINITY).char_limit(400));
    name(&field, "Path field");
    if field.changed() {
        navigator.fault = None;
    }
    if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
        match read_path(&navigator.typed) {
            Ok(steps) => {
                navigator.due = Some(Instant::now());
                set_out(student, sight, &steps);
            }
            Err(fault) => navigator.fault = Some(fault),
        }
    }
    if let Some(fault) = &navigator.fault {
        ui.colored_label(theme.problem, fault);
    }
}

/// The steps so far and those ahead, and the buttons that move through them.
fn transport(ui: &mut Ui, navigator: &mut Navigator, student: &mut Student, sight: Sight) {
    const SHOWN: usize = 8;
    let walk = &student.desk.walk;
    let ((steps, taken), has_more) = (walk.steps(), walk.has_more());
    let start =
        walk.trail().next().map(|e| Names::of(&sight.document.building).name(Element::Edge(e))).unwrap_or_default();
    let is_home = taken > 0 && walk.trail().next() == walk.here();
    ui.horizontal(|ui| {
        let button = |ui: &mut Ui, is_possible, glyph, label, keys| {
            ui.add_enabled_ui(is_possible, |ui| icon_button(ui, glyph, label, keys, false)).inner.clicked()
        };
        if button(ui, taken > 0, icon::SKIP_BACK, "To the start", "") {
            shift(navigator, student, Walk::rewind);
        }
        if button(ui, taken > 0, icon::CARET_LEFT, "Step back", "Left") {
            shift(navigator, student, Walk::back);
        }
        let due = &mut navigator.due;
        let (glyph, label) = if due.is_some() { (icon::PAUSE, "Pause") } else { (icon::PLAY, "Play") };
        if button(ui, has_more, glyph, label, "") {
            *due = due.is_none().then(Instant::now);
        }
        if button(ui, has_more, icon::CARET_RIGHT, "Step forward", "Right") {
            shift(navigator, student, Walk::forward);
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
