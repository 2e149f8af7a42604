//! The vertices of a file, left in the pieces in which they were read.

use crate::geometry::Point;

pub(super) struct Points {
    pieces: Vec<Vec<Point>>,
    /// How many come before each piece, and last how many there are.
    starts: Vec<usize>,
}

impl Points {
    pub fn new(pieces: Vec<Vec<Point>>) -> Self {
        let mut starts = vec![0];
        pieces.iter().for_each(|piece| starts.push(starts[starts.len() - 1] + piece.len()));
        Self { pieces, starts }
    }

    pub fn before(&self, piece: usize) -> usize {
        self.starts[piece]
    }

    pub fn len(&self) -> usize {
        self.before(self.pieces.len())
    }

    /// By its number from 0. It is looked for first in the piece that is `likely`.
    pub fn get(&self, index: usize, likely: usize) -> Option<Point> {
        let within = |piece: usize| self.pieces.get(piece)?.get(index.checked_sub(self.starts[piece])?).copied();
        within(likely).or_else(|| within(self.starts.partition_point(|&start| start <= index) - 1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_vertex_is_found_in_whichever_piece_it_is() {
        let points = Points::new(vec![vec![], vec![Point::X, Point::Y], vec![], vec![Point::Z], vec![]]);
        for likely in 0..5 {
            let found = [0, 1, 2, 3].map(|index| points.get(index, likely));
            assert_eq!(found, [Some(Point::X), Some(Point::Y), Some(Point::Z), None]);
        }
    }
}
