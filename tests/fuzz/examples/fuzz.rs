//! Feeds one reader with what libFuzzer makes. `run`, beside this package's manifest, starts it.
//!
//! It works in the current folder. A panic does not end it: the shortest file for each place that panics is kept in
//! `found`. Time is the process's CPU time, as Linux counts it, so a busy machine makes no false hangs.

#![no_main]

use libfuzzer_sys::{fuzz_crossover, fuzz_mutator, fuzz_target, fuzzer_mutate};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex};
use std::{env, fs, panic, process, thread, time::Duration};

/// The CPU seconds after which a file counts as a hang.
const PATIENCE: u64 = 5;

static NAME: LazyLock<String> = LazyLock::new(|| env::var("FUZZ_FILE").expect("FUZZ_FILE names the reader"));
static WORDS: LazyLock<Vec<&str>> =
    LazyLock::new(|| fs::read_to_string("words").unwrap_or_default().leak().lines().collect());
static INPUT: Mutex<Vec<u8>> = Mutex::new(Vec::new());
static TRIED: AtomicU64 = AtomicU64::new(0);
static OPENED: AtomicU64 = AtomicU64::new(0);

fuzz_target!(init: start(), |bytes: &[u8]| {
    bytes.clone_into(&mut INPUT.lock().unwrap());
    TRIED.fetch_add(1, Relaxed);
    let has_opened = panic::catch_unwind(|| dhe::fuzzing::try_file(&NAME, bytes)).unwrap_or(false);
    OPENED.fetch_add(has_opened.into(), Relaxed);
});

fuzz_mutator!(|bytes: &mut [u8], size: usize, most: usize, seed: u32| {
    let mut random = fastrand::Rng::with_seed(seed.into());
    if random.u8(..8) == 0 {
        return fuzzer_mutate(bytes, size, most);
    }
    let mutated = dhe::fuzzing::mutate(&bytes[..size], &WORDS, &mut |count| random.usize(..count));
    fill(&mut bytes[..most], &mutated)
});

// Some lines of one file go into another.
fuzz_crossover!(|one: &[u8], other: &[u8], out: &mut [u8], seed: u32| {
    let mut random = fastrand::Rng::with_seed(seed.into());
    let [mut lines, others] = [one, other].map(|file| file.split_inclusive(|&b| b == b'\n').collect::<Vec<_>>());
    let (at, from) = (random.usize(..=lines.len()), random.usize(..=others.len()));
    lines.splice(at..at, others[from..].iter().copied().take(random.usize(1..20)));
    fill(out, &lines.concat())
});

fn fill(out: &mut [u8], bytes: &[u8]) -> usize {
    let size = bytes.len().min(out.len());
    out[..size].copy_from_slice(&bytes[..size]);
    size
}

fn start() {
    // Other threads would make the coverage of a file a matter of chance.
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    panic::set_hook(Box::new(|panic| {
        let place = panic.location().map(|at| format!("{}-{}", at.file(), at.line())).unwrap_or_default();
        let message = panic.payload_as_str().unwrap_or_default();
        // One assertion can fail for several reasons, which differ in their words.
        let reason: String = message.chars().filter(char::is_ascii_alphabetic).take(90).collect();
        keep(&format!("{}-{reason}", place.rsplit("src/").next().unwrap_or_default().replace('/', "-")), message);
    }));
    thread::spawn(watch);
}

fn keep(title: &str, message: &str) {
    let (path, input) = (format!("found/{title}-{}", *NAME), INPUT.lock().unwrap());
    if fs::metadata(&path).map_or(true, |known| input.len() < known.len() as usize) {
        eprintln!("{path}: {message}");
        fs::write(path, &*input).unwrap();
    }
}

/// Ends the process at a hang or when its time is up. `tally` has the seconds, the files tried and the files opened,
/// over all runs.
fn watch() {
    let budget = env::var("FUZZ_SECONDS").ok().and_then(|seconds| seconds.parse().ok()).unwrap_or(u64::MAX);
    let before = fs::read_to_string("tally").unwrap_or_default();
    let before: Vec<u64> = before.split_whitespace().flat_map(str::parse).chain([0; 3]).collect();
    let (mut current, mut since) = (0, 0);
    loop {
        thread::sleep(Duration::from_millis(500));
        let (seconds, tried) = (before[0] + cpu_seconds(), before[1] + TRIED.load(Relaxed));
        fs::write("tally", format!("{seconds} {tried} {}\n", before[2] + OPENED.load(Relaxed))).unwrap();
        if tried != current {
            (current, since) = (tried, seconds);
        }
        if seconds > since + PATIENCE || seconds >= budget {
            // libFuzzer then writes out the file that was being read.
            process::abort();
        }
    }
}

/// Fields 14 and 15 are the hundredths of a second in the program and in the kernel.
fn cpu_seconds() -> u64 {
    let status = fs::read_to_string("/proc/self/stat").unwrap();
    status.split(' ').skip(13).take(2).flat_map(str::parse::<u64>).sum::<u64>() / 100
}
