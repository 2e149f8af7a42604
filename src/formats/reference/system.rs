//! What the EPSG registry says of a reference system.

use super::{Grid, Name};
use crate::formats::error::quoted;
use crate::survey::{Report, Verdict};
use proj_core::{AxisOrder, CrsDef};

const UNIT_NAMES: [(f64, &str); 5] = [
    (1.0, "metres"),
    (0.001, "millimetres"),
    (1000.0, "kilometres"),
    (0.3048, "feet"),
    (1200.0 / 3937.0, "US survey feet"),
];

pub(crate) struct System {
    pub name: Name,
    pub surface: Surface,
    /// Metres to one unit of height. None if the system has no heights.
    pub height_unit: Option<f64>,
    /// Whether the registry puts the northing before the easting.
    pub is_northing_first: bool,
}

/// What the coordinates measure.
pub(crate) enum Surface {
    /// Eastings and northings on a map.
    Projected(Box<Grid>),
    /// Longitude and latitude.
    Geographic,
    /// X, Y and Z from the centre of the earth.
    Geocentric,
}

impl System {
    /// None if the text has no code, or the registry does not have it.
    pub fn named(text: &str) -> Option<Self> {
        let name = Name::parse(text)?;
        let definition = proj_core::lookup_epsg(name.code)?;
        let second_part = name.vertical.and_then(proj_core::lookup_vertical_epsg);
        let heights = second_part.as_ref().or(definition.vertical_crs());
        let surface = match definition.horizontal_crs()? {
            CrsDef::Projected(projected) => Surface::Projected(Box::new(Grid::new(&projected)?)),
            CrsDef::Geocentric(_) => Surface::Geocentric,
            _ => Surface::Geographic,
        };
        Some(Self {
            name,
            surface,
            height_unit: heights.map(|heights| heights.linear_unit_to_meter()),
            is_northing_first: proj_core::lookup_authority_axis_order(name.code) == Some(AxisOrder::NorthEast),
        })
    }

    pub fn grid(&self) -> Option<&Grid> {
        if let Surface::Projected(grid) = &self.surface { Some(grid) } else { None }
    }
}

/// Whether two names differ at most in their spelling and in their systems of heights.
pub(crate) fn is_same_map(one: &str, other: &str) -> bool {
    let code = |text| {
        let code = Name::parse(text)?.code;
        Some(proj_core::lookup_epsg(code).and_then(|whole| whole.horizontal_crs()).map_or(code, |part| part.epsg()))
    };
    one == other || code(one).is_some_and(|own| Some(own) == code(other))
}

/// Says that a name is not in the registry, and which unit was taken for want of it.
pub(crate) fn note_unknown(name: &str, unit: f64, report: &mut Report) {
    // The German surveying authorities have names of their own. Their maps are all in metres, with the easting first.
    if !name.starts_with("urn:adv:crs:") {
        let (name, unit) = (quoted(name), unit_name(unit));
        let what = format!("The reference system {name} is not known, and is taken to be in {unit}, easting first");
        report.note(Verdict::Guessed, &what, &[]);
    }
}

/// In the plural, for a unit of so many metres.
pub(crate) fn unit_name(metres: f64) -> String {
    /// As a share. The two kinds of foot differ by twenty times as much.
    const SAME_SIZE: f64 = 1e-7;
    let known = UNIT_NAMES.iter().find(|(size, _)| (metres / size - 1.0).abs() < SAME_SIZE);
    known.map_or_else(|| format!("units of {metres} m"), |(_, name)| (*name).to_owned())
}
