//! Bytes to text, for every reader.

use crate::formats::error::{Fault, quoted};
use crate::formats::guard::contents;
use crate::survey::{Report, Verdict};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use memchr::memchr;
use std::borrow::Cow;

#[derive(Debug)]
pub(crate) struct Decoded<'a> {
    /// With no byte-order mark, and `\n` for every line end.
    pub text: Cow<'a, str>,
    /// What was assumed, if the bytes were not the UTF-8 that they should have been.
    pub guess: Option<&'static str>,
}

impl Decoded<'_> {
    pub fn note_guess(&self, report: &mut Report) {
        if let Some(guess) = self.guess {
            report.note(Verdict::Guessed, guess, &[]);
        }
    }
}

/// Trusts a byte-order mark first, then the zero bytes of UTF-16, then an XML declaration. Anything else is UTF-8 if
/// it can be, and otherwise Windows-1252, in which every byte means something.
pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded<'_>, Fault> {
    if let Some(what) = contents::recognise_binary(bytes) {
        return Err(Fault::new(format!("this is {what}")));
    }
    let (encoding, mark) = match Encoding::for_bom(bytes) {
        Some(marked) => marked,
        None => (unmarked_utf16(bytes).map_or_else(|| declared(bytes), Ok)?, 0),
    };
    let bytes = &bytes[mark..];
    let (mut text, malformed) = encoding.decode_without_bom_handling(bytes);
    let guess = if !malformed || encoding != UTF_8 {
        None
    } else if is_mostly_sound(&text) {
        Some("Text is UTF-8 with stray bytes, which were replaced")
    } else {
        text = WINDOWS_1252.decode_without_bom_handling(bytes).0;
        Some("Text is not UTF-8, and was read as Windows-1252")
    };
    if memchr(b'\r', text.as_bytes()).is_some() {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    // Some writers end a file with zeros or with the end-of-file mark of DOS.
    let trimmed = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\x1a']);
    if trimmed.len() < text.len() {
        text = trimmed.to_owned().into();
    }
    if memchr(0, text.as_bytes()).is_some() {
        return Err(Fault::new("this is binary data, not text"));
    }
    if malformed && guess.is_none() {
        let line = text.chars().take_while(|&c| c != char::REPLACEMENT_CHARACTER).filter(|&c| c == '\n').count() + 1;
        return Err(Fault::at(line, format!("the text is not valid {}; save it as UTF-8", encoding.name())));
    }
    Ok(Decoded { text, guess })
}

/// The letters of a code page seldom make valid UTF-8 by chance.
fn is_mostly_sound(text: &str) -> bool {
    2 * text.matches(char::REPLACEMENT_CHARACTER).count() <= text.matches(|c: char| !c.is_ascii()).count()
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
    const LONGEST_DECLARATION: usize = 200;
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(LONGEST_DECLARATION)]);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        let text = "o Küche\nv 1\n";
        let little = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
        let big = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>();
        let marked = format!("\u{feff}{text}");
        let ends = ["\r\n", "\r"].map(|end| text.replace('\n', end).into_bytes());
        for bytes in [little(text), big(text), little(&marked), big(&marked), marked.into()].iter().chain(&ends) {
            let decoded = decode(bytes).unwrap();
            assert_eq!((&*decoded.text, decoded.guess), (text, None));
        }
    }

    #[test]
    fn a_code_page_is_a_guess_unless_it_is_declared() {
        let guessed = decode(b"K\xfcche \x80").unwrap();
        assert_eq!((&*guessed.text, guessed.guess.is_some()), ("Küche €", true));
        let declared = decode(b"<?xml version='1.0' encoding='EUC-KR'?>\xb9\xe6").unwrap();
        assert!(declared.text.ends_with('방') && declared.guess.is_none());
        assert!(decode("<?xml version='1.0' encoding='UTF-16'?>ü".as_bytes()).unwrap().text.ends_with("?>ü"));
    }

    #[test]
    fn a_stray_byte_does_not_spoil_the_other_letters() {
        let decoded = decode(b"K\xc3\xbcche \xff").unwrap();
        assert_eq!((&*decoded.text, decoded.guess.is_some()), ("Küche \u{fffd}", true));
    }

    #[test]
    fn what_is_not_text_is_refused() {
        let cause = |bytes: &[u8]| decode(bytes).unwrap_err().to_string();
        assert!(cause(b"PK\x03\x04").contains("ZIP"));
        assert!(cause(b"ab\0\0\0cd").contains("binary"));
        assert!(cause(b"\xff\xfea\0\n\0b").starts_with("2: the text is not valid UTF-16LE"));
    }
}
