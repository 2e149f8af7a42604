//! What commands would do, found by doing them and taking them back.

use crate::app::document::exits_in_words;
use crate::app::overlay::{Pen, tidy};
use crate::building::{Building, ExitChange, Swing};
use crate::complex::{Cursor, Element, HalfEdge};
use crate::edit::{Command, EditError};
use crate::geometry::{Bounds, Point, Polygon};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Effect {
    made: Shapes,
    killed: Shapes,
    growth: [isize; 4],
    closes_a_room: bool,
    exits: Vec<ExitChange>,
    /// Of the doors that it makes or moves.
    swings: Vec<Swing>,
}

/// The edges and faces at some half-edges, each with a key that tells whether it lies where another did.
#[derive(Default)]
struct Shapes {
    edges: Vec<(Key, [Point; 2])>,
    faces: Vec<(Key, Polygon)>,
}

type Key = Vec<[u64; 3]>;

fn key(points: impl IntoIterator<Item = Point>) -> Key {
    let corners: BTreeSet<_> = points.into_iter().map(|point| point.to_array().map(f64::to_bits)).collect();
    corners.into_iter().collect()
}

impl Shapes {
    fn at(building: &Building, half_edges: &BTreeSet<HalfEdge>) -> Self {
        let complex = building.complex();
        let living = half_edges.iter().filter(|&&e| complex.contains(Element::Edge(e)));
        let sides: BTreeSet<HalfEdge> = living.map(|&e| complex.at(e).side()).collect();
        let mut shapes = Self::default();
        for side in sides.into_iter().map(|side| complex.at(side)).filter(|side| !side.is_bridge_face()) {
            shapes.edges.extend(side.face_loop().filter(|e| !e.is_bridge_edge()).map(|e| (key(e.ends()), e.ends())));
            let polygon = side.polygon();
            if building.is_finished(side, &polygon) {
                // A face is the same face with more vertices along its edges.
                let bounds = Bounds::of(polygon.points());
                shapes
                    .faces
                    .push((key([bounds.low, bounds.high, tidy(polygon.vector_area().abs()) + bounds.high]), polygon));
            }
        }
        shapes
    }

    fn without(&self, other: &Self) -> Self {
        let mut seen: FxHashSet<&Key> =
            other.edges.iter().map(|edge| &edge.0).chain(other.faces.iter().map(|face| &face.0)).collect();
        let edges = self.edges.iter().filter(|edge| seen.insert(&edge.0)).cloned().collect();
        Self { edges, faces: self.faces.iter().filter(|face| seen.insert(&face.0)).cloned().collect() }
    }
}

impl Effect {
    pub fn of(building: &mut Building, commands: &[Command]) -> Result<Self, EditError> {
        let tally = building.tally();
        let (half_edges, after, growth, rooms, exits, swings) = building.preview(|building| {
            commands.iter().try_for_each(|command| command.perform(building))?;
            let cells = building.cells_edited();
            let swings: Vec<_> = cells.iter().filter_map(|&cell| Some((cell, building.swing(cell)?))).collect();
            let mut half_edges = building.half_edges_edited();
            half_edges.extend(
                cells.iter().flat_map(|&cell| building.sides(cell)).flat_map(Cursor::face_loop).map(Cursor::id),
            );
            let rooms: Vec<_> = cells
                .into_iter()
                .filter(|&cell| building.kind(cell).is_space() && building.volume(cell) > Some(0.0))
                .collect();
            let (after, growth) =
                (Shapes::at(building, &half_edges), std::array::from_fn(|n| building.tally()[n] - tally[n]));
            Ok::<_, EditError>((half_edges, after, growth, rooms, building.exit_changes_so_far(), swings))
        })?;
        let before = Shapes::at(building, &half_edges);
        let closes_a_room = rooms.into_iter().any(|cell| building.volume(cell).is_none());
        let swings =
            swings.into_iter().filter(|&(door, _)| building.shape(door).is_none()).map(|(_, swing)| swing).collect();
        Ok(Self { made: after.without(&before), killed: before.without(&after), growth, closes_a_room, exits, swings })
    }

    /// What would go is grey, since red is for a refusal.
    pub fn draw(&self, pen: &Pen) {
        let (made, killed) = (pen.theme.selection, pen.theme.faint);
        if self.made.faces.is_empty() {
            self.killed.faces.iter().for_each(|(_, face)| pen.fill(face, |point| point, killed.gamma_multiply(0.3)));
        }
        self.killed.edges.iter().for_each(|&(_, ends)| pen.dashed(ends, 2.5, killed));
        self.made
            .faces
            .iter()
            .for_each(|(_, face)| pen.fill(face, |point| point, pen.theme.hover.gamma_multiply(0.28)));
        self.made.edges.iter().for_each(|&(_, ends)| pen.line(ends, 2.5, made));
        self.swings.iter().for_each(|swing| pen.swing(swing, |point| point, made));
    }

    /// What a builder needs to be told, if anything: that a room closes, and what becomes of the exits.
    pub fn news(&self) -> String {
        let exits = exits_in_words(&self.exits).map(|exits| format!("Then {exits}."));
        self.closes_a_room.then(|| "closes a room".to_owned()).into_iter().chain(exits).collect::<Vec<_>>().join("\n")
    }

    /// For an operator: such as `V +1  E +1`.
    pub fn words(&self) -> String {
        let changes = ["V", "E", "F", "C"].into_iter().zip(self.growth).filter(|&(_, change)| change != 0);
        let changes = changes.map(|(letter, change)| format!("{letter} {change:+}"));
        changes.chain(Some(self.news()).filter(|news| !news.is_empty())).collect::<Vec<_>>().join("  ")
    }
}
