//! Where a panel sends its messages.

use super::action::Action;
use super::menus::all_actions;
use super::message::Message;
use crate::app::tools::ToolKind;
use crate::app::ui::widgets::icon_button;
use crate::edit::Command;
use bevy_egui::egui::Ui;

/// Says which actions are on or possible, and collects a panel's messages until it has been laid out.
pub struct Actions {
    /// The actions that go to each workspace.
    pub workspaces: Vec<Action>,
    on: Vec<Action>,
    impossible: Vec<Action>,
    messages: Vec<Message>,
}

impl Actions {
    pub fn new(workspaces: Vec<Action>, is_on: impl Fn(Action) -> bool, is_possible: impl Fn(Action) -> bool) -> Self {
        let all = all_actions(&workspaces);
        Self {
            workspaces,
            on: all.iter().copied().filter(|&action| is_on(action)).collect(),
            impossible: all.into_iter().filter(|&action| !is_possible(action)).collect(),
            messages: Vec::new(),
        }
    }

    pub fn is_on(&self, action: Action) -> bool {
        self.on.contains(&action)
    }

    pub fn is_possible(&self, action: Action) -> bool {
        !self.impossible.contains(&action)
    }

    pub fn tool_in_hand(&self) -> Option<ToolKind> {
        self.on.iter().find_map(|&action| if let Action::Take(tool) = action { Some(tool) } else { None })
    }

    pub fn send(&mut self, message: Message) {
        self.messages.push(message);
    }

    pub fn take_messages(&mut self) -> Vec<Message> {
        std::mem::take(&mut self.messages)
    }

    pub fn perform(&mut self, action: Action) {
        self.send(Message::Perform(action));
    }

    pub fn edit(&mut self, commands: impl Into<Vec<Command>>) {
        self.send(Message::Edit(commands.into()));
    }

    pub fn tell(&mut self, text: String) {
        self.send(Message::Tell(text));
    }

    pub fn complain(&mut self, text: String) {
        self.send(Message::Complain(text));
    }

    pub fn redraw(&mut self) {
        self.send(Message::Redraw);
    }

    /// A button with only an icon, which performs an action.
    pub fn icon_button(&mut self, ui: &mut Ui, glyph: &str, action: Action) {
        if icon_button(ui, glyph, action.label(), &action.keys(ui.ctx()), self.is_on(action)).clicked() {
            self.perform(action);
        }
    }
}
