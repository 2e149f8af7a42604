//! What a file claims about its own geometry and graph. Assembly goes by the faces alone; checking holds the file to
//! these claims.

use crate::geometry::Point;
use glam::DAffine3;

/// The way back from the survey's coordinates to the file's.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Frame(DAffine3);

impl Frame {
    pub const LONG_STEP: f64 = 1e6;

    /// After the points have gone through `change` too. One that is not affine, a map projection, is taken as affine
    /// around the point `near`, which errs by a millimetre at 100 m from there.
    pub fn then(self, change: impl Fn(Point) -> Point, near: Point, step: f64) -> Self {
        let [x, y, z] =
            Point::AXES.map(|axis| (change(near + axis * step) - change(near - axis * step)) / (2.0 * step));
        let back = DAffine3::from_translation(near) * DAffine3::from_cols(x, y, z, change(near)).inverse();
        Self(self.0 * back)
    }

    /// As [`Self::then`], for a change that is affine. Any step serves to measure it, and a long one loses fewer digits.
    pub fn then_affine(self, change: impl Fn(Point) -> Point) -> Self {
        self.then(change, Point::ZERO, Self::LONG_STEP)
    }

    pub fn in_file(self, point: Point) -> Point {
        self.0.transform_point3(point)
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

/// An id that the file gives to several elements.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RepeatedId {
    pub id: String,
    /// What each element is, and where in the file: "`Polygon` on line 12".
    pub elements: Vec<String>,
    /// The spaces that those elements are or belong to, by their places in the survey.
    pub spaces: Vec<usize>,
}
