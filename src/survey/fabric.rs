//! The walls, slabs and other solid parts of a building, as a file gave them. They may overlap and leave cracks.

use super::Survey;
use crate::complex::Value;
use crate::geometry::{Bounds, Point, Polygon};

/// One wall, slab or the like.
#[derive(Clone, Debug)]
pub(crate) struct Element {
    pub role: Role,
    pub identity: Identity,
    /// The faces of each of its solids. They may be directed any way, and need not be closed.
    pub solids: Vec<Vec<Polygon>>,
    /// The solids of the openings in it, which are not yet taken out of it. Only slabs and roofs have any: those of
    /// walls are in the survey as doors, windows and openings.
    pub holes: Vec<Vec<Polygon>>,
}

/// What the cells that stand for an element are to know of it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Identity {
    /// The file's own. It may be empty.
    pub id: String,
    pub name: String,
    pub is_roof: bool,
    /// In minutes.
    pub fire_rating: Option<f64>,
    pub attributes: Vec<(String, Value)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Also a pane of a curtain wall.
    Wall,
    /// A bar between the panes of a curtain wall.
    Mullion,
    Column,
    /// A floor or a roof, but no landing of a stair.
    Slab,
    Railing,
    /// The ground of the site, as a surface or a solid.
    Terrain,
    /// The whole outer surface of a building that has rooms, in a model of a city.
    Shell,
    /// One wall, floor or roof of such a building or of its rooms, with no thickness.
    Surface,
}

impl Survey {
    pub fn elements(&self, role: Role) -> impl Iterator<Item = &Element> {
        self.fabric.iter().flatten().filter(move |element| element.role == role)
    }
}

impl Element {
    /// With no holes, and nothing known of it.
    pub fn new(role: Role, solids: Vec<Vec<Polygon>>) -> Self {
        Self { role, identity: Identity::default(), solids, holes: Vec::new() }
    }

    pub fn points_mut(&mut self) -> impl Iterator<Item = &mut Point> {
        self.solids.iter_mut().chain(&mut self.holes).flatten().flat_map(|face| &mut face.rings).flatten()
    }

    pub fn bounds(&self) -> Bounds {
        self.solids.iter().flatten().map(Polygon::bounds).fold(Bounds::EMPTY, Bounds::union)
    }
}
