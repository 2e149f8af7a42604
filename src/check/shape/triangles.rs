//! Constrained Delaunay triangles. Unlike ear clipping, they use every point and make no sliver that can be avoided,
//! so a sound face shows no fold and meets its neighbours edge to edge.

use super::rings::is_plainly_convex;
use crate::geometry::Flat;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

/// For rings with no flaw. The points are numbered through all the rings, and the triangles face either way.
pub(super) fn triangulate(rings: &[Vec<Flat>]) -> Vec<[usize; 3]> {
    match rings[0][..] {
        _ if !is_plainly_convex(rings) => delaunay(rings).unwrap_or_default(),
        // The Delaunay diagonal is the one whose opposite angles sum to no more than half a turn.
        [a, b, c, d] if (a - b).angle_to(c - b).abs() + (a - d).angle_to(c - d).abs() > std::f64::consts::PI => {
            vec![[0, 1, 3], [1, 2, 3]]
        }
        [_, _, _, _] => vec![[0, 1, 2], [0, 2, 3]],
        _ => vec![[0, 1, 2]],
    }
}

fn delaunay(rings: &[Vec<Flat>]) -> Option<Vec<[usize; 3]>> {
    let mut mesh = ConstrainedDelaunayTriangulation::<Point2<f64>>::new();
    let mut handles = Vec::new();
    for point in rings.iter().flatten() {
        handles.push(mesh.insert(spade::mitigate_underflow(Point2::new(point.x, point.y))).ok()?);
    }
    let mut numbers = vec![0; mesh.num_vertices()];
    handles.iter().enumerate().for_each(|(number, handle)| numbers[handle.index()] = number);
    let mut rest = &handles[..];
    for ring in rings {
        for (from, to) in crate::geometry::around(rest.split_off(..ring.len())?) {
            if mesh.try_add_constraint(from, to).is_empty() {
                return None;
            }
        }
    }
    // Walking in from the hull, each ring that is crossed leads into the face or out of it.
    let mut is_seen = vec![false; mesh.num_all_faces()];
    let mut ways: Vec<_> = mesh.convex_hull().map(|edge| (edge.rev(), false)).collect();
    let mut triangles = Vec::new();
    while let Some((edge, was_inside)) = ways.pop() {
        let Some(face) = edge.face().as_inner() else { continue };
        if !std::mem::replace(&mut is_seen[face.index()], true) {
            let is_inside = was_inside != edge.is_constraint_edge();
            triangles.extend(is_inside.then(|| face.vertices().map(|vertex| numbers[vertex.index()])));
            ways.extend(face.adjacent_edges().map(|edge| (edge.rev(), is_inside)));
        }
    }
    Some(triangles)
}
