//! From the coordinates of GML and CityJSON to map coordinates.

use super::order::has_northing_first;
use super::{
    AxisOrder, CrsTransform, Grid, NEGLIGIBLE_DISTORTION, Surface, System, Utm, forget, is_same_map, name_in,
    note_unknown, unit_name,
};
use crate::formats::error::quoted;
use crate::formats::read::infer::axes::{move_points, upright};
use crate::formats::read::infer::fittings::Fitting;
use crate::formats::{Fault, Options, Up};
use crate::geometry::{Bounds, Flat, Point};
use crate::survey::{Element, Frame, Report, Space, Survey, Verdict};
use glam::{DAffine3, DMat2, DMat3};

/// In metres. Files that name a map but lie this near its zero are mostly drawn in coordinates of their own.
const NEAR_ZERO: f64 = 10_000.0;
/// A scale that is within this share of the system's unit is meant to be that unit, as 0.3048 for US survey feet.
const SAME_UNIT: f64 = 1e-4;
/// In degrees: the step over which a projection is taken as affine.
const DEGREE_STEP: f64 = 1e-4;
const SWAP_AXES: DMat3 = DMat3::from_cols(Point::Y, Point::X, Point::Z);

/// Moves the spaces, and the doors that are not yet in the survey, and records the way back.
pub(crate) fn to_metres(
    survey: &mut Survey,
    fittings: &mut [Fitting],
    order: AxisOrder,
    options: &Options,
) -> Result<(), Fault> {
    let system = name_in(survey).and_then(System::named);
    let centre = survey.spaces.iter().map(Space::bounds).fold(Bounds::EMPTY, Bounds::union).centre();
    let mut apply = |survey: &mut Survey, change: &dyn Fn(Point) -> Point, near: Point, step: f64| {
        survey.frame = survey.frame.then(change, near, step);
        survey.coverings.iter_mut().flat_map(Element::points_mut).for_each(|point| *point = change(*point));
        move_points(survey.spaces.iter_mut().chain(fittings.iter_mut().map(|fitting| &mut fitting.space)), change)
    };
    if let Some(utm) = Utm::of(survey, system.as_ref(), centre, order) {
        let height_unit = system.and_then(|system| system.height_unit).unwrap_or(1.0);
        let height_unit = options.stated_scale().unwrap_or(height_unit);
        let step = if utm.is_from_degrees() { DEGREE_STEP } else { 1.0 };
        apply(survey, &|point| utm.apply(point) * Flat::ONE.extend(height_unit), centre, step)?;
        utm.record(survey);
        return Ok(());
    }
    let up = options.up.unwrap_or(Up::Z);
    let to_metres = match system.as_ref().map(|system| (system, &system.surface)) {
        Some((system, Surface::Projected(grid))) => {
            from_grid(survey, system, grid, upright(centre, up), order, options)
        }
        _ => {
            if let Some(name) = name_in(survey).map(str::to_owned) {
                if system.is_some() {
                    disown(&name, survey)
                } else {
                    note_unknown(&name, options.scale, &mut survey.report)
                }
            }
            DAffine3::from_scale(Point::splat(options.scale))
        }
    };
    apply(survey, &|point| to_metres.transform_point3(upright(point, up)), Point::ZERO, Frame::LONG_STEP)
}

/// Some editors write `EPSG:4326` over any coordinates.
fn disown(name: &str, survey: &mut Survey) {
    let what = format!("The coordinates cannot be in {}, so they are taken as lengths on no map", quoted(name));
    survey.report.note(Verdict::Guessed, &what, &[]);
    forget(survey);
}

/// What takes the file's numbers to map coordinates, for a model whose middle is written as `centre`.
fn from_grid(
    survey: &mut Survey,
    system: &System,
    grid: &Grid,
    centre: Point,
    order: AxisOrder,
    options: &Options,
) -> DAffine3 {
    let is_swapped = system.is_northing_first && has_northing_first(survey, system, grid, centre, order, options);
    let reorder = DAffine3::from_mat3(if is_swapped { SWAP_AXES } else { DMat3::IDENTITY });
    let written = reorder.transform_point3(centre).truncate();
    let height_unit = system.height_unit.unwrap_or(grid.unit);
    let in_units = |transform: CrsTransform| transform.in_units(grid.unit, height_unit);
    let (to_metres, to_crs) = match options.stated_scale() {
        // The user has said how large the model is. The numbers are either the map's own, or in some other unit.
        Some(scale) => {
            let is_own = (scale / grid.unit - 1.0).abs() < SAME_UNIT
                || grid.likeliest_unit(written, grid.unit, &[scale]) == grid.unit;
            let unscaled = CrsTransform::default();
            let to_crs = if is_own { unscaled.in_units(scale, scale) } else { in_units(unscaled) };
            (DAffine3::from_scale(Point::splat(scale)), to_crs)
        }
        None => {
            note_units(system, grid, &mut survey.report);
            let to_crs = in_units(scale_at(written * grid.unit, grid, &mut survey.report));
            (to_crs.0.inverse(), to_crs)
        }
    };
    to_crs.record(system.is_northing_first, survey);
    to_metres * reorder
}

fn note_units(system: &System, grid: &Grid, report: &mut Report) {
    let (code, unit) = (system.name.code, unit_name(grid.unit));
    if grid.unit != 1.0 {
        report.note(Verdict::Converted, &format!("EPSG:{code} is in {unit}, and the model in metres"), &[]);
    }
    match system.height_unit {
        None if grid.unit != 1.0 => report.note(Verdict::Guessed, &format!("Heights are in {unit} too"), &[]),
        Some(heights) if heights != grid.unit => {
            report.note(Verdict::Converted, &format!("The file's heights are in {}", unit_name(heights)), &[]);
        }
        _ => {}
    }
}

/// From the ground to the map's metres, around a place on the map.
fn scale_at(place: Flat, grid: &Grid, report: &mut Report) -> CrsTransform {
    if place.abs().max_element() < NEAR_ZERO {
        return CrsTransform::default();
    }
    match grid.stretch(place).as_ref().map(DMat2::inverse) {
        Some(to_map) if Grid::distortion(to_map) > NEGLIGIBLE_DISTORTION => {
            report.note(Verdict::Converted, &grid.scale_in_words(to_map), &[]);
            CrsTransform::scaled(to_map, 1.0, place.round().extend(0.0))
        }
        Some(_) => CrsTransform::default(),
        None => {
            let what = format!("The model lies outside EPSG:{}, so its lengths are taken as true", grid.code);
            report.note(Verdict::Guessed, &what, &[]);
            CrsTransform::default()
        }
    }
}

/// Brings a further file into the map coordinates of the first, if they are on the same map.
pub(crate) fn align(first: &Survey, further: &mut Survey) -> Result<(), Fault> {
    let (Some(own), Some(other)) = (name_in(first), name_in(further)) else { return Ok(()) };
    let is_on_same_map = is_same_map(own, other);
    let [own, other] = [first, further].map(CrsTransform::of);
    forget(further);
    if !is_on_same_map {
        let what = "Files in another reference system than the first, which are not reprojected";
        further.report.note(Verdict::Broken, what, &[]);
    } else if own != other {
        // Heights are metres in both, whatever units their systems have for them.
        let across = own.0.inverse() * other.0;
        let moved = |point: Point| across.transform_point3(point).with_z(point.z);
        move_points(&mut further.spaces, moved)?;
        for point in further.fabric.iter_mut().flatten().chain(&mut further.coverings).flat_map(Element::points_mut) {
            *point = moved(*point);
        }
    }
    Ok(())
}
