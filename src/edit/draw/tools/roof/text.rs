//! A roof as words of a script: `roof hip 35 attic over Hall Kitchen`.

use super::{Roof, RoofOver, RoofShape, UnderRoof};
use crate::edit::words::{Words, point, shown, word};
use std::fmt;

const SHAPES: [(&str, RoofShape); 3] =
    [("gable", RoofShape::Gable), ("hip", RoofShape::Hip), ("mono", RoofShape::Mono)];
const UNDER: [(&str, UnderRoof); 3] =
    [("loft", UnderRoof::Loft), ("attic", UnderRoof::Attic), ("raised", UnderRoof::Raised)];

impl Roof {
    pub(in crate::edit) fn parse(words: &mut Words) -> Result<Self, String> {
        const WANTED: &str = "loft, attic, raised, knee, thickness, eave, over or on";
        let mut roof = Self::new(words.one_of(&SHAPES)?, words.length("a pitch in degrees")?, RoofOver::All);
        while !words.is_empty() {
            match words.text(WANTED)?.as_str() {
                "knee" => roof.knee = words.length("a height")?,
                "thickness" => roof.thickness = words.length("a thickness")?,
                "eave" => roof.eave = Some(words.point()?),
                "over" => roof.over = RoofOver::Rooms(words.several(|words| words.text("an id or a name"))?),
                "on" => roof.over = RoofOver::Outline(words.several(Words::point)?),
                other => {
                    let under = UNDER.iter().find(|(name, _)| *name == other);
                    roof.under = under.ok_or_else(|| format!("expected {WANTED}, found {}", shown(other)))?.1;
                }
            }
        }
        Ok(roof)
    }
}

impl fmt::Display for Roof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let usual = Self::new(self.shape, self.pitch, RoofOver::All);
        write!(
            f,
            "roof {} {} {}",
            Words::name_in(&SHAPES, self.shape),
            self.pitch,
            Words::name_in(&UNDER, self.under)
        )?;
        for (name, size, usual) in [("knee", self.knee, usual.knee), ("thickness", self.thickness, usual.thickness)] {
            if size != usual {
                write!(f, "  {name} {size}")?;
            }
        }
        if let Some(eave) = &self.eave {
            write!(f, "  eave {}", point(eave))?;
        }
        match &self.over {
            RoofOver::All => Ok(()),
            RoofOver::Rooms(names) => {
                write!(f, "  over {}", names.iter().map(|it| word(it)).collect::<Vec<_>>().join(" "))
            }
            RoofOver::Outline(outline) => {
                write!(f, "  on {}", outline.iter().map(point).collect::<Vec<_>>().join("  "))
            }
        }
    }
}
