//! What holds for every format.

use super::*;
use crate::geometry::Point;

const FILES: [(&str, &str); 5] = [
    ("flat.obj", include_str!("../../tests/cli/fixtures/flat.obj")),
    ("two-rooms.gml", include_str!("../../tests/cli/fixtures/two-rooms.gml")),
    ("version-1.ron", include_str!("../../tests/cli/fixtures/version-1.ron")),
    ("house.city.json", include_str!("../../tests/cli/fixtures/house.city.json")),
    ("house.gml", include_str!("../../tests/cli/fixtures/house.gml")),
];

/// The faces of a box, looking outward: low x, high x, low y, high y, floor and ceiling.
pub(super) fn cuboid(low: [f64; 3], high: [f64; 3]) -> [[Point; 4]; 6] {
    let corner = |n: usize| Point::from([0, 1, 2].map(|axis| if n >> axis & 1 == 1 { high[axis] } else { low[axis] }));
    [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]].map(|face| face.map(corner))
}

/// A ZIP archive of files with these names and texts.
pub(crate) fn zipped(files: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, text) in files {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut archive, text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// An import, and short questions about it.
pub(super) struct Imported(pub Opened);

impl Imported {
    pub fn of(name: &str, text: &str) -> Self {
        Self::at_level(name, text, None)
    }

    pub fn at_level(name: &str, text: &str, level_of_detail: Option<f64>) -> Self {
        let opened = load_bytes(name, text.as_bytes(), &Options { level_of_detail, ..Options::default() }).unwrap();
        assert_eq!(opened.building.complex().validate(), Ok(()));
        Self(opened)
    }

    /// Each cell's id and kind, and its volume to the litre.
    pub fn cells(&self) -> Vec<(&str, &str, Option<f64>)> {
        let building = &self.0.building;
        let volume = |cell| building.volume(cell).map(|volume| (volume * 1e3).round() / 1e3);
        building.cells().map(|cell| (building.id(cell), building.kind(cell).name(), volume(cell))).collect()
    }

    /// The pairs of cells between which people can pass, as in `a-door`, sorted.
    pub fn ways(&self) -> Vec<String> {
        let passable = self.0.building.connections().into_iter().filter(|connection| connection.passable);
        let mut ways: Vec<String> = passable.map(|way| way.cells.map(|c| self.0.building.id(c)).join("-")).collect();
        ways.sort();
        ways
    }

    pub fn survey(&self) -> &crate::survey::Survey {
        &self.0.source.as_ref().unwrap().survey
    }

    pub fn reports(&self, words: &str) -> bool {
        self.0.report.iter().flat_map(|report| &report.findings).any(|finding| finding.what.contains(words))
    }
}

pub(super) fn refusal(name: &str, text: &str) -> String {
    load_bytes(name, text.as_bytes(), &Options::default()).unwrap_err().to_string()
}

#[test]
fn xml_and_json_are_told_apart_by_content() {
    for (name, text) in [FILES[1], FILES[3], FILES[4]] {
        for other in ["a.xml", "a.GML", "a.json"] {
            assert_eq!(Imported::of(other, text).cells(), Imported::of(name, text).cells());
        }
    }
    assert!(refusal("a.json", "[1, 2]").contains("not GML or CityJSON"));
}

#[test]
fn progress_reaches_its_end_unless_the_import_is_cancelled() {
    let paths = [concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/fixtures/flat.obj")];
    let progress = Progress::default();
    let survey = load_all(&paths, &Options::default(), &progress).unwrap().source.unwrap().survey;
    assert_eq!(progress.now().1, 1.0);
    progress.clone().cancel();
    assert!(load_all(&paths, &Options::default(), &progress).unwrap_err().to_string().ends_with("was cancelled"));
    let halfway = |_: &str, share: f32| if share < 0.5 { Ok(()) } else { Err("stopped") };
    let stopped = crate::assemble::assemble_in_steps(
        std::borrow::Cow::Borrowed(&*survey),
        crate::geometry::Tolerance::MILLIMETRE,
        halfway,
    );
    assert_eq!(stopped.err(), Some("stopped"));
}

#[test]
fn the_source_is_kept_only_if_it_is_asked_for() {
    let has_source = |(name, text): (&str, &str), keep| {
        read_bytes(name, text.as_bytes(), &Options::default(), keep).ok().map(|opened| opened.source.is_some())
    };
    let all = |file| [Keep::NoSource, Keep::Source, Keep::SourceEvenIfUnusable].map(|keep| has_source(file, keep));
    assert_eq!(all(FILES[0]), [Some(false), Some(true), Some(true)]);
    assert_eq!(all(FILES[2]), [Some(false); 3], "a saved model has none");
    assert_eq!(all(("line.obj", "v 0 0 0\nv 1 0 0\nv 2 0 0\nf 1 2 3")), [None, None, Some(true)]);
}

#[test]
fn an_empty_list_of_files_is_refused() {
    let error = read_files(&[""; 0], &Options::default(), Keep::NoSource).unwrap_err();
    assert!(error.to_string().ends_with("no file was named"));
}

#[test]
fn a_saved_model_in_a_code_page_is_refused() {
    let (name, text) = FILES[2];
    let error = load_bytes(name, &encoding_rs::WINDOWS_1252.encode(text).0, &Options::default()).unwrap_err();
    assert!(error.to_string().contains("must be UTF-8"));
}

#[test]
fn options_that_make_no_sense_are_refused() {
    let (name, text) = FILES[0];
    for (scale, tolerance) in [(0.0, 0.001), (f64::INFINITY, 0.001), (1.0, f64::NAN), (1.0, -1.0)] {
        let error = load_bytes(name, text.as_bytes(), &Options { scale, tolerance, ..Options::default() }).unwrap_err();
        assert!(error.to_string().contains("above zero"));
    }
}
