//! Files that no reader can make sense of. Each is refused by its name, with the cause.

use crate::Folder;
use rusqlite::Connection;

const DEEP: usize = 200_000;
const MODELS: [&str; 8] = [
    "flat.obj",
    "cube.off",
    "house.ifc",
    "house.gml",
    "two-rooms.gml",
    "house.city.json",
    "version-1.ron",
    "version-1.sqlite",
];

impl Folder {
    /// Opens a file with at most 2 GB of memory, where the shell can set such a limit.
    pub fn refuses(&self, name: &str, cause: &str) {
        let mut command = self.command(if name.ends_with(".dhe") { "run" } else { "info" });
        if cfg!(target_os = "linux") {
            let mut shell = std::process::Command::new("sh");
            shell.args(["-c", r#"ulimit -v 2000000 && exec "$@""#, "sh"]).arg(command.get_program());
            // Each thread takes its share of the limit.
            shell.args(command.get_args()).current_dir(self.0.path()).env("RAYON_NUM_THREADS", "2");
            command = shell;
        }
        let output = command.arg(name).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(2), "{name}, {cause}: {message}");
        assert!(message.starts_with(&format!("error: {name}:")) && message.contains(cause), "{cause}: {message}");
        assert!(message.len() < 400, "{name}, {cause}: the message has {} bytes", message.len());
    }

    /// Writes a copy of a fixture in which each first text is replaced by the second, and returns its name.
    pub fn changed(&self, name: &str, changes: &[(&str, &str)]) -> String {
        let change = |text: String, &(old, new): &(&str, &str)| {
            assert!(text.contains(old), "{name} has no {old}");
            text.replacen(old, new, 1)
        };
        self.write(&format!("changed-{name}"), changes.iter().fold(self.read(name), change));
        format!("changed-{name}")
    }

    /// The same for the database, after some SQL.
    pub fn updated(&self, statements: &str) -> &'static str {
        self.write("changed.sqlite", self.bytes("version-1.sqlite"));
        let database = Connection::open(self.0.path().join("changed.sqlite")).unwrap();
        database.execute_batch(&format!("PRAGMA foreign_keys = OFF; {statements}")).unwrap();
        "changed.sqlite"
    }
}

fn all_refused(cases: &[(&str, &str, &str, &str)]) {
    let folder = Folder::new();
    for &(name, old, new, cause) in cases {
        folder.refuses(&folder.changed(name, &[(old, new)]), cause);
    }
}

#[test]
fn empty() {
    let folder = Folder::new();
    for name in MODELS {
        folder.write(name, "");
        folder.refuses(name, "the file is empty");
    }
}

#[test]
fn cut() {
    let folder = Folder::new();
    for name in &MODELS[2..] {
        let bytes = folder.bytes(name);
        folder.write(name, &bytes[..bytes.len() / 2]);
        folder.refuses(name, "cut short");
    }
    // These have no mark at their end, so a cut shows only in what is lacking.
    for (name, end, cause) in [
        ("flat.obj", "\nv 0", "a vertex needs three coordinates"),
        ("cube.off", "4 0 5 7 3\n", "promises 6 faces, but ends after 1"),
        ("tools.dhe", "partition 5 1", "but the line ends"),
    ] {
        let text = folder.read(name);
        folder.write(name, &text[..text.find(end).unwrap() + end.len()]);
        folder.refuses(name, cause);
    }
}

#[test]
fn mislabelled() {
    let folder = Folder::new();
    for name in ["a.obj", "a.off", "a.ifc", "a.gml", "a.json", "a.ron", "a.sqlite", "a.dhe"] {
        folder.write(name, b"PK\x03\x04\x14\0\0\0");
        folder.refuses(name, "this is a ZIP archive");
        let (other, what) = if name == "a.ifc" { ("house.gml", "XML") } else { ("house.ifc", "IFC") };
        folder.write(name, folder.bytes(other));
        folder.refuses(name, if name == "a.dhe" { "there is no command" } else { what });
    }
}

#[test]
fn not_a_number() {
    all_refused(&[
        ("flat.obj", "\nv 0", "\nv nan", "a coordinate is NaN"),
        ("cube.off", "2 2 2", "2 inf 2", "a coordinate is inf"),
        ("house.ifc", "(4.2,", "(NaN,", "#23 has `NaN"),
        ("house.ifc", "(4.,3.)", "(1.E999,3.)", "#16 has a list with an unusable number"),
        ("house.gml", "4 3 0", "4 NaN 0", "a coordinate is NaN"),
        ("two-rooms.gml", "4 3 0", "4 1e300 0", "a coordinate is 1e300"),
        ("house.city.json", "[8,0,0]", "[NaN,0,0]", "a coordinate is NaN"),
        ("version-1.ron", "(0.0,", "(NaN,", "a coordinate is NaN"),
        ("tools.dhe", "8 6 3", "8 NaN 3", "expected a point's y, found \"NaN\""),
    ]);
    let folder = Folder::new();
    folder.refuses(folder.updated("UPDATE vertex SET x = 9e999 WHERE id = 5"), "a coordinate is inf");
}

