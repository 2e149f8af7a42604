//! The tool of every operator. The operator's table says what to click; its own refusals say what may be clicked.

use super::hand::effect::Effect;
use super::hand::tool::{Tool, ToolContext};
use super::hand::typing::{Typing, Wanted};
use crate::app::overlay::Stage;
use crate::app::view::{Eye, Hit, Sight};
use crate::complex::{Cell, Cursor, Dimension, Element};
use crate::edit::{Argument, Choice, EditError, Operator, Pick, choices, may_pick};
use crate::geometry::{Bounds, Point};
use bevy_egui::egui::{Key, Pos2};
use std::collections::BTreeSet;

/// Each marked element costs a trial of the operator, so in a large model only those nearest the pointer are marked.
const MOST_MARKED: usize = 120;
const MOST_CHOICES: usize = 24;

pub struct OperatorTool {
    operator: &'static Operator,
    picks: Vec<Pick>,
    typing: Typing,
    marks: Option<Marks>,
    outcome: Option<Outcome>,
}

/// What may be clicked next, around one cell and in sight.
struct Marks {
    around: Option<Cell>,
    eye: Eye,
    elements: Vec<Element>,
}

/// What a full set of picks would do.
struct Outcome {
    picks: Vec<Pick>,
    choices: Result<Vec<Choice>, EditError>,
    chosen: usize,
    effect: Option<Effect>,
}

impl OperatorTool {
    pub fn new(operator: &'static Operator) -> Self {
        Self { operator, picks: Vec::new(), typing: Typing::default(), marks: None, outcome: None }
    }

    /// The last argument of some operators takes any number of clicks.
    fn next_argument(&self) -> (Argument, &'static str) {
        self.operator.takes[self.picks.len().min(self.operator.takes.len() - 1)]
    }

    fn wanted(&self) -> Option<Dimension> {
        match self.next_argument().0 {
            Argument::Point | Argument::Outline => None,
            Argument::Corner => Some(Dimension::Vertex),
            Argument::Edge | Argument::Loop => Some(Dimension::Edge),
            Argument::Side => Some(Dimension::Face),
        }
    }

    fn points(&self) -> Vec<Point> {
        self.picks.iter().filter_map(|pick| if let Pick::Point(point) = pick { Some(*point) } else { None }).collect()
    }

    /// Where a length is measured from.
    fn anchor(&self, sight: Sight) -> Option<Point> {
        match *self.picks.last()? {
            Pick::Point(point) => Some(point),
            Pick::Element(Element::Vertex(vertex)) => Some(sight.document.building.complex().point(vertex)),
            Pick::Element(_) => None,
        }
    }

    /// The picks that the operator would get if `next` were clicked, if it would then have them all.
    fn completed(&self, sight: Sight, next: Pick) -> Option<Vec<Pick>> {
        let all = [&self.picks[..], &[next]].concat();
        match self.next_argument().0 {
            Argument::Outline => {
                let points = self.points();
                (points.len() > 2 && [points[0], points[points.len() - 1]].map(Pick::Point).contains(&next))
                    .then(|| self.picks.clone())
            }
            Argument::Loop => {
                let complex = sight.document.building.complex();
                let edges = all.iter().filter_map(|pick| {
                    if let Pick::Element(Element::Edge(e)) = pick { Some(complex.at(*e)) } else { None }
                });
                let ends: BTreeSet<_> = edges.flat_map(|e| [e.vertex(), e.sym().vertex()]).collect();
                (all.len() > 2 && ends.len() == all.len()).then_some(all)
            }
            _ => (all.len() == self.operator.takes.len()).then_some(all),
        }
    }

    /// What the pointer is on, with words for it.
    fn under(&self, context: &mut ToolContext, stage: &Stage, pointer: Pos2) -> Option<(Pick, String)> {
        if let Some(wanted) = self.wanted() {
            context.selection.hover = context.sight().element_under(pointer, wanted);
            return Some((Pick::Element(context.selection.hover?), String::new()));
        }
        let anchor = self.anchor(context.sight());

        let points = self.points();
        if let [first, _, _, ..] = points[..]
            && self.typing.text.is_empty()
            && stage.is_on(first)
        {
            return Some((Pick::Point(first), "Close the outline".to_owned()));
        }
        let snap = self.typing.snap(
            context.sight(),
            pointer,
            &if points.is_empty() { Vec::from_iter(anchor) } else { points },
            false,
        )?;
        if let Some(anchor) = anchor {
            stage.pen.line([anchor, snap.point], 1.5, stage.pen.theme.selection);
        }
        Some((Pick::Point(snap.point), snap.show(stage, anchor)))
    }

