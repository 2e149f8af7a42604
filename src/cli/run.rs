//! `dhe run`.

use super::info::origin_line;
use super::{Answer, Import, Outcome, output};
use crate::building::Building;
use crate::complex::Counts;
use crate::{Point, formats};
use clap::Args;
use std::path::PathBuf;

/// Apply a script of edits, such as a history saved from the window
#[derive(Args)]
#[command(
    after_help = "Examples:\n  dhe run cube.dhe --save cube.ron\n  dhe run changes.dhe --open house.gml --save house.ron"
)]
pub(super) struct Run {
    /// One command a line
    script: PathBuf,
    /// The model to start from [default: an empty one]
    #[arg(long, value_name = "FILE")]
    open: Option<PathBuf>,
    /// Where to write the result; nothing is written if a line fails
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    #[command(flatten)]
    import: Import,
}

impl Run {
    pub fn run(self) -> Outcome {
        self.save.as_deref().map(formats::can_save).transpose()?;
        let script = formats::read_text(&self.script)?;
        let mut building = self.open.as_ref().map_or_else(|| Ok(Building::new()), |file| self.import.open(file))?;
        if let Err(error) = building.run(&script) {
            let cause = format!("{}:{}: {}", self.script.display(), error.line, error.cause);
            building = self.run_on_rooms_only(&script).ok_or(cause.clone())?;
            output::warn(&format!("warning: {cause}; so the script was run on an import with --rooms-only"));
        }
        self.save.map(|file| formats::save(&building, &file)).transpose()?;
        let Counts { vertices, edges, faces, cells, .. } = building.complex().counts();
        output::print(&format!("vertices {vertices}, edges {edges}, faces {faces}, cells {cells}\n"))?;
        if building.origin() != Point::ZERO {
            output::print(&origin_line(&building))?;
        }
        Ok(Answer::Yes)
    }

    /// A history may have been saved over an import that had only the file's own rooms, and may draw where one is now
    /// found.
    fn run_on_rooms_only(&self, script: &str) -> Option<Building> {
        let mut building = self.import.open_rooms_only(self.open.as_ref()?)?;
        building.run(script).ok().map(|()| building)
    }
}
