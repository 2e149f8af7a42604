//! One autosave on the disk: `NAME.ron` is an ordinary saved model, and `NAME.json` says whose it is.
//!
//! The window that looks after an autosave holds a lock on the second file. The system frees the lock however that
//! window ends, so an autosave that can be locked has been left behind.

use crate::formats::{Snapshot, remove_abandoned_drafts};
use serde::{Deserialize, Serialize};
use std::error::Error;
use std::fs::{self, File};
use std::io::{self, BufReader, Seek, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// What the model was called in the window, and where Save would have written it.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub struct Label {
    pub title: String,
    pub path: Option<PathBuf>,
}

impl Default for Label {
    fn default() -> Self {
        Self { title: "Untitled".to_owned(), path: None }
    }
}

pub struct Slot {
    pub model: PathBuf,
    pub label: Label,
    pub written: SystemTime,
    /// Whether the model's own file has been written after this.
    pub is_overtaken: bool,
    label_file: File,
}

impl Slot {
    pub fn create(folder: &Path) -> io::Result<Self> {
        let mut private = fs::DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut private, 0o700);
        private.recursive(true).create(folder)?;
        let mut names = tempfile::Builder::new();
        let (label_file, path) =
            names.prefix("work-").suffix(".json").make_in(folder, |path| File::create_new(path))?.keep()?;
        // Where there are no locks it is still better to keep the work.
        _ = label_file.lock();
        let model = path.with_extension("ron");
        Ok(Self { model, label: Label::default(), written: SystemTime::now(), is_overtaken: false, label_file })
    }

    /// Takes all that no running window looks after, the newest first.
    pub fn left_in(folder: &Path) -> Vec<Self> {
        remove_abandoned_drafts(folder);
        let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let models = paths.filter(|path| path.extension().is_some_and(|extension| extension == "ron"));
        let mut slots: Vec<Self> = models.filter_map(Self::take).collect();
        slots.sort_by_key(|slot| std::cmp::Reverse(slot.written));
        slots
    }

    fn take(model: PathBuf) -> Option<Self> {
        let label_file = File::options().read(true).write(true).open(model.with_extension("json")).ok()?;
        if let Err(fs::TryLockError::WouldBlock) = label_file.try_lock() {
            return None;
        }
        let modified = |path: &PathBuf| fs::metadata(path).and_then(|file| file.modified()).ok();
        let written = modified(&model)?;
        // A damaged label costs the name, but not the work.
        let label: Label = serde_json::from_reader(BufReader::new(&label_file)).unwrap_or_default();
        let is_overtaken = label.path.as_ref().and_then(modified).is_some_and(|saved| saved > written);
        Some(Self { model, label, written, is_overtaken, label_file })
    }

    pub fn write(&mut self, snapshot: &Snapshot, label: Label) -> Result<(), Box<dyn Error>> {
        if label != self.label {
            // In place, for a new file would not have the lock.
            self.label_file.set_len(0)?;
            self.label_file.rewind()?;
            self.label_file.write_all(&serde_json::to_vec(&label)?)?;
            self.label_file.sync_all()?;
            self.label = label;
        }
        Ok(snapshot.overwrite(&self.model)?)
    }

    pub fn remove(self) {
        _ = (fs::remove_file(&self.model), fs::remove_file(self.model.with_extension("json")));
    }
}
