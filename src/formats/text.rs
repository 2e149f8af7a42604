//! Bytes to text, for every reader.

use super::contents;
use super::error::{Fault, quoted};
use crate::survey::{Report, Verdict};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Debug)]
pub(super) struct Decoded {
    /// With no byte-order mark, and `\n` for every line end.
    pub text: String,
    guessed: bool,
}

impl Decoded {
    pub fn note_guess(&self, report: &mut Report) {
        if self.guessed {
            report.note(Verdict::Guessed, "Text is not UTF-8, and was read as Windows-1252", &[]);
        }
    }
}

/// Trusts a byte-order mark first, then the zero bytes of UTF-16, then an XML declaration. Anything else is UTF-8 if
/// it can be, and otherwise Windows-1252, in which every byte means something.
pub(super) fn decode(bytes: &[u8]) -> Result<Decoded, Fault> {
    if let Some(what) = contents::recognise_binary(bytes) {
        return Err(Fault::new(format!("this is {what}")));
    }
    let (encoding, mark) = match Encoding::for_bom(bytes) {
        Some(marked) => marked,
        None => (unmarked_utf16(bytes).map_or_else(|| declared(bytes), Ok)?, 0),
    };
    let bytes = &bytes[mark..];
    let (mut text, malformed) = encoding.decode_without_bom_handling(bytes);
    let guessed = malformed && encoding == UTF_8;
    if guessed {
        text = WINDOWS_1252.decode_without_bom_handling(bytes).0;
    }
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    // Some writers end a file with zeros or with the end-of-file mark of DOS.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\x1a']);
    if text.contains('\0') {
        return Err(Fault::new("this is binary data, not text"));
    }
    if malformed && !guessed {
        let line = text.chars().take_while(|&c| c != char::REPLACEMENT_CHARACTER).filter(|&c| c == '\n').count() + 1;
        return Err(Fault::at(line, format!("the text is not valid {}; save it as UTF-8", encoding.name())));
    }
    Ok(Decoded { text: text.to_owned(), guessed })
}

/// Every format starts with ASCII, which has a zero in every other byte in UTF-16.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// The encoding in `<?xml version="1.0" encoding="..."?>`, or UTF-8.
fn declared(bytes: &[u8]) -> Result<&'static Encoding, Fault> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = start.trim_start().strip_prefix("<?xml").and_then(|rest| rest.split("?>").next());
    let label = declaration.and_then(|text| text.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    let Some(label) = label else { return Ok(UTF_8) };
    match Encoding::for_label_no_replacement(label.as_bytes()) {
        // The declaration was readable as ASCII, so one that says UTF-16 is out of date.
        Some(encoding) => Ok(encoding.output_encoding()),
        None if bytes.is_ascii() => Ok(UTF_8),
        None => Err(Fault::at(1, format!("the encoding {} is unknown; save the file as UTF-8", quoted(label)))),
    }
}
