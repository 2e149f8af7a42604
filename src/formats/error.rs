//! Errors that name the file, the place and the cause.

use std::path::{Path, PathBuf};

/// Why a file could not be read or written: `house.obj:214: face uses vertex 90, but the file has 88`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}:{}{}", file.display(), if fault.line.is_some() { "" } else { " " }, fault)]
pub struct FileError {
    file: PathBuf,
    fault: Fault,
}

/// The place and the cause, which is all that a reader knows.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{cause}", line.map(|line| format!("{line}: ")).unwrap_or_default())]
pub(crate) struct Fault {
    line: Option<usize>,
    cause: String,
}

impl Fault {
    /// A fault of the file as a whole.
    pub fn new(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into() }
    }

    /// Lines count from 1.
    pub fn at(line: usize, cause: impl Into<String>) -> Self {
        Self { line: Some(line), cause: cause.into() }
    }

    pub fn in_file(self, file: &Path) -> FileError {
        FileError { file: file.to_owned(), fault: self }
    }
}

/// A piece of a file, cut to a length that suits a message.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("`{}...`", &text[..end]),
        None => format!("`{text}`"),
    }
}
