//! What a found room is for, going by its doors, its stairs and its proportions.

use crate::building::Kind;
use crate::geometry::{Bounds, BoxTree, Flat, Point, Polygon, Region, around, hull};
use crate::survey::Survey;

/// A door belongs to a room if it comes this near in the plan, and its sill is no farther than this under the floor.
const DOOR_REACH: f64 = 0.35;
/// A stair serves a room if it comes this near to it, as one does that ends in the slab under it.
const STAIR_REACH: f64 = 0.5;
/// A room is a stair if its flights cover this share of it.
const STAIR_SHARE: f64 = 0.35;
/// A lift shaft has no more area than this, in square metres, and is at least this tall or has no floor.
const LARGEST_LIFT: f64 = 10.0;
const LOWEST_SHAFT: f64 = 5.0;
/// A corridor has this many doors or more, and is narrow and long: at most so many metres wide, and so many widths long.
const CORRIDOR_DOORS: usize = 3;
const CORRIDOR_WIDTH: f64 = 2.5;
const CORRIDOR_WIDTHS: f64 = 6.0;

/// The doorways, windows and stairs of a survey.
pub(super) struct Surroundings {
    /// Each with its kind, and its outline in the plan.
    things: Vec<(Kind, Bounds, Region)>,
    tree: BoxTree<usize>,
    has_doors: bool,
}

impl Surroundings {
    pub fn of(survey: &Survey) -> Self {
        let mut things = Vec::new();
        for space in survey.spaces.iter().filter(|space| space.is_rough) {
            let outline = hull(space.faces().flat_map(Polygon::points).map(Point::truncate));
            things.push((space.kind, space.bounds(), Region::within(&[outline])));
        }
        let tree = BoxTree::new(things.iter().map(|thing| thing.1).zip(0..));
        Self { has_doors: things.iter().any(|thing| thing.0.is_doorway()), things, tree }
    }

    /// None for air with no floor, unless it is a stairwell or a lift shaft.
    pub fn kind_of(&self, plan: &Region, room: Bounds, has_floor: bool, is_beside_a_space: bool) -> Option<Kind> {
        let (area, reach) = (plan.area(), plan.grown(DOOR_REACH));
        let (mut doors, mut has_window, mut stairs) = (0, false, Vec::new());
        for (kind, bounds, outline) in self.tree.meeting(room.grown(STAIR_REACH)).into_iter().map(|n| &self.things[n]) {
            if *kind == Kind::Window {
                has_window |=
                    (room.low.z..room.high.z).contains(&bounds.centre().z) && !outline.common(&reach).is_empty();
            } else if !kind.is_doorway() {
                stairs.push(outline.common(plan));
            } else if (room.low.z - DOOR_REACH..room.high.z - DOOR_REACH).contains(&bounds.low.z) {
                doors += usize::from(!outline.common(&reach).is_empty());
            }
        }
        let under_stairs = Region::union(stairs).area();
        let is_shaft = area <= LARGEST_LIFT && (!has_floor || room.size().z >= LOWEST_SHAFT && doors > 1);
        let width = 2.0 * area / plan.rings().map(|ring| girth(&ring)).sum::<f64>();

        if under_stairs >= STAIR_SHARE * area {
            Some(Kind::Stair)
        } else if is_shaft && doors > 0 {
            // With a window it is a small room whose floor has not been modelled.
            Some(if has_window { Kind::Room } else { Kind::Lift })
        } else if !has_floor {
            None
        } else if self.has_doors && doors == 0 && under_stairs == 0.0 && !is_beside_a_space {
            Some(Kind::Void)
        } else if doors >= CORRIDOR_DOORS && width <= CORRIDOR_WIDTH && area >= CORRIDOR_WIDTHS * width * width {
            Some(Kind::Corridor)
        } else {
            Some(Kind::Room)
        }
    }
}

fn girth(ring: &[Flat]) -> f64 {
    around(ring).map(|(from, to)| from.distance(to)).sum()
}
