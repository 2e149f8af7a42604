//! Cells as plain geometry and attributes, apart from the complex, so that they can be put in again elsewhere.

use super::annotations::Annotations;
use super::group::Group;
use crate::building::{Building, Kind, Tolerances};
use crate::complex::{Attributes, Cell, Cursor, Element};
use crate::edit::draw::behind::{STEEP, is_filling};
use crate::edit::draw::regions::joined;
use crate::edit::draw::search::{FinishedFace, faces_of, is_flat, neighbours};
use crate::edit::draw::segment::{Segment, neat};
use crate::edit::draw::tools::fitting::{Place, fitting_of};
use crate::edit::{EditError, demand};
use crate::geometry::{Point, Polygon};
use glam::DAffine3;

#[derive(Clone)]
pub(super) struct Snapshots {
    pub solids: Vec<Snapshot>,
    pub fabric: Vec<Snapshot>,
    pub fittings: Vec<Fitting>,
    /// Whether they are at another height than they were.
    pub is_raised: bool,
}

#[derive(Clone)]
pub(super) struct Snapshot {
    pub name: String,
    pub attributes: Attributes,
    /// Facing outward. The lines that neighbours had drawn on them are gone.
    pub faces: Vec<Polygon>,
    /// As the cell had them, with the attributes of its own side.
    pub sides: Vec<(Polygon, Attributes)>,
    pub edges: Vec<(Segment, Attributes)>,
    pub vertices: Vec<(Point, Attributes)>,
    pub annotations: Annotations,
    /// Whether the cell itself stays where it was, even when the rest is moved.
    pub is_shared: bool,
}

#[derive(Clone)]
pub(super) struct Fitting {
    pub cell: Snapshot,
    /// On the face of a room that it goes with. None in a floor or a ceiling.
    pub place: Option<Place>,
    /// Its largest face to such a room.
    pub leaf: Polygon,
    pub is_flat: bool,
    /// Whether it fills a hole in a thick wall that goes with it.
    pub is_in_fabric: bool,
    /// Whether it was a doorway to the outside.
    pub led_out: bool,
    /// The other sides of its faces, where those have attributes. They make a door one-way.
    pub ways_in: Vec<(Polygon, Attributes)>,
}

impl Snapshots {
    pub fn of(building: &Building, group: &Group) -> Result<Self, EditError> {
        for &cell in &group.solids {
            let is_closed = building.volume(cell).is_some_and(|volume| volume > 0.0);
            demand(is_closed, &format!("{} is not closed; close it first, or move all", building.name(cell)))?;
        }
        // Hollows come about again by themselves, where walls and slabs close around them.
        let is_solid = |&&cell: &&Cell| building.kind(cell) != Kind::Void;
        let own = group.own_fabric.iter().filter(is_solid).map(|&cell| Snapshot::of(building, cell));
        let shared = group.shared_fabric.iter().filter(is_solid);
        let shared = shared.map(|&cell| Snapshot { is_shared: true, ..Snapshot::of(building, cell) });
        Ok(Self {
            solids: group.solids.iter().map(|&cell| Snapshot::of(building, cell)).collect(),
            fabric: own.chain(shared).collect(),
            fittings: group
                .fittings
                .iter()
                .map(|&cell| Fitting::of(building, cell, group))
                .collect::<Result<_, _>>()?,
            is_raised: false,
        })
    }

    pub fn mapped(&self, map: DAffine3) -> Self {
        Self {
            solids: self.solids.iter().map(|solid| solid.mapped(map)).collect(),
            fabric: self.fabric.iter().map(|piece| piece.mapped(map)).collect(),
            fittings: self.fittings.iter().map(|fitting| fitting.mapped(map)).collect(),
            is_raised: map.translation.z != 0.0,
        }
    }
}

impl Snapshot {
    fn of(building: &Building, cell: Cell) -> Self {
        let attributes_of = |element: Element| building.complex().attributes(element).clone();
        let mut faces = faces_of(building, cell);
        faces.retain(|face| face.cells[1] != cell);
        let sides: Vec<_> =
            faces.iter().map(|face| (face.polygon.clone(), attributes_of(Element::Side(face.side)))).collect();
        let edges = || building.sides(cell).flat_map(Cursor::face_loop).filter(|e| !e.is_bridge_edge());
        let described_edges = edges().map(|e| (e.ends(), attributes_of(Element::Edge(e.id()))));
        let described_vertices = edges().map(|e| (e.point(), attributes_of(e.vertex().into())));
        Self {
            name: building.mention(cell).into_owned(),
            attributes: attributes_of(cell.into()),
            faces: whole_faces(building, faces),
            sides,
            edges: described_edges.filter(|(_, attributes)| !attributes.is_empty()).collect(),
            vertices: described_vertices.filter(|(_, attributes)| !attributes.is_empty()).collect(),
            annotations: Annotations::of(building, cell),
            is_shared: false,
        }
    }

