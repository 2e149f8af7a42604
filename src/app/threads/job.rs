//! Work that runs off the main thread and wakes the window when it is done.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex};
use std::thread::{JoinHandle, Result};

/// Makes the idle window draw a frame.
pub type Waker = Arc<dyn Fn() + Send + Sync>;

/// What the user is told of a job that panicked.
pub const STOPPED_BY_A_FAULT: &str = "A fault in this program stopped that work. The model is as it was.";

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

/// The answer to a question that keeps changing. It stays in sight until the next is ready.
pub struct Latest<K, T> {
    asked: Option<K>,
    job: Option<Job<T>>,
    value: Option<Arc<T>>,
}

impl<K, T> Default for Latest<K, T> {
    fn default() -> Self {
        Self { asked: None, job: None, value: None }
    }
}

impl<K: PartialEq, T: Send + 'static> Latest<K, T> {
    /// `prepare` gets the answer before. One job runs at a time, so quick clicks do not pile them up. With no waker the
    /// work is done at once.
    pub fn get<W: FnOnce() -> T + Send + 'static>(
        &mut self,
        question: K,
        waker: Option<&Waker>,
        prepare: impl FnOnce(Option<Arc<T>>) -> W,
    ) -> Option<Arc<T>> {
        if let Some(result) = self.job.as_ref().and_then(Job::finished) {
            (self.value, self.job) = (result.ok().map(Arc::new), None);
        }
        if self.job.is_none() && self.asked.as_ref() != Some(&question) {
            let work = prepare(self.value.clone());
            self.asked = Some(question);
            match waker {
                Some(waker) => self.job = Some(Job::start(waker, work)),
                None => self.value = Some(Arc::new(work())),
            }
        }
        self.value.clone()
    }

    pub fn value(&self) -> Option<&T> {
        self.value.as_deref()
    }

    pub fn is_busy(&self) -> bool {
        self.job.is_some()
    }
}

/// A thread that takes orders for as long as the window is open. Dropping it waits until they are all carried out.
pub struct Worker<T>(Option<(Sender<T>, JoinHandle<()>)>);

impl<T: Send + 'static> Worker<T> {
    pub fn start(work: impl FnOnce(Receiver<T>) + Send + 'static) -> Self {
        let (sender, orders) = channel();
        Self(Some((sender, std::thread::spawn(|| work(orders)))))
    }

    pub fn send(&self, order: T) {
        if let Some((sender, _)) = &self.0 {
            _ = sender.send(order);
        }
    }
}

impl<T> Drop for Worker<T> {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.0.take() {
            drop(sender);
            _ = thread.join();
        }
    }
}
