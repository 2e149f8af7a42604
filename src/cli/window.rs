//! `dhe [FILE]...`.

use super::{BAD_INPUT, output};
use crate::formats::Options;
use std::path::PathBuf;
use std::process::ExitCode;

#[cfg(feature = "app")]
pub(super) fn window(files: Vec<PathBuf>, options: Options) -> ExitCode {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(all(unix, not(target_os = "macos")))
        && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set)
    {
        return without_window("there is no display for the window. Start it from a desktop, or log in with `ssh -X`");
    }
    crate::app::run(files, options).map_or_else(without_window, |()| ExitCode::SUCCESS)
}

#[cfg(not(feature = "app"))]
pub(super) fn window(_: Vec<PathBuf>, _: Options) -> ExitCode {
    without_window("this build has no window")
}

fn without_window(reason: &str) -> ExitCode {
    output::warn(&format!("error: {reason}."));
    output::warn("`dhe info`, `route`, `check`, `convert`, `run` and `structures` need no window (see `dhe --help`).");
    ExitCode::from(BAD_INPUT)
}
