//! Whether a file has its eastings or its northings first.

use super::{Grid, System};
use crate::formats::Options;
use crate::geometry::{Flat, Point, Polygon, signed_volume};
use crate::survey::{Survey, Verdict};

/// Enough solids to tell which way the faces of a file are turned.
const SOLIDS_SAMPLED: usize = 100;

/// What a format says of the order of its axes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum AxisOrder {
    /// As in GML, where the spelling of the system's name decides.
    ByName,
    /// As in CityJSON.
    EastingFirst,
}

/// For a system that the registry gives northing first. Files often disagree with it, so the rule of the format holds
/// only as long as it leaves the model on the map.
pub(super) fn has_northing_first(
    survey: &mut Survey,
    system: &System,
    grid: &Grid,
    centre: Point,
    order: AxisOrder,
    options: &Options,
) -> bool {
    let is_on_map = |written: Flat| [grid.unit, options.scale].iter().any(|&unit| grid.covers(written * unit));
    let (as_written, swapped) = (centre.truncate(), Flat::new(centre.y, centre.x));
    let is_promised = order == AxisOrder::ByName && system.name.has_registry_order;
    let (is_first, is_certain) = match (is_on_map(as_written), is_on_map(swapped)) {
        (false, true) => (true, true),
        (true, false) => (false, true),
        _ if is_promised => (true, true),
        // Swapped axes make a mirror image, in which every solid is inside out.
        _ => (is_inside_out(survey), false),
    };
    let code = system.name.code;
    let (verdict, what) = match (is_first, is_certain) {
        (true, true) => (Verdict::Converted, format!("EPSG:{code} has the northing first, so X and Y are swapped")),
        (true, false) => (Verdict::Guessed, "The northing comes first, so X and Y are swapped".to_owned()),
        (false, true) if !is_promised => return false,
        (false, _) => (Verdict::Guessed, format!("The easting comes first, though EPSG:{code} has it second")),
    };
    survey.report.note(verdict, &what, &[]);
    is_first
}

pub(super) fn is_inside_out(survey: &Survey) -> bool {
    let solids = survey.spaces.iter().filter(|space| space.written.form.is_solid());
    let volume = |shell: &Vec<Polygon>| signed_volume(&shell.iter().flat_map(Polygon::triangles).collect::<Vec<_>>());
    let volumes: Vec<f64> = solids.filter_map(|space| space.shells.first()).take(SOLIDS_SAMPLED).map(volume).collect();
    !volumes.is_empty() && volumes.iter().all(|&volume| volume < 0.0)
}
