//! The records of one element, as text.

use super::{Child, Conversion, Edge, EdgeParent, Face, Model, PEdge, PFace, PVertexParent, Region, Vertex};
use crate::complex::{Cursor, Element};
use crate::structures::records::{Row, or_none, row};

impl Conversion {
    pub fn rows(&self, element: Element, own: &[Cursor]) -> Vec<Row> {
        let model = &self.model;
        let rows = own.iter().find_map(|e| match element {
            Element::Vertex(vertex) => self.vertices.get(&vertex).map(|&vertex| model.vertex_rows(vertex)),
            Element::Edge(_) => self.edges.get(&e.id()).map(|&(edge, _)| model.edge_rows(edge)),
            Element::Side(_) => self.faces.get(&e.id()).map(|&(face, _)| model.face_rows(face)),
            Element::Cell(_) => self.shell(e.id()).map(|shell| model.region_rows(model.shells[shell].region)),
        });
        rows.unwrap_or_default()
    }
}

impl Model {
    fn vertex_rows(&self, vertex: Vertex) -> Vec<Row> {
        let mut rows = vec![row(vertex, [("p-vertex", &or_none(self.vertices[vertex].pvertex))])];
        for pvertex in self.pvertices_of(vertex) {
            let record = &self.pvertices[pvertex];
            let parent: &dyn ToString = match &record.parent {
                PVertexParent::Edge(edge) => edge,
                PVertexParent::SingleVertexLoop(pedge) => pedge,
            };
            rows.push(row(pvertex, [("vertex", &record.vertex), ("parent", parent), ("next", &or_none(record.next))]));
        }
        rows
    }

    fn edge_rows(&self, edge: Edge) -> Vec<Row> {
        let record = &self.edges[edge];
        let parent: &dyn ToString = match &record.parent {
            EdgeParent::Radial(pedge) => pedge,
            EdgeParent::Wire(pface) => pface,
            EdgeParent::Nothing => &"none",
        };
        let mut rows = vec![row(edge, [("parent", parent), ("start", &record.ends[0]), ("end", &record.ends[1])])];
        rows.extend(self.radial(edge).map(|pedge| self.pedge_row(pedge)));
        rows
    }

    fn face_rows(&self, face: Face) -> Vec<Row> {
        let mut rows = vec![row(face, [("p-face", &self.faces[face].front), ("loop", &self.faces[face].peripheral)])];
        rows.extend(self.sides(face).map(|pface| self.pface_row(pface)));
        for ring in self.loops_of(face) {
            let record = &self.loops[ring];
            let (pedge, next) = (or_none(record.pedge), or_none(record.next));
            rows.push(row(ring, [("face", &record.face), ("p-edge", &pedge), ("next", &next)]));
            rows.extend(self.pedges_of(ring).map(|pedge| self.pedge_row(pedge)));
        }
        rows
    }

    fn region_rows(&self, region: Region) -> Vec<Row> {
        let mut rows = vec![row(region, [("shell", &self.regions[region])])];
        for shell in self.shells_of(region) {
            let record = &self.shells[shell];
            let (pface, next) = (or_none(record.pface), or_none(record.next));
            rows.push(row(shell, [("region", &record.region), ("p-face", &pface), ("next", &next)]));
            rows.extend(self.pfaces_of(shell).map(|pface| self.pface_row(pface)));
        }
        rows
    }

    fn pface_row(&self, pface: PFace) -> Row {
        let record = &self.pfaces[pface];
        let child: &dyn ToString = match &record.child {
            Child::Side(face) => face,
            Child::Wire(edge) => edge,
            Child::Isolated(vertex) => vertex,
        };
        let [mate, next, previous] = &[record.mate, record.next, record.previous].map(or_none);
        row(pface, [("shell", &record.shell), ("child", child), ("mate", mate), ("next", next), ("previous", previous)])
    }

    fn pedge_row(&self, pedge: PEdge) -> Row {
        let record = &self.pedges[pedge];
        row(
            pedge,
            [
                ("loop", &record.parent),
                ("edge", &or_none(record.edge)),
                ("way", if record.forward { &"with" } else { &"against" }),
                ("start", &record.start),
                ("next", &record.looped_next),
                ("previous", &record.looped_previous),
                ("radial next", &record.radial_next),
                ("radial previous", &record.radial_previous),
            ],
        )
    }
}
