//! No save loses what was there before.

use crate::Folder;

impl Folder {
    /// Saves a row of rooms as `name`.
    fn save_rooms(&self, rooms: usize, name: &str) {
        self.write("rooms.dhe", (0..rooms).map(|x| format!("box {x} 0 0  {} 1 1\n", x + 1)).collect::<String>());
        assert_eq!(self.dhe(&format!("run rooms.dhe --save {name}")).status, 0);
    }

    fn rooms_in(&self, name: &str) -> u64 {
        self.json(&format!("info {name}"))["counts"]["cells"].as_u64().unwrap()
    }

    fn drafts(&self) -> usize {
        let names = self.0.path().read_dir().unwrap().map(|entry| entry.unwrap().file_name());
        names.filter(|name| name.to_string_lossy().starts_with('.')).count()
    }

    /// Saves over `a.ron` in a process that may write only the start of a file.
    #[cfg(unix)]
    fn save_cut_short(&self, first: &str) -> std::process::Output {
        let line = format!("{first} ulimit -c 0; ulimit -f 1; exec \"$0\" convert flat.obj a.ron");
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &line, env!("CARGO_BIN_EXE_dhe")]).current_dir(self.0.path()).output().unwrap()
    }
}

#[test]
fn a_saved_model_keeps_its_last_different_version_and_an_export_keeps_none() {
    let folder = Folder::new();
    for extension in ["ron", "sqlite", "RON", "obj"] {
        let [file, previous] = ["", ".previous"].map(|middle| format!("é-{}{middle}.{extension}", extension.len()));
        let has_previous = || folder.0.path().join(&previous).exists();
        [&file, &previous].into_iter().for_each(|name| _ = std::fs::remove_file(folder.0.path().join(name)));
        folder.save_rooms(1, &file);
        assert!(!has_previous());
        [2, 3, 3].into_iter().for_each(|rooms| folder.save_rooms(rooms, &file));
        assert_eq!(folder.rooms_in(&file), 3);
        assert_eq!(has_previous().then(|| folder.rooms_in(&previous)), (extension != "obj").then_some(2));
    }
    assert_eq!(folder.drafts(), 0);
}

#[test]
fn a_save_that_cannot_keep_the_previous_version_changes_nothing() {
    let folder = Folder::new();
    folder.save_rooms(1, "a.ron");
    std::fs::create_dir(folder.0.path().join("a.previous.ron")).unwrap();
    assert!(folder.refusal("convert flat.obj a.ron").contains("a.previous.ron: cannot be written"));
    assert_eq!((folder.rooms_in("a.ron"), folder.drafts()), (1, 0));
}

#[test]
#[cfg(unix)]
fn a_save_that_runs_out_of_room_or_is_killed_half_way_leaves_both_versions_whole() {
    let folder = Folder::new();
    [1, 2].into_iter().for_each(|rooms| folder.save_rooms(rooms, "a.ron"));
    let state = || (folder.rooms_in("a.previous.ron"), folder.rooms_in("a.ron"), folder.drafts());

    let refused = folder.save_cut_short("trap '' XFSZ;");
    assert_eq!(refused.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&refused.stderr).contains("a.ron: cannot be written: File too large"));
    assert_eq!(state(), (1, 2, 0));

    // Unless it is ignored, the signal kills the process in the middle of its write.
    assert_eq!(folder.save_cut_short("").status.code(), None);
    assert_eq!(state(), (1, 2, 1));
    folder.save_rooms(3, "a.ron");
    assert_eq!(state(), (2, 3, 0));
}

#[test]
fn the_file_is_whole_at_every_moment_of_a_save() {
    let folder = Folder::new();
    let versions = [(1, "1.ron"), (2, "2.ron")].map(|(rooms, name)| {
        folder.save_rooms(rooms, name);
        folder.read(name)
    });
    folder.save_rooms(2, "a.ron");
    for round in 0..20 {
        let mut saving = folder.command(&format!("convert {}.ron a.ron", round % 2 + 1)).spawn().unwrap();
        while saving.try_wait().unwrap().is_none() {
            assert!(versions.contains(&folder.read("a.ron")));
        }
        assert_eq!(folder.read("a.ron"), versions[round % 2]);
    }
}
