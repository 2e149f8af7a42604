//! Why a doorway with a room on one side only is an exit, or is none.

use crate::building::exit_sentence;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::assemble) enum Reason {
    OpenAir,
    StairDown,
    StepsUp,
    Declared,
    AboveGround,
    Enclosed,
    ShutIn,
    EmptyHole,
    InnerWall,
    DeclaredInner,
}

impl Reason {
    /// Whether the door is an exit only for rooms that reach no other.
    pub fn is_doubt(self) -> bool {
        matches!(self, Self::Enclosed | Self::EmptyHole | Self::InnerWall | Self::DeclaredInner)
    }

    pub fn sentence(self, is_exit: bool) -> String {
        let cause = match self {
            Self::OpenAir => "it leads to the open air at the ground",
            Self::StairDown => "an outside stair leads from it to the ground",
            Self::StepsUp => "outside steps lead from it up to the open air",
            Self::Declared => "the file calls it a fire exit",
            Self::AboveGround => "it is high above the ground, and no outside stair leads down from it",
            Self::Enclosed => "the place before it is closed in by walls",
            Self::ShutIn => "it leads only into a void, which walls and slabs shut in on all sides",
            Self::EmptyHole => "it is a hole with no door, which may hold glazing",
            Self::InnerWall => "the file calls its wall internal",
            Self::DeclaredInner => "the file calls it internal and no fire exit",
        };
        if is_exit && self.is_doubt() {
            exit_sentence(true, &format!("its rooms have no other way out, although {cause}"))
        } else {
            exit_sentence(is_exit, cause)
        }
    }
}
