//! What half-edges are called. Those of a model that is one edge take the letters of the 2016 paper's Table 2.

use crate::building::Building;
use crate::complex::{Cell, Cursor, Element, HalfEdge};

/// Whether the edge is all that there is of its cell.
pub(crate) fn is_lone_edge(e: Cursor) -> bool {
    e.next_f() == e.sym() && e.sym().next_f() == e
}

pub(crate) struct Names(Vec<(Element, &'static str)>);

impl Names {
    pub fn of(building: &Building) -> Self {
        let first = (building.tally() == [2, 1, 1, 1])
            .then(|| building.complex().half_edges().find(|e| e.cell() != Cell::EXTERIOR));
        let Some(a) = first.flatten() else { return Self(Vec::new()) };
        let (b, c) = (a.sym(), a.mirror());
        let d = c.sym();
        let half_edges = [a, b, c, d, a.dual(), c.dual(), b.dual(), d.dual()].map(|e| Element::Edge(e.id()));
        let nodes = [a.vertex().into(), b.vertex().into(), a.cell().into(), c.cell().into()];
        Self(
            half_edges
                .into_iter()
                .chain(nodes)
                .zip(["a", "b", "c", "d", "e", "f", "g", "h", "P1", "P2", "I", "E"])
                .collect(),
        )
    }

    /// From a to h, or nothing if the model is more than one edge.
    pub fn lettered(&self) -> impl Iterator<Item = HalfEdge> + '_ {
        self.0.iter().filter_map(|(element, _)| if let Element::Edge(e) = element { Some(*e) } else { None })
    }

    pub fn name(&self, element: Element) -> String {
        match (self.0.iter().find(|(known, _)| *known == element), element) {
            (Some((_, letter)), _) => (*letter).to_owned(),
            (None, Element::Edge(e) | Element::Side(e)) => e.to_string(),
            (None, Element::Vertex(vertex)) => vertex.to_string(),
            (None, Element::Cell(cell)) => cell.to_string(),
        }
    }
}
