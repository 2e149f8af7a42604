//! Work that runs off the main thread and wakes the window when it is done.

use std::sync::{Arc, Mutex};
use std::thread::Result;

/// Makes the idle window draw a frame.
pub type Waker = Arc<dyn Fn() + Send + Sync>;

/// Dropping it cancels the work, in that nobody hears the result.
pub struct Job<T>(Arc<Mutex<Option<Result<T>>>>);

impl<T: Send + 'static> Job<T> {
    pub fn start(waker: &Waker, work: impl FnOnce() -> T + Send + 'static) -> Self {
        let slot = Arc::new(Mutex::new(None));
        let (waker, result) = (waker.clone(), slot.clone());
        std::thread::spawn(move || {
            let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(work));
            if let Ok(mut result) = result.lock() {
                *result = Some(outcome);
            }
            waker();
        });
        Self(slot)
    }

    /// The result, once. It is an error if the work panicked.
    pub fn finished(&self) -> Option<Result<T>> {
        self.0.lock().ok()?.take()
    }
}
