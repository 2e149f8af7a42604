//! Welding: points within a tolerance of each other become one numbered corner.
//!
//! Make a [`Corners`], give each point to [`Corners::weld`], and work with the numbers from then on. `corners[corner]`
//! is the point again. A spatial hash finds the near corners, so the time per point does not grow with their number.

use super::{Point, Tolerance};
use rustc_hash::FxHashMap;
use std::ops::{Index, RangeInclusive};

/// A welded point, by its number. They count up from zero.
pub(crate) type Corner = u32;

/// The side of a bucket, in tolerances. Most points are then too far from its walls to need a look next door.
const BUCKET_SIDE: f64 = 10.0;
/// The tolerances, in metres, that f64 can hold beside the coordinates of a building.
const USABLE_TOLERANCES: RangeInclusive<f64> = 1e-7..=1e3;
/// Buckets are counted no farther than this from zero, which is well within an `i64`.
const LAST_BUCKET: f64 = 1e18;

/// No two corners are within the tolerance of each other, and a corner never moves.
pub(crate) struct Corners {
    pub tolerance: Tolerance,
    points: Vec<Point>,
    /// The newest corner in each bucket, by the bucket's hash.
    newest: FxHashMap<u64, Corner>,
    /// For each corner, the one before it in its bucket.
    older: Vec<Option<Corner>>,
}

impl Corners {
    pub fn new(Tolerance(wanted): Tolerance) -> Self {
        let tolerance = if wanted.is_nan() {
            Tolerance::MILLIMETRE
        } else {
            Tolerance(wanted.clamp(*USABLE_TOLERANCES.start(), *USABLE_TOLERANCES.end()))
        };
        Self { tolerance, points: Vec::new(), newest: FxHashMap::default(), older: Vec::new() }
    }

    /// In the order of their numbers.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The nearest corner within the tolerance, or else a new one.
    pub fn weld(&mut self, point: Point) -> Corner {
        let (mut nearest, mut least) = (None, f64::INFINITY);
        self.for_each_near(point, |corner, distance_squared| {
            if distance_squared <= least {
                (nearest, least) = (Some(corner), distance_squared);
            }
        });
        nearest.unwrap_or_else(|| self.add(point))
    }

    /// The oldest corner within the tolerance, or else a new one. Unlike [`Self::weld`], this gives a point the same
    /// corner every time, even if a nearer one has been made meanwhile.
    pub fn weld_to_oldest(&mut self, point: Point) -> Corner {
        let mut oldest = None;
        self.for_each_near(point, |corner, _| {
            if oldest.is_none_or(|oldest| corner < oldest) {
                oldest = Some(corner);
            }
        });
        oldest.unwrap_or_else(|| self.add(point))
    }

    /// Visits each corner within the tolerance, with the square of its distance. Buckets only narrow the search.
    fn for_each_near(&self, point: Point, mut visit: impl FnMut(Corner, f64)) {
        let reach = self.tolerance.0;
        let (low, high) = (self.bucket(point - reach), self.bucket(point + reach));
        for x in low[0]..high[0] + 1 {
            for y in low[1]..high[1] + 1 {
                for z in low[2]..high[2] + 1 {
                    let mut next = self.newest.get(&hash([x, y, z])).copied();
                    while let Some(corner) = next {
                        let distance_squared = self[corner].distance_squared(point);
                        if distance_squared <= reach * reach {
                            visit(corner, distance_squared);
                        }
                        next = self.older[corner as usize];
                    }
                }
            }
        }
    }

    fn add(&mut self, point: Point) -> Corner {
        let corner = self.points.len() as Corner;
        let previous = self.newest.insert(hash(self.bucket(point)), corner);
        self.points.push(point);
        self.older.push(previous);
        corner
    }

    /// Rounds to the nearest, so that round coordinates fall in the middles of buckets.
    fn bucket(&self, point: Point) -> [i64; 3] {
        let scaled = point * (BUCKET_SIDE * self.tolerance.0).recip();
        let scaled = scaled.clamp(Point::splat(-LAST_BUCKET), Point::splat(LAST_BUCKET));
        scaled.to_array().map(|x| (x + 0.5f64.copysign(x)) as i64)
    }
}

impl Index<Corner> for Corners {
    type Output = Point;

    fn index(&self, corner: Corner) -> &Point {
        &self.points[corner as usize]
    }
}

/// Buckets that are very far apart may share a hash, which only costs a few more comparisons.
fn hash([x, y, z]: [i64; 3]) -> u64 {
    /// Large odd numbers with well mixed bits.
    const FACTORS: [u64; 2] = [0x9e37_79b9_7f4a_7c15, 0x2545_f491_4f6c_dd1d];
    let (y, z) = ((y as u64).wrapping_mul(FACTORS[0]), (z as u64).wrapping_mul(FACTORS[1]));
    (x as u64).wrapping_add(y).wrapping_add(z)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn distance_decides_wherever_the_walls_of_the_buckets_are() {
        let diagonal = Point::ONE.normalize();
        for step in -40..40 {
            let start = Point::splat(f64::from(step) * 0.0003);
            let mut corners = Corners::new(Tolerance::MILLIMETRE);
            let welded = [0.0, 0.0009, -0.0009, 0.0011].map(|distance| corners.weld(start + diagonal * distance));
            assert_eq!(welded, [0, 0, 0, 1], "from {start}");
            assert_eq!(corners[0], start);
        }
    }

    #[test]
    fn a_point_between_two_corners_goes_to_the_nearest_or_to_the_oldest() {
        let mut corners = Corners::new(Tolerance::MILLIMETRE);
        let (old, new) = (corners.weld(Point::ZERO), corners.weld_to_oldest(Point::X * 0.0012));
        assert_eq!(corners.weld(Point::X * 0.0008), new);
        assert_eq!(corners.weld_to_oldest(Point::X * 0.0008), old);
        assert_eq!(corners.points().len(), 2);
    }

    #[test]
    fn a_senseless_tolerance_still_welds_copies_and_nothing_far() {
        for tolerance in [0.0, -1.0, f64::NAN, f64::INFINITY] {
            let mut corners = Corners::new(Tolerance(tolerance));
            assert_eq!([Point::ONE, Point::ONE, Point::splat(1e300)].map(|point| corners.weld(point)), [0, 0, 1]);
        }
    }
}
