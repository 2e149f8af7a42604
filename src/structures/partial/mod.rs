//! The partial entity structure of Lee and Lee. A face is split into two partial faces, one for each region beside it;
//! an edge into a partial edge for each face at it; and a vertex into a partial vertex for each surface or wire there.
//!
//! Only the Euler operators of their Table 6 change a [`Model`], and each keeps V - E + F - L = S - C + R.
//!
//! ```
//! use dhe::{Point, structures::partial::{Entity, Kind, Model, Use}};
//!
//! let mut model = Model::new();
//! let (a, shell) = model.make_vertex_shell(model.outside(), Point::ZERO)?;
//! let (ab, b) = model.make_edge_vertex(a, Entity::Shell(shell), Point::X)?;
//! let (bc, c) = model.make_edge_vertex(b, Entity::Shell(shell), Point::Y)?;
//! let ca = model.make_edge_cycle(shell, c, a)?;
//! assert_eq!(model.counts().cycles, 1);
//! let face = model.make_face_kill_cycle(shell, &[ab, bc, ca].map(|edge| Use::new(edge, true, 0)))?;
//! assert_eq!(model.adjacent(Entity::Vertex(a), Kind::Face), [Entity::Face(face)]);
//! # Ok::<(), dhe::structures::partial::Refusal>(())
//! ```

mod convert;
mod faces;
mod formula;
mod links;
mod loops;
mod query;
mod refusal;
#[cfg(any(test, feature = "app"))]
mod rows;
#[cfg(test)]
pub(super) mod tests;
mod wires;

pub(super) use convert::Conversion;
pub use faces::Use;
pub use formula::{Counts, Operator};
pub use query::{Entity, Kind};
pub use refusal::Refusal;

use super::Size;
use super::arena::{Arena, Handle, handles};
use crate::geometry::Point;

handles! {
    /// A connected piece of space.
    pub Region "r";
    /// One connected boundary of a region: the peripheral one around it, or a void one within it.
    pub Shell "s";
    /// A face, which has two sides.
    pub Face "f";
    /// One boundary of a face: the peripheral one, or a hole.
    pub Loop "l";
    /// An edge. With no face at it, it is a wire.
    pub Edge "e";
    /// A vertex.
    pub Vertex "v";
    PFace "pf";
    PEdge "pe";
    PVertex "pv";
}

#[derive(Clone, Copy, Debug)]
struct ShellRecord {
    region: Region,
    /// The next void shell of the region.
    next: Option<Shell>,
    pface: Option<PFace>,
}

/// The paper links these one way only. `previous` lets a shell divide without a walk through all of it.
#[derive(Clone, Copy, Debug)]
struct PFaceRecord {
    shell: Shell,
    child: Child,
    next: Option<PFace>,
    previous: Option<PFace>,
    mate: Option<PFace>,
}

/// What a partial face is a use of.
#[derive(Clone, Copy, Debug)]
enum Child {
    Side(Face),
    Wire(Edge),
    Isolated(Vertex),
}

#[derive(Clone, Copy, Debug)]
struct FaceRecord {
    /// The side from which the peripheral loop runs anticlockwise.
    front: PFace,
    peripheral: Loop,
}

#[derive(Clone, Copy, Debug)]
struct LoopRecord {
    face: Face,
    /// The next hole of the face.
    next: Option<Loop>,
    pedge: Option<PEdge>,
}

#[derive(Clone, Copy, Debug)]
struct PEdgeRecord {
    parent: Loop,
    /// None in a loop that is a single vertex.
    edge: Option<Edge>,
    /// Whether the loop runs the way of the edge.
    forward: bool,
    start: PVertex,
    looped_previous: PEdge,
    looped_next: PEdge,
    /// The radial cycle turns by the right-hand rule about the edge.
    radial_previous: PEdge,
    radial_next: PEdge,
}

#[derive(Clone, Copy, Debug)]
struct EdgeRecord {
    parent: EdgeParent,
    ends: [PVertex; 2],
}

#[derive(Clone, Copy, Debug)]
enum EdgeParent {
    Radial(PEdge),
    Wire(PFace),
    /// Only in the middle of an operator.
    Nothing,
}

#[derive(Clone, Copy, Debug)]
struct PVertexRecord {
    vertex: Vertex,
    next: Option<PVertex>,
    parent: PVertexParent,
}

#[derive(Clone, Copy, Debug)]
enum PVertexParent {
    /// Any one edge of the surface or the wire.
    Edge(Edge),
    SingleVertexLoop(PEdge),
}

/// It has one or the other.
#[derive(Clone, Copy, Debug, Default)]
struct VertexRecord {
    pvertex: Option<PVertex>,
    isolated: Option<PFace>,
}

/// A non-manifold model. The handle of something killed may be given out again.
#[derive(Clone, Debug)]
pub struct Model {
    /// The peripheral shell of each region. That of the infinite region is empty.
    regions: Arena<Region, Shell>,
    shells: Arena<Shell, ShellRecord>,
    pfaces: Arena<PFace, PFaceRecord>,
    faces: Arena<Face, FaceRecord>,
    loops: Arena<Loop, LoopRecord>,
    pedges: Arena<PEdge, PEdgeRecord>,
    edges: Arena<Edge, EdgeRecord>,
    pvertices: Arena<PVertex, PVertexRecord>,
    vertices: Arena<Vertex, VertexRecord>,
    points: Arena<Vertex, Point>,
    /// The one term of the formula that has no records to count.
    cycles: usize,
    trace: Vec<(Operator, Counts)>,
}

impl Default for Model {
    fn default() -> Self {
        Self::new()
    }
}

impl Model {
    /// MMR: a model with only its infinite region. Dropping it is KMR.
    #[doc(alias = "MMR")]
    pub fn new() -> Self {
        let mut model = Self {
            regions: Arena::default(),
            shells: Arena::default(),
            pfaces: Arena::default(),
            faces: Arena::default(),
            loops: Arena::default(),
            pedges: Arena::default(),
            edges: Arena::default(),
            pvertices: Arena::default(),
            vertices: Arena::default(),
            points: Arena::default(),
            cycles: 0,
            trace: Vec::new(),
        };
        model.new_region();
        model.log(Operator::Mmr);
        model
    }

    /// The infinite region.
    pub fn outside(&self) -> Region {
        Region::at(0)
    }

    /// Where a vertex is.
    ///
    /// # Panics
    /// It may, if the vertex is not in the model.
    pub fn point(&self, vertex: Vertex) -> Point {
        self.points[vertex]
    }

    pub(super) fn size(&self) -> Size {
        let arrays = [
            ("regions", self.regions.count(), self.regions.bytes()),
            ("shells", self.shells.count(), self.shells.bytes()),
            ("partial faces", self.pfaces.count(), self.pfaces.bytes()),
            ("faces", self.faces.count(), self.faces.bytes()),
            ("loops", self.loops.count(), self.loops.bytes()),
            ("partial edges", self.pedges.count(), self.pedges.bytes()),
            ("edges", self.edges.count(), self.edges.bytes()),
            ("partial vertices", self.pvertices.count(), self.pvertices.bytes()),
            ("vertices", self.vertices.count(), self.vertices.bytes()),
        ];
        Size {
            bytes: arrays.iter().map(|&(_, _, bytes)| bytes).sum(),
            records: arrays.map(|(name, count, _)| (name, count)).into(),
        }
    }
}
