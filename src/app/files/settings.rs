//! What is remembered between runs: recent files, the theme, the units and the layout.
//!
//! None of it is worth a complaint. A file that cannot be read gives the defaults, and one that cannot be written is
//! left as it is.

use crate::app::threads::Worker;
use crate::formats::{read_text, write_atomically};
use crate::units::Units;
use bevy::prelude::*;
use bevy::window::Monitor;
use bevy_egui::egui;
use bevy_egui::egui::containers::panel::PanelState;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::mpsc::Receiver;
use std::time::Duration;

pub const SMALLEST_WINDOW: [u32; 2] = [1000, 560];
const LARGEST_WINDOW: [u32; 2] = [7680, 4320];
const MOST_RECENT: usize = 10;
/// The ids of the panels whose edge can be dragged.
const PANELS: [&str; 3] = ["outliner", "inspector", "lesson"];

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default)]
pub struct Settings {
    pub dark: bool,
    feet_and_inches: bool,
    /// The newest first.
    pub recent: Vec<PathBuf>,
    window: Option<[u32; 2]>,
    panels: BTreeMap<String, u16>,
}

/// Changes are written, and not whole settings, so that two windows do not undo each other's.
pub enum Change {
    Dark(bool),
    Units(Units),
    Used(PathBuf),
    ClearRecent,
    Window([u32; 2]),
    Panel(&'static str, u16),
}

impl Change {
    pub fn used(file: &Path) -> Self {
        Self::Used(std::path::absolute(file).unwrap_or_else(|_| file.to_owned()))
    }
}

impl Settings {
    fn read(file: &Path) -> Self {
        let mut settings: Self =
            read_text(file).ok().and_then(|text| serde_json::from_str(&text).ok()).unwrap_or_default();
        settings.recent.truncate(MOST_RECENT);
        settings
    }

    pub fn units(&self) -> Units {
        if self.feet_and_inches { Units::Imperial } else { Units::Metric }
    }

    pub fn window_size(&self) -> [u32; 2] {
        let size = self.window.unwrap_or([1280, 720]);
        [0, 1].map(|axis| size[axis].clamp(SMALLEST_WINDOW[axis], LARGEST_WINDOW[axis]))
    }

    fn apply(&mut self, change: &Change) {
        match change {
            Change::Dark(dark) => self.dark = *dark,
            Change::Units(units) => self.feet_and_inches = *units == Units::Imperial,
            // JSON has no way to write a path that is not Unicode.
            Change::Used(file) if file.to_str().is_none() => {}
            Change::Used(file) => {
                self.recent.retain(|other| other != file);
                self.recent.insert(0, file.clone());
                self.recent.truncate(MOST_RECENT);
            }
            Change::ClearRecent => self.recent.clear(),
            Change::Window(size) => self.window = Some(*size),
            Change::Panel(id, width) => _ = self.panels.insert((*id).to_owned(), *width),
        }
    }
}

/// The settings, and the thread that writes them. The default one has no file.
#[derive(Default)]
pub struct Memory {
    pub settings: Settings,
    worker: Option<Worker<Change>>,
}

impl Memory {
    pub fn read(file: PathBuf) -> Self {
        Self { settings: Settings::read(&file), worker: Some(Worker::start(move |changes| record(&file, &changes))) }
    }

    pub fn note(&mut self, change: Change) {
        self.settings.apply(&change);
        if let Some(worker) = &self.worker {
            worker.send(change);
        }
    }
}

fn record(file: &Path, changes: &Receiver<Change>) {
    while let Ok(first) = changes.recv() {
        // A drag is a change in every frame, and one write.
        let following = std::iter::from_fn(|| changes.recv_timeout(Duration::from_millis(300)).ok());
        let batch: Vec<Change> = std::iter::once(first).chain(following).collect();
        let mut settings = Settings::read(file);
        batch.iter().for_each(|change| settings.apply(change));
        if let (Some(folder), Ok(text)) = (file.parent(), serde_json::to_vec_pretty(&settings)) {
            _ = (std::fs::create_dir_all(folder), write_atomically(file, &text));
        }
    }
}

/// The size may have been remembered on a larger screen.
pub fn fit_screen(mut window: Single<&mut Window>, monitors: Query<&Monitor>) {
    let sizes = monitors.iter().map(|monitor| monitor.physical_size().as_vec2() / monitor.scale_factor as f32);
    let screen = sizes.reduce(Vec2::max).map(|screen| screen.max(UVec2::from(SMALLEST_WINDOW).as_vec2()));
    if let Some(size) = screen.map(|screen| screen.min(window.size())).filter(|&size| size != window.size()) {
        window.resolution.set(size.x, size.y);
    }
}

/// Notes what has changed, and gives a panel that has not been shown yet its width of the last run.
pub fn follow_layout(memory: &mut Memory, context: &egui::Context, window: &Window, dark: bool, units: Units) {
    if units != memory.settings.units() {
        memory.note(Change::Units(units));
    }
    if dark != memory.settings.dark {
        memory.note(Change::Dark(dark));
    }
    // A minimised window may say that it has no size.
    let size = window.size().round().as_uvec2();
    if size.cmpge(SMALLEST_WINDOW.into()).all() && size != memory.settings.window.unwrap_or_default().into() {
        memory.note(Change::Window(size.into()));
    }
    for id in PANELS {
        let shown = PanelState::load(context, id.into()).map(|panel| panel.size().x.round() as u16);
        match (shown, memory.settings.panels.get(id).copied()) {
            (Some(width), known) if shown != known => memory.note(Change::Panel(id, width)),
            // The panel has not been shown yet. It will keep the width within its own limits.
            (None, Some(width)) => {
                let rect = egui::Rect::from_min_size(egui::Pos2::ZERO, egui::Vec2::splat(width.into()));
                context.data_mut(|data| data.insert_persisted(id.into(), PanelState { rect }));
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_windows_both_add_to_the_recent_files() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("new").join("settings.json");
        let [mut first, mut second] = [(); 2].map(|()| Memory::read(file.clone()));
        let model = |number: usize| folder.path().join(format!("é {number}.ron"));
        (0..12).for_each(|number| first.note(Change::used(&model(number))));
        first.note(Change::Dark(true));
        drop(first);
        second.note(Change::used(&model(5)));
        drop(second);
        let settings = Settings::read(&file);
        assert_eq!((settings.dark, settings.recent), (true, [5, 11, 10, 9, 8, 7, 6, 4, 3, 2].map(model).to_vec()));
    }

    #[test]
    fn damaged_settings_give_the_defaults_and_an_absurd_size_is_brought_within_bounds() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("settings.json");
        let read = |text: &str| {
            std::fs::write(&file, text).unwrap();
            Settings::read(&file)
        };
        for text in ["", "{\"dark\": tr", "\0\0\0", "{\"window\": [-1, 1e99]}", &"[".repeat(200_000)] {
            assert_eq!(read(text), Settings::default());
        }
        assert_eq!(read("\u{feff}{\"window\": [0, 4000000000], \"later\": 1}").window_size(), [1000, 4320]);
    }
}
