//! The words of a line of script, and how values are written in one.

use super::Address;
use super::coordinates::shifted;
use crate::complex::Value;
use crate::geometry::{Flat, Point};
use std::collections::VecDeque;

/// Coordinates beyond this many metres are a slip of the hand, and would cost the tolerance its meaning.
const REACH: f64 = 1e8;

#[derive(Debug)]
enum Word {
    Bare(String),
    Quoted(String),
}

impl Word {
    fn is(&self, keyword: &str) -> bool {
        matches!(self, Self::Bare(word) if word.eq_ignore_ascii_case(keyword))
    }
}

/// What is left of one command. Each method takes a word or says what was expected.
#[derive(Debug)]
pub(super) struct Words {
    rest: VecDeque<Word>,
    /// What to subtract from a point as it is written to get the point of the model.
    offset: Point,
}

/// The commands of a line, which semicolons part, without its comment.
pub(super) fn split(line: &str, offset: Point) -> Result<Vec<Words>, String> {
    let no_words = || Words { rest: VecDeque::new(), offset };
    let mut commands = vec![no_words()];
    let mut rest = line.trim_start();
    while !rest.is_empty() && !rest.starts_with('#') {
        let (word, length) = if rest.starts_with(';') {
            commands.push(no_words());
            (None, 1)
        } else if rest.starts_with('"') {
            let mut texts = serde_json::Deserializer::from_str(rest).into_iter::<String>();
            let text = texts.next().and_then(Result::ok).ok_or("a text in quotes is not closed, or has a stray \\")?;
            (Some(Word::Quoted(text)), texts.byte_offset())
        } else {
            let length = rest.find(|c: char| c.is_whitespace() || "#;".contains(c)).unwrap_or(rest.len());
            (Some(Word::Bare(rest[..length].to_owned())), length)
        };
        if let Some(command) = commands.last_mut() {
            command.rest.extend(word);
        }
        rest = rest[length..].trim_start();
    }
    commands.retain(|words| !words.is_empty());
    Ok(commands)
}

/// In quotes, and cut to a length that suits a message.
pub(super) fn shown(word: &str) -> String {
    let mut letters = word.chars();
    let start: String = letters.by_ref().take(60).collect();
    format!("{:?}", if letters.next().is_some() { start + "..." } else { start })
}

