//! What panels and workspaces ask for. They send it to an [`Actions`], and the session carries it out.

mod action;
mod menus;
mod message;
mod outbox;

pub use action::{Action, WorkspaceTab};
pub use menus::{CONTEXT, EDIT, FILE, SELECTS, all_actions, view_menu};
pub use message::{Message, Renamed};
pub use outbox::Actions;
