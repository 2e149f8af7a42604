//! What of the model is shown, and where. The picture and picking both ask here, so they agree.

use super::axes::Axes;
use super::legend::Legend;
use super::railings::{Railing, railings};
use super::treads::{Tread, treads};
use crate::app::document::{Document, is_upright};
use crate::app::threads::Shared;
use crate::building::{Building, CUT_HEIGHT, Kind, beyond, key};
use crate::complex::{Cell, Cursor};
use crate::geometry::tolerance::NO_AREA;
use crate::geometry::{Bounds, Point, Polygon, mean};
use crate::units::Units;
use bevy_egui::egui::Color32;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Walls {
    /// Those that face the camera are left out, as in a doll's house.
    CutAway,
    XRay,
    Solid,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dual {
    Off,
    Passable,
    /// From room to room through whatever lies between them. The fabric has no nodes.
    Neighbours,
    /// Every link, with stubs for those to the exterior.
    All,
    /// With the exterior's node, and its links drawn whole.
    Whole,
}

impl Dual {
    /// In a large model, or one with fabric, a link through every face would bury the picture.
    pub fn suiting(document: &Document) -> Self {
        if document.building.tally()[3] > 200 || !document.fabric.is_empty() { Self::Passable } else { Self::All }
    }

    pub fn has_every_cell(self) -> bool {
        matches!(self, Self::All | Self::Whole)
    }
}

/// All that lies beyond `at` along an axis is cut off.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Section {
    pub axis: usize,
    pub at: f64,
}

/// All that the meshes depend on, besides the model.
#[derive(Clone, Debug, PartialEq)]
pub struct Look {
    pub walls: Walls,
    /// Whether walls and slabs that are cells are drawn, and the steps of stairs.
    pub fabric: bool,
    pub dual: Dual,
    pub storey: Option<usize>,
    /// The share of the way to its dual node by which each cell shrinks.
    pub explode: f64,
    /// The metres of air between one storey and the next.
    pub spread: f64,
    pub bridges: bool,
    /// Whether the camera looks straight down, and so sees doors edge on.
    pub is_plan: bool,
    pub legend: Option<Legend>,
    pub hidden: Shared<BTreeSet<Cell>>,
    pub isolated: Option<Shared<BTreeSet<Cell>>>,
    /// What would hide something that has been found.
    pub ghosts: Shared<BTreeSet<Cell>>,
    /// All other cells are ghosts.
    pub focus: Option<BTreeSet<Cell>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct View {
    pub look: Look,
    pub section: Option<Section>,
    pub labels: bool,
    pub units: Units,
    pub axes: Axes,
    /// Whether a plan view has the X axis across the screen even when that is turned.
    pub plan_follows_axes: bool,
}

impl Default for View {
    fn default() -> Self {
        let (walls, dual) = (Walls::CutAway, Dual::All);
        let look = Look {
            walls,
            fabric: true,
            dual,
            storey: None,
            explode: 0.0,
            spread: 0.0,
            bridges: false,
            is_plan: false,
            legend: None,
            hidden: Shared::default(),
            isolated: None,
            ghosts: Shared::default(),
            focus: None,
        };
        Self {
            look,
            section: None,
            labels: true,
            units: Units::default(),
            axes: Axes::default(),
            plan_follows_axes: false,
        }
    }
}

/// Colours that cells wear for the moment, in place of their own: the selection, a route.
pub type Tints = FxHashMap<Cell, Color32>;

/// Takes the points of one cell to where they are drawn.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    centre: Point,
    scale: f64,
    pub lift: Point,
}

impl Placement {
    pub fn of(&self, point: Point) -> Point {
        self.centre + (point - self.centre) * self.scale + self.lift
    }

    pub fn of_bounds(&self, bounds: Bounds) -> Bounds {
        Bounds { low: self.of(bounds.low), high: self.of(bounds.high) }
    }

    pub fn lifted_to(self, lift: Point) -> Self {
        Self { lift, ..self }
    }

