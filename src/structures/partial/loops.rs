//! The operators that work within a face. Where a loop passes a vertex more than once, they take the first time.

use super::refusal::require;
use super::{Edge, Entity, Face, Loop, Model, Operator, PEdge, PVertexParent, Refusal, Vertex};
use crate::geometry::{Point, around};
use crate::structures::arena::cycle;

impl Model {
    /// MVL: a vertex in a face, which is a hole loop.
    #[doc(alias = "MVL")]
    pub fn make_vertex_loop(&mut self, face: Face, at: Point) -> Result<(Vertex, Loop), Refusal> {
        self.require_alive(Entity::Face(face))?;
        let (vertex, hole) = (self.new_vertex(at), self.new_hole(face));
        self.close(hole, &[], vertex);
        self.log(Operator::Mvl);
        Ok((vertex, hole))
    }

    /// KVL: kills a vertex that is a loop by itself and has nothing else.
    #[doc(alias = "KVL")]
    pub fn kill_vertex_loop(&mut self, vertex: Vertex) -> Result<(), Refusal> {
        self.require_alive(Entity::Vertex(vertex))?;
        let [Entity::Loop(hole)] = self.above(Entity::Vertex(vertex))[..] else { return Err(Refusal::InUse) };
        self.open_at(hole, vertex);
        self.delete_hole(hole);
        self.delete_vertex(vertex);
        self.log(Operator::Kvl);
        Ok(())
    }

    /// MEF: divides a face. The new face takes the stretch of the loop from `from` to `to`, and none of the holes.
    #[doc(alias = "MEF")]
    pub fn make_edge_face(&mut self, ring: Loop, from: Vertex, to: Vertex) -> Result<(Edge, Face), Refusal> {
        [from, to].into_iter().try_for_each(|vertex| self.require_on(vertex, Entity::Loop(ring)))?;
        require(from != to, Refusal::WouldLoop)?;
        let stars = self.stars([from, to]);
        let mut taken = self.open_at(ring, from);
        let mut left = taken.split_off(taken.iter().take_while(|&&pedge| self.start(pedge) != to).count());
        let face = self.new_face(self.sides(self.loops[ring].face).map(|pface| self.pfaces[pface].shell));
        let edge = self.new_edge([from, to]);
        let [there, back] = self.there_and_back(ring, edge);
        left.push(there);
        taken.push(back);
        self.thread(ring, &left);
        self.thread(self.faces[face].peripheral, &taken);
        self.regroup(stars, Some(edge));
        self.log(Operator::Mef);
        Ok((edge, face))
    }

    /// KEF: kills an edge between just two faces, and the given one of them, whose peripheral loop the edge is on.
    #[doc(alias = "KEF")]
    pub fn kill_edge_face(&mut self, edge: Edge, face: Face) -> Result<(), Refusal> {
        self.require_alive(Entity::Face(face))?;
        let [a, b] = self.two_uses(edge)?;
        let [dying, staying] = if self.face_of(a) == face { [a, b] } else { [b, a] };
        let kept = self.face_of(staying);
        require(self.face_of(dying) == face && kept != face, Refusal::Apart)?;
        require(!self.is_hole(self.pedges[dying].parent), Refusal::InUse)?;
        let stars = self.stars(self.ends(edge));
        if self.pedges[a].forward == self.pedges[b].forward {
            self.loops_of(face).collect::<Vec<_>>().into_iter().for_each(|ring| self.reverse(ring));
        }
        self.thread(self.pedges[staying].parent, &[self.after(staying), self.after(dying)].concat());
        self.loops_of(face).skip(1).collect::<Vec<_>>().into_iter().for_each(|hole| self.list_hole(hole, kept));
        self.delete_edge(edge);
        self.delete_face(face);
        self.regroup(stars, None);
        self.log(Operator::Kef);
        Ok(())
    }

