//! Carries out the messages of the panels, and acts on what the files have brought.

use super::perform::{fresh_actions, perform};
use super::state::Session;
use crate::app::actions::{Action, Actions, Message};
use crate::app::document::Document;
use crate::app::files::{Change, FileEvent, Request, file_name};
use crate::app::panels::Renaming;
use crate::app::tools::{SCALE_UNDERLAY, ToolKind};
use crate::app::workspaces::{LEARN, Learn};
use crate::building::{Placing, Storey};
use crate::complex::Element;
use crate::edit::{Command, Draw, Wall};
use crate::geometry::Point;
use std::path::PathBuf;

/// How wide an underlay is until it is scaled, in metres.
const FIRST_UNDERLAY_WIDTH: f64 = 15.0;

/// In the order of sending. Whatever one message or event leads to is done too, and `actions` is brought up to date.
pub fn deliver(session: &mut Session, actions: &mut Actions) {
    let mut has_delivered = false;
    loop {
        let (events, messages) = (session.files.take_events(), actions.take_messages());
        if events.is_empty() && messages.is_empty() {
            break;
        }
        has_delivered = true;
        // A message may name cells of the model that an event replaces.
        for message in messages {
            carry_out(message, session, actions);
        }
        for event in events {
            act_on(event, session, actions);
            session.feedback.redraw();
        }
    }
    if has_delivered {
        *actions = fresh_actions(session);
    }
}

/// Once a frame: takes in the work that other threads have finished, and keeps the autosave up.
pub fn finish_jobs(session: &mut Session) {
    session.files.finish_jobs(&mut session.open.document, &mut session.feedback);
    let mut actions = fresh_actions(session);
    deliver(session, &mut actions);
    session.files.autosave.tend(&session.open.document, session.shell.quit, &mut session.feedback);
}

fn carry_out(message: Message, session: &mut Session, actions: &mut Actions) {
    let Session { open, shell, files, feedback } = session;
    match message {
        Message::Perform(action) => perform(action, session, actions),
        Message::Edit(commands) => session.edit(|document| document.apply(&commands)),
        Message::EditByDrag(dragged, commands) => session.edit(|document| document.apply_dragged(dragged, &commands)),
        Message::AddStorey(draw) => add_storey(draw, session),
        Message::GoToEdit(done) => {
            open.document.building.go_to(done);
            session.follow();
        }
        Message::SelectById(id) => {
            open.selection.elements = Vec::from_iter(open.document.building.with_id(&id).map(Element::Cell))
        }
        Message::Rename(what, place) => open.renaming = Renaming::start(&open.document, what, place),
        Message::SelectWall { at, normal } => {
            open.selection.elements = Vec::from_iter(Wall::find(&open.document.building, at, normal))
        }
        Message::TakeTool(kind) => open.tool = kind.map(ToolKind::take),
        Message::Tell(text) => feedback.tell(text),
        Message::Complain(text) => feedback.complain(text),
        Message::Redraw => feedback.redraw(),
        Message::Request(request) => files.request(request, &open.document),
        Message::Grant(request) => files.grant(request),
        Message::AskForPath(purpose) => files.ask_for_path(purpose, &open.document),
        Message::OfferRecovery => files.autosave.is_offering = true,
        Message::ClearRecentFiles => files.memory.note(Change::ClearRecent),
        Message::StartLesson(number) => {
            if let Some(learn) = open.workspaces.of_type::<Learn>() {
                learn.start_lesson(number, &open.document, actions);
            }
        }
        Message::CloseWelcome => shell.shows_welcome = false,
        Message::CloseReport => open.report.is_open = false,
    }
}

fn add_storey(draw: Draw, session: &mut Session) {
    let before = session.open.document.storeys.clone();
    session.edit(|document| document.apply(&[Command::Draw(draw)]));
    let open = &mut session.open;
    let is_new = |storey: &Storey| before.0.iter().all(|old| old.level != storey.level);
    if let Some(new) = open.document.storeys.0.iter().position(is_new) {
        open.view.look.storey = Some(new);
        open.selection.elements.clear();
    }
}

fn act_on(event: FileEvent, session: &mut Session, actions: &mut Actions) {
    let open = &mut session.open;
    match event {
        FileEvent::Opened(document, request) => open_document(*document, request, session, actions),
        FileEvent::UnderlayChosen(path) => read_underlay(path, session),
        FileEvent::UnderlayRead { model, level, png } => {
            if model == open.document.revision().model {
                lay_underlay(level, &png, session, actions);
            }
        }
        FileEvent::LessonRead(lesson) => {
            if let Some(learn) = open.workspaces.of_type::<Learn>() {
                learn.begin_lesson(*lesson, &open.document, actions);
            }
        }
        FileEvent::ScreenshotWanted(path) => session.shell.screenshot = Some(path),
        FileEvent::Quit => session.shell.quit = true,
    }
}

fn open_document(document: Document, request: Request, session: &mut Session, actions: &mut Actions) {
    let camera_before = session.open.camera;
    session.replace(document);
    // The card comes with the first sample, and stays for no other model.
    session.shell.shows_welcome &= matches!(request, Request::Sample(_));
    match request {
        Request::Recover(_) => {
            session.feedback.tell(format!("Recovered {}. It is not saved yet.", session.open.document.title))
        }
        Request::Lesson(step) => {
            session.shell.workspace = &LEARN;
            session.follow();
            // It glides from one step to the next.
            session.open.camera = camera_before;
            let (workspaces, mut context) = session.open.lend(&session.shell, actions);
            if let Some(learn) = workspaces.of_type::<Learn>() {
                learn.set_up(step, &mut context);
            }
        }
        _ => {}
    }
}

/// For the storey that is being worked on.
pub fn read_underlay(path: PathBuf, session: &mut Session) {
    session.feedback.tell(format!("Reading {}…", file_name(&path)));
    session.files.read_underlay(path, session.open.document.revision().model, session.open.sight().work_level());
}

/// It starts where the underlay below it lies, since the floors of one building are mostly drawn alike.
fn lay_underlay(level: f64, png: &[u8], session: &mut Session, actions: &mut Actions) {
    let Document { building, storeys, .. } = &session.open.document;
    let mut downward = storeys.0.iter().rev().filter(|storey| storey.level <= level);
    let below = downward.find_map(|storey| building.underlay(storey.level)).map(|underlay| underlay.placing);
    let Placing { corner, width, .. } = below.unwrap_or(Placing::new(Point::ZERO, FIRST_UNDERLAY_WIDTH));
    let commands = Command::lay_underlay(building, Placing::new(corner.with_z(level), width), png);
    session.edit(|document| document.apply(&commands));
    let open = &mut session.open;
    open.camera.turn_to_plan_view();
    if let Some(bounds) = open.sight().underlay_bounds() {
        open.camera.frame(bounds);
    }
    if below.is_none() {
        actions.perform(Action::Take(ToolKind::Drawing(&SCALE_UNDERLAY)));
    }
}
