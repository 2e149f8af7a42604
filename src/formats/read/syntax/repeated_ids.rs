//! The ids that a file gives to several elements. Reading forgives them, and checking lists them.

use super::xml;
use crate::formats::error::quoted;
use crate::survey::{RepeatedId, Space};
use roxmltree::Document;
use rustc_hash::FxHashMap;

/// Anything in a file that has an id.
pub(crate) struct Element<'a> {
    pub id: &'a str,
    pub class: &'a str,
    pub line: Option<usize>,
    /// The place of the earlier element that it is written within.
    pub parent: Option<usize>,
}

/// The elements are in the file's order, and `spaces` are what was read from them.
pub(crate) fn among(elements: &[Element], spaces: &[Space]) -> Vec<RepeatedId> {
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    for element in elements {
        *counts.entry(element.id).or_default() += 1;
    }
    if counts.len() == elements.len() {
        return Vec::new();
    }
    let (mut repeated, mut places) = (Vec::new(), FxHashMap::default());
    for (element, space) in elements.iter().zip(spaces_of(elements, spaces)) {
        if counts[element.id] == 1 || element.id.is_empty() {
            continue;
        }
        let place = *places.entry(element.id).or_insert_with(|| {
            repeated.push(RepeatedId { id: element.id.to_owned(), elements: Vec::new(), spaces: Vec::new() });
            repeated.len() - 1
        });
        let line = element.line.map(|line| format!(" on line {line}")).unwrap_or_default();
        repeated[place].elements.push(quoted(element.class) + &line);
        repeated[place].spaces.extend(space);
    }
    repeated
}

/// The space that each element is, or is written within. A building that is made of parts gets its first part.
fn spaces_of(elements: &[Element], spaces: &[Space]) -> Vec<Option<usize>> {
    let (mut unclaimed, mut first_parts) = (FxHashMap::<&str, Vec<usize>>::default(), FxHashMap::default());
    for (place, space) in spaces.iter().enumerate().rev() {
        unclaimed.entry(&space.id).or_default().push(place);
        first_parts.extend(space.written.building.as_deref().map(|building| (building, place)));
    }
    let mut found: Vec<Option<usize>> = Vec::with_capacity(elements.len());
    for element in elements {
        // Elements with one id were read in the order in which they were written.
        let own = unclaimed.get_mut(element.id).and_then(Vec::pop);
        found.push(own.or_else(|| first_parts.get(element.id).copied()).or_else(|| found[element.parent?]));
    }
    found
}

pub(crate) fn in_xml(document: &Document, spaces: &[Space]) -> Vec<RepeatedId> {
    let (text, mut line, mut counted) = (document.input_text().as_bytes(), 1, 0);
    let mut elements = Vec::new();
    // The elements that have begun and not yet ended, each with the offset of its end.
    let mut open: Vec<(usize, usize)> = Vec::new();
    for node in document.descendants() {
        let Some(id) = xml::attribute(node, "id") else { continue };
        let range = node.range();
        line += text[counted..range.start].iter().filter(|&&byte| byte == b'\n').count();
        counted = range.start;
        open.retain(|&(_, end)| end > range.start);
        let parent = open.last().map(|&(place, _)| place);
        open.push((elements.len(), range.end));
        elements.push(Element { id, class: node.tag_name().name(), line: Some(line), parent });
    }
    among(&elements, spaces)
}
