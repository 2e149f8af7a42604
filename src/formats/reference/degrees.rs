//! From longitude and latitude to metres, by the Universal Transverse Mercator projection on WGS 84.

use super::order::is_inside_out;
use super::{AxisOrder, Surface, System, forget, name_in};
use crate::building::key;
use crate::geometry::{Bounds, Flat, Point, Polygon};
use crate::survey::{Space, Survey, Verdict};
use proj_core::Transform;
use std::ops::{Range, RangeInclusive};

/// A hundredth of a degree is about a kilometre, which few buildings exceed. As metres, it is too little for a room.
const WIDEST: f64 = 0.01;

/// In metres.
const LOWEST_ROOM: f64 = 1.0;
/// For the larger of a building's longitude and latitude. Nearer to zero there is only sea.
pub(crate) const LIKELY_DEGREES: RangeInclusive<f64> = 0.1..=180.0;
/// Where UTM ends. A larger number of degrees is a longitude.
const HIGHEST_LATITUDE: f64 = 84.0;
/// The EPSG codes of WGS 84 as longitude and latitude, as those with a height, and as X, Y and Z.
const WGS_84: u32 = 4326;
const WGS_84_WITH_HEIGHTS: u32 = 4979;
const WGS_84_GEOCENTRIC: u32 = 4978;
/// In degrees, about a centimetre. A smaller shift between two datums is not worth a word.
const LEAST_SHIFT: f64 = 1e-7;
/// In metres: how far from the centre of the earth a building can be.
const EARTH_RADII: Range<f64> = 6.3e6..6.4e6;

/// The zone that suits one file.
pub(crate) struct Utm {
    source: Source,
    /// From 1 to 60, eastward from the date line.
    zone: f64,
    is_south: bool,
}

/// What the file's coordinates are.
enum Source {
    /// The shift takes a longitude and a latitude from the file's datum to WGS 84. None if it is not known.
    Degrees { is_latitude_first: bool, shift: Option<Flat> },
    /// X, Y and Z from the centre of the earth, with what makes degrees and a height of them.
    Geocentric(Box<Transform>),
}

impl Utm {
    /// None unless the survey, whose middle is `centre`, is in degrees or is measured from the centre of the earth.
    pub(super) fn of(survey: &Survey, system: Option<&System>, centre: Point, order: AxisOrder) -> Option<Self> {
        match system {
            Some(System { surface: Surface::Geocentric, name, .. }) if EARTH_RADII.contains(&centre.length()) => {
                // Such systems are all modern, and within a metre or two of WGS 84.
                let own = Transform::from_epsg(name.code, WGS_84_WITH_HEIGHTS);
                let to_degrees = own.or_else(|_| Transform::from_epsg(WGS_84_GEOCENTRIC, WGS_84_WITH_HEIGHTS)).ok()?;
                let (longitude, latitude, _) = to_degrees.convert_3d((centre.x, centre.y, centre.z)).ok()?;
                let source = Source::Geocentric(Box::new(to_degrees));
                Some(Self { source, ..Self::around(Flat::new(longitude, latitude), None) })
            }
            _ => Self::of_degrees(survey, system, order),
        }
    }

    /// Sizes show degrees better than the name of the reference system does.
    fn of_degrees(survey: &Survey, system: Option<&System>, order: AxisOrder) -> Option<Self> {
        let boxes: Vec<Bounds> = survey.spaces.iter().map(Space::bounds).filter(|b| !b.is_empty()).collect();
        let all = boxes.iter().copied().reduce(Bounds::union)?;
        let reach = all.low.abs().max(all.high.abs()).truncate();
        // A room that is small in every direction is in some large unit, and wants a scale.
        let is_needle = |size: Point| size.x.max(size.y) < WIDEST && (size.z == 0.0 || size.z > LOWEST_ROOM);
        let needles = boxes.iter().filter(|bounds| is_needle(bounds.size())).count();
        let is_on_globe = LIKELY_DEGREES.contains(&reach.max_element()) && reach.min_element() <= 90.0;
        if 2 * needles <= boxes.len() || !is_on_globe {
            return None;
        }
        let [as_written, swapped] = [false, true].map(|first| Self::in_order(all.centre().truncate(), first, system));
        let [plain, turned] = [&as_written, &swapped].map(|projection| projection.right_angles(survey));
        // Files disagree with their own reference systems on the order. The wrong one skews every corner.
        let is_latitude_first = if reach.max_element() > HIGHEST_LATITUDE {
            reach.y > reach.x
        } else if plain.max(turned) > 2 * plain.min(turned) {
            turned > plain
        } else if order == AxisOrder::EastingFirst {
            is_inside_out(survey)
        } else {
            name_in(survey).is_some_and(|name| name.to_uppercase().contains("EPSG"))
        };
        Some(if is_latitude_first { swapped } else { as_written })
    }

    /// For a longitude and a latitude, in that order.
    pub fn around(degrees: Flat, system: Option<&System>) -> Self {
        Self::in_order(degrees, false, system)
    }

    fn in_order(written: Flat, is_latitude_first: bool, system: Option<&System>) -> Self {
        let degrees = if is_latitude_first { Flat::new(written.y, written.x) } else { written };
        let geographic = system.filter(|system| matches!(system.surface, Surface::Geographic));
        let shift = geographic.map_or(Some(Flat::ZERO), |system| {
            let to_wgs_84 = Transform::from_epsg_horizontal(system.name.code, WGS_84).ok()?;
            Some(Flat::from(to_wgs_84.convert((degrees.x, degrees.y)).ok()?) - degrees)
        });
        let zone = ((degrees.x + 180.0) / 6.0).floor().clamp(0.0, 59.0) + 1.0;
        Self { source: Source::Degrees { is_latitude_first, shift }, zone, is_south: degrees.y < 0.0 }
    }

