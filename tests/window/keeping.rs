//! No work is lost, whatever ends the program, and the window opens as it was left.

use crate::driver::{Window, count};
use std::fs;

const DARK_BACKGROUND: [u8; 3] = [0x1b, 0x1e, 0x24];

impl Window {
    fn has_exit(&self, file: &str, room: &str) -> bool {
        let building = dhe::formats::open(&self.file(file), &Default::default()).unwrap();
        building.is_exit(building.find(room).unwrap())
    }

    fn autosaves(&self) -> usize {
        let files = self.file("dhe-modeller/autosave").read_dir().into_iter().flatten();
        files.filter(|file| file.as_ref().unwrap().path().extension() == Some("ron".as_ref())).count()
    }

    fn comes_to_have_autosaves(&self, count: usize) {
        self.wait_for("the autosaves", || (self.autosaves() == count).then_some(()));
    }
}

#[test]
fn work_comes_back_after_a_kill_a_dismissed_offer_and_a_second_kill_and_saves_to_its_own_file() {
    let mut window = Window::new();
    window.saved("house.ron");
    window.click(&["Study", "Exit field"]);
    window.comes_to_have_autosaves(1);
    assert!(window.rests(), "the autosave does not keep the window drawing");
    window.click(&["Kitchen", "Exit field"]);
    window.kill();

    window.start(&[]);
    window.sees("ago · ");
    window.picture("recover");
    window.keys("Escape");
    window.quit();
    window.start(&[]);
    window.click(&["Not now", "File", "Recover unsaved work…", "Recover"]);
    window.sees("Recovered house.ron");
    window.kill();

    window.start(&[]);
    window.click(&["Recover"]);
    window.keys("ctrl+q");
    window.sees("Save the changes to house.ron?");
    window.click(&["Cancel"]);
    window.keys("ctrl+s");
    window.comes_to_have_autosaves(0);
    assert!(window.has_exit("house.ron", "Study") && !window.has_exit("house.previous.ron", "Study"));
}

#[test]
fn a_panic_keeps_the_very_last_edit_and_only_a_deliberate_discard_removes_it() {
    let mut window = Window::new();
    window.click(&["Study"]);
    assert_eq!(window.ends_after(&["key", "Delete", "Scroll_Lock"]), Some(101));
    window.start(&[]);
    window.click(&["Discard…"]);
    window.picture("discard");
    window.act(&["click", "1"]);
    window.click(&["Recover"]);
    window.sees("Recovered House");
    assert!(!window.texts().contains(&"Study".to_owned()));
    window.kill();

    window.start(&[]);
    window.click(&["Discard…", "Discard for good"]);
    assert_eq!(window.autosaves(), 0);
    window.click(&["Study", "Exit field"]);
    window.comes_to_have_autosaves(1);
    window.keys("ctrl+q");
    window.point_at_widget("Discard");
    assert_eq!((window.ends_after(&["click", "1"]), window.autosaves()), (Some(0), 0));
}

#[test]
fn a_kill_during_a_save_leaves_the_work_in_the_file_or_on_offer() {
    let mut window = Window::new();
    window.saved("house.ron");
    window.click(&["Study", "Exit field"]);
    window.comes_to_have_autosaves(1);
    let names = || window.file("").read_dir().unwrap().map(|file| file.unwrap().file_name());
    window.xdotool(&["key", "ctrl+s"]);
    // The first sign of the save is its draft or, if that went by unseen, the previous version.
    let start = std::time::Instant::now();
    while !names().any(|name| name.to_string_lossy().starts_with(".dhe-") || name == "house.previous.ron") {
        assert!(start.elapsed().as_secs() < 60);
    }
    window.kill();
    if !window.has_exit("house.ron", "Study") {
        window.start(&[]);
        window.click(&["Recover"]);
        window.keys("ctrl+s");
        window.sees("Saved house.ron");
    }
    assert!(window.has_exit("house.ron", "Study") && !window.has_exit("house.previous.ron", "Study"));
}

#[test]
fn a_failed_save_says_so_and_quit_does_not_go_ahead() {
    let mut window = Window::new();
    window.saved("house.ron");
    let writable = fs::metadata(window.file("house.ron")).unwrap().permissions();
    let mut read_only = writable.clone();
    read_only.set_readonly(true);
    fs::set_permissions(window.file("house.ron"), read_only).unwrap();
    window.click(&["Study", "Exit field"]);
    window.keys("ctrl+q");
    window.click(&["Save"]);
    window.sees("house.ron: cannot be written: it is read-only");
    window.picture("not-saved");
    assert!(!window.has_exit("house.ron", "Study"));

    fs::set_permissions(window.file("house.ron"), writable).unwrap();
    window.keys("ctrl+q");
    window.point_at_widget("Save");
    assert_eq!(window.ends_after(&["click", "1"]), Some(0));
    assert!(window.has_exit("house.ron", "Study") && window.autosaves() == 0);
}

#[test]
fn recent_files_the_theme_and_the_layout_are_remembered_and_bad_settings_do_no_harm() {
    let mut window = Window::new();
    let first = window.viewport();
    window.saved("my house.ron");
    window.click(&["View", "Dark theme"]);
    for step in [&["mousemove", &(first[0] - 1.0).to_string(), "600"][..], &["mousedown", "1"]] {
        window.act(step);
    }
    (0..2).for_each(|_| window.act(&["mousemove_relative", "30", "0"]));
    window.act(&["mouseup", "1"]);
    window.act(&["search", "--class", "^dhe-modeller$", "windowsize", "--sync", "1200", "680"]);
    let changed = window.viewport();
    assert!(changed[0] > first[0] + 40.0 && changed[3] == first[3] - 40.0, "{changed:?}");
    window.quit();

    window.start(&[]);
    assert_eq!(window.viewport(), changed);
    assert!(count(&window.picture("remembered"), DARK_BACKGROUND) > 10_000);
    window.click(&["Recent", "my house.ron", "Study", "Exit field"]);
    window.keys("ctrl+s");
    window.sees("Saved my house.ron");
    fs::remove_file(window.file("my house.ron")).unwrap();
    window.click(&["File", "Open recent", "my house.ron"]);
    window.sees("my house.ron: cannot be read");
    window.quit();

    // A folder in its place can be neither read nor written.
    let settings = window.file("dhe-modeller/settings.json");
    fs::remove_file(&settings).unwrap();
    fs::create_dir(&settings).unwrap();
    window.start(&[]);
    assert_eq!(window.viewport(), first);
    window.click(&["View", "Dark theme"]);
    window.quit();
}

#[test]
fn a_machine_that_cannot_show_the_window_is_told_what_to_do() {
    let mut window = Window::new();
    window.quit();
    // The loader finds this first, and gives up.
    for name in ["libxkbcommon.so", "libxkbcommon.so.0"] {
        fs::write(window.file(name), "").unwrap();
    }
    for (name, value, advice) in [
        ("DISPLAY", "".into(), "no display"),
        ("WAYLAND_DISPLAY", window.file("no-server"), "does not answer"),
        ("VK_DRIVER_FILES", window.file("no-driver.json"), "mesa-vulkan-drivers"),
        ("LD_LIBRARY_PATH", window.file(""), "apt install libxkbcommon0"),
    ] {
        let ended = window.command().env(name, value).output().unwrap();
        let said = String::from_utf8_lossy(&ended.stderr);
        assert_eq!(ended.status.code(), Some(2), "{said}");
        assert!(said.contains(advice) && said.contains("dhe info") && !said.contains("panic"), "{said}");
    }
}
