//! Where the building stands on the map.
//!
//! The model is turned and moved as the file says, but rooms keep their sizes. The map's unit and scale are only
//! recorded, for the exports.

use super::properties::{self, Properties};
use super::reader::Reader;
use super::schema::{ifc_crs, ifc_geographic_crs, ifc_map_conversion, ifc_projected_crs};
use super::shape::placement::Frame;
use super::step::entity::Entity;
use super::step::parameter::Parameter;
use super::trouble::{Outcome, forgiven};
use super::units::{Units, factor, length_named};
use crate::building::key;
use crate::complex::Value;
use crate::formats::error::quoted;
use crate::formats::reference::{self, CrsTransform, Grid, NEGLIGIBLE_DISTORTION, System, Utm, unit_name};
use crate::geometry::tolerance::ROUNDING;
use crate::geometry::{Bounds, Flat, Point};
use crate::survey::{Report, Space, Survey, Verdict};
use glam::DMat2;
use std::f64::consts::PI;
use std::ops::RangeInclusive;

/// No easting or northing in metres is larger, even with the number of its zone in front.
const WIDEST_MAP: f64 = 7e7;
/// In metres. No map is in a smaller unit, though exporters write their places in millimetres.
const SMALLEST_MAP_UNIT: f64 = 0.1;
/// The scales that a projection can have. A number beyond them is a ratio of units, such as that of feet to metres.
const MAP_SCALES: RangeInclusive<f64> = 0.4..=3.0;
/// In metres. A model this near zero, that nothing has moved, is in coordinates of its own.
const NEAR_ZERO: f64 = 1000.0;
const FOOT: f64 = 0.3048;

/// What a file says of its place, in whichever of its ways.
#[derive(Default)]
struct Conversion {
    /// The name of the reference system. It may be empty.
    name: String,
    /// Metres to one unit of `offset`.
    unit: Option<f64>,
    /// Where the project's zero is on the map.
    offset: Point,
    /// Whether the offset starts with a longitude and a latitude, and if so the radians in one unit of them.
    angle_unit: Option<f64>,
    /// From east to the project's X axis, in radians.
    turn: f64,
    /// Map units to one of the project's.
    scale: Option<f64>,
    /// A further scale along each of the project's axes.
    factors: Option<Point>,
}

impl Reader<'_> {
    /// Turns and moves the model onto the map. Returns whether the file moves it at all.
    pub fn place_on_map(&mut self) -> Outcome<bool> {
        let conversion = self.conversion()?;
        let system = System::named(&conversion.name);
        if !conversion.name.is_empty() {
            self.survey.attributes.push((key::CRS.to_owned(), conversion.name.as_str().into()));
        }
        let (project_unit, survey) = (self.shapes.units.length, &mut self.survey);
        let placement = match conversion.degrees(system.as_ref()) {
            Some(degrees) => place_by_degrees(&conversion, degrees, system.as_ref(), project_unit, survey),
            None => place_by_lengths(&conversion, system.as_ref(), project_unit, survey),
        };
        self.world = placement * self.world;
        Ok(conversion.offset.truncate() != Flat::ZERO)
    }

    fn conversion(&self) -> Outcome<Conversion> {
        let operations = self.file.all(&["IfcMapConversion", "IfcMapConversionScaled", "IfcRigidOperation"])?;
        let operation = operations.first();
        let target =
            operation.map(|operation| forgiven(operation.child(ifc_map_conversion::TARGET_CRS))).transpose()?.flatten();
        let system = target.or(self.file.all(&["IfcProjectedCRS", "IfcGeographicCRS"])?.into_iter().next());
        let mut conversion = from_properties(&self.map_properties()?);
        if let Some(operation) = operation {
            conversion = Conversion { name: conversion.name, ..from_operation(operation, &self.shapes.units) };
        }
        if let Some(system) = system {
            let unit = |place| forgiven(system.child(place).and_then(|unit| factor(&unit)));
            conversion.name = system.text(ifc_crs::NAME);
            if system.class() == "GEOGRAPHICCRS" {
                conversion.angle_unit = unit(ifc_geographic_crs::ANGLE_UNIT)?.or(conversion.angle_unit);
                conversion.unit = unit(ifc_geographic_crs::HEIGHT_UNIT)?;
            } else {
                conversion.unit = unit(ifc_projected_crs::MAP_UNIT)?;
            }
        }
        Ok(conversion)
    }

    /// IFC 2x3 has no map conversion. By convention two property sets stand for it, whose numbers are in the map's unit.
    fn map_properties(&self) -> Outcome<Properties> {
        let as_written = Units { length: 1.0, ..self.shapes.units };
        let mut found = Vec::new();
        for owner in self.file.all(&["IfcProject", "IfcSite"])? {
            found.extend(properties::of(&owner, &self.relations, &as_written)?);
        }
        found.retain(|(key, _)| {
            ["epset_mapconversion.", "epset_projectedcrs."].iter().any(|set| key.to_lowercase().starts_with(set))
        });
        Ok(found)
    }
}

