//! What the drawing tools share: gathering points, and offering a command with its preview.

use super::effect::Effect;
use super::question::Question;
use super::tool::ToolContext;
use super::typing::{Typing, Wanted};
use crate::app::document::Revision;
use crate::app::overlay::{Pen, Stage};
use crate::app::view::Sight;
use crate::edit::{Command, Draw, EditError};
use crate::geometry::{Point, around, mean};
use bevy_egui::egui::Pos2;

#[derive(Default)]
pub struct Gesture {
    pub points: Vec<Point>,
    pub typing: Typing,
    /// Whether the first point was set by a drag, whose end then counts as a click.
    pub is_drag: bool,
    /// While there is one, it takes the place of the tool.
    pub question: Option<Question>,
    /// The last commands that were offered, on which model, and what they would do.
    trial: Option<(Vec<Command>, Revision, Result<Effect, EditError>)>,
    /// Where the pointer was when the last commands were applied.
    done_at: Option<Pos2>,
}

impl Gesture {
    /// The point that a click would give, with words for it. It is marked, and so are the points so far.
    pub fn next(&mut self, sight: Sight, stage: &Stage, is_level: bool) -> Option<(Point, String)> {
        if self.points.is_empty()
            && let Some(start) = stage.drag_start
        {
            self.points.extend(self.typing.snap(sight, start, &[], is_level).map(|snap| snap.point));
            self.is_drag = true;
        }
        self.points.iter().for_each(|&point| stage.pen.dot(point, 4.0, stage.pen.theme.selection));
        let wanted = if is_level { Wanted::LengthOrSize } else { Wanted::LengthAndAngle };
        if !self.points.is_empty() && !self.typing.listen(stage, wanted) {
            return None;
        }
        let snap = self.typing.snap(sight, stage.pointer?, &self.points, is_level)?;
        Some((snap.point, snap.show(stage, self.points.last().copied())))
    }

    pub fn push(&mut self, point: Point) {
        self.points.push(point);
        self.typing = Typing::default();
    }

    /// Says where the pointer is, and takes that as the next point if it is clicked.
    pub fn gather(&mut self, stage: &Stage, point: Point, words: &str) {
        stage.say(words, false);
        if stage.is_confirmed() && self.points.last() != Some(&point) {
            self.push(point);
        }
    }

    /// Shows what a drawing command would do, or why it cannot, and applies it on a click. Returns whether it did.
    pub fn offer(&mut self, context: &mut ToolContext, stage: &Stage, draw: Draw, words: &str) -> bool {
        self.offer_all(context, stage, vec![Command::Draw(draw)], words)
    }

    pub fn offer_all(&mut self, context: &mut ToolContext, stage: &Stage, commands: Vec<Command>, words: &str) -> bool {
        let revision = context.document.revision();
        self.trial.take_if(|(tried, on, _)| *tried != commands || *on != revision);
        // A click needs no trial first, which for a whole wing would take as long again.
        if self.trial.is_none() && stage.is_confirmed() {
            match context.try_to_apply(&commands) {
                Ok(()) => {
                    *self = Self { done_at: stage.pointer, ..Self::default() };
                    return true;
                }
                Err(refusal) => self.trial = Some((commands.clone(), revision, Err(refusal))),
            }
        }
        let (commands, _, effect) = self.trial.get_or_insert_with(|| {
            let effect = Effect::of(&mut context.document.building, &commands);
            (commands, revision, effect)
        });
        match effect {
            Ok(_) if stage.is_confirmed() => {
                context.apply(commands);
                *self = Self { done_at: stage.pointer, ..Self::default() };
                return true;
            }
            Ok(effect) => {
                effect.draw(&stage.pen);
                stage.say(&format!("{words}\n{}", effect.news()), false);
            }
            // What was just made is in the way of another like it, which is no news.
            Err(_) if self.done_at.is_some_and(|at| stage.pointer == Some(at)) && !stage.is_confirmed() => {}
            // Nor is it a refusal that a shape has no size yet.
            Err(_) if self.points.last().is_some_and(|&last| stage.is_on(last)) && !stage.is_confirmed() => {}
            Err(error) if let Some(question) = stage.pointer.and_then(|at| Question::about(commands, error, at)) => {
                stage.say(&format!("{words}\n{} Click to choose what happens.", sentence(&error.to_string())), false);
                if stage.is_confirmed() {
                    self.typing.text.clear();
                    self.question = Some(question);
                }
            }
            Err(error) => {
                if let EditError::Overlaps(cell, _) = error {
                    context.tints.insert(*cell, stage.pen.theme.problem.gamma_multiply(0.5));
                }
                mark(&stage.pen, error.place());
                stage.say(&sentence(&error.to_string()), true);
                // A drag that ends badly leaves nothing in the hand.
                if self.is_drag && stage.drag_ended {
                    context.feedback.complain(sentence(&error.to_string()));
                    *self = Self::default();
                } else if stage.is_confirmed() && !self.typing.text.is_empty() {
                    context.feedback.complain(sentence(&error.to_string()));
                    self.typing.text.clear();
                }
            }
        }
        false
    }
}

/// The place of a refusal, as an outline with a dot at its middle.
fn mark(pen: &Pen, place: &[Point]) {
    if !place.is_empty() {
        around(place).for_each(|(from, to)| pen.line([from, to], 3.0, pen.theme.problem));
        pen.dot(mean(place.iter().copied()), 6.0, pen.theme.problem);
    }
}

pub fn sentence(words: &str) -> String {
    let mut letters = words.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect()
}
