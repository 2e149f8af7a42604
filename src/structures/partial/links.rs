//! The pointer surgery under the operators. It trusts its arguments.

use super::{
    Child, Edge, EdgeParent, EdgeRecord, Face, FaceRecord, Loop, LoopRecord, Model, PEdge, PEdgeRecord, PFace,
};
use super::{PFaceRecord, PVertex, PVertexParent, PVertexRecord, Region, Shell, ShellRecord, Vertex, VertexRecord};
use crate::geometry::{Point, around};

/// Some vertices, each with the edges that it had before an operator began.
pub(super) type Stars = Vec<(Vertex, Vec<Edge>)>;

impl Model {
    /// Returns the peripheral shell.
    pub(super) fn new_region(&mut self) -> Shell {
        let region = self.regions.add(self.shells.upcoming());
        self.shells.add(ShellRecord { region, next: None, pface: None })
    }

    pub(super) fn new_void_shell(&mut self, region: Region) -> Shell {
        let shell = self.shells.add(ShellRecord { region, next: None, pface: None });
        self.list_shell(shell, region);
        shell
    }

    pub(super) fn list_shell(&mut self, shell: Shell, region: Region) {
        let next = self.shells[self.regions[region]].next.replace(shell);
        self.shells[shell] = ShellRecord { region, next, ..self.shells[shell] };
    }

    pub(super) fn delete_void_shell(&mut self, shell: Shell) {
        let before = self.shells_of(self.shells[shell].region).find(|&it| self.shells[it].next == Some(shell));
        if let Some(before) = before {
            self.shells[before].next = self.shells[shell].next;
        }
        self.shells.remove(shell);
    }

    pub(super) fn new_pface(&mut self, shell: Shell, child: Child) -> PFace {
        let pface = self.pfaces.add(PFaceRecord { shell, child, next: None, previous: None, mate: None });
        self.list_pface(pface, shell);
        pface
    }

    fn list_pface(&mut self, pface: PFace, shell: Shell) {
        let next = self.shells[shell].pface.replace(pface);
        self.pfaces[pface] = PFaceRecord { shell, next, previous: None, ..self.pfaces[pface] };
        if let Some(next) = next {
            self.pfaces[next].previous = Some(pface);
        }
    }

    fn unlist_pface(&mut self, pface: PFace) {
        let PFaceRecord { shell, next, previous, .. } = self.pfaces[pface];
        match previous {
            Some(previous) => self.pfaces[previous].next = next,
            None => self.shells[shell].pface = next,
        }
        if let Some(next) = next {
            self.pfaces[next].previous = previous;
        }
    }

    pub(super) fn move_pfaces(&mut self, pfaces: Vec<PFace>, shell: Shell) {
        for pface in pfaces {
            self.unlist_pface(pface);
            self.list_pface(pface, shell);
        }
    }

    pub(super) fn delete_pface(&mut self, pface: PFace) {
        self.unlist_pface(pface);
        self.pfaces.remove(pface);
    }

    /// A face whose front and back are in these shells, and whose loop is still empty.
    pub(super) fn new_face(&mut self, shells: [Shell; 2]) -> Face {
        let face = self.faces.upcoming();
        let [front, back] = shells.map(|shell| self.new_pface(shell, Child::Side(face)));
        (self.pfaces[front].mate, self.pfaces[back].mate) = (Some(back), Some(front));
        let peripheral = self.loops.add(LoopRecord { face, next: None, pedge: None });
        self.faces.add(FaceRecord { front, peripheral })
    }

    pub(super) fn delete_face(&mut self, face: Face) {
        self.sides(face).into_iter().for_each(|pface| self.delete_pface(pface));
        self.loops.remove(self.faces[face].peripheral);
        self.faces.remove(face);
    }

    pub(super) fn new_hole(&mut self, face: Face) -> Loop {
        let hole = self.loops.add(LoopRecord { face, next: None, pedge: None });
        self.list_hole(hole, face);
        hole
    }

    pub(super) fn list_hole(&mut self, hole: Loop, face: Face) {
        let next = self.loops[self.faces[face].peripheral].next.replace(hole);
        self.loops[hole] = LoopRecord { face, next, ..self.loops[hole] };
    }

    pub(super) fn delete_hole(&mut self, hole: Loop) {
        let before = self.loops_of(self.loops[hole].face).find(|&it| self.loops[it].next == Some(hole));
        if let Some(before) = before {
            self.loops[before].next = self.loops[hole].next;
        }
        self.loops.remove(hole);
    }

    /// Makes the partial edges the whole of a loop, in this order.
    pub(super) fn thread(&mut self, ring: Loop, pedges: &[PEdge]) {
        self.loops[ring].pedge = pedges.first().copied();
        for (pedge, next) in around(pedges) {
            (self.pedges[pedge].parent, self.pedges[pedge].looped_next) = (ring, next);
            self.pedges[next].looped_previous = pedge;
        }
    }

    /// A partial edge that is its own neighbour in both cycles.
    pub(super) fn lone_pedge(&mut self, parent: Loop, edge: Option<Edge>, forward: bool, start: PVertex) -> PEdge {
        let [looped_previous, looped_next, radial_previous, radial_next] = [self.pedges.upcoming(); 4];
        let record =
            PEdgeRecord { parent, edge, forward, start, looped_previous, looped_next, radial_previous, radial_next };
        self.pedges.add(record)
    }

