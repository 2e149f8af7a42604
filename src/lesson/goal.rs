//! Whether a task is done: whether the student has got what the solution gets, by whatever means.

use super::{Act, Desk, Page, Search};
use crate::building::Building;
use crate::complex::{Cell, Complex, Cursor, Dimension, Element};
use crate::geometry::{Bounds, Point, Tolerance};

impl Page {
    /// Whether the task is to change the model.
    pub fn is_edit(&self) -> bool {
        self.solution.iter().any(|act| act.command().is_some())
    }

    /// The edges that the solution adds and the student has yet to draw, as a guide.
    pub fn edges_to_make(&self, building: &Building) -> Vec<[Point; 2]> {
        let before = self.start.building.complex();
        let is_new = |e: &Cursor| e.half_edges(Dimension::Edge).all(|e| !before.contains(Element::Edge(e.id())));
        let is_drawn = |&[from, to]: &[Point; 2]| {
            let mut near = building.sides_near(Bounds::of([from])).into_iter().flat_map(Cursor::face_loop);
            near.any(|e| e.point().distance(from) + e.sym().point().distance(to) < Tolerance::MILLIMETRE.0)
        };
        let edges = self.is_edit().then(|| self.end.building.complex().edges()).into_iter().flatten();
        edges.filter(|e| is_new(e) && !e.is_bridge_edge()).map(Cursor::ends).filter(|ends| !is_drawn(ends)).collect()
    }

    /// Only what the solution touches is compared.
    pub fn is_done(&self, building: &Building, desk: &Desk) -> bool {
        let (goal, wanted) = (&self.end.building, &self.end.desk);
        self.solution.iter().all(|act| match act {
            Act::New | Act::Edit(_) => building.tally() == goal.tally() && Form::of(building) == Form::of(goal),
            Act::Stand(_) | Act::Walk(_) => {
                // Detours do no harm, so long as every place is passed in its turn.
                let mut trail = desk.walk.trail();
                desk.walk.here() == wanted.walk.here() && wanted.walk.trail().all(|place| trail.any(|e| e == place))
            }
            Act::Select(..) => {
                desk.selected.zip(wanted.selected).is_some_and(|(own, wanted)| is_same(building.complex(), own, wanted))
            }
            Act::Swap => desk.dual_in_front == wanted.dual_in_front,
            Act::OpenBundle => desk.bundle_is_open,
            Act::Settle(_) => {
                Search::after(building, desk.rounds).settled() >= Search::after(goal, wanted.rounds).settled()
            }
            Act::Compare(_) => desk.structure == wanted.structure,
            Act::Answer(_) => desk.answer == wanted.answer,
        })
    }
}

/// Either side of a face stands for the face.
fn is_same(complex: &Complex, own: Element, wanted: Element) -> bool {
    match (own, wanted) {
        _ if !complex.contains(own) || !complex.contains(wanted) => false,
        (Element::Edge(a), Element::Edge(b)) => complex.at(a).edge() == complex.at(b).edge(),
        (Element::Side(a), Element::Side(b)) => {
            complex.at(a).face_loop().any(|e| e.id() == b || e.adjacent().id() == b)
        }
        _ => own == wanted,
    }
}

/// What lies beyond a side, and whether people can pass to it.
type Neighbour = (String, bool);

/// A model without its measures and its handles, which are the student's to choose.
#[derive(PartialEq)]
struct Form {
    /// How many corners each face has.
    faces: Vec<usize>,
    /// For each cell, what it is, whether it is closed, and what it meets.
    cells: Vec<(String, bool, Vec<Neighbour>)>,
}

impl Form {
    fn of(building: &Building) -> Self {
        // Which of two names survives a merge is chance, so a name counts only beside a door or a window.
        let kind = |cell: Cell| format!("{:?}", building.kind(cell));
        let cell = |cell: Cell| {
            let name = |other: Cell| {
                if building.kind(cell).is_fitting() { building.name(other).to_owned() } else { kind(other) }
            };
            let meets = |side: Cursor| (name(side.adjacent().cell()), building.can_pass(side));
            (kind(cell), building.volume(cell).is_some(), sorted(building.sides(cell).map(meets)))
        };
        Self {
            faces: sorted(building.complex().faces().map(|face| face.face_loop().count())),
            cells: sorted(building.cells().map(cell)),
        }
    }
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort();
    items
}
