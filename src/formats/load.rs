//! From files to one building: which reader a file goes to, and what is done with several.

use super::error::{Fault, FileError};
use super::{Options, READABLE, citygml, cityjson, combine, contents, disk, extension};
use super::{ifc, indoorgml, obj, off, ron, scale, sqlite, tangle, text, xml};
use crate::assemble::assemble_in_steps;
use crate::building::Building;
use crate::geometry::Tolerance;
use crate::survey::{Cancelled, Progress, Report, Survey, Verdict};
use std::borrow::Cow;
use std::path::{Path, PathBuf};

/// The share of an import that reading takes, as against assembly.
const READING: f32 = 0.3;
/// Rounding moves each of two faces by up to half a step along each axis, which can part them by about this many steps.
const ROUNDING: f64 = 1.5;

/// A building, and how it came from its files.
#[derive(Debug)]
pub(crate) struct Opened {
    pub building: Building,
    /// None for a saved model, which is opened as it is.
    pub report: Option<Report>,
    /// The files as they were written. None for a saved model.
    pub survey: Option<Survey>,
}

/// Imports several files into one model, such as rooms from one and doors from another.
/// If it fails and `progress` is cancelled, the error only says so.
pub(crate) fn load_all(paths: &[PathBuf], options: &Options, progress: &Progress) -> Result<Opened, FileError> {
    let parsed = parse_all(paths, options, progress, |path| disk::read(path).map(Cow::Owned))?;
    join(parsed, options, progress, true).map_err(|fault| fault.in_file(&paths[0]))
}

/// As [`load_all`], in less memory, because it keeps no survey.
pub(crate) fn load_model(paths: &[PathBuf], options: &Options) -> Result<Opened, FileError> {
    let progress = Progress::default();
    let parsed = parse_all(paths, options, &progress, |path| disk::read(path).map(Cow::Owned))?;
    join(parsed, options, &progress, false).map_err(|fault| fault.in_file(&paths[0]))
}

/// As [`load_all`], for a file that is already in memory.
#[cfg(any(test, fuzzing))]
pub(crate) fn load_bytes(name: &str, bytes: &[u8], options: &Options) -> Result<Opened, FileError> {
    let progress = Progress::default();
    let parsed = parse_all(&[name.into()], options, &progress, |_| Ok(Cow::Borrowed(bytes)))?;
    join(parsed, options, &progress, true).map_err(|fault| fault.in_file(Path::new(name)))
}

/// Reads a file as it was written, and mends and joins nothing. None for a saved model.
pub(crate) fn survey(path: &Path, options: &Options) -> Result<Option<Survey>, FileError> {
    match parse(&extension(path), &disk::read(path)?, options).map_err(|fault| fault.in_file(path))? {
        Parsed::Saved(_) => Ok(None),
        Parsed::Loose(survey) => Ok(Some(*survey)),
    }
}

enum Parsed {
    Saved(Box<Building>),
    Loose(Box<Survey>),
}

impl From<Cancelled> for Fault {
    fn from(_: Cancelled) -> Self {
        Self::new("the import was cancelled")
    }
}

fn parse_all<'a>(
    paths: &[PathBuf],
    options: &Options,
    progress: &Progress,
    bytes_of: impl Fn(&Path) -> Result<Cow<'a, [u8]>, FileError>,
) -> Result<Parsed, FileError> {
    let is_new = |&(place, path): &(usize, &PathBuf)| !paths[..place].contains(path);
    let paths: Vec<&Path> = paths.iter().enumerate().filter(is_new).map(|(_, path)| path.as_path()).collect();
    let mut files = Vec::new();
    for &path in &paths {
        let stage = format!("Reading {}", path.file_name().unwrap_or_default().display());
        let share = READING * files.len() as f32 / paths.len() as f32;
        progress.begin(&stage, share).map_err(|cancelled| Fault::from(cancelled).in_file(path))?;
        let options = if paths.len() > 1 { combine::options_for(path, options) } else { options.clone() };
        match parse(&extension(path), &bytes_of(path)?, &options).map_err(|fault| fault.in_file(path))? {
            parsed if paths.len() == 1 => return Ok(parsed),
            Parsed::Loose(survey) => files.push((path, *survey)),
            Parsed::Saved(_) => {
                return Err(Fault::new("a saved model opens only by itself; export it to combine it").in_file(path));
            }
        }
    }
    Ok(Parsed::Loose(Box::new(combine::surveys(files, options)?)))
}

