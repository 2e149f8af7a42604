use crate::Folder;

#[test]
fn guesses_go_to_standard_error() {
    let folder = Folder::new();
    assert!(folder.dhe("info flat.obj").errors.contains("guessed: Z is up\n"));
    assert!(!folder.dhe("info flat.obj --up z").errors.contains("is up"));
    assert!(folder.dhe("info version-1.ron --scale 2").errors.contains("do not apply"));
}

#[test]
fn a_bad_file_is_refused_with_its_name_the_place_and_the_cause() {
    let folder = Folder::new();
    for (name, contents, wanted) in [
        ("a.obj", "v 0 0 0\r\nf 1 2 3", "error: a.obj:2: face uses vertex 2, but the file has 1\n"),
        ("empty.gml", "", "error: empty.gml: the file is empty\n"),
        ("cut.gml", &folder.read("two-rooms.gml")[..900], "error: cut.gml:"),
        ("xml.obj", "<a/>", "this is XML"),
        ("obj.ron", "v 0 0 0", "not a saved model; this is text that starts `v 0 0 0`"),
        ("a.dwg", "AC1032", "only files ending in .ron, .obj"),
    ] {
        folder.write(name, contents);
        let message = folder.refusal(&format!("info {name}"));
        assert!(message.contains(wanted), "{message}");
    }
}

#[test]
fn a_bad_import_flag_is_refused_by_name() {
    for flag in ["--scale 0", "--scale -1", "--tolerance nan", "--up x"] {
        let message = Folder::new().refusal(&format!("info flat.obj {flag}"));
        assert!(message.contains("it must be") && message.contains(flag.split(' ').next().unwrap()), "{message}");
    }
}
