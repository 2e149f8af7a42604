//! Starts the real program on a display of its own, and works it with a real pointer and real keys.

use dhe::Point;
use dhe::building::Building;
use glam::DMat4;
use serde_json::Value;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

/// Only so that a test which has gone wrong ends.
const PATIENCE: Duration = Duration::from_secs(60);

/// Stands in for the system's file dialog: it answers with the path that the test has left for it, or fails.
const DIALOG: &str = "#!/bin/sh\nanswer=\"$(dirname \"$0\")/answer\"\ncat \"$answer\" && rm \"$answer\"\n";

pub struct Window {
    program: Option<Child>,
    server: Child,
    display: String,
    folder: tempfile::TempDir,
}

impl Drop for Window {
    fn drop(&mut self) {
        for process in self.program.iter_mut().chain([&mut self.server]) {
            _ = (process.kill(), process.wait());
        }
    }
}

impl Window {
    /// With the sample house in it.
    pub fn new() -> Self {
        let arguments = ["-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten", "tcp", "-noreset"];
        let mut server = Command::new("Xvfb")
            .args(arguments)
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("Xvfb is installed");
        let number = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let mut window =
            Self { program: None, server, display: format!(":{number}"), folder: tempfile::tempdir().unwrap() };
        std::fs::write(window.file("zenity"), DIALOG).unwrap();
        std::fs::set_permissions(window.file("zenity"), PermissionsExt::from_mode(0o755)).unwrap();
        window.start(&[]);
        window
    }

    /// The program, with its settings and autosaves in the test's own folder.
    pub fn command(&self) -> Command {
        let (folder, mut command) = (self.folder.path(), Command::new(env!("CARGO_BIN_EXE_dhe")));
        command.current_dir(folder).env("DISPLAY", &self.display).env_remove("WAYLAND_DISPLAY");
        command
            .env("RUST_LOG", "error,rfd=off")
            .env("DHE_PROBE", self.file("probe"))
            .env("DBUS_SESSION_BUS_ADDRESS", "disabled:");
        command.env("PATH", format!("{}:{}", folder.display(), std::env::var("PATH").unwrap()));
        command.envs(
            ["HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"]
                .map(|name| (name, folder)),
        );
        command
    }

    pub fn start(&mut self, files: &[PathBuf]) {
        _ = std::fs::remove_file(self.file("probe"));
        self.program = Some(self.command().args(files).spawn().unwrap());
        self.wait_for("the window to open", || (self.probe()["at_rest"] == true).then_some(()));
        self.act(&["search", "--name", "DHE Modeller", "windowfocus", "--sync", "mousemove_relative", "1", "1"]);
    }

    pub fn quit(&mut self) {
        assert_eq!(self.ends_after(&["key", "ctrl+q"]), Some(0));
    }

    /// Sends input that ends the program, and returns the exit status.
    pub fn ends_after(&mut self, arguments: &[&str]) -> Option<i32> {
        self.xdotool(arguments);
        let mut program = self.program.take().unwrap();
        self.wait_for("the program to end", || program.try_wait().unwrap()).code()
    }

