//! Lengths as people type them, in metric units or in feet and inches.

const METRES_PER_INCH: f64 = 0.0254;
const INCHES_PER_FOOT: f64 = 12.0;
/// More metres than this are a slip of the hand.
const LONGEST: f64 = 1e8;

/// Of two names that end alike, the longer comes first. Word processors and phones curl the marks.
const METRIC: [(&str, f64); 4] = [("mm", 1000.0), ("cm", 100.0), ("m", 1.0), ("", 1.0)];
const FEET: [&str; 6] = ["feet", "foot", "ft", "'", "’", "′"];
const INCHES: [&str; 7] = ["inches", "inch", "in", "\"", "''", "”", "″"];

/// In metres, from such as `3.2`, `3,2`, `320cm`, `12ft`, `6in` or `10' 6 1/2"`.
pub fn parse_length(text: &str) -> Option<f64> {
    let (sign, text) = signed(text);
    let metres = metric(&text).or_else(|| Some(imperial(&text)? * METRES_PER_INCH))?;
    (metres < LONGEST).then_some(sign * metres)
}

/// Two lengths, such as `4x3`. In `10x12ft` the first could be metres or feet, so that is no size.
pub fn parse_size(text: &str) -> Option<[f64; 2]> {
    let sides: [&str; 2] = text.split_once(['x', 'X', '×', '*', ';'])?.into();
    let any_is = |read: fn(&str) -> Option<f64>| sides.iter().any(|side| read(&signed(side).1).is_some());
    if any_is(decimal) && any_is(imperial) {
        return None;
    }
    Some([parse_length(sides[0])?, parse_length(sides[1])?])
}

/// The refusal of a text that [`parse_length`] cannot read.
pub fn not_a_length(text: &str) -> String {
    format!("“{}” is not a length. Type one such as 3.2, 320cm, 12ft or 10'6\".", text.trim())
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
