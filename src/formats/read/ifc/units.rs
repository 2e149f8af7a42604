//! The project's units, as factors to metres and radians.

use super::schema::*;
use super::step::File;
use super::step::entity::Entity;
use super::trouble::{Outcome, forgiven};
use crate::survey::{Report, Verdict};

#[derive(Clone, Copy)]
pub(crate) struct Units {
    pub length: f64,
    pub area: f64,
    pub volume: f64,
    /// None if the file does not say.
    pub angle: Option<f64>,
}

impl Units {
    pub fn of<'a>(file: &'a File<'a>, report: &mut Report) -> Outcome<Self> {
        let units = assigned_units(file)?;
        let find =
            |kind: &str| units.iter().find(|unit| unit.says(ifc_named_unit::UNIT_TYPE, kind)).map(factor).transpose();
        let length = find("LENGTHUNIT")?;
        if length.is_none() {
            report.note(Verdict::Guessed, "The file has no unit of length, and was read in metres", &[]);
        }
        let other = |kind: &str| forgiven(find(kind)).map(Option::flatten);
        Ok(Self {
            length: length.unwrap_or(1.0),
            area: other("AREAUNIT")?.unwrap_or(1.0),
            volume: other("VOLUMEUNIT")?.unwrap_or(1.0),
            angle: other("PLANEANGLEUNIT")?,
        })
    }

    /// For a value of a class such as `IFCAREAMEASURE` or `QUANTITYAREA`.
    pub fn for_measure(&self, class: &str) -> f64 {
        let class = class.to_ascii_uppercase();
        let factors = [("LENGTH", self.length), ("AREA", self.area), ("VOLUME", self.volume)];
        let found = factors.into_iter().find(|(word, _)| class.trim_end_matches("MEASURE").ends_with(word));
        found.map_or(1.0, |(_, factor)| factor)
    }
}

/// Those of the project, or else the first that the file has.
fn assigned_units<'a>(file: &'a File<'a>) -> Outcome<Vec<Entity<'a>>> {
    let mut assignment = match file.all(&["IfcProject"])?.first() {
        Some(project) => forgiven(project.child(ifc_project::UNITS_IN_CONTEXT))?,
        None => None,
    };
    if assignment.is_none() {
        assignment = file.all(&["IfcUnitAssignment"])?.into_iter().next();
    }
    assignment.map_or(Ok(Vec::new()), |assignment| assignment.children(ifc_unit_assignment::UNITS))
}

/// An SI unit has a prefix. A foot or a degree is so many of another unit.
pub(super) fn factor(unit: &Entity) -> Outcome<f64> {
    const PREFIXES: [(&str, i32); 7] =
        [("KILO", 3), ("HECTO", 2), ("DECA", 1), ("DECI", -1), ("CENTI", -2), ("MILLI", -3), ("MICRO", -6)];
    let factor = match unit.class() {
        "SIUNIT" => {
            let exponent =
                PREFIXES.iter().find(|(prefix, _)| unit.says(ifc_si_unit::PREFIX, prefix)).map_or(0, |prefix| prefix.1);
            let is = |name| unit.says(ifc_si_unit::NAME, name);
            let power = if is("SQUARE_METRE") {
                2
            } else if is("CUBIC_METRE") {
                3
            } else {
                1
            };
            10f64.powi(exponent * power)
        }
        "CONVERSIONBASEDUNIT" | "CONVERSIONBASEDUNITWITHOFFSET" => {
            let measure = unit.child(ifc_conversion_based_unit::CONVERSION_FACTOR)?;
            measure.number(ifc_measure_with_unit::VALUE)? * factor(&measure.child(ifc_measure_with_unit::UNIT)?)?
        }
        _ => return Err(unit.unknown()),
    };
    if factor > 0.0 { Ok(factor) } else { Err(unit.flaw("is a unit of no size")) }
}

/// Metres to a unit that a property gives by its name, such as `METRE` or `US survey foot`.
pub(super) fn length_named(name: &str) -> Option<f64> {
    const WORDS: [(&str, f64); 7] = [
        ("milli", 0.001),
        ("centi", 0.01),
        ("kilo", 1000.0),
        ("met", 1.0),
        ("survey", 1200.0 / 3937.0),
        ("foot", 0.3048),
        ("feet", 0.3048),
    ];
    let name = name.to_lowercase();
    WORDS.iter().find(|(word, _)| name.contains(word)).map(|&(_, metres)| metres)
}
