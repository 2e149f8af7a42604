//! The operators on vertices and edges that need no face.

use super::refusal::require;
use super::{Edge, Entity, Kind, Model, Operator, PEdge, PFace, PVertexParent, Refusal, Region, Shell, Vertex};
use crate::geometry::Point;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

impl Model {
    /// MVS: an isolated vertex in a region, which is a void shell.
    #[doc(alias = "MVS")]
    pub fn make_vertex_shell(&mut self, region: Region, at: Point) -> Result<(Vertex, Shell), Refusal> {
        self.require_alive(Entity::Region(region))?;
        let (vertex, shell) = (self.new_vertex(at), self.new_void_shell(region));
        self.isolate_if_bare(vertex, shell);
        self.log(Operator::Mvs);
        Ok((vertex, shell))
    }

    /// KVS: kills an isolated vertex and its shell.
    #[doc(alias = "KVS")]
    pub fn kill_vertex_shell(&mut self, vertex: Vertex) -> Result<(), Refusal> {
        self.require_alive(Entity::Vertex(vertex))?;
        let shell = self.pfaces[self.vertices[vertex].isolated.ok_or(Refusal::InUse)?].shell;
        self.delete_vertex(vertex);
        self.delete_void_shell(shell);
        self.log(Operator::Kvs);
        Ok(())
    }

    /// MEV: an edge to a new vertex. If `parent` is a shell it is a wire, and if a loop it lies in that loop's face.
    #[doc(alias = "MEV")]
    pub fn make_edge_vertex(&mut self, from: Vertex, parent: Entity, to: Point) -> Result<(Edge, Vertex), Refusal> {
        require(matches!(parent, Entity::Shell(_) | Entity::Loop(_)), Refusal::Apart)?;
        self.require_on(from, parent)?;
        let stars = self.stars([from]);
        let tip = self.new_vertex(to);
        let edge = self.new_edge([from, tip]);
        if let Entity::Shell(shell) = parent {
            self.make_wire(edge, shell);
        } else if let Entity::Loop(ring) = parent {
            let mut pedges = self.open_at(ring, from);
            pedges.extend(self.there_and_back(ring, edge));
            self.thread(ring, &pedges);
            self.regroup(stars, Some(edge));
        }
        self.log(Operator::Mev);
        Ok((edge, tip))
    }

    /// KEV: kills an edge, and an end of it that has nothing else.
    #[doc(alias = "KEV")]
    pub fn kill_edge_vertex(&mut self, edge: Edge, tip: Vertex) -> Result<(), Refusal> {
        self.require_on(tip, Entity::Edge(edge))?;
        require(self.above(Entity::Vertex(tip)).len() == 1, Refusal::InUse)?;
        let root = self.far_end(edge, tip);
        let stars = self.stars([root]);
        if let Some(pface) = self.wire(edge) {
            let shell = self.pfaces[pface].shell;
            self.delete_edge(edge);
            self.regroup(stars, None);
            self.isolate_if_bare(root, shell);
        } else {
            let uses = self.two_uses(edge)?;
            let ring = self.pedges[uses[0]].parent;
            let rest: Vec<PEdge> = self.pedges_of(ring).filter(|pedge| !uses.contains(pedge)).collect();
            require(!rest.is_empty() || self.is_hole(ring), Refusal::Peripheral)?;
            self.close(ring, &rest, root);
            self.delete_edge(edge);
            self.regroup(stars, None);
        }
        self.delete_vertex(tip);
        self.log(Operator::Kev);
        Ok(())
    }

    /// MEC: a wire between two vertices of one shell, which makes a cycle.
    #[doc(alias = "MEC")]
    pub fn make_edge_cycle(&mut self, shell: Shell, from: Vertex, to: Vertex) -> Result<Edge, Refusal> {
        [from, to].into_iter().try_for_each(|vertex| self.require_on(vertex, Entity::Shell(shell)))?;
        require(from != to, Refusal::WouldLoop)?;
        let edge = self.new_edge([from, to]);
        self.make_wire(edge, shell);
        self.cycles += 1;
        self.log(Operator::Mec);
        Ok(edge)
    }

