//! STEP strings are ASCII, with escapes for all other letters.

use encoding_rs::{Encoding, WINDOWS_1252};

/// What is not a valid escape stays as it is, as the backslashes of a path should.
pub(crate) fn decode(written: &str) -> String {
    // A long string may be broken over lines anywhere.
    let written = written.replace('\n', "");
    let (mut text, mut rest, mut page) = (String::new(), written.as_str(), WINDOWS_1252);
    while let Some(letter) = rest.chars().next() {
        let (decoded, length) = escape(rest, &mut page).unwrap_or_else(|| (letter.to_string(), letter.len_utf8()));
        text.push_str(&decoded);
        rest = &rest[length..];
    }
    text
}

/// What the escape at the start of the text means, and its length.
fn escape(text: &str, page: &mut &'static Encoding) -> Option<(String, usize)> {
    let in_page = |page: &'static Encoding, byte: u8| page.decode_without_bom_handling(&[byte]).0.into_owned();
    match *text.as_bytes() {
        [twice @ (b'\'' | b'\\'), again, ..] if twice == again => Some((char::from(twice).to_string(), 2)),
        [b'\\', b'S', b'\\', b'\'', b'\'', ..] => Some((in_page(page, b'\'' + 128), 5)),
        [b'\\', b'S', b'\\', low @ ..128, ..] => Some((in_page(page, low + 128), 4)),
        [b'\\', b'P', part @ b'A'..=b'I', b'\\', ..] => {
            *page = Encoding::for_label(format!("iso-8859-{}", part - b'A' + 1).as_bytes())?;
            Some((String::new(), 4))
        }
        [b'\\', b'X', b'\\', ..] => Some((in_page(WINDOWS_1252, u8::from_str_radix(text.get(3..5)?, 16).ok()?), 5)),
        [b'\\', b'X', size @ (b'2' | b'4'), b'\\', ..] => {
            let (digits, rest) = text[4..].split_at(text[4..].find(|c: char| !c.is_ascii_hexdigit())?);
            rest.strip_prefix("\\X0\\")?;
            let width = if size == b'2' { 4 } else { 8 };
            let starts = (0..digits.len()).step_by(width);
            let codes: Vec<u32> =
                starts.map(|at| u32::from_str_radix(digits.get(at..at + width)?, 16).ok()).collect::<Option<_>>()?;
            let decoded = match size {
                b'2' => String::from_utf16_lossy(&codes.iter().map(|&code| code as u16).collect::<Vec<_>>()),
                _ => {
                    codes.into_iter().map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
                }
            };
            Some((decoded, digits.len() + 8))
        }
        _ => None,
    }
}
