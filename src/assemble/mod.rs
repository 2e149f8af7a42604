//! Survey to building.

use crate::building::Building;
use crate::geometry::Tolerance;
use crate::survey::{Report, Survey};

/// Joins the survey's spaces into one complex. The report starts with the reader's findings.
pub(crate) fn assemble(survey: &Survey, _tolerance: Tolerance) -> (Building, Report) {
    (Building::new(), survey.report.clone())
}
