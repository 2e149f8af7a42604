//! Constrained Delaunay triangulation.
//!
//! Unlike the ear clipping of [`Polygon::triangles`], which is quicker, it uses every corner and makes no sliver that
//! can be avoided. So the triangles of a face meet those of its neighbours edge to edge.
//!
//! [`Polygon::delaunay_triangles`] is for a polygon in space, and [`constrained_delaunay`] for rings in a plane.

use crate::geometry::{Flat, Point, Polygon, Triangle, around};
use spade::handles::{DirectedEdgeHandle, FixedVertexHandle};
use spade::{CdtEdge, ConstrainedDelaunayTriangulation, Point2, Triangulation};

type Mesh = ConstrainedDelaunayTriangulation<Point2<f64>>;
type Edge<'a> = DirectedEdgeHandle<'a, Point2<f64>, (), CdtEdge<()>, ()>;

/// Which part of the plane the rings bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fill {
    /// What lies within an odd number of them. They may run either way, and a corner may lie on another ring's edge.
    EvenOdd,
    /// What lies on the left of their edges. There are no triangles if that is unbounded, or a corner is on an edge.
    LeftOfEdges,
}

/// Anticlockwise triangles, whose corners are numbered through all the rings. None if two edges cross.
pub(crate) fn constrained_delaunay(rings: &[Vec<Flat>], fill: Fill) -> Option<Vec<[usize; 3]>> {
    let mut mesh = Mesh::new();
    let mut vertices = Vec::new();
    let mut edges = Vec::new();
    for ring in rings {
        let start = vertices.len();
        for point in ring {
            vertices.push(mesh.insert(spade::mitigate_underflow(Point2::new(point.x, point.y))).ok()?);
        }
        edges.extend(around(&vertices[start..]));
    }
    for &(from, to) in &edges {
        if mesh.try_add_constraint(from, to).is_empty() {
            return None;
        }
    }
    // Corners in one place are one vertex of the mesh.
    let mut numbers = vec![0; mesh.num_vertices()];
    for (number, vertex) in vertices.iter().enumerate() {
        numbers[vertex.index()] = number;
    }
    let triangles = match fill {
        Fill::EvenOdd => fill_from_hull(&mesh),
        Fill::LeftOfEdges => fill_from_edges(&mesh, &edges)?,
    };
    Some(triangles.into_iter().map(|triangle| triangle.map(|vertex| numbers[vertex])).collect())
}

/// Walking in from the convex hull, each ring that is crossed leads into the polygon or out of it.
fn fill_from_hull(mesh: &Mesh) -> Vec<[usize; 3]> {
    let mut is_seen = vec![false; mesh.num_all_faces()];
    let mut ways_in: Vec<(Edge, bool)> = mesh.convex_hull().map(|edge| (edge.rev(), false)).collect();
    let mut triangles = Vec::new();
    while let Some((edge, was_inside)) = ways_in.pop() {
        let Some(triangle) = edge.face().as_inner() else { continue };
        if is_seen[triangle.index()] {
            continue;
        }
        is_seen[triangle.index()] = true;
        let is_inside = was_inside != edge.is_constraint_edge();
        if is_inside {
            triangles.push(triangle.vertices().map(|vertex| vertex.index()));
        }
        ways_in.extend(triangle.adjacent_edges().map(|edge| (edge.rev(), is_inside)));
    }
    triangles
}

/// The polygon is on the left of each of its edges, and reaches from there to the other edges.
fn fill_from_edges(mesh: &Mesh, edges: &[(FixedVertexHandle, FixedVertexHandle)]) -> Option<Vec<[usize; 3]>> {
    let mut is_seen = vec![false; mesh.num_all_faces()];
    let mut ways_in: Vec<Edge> =
        edges.iter().map(|&(from, to)| mesh.get_edge_from_neighbors(from, to)).collect::<Option<_>>()?;
    let mut triangles = Vec::new();
    while let Some(edge) = ways_in.pop() {
        let triangle = edge.face().as_inner()?;
        if is_seen[triangle.index()] {
            continue;
        }
        is_seen[triangle.index()] = true;
        triangles.push(triangle.vertices().map(|vertex| vertex.index()));
        let open_edges = triangle.adjacent_edges().into_iter().filter(|edge| !edge.is_constraint_edge());
        ways_in.extend(open_edges.map(|edge| edge.rev()));
    }
    Some(triangles)
}

impl Polygon {
    /// Triangles that use every corner, and face the way the polygon does. None if its rings cross or touch an edge.
    pub fn delaunay_triangles(&self) -> Option<Vec<Triangle>> {
        let points: Vec<Point> = self.points().collect();
        let triangles = constrained_delaunay(&self.flattened(&self.plane()), Fill::LeftOfEdges)?;
        Some(triangles.into_iter().map(|triangle| triangle.map(|corner| points[corner])).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{signed_area, vector_area};

    fn ring(corners: &[(i8, i8)]) -> Vec<Flat> {
        corners.iter().map(|&(x, y)| Flat::new(x.into(), y.into())).collect()
    }

    fn area(rings: &[Vec<Flat>], fill: Fill) -> Option<f64> {
        let corners = rings.concat();
        Some(constrained_delaunay(rings, fill)?.iter().map(|triangle| signed_area(&triangle.map(|n| corners[n]))).sum())
    }

    #[test]
    fn a_wall_with_a_hole_is_covered_and_a_corner_on_a_straight_edge_is_used() {
        let rings = [ring(&[(0, 0), (2, 0), (4, 0), (4, 4), (0, 4)]), ring(&[(1, 1), (1, 3), (3, 3), (3, 1)])];
        assert_eq!([Fill::EvenOdd, Fill::LeftOfEdges].map(|fill| area(&rings, fill)), [Some(12.0); 2]);
        let upright = |ring: &Vec<Flat>| ring.iter().map(|at| Point::new(7.0, at.x, at.y)).collect();
        let triangles = Polygon { rings: rings.iter().map(upright).collect() }.delaunay_triangles().unwrap();
        assert_eq!(triangles.len(), 9);
        assert_eq!(triangles.iter().map(|triangle| vector_area(triangle)).sum::<Point>(), Point::X * 12.0);
    }

    #[test]
    fn only_the_even_odd_rule_takes_a_ring_that_runs_clockwise() {
        let rings = [ring(&[(0, 0), (0, 2), (1, 1), (2, 2), (2, 0)])];
        assert_eq!(area(&rings, Fill::EvenOdd), Some(3.0));
        assert_eq!(area(&rings, Fill::LeftOfEdges), None);
    }

    #[test]
    fn a_ring_that_crosses_itself_or_repeats_a_corner_has_no_triangles() {
        for corners in [[(0, 0), (2, 2), (2, 0), (0, 2)], [(0, 0), (2, 0), (2, 0), (0, 2)]] {
            assert_eq!([Fill::EvenOdd, Fill::LeftOfEdges].map(|fill| area(&[ring(&corners)], fill)), [None; 2]);
        }
    }
}
