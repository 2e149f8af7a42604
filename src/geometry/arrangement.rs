//! The arrangement of edges in a plane: the faces into which they divide it.
//!
//! The edges run between [welded corners](Corners). Each is given once, and they meet only at their ends, so cut them
//! where they cross first. [`bounded_faces`] gives the faces as polygons with holes. An [`Arrangement`] is the step
//! before that, for whoever needs to know which face is across an edge.

use super::{Bounds, Corner, Corners, Flat, Plane, Polygon, around, encloses, signed_area};

/// One direction of an edge. Edge `i` has two darts: `2 * i` runs along it and `2 * i + 1` against it.
pub(crate) type Dart = usize;

/// Edges in a plane, and the cycles that run round the faces between them.
pub(crate) struct Arrangement {
    /// Where each dart starts.
    starts: Vec<Corner>,
    /// The cycle that each dart is in.
    cycle_of: Vec<usize>,
    cycles: Vec<Cycle>,
}

/// Darts that follow each other with one face on their left.
struct Cycle {
    darts: Vec<Dart>,
    outline: Vec<Flat>,
    bounds: Bounds,
    /// Negative for the cycle round the outside of an island, which is a connected set of edges.
    area: f64,
}

impl Cycle {
    fn new(darts: Vec<Dart>, places: &[Flat]) -> Self {
        let outline: Vec<Flat> = darts.iter().map(|&dart| places[dart]).collect();
        let bounds = Bounds::of(outline.iter().map(|place| place.extend(0.0)));
        Self { area: signed_area(&outline), darts, outline, bounds }
    }

    /// Whether a cycle of another island lies inside this one.
    fn surrounds(&self, island: &Self) -> bool {
        self.bounds.contains(island.bounds) && encloses(&self.outline, island.outline[0])
    }
}

impl Arrangement {
    /// Left and right are as seen from the side that the plane's normal points to.
    pub fn new(edges: &[[Corner; 2]], plane: &Plane, corners: &Corners) -> Self {
        Self::traced(edges, plane, corners, 0..2 * edges.len())
    }

    /// Each cycle starts at the first of its darts in `order`, and the cycles are numbered in that order too.
    fn traced(edges: &[[Corner; 2]], plane: &Plane, corners: &Corners, order: impl IntoIterator<Item = Dart>) -> Self {
        const UNTRACED: usize = usize::MAX;
        let starts = edges.as_flattened().to_vec();
        let places: Vec<Flat> = starts.iter().map(|&corner| plane.flatten(corners[corner])).collect();
        let next = successors(&starts, &places);
        let mut cycle_of = vec![UNTRACED; starts.len()];
        let mut cycles = Vec::new();
        for mut dart in order {
            let mut darts = Vec::new();
            while cycle_of[dart] == UNTRACED {
                cycle_of[dart] = cycles.len();
                darts.push(dart);
                dart = next[dart];
            }
            if !darts.is_empty() {
                cycles.push(Cycle::new(darts, &places));
            }
        }
        Self { starts, cycle_of, cycles }
    }

    /// Cycles go by the numbers below this.
    pub fn cycle_count(&self) -> usize {
        self.cycles.len()
    }

    pub fn darts(&self, cycle: usize) -> &[Dart] {
        &self.cycles[cycle].darts
    }

    /// The corners of a cycle, in order.
    pub fn ring(&self, cycle: usize) -> impl Iterator<Item = Corner> {
        self.darts(cycle).iter().map(|&dart| self.starts[dart])
    }

    /// The cycle on the other side of the dart's edge.
    pub fn right_of(&self, dart: Dart) -> usize {
        self.cycle_of[reverse(dart)]
    }

    /// From the most negative up, so the outside of an island comes before those of the islands within it.
    pub fn cycles_by_area(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.cycles.len()).collect();
        order.sort_by(|&a, &b| self.cycles[a].area.total_cmp(&self.cycles[b].area));
        order
    }

    /// Among cycles of other islands, the one whose face this island lies in.
    pub fn smallest_around(&self, island: usize, among: &[usize]) -> Option<usize> {
        let around = among.iter().copied().filter(|&cycle| self.cycles[cycle].surrounds(&self.cycles[island]));
        around.min_by(|&a, &b| self.cycles[a].area.total_cmp(&self.cycles[b].area))
    }
}

fn reverse(dart: Dart) -> Dart {
    dart ^ 1
}

/// For each dart, the next in its cycle. To keep a face on the left, that is the next clockwise from the way back.
fn successors(starts: &[Corner], places: &[Flat]) -> Vec<Dart> {
    let mut darts: Vec<Dart> = (0..starts.len()).collect();
    let bearings: Vec<f64> = darts.iter().map(|&dart| (places[reverse(dart)] - places[dart]).to_angle()).collect();
    darts.sort_by(|&a, &b| starts[a].cmp(&starts[b]).then(bearings[a].total_cmp(&bearings[b])));
    let mut next = vec![0; starts.len()];
    for leaving_one_corner in darts.chunk_by(|&a, &b| starts[a] == starts[b]) {
        for (onward, back) in around(leaving_one_corner) {
            next[reverse(back)] = onward;
        }
    }
    next
}

