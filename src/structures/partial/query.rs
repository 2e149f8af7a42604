//! The 36 adjacencies, and the walks along stored pointers that they are made of.

use super::refusal::require;
use super::{Child, Edge, EdgeParent, Face, Loop, Model, PEdge, PFace, PVertex, PVertexParent, Refusal};
use super::{Region, Shell, Vertex};
use crate::structures::arena::cycle;
use rustc_hash::FxHashSet;
use std::cmp::Ordering;
use std::iter::successors;

/// A kind of primary entity. Each is bounded by those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[allow(missing_docs, reason = "each variant is the plain word for it")]
pub enum Kind {
    Vertex,
    Edge,
    Loop,
    Face,
    Shell,
    Region,
}

/// Any primary entity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[allow(missing_docs, reason = "each variant is the plain word for it")]
pub enum Entity {
    Vertex(Vertex),
    Edge(Edge),
    Loop(Loop),
    Face(Face),
    Shell(Shell),
    Region(Region),
}

impl Entity {
    pub(super) fn kind(self) -> Kind {
        match self {
            Self::Vertex(_) => Kind::Vertex,
            Self::Edge(_) => Kind::Edge,
            Self::Loop(_) => Kind::Loop,
            Self::Face(_) => Kind::Face,
            Self::Shell(_) => Kind::Shell,
            Self::Region(_) => Kind::Region,
        }
    }
}

impl Model {
    /// The entities of one kind that meet `entity`, each once. Loops and radial cycles come in their order, a peripheral
    /// shell or loop comes first, and an edge's start comes before its end.
    ///
    /// Those of its own kind are its neighbours: vertices along an edge, edges at a vertex, loops and faces across an
    /// edge, and shells and regions across a face.
    pub fn adjacent(&self, entity: Entity, kind: Kind) -> Vec<Entity> {
        if !self.contains(entity) {
            return Vec::new();
        }
        let mut found = Vec::new();
        let mut seen = FxHashSet::default();
        if entity.kind() == kind {
            let across = match kind {
                Kind::Edge => Kind::Vertex,
                Kind::Vertex | Kind::Loop | Kind::Face => Kind::Edge,
                Kind::Shell | Kind::Region => Kind::Face,
            };
            seen.insert(entity);
            self.adjacent(entity, across).into_iter().for_each(|it| self.gather(it, kind, &mut seen, &mut found));
        } else {
            self.gather(entity, kind, &mut seen, &mut found);
        }
        found
    }

    /// Goes up or down the hierarchy as far as `kind`. A wire or an isolated vertex skips levels, and may skip that one.
    fn gather(&self, entity: Entity, kind: Kind, seen: &mut FxHashSet<Entity>, found: &mut Vec<Entity>) {
        if !seen.insert(entity) {
            return;
        }
        let (next, overshot) = match entity.kind().cmp(&kind) {
            Ordering::Equal => return found.push(entity),
            Ordering::Less => (self.above(entity), Ordering::Greater),
            Ordering::Greater => (self.below(entity), Ordering::Less),
        };
        for next in next.into_iter().filter(|next| next.kind().cmp(&kind) != overshot) {
            self.gather(next, kind, seen, found);
        }
    }

    pub(super) fn below(&self, entity: Entity) -> Vec<Entity> {
        let child = |pface| match self.pfaces[pface].child {
            Child::Side(face) => Entity::Face(face),
            Child::Wire(edge) => Entity::Edge(edge),
            Child::Isolated(vertex) => Entity::Vertex(vertex),
        };
        let member = |pedge| self.pedges[pedge].edge.map_or(Entity::Vertex(self.start(pedge)), Entity::Edge);
        match entity {
            Entity::Region(region) => self.shells_of(region).map(Entity::Shell).collect(),
            Entity::Shell(shell) => self.pfaces_of(shell).map(child).collect(),
            Entity::Face(face) => self.loops_of(face).map(Entity::Loop).collect(),
            Entity::Loop(ring) => self.pedges_of(ring).map(member).collect(),
            Entity::Edge(edge) => self.ends(edge).map(Entity::Vertex).into(),
            Entity::Vertex(_) => Vec::new(),
        }
    }

    pub(super) fn above(&self, entity: Entity) -> Vec<Entity> {
        let shell = |pface| Entity::Shell(self.pfaces[pface].shell);
        let ring = |pedge| Entity::Loop(self.pedges[pedge].parent);
        match entity {
            Entity::Region(_) => Vec::new(),
            Entity::Shell(shell) => vec![Entity::Region(self.shells[shell].region)],
            Entity::Face(face) => self.sides(face).map(shell).into(),
            Entity::Loop(ring) => vec![Entity::Face(self.loops[ring].face)],
            Entity::Edge(edge) => self.radial(edge).map(ring).chain(self.wire(edge).map(shell)).collect(),
            Entity::Vertex(vertex) => {
                let single = self.pvertices_of(vertex).filter_map(|pvertex| match self.pvertices[pvertex].parent {
                    PVertexParent::SingleVertexLoop(pedge) => Some(ring(pedge)),
                    PVertexParent::Edge(_) => None,
                });
                let edges = self.edges_at(vertex).into_iter().map(Entity::Edge);
                edges.chain(single).chain(self.vertices[vertex].isolated.map(shell)).collect()
            }
        }
    }

