//! Writes CSV by RFC 4180, for spreadsheets: text never becomes a formula.

/// One value in a row.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Field<'a> {
    Text(&'a str),
    /// A number and how many decimals to give it. None leaves the field empty.
    Number(Option<f64>, usize),
}

/// A table that is filled row by row.
pub(crate) struct Csv(String);

impl Csv {
    /// It starts with a byte-order mark, without which Excel takes UTF-8 for the system's code page.
    pub fn new(headings: &[&str]) -> Self {
        let mut csv = Self('\u{feff}'.to_string());
        csv.row(headings.iter().copied().map(Field::Text));
        csv
    }

    pub fn row<'a>(&mut self, fields: impl IntoIterator<Item = Field<'a>>) {
        let spell = |field| match field {
            Field::Text(text) => inert(text),
            Field::Number(value, decimals) => value.map(|value| rounded(value, decimals)).unwrap_or_default(),
        };
        self.0 += &fields.into_iter().map(spell).collect::<Vec<_>>().join(",");
        self.0 += "\r\n";
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.0.into_bytes()
    }
}

/// Quotes alone do not stop a formula, so an apostrophe goes before whatever would start one. Where the decimal mark
/// is a comma a spreadsheet cuts the line at semicolons instead, so a formula could start after one of those too.
fn inert(text: &str) -> String {
    let starts_formula = |piece: &str| {
        piece.trim_start_matches(|c: char| c.is_whitespace() || c == '"').starts_with(['=', '+', '-', '@'])
    };
    let pieces = text.split_inclusive([';', '\t', '\r', '\n']);
    let text: String = pieces.flat_map(|piece| [if starts_formula(piece) { "'" } else { "" }, piece]).collect();
    if text.contains([',', ';', '"', '\t', '\r', '\n']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

/// Never `-0.00`.
fn rounded(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    if text.contains(|c| ('1'..='9').contains(&c)) { text } else { text.replace('-', "") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_and_numbers_stay_numbers() {
        let mut csv = Csv::new(&["a", "b", "c"]);
        csv.row(["=1+1", " @x", "Hall, \"A\"\n"].map(Field::Text));
        csv.row(["a;=1", "\t+1", "1-2"].map(Field::Text));
        csv.row([Some(-2.5), Some(-0.001), None].map(|value| Field::Number(value, 2)));
        let wanted = "\u{feff}a,b,c\r\n'=1+1,' @x,\"Hall, \"\"A\"\"\n\"\r\n\"a;'=1\",\"\t'+1\",1-2\r\n-2.50,0.00,\r\n";
        assert_eq!(String::from_utf8(csv.into_bytes()).unwrap(), wanted);
    }
}