    fn mapped(&self, map: DAffine3) -> Self {
        let point = |point: Point| neat(map.transform_point3(point));
        Self {
            faces: self.faces.iter().map(|face| mapped(face, map)).collect(),
            sides: mapped_sides(&self.sides, map),
            edges: self.edges.iter().map(|(ends, attributes)| (ends.map(point), attributes.clone())).collect(),
            vertices: self.vertices.iter().map(|(at, attributes)| (point(*at), attributes.clone())).collect(),
            annotations: self.annotations.mapped(point),
            ..self.clone()
        }
    }
}

impl Fitting {
    fn of(building: &Building, cell: Cell, group: &Group) -> Result<Self, EditError> {
        let faces = faces_of(building, cell);
        let rank =
            |face: &FinishedFace| (group.solids.contains(&face.cells[1]), building.kind(face.cells[1]).is_space());
        let leaf =
            faces.iter().max_by(|a, b| rank(a).cmp(&rank(b)).then(a.polygon.area().total_cmp(&b.polygon.area())));
        let leaf = leaf.ok_or_else(|| EditError::Unfit(format!("{} has no face", building.mention(cell))))?;
        let on_leaf = |(at, width, height): Place| (at - leaf.plane.normal * leaf.plane.height(at), width, height);
        let way_in = |face: &FinishedFace| {
            let attributes = building.complex().at(face.side).adjacent().side_attributes();
            (!attributes.is_empty()).then(|| (face.polygon.clone(), attributes.clone()))
        };
        let is_carried = |next: &Cell| group.own_fabric.contains(next) || group.shared_fabric.contains(next);
        Ok(Self {
            cell: Snapshot::of(building, cell),
            place: fitting_of(building, cell).filter(|_| leaf.plane.normal.z.abs() < STEEP).map(on_leaf),
            leaf: leaf.polygon.clone(),
            is_flat: is_flat(building, cell),
            is_in_fabric: neighbours(building, cell).iter().any(|next| is_filling(building, *next) && is_carried(next)),
            led_out: building.leads_out(cell),
            ways_in: faces.iter().filter_map(way_in).collect(),
        })
    }

    fn mapped(&self, map: DAffine3) -> Self {
        Self {
            cell: self.cell.mapped(map),
            place: self.place.map(|(at, width, height)| (neat(map.transform_point3(at)), width, height)),
            leaf: mapped(&self.leaf, map),
            ways_in: mapped_sides(&self.ways_in, map),
            ..*self
        }
    }
}

/// It still faces the same cell after a mirror.
fn mapped(polygon: &Polygon, map: DAffine3) -> Polygon {
    let ring = |ring: &Vec<Point>| {
        let mut ring: Vec<Point> = ring.iter().map(|&corner| neat(map.transform_point3(corner))).collect();
        if map.matrix3.determinant() < 0.0 {
            ring.reverse();
        }
        ring
    };
    Polygon { rings: polygon.rings.iter().map(ring).collect() }
}

fn mapped_sides(sides: &[(Polygon, Attributes)], map: DAffine3) -> Vec<(Polygon, Attributes)> {
    sides.iter().map(|(polygon, attributes)| (mapped(polygon, map), attributes.clone())).collect()
}

/// Faces that lie in one plane and have the same attributes are made one.
fn whole_faces(building: &Building, mut faces: Vec<FinishedFace>) -> Vec<Polygon> {
    let tolerances: Tolerances = building.tolerances();
    // The side that faces a door goes with the door.
    let finish = |face: &FinishedFace| match building.kind(face.cells[1]).is_fitting() {
        true => Attributes::default(),
        false => building.complex().attributes(Element::Side(face.side)).clone(),
    };
    faces.sort_by(|a, b| a.polygon.area().total_cmp(&b.polygon.area()));
    let mut wholes = Vec::new();
    while let Some(largest) = faces.pop() {
        let is_alike = |face: &mut FinishedFace| {
            face.plane.normal.dot(largest.plane.normal) > 0.0
                && largest.plane.holds(face.polygon.points())
                && finish(face) == finish(&largest)
        };
        let alike: Vec<FinishedFace> = faces.extract_if(.., is_alike).collect();
        let parts: Vec<&Polygon> = alike.iter().chain([&largest]).map(|face| &face.polygon).collect();
        let whole = joined(&largest.plane, &parts, tolerances.near());
        let lost = parts.iter().map(|part| part.area()).sum::<f64>() - whole.iter().map(Polygon::area).sum::<f64>();
        let girth: f64 = whole.iter().flat_map(Polygon::edges).map(|(a, b)| a.distance(b)).sum();
        if lost.abs() <= girth * tolerances.near().0 {
            wholes.extend(whole);
        } else {
            wholes.extend(parts.into_iter().cloned());
        }
    }
    wholes
}
