//! Asking for a path: with the system's dialog, or with a field where there is none.

use crate::app::session::Session;
use crate::app::threads::job::Job;
use bevy::tasks::block_on;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// A system dialog that closes faster than this was never there.
const QUICKEST_HAND: Duration = Duration::from_millis(700);

type Use = Arc<dyn Fn(&mut Session, PathBuf) + Send + Sync>;

/// What a path is being asked for.
#[derive(Clone)]
pub struct Purpose {
    pub title: String,
    pub extensions: Vec<&'static str>,
    pub writes: bool,
    then: Use,
}

impl Purpose {
    pub fn reading(
        title: &str,
        extensions: &[&'static str],
        then: impl Fn(&mut Session, PathBuf) + Send + Sync + 'static,
    ) -> Self {
        Self { title: title.to_owned(), extensions: extensions.to_vec(), writes: false, then: Arc::new(then) }
    }

    pub fn writing(
        title: &str,
        extension: &'static str,
        then: impl Fn(&mut Session, PathBuf) + Send + Sync + 'static,
    ) -> Self {
        Self { writes: true, ..Self::reading(title, &[extension], then) }
    }

    /// The path, with an extension if it is to be written and has not the right one.
    pub fn completed(&self, path: &Path) -> PathBuf {
        let fits = self.extensions.iter().any(|known| file_name(path).to_lowercase().ends_with(&format!(".{known}")));
        if fits || !self.writes { path.to_owned() } else { path.with_added_extension(self.extensions[0]) }
    }
}

#[derive(Default)]
pub struct Asking {
    /// The field that stands in for the system's dialog, and what is typed in it.
    pub field: Option<(Purpose, String)>,
    dialog: Option<(Purpose, Job<Answer>)>,
    folder: Option<PathBuf>,
}

struct Answer {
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
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

impl Session {
    /// A folder, and for a file that is to be written a name.
    fn suggestion(&self, purpose: &Purpose) -> (PathBuf, String) {
        let folder =
            self.files.asking.folder.clone().filter(|folder| folder.is_dir()).or_else(|| std::env::current_dir().ok());
        let name =
            purpose.writes.then(|| file_name(&Path::new(&self.document.title).with_extension(purpose.extensions[0])));
        (folder.unwrap_or_default(), name.unwrap_or_default())
    }

    pub fn ask_for_path(&mut self, purpose: Purpose) {
        if self.files.asking.is_busy() {
            return;
        }
        let ((folder, name), writes) = (self.suggestion(&purpose), purpose.writes);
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
            Answer { path: chosen.map(|file| file.path().to_owned()), took: start.elapsed() }
        };
        self.files.asking.dialog = Some((purpose, Job::start(&self.waker, work)));
    }

    pub fn type_path(&mut self, purpose: Purpose) {
        let (folder, name) = self.suggestion(&purpose);
        self.files.asking.field = Some((purpose, folder.join(name).to_string_lossy().into_owned()));
    }

    pub fn use_path(&mut self, purpose: &Purpose, path: &Path) {
        self.files.asking.field = None;
        self.files.asking.remember(path);
        (purpose.then)(self, purpose.completed(path));
    }

    pub fn hear_dialog(&mut self) {
        let Some(answer) = self.files.asking.dialog.as_ref().and_then(|(_, job)| job.finished()) else { return };
        let Some((purpose, _)) = self.files.asking.dialog.take() else { return };
        match answer {
            Ok(Answer { path: Some(path), .. }) => match purpose.completed(&path) {
                // The dialog has not asked about replacing a file whose name we complete.
                whole if whole != path && whole.exists() => {
                    self.files.asking.field = Some((purpose, whole.to_string_lossy().into_owned()))
                }
                whole => self.use_path(&purpose, &whole),
            },
            Ok(Answer { took, .. }) if took > QUICKEST_HAND => self.files.cancel(),
            _ => self.type_path(purpose),
        }
        self.stir();
    }
}
