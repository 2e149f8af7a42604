//! What the report says of ids and links that are not written as they should be.

use super::tree::SURFACE_PROPERTIES;
use crate::formats::read::syntax::xml::{self, Ids, Spelling};
use crate::survey::{Report, Verdict};
use roxmltree::{Node, NodeId};
use rustc_hash::FxHashSet;

/// Each case is filed under the one of `objects` that it is in.
pub(super) fn report<'a>(root: Node<'a, 'a>, objects: &[Node], ids: &Ids<'a>, report: &mut Report) {
    let objects: FxHashSet<NodeId> = objects.iter().map(Node::id).collect();
    for node in root.descendants().filter(|node| node.attributes().len() > 0) {
        let mut note = |verdict, what| {
            let owner = node.ancestors().find(|above| objects.contains(&above.id())).and_then(xml::id);
            report.note(verdict, what, owner.as_slice());
        };
        if xml::attribute(node, "id").is_none() && xml::id(node).is_some() {
            note(Verdict::Repaired, "Ids whose attribute is misspelt, read as gml:id");
        }
        if xml::link(node).is_none() || node.first_element_child().is_some() {
            continue;
        }
        match ids.target(node) {
            Some((_, Spelling::Exact)) => {}
            Some((_, Spelling::SameId)) => note(Verdict::Repaired, "Links with no `#` or a misspelt xlink:href"),
            Some((_, Spelling::SimilarId)) => {
                note(Verdict::Guessed, "Links followed to an id that differs in case or punctuation");
            }
            None if SURFACE_PROPERTIES.contains(&node.tag_name().name()) => {
                note(Verdict::LeftOut, "Links to walls, doors or windows that are not in the file");
            }
            // Links within geometry are reported as it is read, and the rest are of no use to the model.
            None => {}
        }
    }
}
