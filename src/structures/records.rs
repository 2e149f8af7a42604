//! What each structure stores for one element, as text.

use super::{Comparison, Structure, mesh};
use crate::complex::{Cell, Complex, Cursor, Dimension, Element};

/// One record: its name, such as `h7`, and each field with its value.
pub(crate) type Row = (String, Vec<(&'static str, String)>);

pub(super) fn row<const N: usize>(name: impl ToString, fields: [(&'static str, &dyn ToString); N]) -> Row {
    (name.to_string(), fields.map(|(field, value)| (field, value.to_string())).into())
}

/// A pointer that may be null.
pub(super) fn or_none(pointer: Option<impl ToString>) -> String {
    pointer.map_or("none".to_owned(), |pointer| pointer.to_string())
}

impl Comparison {
    /// The records of an element of the complex that was compared. None if the structure could not be built.
    pub(crate) fn records(&self, complex: &Complex, structure: Structure, element: Element) -> Vec<Row> {
        let own = half_edges_of(complex, element);
        let rows = match structure {
            _ if own.is_empty() => None,
            Structure::FullDhe => Some(own.iter().flat_map(|&e| [e, e.dual()]).map(full_row).collect()),
            Structure::NoLoopPointer => self.no_loop_pointer.as_ref().ok().map(|it| it.rows(complex, &own)),
            Structure::NoDual => self.no_dual.as_ref().ok().map(|it| it.rows(complex, &own)),
            Structure::HalfEdge => {
                let mesh = match own.iter().flat_map(|e| [e.cell(), e.adjacent().cell()]).find(|&c| c != Cell::EXTERIOR)
                {
                    Some(cell) => mesh::Conversion::of_cell(complex, cell),
                    None => mesh::Conversion::of_loose_faces(complex),
                };
                mesh.ok().map(|mesh| mesh.rows(element, &own))
            }
            Structure::PartialEntity => self.partial.as_ref().ok().map(|it| it.rows(element, &own)),
        };
        rows.unwrap_or_default()
    }
}

fn half_edges_of(complex: &Complex, element: Element) -> Vec<Cursor<'_>> {
    match element {
        _ if !complex.contains(element) => Vec::new(),
        Element::Vertex(vertex) => complex.half_edges_from(vertex).collect(),
        Element::Edge(e) => complex.at(e.primal()).half_edges(Dimension::Edge).collect(),
        Element::Side(e) => complex.at(e.primal()).face_loop().collect(),
        Element::Cell(cell) => complex.sides(cell).flat_map(Cursor::face_loop).collect(),
    }
}

fn full_row(e: Cursor) -> Row {
    let node = if e.id().is_dual() { e.cell().to_string() } else { e.vertex().to_string() };
    row(e.id(), [("V", &node), ("S", &e.sym().id()), ("NV", &e.next_v().id()), ("NF", &e.next_f().id())])
}
