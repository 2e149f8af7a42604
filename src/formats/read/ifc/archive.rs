//! `.ifczip`: a ZIP archive with one IFC file in it, and perhaps the textures and documents that go with it.

use crate::formats::error::{Fault, quoted};
use crate::formats::guard::budget::unpacked_size;
use std::borrow::Cow;
use std::fmt::Display;
use std::io::{Cursor, Read};
use zip::{CompressionMethod, ZipArchive};

const NAMES_SHOWN: usize = 5;

/// The bytes of the IFC file. One that has the name of an archive but was never packed is given back as it is.
pub(crate) fn unpack(bytes: &[u8]) -> Result<Cow<'_, [u8]>, Fault> {
    if !bytes.starts_with(b"PK") {
        return Ok(Cow::Borrowed(bytes));
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let names: Vec<String> = archive.file_names_raw().map(|name| String::from_utf8_lossy(name).into_owned()).collect();
    let place = only_model(&names)?;
    let listing = archive.by_index_data(place).map_err(unreadable)?;
    if listing.encrypted() {
        return Err(Fault::new("the ZIP archive has a password; unpack it first"));
    } else if !matches!(listing.compression(), CompressionMethod::Stored | CompressionMethod::Deflated) {
        return Err(Fault::new("the ZIP archive is packed in a way that cannot be read; unpack it first"));
    }
    let entry = archive.by_index(place).map_err(unreadable)?;
    let limit = unpacked_size(bytes.len());
    let mut model = Vec::new();
    // The size that the archive declares may be false, so the reading is bounded too.
    if entry.size() > limit || entry.take(limit + 1).read_to_end(&mut model).map_err(unreadable)? as u64 > limit {
        return Err(Fault::new(format!(
            "{} unpacks to more than {} MiB, the limit for an archive of {} bytes",
            quoted(&names[place]),
            limit >> 20,
            bytes.len()
        )));
    }
    Ok(Cow::Owned(model))
}

/// The place of the IFC file among the names in an archive.
fn only_model(names: &[String]) -> Result<usize, Fault> {
    let ending_in = |ending: &str| -> Vec<usize> {
        // macOS packs the Finder's notes on `house.ifc` as `._house.ifc`.
        let is_note = |name: &str| name.rsplit(['/', '\\']).next().is_some_and(|file| file.starts_with("._"));
        (0..names.len()).filter(|&i| names[i].to_lowercase().ends_with(ending) && !is_note(&names[i])).collect()
    };
    let listed = |places: &[usize]| {
        let shown: Vec<String> = places.iter().take(NAMES_SHOWN).map(|&place| quoted(&names[place])).collect();
        shown.join(", ") + if places.len() > NAMES_SHOWN { " and more" } else { "" }
    };
    Err(Fault::new(match &ending_in(".ifc")[..] {
        &[place] => return Ok(place),
        [] if names.is_empty() => "the ZIP archive is empty".to_owned(),
        [] if !ending_in(".ifcxml").is_empty() => {
            "the ZIP archive holds ifcXML, which cannot be read; export the model as .ifc".to_owned()
        }
        [] => format!("the ZIP archive holds no .ifc file, only {}", listed(&Vec::from_iter(0..names.len()))),
        several => format!(
            "the ZIP archive holds {} IFC files, {}; unpack it and open those that you want",
            several.len(),
            listed(several)
        ),
    }))
}

fn unreadable(error: impl Display) -> Fault {
    Fault::new(format!("the ZIP archive is damaged or cut short ({error})"))
}
