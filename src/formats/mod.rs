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
mod contents;
mod coordinate;
mod disk;
mod error;
mod gml;
mod ifc;
mod indoorgml;
mod naming;
mod obj;
mod options;
mod ron;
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
use crate::survey::Report;
use error::Fault;
use std::path::Path;

/// The extensions of the files that can be opened.
pub(crate) const READABLE: &[&str] = &["ron", "ifc", "obj", "gml", "igml", "xml"];

/// A building, and how it came from its file.
#[derive(Debug)]
pub(crate) struct Opened {
    pub building: Building,
    /// None for a saved model, which is opened as it is.
    pub report: Option<Report>,
}

/// Opens a saved model, or imports a file and joins its rooms into one complex. The extension gives the format.
pub fn open(path: &Path, options: &Options) -> Result<Building, FileError> {
    Ok(load(path, options)?.building)
}

/// Writes the format that the extension names: `ron`. If it fails, a file that was there before is untouched.
pub fn save(building: &Building, path: &Path) -> Result<(), FileError> {
    let text = writer(path)?(building).map_err(|fault| fault.in_file(path))?;
    write_atomically(path, text.as_bytes())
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
    writer(path).map(drop)
}

fn read(extension: &str, bytes: &[u8], options: &Options) -> Result<Opened, Fault> {
    options.check()?;
    let decoded = text::decode(bytes)?;
    let text = &decoded.text;
    if text.trim().is_empty() {
        return Err(Fault::new("the file is empty"));
    }
    let mut survey = match extension {
        // Opening has no report to own up to a guess in, and the next save would make it permanent.
        "ron" if decoded.guess.is_some() => return Err(Fault::new("a saved model must be UTF-8, and this is not")),
        "ron" => return Ok(Opened { building: ron::read(text)?, report: None }),
        "ifc" => ifc::read(text, options)?,
        "obj" => obj::read(text, options)?,
        "gml" | "igml" | "xml" => indoorgml::read(text, options)?,
        _ => {
            let holds = contents::recognise(text).map(|what| format!("this is {what}; ")).unwrap_or_default();
            return Err(Fault::new(format!("{holds}only files ending in .{} can be opened", READABLE.join(", ."))));
        }
    };
    decoded.note_guess(&mut survey.report);
    let (building, report) = assemble(&survey, Tolerance(options.tolerance));
    if building.complex().half_edges().next().is_none() {
        let faces: usize = survey.spaces.iter().flat_map(|space| &space.shells).map(Vec::len).sum();
        return Err(Fault::new(format!(
            "none of its {faces} faces is usable at a tolerance of {} m; check the scale and the tolerance",
            options.tolerance
        )));
    }
    Ok(Opened { building, report: Some(report) })
}

type Writer = fn(&Building) -> Result<String, Fault>;

fn writer(path: &Path) -> Result<Writer, FileError> {
    match extension(path).as_str() {
        "ron" => Ok(ron::write),
        _ => Err(Fault::new("only files ending in .ron can be written").in_file(path)),
    }
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
