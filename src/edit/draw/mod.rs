//! The drawing tools: commands that choose the Euler operators from the geometry.
//!
//! Three steps serve all the [`tools`]. [`steps::imprint`] draws a segment into the faces that it lies in,
//! [`steps::insert`] tapes a polygon to the edges around it, and [`steps::heal`] takes out the edges that mark nothing
//! any more. All of them work to the building's own tolerances.

mod align;
mod behind;
mod measure;
mod parts;
mod pinch;
mod regions;
mod search;
mod segment;
mod steps;
mod sweep;
#[cfg(test)]
mod tests;
mod text;
mod thick_plane;
mod tools;
mod vertical;

pub(crate) use measure::MeasureEdit;
#[cfg(any(test, feature = "app"))]
pub(crate) use measure::RoomSize;
pub(super) use measure::with_dimensions_following;
#[cfg(any(test, feature = "app"))]
pub(crate) use tools::fitting::fitting_of;
pub use tools::overlap::Overlap;
#[cfg(any(test, feature = "app"))]
pub(crate) use tools::overlap::can_be_cut;
pub use tools::roof::{Roof, RoofOver, RoofShape, UnderRoof};
#[cfg(feature = "app")]
pub(crate) use tools::stair::Sketch;
pub use tools::stair::{Handedness, Stair, StairShape};
#[cfg(feature = "app")]
pub(crate) use tools::storey_height::height_of as storey_height;
pub(crate) use tools::transform::{Cells, Motion, Transform};
pub(super) use tools::vertex::move_vertex;
pub use tools::walls::Thicknesses;
pub(crate) use tools::walls::WallEdit;
#[cfg(any(test, feature = "app"))]
pub(crate) use tools::walls::{Wall, along_the_wall};
#[cfg(feature = "app")]
pub(crate) use tools::walls::{arc, free_end_near};
pub(crate) use vertical::Vertical;

use super::coordinates::demand_near;
use super::tidy::tidy;
use super::{Address, EditError, Target, demand};
use crate::building::{Building, Kind};
use crate::complex::Cell;
use crate::geometry::Point;
use tools::stair::StandingStairs;
use tools::{erase, fitting, partition, pencil, push, shaft, site, solid, storey, storey_height, transform, wall};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Draw {
    /// The pencil: one edge, and the faces and cells that it closes.
    Line {
        from: Point,
        to: Point,
    },
    /// The outline is the floor, and runs either way round.
    Room {
        outline: Vec<Point>,
        height: f64,
    },
    /// A wall on a line across a floor. It reaches to the walls and to the ceiling.
    Partition {
        from: Point,
        to: Point,
    },
    Erase(Target),
    /// A dimension, or the size of a room.
    Measure(MeasureEdit),
    /// The wall at a point, thin or thick. The rooms on its two sides become one.
    EraseWall(Point),
    /// Moves the wall at a point with both its faces, by so much along X and Y.
    MoveWall {
        at: Point,
        by: [f64; 2],
    },
    /// Moves a wall, outward from the cell of the side.
    Push {
        side: Address,
        distance: f64,
    },
    /// A new room on a face.
    Extrude {
        side: Address,
        distance: f64,
    },
    /// A door, a window or an opening. `at` is the middle of its sill, or in a floor its middle.
    Fitting {
        kind: Kind,
        at: Point,
        width: f64,
        height: f64,
    },
    /// Moves or resizes a fitting, which keeps its attributes.
    Refit {
        cell: String,
        at: Point,
        width: f64,
        height: f64,
    },
    /// Opposite corners on a floor. It rises from the end of the first.
    Stair {
        corners: [Point; 2],
    },
    Lift {
        corners: [Point; 2],
    },
    /// A stair with flights, a ramp, a lift at an angle, a void, a gallery or a roof.
    Vertical(Vertical),
    /// Adds a storey, or renames the one at this level.
    Storey {
        name: String,
        level: f64,
    },
    CopyStorey {
        level: f64,
    },
    /// Stretches the storey at a level, and carries what is above.
    StoreyHeight {
        level: f64,
        height: f64,
    },
    StoreyLevel {
        level: f64,
        to: f64,
    },
    /// Moves, copies, turns or mirrors cells.
    Transform(Transform),
    /// The walls at the edge swing along.
    MoveEdge {
        edge: Address,
        by: Point,
    },
    /// A command that may overlap other rooms, and what is then to be done.
    Answered(Box<Self>, Overlap),
    /// The same for a room that overlaps others already.
    SettleOverlap {
        room: String,
        answer: Overlap,
    },
    Terrain {
        margin: f64,
    },
    /// Divides the outside into air and ground.
    Outside,
    Walls(WallEdit),
}

impl Draw {
    pub(super) fn perform(&self, building: &mut Building) -> Result<(), EditError> {
        demand_near(building, &self.points())?;
        let moves_walls =
            matches!(self, Self::MoveWall { .. } | Self::Push { .. } | Self::MoveEdge { .. } | Self::Walls(_));
        let stairs = if moves_walls { StandingStairs::of(building) } else { StandingStairs::default() };
        pinch::without_pinch(building, |building| self.use_tool(building, None))?;
        stairs.put_back(building)?;
        demand_still_flat(building)?;
        finish(building);
        Ok(())
    }

    /// Whether it puts rooms where others may be, and so can take an answer.
    #[cfg(feature = "app")]
    pub fn may_overlap(&self) -> bool {
        matches!(self, Self::Room { .. } | Self::Extrude { .. } | Self::Transform(_))
    }

