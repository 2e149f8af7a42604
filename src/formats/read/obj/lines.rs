//! The text of an OBJ file as statements, in pieces that can be read at the same time.

use memchr::{memchr_iter, memchr2};
use rayon::prelude::*;
use std::borrow::Cow;

/// About this many bytes go into a piece.
const PIECE: usize = 1 << 17;

/// Whole statements, one to a line, with no comments.
pub(super) struct Piece<'a> {
    text: Cow<'a, str>,
    first_line: usize,
}

pub(super) fn pieces(mut rest: &str) -> Vec<Piece<'_>> {
    let mut texts = Vec::new();
    while !rest.is_empty() {
        let ends = memchr_iter(b'\n', rest.as_bytes().get(PIECE..).unwrap_or_default()).map(|at| PIECE + at);
        let mut whole = ends.filter(|&end| !rest[..end].rsplit('\n').next().is_some_and(|line| line.contains('\\')));
        let text;
        (text, rest) = rest.split_at(whole.next().map_or(rest.len(), |end| end + 1));
        texts.push(text);
    }
    let plain: Vec<_> =
        texts.into_par_iter().map(|text| (plain(text), memchr_iter(b'\n', text.as_bytes()).count())).collect();
    let piece =
        |line: &mut usize, (text, lines)| Some(Piece { text, first_line: std::mem::replace(line, *line + lines) });
    plain.into_iter().scan(1, piece).collect()
}

/// Without comments. A line that ends in `\` goes on in the next, and an empty one keeps that one's place.
fn plain(text: &str) -> Cow<'_, str> {
    if memchr2(b'#', b'\\', text.as_bytes()).is_none() {
        return text.into();
    }
    let (mut plain, mut ends) = (String::with_capacity(text.len()), 0);
    for line in text.lines().map(|line| without_comment(line).trim()) {
        ends += 1;
        match line.strip_suffix('\\') {
            Some(start) => plain.extend([start, " "]),
            None => plain.extend(std::iter::once(line).chain(std::iter::repeat_n("\n", std::mem::take(&mut ends)))),
        }
    }
    plain.into()
}

impl Piece<'_> {
    /// The number, the keyword and the rest of each line. The rest may end in spaces.
    pub fn statements(&self) -> impl Iterator<Item = (usize, &str, &str)> {
        let (text, mut start) = (&*self.text, 0);
        let ends = memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
        (self.first_line..).zip(ends).map(move |(number, end)| {
            let (keyword, rest) = split(&text[std::mem::replace(&mut start, end + 1)..end]);
            (number, keyword, rest)
        })
    }
}

/// A `#` within a word is kept, because SketchUp names its copies `Room#2`.
fn without_comment(line: &str) -> &str {
    let is_name = matches!(split(line).0, "o" | "g");
    let starts_comment =
        |&at: &usize| !is_name || line[..at].ends_with(char::is_whitespace) && !is_numbering(&line[at..]);
    &line[..line.match_indices('#').map(|(at, _)| at).find(starts_comment).unwrap_or(line.len())]
}

/// As in `Room #2`.
fn is_numbering(from_hash: &str) -> bool {
    from_hash[1..].starts_with(|c: char| c.is_ascii_digit())
}

/// The keyword and the rest.
#[inline]
fn split(statement: &str) -> (&str, &str) {
    match statement.as_bytes() {
        [b'v', b' ', ..] => ("v", &statement[2..]),
        [b'f', b' ', ..] => ("f", &statement[2..]),
        _ => split_at_any_space(statement),
    }
}

fn split_at_any_space(statement: &str) -> (&str, &str) {
    let statement = statement.trim();
    statement.split_once(char::is_whitespace).map_or((statement, ""), |(keyword, rest)| (keyword, rest.trim_start()))
}
