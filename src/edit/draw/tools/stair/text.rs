//! A stair or a ramp as words of a script: `stair u left 0 0 0  1 0 0  width 1.5`.

use super::{Handedness, Stair, StairShape};
use crate::edit::words::{Words, point, shown};
use std::fmt;

const SHAPES: [(&str, StairShape); 4] =
    [("straight", StairShape::Straight), ("l", StairShape::L), ("u", StairShape::U), ("spiral", StairShape::Spiral)];
const HANDS: [(&str, Handedness); 2] = [("left", Handedness::Left), ("right", Handedness::Right)];
const QUARTER_TURN: u32 = 90;

impl Stair {
    pub(in crate::edit) fn parse(words: &mut Words, is_ramp: bool) -> Result<Self, String> {
        let (shape, hand) = (words.one_of(&SHAPES)?, words.one_of(&HANDS)?);
        let usual = if is_ramp { Self::ramp } else { Self::new };
        let mut stair = usual(shape, hand, words.point()?, words.point()?);
        let count = |words: &mut Words| words.take("a whole number", |word| word.parse().ok()).map(Some);
        let (is_straight, is_spiral) = (shape == StairShape::Straight, shape == StairShape::Spiral);
        while !words.is_empty() {
            match words.text("an option")?.as_str() {
                "down" => stair.is_downward = true,
                "width" => stair.width = words.length("a width")?,
                "rise" => stair.rise = Some(words.length("a rise")?),
                "landings" if is_straight => stair.landings = count(words)?,
                "landing" if is_straight => stair.landing = Some(words.length("a length")?),
                "gap" if shape == StairShape::U => stair.gap = words.length("a gap")?,
                "slope" if is_ramp => stair.slope = Some(words.length("the run for each metre of rise")?),
                "riser" if !is_ramp => stair.riser = words.length("a height")?,
                "risers" if !is_ramp => stair.risers = count(words)?,
                "going" if !is_ramp => stair.going = words.length("a going")?,
                "first" if !is_ramp && !is_spiral => stair.first_flight = count(words)?,
                "turn" if is_spiral => {
                    let degrees = |word: &str| word.parse().ok().filter(|it: &u32| it.is_multiple_of(QUARTER_TURN));
                    stair.quarter_turns = Some(words.take("a multiple of 90 degrees", degrees)? / QUARTER_TURN);
                }
                other => return Err(format!("a {} of this shape has no option {}", stair.noun(), shown(other))),
            }
        }
        Ok(stair)
    }
}

/// With the options that bear on its shape and are not the usual ones.
impl fmt::Display for Stair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (shape, hand) = (Words::name_in(&SHAPES, self.shape), Words::name_in(&HANDS, self.hand));
        write!(f, "{} {shape} {hand} {}  {}", self.noun(), point(&self.start), point(&self.toward))?;
        let has_steps = self.slope.is_none();
        let usual = if has_steps { Self::new } else { Self::ramp }(self.shape, self.hand, self.start, self.toward);
        let (is_straight, is_spiral) = (self.shape == StairShape::Straight, self.shape == StairShape::Spiral);
        let options = [
            ("width", Some(self.width), self.width != usual.width),
            ("rise", self.rise, true),
            ("slope", self.slope, self.slope != usual.slope),
            ("riser", Some(self.riser), has_steps && self.riser != usual.riser),
            ("risers", self.risers.map(f64::from), has_steps),
            ("going", Some(self.going), has_steps && self.going != usual.going),
            ("first", self.first_flight.map(f64::from), has_steps && !is_spiral),
            ("landings", self.landings.map(f64::from), is_straight),
            ("landing", self.landing, is_straight),
            ("gap", Some(self.gap), self.shape == StairShape::U && self.gap != usual.gap),
            ("turn", self.quarter_turns.map(|quarters| f64::from(quarters) * f64::from(QUARTER_TURN)), is_spiral),
        ];
        for (name, value, is_wanted) in options {
            if let Some(value) = value.filter(|_| is_wanted) {
                write!(f, "  {name} {value}")?;
            }
        }
        f.write_str(if self.is_downward { "  down" } else { "" })
    }
}