    /// KEC: kills a wire that lies on a cycle.
    #[doc(alias = "KEC")]
    pub fn kill_edge_cycle(&mut self, edge: Edge) -> Result<(), Refusal> {
        self.shell_of_wire(edge)?;
        require(self.smaller_piece(edge).is_none(), Refusal::HoldsTogether)?;
        self.cycles = self.cycles.checked_sub(1).ok_or(Refusal::NotInSpace)?;
        self.delete_wire(edge);
        self.log(Operator::Kec);
        Ok(())
    }

    /// MEKS: a wire between two shells of one region. The first shell, a void one, becomes part of the second.
    #[doc(alias = "MEKS")]
    pub fn make_edge_kill_shell(&mut self, shells: [Shell; 2], from: Vertex, to: Vertex) -> Result<Edge, Refusal> {
        let [killed, kept] = shells;
        self.require_on(from, Entity::Shell(killed))?;
        self.require_on(to, Entity::Shell(kept))?;
        require(killed != kept && self.shells[killed].region == self.shells[kept].region, Refusal::Apart)?;
        require(self.is_void(killed), Refusal::Peripheral)?;
        self.move_pfaces(self.pfaces_of(killed).collect(), kept);
        self.delete_void_shell(killed);
        let edge = self.new_edge([from, to]);
        self.make_wire(edge, kept);
        self.log(Operator::Meks);
        Ok(edge)
    }

    /// KEMS: kills a wire that alone holds two pieces together. The piece that comes loose is the new void shell.
    #[doc(alias = "KEMS")]
    pub fn kill_edge_make_shell(&mut self, edge: Edge) -> Result<Shell, Refusal> {
        let shell = self.shell_of_wire(edge)?;
        let smaller = self.smaller_piece(edge).ok_or(Refusal::OnACycle)?;
        let piece = |end| -> Vec<PFace> { self.piece(end, edge).flat_map(|it| self.own_pfaces(it)).collect() };
        let mut loose = piece(smaller);
        // A piece that already has a void shell is the one around the region.
        if loose.iter().map(|&pface| self.pfaces[pface].shell).any(|it| it != shell && self.is_void(it)) {
            loose = piece(self.far_end(edge, smaller));
        }
        loose.retain(|&pface| self.pfaces[pface].shell == shell);
        let [from, to] = self.ends(edge);
        let void = self.new_void_shell(self.shells[shell].region);
        self.move_pfaces(loose, void);
        self.delete_wire(edge);
        // If both ends are left bare, each is a shell.
        for end in [from, to] {
            self.isolate_if_bare(end, if self.shells[void].pface.is_none() { void } else { shell });
        }
        self.log(Operator::Kems);
        Ok(void)
    }

    /// SEMV: splits an edge at a new vertex, in every face at it. The new edge runs from there to the old end.
    #[doc(alias = "SEMV")]
    pub fn split_edge_make_vertex(&mut self, edge: Edge, at: Point) -> Result<(Edge, Vertex), Refusal> {
        self.require_alive(Entity::Edge(edge))?;
        let [_, end] = self.ends(edge);
        let mut stars = self.stars([end]);
        let middle = self.new_vertex(at);
        let new = self.new_edge([middle, end]);
        let pvertex = self.new_pvertex(middle, PVertexParent::Edge(edge));
        self.set_end(edge, 1, pvertex);
        if let Some(pface) = self.wire(edge) {
            self.make_wire(new, self.pfaces[pface].shell);
        }
        for old in self.radial(edge).collect::<Vec<_>>() {
            let (ring, forward) = (self.pedges[old].parent, self.pedges[old].forward);
            let added = self.new_pedge(ring, new, forward, usize::MAX);
            let both = if forward { [old, added] } else { [added, old] };
            let pedges: Vec<PEdge> = both.into_iter().chain(self.after(old)).collect();
            self.thread(ring, &pedges);
        }
        stars.push((middle, vec![edge]));
        self.regroup(stars, Some(new));
        self.log(Operator::Semv);
        Ok((new, middle))
    }

