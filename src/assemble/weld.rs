//! Points within the tolerance of each other become one corner.

use crate::geometry::{Point, Tolerance};
use rustc_hash::FxHashMap;

/// A welded point, by its number.
pub(crate) type Corner = u32;

/// The side of a bucket, in tolerances. Most points are then too far from its walls to need a look next door.
const BUCKET: f64 = 10.0;

/// No two corners are within the tolerance of each other, and a corner never moves.
pub(crate) struct Corners {
    pub tolerance: Tolerance,
    points: Vec<Point>,
    /// The newest corner in each bucket, and for each corner the one before it there.
    newest: FxHashMap<u64, Corner>,
    older: Vec<Option<Corner>>,
}

/// Buckets that are very far apart may share a name, which only costs a few more comparisons.
fn name([x, y, z]: [i64; 3]) -> u64 {
    x.wrapping_add(y.wrapping_mul(0x9e37_79b9_7f4a_7c15_u64 as i64)).wrapping_add(z.wrapping_mul(0x2545_f491_4f6c_dd1d))
        as u64
}

impl Corners {
    pub fn new(tolerance: Tolerance) -> Self {
        let usable = if tolerance.0.is_nan() { Tolerance::MILLIMETRE.0 } else { tolerance.0.clamp(1e-7, 1e3) };
        Self { tolerance: Tolerance(usable), points: Vec::new(), newest: FxHashMap::default(), older: Vec::new() }
    }

    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The nearest corner within the tolerance, or else a new one. Buckets only narrow the search: distance decides.
    pub fn weld(&mut self, point: Point) -> Corner {
        let (low, high) = (self.bucket(point - self.tolerance.0), self.bucket(point + self.tolerance.0));
        let mut nearest = (self.tolerance.0.powi(2), None);
        for x in low[0]..high[0] + 1 {
            for y in low[1]..high[1] + 1 {
                for z in low[2]..high[2] + 1 {
                    let newest = self.newest.get(&name([x, y, z])).copied();
                    for corner in std::iter::successors(newest, |&corner| self.older[corner as usize]) {
                        let distance = self[corner].distance_squared(point);
                        if distance <= nearest.0 {
                            nearest = (distance, Some(corner));
                        }
                    }
                }
            }
        }
        nearest.1.unwrap_or_else(|| {
            let corner = self.points.len() as Corner;
            self.points.push(point);
            self.older.push(self.newest.insert(name(self.bucket(point)), corner));
            corner
        })
    }

    /// Round coordinates fall in the middles of buckets.
    fn bucket(&self, point: Point) -> [i64; 3] {
        let scaled = (point * (BUCKET * self.tolerance.0).recip()).clamp(Point::splat(-1e18), Point::splat(1e18));
        scaled.to_array().map(|x| (x + 0.5f64.copysign(x)) as i64)
    }
}

impl std::ops::Index<Corner> for Corners {
    type Output = Point;

    fn index(&self, corner: Corner) -> &Point {
        &self.points[corner as usize]
    }
}
