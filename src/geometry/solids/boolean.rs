//! Union, intersection and difference of solids, all by one rule.
//!
//! Each face is cut where other solids meet it. A piece is then part of the result's surface if the result lies on
//! exactly one of its sides. So it does not matter which way the faces were directed.

use super::stitch::stitched;
use crate::geometry::tolerance::WRITTEN_LENGTH;
use crate::geometry::{
    Bounds, Plane, Point, Polygon, Triangle, clip_with_slack, is_inside, mean, signed_volume, vector_area,
};

/// A point that is nearer than this to a plane, in metres, is in it.
pub(super) const THIN: f64 = WRITTEN_LENGTH;
/// How far before and behind a piece it is asked what lies there.
const PROBE: f64 = 2.0 * THIN;
/// A triangle cuts those that it comes this near to, which is farther than they are probed.
const REACH: f64 = 3.0 * THIN;
/// Beyond this many pieces, the solids are not those of a room.
const MOST_PIECES: usize = 20_000;

/// A closed surface.
pub(crate) struct Body {
    triangles: Vec<Triangle>,
    pub bounds: Bounds,
}

impl Body {
    pub fn new(faces: &[Polygon]) -> Self {
        Self::of_triangles(faces.iter().flat_map(Polygon::triangles).collect())
    }

    pub fn of_triangles(mut triangles: Vec<Triangle>) -> Self {
        triangles.retain(|triangle| (THIN * THIN..f64::MAX).contains(&vector_area(triangle).length()));
        Self { bounds: Bounds::of(triangles.iter().flatten().copied()), triangles }
    }

    pub fn triangles(&self) -> &[Triangle] {
        &self.triangles
    }

    pub fn volume(&self) -> f64 {
        signed_volume(&self.triangles).abs()
    }

    pub fn holds(&self, point: Point) -> bool {
        self.bounds.contains(Bounds::of([point])) && is_inside(&self.triangles, point)
    }
}

/// The faces, directed outward, of all that `holds` accepts, which is told for a point whether each body holds it.
pub(crate) fn combine(bodies: &[Body], holds: impl Fn(&[bool]) -> bool) -> Option<Vec<Polygon>> {
    let (mut kept, mut count) = (Vec::new(), 0);
    for (rank, body) in bodies.iter().enumerate() {
        for &triangle in &body.triangles {
            let normal = vector_area(&triangle).normalize();
            let others = bodies.iter().enumerate().filter(|&(other, _)| other != rank).map(|(_, other)| other);
            for mut piece in pieces(triangle, others)? {
                count += 1;
                let middle = mean(piece.iter().copied());
                let [behind, in_front] = [-PROBE, PROBE]
                    .map(|offset| bodies.iter().map(|body| body.holds(middle + normal * offset)).collect::<Vec<_>>());
                // Where several bodies have a face in one place, the first of them gives it.
                if holds(&behind) != holds(&in_front) && behind[..rank] == in_front[..rank] {
                    if holds(&in_front) {
                        piece.reverse();
                    }
                    kept.push((Plane::new(middle, if holds(&behind) { normal } else { -normal }), piece));
                }
            }
            if count > MOST_PIECES {
                return None;
            }
        }
    }
    Some(stitched(kept))
}

/// Convex pieces of a triangle, none of which passes through the surface of a body.
fn pieces<'a>(triangle: Triangle, bodies: impl Iterator<Item = &'a Body>) -> Option<Vec<Vec<Point>>> {
    let (own, reach) = (Plane::new(triangle[0], vector_area(&triangle)), Bounds::of(triangle).grown(REACH));
    let mut pieces = vec![triangle.to_vec()];
    for cutter in bodies.filter(|body| body.bounds.meets(reach)).flat_map(|body| &body.triangles) {
        let heights = cutter.map(|corner| own.height(corner));
        let is_clear = heights.iter().all(|&h| h > REACH) || heights.iter().all(|&h| h < -REACH);
        let bounds = Bounds::of(*cutter).grown(REACH);
        if is_clear || !bounds.meets(reach) {
            continue;
        }
        let plane = Plane::new(cutter[0], vector_area(cutter));
        for i in 0..pieces.len() {
            let reaches = |side: f64| pieces[i].iter().any(|&point| side * plane.height(point) > THIN);
            if reaches(1.0) && reaches(-1.0) && Bounds::of(pieces[i].iter().copied()).meets(bounds) {
                let [above, below] =
                    [1.0, -1.0].map(|side| clip_with_slack(&pieces[i], THIN, |point| side * plane.height(point)));
                pieces[i] = above;
                pieces.push(below);
            }
        }
        if pieces.len() > MOST_PIECES {
            return None;
        }
    }
    Some(pieces)
}
