//! The references that do not hold. Reading forgives them, and checking lists them.

use super::members;
use crate::formats::error::quoted;
use crate::formats::read::syntax::xml::{self, Ids};
use crate::survey::BrokenReference;
use roxmltree::{Node, NodeId};
use rustc_hash::FxHashSet;

pub(super) fn broken<'a>(root: Node<'a, 'a>, cells: &[Node<'a, 'a>], ids: &Ids<'a>) -> Vec<BrokenReference> {
    let is_cell: FxHashSet<NodeId> = cells.iter().map(Node::id).collect();
    let id = |node| xml::attribute(node, "id").unwrap_or_default();
    let duals = |node| ids.values(node, "duality");
    let cell_of = |node| std::iter::once(node).chain(duals(node)).find(|node: &Node| is_cell.contains(&node.id()));
    let (states, transitions) = (members(root, "stateMember", ids), members(root, "transitionMember", ids));
    let mut found = Vec::new();
    for &element in cells.iter().chain(&states).chain(&transitions) {
        let ends = || ids.values(element, "connects");
        for property in xml::elements(element).filter(|&p| xml::is(p, "duality") || xml::is(p, "connects")) {
            let Some(link) = xml::attribute(property, "href") else { continue };
            let cause = match ids.value(property) {
                None => "is not in the file".to_owned(),
                Some(_) if xml::is(property, "connects") || xml::is(element, "Transition") => continue,
                // A cell may have many states, so only the cell's own reference must be returned.
                Some(state) if is_cell.contains(&element.id()) => match duals(state).next() {
                    Some(other) if other != element => format!("stands for {}", quoted(id(other))),
                    _ => continue,
                },
                Some(cell) if !is_cell.contains(&cell.id()) => "is not a cell".to_owned(),
                Some(_) => continue,
            };
            let name = property.tag_name().name();
            found.push(BrokenReference {
                from: id(element).to_owned(),
                cell: cell_of(element).or_else(|| ends().find_map(cell_of)).map(|cell| id(cell).to_owned()),
                what: format!("The `{name}` of {} is {}, which {cause}", quoted(id(element)), quoted(link)),
            });
        }
    }
    found
}
