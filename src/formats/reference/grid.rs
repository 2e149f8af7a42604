//! The grid of a map projection: its unit, where it is valid, and how it distorts the ground.

use crate::geometry::{Flat, Point};
use glam::DMat2;
use proj_core::{CrsDef, Ellipsoid, GeographicCrsDef, ProjectedCrsDef, ProjectionMethod, Transform};

/// National grids and UTM stay within this share of the true length. That is left alone: buildings are mostly put on
/// such grids at their true size, and to correct it would spoil their round measures.
pub(crate) const NEGLIGIBLE_DISTORTION: f64 = 0.002;
/// The distortion beyond which a point cannot be meant to lie in a zone, in a country, or on a map of the world.
const MOST_IN_A_ZONE: f64 = 0.01;
const MOST_IN_A_COUNTRY: f64 = 0.1;
const MOST_IN_THE_WORLD: f64 = 20.0;
/// In metres: half the distance over which the scale is measured.
const STEP: f64 = 50.0;
/// In metres. Far outside its area a projection and its inverse no longer agree.
const ROUND_TRIP_ERROR: f64 = 10.0;
/// A false easting is chosen so that the eastings in use are within about this factor of it.
const EASTING_SPREAD: f64 = 3.0;

/// Places on it are an easting and a northing in metres, whatever its unit.
pub(crate) struct Grid {
    /// The EPSG code, without any system of heights.
    pub code: u32,
    /// Metres to one unit of its coordinates.
    pub unit: f64,
    method: ProjectionMethod,
    ellipsoid: Ellipsoid,
    to_degrees: Transform,
    from_degrees: Transform,
}

impl Grid {
    pub(super) fn new(projected: &ProjectedCrsDef) -> Option<Self> {
        let base = GeographicCrsDef::new(projected.base_geographic_crs_epsg(), projected.datum().clone(), "");
        let to_degrees =
            Transform::from_crs_defs(&CrsDef::Projected(projected.clone()), &CrsDef::Geographic(base)).ok()?;
        Some(Self {
            code: projected.epsg(),
            unit: projected.linear_unit_to_meter(),
            method: projected.method(),
            ellipsoid: projected.datum().ellipsoid(),
            from_degrees: to_degrees.inverse().ok()?,
            to_degrees,
        })
    }

    /// Whether a building could stand there.
    pub fn covers(&self, place: Flat) -> bool {
        self.stretch(place).is_some()
    }

    /// What takes a short step on the map to the same step on the ground. It turns nothing, so grid north stays north.
    /// None for a place that the grid is not meant for.
    ///
    /// This is the square root of the metric tensor, whose axes are those of Tissot's indicatrix.
    pub fn stretch(&self, place: Flat) -> Option<DMat2> {
        let slope = |step: Flat| Some((self.on_globe(place + step)? - self.on_globe(place - step)?) / (2.0 * STEP));
        let (east, north) = (slope(Flat::X * STEP)?, slope(Flat::Y * STEP)?);
        let metric = DMat2::from_cols_array(&[east.dot(east), east.dot(north), east.dot(north), north.dot(north)]);
        let area = metric.determinant().sqrt();
        let stretch = (metric + DMat2::IDENTITY * area) / (metric.x_axis.x + metric.y_axis.y + 2.0 * area).sqrt();
        let is_likely = Self::distortion(stretch.inverse()) <= self.most_distortion();
        (stretch.inverse().is_finite() && is_likely).then_some(stretch)
    }

    /// About the greatest share by which a stretch changes a length.
    pub fn distortion(stretch: DMat2) -> f64 {
        let change = stretch - DMat2::IDENTITY;
        change.x_axis.length().max(change.y_axis.length())
    }

    /// For the import report, where lengths on the map are `to_map` times those on the ground.
    pub fn scale_in_words(&self, to_map: DMat2) -> String {
        let (code, east, north) = (self.code, to_map.x_axis.length(), to_map.y_axis.length());
        format!(
            "Here EPSG:{code} draws lengths {east:.3} times as long to the east and {north:.3} to the north; the model \
             has them as on the ground"
        )
    }

    /// Of several units that the coordinates of a place may be in, the one that puts it nearest the middle of the grid.
    /// If that does not tell, the first that puts it on the grid at all, or else the usual one.
    pub fn likeliest_unit(&self, written: Flat, usual: f64, others: &[f64]) -> f64 {
        let units = std::iter::once(usual).chain(others.iter().copied());
        let possible: Vec<f64> = units.filter(|&unit| self.covers(written * unit)).collect();
        let remoteness = |unit: f64| (written.x * unit / self.false_easting()).ln().abs();
        let central = possible.iter().copied().filter(|&unit| remoteness(unit) < EASTING_SPREAD.ln());
        let nearest = central.min_by(|&a, &b| remoteness(a).total_cmp(&remoteness(b)));
        nearest.or(possible.first().copied()).unwrap_or(usual)
    }

    /// The point of the ellipsoid, measured from its centre.
    fn on_globe(&self, place: Flat) -> Option<Point> {
        let (longitude, latitude) = self.to_degrees.convert((place.x / self.unit, place.y / self.unit)).ok()?;
        let back = Flat::from(self.from_degrees.convert((longitude, latitude)).ok()?) * self.unit;
        let (longitude, latitude) = (longitude.to_radians(), latitude.to_radians());
        // A northing that is too large goes on over the pole, and down the far side of the earth.
        let is_beyond_pole = match self.method {
            ProjectionMethod::TransverseMercator { lon0, .. } => (longitude - lon0.to_radians()).cos() < 0.0,
            _ => false,
        };
        if is_beyond_pole || back.distance(place) > ROUND_TRIP_ERROR {
            return None;
        }
        let across = Flat::from_angle(longitude) * latitude.cos();
        Some(across.extend(latitude.sin() * (1.0 - self.ellipsoid.e2())) * self.ellipsoid.n_radius(latitude))
    }

    fn most_distortion(&self) -> f64 {
        use ProjectionMethod::*;
        match self.method {
            WebMercator | Mercator { .. } | EquidistantCylindrical { .. } | EqualEarth { .. } => MOST_IN_THE_WORLD,
            PolarStereographic { .. } | AzimuthalEquidistant { .. } => MOST_IN_THE_WORLD,
            LambertAzimuthalEqualArea { .. } | LambertAzimuthalEqualAreaSpherical { .. } => MOST_IN_THE_WORLD,
            LambertConformalConic { .. } | AlbersEqualArea { .. } | AmericanPolyconic { .. } => MOST_IN_A_COUNTRY,
            _ => MOST_IN_A_ZONE,
        }
    }

    /// In metres. Zero where it says nothing of the eastings in use.
    fn false_easting(&self) -> f64 {
        use ProjectionMethod::*;
        match self.method {
            TransverseMercator { false_easting, .. }
            | LambertConformalConic { false_easting, .. }
            | ObliqueStereographic { false_easting, .. } => false_easting,
            _ => 0.0,
        }
    }
}
