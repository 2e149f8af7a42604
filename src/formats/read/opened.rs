//! What reading gives.

use crate::building::Building;
use crate::survey::{Report, Survey};
use std::fmt;
use std::sync::Arc;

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

/// The solids and links of imported files as they were written, before anything was mended or joined. A check needs
/// it to find the faults of the files, as against those of the building.
#[derive(Clone)]
pub struct Source {
    pub(crate) survey: Arc<Survey>,
    /// Says which space of the survey each cell came from.
    pub(crate) report: Report,
}

impl fmt::Debug for Source {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Source").field("spaces", &self.survey.spaces.len()).finish_non_exhaustive()
    }
}
