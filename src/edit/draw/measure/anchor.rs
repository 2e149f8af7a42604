//! What an end of a dimension is on, in terms that outlast an edit: ids and the directions of faces.

use crate::building::{Building, CUT_HEIGHT, DimensionLine, Kind};
use crate::complex::{Cell, Cursor, Element, Vertex};
use crate::edit::draw::search::{FinishedFace, faces_of, is_wire, neighbours};
use crate::geometry::{Bounds, Point};
use glam::DMat3;

/// In metres. A room's floor may lie a little above the level of its storey, on which dimensions are drawn.
pub(super) const LIFT: f64 = 0.3;
/// The least cosine between a face and the same face when it has been moved: about two degrees.
const SAME_FACING: f64 = 0.9994;
/// Faces make a corner if the sine between them is more than this.
const CORNER: f64 = 0.15;
/// So many places are tried for each face that has moved, the nearest first.
const MOST_PLACES: usize = 8;

pub(super) struct Anchor {
    point: Point,
    /// The vertex there, and whether it is the end of a wire.
    vertex: Option<(Vertex, bool)>,
    host: Host,
}

enum Host {
    /// It is in the open, and stays there.
    Nothing,
    Jamb(Jamb),
    Faces(Faces),
}

/// A corner of a door or a window, or the floor under one.
struct Jamb {
    cell: Cell,
    id: String,
    from_middle: Point,
    /// The level of the floor beside it, unless the end is at the corner itself.
    floor: Option<f64>,
}

/// The one, two or three faces of a cell that meet at the end.
struct Faces {
    cell: Cell,
    /// None for a wall or a slab, whose pieces come and go.
    id: Option<String>,
    normals: Vec<Point>,
    /// From the end up to where the faces were found.
    lift: f64,
    bottom: f64,
    /// All that the cell had.
    before: Vec<FinishedFace>,
}

impl Anchor {
    /// Of the cells at an end, it takes a door before a room, and a room that the other end is on before another.
    pub fn of(building: &Building, line: &DimensionLine, end: usize) -> Self {
        let point = line.ends[end];
        let near = building.tolerances().near();
        let corners = building.sides_near(near.reach([point])).into_iter().flat_map(Cursor::face_loop);
        let vertex =
            corners.filter(|e| near.same(e.point(), point)).map(|e| (e.vertex(), is_wire(e))).min_by_key(|it| it.1);
        let cells = building.cells_near(near.reach([point, point + Point::Z * CUT_HEIGHT]));
        let on_faces = cells.iter().filter_map(|&cell| Faces::of(building, cell, point)).max_by(|a, b| {
            let [a, b] = [a, b].map(|faces| faces.rank(building, line, end));
            a.partial_cmp(&b).unwrap_or(std::cmp::Ordering::Equal)
        });
        let is_corner = on_faces.as_ref().is_some_and(|faces| faces.id.is_some() && faces.walls() > 1);
        let jamb = cells.iter().filter(|_| !is_corner).find_map(|&cell| Jamb::of(building, cell, point));
        Self { point, vertex, host: jamb.map(Host::Jamb).or(on_faces.map(Host::Faces)).unwrap_or(Host::Nothing) }
    }

    /// The cell that it goes with.
    pub fn cell(&self) -> Option<Cell> {
        match self.host {
            Host::Nothing => None,
            Host::Jamb(Jamb { cell, .. }) | Host::Faces(Faces { cell, .. }) => Some(cell),
        }
    }

    /// Where it is after the edit under way. Where rooms have become one, a wall that is no longer there is gone, and
    /// another like it will not do.
    pub fn find(&self, building: &Building, has_lost_a_room: bool) -> Option<Point> {
        let (complex, near) = (building.complex(), building.tolerances().near());
        let living = self.vertex.filter(|&(vertex, _)| complex.contains(Element::Vertex(vertex)));
        if let Some(moved) = living.map(|(vertex, _)| complex.point(vertex)).filter(|&at| !near.same(at, self.point)) {
            return Some(moved);
        }
        match &self.host {
            Host::Nothing if self.vertex.is_some_and(|(_, is_wire)| is_wire) => {
                let corners = building.sides_near(near.reach([self.point])).into_iter().flat_map(Cursor::face_loop);
                corners.into_iter().any(|e| near.same(e.point(), self.point)).then_some(self.point)
            }
            Host::Nothing => Some(self.point),
            Host::Jamb(jamb) => jamb.find(building, self.point),
            Host::Faces(faces) if faces.are_at(building, self.point) => Some(self.point),
            Host::Faces(faces) => faces.moved(building, self.point).filter(|_| !has_lost_a_room),
        }
    }
}

