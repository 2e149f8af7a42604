//! All that reaches the terminal. Names come from files, so none of their characters may act on it.

use serde::Serialize;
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
    let text = escaped(&serde_json::to_string(value)?, |c| format!("\\u{:04x}", u32::from(c)));
    print(&(text + "\n"))
}

/// Writes one line to standard error. If that fails there is nowhere left to say so.
pub(super) fn warn(line: &str) {
    _ = writeln!(io::stderr(), "{}", visible(line));
}

fn visible(text: &str) -> String {
    escaped(text, |c| c.escape_default().collect())
}

/// Spells out the control characters, and the marks that reorder a line.
fn escaped(text: &str, spell: fn(char) -> String) -> String {
    let mut result = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            result += &spell(c);
        } else {
            result.push(c);
        }
    }
    result
}

/// A heading, and how the column under it is aligned.
#[derive(Clone, Copy)]
pub(super) enum Column {
    Text(&'static str),
    Number(&'static str),
}

pub(super) fn table<const N: usize>(columns: [Column; N], rows: impl Iterator<Item = [String; N]>) -> String {
    /// One long name should not push every other row off the screen.
    const WIDEST: usize = 48;
    let headings = columns.map(|(Column::Text(heading) | Column::Number(heading))| heading.to_owned());
    let rows: Vec<[String; N]> = std::iter::once(headings).chain(rows.map(|row| row.map(|e| visible(&e)))).collect();
    let widths: [usize; N] =
        std::array::from_fn(|i| rows.iter().map(|row| row[i].chars().count()).max().unwrap_or(0).min(WIDEST));
    let line = |row: &[String; N]| {
        let entries = row.iter().zip(columns).zip(widths).map(|((entry, column), width)| match column {
            Column::Text(_) => format!("{entry:<width$}  "),
            Column::Number(_) => format!("{entry:>width$}  "),
        });
        entries.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
