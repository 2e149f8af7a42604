//! Asking for a path: with the system's dialog, or with a field where there is none.

use super::purpose::{Purpose, file_name};
use crate::app::threads::{Job, Waker};
use bevy::tasks::block_on;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// A system dialog that closes faster than this was never there.
const QUICKEST_HAND: Duration = Duration::from_millis(700);

#[derive(Default)]
pub struct Asking {
    /// The field that stands in for the system's dialog, and what is typed in it.
    pub field: Option<(Purpose, String)>,
    dialog: Option<(Purpose, Job<Reply>)>,
    folder: Option<PathBuf>,
}

/// How the system's dialog ended.
pub enum Answer {
    Chosen(Purpose, PathBuf),
    Cancelled,
    /// The field has taken its place.
    Field,
}

struct Reply {
    path: Option<PathBuf>,
    took: Duration,
}

impl Asking {
    pub fn is_busy(&self) -> bool {
        self.dialog.is_some()
    }

    /// The next dialog starts in this file's folder.
    pub fn remember(&mut self, file: &Path) {
        self.folder = file.parent().map(Path::to_owned);
    }

    /// A folder, and for a file that is to be written a name, after the document's title.
    fn suggestion(&self, purpose: &Purpose, title: &str) -> (PathBuf, String) {
        let folder = self.folder.clone().filter(|folder| folder.is_dir()).or_else(|| std::env::current_dir().ok());
        let name = if purpose.writes() {
            file_name(&Path::new(title).with_extension(purpose.extensions[0]))
        } else {
            String::new()
        };
        (folder.unwrap_or_default(), name)
    }

    pub fn open_dialog(&mut self, purpose: Purpose, title: &str, waker: &Waker) {
        if self.is_busy() {
            return;
        }
        let ((folder, name), writes) = (self.suggestion(&purpose, title), purpose.writes());
        // Some systems match extensions by case.
        let extensions: Vec<String> =
            purpose.extensions.iter().flat_map(|&known| [known.to_owned(), known.to_uppercase()]).collect();
        let dialog = rfd::AsyncFileDialog::new()
            .set_title(&purpose.title)
            .add_filter(purpose.extensions.join(", "), &extensions)
            .set_directory(folder);
        let work = move || {
            let start = Instant::now();
            let chosen =
                if writes { block_on(dialog.set_file_name(name).save_file()) } else { block_on(dialog.pick_file()) };
            Reply { path: chosen.map(|file| file.path().to_owned()), took: start.elapsed() }
        };
        self.dialog = Some((purpose, Job::start(waker, work)));
    }

    pub fn open_field(&mut self, purpose: Purpose, title: &str) {
        let (folder, name) = self.suggestion(&purpose, title);
        self.field = Some((purpose, folder.join(name).to_string_lossy().into_owned()));
    }

    /// None unless the system's dialog has just closed.
    pub fn answer(&mut self, title: &str) -> Option<Answer> {
        let reply = self.dialog.as_ref().and_then(|(_, job)| job.finished())?;
        let (purpose, _) = self.dialog.take()?;
        match reply {
            Ok(Reply { path: Some(path), .. }) => {
                let whole = purpose.completed(&path);
                if whole == path || !whole.exists() {
                    return Some(Answer::Chosen(purpose, whole));
                }
                // The dialog has not asked about replacing a file whose name we complete.
                self.field = Some((purpose, whole.to_string_lossy().into_owned()));
            }
            Ok(Reply { took, .. }) if took > QUICKEST_HAND => return Some(Answer::Cancelled),
            _ => self.open_field(purpose, title),
        }
        Some(Answer::Field)
    }
}
