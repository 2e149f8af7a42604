//! The kinds of problem. Those up to 704 have val3dity's numbers, and those from 801 are our own.

/// A kind of problem. `docs/check.md` explains each under its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the manual has a table of them")]
pub enum Code {
    TooFewPoints = 101,
    RepeatedPoint = 102,
    RingNotClosed = 103,
    RingCrossesItself = 104,
    RingsCross = 201,
    RepeatedRing = 202,
    Bent = 203,
    Folded = 204,
    FaceInPieces = 205,
    HoleOutside = 206,
    HoleInHole = 207,
    HoleDirection = 208,
    TooFewFaces = 301,
    Open = 302,
    NotManifold = 303,
    CrowdedEdge = 304,
    ShellInPieces = 305,
    ShellCrossesItself = 306,
    FaceDirection = 307,
    ShellsCross = 401,
    RepeatedShell = 402,
    CavityOutside = 403,
    SolidInPieces = 404,
    InsideOut = 405,
    SolidsOverlap = 501,
    RepeatedSolid = 502,
    SolidsApart = 503,
    PartsOverlap = 601,
    CellsOverlap = 701,
    NodeOutside = 702,
    BrokenReference = 703,
    LinkWithoutContact = 704,
    NoDoor = 801,
    NoWayOut = 802,
    DoorToNowhere = 803,
    NarrowDoor = 804,
    NearMiss = 805,
    Sliver = 806,
    RepeatedName = 807,
    NoExit = 808,
    RepeatedId = 809,
    WayRuledOut = 810,
    SupposedClimb = 811,
}

impl Code {
    /// Up to 704 it is val3dity's.
    pub fn number(self) -> u16 {
        self as u16
    }

    /// A few words, such as "Shell not closed".
    pub fn title(self) -> &'static str {
        match self {
            Self::TooFewPoints => "Too few points",
            Self::RepeatedPoint => "Repeated point",
            Self::RingNotClosed => "Ring not closed",
            Self::RingCrossesItself => "Ring meets itself",
            Self::RingsCross => "Rings cross",
            Self::RepeatedRing => "Repeated ring",
            Self::Bent => "Bent face",
            Self::Folded => "Folded face",
            Self::FaceInPieces => "Face in pieces",
            Self::HoleOutside => "Hole outside its face",
            Self::HoleInHole => "Hole in a hole",
            Self::HoleDirection => "Hole runs the wrong way",
            Self::TooFewFaces => "Too few faces",
            Self::Open => "Shell not closed",
            Self::NotManifold => "Shell not a manifold",
            Self::CrowdedEdge => "Edge with too many faces",
            Self::ShellInPieces => "Shell in pieces",
            Self::ShellCrossesItself => "Shell meets itself",
            Self::FaceDirection => "Face turned over",
            Self::ShellsCross => "Shells meet",
            Self::RepeatedShell => "Repeated shell",
            Self::CavityOutside => "Cavity outside its solid",
            Self::SolidInPieces => "Solid in pieces",
            Self::InsideOut => "Inside out",
            Self::SolidsOverlap => "Solids overlap",
            Self::RepeatedSolid => "Repeated solid",
            Self::SolidsApart => "Solids not joined",
            Self::PartsOverlap => "Building parts overlap",
            Self::CellsOverlap => "Cells overlap",
            Self::NodeOutside => "Node outside its cell",
            Self::BrokenReference => "Broken reference",
            Self::LinkWithoutContact => "Link without contact",
            Self::NoDoor => "No door",
            Self::NoWayOut => "No way out",
            Self::DoorToNowhere => "Door leads nowhere",
            Self::NarrowDoor => "Narrow door",
            Self::NearMiss => "Rooms nearly touch",
            Self::Sliver => "Sliver",
            Self::RepeatedName => "Repeated name",
            Self::NoExit => "No exit",
            Self::RepeatedId => "Repeated id",
            Self::WayRuledOut => "Way ruled out",
            Self::SupposedClimb => "Climb with no stair",
        }
    }

    /// The other code under which val3dity reports the same fault: such a shell is no oriented manifold either.
    pub fn implies(self) -> Option<Self> {
        matches!(self, Self::CrowdedEdge | Self::FaceDirection).then_some(Self::NotManifold)
    }
}
