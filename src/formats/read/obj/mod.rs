//! Wavefront OBJ: one object a room.

mod grouping;
mod lines;
mod points;
mod statements;
#[cfg(test)]
mod tests;

use super::infer::axes;
use crate::formats::{Fault, Options};
use crate::survey::Survey;

pub(super) fn read(text: &str, options: &Options) -> Result<Survey, Fault> {
    let mut survey = Survey { lacks_unit: true, ..Survey::default() };
    let objects = statements::parse(text, &mut survey.report)?;
    survey.spaces = grouping::spaces(objects, &mut survey.report);
    grouping::open_up_lone_mesh(&mut survey);
    let up = options.up.unwrap_or_else(|| {
        let up = axes::guess_up(survey.spaces.iter(), options.scale);
        axes::note_guess(up, &mut survey.report);
        up
    });
    axes::convert(&mut survey, up, options.scale)?;
    Ok(survey)
}
