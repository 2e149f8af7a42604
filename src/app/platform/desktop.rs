//! The program's place on the user's machine: its id, its folders and its icon.

use bevy::ecs::system::NonSendMarker;
use bevy::prelude::*;
use bevy::window::WindowCreated;
use bevy::winit::WINIT_WINDOWS;
use etcetera::base_strategy::{BaseStrategy, choose_native_strategy};
use std::path::PathBuf;
use winit::window::Icon;

/// Names the folders, the desktop entry and the icon. A desktop matches the window to the entry by it.
pub const ID: &str = "dhe-modeller";

pub fn settings_file() -> Option<PathBuf> {
    Some(choose_native_strategy().ok()?.config_dir().join(ID).join("settings.json"))
}

pub fn autosave_folder() -> Option<PathBuf> {
    let folders = choose_native_strategy().ok()?;
    Some(folders.state_dir().unwrap_or_else(|| folders.data_dir()).join(ID).join("autosave"))
}

pub fn plugin(app: &mut App) {
    app.add_systems(Update, set_icon.run_if(on_message::<WindowCreated>));
}

/// For X11 and Windows. Wayland takes the icon from the desktop entry.
fn set_icon(_on_the_main_thread: NonSendMarker) {
    let Ok(picture) = image::load_from_memory(include_bytes!("../../../assets/icon.png")) else { return };
    let icon = Icon::from_rgba(picture.to_rgba8().into_raw(), picture.width(), picture.height()).ok();
    WINIT_WINDOWS.with_borrow(|all| all.windows.values().for_each(|window| window.set_window_icon(icon.clone())));
}