    pub(super) fn is_from_degrees(&self) -> bool {
        matches!(self.source, Source::Degrees { .. })
    }

    /// The angle from grid north to true north at a longitude and a latitude, anticlockwise and in radians.
    pub fn turn_of_north(&self, degrees: Flat) -> f64 {
        let [here, north] = [degrees, degrees + Flat::Y * WIDEST].map(|at| self.apply(at.extend(0.0)).truncate());
        Flat::Y.angle_to(north - here)
    }

    /// Longitude and latitude on WGS 84, and the height. Not a number if there are none.
    fn degrees(&self, point: Point) -> Point {
        match &self.source {
            &Source::Degrees { is_latitude_first, shift } => {
                let in_order = if is_latitude_first { Point::new(point.y, point.x, point.z) } else { point };
                in_order + shift.unwrap_or_default().extend(0.0)
            }
            Source::Geocentric(to_degrees) => {
                to_degrees.convert_3d((point.x, point.y, point.z)).map_or(Point::NAN, Point::from)
            }
        }
    }

    fn right_angles(&self, survey: &Survey) -> usize {
        const CORNERS_SAMPLED: usize = 10_000;
        /// The cosine of a corner that is about a degree out of square.
        const MOST_SKEW: f64 = 0.02;
        let rings = survey.spaces.iter().flat_map(Space::faces).flat_map(|face: &Polygon| &face.rings);
        let is_square = |corner: &&[Point]| {
            let [a, b, c] = [0, 1, 2].map(|i| self.apply(corner[i]).truncate());
            (a - b).try_normalize().zip((c - b).try_normalize()).is_some_and(|(u, v)| u.dot(v).abs() < MOST_SKEW)
        };
        rings.flat_map(|ring| ring.windows(3)).take(CORNERS_SAMPLED).filter(is_square).count()
    }

    /// Easting, northing and the height as it was. Krüger's series, to the third power, is true to a millimetre.
    pub fn apply(&self, point: Point) -> Point {
        const FLATTENING: f64 = 1.0 / 298.257_223_563;
        const N: f64 = FLATTENING / (2.0 - FLATTENING);
        const SCALE_ON_MERIDIAN: f64 = 0.9996;
        const EQUATORIAL_RADIUS: f64 = 6_378_137.0;
        const RADIUS: f64 = SCALE_ON_MERIDIAN * EQUATORIAL_RADIUS / (1.0 + N) * (1.0 + N * N / 4.0);
        const TERMS: [f64; 3] = [
            N * (1.0 / 2.0 - N * (2.0 / 3.0 - N * 5.0 / 16.0)),
            N * N * (13.0 / 48.0 - N * 3.0 / 5.0),
            N * N * N * 61.0 / 240.0,
        ];
        let Point { x: longitude, y: latitude, z: height } = self.degrees(point);
        let central_meridian = 6.0 * self.zone - 183.0;
        let east = (longitude - central_meridian).to_radians();
        let sine = latitude.to_radians().sin();
        let eccentricity = 2.0 * N.sqrt() / (1.0 + N);
        let tangent = (sine.atanh() - eccentricity * (eccentricity * sine).atanh()).sinh();
        let on_sphere = Flat::new((east.sin() / tangent.hypot(1.0)).atanh(), tangent.atan2(east.cos()));
        let corrections = TERMS.iter().zip([2.0, 4.0, 6.0]).map(|(term, multiple)| {
            let Flat { x, y } = on_sphere * multiple;
            Flat::new(y.cos() * x.sinh(), y.sin() * x.cosh()) * *term
        });
        let false_origin = Flat::new(500_000.0, if self.is_south { 10_000_000.0 } else { 0.0 });
        (false_origin + RADIUS * (on_sphere + corrections.sum::<Flat>())).extend(height)
    }

    /// Gives the survey its new reference system, and owns up to it.
    pub fn record(&self, survey: &mut Survey) {
        let (hemisphere, base) = if self.is_south { ('S', 32_700.0) } else { ('N', 32_600.0) };
        let given = match self.source {
            Source::Degrees { is_latitude_first: true, .. } => "latitude and longitude",
            Source::Degrees { .. } => "longitude and latitude",
            Source::Geocentric(_) => "geocentric",
        };
        let what = format!("The coordinates are {given}, and are projected to UTM zone {}{hemisphere}", self.zone);
        survey.report.note(if self.is_from_degrees() { Verdict::Guessed } else { Verdict::Converted }, &what, &[]);
        match self.source {
            Source::Degrees { shift: None, .. } => {
                let what = "The file's datum is taken as WGS 84, which may put the model hundreds of metres off";
                survey.report.note(Verdict::Guessed, what, &[]);
            }
            Source::Degrees { shift: Some(shift), .. } if shift.length() > LEAST_SHIFT => {
                survey.report.note(Verdict::Converted, "The model is shifted from the file's datum to WGS 84", &[]);
            }
            _ => {}
        }
        forget(survey);
        survey.attributes.push((key::CRS.to_owned(), format!("EPSG:{}", base + self.zone).as_str().into()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn points_land_where_proj_puts_them() {
        for (degrees, metres) in
            [([11.9, 57.7], [672816.323, 6399009.028]), ([-70.6, -33.4], [351205.065, 6303223.751])]
        {
            let point = Flat::from(degrees).extend(7.0);
            let found = Utm::around(point.truncate(), None).apply(point);
            assert!(found.distance(Flat::from(metres).extend(7.0)) < 0.002, "{found}");
        }
    }
}
