//! A model that is being read off the main thread.

use super::purpose::file_name;
use super::request::Request;
use crate::app::document::{Document, Import};
use crate::app::threads::{Job, Waker};
use crate::formats::{self, Options, Progress};
use std::path::PathBuf;

/// Dropping it cancels the work.
pub struct Loading {
    pub name: String,
    pub progress: Progress,
    pub request: Request,
    job: Job<Result<Document, String>>,
}

impl Loading {
    pub fn start(
        request: Request,
        name: String,
        waker: &Waker,
        work: impl FnOnce(&Progress) -> Result<Document, String> + Send + 'static,
    ) -> Self {
        let progress = Progress::default();
        let shared = progress.clone();
        Self { name, progress, request, job: Job::start(waker, move || work(&shared)) }
    }

    /// The model, or why there is none, once.
    pub fn finished(&self) -> Option<Result<Document, String>> {
        let result = self.job.finished()?;
        Some(result.unwrap_or_else(|_| Err(format!("{}: a fault in this program stopped the import", self.name))))
    }
}

impl Drop for Loading {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

pub fn open(paths: Vec<PathBuf>, options: Options, progress: &Progress) -> Result<Document, String> {
    let opened = formats::load_all(&paths, &options, progress).map_err(|error| error.to_string())?;
    let mut document = Document::new(opened.building, &file_name(&paths[0]));
    match opened.report.zip(opened.source) {
        Some((report, source)) => document.import = Some(Import { paths, options, report, survey: source.survey }),
        None => document.path = paths.into_iter().next(),
    }
    Ok(document)
}
