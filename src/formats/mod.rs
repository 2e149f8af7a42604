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
//!
//! [`read_files`] and [`read_bytes`] also give the [`Report`] of what an import did, and [`write_bytes`] needs no disk.
//!
//! ```
//! use dhe::formats::{self, Keep, Options, Verdict};
//!
//! // OFF has only faces, so the import has to find the room among them.
//! let file = "OFF 4 4 6 \n 0 0 0 \n 3 0 0 \n 0 3 0 \n 0 0 3 \n 3 0 1 2 \n 3 0 3 1 \n 3 0 2 3 \n 3 1 3 2";
//! let opened = formats::read_bytes("tent.off", file.as_bytes(), &Options::default(), Keep::NoSource)?;
//! assert_eq!(opened.building.cells().count(), 1);
//!
//! let report = opened.report.expect("only a saved model has no report");
//! for finding in &report.findings {
//!     println!("{:?}: {}: {}", finding.verdict, finding.what, finding.count);
//! }
//! assert!(report.findings.iter().any(|finding| finding.verdict == Verdict::Guessed));
//!
//! let bytes = formats::write_bytes(&opened.building, "glb")?;
//! assert!(bytes.starts_with(b"glTF"));
//! # Ok::<(), formats::FileError>(())
//! ```

// `read` makes a survey of a file, within the limits of `guard`, and `write` makes bytes of a building. `saved` has
// the two formats that hold the complex itself. `reference` knows reference systems, and only `disk` touches files.
mod disk;
mod error;
mod guard;
mod options;
mod read;
mod reference;
mod replay;
mod saved;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod write;

#[cfg(any(test, feature = "app"))]
pub(crate) use crate::survey::Progress;
pub use crate::survey::{Finding, Report, Source, Unit, Verdict};
#[cfg(feature = "app")]
pub(crate) use disk::remove_abandoned_drafts;
pub use disk::{read_text, write_atomically};
pub use error::FileError;
pub use options::{Options, Up};
#[cfg(any(test, feature = "app"))]
pub(crate) use read::load_all;
#[cfg(any(test, fuzzing))]
pub(crate) use read::load_bytes;
pub use read::opened::{Keep, Opened};
pub use read::{read_bytes, read_files};
pub use replay::{Replayed, replay};
#[cfg(feature = "app")]
pub(crate) use saved::snapshot::Snapshot;

use crate::building::Building;
use error::Fault;
use std::path::Path;

/// The extensions of the files that can be opened.
pub(crate) const READABLE: &[&str] =
    &["ron", "ifc", "ifczip", "obj", "off", "gml", "igml", "citygml", "xml", "json", "jsonl", "cityjson", "sqlite"];

/// Opens a saved model, or imports a file and joins its rooms into one complex. The extension gives the format.
pub fn open(path: &Path, options: &Options) -> Result<Building, FileError> {
    Ok(read_files(&[path], options, Keep::NoSource)?.building)
}

/// Writes the format that the extension names, of those in `docs/export.md`.
/// If it fails, a file that was there before is untouched. A saved model that it replaces, such as `house.ron` or
/// `house.sqlite`, stays beside the new one as `house.previous.ron` or `house.previous.sqlite`.
pub fn save(building: &Building, path: &Path) -> Result<(), FileError> {
    let bytes = write_bytes(building, path)?;
    match extension(path).as_str() {
        "ron" | "sqlite" => disk::write_keeping_previous(path, &bytes),
        _ => write_atomically(path, &bytes),
    }
}

/// What [`save`] would write to a file of this name. An extension alone will do, such as `"glb"` or `"city.json"`.
pub fn write_bytes(building: &Building, name: impl AsRef<Path>) -> Result<Vec<u8>, FileError> {
    let path = name.as_ref();
    write::writer(path).and_then(|write| write(building)).map_err(|fault| fault.in_file(path))
}

/// A line that says whether a file of this name gets the cells that an import made of the building's walls and slabs.
/// None if there are none, or if the format cannot be written.
pub fn fabric_note(building: &Building, name: impl AsRef<Path>) -> Option<String> {
    write::fabric_note(building, name.as_ref())
}

/// What [`read_text`] would make of a file with these bytes.
#[cfg(any(test, fuzzing))]
pub(crate) fn decode_text(bytes: &[u8]) -> Option<String> {
    Some(read::syntax::text::decode(bytes).ok()?.text.into_owned())
}

/// Whether [`save`] knows the extension, which is worth asking before a long import.
pub fn can_save(path: &Path) -> Result<(), FileError> {
    write::writer(path).map(drop).map_err(|fault| fault.in_file(path))
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
