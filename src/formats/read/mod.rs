//! From files to one building: which reader a file goes to, and what is done with several.

mod city;
mod citygml;
mod cityjson;
mod combine;
mod ifc;
pub(super) mod indoorgml;
pub(super) mod infer;
mod obj;
mod off;
pub(super) mod opened;
pub(super) mod syntax;

use super::error::{Fault, FileError};
use super::guard::{contents, intersections};
use super::saved::{ron, sqlite};
use super::{Keep, Opened, Options, READABLE, Source, disk, extension};
use crate::assemble::{assemble_in_steps, find_missing_rooms, find_missing_ways, find_obstacles, sort_spaces};
use crate::building::Building;
use crate::building::{Tolerances, key};
use crate::geometry::Tolerance;
use crate::survey::{Cancelled, Progress, Role, Survey, Verdict};
use infer::scale;
use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;
use syntax::{text, xml};

/// The share of an import that reading takes, as against assembly.
const READING: f32 = 0.3;
/// Rounding moves each of two faces by up to half a step along each axis, which can part them by about this many steps.
const ROUNDING: f64 = 1.5;

/// Opens a saved model, or imports one file or several into one model, such as rooms from one and doors from another.
/// The extension of each gives its format.
pub fn read_files(paths: &[impl AsRef<Path>], options: &Options, keep: Keep) -> Result<Opened, FileError> {
    let paths: Vec<&Path> = paths.iter().map(AsRef::as_ref).collect();
    load(&paths, options, keep, &Progress::default(), &from_disk)
}

/// As [`read_files`], for a file that is already in memory. Its name gives the format, and stands in errors.
pub fn read_bytes(name: impl AsRef<Path>, bytes: &[u8], options: &Options, keep: Keep) -> Result<Opened, FileError> {
    load(&[name.as_ref()], options, keep, &Progress::default(), &|_| Ok(Cow::Borrowed(bytes)))
}

/// As [`read_files`] with the source, for another thread to watch and to cancel.
#[cfg(any(test, feature = "app"))]
pub(crate) fn load_all(
    paths: &[impl AsRef<Path>],
    options: &Options,
    progress: &Progress,
) -> Result<Opened, FileError> {
    let paths: Vec<&Path> = paths.iter().map(AsRef::as_ref).collect();
    load(&paths, options, Keep::Source, progress, &from_disk)
}

/// Short for [`read_bytes`] with the source.
#[cfg(any(test, fuzzing))]
pub(crate) fn load_bytes(name: &str, bytes: &[u8], options: &Options) -> Result<Opened, FileError> {
    read_bytes(name, bytes, options, Keep::Source)
}

/// Gives the bytes of a file.
type BytesOf<'a> = dyn Fn(&Path) -> Result<Cow<'a, [u8]>, FileError> + 'a;

fn from_disk<'a>(path: &Path) -> Result<Cow<'a, [u8]>, FileError> {
    disk::read(path).map(Cow::Owned)
}

fn load(
    paths: &[&Path],
    options: &Options,
    keep: Keep,
    progress: &Progress,
    bytes_of: &BytesOf,
) -> Result<Opened, FileError> {
    match parse_all(paths, options, progress, bytes_of)? {
        Parsed::Saved(building) => Ok(Opened { building: *building, report: None, source: None }),
        Parsed::Loose(survey) => assemble(*survey, options, keep, progress).map_err(|fault| fault.in_file(paths[0])),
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

fn parse_all(named: &[&Path], options: &Options, progress: &Progress, bytes_of: &BytesOf) -> Result<Parsed, FileError> {
    let mut paths = Vec::new();
    for &path in named {
        if !paths.contains(&path) {
            paths.push(path);
        }
    }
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
    intersections::check(&survey, Tolerance(options.tolerance))?;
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
            Ok(Survey { repeated_ids: syntax::repeated_ids::in_xml(document, &survey.spaces), ..survey })
        }),
        _ => Err(Fault::new(format!("not GML or CityJSON; this is {}", contents::describe(text)))),
    }
}

fn assemble(mut survey: Survey, options: &Options, keep: Keep, progress: &Progress) -> Result<Opened, Fault> {
    let mut tolerance = options.tolerance;
    if Tolerance(tolerance) != Tolerances::default().point {
        survey.attributes.push((key::TOLERANCE.to_owned(), tolerance.into()));
    }
    if survey.is_rounded {
        tolerance *= ROUNDING;
        let what = "The coordinates are rounded to the tolerance, so it is widened by half";
        survey.report.note(Verdict::Guessed, what, &[]);
    }
    progress.begin("Finding rooms from the walls", READING)?;
    let set_aside = sort_spaces(&mut survey);
    find_missing_rooms(&mut survey);
    set_aside.describe_rooms(&mut survey);
    find_missing_ways(&mut survey);
    if survey.fabric.is_some() && survey.spaces.iter().all(|space| space.is_rough) {
        let walls = survey.elements(Role::Wall).count();
        return Err(Fault::new(format!(
            "no IfcSpace has a shape to make a room of, and the walls enclose none; the file holds spaces: 0, walls: \
             {walls}. Export it again with its rooms or spaces, or open it together with a file that has them"
        )));
    }
    find_obstacles(&mut survey);
    survey.is_fabric_wanted = options.is_fabric_wanted();
    let faces: usize = survey.spaces.iter().flat_map(|space| &space.shells).map(Vec::len).sum();
    let lacks_unit = survey.lacks_unit && options.stated_scale().is_none();

    let begin = |stage: &str, share: f32| progress.begin(stage, READING + (1.0 - READING) * share);
    let (building, mut report, kept) = if keep == Keep::NoSource {
        // Assembly frees a survey of its own as it goes.
        let (building, report) = assemble_in_steps(Cow::Owned(survey), Tolerance(tolerance), begin)?;
        (building, report, None)
    } else {
        let (building, report) = assemble_in_steps(Cow::Borrowed(&survey), Tolerance(tolerance), begin)?;
        (building, report, Some(survey))
    };
    progress.begin("Done", 1.0)?;

    let has_faces = building.complex().half_edges().next().is_some();
    if !has_faces && keep != Keep::SourceEvenIfUnusable {
        return Err(Fault::new(format!(
            "none of its {faces} faces is usable at a tolerance of {} m; check the scale and the tolerance",
            options.tolerance
        )));
    }
    if has_faces && lacks_unit {
        report.likely_unit = scale::likely_unit(&building, options.up.is_some());
    }
    let source = kept.map(|survey| Source { survey: Arc::new(survey), report: report.clone() });
    Ok(Opened { building: building.imported_as(options.import()), report: Some(report), source })
}
