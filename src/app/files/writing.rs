//! Save and Export. Files are written off the main thread, one at a time and in the order asked.

use crate::app::document::Revision;
use crate::app::files::Request;
use crate::app::files::paths::Purpose;
use crate::app::files::paths::file_name;
use crate::app::files::settings::Change;
use crate::app::session::Session;
use crate::app::threads::job::Job;
use crate::building::Building;
use crate::formats::{self, Snapshot};
use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// What a file that was written lacks, if anything, or why it was not written.
type Written = Result<Option<&'static str>, String>;

type Work = Box<dyn FnOnce(&Path) -> Written + Send + Sync>;

struct Write {
    path: PathBuf,
    /// For a save, the state of the model that goes into the file.
    saves: Option<Revision>,
}

#[derive(Default)]
pub struct Writes {
    running: Option<(Write, Job<Written>)>,
    waiting: VecDeque<(Write, Work)>,
}

impl Writes {
    /// The file that is being written.
    pub fn first(&self) -> Option<&Path> {
        self.running.as_ref().map(|(write, _)| write.path.as_path())
    }
}

impl Purpose {
    pub fn save() -> Self {
        Self::writing("Save the model", "ron", Session::save)
    }
}

impl Session {
    pub fn save_then(&mut self, request: Option<Request>) {
        (self.files.unconfirmed, self.files.after_saving) = (None, request);
        // A Save as that is still under way has already said where the model lives.
        let (writes, model) = (&self.files.writes, self.document.revision().model);
        let all = writes.running.iter().map(|(write, _)| write).chain(writes.waiting.iter().map(|(write, _)| write));
        let latest = all.rev().find(|write| write.saves.is_some_and(|revision| revision.model == model));
        match latest.map(|write| write.path.clone()).or_else(|| self.document.path.clone()) {
            Some(path) => self.save(path),
            None => self.ask_for_path(Purpose::save()),
        }
    }

    fn save(&mut self, path: PathBuf) {
        // Holding Ctrl+S down must not fill the memory with copies.
        self.files.writes.waiting.retain(|(write, _)| write.saves.is_none() || write.path != path);
        let building = self.document.building.clone();
        let work =
            move |path: &Path| Snapshot::of(building).save(path).map(|()| None).map_err(|error| error.to_string());
        self.queue(Write { path, saves: Some(self.document.revision()) }, Box::new(work));
    }

    /// Asks for a path, and writes there what `writer` makes of the model.
    pub fn save_with(
        &mut self,
        title: &str,
        extension: &'static str,
        writer: impl Fn(&Building) -> Result<Vec<u8>, String> + Send + Sync + 'static,
    ) {
        self.write_with(title, extension, move |building, path| {
            formats::write_atomically(path, &writer(building)?).map(|()| None).map_err(|error| error.to_string())
        });
    }

    pub fn write_with(
        &mut self,
        title: &str,
        extension: &'static str,
        writer: impl Fn(&Building, &Path) -> Written + Send + Sync + 'static,
    ) {
        let writer = Arc::new(writer);
        self.ask_for_path(Purpose::writing(title, extension, move |session, path| {
            let (writer, building) = (writer.clone(), session.document.building.clone());
            session.write_later(path, move |path| writer(&building, path));
        }));
    }

    pub fn write_later(&mut self, path: PathBuf, work: impl FnOnce(&Path) -> Written + Send + Sync + 'static) {
        self.queue(Write { path, saves: None }, Box::new(work));
    }

    fn queue(&mut self, write: Write, work: Work) {
        self.tell(format!("Writing {}…", file_name(&write.path)));
        self.files.writes.waiting.push_back((write, work));
        self.start_write();
    }

    fn start_write(&mut self) {
        let writes = &mut self.files.writes;
        if writes.running.is_none()
            && let Some((write, work)) = writes.waiting.pop_front()
        {
            let path = write.path.clone();
            writes.running = Some((write, Job::start(&self.waker, move || work(&path))));
        }
    }

    pub fn finish_write(&mut self) {
        let Some(result) = self.files.writes.running.as_ref().and_then(|(_, job)| job.finished()) else { return };
        let Some((Write { path, saves }, _)) = self.files.writes.running.take() else { return };
        self.start_write();
        match result.unwrap_or_else(|_| Err("A fault in this program stopped the writing".to_owned())) {
            Err(error) => {
                self.files.after_saving = None;
                let advice = "The model is still open, and can be saved elsewhere";
                return self.complain(format!("Nothing was saved. {error}. {advice}."));
            }
            Ok(Some(flaw)) => self.complain(format!("Saved {}, but {flaw}.", file_name(&path))),
            // The failure of the write before this one must stay in sight.
            Ok(None) if self.notice.as_ref().is_some_and(|notice| notice.is_error) => {}
            Ok(None) => self.tell(format!("Saved {}", file_name(&path))),
        }
        if let Some(revision) = saves {
            self.files.memory.note(Change::used(&path));
            if revision.model == self.document.revision().model {
                self.document.saved_as(path, revision);
            }
        }
        // It asks again if there have been edits meanwhile.
        if let Some(request) = self.files.after_saving.take() {
            self.request(request);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn finish(session: &mut Session) {
        while session.files.is_busy() {
            std::thread::sleep(std::time::Duration::from_millis(1));
            session.finish_jobs();
        }
    }

    fn with_an_edge() -> Session {
        let mut session = Session::new(Arc::new(|| {}));
        session.document.building.run("mevvfs 0 0 0  1 0 0").unwrap();
        session
    }

    fn edges(path: &Path) -> usize {
        formats::open(path, &Default::default()).unwrap().complex().counts().edges
    }

    #[test]
    fn an_edit_made_during_a_save_is_unsaved_and_quit_asks_about_it() {
        let (folder, mut session) = (tempfile::tempdir().unwrap(), with_an_edge());
        let path = folder.path().join("a.ron");
        session.save(path.clone());
        session.document.building.run("mevvfs 0 5 0  1 5 0").unwrap();
        session.request(Request::Quit);
        assert!(session.files.unconfirmed.is_none());
        finish(&mut session);
        assert!(!session.quit && session.document.is_modified() && session.files.unconfirmed.is_some());
        assert_eq!(edges(&path), 1);
        session.document.building.undo();
        assert!(!session.document.is_modified());
    }

    #[test]
    fn two_saves_land_in_order_and_quit_waits_for_both() {
        let (folder, mut session) = (tempfile::tempdir().unwrap(), with_an_edge());
        session.save(folder.path().join("a.sqlite"));
        session.document.building.run("mevvfs 0 5 0  1 5 0").unwrap();
        session.save_then(Some(Request::Quit));
        assert!(!session.quit);
        finish(&mut session);
        assert!(session.quit);
        assert_eq!(["a.previous.sqlite", "a.sqlite"].map(|name| edges(&folder.path().join(name))), [1, 2]);
    }
}
