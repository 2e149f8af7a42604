//! What the history calls an edit. Its lengths stay numbers until it is shown, so they follow the user's units.

use crate::units::Units;

/// Such as `Caption::from("Move wall").length(0.4)`. The parts are shown with spaces between them.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Caption(Vec<Part>);

#[derive(Clone, Debug, PartialEq)]
enum Part {
    Words(String),
    Length(f64),
    Size([f64; 2]),
}

impl<T: Into<String>> From<T> for Caption {
    fn from(words: T) -> Self {
        Self::default().words(words)
    }
}

impl Caption {
    pub fn words(self, words: impl Into<String>) -> Self {
        self.with(Part::Words(words.into()))
    }

    pub fn length(self, metres: f64) -> Self {
        self.with(Part::Length(metres))
    }

    pub fn size(self, metres: [f64; 2]) -> Self {
        self.with(Part::Size(metres))
    }

    fn with(mut self, part: Part) -> Self {
        self.0.push(part);
        self
    }

    pub fn text(&self, units: Units) -> String {
        let text = |part: &Part| match *part {
            Part::Words(ref words) => words.clone(),
            Part::Length(metres) => units.length(metres),
            Part::Size(metres) => units.size(metres),
        };
        self.0.iter().map(text).collect::<Vec<_>>().join(" ")
    }
}
