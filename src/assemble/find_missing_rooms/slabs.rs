//! What lies under and over a part of a cut, found by plumb lines at points all over it.

use super::{LEAST_HEIGHT, SAME_LEVEL, shape};
use crate::geometry::{Body, Bounds, BoxTree, Flat, Plane, Point, Polygon, Region, Tolerance, Triangle};
use crate::geometry::{encloses, vector_area};
use crate::survey::{Element, Role, Space};

/// About this many plumb lines are let down in the box around a room.
const PLUMB_LINES: f64 = 150.0;
/// How far under the cut a floor may lie, in metres.
const DEEPEST_FLOOR: f64 = 1.9;
/// A room has a floor, or a ceiling, if this share of its plumb lines meets one.
const LEAST_SHARE: f64 = 0.2;
/// A level ceiling that a smaller share meets is only a beam or a ledge.
const LEAST_CEILING_SHARE: f64 = 0.05;
/// The least upward part of the normal of a face that is a floor or a ceiling, and of one that is level.
const LEAST_UPWARD: f64 = 0.2;
const LEVEL: f64 = 0.9999;
const MOST_ROOF_PLANES: usize = 8;

/// The faces of the slabs and of the file's spaces, but for the upright ones.
pub(in crate::assemble) struct Slabs {
    /// Each with the number of its slab, or none for a space.
    triangles: Vec<(Triangle, Option<usize>)>,
    tree: BoxTree<usize>,
    /// By the number of the slab.
    holes: Vec<Vec<Body>>,
}

/// What one plumb line meets first.
struct Plumb {
    at: Flat,
    floor: Option<f64>,
    /// From the lowest up.
    overhead: Vec<Plane>,
    is_under_slab: bool,
    /// The top of a space below that reaches up through the floor.
    space_below: Option<f64>,
}

/// The plumb lines of one room.
pub(in crate::assemble) struct Sounding(Vec<Plumb>);

impl Slabs {
    pub fn of(fabric: &[Element], spaces: &[Space]) -> Self {
        let slabs: Vec<&Element> = fabric.iter().filter(|element| element.role == Role::Slab).collect();
        let of_slabs = slabs
            .iter()
            .enumerate()
            .flat_map(|(number, slab)| slab.solids.iter().flatten().map(move |face| (face, Some(number))));
        let of_spaces = spaces.iter().filter(|space| !space.is_rough).flat_map(Space::faces).map(|face| (face, None));
        let is_lying = |face: &Polygon| face.vector_area().normalize_or_zero().z.abs() > LEAST_UPWARD;
        let mut triangles = Vec::new();
        for (face, slab) in of_slabs.chain(of_spaces).filter(|(face, _)| is_lying(face)) {
            triangles.extend(face.triangles().into_iter().map(|triangle| (triangle, slab)));
        }
        let tree = BoxTree::new(triangles.iter().map(|(triangle, _)| Bounds::of(*triangle)).zip(0..));
        let holes = slabs.iter().map(|slab| slab.holes.iter().map(|hole| Body::new(hole)).collect()).collect();
        Self { triangles, tree, holes }
    }

    pub fn sound(&self, plan: &Region, cut: f64) -> Sounding {
        let [low, high] = plan.extent();
        let size = high - low;
        let counts = (size / (size.x * size.y / PLUMB_LINES).sqrt()).ceil().clamp(Flat::ONE, Flat::splat(PLUMB_LINES));
        let rings: Vec<Vec<Flat>> = plan.rings().collect();
        let mut plumbs = Vec::new();
        for (column, row) in (0..counts.x as u32).flat_map(|x| (0..counts.y as u32).map(move |y| (x, y))) {
            // A little off the middle of each square, where the edges of round-numbered slabs do not run.
            let at = low + size * (Flat::new(column.into(), row.into()) + Flat::new(0.493, 0.511)) / counts;
            if rings.iter().filter(|ring| encloses(ring, at)).count() % 2 == 1 {
                plumbs.push(self.plumb(at, cut));
            }
        }
        Sounding(plumbs)
    }

    fn plumb(&self, at: Flat, cut: f64) -> Plumb {
        let mut plumb = Plumb { at, floor: None, overhead: Vec::new(), is_under_slab: false, space_below: None };
        self.tree.each_meeting(Bounds { low: at.extend(cut - DEEPEST_FLOOR), high: at.extend(f64::MAX) }, |number| {
            let (triangle, slab) = self.triangles[number];
            if !encloses(&triangle.map(Point::truncate), at) {
                return;
            }
            let normal = vector_area(&triangle);
            let plane = Plane::new(triangle[0], normal * normal.z.signum());
            let height = shape::height_of(&plane, at);
            if slab.is_some_and(|slab| self.has_hole(slab, at.extend(height))) || height < cut - DEEPEST_FLOOR {
                return;
            }
            plumb.is_under_slab |= slab.is_some() && height > cut;
            let highest = |known: Option<f64>| Some(known.map_or(height, |known| known.max(height)));
            match slab {
                _ if height > cut => plumb.overhead.push(plane),
                Some(_) if plane.normal.z > LEVEL || height < cut - SAME_LEVEL => plumb.floor = highest(plumb.floor),
                Some(_) => {}
                None => plumb.space_below = highest(plumb.space_below),
            }
        });
        plumb.overhead.sort_by(|a, b| shape::height_of(a, at).total_cmp(&shape::height_of(b, at)));
        plumb
    }

