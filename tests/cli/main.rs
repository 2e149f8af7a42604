//! Runs the real `dhe`. All of it is one test binary, because each binary links the window's libraries again.

mod absurd;
mod as_saved;
mod check;
mod confined;
mod convert;
mod import;
mod info;
mod installing;
mod route;
mod saving;
mod structures;
mod swelling;

use serde_json::Value;
use std::process::Command;
use tempfile::TempDir;

/// A folder that starts with a copy of the fixtures, in which `dhe` runs.
struct Folder(TempDir);

struct Ran {
    status: i32,
    out: String,
    errors: String,
}

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("version-1.ron", include_str!("fixtures/version-1.ron"));
        folder.write("flat.obj", include_str!("fixtures/flat.obj"));
        folder.write("two-rooms.gml", include_str!("fixtures/two-rooms.gml"));
        folder.write("house.city.json", include_str!("fixtures/house.city.json"));
        folder.write("cube.off", include_str!("fixtures/cube.off"));
        folder.write("house.gml", include_str!("fixtures/house.gml"));
        folder.write("house.ifc", include_str!("fixtures/house.ifc"));
        folder.write("tools.dhe", include_str!("fixtures/tools.dhe"));
        folder.write("version-1.sqlite", include_bytes!("fixtures/version-1.sqlite"));
        folder
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.0.path().join(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn bytes(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.0.path().join(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_dhe"));
        command.current_dir(self.0.path()).args(arguments.split(' '));
        command
    }

    fn dhe(&self, arguments: &str) -> Ran {
        let output = self.command(arguments).output().unwrap();
        let [out, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Ran { status: output.status.code().unwrap(), out, errors }
    }

    /// The result of a command that must succeed.
    fn json(&self, arguments: &str) -> Value {
        let ran = self.dhe(&format!("{arguments} --json"));
        assert_eq!(ran.status, 0, "{}", ran.errors);
        serde_json::from_str(&ran.out).unwrap()
    }

    /// The message of a command that must be refused.
    fn refusal(&self, arguments: &str) -> String {
        let ran = self.dhe(arguments);
        assert_eq!((ran.status, ran.out.as_str()), (2, ""), "{arguments}: {}", ran.errors);
        ran.errors
    }
}

fn is_near(value: &Value, wanted: f64) -> bool {
    value.as_f64().is_some_and(|value| (value - wanted).abs() < 1e-9)
}
