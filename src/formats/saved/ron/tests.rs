use super::*;
use crate::complex::tests::shapes::grid;
use crate::complex::{Cell, Element};

/// Two joined cubes far from the origin, with every type of value and attributes on every type of element.
fn model() -> Building {
    let mut complex = grid([2, 1, 1]);
    let cells: Vec<Cell> = complex.cells().collect();
    let wall = complex.sides(cells[0]).find(|side| side.adjacent().cell() == cells[1]).unwrap();
    let (wall, corner) = (wall.id(), wall.vertex());
    let settings: [(Element, &str, Value); 10] = [
        (Cell::EXTERIOR.into(), "storey:Ground", 0.0.into()),
        (cells[0].into(), "id", "kitchen".into()),
        (cells[0].into(), "name", "Küche \"A\"\n\\".into()),
        (cells[1].into(), "id", "porch".into()),
        (cells[1].into(), "kind", "corridor".into()),
        (cells[1].into(), "exit", true.into()),
        (corner.into(), "height", (0.1 + 0.2).into()),
        (Element::Edge(wall), "trim", "oak".into()),
        (Element::Side(wall), "passable", true.into()),
        (Element::Side(wall), "colour", Value::Colour([200, 0, 30])),
    ];
    for (element, key, value) in settings {
        complex.set_attribute(element, key, Some(value)).unwrap();
    }
    Building::placed(complex, Point::new(445_000.25, 5_444_000.0, -2.5))
}

/// Never write this file again: it stands for all the files that users have saved.
const VERSION_1: &str = include_str!("../../../../tests/cli/fixtures/version-1.ron");

#[test]
fn a_file_of_version_1_opens_whole() {
    let building = read(VERSION_1).unwrap();
    let (complex, [kitchen, porch]) = (building.complex(), ["kitchen", "porch"].map(|id| building.find(id).unwrap()));
    assert_eq!(crate::complex::tests::shapes::tally(complex), [12, 20, 11, 2, 88]);
    assert_eq!(building.origin(), Point::new(445_000.25, 5_444_000.0, -2.5));
    assert_eq!(building.name(kitchen), "Küche \"A\"\n\\");
    assert!(building.is_exit(porch));
    assert_eq!(building.storeys().0[0].name, "Ground");
    let wall = complex.sides(kitchen).find(|side| side.adjacent().cell() == porch).unwrap();
    assert_eq!(wall.side_attributes().colour("colour"), Some([200, 0, 30]));
    assert!(wall.adjacent().side_attributes().is_empty());
    assert_eq!(complex.attributes(Element::Edge(wall.id())).text("trim"), Some("oak"));
    assert_eq!(complex.attributes(wall.vertex()).number("height"), Some(0.1 + 0.2));
}

#[test]
fn a_model_comes_back_the_same_and_saves_to_the_same_text() {
    for building in [model(), Building::new()] {
        let text = write(&building).unwrap();
        let again = read(&text).unwrap();
        assert_eq!((again.complex().to_table(), again.origin()), (building.complex().to_table(), building.origin()));
        assert_eq!(write(&again).unwrap(), text);
    }
}

#[test]
fn coordinates_come_back_bit_for_bit() {
    let mut random = fastrand::Rng::with_seed(1);
    for exponent in -300..12 {
        let origin = Point::new(random.f64(), -random.f64(), -0.0) * 10f64.powi(exponent);
        let again = read(&write(&Building::placed(Complex::new(), origin)).unwrap()).unwrap().origin();
        assert_eq!(again.to_array().map(f64::to_bits), origin.to_array().map(f64::to_bits));
    }
}

#[test]
fn a_newer_or_damaged_file_is_refused_with_the_reason() {
    for (old, new, wanted) in [
        ("version: 1,", "version: 2, lights: [],", "3: saved in format version 2 by a newer"),
        ("version: 1,", "", "version"),
        ("pairs: [\n", "pairs: [\n(0,4000000000,0,0,0,0,0,0),\n", "past the last half-edge"),
        ("points: [\n", "points: [\n(0.0,NaN,0.0),\n", "at point 0, a coordinate is NaN"),
        ("Number(0.0)", "Number(inf)", "an attribute is inf"),
    ] {
        let cause = read(&VERSION_1.replace("\r\n", "\n").replace(old, new)).unwrap_err().to_string();
        assert!(cause.contains(wanted), "{cause}");
    }
    assert!(read(&VERSION_1[..400]).unwrap_err().to_string().contains("cut short"));
}

#[test]
fn any_one_changed_pointer_is_refused() {
    let text = write(&model()).unwrap();
    for pair in model().complex().to_table().pairs.into_iter().step_by(7) {
        for column in 0..8 {
            let mut damaged = pair;
            damaged[column] ^= 1;
            let cause = read(&text.replace(&ron::to_string(&pair).unwrap(), &ron::to_string(&damaged).unwrap()))
                .unwrap_err()
                .to_string();
            assert!(cause.starts_with("the saved model is damaged: at "), "{cause}");
        }
    }
}
