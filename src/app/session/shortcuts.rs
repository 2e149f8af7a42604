//! From keys to actions.

use super::deliver::deliver;
use super::perform::is_possible;
use super::state::Session;
use crate::app::actions::{Action, Actions, all_actions};
use crate::app::tools::ToolKind;
use crate::app::workspaces::LEARN;
use bevy_egui::egui::{Context, Event, Key};

/// Performs the actions whose shortcuts were pressed.
pub fn hear_keys(context: &Context, session: &mut Session, actions: &mut Actions) {
    let mut is_typing = session.open.tool.as_ref().is_some_and(|tool| !tool.typed().is_empty());
    for event in context.input(|input| input.events.clone()) {
        let Event::Key { key, modifiers, pressed: true, .. } = event else { continue };
        let is_digit = key.name().starts_with(|c: char| c.is_ascii_digit());
        is_typing |= is_digit && session.open.tool.as_ref().is_some_and(|tool| tool.takes_digits());
        if is_typing && !modifiers.command {
            continue;
        }
        let is_pressed = |action: &Action| {
            action.shortcut().is_some_and(|keys| keys.logical_key == key && modifiers.matches_exact(keys.modifiers))
        };
        // In Learn, letters step the navigator.
        let is_here = |action: &Action| {
            session.shell.workspace != &LEARN || !matches!(action, Action::Take(ToolKind::Drawing(_)))
        };
        let action = match all_actions(&actions.workspaces).into_iter().filter(is_here).find(is_pressed) {
            Some(action) => action,
            None if key == Key::Y && modifiers.command => Action::Redo,
            None => continue,
        };
        if is_possible(action, &session.open) {
            actions.perform(action);
            deliver(session, actions);
        }
    }
}
