//! What stands between the brackets of a STEP record.

use crate::formats::error::quoted;
use crate::formats::read::syntax::coordinate;

/// IFC nests lists three deep.
const DEEPEST: usize = 16;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Parameter<'a> {
    /// `$`, or `*` for one that is derived.
    Unset,
    Number(f64),
    /// Without its quotes, and with its escapes.
    Text(&'a str),
    /// `.ELEMENT.`, without the dots.
    Choice(&'a str),
    Reference(u64),
    List(Vec<Self>),
    /// `IFCLABEL('Hall')`
    Typed(&'a str, Box<Self>),
}

impl Parameter<'_> {
    pub fn untyped(&self) -> &Self {
        if let Self::Typed(_, value) = self { value.untyped() } else { self }
    }

    /// None too for a number that is too large to be a measure of a building.
    pub fn number(&self) -> Option<f64> {
        if let &Self::Number(number) = self.untyped() { coordinate::check(number).ok() } else { None }
    }

    /// The members of a list. A single value stands for a list of one.
    pub fn items(&self) -> &[Self] {
        match self.untyped() {
            Self::List(items) => items,
            Self::Unset => &[],
            _ => std::slice::from_ref(self),
        }
    }
}

/// The values of a bracketed list that is all of the text.
pub(crate) fn list(mut text: &str) -> Result<Vec<Parameter<'_>>, String> {
    let values = members(&mut text, 0)?;
    if skip_blanks(text).is_empty() { Ok(values) } else { Err(unexpected(skip_blanks(text), "a semicolon")) }
}

fn members<'a>(text: &mut &'a str, depth: usize) -> Result<Vec<Parameter<'a>>, String> {
    if depth > DEEPEST {
        return Err(format!("has brackets more than {DEEPEST} deep"));
    }
    *text = skip_blanks(text).strip_prefix('(').ok_or_else(|| unexpected(text, "a bracket"))?;
    let mut values = Vec::new();
    loop {
        *text = skip_blanks(text);
        if let Some(rest) = text.strip_prefix(')') {
            *text = rest;
            return Ok(values);
        }
        if !values.is_empty() {
            *text = skip_blanks(text.strip_prefix(',').ok_or_else(|| unexpected(text, "a comma or a bracket"))?);
        }
        values.push(value(text, depth)?);
    }
}

fn value<'a>(text: &mut &'a str, depth: usize) -> Result<Parameter<'a>, String> {
    let all = *text;
    let wrong = || unexpected(all, "a value");
    let length =
        || all.bytes().position(|b| matches!(b, b',' | b')' | b'/') || b.is_ascii_whitespace()).unwrap_or(all.len());
    let (value, length) = match all.as_bytes().first().ok_or_else(wrong)? {
        b'(' => return members(text, depth + 1).map(Parameter::List),
        b'A'..=b'Z' | b'a'..=b'z' => {
            let name;
            (name, *text) = word(all);
            if !skip_blanks(text).starts_with('(') {
                return Err(wrong());
            }
            return Ok(Parameter::Typed(name, Box::new(members(text, depth + 1)?.pop().unwrap_or(Parameter::Unset))));
        }
        b'\'' => string_length(all).map(|length| (Parameter::Text(&all[1..length - 1]), length)).ok_or_else(wrong)?,
        b',' | b')' => (Parameter::Unset, 0),
        // Binary data, in double quotes, is only ever a texture.
        b'$' | b'*' | b'"' => (Parameter::Unset, length()),
        b'#' => (Parameter::Reference(all[1..length()].parse().map_err(|_| wrong())?), length()),
        b'.' if !all[1..].starts_with(|c: char| c.is_ascii_digit()) => {
            (Parameter::Choice(all[..length()].trim_matches('.')), length())
        }
        // Programs in C write `-1.#IND` for what is not a number. That spoils only what needs the number.
        b'0'..=b'9' | b'-' | b'+' | b'.' => (Parameter::Number(all[..length()].parse().unwrap_or(f64::NAN)), length()),
        _ => return Err(wrong()),
    };
    *text = &all[length..];
    Ok(value)
}

fn unexpected(text: &str, wanted: &str) -> String {
    format!("has {} where {wanted} should be", text.lines().next().map_or("nothing".to_owned(), quoted))
}

/// The text after any spaces and comments.
pub(crate) fn skip_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_ascii_start();
        match text.strip_prefix("/*").and_then(|comment| comment.split_once("*/")) {
            Some((_, rest)) => text = rest,
            None => return text,
        }
    }
}

/// The name that the text starts with, and the rest.
pub(crate) fn word(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().position(|byte| !byte.is_ascii_alphanumeric() && byte != b'_').unwrap_or(text.len()))
}

/// Of the string that the text starts with, with both its quotes. Within it a quote is doubled, or follows `\S\`.
pub(crate) fn string_length(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    loop {
        at += match bytes.get(at..)? {
            [] => return None,
            [b'\'', b'\'', ..] | [b'\\', b'\\', ..] => 2,
            // Unless the string plainly ends there, as a path such as 'C:\S\' does.
            [b'\\', b'S', b'\\', b'\'', next, ..]
                if !matches!(next, b',' | b')') && !text[at + 4..].starts_with("'") =>
            {
                4
            }
            [b'\\', b'S', b'\\', b'\'', b'\'', b',' | b')', ..] => 4,
            [b'\'', ..] => return Some(at + 1),
            _ => 1,
        };
    }
}
