//! Running a script on a file, with the import that the script was made on.
//!
//! An import has grown with the releases: 0.2.0 took the file's own rooms, 0.3.0 found more from the walls, and now
//! walls and slabs are cells. A history that was saved since then names its import. One that does not may be older, so
//! it is tried on the earlier imports too, and keeps the walls only if they make no difference to its rooms.

mod rooms;
#[cfg(test)]
mod tests;

use super::{FileError, Keep, Opened, Options, extension, read_files};
use crate::building::{ExitChange, Import};
use crate::edit::{Doorways, ScriptError};
use rooms::Rooms;
use std::path::Path;

/// A file after a script has run on it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Replayed {
    /// The building is as the script left it.
    pub opened: Opened,
    /// The line at which the script stopped, if one did not apply.
    pub error: Option<ScriptError>,
    /// For the user: that an earlier import was taken, and which of the file's doors have become or ceased to be exits.
    pub warnings: Vec<String>,
    /// Each exit that a line made or lost, with the number of the line.
    pub exits: Vec<(usize, ExitChange)>,
}

/// Opens a file and runs a script on it. Unlike [`open`](super::open) and [`Building::run`], it takes the import that
/// the script was made on, so a history that an earlier release saved gives the rooms that it gave then.
/// [`Options::rooms_only`] and [`Options::no_fabric`] overrule the script.
///
/// [`Building::run`]: crate::building::Building::run
pub fn replay(path: &Path, options: &Options, script: &str) -> Result<Replayed, FileError> {
    let run_on = |import: Import| Run::new(path, options, import, script);
    let (wanted, stated) = (options.import(), Import::of_script(script));
    let first = run_on(stated.filter(|_| wanted == Import::Walls).unwrap_or(wanted))?;
    if stated.is_some() || first.replayed.opened.report.is_none() || wanted == Import::RoomsOnly {
        return Ok(first.replayed);
    }
    let applied = |import: Import| run_on(import).ok().filter(Run::applies);
    let has_walls = first.replayed.opened.building.import() == Some(Import::Walls);
    let without_walls = has_walls.then(|| applied(Import::NoFabric)).flatten();
    let last_release = if has_walls { without_walls.as_ref() } else { Some(&first).filter(|run| run.applies()) };
    // Only in IFC does that import differ from the next.
    let is_ifc = extension(path).starts_with("ifc");
    let oldest =
        (is_ifc && (wanted == Import::Walls || !first.applies())).then(|| applied(Import::RoomsOnly)).flatten();
    let is_ambiguous = last_release.zip(oldest.as_ref()).is_some_and(|(run, oldest)| !run.agrees_with(oldest));

    let earlier = if last_release.is_some() { without_walls } else { oldest };
    let mut replayed = match earlier.filter(|earlier| !first.agrees_with(earlier)) {
        Some(earlier) => earlier.instead_of(&first),
        None => first.replayed,
    };
    if is_ambiguous {
        let warning = "the script gives other rooms with --rooms-only; add that if release 0.2.0 saved it";
        replayed.warnings.push(warning.to_owned());
    }
    Ok(replayed)
}

impl Options {
    pub(super) fn import(&self) -> Import {
        match (self.rooms_only, self.no_fabric) {
            (true, _) => Import::RoomsOnly,
            (false, true) => Import::NoFabric,
            (false, false) => Import::Walls,
        }
    }
}

/// The script on one import.
struct Run {
    import: Import,
    replayed: Replayed,
    before: Rooms,
    after: Rooms,
}

impl Run {
    fn new(path: &Path, options: &Options, import: Import, script: &str) -> Result<Self, FileError> {
        let (rooms_only, no_fabric) = (import == Import::RoomsOnly, import == Import::NoFabric);
        let mut opened = read_files(&[path], &Options { rooms_only, no_fabric, ..options.clone() }, Keep::NoSource)?;
        let (before, doorways) = (Rooms::of(&opened.building), Doorways::of(&opened.building));
        let mut exits = Vec::new();
        let error = opened.building.run_telling_exits(script, |line, change| exits.push((line, change.clone()))).err();
        let (after, warnings) = (Rooms::of(&opened.building), doorways.changed_exits(&opened.building));
        Ok(Self { import, replayed: Replayed { opened, error, warnings, exits }, before, after })
    }

    fn applies(&self) -> bool {
        self.replayed.error.is_none()
    }

    /// Whether the script applies to both, and all that it changes in either ends up the same in both.
    fn agrees_with(&self, other: &Self) -> bool {
        let mut changed = [self, other].into_iter().flat_map(|run| run.before.differences(&run.after));
        self.applies() && other.applies() && changed.all(|id| self.after.agree_on(&other.after, id))
    }

    fn instead_of(mut self, usual: &Self) -> Replayed {
        let flag = if self.import == Import::RoomsOnly { "--rooms-only" } else { "--no-fabric" };
        let cause = match &usual.replayed.error {
            Some(error) => error.to_string(),
            None => "walls and found rooms change the rooms that it gives".to_owned(),
        };
        let warning = format!(
            "{cause}; so the script was run on an import with {flag}, as a history of an earlier release needs. If it \
             is none, start it with the line \"{}\"",
            Import::Walls.header()
        );
        self.replayed.warnings.insert(0, warning);
        self.replayed
    }
}