    pub fn back(&self, drawn: Point) -> Point {
        self.centre + (drawn - self.lift - self.centre) / self.scale
    }
}

/// How one side of a face is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Skin {
    /// Seen from inside its cell only.
    Inner,
    /// Seen from outside its cell only.
    Outer,
    Glass,
}

/// How far a dual edge that leads to the exterior is drawn, in metres.
const STUB: f64 = 0.45;

impl View {
    /// In radians, by how much a plan view is turned.
    pub fn plan_yaw(&self) -> f64 {
        if self.plan_follows_axes { self.axes.degrees.to_radians() } else { 0.0 }
    }

    pub fn shows(&self, document: &Document, cell: Cell) -> bool {
        (self.look.fabric || !document.fabric.has(cell)) && self.lets_through(document, cell)
    }

    /// Whether the dual has a node for a cell. That of every cell is drawn even while the fabric itself is not.
    pub fn has_node(&self, document: &Document, cell: Cell) -> bool {
        let (building, dual) = (&document.building, self.look.dual);
        let is_in_dual = match dual {
            _ if cell == Cell::EXTERIOR => dual == Dual::Whole && !building.bounds().is_empty(),
            Dual::Off => false,
            Dual::Passable => building.kind(cell).is_walkable(),
            Dual::Neighbours => building.kind(cell).is_space(),
            Dual::All | Dual::Whole => true,
        };
        is_in_dual && self.lets_through(document, cell) && !self.is_ghost(cell)
    }

    /// Whether a cell is of the storey that is shown, and is neither hidden nor left out by isolating others.
    fn lets_through(&self, document: &Document, cell: Cell) -> bool {
        let look = &self.look;
        let in_storey = look.storey.is_none_or(|storey| {
            cell == Cell::EXTERIOR || document.reaches(cell, storey) && !is_loft(&document.building, cell)
        });
        in_storey && !look.hidden.contains(&cell) && look.isolated.as_ref().is_none_or(|cells| cells.contains(&cell))
    }

    /// Whether a cell is of the storey under the one that is being worked on, whose ceiling is drawn faintly.
    fn is_just_below(&self, document: &Document, cell: Cell) -> bool {
        self.look.storey.is_some_and(|storey| document.storey_of(cell) + 1 == storey)
            && document.building.kind(cell).is_space()
    }

    /// The edges of the ceiling of a cell that is just below, at the level of the storey that is being worked on.
    pub fn outline_below(&self, document: &Document, cell: Cell) -> Vec<[Point; 2]> {
        // A slab lies over it, through which it would show.
        if self.look.fabric
            && self.look.storey.and_then(|it| document.fabric.heights.get(it)).is_some_and(|it| it.has_rooms)
        {
            return Vec::new();
        }
        let storey = self.look.storey.and_then(|number| document.storeys.0.get(number));
        let Some(storey) = storey.filter(|_| self.is_just_below(document, cell)) else { return Vec::new() };
        let edges = document.building.sides(cell).flat_map(Cursor::face_loop);
        edges
            .filter(|&e| e.id() < e.sym().id() && is_ceiling_edge(e, storey.level) && !e.is_bridge_edge())
            .map(|e| e.ends().map(|end| end.with_z(storey.level)))
            .collect()
    }

    /// The steps of a stair that are drawn, and those that are above the cut of a plan.
    pub fn steps(&self, document: &Document, cell: Cell) -> (Vec<Tread>, Vec<Tread>) {
        let Some(line) = document.building.stair_line(cell).filter(|_| self.shows_steps(document)) else {
            return Default::default();
        };
        let cut = self.cut_of_plan(document);
        treads(&line).into_iter().partition(|tread| cut.is_none_or(|cut| tread.height() < cut))
    }

    /// Those that stand under the cut of a plan.
    pub fn railings(&self, document: &Document, cell: Cell) -> Vec<Railing> {
        let (mut all, cut) = (railings(&document.building, cell), self.cut_of_plan(document));
        all.retain(|Railing(ends)| {
            self.shows_steps(document) && cut.is_none_or(|cut| ends.iter().all(|end| end.z < cut))
        });
        all
    }

