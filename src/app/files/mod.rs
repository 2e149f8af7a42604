//! New, Open, Save and Quit: the questions that they ask, and the work that they leave to other threads.
//!
//! Nothing here changes what the window shows. What has been chosen or read is handed over as a [`FileEvent`].

mod autosave;
mod loading;
mod paths;
mod purpose;
mod request;
mod samples;
pub mod settings;
mod writing;

pub use autosave::{Autosave, Slot};
pub use purpose::{PathUse, Purpose, Remark, file_name};
pub use request::{LessonStep, Request};
pub use samples::SAMPLES;
pub use settings::Change;

use crate::app::document::{Document, Import, underlay};
use crate::app::threads::{Job, STOPPED_BY_A_FAULT, Waker};
use crate::app::ui::Feedback;
use crate::building::Building;
use crate::formats::{self, Options, Snapshot};
use crate::lesson::Lesson;
use loading::Loading;
use paths::{Answer, Asking};
use purpose::Written;
use settings::Memory;
use std::path::{Path, PathBuf};
use writing::{Work, Write, Writes};

/// What the rest of the window has to act on.
pub enum FileEvent {
    /// A model is ready to take the place of the open one.
    Opened(Box<Document>, Request),
    UnderlayChosen(PathBuf),
    /// A picture, for a level of the model with this number.
    UnderlayRead {
        model: u64,
        level: f64,
        png: Vec<u8>,
    },
    LessonRead(Box<Lesson>),
    ScreenshotWanted(PathBuf),
    Quit,
}

pub struct Files {
    /// Waits for the user to say what becomes of unsaved changes.
    pub unconfirmed: Option<Request>,
    pub asking: Asking,
    pub loading: Option<Loading>,
    pub autosave: Autosave,
    pub memory: Memory,
    /// Files other than models that are being read.
    readings: Vec<Job<Result<FileEvent, String>>>,
    writes: Writes,
    /// Goes ahead when the writes that it waits for have succeeded.
    after_saving: Option<Request>,
    events: Vec<FileEvent>,
    waker: Waker,
}

impl Files {
    /// With no settings file and no autosave.
    pub fn new(waker: Waker) -> Self {
        Self {
            unconfirmed: None,
            asking: Asking::default(),
            loading: None,
            autosave: Autosave::default(),
            memory: Memory::default(),
            readings: Vec::new(),
            writes: Writes::default(),
            after_saving: None,
            events: Vec::new(),
            waker,
        }
    }

    pub fn take_events(&mut self) -> Vec<FileEvent> {
        std::mem::take(&mut self.events)
    }

    pub fn is_busy(&self) -> bool {
        self.loading.is_some() || !self.readings.is_empty() || self.asking.is_busy() || self.writes.first().is_some()
    }

    /// The file that Quit, New or Open is waiting for.
    pub fn awaited(&self) -> Option<&Path> {
        self.after_saving.as_ref().and(self.writes.first())
    }

    /// Gives up the request that is under way, and its questions.
    pub fn cancel(&mut self) {
        self.unconfirmed = None;
        self.asking.field = None;
        self.loading = None;
        self.after_saving = None;
    }

    /// Waits for the files that are being written, and asks first if there are unsaved changes.
    pub fn request(&mut self, request: Request, document: &Document) {
        if self.writes.first().is_some() {
            self.after_saving = Some(request);
        } else if document.is_modified() {
            self.unconfirmed = Some(request);
        } else {
            self.grant(request);
        }
    }

    /// Goes ahead, whatever is unsaved.
    pub fn grant(&mut self, request: Request) {
        self.cancel();
        match request.clone() {
            Request::Quit => self.events.push(FileEvent::Quit),
            Request::New => self.opened(Document::new(Building::new(), "Untitled"), request),
            Request::Lesson(step) => {
                self.opened(Document::new(step.page().start.building.clone(), &step.lesson.title), request)
            }
            Request::Sample(sample) => {
                let title = sample.title.to_owned();
                self.loading = Some(Loading::start(request, title, &self.waker, |progress| sample.make(progress)));
            }
            Request::Load(paths, options) => {
                let name = paths.iter().map(|path| file_name(path)).collect::<Vec<_>>().join(" + ");
                paths.iter().for_each(|path| self.asking.remember(path));
                self.loading = Some(Loading::start(request, name, &self.waker, |progress| {
                    loading::open(paths, options, progress)
                }));
            }
            Request::Recover(file) => {
                let Some(label) = self.autosave.label_of(&file) else { return };
                self.loading = Some(Loading::start(request, label.title.clone(), &self.waker, move |progress| {
                    let mut document = loading::open(vec![file], Options::default(), progress)?.unsaved();
                    (document.title, document.path) = (label.title, label.path);
                    Ok(document)
                }));
            }
        }
    }

    fn opened(&mut self, document: Document, request: Request) {
        match &request {
            Request::Load(paths, _) => paths.iter().for_each(|path| self.memory.note(Change::used(path))),
            Request::Recover(file) => self.autosave.take_over(file, document.revision()),
            _ => {}
        }
        self.events.push(FileEvent::Opened(Box::new(document), request));
    }

    pub fn ask_for_path(&mut self, purpose: Purpose, document: &Document) {
        self.asking.open_dialog(purpose, &document.title, &self.waker);
    }

