//! All that reaches the terminal. Names come from files, so none of their characters may act on it.

use serde::Serialize;
use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

/// Writes a result to standard output.
pub(super) fn print(text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    unless_enough(out.write_all(text.as_bytes()).and_then(|()| out.flush()))
}

/// A reader that has had enough, such as `head`, is no error.
fn unless_enough(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

pub(super) fn print_json(value: &impl Serialize) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let written = value.serialize(&mut serde_json::Serializer::with_formatter(&mut out, Harmless));
    unless_enough(written.map_err(io::Error::from).and_then(|()| writeln!(out)).and_then(|()| out.flush()))
}

/// JSON escapes only the lowest control characters by itself.
struct Harmless;

impl serde_json::ser::Formatter for Harmless {
    fn write_string_fragment<W: Write + ?Sized>(&mut self, out: &mut W, fragment: &str) -> io::Result<()> {
        out.write_all(escaped(fragment, |c| format!("\\u{:04x}", u32::from(c))).as_bytes())
    }
}

/// Writes one line to standard error. If that fails there is nowhere left to say so.
pub(super) fn warn(line: &str) {
    _ = writeln!(io::stderr(), "{}", visible(line));
}

pub(super) fn visible(text: &str) -> Cow<'_, str> {
    escaped(text, |c| c.escape_default().collect())
}

fn is_plain(text: &str) -> bool {
    // With no early end, many bytes are looked at at once.
    text.bytes().fold(true, |is_plain, byte| is_plain & (b' '..=b'~').contains(&byte))
}

/// Spells out the control characters, and the marks that reorder a line.
fn escaped(text: &str, spell: fn(char) -> String) -> Cow<'_, str> {
    if is_plain(text) {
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

pub(super) fn table<const N: usize>(
    columns: [Column; N],
    rows: impl Iterator<Item = [impl AsRef<str>; N]> + Clone,
) -> String {
    let headings = columns.map(|(Column::Text(heading) | Column::Number(heading))| heading);
    let (mut widths, mut count) = (headings.map(|heading| shown(heading).1), 1);
    // The rows are made twice, which takes less time than to keep them.
    for row in rows.clone() {
        widths.iter_mut().zip(&row).for_each(|(width, entry)| *width = shown(entry.as_ref()).1.max(*width));
        count += 1;
    }
    let line = widths.iter().sum::<usize>() + 2 * N;
    let (mut table, spaces) = (String::with_capacity(count * line), " ".repeat(line));
    let mut add = |row: [&str; N]| {
        let (start, mut gap) = (table.len(), 0);
        for (((entry, characters), column), width) in row.into_iter().map(shown).zip(columns).zip(widths) {
            let before = if let Column::Text(_) = column { 0 } else { width - characters };
            table.extend([&spaces[..gap + before], &entry]);
            gap = width - characters - before + 2;
        }
        table.truncate(start + table[start..].trim_end().len());
        table.push('\n');
    };
    add(headings);
    rows.for_each(|row| add(row.each_ref().map(AsRef::as_ref)));
    table
}

/// An entry of a table, and how much room it gets.
fn shown(entry: &str) -> (Cow<'_, str>, usize) {
    /// One long name should not push every other row off the screen.
    const WIDEST: usize = 48;
    if is_plain(entry) {
        return (entry.into(), entry.len().min(WIDEST));
    }
    let entry = visible(entry);
    let characters = entry.chars().count();
    (entry, characters.min(WIDEST))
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