fn number(word: &str) -> Option<f64> {
    word.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

impl Words {
    pub fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    /// The next word, as `read` understands it.
    pub fn take<T>(&mut self, wanted: &str, read: impl FnOnce(&str) -> Option<T>) -> Result<T, String> {
        match self.rest.pop_front() {
            Some(Word::Bare(word) | Word::Quoted(word)) => {
                read(&word).ok_or_else(|| format!("expected {wanted}, found {}", shown(&word)))
            }
            None => Err(format!("expected {wanted}, but the line ends")),
        }
    }

    pub fn text(&mut self, wanted: &str) -> Result<String, String> {
        self.take(wanted, |word| Some(word.to_owned()))
    }

    /// How many words are left.
    pub fn count(&self) -> usize {
        self.rest.len()
    }

    /// Whether the next word is a name, and not a number.
    pub fn starts_with_a_letter(&self) -> bool {
        matches!(self.rest.front(), Some(Word::Bare(word)) if word.starts_with(char::is_alphabetic))
    }

    /// What the next word stands for in a table of names.
    pub fn one_of<T: Copy>(&mut self, table: &[(&str, T)]) -> Result<T, String> {
        let names: Vec<&str> = table.iter().map(|&(name, _)| name).collect();
        let wanted = match &names[..] {
            [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
            _ => names.concat(),
        };
        self.take(&wanted, |word| table.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|entry| entry.1))
    }

    /// The other way round.
    pub fn name_in<T: PartialEq>(table: &[(&'static str, T)], value: T) -> &'static str {
        table.iter().find(|entry| entry.1 == value).map_or("", |entry| entry.0)
    }

    pub fn length(&mut self, wanted: &str) -> Result<f64, String> {
        self.take(wanted, |word| number(word).filter(|metres| metres.abs() <= REACH))
    }

    pub fn point(&mut self) -> Result<Point, String> {
        let written = Point::new(self.length("a point's x")?, self.length("a point's y")?, self.length("a point's z")?);
        Ok(shifted(written, -self.offset))
    }

    /// The x and y of a point.
    pub fn place_in_plan(&mut self) -> Result<Flat, String> {
        let written = Point::new(self.length("a point's x")?, self.length("a point's y")?, 0.0);
        Ok(shifted(written, -self.offset).truncate())
    }

    /// Three distances, which are the same in local and in map coordinates.
    pub fn vector(&mut self) -> Result<Point, String> {
        let [x, y, z] = ["x", "y", "z"].map(|axis| self.length(&format!("a distance along {axis}")));
        Ok(Point::new(x?, y?, z?))
    }

    /// Takes the next word if it is this one, and not in quotes.
    pub fn takes(&mut self, keyword: &str) -> bool {
        self.rest.pop_front_if(|word| word.is(keyword)).is_some()
    }

    pub fn keyword(&mut self, keyword: &str) -> Result<(), String> {
        if self.takes(keyword) { Ok(()) } else { self.take(&format!("the word {keyword}"), |_| None) }
    }

    /// Takes off what follows a keyword, and the keyword.
    pub fn split_off(&mut self, keyword: &str) -> Option<Self> {
        let rest = self.rest.split_off(self.rest.iter().position(|word| word.is(keyword))? + 1);
        self.rest.pop_back();
        Some(Self { rest, offset: self.offset })
    }

    /// The z of a storey.
    pub fn level(&mut self) -> Result<f64, String> {
        Ok(shifted(Point::Z * self.length("a level")?, -self.offset).z)
    }

    pub fn address(&mut self) -> Result<Address, String> {
        self.take("a half-edge such as 0,0,0>4,0,0", Address::parse).map(|written| written.shifted(-self.offset))
    }

    /// One or more of something, to the end of the command.
    pub fn several<T>(&mut self, one: fn(&mut Self) -> Result<T, String>) -> Result<Vec<T>, String> {
        let mut all = vec![one(self)?];
        while !self.is_empty() {
            all.push(one(self)?);
        }
        Ok(all)
    }

    pub fn value(&mut self) -> Result<Value, String> {
        if let Some(Word::Quoted(_)) = self.rest.front() {
            return self.text("a value").map(Value::Text);
        }
        self.take("a value", |word| match word.to_lowercase().as_str() {
            "yes" => Some(Value::Flag(true)),
            "no" => Some(Value::Flag(false)),
            lower => match lower.strip_prefix("rgb(") {
                Some(rest) => {
                    let parts: Vec<u8> =
                        rest.strip_suffix(')')?.split(',').map(|part| part.parse().ok()).collect::<Option<_>>()?;
                    parts.try_into().ok().map(Value::Colour)
                }
                None => Some(number(word).map_or_else(|| word.into(), Value::Number)),
            },
        })
    }

    pub fn end(&mut self) -> Result<(), String> {
        if self.is_empty() { Ok(()) } else { self.take("the end of the command", |_| None) }
    }
}

/// A text as one word: as it is where that is safe, else in quotes.
pub(super) fn word(text: &str) -> String {
    let plain = !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c));
    if plain { text.to_owned() } else { serde_json::Value::from(text).to_string() }
}

pub(super) fn point(point: &Point) -> String {
    // Adding zero turns -0 into 0.
    let Point { x, y, z } = *point + Point::ZERO;
    format!("{x} {y} {z}")
}

pub(super) fn value(value: &Value) -> String {
    match value {
        Value::Text(text) => serde_json::Value::from(text.as_str()).to_string(),
        Value::Number(number) => number.to_string(),
        Value::Flag(flag) => if *flag { "yes" } else { "no" }.to_owned(),
        Value::Colour([red, green, blue]) => format!("rgb({red},{green},{blue})"),
    }
}