    pub fn use_path(&mut self, purpose: Purpose, path: &Path, document: &Document, feedback: &mut Feedback) {
        self.asking.field = None;
        self.asking.remember(path);
        let path = purpose.completed(path);
        match purpose.path_use {
            PathUse::Open => self.request(Request::Load(vec![path], Options::default()), document),
            PathUse::AddToImport => {
                if let Some(Import { paths, options, .. }) = document.import.clone() {
                    self.request(Request::Load([paths, vec![path]].concat(), options), document);
                }
            }
            PathUse::Underlay => self.events.push(FileEvent::UnderlayChosen(path)),
            PathUse::Lesson => self.read_lesson(path),
            PathUse::Save => self.save(path, document, feedback),
            PathUse::Screenshot => self.events.push(FileEvent::ScreenshotWanted(path)),
            PathUse::Export(write) => {
                let building = document.building.clone();
                self.write(path, Box::new(move |path| write(&building, path)), feedback);
            }
        }
    }

    pub fn read_underlay(&mut self, path: PathBuf, model: u64, level: f64) {
        self.readings.push(Job::start(&self.waker, move || {
            let png = underlay::read_as_png(&path).map_err(|cause| format!("{}: {cause}", path.display()))?;
            Ok(FileEvent::UnderlayRead { model, level, png })
        }));
    }

    /// Reading a lesson runs its scripts, which may be long.
    fn read_lesson(&mut self, path: PathBuf) {
        self.readings.push(Job::start(&self.waker, move || {
            let text = formats::read_text(&path).map_err(|error| error.to_string())?;
            let lesson = Lesson::read(&text).map_err(|fault| format!("{}:{fault}", file_name(&path)))?;
            Ok(FileEvent::LessonRead(Box::new(lesson)))
        }));
    }

    /// Saves the model where it lives, or asks where that is to be. The request goes ahead if the save succeeds.
    pub fn save_then(&mut self, request: Option<Request>, document: &Document, feedback: &mut Feedback) {
        self.unconfirmed = None;
        self.after_saving = request;
        // A Save as that is still under way has already said where the model lives.
        match self.writes.last_save_of(document.revision().model).or(document.path.as_deref()) {
            Some(path) => self.save(path.to_owned(), document, feedback),
            None => self.ask_for_path(Purpose::save(), document),
        }
    }

    pub fn save(&mut self, path: PathBuf, document: &Document, feedback: &mut Feedback) {
        let building = document.building.clone();
        let work =
            move |path: &Path| Snapshot::of(building).save(path).map(|()| None).map_err(|error| error.to_string());
        self.queue(Write { path, saves: Some(document.revision()) }, Box::new(work), feedback);
    }

    /// For a file that is not the model's own.
    pub fn write(&mut self, path: PathBuf, work: Work, feedback: &mut Feedback) {
        self.queue(Write { path, saves: None }, work, feedback);
    }

    fn queue(&mut self, write: Write, work: Work, feedback: &mut Feedback) {
        feedback.tell(format!("Writing {}…", file_name(&write.path)));
        self.writes.push(write, work, &self.waker);
    }

    /// Takes in all the work that has ended. A save marks the document as saved.
    pub fn finish_jobs(&mut self, document: &mut Document, feedback: &mut Feedback) {
        if let Some(answer) = self.asking.answer(&document.title) {
            match answer {
                Answer::Chosen(purpose, path) => self.use_path(purpose, &path, document, feedback),
                Answer::Cancelled => self.cancel(),
                Answer::Field => {}
            }
            feedback.redraw();
        }
        for job in std::mem::take(&mut self.readings) {
            match job.finished() {
                Some(Ok(Ok(event))) => self.events.push(event),
                Some(Ok(Err(message))) => feedback.complain(message),
                Some(Err(_)) => feedback.complain(STOPPED_BY_A_FAULT.to_owned()),
                None => self.readings.push(job),
            }
        }
        if let Some((write, written)) = self.writes.finished(&self.waker) {
            self.finish_write(write, written, document, feedback);
        }
        if let Some(result) = self.loading.as_ref().and_then(Loading::finished)
            && let Some(loading) = self.loading.take()
        {
            match result {
                Ok(document) => self.opened(document, loading.request.clone()),
                Err(message) => feedback.complain(message),
            }
        }
    }

    fn finish_write(
        &mut self,
        Write { path, saves }: Write,
        written: Written,
        document: &mut Document,
        feedback: &mut Feedback,
    ) {
        match written {
            Err(error) => {
                self.after_saving = None;
                let advice = "The model is still open, and can be saved elsewhere";
                return feedback.complain(format!("Nothing was saved. {error}. {advice}."));
            }
            Ok(Some(Remark::Flaw(flaw))) => feedback.complain(format!("Saved {}, but {flaw}.", file_name(&path))),
            // The failure of the write before this one must stay in sight.
            Ok(_) if feedback.shows_an_error() => {}
            Ok(Some(Remark::Note(note))) => feedback.tell(format!("Saved {}; {note}", file_name(&path))),
            Ok(None) => feedback.tell(format!("Saved {}", file_name(&path))),
        }
        if let Some(revision) = saves {
            self.memory.note(Change::used(&path));
            if revision.model == document.revision().model {
                document.saved_as(path, revision);
            }
        }
        // It asks again if there have been edits meanwhile.
        if let Some(request) = self.after_saving.take() {
            self.request(request, document);
        }
    }
}
