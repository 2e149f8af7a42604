//! The library's sentences, which speak of metres, in other units.

use super::Units;
use super::show::trimmed;

impl Units {
    /// A refusal or a finding with each `0.9 m`, `20 mm`, `12 m²`, `30 m³` and `1.2 m/s` in these units. What stands in
    /// quotes is the user's own, and stays.
    pub fn reworded(self, sentence: &str) -> String {
        if self == Self::Metric {
            return sentence.to_owned();
        }
        let (mut reworded, mut rest) = (String::new(), sentence);
        while let Some(first) = rest.chars().next() {
            let starts_a_word = reworded.chars().next_back().is_none_or(|last| last.is_whitespace() || last == '(');
            if starts_a_word && let Some((measure, after)) = self.leading_measure(rest) {
                reworded.push_str(&measure);
                rest = after;
                continue;
            }
            let quoted = rest.find('”').filter(|_| first == '“');
            let (kept, after) = rest.split_at(quoted.unwrap_or(first.len_utf8()));
            reworded.push_str(kept);
            rest = after;
        }
        reworded
    }

    /// The measure with which a text starts, in these units, and the rest of the text.
    fn leading_measure(self, text: &str) -> Option<(String, &str)> {
        let (digits, rest) = text.split_once(' ')?;
        let number: f64 = digits.parse().ok().filter(|_| digits.ends_with(|c: char| c.is_ascii_digit()))?;
        let (unit, rest) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '/').unwrap_or(rest.len()));
        let measure = match unit {
            "m" => self.any_length(number),
            "cm" => self.any_length(number / 100.0),
            "mm" => self.any_length(number / 1000.0),
            "m²" => self.area(number),
            "m³" => self.volume(number),
            "m/s" => format!("{} {}/s", trimmed(number / self.unit(), 1), self.symbol()),
            _ => return None,
        };
        Some((measure, rest))
    }

    /// A tolerance may be far less than the finest fraction of an inch.
    fn any_length(self, metres: f64) -> String {
        let inches = metres / super::METRES_PER_INCH;
        if inches.abs() < 0.25 { format!("{}\"", trimmed(inches, 4)) } else { self.length(metres) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_measures_of_a_sentence_change_and_its_other_numbers_do_not() {
        let sentence = "Room 2 meets 3 more: it is 0.61 m wide (9.29 m²), “3 m” is cell-4 m, and 1 mm is nothing.";
        assert_eq!(Units::Metric.reworded(sentence), sentence);
        assert_eq!(
            Units::Imperial.reworded(sentence),
            "Room 2 meets 3 more: it is 2'-0\" wide (100 ft²), “3 m” is cell-4 m, and 0.0394\" is nothing."
        );
    }
}
