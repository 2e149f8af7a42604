//! New, Open and Quit: the questions that they ask, and the work that they leave to other threads.

pub mod autosave;
pub mod paths;
pub mod settings;
pub mod writing;

use crate::app::document::Document;
use crate::app::document::Import;
use crate::app::files::autosave::Autosave;
use crate::app::files::paths::Asking;
use crate::app::files::paths::Purpose;
use crate::app::files::paths::file_name;
use crate::app::files::settings::Change;
use crate::app::files::settings::Memory;
use crate::app::files::writing::Writes;
use crate::app::session::Session;
use crate::app::threads::job::Job;
use crate::building::Building;
use crate::formats::{self, Options, Progress, READABLE};
use std::path::PathBuf;

pub struct Sample {
    pub title: &'static str,
    script: &'static str,
}

pub static SAMPLES: [Sample; 3] = [
    Sample { title: "House", script: include_str!("../../../assets/house.dhe") },
    Sample { title: "Office", script: include_str!("../../../assets/office.dhe") },
    Sample { title: "Campus", script: include_str!("../../../assets/campus.dhe") },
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
    request: Request,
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
    /// An autosave that an earlier run left behind.
    Recover(PathBuf),
    Lesson(crate::app::workspaces::Opening),
    Quit,
}

/// What the main thread is to do when some work has ended.
pub type Sequel = Box<dyn FnOnce(&mut Session) + Send>;

#[derive(Default)]
pub struct Files {
    /// Waits for the user to say what becomes of unsaved changes.
    pub unconfirmed: Option<Request>,
    pub asking: Asking,
    pub loading: Option<Loading>,
    pub errands: Vec<Job<Sequel>>,
    pub writes: Writes,
    /// Goes ahead when the writes that it waits for have succeeded.
    pub after_saving: Option<Request>,
    pub autosave: Autosave,
    pub memory: Memory,
}

impl Files {
    pub fn is_busy(&self) -> bool {
        self.loading.is_some() || !self.errands.is_empty() || self.asking.is_busy() || self.writes.first().is_some()
    }

    pub fn cancel(&mut self) {
        (self.unconfirmed, self.asking.field, self.loading, self.after_saving) = Default::default();
    }
}

impl Session {
    /// Waits for the files that are being written, and asks first if there are unsaved changes.
    pub fn request(&mut self, request: Request) {
        if self.files.writes.first().is_some() {
            self.files.after_saving = Some(request);
        } else if self.document.is_modified() {
            self.files.unconfirmed = Some(request);
        } else {
            self.grant(request);
        }
    }

    pub fn grant(&mut self, request: Request) {
        self.files.cancel();
        match request.clone() {
            Request::New => self.replace(Document::new(Building::new(), "Untitled")),
            Request::Lesson(opening) => self.open_lesson(opening),
            Request::Quit => self.quit = true,
            Request::Sample(sample) => self.load(request, sample.title, |progress| sample.make(progress)),
            Request::Load(paths, options) => {
                let name = paths.iter().map(|path| file_name(path)).collect::<Vec<_>>().join(" + ");
                paths.iter().for_each(|path| self.files.asking.remember(path));
                self.load(request, &name, |progress| open(paths, options, progress));
            }
            Request::Recover(file) => {
                let Some(label) = self.files.autosave.label_of(&file) else { return };
                self.load(request, &label.title.clone(), move |progress| {
                    let mut document = open(vec![file], Options::default(), progress)?.unsaved();
                    (document.title, document.path) = (label.title, label.path);
                    Ok(document)
                });
            }
        }
    }

    fn load(
        &mut self,
        request: Request,
        name: &str,
        work: impl FnOnce(&Progress) -> Result<Document, String> + Send + 'static,
    ) {
        let progress = Progress::default();
        let shared = progress.clone();
        let job = Job::start(&self.waker, move || work(&shared));
        self.files.loading = Some(Loading { name: name.to_owned(), progress, request, job });
    }

    fn arrive(&mut self, document: Document, request: &Request) {
        self.replace(document);
        // The card comes with the first sample, and stays for no other model.
        self.welcome &= matches!(request, Request::Sample(_));
        self.report = self.document.import.as_ref().is_some_and(|import| import.report.needs_attention());
        match request {
            Request::Load(paths, _) => paths.iter().for_each(|path| self.files.memory.note(Change::used(path))),
            Request::Recover(file) => {
                self.files.autosave.take_over(file, self.document.revision());
                self.tell(format!("Recovered {}. It is not saved yet.", self.document.title));
            }
            _ => {}
        }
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
        self.finish_write();
        if let Some(result) = self.files.loading.as_ref().and_then(|loading| loading.job.finished())
            && let Some(loading) = self.files.loading.take()
        {
            match result
                .unwrap_or_else(|_| Err(format!("{}: a fault in this program stopped the import", loading.name)))
            {
                Ok(document) => self.arrive(document, &loading.request),
                Err(message) => self.complain(message),
            }
            self.stir();
        }
        self.autosave();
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
}

fn open(paths: Vec<PathBuf>, options: Options, progress: &Progress) -> Result<Document, String> {
    let opened = formats::load_all(&paths, &options, progress).map_err(|error| error.to_string())?;
    let mut document = Document::new(opened.building, &file_name(&paths[0]));
    match opened.report.zip(opened.source) {
        Some((report, source)) => document.import = Some(Import { paths, options, report, survey: source.survey }),
        None => document.path = paths.into_iter().next(),
    }
    Ok(document)
}
