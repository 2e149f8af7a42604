use crate::Folder;

#[test]
fn a_converted_file_gives_the_same_answers() {
    let folder = Folder::new();
    for name in ["flat.obj", "two-rooms.gml", "version-1.ron"] {
        for copy in ["Übung.RON", "Übung.sqlite"] {
            assert_eq!(folder.dhe(&format!("convert {name} {copy}")).status, 0);
            assert_eq!(folder.json(&format!("info {copy}")), folder.json(&format!("info {name}")));
        }
    }
}

#[test]
fn the_way_out_is_the_same_in_an_export() {
    let folder = Folder::new();
    for copy in ["a.gml", "a.City.json", "a.obj"] {
        assert_eq!(folder.dhe(&format!("convert flat.obj {copy}")).status, 0);
        let route = &folder.json(&format!("route {copy} --from office"))["routes"][0];
        assert_eq!(route["cells"], serde_json::json!(["office", "door_1", "hall", "Exit"]), "{copy}");
    }
}

#[test]
fn a_conversion_that_fails_says_why_and_leaves_the_old_file() {
    let folder = Folder::new();
    folder.write("old.ron", "old");
    assert!(folder.refusal("convert missing.obj old.ron").contains("missing.obj: cannot be read"));
    assert!(folder.refusal("convert flat.obj a.dwg").contains("a.dwg: only files ending in .ron"));
    assert!(folder.refusal("convert flat.obj nowhere/a.ron").contains("nowhere/a.ron: cannot be written"));
    assert!(folder.refusal("convert flat.obj ./flat.obj").contains("the same file"));
    folder.write("text.sqlite", "not a database");
    assert!(folder.refusal("convert text.sqlite old.ron").contains("text.sqlite: not an SQLite database"));
    assert_eq!(folder.read("old.ron"), "old");
}
