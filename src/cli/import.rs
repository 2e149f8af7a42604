//! The flags of every command that opens a file.

use super::output;
use crate::Point;
use crate::building::Building;
use crate::formats::{self, FileError, Finding, Keep, Options, Unit, Up, Verdict};
use clap::Args;
use std::path::{Path, PathBuf};

#[derive(Args)]
#[command(next_help_heading = "Import")]
pub(super) struct Import {
    /// The file's upward axis [default: z, or for OBJ a guess]
    #[arg(long, value_name = "y|z", value_parser = axis)]
    up: Option<Up>,
    /// Metres to one unit of the file: 0.001 for millimetres [default: as the file says, or 1]
    #[arg(long, value_name = "F", value_parser = above_zero, allow_negative_numbers = true)]
    scale: Option<f64>,
    /// Points nearer than this are the same point
    #[arg(long, value_name = "METRES", default_value_t = Options::default().tolerance)]
    #[arg(value_parser = above_zero, allow_negative_numbers = true)]
    tolerance: f64,
    /// The level of detail of CityGML or CityJSON, such as 1 or 2.2 [default: the most detailed]
    #[arg(long, value_name = "LEVEL")]
    lod: Option<f64>,
    /// Take only the rooms that the file gives, with no cells for its walls and no rooms found from them
    #[arg(long)]
    rooms_only: bool,
    /// Make no cells of walls and slabs, but still find rooms from them
    #[arg(long)]
    no_fabric: bool,
}

impl Import {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.up = self.up;
        options.scale = self.scale.unwrap_or(options.scale);
        options.is_scale_stated = self.scale.is_some();
        options.tolerance = self.tolerance;
        options.level_of_detail = self.lod;
        options.rooms_only = self.rooms_only;
        options.no_fabric = self.no_fabric;
        options
    }

    /// Opens a file, and says on standard error what was done besides reading it.
    pub fn open(&self, file: &Path) -> Result<Building, FileError> {
        self.open_all(&[file.to_owned()])
    }

    /// As [`Self::open`], for several files that make one model.
    pub fn open_all(&self, files: &[PathBuf]) -> Result<Building, FileError> {
        Ok(self.reported(formats::read_files(files, &self.options(), Keep::NoSource)?).building)
    }

    /// As [`Self::open_all`], with the files as they were written. A file with no usable face cannot be imported, but
    /// it can be told what is wrong with it, so here that is no error.
    pub fn load(&self, files: &[PathBuf]) -> Result<formats::Opened, FileError> {
        let opened = formats::read_files(files, &self.options(), Keep::SourceEvenIfUnusable)?;
        let is_unusable = opened.source.is_some() && opened.building.complex().half_edges().next().is_none();
        Ok(if is_unusable { opened } else { self.reported(opened) })
    }

    /// Says on standard error what was done to a file besides reading it.
    pub fn reported(&self, opened: formats::Opened) -> formats::Opened {
        match &opened.report {
            Some(report) => {
                let lines = report.findings.iter().filter_map(|finding| line(finding, opened.building.origin()));
                lines.for_each(|line| output::warn(&line));
                if let Some(Unit { name, metres, .. }) = report.likely_unit {
                    output::warn(&format!(
                        "warning: the sizes of the rooms and doors suggest {name}, but the file was read in metres; \
                         add --scale {metres} for {name}, or --scale 1 if metres are right"
                    ));
                }
            }
            None if self.options() != Options::default() => {
                output::warn("warning: --up, --scale, --tolerance and --lod do not apply to a saved model");
            }
            None => {}
        }
        opened
    }
}

fn line(finding: &Finding, origin: Point) -> Option<String> {
    const IDS_SHOWN: usize = 3;
    if finding.verdict == Verdict::Read {
        return None;
    }
    let verdict = finding.verdict;
    let mut ids: Vec<&str> = finding.ids.iter().map(String::as_str).filter(|id| !id.is_empty()).collect();
    ids.dedup();
    if ids.len() > IDS_SHOWN {
        ids.splice(IDS_SHOWN.., ["..."]);
    }
    let Finding { what, count, .. } = finding;
    let place = finding
        .places
        .first()
        .map(|&at| at + origin)
        .map(|at| format!(", the first at {:.2} {:.2} {:.2}", at.x, at.y, at.z));
    Some(match (count, ids.is_empty()) {
        (1, true) if matches!(finding.verdict, Verdict::Converted | Verdict::Guessed) => format!("{verdict}: {what}"),
        (_, true) => format!("{verdict}: {what}: {count}"),
        (_, false) => format!("{verdict}: {what}: {count} ({}){}", ids.join(", "), place.unwrap_or_default()),
    })
}

fn axis(text: &str) -> Result<Up, &'static str> {
    match text {
        "y" | "Y" => Ok(Up::Y),
        "z" | "Z" => Ok(Up::Z),
        _ => Err("it must be y or z"),
    }
}

pub(super) fn above_zero(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|number: &f64| number.is_finite() && *number > 0.0).ok_or("it must be a number above zero")
}