    fn mark(&mut self, context: &mut ToolContext, stage: &Stage) {
        let Some(wanted) = self.wanted() else { return };
        let hit = stage.pointer.and_then(|pointer| context.sight().face_under(pointer));
        let is_large = context.document.building.tally()[1] as usize > MOST_MARKED;
        let cell_of = |hit: Hit| context.document.building.complex().at(hit.half_edge).cell();
        let around = if is_large { hit.map(cell_of) } else { None };
        let is_stale = |marks: &Marks| {
            around.is_some() && marks.around != around
                || marks.eye != stage.pen.eye && context.camera.is_settled() && stage.pointer.is_some()
        };
        if self.marks.as_ref().is_none_or(is_stale) {
            let is_in_sight = |sight: Sight, element| {
                wanted == Dimension::Face || !sight.is_hidden(sight.bounds_of(element).centre())
            };
            let mut elements = elements_near(context.sight(), around, wanted);
            elements.retain(|&element| {
                is_in_sight(context.sight(), element)
                    && may_pick(&mut context.document.building, self.operator, &self.picks, element)
            });
            self.marks = Some(Marks { around, eye: stage.pen.eye, elements });
        }
        let (pen, complex, colour) = (&stage.pen, context.document.building.complex(), stage.pen.theme.hover);
        let drawn = |e: Cursor, point: Point| context.sight().place_side(e).of(point);
        for &element in self.marks.iter().flat_map(|marks| &marks.elements) {
            match element {
                Element::Vertex(vertex) => {
                    complex.half_edges_from(vertex).take(1).for_each(|e| pen.dot(drawn(e, e.point()), 4.5, colour))
                }
                Element::Edge(e) => {
                    pen.line(complex.at(e).ends().map(|end| drawn(complex.at(e), end)), 2.0, colour.gamma_multiply(0.8))
                }
                Element::Side(e) => {
                    pen.fill(&complex.at(e).polygon(), |point| drawn(complex.at(e), point), colour.gamma_multiply(0.14))
                }
                Element::Cell(_) => {}
            }
        }
    }

    /// Shows what the picks would do. Returns the choice, or the refusal, and words for it.
    fn foresee(
        &mut self,
        context: &mut ToolContext,
        stage: &Stage,
        picks: Vec<Pick>,
    ) -> Result<(Choice, String), EditError> {
        let building = &mut context.document.building;
        self.outcome.take_if(|outcome| outcome.picks != picks);
        let operator = self.operator;
        let outcome = self.outcome.get_or_insert_with(|| Outcome {
            choices: choices(building, operator, &picks, MOST_CHOICES),
            picks,
            chosen: 0,
            effect: None,
        });
        let choices = outcome.choices.as_ref().map_err(Clone::clone)?;
        if stage.pressed(Key::Tab) {
            let step = if stage.modifiers.shift { choices.len() - 1 } else { 1 };
            (outcome.chosen, outcome.effect) = ((outcome.chosen + step) % choices.len(), None);
        }
        let choice = &choices[outcome.chosen];
        let effect = outcome
            .effect
            .get_or_insert_with(|| Effect::of(building, std::slice::from_ref(&choice.command)).unwrap_or_default());
        effect.draw(&stage.pen);
        for &e in &choice.half_edges {
            stage.pen.half_edge(context.sight(), context.document.building.complex().at(e), 2.0, stage.pen.theme.dual);
        }
        let others = (choices.len() > 1)
            .then(|| format!("\nTab: other half-edges ({} of {})", outcome.chosen + 1, choices.len()));
        Ok((choice.clone(), effect.words() + &others.unwrap_or_default()))
    }
}