/// For a file with no map conversion. It may have map coordinates in its placements, or may only name a map.
pub(super) fn leave_map_if_local(survey: &mut Survey) {
    let bounds = survey.spaces.iter().map(Space::bounds).fold(Bounds::EMPTY, Bounds::union);
    let is_near_zero = bounds.centre().truncate().length() < NEAR_ZERO;
    if is_near_zero && let Some(name) = reference::name_in(survey) {
        let what = format!("The file names {} but gives no place in it, so the model is on no map", quoted(name));
        survey.report.note(Verdict::Guessed, &what, &[]);
        reference::forget(survey);
    }
}

fn from_operation(operation: &Entity, units: &Units) -> Conversion {
    use ifc_map_conversion::*;
    let number = |place| operation.number(place).ok();
    let offset = Point::from([EASTINGS, NORTHINGS, HEIGHT].map(|place| number(place).unwrap_or(0.0)));
    if operation.class() == "RIGIDOPERATION" {
        let is_angle =
            matches!(operation.value(EASTINGS), Parameter::Typed(class, _) if class.to_uppercase().contains("ANGLE"));
        return Conversion { offset, angle_unit: is_angle.then(|| units.angle.unwrap_or(1.0)), ..Default::default() };
    }
    let factors = Point::from([FACTOR_X, FACTOR_Y, FACTOR_Z].map(|place| number(place).unwrap_or(1.0)));
    Conversion {
        offset,
        turn: turn(number(X_AXIS_ABSCISSA), number(X_AXIS_ORDINATE)),
        scale: number(SCALE),
        factors: Some(factors),
        ..Default::default()
    }
}

fn from_properties(found: &Properties) -> Conversion {
    let number = |name| properties::number(found, name);
    let text = |name| if let Value::Text(text) = properties::find(found, name)? { Some(text.clone()) } else { None };
    Conversion {
        name: text("Name").or_else(|| text("TargetCRS")).unwrap_or_default(),
        unit: text("MapUnit").as_deref().and_then(length_named),
        offset: Point::from(["Eastings", "Northings", "OrthogonalHeight"].map(|name| number(name).unwrap_or(0.0))),
        turn: turn(number("XAxisAbscissa"), number("XAxisOrdinate")),
        scale: number("Scale"),
        ..Default::default()
    }
}

fn turn(abscissa: Option<f64>, ordinate: Option<f64>) -> f64 {
    ordinate.unwrap_or(0.0).atan2(abscissa.unwrap_or(1.0))
}

fn place_by_degrees(
    conversion: &Conversion,
    degrees: Flat,
    system: Option<&System>,
    project_unit: f64,
    survey: &mut Survey,
) -> Frame {
    let utm = Utm::around(degrees, system);
    utm.record(survey);
    let place = utm.apply(degrees.extend(conversion.offset.z * conversion.unit.unwrap_or(project_unit)));
    Frame::from_translation(place) * Frame::from_rotation_z(conversion.turn + utm.turn_of_north(degrees))
}

fn place_by_lengths(conversion: &Conversion, system: Option<&System>, project_unit: f64, survey: &mut Survey) -> Frame {
    let grid = system.and_then(System::grid);
    let unit = conversion.offset_unit(grid, project_unit, &mut survey.report);
    let offset = conversion.offset * unit;
    let map_unit = grid.map_or(if unit < SMALLEST_MAP_UNIT { 1.0 } else { unit }, |grid| grid.unit);
    if system.is_some() && grid.is_none() {
        let what = format!("The place cannot be in {}, so the model is on no map", quoted(&conversion.name));
        survey.report.note(Verdict::Guessed, &what, &[]);
        reference::forget(survey);
    } else if !conversion.name.is_empty() {
        if system.is_none() {
            reference::note_unknown(&conversion.name, map_unit, &mut survey.report);
        } else if map_unit != 1.0 {
            let what = format!("The map is in {}, and the model in metres", unit_name(map_unit));
            survey.report.note(Verdict::Converted, &what, &[]);
        }
        let scales = conversion.scales(unit / project_unit, &mut survey.report);
        let height_unit = system.and_then(|system| system.height_unit).unwrap_or(map_unit);
        let to_crs = scaled_around(offset, scales, conversion.turn, grid, &mut survey.report);
        to_crs.in_units(map_unit, height_unit).record(system.is_some_and(|system| system.is_northing_first), survey);
    }
    Frame::from_translation(offset) * Frame::from_rotation_z(conversion.turn)
}

