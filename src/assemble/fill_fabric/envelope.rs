//! A building of a city model has no walls, but only surfaces: its outer shell, and those of its rooms. All between
//! them is fabric.

use super::piece::Piece;
use crate::building::{Kind, Part};
use crate::geometry::{BoxTree, Depth, Facet, Point, Polygon, Prism, Tolerance, Window};
use crate::survey::{Element, Role};

/// What is left within a shell is a room that the file lacks if it is more than this many metres across every way.
const THICKEST_MASS: f64 = 1.2;
/// The thickness of the walls and slabs that are supposed around that.
const SUPPOSED_THICKNESS: f64 = 0.25;

/// The faces of the elements of one role, measured from the origin.
pub(super) struct Surfaces {
    /// Each with the place of its element.
    faces: Vec<(usize, Polygon)>,
    tree: BoxTree<usize>,
}

impl Surfaces {
    pub fn of(elements: &[&Element], role: Role, origin: Point) -> Self {
        let mut faces = Vec::new();
        for (place, element) in elements.iter().enumerate().filter(|(_, element)| element.role == role) {
            faces.extend(element.solids.iter().flatten().map(|face| (place, face.moved(-origin))));
        }
        Self { tree: BoxTree::new(faces.iter().map(|(_, face)| face.bounds()).zip(0..)), faces }
    }

    pub fn is_empty(&self) -> bool {
        self.faces.is_empty()
    }

    /// What is seen of those that come near a prism, each with the place of its element.
    pub fn facets(&self, prism: &Prism, tolerance: Tolerance) -> Vec<(usize, Facet)> {
        let window = Window::of(prism, tolerance);
        let near = self.tree.meeting(prism.bounds().grown(Tolerance::FLATNESS.0)).into_iter();
        near.filter_map(|face| Some((self.faces[face].0, window.facet(&self.faces[face].1)?))).collect()
    }
}

pub(super) fn lies_in(facet: &Facet, plane: Depth, tolerance: Tolerance) -> bool {
    facet.range_beyond(plane).iter().all(|&distance| tolerance.covers(distance))
}

/// The void in a piece that is too thick to be a wall or a slab.
pub(super) fn core_of(piece: &Piece, tolerance: Tolerance) -> Option<Piece> {
    let Prism { outline, near, far, .. } = &piece.prism;
    if piece.prism.length() <= THICKEST_MASS {
        return None;
    }
    let outline = outline.without_slivers(THICKEST_MASS).grown(-SUPPOSED_THICKNESS);
    let (near, far) = (near.plus(SUPPOSED_THICKNESS), far.plus(-SUPPOSED_THICKNESS));
    let core = Prism { outline, near, far, ..piece.prism }.trimmed(tolerance);
    Some(Piece { kind: Kind::Void, ..Piece::along(core, Part::Hollow) })
}

/// Of an upright prism that is left of a shell.
pub(super) fn kind_by_shape(prism: &Prism) -> Kind {
    let thinnest = prism.outline.corners().map(|at| prism.far.at(at) - prism.near.at(at)).fold(f64::MAX, f64::min);
    if thinnest.midpoint(prism.length()) <= prism.outline.mean_width() { Kind::Slab } else { Kind::Wall }
}
