use crate::Folder;

#[test]
fn a_converted_file_gives_the_same_answers() {
    let folder = Folder::new();
    for name in ["flat.obj", "two-rooms.gml", "version-1.ron"] {
        assert_eq!(folder.dhe(&format!("convert {name} Übung.RON")).status, 0);
        assert_eq!(folder.json("info Übung.RON"), folder.json(&format!("info {name}")));
    }
}

#[test]
fn a_conversion_that_fails_says_why_and_leaves_the_old_file() {
    let folder = Folder::new();
    folder.write("old.ron", "old");
    assert!(folder.refusal("convert missing.obj old.ron").contains("missing.obj: cannot be read"));
    assert!(folder.refusal("convert flat.obj a.dwg").contains("a.dwg: only files ending in .ron"));
    assert!(folder.refusal("convert flat.obj nowhere/a.ron").contains("nowhere/a.ron: cannot be written"));
    assert_eq!(folder.read("old.ron"), "old");
}
