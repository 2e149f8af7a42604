//! Faces with no wall in them: round a stair, a void in a floor and a gallery. Nobody passes them all the same.

use super::{Building, key};
use crate::complex::Cursor;

impl Building {
    /// It is enough that one of the face's sides says so.
    pub(crate) fn is_open_face(&self, side: Cursor) -> bool {
        [side, side.adjacent()].iter().any(|side| side.side_attributes().flag(key::OPEN) == Some(true))
    }
}
