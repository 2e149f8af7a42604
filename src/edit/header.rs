//! The comment with which a history says which import of a file it was made on. It is a comment so that the history
//! still runs in the releases that knew only one.

use crate::building::Import;

const START: &str = "# import:";

impl Import {
    fn word(self) -> &'static str {
        match self {
            Self::Walls => "walls",
            Self::NoFabric => "no-fabric",
            Self::RoomsOnly => "rooms-only",
        }
    }

    /// The whole line, without its end.
    pub(crate) fn header(self) -> String {
        format!("{START} {}", self.word())
    }

    /// The import that a script asks for, by its header or by a command that is younger than the cells for walls.
    pub(crate) fn of_script(script: &str) -> Option<Self> {
        let named = |line: &str| {
            let word = line.trim_start().strip_prefix(START)?.trim();
            [Self::Walls, Self::NoFabric, Self::RoomsOnly].into_iter().find(|import| import.word() == word)
        };
        script.lines().find_map(named).or_else(|| super::script::edits_walls(script).then_some(Self::Walls))
    }
}
