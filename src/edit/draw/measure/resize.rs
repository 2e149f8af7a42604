//! The size of a room along its own axes, and changing it by moving its walls and its ceiling.

use crate::building::Building;
use crate::complex::{Cell, Cursor};
use crate::edit::draw::Draw;
use crate::edit::draw::search::{FinishedFace, faces_of};
use crate::edit::{Address, EditError, demand};
use crate::geometry::{Bounds, Point};

/// The least cosine between a wall and an axis that it is square to: about two degrees.
const SQUARE: f64 = 0.9994;
/// In metres. A wall that ends this near to the room's limit is at it.
const AT_THE_LIMIT: f64 = 0.02;
const SMALLEST: f64 = 0.1;
/// A room in the shape of a comb has several walls at its limit, which move one after another.
const MOST_WALLS: usize = 16;
const NAMES: [&str; 3] = ["width", "depth", "height"];

/// The box around a room that lies along most of its walls.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct RoomSize {
    /// The directions of its width, which is within 45° of X, of its depth, and of its height.
    pub axes: [Point; 3],
    pub size: [f64; 3],
}

impl RoomSize {
    /// None for what is not a closed room, and for a stair whose flights decide its size.
    pub fn of(building: &Building, room: Cell) -> Option<Self> {
        building
            .volume(room)
            .filter(|&volume| volume > 0.0 && building.kind(room).is_space() && !building.may_be_a_drawn_stair(room))?;
        let areas = building.sides(room).map(|side| side.polygon().vector_area());
        let walls: Vec<Point> =
            areas.filter(|area| area.z.abs() < area.length() / 2.0).map(|it| it.with_z(0.0)).collect();
        let is_square = |a: Point, b: Point| a.dot(b).abs().max(a.cross(b).z.abs()) > SQUARE * a.length() * b.length();
        let backing = |wall: Point| walls.iter().filter(|&&it| is_square(wall, it)).map(|it| it.length()).sum::<f64>();
        let scored = walls.iter().map(|&wall| (backing(wall) + wall.length(), wall));
        let main = scored.max_by(|a, b| a.0.total_cmp(&b.0)).and_then(|(_, wall)| wall.try_normalize());
        let quarters = std::iter::successors(Some(main.unwrap_or(Point::X)), |&it| Some(Point::Z.cross(it))).take(4);
        // At just 45°, rounding must not choose.
        let along = quarters.max_by(|a, b| (a.x + 1e-3 * a.y).total_cmp(&(b.x + 1e-3 * b.y)))?;
        let axes = [along, Point::Z.cross(along), Point::Z];
        Some(Self { axes, size: extent(building, room, axes).size().to_array() })
    }
}

fn extent(building: &Building, room: Cell, axes: [Point; 3]) -> Bounds {
    let corners = building.sides(room).flat_map(Cursor::face_loop).map(Cursor::point);
    Bounds::of(corners.map(|corner| Point::from(axes.map(|axis| axis.dot(corner)))))
}

/// The wall at the far end of each axis moves, or if that cannot the one at the near end. The floor stays.
pub(super) fn resize(building: &mut Building, name: &str, wanted: [f64; 3]) -> Result<(), EditError> {
    let room = building.find_as_scripted(name).ok_or_else(|| EditError::NoCell(name.to_owned()))?;
    let size = RoomSize::of(building, room);
    let RoomSize { axes, .. } =
        size.ok_or_else(|| EditError::Unfit("only a closed room has a size to change".to_owned()))?;
    demand(wanted.iter().all(|&length| length >= SMALLEST), &format!("a room is at least {SMALLEST} m each way"))?;
    let id = building.id(room).to_owned();
    for (axis, length) in wanted.into_iter().enumerate() {
        let mut toward = |sign: f64| building.attempt(|it| stretch(it, &id, axes, axis, sign, length));
        match toward(1.0) {
            Err(refusal) if axis < 2 => toward(-1.0).map_err(|_| refusal)?,
            done => done?,
        }
    }
    Ok(())
}

/// Moves the faces at one end of an axis until the room has a length along it.
fn stretch(
    building: &mut Building,
    id: &str,
    axes: [Point; 3],
    axis: usize,
    sign: f64,
    length: f64,
) -> Result<(), EditError> {
    let (outward, near) = (axes[axis] * sign, building.tolerances().near());
    for _ in 0..MOST_WALLS {
        let room = building.with_id(id).ok_or_else(|| EditError::NoCell(id.to_owned()))?;
        let bounds = extent(building, room, axes);
        if (length - bounds.size()[axis]).abs() <= 2.0 * near.0 {
            break;
        }
        let (start, end) =
            if sign > 0.0 { (bounds.low[axis], bounds.high[axis]) } else { (-bounds.high[axis], -bounds.low[axis]) };
        let reach = |face: &FinishedFace| face.polygon.points().map(|it| it.dot(outward)).fold(f64::MIN, f64::max);
        let mut faces = faces_of(building, room);
        faces.retain(|face| face.plane.normal.dot(outward) > SQUARE && reach(face) > end - AT_THE_LIMIT);
        let Some(first) = faces.iter().max_by(|a, b| a.polygon.area().total_cmp(&b.polygon.area())) else {
            let what = if axis == 2 { "level ceiling" } else { "straight wall" };
            return Err(EditError::Unfit(format!("the room has no {what} across the end of its {}", NAMES[axis])));
        };
        let by = start + length - end;
        if axis == 2 {
            let is_a_floor = faces.iter().any(|face| building.kind(face.cells[1]).is_space());
            demand(!is_a_floor, "its ceiling is the floor of another room; change the height of the storey instead")?;
        }
        let probes: Vec<Point> = faces.iter().map(|face| face.polygon.deep_point()).collect();
        shift(building, first, outward, by)?;
        // The other arms of a room that grows are no longer at its limit, so they would be left behind.
        for probe in probes {
            let room = building.with_id(id).ok_or_else(|| EditError::NoCell(id.to_owned()))?;
            let is_left = |face: &FinishedFace| face.plane.normal.dot(outward) > SQUARE && face.holds(probe);
            if let Some(face) = faces_of(building, room).into_iter().find(is_left) {
                shift(building, &face, outward, by)?;
            }
        }
    }
    let reached = building.with_id(id).map(|room| extent(building, room, axes).size()[axis]);
    let is_reached = reached.is_some_and(|reached| (reached - length).abs() <= 2.0 * near.0);
    demand(is_reached, &format!("the room's shape does not allow that {}; move its walls one by one", NAMES[axis]))
}

fn shift(building: &mut Building, face: &FinishedFace, outward: Point, distance: f64) -> Result<(), EditError> {
    let draw = match outward == Point::Z {
        true => Draw::Push { side: Address::of(building, face.side), distance },
        false => Draw::MoveWall { at: face.polygon.deep_point(), by: (outward * distance).truncate().to_array() },
    };
    draw.perform(building)
}
