//! Spoils text a number, a word or a line at a time. Random bytes would seldom get past the syntax.

use super::Dice;
use std::ops::Range;

/// The edges of what the readers take, of the tolerance, and of the types that hold numbers.
pub(super) const EXTREMES: &str = "0 1 -1 2 3 -0 0.001 0.0005 0.0011 1e-7 1e-160 5e-324 90 360 1e4 1e6 999999999 -1e9 \
    1e12 1e160 1e308 1e999 NaN inf 65536 2147483648 4294967295 4000000000 -9223372036854775808 18446744073709551615";
const MARKS: [&str; 16] = ["", " ", "\n", "\\", "#", "é", "<", "\"", "'", ",", "$", "(", ")", "[]", "()", "null"];

pub(super) fn mutate(bytes: &[u8], words: &[&str], dice: Dice) -> Vec<u8> {
    let mut text = String::from_utf8_lossy(bytes).into_owned();
    for _ in 0..=dice(2) * dice(4) {
        match dice(10) {
            0..5 => change_number(&mut text, dice),
            5..7 => change_word(&mut text, words, dice),
            _ => move_part(&mut text, dice),
        };
    }
    text.into_bytes()
}

pub(super) fn pick<T: Clone>(items: &[T], dice: Dice) -> Option<T> {
    (!items.is_empty()).then(|| items[dice(items.len())].clone())
}

/// The longest stretches of such characters.
fn runs(text: &str, belongs: impl Fn(char) -> bool) -> Vec<Range<usize>> {
    let start = |run: &str| run.as_ptr().addr() - text.as_ptr().addr();
    text.split(|c| !belongs(c)).filter(|run| !run.is_empty()).map(|run| start(run)..start(run) + run.len()).collect()
}

/// Another number of the same file, put in the place of a reference, makes it lead somewhere else.
fn change_number(text: &mut String, dice: Dice) -> Option<()> {
    let mut numbers = runs(text, |c| c.is_ascii_digit() || ".-".contains(c));
    numbers.retain(|run| text[run.clone()].parse::<f64>().is_ok());
    let place = pick(&numbers, dice)?;
    let old = text[place.clone()].to_owned();
    let value: f64 = old.parse().ok()?;
    let new = match dice(4) {
        0 => pick(&EXTREMES.split(' ').collect::<Vec<_>>(), dice)?.to_owned(),
        1 => text[pick(&numbers, dice)?].to_owned(),
        2 => (value + pick(&[1.0, -1.0], dice)?).to_string(),
        _ => (value + pick(&[0.0004, 0.001, 0.0015, 0.02, 0.3, 2.0], dice)? * pick(&[1.0, -1.0], dice)?).to_string(),
    };
    // A coordinate that changes wherever it occurs moves a whole wall, and leaves the solid closed.
    let span = if dice(4) == 0 { dice(text.len()) } else { 0 };
    numbers.retain(|run| text[run.clone()] == old && run.start.abs_diff(place.start) <= span);
    numbers.into_iter().rev().for_each(|run| text.replace_range(run, &new));
    Some(())
}

fn change_word(text: &mut String, known: &[&str], dice: Dice) -> Option<()> {
    let mut words = runs(text, |c| c.is_alphanumeric() || "_$".contains(c));
    words.retain(|run| !text[run.clone()].starts_with(|c: char| c.is_ascii_digit()));
    let place = pick(&words, dice)?;
    let old = text[place.clone()].to_owned();
    let new = match dice(5) {
        0 => pick(&MARKS, dice)?.to_owned(),
        1 | 2 => pick(known, dice)?.to_owned(),
        _ => text[pick(&words, dice)?].to_owned(),
    };
    // An element of XML is named again at its end.
    let count = 1 + usize::from(text[..place.start].ends_with([':', '<']));
    words.retain(|run| run.start >= place.start && text[run.clone()] == old);
    words.into_iter().take(count).rev().for_each(|run| text.replace_range(run, &new));
    Some(())
}

/// Drops, repeats, moves or replaces some lines, an item of a list, or an element of XML.
fn move_part(text: &mut String, dice: Dice) -> Option<()> {
    let parts = match dice(2) {
        0 => Some(nested(text)).filter(|parts| !parts.is_empty()).unwrap_or_else(|| lines(text, 1)),
        _ => lines(text, 1 + dice(2) * dice(16)),
    };
    let (from, to) = (pick(&parts, dice)?, pick(&parts, dice)?);
    let part = text[from.clone()].to_owned();
    let comma = if part.ends_with([')', ']', '}']) { "," } else { "" };
    match dice(5) {
        0 => text.replace_range(from.start..from.end + usize::from(text[from.end..].starts_with(',')), ""),
        1 => text.insert_str(from.start, &(part + comma).repeat(1 + dice(2) * dice(4))),
        2 => text.insert_str(to.start, &(part + comma)),
        3 if from.end <= to.start => {
            text.insert_str(to.start, &part);
            text.replace_range(from, "");
        }
        _ => text.replace_range(to, &part),
    }
    Some(())
}

/// Every stretch of so many lines.
fn lines(text: &str, count: usize) -> Vec<Range<usize>> {
    let starts: Vec<usize> = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
    starts.windows(count + 1).map(|starts| starts[0]..starts[count]).collect()
}

/// Everything that lies between matching brackets or tags, with them.
fn nested(text: &str) -> Vec<Range<usize>> {
    let (mut open, mut parts) = (Vec::new(), Vec::new());
    for at in 0..text.len() {
        match text.as_bytes()[at..] {
            [b'<', b'/', ..] | [b'/', b'>', ..] => {
                parts.extend(open.pop().zip(text[at..].find('>')).map(|(start, end)| start..at + end + 1));
            }
            [b')' | b']' | b'}', ..] => parts.extend(open.pop().map(|start| start..at + 1)),
            [b'<' | b'(' | b'[' | b'{', ..] => open.push(at),
            _ => {}
        }
    }
    parts
}