fn corners(building: &Building, cell: Cell) -> impl Iterator<Item = Point> {
    building.sides(cell).flat_map(Cursor::face_loop).map(Cursor::point)
}

fn floor_beside(building: &Building, fitting: Cell) -> Option<f64> {
    let rooms = neighbours(building, fitting).into_iter().filter(|&cell| building.kind(cell).is_space());
    rooms.filter_map(|room| Some(building.shape(room)?.bounds.low.z)).reduce(f64::max)
}

impl Jamb {
    fn of(building: &Building, cell: Cell, point: Point) -> Option<Self> {
        let near = building.tolerances().near();
        let bounds = building.shape(cell).filter(|_| building.kind(cell).is_fitting())?.bounds;
        let above = corners(building, cell).filter(|corner| near.same(corner.with_z(point.z), point));
        let corner = above.min_by(|a, b| a.distance(point).total_cmp(&b.distance(point)))?;
        let floor = if near.same(corner, point) { None } else { Some(floor_beside(building, cell)?) };
        Some(Self { cell, id: building.id(cell).to_owned(), from_middle: corner - bounds.centre(), floor })
    }

    fn find(&self, building: &Building, point: Point) -> Option<Point> {
        let cell = building.with_id(&self.id)?;
        let middle = building.shape(cell)?.bounds.centre();
        let miss = |corner: &Point| corner.distance(middle + self.from_middle);
        let corner = corners(building, cell).min_by(|a, b| miss(a).total_cmp(&miss(b)))?;
        let found = match self.floor {
            Some(floor) => corner.with_z(point.z + floor_beside(building, cell)? - floor),
            None => corner,
        };
        Some(if building.tolerances().near().same(found, point) { point } else { found })
    }
}

/// The faces of a room, or those of a piece of wall that can be seen.
fn surface(building: &Building, cell: Cell) -> Vec<FinishedFace> {
    let mut faces = faces_of(building, cell);
    if !building.kind(cell).is_space() {
        faces.retain(|face| !matches!(building.kind(face.cells[1]), Kind::Wall | Kind::Slab));
    }
    faces
}

fn is_host(building: &Building, cell: Cell) -> bool {
    building.kind(cell).is_space() || matches!(building.kind(cell), Kind::Wall | Kind::Slab | Kind::Terrain)
}

/// Whether a direction adds to others, so that planes across them meet in a clear line or point.
fn makes_a_corner(normals: &[Point], normal: Point) -> bool {
    match *normals {
        [] => true,
        [a] => a.cross(normal).length() > CORNER,
        [a, b] => a.cross(b).normalize().dot(normal).abs() > CORNER,
        _ => false,
    }
}

/// Those of the faces that meet at a point, without any that are nearly in one plane with another.
fn normals_at(faces: &[FinishedFace], point: Point) -> Vec<Point> {
    let mut normals = Vec::new();
    for face in faces.iter().filter(|face| face.holds(point)) {
        if makes_a_corner(&normals, face.plane.normal) {
            normals.push(face.plane.normal);
        }
    }
    normals
}

fn is_wall(normal: Point) -> bool {
    normal.z.abs() < CORNER
}

impl Faces {
    fn of(building: &Building, cell: Cell, point: Point) -> Option<Self> {
        let bottom = building.shape(cell).filter(|_| is_host(building, cell))?.bounds.low.z;
        let before = surface(building, cell);
        let lift = Some(bottom - point.z).filter(|lift| (0.0..LIFT).contains(lift)).unwrap_or(0.0);
        let normals = normals_at(&before, point + Point::Z * lift);
        let id = building.kind(cell).is_space().then(|| building.id(cell).to_owned());
        (!normals.is_empty()).then_some(Self { cell, id, normals, lift, bottom, before })
    }

