use crate::geometry::tolerance::NO_ANGLE;
use crate::geometry::{
    Bounds, Flat, Plane, Point, Quad, around, distance_to_segment, encloses, mean, nearest_share, vector_area,
};
use smallvec::{SmallVec, smallvec};

pub(crate) type Triangle = [Point; 3];

pub(crate) fn distance_to_triangle(triangle: Triangle, point: Point) -> f64 {
    let [a, b, c] = triangle;
    let normal = (b - a).cross(c - a).normalize_or_zero();
    let is_over_it = around(&triangle).all(|(p, q)| (q - p).cross(point - p).dot(normal) > 0.0);
    if is_over_it {
        return (point - a).dot(normal).abs();
    }
    around(&triangle).map(|(p, q)| distance_to_segment(p, q, point)).fold(f64::INFINITY, f64::min)
}

/// An outer ring and then its holes, which run the other way round. No ring repeats its first point.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Polygon {
    pub rings: SmallVec<[Vec<Point>; 1]>,
}

impl Polygon {
    pub fn new(outer: Vec<Point>) -> Self {
        Self { rings: smallvec![outer] }
    }

    /// Takes the ring of the largest area as the outer one.
    pub fn from_rings(mut rings: Vec<Vec<Point>>) -> Self {
        if rings.len() > 1 {
            rings.sort_by(|a, b| vector_area(b).length().total_cmp(&vector_area(a).length()));
        }
        Self { rings: rings.into() }
    }

    /// The faces of a solid, directed outward, that passes through like sections one after another. Its ends come first.
    pub fn lofted(sections: &[Self]) -> Vec<Self> {
        let [first, second, ..] = sections else { return Vec::new() };
        let mut faces = vec![first.clone(), sections[sections.len() - 1].clone()];
        faces[0].turn_over();
        for pair in sections.windows(2) {
            faces.extend(pair[0].edges().zip(pair[1].edges()).map(|((a, b), (d, c))| Self::new(vec![a, b, c, d])));
        }
        if first.vector_area().dot(mean(second.points()) - mean(first.points())) < 0.0 {
            faces.iter_mut().for_each(Self::turn_over);
        }
        faces
    }

    pub fn extruded(self, by: Point) -> Vec<Self> {
        let end = self.moved(by);
        Self::lofted(&[self, end])
    }

    pub fn moved(&self, by: Point) -> Self {
        Self { rings: self.rings.iter().map(|ring| ring.iter().map(|&point| point + by).collect()).collect() }
    }

    fn turn_over(&mut self) {
        self.rings.iter_mut().for_each(|ring| ring.reverse());
    }

