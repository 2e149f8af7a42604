//! Stairs stay where they are when the walls beside them move. A line is measured from the corner of its cell, so it
//! would otherwise go with one wall and not with another.

use crate::building::{Building, StairLine, key};
use crate::complex::Cell;
use crate::edit::draw::tools::upstairs::well::{SLACK, footprint_of};
use crate::edit::{EditError, demand};

/// The drawn stairs of a model by their ids, each with its line.
#[derive(Default)]
pub(in crate::edit::draw) struct StandingStairs(Vec<(String, StairLine)>);

impl StandingStairs {
    pub fn of(building: &Building) -> Self {
        let stairs = building.cells().filter(|&cell| building.may_be_a_drawn_stair(cell));
        Self(stairs.filter_map(|cell| Some((building.id(cell).to_owned(), building.stair_line(cell)?))).collect())
    }

    /// After an edit. It is refused if the treads of one are no longer in its cell.
    pub fn put_back(self, building: &mut Building) -> Result<(), EditError> {
        let edited = if self.0.is_empty() { Vec::new() } else { building.cells_edited() };
        for (id, line) in self.0 {
            let Some(stair) = building.with_id(&id).filter(|stair| edited.contains(stair)) else { continue };
            let plan = footprint_of(building, stair, &line);
            let treads = line.points.windows(2).flat_map(|ends| {
                let along = (ends[1] - ends[0]).truncate().normalize_or_zero();
                let aside = along.perp() * (line.width / 2.0 - SLACK);
                [ends[0].truncate() + along * SLACK, ends[1].truncate() - along * SLACK]
                    .map(|at| [at - aside, at + aside])
            });
            let is_whole = treads.flatten().all(|at| plan.contains(at));
            let why = format!("that would cut into {}; move or erase it first", building.mention(stair));
            demand(is_whole, &why).map_err(|error| error.at([line.foot()]))?;
            write_line(building, stair, &line);
        }
        Ok(())
    }
}

pub(in crate::edit::draw) fn write_line(building: &mut Building, stair: Cell, line: &StairLine) {
    let Some(text) = building.shape(stair).map(|shape| line.text(shape.bounds)) else { return };
    let attributes = building.complex().attributes(stair).with(key::STAIR_LINE, Some(text.as_str().into()));
    building.describe(stair.into(), attributes);
}
