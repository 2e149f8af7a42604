//! A file reads the same however an editor, a system or a language has saved it.

use crate::Folder;
use encoding_rs::WINDOWS_1252;

const TEXTS: [&str; 8] = [
    "flat.obj",
    "cube.off",
    "house.ifc",
    "house.gml",
    "two-rooms.gml",
    "house.city.json",
    "version-1.ron",
    "tools.dhe",
];

impl Folder {
    /// The model that a file gives, with every coordinate and attribute.
    fn model(&self, name: &str) -> String {
        let is_script = name.to_lowercase().ends_with(".dhe");
        let mut command = self.command(if is_script { "run --save out.ron" } else { "convert" });
        let output = command.arg(name).args((!is_script).then_some("out.ron")).output().unwrap();
        assert!(output.status.success(), "{name}: {}", String::from_utf8_lossy(&output.stderr));
        self.read("out.ron")
    }
}

fn reads_the_same(names: &[&str], saved: impl Fn(&str) -> Vec<u8>) {
    let folder = Folder::new();
    folder.write("flat.obj", folder.read("flat.obj").replace("office", "Büro").replace("\nv 0 ", "\nv 0.0001 "));
    for name in names {
        let (clean, bytes) = (folder.model(name), saved(&folder.read(name)));
        assert_ne!(bytes, folder.bytes(name), "{name} was saved as it was");
        folder.write(name, bytes);
        assert_eq!(folder.model(name), clean, "{name}");
    }
}

#[test]
fn with_a_byte_order_mark() {
    reads_the_same(&TEXTS, |text| format!("\u{feff}{text}").into());
}

#[test]
fn in_utf_16() {
    reads_the_same(&TEXTS, |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect());
    reads_the_same(&TEXTS, |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect());
}

#[test]
fn in_windows_1252() {
    let with_names = ["flat.obj", "house.ifc", "house.gml", "two-rooms.gml", "house.city.json", "tools.dhe"];
    reads_the_same(&with_names, |text| WINDOWS_1252.encode(text).0.into());
}

#[test]
fn with_other_line_ends() {
    reads_the_same(&TEXTS, |text| text.replace('\n', "\r\n").into());
    reads_the_same(&TEXTS, |text| text.replace('\n', "\r").into());
}

#[test]
fn with_tabs() {
    let outside_quotes = |(n, piece): (usize, &str)| if n % 2 == 0 { piece.replace(' ', "\t") } else { piece.into() };
    reads_the_same(&TEXTS, |text| {
        // The one name with a quote in it is in the saved model, which has no need of spaces.
        if text.starts_with("//") {
            return text.replace(": ", ":\t").into();
        }
        let pieces = text.split_inclusive(['"', '\'']).enumerate().map(outside_quotes);
        pieces.collect::<String>().replace('\n', "\t\n\t").replace("<?xml\t", "<?xml ").into()
    });
}

#[test]
fn with_decimal_commas() {
    reads_the_same(&["flat.obj"], |text| text.replace('.', ",").into());
    reads_the_same(&["tools.dhe"], |text| text.replace("0.9 2.1", "0,9 2,1").into());
}

#[test]
fn under_a_name_with_capitals_spaces_and_accents() {
    let folder = Folder::new();
    std::fs::create_dir(folder.0.path().join("Mes modèles")).unwrap();
    for name in TEXTS.into_iter().chain(["version-1.sqlite"]) {
        let other = format!("Mes modèles/Étage 1 {}", name.to_uppercase());
        folder.write(&other, folder.bytes(name));
        assert_eq!(folder.model(&other), folder.model(name), "{name}");
    }
}
