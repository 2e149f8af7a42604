//! The plan of a model with thin walls: heavy lines where the walls are cut, windows in the gaps, and dashes for what is
//! overhead. A model with fabric has its plan from the cutaway.

use super::batch::{Batch, Style};
use super::cells::{Artist, Picture};
use crate::app::document::is_upright;
use crate::app::view::Walls;
use crate::building::{CUT_HEIGHT, Kind, beyond};
use crate::complex::{Cell, Cursor};
use crate::geometry::{Flat, Point, around, section_of_face};
use bevy_egui::egui::Color32;

/// The widths of lines, in points.
const WALL: f32 = 3.2;
const FRAME: f32 = 1.0;
const OVERHEAD: f32 = 1.3;
/// In metres: how thick a flat window is drawn.
const WINDOW_DEPTH: f64 = 0.14;
/// In metres. A cell that ends below the cut is cut this far under its top.
const UNDER_THE_TOP: f64 = 0.01;

impl Artist<'_> {
    /// The height at which the plan cuts a cell. None if this is no plan, or the cell is drawn as in any view.
    pub(super) fn cut_of(&self, cell: Cell) -> Option<f64> {
        let (building, look) = (&self.document.building, &self.view.look);
        if !look.is_plan || look.walls == Walls::Solid || building.volume(cell).is_none() {
            return None;
        }
        let storey = look.storey.and_then(|number| self.document.storeys.0.get(number)).map(|storey| storey.level);
        let of_room = |room: Cell| {
            let bounds = building.shape(room)?.bounds;
            let floor = storey.map_or(bounds.low.z, |level| level.max(bounds.low.z));
            Some((floor + CUT_HEIGHT).min(bounds.high.z - UNDER_THE_TOP))
        };
        match building.kind(cell) {
            Kind::Terrain => None,
            Kind::Void => storey.map(|level| level + CUT_HEIGHT),
            kind if kind.is_fitting() => {
                let rooms = building.sides(cell).map(beyond).filter(|&room| building.kind(room).is_space());
                rooms.filter(|&room| self.view.shows(self.document, room)).filter_map(of_room).reduce(f64::max)
            }
            _ => of_room(cell),
        }
    }

    /// The lines of a cell that is cut at a height.
    pub(super) fn plan(&self, cell: Cell, cut: f64, picture: &mut Picture) {
        let building = &self.document.building;
        let Some(bounds) = building.shape(cell).map(|shape| shape.bounds) else { return };
        let (kind, is_overhead) = (building.kind(cell), bounds.low.z > cut);
        let is_marked = building.is_exit(cell) || !building.is_open(cell) || self.tints.contains_key(&cell);
        let outline =
            || self.walls_at(cell, bounds.centre().z, |_| true).into_iter().map(|ends| ends.map(|it| it.extend(cut)));
        match kind {
            _ if is_overhead && bounds.size().z < UNDER_THE_TOP => {}
            _ if is_overhead => {
                let colour = if kind == Kind::Window { self.theme.glazing } else { self.theme.faint };
                let outline = self.walls_at(cell, bounds.low.z + UNDER_THE_TOP, |_| true).into_iter();
                // Beside the wall, whose heavy line would hide it.
                let aside = |ends: [Flat; 2]| ends.map(|end| (end + across(ends) * WINDOW_DEPTH).extend(cut));
                let is_flat = building.volume(cell) == Some(0.0);
                let drawn = outline.map(|ends| if is_flat { aside(ends) } else { ends.map(|end| end.extend(cut)) });
                drawn.for_each(|ends| self.plan_line(cell, ends, colour, OVERHEAD, Style::Dashed, &mut picture.edges));
            }
            Kind::Window if building.volume(cell) == Some(0.0) => {
                outline().take(1).for_each(|ends| self.window(cell, ends, picture))
            }
            Kind::Opening if !is_marked && bounds.size().z > UNDER_THE_TOP => outline().for_each(|ends| {
                self.plan_line(cell, ends, self.theme.faint, FRAME, Style::Dashed, &mut picture.edges)
            }),
            _ if kind.is_fitting() && bounds.size().z > UNDER_THE_TOP => {
                building.sides(cell).for_each(|side| self.edges(side, f64::MAX, picture))
            }
            _ => {
                building.sides(cell).for_each(|side| self.edges(side, cut, picture));
                if kind != Kind::Void && !building.is_outdoors(cell) {
                    for ends in self.walls_at(cell, cut, |side| self.is_wall(side)) {
                        self.plan_line(
                            cell,
                            ends.map(|end| end.extend(cut)),
                            self.theme.cut,
                            WALL,
                            Style::Line,
                            &mut picture.edges,
                        );
                    }
                }
            }
        }
    }

    /// Whether a side is a thin wall: no door or window, not open to the next room, and no face of a hidden thick wall.
    fn is_wall(&self, side: Cursor) -> bool {
        let building = &self.document.building;
        !building.kind(beyond(side)).is_fitting()
            && !self.document.fabric.has(beyond(side))
            && !building.is_open_face(side)
            && !building.is_passable(side)
            && !building.is_passable(side.adjacent())
    }

    /// Where some sides of a cell pass a height.
    fn walls_at(&self, cell: Cell, height: f64, is_wanted: impl Fn(Cursor) -> bool) -> Vec<[Flat; 2]> {
        let sides = self.document.building.sides(cell).filter(|&side| !side.is_bridge_face() && is_wanted(side));
        let mut cuts = Vec::new();
        for polygon in sides.map(|side| side.polygon()) {
            let outward = polygon.plane().normal;
            let outward_is_right =
                |[a, b]: [Flat; 2]| if across([a, b]).dot(outward.truncate()) < 0.0 { [b, a] } else { [a, b] };
            if is_upright(outward) || outward.z > 0.0 {
                cuts.extend(section_of_face(&polygon, height).into_iter().map(outward_is_right));
            }
        }
        cuts
    }

    /// A pane between the two lines of its frame.
    fn window(&self, cell: Cell, [from, to]: [Point; 2], picture: &mut Picture) {
        let aside = (across([from.truncate(), to.truncate()]) * WINDOW_DEPTH / 2.0).extend(0.0);
        let corners = [from + aside, to + aside, to - aside, from - aside];
        let ([a, b, c, d], colour) =
            (corners.map(|corner| self.view.place(self.document, cell).of(corner)), self.colour(cell, None));
        [[a, b, c], [a, c, d]].into_iter().for_each(|half| picture.solid.triangle(half, colour, Style::Surface));
        let glazing = self.marked(cell, self.theme.glazing);
        self.plan_line(cell, [from, to], glazing, 2.0 * FRAME, Style::Line, &mut picture.edges);
        around(&corners).for_each(|edge| {
            self.plan_line(cell, edge.into(), self.theme.edge, FRAME, Style::Line, &mut picture.edges)
        });
    }

    fn plan_line(&self, cell: Cell, ends: [Point; 2], colour: Color32, width: f32, style: Style, batch: &mut Batch) {
        let place = self.view.place(self.document, cell);
        batch.line(ends.map(|end| place.of(end)), colour, width, style);
    }
}

/// To the right of a segment, and of length one.
fn across([from, to]: [Flat; 2]) -> Flat {
    -(to - from).perp().normalize_or_zero()
}
