//! All that reaches the terminal. Names come from files, so none of their characters may act on it.

use serde::Serialize;
use std::borrow::Cow;
use std::io::{self, Write};

/// Writes a result to standard output. A reader that has had enough, such as `head`, is no error.
pub(super) fn print(text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

pub(super) fn print_json(value: &impl Serialize) -> io::Result<()> {
    // JSON escapes only the lowest control characters by itself.
    print(&escaped(&serde_json::to_string(value)?, |c| format!("\\u{:04x}", u32::from(c))))?;
    print("\n")
}

/// Writes one line to standard error. If that fails there is nowhere left to say so.
pub(super) fn warn(line: &str) {
    _ = writeln!(io::stderr(), "{}", visible(line));
}

fn visible(text: &str) -> Cow<'_, str> {
    escaped(text, |c| c.escape_default().collect())
}

/// Spells out the control characters, and the marks that reorder a line.
fn escaped(text: &str, spell: fn(char) -> String) -> Cow<'_, str> {
    // With no early end, many bytes are looked at at once.
    if text.bytes().fold(true, |is_plain, byte| is_plain & (b' '..=b'~').contains(&byte)) {
        return text.into();
    }
    let mut result = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            result += &spell(c);
        } else {
            result.push(c);
        }
    }
    result.into()
}

/// As `{:.2}`, which is slow on round numbers.
pub(super) fn two_places(number: f64) -> String {
    let hundredths = (number * 100.0).round();
    let is_clear = (100.0..1e9).contains(&hundredths) && (number * 100.0 - hundredths).abs() < 0.49;
    if !is_clear {
        return format!("{number:.2}");
    }
    let mut digits = (hundredths as u32).to_string();
    digits.insert(digits.len() - 2, '.');
    digits
}

/// A heading, and how the column under it is aligned.
#[derive(Clone, Copy)]
pub(super) enum Column {
    Text(&'static str),
    Number(&'static str),
}

pub(super) fn table<const N: usize>(columns: [Column; N], rows: impl Iterator<Item = [impl AsRef<str>; N]>) -> String {
    /// One long name should not push every other row off the screen.
    const WIDEST: usize = 48;
    // All the entries in a row, and for each its bytes and its characters.
    let count = N * (rows.size_hint().0 + 1);
    let (mut entries, mut lengths, mut widths) = (String::with_capacity(12 * count), Vec::with_capacity(count), [0; N]);
    let mut add = |row: [&str; N]| {
        for (entry, width) in row.into_iter().map(visible).zip(&mut widths) {
            let characters = if entry.is_ascii() { entry.len() } else { entry.chars().count() }.min(WIDEST);
            *width = characters.max(*width);
            entries += &entry;
            lengths.push((entry.len() as u32, characters as u8));
        }
    };
    add(columns.map(|(Column::Text(heading) | Column::Number(heading))| heading));
    rows.for_each(|row| add(row.each_ref().map(AsRef::as_ref)));
    // Spaces are everywhere to begin with, and each entry is written over those in its place.
    let line = widths.iter().sum::<usize>() + 2 * N;
    let (mut table, mut rest) = (Vec::with_capacity(lengths.len() / N * line), entries.as_bytes());
    for row in lengths.chunks(N) {
        let (start, mut at) = (table.len(), table.len());
        table.resize(
            start + line + row.iter().map(|&(bytes, shown)| bytes as usize - usize::from(shown)).sum::<usize>(),
            b' ',
        );
        for ((&(bytes, characters), column), width) in row.iter().zip(columns).zip(widths) {
            let (bytes, padding) = (bytes as usize, width - usize::from(characters));
            let place = if let Column::Text(_) = column { at } else { at + padding };
            table[place..place + bytes].copy_from_slice(&rest[..bytes]);
            (rest, at) = (&rest[bytes..], at + padding + bytes + 2);
        }
        table.truncate(start + table[start..].trim_ascii_end().len());
        table.push(b'\n');
    }
    String::from_utf8(table).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_places_are_those_of_the_standard_library() {
        for number in (0..4000).map(|n| f64::from(n) / 800.0 - 0.5).chain([1.005, 1e15, f64::NAN]) {
            assert_eq!(two_places(number), format!("{number:.2}"));
        }
    }
}
