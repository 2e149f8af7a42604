use super::*;
use crate::app::files::Request;
use crate::geometry::Point;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

/// A session with one unsaved edge, and the calls by which it is woken.
fn working_in(folder: &Path) -> (Session, Receiver<()>) {
    let (bell, wakes) = channel();
    let mut session = Session::new(Arc::new(move || _ = bell.send(())));
    session.files.autosave = Autosave::start(Some(folder.to_owned()), &session.waker);
    session.document.building.run("mevvfs 0 0 0  1 0 0").unwrap();
    (session, wakes)
}

fn run_until(session: &mut Session, is_done: impl Fn(&Session) -> bool) {
    for _ in 0..6000 {
        session.finish_jobs();
        if is_done(session) {
            return;
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    panic!("waited in vain");
}

/// The number of edges in each autosave that was left behind.
fn left_in(folder: &Path) -> Vec<usize> {
    let open = |slot: &Slot| crate::formats::open(&slot.model, &Default::default()).unwrap();
    Slot::left_in(folder).iter().map(|slot| open(slot).complex().counts().edges).collect()
}

#[test]
fn a_panic_within_a_command_leaves_all_the_work_before_it_and_none_of_that_command() {
    let folder = tempfile::tempdir().unwrap();
    let (mut session, _) = working_in(folder.path());
    let ended = catch_unwind(AssertUnwindSafe(move || {
        let session = &mut session;
        session.document.building.transact(String::new(), |building| {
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
    session.autosave();
    assert_eq!(session.files.autosave.given, None, "the frame of the edit copies nothing");
    wakes.recv().unwrap();
    let has_model =
        || folder.path().read_dir().unwrap().any(|file| file.unwrap().path().extension() == Some("ron".as_ref()));
    run_until(&mut session, |_| has_model());
    let (mut other, _) = working_in(folder.path());
    assert!(other.files.autosave.offers.is_empty());
    other.grant(Request::Quit);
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
        session.grant(Request::Recover(file.clone()));
        run_until(&mut session, |session| !session.files.is_busy());
        assert!(session.document.is_modified() && session.files.autosave.offers.is_empty());
        if discards {
            session.grant(Request::New);
        }
        drop(session);
        assert_eq!(folder.path().read_dir().unwrap().count(), if discards { 0 } else { 2 });
    }
}

#[test]
fn a_folder_that_cannot_be_made_is_reported() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let (mut session, _) = working_in(&file.path().join("autosave"));
    run_until(&mut session, |session| session.notice.is_some());
    assert!(session.notice.as_ref().unwrap().text.starts_with("Autosave is not working"));
}
