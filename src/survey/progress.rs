//! How far an import has got, for another thread to show and to stop.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// A handle. Its clones all see the same import.
#[derive(Clone, Debug, Default)]
pub(crate) struct Progress(Arc<Mutex<State>>);

#[derive(Debug, Default)]
struct State {
    stage: String,
    share: f32,
    is_cancelled: bool,
}

/// The import stopped because it was asked to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cancelled;

impl Progress {
    /// What is being done, in words, and the share of the whole that is done, from 0 to 1.
    #[cfg(any(test, feature = "app"))]
    pub fn now(&self) -> (String, f32) {
        let state = self.state();
        (state.stage.clone(), state.share)
    }

    /// The import stops before its next step.
    #[cfg(any(test, feature = "app"))]
    pub fn cancel(&self) {
        self.state().is_cancelled = true;
    }

    /// The import calls this before each step, and does not take the step if it fails.
    pub fn begin(&self, stage: &str, share: f32) -> Result<(), Cancelled> {
        let mut state = self.state();
        if state.is_cancelled {
            return Err(Cancelled);
        }
        (state.stage, state.share) = (stage.to_owned(), share);
        Ok(())
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
