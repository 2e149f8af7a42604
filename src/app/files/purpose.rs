//! What a path can be asked for.

use crate::building::Building;
use crate::formats::{self, READABLE};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// What there is to say of a file that was written, if anything, or why it was not written.
pub type Written = Result<Option<Remark>, String>;

pub enum Remark {
    /// What it lacks and should have had.
    Flaw(&'static str),
    /// What it carries or leaves out on purpose.
    Note(String),
}

type Exporter = Arc<dyn Fn(&Building, &Path) -> Written + Send + Sync>;

/// What is done with the path.
#[derive(Clone)]
pub enum PathUse {
    Open,
    AddToImport,
    Underlay,
    Lesson,
    Save,
    Screenshot,
    Export(Exporter),
}

#[derive(Clone)]
pub struct Purpose {
    pub title: String,
    pub extensions: Vec<&'static str>,
    pub path_use: PathUse,
}

impl Purpose {
    pub fn new(title: &str, extensions: &[&'static str], path_use: PathUse) -> Self {
        Self { title: title.to_owned(), extensions: extensions.to_vec(), path_use }
    }

    pub fn open() -> Self {
        Self::new("Open a model", READABLE, PathUse::Open)
    }

    pub fn another_file() -> Self {
        Self::new("Add a file to the import", READABLE, PathUse::AddToImport)
    }

    pub fn save() -> Self {
        Self::new("Save the model", &["ron"], PathUse::Save)
    }

    /// `write` runs off the main thread, on the model as it is when the path is given.
    pub fn export(
        title: &str,
        extension: &'static str,
        write: impl Fn(&Building, &Path) -> Written + Send + Sync + 'static,
    ) -> Self {
        Self::new(title, &[extension], PathUse::Export(Arc::new(write)))
    }

    /// As [`Self::export`], for a file whose bytes `make` returns.
    pub fn export_bytes(
        title: &str,
        extension: &'static str,
        make: impl Fn(&Building) -> Vec<u8> + Send + Sync + 'static,
    ) -> Self {
        Self::export(title, extension, move |building, path| {
            formats::write_atomically(path, &make(building)).map(|()| None).map_err(|error| error.to_string())
        })
    }

    pub fn writes(&self) -> bool {
        matches!(self.path_use, PathUse::Save | PathUse::Screenshot | PathUse::Export(_))
    }

    /// The path, with an extension if it is to be written and has not the right one.
    pub fn completed(&self, path: &Path) -> PathBuf {
        let fits = self.extensions.iter().any(|known| file_name(path).to_lowercase().ends_with(&format!(".{known}")));
        if fits || !self.writes() { path.to_owned() } else { path.with_added_extension(self.extensions[0]) }
    }
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