/// The faces that the edges enclose, the smallest first. Each looks the way the plane does.
///
/// Here an edge may be repeated or have no length. Edges that bound nothing are left out. Each ring starts at its lowest
/// corner, so the order and the directions of the edges make no difference.
pub(crate) fn bounded_faces(edges: &[[Corner; 2]], plane: &Plane, corners: &Corners) -> Vec<Polygon> {
    let edges = bounding_edges(edges, plane, corners);
    let ends = edges.as_flattened();
    let mut darts: Vec<Dart> = (0..ends.len()).collect();
    darts.sort_unstable_by_key(|&dart| (ends[dart], ends[reverse(dart)]));
    let arrangement = Arrangement::traced(&edges, plane, corners, darts);

    let cycles = &arrangement.cycles;
    let (mut outers, islands): (Vec<usize>, Vec<usize>) = (0..cycles.len()).partition(|&i| cycles[i].area > 0.0);
    outers.sort_by(|&a, &b| cycles[a].area.total_cmp(&cycles[b].area));
    let points = |cycle: usize| arrangement.ring(cycle).map(|corner| corners[corner]).collect();
    let mut faces: Vec<Polygon> = outers.iter().map(|&outer| Polygon::new(points(outer))).collect();
    for island in islands {
        let on_island = ends[cycles[island].darts[0]];
        let is_around = |&outer: &usize| {
            cycles[outer].surrounds(&cycles[island]) && arrangement.ring(outer).all(|corner| corner != on_island)
        };
        if let Some(smallest) = outers.iter().position(is_around) {
            faces[smallest].rings.push(points(island));
        }
    }
    faces
}

/// Each edge once, without those that have one cycle on both sides. Such an edge dangles, or leads to an island.
fn bounding_edges(edges: &[[Corner; 2]], plane: &Plane, corners: &Corners) -> Vec<[Corner; 2]> {
    let mut edges: Vec<_> = edges.iter().filter(|[a, b]| a != b).map(|&[a, b]| [a.min(b), a.max(b)]).collect();
    edges.sort_unstable();
    edges.dedup();
    let arrangement = Arrangement::new(&edges, plane, corners);
    let with_cycles = edges.into_iter().zip(arrangement.cycle_of.chunks(2));
    with_cycles.filter(|(_, cycles)| cycles[0] != cycles[1]).map(|(edge, _)| edge).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Point, Tolerance};

    /// The edges of some lines on the floor.
    fn drawn(lines: &[&[[i32; 2]]]) -> (Vec<[Corner; 2]>, Plane, Corners) {
        let mut corners = Corners::new(Tolerance::MILLIMETRE);
        let mut weld = |[x, y]: [i32; 2]| corners.weld(Point::new(x.into(), y.into(), 0.0));
        let edges = lines.iter().flat_map(|line| line.windows(2)).map(|step| [weld(step[0]), weld(step[1])]).collect();
        (edges, Plane::new(Point::ZERO, Point::Z), corners)
    }

    fn square(low: i32, high: i32) -> [[i32; 2]; 5] {
        [[low, low], [high, low], [high, high], [low, high], [low, low]]
    }

    #[test]
    fn a_diagonal_has_a_triangle_on_each_side() {
        let (edges, plane, corners) = drawn(&[&[[0, 0], [2, 2]], &square(0, 2)]);
        let arrangement = Arrangement::new(&edges, &plane, &corners);
        let order = arrangement.cycles_by_area();
        assert_eq!(order.iter().map(|&cycle| arrangement.cycles[cycle].area).collect::<Vec<_>>(), [-4.0, 2.0, 2.0]);
        let has = |cycle, x, y| arrangement.ring(cycle).any(|corner| corners[corner] == Point::new(x, y, 0.0));
        assert!(has(arrangement.right_of(0), 2.0, 0.0) && !has(arrangement.right_of(0), 0.0, 2.0));
        assert!(has(arrangement.right_of(1), 0.0, 2.0) && !has(arrangement.right_of(1), 2.0, 0.0));
    }

    #[test]
    fn an_island_lies_in_the_smallest_face_around_it() {
        let (edges, plane, corners) = drawn(&[&square(0, 9), &square(1, 5), &square(2, 3)]);
        let arrangement = Arrangement::new(&edges, &plane, &corners);
        let [large, middle, small] = [0, 8, 16].map(|dart| arrangement.cycle_of[dart]);
        assert_eq!(arrangement.smallest_around(arrangement.right_of(16), &[large, middle]), Some(middle));
        assert_eq!(arrangement.smallest_around(arrangement.right_of(0), &[middle, small]), None);
        let faces = bounded_faces(&edges, &plane, &corners);
        assert_eq!(faces.iter().map(Polygon::area).collect::<Vec<_>>(), [1.0, 15.0, 65.0]);
    }

    #[test]
    fn edges_that_bound_nothing_are_left_out_whatever_their_order() {
        let (to_island, dangling, repeated) = ([[0, 0], [1, 1]], [[4, 4], [5, 5], [5, 5]], [[4, 0], [0, 0]]);
        let (mut edges, plane, corners) = drawn(&[&square(0, 4), &square(1, 2), &to_island, &dangling, &repeated]);
        let faces = bounded_faces(&edges, &plane, &corners);
        let sizes: Vec<Vec<usize>> = faces.iter().map(|face| face.rings.iter().map(Vec::len).collect()).collect();
        assert_eq!(sizes, [vec![4], vec![4, 4]]);
        assert!(faces.iter().all(|face| face.vector_area().z > 0.0));
        edges.as_flattened_mut().reverse();
        assert_eq!(bounded_faces(&edges, &plane, &corners), faces);
    }
}
