//! Lengths and angles as people type them. A length with a unit is understood whichever units the user works in.

use super::{INCHES_PER_FOOT, METRES_PER_INCH, Units};

/// More metres than this are a slip of the hand.
const LONGEST: f64 = 1e8;

/// Of two names that end alike, the longer comes first. Word processors and phones curl the marks.
const METRIC: [(&str, f64); 3] = [("mm", 1000.0), ("cm", 100.0), ("m", 1.0)];
const FEET: [&str; 6] = ["feet", "foot", "ft", "'", "’", "′"];
const INCHES: [&str; 7] = ["inches", "inch", "in", "\"", "''", "”", "″"];

impl Units {
    /// In metres, from such as `3.2`, `3,2`, `320cm`, `12ft`, `6in` or `10' 6 1/2"`. A bare number is metres or feet.
    pub fn read_length(self, text: &str) -> Option<f64> {
        let (sign, text) = signed(text);
        let bare = decimal(&text).map(|number| number * self.unit());
        let metres = bare.or_else(|| metric(&text)).or_else(|| Some(imperial(&text)? * METRES_PER_INCH))?;
        (metres < LONGEST).then_some(sign * metres)
    }

    /// Two lengths, such as `4x3`. Where a bare number is metres, the 10 of `10x12ft` could be either, so that is no
    /// size, and nor is `4x3m` where it is feet.
    pub fn read_size(self, text: &str) -> Option<[f64; 2]> {
        let sides: [&str; 2] = text.split_once(['x', 'X', '×', '*', ';'])?.into();
        let any_is = |read: fn(&str) -> Option<f64>| sides.iter().any(|side| read(&signed(side).1).is_some());
        if any_is(decimal) && any_is(if self == Self::Metric { imperial } else { metric }) {
            return None;
        }
        Some([self.read_length(sides[0])?, self.read_length(sides[1])?])
    }

    /// The refusal of a text that [`Self::read_length`] cannot read.
    #[cfg(feature = "app")]
    pub(crate) fn not_a_length(self, text: &str) -> String {
        let examples = if self == Self::Metric { "3.2, 320cm, 12ft or 10'6\"" } else { "12, 10'6\", 8in or 3.2m" };
        format!("“{}” is not a length. Type one such as {examples}.", text.trim())
    }
}

/// In degrees, from such as `30`, `-22,5` or `45°`, up to a whole turn either way.
pub fn read_angle(text: &str) -> Option<f64> {
    let (sign, text) = signed(text);
    let degrees = ["°", "deg", ""].into_iter().find_map(|mark| decimal(text.strip_suffix(mark)?))?;
    (degrees <= 360.0).then_some(sign * degrees)
}

/// The sign, and the rest in lower case with decimal points.
fn signed(text: &str) -> (f64, String) {
    let text = text.trim().to_lowercase().replace(',', ".");
    match text.strip_prefix('-') {
        Some(rest) => (-1.0, rest.to_owned()),
        None => (1.0, text.strip_prefix('+').unwrap_or(&text).to_owned()),
    }
}

/// Digits and a point, with no sign or exponent.
fn decimal(text: &str) -> Option<f64> {
    let text = text.trim();
    text.chars().all(|c| c.is_ascii_digit() || c == '.').then(|| text.parse().ok())?
}

fn metric(text: &str) -> Option<f64> {
    METRIC.into_iter().find_map(|(unit, per_metre)| Some(decimal(text.strip_suffix(unit)?)? / per_metre))
}

/// In inches. After feet, the inches may follow a dash and need no mark: `10'-6"` and `10'6` are `10'6"`.
fn imperial(text: &str) -> Option<f64> {
    let unmarked = INCHES.into_iter().find_map(|mark| text.strip_suffix(mark));
    let Some((feet, rest)) = FEET.into_iter().find_map(|mark| unmarked.unwrap_or(text).split_once(mark)) else {
        return mixed_number(unmarked?);
    };
    let inches = match rest.trim() {
        "" if unmarked.is_none() => 0.0,
        rest => mixed_number(rest.strip_prefix('-').unwrap_or(rest))?,
    };
    Some(mixed_number(feet)? * INCHES_PER_FOOT + inches)
}

