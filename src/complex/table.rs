//! A complex as plain rows of numbers, for files: the living elements, numbered from 0 in order of age.

use super::invariants::holds;
use super::{Attributes, Cell, Complex, Element, HalfEdge, Inconsistency, Record, Vertex};
use crate::geometry::Point;

/// The same complex always gives the same table, whatever has died in it.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Table {
    pub points: Vec<Point>,
    /// For each pair: V, S, NV and NF in the primal, and then in the dual. Pointers are numbers of pairs.
    pub pairs: Vec<[u32; 8]>,
    /// The attributes of each cell. Cell 0 is the exterior.
    pub cells: Vec<Attributes>,
    /// These three hold only what has attributes. An edge or a side goes by its lowest pair.
    pub vertices: Vec<(u32, Attributes)>,
    pub edges: Vec<(u32, Attributes)>,
    pub sides: Vec<(u32, Attributes)>,
}

/// The new number for each old index.
fn numbering(living: impl Iterator<Item = usize>, length: usize) -> Vec<u32> {
    let mut numbers = vec![0; length];
    living.zip(0..).for_each(|(old, new)| numbers[old] = new);
    numbers
}

impl Complex {
    pub(crate) fn to_table(&self) -> Table {
        let all_cells = || std::iter::once(Cell::EXTERIOR).chain(self.cells());
        let vertex = numbering(self.vertices().map(Vertex::index), self.points.len());
        let cell = numbering(all_cells().map(Cell::index), self.cell_anchors.len());
        let pair = numbering(self.half_edges().map(|e| e.id().index() / 2), self.records.len() / 2);
        let number = |e: HalfEdge| pair[e.index() / 2];
        let row = |e: HalfEdge| {
            let [primal, dual] = [e, e.dual()].map(|e| self.records[e.index()]);
            let [s, nv, nf, ds, dnv, dnf] =
                [primal.sym, primal.next_v, primal.next_f, dual.sym, dual.next_v, dual.next_f].map(number);
            [vertex[primal.node as usize], s, nv, nf, cell[dual.node as usize], ds, dnv, dnf]
        };
        let mut table = Table {
            points: self.vertices().map(|v| self.point(v)).collect(),
            pairs: self.half_edges().map(|e| row(e.id())).collect(),
            cells: all_cells().map(|cell| self.attributes(cell).clone()).collect(),
            ..Table::default()
        };
        let mut held: Vec<_> = self.attributes.iter().collect();
        held.sort_unstable_by_key(|&(element, _)| element);
        for (&element, attributes) in held {
            match element {
                Element::Vertex(v) => table.vertices.push((vertex[v.index()], attributes.clone())),
                Element::Edge(e) if self.at(e).edge() == e => table.edges.push((number(e), attributes.clone())),
                Element::Side(e) if self.at(e).side() == e => table.sides.push((number(e), attributes.clone())),
                _ => {}
            }
        }
        table
    }

    /// Trusts nothing in the table.
    pub(crate) fn from_table(table: Table) -> Result<Self, Inconsistency> {
        let mut complex = Self::new();
        complex.vertex_anchors = vec![HalfEdge::NONE; table.points.len()];
        complex.cell_anchors = vec![HalfEdge::NONE; table.cells.len().max(1)];
        complex.points = table.points;
        for &[vertex, s, nv, nf, cell, ds, dnv, dnf] in &table.pairs {
            let id = HalfEdge(complex.records.len() as u32);
            let in_range = [s, nv, nf, ds, dnv, dnf].iter().all(|&pair| (pair as usize) < table.pairs.len());
            holds(in_range, id, "a pointer is past the last half-edge")?;
            holds((vertex as usize) < complex.points.len(), id, "V is past the last vertex")?;
            holds((cell as usize) < complex.cell_anchors.len(), id.dual(), "V is past the last cell")?;
            for (space, node, pointers) in [(0, vertex, [s, nv, nf]), (1, cell, [ds, dnv, dnf])] {
                let [sym, next_v, next_f] = pointers.map(|pair| HalfEdge(2 * pair + space));
                complex.records.push(Record { node, sym, next_v, next_f });
            }
            complex.vertex_anchors[vertex as usize] = id;
            complex.write_cell(Cell(cell), id);
        }
        for vertex in (0..complex.points.len() as u32).map(Vertex) {
            holds(complex.contains(vertex), vertex, "a vertex has no edge")?;
            holds(complex.point(vertex).is_finite(), vertex, "a coordinate is infinite or undefined")?;
        }
        complex.validate()?;
        let pair = |number: u32| HalfEdge(number.saturating_mul(2)).primal();
        let cells = (0..).zip(table.cells).map(|(number, held)| (Element::Cell(Cell(number)), held));
        let vertices = table.vertices.into_iter().map(|(number, held)| (Element::Vertex(Vertex(number)), held));
        let edges = table.edges.into_iter().map(|(number, held)| (Element::Edge(pair(number)), held));
        let sides = table.sides.into_iter().map(|(number, held)| (Element::Side(pair(number)), held));
        for (element, attributes) in cells.chain(vertices).chain(edges).chain(sides) {
            holds(
                complex.contains(element),
                format_args!("{element:?}"),
                "an element with attributes has no half-edge",
            )?;
            complex.put_attributes(element, attributes);
        }
        Ok(complex)
    }
}