#[test]
fn an_index_or_a_count_of_four_billion() {
    all_refused(&[
        ("flat.obj", "\nf ", "\nf 4000000000 ", "face uses vertex 4000000000"),
        ("flat.obj", "\nf ", "\nf -4000000000 ", "face uses vertex -4000000000"),
        ("cube.off", "4 0 5", "4 4000000000 5", "face uses vertex 4000000000"),
        ("cube.off", "4 0 5", "4000000000 0 5", "face promises 4000000000 vertices"),
        ("cube.off", "9 6 12", "4000000000 6 12", "promises 4000000000 vertices"),
        ("cube.off", "9 6 12", "9 4000000000 12", "promises 4000000000 faces"),
        ("house.ifc", "(1,2,3,", "(1,2,4000000000,", "#15 uses point 4000000000"),
        ("house.ifc", "SOLID(#14", "SOLID(#4000000000", "#4000000000, which is not in the file"),
        ("house.gml", "<gml:posList>", "<gml:posList srsDimension='4000000000'>", "must be 2 or 3"),
        ("two-rooms.gml", "<gml:posList>", "<gml:posList srsDimension='4000000000'>", "must be 2 or 3"),
        ("house.city.json", "[0,4,8,", "[0,4,4000000000,", "uses vertex 4000000000"),
        ("version-1.ron", "pairs: [", "pairs: [(0,4000000000,0,0,0,0,0,0),", "past the last half-edge"),
        ("version-1.ron", "sides: [", "sides: [(4000000000,{}),", "has no half-edge"),
        ("tools.dhe", ">0,6,0", ">0,6,0:4000000000", "0,0,0>0,6,0:4000000000"),
    ]);
    let folder = Folder::new();
    folder.refuses(folder.updated("UPDATE half_edge SET s = 4000000000 WHERE id = 4"), "past the last half-edge");
}

#[test]
fn nested_200_000_deep() {
    let chain: String = (100..DEEP).map(|n| format!("#{n}=IFCLOCALPLACEMENT(#{},#5);", n + 1)).collect();
    let namespaces: String = (0..DEEP).map(|n| format!(" xmlns:a{n}='{n}'")).collect();
    all_refused(&[
        ("house.ifc", "(4.2,", &"(".repeat(DEEP), "brackets more than 16 deep"),
        ("house.ifc", "$,#5);", &format!("#100,#5);{chain}"), "more than 64 references deep"),
        ("house.gml", "Küche", &"<a>".repeat(DEEP), "nested more than 100 deep"),
        ("two-rooms.gml", "Küche", &"<a>".repeat(DEEP), "nested more than 100 deep"),
        ("house.gml", "<b:Room", &format!("<b:Room{namespaces}"), "more than 256 attributes"),
        ("house.city.json", "[0,4,8,", &"[".repeat(DEEP), "nested more than 127 deep"),
        ("house.city.json", "1931", &"{\"a\":".repeat(DEEP), "nested more than 127 deep"),
        ("version-1.ron", "points: [", &format!("points: {}", "[".repeat(DEEP)), "a damaged one"),
        ("tools.dhe", "undo", &"(".repeat(DEEP), "there is no command"),
        ("tools.dhe", "8 6 3", &"(".repeat(DEEP), "expected a point's x"),
    ]);
    let folder = Folder::new();
    let deep = format!(r#"UPDATE vertex SET attributes = '{{"a":{}' WHERE id = 1"#, "[".repeat(DEEP));
    folder.refuses(folder.updated(&deep), "at vertex 1, the attributes are not a JSON object");
}

#[test]
fn references_that_loop() {
    let solid = "<gml:CompositeSolid gml:id='in'><gml:solidMember xlink:href='#in'/></gml:CompositeSolid>";
    all_refused(&[
        ("house.ifc", "PLACEMENT($,", "PLACEMENT(#21,", "in a loop"),
        ("house.ifc", "MAP(#5,#12)", "MAP(#5,#25)", "in a loop"),
        ("house.gml", "<b:lod4Solid>", &format!("<b:lod4Solid>{solid}"), "in a loop"),
        ("two-rooms.gml", "<Geometry3D>", &format!("<Geometry3D>{solid}"), "in a loop"),
        ("house.city.json", r#""children""#, r#""parents": ["wing"], "children""#, "in a loop"),
        ("version-1.ron", "(0,1,16,20,", "(0,0,0,0,", "the saved model is damaged: at "),
    ]);
    let folder = Folder::new();
    folder.refuses(folder.updated("UPDATE half_edge SET nf = 2 WHERE id = 4"), "the database is damaged: at ");
}

#[test]
fn xml_entities() {
    let tenfold: String = (1..10).map(|n| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(10))).collect();
    let folder = Folder::new();
    for name in ["house.gml", "two-rooms.gml"] {
        let declared = format!("?><!DOCTYPE a [<!ENTITY e0 'room'>{tenfold}]>");
        folder.refuses(&folder.changed(name, &[("?>", &declared), ("Küche", "&e9;")]), "a DOCTYPE is refused");
        folder.refuses(&folder.changed(name, &[("Küche", "&e9;")]), "unknown entity");
    }
}

#[test]
fn saved_by_a_newer_version() {
    let folder = Folder::new();
    let newer = "saved in format version 2 by a newer DHE Modeller";
    folder.refuses(&folder.changed("version-1.ron", &[("version: 1,", "version: 2, lights: [],")]), newer);
    folder.refuses(folder.updated("PRAGMA user_version = 2; DROP TABLE half_edge"), newer);
}