/// From the ground to the map's metres: by the scales that the file gives, or else by that of the projection.
fn scaled_around(offset: Point, scales: Point, turn: f64, grid: Option<&Grid>, report: &mut Report) -> CrsTransform {
    if !scales.abs_diff_eq(Point::ONE, ROUNDING) {
        let what = format!("Rooms keep their sizes, and the map's scale of {:.6} is kept for exports", scales.x);
        report.note(Verdict::Converted, &what, &[]);
        let to_map = DMat2::from_angle(turn) * DMat2::from_diagonal(scales.truncate()) * DMat2::from_angle(-turn);
        CrsTransform::scaled(to_map, scales.z, offset)
    } else if let Some(grid) = grid
        && offset.truncate().length() > NEAR_ZERO
        && let Some(to_map) = grid.stretch(offset.truncate()).as_ref().map(DMat2::inverse)
        && Grid::distortion(to_map) > NEGLIGIBLE_DISTORTION
    {
        report.note(Verdict::Converted, &grid.scale_in_words(to_map), &[]);
        CrsTransform::scaled(to_map, 1.0, offset)
    } else {
        CrsTransform::default()
    }
}

impl Conversion {
    /// The longitude and latitude of the project's zero, if that is how the file gives its place.
    fn degrees(&self, system: Option<&System>) -> Option<Flat> {
        let written = self.offset.truncate();
        let is_geographic = system.is_some_and(|system| matches!(system.surface, reference::Surface::Geographic));
        let is_on_globe = |degrees: &Flat| degrees.x.abs() <= 180.0 && degrees.y.abs() < 90.0 && written != Flat::ZERO;
        // Exporters write degrees even where the file's unit is the radian.
        let in_stated_unit = self.angle_unit.map(|radians| written * radians * 180.0 / PI);
        let is_angle = is_geographic || self.angle_unit.is_some();
        let as_written = is_angle.then_some(written);
        in_stated_unit.into_iter().chain(as_written).find(is_on_globe)
    }

    /// Metres to one unit of the offset. The standard says that it is the map's unit if the file gives one, and the
    /// project's if not. Exporters often do otherwise, which shows where it puts the building off the map.
    fn offset_unit(&self, grid: Option<&Grid>, project_unit: f64, report: &mut Report) -> f64 {
        let (written, map_unit) = (self.offset.truncate(), grid.map_or(1.0, |grid| grid.unit));
        let is_near = |a: f64, b: f64| (a / b - 1.0).abs() < NEGLIGIBLE_DISTORTION;
        let likeliest =
            |usual: f64, others: &[f64]| grid.map_or(usual, |grid| grid.likeliest_unit(written, usual, others));
        if let Some(stated) = self.unit {
            // The place cannot tell feet from metres well enough to overrule the file.
            let is_far_off = |unit: &f64| (*unit < SMALLEST_MAP_UNIT) != (stated < SMALLEST_MAP_UNIT);
            let others: Vec<f64> = [map_unit, project_unit].into_iter().filter(is_far_off).collect();
            let unit = likeliest(stated, &others);
            if unit != stated {
                let (unit, stated) = (unit_name(unit), unit_name(stated));
                report.note(Verdict::Guessed, &format!("The place on the map is in {unit}, not in {stated}"), &[]);
            }
            return unit;
        }
        if is_near(project_unit, map_unit) || self.offset == Point::ZERO {
            return map_unit;
        }
        let by_scale = self
            .scale
            .filter(|scale| !MAP_SCALES.contains(scale))
            .and_then(|scale| [map_unit, 1.0, FOOT].into_iter().find(|&unit| is_near(project_unit / scale, unit)));
        let is_like_project = written.abs().max_element() > WIDEST_MAP || project_unit > SMALLEST_MAP_UNIT;
        let (usual, other) = if is_like_project { (project_unit, map_unit) } else { (map_unit, project_unit) };
        let unit = by_scale.unwrap_or_else(|| likeliest(usual, &[other]));
        let what = format!("The map has no unit, and the place on it is taken to be in {}", unit_name(unit));
        report.note(Verdict::Guessed, &what, &[]);
        unit
    }

    /// The metres of the map to a metre along each axis of the project, where a unit of the map is `ratio` of the
    /// project's. The file's scale should hold that ratio too, but exporters leave it out or turn it upside down.
    fn scales(&self, ratio: f64, report: &mut Report) -> Point {
        let factors = self.factors.unwrap_or(Point::ONE);
        let readings = self.scale.map_or([1.0; 3], |scale| [scale * ratio, scale, scale / ratio]);
        let is_likely = |scales: &Point| scales.to_array().iter().all(|scale| MAP_SCALES.contains(scale));
        readings.map(|scale| scale * factors).into_iter().find(is_likely).unwrap_or_else(|| {
            report.note(Verdict::Guessed, "The scale of the map conversion cannot be right, and is not used", &[]);
            Point::ONE
        })
    }
}
