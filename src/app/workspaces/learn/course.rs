//! A lesson under way: setting the window up for a step, showing its solution, and noticing when its task is done.

use super::navigator::BEAT;
use super::student::{Course, Student};
use crate::app::actions::{Actions, Message};
use crate::app::document::Document;
use crate::app::files::{LessonStep, Request};
use crate::app::tools::{DRAWING_TOOLS, ToolKind};
use crate::app::view::{Dual, Pose, Rig, Selection, View, Walls};
use crate::building::Building;
use crate::complex::{Dimension, Element};
use crate::edit::Operator;
use crate::geometry::Bounds;
use crate::lesson::{Act, Desk, Page, Setting};
use std::time::Instant;

/// Each step has its own model. What a task asked for is given up without a question, but no more than that.
pub fn turn_to(step: LessonStep, student: &Student, document: &Document, actions: &mut Actions) {
    let edits = |building: &Building| building.history().1;
    let asked_for = student.course.as_ref().map(|course| edits(&course.step.page().end.building));
    if asked_for.is_some_and(|asked_for| edits(&document.building) <= asked_for) {
        actions.send(Message::Grant(Request::Lesson(step)));
    } else {
        actions.send(Message::Request(Request::Lesson(step)));
    }
}

/// Sets the window up for a step whose model has just been opened. Returns how the student starts.
pub fn set_up(step: LessonStep, view: &mut View, selection: &mut Selection, actions: &mut Actions) -> Student {
    let page = step.page();
    *view = view_of(page);
    selection.elements.extend(page.start.desk.selected);
    selection.dimension = match page.end.desk.selected {
        Some(Element::Vertex(_)) => Dimension::Vertex,
        Some(Element::Edge(_)) => Dimension::Edge,
        Some(Element::Side(_)) => Dimension::Face,
        _ => Dimension::Cell,
    };
    if !step.is_shown {
        actions.send(Message::TakeTool(page.solution.first().and_then(tool)));
    }
    let (desk, showing) = (page.start.desk.clone(), step.is_shown.then(|| (0, Instant::now() + BEAT / 2)));
    Student { desk, course: Some(Course { step, is_done: false, showing, settling: 2 }), ..Student::default() }
}

fn view_of(page: &Page) -> View {
    let mut view = View { labels: false, ..View::default() };
    view.look.dual = Dual::Off;
    for setting in &page.settings {
        match setting {
            Setting::Solid => view.look.walls = Walls::Solid,
            Setting::XRay => view.look.walls = Walls::XRay,
            Setting::Explode => view.look.explode = 0.28,
            Setting::Labels => view.labels = true,
            Setting::Bridges => view.look.bridges = true,
            Setting::Dual => view.look.dual = Dual::All,
            Setting::Passable => view.look.dual = Dual::Passable,
            _ => {}
        }
    }
    view
}

/// The tool that makes an edit, if there is one.
pub fn tool(act: &Act) -> Option<ToolKind> {
    let word = act.command()?.to_lowercase();
    let name = match word.as_str() {
        "box" => "room",
        "line" => "pencil",
        "erase" => "eraser",
        "push" | "extrude" => "push/pull",
        same => same,
    };
    let drawing = DRAWING_TOOLS.iter().copied().find(|tool| tool.name.eq_ignore_ascii_case(name));
    Operator::named(name).map(ToolKind::Operator).or(drawing.map(ToolKind::Drawing))
}

/// Once a frame, in any workspace.
pub fn advance(
    student: &mut Student,
    document: &mut Document,
    view: &View,
    camera: &mut Rig,
    selection: &mut Selection,
    actions: &mut Actions,
) {
    let Student { course: Some(Course { step, is_done, showing, settling }), desk, .. } = student else { return };
    let (page, before) = (step.page(), document.revision());
    desk.selected = selection.elements.last().copied();
    desk.bridges = view.look.bridges;
    if *settling > 0 {
        *settling -= 1;
        actions.redraw();
        if *settling == 0 {
            aim(camera, page);
        }
    }
    if let Some((begun, due)) = *showing {
        actions.redraw();
        if due <= Instant::now() {
            let begun = show(&page.solution, begun, document, desk, selection, actions);
            *showing = begun.map(|begun| (begun, Instant::now() + BEAT));
        }
    }
    // After an edit, the desk may name what is gone until the next frame.
    if !*is_done && document.revision() == before && page.is_done(&document.building, desk) {
        *is_done = true;
        actions.send(Message::TakeTool(None));
        actions.redraw();
    }
}

/// Makes one move of a solution. Returns how many of its acts have begun, or nothing when it is over.
fn show(
    solution: &[Act],
    begun: usize,
    document: &mut Document,
    desk: &mut Desk,
    selection: &mut Selection,
    actions: &mut Actions,
) -> Option<usize> {
    let building = &mut document.building;
    if solution[..begun].last().is_some_and(|act| act.go_on(building, desk)) {
        return Some(begun);
    }
    let act = solution.get(begun)?;
    if let Err(cause) = act.begin(building, desk) {
        actions.complain(format!("The solution no longer fits the model: {cause}."));
        return None;
    }
    act.go_on(building, desk);
    selection.elements = Vec::from_iter(desk.selected);
    Some(begun + 1)
}

/// At the model as it is and as it will be.
fn aim(camera: &mut Rig, page: &Page) {
    let states = [&page.start, &page.end].map(|state| state.building.complex());
    let bounds = Bounds::of(states.iter().flat_map(|complex| complex.vertices().map(|vertex| complex.point(vertex))));
    let [round, up] = page.camera;
    camera.eye.orthographic = false;
    camera.face(round.to_radians(), (90.0 - up.clamp(-90.0, 90.0)).to_radians());
    let margin = if page.settings.contains(&Setting::Explode) { -0.3 } else { 0.15 };
    camera.frame(if bounds.is_empty() { bounds } else { bounds.grown(margin) });
    camera.goal.distance = camera.goal.distance.max(Pose::HOME.distance * 0.6);
}
