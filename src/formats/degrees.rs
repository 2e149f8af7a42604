//! From longitude and latitude to metres, by the Universal Transverse Mercator projection on WGS 84.

use crate::complex::Value;
use crate::geometry::{Bounds, Flat, Point, Polygon};
use crate::survey::{Space, Survey, Verdict};

/// The key of the model's reference system.
pub(super) const CRS: &str = "crs";

/// A hundredth of a degree is about a kilometre, which few buildings exceed. As metres, it is too little for a room.
const WIDEST: f64 = 0.01;

/// A projection that suits one file.
pub(super) struct Projection {
    is_latitude_first: bool,
    /// From 1 to 60, eastward from the date line.
    zone: f64,
    is_south: bool,
}

impl Projection {
    /// None unless the survey is in degrees. Sizes show that better than the name of its reference system does.
    pub fn of(survey: &Survey) -> Option<Self> {
        let boxes: Vec<Bounds> = survey.spaces.iter().map(Space::bounds).filter(|b| !b.is_empty()).collect();
        let all = boxes.iter().copied().reduce(Bounds::union)?;
        let reach = all.low.abs().max(all.high.abs()).truncate();
        // A room that is small in every direction is in some large unit, and wants a scale.
        let is_needle = |size: Point| size.x.max(size.y) < WIDEST && (size.z == 0.0 || size.z > 1.0);
        let needles = boxes.iter().filter(|bounds| is_needle(bounds.size())).count();
        if 2 * needles <= boxes.len() || !(0.1..=180.0).contains(&reach.max_element()) || reach.min_element() > 90.0 {
            return None;
        }
        let [as_written, swapped] = [false, true].map(|first| Self::around(all.centre(), first));
        let [plain, turned] = [&as_written, &swapped].map(|projection| projection.right_angles(survey));
        // Files disagree with their own reference systems on the order. The wrong one skews every corner.
        let is_latitude_first = match () {
            _ if reach.max_element() > 84.0 => reach.y > reach.x,
            _ if plain.max(turned) > 2 * plain.min(turned) => turned > plain,
            _ => reference_system(survey).is_some_and(|name| name.to_uppercase().contains("EPSG")),
        };
        Some(if is_latitude_first { swapped } else { as_written })
    }

    fn around(centre: Point, is_latitude_first: bool) -> Self {
        let (longitude, latitude) = if is_latitude_first { (centre.y, centre.x) } else { (centre.x, centre.y) };
        let zone = ((longitude + 180.0) / 6.0).floor().clamp(0.0, 59.0) + 1.0;
        Self { is_latitude_first, zone, is_south: latitude < 0.0 }
    }

    fn right_angles(&self, survey: &Survey) -> usize {
        let rings = survey.spaces.iter().flat_map(Space::faces).flat_map(|face: &Polygon| &face.rings);
        let is_square = |corner: &&[Point]| {
            let [a, b, c] = [0, 1, 2].map(|i| self.apply(corner[i]).truncate());
            (a - b).try_normalize().zip((c - b).try_normalize()).is_some_and(|(u, v)| u.dot(v).abs() < 0.02)
        };
        rings.flat_map(|ring| ring.windows(3)).take(10_000).filter(is_square).count()
    }

    /// Easting, northing and the height as it was. Krüger's series, to the third power, is true to a millimetre.
    pub fn apply(&self, point: Point) -> Point {
        const FLATTENING: f64 = 1.0 / 298.257_223_563;
        const N: f64 = FLATTENING / (2.0 - FLATTENING);
        const RADIUS: f64 = 0.9996 * 6_378_137.0 / (1.0 + N) * (1.0 + N * N / 4.0);
        const TERMS: [f64; 3] = [
            N * (1.0 / 2.0 - N * (2.0 / 3.0 - N * 5.0 / 16.0)),
            N * N * (13.0 / 48.0 - N * 3.0 / 5.0),
            N * N * N * 61.0 / 240.0,
        ];
        let (longitude, latitude) = if self.is_latitude_first { (point.y, point.x) } else { (point.x, point.y) };
        let (east, sine) = ((longitude - (6.0 * self.zone - 183.0)).to_radians(), latitude.to_radians().sin());
        let eccentricity = 2.0 * N.sqrt() / (1.0 + N);
        let tangent = (sine.atanh() - eccentricity * (eccentricity * sine).atanh()).sinh();
        let on_sphere = Flat::new((east.sin() / tangent.hypot(1.0)).atanh(), tangent.atan2(east.cos()));
        let corrections = TERMS.iter().zip([2.0, 4.0, 6.0]).map(|(term, multiple)| {
            let Flat { x, y } = on_sphere * multiple;
            Flat::new(y.cos() * x.sinh(), y.sin() * x.cosh()) * *term
        });
        let false_origin = Flat::new(500_000.0, if self.is_south { 10_000_000.0 } else { 0.0 });
        (false_origin + RADIUS * (on_sphere + corrections.sum::<Flat>())).extend(point.z)
    }

    /// Gives the survey its new reference system, and owns up to it.
    pub fn record(&self, survey: &mut Survey) {
        let (hemisphere, base) = if self.is_south { ('S', 32_700.0) } else { ('N', 32_600.0) };
        let order = if self.is_latitude_first { "latitude and longitude" } else { "longitude and latitude" };
        let what = format!("The coordinates are {order}, and are projected to UTM zone {}{hemisphere}", self.zone);
        survey.report.note(Verdict::Guessed, &what, &[]);
        survey.attributes.retain(|(key, _)| key != CRS);
        survey.attributes.push((CRS.to_owned(), format!("EPSG:{}", base + self.zone).as_str().into()));
    }
}

pub(super) fn reference_system(survey: &Survey) -> Option<&str> {
    survey.attributes.iter().find_map(|(key, value)| match value {
        Value::Text(name) if key == CRS => Some(name.as_str()),
        _ => None,
    })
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
            let found = Projection::around(point, false).apply(point);
            assert!(found.distance(Flat::from(metres).extend(7.0)) < 0.002, "{found}");
        }
    }
}
