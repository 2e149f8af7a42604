//! `.ifczip`, sound and otherwise.

use super::*;
use crate::formats::tests::zipped;

fn open(bytes: &[u8]) -> Result<f64, String> {
    let building = load_bytes("a.IFCZIP", bytes, &Options::default()).map_err(|error| error.to_string())?.building;
    Ok(building.volume(cell(&building, "a")).unwrap().round())
}

#[test]
fn the_one_model_in_an_archive_is_read_wherever_it_lies() {
    let model = file(&room());
    let among_others = [("brick.png", "x"), ("__MACOSX/new/._House.IFC", "x"), ("new/House.IFC", &model)];
    assert_eq!(open(&zipped(&among_others)), Ok(36.0));
    assert_eq!(open(model.as_bytes()), Ok(36.0));
}

#[test]
fn an_archive_with_no_model_or_several_says_what_it_holds() {
    let cause = |files: &[(&str, &str)]| open(&zipped(files)).unwrap_err();
    assert_eq!(cause(&[]), "a.IFCZIP: the ZIP archive is empty");
    assert!(cause(&[("plan.pdf", "x")]).ends_with("holds no .ifc file, only `plan.pdf`"));
    assert!(cause(&[("a.ifcXML", "<a/>")]).contains("holds ifcXML"));
    assert!(cause(&[("a.ifc", "x"), ("b.ifc", "x")]).contains("holds 2 IFC files, `a.ifc`, `b.ifc`; unpack it"));
    assert!(cause(&[("a.ifc", "")]).ends_with("the file is empty"));
}

/// Overwrites a field of the first entry in the directory at the end of an archive.
fn with_field(mut archive: Vec<u8>, offset: usize, value: &[u8]) -> Vec<u8> {
    let start = archive.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap() + offset;
    archive[start..start + value.len()].copy_from_slice(value);
    archive
}

const FLAGS: usize = 8;
const METHOD: usize = 10;
const CHECKSUM: usize = 16;
const UNPACKED_SIZE: usize = 24;

#[test]
fn an_archive_that_cannot_be_unpacked_says_why() {
    let sound = zipped(&[("a.ifc", &file(&room()))]);
    let cause = |offset, value: &[u8]| open(&with_field(sound.clone(), offset, value)).unwrap_err();
    assert!(open(&sound[..sound.len() / 2]).unwrap_err().contains("damaged or cut short"));
    assert!(cause(CHECKSUM, &[0; 4]).contains("damaged or cut short"));
    assert!(cause(FLAGS, &[1]).contains("has a password"));
    assert!(cause(METHOD, &[14]).contains("packed in a way that cannot be read"));
}

#[test]
fn an_archive_that_swells_is_refused_whatever_size_it_declares() {
    let swelling = zipped(&[("a.ifc", &" ".repeat(64 << 20))]);
    assert!(open(&swelling).unwrap_err().contains("`a.ifc` unpacks to more than"));
    let understated = open(&with_field(swelling, UNPACKED_SIZE, &1000_u32.to_le_bytes())).unwrap_err();
    assert!(understated.contains("unpacks to more than") || understated.contains("damaged"), "{understated}");
}
