//! What a file claims about its own geometry and graph. Assembly goes by the faces alone; checking holds the file to
//! these claims.

use crate::geometry::Point;

/// How a file's coordinates were turned and scaled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Frame {
    pub is_y_up: bool,
    /// Metres to one unit of the file.
    pub scale: f64,
}

impl Frame {
    pub fn in_file(self, point: Point) -> Point {
        (if self.is_y_up { Point::new(point.x, point.z, -point.y) } else { point }) / self.scale
    }
}

impl Default for Frame {
    fn default() -> Self {
        Self { is_y_up: false, scale: 1.0 }
    }
}

/// What the file says that the shells of a space are.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Written {
    pub form: Form,
    /// The shell at which each solid after the first starts. [`super::Space::solids`] reads it.
    pub later_solids: Vec<usize>,
    /// The rings whose last point should have been their first again, and was not.
    pub unclosed_rings: Vec<RingPlace>,
    /// The id of the building, if the space is one of its parts or the whole of it. None for a room.
    pub building: Option<String>,
}

/// The types of geometry of ISO 19107.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Form {
    /// The format has no types, as in OBJ and OFF.
    #[default]
    Unstated,
    /// The reader made these faces, by extruding a plan or by copying a door from its room. The file is not to blame.
    Derived,
    /// Any polygons at all.
    MultiSurface,
    /// Polygons that are joined along their edges, and need not close.
    CompositeSurface,
    /// An outer shell and its cavities.
    Solid,
    /// Any solids at all.
    MultiSolid,
    /// Solids that are joined by their faces and do not overlap.
    CompositeSolid,
}

impl Form {
    pub fn is_solid(self) -> bool {
        matches!(self, Self::Solid | Self::MultiSolid | Self::CompositeSolid)
    }
}

/// The ring `shells[shell][face].rings[ring]` of a space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RingPlace {
    pub shell: usize,
    pub face: usize,
    pub ring: usize,
}

/// A reference among the cells, states and transitions of IndoorGML that does not hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct BrokenReference {
    /// The id of the element that has the reference.
    pub from: String,
    /// The id of the cell that the element is or stands for, if there is one.
    pub cell: Option<String>,
    /// A whole sentence: "The duality of `C1` is `#S9`, which is not in the file".
    pub what: String,
}
