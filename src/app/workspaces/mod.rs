//! Each workspace has a panel, a meaning for a click with no tool in hand, and things that it draws over the picture.
//!
//! A new one is a [`Workspace`] in a folder of its own, and an entry in the list below.

mod check;
mod escape;
mod learn;
mod model;
mod selecting;
mod workspace;

pub use check::{CHECK, Check};
pub use learn::{LEARN, Learn};
pub use model::MODEL;
pub use workspace::WorkspaceContext;

use crate::app::actions::{Action, WorkspaceTab};
use escape::Escape;
use model::Model;
use std::any::Any;
use workspace::Workspace;

/// The states of all workspaces, for one open model.
pub struct Workspaces(Vec<Box<dyn Workspace>>);

impl Default for Workspaces {
    /// In the order of their tabs.
    fn default() -> Self {
        Self(vec![
            Box::new(Model::default()),
            Box::new(Learn::default()),
            Box::new(Escape::default()),
            Box::new(Check::default()),
        ])
    }
}

impl Workspaces {
    /// For another model.
    pub fn renewed(&self) -> Self {
        Self(self.0.iter().map(|workspace| workspace.renewed()).collect())
    }

    /// The actions that go to each.
    pub fn tabs(&self) -> Vec<Action> {
        self.0.iter().map(|workspace| Action::Go(workspace.tab())).collect()
    }

    pub fn all(&mut self) -> &mut [Box<dyn Workspace>] {
        &mut self.0
    }

    pub fn with_tab(&mut self, tab: &WorkspaceTab) -> &mut dyn Workspace {
        let place = self.0.iter().position(|workspace| workspace.tab() == tab).unwrap_or(0);
        self.0[place].as_mut()
    }

    pub fn of_type<W: Workspace>(&mut self) -> Option<&mut W> {
        self.0.iter_mut().find_map(|workspace| (workspace.as_mut() as &mut dyn Any).downcast_mut())
    }

    pub fn is_busy(&self, in_sight: &WorkspaceTab) -> bool {
        self.0.iter().any(|workspace| workspace.is_busy(workspace.tab() == in_sight))
    }
}
