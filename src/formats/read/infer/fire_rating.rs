//! Files give a fire rating as free text, in the way of their own country.

use crate::complex::Value;
use std::ops::RangeInclusive;

/// The classes of the building codes, in minutes. Any other number is something else, such as that of a standard.
const CLASSES: RangeInclusive<f64> = 15.0..=360.0;

/// Of such texts as `F90`, `REI 60`, `EI2 30-C`, `1 HR` and `1.5 hours`. Of several periods, the shortest.
pub(crate) fn minutes(rating: &Value) -> Option<f64> {
    let text = match rating {
        Value::Number(number) => return Some(*number).filter(|number| CLASSES.contains(number)),
        Value::Text(text) => text.to_lowercase().replace(',', "."),
        _ => return None,
    };
    let is_of_number = |letter: char| letter.is_ascii_digit() || letter == '.';
    let (mut periods, mut rest) = (Vec::new(), text.as_str());
    while let Some(start) = rest.find(|letter: char| letter.is_ascii_digit()) {
        let is_after_slash = rest[..start].ends_with('/');
        rest = &rest[start..];
        let (number, after) = rest.split_at(rest.find(|letter| !is_of_number(letter)).unwrap_or(rest.len()));
        let is_in_hours = after.trim_start_matches([' ', '-']).starts_with('h');
        if is_in_hours && is_after_slash {
            // Reading "3/4 hour" as four hours would be the worst mistake, so a fraction is not read.
            return None;
        }
        periods.extend(number.parse::<f64>().map(|number| if is_in_hours { 60.0 * number } else { number }));
        rest = after;
    }
    periods.into_iter().filter(|period| CLASSES.contains(period)).min_by(f64::total_cmp)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ratings_are_read_in_minutes_or_not_at_all() {
        let read = |text: &str| minutes(&text.into());
        assert_eq!(["F90", "REI 60", "EI2 30-C", "120/60/90"].map(read), [90.0, 60.0, 30.0, 60.0].map(Some));
        assert_eq!(["1 HR", "1,5 h", "2-hour"].map(read), [60.0, 90.0, 120.0].map(Some));
        assert_eq!(["", "Fire Rating", "2", "DIN 4102", "3/4 hour"].map(read), [None; 5]);
    }
}
