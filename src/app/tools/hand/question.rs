//! What a tool asks when the room that it is to make would overlap another.

use super::effect::Effect;
use super::gesture::sentence;
use super::tool::ToolContext;
use crate::app::overlay::Stage;
use crate::app::ui::widgets::floating;
use crate::complex::Cell;
use crate::edit::{Command, Draw, EditError, Overlap};
use bevy_egui::egui::{Align2, Button, Key, Pos2, RichText, vec2};

const KEYS: [Key; 4] = [Key::Num1, Key::Num2, Key::Num3, Key::Num4];
/// In points on the screen: the width of the card, and how far it stands from the pointer.
const WIDTH: f32 = 230.0;
const ASIDE: f32 = 16.0;

pub struct Question {
    draw: Draw,
    other: Cell,
    at: Pos2,
    /// The answer that the pointer was last on, and what it would do.
    trial: Option<(Overlap, Result<Effect, EditError>)>,
}

impl Question {
    /// None unless the command can take an answer, and the refusal calls for one.
    pub fn about(commands: &[Command], refusal: &EditError, at: Pos2) -> Option<Self> {
        match (commands, refusal) {
            ([Command::Draw(draw)], &EditError::Overlaps(other, _)) if draw.may_overlap() => {
                Some(Self { draw: draw.clone(), other, at, trial: None })
            }
            _ => None,
        }
    }

    /// Returns whether it has been answered.
    pub fn ask(&mut self, context: &mut ToolContext, stage: &Stage) -> bool {
        context.prompt("choose what becomes of the common part, with a click or with 1 to 4.");
        let building = &context.document.building;
        let is_a_room = building.complex().contains(self.other) && building.kind(self.other).is_space();
        let other = if is_a_room { building.label(self.other) } else { "the other".into() };
        let (mut pointed, mut chosen) = (None, None);
        floating(stage.pen.painter.ctx(), "overlap", self.at + vec2(ASIDE, ASIDE), Align2::LEFT_TOP, 8, |ui| {
            ui.set_width(WIDTH);
            ui.label(RichText::new(format!("This overlaps {other}")).strong());
            for (answer, key) in Overlap::ALL.into_iter().zip(KEYS) {
                let button = ui.add(Button::new(label(answer)).shortcut_text(key.name()).min_size(vec2(WIDTH, 0.0)));
                pointed = pointed.or(button.hovered().then_some(answer));
                chosen = chosen.or((button.clicked() || stage.pressed(key)).then_some(answer));
            }
            if let Some((_, Err(refusal))) = &self.trial {
                ui.colored_label(stage.pen.theme.problem, sentence(&refusal.to_string()));
            }
        });
        if is_a_room {
            context.tints.insert(self.other, stage.pen.theme.hover.gamma_multiply(0.4));
        }
        let answer = chosen.or(pointed).or(self.trial.as_ref().map(|trial| trial.0)).unwrap_or(Overlap::BeCut);
        let commands = [Command::Draw(Draw::Answered(Box::new(self.draw.clone()), answer))];
        if self.trial.take_if(|(tried, _)| *tried != answer).is_some() || self.trial.is_none() {
            self.trial = Some((answer, Effect::of(&mut context.document.building, &commands)));
            context.feedback.redraw();
        }
        let Some((_, Ok(effect))) = &self.trial else { return false };
        effect.draw(&stage.pen);
        if chosen.is_some() {
            context.apply(&commands);
        }
        chosen.is_some()
    }
}

fn label(answer: Overlap) -> &'static str {
    match answer {
        Overlap::CutOther => "Cut the other",
        Overlap::BeCut => "Be cut by it",
        Overlap::Unite => "Unite them",
        Overlap::KeepCommon => "Keep the common part as a room",
    }
}
