//! What is kept of an import for checking it later.

use super::{Report, Survey};
use std::fmt;
use std::sync::Arc;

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