    pub fn points(&self) -> impl Iterator<Item = Point> + '_ {
        self.rings.iter().flatten().copied()
    }

    pub fn edges(&self) -> impl Iterator<Item = (Point, Point)> + '_ {
        self.rings.iter().flat_map(|ring| around(ring))
    }

    pub fn vector_area(&self) -> Point {
        self.as_quad().map_or_else(|| self.rings.iter().map(|ring| vector_area(ring)).sum(), Quad::vector_area)
    }

    pub fn area(&self) -> f64 {
        self.vector_area().length()
    }

    pub fn plane(&self) -> Plane {
        Plane::new(mean(self.points()), self.vector_area())
    }

    /// Its rings in the frame of a plane.
    pub fn flattened(&self, plane: &Plane) -> Vec<Vec<Flat>> {
        self.rings.iter().map(|ring| ring.iter().map(|&point| plane.flatten(point)).collect()).collect()
    }

    pub fn bounds(&self) -> Bounds {
        self.rings.iter().map(|ring| Bounds::of(ring.iter().copied())).fold(Bounds::EMPTY, Bounds::union)
    }

    fn as_quad(&self) -> Option<Quad> {
        if let [ring] = &self.rings[..] { ring[..].try_into().ok().map(Quad) } else { None }
    }

    /// How far the farthest corner is out of its plane.
    pub fn warp(&self) -> f64 {
        if let Some(warp) = self.as_quad().and_then(Quad::warp) {
            return warp;
        }
        let (centre, normal) = (mean(self.points()), self.vector_area().try_normalize().unwrap_or(Point::Z));
        self.points().map(|point| (point - centre).dot(normal).abs()).fold(0.0, f64::max)
    }

    /// Triangles that cover the polygon exactly and face the way it does.
    pub fn triangles(&self) -> Vec<Triangle> {
        if let Some(triangles) = self.as_quad().and_then(Quad::triangles) {
            return triangles.into();
        }
        let points: Vec<Point> = self.points().collect();
        let plane = self.plane();
        let ends = self.rings.iter().scan(0, |end, ring| {
            *end += ring.len();
            Some(*end)
        });
        let hole_starts: Vec<usize> = ends.filter(|&end| end < points.len()).collect();
        let mut corners: Vec<usize> = Vec::new();
        earcut::Earcut::new().earcut(points.iter().map(|&p| plane.flatten(p).to_array()), &hole_starts, &mut corners);
        let facing = |[a, b, c]: Triangle| {
            if (b - a).cross(c - a).dot(plane.normal) < 0.0 { [a, c, b] } else { [a, b, c] }
        };
        corners.chunks_exact(3).map(|t| facing([points[t[0]], points[t[1]], points[t[2]]])).collect()
    }

    /// As [`Self::triangles`], with no corner where an edge goes straight on. A corridor may have thousands of those.
    pub fn fewest_triangles(&self) -> Vec<Triangle> {
        let true_corners = |ring: &Vec<Point>| {
            let mut corners = Vec::new();
            let mut before = ring.last().copied().unwrap_or_default();
            for (at, after) in around(ring) {
                let (arriving, leaving) = (at - before, after - at);
                let ahead = arriving.dot(leaving);
                if ahead <= 0.0 || arriving.cross(leaving).length_squared() > (NO_ANGLE * ahead).powi(2) {
                    corners.push(at);
                }
                before = at;
            }
            corners
        };
        if self.as_quad().is_some() {
            return self.triangles();
        }
        Self { rings: self.rings.iter().map(true_corners).collect() }.triangles()
    }

    /// Whether the point, seen along the normal, is on the polygon and not in a hole.
    pub fn covers(&self, point: Point) -> bool {
        let plane = self.plane();
        let within = |ring: &&Vec<Point>| {
            encloses(&ring.iter().map(|&p| plane.flatten(p)).collect::<Vec<Flat>>(), plane.flatten(point))
        };
        self.rings.iter().filter(within).count() % 2 == 1
    }

    pub fn distance_to_edge(&self, point: Point) -> f64 {
        self.edges().map(|(a, b)| distance_to_segment(a, b, point)).fold(f64::INFINITY, f64::min)
    }

    /// The point itself if it is on the polygon, else one that is near to it and clear of the edge.
    pub fn point_near(&self, point: Point) -> Point {
        /// In metres.
        const CLEAR_OF_EDGE: f64 = 0.2;
        if self.covers(point) {
            return point;
        }
        let within = |triangle: Triangle| {
            let on_edges = (0..3)
                .map(move |n| (triangle[n], triangle[(n + 1) % 3]))
                .map(move |(a, b)| a.lerp(b, nearest_share(a, b, point)));
            on_edges.map(move |near| near.move_towards(mean(triangle), CLEAR_OF_EDGE))
        };
        self.triangles()
            .into_iter()
            .flat_map(within)
            .min_by(|a, b| a.distance(point).total_cmp(&b.distance(point)))
            .unwrap_or(point)
    }

    /// A point well clear of the edge, as the centroid need not be: the centre of the largest circle in a triangle.
    pub fn deep_point(&self) -> Point {
        let circles = self.triangles().into_iter().map(|[a, b, c]| {
            let [x, y, z] = [b.distance(c), c.distance(a), a.distance(b)];
            ((b - a).cross(c - a).length() / (x + y + z), a + ((b - a) * y + (c - a) * z) / (x + y + z))
        });
        let largest = circles.filter(|circle| circle.0.is_finite()).max_by(|a, b| a.0.total_cmp(&b.0));
        largest.map_or_else(|| mean(self.points()), |(_, centre)| centre)
    }

    /// The centroid where that is on the polygon, else the middle of its largest triangle.
    pub fn middle(&self) -> Point {
        let triangles = self.triangles();
        let area = |triangle: &Triangle| vector_area(triangle).length();
        let total: f64 = triangles.iter().map(area).sum();
        let centroid = triangles.iter().map(|t| mean(*t) * area(t)).sum::<Point>() / total;
        if centroid.is_finite() && self.covers(centroid) {
            return centroid;
        }
        triangles.iter().max_by(|a, b| area(a).total_cmp(&area(b))).map_or_else(|| mean(self.points()), |t| mean(*t))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hole_is_left_out_of_the_area_the_triangles_and_the_middle() {
        let ring = |corners: [(f64, f64); 4]| corners.map(|(x, z)| Point::new(x, 2.0, z)).to_vec();
        let hole = ring([(1., 1.), (1., 3.), (3., 3.), (3., 1.)]);
        let wall = Polygon::from_rings(vec![hole, ring([(0., 0.), (4., 0.), (4., 4.), (0., 4.)])]);
        assert_eq!(wall.area(), 12.0);
        assert_eq!(wall.triangles().iter().map(|t| vector_area(t)).sum::<Point>(), wall.vector_area());
        assert!(!wall.covers(Point::new(2.0, 2.0, 2.0)));
        assert!(wall.covers(wall.middle()));
    }
}
