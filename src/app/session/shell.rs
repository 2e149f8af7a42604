//! What stays as it is when another model is opened.

use crate::app::actions::WorkspaceTab;
use crate::app::threads::Waker;
use crate::app::tools::Sizes;
use crate::app::ui::{LIGHT, Theme};
use crate::app::workspaces::MODEL;
use std::path::PathBuf;

pub struct Shell {
    pub theme: &'static Theme,
    pub workspace: &'static WorkspaceTab,
    pub sizes: Sizes,
    /// Where a picture of the view is to go. Cards, dialogs and what the pointer lights up are hidden until it is taken.
    pub screenshot: Option<PathBuf>,
    pub shows_welcome: bool,
    pub shows_help: bool,
    pub quit: bool,
    pub waker: Waker,
}

impl Shell {
    pub fn new(waker: Waker) -> Self {
        Self {
            theme: &LIGHT,
            workspace: &MODEL,
            sizes: Sizes::default(),
            screenshot: None,
            shows_welcome: false,
            shows_help: false,
            quit: false,
            waker,
        }
    }
}
