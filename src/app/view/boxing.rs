//! What a box on the screen selects. It reaches through walls, but not to what is hidden, cut off or on another storey.

use super::cutaway::Cutaway;
use super::search::{foremost, is_in_view};
use super::sight::Sight;
use crate::building::Kind;
use crate::complex::{Cell, Cursor, Dimension, Element};
use crate::geometry::{Bounds, Plane, Point, clip};
use bevy_egui::egui::{Pos2, Rect};
use rustc_hash::FxHashSet;

/// In points. A box that is dragged along a line is still this wide.
const THINNEST: f32 = 1.0;

#[derive(Clone, Copy, Debug)]
pub struct SelectionBox {
    pub rect: Rect,
    /// Whether it takes only what lies wholly inside it, and not all that it touches.
    pub encloses: bool,
}

impl SelectionBox {
    /// From left to right it encloses, as in any CAD program.
    pub fn dragged(from: Pos2, to: Pos2) -> Self {
        Self { rect: Rect::from_two_pos(from, to).expand(THINNEST / 2.0), encloses: from.x <= to.x }
    }
}

/// The space behind a box.
struct Frustum {
    /// Their normals point inward.
    walls: [Plane; 4],
    encloses: bool,
}

impl Frustum {
    fn behind(SelectionBox { rect, encloses }: SelectionBox, sight: Sight) -> Self {
        let corners = [rect.left_top(), rect.right_top(), rect.right_bottom(), rect.left_bottom()];
        let (rays, depth) = (corners.map(|corner| sight.eye.ray(corner)), sight.eye.pose.distance);
        let wall = |n: usize| {
            let (ray, next) = (&rays[n], &rays[(n + 1) % 4]);
            Plane::new(ray.origin, ray.direction.cross(next.at(depth) - ray.at(depth)).normalize_or_zero())
        };
        Self { walls: std::array::from_fn(wall), encloses }
    }

    /// Whether a box lies wholly beyond one of the walls.
    fn misses(&self, Bounds { low, high }: Bounds) -> bool {
        self.walls.iter().any(|wall| wall.height(Point::select(wall.normal.cmpgt(Point::ZERO), high, low)) < 0.0)
    }

    /// Of a thing that is drawn as these triangles, segments or points.
    fn takes(&self, pieces: impl Iterator<Item = Vec<Point>>) -> bool {
        let mut pieces = pieces.filter(|piece| !piece.is_empty()).peekable();
        let is_inside = |point: Point| self.walls.iter().all(|wall| wall.height(point) >= 0.0);
        let inside = |piece: Vec<Point>| self.walls.iter().fold(piece, |rest, wall| clip(&rest, |at| wall.height(at)));
        match self.encloses {
            true => pieces.peek().is_some() && pieces.flatten().all(is_inside),
            false => pieces.any(|piece| !inside(piece).is_empty()),
        }
    }
}

/// One cell as it is drawn.
struct Drawn<'a> {
    sight: Sight<'a>,
    cell: Cell,
    /// The height above which a storey's cut takes it away.
    top: f64,
}

impl<'a> Drawn<'a> {
    /// None if nothing of it is.
    fn of(sight: Sight<'a>, cutaway: Option<&Cutaway>, cell: Cell) -> Option<Self> {
        let top = match cutaway.filter(|cutaway| cutaway.covers(cell)) {
            Some(cutaway) if !cutaway.draws_any_of(cell, sight.eye.bearing()) => return None,
            Some(cutaway) => cutaway.bounds(cell)?.high.z,
            None => f64::MAX,
        };
        Some(Self { sight, cell, top })
    }

    fn sides(&self) -> impl Iterator<Item = Cursor<'a>> + use<'a> {
        self.sight.document.building.sides(self.cell).filter(|side| !side.is_bridge_face())
    }