    fn walls(&self) -> usize {
        self.normals.iter().filter(|&&normal| is_wall(normal)).count()
    }

    /// The higher, the more likely it is that the dimension is meant to measure this cell.
    fn rank(&self, building: &Building, line: &DimensionLine, end: usize) -> impl PartialOrd + use<> {
        let (point, other_end) = (line.ends[end], line.ends[1 - end]);
        let is_room = self.id.is_some();
        let at_other_end = if is_room { normals_at(&self.before, other_end + Point::Z * self.lift).len() } else { 0 };
        let node = building.node(self.cell).unwrap_or(point);
        // On a floor, it is of the room above and not of the one below.
        let is_above = is_room && node.z > point.z.min(other_end.z);
        // Along a wall that two rooms share from end to end, it is of the one on whose side it is drawn.
        let to_line = node.distance(line.line()[1 - end]);
        (self.walls() > 0, is_room, is_above, at_other_end, self.walls(), -to_line)
    }

    fn meet_at(&self, faces: &[FinishedFace], point: Point) -> bool {
        let has =
            |normal: &Point| faces.iter().any(|face| face.plane.normal.dot(*normal) > SAME_FACING && face.holds(point));
        self.normals.iter().all(has)
    }

    /// Whether such faces are still there. A partition may have given them to another room, or to two.
    fn are_at(&self, building: &Building, point: Point) -> bool {
        let (near, probe) = (building.tolerances().near(), point + Point::Z * self.lift);
        let is_like = |&cell: &Cell| is_host(building, cell) && building.kind(cell).is_space() == self.id.is_some();
        let cells = building.cells_near(near.reach([probe])).into_iter().filter(is_like);
        cells.into_iter().any(|cell| self.meet_at(&surface(building, cell), probe))
    }

    /// The nearest place at which such faces meet now and did not before.
    fn moved(&self, building: &Building, point: Point) -> Option<Point> {
        let cells = match &self.id {
            Some(id) => vec![building.with_id(id)?],
            None => building.cells_edited().into_iter().filter(|&cell| building.part(cell).is_some()).collect(),
        };
        let faces: Vec<FinishedFace> = cells.iter().flat_map(|&cell| surface(building, cell)).collect();
        let bottom = Bounds::of(faces.iter().flat_map(|face| face.polygon.points())).low.z;
        let rise = if self.id.is_some() { bottom - self.bottom } else { 0.0 };
        let probe = point + Point::Z * (self.lift + rise);
        let mut shifts = vec![Point::ZERO];
        for (row, &normal) in self.normals.iter().enumerate() {
            let parallel = faces.iter().filter(|face| face.plane.normal.dot(normal) > SAME_FACING);
            let mut distances: Vec<f64> = parallel.map(|face| -face.plane.height(probe)).collect();
            distances.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
            distances.dedup_by(|a, b| building.tolerances().near().covers((*a - *b).abs()));
            distances.truncate(MOST_PLACES);
            shifts =
                shifts.iter().flat_map(|&it| distances.iter().map(move |&by| it + Point::AXES[row] * by)).collect();
        }
        let solver = self.basis().transpose().inverse();
        let places = shifts.into_iter().map(|shift| probe + solver * shift);
        let new = places.filter(|&place| self.meet_at(&faces, place) && !self.meet_at(&self.before, place));
        new.min_by(|a, b| a.distance(probe).total_cmp(&b.distance(probe))).map(|place| place - Point::Z * self.lift)
    }

    /// The normals, and after them the directions in which the end does not move.
    fn basis(&self) -> DMat3 {
        let first = self.normals[0];
        let second = self.normals.get(1).copied().unwrap_or_else(|| first.any_orthonormal_vector());
        DMat3::from_cols(first, second, self.normals.get(2).copied().unwrap_or_else(|| first.cross(second)))
    }
}
