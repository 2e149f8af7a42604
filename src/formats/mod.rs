//! Files to buildings and back. `docs/formats.md` says what each format carries.
//!
//! ```no_run
//! use dhe::formats::{self, Options, Up};
//! use std::path::Path;
//!
//! let mut options = Options::default();
//! options.up = Some(Up::Y);
//! let building = formats::open(Path::new("house.obj"), &options)?;
//! formats::save(&building, Path::new("house.ron"))?;
//! # Ok::<(), formats::FileError>(())
//! ```

mod axes;
mod city;
mod cityjson;
mod contents;
mod coordinate;
pub(crate) mod csv;
mod disk;
mod error;
pub(crate) mod export;
mod gml;
mod indoorgml;
mod naming;
mod obj;
mod off;
mod options;
mod ron;
mod sqlite;
mod storeys;
#[cfg(test)]
mod tests;
mod text;
mod xml;

pub(crate) use disk::{read_text, write_atomically};
pub use error::FileError;
pub use options::{Options, Up};

use crate::assemble::assemble;
use crate::building::Building;
use crate::geometry::Tolerance;
use crate::survey::{Report, Survey};
use error::Fault;
use std::path::Path;

/// The extensions of the files that can be opened.
pub(crate) const READABLE: &[&str] =
    &["ron", "obj", "off", "gml", "igml", "xml", "json", "jsonl", "cityjson", "sqlite"];

/// A building, and how it came from its file.
#[derive(Debug)]
pub(crate) struct Opened {
    pub building: Building,
    /// None for a saved model, which is opened as it is.
    pub report: Option<Report>,
    /// The file as it was written. None for a saved model.
    pub survey: Option<Survey>,
}

/// Opens a saved model, or imports a file and joins its rooms into one complex. The extension gives the format.
pub fn open(path: &Path, options: &Options) -> Result<Building, FileError> {
    Ok(load(path, options)?.building)
}

/// Writes the format that the extension names, of those in `docs/export.md`.
/// If it fails, a file that was there before is untouched.
pub fn save(building: &Building, path: &Path) -> Result<(), FileError> {
    let bytes = export::writer(path).and_then(|write| write(building)).map_err(|fault| fault.in_file(path))?;
    write_atomically(path, &bytes)
}

/// As [`open`], with the report.
pub(crate) fn load(path: &Path, options: &Options) -> Result<Opened, FileError> {
    load_bytes(&path.to_string_lossy(), &disk::read(path)?, options)
}

/// As [`load`], for a file that is already in memory.
pub(crate) fn load_bytes(name: &str, bytes: &[u8], options: &Options) -> Result<Opened, FileError> {
    let path = Path::new(name);
    read(&extension(path), bytes, options).map_err(|fault| fault.in_file(path))
}

/// Whether [`save`] knows the extension, which is worth asking before a long import.
pub(crate) fn can_save(path: &Path) -> Result<(), FileError> {
    export::writer(path).map(drop).map_err(|fault| fault.in_file(path))
}

/// Reads a file as it was written, and mends and joins nothing. None for a saved model.
pub(crate) fn survey(path: &Path, options: &Options) -> Result<Option<Survey>, FileError> {
    match parse(&extension(path), &disk::read(path)?, options).map_err(|fault| fault.in_file(path))? {
        Parsed::Saved(_) => Ok(None),
        Parsed::Loose(survey) => Ok(Some(survey)),
    }
}

enum Parsed {
    Saved(Box<Building>),
    Loose(Survey),
}

fn parse(extension: &str, bytes: &[u8], options: &Options) -> Result<Parsed, Fault> {
    options.check()?;
    if extension == "sqlite" {
        return Ok(Parsed::Saved(Box::new(sqlite::read(bytes)?)));
    }
    let decoded = text::decode(bytes)?;
    let text = &decoded.text;
    if text.trim().is_empty() {
        return Err(Fault::new("the file is empty"));
    }
    let mut survey = match extension {
        // Opening has no report to own up to a guess in, and the next save would make it permanent.
        "ron" if decoded.guess.is_some() => return Err(Fault::new("a saved model must be UTF-8, and this is not")),
        "ron" => return Ok(Parsed::Saved(Box::new(ron::read(text)?))),
        "obj" => obj::read(text, options)?,
        "off" => off::read(text, options)?,
        "gml" | "igml" | "xml" => indoorgml::read(text, options)?,
        "json" | "jsonl" | "cityjson" => cityjson::read(text, options)?,
        _ => {
            let holds = contents::recognise(text).map(|what| format!("this is {what}; ")).unwrap_or_default();
            return Err(Fault::new(format!("{holds}only files ending in .{} can be opened", READABLE.join(", ."))));
        }
    };
    decoded.note_guess(&mut survey.report);
    Ok(Parsed::Loose(survey))
}

fn read(extension: &str, bytes: &[u8], options: &Options) -> Result<Opened, Fault> {
    let survey = match parse(extension, bytes, options)? {
        Parsed::Saved(building) => return Ok(Opened { building: *building, report: None, survey: None }),
        Parsed::Loose(survey) => survey,
    };
    let (building, report) = assemble(&survey, Tolerance(options.tolerance));
    if building.complex().half_edges().next().is_none() {
        let faces: usize = survey.spaces.iter().flat_map(|space| &space.shells).map(Vec::len).sum();
        return Err(Fault::new(format!(
            "none of its {faces} faces is usable at a tolerance of {} m; check the scale and the tolerance",
            options.tolerance
        )));
    }
    Ok(Opened { building, report: Some(report), survey: Some(survey) })
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
