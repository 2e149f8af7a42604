//! What reading gives.

use crate::building::Building;
use crate::survey::{Report, Source};

/// A building, and how it came from its files.
#[derive(Debug)]
#[non_exhaustive]
pub struct Opened {
    /// The model.
    pub building: Building,
    /// What the import repaired, guessed and left out. None for a saved model, which is opened as it is.
    pub report: Option<Report>,
    /// The files as they were written. None for a saved model, and with [`Keep::NoSource`].
    pub source: Option<Source>,
}

/// Whether an import keeps its [`Source`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Keep {
    /// Only the building and the report, which takes the least memory.
    NoSource,
    /// The source too.
    Source,
    /// As [`Self::Source`], and a file with no usable face is no error. It gives a building with no faces, and a
    /// check of its source says what is wrong with it.
    SourceEvenIfUnusable,
}