    /// Not in a model whose thin walls are solid and all in place. Those that touch a wall would show through it.
    fn shows_steps(&self, document: &Document) -> bool {
        let look = &self.look;
        let is_opened = look.storey.is_some() || self.section.is_some() || look.explode > 0.0 || look.spread > 0.0;
        let is_whole = look.hidden.is_empty() && look.isolated.is_none() && look.focus.is_none();
        look.fabric && (look.walls != Walls::Solid || !document.fabric.is_empty() || is_opened || !is_whole)
    }

    /// None unless the plan of one storey is shown.
    fn cut_of_plan(&self, document: &Document) -> Option<f64> {
        let number = self.look.storey.filter(|_| self.look.is_plan)?;
        let of_fabric = document.fabric.heights.get(number).map(|heights| heights.cut);
        of_fabric.or_else(|| Some(document.storeys.0.get(number)?.level + CUT_HEIGHT))
    }

    /// Whether a face is left out because no wall stands in it.
    pub fn is_open(&self, document: &Document, side: Cursor) -> bool {
        let building = &document.building;
        let has_leaf =
            || [side.cell(), beyond(side)].iter().any(|&cell| matches!(building.kind(cell), Kind::Door | Kind::Window));
        self.look.explode == 0.0 && building.is_open_face(side) && !has_leaf()
    }

    /// Ends the storey filter, and the hiding and isolating of cells.
    pub fn show_all_cells(&mut self) {
        self.look.hidden = Shared::default();
        self.look.ghosts = Shared::default();
        self.look.isolated = None;
        self.look.storey = None;
    }

    /// A ghost is only a faint outline, and cannot be picked.
    pub fn is_ghost(&self, cell: Cell) -> bool {
        self.look.ghosts.contains(&cell) || self.look.focus.as_ref().is_some_and(|focus| !focus.contains(&cell))
    }

    pub fn is_cut_off(&self, drawn: Point) -> bool {
        self.section.is_some_and(|section| drawn[section.axis] > section.at)
    }

    pub fn lift(&self, storey: usize) -> Point {
        Point::Z * if self.look.storey.is_some() { 0.0 } else { self.look.spread * storey as f64 }
    }

    pub fn place(&self, document: &Document, cell: Cell) -> Placement {
        match document.building.node(cell) {
            Some(centre) => {
                // The storey of a wall takes some finding.
                let lift = if self.look.spread > 0.0 { self.lift(document.storey_of(cell)) } else { Point::ZERO };
                Placement { centre, scale: 1.0 - self.look.explode, lift }
            }
            None => Placement { centre: Point::ZERO, scale: 1.0, lift: Point::ZERO },
        }
    }

    /// A side of the exterior is drawn with the cell behind it.
    pub fn place_side(&self, document: &Document, side: Cursor) -> Placement {
        self.place(document, if side.cell() == Cell::EXTERIOR { beyond(side) } else { side.cell() })
    }

    /// None for a side that is not drawn.
    pub fn skin(&self, document: &Document, side: Cursor, polygon: &Polygon) -> Option<Skin> {
        let (building, cell) = (&document.building, side.cell());
        if side.is_bridge_face() {
            return self.look.bridges.then_some(Skin::Glass);
        }
        let is_solid = building.volume(cell).is_some() && beyond(side) != cell;
        let kind = building.kind(cell);
        let is_clear = matches!(kind, Kind::Void | Kind::Window | Kind::Opening);
        // A door shows in the hole that it fills.
        let is_filled = building.kind(beyond(side)).is_fitting() && !kind.is_fitting() && self.look.explode == 0.0;
        match self.look.walls {
            _ if !building.is_finished(side, polygon) || is_filled || self.is_ghost(cell) => None,
            _ if self.is_open(document, side) => None,
            _ if is_solid && is_loft(building, cell) && is_floor(polygon) && self.look.explode == 0.0 => None,
            Walls::Solid if is_solid && is_loft(building, cell) => Some(Skin::Outer),
            // The fabric draws its own face toward a void, such as the air over a flat roof.
            _ if kind == Kind::Void && building.is_outdoors(cell) && document.fabric.has(beyond(side)) => None,
            _ if is_solid && building.is_outdoors(cell) => is_floor(polygon).then_some(Skin::Inner),
            _ if !is_solid || is_clear => Some(Skin::Glass),
            _ if kind == Kind::Door => Some(Skin::Outer),
            Walls::XRay => Some(Skin::Glass),
            Walls::CutAway if kind != Kind::Terrain => Some(Skin::Inner),
            _ => Some(Skin::Outer),
        }
    }

