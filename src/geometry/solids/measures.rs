//! Measures of a solid that is given as triangles facing outward.

use crate::geometry::tolerance::NO_LENGTH;
use crate::geometry::{Point, Ray, Triangle, is_inside, mean, vector_area};

/// A chord is drawn from each of this many of the largest triangles.
const CHORDS_TRIED: usize = 24;

fn cone_volume(apex: Point, [a, b, c]: Triangle) -> f64 {
    (a - apex).cross(b - apex).dot(c - apex) / 6.0
}

/// Negative if the triangles face inward.
pub(crate) fn signed_volume(triangles: &[Triangle]) -> f64 {
    triangles.iter().map(|&t| cone_volume(triangles[0][0], t)).sum()
}

/// The centroid where that is inside the solid, else the middle of a chord near it.
pub(crate) fn inner_point(triangles: &[Triangle]) -> Point {
    let apex = triangles.first().map_or(Point::ZERO, |t| t[0]);
    let moment: Point = triangles.iter().map(|&t| (t[0] + t[1] + t[2] + apex) / 4.0 * cone_volume(apex, t)).sum();
    let centroid = moment / signed_volume(triangles);
    if !centroid.is_finite() {
        return mean(triangles.iter().flatten().copied());
    }
    let sees_every_face = triangles.iter().all(|&t| cone_volume(centroid, t) > 0.0);
    if sees_every_face || is_inside(triangles, centroid) && !is_on_surface(triangles, centroid) {
        return centroid;
    }
    let mut largest = triangles.to_vec();
    largest.sort_by(|a, b| vector_area(b).length().total_cmp(&vector_area(a).length()));
    let chord_middles = largest.iter().take(CHORDS_TRIED).filter_map(|start| {
        let ray = Ray { origin: mean(*start), direction: -vector_area(start).try_normalize()? };
        let hits = triangles.iter().filter_map(|&t| ray.hit(t)).filter(|&distance| distance > NO_LENGTH);
        Some(ray.at(hits.min_by(f64::total_cmp)? / 2.0))
    });
    chord_middles.min_by(|a, b| a.distance(centroid).total_cmp(&b.distance(centroid))).unwrap_or(centroid)
}

fn is_on_surface(triangles: &[Triangle], point: Point) -> bool {
    triangles.iter().any(|&triangle| {
        let direction = vector_area(&triangle).normalize_or_zero();
        Ray { origin: point - direction * NO_LENGTH, direction }
            .hit(triangle)
            .is_some_and(|distance| distance < 2.0 * NO_LENGTH)
    })
}