/// `6`, `6.5`, `1/2`, `6 1/2` or `6-1/2`. The fraction must be less than one, for `61/2` has more likely lost a space.
fn mixed_number(text: &str) -> Option<f64> {
    let Some((before, denominator)) = text.trim().split_once('/') else { return decimal(text) };
    let (whole, numerator) = before.rsplit_once([' ', '-']).unwrap_or(("0", before));
    let fraction = decimal(numerator)? / decimal(denominator)?;
    (fraction < 1.0).then_some(decimal(whole)? + fraction)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse_length(text: &str) -> Option<f64> {
        Units::Metric.read_length(text)
    }

    fn parse_size(text: &str) -> Option<[f64; 2]> {
        Units::Metric.read_size(text)
    }

    #[test]
    fn a_bare_number_is_in_the_units_of_the_user() {
        let feet = Units::Imperial;
        assert_eq!(["10", "-10", "3m"].map(|text| feet.read_length(text)), [Some(3.048), Some(-3.048), Some(3.0)]);
        assert!(feet.read_size("10x20ft").is_some_and(|[x, y]| x == 3.048 && (y - 6.096).abs() < 1e-12));
        assert_eq!(feet.read_size("4x3m"), None);
    }

    #[test]
    fn an_angle_is_in_degrees() {
        assert_eq!(["22.5", "22,5°", "+22.5 deg"].map(read_angle), [Some(22.5); 3]);
        assert_eq!(read_angle("-90"), Some(-90.0));
        assert_eq!(["", "°", "361", "30m", "nan", "1e2"].map(read_angle), [None; 6]);
    }

    #[test]
    fn a_metric_length_is_read_as_people_type_it() {
        assert_eq!(["3.2", "3,2", "320cm", "3200 mm", "3.2M", "+3.2"].map(parse_length), [Some(3.2); 6]);
        assert_eq!(parse_length("-.5 m"), Some(-0.5));
    }

    #[test]
    fn feet_and_inches_are_read_in_their_usual_spellings() {
        for (metres, spellings) in [
            (
                3.2004,
                &["10'6\"", "10' 6\"", "10'-6\"", "10'6", "10ft6in", "10 FT 6 in", "10.5'", "10’6”", "10'6''"][..],
            ),
            (3.6576, &["12ft", "12'", "12 feet", "144\""]),
            (0.1524, &["6in", "6\"", "6''", "6 inches", "0'6\"", "1/2ft"]),
            (3.2131, &["10' 6 1/2\"", "10'-6-1/2\"", "10'6.5\"", "10′ 6,5″"]),
            (0.01905, &["3/4\""]),
            (-3.2004, &["-10'6\""]),
        ] {
            for text in spellings {
                assert!(parse_length(text).is_some_and(|read| (read - metres).abs() < 1e-12), "{text}");
            }
        }
    }

    #[test]
    fn what_is_not_plainly_a_length_is_not_read() {
        let metric = ["", "-", "--3", "3.2.1", "nan", "inf", "1e3", "3yd", "3 2", "1/2", "3m20", "999999999"];
        let imperial = ["'", "ft", "10'\"", "6\"10'", "10'6'", "10'6cm", "1/0\"", "0/0\"", "10'61/2\"", "10' 6 1/"];
        for text in metric.into_iter().chain(imperial) {
            assert_eq!(parse_length(text), None, "{text}");
        }
    }

    #[test]
    fn a_size_in_feet_needs_a_unit_on_both_sides() {
        assert_eq!(parse_size("4x300cm"), Some([4.0, 3.0]));
        assert_eq!(parse_size("10' x 3m"), Some([120.0 * METRES_PER_INCH, 3.0]));
        assert_eq!(["10x12ft", "10'x12", "4x", "4x3x2"].map(parse_size), [None; 4]);
    }
}