    #[cfg(feature = "app")]
    pub fn makes_copies(&self) -> bool {
        match self {
            Self::Answered(draw, _) => draw.makes_copies(),
            _ => matches!(self, Self::Transform(Transform { copies: 1.., .. })),
        }
    }

    fn use_tool(&self, building: &mut Building, answer: Option<Overlap>) -> Result<(), EditError> {
        match *self {
            Self::Line { from, to } => pencil::line(building, [from, to]),
            Self::Room { ref outline, height } => solid::room(building, outline, height, answer),
            Self::Partition { from, to } => partition::partition(building, [from, to]),
            Self::Erase(ref target) => erase::erase(building, target.find(building)?),
            Self::Measure(ref edit) => edit.perform(building),
            Self::EraseWall(at) => wall::erase_at(building, at),
            Self::MoveWall { at, by: [x, y] } => wall::move_at(building, at, Point::new(x, y, 0.0)),
            Self::Push { side, distance } => push::push(building, side.find(building)?, distance),
            Self::Extrude { side, distance } => push::extrude(building, side.find(building)?, distance, answer),
            Self::Fitting { kind, at, width, height } => {
                fitting::fit(building, (at, width, height), solid::of_kind(kind)).map(|_| ())
            }
            Self::Refit { ref cell, at, width, height } => {
                let cell = building.find_as_scripted(cell).ok_or_else(|| EditError::NoCell(cell.clone()))?;
                fitting::refit(building, cell, (at, width, height))
            }
            Self::Stair { corners } => shaft::shaft(building, Kind::Stair, corners),
            Self::Lift { corners } => shaft::shaft(building, Kind::Lift, corners),
            Self::Vertical(ref vertical) => vertical.perform(building),
            Self::Storey { ref name, level } => storey::name(building, name, level),
            Self::CopyStorey { level } => storey::copy(building, level),
            Self::StoreyHeight { level, height } => storey_height::set_height(building, level, height),
            Self::StoreyLevel { level, to } => storey_height::set_level(building, level, to),
            Self::Transform(ref transform) => transform.perform(building, answer),
            Self::MoveEdge { edge, by } => transform::move_edge(building, edge.find(building)?, by),
            Self::Answered(ref draw, answer) => draw.use_tool(building, Some(answer)),
            Self::SettleOverlap { ref room, answer } => {
                let room = building.find_as_scripted(room).ok_or_else(|| EditError::NoCell(room.clone()))?;
                transform::settle_overlap(building, room, answer)
            }
            Self::Terrain { margin } => site::terrain(building, margin),
            Self::Outside => site::outside(building),
            Self::Walls(ref edit) => edit.perform(building),
        }
    }

    /// The places that it names, other than by a half-edge.
    pub(super) fn points(&self) -> Vec<Point> {
        match *self {
            Self::Line { from, to } | Self::Partition { from, to } => vec![from, to],
            Self::Measure(ref edit) => edit.points(),
            Self::Room { ref outline, .. } => outline.clone(),
            Self::Fitting { at, .. } | Self::Refit { at, .. } | Self::EraseWall(at) | Self::MoveWall { at, .. } => {
                vec![at]
            }
            Self::Stair { corners } | Self::Lift { corners } => corners.to_vec(),
            Self::Answered(ref draw, _) => draw.points(),
            Self::Walls(ref edit) => edit.points(),
            Self::Vertical(ref vertical) => vertical.points(),
            Self::Erase(_)
            | Self::StoreyHeight { .. }
            | Self::StoreyLevel { .. }
            | Self::Transform(_)
            | Self::MoveEdge { .. }
            | Self::SettleOverlap { .. }
            | Self::Push { .. }
            | Self::Extrude { .. }
            | Self::Storey { .. }
            | Self::CopyStorey { .. }
            | Self::Terrain { .. }
            | Self::Outside => Vec::new(),
        }
    }
}

/// A part of a warped face has a plane of its own, which it may leave by a little more than the whole did. If that is
/// more than the building allows, its room would no longer be closed.
fn demand_still_flat(building: &Building) -> Result<(), EditError> {
    /// In flatnesses. A face that is farther out than this is one that is yet to be drawn.
    const JUST_OVER: f64 = 2.0;
    let most = JUST_OVER * building.tolerances().flatness.0;
    let mut open_cells = building.cells_edited();
    open_cells.retain(|&cell| cell != Cell::EXTERIOR && building.volume(cell).is_none());
    if open_cells.is_empty() {
        return Ok(());
    }
    let edited = building.half_edges_edited();
    for side in open_cells.into_iter().flat_map(|cell| building.sides(cell)) {
        let polygon = side.polygon();
        let is_just_over = !building.tolerances().flatness.covers(polygon.warp()) && polygon.warp() < most;
        if is_just_over && !building.is_finished(side, &polygon) {
            let is_edited = side.face_loop().any(|e| edited.contains(&e.id()));
            demand(!is_edited, "that would bend a face that is only just flat; triangulate it first")?;
        }
    }
    Ok(())
}

fn finish(building: &mut Building) {
    tidy(building);
    parts::renew_parts(building);
    // The next command on the line may name what this one made.
    building.give_ids();
}

/// Erases a selection. All of it is found first, for one thing may take another with it, or change its address.
pub(super) fn erase_together(building: &mut Building, targets: &[&Target]) -> Result<(), EditError> {
    for element in targets.iter().map(|target| target.find(building)).collect::<Result<Vec<_>, _>>()? {
        if building.complex().contains(element) {
            erase::erase(building, element)?;
            finish(building);
        }
    }
    Ok(())
}
