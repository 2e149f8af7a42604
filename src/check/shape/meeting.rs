//! How two bodies meet. The surface of one is cut along that of the other, until each piece is on one side of it.

use super::{ClosedSurface, TOUCH};
use crate::check::{Code, Problem};
use crate::geometry::{Bounds, Plane, Point, Polygon, Triangle, around, clip, mean, stitched, vector_area};

/// The pieces of one body's surface, by where they lie in another.
#[derive(Default)]
pub(super) struct Meeting {
    pub inside: Vec<Polygon>,
    pub outside: Vec<Polygon>,
    /// On the other's surface.
    pub shared: Vec<Polygon>,
}

/// What two bodies both take up.
pub(in crate::check) struct Overlap {
    pub is_copy: bool,
    at: Point,
    depth: f64,
    tolerance: f64,
    faces: Vec<Polygon>,
}

impl Overlap {
    pub fn problem(self, code: Code, message: String) -> Problem {
        /// Sewing compares each piece with every face so far.
        const MOST_SEWN: usize = 1000;
        let faces = if self.faces.len() <= MOST_SEWN {
            stitched(self.faces.iter().map(|piece| (piece.plane(), piece.points().collect())).collect())
        } else {
            self.faces
        };
        let problem = Problem::new(code, self.at, message).faces(faces);
        if self.is_copy { problem } else { problem.metres(self.depth, self.tolerance) }
    }
}

impl ClosedSurface {
    /// None if neither reaches deeper into the other than the tolerance and the warp of their faces.
    pub fn overlap(&self, other: &Self, tolerance: f64) -> Option<Overlap> {
        /// Each depth takes a look at every triangle.
        const MOST_MEASURED: usize = 40;
        let reach = tolerance.max(TOUCH) + self.warp + other.warp;
        if self.is_parted_from(other, reach) {
            return None;
        }
        let (own, others) = (self.meeting(other, reach), other.meeting(self, reach));
        if own.inside.is_empty() && others.inside.is_empty() {
            // A body that fills another's cavity has no piece outside it either, but then the other has.
            let is_copy = own.outside.is_empty() && others.outside.is_empty() && !own.shared.is_empty();
            return is_copy.then(|| Overlap {
                is_copy,
                at: own.shared[0].middle(),
                depth: 0.0,
                tolerance,
                faces: own.shared,
            });
        }
        let depths = [(&own.inside, other), (&others.inside, self)].into_iter().flat_map(|(pieces, host)| {
            let points =
                pieces.iter().take(MOST_MEASURED).flat_map(|piece| piece.points().chain([mean(piece.points())]));
            points.filter(|&point| host.contains(point)).map(|point| (host.distance(point), point))
        });
        let (depth, at) = depths.max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(Overlap { is_copy: false, at, depth, tolerance, faces: [own.inside, others.inside].concat() })
    }

    /// Whether a plane lies between the two. It tries those of the axes and of a few faces, which parts most neighbours.
    fn is_parted_from(&self, other: &Self, reach: f64) -> bool {
        const MOST_TRIED: usize = 40;
        let (a, b) = (self.bounds(), other.bounds());
        let parts = |triangle: &Triangle| {
            let axis = vector_area(triangle).normalize_or_zero();
            let [(low_a, high_a), (low_b, high_b)] = [self, other].map(|body| {
                let heights = body.corners.iter().map(|&corner| (corner - triangle[0]).dot(axis));
                heights.fold((f64::MAX, f64::MIN), |(low, high), height| (low.min(height), high.max(height)))
            });
            axis != Point::ZERO && (high_a - low_b).min(high_b - low_a) <= reach
        };
        (a.high - b.low).min(b.high - a.low).min_element() <= reach
            || self.triangles.iter().take(MOST_TRIED).chain(other.triangles.iter().take(MOST_TRIED)).any(parts)
    }

    /// What stays within `reach` of the other's surface is on it.
    pub(super) fn meeting(&self, other: &Self, reach: f64) -> Meeting {
        let mut meeting = Meeting::default();
        for triangle in &self.triangles {
            let plane = Plane::new(triangle[0], vector_area(triangle));
            let mut cutters = other.triangles_near(Bounds::of(*triangle).grown(reach));
            cutters.retain(|cutter| {
                let heights = cutter.map(|corner| plane.height(corner));
                heights.iter().any(|&h| h <= reach) && heights.iter().any(|&h| h >= -reach)
            });
            for piece in pieces(triangle.to_vec(), cutters, reach) {
                let mut samples = [mean(piece.iter().copied())].into_iter().chain(piece.iter().copied());
                let perimeter: f64 = around(&piece).map(|(a, b)| a.distance(b)).sum();
                let list = match samples.find(|&point| !other.touches(point, reach)) {
                    Some(clear) if other.contains(clear) => &mut meeting.inside,
                    Some(_) => &mut meeting.outside,
                    // A strip along an edge is near the surface without lying on it.
                    None if vector_area(&piece).length() < reach * perimeter => continue,
                    None => &mut meeting.shared,
                };
                list.push(Polygon::new(piece));
            }
        }
        meeting
    }
}

/// Cuts a convex polygon along the plane of each triangle that comes near it and has some of it on either side.
fn pieces(whole: Vec<Point>, cutters: Vec<Triangle>, reach: f64) -> Vec<Vec<Point>> {
    let (mut done, mut waiting) = (Vec::new(), vec![(whole, cutters)]);
    while let Some((piece, mut cutters)) = waiting.pop() {
        let bounds = Bounds::of(piece.iter().copied()).grown(reach);
        cutters.retain(|&cutter| Bounds::of(cutter).meets(bounds));
        let divides =
            |plane: &Plane| [1.0, -1.0].iter().all(|way| piece.iter().any(|&p| way * plane.height(p) > reach));
        let mut planes = std::iter::from_fn(|| cutters.pop()).map(|cutter| Plane::new(cutter[0], vector_area(&cutter)));
        let Some(plane) = planes.find(divides) else {
            done.push(piece);
            continue;
        };
        for way in [1.0, -1.0] {
            waiting.push((clip(&piece, |point| way * plane.height(point)), cutters.clone()));
        }
    }
    done
}
