//! XML that is safe to walk, and ways to walk it. Names are matched without their namespace or case, because real
//! files get both wrong.

mod ids;

pub(crate) use ids::{Ids, Spelling, id, link};

use crate::formats::Fault;
use crate::formats::error::quoted;
use crate::formats::guard::contents;
use crate::survey::{Survey, Verdict};
use roxmltree::{Document, Error, Node};
use std::borrow::Cow;

const DEEPEST: usize = 100;
/// The parser compares each namespace of an element with all the others.
const MOST_ATTRIBUTES: usize = 256;
/// Each prefix that is not declared costs another parse.
const MOST_UNDECLARED: usize = 4;

/// Parses a document and gives it to `read`. A prefix that it forgot to declare, or misspelt, is declared for it.
pub(crate) fn read(text: &str, read: impl FnOnce(&Document) -> Result<Survey, Fault>) -> Result<Survey, Fault> {
    check(text)?;
    let (mut text, mut undeclared) = (Cow::Borrowed(text), Vec::new());
    let mut survey = loop {
        let prefix = match Document::parse(&text) {
            Ok(document) => break read(&document)?,
            Err(Error::UnknownNamespace(prefix, _)) if undeclared.len() < MOST_UNDECLARED => prefix,
            Err(error) => return Err(explained(error, &text)),
        };
        let place = end_of_root_name(&text);
        text.to_mut().insert_str(place, &format!(" xmlns:{prefix}='undeclared:{}'", undeclared.len()));
        undeclared.push(prefix);
    };
    for prefix in undeclared {
        let what = format!("Prefixes that the XML uses and does not declare ({})", quoted(&prefix));
        survey.report.note(Verdict::Repaired, &what, &[]);
    }
    Ok(survey)
}

#[cfg(test)]
pub(crate) fn parse(text: &str) -> Result<Document<'_>, Fault> {
    check(text)?;
    Document::parse(text).map_err(|error| explained(error, text))
}

fn check(text: &str) -> Result<(), Fault> {
    if !text.trim_start().starts_with('<') {
        return Err(Fault::new(format!("not XML; this is {}", contents::describe(text))));
    }
    check_tags(text)
}

/// Only a declaration, instructions and comments can come before the root.
fn end_of_root_name(text: &str) -> usize {
    let mut rest = text.trim_start();
    let prologue = [("<!--", "-->"), ("<?", "?>")];
    while let Some((_, after)) = prologue.iter().find_map(|(open, close)| rest.strip_prefix(open)?.split_once(close)) {
        rest = after.trim_start();
    }
    text.len() - rest.trim_start_matches(|c: char| !c.is_ascii_whitespace() && c != '>' && c != '/').len()
}

/// The parser refuses a DTD, and with it every entity that could swell or name another file.
fn explained(error: Error, text: &str) -> Fault {
    match error {
        Error::DtdDetected => Fault::at(
            line_at(text, text.find("<!DOCTYPE").unwrap_or(0)),
            "a DOCTYPE is refused, because it can declare entities; a GML file needs none",
        ),
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream => {
            Fault::at(text.lines().count(), "the XML stops in the middle; the file is cut short")
        }
        _ => Fault::at(error.pos().row as usize, format!("broken XML: {error}")),
    }
}

/// The parser recurses once for each level, so depth is measured before it runs.
fn check_tags(text: &str) -> Result<(), Fault> {
    const NOT_ELEMENTS: [(&str, &str); 4] = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>"), ("<!", ">")];
    let mut depth = 0_usize;
    let mut rest = text;
    while let Some(start) = rest.find('<') {
        rest = &rest[start..];
        // What never ends is left for the parser to name.
        if let Some((open, close)) = NOT_ELEMENTS.iter().find(|(open, _)| rest.starts_with(open)) {
            let Some(length) = rest[open.len()..].find(close) else { break };
            rest = &rest[open.len() + length..];
            continue;
        }
        let Some((tag, attributes)) = first_tag(rest) else { break };
        if tag.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !tag.ends_with('/') {
            depth += 1;
        }
        let line = || line_at(text, text.len() - rest.len());
        if depth > DEEPEST {
            return Err(Fault::at(line(), format!("elements are nested more than {DEEPEST} deep")));
        } else if attributes > MOST_ATTRIBUTES {
            return Err(Fault::at(line(), format!("an element has more than {MOST_ATTRIBUTES} attributes")));
        }
        rest = &rest[tag.len()..];
    }
    Ok(())
}

/// The text up to the first `>` that is not in the value of an attribute, and the number of attributes in it.
fn first_tag(text: &str) -> Option<(&str, usize)> {
    let mut open_quote = None;
    let mut attributes = 0;
    for (place, byte) in text.bytes().enumerate() {
        match (open_quote, byte) {
            (None, b'>') => return Some((&text[..place], attributes)),
            (None, b'"' | b'\'') => open_quote = Some(byte),
            (Some(quote), _) if byte == quote => {
                open_quote = None;
                attributes += 1;
            }
            _ => {}
        }
    }
    None
}

fn line_at(text: &str, offset: usize) -> usize {
    text[..offset].matches('\n').count() + 1
}

pub(crate) fn fault(node: Node, cause: impl Into<String>) -> Fault {
    Fault::at(line_at(node.document().input_text(), node.range().start), cause)
}

pub(crate) fn is(node: Node, name: &str) -> bool {
    node.tag_name().name().eq_ignore_ascii_case(name)
}

pub(crate) fn elements<'a>(node: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children().filter(Node::is_element)
}

pub(crate) fn children<'a>(node: Node<'a, 'a>, name: &str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children().filter(move |&child| is(child, name))
}

pub(crate) fn attribute<'a>(node: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    node.attributes().find(|attribute| attribute.name() == name).map(|attribute| attribute.value().trim())
}

/// The text directly within an element, which comments may have cut into pieces.
pub(crate) fn text(node: Node) -> String {
    node.children().filter(Node::is_text).filter_map(|piece| piece.text()).collect::<String>().trim().to_owned()
}

/// Empty if there is no such child.
pub(crate) fn child_text(node: Node, name: &str) -> String {
    children(node, name).next().map(text).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn deep_nesting_is_refused_however_it_is_dressed() {
        for open in ["<a>", "<a b='/>'>", "<a><!-- </a> -->", "<a><!--></a>-->", "<a><![CDATA[</a>]]>"] {
            assert!(parse(&open.repeat(200_000)).unwrap_err().to_string().contains("nested"), "{open}");
        }
        assert!(parse(&format!("{}{}", "<a><b/>".repeat(DEEPEST), "</a>".repeat(DEEPEST))).is_ok());
    }

    #[test]
    fn entities_and_broken_xml_are_refused_with_their_line() {
        let cause = |text| parse(text).unwrap_err().to_string();
        assert!(cause("\n<!DOCTYPE a [<!ENTITY e 'text'>]><a>&e;</a>").starts_with("2: a DOCTYPE"));
        assert!(cause("<a>\n<b>\n</a>").starts_with("3: broken XML"));
        assert!(cause("<a>\n<b>").starts_with("2: the XML stops"));
    }
}