fn parse(extension: &str, bytes: &[u8], options: &Options) -> Result<Parsed, Fault> {
    options.check()?;
    if extension == "sqlite" {
        return Ok(Parsed::Saved(Box::new(sqlite::read(bytes)?)));
    }
    let bytes = if extension == "ifczip" { ifc::unpack(bytes)? } else { Cow::Borrowed(bytes) };
    let decoded = text::decode(&bytes)?;
    let text = &*decoded.text;
    if text.trim().is_empty() {
        return Err(Fault::new("the file is empty"));
    }
    let mut survey = match extension {
        // Opening has no report to own up to a guess in, and the next save would make it permanent.
        "ron" if decoded.guess.is_some() => return Err(Fault::new("a saved model must be UTF-8, and this is not")),
        "ron" => return Ok(Parsed::Saved(Box::new(ron::read(text)?))),
        "ifc" | "ifczip" => ifc::read(text, options)?,
        "obj" => obj::read(text, options)?,
        "off" => off::read(text, options)?,
        _ if READABLE.contains(&extension) => by_content(text, options)?,
        _ => {
            let holds = contents::recognise(text).map(|what| format!("this is {what}; ")).unwrap_or_default();
            return Err(Fault::new(format!("{holds}only files ending in .{} can be opened", READABLE.join(", ."))));
        }
    };
    tangle::check(&survey, Tolerance(options.tolerance))?;
    decoded.note_guess(&mut survey.report);
    Ok(Parsed::Loose(Box::new(survey)))
}

/// The extensions of XML and JSON do not say which format is written in them.
fn by_content(text: &str, options: &Options) -> Result<Survey, Fault> {
    // A JSON text sequence puts a record separator before each line.
    const SEPARATOR: char = '\x1e';
    match text.trim_start().chars().next() {
        Some('{') => cityjson::read(text, options),
        Some(SEPARATOR) => cityjson::read(&text.replace(SEPARATOR, " "), options),
        Some('<') => xml::read(text, |document| {
            let read = if citygml::recognises(document.root_element()) { citygml::read } else { indoorgml::read };
            let survey = read(document, options)?;
            Ok(Survey { repeated_ids: super::repeated_ids::in_xml(document, &survey.spaces), ..survey })
        }),
        _ => Err(Fault::new(format!("not GML or CityJSON; this is {}", contents::describe(text)))),
    }
}

fn join(parsed: Parsed, options: &Options, progress: &Progress, keeps_survey: bool) -> Result<Opened, Fault> {
    let mut survey = match parsed {
        Parsed::Saved(building) => return Ok(Opened { building: *building, report: None, survey: None }),
        Parsed::Loose(survey) => *survey,
    };
    let mut tolerance = options.tolerance;
    if survey.is_rounded {
        tolerance *= ROUNDING;
        let what = "The coordinates are rounded to the tolerance, so it is widened by half";
        survey.report.note(Verdict::Guessed, what, &[]);
    }
    let begin = |stage: &str, share: f32| progress.begin(stage, READING + (1.0 - READING) * share);
    let faces: usize = survey.spaces.iter().flat_map(|space| &space.shells).map(Vec::len).sum();
    let lacks_unit = survey.lacks_unit && options.stated_scale().is_none();
    let used_up = if keeps_survey { Cow::Borrowed(&survey) } else { Cow::Owned(std::mem::take(&mut survey)) };
    let (building, mut report) = assemble_in_steps(used_up, Tolerance(tolerance), begin)?;
    progress.begin("Done", 1.0)?;
    if building.complex().half_edges().next().is_none() {
        return Err(Fault::new(format!(
            "none of its {faces} faces is usable at a tolerance of {} m; check the scale and the tolerance",
            options.tolerance
        )));
    }
    if lacks_unit {
        report.likely_unit = scale::likely_unit(&building, options.up.is_some());
    }
    Ok(Opened { building, report: Some(report), survey: keeps_survey.then_some(survey) })
}
