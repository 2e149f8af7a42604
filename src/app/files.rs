//! New, Open, Save and Quit: the questions that they ask, and the work that they leave to other threads.

use super::document::{Document, Import};
use super::job::Job;
use super::paths::{Asking, Purpose, file_name};
use super::session::Session;
use crate::building::Building;
use crate::formats::{self, Options, Progress, READABLE};
use crate::survey::Verdict;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub struct Sample {
    pub title: &'static str,
    script: &'static str,
}

pub static SAMPLES: [Sample; 3] = [
    Sample { title: "House", script: include_str!("../../assets/house.dhe") },
    Sample { title: "Office", script: include_str!("../../assets/office.dhe") },
    Sample { title: "Campus", script: include_str!("../../assets/campus.dhe") },
];

impl Sample {
    fn make(&self, progress: &Progress) -> Result<Document, String> {
        let (mut building, lines) = (Building::new(), self.script.lines().count());
        for (done, line) in self.script.lines().enumerate() {
            progress.begin("Drawing", done as f32 / lines as f32).map_err(|_| String::new())?;
            building.run(line).map_err(|error| format!("{}: {}", self.title, error.cause))?;
        }
        // Its history starts here, as that of a file does.
        Ok(Document::new(Building::from_complex(building.complex().clone()), self.title))
    }
}

pub struct Loading {
    pub name: String,
    pub progress: Progress,
    job: Job<Result<Document, String>>,
}

impl Drop for Loading {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

/// Something that ends the open model's time in the window.
#[derive(Clone)]
pub enum Request {
    New,
    Sample(&'static Sample),
    /// Several files make one model.
    Load(Vec<PathBuf>, Options),
    Lesson(super::workspaces::Opening),
    Quit,
}

/// What the main thread is to do when some work has ended.
pub type Sequel = Box<dyn FnOnce(&mut Session) + Send>;

/// What a file that was written lacks, if anything, or why it was not written.
pub type Written = Result<Option<&'static str>, String>;

#[derive(Default)]
pub struct Files {
    /// Waits for the user to say what becomes of unsaved changes.
    pub unconfirmed: Option<Request>,
    pub asking: Asking,
    pub loading: Option<Loading>,
    pub errands: Vec<Job<Sequel>>,
    /// Goes ahead when the save that it waits for has succeeded.
    after_saving: Option<Request>,
}

impl Files {
    pub fn is_busy(&self) -> bool {
        self.loading.is_some() || !self.errands.is_empty() || self.asking.is_busy()
    }

    pub fn cancel(&mut self) {
        (self.unconfirmed, self.asking.field, self.loading, self.after_saving) = Default::default();
    }
}

impl Session {
    /// Asks first if there are unsaved changes.
    pub fn request(&mut self, request: Request) {
        if self.document.is_modified() { self.files.unconfirmed = Some(request) } else { self.grant(request) }
    }

    pub fn grant(&mut self, request: Request) {
        self.files.cancel();
        match request {
            Request::New => self.replace(Document::new(Building::new(), "Untitled")),
            Request::Lesson(opening) => self.open_lesson(opening),
            Request::Quit => self.quit = true,
            Request::Sample(sample) => self.load(sample.title, |progress| sample.make(progress)),
            Request::Load(paths, options) => {
                let name = paths.iter().map(|path| file_name(path)).collect::<Vec<_>>().join(" + ");
                paths.iter().for_each(|path| self.files.asking.remember(path));
                self.load(&name, |progress| open(paths, options, progress));
            }
        }
    }

    fn load(&mut self, name: &str, work: impl FnOnce(&Progress) -> Result<Document, String> + Send + 'static) {
        let progress = Progress::default();
        let shared = progress.clone();
        self.files.loading =
            Some(Loading { name: name.to_owned(), progress, job: Job::start(&self.waker, move || work(&shared)) });
    }

    pub fn save_then(&mut self, request: Option<Request>) {
        (self.files.unconfirmed, self.files.after_saving) = (None, request);
        match self.document.path.clone() {
            Some(path) => self.save(path),
            None => self.ask_for_path(Purpose::save()),
        }
    }

    fn save(&mut self, path: PathBuf) {
        let next = self.files.after_saving.take();
        match formats::save(&self.document.building, &path) {
            Ok(()) => {
                self.tell(format!("Saved {}", file_name(&path)));
                self.document.saved_as(path);
                next.into_iter().for_each(|request| self.grant(request));
            }
            Err(error) => self.complain(format!("Nothing was saved. {error}")),
        }
    }

    /// Asks for a path, and writes there what `writer` makes of the model, off the main thread.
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

    pub fn write_later(&mut self, path: PathBuf, write: impl FnOnce(&Path) -> Written + Send + 'static) {
        self.tell(format!("Writing {}…", file_name(&path)));
        self.files.errands.push(Job::start(&self.waker, move || -> Sequel {
            match write(&path) {
                Ok(None) => Box::new(move |session| session.tell(format!("Saved {}", file_name(&path)))),
                Ok(Some(flaw)) => {
                    Box::new(move |session| session.complain(format!("Saved {}, but {flaw}.", file_name(&path))))
                }
                Err(error) => Box::new(move |session| session.complain(format!("Nothing was saved. {error}"))),
            }
        }));
    }

    pub fn finish_jobs(&mut self) {
        self.hear_dialog();
        for job in std::mem::take(&mut self.files.errands) {
            match job.finished() {
                Some(Ok(sequel)) => {
                    sequel(self);
                    self.stir();
                }
                Some(Err(_)) => {
                    self.complain("A fault in this program stopped that work. The model is as it was.".to_owned())
                }
                None => self.files.errands.push(job),
            }
        }
        if let Some((name, result)) =
            self.files.loading.as_ref().and_then(|loading| Some((loading.name.clone(), loading.job.finished()?)))
        {
            self.files.loading = None;
            match result.unwrap_or_else(|_| Err(format!("{name}: a fault in this program stopped the import"))) {
                Ok(document) => {
                    self.replace(document);
                    let findings = self.document.import.iter().flat_map(|import| &import.report.findings);
                    self.report = findings.into_iter().any(|finding| finding.verdict != Verdict::Read);
                }
                Err(message) => self.complain(message),
            }
            self.stir();
        }
    }
}

impl Purpose {
    pub fn open() -> Self {
        Self::reading("Open a model", READABLE, |session, path| {
            session.request(Request::Load(vec![path], Options::default()))
        })
    }

    pub fn another_file() -> Self {
        Self::reading("Add a file to the import", READABLE, |session, path| {
            if let Some(Import { paths, options, .. }) = session.document.import.clone() {
                session.request(Request::Load([paths, vec![path]].concat(), options));
            }
        })
    }

    pub fn save() -> Self {
        Self::writing("Save the model", "ron", Session::save)
    }
}

fn open(paths: Vec<PathBuf>, options: Options, progress: &Progress) -> Result<Document, String> {
    let opened = formats::load_all(&paths, &options, progress).map_err(|error| error.to_string())?;
    let mut document = Document::new(opened.building, &file_name(&paths[0]));
    match opened.report.zip(opened.survey) {
        Some((report, survey)) => document.import = Some(Import { paths, options, report, survey: Arc::new(survey) }),
        None => document.path = paths.into_iter().next(),
    }
    Ok(document)
}