    /// KEML: kills an edge that one loop runs along both ways. The part that turns against the loop is the new hole.
    #[doc(alias = "KEML")]
    pub fn kill_edge_make_loop(&mut self, edge: Edge) -> Result<Loop, Refusal> {
        let [a, b] = self.two_uses(edge)?;
        let ring = self.pedges[a].parent;
        require(self.pedges[b].parent == ring && self.start(a) != self.start(b), Refusal::Apart)?;
        let part = |from, to| -> (Vec<PEdge>, Vertex) {
            (self.after(from).into_iter().take_while(|&pedge| pedge != to).collect(), self.start(to))
        };
        let mut parts = [part(a, b), part(b, a)];
        let [first, second] = [0, 1].map(|which| self.twice_the_area(&parts[which].0));
        if parts[0].0.is_empty() || (!parts[1].0.is_empty() && (second - first).dot(first + second) > 0.0) {
            parts.reverse();
        }
        require(!parts[0].0.is_empty() || self.is_hole(ring), Refusal::Peripheral)?;
        let stars = self.stars(self.ends(edge));
        let hole = self.new_hole(self.loops[ring].face);
        for (ring, (pedges, vertex)) in [ring, hole].into_iter().zip(parts) {
            self.close(ring, &pedges, vertex);
        }
        self.delete_edge(edge);
        self.regroup(stars, None);
        self.log(Operator::Keml);
        Ok(hole)
    }

    /// MEKL: an edge between two loops of one face. The first loop, a hole, becomes part of the second.
    #[doc(alias = "MEKL")]
    pub fn make_edge_kill_loop(&mut self, loops: [Loop; 2], from: Vertex, to: Vertex) -> Result<Edge, Refusal> {
        let [killed, kept] = loops;
        self.require_on(from, Entity::Loop(killed))?;
        self.require_on(to, Entity::Loop(kept))?;
        require(killed != kept && self.loops[killed].face == self.loops[kept].face, Refusal::Apart)?;
        require(self.is_hole(killed), Refusal::Peripheral)?;
        require(from != to, Refusal::WouldLoop)?;
        let stars = self.stars([from, to]);
        let edge = self.new_edge([from, to]);
        let [there, back] = self.there_and_back(kept, edge);
        let pedges = [self.open_at(killed, from), vec![there], self.open_at(kept, to), vec![back]].concat();
        self.thread(kept, &pedges);
        self.delete_hole(killed);
        self.regroup(stars, Some(edge));
        self.log(Operator::Mekl);
        Ok(edge)
    }

    pub(super) fn is_hole(&self, ring: Loop) -> bool {
        self.faces[self.loops[ring].face].peripheral != ring
    }

    pub(super) fn two_uses(&self, edge: Edge) -> Result<[PEdge; 2], Refusal> {
        self.require_alive(Entity::Edge(edge))?;
        self.radial(edge).collect::<Vec<_>>().try_into().map_err(|_| Refusal::InUse)
    }

    pub(super) fn there_and_back(&mut self, ring: Loop, edge: Edge) -> [PEdge; 2] {
        [true, false].map(|forward| self.new_pedge(ring, edge, forward, 0))
    }

    /// The rest of a partial edge's loop.
    pub(super) fn after(&self, pedge: PEdge) -> Vec<PEdge> {
        cycle(pedge, |pedge| self.pedges[pedge].looped_next).skip(1).collect()
    }

    /// A loop's partial edges from a vertex on, to be threaded anew. A loop of a single vertex gives up its record.
    pub(super) fn open_at(&mut self, ring: Loop, vertex: Vertex) -> Vec<PEdge> {
        let mut pedges: Vec<PEdge> = self.pedges_of(ring).collect();
        if let [single] = pedges[..] {
            self.delete_pvertex(self.pedges[single].start);
            self.pedges.remove(single);
            return Vec::new();
        }
        let place = pedges.iter().take_while(|&&pedge| self.start(pedge) != vertex).count();
        pedges.rotate_left(place);
        pedges
    }

    /// Threads a loop. With no partial edges, it is the single vertex.
    pub(super) fn close(&mut self, ring: Loop, pedges: &[PEdge], vertex: Vertex) {
        if pedges.is_empty() {
            let start = self.new_pvertex(vertex, PVertexParent::SingleVertexLoop(self.pedges.upcoming()));
            self.loops[ring].pedge = Some(self.lone_pedge(ring, None, true, start));
        } else {
            self.thread(ring, pedges);
        }
    }

    fn reverse(&mut self, ring: Loop) {
        let mut pedges: Vec<PEdge> = self.pedges_of(ring).collect();
        for &pedge in &pedges {
            let record = &mut self.pedges[pedge];
            if let Some(edge) = record.edge {
                record.start = self.edges[edge].ends[usize::from(record.forward)];
                record.forward = !record.forward;
            }
        }
        pedges.reverse();
        self.thread(ring, &pedges);
    }

    fn twice_the_area(&self, pedges: &[PEdge]) -> Point {
        let corner = |pedge| self.point(self.start(pedge)) - self.point(self.start(pedges[0]));
        around(pedges).map(|(a, b)| corner(a).cross(corner(b))).sum()
    }
}