    /// Ends the program with no warning.
    pub fn kill(&mut self) {
        let mut program = self.program.take().unwrap();
        program.kill().unwrap();
        program.wait().unwrap();
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn probe(&self) -> Value {
        std::fs::read(self.file("probe")).map_or(Value::Null, |bytes| serde_json::from_slice(&bytes).unwrap())
    }

    fn frame(&self) -> u64 {
        self.probe()["frame"].as_u64().unwrap_or(0)
    }

    /// Whether it stops drawing when it is left alone.
    pub fn rests(&self) -> bool {
        (0..10).any(|_| {
            let frame = self.frame();
            std::thread::sleep(Duration::from_secs(2));
            self.frame() == frame
        })
    }

    /// Left, top, width and height.
    pub fn viewport(&self) -> [f64; 4] {
        serde_json::from_value(self.probe()["viewport"].clone()).unwrap()
    }

    pub fn wait_for<T>(&self, what: &str, mut look: impl FnMut() -> Option<T>) -> T {
        let start = Instant::now();
        loop {
            if let Some(found) = look() {
                return found;
            }
            assert!(start.elapsed() < PATIENCE, "waited in vain for {what}; the window shows {:?}", self.texts());
            std::thread::sleep(Duration::from_millis(20));
        }
    }

    pub fn xdotool(&self, arguments: &[&str]) {
        assert!(
            Command::new("xdotool")
                .args(arguments)
                .env("DISPLAY", &self.display)
                .status()
                .expect("xdotool is installed")
                .success()
        );
    }

    /// Sends input, and waits until the window has dealt with it.
    pub fn act(&self, arguments: &[&str]) {
        let pauses = self.probe()["pauses"].as_u64();
        self.xdotool(arguments);
        self.xdotool(&["key", "Pause"]);
        self.wait_for("the window to come to rest", || {
            let seen = self.probe();
            (seen["at_rest"] == true && seen["pauses"].as_u64() > pauses).then_some(())
        });
    }

    /// Such as `ctrl+z Escape`.
    pub fn keys(&self, keys: &str) {
        keys.split(' ').for_each(|key| self.act(&["key", key]));
    }

    pub fn write(&self, text: &str) {
        self.act(&["type", "--", text]);
    }

    fn move_to(&self, [x, y]: [f64; 2]) {
        self.act(&["mousemove", &x.round().to_string(), &y.round().to_string()]);
    }

    /// Where a point of the model is on the screen.
    pub fn place(&self, point: [f64; 3]) -> [f64; 2] {
        let probe = self.probe();
        let [left, top, width, height]: [f64; 4] = serde_json::from_value(probe["viewport"].clone()).unwrap();
        let camera = DMat4::from_cols_array(&serde_json::from_value(probe["clip_from_world"].clone()).unwrap());
        let seen = camera.project_point3(Point::from(point));
        [left + (seen.x + 1.0) / 2.0 * width, top + (1.0 - seen.y) / 2.0 * height]
    }

    pub fn point_at(&self, point: [f64; 3]) {
        self.move_to(self.place(point));
    }

    pub fn click_at(&self, points: &[[f64; 3]]) {
        for &point in points {
            self.point_at(point);
            self.act(&["click", "1"]);
        }
    }

    pub fn drag(&self, from: [f64; 3], to: [f64; 3]) {
        self.point_at(from);
        self.act(&["mousedown", "1"]);
        self.point_at(to);
        self.act(&["mouseup", "1"]);
    }

    /// Of several with one name, the topmost on the screen.
    pub fn point_at_widget(&self, name: &str) {
        let at = self.wait_for(name, || {
            let widgets = self.probe()["widgets"].as_array()?.clone();
            let named = widgets
                .iter()
                .filter(|widget| widget["text"] == name && widget["role"] != "Label" && widget["role"] != "TextRun");
            named
                .map(|widget| serde_json::from_value::<[f64; 2]>(widget["at"].clone()).unwrap())
                .min_by(|a, b| a[1].total_cmp(&b[1]))
        });
        self.move_to(at);
    }

    /// Clicks widgets by name, one after the other.
    pub fn click(&self, names: &[&str]) {
        for name in names {
            self.point_at_widget(name);
            self.act(&["click", "1"]);
        }
    }

    pub fn fill(&self, field: &str, text: &str) {
        self.click(&[field]);
        self.keys("ctrl+a");
        self.write(text);
        self.keys("Return");
    }

    pub fn texts(&self) -> Vec<String> {
        self.probe()["widgets"]
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(|widget| Some(widget["text"].as_str()?.to_owned()))
            .collect()
    }

    /// Waits for a text that has these words in it, and returns the whole of it.
    pub fn sees(&self, words: &str) -> String {
        self.wait_for(words, || self.texts().into_iter().find(|text| text.contains(words)))
    }

    pub fn counts(&self, [vertices, edges, faces, cells]: [usize; 4]) {
        self.sees(&format!("V {vertices}   E {edges}   F {faces}   C {cells}"));
        self.sees(" consistent");
    }

    /// What the next file dialog will answer.
    pub fn choose(&self, name: &str) {
        std::fs::write(self.file("answer"), self.file(name).to_str().unwrap()).unwrap();
    }

    /// Saves the model under a name, and reads that file.
    pub fn saved(&self, name: &str) -> Building {
        self.choose(name);
        self.keys("ctrl+shift+s");
        self.sees(&format!("Saved {name}"));
        dhe::formats::open(&self.file(name), &Default::default()).unwrap()
    }

    /// The pixels of the viewport. If `DHE_SHOTS` names a folder, the whole window is kept there under this name.
    pub fn picture(&self, name: &str) -> Vec<[u8; 3]> {
        // The screen is up to two frames behind the probe.
        (0..2).for_each(|_| self.act(&["sleep", "0"]));
        let import = |arguments: &[&str]| {
            let output =
                Command::new("import").args(["-window", "root"]).args(arguments).env("DISPLAY", &self.display).output();
            output.expect("ImageMagick is installed").stdout
        };
        if let Ok(folder) = std::env::var("DHE_SHOTS") {
            import(&[&format!("{folder}/{name}.png")]);
        }
        let [left, top, width, height] = self.viewport();
        import(&["-crop", &format!("{width}x{height}+{left}+{top}"), "-depth", "8", "rgb:-"]).as_chunks().0.to_vec()
    }
}

/// How many pixels are of a colour, or very nearly.
pub fn count(picture: &[[u8; 3]], colour: [u8; 3]) -> usize {
    picture.iter().filter(|pixel| pixel.iter().zip(colour).all(|(a, b)| a.abs_diff(b) < 4)).count()
}
