//! Numbers rounded for people.

use super::{INCHES_PER_FOOT, METRES_PER_INCH, Units};
use crate::geometry::Point;

impl Units {
    /// To the centimetre or the quarter inch: `3.20 m`, `10'-6 1/4"`. Under a metre, as for the thickness of a wall,
    /// to the millimetre or the sixteenth.
    pub fn length(self, metres: f64) -> String {
        let is_short = metres.abs() < 1.0;
        match self {
            Self::Metric => {
                let digits = fixed(metres, if is_short { 3 } else { 2 });
                format!("{} m", digits.strip_suffix('0').filter(|_| is_short).unwrap_or(&digits))
            }
            Self::Imperial => feet_and_inches(metres, if is_short { 16 } else { 4 }),
        }
    }

    /// To the millimetre or the sixteenth of an inch, for a field or a tape: `3.2 m`, `10'-6 1/16"`.
    pub fn fine_length(self, metres: f64) -> String {
        match self {
            Self::Metric => format!("{} m", trimmed(metres, 3)),
            Self::Imperial => feet_and_inches(metres, 16),
        }
    }

    /// For a walk, to the decimetre or the foot: `12.4 m`, `41 ft`.
    pub fn distance(self, metres: f64) -> String {
        format!("{} {}", fixed(metres / self.unit(), usize::from(self == Self::Metric)), self.symbol())
    }

    /// `4.00 × 3.00 m`, `12'-0" × 10'-6"`.
    pub fn size(self, [width, depth]: [f64; 2]) -> String {
        format!("{} × {}", self.length(width).trim_end_matches(" m"), self.length(depth))
    }

    /// Its three coordinates: `4, 3.25, 0`, `12'-0", 10'-6", 0"`.
    pub fn point(self, point: Point) -> String {
        point.to_array().map(|metres| self.fine_length(metres).trim_end_matches(" m").to_owned()).join(", ")
    }

    /// `12.0 m²`, `129 ft²`. A small one has another decimal.
    pub fn area(self, square_metres: f64) -> String {
        format!("{} {}²", self.amount(square_metres / self.unit().powi(2)), self.symbol())
    }

    /// `32.4 m³`, `1144 ft³`. A small one has another decimal.
    pub fn volume(self, cubic_metres: f64) -> String {
        format!("{} {}³", self.amount(cubic_metres / self.unit().powi(3)), self.symbol())
    }

    fn amount(self, number: f64) -> String {
        match self {
            Self::Metric => fixed(number, if number.abs() < 1.0 { 2 } else { 1 }),
            Self::Imperial => fixed(number, usize::from(number.abs() < 10.0)),
        }
    }
}

/// To a tenth of a degree: `30°`, `22.5°`.
pub fn angle(degrees: f64) -> String {
    format!("{}°", trimmed(degrees, 1))
}

/// Without zeros at the end, and never `-0`.
pub(super) fn trimmed(number: f64, decimals: usize) -> String {
    rounded(number, decimals).to_string()
}

fn fixed(number: f64, decimals: usize) -> String {
    format!("{:.decimals$}", rounded(number, decimals))
}

fn rounded(number: f64, decimals: usize) -> f64 {
    let scale = 10_f64.powi(decimals as i32);
    (number * scale).round() / scale + 0.0
}

/// As on a drawing, to the nearest of so many parts of an inch, which is a power of two.
fn feet_and_inches(metres: f64, parts: u64) -> String {
    let all = (metres.abs() / METRES_PER_INCH * parts as f64).round() as u64;
    let sign = if metres < 0.0 && all > 0 { "-" } else { "" };
    let (feet, inches, rest) =
        (all / parts / INCHES_PER_FOOT as u64, all / parts % INCHES_PER_FOOT as u64, all % parts);
    let fraction = || format!("{}/{}", rest >> rest.trailing_zeros(), parts >> rest.trailing_zeros());
    match (feet, inches, rest) {
        (0, _, 0) => format!("{sign}{inches}\""),
        (0, 0, _) => format!("{sign}{}\"", fraction()),
        (0, _, _) => format!("{sign}{inches} {}\"", fraction()),
        (_, _, 0) => format!("{sign}{feet}'-{inches}\""),
        _ => format!("{sign}{feet}'-{inches} {}\"", fraction()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Units::{Imperial, Metric};

    #[test]
    fn a_length_is_rounded_for_people() {
        let metric = [0.4, 0.125, 3.2049, -0.0001, 0.9999].map(|metres| Metric.length(metres));
        assert_eq!(metric, ["0.40 m", "0.125 m", "3.20 m", "0.00 m", "1.00 m"]);
        let imperial = [3.2131, 3.657, 0.1524, 0.01905, -0.3175, -0.0001].map(|metres| Imperial.length(metres));
        assert_eq!(imperial, ["10'-6 1/2\"", "12'-0\"", "6\"", "3/4\"", "-1'-0 1/2\"", "0\""]);
        assert_eq!([Metric, Imperial].map(|units| units.distance(12.44)), ["12.4 m", "41 ft"]);
    }

    #[test]
    fn areas_volumes_and_angles_have_their_units() {
        assert_eq!([Metric, Imperial].map(|units| units.area(12.0)), ["12.0 m²", "129 ft²"]);
        assert_eq!([Metric, Imperial].map(|units| units.volume(32.4)), ["32.4 m³", "1144 ft³"]);
        assert_eq!([29.999, 22.5, -0.01].map(angle), ["30°", "22.5°", "0°"]);
    }

    #[test]
    fn whatever_a_field_shows_is_read_back_in_either_units() {
        for metres in (-2000..2000).map(|step| f64::from(step) * 0.00731) {
            for (shown, read) in [(Metric, Metric), (Metric, Imperial), (Imperial, Imperial), (Imperial, Metric)] {
                let text = shown.fine_length(metres);
                assert!(read.read_length(&text).is_some_and(|back| (back - metres).abs() < 0.0008), "{text}");
            }
        }
    }
}