    /// What is left of some corners of the model, where they are drawn.
    fn piece(&self, corners: &[Point]) -> Vec<Point> {
        let place = self.sight.place(self.cell);
        let placed: Vec<Point> = corners.iter().map(|&corner| place.of(corner)).collect();
        let low = clip(&placed, |corner| self.top - corner.z);
        match self.sight.view.section {
            Some(section) => clip(&low, |corner| section.at - corner[section.axis]),
            None => low,
        }
    }

    /// A side that is not finished is only its edges.
    fn pieces(&self, side: Cursor) -> Vec<Vec<Point>> {
        let polygon = side.polygon();
        match self.sight.document.building.is_finished(side, &polygon) {
            true => polygon.fewest_triangles().iter().map(|triangle| self.piece(triangle)).collect(),
            false => side.face_loop().map(|e| self.piece(&e.ends())).collect(),
        }
    }

    fn taken(&self, frustum: &Frustum, wanted: Dimension) -> Vec<Element> {
        let edges = self.sides().flat_map(Cursor::face_loop).filter(|e| !e.is_bridge_edge());
        let takes = |corners: &[Point]| frustum.takes(std::iter::once(self.piece(corners)));
        match wanted {
            Dimension::Vertex => edges.filter(|e| takes(&[e.point()])).map(|e| e.vertex().into()).collect(),
            Dimension::Edge => edges.filter(|e| takes(&e.ends())).map(|e| Element::Edge(e.edge())).collect(),
            Dimension::Face => {
                let sides = self.sides().filter(|&side| self.sight.skin(side, &side.polygon()).is_some());
                let taken = sides.filter(|&side| frustum.takes(self.pieces(side).into_iter()));
                taken.map(|side| Element::Side(side.id())).collect()
            }
            Dimension::Cell => {
                let is_taken = frustum.takes(self.sides().flat_map(|side| self.pieces(side)));
                Vec::from_iter((is_taken && self.cell != Cell::EXTERIOR).then_some(self.cell.into()))
            }
        }
    }
}

