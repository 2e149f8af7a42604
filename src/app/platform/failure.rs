//! Bevy and winit panic when the machine lacks something that a window needs. This turns those panics into advice.

use bevy::app::AppExit;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, OnceLock};

const NO_DRIVER: &str = if cfg!(any(windows, target_os = "macos")) {
    "no usable graphics driver was found. The window needs DirectX 12, Metal or Vulkan: update the system and the \
     driver of the graphics card"
} else {
    "no usable graphics driver was found. The window needs Vulkan: install the driver of the graphics card, or Mesa's, \
     which also works without a card (on Debian and Ubuntu: `apt install mesa-vulkan-drivers libvulkan1`)"
};
const NO_KEYBOARD: &str = "the keyboard library libxkbcommon could not be loaded. Install it with its X11 part \
     (on Debian and Ubuntu: `apt install libxkbcommon0 libxkbcommon-x11-0`)";
const NO_LIBRARY: &str = "a library of the window system could not be loaded. Install those of X11 or Wayland \
     (on Debian and Ubuntu: `apt install libx11-xcb1 libxcursor1 libxi6 libwayland-client0`)";
const NO_ANSWER: &str = "the display that DISPLAY or WAYLAND_DISPLAY names does not answer. Start the window from a \
     desktop, or log in with `ssh -X`";
const STOPPED: &str = "the window was stopped. The next start offers back any unsaved work";

/// Words of a panic's message, and the advice. The first that is found counts.
const KNOWN: [(&str, &str); 8] = [
    ("Unable to find a GPU", NO_DRIVER),
    ("RequestDeviceError", NO_DRIVER),
    ("Failed to create wgpu surface", NO_DRIVER),
    ("No supported formats for surface", NO_DRIVER),
    ("libxkbcommon", NO_KEYBOARD),
    ("LibraryOpenError", NO_LIBRARY),
    ("NoWaylandLib", NO_LIBRARY),
    ("Failed to build event loop", NO_ANSWER),
];

/// Runs the window. Any other panic is a fault of ours, and goes on as one.
pub fn explained(window: impl FnOnce() -> AppExit) -> Result<(), &'static str> {
    let advice = Arc::new(OnceLock::new());
    let (found, usual) = (advice.clone(), panic::take_hook());
    panic::set_hook(Box::new(move |panic| {
        let message = panic.payload_as_str().unwrap_or_default();
        match KNOWN.iter().find(|(words, _)| message.contains(words)) {
            Some(&(_, advice)) => _ = found.set(advice),
            // Other threads fall over in the wake of the first.
            None if found.get().is_some() => {}
            None => usual(panic),
        }
    }));
    match (panic::catch_unwind(AssertUnwindSafe(window)), advice.get()) {
        (Ok(AppExit::Success), _) => Ok(()),
        (_, Some(advice)) => Err(advice),
        (Ok(AppExit::Error(_)), None) => Err(STOPPED),
        (Err(fault), None) => {
            eprintln!("A fault in this program closed the window. The next start offers back any unsaved work.");
            panic::resume_unwind(fault)
        }
    }
}
