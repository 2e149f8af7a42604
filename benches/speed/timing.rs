//! Times of functions and of whole processes. What is compared takes turns, so that a busy moment hits both alike.

use crate::Outcome;
use std::ffi::OsStr;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use wait4::Wait4;

#[derive(Clone, Copy)]
pub struct Cost {
    pub milliseconds: f64,
    /// At the peak. Zero unless it is of a process.
    pub megabytes: f64,
}

impl From<Duration> for Cost {
    fn from(time: Duration) -> Self {
        Self { milliseconds: time.as_secs_f64() * 1e3, megabytes: 0.0 }
    }
}

pub fn dhe(arguments: &[&dyn AsRef<OsStr>]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dhe"));
    command.args(arguments);
    command
}

pub fn process(command: Command) -> Outcome<Cost> {
    process_ending_in(command, &[0])
}

/// For a command whose answer may be no, as when a real building has a room with no way out.
pub fn process_with_answer(command: Command) -> Outcome<Cost> {
    process_ending_in(command, &[0, 1])
}

fn process_ending_in(mut command: Command, statuses: &[i32]) -> Outcome<Cost> {
    let start = Instant::now();
    let ended = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?.wait4()?;
    if !ended.status.code().is_some_and(|status| statuses.contains(&status)) {
        return Err(format!("{command:?} ended with {}", ended.status).into());
    }
    Ok(Cost { megabytes: ended.rusage.maxrss as f64 / 1e6, ..start.elapsed().into() })
}

pub fn function<T>(work: impl FnOnce() -> T) -> Cost {
    let start = Instant::now();
    std::hint::black_box(work());
    start.elapsed().into()
}

/// The medians of so many rounds, in each of which every contender has one turn.
pub fn medians<const N: usize>(rounds: usize, mut turn: impl FnMut(usize) -> Outcome<Cost>) -> Outcome<[Cost; N]> {
    let costs: Vec<Cost> = (0..rounds * N).map(|number| turn(number % N)).collect::<Outcome<_>>()?;
    Ok(std::array::from_fn(|contender| {
        let median = |part: fn(&Cost) -> f64| {
            let mut values: Vec<f64> = costs.iter().skip(contender).step_by(N).map(part).collect();
            values.sort_by(f64::total_cmp);
            values[rounds / 2]
        };
        Cost { milliseconds: median(|cost| cost.milliseconds), megabytes: median(|cost| cost.megabytes) }
    }))
}

/// Prints how a cost stands to that of the base.
pub fn compare(what: &str, cost: Cost, base: Cost) {
    let (time, base_time) = (cost.milliseconds, base.milliseconds);
    print!("  {what:<44} {:>6.2} x  ({time:.2} ms to {base_time:.2} ms)", time / base_time);
    if base.megabytes > 0.0 {
        print!(
            ", memory {:.2} x  ({:.0} MB to {:.0} MB)",
            cost.megabytes / base.megabytes,
            cost.megabytes,
            base.megabytes
        );
    }
    println!();
}
