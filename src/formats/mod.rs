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

mod allowance;
mod axes;
mod city;
mod citygml;
mod cityjson;
mod combine;
mod contents;
mod coordinate;
pub(crate) mod csv;
mod disk;
mod error;
pub(crate) mod export;
mod fittings;
mod gml;
mod ifc;
mod indoorgml;
mod load;
mod naming;
mod obj;
mod off;
mod options;
pub(crate) mod plan;
mod reference;
mod repeated_ids;
mod ron;
mod scale;
mod snapshot;
mod sqlite;
mod storeys;
mod tangle;
#[cfg(test)]
pub(crate) mod tests;
mod text;
mod xml;

pub(crate) use crate::survey::Progress;
pub(crate) use disk::{read_text, remove_abandoned_drafts, write_atomically};
pub use error::FileError;
#[cfg(any(test, fuzzing))]
pub(crate) use load::load_bytes;
pub(crate) use load::{Opened, load_all, load_model, survey};
pub use options::{Options, Up};
pub(crate) use snapshot::Snapshot;

use crate::building::Building;
use error::Fault;
use std::path::Path;

/// The extensions of the files that can be opened.
pub(crate) const READABLE: &[&str] =
    &["ron", "ifc", "ifczip", "obj", "off", "gml", "igml", "citygml", "xml", "json", "jsonl", "cityjson", "sqlite"];

/// Opens a saved model, or imports a file and joins its rooms into one complex. The extension gives the format.
pub fn open(path: &Path, options: &Options) -> Result<Building, FileError> {
    Ok(load_model(&[path.to_owned()], options)?.building)
}

/// Writes the format that the extension names, of those in `docs/export.md`.
/// If it fails, a file that was there before is untouched. A saved model that it replaces, such as `house.ron` or
/// `house.sqlite`, stays beside the new one as `house.previous.ron` or `house.previous.sqlite`.
pub fn save(building: &Building, path: &Path) -> Result<(), FileError> {
    let bytes = save_bytes(building, path)?;
    match extension(path).as_str() {
        "ron" | "sqlite" => disk::write_keeping_previous(path, &bytes),
        _ => write_atomically(path, &bytes),
    }
}

/// What [`save`] would write.
pub(crate) fn save_bytes(building: &Building, path: &Path) -> Result<Vec<u8>, FileError> {
    export::writer(path).and_then(|write| write(building)).map_err(|fault| fault.in_file(path))
}

/// What [`read_text`] would make of a file with these bytes.
#[cfg(any(test, fuzzing))]
pub(crate) fn decode_text(bytes: &[u8]) -> Option<String> {
    Some(text::decode(bytes).ok()?.text.into_owned())
}

/// Whether [`save`] knows the extension, which is worth asking before a long import.
pub(crate) fn can_save(path: &Path) -> Result<(), FileError> {
    export::writer(path).map(drop).map_err(|fault| fault.in_file(path))
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
