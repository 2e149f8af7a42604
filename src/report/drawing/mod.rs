//! A drawing is pages. A page is a list of marks, which [`svg`] and [`pdf`] both write as they are.
//!
//! Units are points, and Y runs up.

pub(super) mod pdf;
pub(super) mod svg;

use crate::geometry::Flat;

/// A3, on its side.
pub(super) const SIZE: Flat = Flat::new(1190.55, 841.89);

/// Half the width of an arrowhead, as a share of its length.
const ARROWHEAD_SPREAD: f64 = 0.4;
/// Half the height of a capital letter, as a share of the size of the type.
const HALF_A_CAPITAL: f64 = 0.35;

/// Red, green and blue.
pub(super) type Colour = [u8; 3];

pub(crate) enum Mark {
    /// Rings, of which those inside others are holes.
    Area {
        rings: Vec<Vec<Flat>>,
        colour: Colour,
    },
    Line {
        points: Vec<Flat>,
        width: f64,
        colour: Colour,
    },
    Text(Text),
}

pub(crate) struct Text {
    pub words: String,
    /// The left end of the line that the letters stand on.
    pub at: Flat,
    pub size: f64,
    /// Whether it reads from the bottom of the page up.
    pub is_turned: bool,
    pub colour: Colour,
}

#[derive(Default)]
pub(crate) struct Page {
    /// Each covers those before it.
    pub marks: Vec<Mark>,
}

/// Near enough for a sans-serif type to centre a name and see whether it fits.
pub(super) fn width_of(words: &str, size: f64) -> f64 {
    let width_in_ems = |letter: char| match letter {
        'i' | 'j' | 'l' | 't' | 'f' | 'r' | 'I' | ' ' | '.' | ',' | '-' | '/' => 0.29,
        'm' | 'w' | 'M' | 'W' => 0.85,
        // Chinese, Japanese and Korean.
        '\u{2e80}'.. => 1.0,
        _ if letter.is_uppercase() => 0.68,
        _ => 0.555,
    };
    words.chars().map(width_in_ems).sum::<f64>() * size
}

impl Page {
    pub fn line(&mut self, points: impl Into<Vec<Flat>>, width: f64, colour: Colour) {
        self.marks.push(Mark::Line { points: points.into(), width, colour });
    }

    pub fn area(&mut self, ring: impl Into<Vec<Flat>>, colour: Colour) {
        self.area_with_holes(vec![ring.into()], colour);
    }

    pub fn area_with_holes(&mut self, rings: Vec<Vec<Flat>>, colour: Colour) {
        self.marks.push(Mark::Area { rings, colour });
    }

    pub fn rectangle(&mut self, middle: Flat, size: Flat, colour: Colour) {
        self.area(
            [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)].map(|corner| middle + size * Flat::from(corner)),
            colour,
        );
    }

    pub fn arrowhead(&mut self, middle: Flat, direction: Flat, size: f64, colour: Colour) {
        let (ahead, aside) = (direction * size / 2.0, direction.perp() * size * ARROWHEAD_SPREAD);
        self.area([middle + ahead, middle - ahead + aside, middle - ahead - aside], colour);
    }

    pub fn text(&mut self, words: &str, at: Flat, size: f64, colour: Colour) {
        self.write(words, at, size, false, colour);
    }

    pub fn centred(&mut self, words: &str, middle: Flat, size: f64, is_turned: bool, colour: Colour) {
        let half = Flat::new(width_of(words, size) / 2.0, size * HALF_A_CAPITAL);
        self.write(words, middle - if is_turned { half.perp() } else { half }, size, is_turned, colour);
    }

    /// Names come from files. XML allows no control character, even escaped.
    fn write(&mut self, words: &str, at: Flat, size: f64, is_turned: bool, colour: Colour) {
        let words = words.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
        self.marks.push(Mark::Text(Text { words, at, size, is_turned, colour }));
    }
}