    /// A partial edge in the radial cycle, in the gap with this number. It is not yet threaded into its loop.
    pub(super) fn new_pedge(&mut self, ring: Loop, edge: Edge, forward: bool, gap: usize) -> PEdge {
        let pedge = self.lone_pedge(ring, Some(edge), forward, self.edges[edge].ends[usize::from(!forward)]);
        let before = self.radial(edge).take(gap.saturating_add(1)).last();
        if let Some(before) = before {
            self.link_radial(pedge, self.pedges[before].radial_next);
            self.link_radial(before, pedge);
        } else {
            self.wire(edge).into_iter().for_each(|pface| self.delete_pface(pface));
            self.edges[edge].parent = EdgeParent::Radial(pedge);
        }
        pedge
    }

    fn link_radial(&mut self, pedge: PEdge, next: PEdge) {
        self.pedges[pedge].radial_next = next;
        self.pedges[next].radial_previous = pedge;
    }

    /// An edge that is left with no face becomes a wire of the shell.
    pub(super) fn delete_pedge(&mut self, pedge: PEdge, shell: Shell) {
        let PEdgeRecord { edge: Some(edge), radial_previous, radial_next, .. } = self.pedges[pedge] else { return };
        if radial_next == pedge {
            self.make_wire(edge, shell);
        } else if self.radial(edge).next() == Some(pedge) {
            self.edges[edge].parent = EdgeParent::Radial(radial_next);
        }
        self.link_radial(radial_previous, radial_next);
        self.pedges.remove(pedge);
    }

    /// An edge with no parent yet, and a partial vertex of its own at each end.
    pub(super) fn new_edge(&mut self, ends: [Vertex; 2]) -> Edge {
        let edge = self.edges.upcoming();
        let ends = ends.map(|vertex| self.new_pvertex(vertex, PVertexParent::Edge(edge)));
        self.edges.add(EdgeRecord { parent: EdgeParent::Nothing, ends })
    }

    pub(super) fn make_wire(&mut self, edge: Edge, shell: Shell) {
        self.edges[edge].parent = EdgeParent::Wire(self.new_pface(shell, Child::Wire(edge)));
    }

    /// Its partial edges must be out of their loops, and its ends must be regrouped afterwards.
    pub(super) fn delete_edge(&mut self, edge: Edge) {
        self.radial(edge).collect::<Vec<_>>().into_iter().for_each(|pedge| self.pedges.remove(pedge));
        self.wire(edge).into_iter().for_each(|pface| self.delete_pface(pface));
        self.edges.remove(edge);
    }

    pub(super) fn new_vertex(&mut self, point: Point) -> Vertex {
        self.points.add(point);
        self.vertices.add(VertexRecord::default())
    }

    pub(super) fn delete_vertex(&mut self, vertex: Vertex) {
        self.pvertices_of(vertex).collect::<Vec<_>>().into_iter().for_each(|pvertex| self.pvertices.remove(pvertex));
        self.vertices[vertex].isolated.into_iter().for_each(|pface| self.delete_pface(pface));
        self.vertices.remove(vertex);
        self.points.remove(vertex);
    }

    pub(super) fn isolate_if_bare(&mut self, vertex: Vertex, shell: Shell) {
        if self.vertices[vertex].pvertex.is_none() {
            self.vertices[vertex].isolated = Some(self.new_pface(shell, Child::Isolated(vertex)));
        }
    }

    pub(super) fn new_pvertex(&mut self, vertex: Vertex, parent: PVertexParent) -> PVertex {
        self.vertices[vertex].isolated.take().into_iter().for_each(|pface| self.delete_pface(pface));
        let pvertex = self.pvertices.add(PVertexRecord { vertex, next: self.vertices[vertex].pvertex, parent });
        self.vertices[vertex].pvertex = Some(pvertex);
        pvertex
    }

    pub(super) fn delete_pvertex(&mut self, pvertex: PVertex) {
        let PVertexRecord { vertex, next, .. } = self.pvertices[pvertex];
        let before = self.pvertices_of(vertex).find(|&it| self.pvertices[it].next == Some(pvertex));
        match before {
            Some(before) => self.pvertices[before].next = next,
            None => self.vertices[vertex].pvertex = next,
        }
        self.pvertices.remove(pvertex);
    }

    pub(super) fn stars(&self, vertices: impl IntoIterator<Item = Vertex>) -> Stars {
        vertices.into_iter().map(|vertex| (vertex, self.edges_at(vertex))).collect()
    }

    /// Gives each vertex one partial vertex for each surface or wire that is at it now.
    pub(super) fn regroup(&mut self, stars: Stars, new: Option<Edge>) {
        for (vertex, mut edges) in stars {
            edges.extend(new);
            edges.retain(|&edge| self.edges.contains(edge) && self.ends(edge).contains(&vertex));
            let has_edge = |&it: &PVertex| matches!(self.pvertices[it].parent, PVertexParent::Edge(_));
            let old: Vec<PVertex> = self.pvertices_of(vertex).filter(has_edge).collect();
            while let Some(&first) = edges.first() {
                let pvertex = self.new_pvertex(vertex, PVertexParent::Edge(first));
                let surface = self.surface_at(vertex, first);
                for &edge in &surface {
                    self.set_end(edge, usize::from(self.ends(edge)[1] == vertex), pvertex);
                }
                edges.retain(|edge| !surface.contains(edge));
            }
            old.into_iter().for_each(|pvertex| self.delete_pvertex(pvertex));
        }
    }

    pub(super) fn set_end(&mut self, edge: Edge, end: usize, pvertex: PVertex) {
        self.edges[edge].ends[end] = pvertex;
        for pedge in self.radial(edge).collect::<Vec<_>>() {
            if self.pedges[pedge].forward == (end == 0) {
                self.pedges[pedge].start = pvertex;
            }
        }
    }
}
