//! The panel at the left: the list of lessons, or the step of the one that is under way.

use super::course;
use super::student::Student;
use crate::app::actions::{Actions, Message};
use crate::app::document::Document;
use crate::app::files::{LessonStep, PathUse, Purpose};
use crate::app::ui::Theme;
use crate::app::ui::widgets::{heading, icon_button, name};
use crate::lesson::{self, LESSONS, Page};
use bevy_egui::egui::{Align, Button, Frame, Layout, Panel, RichText, ScrollArea, Ui, vec2};
use egui_phosphor::regular as icon;

const EXTENSION: &str = "lesson";
/// Of the text of a step, which a class reads from the back of the room.
const SIZE: f32 = 16.0;

pub fn list(ui: &mut Ui, actions: &mut Actions) {
    heading(ui, "Lessons");
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
            for (number, title) in LESSONS.map(lesson::title).into_iter().enumerate() {
                let button = ui.add(Button::new(format!("{}. {title}", number + 1)).wrap().min_size(vec2(0.0, 40.0)));
                name(&button, title);
                if button.clicked() {
                    actions.send(Message::StartLesson(number));
                }
            }
        });
        ui.add_space(6.0);
        if ui.button("Open a lesson…").on_hover_text("One of your own. Start from a copy of one of these.").clicked()
        {
            actions.send(Message::AskForPath(Purpose::new("Open a lesson", &[EXTENSION], PathUse::Lesson)));
        }
    });
}

pub fn step(ui: &mut Ui, student: &mut Student, document: &Document, theme: &Theme, actions: &mut Actions) {
    let Some(course) = &student.course else { return };
    // Show me holds for one step only.
    let (step, is_done) = (LessonStep { is_shown: false, ..course.step.clone() }, course.is_done);
    let page = step.page();
    Panel::bottom("turning")
        .frame(Frame::NONE)
        .show_separator_line(false)
        .show_inside(ui, |ui| turning(ui, student, document, actions, &step, is_done));
    ui.horizontal(|ui| {
        ui.weak(format!("Step {} of {}", step.number + 1, step.lesson.pages.len()));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if icon_button(ui, icon::X, "Leave the lesson", "", false).clicked() {
                student.course = None;
            }
            if icon_button(ui, icon::COPY, "Save a copy of the lesson…", "", false).clicked() {
                let lesson = step.lesson.clone();
                let purpose = Purpose::export_bytes("Save a copy of the lesson", EXTENSION, move |_| {
                    lesson.source.clone().into()
                });
                actions.send(Message::AskForPath(purpose));
            }
        });
    });
    ScrollArea::vertical().id_salt(step.number).auto_shrink(false).show(ui, |ui| {
        heading(ui, &step.lesson.title);
        ui.spacing_mut().item_spacing.y = 9.0;
        ui.label(RichText::new(&page.title).size(20.0));
        page.paragraphs.iter().for_each(|text| paragraph(ui, text));
        if !page.task.is_empty() {
            let tint = if is_done { theme.route } else { theme.selection };
            let card = Frame::new().fill(theme.panel.lerp_to_gamma(tint, 0.14)).corner_radius(6).inner_margin(9);
            card.show(ui, |ui| task(ui, student, theme, actions, page, is_done));
        }
        if is_done {
            page.conclusion.iter().for_each(|text| paragraph(ui, text));
        }
    });
}

fn paragraph(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text).size(SIZE).line_height(Some(SIZE * 1.3)));
}

fn task(ui: &mut Ui, student: &mut Student, theme: &Theme, actions: &mut Actions, page: &Page, is_done: bool) {
    ui.set_width(ui.available_width());
    paragraph(ui, &page.task);
    if is_done {
        let answer = page.end.desk.answer.as_deref().unwrap_or("Done");
        ui.label(RichText::new(format!("{} {answer}", icon::CHECK)).size(SIZE).color(theme.route));
        return;
    }
    let mut tools: Vec<_> = page.solution.iter().filter_map(course::tool).collect();
    tools.dedup();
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
            let is_in_hand = actions.tool_in_hand() == Some(tool);
            if ui.add(button(is_in_hand, &format!("Use {}", tool.name()))).clicked() {
                actions.send(Message::TakeTool(Some(tool)));
            }
        }
        let answer = &mut student.desk.answer;
        for choice in &page.choices {
            if ui.add(button(answer.as_ref() == Some(choice), choice)).clicked() {
                *answer = Some(choice.clone());
            }
        }
    });
    if student.desk.answer.is_some() && student.desk.answer != page.end.desk.answer {
        ui.colored_label(theme.problem, "Not that one. Look again.");
    }
}

fn turning(
    ui: &mut Ui,
    student: &mut Student,
    document: &Document,
    actions: &mut Actions,
    step: &LessonStep,
    is_done: bool,
) {
    let (number, lesson) = (step.number, &step.lesson);
    let size = vec2((ui.available_width() - ui.spacing().item_spacing.x) / 2.0, 28.0);
    let button = |text: &str| Button::new(text.to_owned()).min_size(size);
    let has_task = !lesson.pages[number].task.is_empty();
    ui.horizontal(|ui| {
        for (label, is_shown) in [("Start again", false), ("Show me", true)] {
            if ui.add_enabled(has_task, button(label)).clicked() {
                course::turn_to(LessonStep { is_shown, ..step.clone() }, student, document, actions);
            }
        }
    });
    ui.horizontal(|ui| {
        if ui.add_enabled(number > 0, button("Back")).clicked() {
            course::turn_to(LessonStep { number: number - 1, ..step.clone() }, student, document, actions);
        }
        let following = LESSONS.iter().position(|&source| source == lesson.source).map(|own| own + 1);
        let following = following.filter(|&next| next < LESSONS.len());
        let is_last = number + 1 == lesson.pages.len();
        let label = if !is_last { "Next" } else { following.map_or("Finish", |_| "Next lesson") };
        if ui.add(button(label).selected(is_done)).clicked() {
            match following {
                _ if !is_last => {
                    course::turn_to(LessonStep { number: number + 1, ..step.clone() }, student, document, actions)
                }
                Some(next) => actions.send(Message::StartLesson(next)),
                None => student.course = None,
            }
        }
    });
}
