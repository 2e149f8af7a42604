//! Everything that assembly can have to say in a report.

use crate::survey::{Report, Verdict};

/// [`Self::wording`] says what each means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FindingKind {
    Welded,
    RepeatedPoints,
    RepeatedFaces,
    Junctions,
    InsideOut,
    MixedDirections,
    FoundAmongUngrouped,
    Cavity,
    DoorByPlace,
    DoorFitted,
    StairFitted,
    StairContinued,
    Fabric,
    SupposedFabric,
    Hollow,
    FillingAtTangle,
    OpenPlan,
    Balcony,
    InnerDoor,
    LastResort,
    UnreachedOutdoors,
    StairBySlope,
    StairWithoutTreads,
    StairInOneSpace,
    StairWithoutCell,
    Renamed,
    UnusableFaces,
    StrayFaces,
    NoFaces,
    CoveredFitting,
    FittingAtNoRoom,
    Niche,
    LinkWithoutContact,
    Open,
    Bent,
    Sheet,
    FittingInNoWall,
    FittingInOverlap,
    Overlap,
    Tangled,
}

impl FindingKind {
    pub fn wording(self) -> (Verdict, &'static str) {
        use Verdict::*;
        match self {
            Self::Welded => (Repaired, "Spaces with points moved onto others within the tolerance"),
            Self::RepeatedPoints => (Repaired, "Spaces with a point repeated in a ring"),
            Self::RepeatedFaces => (Repaired, "Spaces with a face given more than once"),
            Self::Junctions => (Repaired, "Solids with T-junctions mended"),
            Self::InsideOut => (Repaired, "Solids turned right side out"),
            Self::MixedDirections => (Repaired, "Solids with some faces turned over"),
            Self::FoundAmongUngrouped => (Guessed, "Rooms found among ungrouped faces"),
            Self::Cavity => (Guessed, "Spaces inside another, taken as its cavity"),
            Self::DoorByPlace => (Guessed, "Polygons in a wall or floor, taken as doors"),
            Self::DoorFitted => (Guessed, "Doors, openings and windows fitted to the rooms beside them"),
            Self::StairContinued => (Guessed, "Flights taken as part of the stair below them"),
            Self::StairFitted => (Guessed, "Stairs and ramps fitted between the spaces at their ends"),
            Self::Fabric => (Read, "Cells of walls, slabs and roofs"),
            Self::SupposedFabric => {
                (Guessed, "Gaps between rooms with nothing in them in the file, taken as walls or slabs")
            }
            Self::Hollow => (Read, "Cells of air that the walls and slabs enclose"),
            Self::FillingAtTangle => (LeftOut, "Pieces of walls and slabs at faces too tangled to split against them"),
            Self::OpenPlan => (Guessed, "Pairs of spaces that touch with no wall between, taken as open"),
            Self::Balcony => (Guessed, "Outside doors high above the ground, not taken as exits"),
            Self::InnerDoor => (Guessed, "Doors and holes with no space beyond that seem not to lead outside"),
            Self::LastResort => {
                (Guessed, "Doors and holes that seem not to lead outside, taken as exits for want of others")
            }
            Self::UnreachedOutdoors => (Guessed, "Outdoor spaces that nothing leads onto, taken as voids"),
            Self::StairBySlope => {
                (Guessed, "Stairs with no treads, taken as straight from their lowest to their highest point")
            }
            Self::StairWithoutTreads => (LeftOut, "Stairs and ramps that do not rise"),
            Self::StairInOneSpace => (LeftOut, "Stairs and ramps that do not lead from one space to another"),
            Self::StairWithoutCell => (LeftOut, "Stairs and ramps for which no cell fits between their spaces"),
            Self::Renamed => (Repaired, "Spaces given a new id because theirs was taken"),
            Self::UnusableFaces => (LeftOut, "Spaces with faces that have no area or impossible coordinates"),
            Self::StrayFaces => (LeftOut, "Solids with faces that are no part of their boundary"),
            Self::NoFaces => (LeftOut, "Spaces with no usable face"),
            Self::CoveredFitting => (LeftOut, "Doors and windows in the place of another"),
            Self::FittingAtNoRoom => (LeftOut, "Doors, openings and windows at the wall of no room"),
            Self::Niche => (LeftOut, "Openings that do not go through their walls"),
            Self::LinkWithoutContact => (LeftOut, "Links between spaces that do not touch"),
            Self::Open => (Broken, "Solids that are not closed"),
            Self::Bent => (Broken, "Spaces with a face out of plane"),
            Self::Sheet => (Broken, "Spaces that are only a surface"),
            Self::FittingInNoWall => (Broken, "Flat doors and windows that lie in no wall or floor"),
            Self::FittingInOverlap => {
                (Repaired, "Doors, windows and stairs carved out of a room that overlaps the next")
            }
            Self::Overlap => (Broken, "Pairs of solids that overlap"),
            Self::Tangled => (Broken, "Spaces with faces too tangled to split against their neighbours"),
        }
    }

    /// Counts one more case of it, which concerns the cells with these ids.
    pub fn write(self, report: &mut Report, ids: &[&str]) {
        let (verdict, what) = self.wording();
        report.note(verdict, what, ids);
    }
}
