//! Adding and removing vertices, edges and polygons.

use super::{Half, HalfRecord, Mesh, Polygon, Vertex};
use crate::geometry::{Point, around};
use crate::structures::arena::cycle;
use rustc_hash::FxHashSet;

/// Why a mesh does not take an edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// A handle is of something removed.
    #[error("it is not in the mesh")]
    Gone,
    /// The half-edges do not follow one another, each once.
    #[error("the half-edges do not form a chain")]
    NotAChain,
    /// A third polygon at an edge, or two that run the same way along it.
    #[error("{0} already has a polygon")]
    Taken(Half),
    /// Polygons would close all round a vertex that has something else at it.
    #[error("there is no gap left at {0}")]
    NoGap(Vertex),
}

fn require(condition: bool, otherwise: Refusal) -> Result<(), Refusal> {
    if condition { Ok(()) } else { Err(otherwise) }
}

impl Mesh {
    /// Adds an isolated vertex.
    pub fn add_vertex(&mut self, point: Point) -> Vertex {
        self.points.add(point);
        self.vertices.add(None)
    }

    /// Adds an edge in a gap between the polygons at each end. Returns the half that leaves `from`.
    pub fn add_edge(&mut self, from: Vertex, to: Vertex) -> Result<Half, Refusal> {
        for vertex in [from, to] {
            require(self.vertices.contains(vertex), Refusal::Gone)?;
            require(self.vertices[vertex].is_none() || self.gap(vertex).is_some(), Refusal::NoGap(vertex))?;
        }
        let [out, back] = [from, to].map(|origin| {
            let own = self.halves.upcoming();
            self.halves.add(HalfRecord { origin, pair: own, next: own, previous: own, left: None })
        });
        for (half, pair) in [(out, back), (back, out)] {
            self.halves[half].pair = pair;
            self.link(half, pair);
        }
        for (vertex, leaving, arriving) in [(from, out, back), (to, back, out)] {
            if let Some(gap) = self.gap(vertex) {
                self.link(arriving, self.next(gap));
                self.link(gap, leaving);
            }
            self.vertices[vertex].get_or_insert(leaving);
        }
        Ok(out)
    }

    /// Fills a closed chain of free half-edges. A refusal may have reordered the gaps at its vertices, and no more.
    pub fn add_polygon(&mut self, rim: &[Half]) -> Result<Polygon, Refusal> {
        require(rim.iter().all(|&half| self.halves.contains(half)), Refusal::Gone)?;
        require(!rim.is_empty() && rim.iter().collect::<FxHashSet<_>>().len() == rim.len(), Refusal::NotAChain)?;
        around(rim).try_for_each(|(half, next)| self.require_free_corner(half, next))?;
        let polygon = self.polygons.add(rim[0]);
        // Each corner is taken as soon as it is made, or a rim that passes a vertex twice could use it as a gap.
        for (half, next) in around(rim) {
            if let Err(refusal) = self.reorder(half, next) {
                rim.iter().for_each(|&half| self.halves[half].left = None);
                self.polygons.remove(polygon);
                return Err(refusal);
            }
            self.halves[half].left = Some(polygon);
        }
        Ok(polygon)
    }

    /// Makes `leaving` follow `arriving`, by moving all that lies between them to another gap at their vertex.
    ///
    /// ```text
    ///   arriving [between] leaving ... gap      =>      arriving leaving ... gap [between]
    /// ```
    pub fn make_adjacent(&mut self, arriving: Half, leaving: Half) -> Result<(), Refusal> {
        require(self.halves.contains(arriving) && self.halves.contains(leaving), Refusal::Gone)?;
        self.require_free_corner(arriving, leaving)?;
        self.reorder(arriving, leaving)
    }

    fn reorder(&mut self, arriving: Half, leaving: Half) -> Result<(), Refusal> {
        let (first, last) = (self.next(arriving), self.halves[leaving].previous);
        if first == leaving {
            return Ok(());
        }
        let gap = cycle(self.pair(leaving), |half| self.pair(self.next(half)))
            .take_while(|&half| half != arriving)
            .filter(|&half| self.left(half).is_none())
            .last()
            .ok_or(Refusal::NoGap(self.origin(leaving)))?;
        self.link(last, self.next(gap));
        self.link(gap, first);
        self.link(arriving, leaving);
        Ok(())
    }

    /// Removes a polygon and leaves its edges.
    pub fn remove_polygon(&mut self, polygon: Polygon) -> Result<(), Refusal> {
        require(self.polygons.contains(polygon), Refusal::Gone)?;
        for half in self.rim(polygon).collect::<Vec<_>>() {
            self.halves[half].left = None;
        }
        self.polygons.remove(polygon);
        Ok(())
    }

    /// Removes an edge and the polygons at it.
    pub fn remove_edge(&mut self, half: Half) -> Result<(), Refusal> {
        require(self.halves.contains(half), Refusal::Gone)?;
        let halves = [half, self.pair(half)];
        for half in halves {
            self.left(half).map_or(Ok(()), |polygon| self.remove_polygon(polygon))?;
        }
        let others = halves.map(|half| self.star(self.origin(half)).find(|other| !halves.contains(other)));
        for (half, other) in halves.into_iter().zip(others) {
            let HalfRecord { origin, pair, previous, .. } = self.halves[half];
            self.vertices[origin] = other;
            self.link(previous, self.next(pair));
            self.link(pair, half);
        }
        halves.into_iter().for_each(|half| self.halves.remove(half));
        Ok(())
    }

    /// Removes a vertex, and the edges and polygons at it.
    pub fn remove_vertex(&mut self, vertex: Vertex) -> Result<(), Refusal> {
        require(self.vertices.contains(vertex), Refusal::Gone)?;
        while let Some(half) = self.vertices[vertex] {
            self.remove_edge(half)?;
        }
        self.vertices.remove(vertex);
        self.points.remove(vertex);
        Ok(())
    }

    fn require_free_corner(&self, arriving: Half, leaving: Half) -> Result<(), Refusal> {
        require(self.origin(self.pair(arriving)) == self.origin(leaving), Refusal::NotAChain)?;
        [arriving, leaving].into_iter().try_for_each(|half| require(self.left(half).is_none(), Refusal::Taken(half)))
    }

    /// A free half-edge that arrives at the vertex.
    fn gap(&self, vertex: Vertex) -> Option<Half> {
        self.star(vertex).map(|half| self.pair(half)).find(|&half| self.left(half).is_none())
    }

    fn link(&mut self, half: Half, next: Half) {
        self.halves[half].next = next;
        self.halves[next].previous = half;
    }
}
