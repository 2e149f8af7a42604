//! The attributes of a cell that hold places, and so must go where the cell goes.

use crate::building::{Building, Obstacles, StairLine, Swing, key};
use crate::complex::{Attributes, Cell};
use crate::geometry::{Flat, Point, Region};

/// In the model's coordinates.
#[derive(Clone)]
pub(crate) struct Annotations {
    pub stair_line: Option<StairLine>,
    obstacles: Option<Obstacles>,
    /// Those that say how a door opens.
    swing: Attributes,
}

impl Annotations {
    pub fn of(building: &Building, cell: Cell) -> Self {
        let swing =
            building.complex().attributes(cell).iter().filter(|(key, _)| [key::SWING, key::HINGE].contains(key));
        let swing = Attributes::from_entries(swing.map(|(key, value)| (key.to_owned(), value.clone())));
        Self { stair_line: building.stair_line(cell), obstacles: building.obstacles(cell), swing }
    }

    pub fn mapped(&self, map: impl Fn(Point) -> Point) -> Self {
        let line =
            |line: &StairLine| StairLine { points: line.points.iter().copied().map(&map).collect(), ..line.clone() };
        let in_plan = |corner: Flat| map(corner.extend(0.0)).truncate();
        Self {
            stair_line: self.stair_line.as_ref().map(line),
            obstacles: self.obstacles.as_ref().map(|obstacles| moved(obstacles, in_plan)),
            swing: Swing::carried(&self.swing, &map),
        }
    }

    /// Onto a cell that is at its new place.
    pub fn write(&self, building: &mut Building, cell: Cell) {
        let Some(bounds) = building.shape(cell).map(|shape| shape.bounds) else { return };
        let origin = building.origin().truncate();
        let texts = [
            (key::STAIR_LINE, self.stair_line.as_ref().map(|line| line.text(bounds))),
            (key::OBSTACLES, self.obstacles.as_ref().map(|obstacles| moved(obstacles, |at| at + origin).text())),
        ];
        for (key, value) in self.swing.iter() {
            building.describe(cell.into(), building.complex().attributes(cell).with(key, Some(value.clone())));
        }
        for (key, text) in texts {
            let attributes = building.complex().attributes(cell);
            if let Some(text) = text.filter(|text| attributes.text(key) != Some(text)) {
                building.describe(cell.into(), attributes.with(key, Some(text.as_str().into())));
            }
        }
    }
}

fn moved(Obstacles(region): &Obstacles, map: impl Fn(Flat) -> Flat) -> Obstacles {
    Obstacles(Region::within(&region.rings().map(|ring| ring.into_iter().map(&map).collect()).collect::<Vec<_>>()))
}
