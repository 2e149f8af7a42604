//! The panel at the left: the list of lessons, or the step of the one that is under way.

use super::course::{self, Opening};
use crate::app::files::Sequel;
use crate::app::files::paths::Purpose;
use crate::app::files::paths::file_name;
use crate::app::session::{Session, Workspace};
use crate::app::threads::job::Job;
use crate::app::ui::widgets::heading;
use crate::app::ui::widgets::icon_button;
use crate::app::ui::widgets::name;
use crate::formats;
use crate::lesson::{self, LESSONS, Lesson, Page};
use bevy_egui::egui::{Align, Button, Frame, Layout, Panel, RichText, ScrollArea, Ui, vec2};
use egui_phosphor::regular as icon;
use std::path::PathBuf;

const EXTENSION: &str = "lesson";
/// Of the text of a step, which a class reads from the back of the room.
const SIZE: f32 = 16.0;

/// Returns whether it has taken the outliner's place. A lesson stays in view in every workspace.
pub fn lessons(ui: &mut Ui, session: &mut Session, frame: Frame) -> bool {
    course::tick(session);
    if let Some(course) = &session.learn.course {
        let step = Opening { lesson: course.lesson.clone(), number: course.number, is_shown: false };
        let (panel, is_done) = (Panel::left("lesson").default_size(290.0).size_range(250.0..=480.0), course.is_done);
        panel.frame(frame.inner_margin(10)).show_inside(ui, |ui| self::step(ui, session, step, is_done));
    } else if session.workspace == Workspace::Learn {
        Panel::left("lessons").resizable(false).exact_size(190.0).frame(frame).show_inside(ui, |ui| list(ui, session));
    } else {
        return false;
    }
    true
}

fn list(ui: &mut Ui, session: &mut Session) {
    heading(ui, "Lessons");
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
            for (number, title) in LESSONS.map(lesson::title).into_iter().enumerate() {
                let button = ui.add(Button::new(format!("{}. {title}", number + 1)).wrap().min_size(vec2(0.0, 40.0)));
                name(&button, title);
                if button.clicked() {
                    session.start_lesson(number);
                }
            }
        });
        ui.add_space(6.0);
        if ui.button("Open a lesson…").on_hover_text("One of your own. Start from a copy of one of these.").clicked()
        {
            session.ask_for_path(Purpose::reading("Open a lesson", &[EXTENSION], open));
        }
    });
}

/// Reading a lesson runs its scripts, which may be long.
fn open(session: &mut Session, path: PathBuf) {
    session.files.errands.push(Job::start(&session.waker, move || -> Sequel {
        let text = formats::read_text(&path).map_err(|error| error.to_string());
        match text.and_then(|text| Lesson::read(&text).map_err(|fault| format!("{}:{fault}", file_name(&path)))) {
            Ok(lesson) => Box::new(|session| session.begin_lesson(lesson)),
            Err(message) => Box::new(|session| session.complain(message)),
        }
    }));
}

fn step(ui: &mut Ui, session: &mut Session, step: Opening, is_done: bool) {
    let page = &step.lesson.pages[step.number];
    Panel::bottom("turning")
        .frame(Frame::NONE)
        .show_separator_line(false)
        .show_inside(ui, |ui| turning(ui, session, &step, is_done));
    ui.horizontal(|ui| {
        ui.weak(format!("Step {} of {}", step.number + 1, step.lesson.pages.len()));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if icon_button(ui, icon::X, "Leave the lesson", "", false).clicked() {
                session.learn.course = None;
            }
            if icon_button(ui, icon::COPY, "Save a copy of the lesson…", "", false).clicked() {
                let lesson = step.lesson.clone();
                session.save_with("Save a copy of the lesson", EXTENSION, move |_| Ok(lesson.source.clone().into()));
            }
        });
    });
    ScrollArea::vertical().id_salt(step.number).auto_shrink(false).show(ui, |ui| {
        heading(ui, &step.lesson.title);
        ui.spacing_mut().item_spacing.y = 9.0;
        ui.label(RichText::new(&page.title).size(20.0));
        page.paragraphs.iter().for_each(|text| paragraph(ui, text));
        if !page.task.is_empty() {
            let tint = if is_done { session.theme.route } else { session.theme.selection };
            let card =
                Frame::new().fill(session.theme.panel.lerp_to_gamma(tint, 0.14)).corner_radius(6).inner_margin(9);
            card.show(ui, |ui| task(ui, session, page, is_done));
        }
        page.conclusion.iter().filter(|_| is_done).for_each(|text| paragraph(ui, text));
    });
}

fn paragraph(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text).size(SIZE).line_height(Some(SIZE * 1.3)));
}

fn task(ui: &mut Ui, session: &mut Session, page: &Page, is_done: bool) {
    ui.set_width(ui.available_width());
    paragraph(ui, &page.task);
    if is_done {
        let answer = page.end.desk.answer.as_deref().unwrap_or("Done");
        ui.label(RichText::new(format!("{} {answer}", icon::CHECK)).size(SIZE).color(session.theme.route));
        return;
    }
    let mut tools: Vec<_> = page.solution.iter().filter_map(course::tool).collect();
    tools.dedup_by_key(|tool| tool.name());
    if tools.is_empty() && page.choices.is_empty() {
        return;
    }
    ui.horizontal_wrapped(|ui| {
        let button = |is_on, text: &str| {
            Button::selectable(is_on, RichText::new(text).size(SIZE))
                .frame_when_inactive(true)
                .min_size(vec2(44.0, 26.0))
        };
        for tool in tools {
            let is_in_hand = session.tool.as_ref().is_some_and(|held| held.name() == tool.name());
            if ui.add(button(is_in_hand, &format!("Use {}", tool.name()))).clicked() {
                session.tool = Some(tool);
            }
        }
        let answer = &mut session.learn.desk.answer;
        for choice in &page.choices {
            if ui.add(button(answer.as_ref() == Some(choice), choice)).clicked() {
                *answer = Some(choice.clone());
            }
        }
    });
    if session.learn.desk.answer.is_some() && session.learn.desk.answer != page.end.desk.answer {
        ui.colored_label(session.theme.problem, "Not that one. Look again.");
    }
}

fn turning(ui: &mut Ui, session: &mut Session, step: &Opening, is_done: bool) {
    let (number, lesson) = (step.number, &step.lesson);
    let size = vec2((ui.available_width() - ui.spacing().item_spacing.x) / 2.0, 28.0);
    let button = |text: &str| Button::new(text.to_owned()).min_size(size);
    let has_task = !lesson.pages[number].task.is_empty();
    ui.horizontal(|ui| {
        for (label, is_shown) in [("Start again", false), ("Show me", true)] {
            if ui.add_enabled(has_task, button(label)).clicked() {
                session.turn_to(Opening { is_shown, ..step.clone() });
            }
        }
    });
    ui.horizontal(|ui| {
        if ui.add_enabled(number > 0, button("Back")).clicked() {
            session.turn_to(Opening { number: number - 1, ..step.clone() });
        }
        let following = LESSONS.iter().position(|&source| source == lesson.source).map(|own| own + 1);
        let following = following.filter(|&next| next < LESSONS.len());
        let is_last = number + 1 == lesson.pages.len();
        let label = if !is_last { "Next" } else { following.map_or("Finish", |_| "Next lesson") };
        if ui.add(button(label).selected(is_done)).clicked() {
            match following {
                _ if !is_last => session.turn_to(Opening { number: number + 1, ..step.clone() }),
                Some(next) => session.start_lesson(next),
                None => session.learn.course = None,
            }
        }
    });
}
