use super::*;
use crate::complex::Value;
use crate::formats::write::tests::house;

/// Never write this file again: it stands for all the databases that users have saved.
const VERSION_1: &[u8] = include_bytes!("../../../../tests/cli/fixtures/version-1.sqlite");

fn opened(bytes: &[u8]) -> Connection {
    let mut database = Connection::open_in_memory().unwrap();
    database.deserialize_read_exact(MAIN_DB, bytes, bytes.len(), false).unwrap();
    database
}

/// The fixture, after some SQL.
fn edited(statements: &str) -> Result<Building, Fault> {
    let mut database = opened(VERSION_1);
    database.execute_batch(&format!("PRAGMA foreign_keys = OFF; {statements}")).unwrap();
    read(&database.serialize(MAIN_DB).unwrap())
}

#[test]
fn a_database_of_version_1_holds_the_same_model_as_the_saved_file() {
    let saved = ron::read(include_str!("../../../../tests/cli/fixtures/version-1.ron")).unwrap();
    assert_eq!(ron::write(&read(VERSION_1).unwrap()), ron::write(&saved));
}

#[test]
fn a_model_comes_back_bit_for_bit() {
    let mut complex = house().complex().clone();
    let mut random = fastrand::Rng::with_seed(1);
    for vertex in complex.vertices().collect::<Vec<_>>() {
        let number = (random.f64() - 0.5) * 10f64.powi(random.i32(-300..300));
        complex.set_attribute(vertex, "a\\\":1,", Some("}: \0'); DROP TABLE vertex; --\\".into())).unwrap();
        complex.set_attribute(vertex, "b", Some(number.into())).unwrap();
        complex.set_attribute(vertex, "c", Some(Value::Number(-0.0))).unwrap();
    }
    for building in [Building::placed(complex, Point::new(-0.0, 0.1, 5e6)), Building::new()] {
        assert_eq!(ron::write(&read(&write(&building).unwrap()).unwrap()), ron::write(&building));
    }
}

#[test]
fn the_query_in_the_manual_gives_the_neighbours_of_every_cell() {
    let manual = include_str!("../../../../docs/export.md");
    let query = manual.split("```sql").nth(1).and_then(|rest| rest.split("```").next()).unwrap();
    let building = house();
    let database = opened(&write(&building).unwrap());
    let mut select = database.prepare(query).unwrap();
    for cell in building.cells() {
        let found = select.query_map([building.id(cell)], |row| row.get(0)).unwrap();
        let others = building.connections_of(cell).flat_map(|c| c.cells).filter(|&other| other != cell);
        let mut wanted: Vec<&str> = others.map(|other| building.id(other)).collect();
        wanted.sort_unstable();
        assert_eq!(found.collect::<Result<Vec<String>, _>>().unwrap(), wanted);
    }
    let west: f64 = database.query_row("SELECT min(x) FROM map_vertex", [], |row| row.get(0)).unwrap();
    assert_eq!(west, 445_000.0);
}

#[test]
fn what_another_program_edits_is_read() {
    let building = edited("UPDATE vertex SET attributes = json_set(attributes, '$.seats', 12) WHERE id = 1").unwrap();
    assert_eq!(building.complex().attributes(building.find("kitchen").unwrap()).number("seats"), Some(12.0));
    let mut in_write_ahead_mode = VERSION_1.to_vec();
    in_write_ahead_mode[18..20].fill(2);
    assert_eq!(read(&in_write_ahead_mode).unwrap().cells().count(), 2);
}

#[test]
fn a_newer_or_damaged_database_is_refused_with_the_reason() {
    let endless = "CREATE VIEW vertex AS WITH RECURSIVE n (id) AS (SELECT 0 UNION ALL SELECT id + 1 FROM n) \
                   SELECT id, 1 dual, 0 x, 0 y, 0 z, NULL attributes FROM n";
    for (statements, wanted) in [
        ("PRAGMA user_version = 2", "format version 2 by a newer"),
        ("PRAGMA application_id = 0", "not one of a DHE Modeller"),
        ("DROP TABLE half_edge", "no such table: half_edge"),
        (&format!("DROP TABLE vertex; {endless}"), "damaged"),
        ("DELETE FROM half_edge WHERE id = 7", "at half_edge 7, the row is missing"),
        ("DELETE FROM half_edge WHERE id = 175", "no partner"),
        ("DELETE FROM vertex", "must be the exterior"),
        ("UPDATE half_edge SET s = 4000000000 WHERE id = 4", "past the last half-edge"),
        ("UPDATE half_edge SET nf = -2 WHERE id = 4", "at half_edge 4"),
        ("UPDATE half_edge SET v = 1 WHERE id = 4", "must be a point"),
        ("UPDATE vertex SET x = 9e999 WHERE id = 5", "a coordinate is inf"),
        ("UPDATE vertex SET x = 'west' WHERE id = 5", "at vertex 5"),
        ("UPDATE vertex SET attributes = '[1]' WHERE id = 1", "not a JSON object"),
        (r#"UPDATE vertex SET attributes = '{"a":{"b":1}}' WHERE id = 1"#, "attribute `a` is not"),
        (r#"UPDATE vertex SET attributes = '{"a":1,"a":2}' WHERE id = 1"#, "the same key"),
    ] {
        let cause = edited(statements).unwrap_err().to_string();
        assert!(cause.contains(wanted), "{statements}: {cause}");
    }
    for (bytes, wanted) in
        [(&b"{}"[..], "this is JSON"), (&VERSION_1[..50], "cut short"), (&VERSION_1[..5000], "cut short")]
    {
        assert!(read(bytes).unwrap_err().to_string().contains(wanted), "{wanted}");
    }
}

#[test]
fn any_one_changed_pointer_is_refused() {
    for id in (0..176).step_by(13) {
        for (column, bit) in ["v", "s", "nv", "nf", "d"].into_iter().flat_map(|column| [(column, 1), (column, 2)]) {
            let flip =
                format!("UPDATE half_edge SET {column} = ({column} | {bit}) - ({column} & {bit}) WHERE id = {id}");
            assert!(edited(&flip).unwrap_err().to_string().starts_with("the database is damaged: at "), "{flip}");
        }
    }
}
