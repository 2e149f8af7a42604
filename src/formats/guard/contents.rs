//! What a file seems to be, for the message when it is not what its name says.

use crate::formats::error::quoted;
use crate::formats::saved::ron;

pub(crate) fn recognise_binary(bytes: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(&[u8], &str); 7] = [
        (b"PK\x03\x04", "a ZIP archive; unpack it first, or let its name end in .ifczip if it holds an IFC file"),
        (b"\x1f\x8b", "a gzip archive; unpack it first"),
        (b"glTF", "binary glTF, which cannot be opened"),
        (b"SQLite format 3", "an SQLite database, whose name must end in .sqlite"),
        (b"%PDF-", "a PDF document, not a model"),
        (b"\x89PNG", "a PNG picture, not a model"),
        (b"\xff\xd8\xff", "a JPEG picture, not a model"),
    ];
    SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)).map(|&(_, what)| what)
}

pub(crate) fn recognise(text: &str) -> Option<&'static str> {
    const STARTS: [(&str, &str); 8] = [
        ("ISO-10303-21", "an IFC or other STEP file"),
        ("version https://git-lfs", "a Git LFS pointer to a file that was not fetched"),
        ("<", "XML or HTML"),
        ("{", "JSON"),
        ("OFF", "an OFF mesh"),
        ("ply", "a PLY mesh"),
        ("solid", "an STL mesh"),
        (ron::HEADING, "a saved model, whose name must end in .ron"),
    ];
    STARTS.iter().find(|(start, _)| text.trim_start().starts_with(start)).map(|&(_, what)| what)
}

/// Fits after "this is".
pub(crate) fn describe(text: &str) -> String {
    let first_line = text.trim_start().lines().next().unwrap_or_default();
    recognise(text).map_or_else(|| format!("text that starts {}", quoted(first_line)), str::to_owned)
}
