//! Showing what has been found, and the way back to the view before.

use super::camera::{Pose, Rig};
use super::look::View;
use super::sight::Sight;
use crate::app::document::Document;
use crate::complex::Cell;
use crate::geometry::{Bounds, Point};
use std::collections::BTreeSet;

/// How much of its surroundings is framed with what is found, in metres.
const SURROUNDINGS: f64 = 3.0;
/// The view is cleared to so many of the cells that are found, through so many others each.
const MOST_CLEARED: usize = 20;
const MOST_IN_THE_WAY: usize = 12;

/// The view as it was before the first of a run of finds.
pub struct Finding {
    view: View,
    pose: Pose,
    orthographic: bool,
    /// The storey that the last find chose.
    storey: Option<usize>,
}

impl Finding {
    /// Goes to the storey of the cells, frames them, and makes ghosts of what hides them.
    pub fn show(earlier: Option<Self>, cells: &[Cell], document: &Document, view: &mut View, camera: &mut Rig) -> Self {
        let (pose, orthographic) = (camera.goal, camera.eye.orthographic);
        let before = earlier.unwrap_or_else(|| Self { view: view.clone(), pose, orthographic, storey: None });
        uncover(cells, document, view);
        let sight = Sight { document, view, eye: &camera.eye };
        let bounds = cells.iter().map(|&cell| sight.bounds_of(cell.into())).fold(Bounds::EMPTY, Bounds::union);
        camera.frame(bounds.grown(SURROUNDINGS));
        let mut eye = camera.eye;
        eye.pose = camera.goal;
        let found = BTreeSet::from_iter(cells.iter().copied());
        for &cell in cells.iter().take(MOST_CLEARED) {
            for _ in 0..MOST_IN_THE_WAY {
                let hiding = &hiding(Sight { document, view, eye: &eye }, cell) - &found;
                if hiding.is_empty() {
                    break;
                }
                view.look.ghosts.extend(hiding);
            }
        }
        Self { storey: view.look.storey, ..before }
    }

    /// Whether the user has since gone to another storey, and so has no more use for the way back.
    pub fn is_left(&self, view: &View) -> bool {
        view.look.storey != self.storey
    }

    /// Keeps the view as it is, but for the ghosts.
    pub fn stay(self, view: &mut View) {
        view.look.ghosts = Default::default();
    }

    pub fn go_back(self, view: &mut View, camera: &mut Rig) {
        let (look, before) = (&mut view.look, self.view.look);
        (look.storey, look.fabric, look.hidden) = (before.storey, before.fabric, before.hidden);
        (look.isolated, look.ghosts, view.section) = (before.isolated, before.ghosts, self.view.section);
        (camera.goal, camera.eye.orthographic) = (self.pose, self.orthographic);
    }
}

/// Ends whatever keeps the cells from being drawn.
fn uncover(cells: &[Cell], document: &Document, view: &mut View) {
    let look = &mut view.look;
    let is_for_all = |&storey: &usize| cells.iter().all(|&cell| document.reaches(cell, storey));
    let own = cells.first().map(|&cell| document.storey_of(cell)).filter(|_| document.storeys.0.len() > 1);
    look.storey = look.storey.filter(is_for_all).or(own.filter(is_for_all));
    look.fabric |= cells.iter().any(|&cell| document.fabric.has(cell));
    look.ghosts = Default::default();
    cells.iter().for_each(|cell| _ = look.hidden.remove(cell));
    look.isolated.take_if(|isolated| cells.iter().any(|cell| !isolated.contains(cell)));
    if cells.iter().any(|&cell| view.is_cut_off(view.node(document, cell))) {
        view.section = None;
    }
}

/// The cells that the eye meets first on its way to the middle of a cell, and to the foot below that.
fn hiding(sight: Sight, cell: Cell) -> BTreeSet<Cell> {
    /// In metres over the foot, so that the floor which a door stands on is not in its way.
    const OVER_THE_FOOT: f64 = 0.1;
    let (node, foot) = (sight.node(cell), sight.bounds_of(cell.into()).low.z);
    let before = |point: Point| {
        let hit = sight.face_under(sight.eye.project(point)?).filter(|_| sight.is_hidden(point))?;
        Some(sight.document.building.complex().at(hit.half_edge).cell())
    };
    [node, node.with_z(node.z.min(foot + OVER_THE_FOOT))].into_iter().filter_map(before).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::building::Building;

    #[test]
    fn finding_goes_to_the_storey_and_clears_the_view_until_one_goes_back() {
        let mut building = Building::new();
        // From the south-east, a tall hall stands before the closet.
        building.run("box 0 0 0  2 1 3 \n box -4 -6 0  8 0 9 \n box 0 0 3  2 1 6 \n box 0 1 0  2 5 3").unwrap();
        let (document, mut view, mut camera) = (Document::new(building, ""), View::default(), Rig::default());
        let [closet, hall, upstairs] = ["Room 1", "Room 2", "Room 3"].map(|it| document.building.find(it).unwrap());
        view.look.storey = Some(1);
        view.look.hidden.insert(closet);
        let before = (view.clone(), camera.goal);

        let finding = Finding::show(None, &[closet], &document, &mut view, &mut camera);
        assert!(view.look.storey == Some(0) && view.shows(&document, closet));
        assert_eq!(*view.look.ghosts, BTreeSet::from([hall]));
        let finding = Finding::show(Some(finding), &[closet, upstairs], &document, &mut view, &mut camera);
        assert!(view.look.storey.is_none() && !finding.is_left(&view));
        finding.go_back(&mut view, &mut camera);
        assert_eq!((view, camera.goal), before);
    }
}
