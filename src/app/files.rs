//! New, Open, Save and Quit: the questions that they ask, and the work that they leave to other threads.

use super::document::{Document, Import};
use super::job::Job;
use super::session::Session;
use crate::building::Building;
use crate::formats::{self, Options, READABLE};
use crate::survey::Verdict;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

pub struct Sample {
    pub title: &'static str,
    file: &'static str,
    bytes: &'static [u8],
}

pub static SAMPLES: [Sample; 1] =
    [Sample { title: "House", file: "house.obj", bytes: include_bytes!("../../assets/house.obj") }];

/// Something that ends the open model's time in the window.
#[derive(Clone)]
pub enum Request {
    New,
    Sample(&'static Sample),
    Load(PathBuf, Options),
    Quit,
}

/// What a path is being asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    Open,
    Save,
    SaveScript,
}

impl Purpose {
    pub fn title(self) -> &'static str {
        match self {
            Self::Open => "Open a model",
            Self::Save => "Save the model",
            Self::SaveScript => "Save the history as a script",
        }
    }

    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Open => READABLE,
            Self::Save => &["ron"],
            Self::SaveScript => &["dhe"],
        }
    }

    /// The path, with an extension if it is to be written and has not the right one.
    pub fn completed(self, path: &Path) -> PathBuf {
        let fits = path
            .extension()
            .is_some_and(|found| self.extensions().iter().any(|known| found.eq_ignore_ascii_case(known)));
        if fits || self == Self::Open { path.to_owned() } else { path.with_added_extension(self.extensions()[0]) }
    }
}

/// A system dialog that closes faster than this was never there.
const QUICKEST_HAND: Duration = Duration::from_millis(700);

#[derive(Default)]
pub struct Files {
    /// Waits for the user to say what becomes of unsaved changes.
    pub unconfirmed: Option<Request>,
    /// The field that stands in for the system's dialog, and what is typed in it.
    pub path_field: Option<(Purpose, String)>,
    /// With the name of the file.
    pub loading: Option<(String, Job<Result<Document, String>>)>,
    dialog: Option<(Purpose, Job<(Option<PathBuf>, Duration)>)>,
    /// Goes ahead when the save that it waits for has succeeded.
    after_saving: Option<Request>,
    folder: Option<PathBuf>,
}

impl Files {
    pub fn is_busy(&self) -> bool {
        self.loading.is_some() || self.dialog.is_some()
    }

    pub fn cancel(&mut self) {
        (self.unconfirmed, self.path_field, self.loading, self.after_saving) = Default::default();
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
            Request::Quit => self.quit = true,
            Request::Sample(sample) => self.load(sample.title, || {
                let opened = formats::load_bytes(sample.file, sample.bytes, &Options::default());
                Ok(Document::new(opened.map_err(|error| error.to_string())?.building, sample.title))
            }),
            Request::Load(path, options) => {
                self.files.folder = path.parent().map(Path::to_owned);
                self.load(&file_name(&path), || open(path, options));
            }
        }
    }

    fn load(&mut self, name: &str, work: impl FnOnce() -> Result<Document, String> + Send + 'static) {
        self.files.loading = Some((name.to_owned(), Job::start(&self.waker, work)));
    }

    pub fn save_then(&mut self, request: Option<Request>) {
        (self.files.unconfirmed, self.files.after_saving) = (None, request);
        match self.document.path.clone() {
            Some(path) => self.use_path(Purpose::Save, &path),
            None => self.ask_for_path(Purpose::Save),
        }
    }

    fn suggested_path(&self, purpose: Purpose) -> PathBuf {
        let folder =
            self.files.folder.clone().filter(|folder| folder.is_dir()).or_else(|| std::env::current_dir().ok());
        let name = Path::new(&self.document.title).with_extension(purpose.extensions()[0]);
        folder.unwrap_or_default().join(if purpose == Purpose::Open { Path::new("") } else { &name })
    }

    pub fn ask_for_path(&mut self, purpose: Purpose) {
        if self.files.dialog.is_some() {
            return;
        }
        // Some systems match extensions by case.
        let extensions: Vec<String> =
            purpose.extensions().iter().flat_map(|&known| [known.to_owned(), known.to_uppercase()]).collect();
        let dialog =
            rfd::AsyncFileDialog::new().set_title(purpose.title()).add_filter("Models and scripts", &extensions);
        let suggested = self.suggested_path(purpose);
        let work = move || {
            let start = Instant::now();
            let chosen = match (purpose, suggested.parent()) {
                (Purpose::Open, _) | (_, None) => bevy::tasks::block_on(dialog.set_directory(&suggested).pick_file()),
                (_, Some(folder)) => {
                    bevy::tasks::block_on(dialog.set_directory(folder).set_file_name(file_name(&suggested)).save_file())
                }
            };
            (chosen.map(|file| file.path().to_owned()), start.elapsed())
        };
        self.files.dialog = Some((purpose, Job::start(&self.waker, work)));
    }

    pub fn type_path(&mut self, purpose: Purpose) {
        self.files.path_field = Some((purpose, self.suggested_path(purpose).to_string_lossy().into_owned()));
    }

    pub fn use_path(&mut self, purpose: Purpose, path: &Path) {
        let (path, next) = (purpose.completed(path), self.files.after_saving.take());
        self.files.path_field = None;
        let written = match purpose {
            Purpose::Open => return self.request(Request::Load(path, Options::default())),
            Purpose::Save => formats::save(&self.document.building, &path),
            Purpose::SaveScript => formats::write_atomically(&path, self.document.building.script().as_bytes()),
        };
        if let Err(error) = written {
            return self.complain(format!("Nothing was saved. {error}"));
        }
        self.tell(format!("Saved {}", file_name(&path)));
        self.files.folder = path.parent().map(Path::to_owned);
        if purpose == Purpose::Save {
            self.document.saved_as(path);
            next.into_iter().for_each(|request| self.grant(request));
        }
    }

    pub fn finish_jobs(&mut self) {
        if let Some((purpose, answer)) =
            self.files.dialog.as_ref().and_then(|(purpose, job)| Some((*purpose, job.finished()?)))
        {
            self.files.dialog = None;
            match answer {
                // The dialog has not asked about replacing a file whose name we complete.
                Ok((Some(path), _)) if purpose.completed(&path) != path && purpose.completed(&path).exists() => {
                    self.files.path_field = Some((purpose, purpose.completed(&path).to_string_lossy().into_owned()));
                }
                Ok((Some(path), _)) => self.use_path(purpose, &path),
                Ok((None, took)) if took > QUICKEST_HAND => self.files.cancel(),
                _ => self.type_path(purpose),
            }
            self.stir();
        }
        if let Some((name, result)) =
            self.files.loading.as_ref().and_then(|(name, job)| Some((name.clone(), job.finished()?)))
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

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn open(path: PathBuf, options: Options) -> Result<Document, String> {
    let opened = formats::load(&path, &options).map_err(|error| error.to_string())?;
    let mut document = Document::new(opened.building, &file_name(&path));
    match opened.report {
        Some(report) => document.import = Some(Import { path, options, report }),
        None => document.path = Some(path),
    }
    Ok(document)
}
