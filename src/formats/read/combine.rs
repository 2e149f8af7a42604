//! The surveys of several files as one.

use super::infer::{axes, naming};
use crate::building::Kind;
use crate::formats::error::{Fault, FileError};
use crate::formats::{Options, Up, extension, reference};
use crate::survey::{Survey, Verdict};
use std::path::Path;

/// The format that leaves its upward axis to a guess. Files that belong together must get the same one.
fn guesses_up(path: &Path, options: &Options) -> bool {
    options.up.is_none() && extension(path) == "obj"
}

/// How to read one file of several.
pub(super) fn options_for(path: &Path, options: &Options) -> Options {
    Options { up: if guesses_up(path, options) { Some(Up::Z) } else { options.up }, ..options.clone() }
}

pub(super) fn surveys(mut files: Vec<(&Path, Survey)>, options: &Options) -> Result<Survey, FileError> {
    for (path, survey) in &mut files {
        kinds_from_file_name(path, survey);
    }
    let undecided = files.iter().filter(|(path, _)| guesses_up(path, options));
    let up = axes::guess_up(undecided.flat_map(|(_, survey)| &survey.spaces), 1.0);
    let mut whole: Option<Survey> = None;
    for (path, mut survey) in files {
        if guesses_up(path, options) {
            axes::convert(&mut survey, up, 1.0).map_err(|fault| fault.in_file(path))?;
            axes::note_guess(up, &mut survey.report);
        }
        match &mut whole {
            None => whole = Some(survey),
            Some(whole) => {
                reference::align(whole, &mut survey).map_err(|fault| fault.in_file(path))?;
                whole.append(survey);
            }
        }
    }
    whole.ok_or_else(|| Fault::new("no file was named").in_file(Path::new("")))
}

/// What is in `doors.obj` is doors, unless its own name says otherwise.
fn kinds_from_file_name(path: &Path, survey: &mut Survey) {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let Some(kind) = naming::kind(&stem) else { return };
    let is_mesh = matches!(extension(path).as_str(), "obj" | "off");
    if !is_mesh || !kind.is_fitting() || naming::names_a_place(&stem) {
        return;
    }
    for space in survey.spaces.iter_mut().filter(|s| s.kind == Kind::Room && naming::kind(&s.name).is_none()) {
        naming::classify(space, kind, &stem);
        survey.report.note(Verdict::Guessed, "Kinds taken from the name of their file", &[&space.id]);
    }
}
