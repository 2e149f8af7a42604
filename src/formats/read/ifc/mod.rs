//! IFC 2x3, 4 and 4x3 in STEP text. Spaces are read exactly; doors, windows and stairs roughly, for assembly to fit.

mod archive;
mod boundaries;
mod declarations;
mod elements;
mod fabric;
mod global_ids;
mod groups;
mod map;
mod properties;
mod reader;
mod relations;
mod schema;
mod shape;
mod site;
mod spaces;
mod step;
mod swing;
#[cfg(test)]
mod tests;
mod trouble;
mod units;

pub(super) use archive::unpack;

use super::infer::axes;
use crate::formats::error::{Fault, quoted};
use crate::formats::{Options, Up};
use crate::geometry::Point;
use crate::survey::Survey;
use reader::Reader;
use shape::placement::Frame;
use step::File;

pub(super) fn read(text: &str, options: &Options) -> Result<Survey, Fault> {
    let file = File::parse(text)?;
    if !file.schema.is_empty() && !file.schema.starts_with("IFC") {
        return Err(Fault::new(format!("not IFC; this is a STEP file of the schema {}", quoted(&file.schema))));
    }
    let mut survey = Survey { is_whole_building: !options.rooms_only, ..Survey::default() };
    file.report_repeats(&mut survey.report);
    let units = units::Units::of(&file, &mut survey.report)?;
    let [y, z] = if options.up == Some(Up::Y) { [Point::Z, Point::NEG_Y] } else { [Point::Y, Point::Z] };
    let mut reader = Reader {
        file: &file,
        relations: relations::Relations::of(&file)?,
        shapes: shape::Shapes::new(units),
        world: Frame::from_scale(Point::splat(options.scale)) * Frame::from_cols(Point::X, y, z, Point::ZERO),
        storeys: Default::default(),
        places: Default::default(),
        shapeless: Default::default(),
        first_flaw: None,
        survey,
    };
    let is_placed = reader.place_on_map()?;
    reader.read_storeys()?;
    reader.read_spaces()?;
    let may_find_rooms = !options.rooms_only && file.records(&fabric::WALLS).next().is_some();
    if reader.survey.spaces.is_empty() && !may_find_rooms {
        return Err(match reader.first_flaw {
            Some(flaw) => file.first_clash().unwrap_or_else(|| flaw.into()),
            None => no_rooms(&file),
        });
    }
    reader.read_elements()?;
    reader.read_groups()?;
    let (mut survey, world) = (reader.survey, reader.world);
    if !is_placed {
        map::leave_map_if_local(&mut survey);
    }
    survey.frame = survey.frame.then_affine(|point| world.transform_point3(point * units.length));
    survey.repeated_ids = global_ids::repeated(&file, &survey.spaces);
    // The points are already turned and scaled. This only refuses those that are too far away.
    axes::convert(&mut survey, Up::Z, 1.0)?;
    Ok(survey)
}

fn no_rooms(file: &File) -> Fault {
    let count = |classes: &[&str]| file.records(classes).count();
    Fault::new(format!(
        "no IfcSpace has a shape to make a room of; the file holds spaces: {}, walls: {}, slabs: {}, doors: {}. \
         Export it again with its rooms or spaces",
        count(&["IfcSpace"]),
        count(&["IfcWall", "IfcWallStandardCase"]),
        count(&["IfcSlab"]),
        count(&["IfcDoor"]),
    ))
}