    /// JEKV: kills an edge and an end of it that has one other edge, which grows to take its place.
    #[doc(alias = "JEKV")]
    pub fn join_edges_kill_vertex(&mut self, edge: Edge, middle: Vertex) -> Result<(), Refusal> {
        self.require_on(middle, Entity::Edge(edge))?;
        let [Entity::Edge(a), Entity::Edge(b)] = self.above(Entity::Vertex(middle))[..] else {
            return Err(Refusal::InUse);
        };
        let kept = if a == edge { b } else { a };
        let end = self.far_end(edge, middle);
        require(end != self.far_end(kept, middle), Refusal::WouldLoop)?;
        // Every face must run straight through, and none may turn back at the vertex.
        let turns_back = |it| {
            self.radial(it).any(|pedge| {
                let next = self.pedges[pedge].looped_next;
                self.start(next) == middle && self.pedges[next].edge == Some(it)
            })
        };
        require(self.radial(a).count() == self.radial(b).count() && !turns_back(a) && !turns_back(b), Refusal::InUse)?;
        let stars = self.stars([end]);
        for pedge in self.radial(edge).collect::<Vec<_>>() {
            self.thread(self.pedges[pedge].parent, &self.after(pedge));
        }
        self.delete_edge(edge);
        let pvertex = self.new_pvertex(end, PVertexParent::Edge(kept));
        self.set_end(kept, usize::from(self.ends(kept)[1] == middle), pvertex);
        self.delete_vertex(middle);
        self.regroup(stars, Some(kept));
        self.log(Operator::Jekv);
        Ok(())
    }

    fn far_end(&self, edge: Edge, near: Vertex) -> Vertex {
        let [from, to] = self.ends(edge);
        if from == near { to } else { from }
    }

    fn shell_of_wire(&self, edge: Edge) -> Result<Shell, Refusal> {
        self.require_alive(Entity::Edge(edge))?;
        Ok(self.pfaces[self.wire(edge).ok_or(Refusal::InUse)?].shell)
    }

    fn delete_wire(&mut self, edge: Edge) {
        let ends = self.edges[edge].ends;
        self.delete_edge(edge);
        ends.into_iter().for_each(|pvertex| self.delete_pvertex(pvertex));
    }

    fn own_pfaces(&self, entity: Entity) -> Vec<PFace> {
        match entity {
            Entity::Face(face) => self.sides(face).into(),
            Entity::Edge(edge) => self.wire(edge).into_iter().collect(),
            _ => Vec::new(),
        }
    }

    /// The vertices, edges, loops and faces that are connected with `from` other than by `cut`, nearest first.
    fn piece(&self, from: Vertex, cut: Edge) -> impl Iterator<Item = Entity> + '_ {
        let mut seen = FxHashSet::from_iter([Entity::Vertex(from), Entity::Edge(cut)]);
        let mut queue = VecDeque::from([Entity::Vertex(from)]);
        std::iter::from_fn(move || {
            let at = queue.pop_front()?;
            let beside = self.above(at).into_iter().chain(self.below(at));
            queue.extend(beside.filter(|&it| it.kind() < Kind::Shell && seen.insert(it)));
            Some(at)
        })
    }

    /// If the model would fall apart without the edge, the end on the smaller piece.
    fn smaller_piece(&self, edge: Edge) -> Option<Vertex> {
        let ends = self.ends(edge);
        first_to_end(ends.map(|end| self.piece(end, edge))).map(|which| ends[which])
    }
}

/// Which of two floods runs dry first. None if they meet. They take turns, so it costs only as much as the smaller.
pub(super) fn first_to_end<T: Eq + std::hash::Hash>(mut floods: [impl Iterator<Item = T>; 2]) -> Option<usize> {
    let mut seen = FxHashSet::default();
    loop {
        for (which, flood) in floods.iter_mut().enumerate() {
            let Some(item) = flood.next() else { return Some(which) };
            if !seen.insert(item) {
                return None;
            }
        }
    }
}