    /// A hole may end exactly at the faces of its slab.
    fn has_hole(&self, slab: usize, on_face: Point) -> bool {
        let beside = [1.0, -1.0].map(|sign| on_face + Point::Z * sign * Tolerance::FLATNESS.0);
        self.holes[slab].iter().any(|hole| beside.iter().any(|&point| hole.holds(point)))
    }
}

impl Sounding {
    fn is_enough(&self, count: usize, share: f64) -> bool {
        count > 0 && count as f64 >= share * self.0.len() as f64
    }

    pub fn has_floor(&self) -> bool {
        self.is_enough(self.0.iter().filter(|plumb| plumb.floor.is_some()).count(), LEAST_SHARE)
    }

    pub fn has_ceiling(&self) -> bool {
        self.is_enough(self.0.iter().filter(|plumb| !plumb.overhead.is_empty()).count(), 1.0 - LEAST_SHARE)
    }

    pub fn has_slab_overhead(&self) -> bool {
        self.is_enough(self.0.iter().filter(|plumb| plumb.is_under_slab).count(), LEAST_SHARE)
    }

    /// Whether no more is over it than the eaves of a roof.
    pub fn is_under_sky(&self) -> bool {
        self.is_enough(self.0.iter().filter(|plumb| plumb.overhead.is_empty()).count(), 1.0 - LEAST_SHARE)
    }

    /// The median height of the floor, but above any space that reaches up through it.
    pub fn floor(&self) -> Option<f64> {
        let mut heights: Vec<f64> = self.0.iter().filter_map(|plumb| plumb.floor).collect();
        heights.sort_by(f64::total_cmp);
        let median = *heights.get(heights.len() / 2).filter(|_| self.has_floor())?;
        let spaces = self.0.iter().filter_map(|plumb| plumb.space_below);
        Some(spaces.filter(|&top| top < median + SAME_LEVEL).fold(median, f64::max))
    }

    /// Planes that the room lies under: its lowest level ceiling, and the slopes of a roof that are lower than that.
    /// None if it is open to the sky.
    pub fn ceiling(&self, floor: f64) -> Option<Vec<Plane>> {
        if !self.has_ceiling() {
            return None;
        }
        let firsts: Vec<(Flat, &Plane)> =
            self.0.iter().filter_map(|plumb| Some((plumb.at, plumb.overhead.first()?))).collect();
        let height = |&(at, plane): &(Flat, &Plane)| shape::height_of(plane, at);
        let (level, sloping): (Vec<_>, Vec<_>) = firsts.iter().partition(|(_, plane)| plane.normal.z > LEVEL);

        let mut heights: Vec<f64> = level.into_iter().map(height).collect();
        heights.sort_by(f64::total_cmp);
        // A mezzanine's edge or a landing may be low, where the room is not.
        let is_crawl_space = self.is_enough(heights.partition_point(|&z| z < floor + LEAST_HEIGHT), 1.0 - LEAST_SHARE);
        heights.retain(|&z| is_crawl_space || z >= floor + LEAST_HEIGHT);
        let lowest = heights.get((LEAST_CEILING_SHARE * self.0.len() as f64) as usize);
        let mut planes: Vec<Plane> = lowest.map(|&z| shape::level_at(z)).into_iter().collect();

        for &(at, plane) in sloping {
            let here = at.extend(shape::height_of(plane, at));
            let is_known = planes.iter().any(|known| shape::height_of(known, at) < here.z + Tolerance::FLATNESS.0);
            // In a valley or at a dormer, the slope of one part would cut off another.
            let cuts_off = || firsts.iter().any(|first| shape::height_of(plane, first.0) < height(first) - SAME_LEVEL);
            if !is_known && planes.len() < MOST_ROOF_PLANES && !cuts_off() {
                planes.push(*plane);
            }
        }
        let is_too_high = |first: &&(Flat, &Plane)| {
            planes.iter().all(|plane| shape::height_of(plane, first.0) > height(first) + SAME_LEVEL)
        };
        let mut missed: Vec<f64> = firsts.iter().filter(is_too_high).map(height).collect();
        if planes.is_empty() || self.is_enough(missed.len(), LEAST_SHARE) {
            missed.sort_by(f64::total_cmp);
            planes.push(shape::level_at(*missed.get(missed.len() / 2)?));
        }
        Some(planes)
    }
}
