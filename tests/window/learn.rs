//! Lessons, as a student and as a teacher meets them.

use crate::driver::{Window, count};
use crate::{DUAL, SELECTION};

#[test]
fn a_student_does_the_first_lesson_and_starts_the_second() {
    let window = Window::new();
    let is_done = || window.texts().iter().any(|text| text.ends_with(" Done"));
    window.click(&["First lesson"]);
    window.click_at(&[[3.8, 0.0, 1.5]]);
    assert!(!is_done());
    window.click_at(&[[2.0, 0.0, 2.8]]);
    assert!(is_done() && count(&window.picture("flag"), SELECTION) > 300);
    for button in ["Sym", "Loop", "Show me"] {
        window.click(&["Next"]);
        assert!(!is_done());
        window.click(&[button]);
        assert!(is_done(), "{button}");
    }
    window.click(&["Next"]);
    window.fill("Path field", "S.XF");
    window.sees("\"XF\" is no step");
    window.fill("Path field", "s.nf");
    assert!(is_done());
    window.click(&["Next", "48"]);
    window.sees("Not that one");
    window.click(&["24", "Next lesson"]);
    window.click_at(&[[0.0, 0.0, 0.0], [6.0, 0.0, 0.0]]);
    window.sees("8 made");
    assert!(is_done() && count(&window.picture("one-edge"), DUAL) > 300);
}

#[test]
fn a_teacher_copies_a_lesson_and_opens_it_changed_without_losing_a_model() {
    let window = Window::new();
    window.choose("mine.lesson");
    window.click(&["Learn", "Crossing a wall", "Save a copy of the lesson…"]);
    window.sees("Saved mine.lesson");
    window.click(&["Leave the lesson"]);
    let copy = std::fs::read_to_string(window.file("mine.lesson")).unwrap();
    let open = |text: String| {
        std::fs::write(window.file("mine.lesson"), text).unwrap();
        window.choose("mine.lesson");
        window.click(&["Open a lesson…"]);
    };
    open(copy.replacen("view:", "veiw:", 1));
    window.sees("mine.lesson:4: a line starts with");

    window.keys("ctrl+a Delete");
    open(copy.replace("A wall has two sides", "Zwei Seiten").replace('\n', "\r\n"));
    window.sees("Save the changes");
    window.click(&["Discard"]);
    window.sees("Zwei Seiten");
    window.click(&["Structures"]);
    window.sees("88 half edges");
}
