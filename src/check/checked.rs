//! The one public entry: a whole check, and what it found.

use super::{Checker, Limits, Problem, place_in_file, summary};
use crate::building::Building;
use crate::survey::{Frame, Source};

/// The problems of a building at one moment.
#[derive(Clone, Debug)]
pub struct Checked<'a> {
    pub(crate) building: &'a Building,
    /// The axes and units of the file that it came from.
    pub(crate) frame: Frame,
    pub(crate) limits: Limits,
    pub(crate) problems: Vec<Problem>,
}

/// Finds the faults of the geometry, and what makes no sense in the building.
///
/// With the source of an import, a cell that has not been edited since is judged as the file wrote it, so the list has
/// the faults that the import has mended too.
///
/// ```
/// use dhe::check::{self, Code, Limits};
///
/// let mut building = dhe::building::Building::new();
/// building.run("box 0 0 0  4 4 3 ; door 2 0 0  0.6 2")?;
/// let checked = check::check(&building, None, Limits::default());
/// assert_eq!(checked.problems()[0].code, Code::NarrowDoor);
/// assert_eq!(checked.summary(), "0 errors, 1 warning");
/// # Ok::<(), dhe::edit::ScriptError>(())
/// ```
pub fn check<'a>(building: &'a Building, source: Option<&Source>, limits: Limits) -> Checked<'a> {
    let file = source.map(|source| (&*source.survey, &source.report));
    let problems = Checker::after_edits(building, file, limits).problems(building);
    Checked { building, frame: source.map(|source| source.survey.frame).unwrap_or_default(), limits, problems }
}

impl Checked<'_> {
    /// Errors first, then by code.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// Such as "2 errors, 1 warning".
    pub fn summary(&self) -> String {
        summary(&self.problems)
    }

    /// Where a problem is, in the axes and units of the file.
    pub fn place_in_file(&self, problem: &Problem) -> [f64; 3] {
        place_in_file(self.building, self.frame, problem.at)
    }
}