/// The shown elements of one kind: all of them in a small model, else those in and beside a cell.
fn elements_near(sight: Sight, cell: Option<Cell>, wanted: Dimension) -> Vec<Element> {
    let (document, building) = (sight.document, &sight.document.building);
    let centre = cell.and_then(|cell| building.node(cell)).unwrap_or(sight.eye.pose.focus);
    let bounds = cell.and_then(|cell| building.shape(cell)).map(|shape| shape.bounds);
    let is_large = building.tally()[1] as usize > MOST_MARKED;
    let mut sides = building.sides_near(
        bounds.unwrap_or_else(|| if is_large { Bounds::of([centre]).grown(3.0) } else { building.bounds() }),
    );
    sides.retain(|side| {
        sight.view.shows(document, side.cell())
            && (side.cell() != Cell::EXTERIOR || side.adjacent().cell() == Cell::EXTERIOR)
    });
    let shown = sides
        .into_iter()
        .flat_map(Cursor::face_loop)
        .filter(|e| sight.view.look.bridges || !e.is_bridge_edge() && !e.is_bridge_face());
    let mut half_edges: Vec<Cursor> = shown.collect();
    half_edges.sort_by(|a, b| a.point().distance(centre).total_cmp(&b.point().distance(centre)));
    let element = |e: Cursor| match wanted {
        Dimension::Vertex => e.vertex().into(),
        Dimension::Edge => Element::Edge(e.edge()),
        _ => Element::Side(e.side().min(e.adjacent().side())),
    };
    let mut seen = BTreeSet::new();
    half_edges.into_iter().map(element).filter(|&element| seen.insert(element)).take(MOST_MARKED).collect()
}

impl Tool for OperatorTool {
    fn name(&self) -> &'static str {
        self.operator.name
    }

    fn frame(&mut self, context: &mut ToolContext, stage: &Stage) {
        let takes_a_length = self.wanted().is_none() && self.anchor(context.sight()).is_some();
        let may_go_on = !self.is_midway()
            || self.typing.listen(stage, if takes_a_length { Wanted::LengthAndAngle } else { Wanted::Nothing });
        self.mark(context, stage);
        let (argument, words) = self.next_argument();
        let ending = if argument == Argument::Outline { ", then the first again" } else { "" };
        let is_hopeless = self.wanted().is_some() && self.marks.as_ref().is_some_and(|marks| marks.elements.is_empty());
        let hope = if is_hopeless { " None is in sight here." } else { "" };
        context.prompt(format!("{}: click {words}{ending}.{hope} Esc stops.", self.operator.name));
        for pick in &self.picks {
            match *pick {
                Pick::Point(point) => stage.pen.dot(point, 4.5, stage.pen.theme.selection),
                Pick::Element(element) => stage.pen.light(context.sight(), element, stage.pen.theme.selection),
            }
        }
        self.points().windows(2).for_each(|ends| stage.pen.line([ends[0], ends[1]], 2.0, stage.pen.theme.selection));

        if !may_go_on {
            return;
        }
        let Some((pick, mut words)) = stage.pointer.and_then(|at| self.under(context, stage, at)) else {
            return;
        };
        let is_confirmed = stage.clicked || stage.pressed(Key::Enter);
        let is_repeat = matches!(pick, Pick::Point(point) if Some(point) == self.anchor(context.sight()));
        let mut is_refusal = false;
        let may_complete = !is_repeat || argument == Argument::Outline;
        let all_picks = if may_complete { self.completed(context.sight(), pick) } else { None };
        match all_picks.map(|picks| self.foresee(context, stage, picks)) {
            Some(Ok((choice, _))) if is_confirmed => {
                context.apply(&[choice.command]);
                self.restart();
            }
            Some(Ok((_, effect))) => words = format!("{words}\n{effect}"),
            Some(Err(refusal)) => {
                (words, is_refusal) = (format!("{} cannot apply: {refusal}.", self.operator.name), true);
                if is_confirmed && !self.typing.text.is_empty() {
                    context.feedback.complain(words.clone());
                    self.typing.text.clear();
                }
            }
            None if is_confirmed && !is_repeat => {
                self.picks.push(pick);
                self.typing = Typing::default();
                self.marks = None;
            }
            None => {}
        }
        stage.say(&words, is_refusal);
    }

    fn is_midway(&self) -> bool {
        !self.picks.is_empty()
    }

    fn restart(&mut self) {
        *self = Self::new(self.operator);
    }

    fn typed(&self) -> &str {
        &self.typing.text
    }

    fn refuse_typed(&mut self) -> Option<String> {
        self.typing.refuse()
    }
}
