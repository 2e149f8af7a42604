//! A limit on what a file makes by using one thing many times. A few shapes that each use the last twice, or one long
//! text that every room inherits, would otherwise fill all memory.

use crate::complex::Value;
use crate::geometry::Polygon;

/// In bytes.
pub(crate) const LARGEST_FILE: u64 = 1 << 30;
pub(crate) const BYTES_A_POINT: usize = 24;

/// What is left, counted in points. Anything else counts as the points that take as much memory.
pub(crate) struct Budget(usize);

impl Budget {
    pub fn of(points: usize) -> Self {
        Self(points)
    }

    /// For all that is kept of a file with so many bytes.
    pub fn for_file(bytes: usize) -> Self {
        const FOR_ANY_FILE: usize = 1_000_000;
        // A small file may well make much from little, as by extruding a circle. A large one may not go on doing so.
        const EXTRA_FOR_A_BYTE: usize = 20;
        const MOST_EXTRA: usize = 8_000_000;
        Self(FOR_ANY_FILE + bytes + (EXTRA_FOR_A_BYTE * bytes).min(MOST_EXTRA))
    }

    /// False if there is not that much, and then nothing is left.
    pub fn spend(&mut self, amount: usize) -> bool {
        let left = self.0.checked_sub(amount);
        self.0 = left.unwrap_or(0);
        left.is_some()
    }
}

/// How many bytes an archive of so many may unpack to: what may be kept of it, and no more than any file may have.
pub(crate) fn unpacked_size(packed: usize) -> u64 {
    (Budget::for_file(packed).0 as u64 * BYTES_A_POINT as u64).min(LARGEST_FILE)
}

pub(crate) fn text_cost(text: &str) -> usize {
    1 + text.len() / BYTES_A_POINT
}

pub(crate) fn attribute_cost((key, value): &(String, Value)) -> usize {
    1 + text_cost(key) + if let Value::Text(text) = value { text_cost(text) } else { 0 }
}

pub(crate) fn face_cost(face: &Polygon) -> usize {
    face.rings.iter().map(|ring| 1 + ring.len()).sum()
}
