//! What each format does with the cells that fill a building: its walls, its slabs and the voids in them.

use crate::building::{Building, Part};
use crate::complex::Cell;

#[derive(Clone, Copy)]
pub(super) enum Fabric {
    Carried,
    /// For a picture, in which a void would look solid.
    CarriedWithoutVoids,
    /// With the reason.
    LeftOut(&'static str),
}

impl Fabric {
    pub const IN_INDOORGML: Self = Self::LeftOut("IndoorGML describes the spaces that people use");
    pub const IN_OFF: Self = Self::LeftOut("OFF could not tell them from rooms");
    pub const IN_GLTF: Self = Self::CarriedWithoutVoids;
    const IN_SCHEDULE: Self = Self::LeftOut("the schedule lists rooms, doors and windows");

    pub fn in_format(extension: &str) -> Self {
        match extension {
            "gml" => Self::IN_INDOORGML,
            "off" => Self::IN_OFF,
            "glb" => Self::IN_GLTF,
            "csv" => Self::IN_SCHEDULE,
            _ => Self::Carried,
        }
    }

    /// The cells to write. A wall that someone drew, or that a file gave as a cell, is always among them.
    pub fn cells(self, building: &Building) -> impl Iterator<Item = Cell> + '_ {
        building.cells().filter(move |&cell| match self {
            Self::Carried => true,
            Self::CarriedWithoutVoids => building.part(cell) != Some(Part::Hollow),
            Self::LeftOut(_) => building.part(cell).is_none(),
        })
    }

    /// In the manner of the lines of an import. None if the building has no such cells.
    pub fn note(self, building: &Building) -> Option<String> {
        let parts: Vec<Part> = building.cells().filter_map(|cell| building.part(cell)).collect();
        let (all, voids) = (parts.len(), parts.iter().filter(|&&part| part == Part::Hollow).count());
        let what = if voids > 0 { "Cells of walls, slabs and the voids in them" } else { "Cells of walls and slabs" };
        (all > 0).then(|| match self {
            Self::CarriedWithoutVoids if voids > 0 => {
                format!("written: Cells of walls and slabs: {} (but not the voids in them: {voids})", all - voids)
            }
            Self::Carried | Self::CarriedWithoutVoids => format!("written: {what}: {all}"),
            Self::LeftOut(reason) => format!("not written: {what}: {all} ({reason})"),
        })
    }
}
