use crate::Folder;
use serde_json::{Value, json};

/// A room with no lid, in millimetres with Y up, far from zero. One wall faces inward.
const OPEN_BOX: &str = "o <b>store\n\
    v 5000000 0 0\nv 5004000 0 0\nv 5004000 0 -4000\nv 5000000 0 -4000\n\
    v 5000000 3000 0\nv 5004000 3000 0\nv 5004000 3000 -4000\nv 5000000 3000 -4000\n\
    f 4 3 2 1\nf 5 6 2 1\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n";

fn problems(folder: &Folder, arguments: &str, status: i32) -> Vec<Value> {
    let ran = folder.dhe(&format!("check {arguments} --json"));
    assert_eq!(ran.status, status, "{}", ran.errors);
    serde_json::from_str::<Value>(&ran.out).unwrap()["problems"].as_array().unwrap().clone()
}

fn codes(problems: &[Value]) -> Vec<u64> {
    problems.iter().map(|problem| problem["code"].as_u64().unwrap()).collect()
}

#[test]
fn warnings_alone_leave_the_status_at_zero_and_follow_the_flags() {
    let folder = Folder::new();
    let found = problems(&folder, "flat.obj", 0);
    assert_eq!(
        (codes(&found), &found[0]["cell"], &found[0]["severity"]),
        (vec![801], &json!("store"), &json!("warning"))
    );
    assert!(codes(&problems(&folder, "flat.obj --door-width 2", 0)).contains(&804));
    assert!(folder.dhe("check flat.obj").out.ends_with("store has no door or opening.\n\n0 errors, 1 warning\n"));
}

#[test]
fn errors_are_placed_in_the_files_own_coordinates_and_saving_keeps_only_the_unmended() {
    let folder = Folder::new();
    folder.write("box.obj", OPEN_BOX);
    let found = problems(&folder, "box.obj --up y --scale 0.001 --html box.html", 1);
    assert_eq!(codes(&found), [302, 307, 303, 808]);
    assert_eq!((&found[0]["mended"], &found[1]["mended"]), (&json!(false), &json!(true)));
    assert_eq!((&found[1]["at"], &found[2]["implied_by"]), (&json!([5002000.0, 1500.0, 0.0]), &json!(307)));
    let page = folder.read("box.html");
    assert!(page.contains("At 5002000, 1500, 0") && page.contains("&#60;b&#62;store") && !page.contains("<b>"));

    assert_eq!(folder.dhe("convert box.obj box.ron --up y --scale 0.001").status, 0);
    assert_eq!(codes(&problems(&folder, "box.ron", 1)), [302, 808]);
}

#[test]
fn a_file_too_broken_to_import_is_still_checked() {
    let folder = Folder::new();
    folder.write("line.obj", "v 0 0 0\nv 1 0 0\nf 1 2 2\n");
    assert!(codes(&problems(&folder, "line.obj --html line.html", 1)).contains(&102));
}

#[test]
fn bad_arguments_are_refused_and_no_model_is_overwritten() {
    let folder = Folder::new();
    assert!(folder.refusal("check flat.obj --html version-1.ron").contains("must end in .html"));
    assert!(folder.refusal("check flat.obj --planarity -1").contains("above zero"));
    assert!(folder.refusal("check absent.obj").contains("absent.obj"));
}

#[test]
fn an_overlap_thinner_than_the_snap_tolerance_is_found_when_asked_for() {
    let room = |name: &str, left: f64, right: f64| {
        let corners = [0, 3].map(|z| format!("v {left} 0 {z}\nv {right} 0 {z}\nv {right} 4 {z}\nv {left} 4 {z}\n"));
        let faces = "f -5 -6 -7 -8\nf -4 -3 -2 -1\nf -8 -7 -3 -4\nf -7 -6 -2 -3\nf -6 -5 -1 -2\nf -5 -8 -4 -1\n";
        format!("o {name}\n{}{faces}", corners.concat())
    };
    let folder = Folder::new();
    folder.write("two.obj", &(room("a", 0.0, 4.0) + &room("b", 3.9995, 8.0)));
    assert_eq!(codes(&problems(&folder, "two.obj --up z", 0)), [808]);
    assert_eq!(codes(&problems(&folder, "two.obj --up z --overlap 0", 1)), [701, 808]);
    assert!(folder.refusal("check two.obj --overlap -1").contains("0 or more"));
}