    fn contains(&self, entity: Entity) -> bool {
        match entity {
            Entity::Vertex(vertex) => self.vertices.contains(vertex),
            Entity::Edge(edge) => self.edges.contains(edge),
            Entity::Loop(ring) => self.loops.contains(ring),
            Entity::Face(face) => self.faces.contains(face),
            Entity::Shell(shell) => self.shells.contains(shell),
            Entity::Region(region) => self.regions.contains(region),
        }
    }

    pub(super) fn require_alive(&self, entity: Entity) -> Result<(), Refusal> {
        require(self.contains(entity), Refusal::Gone)
    }

    pub(super) fn require_on(&self, vertex: Vertex, parent: Entity) -> Result<(), Refusal> {
        self.require_alive(Entity::Vertex(vertex))?;
        self.require_alive(parent)?;
        require(self.adjacent(Entity::Vertex(vertex), parent.kind()).contains(&parent), Refusal::Apart)
    }

    pub(super) fn shells_of(&self, region: Region) -> impl Iterator<Item = Shell> + '_ {
        successors(Some(self.regions[region]), |&shell| self.shells[shell].next)
    }

    pub(super) fn is_void(&self, shell: Shell) -> bool {
        self.regions[self.shells[shell].region] != shell
    }

    pub(super) fn pfaces_of(&self, shell: Shell) -> impl Iterator<Item = PFace> + '_ {
        successors(self.shells[shell].pface, |&pface| self.pfaces[pface].next)
    }

    /// The front, and then the back.
    pub(super) fn sides(&self, face: Face) -> [PFace; 2] {
        let front = self.faces[face].front;
        [front, self.pfaces[front].mate.unwrap_or(front)]
    }

    pub(super) fn loops_of(&self, face: Face) -> impl Iterator<Item = Loop> + '_ {
        successors(Some(self.faces[face].peripheral), |&ring| self.loops[ring].next)
    }

    pub(super) fn pedges_of(&self, ring: Loop) -> impl Iterator<Item = PEdge> + '_ {
        self.loops[ring].pedge.into_iter().flat_map(|first| cycle(first, |pedge| self.pedges[pedge].looped_next))
    }

    pub(super) fn face_of(&self, pedge: PEdge) -> Face {
        self.loops[self.pedges[pedge].parent].face
    }

    pub(super) fn radial(&self, edge: Edge) -> impl Iterator<Item = PEdge> + '_ {
        let first = if let EdgeParent::Radial(first) = self.edges[edge].parent { Some(first) } else { None };
        first.into_iter().flat_map(|first| cycle(first, |pedge| self.pedges[pedge].radial_next))
    }

    pub(super) fn wire(&self, edge: Edge) -> Option<PFace> {
        if let EdgeParent::Wire(pface) = self.edges[edge].parent { Some(pface) } else { None }
    }

    pub(super) fn ends(&self, edge: Edge) -> [Vertex; 2] {
        self.edges[edge].ends.map(|pvertex| self.pvertices[pvertex].vertex)
    }

    pub(super) fn start(&self, pedge: PEdge) -> Vertex {
        self.pvertices[self.pedges[pedge].start].vertex
    }

    pub(super) fn pvertices_of(&self, vertex: Vertex) -> impl Iterator<Item = PVertex> + '_ {
        successors(self.vertices[vertex].pvertex, |&pvertex| self.pvertices[pvertex].next)
    }

    /// A vertex lists no edges. They are found from one edge of each of its partial vertices.
    pub(super) fn edges_at(&self, vertex: Vertex) -> Vec<Edge> {
        let surface = |pvertex| match self.pvertices[pvertex].parent {
            PVertexParent::Edge(edge) => self.surface_at(vertex, edge),
            PVertexParent::SingleVertexLoop(_) => Vec::new(),
        };
        self.pvertices_of(vertex).flat_map(surface).collect()
    }

    /// The edges at a vertex that the corners of faces connect with `first`.
    pub(super) fn surface_at(&self, vertex: Vertex, first: Edge) -> Vec<Edge> {
        let mut edges = vec![first];
        let mut done = 0;
        while let Some(&edge) = edges.get(done) {
            done += 1;
            for pedge in self.radial(edge) {
                let record = &self.pedges[pedge];
                let beside = if self.start(pedge) == vertex { record.looped_previous } else { record.looped_next };
                let new = self.pedges[beside].edge.filter(|edge| !edges.contains(edge));
                edges.extend(new);
            }
        }
        edges
    }
}
