//! A session with no window: saving, autosave, recovery, and opening another model.

use super::deliver::{deliver, finish_jobs};
use super::open_model::OpenModel;
use super::perform::fresh_actions;
use super::state::Session;
use crate::app::actions::{Action, all_actions};
use crate::app::files::{Autosave, Request, Slot};
use crate::app::tools::{DRAWING_TOOLS, ToolKind};
use crate::app::view::{Dual, Selection};
use crate::app::workspaces::{LEARN, MODEL, Workspaces};
use crate::complex::{Cell, Dimension};
use crate::formats;
use crate::geometry::Point;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

/// A session with one unsaved edge, and the calls by which it is woken.
fn working_in(folder: &Path) -> (Session, Receiver<()>) {
    let (bell, wakes) = channel();
    let mut session = Session::new(Arc::new(move || _ = bell.send(())));
    session.files.autosave = Autosave::start(Some(folder.to_owned()), &session.shell.waker);
    session.open.document.building.run("mevvfs 0 0 0  1 0 0").unwrap();
    (session, wakes)
}

fn run_until(session: &mut Session, is_done: impl Fn(&Session) -> bool) {
    for _ in 0..6000 {
        finish_jobs(session);
        if is_done(session) {
            return;
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    panic!("waited in vain");
}

/// The number of edges in each autosave that was left behind.
fn left_in(folder: &Path) -> Vec<usize> {
    let open = |slot: &Slot| formats::open(&slot.model, &Default::default()).unwrap();
    Slot::left_in(folder).iter().map(|slot| open(slot).complex().counts().edges).collect()
}

#[test]
fn a_panic_within_a_command_leaves_all_the_work_before_it_and_none_of_that_command() {
    let folder = tempfile::tempdir().unwrap();
    let (mut session, _) = working_in(folder.path());
    let ended = catch_unwind(AssertUnwindSafe(move || {
        let session = &mut session;
        session.open.document.building.transact(String::new(), |building| {
            building.operate(|complex| complex.make_shell(Point::Y, Point::Z))?;
            building.operate::<()>(|complex| {
                complex.make_shell(Point::NEG_Y, Point::NEG_Z)?;
                panic!("half way")
            })
        })
    }));
    assert!(ended.is_err());
    assert_eq!(left_in(folder.path()), [1]);
}

#[test]
fn the_window_is_woken_once_after_an_edit_and_no_other_window_is_offered_its_work() {
    let folder = tempfile::tempdir().unwrap();
    let (mut session, wakes) = working_in(folder.path());
    finish_jobs(&mut session);
    assert!(!session.files.autosave.has_copied(), "the frame of the edit copies nothing");
    wakes.recv().unwrap();
    let has_model =
        || folder.path().read_dir().unwrap().any(|file| file.unwrap().path().extension() == Some("ron".as_ref()));
    run_until(&mut session, |_| has_model());
    let (mut other, _) = working_in(folder.path());
    assert!(other.files.autosave.offers.is_empty());
    grant(&mut other, Request::Quit);
    drop((other, session));
    assert_eq!((left_in(folder.path()), wakes.iter().count()), (vec![1], 0));
}

#[test]
fn work_with_a_damaged_label_is_recovered_and_stays_on_the_disk_until_it_is_discarded() {
    let folder = tempfile::tempdir().unwrap();
    drop(working_in(folder.path()));
    let file = Slot::left_in(folder.path()).remove(0).model;
    std::fs::write(file.with_extension("json"), b"{\"title\": \xff").unwrap();
    for discards in [false, true] {
        let (mut session, _) = working_in(folder.path());
        grant(&mut session, Request::Recover(file.clone()));
        run_until(&mut session, |session| !session.files.is_busy());
        assert!(session.open.document.is_modified() && session.files.autosave.offers.is_empty());
        if discards {
            grant(&mut session, Request::New);
        }
        drop(session);
        assert_eq!(folder.path().read_dir().unwrap().count(), if discards { 0 } else { 2 });
    }
}

#[test]
fn a_folder_that_cannot_be_made_is_reported() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let (mut session, _) = working_in(&file.path().join("autosave"));
    run_until(&mut session, |session| session.feedback.notice.is_some());
    assert!(session.feedback.notice.as_ref().unwrap().text.starts_with("Autosave is not working"));
}

fn finish(session: &mut Session) {
    while session.files.is_busy() {
        std::thread::sleep(std::time::Duration::from_millis(1));
        finish_jobs(session);
    }
}

fn with_an_edge() -> Session {
    let mut session = Session::new(Arc::new(|| {}));
    session.open.document.building.run("mevvfs 0 0 0  1 0 0").unwrap();
    session
}

fn edges(path: &Path) -> usize {
    formats::open(path, &Default::default()).unwrap().complex().counts().edges
}

#[test]
fn an_edit_made_during_a_save_is_unsaved_and_quit_asks_about_it() {
    let (folder, mut session) = (tempfile::tempdir().unwrap(), with_an_edge());
    let path = folder.path().join("a.ron");
    session.files.save(path.clone(), &session.open.document, &mut session.feedback);
    session.open.document.building.run("mevvfs 0 5 0  1 5 0").unwrap();
    session.files.request(Request::Quit, &session.open.document);
    assert!(session.files.unconfirmed.is_none());
    finish(&mut session);
    assert!(!session.shell.quit && session.open.document.is_modified() && session.files.unconfirmed.is_some());
    assert_eq!(edges(&path), 1);
    session.open.document.building.undo();
    assert!(!session.open.document.is_modified());
}

#[test]
fn two_saves_land_in_order_and_quit_waits_for_both() {
    let (folder, mut session) = (tempfile::tempdir().unwrap(), with_an_edge());
    session.files.save(folder.path().join("a.sqlite"), &session.open.document, &mut session.feedback);
    session.open.document.building.run("mevvfs 0 5 0  1 5 0").unwrap();
    session.files.save_then(Some(Request::Quit), &session.open.document, &mut session.feedback);
    assert!(!session.shell.quit);
    finish(&mut session);
    assert!(session.shell.quit);
    assert_eq!(["a.previous.sqlite", "a.sqlite"].map(|name| edges(&folder.path().join(name))), [1, 2]);
}

#[test]
fn another_model_starts_afresh_but_for_what_the_user_has_set_for_any_model() {
    let mut session = with_an_edge();
    session.open.selection = Selection { elements: vec![Cell::EXTERIOR.into()], ..Selection::empty(Dimension::Edge) };
    session.open.view.labels = false;
    session.open.view.look.explode = 0.5;
    session.open.outliner.search = "hall".to_owned();
    session.open.tool = Some(ToolKind::Drawing(DRAWING_TOOLS[0]).take());
    grant(&mut session, Request::New);
    let OpenModel { selection, view, outliner, tool, .. } = &session.open;
    assert!(selection.elements.is_empty() && outliner.search.is_empty() && tool.is_none() && view.look.explode == 0.0);
    assert_eq!((selection.dimension, view.labels), (Dimension::Edge, false));
}

#[test]
fn each_workspace_has_its_own_switch_for_the_dual() {
    let mut session = with_an_edge();
    session.follow();
    let mut dual_after = |action: Action| {
        let mut actions = fresh_actions(&session);
        actions.perform(action);
        deliver(&mut session, &mut actions);
        session.open.view.look.dual != Dual::Off
    };
    let steps = [Action::Dual, Action::Go(&LEARN), Action::Go(&MODEL), Action::Dual, Action::Go(&LEARN), Action::Dual];
    assert_eq!(steps.map(&mut dual_after), [false, true, false, true, true, false]);
    assert_eq!([Action::Go(&MODEL), Action::Go(&LEARN)].map(dual_after), [true, false]);
}

#[test]
fn no_two_actions_share_a_name_or_a_shortcut() {
    let all = all_actions(&Workspaces::default().tabs());
    for (place, a) in all.iter().enumerate() {
        for b in &all[..place] {
            let shares_a_shortcut = a.shortcut().is_some() && a.shortcut() == b.shortcut();
            assert!(a.label() != b.label() && !shares_a_shortcut, "{a:?} and {b:?}");
        }
    }
}

fn grant(session: &mut Session, request: Request) {
    session.files.grant(request);
    let mut actions = fresh_actions(session);
    deliver(session, &mut actions);
}
