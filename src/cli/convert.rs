//! `dhe convert`.

use super::{Answer, Import, Outcome, output};
use crate::formats;
use clap::Args;
use std::path::PathBuf;

/// Open a model and write it in another format
#[derive(Args)]
#[command(after_help = "Examples:\n  dhe convert house.gml house.city.json\n  dhe convert house.obj house.ron --up y")]
pub(super) struct Convert {
    /// A saved model, or any file that can be imported
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write, in the format that its extension names: ron, gml (IndoorGML), city.json, obj, off, glb,
    /// graphml (the dual), csv (rooms and doors) or sqlite
    #[arg(value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    import: Import,
}

impl Convert {
    pub fn run(self) -> Outcome {
        formats::can_save(&self.output)?;
        // Whatever the import left out would be gone for good.
        if self.input.canonicalize().is_ok_and(|input| self.output.canonicalize().is_ok_and(|output| input == output)) {
            return Err(
                format!("{}: IN and OUT are the same file; give OUT another name", self.output.display()).into()
            );
        }
        let building = self.import.open(&self.input)?;
        formats::save(&building, &self.output)?;
        if let Some(note) = formats::fabric_note(&building, &self.output) {
            output::warn(&note);
        }
        Ok(Answer::Yes)
    }
}
