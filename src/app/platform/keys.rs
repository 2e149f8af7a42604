//! Gives each key the modifiers that were down when it was pressed.
//!
//! bevy_egui gives all of a frame's keys those that are down at its end. When frames are slow, a quick Ctrl+S
//! then arrives as a plain S.

use bevy::input::keyboard::{Key, KeyboardFocusLost, KeyboardInput};
use bevy::prelude::*;
use bevy_egui::egui::{Event, Modifiers};
use bevy_egui::helpers::bevy_to_egui_physical_key;
use bevy_egui::{EguiInput, EguiPreUpdateSet};
use std::collections::VecDeque;

pub fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, mend.after(EguiPreUpdateSet::ProcessInput).before(EguiPreUpdateSet::BeginPass));
}

fn mend(
    mut keys: MessageReader<KeyboardInput>,
    mut losses: MessageReader<KeyboardFocusLost>,
    mut input: Single<&mut EguiInput>,
    mut held: Local<Modifiers>,
) {
    let (mut presses, mut ever) = (VecDeque::new(), *held);
    for key in keys.read() {
        let is_down = key.state.is_pressed();
        match key.logical_key {
            Key::Shift => held.shift = is_down,
            Key::Alt => held.alt = is_down,
            Key::Control => held.ctrl = is_down,
            Key::Super | Key::Meta => held.mac_cmd = is_down && cfg!(target_os = "macos"),
            _ if is_down => presses.push_back((bevy_to_egui_physical_key(&key.key_code), *held)),
            _ => {}
        }
        held.command = if cfg!(target_os = "macos") { held.mac_cmd } else { held.ctrl };
        ever |= *held;
    }
    if losses.read().count() > 0 {
        *held = Modifiers::NONE;
    }

    let mut mended = Vec::new();
    for mut event in std::mem::take(&mut input.events) {
        match &mut event {
            Event::Key { physical_key, pressed: true, modifiers, .. } => {
                let found = presses.iter().position(|(key, _)| key == physical_key);
                let then = found.and_then(|place| presses.remove(place)).map_or(*modifiers, |(_, then)| then);
                // The letter of a shortcut has been taken for typing.
                mended.pop_if(|before| {
                    then.command && !then.alt && !modifiers.command && matches!(before, Event::Text(_))
                });
                *modifiers = then;
            }
            Event::PointerButton { .. } => input.modifiers |= ever,
            _ => {}
        }
        mended.push(event);
    }
    input.events = mended;
}
