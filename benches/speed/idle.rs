//! What the real window does when it is left alone. It needs a display, and Linux to tell the processor time.

use crate::Outcome;
use crate::timing::dhe;
use std::path::Path;
use std::thread::sleep;
use std::time::Duration;

const WATCHED: Duration = Duration::from_secs(20);

pub fn idle(folder: &Path) -> Outcome {
    if !cfg!(target_os = "linux") || ["DISPLAY", "WAYLAND_DISPLAY"].iter().all(|name| std::env::var_os(name).is_none())
    {
        println!("  not run, because it needs Linux and a display");
        return Ok(());
    }
    let (probe, mut command) = (folder.join("probe.json"), dhe(&[]));
    command
        .env("DHE_PROBE", &probe)
        .envs(["XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"].map(|name| (name, folder)));
    let mut window = command.spawn()?;
    let watched = watch(window.id(), &probe);
    window.kill()?;
    window.wait()?;
    watched
}

fn watch(process: u32, probe: &Path) -> Outcome {
    let frame_at_rest = || {
        let state: serde_json::Value = serde_json::from_slice(&std::fs::read(probe).ok()?).ok()?;
        state["frame"].as_u64().filter(|_| state["at_rest"] == true)
    };
    let rests = |_: &u32| {
        let before = frame_at_rest();
        sleep(Duration::from_secs(2));
        before.is_some() && before == frame_at_rest()
    };
    (0..30).find(rests).ok_or("the window does not come to rest")?;
    let (frame, before) = (frame_at_rest(), seconds_run(process)?);
    sleep(WATCHED);
    let share = (seconds_run(process)? - before) / WATCHED.as_secs_f64();
    let redraws = frame_at_rest().zip(frame).ok_or("the window has woken up").map(|(last, first)| last - first)?;
    println!("  in {} s: {redraws} redraws, {:.2}% of a core", WATCHED.as_secs(), 100.0 * share);
    Ok(())
}

/// By all the threads of a process.
fn seconds_run(process: u32) -> Outcome<f64> {
    let of_thread = |thread: std::io::Result<std::fs::DirEntry>| -> Outcome<f64> {
        let figures = std::fs::read_to_string(thread?.path().join("schedstat"))?;
        Ok(figures.split(' ').next().unwrap_or_default().parse::<f64>()? / 1e9)
    };
    std::fs::read_dir(format!("/proc/{process}/task"))?.map(of_thread).sum()
}
