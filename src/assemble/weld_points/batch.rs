//! Welding the points of many spaces quickly.
//!
//! Welding goes in the file's order, which makes it the same every time, and so on one core. But files give each point
//! once for every face at it. All the cores first take out those exact repeats, each in a chunk of the spaces.

use super::usable_polygons;
use crate::geometry::{Corner, Corners, Point};
use crate::survey::Space;
use rayon::prelude::*;

const SPACES_PER_CHUNK: usize = 64;
/// Most spaces are boxes, with this many points, each of which is given for three faces.
const USUAL_POINTS: usize = 8;
const USUAL_MENTIONS: usize = 3 * USUAL_POINTS;
/// The cache of the points that were seen lately has two to the power of this many slots.
const CACHE_BITS: u32 = 12;

/// The corner of each point of some spaces. Rough spaces have none.
pub(super) struct WeldedBatch {
    chunks: Vec<Chunk>,
    /// For each chunk, the corner of each of its points.
    corners: Vec<Vec<Corner>>,
}

impl WeldedBatch {
    pub fn new(spaces: &[Space], origin: Point, corners: &mut Corners) -> Self {
        let chunks: Vec<Chunk> = spaces.par_chunks(SPACES_PER_CHUNK).map(|spaces| Chunk::new(spaces, origin)).collect();
        let weld = |chunk: &Chunk| chunk.points.iter().map(|&point| corners.weld(point)).collect();
        Self { corners: chunks.iter().map(weld).collect(), chunks }
    }

    /// The corners of the space at this place in the batch, ring after ring. Those of later spaces may follow.
    pub fn corners_from(&self, space: usize) -> impl Iterator<Item = Corner> {
        let (chunk, corners) = (&self.chunks[space / SPACES_PER_CHUNK], &self.corners[space / SPACES_PER_CHUNK]);
        let first = chunk.first_mentions[space % SPACES_PER_CHUNK];
        chunk.mentions[first..].iter().map(|&place| corners[place as usize])
    }
}

/// The points of some spaces, with most of the repeats gone.
struct Chunk {
    points: Vec<Point>,
    /// For each point of each ring, its place among those.
    mentions: Vec<u32>,
    /// For each space, where its mentions start.
    first_mentions: Vec<usize>,
}

impl Chunk {
    fn new(spaces: &[Space], origin: Point) -> Self {
        let mut points = Vec::with_capacity(USUAL_POINTS * SPACES_PER_CHUNK);
        let mut mentions = Vec::with_capacity(USUAL_MENTIONS * SPACES_PER_CHUNK);
        let mut first_mentions = Vec::new();
        // A point that has lost its slot to another is only welded once more.
        let mut cache = [0; 1 << CACHE_BITS];
        let mut place_of = |point: Point| {
            let place = &mut cache[cache_slot(point)];
            if points.get(*place as usize) != Some(&point) {
                *place = points.len() as u32;
                points.push(point);
            }
            *place
        };
        for space in spaces {
            first_mentions.push(mentions.len());
            if space.is_rough {
                continue;
            }
            for ring in usable_polygons(space).flat_map(|polygon| &polygon.rings) {
                mentions.extend(ring.iter().map(|&point| place_of(point - origin)));
            }
        }
        Self { points, mentions, first_mentions }
    }
}

/// Fibonacci hashing of how far the point lies in a direction along which no grid of rooms lines up.
fn cache_slot(point: Point) -> usize {
    const ASKEW: Point = Point::new(0.754_877_666, 0.569_840_291, 0.414_213_562);
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let hash = point.dot(ASKEW).to_bits().wrapping_mul(GOLDEN_RATIO);
    (hash >> (u64::BITS - CACHE_BITS)) as usize
}