    /// Where a cell's dual vertex is drawn. That of the exterior floats above the model.
    pub fn node(&self, document: &Document, cell: Cell) -> Point {
        let above = || {
            let bounds = document.building.bounds();
            bounds.centre().with_z(bounds.high.z + 1.5 + bounds.size().length() / 5.0)
                + self.lift(document.storeys.0.len())
        };
        document.building.node(cell).map_or_else(above, |node| node + self.place(document, cell).lift)
    }

    /// The half of a dual edge that belongs to a side: from the node of its cell to its face, or a stub of that.
    pub fn link(&self, document: &Document, side: Cursor, polygon: &Polygon) -> [Point; 2] {
        let [own, other] = [side, side.adjacent()].map(|side| self.place_side(document, side).lift);
        let (middle, normal) =
            (piercing(&document.building, side, polygon) + own.midpoint(other), polygon.plane().normal);
        let is_whole = self.look.dual == Dual::Whole;
        if side.cell() == Cell::EXTERIOR {
            return [if is_whole { self.node(document, Cell::EXTERIOR) } else { middle - normal * STUB }, middle];
        }
        let node = self.node(document, side.cell());
        match beyond(side) {
            // A cell with no neighbour has no other links for these to hide.
            Cell::EXTERIOR
                if !is_whole && document.building.sides(side.cell()).all(|side| beyond(side) == Cell::EXTERIOR) =>
            {
                let outward = if polygon.rings.is_empty() { Point::Z } else { normal };
                [node, middle + outward * if node.distance(middle) < STUB { 3.0 * STUB } else { STUB }]
            }
            Cell::EXTERIOR if node.distance(middle) < STUB / 4.0 => [node, middle + normal * STUB],
            Cell::EXTERIOR if !is_whole => [node, node.move_towards(middle, STUB)],
            _ => [node, middle],
        }
    }
}

/// Whether a cell stands for a pitched roof that has no thickness.
pub fn is_loft(building: &Building, cell: Cell) -> bool {
    building.kind(cell) == Kind::Void && building.complex().attributes(cell).flag(key::ROOF) == Some(true)
}

/// It is all that is drawn of a space in the open air.
fn is_floor(side: &Polygon) -> bool {
    let outward = side.plane().normal;
    !is_upright(outward) && outward.z < 0.0
}

/// Whether an edge of the storey below is at its top, under a storey at this level.
fn is_ceiling_edge(e: Cursor, level: f64) -> bool {
    e.ends().iter().all(|end| end.z > level - 0.8)
}

/// Where a dual edge passes through its face: on the straight line between its nodes, or as near as the face allows.
fn piercing(building: &Building, side: Cursor, polygon: &Polygon) -> Point {
    if !building.is_finished(side, polygon) {
        return mean(side.face_loop().map(Cursor::point));
    }
    let plane = polygon.plane();
    match [side.cell(), beyond(side)].map(|cell| building.node(cell).map(|node| (node, plane.height(node)))) {
        [Some((a, below)), Some((b, above))] if below * above < -NO_AREA => {
            polygon.point_near(a.lerp(b, below / (below - above)))
        }
        _ => polygon.middle(),
    }
}
