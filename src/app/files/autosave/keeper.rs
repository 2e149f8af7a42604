//! The thread that says when an autosave is due, and writes it. With nothing to do it sleeps.

use super::slot::{Label, Slot};
use crate::app::threads::{Shared, Waker, Worker};
use crate::building::Building;
use crate::formats::Snapshot;
use std::error::Error;
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// An autosave is due when the edits have paused for this long,
const PAUSE: Duration = Duration::from_millis(1500);
/// or when the oldest edit that it lacks is this old.
const LONGEST_WAIT: Duration = Duration::from_secs(30);

pub enum Order {
    /// There has been an edit.
    Wait,
    Write(Shared<Building>, Label),
    /// Recovered work stays where it is until it is saved or discarded.
    TakeOver(Slot),
    Remove,
}

/// What the thread has woken the window for.
#[derive(Default)]
pub struct News {
    pub is_due: bool,
    pub failure: Option<String>,
}

pub struct Keeper {
    pub worker: Worker<Order>,
    news: Arc<Mutex<News>>,
}

impl Keeper {
    pub fn start(folder: Option<PathBuf>, waker: Waker) -> Self {
        let news = Arc::<Mutex<News>>::default();
        let thread = Thread { folder, waker, news: news.clone(), slot: None, is_failing: false };
        Self { worker: Worker::start(|orders| thread.work(orders)), news }
    }

    pub fn news(&self) -> News {
        std::mem::take(&mut locked(&self.news))
    }
}

fn locked(news: &Mutex<News>) -> MutexGuard<'_, News> {
    news.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The first and the last of the edits that are in no autosave.
#[derive(Clone, Copy, Default)]
struct Edits(Option<(Instant, Instant)>);

impl Edits {
    fn and_one_at(self, now: Instant) -> Self {
        Self(Some((self.0.map_or(now, |(first, _)| first), now)))
    }

    fn due(self) -> Option<Instant> {
        self.0.map(|(first, last)| (last + PAUSE).min(first + LONGEST_WAIT))
    }
}

struct Thread {
    folder: Option<PathBuf>,
    waker: Waker,
    news: Arc<Mutex<News>>,
    slot: Option<Slot>,
    is_failing: bool,
}

impl Thread {
    /// Nothing falls due during a write, so copies of a large model never queue up.
    fn work(mut self, orders: Receiver<Order>) {
        let mut edits = Edits::default();
        loop {
            let order = match edits.due() {
                Some(due) => orders.recv_timeout(due.saturating_duration_since(Instant::now())),
                None => orders.recv().map_err(RecvTimeoutError::from),
            };
            let so_far = std::mem::take(&mut edits);
            match order {
                Ok(Order::Wait) => edits = so_far.and_one_at(Instant::now()),
                Ok(Order::Write(building, label)) => {
                    let failure = self.write(&Snapshot::of(building), label).err().map(|error| error.to_string());
                    // Once is enough to hear that the disk is full.
                    let is_news = failure.is_some() && !self.is_failing;
                    self.is_failing = failure.is_some();
                    if is_news {
                        self.report(|news| news.failure = failure);
                    }
                }
                Ok(Order::TakeOver(slot)) => self.change_slot(Some(slot)),
                Ok(Order::Remove) => self.change_slot(None),
                Err(RecvTimeoutError::Timeout) => self.report(|news| news.is_due = true),
                Err(RecvTimeoutError::Disconnected) => return,
            }
        }
    }

    /// The autosave that it had leaves the disk.
    fn change_slot(&mut self, slot: Option<Slot>) {
        if let Some(old) = std::mem::replace(&mut self.slot, slot) {
            old.remove();
        }
    }

    fn write(&mut self, snapshot: &Snapshot, label: Label) -> Result<(), Box<dyn Error>> {
        let folder = self.folder.as_ref().ok_or("there is no home folder")?;
        // Someone may have cleared the folder meanwhile.
        let slot = match self.slot.take().filter(|slot| slot.model.with_extension("json").exists()) {
            Some(slot) => slot,
            None => Slot::create(folder).map_err(|error| format!("{}: {}", folder.display(), error.kind()))?,
        };
        self.slot.insert(slot).write(snapshot, label)
    }

    fn report(&self, write: impl FnOnce(&mut News)) {
        write(&mut locked(&self.news));
        (self.waker)();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_autosave_is_due_after_a_pause_or_half_a_minute_into_steady_work() {
        let start = Instant::now();
        let one_each_second = |count| {
            (0..count).fold(Edits::default(), |edits, second| edits.and_one_at(start + Duration::from_secs(second)))
        };
        let after = |count| one_each_second(count).due().map(|due| (due - start).as_secs_f64());
        assert_eq!([0, 1, 10, 30, 31].map(after), [None, Some(1.5), Some(10.5), Some(30.0), Some(30.0)]);
    }
}
