//! Ids, and the links that lead to them.

use super::{attribute, children};
use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;

/// The id of an element, also where `gml:id` is written as `gml:ID`, `gml_id` or the like.
pub(crate) fn id<'a>(node: Node<'a, 'a>) -> Option<&'a str> {
    attribute(node, "id").or_else(|| misspelt(node, &["id", "gmlid", "gml_id", "gml-id", "gml.id"]))
}

/// What a property links to, as it is written.
pub(crate) fn link<'a>(property: Node<'a, 'a>) -> Option<&'a str> {
    attribute(property, "href").or_else(|| misspelt(property, &["href", "xlinkhref", "xlink_href"]))
}

fn misspelt<'a>(node: Node<'a, 'a>, names: &[&str]) -> Option<&'a str> {
    let found = node.attributes().find(|own| names.iter().any(|name| own.name().eq_ignore_ascii_case(name)));
    found.map(|attribute| attribute.value().trim())
}

/// How well a link names its target.
pub(crate) enum Spelling {
    Exact,
    /// The id is right, but the `#` is missing or the attribute is misspelt.
    SameId,
    /// The id differs in case or punctuation, and no other is so near.
    SimilarId,
}

/// The elements of a document by their ids, for following `xlink:href`.
pub(crate) struct Ids<'a> {
    elements: FxHashMap<&'a str, Vec<Node<'a, 'a>>>,
    is_forgiving: bool,
    /// The ids by their [`plain`] forms. A sound file never needs them.
    similar: OnceCell<FxHashMap<String, Vec<&'a str>>>,
}

impl<'a> Ids<'a> {
    pub fn of(document: &'a Document<'a>) -> Self {
        let mut elements: FxHashMap<&str, Vec<Node>> = FxHashMap::default();
        for (id, node) in document.descendants().filter_map(|node| Some((id(node)?, node))) {
            elements.entry(id).or_default().push(node);
        }
        Self { elements, is_forgiving: false, similar: OnceCell::new() }
    }

    /// As [`Self::of`], but a link to no id goes to a similar one. Whoever asks for this must report such links.
    pub fn forgiving(document: &'a Document<'a>) -> Self {
        Self { is_forgiving: true, ..Self::of(document) }
    }

    /// The element that a property holds or links to.
    pub fn value(&self, property: Node<'a, 'a>) -> Option<Node<'a, 'a>> {
        property.first_element_child().or_else(|| Some(self.target(property)?.0))
    }

    /// The elements that all the properties of one name hold or link to.
    pub fn values(&self, owner: Node<'a, 'a>, name: &str) -> impl Iterator<Item = Node<'a, 'a>> {
        children(owner, name).filter_map(|property| self.value(property))
    }

    /// The element that a property links to. A link into another file leads nowhere.
    ///
    /// Files that were pasted together repeat their ids, so a link goes to the namesake that is its closest relative.
    pub fn target(&self, property: Node<'a, 'a>) -> Option<(Node<'a, 'a>, Spelling)> {
        let link = link(property)?;
        let is_well_written = attribute(property, "href").is_some_and(|link| link.starts_with('#'));
        let (namesakes, spelling) = match self.elements.get(link.strip_prefix('#').unwrap_or(link)) {
            Some(namesakes) => (namesakes, if is_well_written { Spelling::Exact } else { Spelling::SameId }),
            None => (self.elements.get(self.similar_id(link)?)?, Spelling::SimilarId),
        };
        let closest = property.ancestors().map(|above| above.range()).find_map(|within| {
            let first = namesakes.get(namesakes.partition_point(|node| node.range().start < within.start))?;
            within.contains(&first.range().start).then_some(*first)
        });
        Some((closest?, spelling))
    }

    fn similar_id(&self, link: &str) -> Option<&'a str> {
        if !self.is_forgiving {
            return None;
        }
        let similar = self.similar.get_or_init(|| {
            let mut similar: FxHashMap<String, Vec<&str>> = FxHashMap::default();
            for &id in self.elements.keys() {
                similar.entry(plain(id)).or_default().push(id);
            }
            similar.remove("");
            similar
        });
        if let [only] = similar.get(&plain(link))?[..] { Some(only) } else { None }
    }
}

/// The words of an id in small letters, so that `#Wall_1` and `wall-1` are alike, but `wall-1-2` and `wall-12` are not.
fn plain(id: &str) -> String {
    let words: Vec<&str> = id.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    words.join("-").to_lowercase()
}
