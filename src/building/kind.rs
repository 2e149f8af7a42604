use std::fmt;

/// What a cell is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant is the plain word for it")]
pub enum Kind {
    #[default]
    Room,
    Corridor,
    Stair,
    Lift,
    Door,
    /// A way through with no door in it.
    Opening,
    Window,
    /// Something solid: a wall, a column, the ground.
    Wall,
    /// The paving on which people walk outside.
    Terrain,
    /// A space where nobody walks: a shaft, the air.
    Void,
    /// A floor or a roof.
    Slab,
}

impl Kind {
    pub(crate) const ALL: [Self; 11] = {
        use Kind::*;
        [Room, Corridor, Stair, Lift, Door, Opening, Window, Wall, Terrain, Void, Slab]
    };

    /// The word for it in files, scripts and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Room => "room",
            Self::Corridor => "corridor",
            Self::Stair => "stair",
            Self::Lift => "lift",
            Self::Door => "door",
            Self::Opening => "opening",
            Self::Window => "window",
            Self::Wall => "wall",
            Self::Terrain => "terrain",
            Self::Void => "void",
            Self::Slab => "slab",
        }
    }

    /// Its name with a capital, to start a cell's name with.
    pub(crate) fn title(self) -> String {
        let name = self.name();
        name[..1].to_uppercase() + &name[1..]
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }

    /// A place that people stay in or pass along, and must be able to leave.
    pub fn is_space(self) -> bool {
        matches!(self, Self::Room | Self::Corridor | Self::Stair | Self::Lift)
    }

    /// What a building is made of: a wall, a column, a floor or a roof.
    pub fn is_fabric(self) -> bool {
        matches!(self, Self::Wall | Self::Slab)
    }

    pub(crate) fn is_doorway(self) -> bool {
        matches!(self, Self::Door | Self::Opening)
    }

    /// Something that is set in a wall or a floor.
    pub(crate) fn is_fitting(self) -> bool {
        self.is_doorway() || self == Self::Window
    }

    /// Whether people pass between cells of two kinds, where the face between them does not say.
    pub(crate) fn opens_to(self, other: Self) -> bool {
        [self, other] == [Self::Terrain; 2]
            || self.is_doorway() != other.is_doorway() && self.is_walkable() && other.is_walkable()
    }

    pub(crate) fn is_walkable(self) -> bool {
        self.is_space() || self.is_doorway() || self == Self::Terrain
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