impl Sight<'_> {
    /// Of cells it takes the rooms, as Select all does, and doors, walls or paving only where it has no room.
    pub fn elements_in(self, selection_box: SelectionBox, wanted: Dimension) -> Vec<Element> {
        let (building, frustum) = (&self.document.building, Frustum::behind(selection_box, self));
        let cutaway = Cutaway::of(self.document, self.view);
        // Storeys that are drawn apart are not where their boxes say.
        let near = building.cells_where(|bounds| self.view.look.spread > 0.0 || !frustum.misses(bounds));
        let shown = near.into_iter().filter(|&cell| is_in_view(self, cell)).chain([Cell::EXTERIOR]);
        let drawn = shown.filter_map(|cell| Drawn::of(self, cutaway.as_ref(), cell));
        let mut seen = FxHashSet::default();
        let taken = drawn.flat_map(|drawn| drawn.taken(&frustum, wanted)).filter(|&element| seen.insert(element));
        if wanted != Dimension::Cell {
            return taken.collect();
        }
        let cells = taken.filter_map(|element| if let Element::Cell(cell) = element { Some(cell) } else { None });
        // Every box touches the air, and one around a wing is not meant for the paving that lies in it.
        let is_backdrop = |&cell: &Cell| match building.kind(cell) {
            Kind::Void => !frustum.encloses,
            kind => kind == Kind::Terrain,
        };
        let (backdrop, others): (Vec<Cell>, Vec<Cell>) = cells.partition(is_backdrop);
        let cells = if others.is_empty() { backdrop } else { others };
        foremost(self.document, cells, |_| false).into_iter().map(Element::Cell).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::document::Document;
    use crate::app::view::{Rig, Section, View};
    use crate::building::Building;

    /// Two rooms and a turned one, with a door between the first two and a fourth on top of the first.
    fn rooms() -> Document {
        let mut building = Building::new();
        let script = "box 0 0 0  4 4 3 \n box 4 0 0  8 4 3 \n room 3  12 0 0  16 4 0  15 5 0  11 1 0
            box 0 0 3  4 4 6 \n door 4 2 0  1 2";
        building.run(script).unwrap();
        Document::new(building, "")
    }

    fn from_above(document: &Document, orthographic: bool) -> Rig {
        let mut camera = Rig::default();
        camera.turn_to_plan_view();
        camera.eye.orthographic = orthographic;
        camera.frame(document.building.bounds().grown(20.0));
        camera.eye.pose = camera.goal;
        camera
    }

    fn boxed(sight: Sight, [from, to]: [[f64; 2]; 2], wanted: Dimension) -> Vec<Element> {
        let [from, to] = [from, to].map(|[x, y]| sight.eye.project(Point::new(x, y, 1.0)).unwrap());
        sight.elements_in(SelectionBox::dragged(from, to), wanted)
    }

    fn names(sight: Sight, corners: [[f64; 2]; 2]) -> String {
        let name = |element| if let Element::Cell(cell) = element { sight.document.building.name(cell) } else { "" };
        boxed(sight, corners, Dimension::Cell).into_iter().map(name).collect::<Vec<_>>().join(", ")
    }

    #[test]
    fn a_box_to_the_right_encloses_and_one_to_the_left_touches() {
        let (document, view) = (rooms(), View::default());
        for orthographic in [true, false] {
            let sight = Sight { document: &document, view: &view, eye: &from_above(&document, orthographic).eye };
            assert_eq!(names(sight, [[-1.0, -1.0], [6.0, 5.0]]), "Room 1, Room 4");
            assert_eq!(names(sight, [[6.0, 5.0], [-1.0, -1.0]]), "Room 1, Room 2, Room 4");
            assert_eq!(names(sight, [[6.5, 2.5], [6.0, 2.0]]), "Room 2", "within its floor");
            assert_eq!(names(sight, [[16.0, 1.0], [15.0, 0.0]]), "", "within the bounds of the turned room");
            assert_eq!(names(sight, [[3.5, 1.0], [4.5, 3.0]]), "Door 1");
        }
    }

    #[test]
    fn a_box_takes_only_what_is_shown() {
        let (document, mut view) = (rooms(), View::default());
        let (eye, everything) = (from_above(&document, true).eye, [[-1.0, -1.0], [20.0, 9.0]]);
        view.look.storey = Some(0);
        view.look.hidden.insert(document.building.find("Room 3").unwrap());
        assert_eq!(names(Sight { document: &document, view: &view, eye: &eye }, everything), "Room 1, Room 2");
        view.section = Some(Section { axis: 0, at: 3.0 });
        let sight = Sight { document: &document, view: &view, eye: &eye };
        assert_eq!(names(sight, [[-1.0, -1.0], [3.5, 5.0]]), "Room 1");
        assert_eq!(names(sight, [[7.0, 3.0], [3.5, 1.0]]), "");
    }

    #[test]
    fn a_box_takes_paving_only_where_it_has_nothing_else() {
        let mut building = Building::new();
        building.run("box 0 0 0  4 4 3 \n terrain 3").unwrap();
        let (document, view) = (Document::new(building, ""), View::default());
        let sight = Sight { document: &document, view: &view, eye: &from_above(&document, true).eye };
        assert_eq!(names(sight, [[-9.0, -9.0], [13.0, 13.0]]), "Room 1");
        assert_eq!(boxed(sight, [[-1.0, -1.0], [-1.2, -1.2]], Dimension::Cell).len(), 1);
    }

    #[test]
    fn a_box_takes_each_vertex_edge_and_side_once() {
        let (document, view) = (rooms(), View::default());
        let sight = Sight { document: &document, view: &view, eye: &from_above(&document, true).eye };
        let count = |wanted| boxed(sight, [[10.0, -1.0], [20.0, 9.0]], wanted).len();
        assert_eq!([Dimension::Vertex, Dimension::Edge, Dimension::Face].map(count), [8, 12, 6]);
    }
}
