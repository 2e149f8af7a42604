//! The file's own graph: a state stands for a cell, and a transition joins two states.

use super::members;
use crate::formats::read::syntax::xml::{self, Ids};
use crate::survey::{Link, Report, Verdict};
use roxmltree::{Node, NodeId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub(super) struct Graph<'a> {
    /// The cell of each state that has one.
    cells: FxHashMap<NodeId, NodeId>,
    /// The state of each cell that has one, from a layer of real spaces if it has one there.
    states: FxHashMap<NodeId, Node<'a, 'a>>,
    /// What each transition connects: states, or in some files the cells themselves.
    transitions: Vec<Vec<NodeId>>,
    /// The place in that list of the transition that crosses each boundary, and of each transition itself.
    crossings: FxHashMap<NodeId, usize>,
    /// The layers of sensors, tags and the like.
    virtual_layers: FxHashSet<NodeId>,
}

impl<'a> Graph<'a> {
    /// Every relation may be written from either end, so both are read.
    pub fn of(root: Node<'a, 'a>, cells: &[Node<'a, 'a>], ids: &Ids<'a>) -> Self {
        let layers = root.descendants().filter(|&node| xml::is(node, "SpaceLayer"));
        let virtual_layers = layers.filter(|&layer| !is_physical(layer)).map(|layer| layer.id()).collect();
        let mut graph = Self { virtual_layers, ..Self::default() };
        let states = members(root, "stateMember", ids);
        graph.pair_states_with_cells(&states, cells, ids);
        graph.add_transitions(&members(root, "transitionMember", ids), &states, ids);
        graph
    }

    fn pair_states_with_cells(&mut self, states: &[Node<'a, 'a>], cells: &[Node<'a, 'a>], ids: &Ids<'a>) {
        let is_cell: FxHashSet<NodeId> = cells.iter().map(Node::id).collect();
        let from_states = states.iter().flat_map(|&state| ids.values(state, "duality").map(move |cell| (state, cell)));
        let from_cells = cells.iter().flat_map(|&cell| ids.values(cell, "duality").map(move |state| (state, cell)));
        for (state, cell) in from_states.chain(from_cells).filter(|(_, cell)| is_cell.contains(&cell.id())) {
            self.cells.entry(state.id()).or_insert(cell.id());
            let known = self.states.entry(cell.id()).or_insert(state);
            if is_within(*known, &self.virtual_layers) {
                *known = state;
            }
        }
    }

    fn add_transitions(&mut self, transitions: &[Node<'a, 'a>], states: &[Node<'a, 'a>], ids: &Ids<'a>) {
        // The states that name each transition, which serve if it does not name two itself.
        let mut named_by: FxHashMap<NodeId, Vec<NodeId>> = FxHashMap::default();
        for &state in states {
            for transition in ids.values(state, "connects") {
                named_by.entry(transition.id()).or_default().push(state.id());
            }
        }
        for &transition in transitions.iter().filter(|&&transition| !is_within(transition, &self.virtual_layers)) {
            for crossed in ids.values(transition, "duality").chain([transition]) {
                self.crossings.insert(crossed.id(), self.transitions.len());
            }
            let mut ends: Vec<NodeId> = ids.values(transition, "connects").map(|end| end.id()).collect();
            if ends.len() != 2 {
                ends = named_by.remove(&transition.id()).unwrap_or(ends);
            }
            self.transitions.push(ends);
        }
    }

    pub fn state_of(&self, cell: Node) -> Option<Node<'a, 'a>> {
        self.states.get(&cell.id()).copied()
    }

    /// The cells at the ends of the transition that crosses a boundary. None if none does.
    pub fn cells_across(&self, boundary: Node<'a, 'a>, ids: &Ids<'a>) -> Option<impl Iterator<Item = NodeId>> {
        let duals = ids.values(boundary, "duality");
        let &transition = duals.chain([boundary]).find_map(|node| self.crossings.get(&node.id()))?;
        Some(self.transitions[transition].iter().map(|end| *self.cells.get(end).unwrap_or(end)))
    }

    /// False for such cells as the reach of a Wi-Fi station, which lie over the rooms.
    pub fn is_physical(&self, cell: Node) -> bool {
        self.state_of(cell).is_none_or(|state| !is_within(state, &self.virtual_layers))
    }

    /// One link for each pair of spaces, however often the file gives it. `places` has the space of each cell.
    pub fn links(&self, places: &FxHashMap<NodeId, usize>, report: &mut Report) -> Option<Vec<Link>> {
        let place = |end: &NodeId| places.get(self.cells.get(end).unwrap_or(end)).copied();
        let mut links = Vec::new();
        // The spaces that are joined to each state that has no cell.
        let mut waypoints: BTreeMap<u32, BTreeSet<usize>> = BTreeMap::new();
        for ends in &self.transitions {
            match ends.iter().map(|end| place(end).ok_or(end.get())).collect::<Vec<_>>()[..] {
                [Ok(a), Ok(b)] => links.push(Link([a, b])),
                [Ok(space), Err(state)] | [Err(state), Ok(space)] => {
                    waypoints.entry(state).or_default().insert(space);
                }
                [Err(_), Err(_)] => report.note(Verdict::LeftOut, "Transitions between states that have no cell", &[]),
                _ => report.note(Verdict::LeftOut, "Transitions that do not have two ends in the file", &[]),
            }
        }
        // A door of no thickness is often such a state, between its two rooms.
        for spaces in waypoints.into_values() {
            match Vec::from_iter(spaces)[..] {
                [a, b] => {
                    links.push(Link([a, b]));
                    report.note(Verdict::Guessed, "States with no cell taken as a way between two cells", &[]);
                }
                _ => report.note(Verdict::LeftOut, "States with no cell that do not lie between two cells", &[]),
            }
        }
        // A long corridor may have many states, with transitions among them.
        let mut seen = FxHashSet::default();
        links.retain(|&Link([a, b])| a != b && seen.insert([a.min(b), a.max(b)]));
        (!links.is_empty()).then_some(links)
    }
}

fn is_physical(layer: Node) -> bool {
    !["SENSOR", "LOGICAL", "TAGS"].contains(&xml::child_text(layer, "class").to_uppercase().as_str())
}

fn is_within(node: Node, layers: &FxHashSet<NodeId>) -> bool {
    node.ancestors().any(|above| layers.contains(&above.id()))
}
