//! A model from a complex, by Euler operators alone: the outer skin of each building, then the faces within it.

use super::refusal::require;
use super::{Edge, Entity, Face, Kind, Model, Refusal, Region, Shell, Use, Vertex};
use crate::complex::{self, Cell, Complex, Cursor, Dimension, HalfEdge};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

impl Model {
    /// The same model as a complex. A bridge edge becomes a hole loop, and a bridge face a void shell.
    pub fn of(complex: &Complex) -> Result<Self, Refusal> {
        Ok(Conversion::of(complex)?.model)
    }
}

/// A model, and what has become of each element of the complex. Bridges have become nothing.
#[derive(Default)]
pub(in crate::structures) struct Conversion {
    pub model: Model,
    pub vertices: FxHashMap<complex::Vertex, Vertex>,
    /// For each half-edge, its edge and the half-edge for which that was made.
    pub edges: FxHashMap<HalfEdge, (Edge, HalfEdge)>,
    /// For each half-edge, its face, and whether its cell lies behind that.
    pub faces: FxHashMap<HalfEdge, (Face, bool)>,
}

impl Conversion {
    pub fn of(complex: &Complex) -> Result<Self, Refusal> {
        let mut conversion = Self::default();
        for e in complex.half_edges().filter(|e| e.cell() == Cell::EXTERIOR) {
            if !conversion.faces.contains_key(&e.id()) {
                conversion.add_building(complex, e)?;
            }
        }
        require(conversion.faces.len() == complex.half_edges().count(), Refusal::NotInSpace)?;
        conversion.drop_bridges(complex);
        Ok(conversion)
    }

    /// Each face shares an edge with an earlier one, so nothing is ever loose in a region that closes.
    fn add_building(&mut self, complex: &Complex, outer: Cursor) -> Result<(), Refusal> {
        let mut seen = FxHashSet::default();
        let mut skin = VecDeque::from([outer]);
        let mut within = VecDeque::new();
        while let Some(side) = skin.pop_front() {
            if !seen.contains(&side.id()) {
                seen.extend(side.face_loop().map(Cursor::id));
                skin.extend(side.face_loop().map(Cursor::sym));
                within.extend(side.face_loop().map(|e| e.adjacent().sym()));
                self.add_face(complex, side.adjacent())?;
            }
        }
        while let Some(side) = within.pop_front() {
            if !self.faces.contains_key(&side.id()) {
                within.extend(side.face_loop().flat_map(|e| [e.sym(), e.next_e()]));
                self.add_face(complex, side)?;
            }
        }
        Ok(())
    }

    fn add_face(&mut self, complex: &Complex, side: Cursor) -> Result<(), Refusal> {
        if self.faces.contains_key(&side.id()) {
            return Ok(());
        }
        let mut shell = self.shell_for(complex, side)?;
        let mut circuit = Vec::new();
        for e in side.face_loop() {
            if !self.edges.contains_key(&e.id()) {
                let edge = self.add_edge(e, &mut shell)?;
                self.edges.extend(e.half_edges(Dimension::Edge).map(|h| (h.id(), (edge, e.id()))));
            }
            circuit.push(self.use_of(complex, e));
            // The face may come along this edge again, and must then count itself.
            let face = self.model.faces.upcoming();
            self.faces.extend([(e.id(), (face, true)), (e.adjacent().id(), (face, false))]);
        }
        match self.model.make_face_kill_cycle(shell, &circuit) {
            Err(Refusal::PartsRegions) => self.model.make_face_region(shell, &circuit).map(drop),
            other => other.map(drop),
        }
        .map_err(|_| Refusal::NotInSpace)
    }

    /// The shell in which a face will lie. The first face of a building may have to start one.
    fn shell_for(&mut self, complex: &Complex, side: Cursor) -> Result<Shell, Refusal> {
        if self.edges.contains_key(&side.id()) {
            return self.model.shell_in_gap(self.use_of(complex, side)).ok_or(Refusal::NotInSpace);
        }
        if let Some(&vertex) = self.vertices.get(&side.vertex()) {
            return self.shell_at(vertex, self.model.outside());
        }
        let (vertex, shell) = self.model.make_vertex_shell(self.model.outside(), side.point())?;
        self.vertices.insert(side.vertex(), vertex);
        Ok(shell)
    }

    fn shell_at(&self, vertex: Vertex, region: Region) -> Result<Shell, Refusal> {
        let in_region = |entity| match entity {
            Entity::Shell(shell) if self.model.shells[shell].region == region => Some(shell),
            _ => None,
        };
        let shells = self.model.adjacent(Entity::Vertex(vertex), Kind::Shell);
        shells.into_iter().find_map(in_region).ok_or(Refusal::NotInSpace)
    }

    /// A wire along `e`, whose start is in the model already.
    fn add_edge(&mut self, e: Cursor, shell: &mut Shell) -> Result<Edge, Refusal> {
        let (from, end) = (self.vertices[&e.vertex()], e.sym());
        let Some(&to) = self.vertices.get(&end.vertex()) else {
            let (edge, tip) = self.model.make_edge_vertex(from, Entity::Shell(*shell), end.point())?;
            self.vertices.insert(end.vertex(), tip);
            return Ok(edge);
        };
        let other = self.shell_at(to, self.model.shells[*shell].region)?;
        match std::mem::replace(shell, other) {
            own if own == other => self.model.make_edge_cycle(own, from, to),
            own => self.model.make_edge_kill_shell([own, other], from, to),
        }
    }

    /// NextE turns the same way as the radial cycle, so the gap is a count of the faces that are there so far.
    fn use_of(&self, complex: &Complex, e: Cursor) -> Use {
        let (edge, first) = self.edges[&e.id()];
        let first = complex.at(first);
        let earlier = first.radial().take_while(|&h| h != e && h != e.adjacent());
        let gap = earlier.filter(|h| self.faces.contains_key(&h.id())).count().saturating_sub(1);
        Use::new(edge, e.vertex() == first.vertex(), gap)
    }

    /// A bridge that has come to carry something else is refused by the operators, and stays.
    fn drop_bridges(&mut self, complex: &Complex) {
        for side in complex.faces().filter(|side| side.is_bridge_face()) {
            if self.model.kill_face_make_cycle(self.faces[&side.id()].0).is_ok() {
                side.half_edges(Dimension::Face).for_each(|e| _ = self.faces.remove(&e.id()));
            }
        }
        for e in complex.edges().filter(|e| e.is_bridge_edge()) {
            let (edge, _) = self.edges[&e.id()];
            let dropped = match self.model.kill_edge_cycle(edge) {
                Err(Refusal::HoldsTogether) => self.model.kill_edge_make_shell(edge).map(drop),
                Err(Refusal::InUse) => self.model.kill_edge_make_loop(edge).map(drop),
                other => other,
            };
            if dropped.is_ok() {
                e.half_edges(Dimension::Edge).for_each(|e| _ = self.edges.remove(&e.id()));
            }
        }
    }

    /// The shell that the side of a half-edge belongs to.
    #[cfg(any(test, feature = "app"))]
    pub fn shell(&self, e: HalfEdge) -> Option<Shell> {
        let &(face, behind) = self.faces.get(&e)?;
        Some(self.model.pfaces[self.model.sides(face)[usize::from(behind)]].shell)
    }
}
